//! What people bring from French and from other languages. Each habit is one error, in any place
//! and any layout, and its fix gives what was meant.

use super::*;
use Code::*;

const INSTRUCTIONS: &[(&str, Code, &str)] = &[
    (
        "si b alors\n  skip\nsinon\n  skip\nfin si",
        KeywordLanguage,
        "if b then\n  skip\nelse\n  skip\ndone",
    ),
    (
        "tant que b faire\n  set b to false\nfait",
        KeywordLanguage,
        "while b do\n  set b to false\ndone",
    ),
    ("mettre n à 1", KeywordLanguage, "set n to 1"),
    ("IF b THEN\n  skip\nDONE", KeywordCase, "if b then\n  skip\ndone"),
    ("Next Move North", KeywordCase, "next move north"),
    ("if b then\n  skip\nend if", KeywordSpelling, "if b then\n  skip\ndone"),
    ("iff b then skip else skip done", KeywordSpelling, "if b then skip else skip done"),
    ("if b thn\n  skip\ndone", KeywordSpelling, "if b then\n  skip\ndone"),
    ("st n to 1", KeywordSpelling, "set n to 1"),
    ("if (b) {\n  skip\n} else {\n  skip\n}", Braces, "if (b) then\n  skip\nelse\n  skip\ndone"),
    (
        "if b {\n  skip\n} else if b {\n  skip\n}",
        Braces,
        "if b then\n  skip\nelse if b then\n  skip\ndone done",
    ),
    ("if b then\n  skip\nelse:\n  skip\ndone", Expected, "if b then\n  skip\nelse\n  skip\ndone"),
    ("n = 1 then\n  skip\ndone", MissingWord, "if n = 1 then\n  skip\ndone"),
    ("n <- 1", ColonEquals, "set n to 1"),
    ("n++", MissingSet, "set n to n + 1"),
    ("row[1] -= n + 1", MissingSet, "set row[1] to row[1] - (n + 1)"),
    ("set n to 1,5", NoDecimals, "set n to 1"),
    ("set n to n mod 2", KeywordSpelling, "set n to n % 2"),
    ("set n to 2n", NameStartsWithDigit, "set n to 2 * n"),
    ("set n to n + 1)", Expected, "set n to n + 1"),
    ("set b to 1", TypeMismatch, "set b to true"),
    ("set b to ture", MisspeltName, "set b to true"),
    ("set row(1) to 2", WrongBrackets, "set row[1] to 2"),
    ("set n to row(1)", NotAFunction, "set n to row[1]"),
    ("set n to f[1]", FunctionAsVariable, "set n to f(1)"),
    ("compute p", FunctionAsVariable, "compute p()"),
    ("set stpes to stpes + 1", MisspeltName, "set steps to steps + 1"),
    ("move(north)", MissingNext, "next move north"),
    ("avancer nord", MissingNext, "next move north"),
    ("next north", KeywordSpelling, "next move north"),
    ("next do move to north", KeywordSpelling, "next move north"),
    ("next nothing", KeywordSpelling, "next do nothing"),
    ("next move “north”", NoText, "next move north"),
    ("move_north()", MissingNext, "next move north"),
    ("next useSoda", KeywordSpelling, "next use soda"),
    ("next shoot to the east", KeywordSpelling, "next shoot east"),
    ("next use radar", KeywordSpelling, "next use radio"),
    ("set n to -n", NegatedName, "set n to 0 - n"),
    ("set b to oui", MisspeltName, "set b to true"),
    ("\"\"\" why \"\"\" skip", ForeignComment, "/* why */ skip"),
    ("\u{1b}[1;31mskip\u{1b}[0m", UnexpectedCharacter, "skip"),
    ("next move eat", KeywordSpelling, "next move east"),
    ("set n\n  To 1", KeywordCase, "set n\n  to 1"),
    ("skip;skip", StraySemicolon, "skip skip"),
    ("(* why *) skip", ForeignComment, "/* why */ skip"),
    ("/* a /* b */ c'est */ skip", StrayCommentEnd, "/* a /* b  c'est */ skip"),
];

const CONDITIONS: &[(&str, Code, &str)] = &[
    ("ennemi est nord", KeywordLanguage, "ennemi is north"),
    ("ennemi == north", KeywordSpelling, "ennemi is north"),
    ("graal is not north", KeywordSpelling, "(not graal is north)"),
    ("nearby[4, 5] is not rock", NotEqual, "not nearby[4, 5] = rock"),
    ("nearby[4, 5] = not rock", NotEqual, "not nearby[4, 5] = rock"),
    ("nearby[4, 5] = « rock »", NoText, "nearby[4, 5] = rock"),
    ("nearby[4, 5] = zombi", MisspeltName, "nearby[4, 5] = zombie"),
    ("nearby(4, 5) = rock", WrongBrackets, "nearby[4, 5] = rock"),
    ("nearby{4, 5} = rock", WrongBrackets, "nearby[4, 5] = rock"),
    ("nearby[4; 5] = rock", KeywordSpelling, "nearby[4, 5] = rock"),
    ("nearby[4.5] = rock", KeywordSpelling, "nearby[4, 5] = rock"),
    ("nearby[4 5] = rock", MissingWord, "nearby[4, 5] = rock"),
    ("nearby[4, 5 = rock", MissingWord, "nearby[4, 5] = rock"),
    ("n = 1 or 2 or 3", BareAlternative, "n = 1 or n = 2 or n = 3"),
    ("lif < 20", KeywordSpelling, "life < 20"),
    ("life < = 20", LessOrEqual, "not life > 20"),
    ("life ＞ 20", TypographicCharacter, "life > 20"),
    ("b && b && b", LogicalSymbol, "b and b and b"),
    ("!b && n > 1", LogicalSymbol, "(not b) and n > 1"),
    ("b || !(n > 1)", LogicalSymbol, "b or not(n > 1)"),
    ("life less than 20", KeywordSpelling, "life < 20"),
    ("zombie is north", Expected, "nearby[4, 5] = zombie"),
    ("west is water", Expected, "nearby[3, 4] = water"),
    ("nearby[south] = rock", Expected, "nearby[4, 3] = rock"),
    ("nearby[4, 5] = eau", MisspeltName, "nearby[4, 5] = water"),
    ("nearby[4, 5] = \"ennemi\"", NoText, "nearby[4, 5] = ennemi"),
    ("ennemi != north", KeywordSpelling, "(not ennemi is north)"),
    (
        "graal is north or east or is west",
        BareAlternative,
        "graal is north or graal is east or graal is west",
    ),
    ("life > 10 and < 50", BareAlternative, "life > 10 and life < 50"),
    ("n = (1 or 2)", BareAlternative, "(n = 1 or n = 2)"),
    ("nearby[4,5]=enemy", KeywordSpelling, "nearby[4,5]=ennemi"),
    ("soda > 0", MissingCount, "soda count > 0"),
    ("soda_count > 0", KeywordSpelling, "soda count > 0"),
    ("count soda > 0", KeywordSpelling, "soda count > 0"),
    ("life > 9 and soda count", TypeMismatch, "life > 9 and soda count > 0"),
];

const NAMES: &str = "n as integer; b as boolean; row as integer[3]; steps as integer;
f as function(x as integer): integer do set f to x done
p as function(): void do skip done";

/// Four programs that hold these instructions: in a clause, a function, a loop inside a loop, and a
/// world's setup.
fn in_each_place(instructions: &str) -> [String; 4] {
    let indented = |by: &str| format!("{by}{}", instructions.replace('\n', &format!("\n{by}")));
    let function = format!("{NAMES}\ng as function(): void do\n{}\ndone", indented("\t"));
    let nested = format!(
        "by default do\n  if b then\n    if b then\n{}\n    done\n  done\ndone",
        indented("      ")
    );
    [
        strategy(NAMES, &format!("when b do\n{}\ndone", indented("  "))),
        strategy(&function, ""),
        format!("declare and retain {NAMES}\n{nested}"),
        format!("declare and retain {NAMES}\nskip\n{instructions}\nby default do skip done"),
    ]
}

#[test]
fn instructions_in_any_place_and_on_one_line() {
    for (wrong, code, right) in INSTRUCTIONS {
        for (wrong, right) in in_each_place(wrong).iter().zip(in_each_place(right)) {
            check_fix(wrong, *code, &right);
            check(&wrong.replace('\n', "\r\n"), &[*code]);
            check(&wrong.replace('\n', " "), &[*code]);
        }
    }
}

#[test]
fn conditions_in_guards_and_instructions() {
    for (wrong, code, right) in CONDITIONS {
        for place in [
            "when @ do skip done",
            "when b do if @ then skip done done",
            "when b do set b to @ done",
        ] {
            let with = |condition| strategy(NAMES, &place.replace('@', condition));
            check_fix(&with(wrong), *code, &with(right));
        }
    }
}

#[test]
fn a_chain_of_else_if_gets_all_its_dones_at_once() {
    for word in ["else if", "elif", "elseif"] {
        let chain = |word| {
            format!("if b then\n  skip\n{word} n = 1 then\n  skip\n{word} n = 2 then\n  skip\ndone")
        };
        let right = in_each_place(&(chain("else if") + "\ndone\ndone"));
        for (wrong, right) in in_each_place(&chain(word)).iter().zip(right) {
            check_fix(wrong, ElseIf, &right);
        }
    }
    let lacking =
        "if b then\n  skip\nelse if b then\n  skip\ndone\ndone\nwhile b do\n  set b to false";
    check(&in_each_place(lacking)[0], &[MissingDone]);
    check(&in_each_place("if b then\n  skip\ndone if")[0], &[KeywordSpelling]);
}

#[test]
fn declarations() {
    let function = |head| format!("g as {head} do\n  set g to true\ndone");
    for (wrong, code, right) in [
        ("k as integer = 0;", InitialValue, "k as integer;"),
        ("k = false", InitialValue, "k as boolean;"),
        ("k, j as integer;", Expected, "k as integer; j as integer;"),
        ("k as integer, j as integer;", MissingSemicolon, "k as integer; j as integer;"),
        ("declare local k as integer;", Expected, "k as integer;"),
        ("int k[3];", KeywordSpelling, "k as integer[3];"),
        ("square[3] k;", KeywordSpelling, "k as square[3];"),
        ("k[3][4] as square;", KeywordSpelling, "k as square[3, 4];"),
        ("l’eau as boolean;", NameCharacters, "lEau as boolean;"),
        ("import \"island\"", ImportName, "import island.wld"),
        ("import <island.wld>", ImportName, "import island.wld"),
        ("# One note,\n# on two lines.", ForeignComment, "// One note,\n// on two lines."),
        ("% Si on y va.", ForeignComment, "// Si on y va."),
        ("g As function(): void do skip done", KeywordCase, "g as function(): void do skip done"),
        (&function("function(void): boolean"), Expected, &function("function(): boolean")),
        ("k[3] as square;", KeywordSpelling, "k as square[3];"),
        ("\u{fb01}rst as integer;", NameCharacters, "first as integer;"),
        ("import \"island.wld\"", NoText, "import island.wld"),
        (&function("function()"), Expected, &function("function(): boolean")),
        (&function("function() -> boolean"), KeywordSpelling, &function("function(): boolean")),
        (&function("function: boolean"), MissingWord, &function("function(): boolean")),
        ("g(): void do skip done", KeywordSpelling, "g as function(): void do skip done"),
    ] {
        check_fix(&strategy(wrong, ""), code, &strategy(right, ""));
    }
}

#[test]
fn a_keyword_as_a_name_is_renamed_only_where_it_is_one() {
    let with = |name| {
        strategy(
            &format!("{name} as integer;"),
            &format!("when {name} < soda count do set {name} to 1 done"),
        )
    };
    check_fix(&with("count"), KeywordAsName, &with("myCount"));
}

#[test]
fn what_stands_in_the_wrong_place_is_moved() {
    let late = strategy("", "when true do\n  k as integer;\n  set k to k + 1\ndone");
    let moved = strategy("", "when true declare local k as integer; do\n  set k to k + 1\ndone");
    check_fix(&late, MisplacedDeclaration, &moved);
    let clause = "when life < 9 do skip done\n";
    check_fix(
        &(strategy("", "") + clause),
        AfterDefault,
        &strategy("", &format!("\n{}", clause.trim_end())),
    );
    check_fix(
        &strategy("", "if true then skip done"),
        OutsideClause,
        &strategy("", "when true do skip done"),
    );
    let rest = "\nwhen your turn by default do skip done";
    check_fix(
        &format!("import a.wld\ndeclare and retain{rest}"),
        MissingHeader,
        &format!("declare and retain\nimport a.wld{rest}"),
    );
}

#[test]
fn an_undeclared_variable_takes_its_type_from_any_use() {
    for (uses, declaration) in [
        ("if found then skip done", "found as boolean;"),
        ("if b and not found then skip done", "found as boolean;"),
        ("if rock = ahead then skip done", "ahead as square;"),
        ("set ahead to nearby[4, 5]", "ahead as square;"),
        ("set seen[n, 12] to n > 0", "seen as boolean[9, 13];"),
        ("set n to f(rocks)", "rocks as integer;"),
        ("set steps2 to 1", "steps2 as integer;"),
    ] {
        let wrong = strategy(NAMES, &format!("when b do {uses} done"));
        let right =
            wrong.replace("steps as integer;", &format!("steps as integer;\n{declaration}"));
        check_fix(&wrong, UnknownName, &right);
    }
}

#[test]
fn a_guess_that_would_not_check_is_not_offered() {
    let found = notable(&body("compute f(1 2)"));
    assert_eq!((found.len(), &found[0].fix), (1, &None));
}

#[test]
fn separate_mistakes_stay_separate() {
    check(&body("If b then skip done\nIf b then skip done"), &[KeywordCase, KeywordCase]);
    check(&body("n = 1\nmove north;"), &[MissingSet, MissingNext, StraySemicolon]);
}

#[test]
fn blocks_laid_out_as_in_python_or_c_are_one_habit() {
    let right = "if b then\n  skip\nelse if n = 1 then\n  skip\nelse\n  skip\ndone\ndone\nwhile b do\n  set b to false\ndone";
    let python = "if b:\n  skip\nelif n = 1:\n  skip\nelse:\n  skip\nwhile b:\n  set b to false";
    let c = ["if b\n{\n  skip\n}\nelse\n{\n  skip\n}", "if b then\n  skip\nelse\n  skip\ndone"];
    for ([wrong, right], code) in [([python, right], MissingWord), (c, Braces)] {
        for (wrong, right) in in_each_place(wrong).iter().zip(in_each_place(right)) {
            check_fix(wrong, code, &right);
        }
    }
}

#[test]
fn a_name_with_a_dash_is_renamed_everywhere() {
    let with = |name| {
        strategy(
            &format!("{name} as integer;"),
            &format!("when {name} > life-1 do set {name} to {name}-1 done"),
        )
    };
    check_fix(&with("step-count"), NameCharacters, &with("stepCount"));
}

#[test]
fn a_return_becomes_a_set_only_where_nothing_runs_after_it() {
    let with = |body| strategy(&format!("g as function(n as integer): integer do {body} done"), "");
    let right = with("if n > 0 then set g to n else set g to 1 done");
    check_fix(&with("if n > 0 then return n else return 1 done"), MisplacedReturn, &right);
    let early = notable(&with("if n > 0 then return n done return 1"));
    assert_eq!((early.len(), early[0].code, &early[0].fix), (1, MisplacedReturn, &None));
}

#[test]
fn a_late_declaration_leaves_its_value_behind() {
    let late = strategy("", "when true do int k = life + 1; done");
    check_fix(
        &late,
        MisplacedDeclaration,
        &strategy("", "when true declare local k as integer; do set k to life + 1 done"),
    );
}

#[test]
fn several_habits_at_once_are_mended_one_click_after_another() {
    for (wrong, right) in [
        ("if (n == 1 && !b) { row[1] = 2; }", "if (n = 1 and not b) then set row[1] to 2 done"),
        (
            "Si n >= 2 alors n := n – 1; sinon avancer nord fin",
            "if not n < 2 then set n to n - 1 else next move north done",
        ),
        (
            "while nearby[n][4] != “rock” do n++ end # go",
            "while not nearby[n, 4] = rock do set n to n + 1 done // go",
        ),
    ] {
        for (mut text, right) in in_each_place(wrong).into_iter().zip(in_each_place(right)) {
            for _ in 0..10 {
                let first = diagnostics(&text).into_iter().find(Diagnostic::is_error);
                text = apply_edits(&text, first.as_ref().map_or(&[], Diagnostic::edits));
            }
            assert_eq!(text, right);
        }
    }
}
