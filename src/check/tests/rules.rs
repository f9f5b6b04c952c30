//! The rulings of `docs/language.md` on what is a program.

use super::*;
use crate::source::FileLoader;
use Code::*;

#[test]
fn white_space_and_comments_stand_anywhere() {
    check(
        "declare\u{a0}and/* é */retain\u{200b}by // x\n default do compute grid\n size *// y\n2 done",
        &[],
    );
}

#[test]
fn a_minus_sign_is_part_of_a_literal_only_where_an_operand_is_expected() {
    check(&body("set n to n-1 set n to n - -1 set n to -2147483648"), &[]);
    check(&body("set n to 2147483648"), &[NumberTooLarge]);
    check(&body("set n to n -2147483648"), &[NumberTooLarge]);
}

#[test]
fn each_naming_rule_holds() {
    let function = |rest: &str| strategy(&format!("g as function{rest} do skip done"), "");
    check(&strategy("x as integer; x as boolean;", ""), &[DuplicateName]);
    check(&strategy("g as integer; g as function(): void do skip done", ""), &[DuplicateName]);
    check(&function("(): void do skip done g as function(): void"), &[DuplicateName]);
    check(&function("(x as integer, x as integer): void"), &[DuplicateName]);
    check(&function("(x as integer): void declare local x as integer;"), &[DuplicateName]);
    check(&function("(g as integer): void"), &[DuplicateName]);
    check(&function("(): integer declare local g as integer;"), &[DuplicateName]);
    check(&function("(): void declare local arena as square[2, 2];"), &[ArenaType]);
    check(&function("(x as integer[2]): void"), &[ArrayParameter]);
}

#[test]
fn arena_is_a_square_board_within_the_limit() {
    for (ty, code) in [
        ("integer", ArenaType),
        ("square[3, 4]", ArenaType),
        ("square[0, 0]", ArenaSize),
        ("square[1001, 1001]", ArenaSize),
    ] {
        check(&strategy(&format!("arena as {ty};"), ""), &[code]);
    }
    check("declare and retain by default do set arena[8, 8] to rock done", &[]);
    check(&body("compute arena[0, 0]"), &[UnknownName]);
}

#[test]
fn names_are_seen_where_the_rulings_say() {
    check(
        &strategy(
            "g as function(): integer do skip return h() + late done h as function(): integer do skip return 1 done late as integer;",
            "",
        ),
        &[],
    );
    check(&strategy("", "when n > 0 declare local n as integer; do skip done"), &[LocalInGuard]);
    check(
        &strategy(
            "g as function(): void do compute n done",
            "when true declare local n as integer; do compute g() done",
        ),
        &[UnknownName],
    );
    check(
        &strategy(
            "g as function(): integer do skip return 1 done",
            "when true declare local g as integer; do set g to g() done",
        ),
        &[],
    );
    check(&body("set f to 1"), &[FunctionAsVariable]);
    check(&body("compute n(1)"), &[NotAFunction]);
    check(&body("compute nowhere(1)"), &[UnknownFunction]);
}

#[test]
fn some_squares_are_names_until_they_are_declared() {
    check(&body("set b to nearby[0, 0] = fire or radar = radio"), &[]);
    check(&strategy("fire as integer;", "when fire > 2 do skip done"), &[]);
    check(&body("set water to rock"), &[SetsSquare]);
}

#[test]
fn types_are_checked() {
    for (instruction, code) in [
        ("set n to true", TypeMismatch),
        ("set n to 1 + b", TypeMismatch),
        ("compute row[b]", TypeMismatch),
        ("compute f(rock)", TypeMismatch),
        ("compute not n", TypeMismatch),
        ("compute n = rock", ComparesTypes),
        ("compute row", IndexCount),
        ("compute row[1, 1]", IndexCount),
        ("compute n[0]", IndexCount),
        ("compute nearby[1]", IndexCount),
        ("compute f(1, 2)", ArgumentCount),
        ("set n to p()", VoidValue),
        ("compute p() = p()", VoidValue),
        ("while rock do skip done", ConditionType),
        ("set nearby[1, 1] to rock", SetsInput),
    ] {
        assert_eq!(
            diagnostics(&body(instruction)).first().map(|found| found.code),
            Some(code),
            "{instruction}"
        );
    }
    check(&body("compute p()"), &[]);
}

#[test]
fn return_fits_the_declared_type() {
    let function =
        |ty, closing| strategy(&format!("g as function(): {ty} do skip {closing} done"), "");
    check(&function("void", "return void;"), &[]);
    check(&function("integer", ""), &[]);
    check(&strategy("g as function(): integer do return 1 done", ""), &[OnlyReturn]);
    check(&function("integer", "return void"), &[ReturnNeedsValue]);
    check(&function("void", "return 1"), &[ReturnInVoid]);
    check(&function("integer", "return true"), &[TypeMismatch]);
    check(&function("integer", "return 1 skip"), &[MisplacedReturn]);
    check(&function("integer", "if true then return 1 done"), &[MisplacedReturn]);
}

#[test]
fn what_will_fault_is_accepted_with_a_warning() {
    check(&strategy("none as integer[0];", ""), &[EmptyArray]);
    check(&body("compute row[1 + 2]"), &[IndexOutside]);
    check(&body("compute nearby[4, -1]"), &[OutsideView]);
    check(&body("compute n % (1 - 1)"), &[DividesByZero]);
    check(
        &strategy("", "when true declare local big as integer[5000, 5000]; do skip done"),
        &[HugeLocals],
    );
    check(&strategy("big as integer[2147483647, 2147483647];", ""), &[TooMuchMemory]);
}

#[test]
fn nesting_has_a_limit_and_flat_chains_have_none() {
    let nested =
        |depth: usize| body(&format!("compute {}1{}", "(".repeat(depth), ")".repeat(depth)));
    check(&nested(256), &[]);
    check(&nested(257), &[TooDeep]);
    check(&nested(100_000), &[TooDeep]);
    check(&body(&format!("{} skip {}", "if b then ".repeat(256), "done ".repeat(256))), &[]);
    check(&body(&"while b do ".repeat(50_000)), &[TooDeep]);
    check(&body(&format!("compute {}n", "- ".repeat(50_000))), &[TooDeep]);
    check(&body(&format!("compute 1{}", " + 1".repeat(50_000))), &[]);
    check(&body(&format!("compute {}b", "not ".repeat(50_000))), &[]);
}

#[test]
fn a_warning_is_only_given_when_it_is_true() {
    let two = |first, second| {
        strategy(
            "n as integer; g as function(): boolean do set n to 0 return false done",
            &format!("when {first} do skip done when {second} do skip done"),
        )
    };
    check(&two("life < 50", "life < 20 and n = 1"), &[ShadowedClause]);
    check(&two("life > 9 or n = 1", "1 = n"), &[ShadowedClause]);
    check(&two("true", "n = 1"), &[ShadowedClause]);
    check(&two("life < 20", "life < 50"), &[]);
    check(&two("life < 50 and n = 1", "life < 20"), &[]);
    check(&two("life < 50", "life < 20 or n = 1"), &[]);
    check(&two("n = 0", "g() and n = 0"), &[]);
    check(&body("while n < 3 do if b then next move east done set b to true done"), &[]);
    check(&body("while n < 3 do compute p() done"), &[EndlessLoop]);
    check(&body("while n < 3 do skip done"), &[EndlessLoop]);
    check(&body("if b then next move east else next move west done skip"), &[AfterNext]);
    check(&body("if b then next move east done skip"), &[]);
    check(
        &body("while n < 3 do while steps < n do set steps to steps + 1 done set n to n + 1 done"),
        &[],
    );
    check(&body("compute (not b) and b compute not (b and b) compute (b and b) or b"), &[]);
}

#[test]
fn imports_are_checked_with_the_strategy() {
    let codes = |world: Option<&str>| {
        let files = FileLoader::new(
            world.map(|text| Source::in_memory("Home.WLD", text)).into_iter().collect(),
        );
        let compiled =
            compile(&Source::in_memory("s", strategy("import home.wld", ""))).with_imports(&files);
        let problems = compiled
            .problems()
            .into_iter()
            .map(|found| (found.source.origin().to_string(), found.diagnostic.code));
        (compiled.checked().is_ok(), problems.collect::<Vec<_>>())
    };
    assert_eq!(codes(None), (true, vec![("s".into(), MissingWorld)]));
    assert_eq!(codes(Some("declare and retain by default do skip done")), (true, vec![]));
    assert_eq!(
        codes(Some("declare and retain by default do set x to 1 done")),
        (false, vec![("Home.WLD".into(), UnknownName)])
    );
    assert_eq!(codes(Some(&strategy("", ""))), (false, vec![("s".into(), NotAWorld)]));
    check("declare and retain import a.wld by default do skip done", &[ImportInWorld]);
}
