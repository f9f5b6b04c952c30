//! The box that shows one problem under its line, where there is no list of problems.
//!
//! It is calm: none comes up in the middle of typing, and when one comes or goes the cursor's line
//! keeps its place on the screen. What scrolling is then needed is done smoothly.

use egui::{CursorIcon, Frame, Id, Layout, Rect, Role, Sense, Ui, UiBuilder, vec2};

use super::gap::Gap;
use super::text_area::Click;
use super::view::{LINE_HEIGHT, PADDING, Viewport};
use super::{paint, popups};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::{Language, Message, tr};
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, RopeExt, Selection};
use crate::studio::ui::theme::{self, size, space};

/// How long typing must pause before a box comes up, in seconds.
const PAUSE: f64 = 1.2;
/// The speed of smooth scrolling, in points a second.
const SCROLL_SPEED: f32 = 400.0;
/// The room above the box, and below it.
const MARGIN: f32 = space::XS;

/// The state of one document's problem box.
#[derive(Default)]
pub struct ProblemBox {
    shown: Option<ShownProblem>,
    /// The box's height, and what it was measured for.
    measured: Option<(Contents, f32)>,
    /// When a key last changed the text.
    typed_at: Option<f64>,
    /// When the gap last changed.
    changed_at: f64,
    /// Whether the text has been checked before. The box that it opens with scrolls nothing.
    was_checked: bool,
    /// Whether the view is still to be scrolled, so that all of a new box is seen.
    is_revealing: bool,
}

/// The problem in the box. It is kept while the checker catches up with the text.
struct ShownProblem {
    diagnostic: Diagnostic,
    /// The revision that the span is about.
    revision: Revision,
    /// The revision that the fix is for.
    checked: Revision,
}

/// All that the box's height depends on.
#[derive(PartialEq)]
struct Contents {
    message: Message,
    fix_title: Option<Message>,
    width: f32,
    language: Language,
}

/// What the box is chosen from in one frame.
pub struct BoxInput<'a> {
    /// The problems that may be shown, placed in the current text.
    pub problems: &'a [Diagnostic],
    /// The revision in which they were found, if it is known.
    pub checked: Option<Revision>,
    /// Whether a word is being completed, or a template filled in.
    pub is_unfinished: bool,
    pub has_focus: bool,
    pub language: Language,
}

impl ProblemBox {
    pub fn on_typed(&mut self, time: f64) {
        self.typed_at = Some(time);
    }

    /// The span of the problem in the box.
    pub fn span(&self) -> Option<Span> {
        self.shown.as_ref().map(|shown| shown.diagnostic.span)
    }

    /// Keeps the box under its line through edits and folding.
    pub fn follow_edits(&mut self, document: &Document, viewport: &mut Viewport) {
        self.shown = self.shown.take().and_then(|mut shown| {
            let span = shown.diagnostic.span;
            let mapped = document.map_span(span, shown.revision);
            shown.diagnostic.span =
                mapped.or_else(|| document.map_span_inclusive(span, shown.revision))?;
            shown.revision = document.revision();
            Some(shown)
        });
        if let Some((gap, span)) = viewport.gap.as_mut().zip(self.span()) {
            gap.line = viewport.hidden.visible_line(document.rope().line_at(span.start));
        }
    }

    /// Chooses the problem to show, and makes room for it.
    pub fn update(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        viewport: &mut Viewport,
        input: &BoxInput,
    ) {
        let text = document.rope();
        let now = ui.input(|state| state.time);
        // Nothing moves under a button that is down.
        let is_pressed = ui.input(|state| state.pointer.any_down() || state.pointer.any_released());
        let is_typing = self.typed_at.is_some_and(|time| is_within_pause(ui, time));
        self.follow_edits(document, viewport);
        if !is_pressed && input.checked.is_none_or(|checked| checked == document.revision()) {
            let mut chosen = choose(document, input.problems);
            let is_early = chosen.is_some_and(|problem| is_block_being_written(document, problem));
            if input.has_focus && (is_typing || input.is_unfinished || is_early) {
                chosen = self.same_problem(document, input.problems);
            }
            self.shown = chosen.map(|diagnostic| ShownProblem {
                diagnostic: diagnostic.clone(),
                revision: document.revision(),
                checked: document.revision(),
            });
        }
        let gap = self.wanted_gap(ui, document, viewport, input.language);
        if gap != viewport.gap {
            let anchor = (input.has_focus && self.was_checked).then(|| document.cursor());
            viewport.set_gap(text, gap, anchor);
            self.changed_at = now;
            self.is_revealing = true;
        }
        self.was_checked |= input.checked.is_some();
        if is_pressed {
            return;
        }
        let step = SCROLL_SPEED * ui.input(|state| state.stable_dt.min(0.1));
        self.is_revealing = self.is_revealing && scroll_to_box(document, viewport, step);
        let is_closing =
            viewport.headroom > 0.0 && !is_typing && !is_within_pause(ui, self.changed_at);
        if is_closing {
            viewport.headroom = (viewport.headroom - step.ceil()).max(0.0);
        }
        if is_closing || self.is_revealing {
            ui.ctx().request_repaint();
        }
    }

    /// The problem in the box as the checker now reports it, if it still does.
    fn same_problem<'a>(
        &self,
        document: &Document,
        problems: &'a [Diagnostic],
    ) -> Option<&'a Diagnostic> {
        let shown = &self.shown.as_ref()?.diagnostic;
        let line = document.rope().line_span_at(shown.span.start);
        problems
            .iter()
            .find(|problem| problem.code == shown.code && line.covers(Span::at(problem.span.start)))
    }

    fn wanted_gap(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        viewport: &Viewport,
        language: Language,
    ) -> Option<Gap> {
        let diagnostic = &self.shown.as_ref()?.diagnostic;
        let room = box_room(viewport, viewport.rect.top());
        let contents = Contents {
            message: diagnostic.message.clone(),
            fix_title: diagnostic.fix.as_ref().map(|fix| fix.title.clone()),
            width: room.width(),
            language,
        };
        self.measured.take_if(|(measured, _)| *measured != contents);
        let (_, height) = self.measured.get_or_insert_with(|| {
            let builder = UiBuilder::new().scope_id(ui.scope_id().with("measured box"));
            let mut hidden = ui.new_child(builder.max_rect(room).invisible());
            show_contents(&mut hidden, diagnostic, language);
            // The next frame no longer has this copy, which screen readers would find.
            ui.ctx().request_repaint();
            (contents, (hidden.min_rect().height() + 2.0 * MARGIN).ceil())
        });
        let line = viewport.hidden.visible_line(document.rope().line_at(diagnostic.span.start));
        Some(Gap { line, height: *height })
    }

    /// Shows the box in its gap, and returns the button that was clicked. A fix brings the cursor
    /// to the problem.
    pub fn show(
        &self,
        ui: &mut Ui,
        editor: Id,
        document: &mut Document,
        viewport: &Viewport,
        language: Language,
    ) -> Option<Click> {
        let shown = self.shown.as_ref()?;
        let gap = viewport.gap_range(document.rope())?;
        let id = editor.with("problem box");
        // A click beside the buttons must not reach the text.
        let whole = Rect::from_x_y_ranges(viewport.rect.x_range(), gap).intersect(viewport.rect);
        ui.interact(whole, id.with("backdrop"), Sense::CLICK | Sense::DRAG)
            .on_hover_cursor(CursorIcon::Default);

        let line = document.location(shown.diagnostic.span.start).line;
        let builder = UiBuilder::new()
            .scope_id(id)
            .max_rect(box_room(viewport, gap.min + MARGIN))
            .accessibility_role(Role::Group)
            .accessibility_label(tr!(language, "editor-problem-on-line", line = line));
        let mut ui = ui.new_child(builder);
        ui.shrink_clip_rect(viewport.rect);
        let click = show_contents(&mut ui, &shown.diagnostic, language)?;
        if matches!(click, Click::Fix(_)) {
            // A fix for an earlier text could spoil this one.
            if shown.checked != document.revision() {
                return None;
            }
            document.select(Selection::at(shown.diagnostic.span.end));
        }
        Some(click)
    }
}

/// The problem to show: an error if there is any, on the cursor's line if there is one, and
/// otherwise the first.
fn choose<'a>(document: &Document, problems: &'a [Diagnostic]) -> Option<&'a Diagnostic> {
    let line = document.rope().line_span_at(document.cursor());
    problems.iter().min_by_key(|problem| {
        let is_elsewhere = !line.covers(Span::at(problem.span.start));
        (problem.severity, is_elsewhere, problem.span.start)
    })
}

/// Whether a problem is only that a block has no `done` yet, while the cursor waits on a blank
/// line below its start.
fn is_block_being_written(document: &Document, problem: &Diagnostic) -> bool {
    let text = document.rope();
    let line = text.line_at(document.cursor());
    problem.code == Code::MissingDone
        && problem.span.start < document.cursor()
        && text.indentation(line) == text.line_span(line)
}

/// Whether the pause that began at this time goes on. If so, a frame is asked for at its end.
fn is_within_pause(ui: &Ui, start: f64) -> bool {
    let left = start + PAUSE - ui.input(|state| state.time);
    if left > 0.0 {
        ui.ctx().request_repaint_after_secs(left as f32);
    }
    left > 0.0
}

/// Scrolls by at most `step` points towards a box that is cut off: at the top, or at the bottom if
/// it is the cursor's. Returns whether the view moved.
fn scroll_to_box(document: &Document, viewport: &mut Viewport, step: f32) -> bool {
    let text = document.rope();
    let Some(gap) = viewport.gap_range(text) else { return false };
    let room_above = gap.min - LINE_HEIGHT - PADDING - viewport.rect.top();
    let is_at_cursor = viewport.gap_under(text.line_at(document.cursor())) > 0.0;
    let cut_below = if is_at_cursor { (gap.max - viewport.rect.bottom()).max(0.0) } else { 0.0 };
    let points = cut_below.min(room_above);
    if points.abs() < 1.0 {
        return false;
    }
    let before = viewport.top;
    viewport.scroll_down(text, points.clamp(-step, step));
    viewport.clamp(text);
    viewport.top != before
}

/// The room that a box with this top is laid out in. It grows downwards as needed.
fn box_room(viewport: &Viewport, top: f32) -> Rect {
    let left = viewport.rect.left() + PADDING;
    let width = (viewport.rect.right() - left).clamp(4.0 * size::CONTROL, 1.5 * size::PARAGRAPH);
    Rect::from_min_size(egui::pos2(left, top), vec2(width, 0.0))
}

fn show_contents(ui: &mut Ui, diagnostic: &Diagnostic, language: Language) -> Option<Click> {
    let frame = Frame::new()
        .fill(theme::palette(ui).tint(paint::tone_of(diagnostic)))
        .corner_radius(size::RADIUS)
        .inner_margin(space::S);
    let contents = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.style_mut().interaction.selectable_labels = false;
        popups::show_problem(ui, diagnostic, language)
    };
    ui.with_layout(Layout::default(), |ui| frame.show(ui, contents).inner).inner
}
