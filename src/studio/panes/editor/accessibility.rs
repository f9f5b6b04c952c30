//! The editor as screen readers and input methods see it.

use egui::accesskit::{Action, ActionData, Live};
use egui::emath::TSTransform;
use egui::output::IMEOutput;
use egui::text::{CCursor, CCursorRange, LayoutJob, TextFormat};
use egui::text_selection::accesskit_text::update_accesskit_for_text_widget;
use egui::{Context, IMEPurpose, Id, Response, Role, Ui, WidgetInfo, vec2};

use super::layout::VisibleRows;
use super::view::LINE_HEIGHT;
use super::{motion, typing};
use crate::i18n::{Language, tr};
use crate::source::Span;
use crate::studio::model::documents::{Document, RopeExt};
use crate::studio::ui::theme::font;

/// The size of the longest text that assistive technology gets whole. Of a longer one, it gets only
/// the part around the cursor.
const LONGEST_EXPOSED: usize = 16 << 10;

/// Applies assistive technology's requests to replace the text or the selection.
pub fn handle_requests(ui: &Ui, area: &Response, document: &mut Document) {
    let text_of = |action| {
        ui.input(|input| {
            input.accesskit_action_requests(area.id, action).find_map(|request| {
                match &request.data {
                    Some(ActionData::Value(text)) => Some(text.to_string()),
                    _ => None,
                }
            })
        })
    };
    if let Some(text) = text_of(Action::SetValue) {
        document.set_text(&text);
    }
    if let Some(text) = text_of(Action::ReplaceSelectedText) {
        typing::paste(document, &text);
    }
}

/// Describes the editor to AccessKit: its role, its text and, while it has the focus, its caret.
pub fn describe(
    ui: &Ui,
    area: &Response,
    page: &VisibleRows,
    document: &Document,
    language: Language,
) {
    let name = || tr!(language, "editor-code");
    area.widget_info(|| WidgetInfo::labeled(Role::MultilineTextInput, area.enabled(), name()));
    let rope = document.rope();
    let cursor = document.cursor();
    let exposed = match rope.len_bytes() {
        length @ ..=LONGEST_EXPOSED => Span::new(0, length),
        _ => {
            let start = cursor.saturating_sub(motion::LONG_LINE);
            Span::new(rope.floor_boundary(start), rope.floor_boundary(cursor + motion::LONG_LINE))
        }
    };
    let listening = ui.ctx().accesskit_node_builder(area.id, |node| {
        node.set_value(rope.string(exposed));
        node.add_action(Action::SetValue);
        node.add_action(Action::ReplaceSelectedText);
    });
    if listening.is_some() && area.has_focus() {
        describe_caret(ui, area, page, document, exposed);
    }
}

/// Describes the caret to screen readers. They follow it through runs of text, which egui makes
/// from one galley.
fn describe_caret(
    ui: &Ui,
    area: &Response,
    page: &VisibleRows,
    document: &Document,
    exposed: Span,
) {
    let rope = document.rope();
    let selection = document.selection();
    let format = TextFormat {
        font_id: font::mono(),
        line_height: Some(LINE_HEIGHT),
        ..TextFormat::default()
    };
    let galley = ui.painter().layout_job(LayoutJob::single_section(rope.string(exposed), format));
    let place = |offset: usize| {
        CCursor::new(rope.slice_span(Span::new(exposed.start, offset.min(exposed.end))).len_chars())
    };
    let range = CCursorRange::two(place(selection.anchor), place(selection.cursor));
    let hidden_lines = (page.viewport.top - rope.line_at(exposed.start) as f64) as f32;
    let corner =
        vec2(page.viewport.x_of(0.0), page.viewport.rect.top() - hidden_lines * LINE_HEIGHT);
    let transform = TSTransform::from_translation(corner);
    update_accesskit_for_text_widget(ui.ctx(), area.id, Some(range), transform, &galley);
}

/// Makes screen readers read a list's row while another widget keeps the keyboard.
pub fn set_active_descendant(ctx: &Context, focused: Id, row: Id) {
    if ctx.viewport(|viewport| viewport.this_pass.widgets.contains(row)) {
        ctx.accesskit_node_builder(focused, |node| node.set_active_descendant(row.accesskit_id()));
    }
}

/// Makes screen readers read a widget's text as soon as it appears.
pub fn announce(response: &Response) {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_live(Live::Polite));
}

/// Turns input methods on, dead keys among them, and says where to show their candidates.
pub fn enable_ime(ui: &Ui, area: &Response, page: &VisibleRows, document: &Document) {
    if ui.memory(|memory| memory.owns_ime_events(area.id)) {
        let cursor_rect = page.cursor_box(document.cursor()).unwrap_or(area.rect);
        let purpose = IMEPurpose::Normal;
        let ime = IMEOutput {
            purpose,
            rect: cursor_rect,
            cursor_rect,
            should_interrupt_composition: false,
        };
        ui.output_mut(|output| output.ime = Some(ime));
    }
}
