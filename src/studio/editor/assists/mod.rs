//! The window's side of the `assist` library: completion, signatures, meanings, going to a name,
//! renaming, moving clauses and formatting.
//!
//! Keys and actions become questions to the [`consultant`]'s worker. An answer is used only if the
//! text is still the one that it is about.

mod completion;
mod consultant;
mod meaning;
mod rename;
mod template;

use egui::{Context, Key, Modifiers, Ui};

pub use consultant::{Meaning, Question};
pub use meaning::show_hover;
pub use rename::Rename;

use self::completion::Completer;
use self::consultant::{Answer, Consultant};
use self::template::Stops;
use super::paint::Scene;
use super::places::Places;
use super::popups::Side;
use super::surface::Click;
use super::{Editor, bar, motion};
use crate::assist::{Moved, Signature};
use crate::source::Span;
use crate::studio::documents::{Document, Lines, Revision, Selection};
use crate::words::{Language, msg};

/// A text and its selection, at one time.
type State = (Revision, Selection);

fn state(document: &Document) -> State {
    (document.revision(), document.selection())
}

#[derive(Default)]
pub struct Assists {
    consultant: Consultant,
    completer: Option<Completer>,
    /// Where the word starts whose completion Escape sent away.
    dismissed: Option<usize>,
    stops: Option<Stops>,
    signature: Option<SignatureHelp>,
    meaning: Option<(Revision, Meaning)>,
    asked_meaning: Option<(Revision, usize)>,
}

/// It is asked for again whenever the cursor moves, until the cursor leaves the brackets.
#[derive(Default)]
struct SignatureHelp {
    asked: Option<State>,
    found: Option<Signature>,
    /// It then says so if there is none.
    is_wanted: bool,
}

impl Assists {
    pub fn is_busy(&self) -> bool {
        self.consultant.is_busy()
    }

    /// Whether a command that was given is still being worked out.
    pub fn owes_answer(&self) -> bool {
        self.consultant.owes_answer()
    }

    /// Makes the list for what has just been typed an answer that is owed.
    pub fn await_completions(&mut self) {
        if self.completer.is_some() {
            self.consultant.insist();
        }
    }

    /// The lines of the word being completed, or of the template being filled in, up to the word
    /// after them, which often gets the blame. What is not finished is not yet a mistake.
    pub fn unfinished(&self, document: &Document) -> Option<Span> {
        const FURTHEST: usize = 200;
        let (text, cursor) = (document.rope(), Span::at(document.cursor()));
        let word = self.is_completing().then_some(cursor);
        let places = self.stops.as_ref().map(Stops::extent).or(word)?;
        let lines = text.line_around(places.start).to(text.line_around(places.end));
        let after = text.part(Span::new(lines.end, lines.end + FURTHEST)).bytes();
        Some(Span::new(lines.start, lines.end + after.take_while(u8::is_ascii_whitespace).count()))
    }

    fn is_completing(&self) -> bool {
        self.completer.as_ref().is_some_and(Completer::is_open)
    }

    /// Whether Escape has something to close.
    fn is_open(&self) -> bool {
        self.is_completing()
            || self.signature.as_ref().is_some_and(|help| help.found.is_some())
            || self.stops.is_some()
    }

    pub fn close_popups(&mut self) {
        (self.completer, self.signature) = (None, None);
    }

    pub fn ask(&mut self, document: &Document, question: Question) {
        self.consultant.ask(document, question, document.cursor());
    }

    pub fn complete(&mut self, document: &Document) {
        self.completer = Some(Completer::new(document, true));
        self.ask(document, Question::Completions);
    }

    pub fn show_signature(&mut self) {
        self.signature = Some(SignatureHelp { is_wanted: true, ..SignatureHelp::default() });
    }

    /// Drops what the last changes, which were not typing, have put out of date.
    pub fn follow(&mut self, document: &Document) {
        self.completer.take_if(|completer| completer.at != state(document));
        self.stops = self.stops.take().and_then(|stops| stops.follow(document));
    }

    /// After a key that typed this text, or that erased if there is none.
    pub fn typed(&mut self, text: Option<&str>, document: &Document) {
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
        let goes_on = key.map_or(text.is_none() && self.completer.is_some(), motion::is_word);
        let is_invited = key == Some(' ') && completion::follows_invitation(document);
        if is_invited || (goes_on && start.is_some() && self.dismissed.is_none()) {
            let completer = self.completer.get_or_insert_with(|| Completer::new(document, false));
            completer.at = state(document);
            self.ask(document, Question::Completions);
        }
        self.follow(document);
    }

    /// Says whether it took the key.
    pub fn press(&mut self, key: Key, held: Modifiers, document: &mut Document) -> bool {
        if let Some(completer) =
            self.completer.as_mut().filter(|open| held.is_none() && open.is_open())
        {
            if completer.step(key, document) {
                return true;
            } else if let Some(index) = completer.choice(key, document) {
                self.accept(index, document);
                return true;
            } else if key == Key::Escape {
                (self.completer, self.dismissed) = (None, completion::word_start(document));
                return true;
            }
        }
        match key {
            Key::Tab if self.stops.is_some() && (held.is_none() || held.shift_only()) => {
                self.stops = self.stops.take().and_then(|stops| stops.go(!held.shift, document));
            }
            Key::Escape if self.is_open() => (self.signature, self.stops) = (None, None),
            _ => return false,
        }
        true
    }

    /// A word that is completed inside a template leaves the template's stops as they are.
    pub fn accept(&mut self, index: usize, document: &mut Document) {
        let stops = self.completer.take().and_then(|completer| completer.accept(index, document));
        self.stops = match (self.stops.take().and_then(|outer| outer.follow(document)), stops) {
            (Some(outer), Some(inner)) => Some(inner.then(&outer)),
            (outer, inner) => inner.or(outer),
        };
        self.signature.get_or_insert_default();
    }

    /// The places of a template that Tab has yet to reach.
    pub fn stops(&self) -> Vec<Span> {
        self.stops.as_ref().map(|stops| stops.ahead().to_vec()).unwrap_or_default()
    }

    /// That of the word that was last pointed at.
    pub fn meaning(&self, document: &Document) -> Option<Meaning> {
        let known = self.meaning.as_ref().filter(|(revision, _)| *revision == document.revision());
        known.map(|(_, meaning)| meaning.clone())
    }

    /// Asks what the frame has made worth asking.
    pub fn consult(&mut self, ctx: &Context, document: &Document, pointed: Option<usize>) {
        self.signature.take_if(|_| document.companion().is_some());
        let now = Some(state(document));
        if let Some(help) = self.signature.as_mut().filter(|help| help.asked != now) {
            help.asked = now;
            self.ask(document, Question::Signature);
        }
        if let Some(offset) = pointed.filter(|_| document.companion().is_none()) {
            let place = Some((document.revision(), offset));
            if std::mem::replace(&mut self.asked_meaning, place) != place {
                self.consultant.ask(document, Question::Meaning, offset);
            }
        }
        self.consultant.start(ctx);
    }
}

impl Editor {
    /// Whether an answer is still to come.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.assists.is_busy() || self.ahead.is_some()
    }

    /// Gives the world that is to be opened, by the name in its `import`.
    pub(super) fn take_answers(&mut self, document: &mut Document) -> Option<String> {
        self.assists.follow(document);
        let (revision, mut import) = (document.revision(), None);
        for answer in self.assists.consultant.poll(document) {
            match answer {
                _ if document.revision() != revision => break,
                Answer::Import(name) => import = Some(name),
                answer => self.take_answer(answer, document),
            }
        }
        import
    }

    fn take_answer(&mut self, answer: Answer, document: &mut Document) {
        let assists = &mut self.assists;
        match answer {
            Answer::Completions(offset, offer) => {
                let completer = assists.completer.as_mut().filter(|_| offset == document.cursor());
                let is_vain = completer
                    .is_some_and(|open| !open.take(document, offer) && open.is_asked(document));
                if is_vain {
                    assists.completer = None;
                    self.tell(document, msg!("editor-no-completions"));
                }
            }
            Answer::Signature(Some(found)) => {
                if let Some(help) = &mut assists.signature {
                    (help.found, help.is_wanted) = (Some(found), false);
                }
            }
            Answer::Signature(None) => {
                if assists.signature.take().is_some_and(|help| help.is_wanted) {
                    self.tell(document, msg!("editor-no-signature"));
                }
            }
            Answer::Meaning(found) => assists.meaning = found.map(|it| (document.revision(), it)),
            Answer::Place(span) => document.reveal(span),
            Answer::Import(_) => {}
            Answer::Uses(uses) => {
                let mut places = Places::default();
                places.set(document.revision(), uses);
                self.ask(bar::Question::Uses(places));
            }
            Answer::Renameable(span, uses) => {
                self.ask(bar::Question::Rename(Rename::new(document, span, uses)));
            }
            Answer::Renamed(outcome) => match (self.bar.rename(), outcome) {
                (Some(_), Ok(edits)) => {
                    document.apply(&edits);
                    self.bar.close();
                    self.focus();
                }
                (Some(rename), Err(refusal)) => rename.refusal = Some(refusal),
                (None, _) => {}
            },
            Answer::Moved(moved) => self.move_clause(&moved, document),
            Answer::Formatted(edits) if edits.is_empty() => {
                self.tell(document, msg!("editor-tidy"))
            }
            Answer::Formatted(edits) => {
                document.apply(&edits);
                document.scroll_to_cursor();
            }
            Answer::Notice(message) => self.tell(document, message),
        }
    }

    /// Both clauses keep their breakpoints and their folds.
    fn move_clause(&mut self, moved: &Moved, document: &mut Document) {
        let folds = &mut self.view(document).folds;
        if let Some(place) = document.rearrange(&moved.edits, moved.cursor) {
            folds.carry(document, place);
            document.scroll_to_cursor();
        }
    }

    pub(super) fn submit_rename(&mut self, document: &Document) {
        if let Some((name, offset)) = self.bar.rename().and_then(Rename::take_submitted) {
            self.assists.consultant.ask(document, Question::Rename(name), offset);
        }
    }

    /// The completions and the signature, which take the two sides of the cursor's line.
    pub(super) fn show_assists(
        &mut self,
        ui: &Ui,
        scene: &Scene,
        language: Language,
    ) -> Option<Click> {
        let Assists { completer, signature, .. } = &mut self.assists;
        let list = completer.as_mut().and_then(|open| open.show(ui, self.id, scene, language));
        let line = scene.page.cursor_box(scene.document.cursor())?;
        let is_room = list.is_none() || completion::side(ui, line) == Side::Below;
        let found = signature.as_ref().and_then(|help| help.found.as_ref()).filter(|_| is_room);
        self.floating
            .extend(found.and_then(|found| meaning::show_signature(ui, self.id, scene, found)));
        let (rect, clicked) = list?;
        self.floating.push(rect);
        clicked.map(Click::Completion)
    }
}
