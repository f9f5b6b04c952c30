use super::*;
use crate::words::Language;

#[test]
fn every_page_is_whole_and_has_a_code_of_its_own() {
    for found in pages() {
        assert!(std::ptr::eq(page(found.code).unwrap(), found), "{} has two pages", found.code);
        let [english, french] = Language::ALL.map(|language| found.paragraphs(language));
        assert!(!english.is_empty() && !french.is_empty() && english != french, "{}", found.code);
        let [wrong, right] = Side::BOTH.map(|side| found.example(side).text);
        assert_ne!(wrong, right, "{}", found.code);
    }
}
