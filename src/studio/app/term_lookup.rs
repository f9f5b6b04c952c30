//! Finds the word of PILS that is under the cursor, for the reference to open at.

use egui::Context;

use crate::assist::{Analysis, Term};
use crate::source::Source;
use crate::studio::model::documents::{Document, RopeExt, Snapshot};
use crate::studio::model::task::Task;

/// How much is analysed on each side of the cursor, in bytes. An analysis can take 100 times its
/// text's memory.
const MARGIN: usize = 1 << 20;

/// The background search for the term at the cursor.
#[derive(Default)]
pub struct TermLookup(Task<(), Option<Term>>);

impl TermLookup {
    pub fn start(&mut self, context: &Context, document: &Document) {
        let snapshot = document.snapshot();
        let cursor = document.cursor();
        self.0.start(context, (), move |_| Some(term_at(&snapshot, cursor)));
    }

    /// The term that was found, once.
    pub fn take(&mut self) -> Option<Term> {
        self.0.take().flatten()
    }
}

fn term_at(snapshot: &Snapshot, offset: usize) -> Option<Term> {
    let source = snapshot.source();
    let start = snapshot.rope.floor_boundary(offset.saturating_sub(MARGIN));
    let end = snapshot.rope.floor_boundary(offset + MARGIN);
    let excerpt = Source::new(source.origin().clone(), source.text().get(start..end)?);
    Analysis::new(&excerpt).term(offset - start)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::FileFormat;
    use crate::studio::model::documents::Storage;

    #[test]
    fn a_term_is_found_at_the_end_of_a_long_text() {
        let term_after = |comments: usize| {
            let text = format!(
                "declare and retain\n{}when your turn by default do while true do skip done done",
                "// Un été à l’île.\n".repeat(comments)
            );
            let storage = Storage::Untitled("a.b314".to_owned());
            let document = Document::new(storage, &text, FileFormat::default());
            term_at(&document.snapshot(), text.find("hile").unwrap())
        };
        assert!(term_after(0).is_some());
        assert_eq!(term_after(60_000), term_after(0));
    }
}
