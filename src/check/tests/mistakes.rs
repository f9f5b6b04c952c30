//! One mistake gives one problem, and its fix gives what the author meant.

use super::*;
use Code::*;

#[test]
fn instructions() {
    for (wrong, code, right) in [
        ("If b then skip done", KeywordCase, "if b then skip done"),
        ("if b alors skip done", KeywordLanguage, "if b then skip done"),
        ("whiel b do set b to false done", KeywordSpelling, "while b do set b to false done"),
        ("if b then skip end", KeywordSpelling, "if b then skip done"),
        ("if b do skip done", MissingWord, "if b then skip done"),
        ("if b: skip done", MissingWord, "if b then skip done"),
        ("if b\nskip done", MissingWord, "if b then\nskip done"),
        ("next move sud", KeywordLanguage, "next move south"),
        ("next move left", KeywordSpelling, "next move west"),
        ("shoot east", MissingNext, "next shoot east"),
        ("row[1] = 2", MissingSet, "set row[1] to 2"),
        ("set n=2", SetNeedsTo, "set n to 2"),
        ("n := 2", ColonEquals, "set n to 2"),
        ("p()", MissingCompute, "compute p()"),
        ("skip;", StraySemicolon, "skip"),
        ("skip # why", ForeignComment, "skip // why"),
        ("when b do skip done", NestedWhen, "if b then skip done"),
        ("set n to stesp", MisspeltName, "set n to steps"),
        ("set Steps to 1", MisspeltName, "set steps to 1"),
    ] {
        check_fix(&body(wrong), code, &body(right));
    }
}

#[test]
fn expressions() {
    for (wrong, code, right) in [
        ("n <= 2", LessOrEqual, "not n > 2"),
        ("n >= 2 and b", GreaterOrEqual, "(not n < 2) and b"),
        ("b or n + 1 != 2", NotEqual, "b or (not n + 1 = 2)"),
        ("n <> 2", NotEqual, "not n = 2"),
        ("n == 2", DoubleEquals, "n = 2"),
        ("nearby[1, 1] is rock", DoubleEquals, "nearby[1, 1] = rock"),
        ("b||b", LogicalSymbol, "b or b"),
        ("!b", LogicalSymbol, "not b"),
        ("2 * -n = 0", NegatedName, "2 * (0 - n) = 0"),
        ("n − 1 = 0", TypographicCharacter, "n - 1 = 0"),
        ("n = 1.5", NoDecimals, "n = 1"),
        ("nearby[1, 1] = \"rock\"", NoText, "nearby[1, 1] = rock"),
        ("nearby[1][2] = rock", SplitIndex, "nearby[1, 2] = rock"),
        ("(n = 1", MissingWord, "(n = 1)"),
        ("ammo count", ConditionType, "ammo count > 0"),
        ("b and 1 < n + 1 < 5", ChainedComparison, "b and 1 < n + 1 and n + 1 < 5"),
        ("n = 1 or 2", BareAlternative, "n = 1 or n = 2"),
        ("not b and n = 1", NotTakesAll, "(not b) and n = 1"),
        ("b or b and b", MixedAndOr, "(b or b) and b"),
    ] {
        let test = |condition| body(&format!("if {condition} then skip done"));
        check_fix(&test(wrong), code, &test(right));
    }
}

#[test]
fn declarations() {
    for (wrong, code, right) in [
        ("x as integer\ny as integer;", MissingSemicolon, "x as integer;\ny as integer;"),
        ("x integer;", MissingWord, "x as integer;"),
        ("x: integer;", KeywordSpelling, "x as integer;"),
        ("integer x;", KeywordSpelling, "x as integer;"),
        ("x as int;", KeywordSpelling, "x as integer;"),
        ("x as integer[2][3];", SplitIndex, "x as integer[2, 3];"),
        ("import island", ImportName, "import island.wld"),
        ("import island.wld;", StraySemicolon, "import island.wld"),
    ] {
        check_fix(&strategy(wrong, ""), code, &strategy(right, ""));
    }
}

#[test]
fn heads() {
    let with = |head| {
        strategy(
            &format!(
                "{head}(n as integer): integer declare local k as integer; do set k to n return k done"
            ),
            "when g(1) = 1 do skip done",
        )
    };
    for wrong in ["g function", "function g", "g as", "g is function", "g: function"] {
        check_fix(&with(wrong), KeywordSpelling, &with("g as function"));
    }
    let right = with("g as function");
    for (part, wrong) in [
        ("your", "my"),
        ("by default", "when default"),
        ("by default", "else"),
        ("by default", "default"),
        ("when g", "if g"),
    ] {
        check_fix(&right.replace(part, wrong), KeywordSpelling, &right);
    }
    check_fix(
        &right.replace("when g", "not g"),
        MissingWhen,
        &right.replace("when g", "when not g"),
    );
    check_fix(&right.replace("): integer", "): integer;"), Expected, &right);
}

#[test]
fn a_bad_name_is_reported_once_and_renamed_everywhere() {
    let named = |name| {
        strategy(
            &format!("{name} as integer;"),
            &format!("when {name} > 0 do set {name} to 0 done"),
        )
    };
    check_fix(&named("pas_à_pas"), NameCharacters, &named("pasAPas"));
    check(&named("2fast"), &[NameStartsWithDigit]);
    check(&named("size"), &[KeywordAsName]);
    check(&named("life"), &[KeywordAsName]);
}

#[test]
fn an_unknown_name_is_declared_with_the_type_of_its_value() {
    let wrong = "declare and retain\nby default do set seen to true set seen to not seen done";
    check_fix(wrong, UnknownName, &wrong.replace("retain", "retain\n    seen as boolean;"));
}

const NESTED: &str = "declare and retain
    x as integer;
    g as function(): integer do
        if x > 0 then
            set x to 0
        done
        return x
    done
when your turn
    when x < 3 do
        while x < 3 do
            if x = 1 then
                skip
            else
                compute g()
            done
            set x to x + 1
        done
        next move east
    done
    by default do
        skip
    done
";

#[test]
fn a_missing_done_goes_where_its_indented_block_ends() {
    let lines: Vec<_> = NESTED.split_inclusive('\n').collect();
    for missing in (0..lines.len()).filter(|index| lines[*index].trim() == "done") {
        check_fix(
            &[&lines[..missing], &lines[missing + 1..]].concat().concat(),
            MissingDone,
            NESTED,
        );
    }
}

#[test]
fn a_spare_done_is_one_error() {
    for line in ["        next move east\n", "    by default do\n", "            set x to x + 1\n"]
    {
        let indentation = &line[..line.len() - line.trim_start().len()];
        check(&NESTED.replace(line, &format!("{indentation}done\n{line}")), &[StrayDone]);
    }
}

#[test]
fn missing_parts_of_a_program_are_offered() {
    check_fix(&NESTED.replace("declare and retain\n", ""), MissingHeader, NESTED);
    let whole = "declare and retain\nwhen your turn\nwhen true do skip done\nby default do\n    next do nothing\ndone";
    check_fix(&whole.replace("when your turn\n", ""), MissingRules, whole);
    check_fix(whole.split("\nby").next().unwrap(), MissingDefault, whole);
    let counting = |reset| {
        body(&format!(
            "while n < 3 do\n{reset}while steps < 3 do set steps to steps + 1 done set n to n + 1 done"
        ))
    };
    check_fix(&counting(""), CounterNotReset, &counting("set steps to 0\n"));
}

#[test]
fn mistakes_with_no_fix_are_one_error_too() {
    for (wrong, code) in [
        ("set n to", MissingValue),
        ("next jump", Expected),
        ("next use soda then skip", Expected),
        ("next move", Expected),
        ("print hello world", ForeignInstruction),
        ("set n to 1 @ 2", UnexpectedCharacter),
        ("else skip", StrayElse),
        ("if b then skip done else skip done", StrayDone),
        ("late as integer; set late to 1", MisplacedDeclaration),
        ("skip /* a /* b */ */", StrayCommentEnd),
        ("/* open", UnclosedComment),
        ("if b then done", EmptyBlock),
        ("compute f(1 2)", MissingWord),
        ("set n to f 1", Expected),
        ("if life 20 then skip done", Expected),
        ("for n < 3 do skip done", ForeignInstruction),
    ] {
        check(&body(wrong), &[code]);
    }
    check(&strategy("x, y as integer;", "when x = y do skip done"), &[Expected]);
    check(&strategy("x as integer[1, 2, 3];", "when x[0] = 0 do skip done"), &[TooManyDimensions]);
    check(&strategy("", "next move east"), &[OutsideClause]);
    check(&(strategy("", "") + "when true do skip done"), &[AfterDefault]);
    check(&strategy("var x as integer;", "when x = 0 do skip done"), &[Expected]);
    check(&strategy("x as integer(3);", "when x[0] = 0 do skip done"), &[WrongBrackets]);
    for import in ["import .wld", "import", "import @", "import my-world.wld"] {
        check(&strategy(import, ""), &[ImportName]);
    }
    check("", &[MissingHeader]);
}

#[test]
fn the_frame_of_a_world() {
    let world = "declare and retain\nby default do\n  set arena[0, 0] to player\ndone";
    for (part, wrong, code) in [
        ("by default do\n", "", MissingDefault),
        ("by default do", "do", MissingDefault),
        ("retain", "return", KeywordSpelling),
        ("player", "robot", MisspeltName),
    ] {
        check_fix(&world.replace(part, wrong), code, world);
    }
    let title = |mark| format!("{mark}L'île de Zoé\n{mark}2026, groupe 3\n{world}");
    check_fix(&title(""), MissingHeader, &title("// "));
    check(&world.replace("set arena[0, 0] to", "arena(0, 0) ="), &[MissingSet, WrongBrackets]);
}

#[test]
fn a_missing_done_is_found_in_a_clause_that_is_indented_oddly() {
    let odd = "declare and retain n as integer;\nby default do\n    skip\nwhile n < 3 do\n    set n to n + 1\ndone\n    skip\ndone";
    let found = notable(&odd.replacen("done\n", "", 1).replace("    skip\ndone", "skip\ndone"));
    assert_eq!((found.len(), &odd[found[0].span.range()]), (1, "while"));
}
