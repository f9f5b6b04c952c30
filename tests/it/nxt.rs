//! `pils build`, the course's form, and `pils brick`.

use std::fs;

use crate::support::Folder;

const COUNTER: &str = "declare and retain n as integer; b as boolean;
when your turn by default do
    while n < 50 do set n to n + 1 done
    set n to n / latitude
    next move east
done";
const WORLD: &str = "declare and retain arena as square[3, 3];
by default do set arena[0, 0] to player set arena[2, 0] to graal done";
const WALKER: &str =
    "declare and retain import w.wld when your turn by default do next move east done";
const HUGE: &str = "declare and retain big as integer[200, 200]; by default do skip done";

fn folder() -> Folder {
    let files = [
        ("n.b314", COUNTER),
        ("w.wld", WORLD),
        ("walk.b314", WALKER),
        ("huge.wld", HUGE),
        ("bad.b314", "declare"),
    ];
    Folder::with(&files)
}

#[test]
fn the_brick_reads_prints_and_exits_as_a_turn_does() {
    let folder = folder();
    assert_eq!(folder.pils(&["build", "n.b314", "-o", "n.RXE"]).status, 0);
    let zeros = |count| "0 ".repeat(count);
    let cases = [
        ("2,1".to_owned(), "100", 0),
        ("2".to_owned(), "49", 3),
        (String::new(), "100", 3),
        ("1 two".to_owned(), "100", 2),
        ("1 99999999999".to_owned(), "100", 2),
        (format!("1 {}17", zeros(16)), "100", 2),
        (format!("1 {}-2147483648 2", zeros(97)), "100", 2),
        (format!("-1 {}2147483647 1 5 spare", zeros(97)), "0", 0),
    ];
    for (input, steps, status) in cases {
        let turn = folder.pils_with_stdin(&["turn", "n.b314", "--steps", steps], &input);
        let brick = folder.pils_with_stdin(&["brick", "n.RXE", "--steps", steps], &input);
        assert_eq!((brick.status, &brick.stdout), (turn.status, &turn.stdout), "{input}");
        assert_eq!((brick.status, brick.stderr.is_empty()), (status, status == 0), "{input}");
    }
    assert!(folder.pils(&["brick", "n.RXE"]).stderr.contains("line 4: division by zero"));
}

#[test]
fn a_strategy_with_a_world_is_built_for_the_robot() {
    let folder = folder();
    for (file, options) in [
        ("walk.b314", &[][..]),
        ("n.b314", &["--world", "w.wld"]),
        ("walk.b314", &["--turns", "1"]),
    ] {
        assert_eq!(folder.pils(&[&["build", file, "-o", "out.rxe"], options].concat()).status, 0);
        let brick = folder.pils(&["brick", "out.rxe", "--json"]);
        assert_eq!(brick.status, 0);
        for (key, value) in
            folder.pils(&[&["run", file, "--json"], options].concat()).json().as_object().unwrap()
        {
            assert_eq!(&brick.json()[key], value, "{key} of {file}");
        }
    }
    assert_eq!(
        folder.pils(&["brick", "out.rxe"]).stdout,
        "Turn 1\nLife 100\nmove east\nTime is up\n"
    );
}

#[test]
fn the_target_can_be_chosen() {
    let folder = folder();
    let purpose = |arguments: &[&str]| {
        folder.pils(&[&["build"], arguments].concat()).stdout.lines().nth(1).unwrap().to_owned()
    };
    assert!(purpose(&["walk.b314"]).contains("Plays the whole game"));
    assert!(purpose(&["walk.b314", "--target", "stream"]).contains("mailbox 1"));
    assert!(purpose(&["w.wld"]).contains("mailbox 1"));
    assert!(purpose(&["w.wld", "--target", "robot"]).contains("Draws the board"));
    assert_eq!(folder.pils(&["build", "n.b314", "--target", "robot"]).status, 2);
    assert_eq!(folder.pils(&["build", "walk.b314", "--left", "c"]).status, 2);
    assert_eq!(folder.pils(&["build", "walk.b314", "--wheel", "NaN"]).status, 2);
    fs::remove_file(folder.path().join("w.wld")).unwrap();
    assert!(purpose(&["walk.b314"]).contains("mailbox 1"));
}

#[test]
fn a_failed_build_leaves_the_output_as_it_was() {
    let folder = folder();
    let output = folder.write("out.nbc", "old");
    assert_eq!(folder.pils(&["build", "bad.b314", "-o", "out.nbc"]).status, 1);
    let refused = folder.pils(&["build", "huge.wld", "-o", "out.nbc"]);
    assert!(
        refused.status == 1 && refused.stderr.contains("big as integer[200, 200]"),
        "{refused:?}"
    );
    assert_eq!(fs::read_to_string(output).unwrap(), "old");
}

#[test]
fn the_output_is_never_an_input() {
    let folder = folder();
    for arguments in [
        &["build", "walk.b314", "-o", "./walk.b314"][..],
        &["build", "walk.b314", "-o", "w.wld"],
        &["build", "n.b314", "--world", "w.wld", "-o", "w.wld"],
        &["-i", "walk.b314", "-o", "w.wld"],
    ] {
        assert_eq!(folder.pils(arguments).status, 2, "{arguments:?}");
    }
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!([read("walk.b314"), read("w.wld")], [WALKER, WORLD]);
}

#[test]
fn the_courses_form_ends_with_its_verdict() {
    let folder = folder();
    for (file, status, verdict) in
        [("bad.b314", 1, "KO"), ("absent.b314", 2, "KO"), ("walk.b314", 0, "OK")]
    {
        let output = folder.pils(&["-i", file, "-o", "out.nbc"]);
        assert_eq!((output.status, output.stderr.lines().last()), (status, Some(verdict)));
        assert_eq!(folder.path().join("out.nbc").exists(), status == 0);
    }
    let stream = folder.pils(&["build", "walk.b314", "--target", "stream"]).stdout;
    assert_eq!(fs::read_to_string(folder.path().join("out.nbc")).unwrap(), stream);
}

#[test]
fn the_brick_refuses_what_is_not_a_whole_program() {
    let folder = folder();
    folder.pils(&["build", "n.b314", "-o", "n.rxe"]);
    folder.write("cut.rxe", &fs::read(folder.path().join("n.rxe")).unwrap()[..500]);
    for (file, words) in
        [("n.b314", "not a program"), ("cut.rxe", "damaged"), ("absent.rxe", "absent.rxe")]
    {
        let output = folder.pils(&["brick", file]);
        assert!(
            output.status == 2 && output.stdout.is_empty() && output.stderr.contains(words),
            "{output:?}"
        );
    }
}
