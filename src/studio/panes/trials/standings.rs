//! A tournament's table, and the matches of the pair that is chosen in it.

use egui::{
    Align, Color32, FontId, Label, Layout, Rect, Response, RichText, ScrollArea, Sense, Ui,
};

use super::{heading, skipped};
use crate::i18n::{Language, tr};
use crate::source::Origin;
use crate::studio::model::commands::{Command, GameSpec};
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::{Button, Table, TableColumn, TableRow};
use crate::studio::ui::{theme, widgets};
use crate::trial::{Match, MatchRecord, Tournament, TournamentResults};

/// The most entrants for a full crosstable. With more, only the chosen row shows its results
/// against the others.
const MAX_CROSSTABLE_ENTRANTS: usize = 24;
/// The most entrants in sight at once. With more, the table scrolls under its headings.
const MAX_VISIBLE_ENTRANTS: usize = 10;
const ENTRANT_HEIGHT: f32 = size::CONTROL + space::XS;
const COLUMN_GAP: f32 = space::L;
const ERROR_ICON: Option<Icon> = Some(Icon::CircleX);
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
    /// The length of the longest head-to-head score, in characters.
    score_length: usize,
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
        let scores = results.records.iter().flatten().map(score_text);
        let score_length = scores.map(|score| score.chars().count()).max().unwrap_or(0);
        let table = results.standings();
        Self { table, score_length, tournament, results, origins, broken_worlds }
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
        ScrollArea::horizontal()
            .id_salt("table")
            .show(ui, |ui| self.table(ui, selection, language));
        ui.add_space(space::XS);
        widgets::prose(ui, &tr!(language, "tournament-legend"), theme::palette(ui).text_weak);
        self.matches(ui, selection, language, output);
    }

    fn table(&self, ui: &mut Ui, selection: &mut PairSelection, language: Language) {
        let name = tr!(language, "tournament-standings");
        let height = self.table.len().min(MAX_VISIBLE_ENTRANTS) as f32 * ENTRANT_HEIGHT;
        let table = Table::new(name, self.columns(ui, language), height).striped();
        let heights = std::iter::repeat_n(ENTRANT_HEIGHT, self.table.len());
        let mut focused = None;
        table.show(ui, heights, |row| {
            focused = self.entrant_row(row, selection, language).or(focused);
        });
        // The table scrolls only up and down, and keeps a request to scroll from those around it.
        if let Some(rect) = focused {
            ui.scroll_to_rect(rect, None);
        }
    }

    /// The table's columns. Each is wide enough for every row, so that none moves in a scroll.
    fn columns(&self, ui: &Ui, language: Language) -> Vec<TableColumn> {
        let column = |heading: String, content_width: f32| {
            let width = text_width(ui, &heading, font::body()).max(content_width) + COLUMN_GAP;
            TableColumn { heading, width, ..Default::default() }
        };
        let digit_width = text_width(ui, "0", font::bold());
        let number_width = |number: usize| number.to_string().len() as f32 * digit_width;
        let mut columns = vec![
            column(String::new(), number_width(self.table.len())),
            column(tr!(language, "tournament-strategy"), self.names_width(ui, language)),
        ];
        let count_width = number_width(self.results.matches.len());
        for title in
            ["tournament-points", "tournament-wins", "tournament-draws", "tournament-losses"]
        {
            columns.push(column(tr!(language, title), count_width));
        }
        let score_width = self.score_length as f32 * digit_width;
        for (rank, entrant, _) in &self.table {
            // The gap is the padding of the buttons, half on each side.
            columns.push(TableColumn {
                heading_indent: COLUMN_GAP / 2.0,
                hint: Some(self.name(*entrant).to_owned()),
                ..column(tr!(language, "tournament-against", rank = *rank), score_width)
            });
        }
        columns
    }

    /// The width of the longest name, with its chip if it has errors.
    fn names_width(&self, ui: &Ui, language: Language) -> f32 {
        let errors_width = text_width(ui, &tr!(language, "tournament-has-errors"), font::body());
        let mut widest = 0.0_f32;
        for entrant in &self.tournament.entrants {
            let mut width = text_width(ui, &entrant.name, font::bold());
            if entrant.code.is_none() {
                width += space::S + widgets::chip_width(ERROR_ICON, errors_width);
            }
            widest = widest.max(width);
        }
        widest
    }

    /// Shows an entrant's row. Returns the place of its control that has just got the focus, if any.
    fn entrant_row(
        &self,
        row: &mut TableRow,
        selection: &mut PairSelection,
        language: Language,
    ) -> Option<Rect> {
        let mut controls = Vec::new();
        let (rank, entrant, record) = &self.table[row.index()];
        let chosen = self.pair(selection);
        row.begin(&format!("{rank} · {}", self.name(*entrant)), false, Sense::hover());
        row.cell(|ui| ui.weak(rank.to_string()));
        row.cell(|ui| controls.push(self.entrant(ui, *entrant, selection, language)));
        row.cell(|ui| ui.label(font::strong(record.points().to_string())));
        for count in [record.wins, record.draws, record.losses] {
            row.cell(|ui| ui.label(count.to_string()));
        }
        let is_crossed = self.table.len() <= MAX_CROSSTABLE_ENTRANTS || *entrant == chosen[0];
        for (_, other, _) in &self.table {
            row.cell(|ui| {
                if !is_crossed || entrant == other {
                    return;
                }
                let pair = [*entrant, *other];
                let button = self.head_to_head_button(pair, language).selected(pair == chosen);
                let response = button.show(ui);
                if response.clicked() {
                    self.choose(pair, selection);
                }
                controls.push(response);
            });
        }
        controls.iter().find(|control| control.gained_focus()).map(|control| control.rect)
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
    ) -> Response {
        let name = ui.label(font::strong(self.name(entrant)));
        let link_name = tr!(language, "tournament-matches-of", name = self.name(entrant));
        let link = widgets::link(ui, &name, &link_name);
        if link.clicked() {
            let best = self.table[usize::from(self.table[0].1 == entrant)].1;
            self.choose([entrant, best], selection);
        }
        if self.tournament.entrants[entrant].code.is_none() {
            widgets::chip(ui, Tone::Danger, ERROR_ICON, tr!(language, "tournament-has-errors"));
        }
        link
    }

    fn head_to_head_button(&self, [own, other]: [usize; 2], language: Language) -> Button {
        let hint = tr!(language, "tournament-pair", one = self.name(own), other = self.name(other));
        Button::new(score_text(&self.results.records[own][other])).quiet().hint(hint)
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
        let is_replay_clicked =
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
        is_replay_clicked
    }

    fn replay(&self, found: &Match) -> Command {
        let [strategy, opponent] = found.sides.map(|entrant| self.origins[entrant].clone());
        let world = self.tournament.worlds[found.world].program().source.origin().clone();
        let world = Some(world);
        let opponent = Some(opponent);
        Command::Replay(GameSpec { strategy, world, seed: found.seed, opponent, is_swapped: false })
    }
}

fn score_text(MatchRecord { wins, draws, losses }: &MatchRecord) -> String {
    format!("{wins}–{draws}–{losses}")
}

fn text_width(ui: &Ui, text: &str, font: FontId) -> f32 {
    ui.painter().layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER).size().x.ceil()
}
