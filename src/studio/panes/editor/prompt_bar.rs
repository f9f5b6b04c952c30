//! The bar above the text, which shows one prompt at a time: what to find, where to go, a new name,
//! or a breakpoint's condition.

use egui::{Align, Context, Frame, Id, Key, Layout, Modifiers, RichText, Ui, vec2};

use super::assists::RenamePrompt;
use super::field::PromptField;
use super::find::FindPrompt;
use super::list;
use super::location_list::{ListPick, LocationList};
use super::motion::LineSegment;
use crate::diagnostic::Diagnostic;
use crate::i18n::{Language, Message, msg, tr};
use crate::source::{Source, Span};
use crate::studio::model::commands::EditorAction;
use crate::studio::model::documents::{Document, DocumentId, Revision, RopeExt, Selection};
use crate::studio::ui::theme::{Icon, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::syntax;

/// What the prompt bar is asking for.
pub enum Prompt {
    Find,
    Line(String),
    Symbol(LocationList),
    Uses(LocationList),
    Rename(RenamePrompt),
    Condition(ConditionPrompt),
}

/// A breakpoint's condition, while it is being written.
pub struct ConditionPrompt {
    document: DocumentId,
    /// The first word of the line, and the revision in which it stood there.
    place: (Span, Revision),
    text: String,
    /// Whether a syntax error is shown. It is only after Enter, since half a condition is always
    /// wrong.
    shows_error: bool,
}

impl ConditionPrompt {
    pub fn for_line(document: &Document, line: usize) -> Self {
        let breakpoint = document.breakpoints().into_iter().find(|stop| stop.line == line);
        let start = document.rope().indentation(line - 1).end;
        Self {
            document: document.id(),
            place: (Span::at(start), document.revision()),
            text: breakpoint.and_then(|stop| stop.condition).unwrap_or_default(),
            shows_error: false,
        }
    }

    fn show(
        &mut self,
        ui: &mut Ui,
        field: PromptField,
        document: &mut Document,
        language: Language,
    ) -> bool {
        let place = document.map_span(self.place.0, self.place.1);
        let Some(place) = place.filter(|_| document.id() == self.document) else { return true };
        let line = document.location(place.start).line;
        ui.label(tr!(language, "editor-condition-title", line = line));
        let closed = row(ui, |ui| {
            let closed = close_button(ui, language);
            let disabled_reason = self.syntax_error(language);
            let button = Button::primary(tr!(language, "editor-condition-set"));
            let clicked = button.disabled(disabled_reason).show(ui).clicked();
            let entered = field.show(ui, &mut self.text, &tr!(language, "editor-condition-field"));
            self.shows_error |= entered;
            let accepted = (clicked || entered) && self.syntax_error(language).is_none();
            if accepted {
                document.set_breakpoint(line, &self.text);
            }
            closed || accepted
        });
        if let Some(error) = self.syntax_error(language).filter(|_| self.shows_error) {
            widgets::prose(ui, &error, theme::palette(ui).danger);
        }
        closed
    }

    /// The condition's first syntax error. Names are not checked: they mean something only where
    /// the debugger stops.
    fn syntax_error(&self, language: Language) -> Option<String> {
        let (.., diagnostics) = syntax::parse_expression(&Source::in_memory("", &self.text));
        let first = diagnostics.sorted().into_iter().find(Diagnostic::is_error)?;
        (!self.text.trim().is_empty()).then(|| first.message.text(language))
    }
}

/// The bar above the text, with its open prompt.
#[derive(Default)]
pub struct PromptBar {
    prompt: Option<Prompt>,
    just_opened: bool,
    /// The state of find and replace. It outlives its prompt, so that F3 goes on with the last
    /// search.
    pub find: FindPrompt,
}

impl PromptBar {
    pub fn open(&mut self, prompt: Prompt, take_focus: bool) {
        self.prompt = Some(prompt);
        self.just_opened = take_focus;
    }

    pub fn is_open(&self) -> bool {
        self.prompt.is_some()
    }

    pub fn is_taking_focus(&self) -> bool {
        self.is_open() && self.just_opened
    }

    pub fn has_focus(&self, ctx: &Context, id: Id) -> bool {
        let field = PromptField::new(id.with("field"));
        self.is_open() && (field.has_focus(ctx) || field.second().has_focus(ctx))
    }

    /// The matches to highlight in these parts of the text.
    pub fn matches_in(&mut self, ui: &Ui, document: &Document, parts: &[Span]) -> Vec<Span> {
        let shown = parts.first().zip(parts.last()).map(|(first, last)| first.to(*last));
        let is_shown = |span: &Span| shown.is_some_and(|shown| shown.covers(*span));
        match &self.prompt {
            Some(Prompt::Find) => self.find.matches_in(ui, document, parts),
            Some(Prompt::Uses(locations)) => locations.spans().filter(is_shown).collect(),
            Some(Prompt::Rename(rename)) => rename.uses.iter().copied().filter(is_shown).collect(),
            _ => Vec::new(),
        }
    }

    pub fn rename_prompt(&mut self) -> Option<&mut RenamePrompt> {
        match &mut self.prompt {
            Some(Prompt::Rename(rename)) => Some(rename),
            _ => None,
        }
    }

    pub fn close(&mut self) {
        self.prompt = None;
    }

    /// Shows the open prompt. Returns whether it closed, so that the text can take the focus back.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: Id,
        document: &mut Document,
        language: Language,
    ) -> bool {
        let Some(prompt) = &mut self.prompt else { return false };
        let field =
            PromptField::new(id.with("field")).taking_focus(std::mem::take(&mut self.just_opened));
        let escaped = [field, field.second()]
            .iter()
            .any(|field| field.consume_key(ui, Modifiers::NONE, Key::Escape));
        let frame =
            Frame::new().fill(theme::palette(ui).raised).inner_margin(vec2(space::S, space::XS));
        let shown = frame.show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(space::XS, space::XS);
            match prompt {
                Prompt::Find => self.find.show(ui, field, document, language),
                Prompt::Line(text) => show_line(ui, field, text, document, language),
                Prompt::Symbol(locations) => {
                    let names = [msg!("editor-symbol-field"), msg!("editor-outline")];
                    show_locations(ui, field, locations, names, document, language)
                }
                Prompt::Uses(locations) => {
                    let names = [
                        msg!("editor-uses-field", count = locations.spans().count()),
                        msg!("editor-uses"),
                    ];
                    show_locations(ui, field, locations, names, document, language)
                }
                Prompt::Rename(rename) => rename.show(ui, field, document, language),
                Prompt::Condition(condition) => condition.show(ui, field, document, language),
            }
        });
        let closed = escaped || shown.inner;
        if closed {
            self.close();
        }
        closed
    }

    /// Consumes one of the editor's shortcuts that still work while a field of the bar has the
    /// focus.
    pub fn shortcut(&self, ui: &Ui, id: Id) -> Option<EditorAction> {
        if !self.has_focus(ui.ctx(), id) {
            return None;
        }
        use EditorAction::{Find, GoToLine, GoToSymbol, Replace};
        let actions = [GoToSymbol, Find, Replace, GoToLine];
        let field = PromptField::new(id.with("field"));
        field.take_action(ui, &actions).or_else(|| field.second().take_action(ui, &actions))
    }
}

fn show_line(
    ui: &mut Ui,
    field: PromptField,
    text: &mut String,
    document: &mut Document,
    language: Language,
) -> bool {
    row(ui, |ui| {
        let closed = close_button(ui, language);
        let target = parse_position(text, document);
        let palette = theme::palette(ui);
        let color =
            if target.is_some() || text.is_empty() { palette.text_weak } else { palette.danger };
        let range = tr!(language, "editor-line-range", count = document.rope().len_lines());
        ui.label(RichText::new(range).color(color));
        let entered = field.show(ui, text, &tr!(language, "editor-line-field"));
        let target = parse_position(text, document).filter(|_| entered);
        if let Some(offset) = target {
            document.reveal(Span::at(offset));
        }
        closed || target.is_some()
    })
}

/// Shows a list of locations, and returns whether it closed. It closes with the first edit, or in
/// another tab, since the list is then out of date.
fn show_locations(
    ui: &mut Ui,
    field: PromptField,
    locations: &mut LocationList,
    [field_name, list_name]: [Message; 2],
    document: &mut Document,
    language: Language,
) -> bool {
    if locations.revision != Some(document.revision()) {
        return true;
    }
    let (closed, typed) = row(ui, |ui| {
        let closed = close_button(ui, language);
        (closed, locations.show_field(ui, field, &field_name.text(language), document))
    });
    let height =
        list::height(locations.count()).min(ui.available_height() / 3.0).max(list::ROW_HEIGHT);
    let height = (height / list::ROW_HEIGHT).round() * list::ROW_HEIGHT;
    match locations.show_list(ui, field, (list_name, height), document, language).or(typed) {
        Some(ListPick::Previewed(span)) => {
            document.select(Selection::of(span));
            document.scroll_to(span);
            closed
        }
        Some(ListPick::Confirmed(span)) => {
            document.reveal(span);
            true
        }
        None => closed,
    }
}

/// Parses a line such as `12`, or `12:5` with a column, into an offset. A line past the end means
/// the last line.
fn parse_position(text: &str, document: &Document) -> Option<usize> {
    let index = |number: &str| Some(number.trim().parse::<usize>().ok()?.saturating_sub(1));
    let rope = document.rope();
    Some(match text.split_once(':') {
        Some((line, column)) => {
            LineSegment::whole(rope.line_span(index(line)?)).offset_at(rope, index(column)?)
        }
        None => rope.indentation(index(text)?).end,
    })
}

/// Lays out one row of the bar from right to left, so that the field takes the room that is left.
pub fn row<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let size = vec2(ui.available_width(), size::CONTROL);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), contents).inner
}

pub fn close_button(ui: &mut Ui, language: Language) -> bool {
    Button::icon(Icon::X, tr!(language, "editor-close-bar")).quiet().show(ui).clicked()
}
