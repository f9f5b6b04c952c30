use super::at;
use crate::assist::{AssistError, MoveDirection};
use crate::source::apply_edits;

fn renamed(marked: &str, new: &str) -> Result<String, AssistError> {
    let (analysis, offset) = at(marked);
    Ok(apply_edits(analysis.source().text(), &analysis.rename(offset, new)?))
}

fn world(declarations: &str, body: &str) -> String {
    format!("declare and retain {declarations}\nby default do {body} done")
}

#[test]
fn rename_changes_one_name_and_no_namesake() {
    let text = |global: &str, cursor: &str| {
        let function = "f as function(a as integer): integer do set f to a done // a";
        world(
            &format!("{cursor}{global} as integer; {function}"),
            &format!("set {global} to f({global})"),
        )
    };
    assert_eq!(renamed(&text("a", "¦"), " total "), Ok(text("total", "")));
    let function = |name: &str| {
        format!(
            "{name} as function(): integer do set {name} to 1 done
            g as function(f as integer): void do compute {name}() + f done"
        )
    };
    let marked = world(&format!("¦{}", function("f")), "skip");
    assert_eq!(renamed(&marked, "one"), Ok(world(&function("one"), "skip")));
}

#[test]
fn rename_refuses_what_would_change_the_program() {
    let declarations = "a as integer; b as integer; seed as integer;
        f as function(p as integer): void declare local q as integer; do set q to a + p done";
    let refusal = |name: &str, new| {
        let marked = world(declarations, "set arena[0, 0] to fire compute f(b)");
        renamed(&marked.replacen(name, &format!("¦{name}"), 1), new).unwrap_err()
    };
    assert_eq!(refusal("a as", "life"), AssistError::Keyword("life".into()));
    for invalid in ["", "2a", "a b", "côté", "my_a", "a.wld"] {
        assert_eq!(refusal("a as", invalid), AssistError::InvalidName(invalid.into()));
    }
    assert_eq!(refusal("a as", "b"), AssistError::Clash("b".into(), 1));
    assert_eq!(refusal("a as", "f"), AssistError::Clash("f".into(), 2));
    assert_eq!(refusal("p as", "q"), AssistError::Clash("q".into(), 2));
    assert_eq!(refusal("p as", "f"), AssistError::Clash("f".into(), 2));
    assert_eq!(refusal("f as", "q"), AssistError::Clash("q".into(), 2));
    assert_eq!(refusal("a as", "p"), AssistError::Capture("p".into(), 2));
    assert_eq!(refusal("q as", "a"), AssistError::Capture("a".into(), 2));
    assert_eq!(refusal("b as", "fire"), AssistError::Capture("fire".into(), 3));
    assert_eq!(refusal("b as", "turnLimit"), AssistError::Reserved("turnLimit".into()));
    assert_eq!(refusal("q as", "arena"), AssistError::Reserved("arena".into()));
    assert_eq!(refusal("seed", "dice"), AssistError::Reserved("seed".into()));
    assert_eq!(refusal("arena", "board"), AssistError::Reserved("arena".into()));
    assert_eq!(refusal("fire", "hot"), AssistError::NotAName);
    assert_eq!(refusal("set", "put"), AssistError::NotAName);
    assert_eq!(renamed(&world("", "set ¦z to 1"), "y"), Err(AssistError::Undeclared("z".into())));
}

#[test]
fn rename_mends_names_that_are_mistakes() {
    let text = |name: &str, cursor: &str| {
        world(&format!("{cursor}{name} as integer;"), &format!("set {name} to {name} + ammo count"))
    };
    for wrong in ["côté", "count"] {
        assert_eq!(renamed(&text(wrong, "¦"), "side"), Ok(text("side", "")));
    }
}

fn moved(rules: &str, direction: MoveDirection) -> Result<String, AssistError> {
    const HEAD: &str = "declare and retain when your turn\n";
    let (analysis, offset) = at(&format!("{HEAD}{rules}"));
    let moved = analysis.move_clause(offset, direction)?;
    let mut text = apply_edits(analysis.source().text(), &moved.edits);
    text.insert(moved.cursor, '¦');
    Ok(text.split_off(HEAD.len()))
}

#[test]
fn a_clause_moves_with_its_comments() {
    let first = "  // One.\n  when life < 1 do\n    skip\n  done // End of one.\n";
    let second = "  /* Two. */\n  when life < 2 do sk¦ip done\n";
    let apart = "\n  // Apart.\n\n";
    let last = "  // Last.\n  by default do skip done";
    let before = [first, apart, second, last].concat();
    let after = [second, apart, first, last].concat();
    assert_eq!(moved(&before, MoveDirection::Up), Ok(after.clone()));
    assert_eq!(moved(&after, MoveDirection::Down), Ok(before.clone()));
    assert_eq!(moved(&before, MoveDirection::Down), Err(AssistError::DefaultIsLast));
    assert_eq!(moved(&after, MoveDirection::Up), Err(AssistError::FirstClause));
    let in_gap = before.replace('¦', "").replace("Apart", "Ap¦art");
    assert_eq!(moved(&in_gap, MoveDirection::Up), Err(AssistError::NotInClause));
}

#[test]
fn a_moved_comment_swallows_no_code() {
    let rules = "when true do skip done // one\nwhen ¦false do skip done by default do skip done";
    let wanted =
        "when ¦false do skip done\nwhen true do skip done // one\n by default do skip done";
    assert_eq!(moved(rules, MoveDirection::Up).unwrap(), wanted);
}

#[test]
fn a_clause_that_is_not_closed_stays() {
    let rules = "when true do\n  if true then skip\ndone\nwhen ¦false do skip done\nby default do skip done";
    assert_eq!(moved(rules, MoveDirection::Up), Err(AssistError::UnclosedClause(2)));
}
