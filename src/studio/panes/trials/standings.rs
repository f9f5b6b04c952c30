//! A tournament's table, and the matches of the pair that is chosen in it.

use egui::{Align, Grid, Label, Layout, RichText, ScrollArea, Ui};

use super::{heading, skipped};
use crate::i18n::{Language, tr};
use crate::source::Origin;
use crate::studio::model::commands::{Command, GameSpec};
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::trial::{Match, MatchRecord, Tournament, TournamentResults};

/// The most entrants for a full crosstable. With more, only the chosen row shows its results
/// against the others.
const MAX_CROSSTABLE_ENTRANTS: usize = 24;
const MIN_LIST_HEIGHT: f32 = 180.0;
/// The widths from which a match's row names its world, and then also who moves first.
const NARROW_ROW: f32 = 460.0;
const WIDE_ROW: f32 = 700.0;

/// A finished tournament, with its entrants ranked.
pub struct Standings {
    tournament: Tournament,
    results: TournamentResults,
    /// Each entrant's rank, index and whole record, the best first.
    table: Vec<(usize, usize, MatchRecord)>,
    origins: Vec<Origin>,
    broken_worlds: Vec<String>,
}

/// The pair of entrants whose matches are listed. It outlives the results, so that a pair stays
/// chosen through an edit.
#[derive(Default)]
pub struct PairSelection {
    pair: Option<[Origin; 2]>,
    /// The indexes of the pair's matches in the results.
    matches: Option<Vec<usize>>,
}

impl PairSelection {
    pub fn forget_matches(&mut self) {
        self.matches = None;
    }
}

impl Standings {
    pub fn new(
        results: TournamentResults,
        tournament: Tournament,
        origins: Vec<Origin>,
        broken_worlds: Vec<String>,
    ) -> Self {
        Self { table: results.standings(), tournament, results, origins, broken_worlds }
    }

    fn name(&self, entrant: usize) -> &str {
        &self.tournament.entrants[entrant].name
    }

    /// The chosen pair of entrants, or the two best if none is chosen.
    fn pair(&self, selection: &PairSelection) -> [usize; 2] {
        let find = |origin| self.origins.iter().position(|own| own == origin);
        let chosen =
            selection.pair.as_ref().and_then(|[one, other]| Some([find(one)?, find(other)?]));
        chosen.unwrap_or([self.table[0].1, self.table[1].1])
    }

    pub fn show(
        &self,
        ui: &mut Ui,
        selection: &mut PairSelection,
        language: Language,
        output: &mut PaneOutput,
    ) {
        for world in &self.broken_worlds {
            widgets::banner(
                ui,
                Tone::Warning,
                tr!(language, "tournament-broken-world", world = world.as_str()),
            );
        }
        if let Some((reason, (_, seed))) =
            self.results.skip_reason.as_ref().zip(self.results.skipped.first())
        {
            skipped(ui, reason, self.results.skipped.len(), *seed, language);
        }
        if self.results.matches.is_empty() {
            return;
        }
        ScrollArea::horizontal().id_salt("table").show(ui, |ui| {
            let grid = Grid::new("standings").striped(true).spacing([space::L, space::XS]);
            grid.min_col_width(0.0)
                .min_row_height(size::CONTROL)
                .show(ui, |ui| self.table(ui, selection, language));
        });
        ui.add_space(space::XS);
        widgets::prose(ui, &tr!(language, "tournament-legend"), theme::palette(ui).text_weak);
        self.matches(ui, selection, language, output);
    }

    fn table(&self, ui: &mut Ui, selection: &mut PairSelection, language: Language) {
        let weak = theme::palette(ui).text_weak;
        let chosen = self.pair(selection);
        let faint = |ui: &mut Ui, text: String| ui.label(RichText::new(text).color(weak));
        faint(ui, String::new());
        for title in [
            "tournament-strategy",
            "tournament-points",
            "tournament-wins",
            "tournament-draws",
            "tournament-losses",
        ] {
            faint(ui, tr!(language, title));
        }
        for (rank, entrant, _) in &self.table {
            // In line with the text of the buttons below.
            ui.horizontal(|ui| {
                ui.add_space(space::L / 2.0);
                faint(ui, tr!(language, "tournament-against", rank = *rank))
                    .on_hover_text(self.name(*entrant));
            });
        }
        ui.end_row();
        for (rank, entrant, record) in &self.table {
            faint(ui, format!(" {rank}"));
            ui.horizontal(|ui| self.entrant(ui, *entrant, selection, language));
            ui.label(font::strong(record.points().to_string()));
            for count in [record.wins, record.draws, record.losses] {
                ui.label(count.to_string());
            }
            let is_crossed = self.table.len() <= MAX_CROSSTABLE_ENTRANTS || *entrant == chosen[0];
            for (_, other, _) in self.table.iter().filter(|_| is_crossed) {
                let pair = [*entrant, *other];
                if entrant == other {
                    ui.label("");
                } else if self
                    .head_to_head_button(pair, language)
                    .selected(pair == chosen)
                    .show(ui)
                    .clicked()
                {
                    self.choose(pair, selection);
                }
            }
            ui.end_row();
        }
    }

    fn choose(&self, pair: [usize; 2], selection: &mut PairSelection) {
        *selection =
            PairSelection { pair: Some(pair.map(|own| self.origins[own].clone())), matches: None };
    }

    /// Shows an entrant's name. A click on it chooses its matches against the best of the others.
    fn entrant(
        &self,
        ui: &mut Ui,
        entrant: usize,
        selection: &mut PairSelection,
        language: Language,
    ) {
        let name = ui.label(font::strong(self.name(entrant)));
        if widgets::link(
            ui,
            &name,
            &tr!(language, "tournament-matches-of", name = self.name(entrant)),
        )
        .clicked()
        {
            let best = self.table[usize::from(self.table[0].1 == entrant)].1;
            self.choose([entrant, best], selection);
        }
        if self.tournament.entrants[entrant].code.is_none() {
            widgets::chip(
                ui,
                Tone::Danger,
                Some(Icon::CircleX),
                tr!(language, "tournament-has-errors"),
            );
        }
    }

    fn head_to_head_button(&self, [own, other]: [usize; 2], language: Language) -> Button {
        let MatchRecord { wins, draws, losses } = self.results.records[own][other];
        let hint = tr!(language, "tournament-pair", one = self.name(own), other = self.name(other));
        Button::new(format!("{wins}–{draws}–{losses}")).quiet().hint(hint)
    }

    fn matches(
        &self,
        ui: &mut Ui,
        selection: &mut PairSelection,
        language: Language,
        output: &mut PaneOutput,
    ) {
        let [own, other] = self.pair(selection);
        heading(
            ui,
            tr!(language, "tournament-pair", one = self.name(own), other = self.name(other)),
        );
        let places = selection.matches.get_or_insert_with(|| {
            let is_theirs =
                |found: &Match| found.sides == [own, other] || found.sides == [other, own];
            let all = self.results.matches.iter().enumerate();
            all.filter(|(_, found)| is_theirs(found)).map(|(place, _)| place).collect()
        });
        let height = (ui.clip_rect().bottom() - ui.cursor().top() - space::M).max(MIN_LIST_HEIGHT);
        let list = ScrollArea::vertical().id_salt("matches").auto_shrink([false, true]);
        list.min_scrolled_height(height).max_height(height).show_rows(
            ui,
            size::CONTROL,
            places.len(),
            |ui, rows| {
                for found in places[rows].iter().map(|place| &self.results.matches[*place]) {
                    if ui.horizontal(|ui| self.row(ui, found, own, language)).inner {
                        output.push(self.replay(found));
                    }
                }
            },
        );
    }

    /// Shows one match, with an icon for how it went for `own`. Returns whether its replay was
    /// clicked.
    fn row(&self, ui: &mut Ui, found: &Match, own: usize, language: Language) -> bool {
        let palette = theme::palette(ui);
        let board = tr!(
            language,
            "tournament-board",
            world = self.tournament.worlds[found.world].name(),
            seed = found.seed.to_string(),
            name = self.name(found.sides[0])
        );
        let is_asked =
            Button::icon(Icon::Play, tr!(language, "tournament-replay", board = board.as_str()))
                .show(ui)
                .clicked();
        match found.winning_entrant() {
            Some(winner) if winner == own => widgets::icon(ui, Icon::Trophy, palette.success),
            Some(_) => widgets::icon(ui, Icon::X, palette.danger),
            None => widgets::icon(ui, Icon::Equal, palette.text_weak),
        };
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.add_space(space::M);
            let seed = found.seed.to_string();
            let place = match ui.available_width() {
                WIDE_ROW.. => board,
                NARROW_ROW.. => {
                    let world = self.tournament.worlds[found.world].name();
                    tr!(language, "tournament-board-short", world = world, seed = seed)
                }
                _ => tr!(language, "trial-seed", seed = seed),
            };
            ui.label(RichText::new(place).color(palette.text_weak));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(
                    Label::new(found.message(&self.tournament.entrants).text(language)).truncate(),
                );
            });
        });
        is_asked
    }

    fn replay(&self, found: &Match) -> Command {
        let [strategy, opponent] = found.sides.map(|entrant| self.origins[entrant].clone());
        let world = self.tournament.worlds[found.world].program().source.origin().clone();
        let world = Some(world);
        let opponent = Some(opponent);
        Command::Replay(GameSpec { strategy, world, seed: found.seed, opponent, is_swapped: false })
    }
}
