use super::bundled_programs;
use crate::assist::{AssistError, format};
use crate::source::{Source, apply_edits};
use crate::syntax::lex;

/// The tokens and the comments, in order.
fn pieces(text: &str) -> Vec<&str> {
    let lexed = lex(text);
    let mut spans: Vec<_> =
        lexed.tokens.iter().map(|token| token.span).chain(lexed.comments).collect();
    spans.sort();
    spans.into_iter().map(|span| &text[span.range()]).collect()
}

/// Formats a text, and asserts that only white space changed and that a second pass changes
/// nothing.
#[track_caller]
pub fn formatted(text: &str) -> Result<String, AssistError> {
    let tidy = apply_edits(text, &format(&Source::in_memory("test", text))?);
    assert_eq!(pieces(&tidy), pieces(text), "{text}");
    let again = apply_edits(&tidy, &format(&Source::in_memory("test", &tidy)).unwrap());
    assert!(again == tidy, "{text}\nbecame\n{tidy}\nand then\n{again}");
    Ok(tidy)
}

/// Asserts how instructions are formatted inside a world's default clause.
#[track_caller]
fn body(written: &str, wanted: &str) {
    let tidy = formatted(&format!("declare and retain\nby default do\n{written}\ndone")).unwrap();
    let indent = |line: &str| if line.is_empty() { "\n".into() } else { format!("    {line}\n") };
    let wanted: String = wanted.lines().map(indent).collect();
    assert_eq!(tidy, format!("declare and retain\nby default do\n{wanted}done\n"));
}

#[test]
fn a_program_on_one_line_is_laid_out() {
    let written = "declare and retain import a.wld n as integer ; m as square [2,3];\
        f as function (a as integer,b as square):integer declare local c as integer; do \
        while a>0 do set a to a-1 done return a ; done when your turn when not(n=-1)do \
        if graal  is north then set m[0,- 1]to rock next do nothing else skip done done \
        by default do next move east done";
    let wanted = "\
declare and retain
    import a.wld
    n as integer;
    m as square[2, 3];

    f as function(a as integer, b as square): integer
    declare local c as integer;
    do
        while a > 0 do
            set a to a - 1
        done
        return a;
    done

when your turn
    when not (n = -1) do
        if graal is north then
            set m[0, -1] to rock
            next do nothing
        else
            skip
        done
    done
    by default do next move east done
";
    assert_eq!(formatted(written).unwrap(), wanted);
}

#[test]
fn a_file_keeps_its_own_step() {
    for step in ["  ", "   ", "\t"] {
        let text = |stray: &str| {
            format!(
                "declare and retain\n{step}a as integer;\n{step}b as integer;\nby default do\n{stray}skip\ndone\n"
            )
        };
        assert_eq!(formatted(&text("    ")).unwrap(), text(step));
    }
}

#[test]
fn blank_lines_group_but_do_not_pad() {
    body("\n\nskip  \n\n\n\u{a0}skip\n\n", "skip\n\nskip");
}

#[test]
fn comments_stay_where_they_were_written() {
    body(
        "skip   // a\n      // b\n/* c */ skip/* d */skip\n// e",
        "skip   // a\n// b\n/* c */ skip /* d */\nskip\n// e",
    );
    body("compute f(/* a */1 // b\n, 2 /* c */)", "compute f(/* a */ 1 // b\n        , 2 /* c */)");
    body("while true // a\n      do skip done", "while true // a\ndo\n    skip\ndone");
    body(
        "if true then\nskip\n  // a\n// b\nelse\nskip\ndone",
        "if true then\n    skip\n    // a\n// b\nelse\n    skip\ndone",
    );
    let ends = "\n\n /* a\n  b */ declare and retain by default do skip done // c\n\n\n // d";
    let wanted = "/* a\n  b */\ndeclare and retain\n\nby default do\n    skip\ndone // c\n\n// d\n";
    assert_eq!(formatted(ends).unwrap(), wanted);
}

#[test]
fn the_authors_breaks_stay_inside_expressions_only() {
    body(
        "if a and\nb\nor grid\nsize > 1\nthen skip done",
        "if a and\n        b\n        or grid size > 1 then\n    skip\ndone",
    );
    body("if a then  skip else skip done", "if a then skip else skip done");
}

#[test]
fn a_long_line_breaks_where_it_is_loosest() {
    let one = "arena[longitude + 1, latitude + 1] = rock";
    let two = "arena[longitude - 1, latitude] = vines";
    body(
        &format!("if {one} or {two} then skip done"),
        &format!("if {one}\n        or {two} then\n    skip\ndone"),
    );
    let sum =
        format!("declare and retain by default do compute 1{} done", " + f(1, 2)".repeat(500));
    assert!(formatted(&sum).unwrap().lines().all(|line| line.len() <= 80 && !line.ends_with(',')));
}

#[test]
fn only_syntax_errors_stop_it() {
    body("set unknown to 1+true", "set unknown to 1 + true");
    let refusal = formatted("declare and retain\nby default do\nx := 1 done").unwrap_err();
    assert!(matches!(refusal, AssistError::Syntax(_, 3)), "{refusal:?}");
}

#[test]
fn a_result_past_the_size_limit_is_refused() {
    let open = "while true do ".repeat(40);
    let close = "done ".repeat(40);
    let text =
        format!("declare and retain by default do {open}{}{close}done", "skip ".repeat(110_000));
    assert_eq!(format(&Source::in_memory("test", text)), Err(AssistError::TooLong));
}

#[test]
fn the_bundled_programs_are_tidy() {
    let is_untidy =
        |source: &&Source| formatted(source.text()).is_ok_and(|tidy| tidy != source.text());
    let programs = bundled_programs();
    let untidy: Vec<_> = programs.iter().filter(is_untidy).map(Source::origin).collect();
    assert!(programs.len() > 50 && untidy.is_empty(), "run `pils fmt` on {untidy:?}");
}

#[test]
#[ignore = "needs PILS_CORPUS"]
fn the_corpus_is_formatted_unless_its_syntax_is_wrong() {
    let mut pending = vec![std::path::PathBuf::from(std::env::var("PILS_CORPUS").unwrap())];
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let source = Source::read(&path).unwrap();
                let is_valid = crate::check::compile(&source).program.is_some();
                assert!(formatted(source.text()).is_ok() || !is_valid, "{path:?}");
            }
        }
    }
}
