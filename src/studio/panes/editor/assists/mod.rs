//! The window's side of the `assist` library: completion, signature help, hover, going to a name,
//! renaming, moving clauses and formatting.
//!
//! Keys and actions become requests to an [`AssistWorker`]. A response is used only if the text has
//! not changed since its request.

mod closers;
mod completion;
mod hover;
mod rename;
mod tab_stops;
mod worker;

use egui::{Context, Key, Modifiers, Ui};

pub use hover::show_hover;
pub use rename::RenamePrompt;
pub use worker::{AssistRequest, HoverInfo};

use self::closers::Closers;
use self::completion::CompletionPopup;
use self::tab_stops::TabStops;
use self::worker::{AssistResponse, AssistWorker};
use super::location_list::LocationList;
use super::paint::PaintContext;
use super::popups::Side;
use super::text_area::Click;
use super::{Editor, motion, prompt_bar};
use crate::assist::{ClauseMove, Signature};
use crate::i18n::{Language, msg};
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, RopeExt, Selection};

/// A text's revision and its selection, at one time.
type TextState = (Revision, Selection);

fn text_state(document: &Document) -> TextState {
    (document.revision(), document.selection())
}

/// The state of the editor's assists: completion, tab stops, closers, signature help and hover.
#[derive(Default)]
pub struct Assists {
    worker: AssistWorker,
    completion: Option<CompletionPopup>,
    /// The start of the word whose completion was dismissed with Escape.
    dismissed: Option<usize>,
    tab_stops: Option<TabStops>,
    closers: Closers,
    signature: Option<SignatureHelp>,
    hover: Option<(Revision, HoverInfo)>,
    hover_request: Option<(Revision, usize)>,
}

/// The state of signature help. It is requested again whenever the cursor moves, until the cursor
/// leaves the brackets.
#[derive(Default)]
struct SignatureHelp {
    requested_at: Option<TextState>,
    found: Option<Signature>,
    /// Whether the user asked for it. If so, a notice says when there is no signature.
    is_explicit: bool,
}

impl Assists {
    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Whether a command that was given is still being worked out.
    pub fn has_pending_command(&self) -> bool {
        self.worker.has_pending_command()
    }

    /// Makes later keys wait for the completions of what has just been typed.
    pub fn await_completions(&mut self) {
        if self.completion.is_some() {
            self.worker.mark_as_command();
        }
    }

    /// The span whose problems are hidden because it is still being typed: the lines of the word
    /// being completed, or of the template being filled in. It extends to the next word, where the
    /// error is often reported.
    pub fn unfinished_span(&self, document: &Document) -> Option<Span> {
        const FURTHEST: usize = 200;
        let text = document.rope();
        let cursor = Span::at(document.cursor());
        let word = self.is_completing().then_some(cursor);
        let places = self.tab_stops.as_ref().map(TabStops::extent).or(word)?;
        let lines = text.line_span_at(places.start).to(text.line_span_at(places.end));
        let after = text.slice_span(Span::new(lines.end, lines.end + FURTHEST)).bytes();
        Some(Span::new(lines.start, lines.end + after.take_while(u8::is_ascii_whitespace).count()))
    }

    fn is_completing(&self) -> bool {
        self.completion.as_ref().is_some_and(CompletionPopup::is_open)
    }

    /// Whether Escape has something to close.
    fn is_open(&self) -> bool {
        self.is_completing()
            || self.signature.as_ref().is_some_and(|help| help.found.is_some())
            || self.tab_stops.is_some()
    }

    pub fn close_popups(&mut self) {
        self.completion = None;
        self.signature = None;
    }

    pub fn finish_typing(&mut self) {
        self.close_popups();
        self.tab_stops = None;
    }

    pub fn request(&mut self, document: &Document, request: AssistRequest) {
        self.worker.request(document, request, document.cursor());
    }

    pub fn complete(&mut self, document: &Document) {
        self.completion = Some(CompletionPopup::new(document, true));
        self.request(document, AssistRequest::Completions);
    }

    pub fn show_signature(&mut self) {
        self.signature = Some(SignatureHelp { is_explicit: true, ..SignatureHelp::default() });
    }

    /// Closes the completion if anything but typing changed the text or selection, and updates the
    /// tab stops and the closers.
    pub fn update(&mut self, document: &Document) {
        self.completion.take_if(|popup| popup.expected_state != text_state(document));
        self.tab_stops = self.tab_stops.take().and_then(|stops| stops.update(document));
        self.closers.update(document);
    }

    /// Types a text at the cursor, over what a template or a bracket has already written there.
    pub fn type_text(&mut self, text: &str, document: &mut Document) {
        if text == "," && self.tab_stops.as_ref().is_some_and(|stops| stops.is_at_comma(document)) {
            self.tab_stops = self.tab_stops.take().and_then(|stops| stops.pass_comma(document));
        } else {
            self.closers.type_text(text, document);
        }
    }

    /// Triggers completion and signature help after a key. `text` is what it typed, or `None` if it
    /// erased.
    pub fn on_typed(&mut self, text: Option<&str>, document: &Document) {
        let mut characters = text.unwrap_or_default().chars();
        let key = characters.next().filter(|_| characters.next().is_none());
        if document.companion().is_some() {
            return;
        }
        if matches!(key, Some('(' | '[' | ',')) {
            self.signature.get_or_insert_default();
        }
        let start = completion::word_start(document);
        self.dismissed.take_if(|dismissed| Some(*dismissed) != start);
        let goes_on = key.map_or(text.is_none() && self.completion.is_some(), motion::is_word_char);
        let is_invited = key == Some(' ') && completion::follows_trigger_keyword(document);
        if is_invited || (goes_on && start.is_some() && self.dismissed.is_none()) {
            let popup =
                self.completion.get_or_insert_with(|| CompletionPopup::new(document, false));
            popup.expected_state = text_state(document);
            self.request(document, AssistRequest::Completions);
        }
        self.update(document);
    }

    /// Handles a key for the popups and the tab stops. Returns whether it was consumed.
    pub fn handle_key(&mut self, key: Key, held: Modifiers, document: &mut Document) -> bool {
        if let Some(popup) =
            self.completion.as_mut().filter(|open| held.is_none() && open.is_open())
        {
            if popup.navigate(key, document) {
                return true;
            } else if let Some(index) = popup.item_for_key(key, document) {
                self.accept(index, document);
                return true;
            } else if key == Key::Escape {
                self.completion = None;
                self.dismissed = completion::word_start(document);
                return true;
            }
        }
        match key {
            Key::Tab if self.tab_stops.is_some() && (held.is_none() || held.shift_only()) => {
                self.tab_stops =
                    self.tab_stops.take().and_then(|stops| stops.jump(!held.shift, document));
            }
            Key::Enter
                if held.is_none()
                    && self
                        .tab_stops
                        .as_ref()
                        .is_some_and(|stops| stops.is_head_typed(document)) =>
            {
                self.tab_stops = self.tab_stops.take().and_then(|stops| stops.pass_head(document));
            }
            Key::Escape if self.is_open() => {
                self.signature = None;
                self.tab_stops = None;
            }
            _ => return false,
        }
        true
    }

    /// Inserts a completion. A word that is completed inside a template keeps the template's tab
    /// stops.
    pub fn accept(&mut self, index: usize, document: &mut Document) {
        let popup = self.completion.take();
        let stops = popup.and_then(|popup| popup.accept(index, document, &mut self.closers));
        self.tab_stops =
            match (self.tab_stops.take().and_then(|outer| outer.update(document)), stops) {
                (Some(outer), Some(inner)) => Some(inner.chain(&outer)),
                (outer, inner) => inner.or(outer),
            };
        self.signature.get_or_insert_default();
    }

    /// The tab stops that Tab has yet to reach.
    pub fn remaining_tab_stops(&self) -> Vec<Span> {
        self.tab_stops.as_ref().map(|stops| stops.remaining().to_vec()).unwrap_or_default()
    }

    /// The hover information of the word that was last hovered, unless the text has changed.
    pub fn hover(&self, document: &Document) -> Option<HoverInfo> {
        let known = self.hover.as_ref().filter(|(revision, _)| *revision == document.revision());
        known.map(|(_, hover_info)| hover_info.clone())
    }

    /// Requests the signature and the hover that this frame needs, and starts the worker.
    pub fn send_requests(&mut self, ctx: &Context, document: &Document, hovered: Option<usize>) {
        self.signature.take_if(|_| document.companion().is_some());
        let now = Some(text_state(document));
        if let Some(help) = self.signature.as_mut().filter(|help| help.requested_at != now) {
            help.requested_at = now;
            self.request(document, AssistRequest::Signature);
        }
        if let Some(offset) = hovered.filter(|_| document.companion().is_none()) {
            let place = Some((document.revision(), offset));
            if std::mem::replace(&mut self.hover_request, place) != place {
                self.worker.request(document, AssistRequest::Hover, offset);
            }
        }
        self.worker.start(ctx);
    }
}

impl Editor {
    /// Whether a response or a held key is still pending.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.assists.is_busy() || self.type_ahead.is_some()
    }

    /// Applies the worker's responses. Returns the name of an imported world to open, if any.
    pub(super) fn apply_responses(&mut self, document: &mut Document) -> Option<String> {
        self.assists.update(document);
        let revision = document.revision();
        let mut import = None;
        for response in self.assists.worker.poll(document) {
            match response {
                _ if document.revision() != revision => break,
                AssistResponse::Import(name) => import = Some(name),
                response => self.apply_response(response, document),
            }
        }
        import
    }

    fn apply_response(&mut self, response: AssistResponse, document: &mut Document) {
        let assists = &mut self.assists;
        match response {
            AssistResponse::Completions(offset, offer) => {
                let popup = assists.completion.as_mut().filter(|_| offset == document.cursor());
                let is_vain = popup.is_some_and(|open| {
                    !open.set_completions(document, offer) && open.is_requested(document)
                });
                if is_vain {
                    assists.completion = None;
                    self.show_notice(document, msg!("editor-no-completions"));
                }
            }
            AssistResponse::Signature(Some(found)) => {
                if let Some(help) = &mut assists.signature {
                    help.found = Some(found);
                    help.is_explicit = false;
                }
            }
            AssistResponse::Signature(None) => {
                if assists.signature.take().is_some_and(|help| help.is_explicit) {
                    self.show_notice(document, msg!("editor-no-signature"));
                }
            }
            AssistResponse::Hover(found) => {
                assists.hover = found.map(|it| (document.revision(), it))
            }
            AssistResponse::Location(span) => document.reveal(span),
            AssistResponse::Import(_) => {}
            AssistResponse::Uses(uses) => {
                let mut places = LocationList::default();
                places.set(document.revision(), uses);
                self.open_prompt(prompt_bar::Prompt::Uses(places));
            }
            AssistResponse::Renameable(span, uses) => {
                self.open_prompt(prompt_bar::Prompt::Rename(RenamePrompt::new(
                    document, span, uses,
                )));
            }
            AssistResponse::Renamed(outcome) => match (self.prompt_bar.rename_prompt(), outcome) {
                (Some(_), Ok(edits)) => {
                    document.apply(&edits);
                    self.prompt_bar.close();
                    self.focus();
                }
                (Some(rename), Err(refusal)) => rename.refusal = Some(refusal),
                (None, _) => {}
            },
            AssistResponse::Moved(moved) => self.move_clause(&moved, document),
            AssistResponse::Formatted(edits) if edits.is_empty() => {
                self.show_notice(document, msg!("editor-tidy"))
            }
            AssistResponse::Formatted(edits) => {
                document.apply(&edits);
                document.scroll_to_cursor();
            }
            AssistResponse::Notice(message) => self.show_notice(document, message),
        }
    }

    /// Applies the move of a clause. Both clauses keep their breakpoints and their folds.
    fn move_clause(&mut self, moved: &ClauseMove, document: &mut Document) {
        let folds = &mut self.view(document).folds;
        if let Some(place) = document.apply_move(&moved.edits, moved.cursor) {
            folds.remap(document, place);
            document.scroll_to_cursor();
        }
    }

    pub(super) fn submit_rename(&mut self, document: &Document) {
        if let Some((name, offset)) =
            self.prompt_bar.rename_prompt().and_then(RenamePrompt::take_submitted)
        {
            self.assists.worker.request(document, AssistRequest::Rename(name), offset);
        }
    }

    /// Shows the completions and the signature, on opposite sides of the cursor's line.
    pub(super) fn show_assists(
        &mut self,
        ui: &Ui,
        cx: &PaintContext,
        language: Language,
    ) -> Option<Click> {
        let Assists { completion: popup, signature, .. } = &mut self.assists;
        let list = popup.as_mut().and_then(|open| open.show(ui, self.id, cx, language));
        let line = cx.page.cursor_box(cx.document.cursor())?;
        let is_room = list.is_none() || completion::side(ui, line) == Side::Below;
        let found = signature.as_ref().and_then(|help| help.found.as_ref()).filter(|_| is_room);
        self.popup_rects
            .extend(found.and_then(|found| hover::show_signature(ui, self.id, cx, found)));
        let (rect, clicked) = list?;
        self.popup_rects.push(rect);
        clicked.map(Click::Completion)
    }
}
