//! A program's intermediate listing, linked to its text both ways.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use super::link::link;
use crate::companions::{Listing, ListingLine};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::companion::RunView;
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::ui::theme::{Icon, code, font, size, space};
use crate::studio::ui::{theme, widgets};

const GUTTER: f32 = space::L + space::XS;
/// The most characters shown of a line.
const LONGEST: usize = 160;
/// The number of lines kept visible around the current one.
const CONTEXT: f32 = 2.0;
/// The number of lines in a page. A longer listing is shown a page at a time, since its scroll
/// offset would be too coarse.
const PAGE: usize = 100_000;

/// The view of a listing, which scrolls to follow the current line.
#[derive(Default)]
pub struct ListingView {
    /// The current line and the height of the pane, when it was last brought into sight.
    followed: Option<(usize, f32)>,
    /// How far the page is scrolled.
    offset: f32,
}

impl ListingView {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        listing: &dyn Listing,
        shown: &RunView,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        let current = shown.view.listing_line;
        let first = current.unwrap_or(0) / PAGE * PAGE;
        let count = listing.line_count().saturating_sub(first).min(PAGE);
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
        let followed = current.map(|line| (line, ui.available_height()));
        if let Some((line, height)) = followed.filter(|_| self.followed != followed) {
            let top = (line - first) as f32 * font::LINE_HEIGHT;
            let margin = CONTEXT * font::LINE_HEIGHT;
            let in_view = self.offset + margin..self.offset + height - margin - font::LINE_HEIGHT;
            if !in_view.contains(&top) {
                area = area.vertical_scroll_offset((top - height / 3.0).max(0.0));
            }
        }
        self.followed = followed;
        let source = &shown.run.recording.inputs.source;
        let pointed = cx.active.filter(|document| document.revision() == shown.run.revision);
        let pointed = pointed
            .map(|document| source.line_of(cx.hover.text_offset.unwrap_or(document.cursor())));
        area.show_rows(ui, font::LINE_HEIGHT, count, |ui, rows| {
            self.offset = rows.start as f32 * font::LINE_HEIGHT;
            for index in first + rows.start..first + rows.end {
                let line = listing.line(index);
                let is_lit =
                    line.span.is_some_and(|span| Some(source.line_of(span.start)) == pointed);
                show_line(ui, &line, current == Some(index), is_lit, shown, output);
            }
        });
    }
}

fn show_line(
    ui: &mut Ui,
    line: &ListingLine,
    is_current: bool,
    is_lit: bool,
    shown: &RunView,
    output: &mut PaneOutput,
) {
    let palette = theme::palette(ui);
    let text: String = line.text.chars().take(LONGEST).collect();
    let sense = if line.span.is_some() { Sense::click() } else { Sense::hover() };
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), font::LINE_HEIGHT), sense);
    response.widget_info(|| WidgetInfo::selected(Role::Row, true, is_current, text.trim()));
    let painter = ui.painter();
    let backdrops = code::backgrounds(palette);
    if is_current {
        painter.rect_filled(rect, 0, backdrops.running);
        let marker = pos2(rect.left() + GUTTER / 2.0, rect.center().y);
        widgets::paint_icon(painter, marker, Icon::ChevronRight, size::ICON, palette.text);
    } else if line.span.is_some() && (is_lit || response.hovered()) {
        painter.rect_filled(
            rect,
            0,
            if response.hovered() { backdrops.highlighted } else { backdrops.cursor_line },
        );
    }
    // The place in the text closes each line, and reads better as a column.
    let (instruction, place) = text
        .rfind(" @")
        .filter(|_| line.span.is_some())
        .map_or((&*text, ""), |at| text.split_at(at));
    let place = painter.text(
        rect.right_center() - vec2(space::M, 0.0),
        Align2::RIGHT_CENTER,
        place,
        font::mono(),
        code::dimmed(palette),
    );
    let galley = painter.layout_job(coloured(ui, instruction, line.span.is_some()));
    let corner = pos2(rect.left() + GUTTER, rect.center().y - galley.size().y / 2.0);
    painter.with_clip_rect(rect.with_max_x(place.left())).galley(corner, galley, palette.text);
    widgets::paint_focus(ui, &response);
    if let Some(span) = line.span {
        link(shown, &response, span, output);
    }
}

/// Colours a line of the listing. An instruction is its name, its operands, then maybe a note that
/// starts with `&`.
fn coloured(ui: &Ui, text: &str, is_instruction: bool) -> LayoutJob {
    let name = text
        .trim_start()
        .find(' ')
        .map_or(text.len(), |at| at + text.len() - text.trim_start().len());
    let note =
        text.rfind(" &").filter(|at| *at >= name && !text.ends_with('"')).unwrap_or(text.len());
    let parts = match is_instruction {
        true => vec![
            (&text[..name], HighlightKind::Keyword),
            (&text[name..note], HighlightKind::Plain),
            (&text[note..], HighlightKind::Sensor),
        ],
        false => vec![(text, HighlightKind::Function)],
    };
    let mut job = LayoutJob::default();
    for (part, token) in parts {
        job.append(
            part,
            0.0,
            TextFormat::simple(font::mono(), code::color(theme::palette(ui), token)),
        );
    }
    job
}
