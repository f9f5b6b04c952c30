//! The NBC, alone or beside its source, linked line to line both ways.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::{Frame, Label, RichText, Ui, UiBuilder, vec2};

use super::Request;
use super::build::BuildOutput;
use super::line_list::{LineList, LineResponse};
use crate::i18n::{Language, tr};
use crate::source::Span;
use crate::studio::ui::theme;
use crate::studio::ui::theme::{font, space};
use crate::studio::views::syntax;

/// The source's share of the width. Lines of PILS are longer than lines of NBC.
const SOURCE_SHARE: f32 = 0.55;
/// The least width for two columns. In less, neither text could be read, and the NBC quotes its
/// source anyway.
const MIN_TWO_COLUMN_WIDTH: f32 = 760.0;

/// A view of the NBC, with the selected and hovered source lines.
#[derive(Default)]
pub struct CodeView {
    built: Option<Arc<BuildOutput>>,
    /// For each source line that gave code, the first row of that code.
    first_rows: BTreeMap<u32, usize>,
    /// For each later line of an instruction or a guard, its first line, to which its code belongs.
    continuation_lines: BTreeMap<u32, u32>,
    cursor: Option<usize>,
    selected: Option<u32>,
    hovered: Option<u32>,
    /// Whether the source column has yet to scroll to the selected line.
    source_needs_scroll: bool,
    nbc_needs_scroll: bool,
}

impl CodeView {
    /// Selects the line of the editor's cursor, when that moves.
    pub fn follow_cursor(&mut self, cursor: Option<usize>) {
        let line = cursor.map(|line| self.first_line(line as u32));
        if std::mem::replace(&mut self.cursor, cursor) != cursor && line != self.selected {
            self.selected = line;
            self.source_needs_scroll = true;
            self.nbc_needs_scroll = true;
        }
    }

    pub fn show_alone(
        &mut self,
        ui: &mut Ui,
        built: &Arc<BuildOutput>,
        language: Language,
    ) -> Option<Request> {
        self.set_build(built);
        let line_response = self.show_nbc(ui, built, language);
        self.set_hovered(ui, line_response.hovered);
        self.selected = line_response.clicked.or(self.selected);
        line_response.clicked.map(|line| reveal(built, line))
    }

    pub fn show_beside_source(
        &mut self,
        ui: &mut Ui,
        built: &Arc<BuildOutput>,
        language: Language,
    ) -> Option<Request> {
        if ui.max_rect().width() < MIN_TWO_COLUMN_WIDTH {
            return self.show_alone(ui, built, language);
        }
        self.set_build(built);
        let (left, right) = ui.max_rect().split_left_right_at_fraction(SOURCE_SHARE);
        let mut column = |rect, title: String, hint: String| {
            let mut column = ui.new_child(UiBuilder::new().id_salt(&title).max_rect(rect));
            column.shrink_clip_rect(rect);
            heading(&mut column, title, hint);
            column
        };
        let name = built.subject.program().source.origin().file_name();
        let mut source_ui = column(left, name, tr!(language, "export-link-hint"));
        let mut nbc_ui = column(
            right,
            tr!(language, "export-nbc"),
            tr!(language, "export-lines", count = built.export.listing.lines.len()),
        );
        let source = self.show_source(&mut source_ui, built, language);
        let nbc = self.show_nbc(&mut nbc_ui, built, language);
        ui.painter().vline(right.left(), right.y_range(), (1.0, theme::palette(ui).border));

        self.set_hovered(ui, source.hovered.or(nbc.hovered));
        if let Some(line) = source.clicked.or(nbc.clicked) {
            self.selected = Some(line);
            self.source_needs_scroll = nbc.clicked.is_some();
            self.nbc_needs_scroll = source.clicked.is_some();
            ui.ctx().request_repaint();
        }
        source.double_clicked.or(nbc.double_clicked).map(|line| reveal(built, line))
    }

    fn set_build(&mut self, built: &Arc<BuildOutput>) {
        if self.built.replace(built.clone()).is_none_or(|before| !Arc::ptr_eq(&before, built)) {
            let rows = built.export.listing.lines.iter().enumerate();
            self.first_rows.clear();
            for (line, row) in rows.filter_map(|(row, line)| Some((line.source?, row))) {
                self.first_rows.entry(line).or_insert(row);
            }
            let program = built.subject.program();
            let heads = program
                .instructions()
                .map(|instruction| instruction.head)
                .chain(program.clauses.iter().map(|clause| clause.head));
            let lines = heads.map(|head| {
                [head.start, head.end].map(|offset| program.source.line_of(offset) as u32)
            });
            let later =
                lines.flat_map(|[first, last]| (first + 1..=last).map(move |line| (line, first)));
            self.continuation_lines =
                later.filter(|(line, _)| !self.first_rows.contains_key(line)).collect();
            self.nbc_needs_scroll = true;
        }
    }

    fn first_line(&self, line: u32) -> u32 {
        self.continuation_lines.get(&line).copied().unwrap_or(line)
    }

    fn set_hovered(&mut self, ui: &Ui, line: Option<u32>) {
        if std::mem::replace(&mut self.hovered, line) != line {
            ui.ctx().request_repaint();
        }
    }

    fn show_source(
        &mut self,
        ui: &mut Ui,
        built: &BuildOutput,
        language: Language,
    ) -> LineResponse {
        let source = &built.subject.program().source;
        let needs_scroll = std::mem::take(&mut self.source_needs_scroll);
        let lines = LineList {
            name: tr!(language, "export-source"),
            count: source.line_count(),
            text: &|row| source.slice(source.line_span(row + 1)),
            link: &|row| {
                Some(self.first_line(row as u32 + 1))
                    .filter(|line| self.first_rows.contains_key(line))
            },
            highlight: syntax::highlight,
            selected: self.selected,
            hovered: self.hovered,
            scroll_to: self
                .selected
                .filter(|_| needs_scroll)
                .map(|line| (line as usize).saturating_sub(1)),
        };
        lines.show(ui)
    }

    fn show_nbc(&mut self, ui: &mut Ui, built: &BuildOutput, language: Language) -> LineResponse {
        let listing = &built.export.listing.lines;
        let needs_scroll = std::mem::take(&mut self.nbc_needs_scroll);
        // A line without code leads to the next that has some.
        let nearest = self
            .first_rows
            .range(self.selected.unwrap_or(0)..)
            .next()
            .or(self.first_rows.last_key_value());
        let lines = LineList {
            name: tr!(language, "export-nbc"),
            count: listing.len(),
            text: &|row| &listing[row].text,
            link: &|row| listing[row].source,
            highlight: super::highlight::highlight,
            selected: self.selected,
            hovered: self.hovered,
            scroll_to: nearest.filter(|_| needs_scroll).map(|(_, &row)| row),
        };
        lines.show(ui)
    }
}

fn heading(ui: &mut Ui, title: String, hint: String) {
    Frame::new().inner_margin(vec2(space::M, space::XS)).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.add(Label::new(font::strong(title)).truncate());
            ui.add(Label::new(RichText::new(hint).color(theme::palette(ui).text_weak)).truncate());
        });
    });
}

fn reveal(built: &BuildOutput, line: u32) -> Request {
    let source = &built.subject.program().source;
    let start = source.line_span(line as usize).start;
    Request::Reveal(Span::at(start + source.indentation_at(start).len()))
}
