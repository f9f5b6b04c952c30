use super::*;

#[track_caller]
fn check(before: &str, keys: &str, after: &str) {
    assert_eq!(Window::with(before).type_keys(keys).marked(), after);
}

#[test]
fn a_clause_typed_on_an_empty_line_takes_the_files_indentation() {
    let start = "declare and retain\n\timport island.wld\nwhen your turn\n// Here:\n‸\n\tby default do\n\t\tskip\n\tdone";
    let clause = "\twhen nearby[5, 4] = water do\n\t\tnext move north\n\tdone‸";
    for unit in ["\t", "  ", "    "] {
        check(
            &start.replace('\t', unit),
            "when nearby[5, 4] = water do\nnext move north\ndone",
            &start.replace('‸', clause).replace('\t', unit),
        );
    }
}

#[test]
fn each_first_word_finds_its_level() {
    check("  when a do\n\n‸", "next", "  when a do\n\n    next‸");
    check("  when a do\n    skip\n‸", "set", "  when a do\n    skip\n    set‸");
    check("  when a do\n    skip\n‸", "done", "  when a do\n    skip\n  done‸");
    check("  done\n/* a\n * do */\n‸   ", "by default", "  done\n/* a\n * do */\n  by default‸");
    check("// A robot\n‸", "declare", "// A robot\ndeclare‸");
    for head in ["when your turn", "by default"] {
        let declarations = "declare and retain\n  n as integer;\n";
        check(&format!("{declarations}‸"), head, &format!("{declarations}{head}‸"));
    }
}

#[test]
fn indentation_that_is_there_or_is_typed_is_left_alone() {
    check("  when a do\n ‸", "skip", "  when a do\n skip‸");
    check("  when a do\n‸", " skip", "  when a do\n skip‸");
    check("  when a do\n‸kip", "s", "  when a do\ns‸kip");
}

#[test]
fn one_undo_takes_back_the_word_and_its_indentation() {
    let mut window = Window::with("when your turn\n‸");
    assert_eq!(window.type_keys("when").press(CTRL, Key::Z).marked(), "when your turn\n‸");
}
