//! The folder `mistakes` of a corpus, whose `cases.tsv` gives each file's line and severity, and
//! that line as it should be.

use std::path::PathBuf;

use super::*;

#[test]
#[ignore = "needs the folder of programs that PILS_CORPUS names"]
fn each_mistake_of_the_corpus_gets_its_message_first_and_a_fix_that_checks() {
    let folder =
        PathBuf::from(std::env::var_os("PILS_CORPUS").expect("PILS_CORPUS")).join("mistakes");
    let cases = std::fs::read_to_string(folder.join("cases.tsv")).unwrap();
    for case in cases.lines().skip(1) {
        let fields: Vec<_> = case.split('\t').collect();
        let source = Source::read(&folder.join(fields[0])).unwrap();
        let found = diagnostics(source.text());
        let severity = if found[0].is_error() { "error" } else { "warning" };
        let line = source.line_of(found[0].span.start).to_string();
        assert_eq!([line.as_str(), severity], fields[1..3], "{case}");
        assert_eq!(found.len(), 1, "{case}: {found:?}");

        let fixed = apply_edits(source.text(), found[0].edits());
        if found[0].fix.is_some() {
            check(&fixed, &[]);
        }
        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        if let Some(meant) = fields.get(4).filter(|meant| !meant.is_empty()) {
            assert!(words(&fixed).contains(meant), "{case}:\n{fixed}");
        }
    }
}
