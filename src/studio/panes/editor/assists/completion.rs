//! The list of completions under the word being typed.
//!
//! Tab takes the selected one. Enter takes it only when that is plainly what is meant: a beginner
//! who has typed a whole word gets a new line.

use egui::{Id, Key, Rect, RichText, Ui, vec2};

use super::closers::Closers;
use super::tab_stops::TabStops;
use crate::assist::{Completion, CompletionKind, Completions};
use crate::i18n::{Language, Message, tr};
use crate::language::Keyword;
use crate::source::{Span, TextEdit};
use crate::studio::model::documents::{Document, EditKind, Revision, RopeExt, Selection};
use crate::studio::panes::editor::list::{ItemIcon, ListItem, SelectionList};
use crate::studio::panes::editor::paint::PaintContext;
use crate::studio::panes::editor::popups::Side;
use crate::studio::panes::editor::{accessibility, list, motion, popups, typing};
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::ui::theme::{Icon, code};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::syntax::highlight;

const WIDTH: f32 = 340.0;
const HELP_HEIGHT: f32 = 110.0;
/// The shortest prefix that Enter completes unasked. A shorter one may well be a name that is yet
/// to be declared.
const MIN_ENTER_PREFIX: usize = 3;

/// The completion list, with its items and its selection.
pub struct CompletionPopup {
    /// The state that typing left the text in. Any other change ends the completion.
    pub expected_state: (Revision, Selection),
    /// Whether it was asked for, or one of its rows was chosen with the arrows.
    is_explicit: bool,
    requested_at: Option<Revision>,
    completions: Option<(Revision, Completions)>,
    list: SelectionList,
}

impl CompletionPopup {
    pub fn new(document: &Document, is_explicit: bool) -> Self {
        let asked = is_explicit.then(|| document.revision());
        Self {
            expected_state: super::text_state(document),
            is_explicit,
            requested_at: asked,
            completions: None,
            list: SelectionList::default(),
        }
    }

    /// Stores new completions, and returns whether there is anything to show. Unless they were
    /// asked for, a finished word is not offered back alone.
    pub fn set_completions(&mut self, document: &Document, offer: Completions) -> bool {
        let typed = document.rope().string(offer.span);
        let is_finished = offer.items.iter().all(|item| item.snippet.text == typed);
        let is_useful = !offer.items.is_empty() && (self.is_explicit || !is_finished);
        self.completions = is_useful.then(|| (document.revision(), offer));
        self.list = SelectionList::default();
        is_useful
    }

    /// Whether it was asked for with the text as it is now.
    pub fn is_requested(&self, document: &Document) -> bool {
        self.requested_at == Some(document.revision())
    }

    pub fn is_open(&self) -> bool {
        self.completions.is_some()
    }

    /// The span that an item would replace in the current text, and the items.
    fn completions(&self, document: &Document) -> Option<(Span, &[Completion])> {
        let (revision, offer) = self.completions.as_ref()?;
        Some((document.map_span_inclusive(offer.span, *revision)?, &offer.items))
    }

    /// Moves the selection for an arrow or page key. Returns whether the key was consumed.
    pub fn navigate(&mut self, key: Key, document: &Document) -> bool {
        let page = list::PAGE as isize;
        let rows = match key {
            Key::ArrowUp => -1,
            Key::ArrowDown => 1,
            Key::PageUp => -page,
            Key::PageDown => page,
            _ => return false,
        };
        // After a whole word, the arrows are as likely meant for the text.
        let is_free = self.is_explicit || !self.is_whole_word(document);
        let Some(count) =
            self.completions(document).filter(|_| is_free).map(|(_, items)| items.len())
        else {
            return false;
        };
        self.list.move_selection(rows, count);
        self.is_explicit = true;
        true
    }

    fn typed_prefix(&self, document: &Document) -> Option<String> {
        let (span, _) = self.completions(document)?;
        Some(document.rope().string(Span::new(span.start, document.cursor())))
    }

    fn is_whole_word(&self, document: &Document) -> bool {
        let Some((typed, (_, items))) = self.typed_prefix(document).zip(self.completions(document))
        else {
            return false;
        };
        let has_it =
            |item: &Completion| item.label.split([' ', '(', '[']).any(|word| word == typed);
        Keyword::from_text(&typed).is_some() || items.iter().any(has_it)
    }

    /// The index of the item that a key accepts, if any.
    pub fn item_for_key(&self, key: Key, document: &Document) -> Option<usize> {
        let (_, items) = self.completions(document)?;
        let typed = self.typed_prefix(document)?;
        let continues = |item: &Completion| {
            item.label.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(&typed))
        };
        // Keys can come faster than the list follows them.
        let is_current = self.completions.as_ref()?.0 == document.revision();
        let index =
            if is_current { self.list.selected } else { items.iter().position(continues)? };
        let item = items.get(index).filter(|item| item.snippet.text != typed)?;
        let is_plain = is_current
            && typed.len() >= MIN_ENTER_PREFIX
            && continues(item)
            && !self.is_whole_word(document);
        let is_chosen = self.is_explicit && (index > 0 || !self.is_whole_word(document));
        (key == Key::Tab || (key == Key::Enter && (is_chosen || is_plain))).then_some(index)
    }

    /// Inserts an item, as one undo step. Returns its tab stops, if it has several.
    pub fn accept(
        &self,
        index: usize,
        document: &mut Document,
        closers: &mut Closers,
    ) -> Option<TabStops> {
        let (span, items) = self.completions(document)?;
        let snippet = &items.get(index)?.snippet;
        let place = |stop: &Span| Span::new(span.start + stop.start, span.start + stop.end);
        let mut stops: Vec<_> = snippet.tab_stops.iter().map(place).collect();
        let end = Span::at(span.start + snippet.text.len());
        // Tab leads out of brackets, but not out of a block, where it is needed to indent.
        if stops.is_empty() || (!snippet.text.contains('\n') && stops.last() != Some(&end)) {
            stops.push(end);
        }
        let edit = TextEdit::replace(span, snippet.text.as_str());
        document.edit(&[edit], EditKind::Command, Some(Selection::of(stops[0]))).then_some(())?;
        let stops = TabStops::new(stops, document);
        closers.add(document, Span::new(span.start, end.end));
        typing::align_closing_line(document);
        closers.remove_doubled_done(document);
        document.scroll_to_cursor();
        stops
    }

    /// Shows the popup. Returns its rectangle, and the item that was clicked.
    pub fn show(
        &mut self,
        ui: &Ui,
        editor: Id,
        cx: &PaintContext,
        language: Language,
    ) -> Option<(Rect, Option<usize>)> {
        let takes = |key| self.item_for_key(key, cx.document).is_some();
        let keys = match (takes(Key::Tab), takes(Key::Enter)) {
            (_, true) => Some("editor-take-with-enter"),
            (true, false) => Some("editor-take-with-tab"),
            (false, false) => None,
        };
        let start = self.completions(cx.document)?.0.start;
        let anchor = cx.page.cursor_box(cx.document.cursor())?;
        let word = cx.page.cursor_box(start).filter(|word| word.top() == anchor.top());
        let anchor = word.unwrap_or(anchor).translate(vec2(-list::LABEL_START, 0.0));
        let id = editor.with("completions");
        let items = &self.completions.as_ref()?.1.items;
        let list = &mut self.list;
        let side = side(ui, anchor);
        let shown = popups::show_popup(ui, id.with("frame"), anchor, side, |ui| {
            ui.set_max_width(WIDTH);
            // The list stays next to the word, so that it does not move with the help's height.
            let help = items.get(list.selected).and_then(|item| item.help.as_ref());
            let has_help = help.is_some() || keys.is_some();
            if has_help && side == Side::Above {
                show_help(ui, help, keys, language);
                ui.separator();
            }
            let name = tr!(language, "editor-completions");
            let size = vec2(WIDTH, list::height(items.len()));
            let clicked =
                list.show(ui, (id, &name), size, items.len(), |ui, row| list_item(ui, &items[row]));
            accessibility::set_active_descendant(ui.ctx(), editor, list.selected_id(id));
            if has_help && side == Side::Below {
                ui.separator();
                show_help(ui, help, keys, language);
            }
            clicked
        });
        Some((shown.response.rect, shown.inner))
    }
}

/// Shows the selected item's help, and a hint about the keys that accept it. `keys` is the hint's
/// message id.
fn show_help(ui: &mut Ui, help: Option<&Message>, keys: Option<&'static str>, language: Language) {
    let palette = theme::palette(ui);
    if let Some(help) = help {
        widgets::prose(ui, &help.text(language), palette.text);
    }
    if let Some(keys) = keys {
        ui.label(RichText::new(tr!(language, keys)).color(palette.text_weak));
    }
}

/// The side of the line that the popup goes on. It assumes the tallest list, so that the list does
/// not jump as it narrows.
pub fn side(ui: &Ui, line: Rect) -> Side {
    Side::with_room(ui, line, list::height(list::PAGE) + HELP_HEIGHT)
}

/// The start of the word whose end the cursor is at, if that could be a keyword or a name.
pub fn word_start(document: &Document) -> Option<usize> {
    let text = document.rope();
    let cursor = document.cursor();
    let near = text.string(Span::new(cursor.saturating_sub(motion::LONG_LINE), cursor));
    let word = &near[near.trim_end_matches(motion::is_word_char).len()..];
    let goes_on = text
        .slice_span(Span::new(cursor, usize::MAX))
        .chars()
        .next()
        .is_some_and(motion::is_word_char);
    (word.starts_with(char::is_alphabetic) && !goes_on).then(|| cursor - word.len())
}

/// Whether the cursor stands one space after a word that only a few others can follow.
pub fn follows_trigger_keyword(document: &Document) -> bool {
    use Keyword::{As, Import, Is, Move, Next, Shoot, Use};
    let text = document.rope();
    let cursor = document.cursor();
    let near = text.string(Span::new(cursor.saturating_sub(2 * "import ".len()), cursor));
    let word =
        near.strip_suffix(' ').and_then(|near| near.rsplit(|c| !motion::is_word_char(c)).next());
    cursor == text.line_span_at(cursor).end
        && matches!(
            word.and_then(Keyword::from_text),
            Some(As | Import | Is | Move | Next | Shoot | Use)
        )
}

fn list_item(ui: &Ui, item: &Completion) -> ListItem {
    let (icon, token) = match item.kind {
        CompletionKind::Keyword => (Icon::KeyRound, HighlightKind::Keyword),
        CompletionKind::Template => (Icon::Blocks, HighlightKind::Keyword),
        CompletionKind::Variable => (Icon::Box, HighlightKind::Sensor),
        CompletionKind::Function => (Icon::Parentheses, HighlightKind::Function),
        CompletionKind::Input => (Icon::Eye, HighlightKind::Sensor),
        CompletionKind::Value => (Icon::Diamond, HighlightKind::Constant),
        CompletionKind::Action => (Icon::Footprints, HighlightKind::Action),
        CompletionKind::Type => (Icon::Shapes, HighlightKind::Type),
        CompletionKind::File => (Icon::Map, HighlightKind::Constant),
    };
    let mark = ItemIcon::Icon(icon, code::color(theme::palette(ui), token));
    let [label, detail] = [&item.label, &item.detail].map(|text| list::truncated(text));
    ListItem { icon: mark, label: highlight(ui, label), detail: detail.to_owned() }
}
