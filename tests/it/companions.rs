//! `pils check`, `run` and `build` on the companion languages.

use std::process::{Command, Stdio};

use crate::support::{CommandOutput, Folder};

const CORNER: &str = "[ MOVE 2; TURN -90; MOVE 1 ]";
const WALK: &str = "from (X = 1, Y = 1, D = South)\nrepeat 3 times step done";
const WORLD: &str = "declare and retain by default do Skip done";

fn printed(stdout: &str) -> CommandOutput {
    CommandOutput { status: 0, stdout: stdout.to_owned(), stderr: String::new() }
}

#[test]
fn logo_prints_states_or_positions() {
    let folder = Folder::with(&[("a.logo", CORNER)]);
    assert_eq!(folder.pils(&["run", "a.logo"]), printed("90 0 0\n90 0 2\n0 0 2\n0 1 2\n"));
    assert_eq!(folder.pils(&["run", "a.logo", "--positions"]), printed("0 0\n0 2\n0 2\n1 2\n"));
}

#[test]
fn a_file_saved_another_way_gives_the_same_result() {
    let folder = Folder::with(&[("a.traj", WALK)]);
    let text = format!("\u{feff}{}", WALK.replace('\n', "\r\n"));
    folder.write("B.TRAJ", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    for name in ["a.traj", "B.TRAJ"] {
        let expected = "from (1, 1, South)\nrepeat 3 times\nstep\ndone\n=> (1, -2, South)\n";
        assert_eq!(folder.pils(&["run", name]), printed(expected));
    }
}

#[test]
fn a_refused_program_exits_1_and_a_fault_3() {
    let folder = Folder::with(&[("a.traj", WALK), ("b.logo", "[ MOVE 1; ]")]);
    let refused = folder.pils(&["run", "b.logo", "--lang", "fr"]);
    assert_eq!((refused.status, &*refused.stdout), (1, ""));
    assert!(refused.stderr.contains("b.logo:1:9") && refused.stderr.contains("deux commandes"));
    let faulted = folder.pils(&["run", "a.traj", "--steps", "2"]);
    assert_eq!((faulted.status, faulted.stdout.contains("=>")), (3, false));
    assert!(faulted.stderr.contains("a.traj:2:1") && faulted.stderr.contains("limit of 2"));
    assert_eq!(folder.pils(&["run", "missing.logo"]).status, 2);
}

#[test]
fn check_mixes_languages() {
    let folder = Folder::with(&[("a.logo", CORNER), ("b.traj", "\nstep"), ("c.wld", WORLD)]);
    assert_eq!(folder.pils(&["check", "a.logo", "--json"]), printed("[]\n"));
    let output = folder.pils(&["check", "a.logo", "b.traj", "c.wld", "--json"]);
    let entries = output.json();
    let summary = |entry: &serde_json::Value| {
        format!("{} {} {}", entry["file"], entry["line"], entry["code"])
    };
    assert_eq!(
        entries.as_array().unwrap().iter().map(summary).collect::<Vec<_>>(),
        [r#""b.traj" 2 "traj-missing-from""#, r#""c.wld" 1 "keyword-case""#]
    );
    assert_eq!(output.status, 1);
}

#[test]
fn what_makes_no_sense_for_a_language_is_refused() {
    let folder = Folder::with(&[("a.logo", CORNER), ("b.traj", WALK)]);
    for (line, named) in [
        ("run b.traj --positions", "--positions"),
        ("run walker --positions", "--positions"),
        ("run a.logo --seed 0", "--seed"),
        ("run a.logo --world island", "--world"),
        ("run a.logo --json", "--json"),
        ("run walker --world b.traj", "Trajectories"),
        ("build a.logo", "Logo"),
        ("turn a.logo", "Logo"),
        ("world b.traj", "Trajectories"),
        ("explain b.traj", "Trajectories"),
    ] {
        let output = folder.pils(&line.split(' ').collect::<Vec<_>>());
        assert_eq!((output.status, &*output.stdout), (2, ""), "{line}");
        assert!(output.stderr.contains(named), "{line}: {}", output.stderr);
    }
}

#[test]
fn a_closed_pipe_ends_a_run_quietly() {
    let folder = Folder::with(&[("a.logo", &format!("[{}PENUP]", "MOVE 1;".repeat(50_000)))]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_pils"));
    command.args(["run", "a.logo"]).current_dir(folder.path());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
}

#[test]
fn input_comes_a_line_at_a_time() {
    let folder = Folder::with(&[("a.fr", "ecrire_ln(lire_e(\"a? \") * lire_e(\"b? \"))")]);
    assert_eq!(folder.pils_with_stdin(&["run", "a.fr"], "\u{feff}6\r\n7"), printed("a? b? 42\n"));
    let output = folder.pils_with_stdin(&["run", "a.fr"], "6\n");
    assert_eq!((output.status, &*output.stdout), (3, "a? b? "));
}

#[test]
fn what_was_printed_before_a_fault_stays() {
    let folder = Folder::with(&[("a.aps", "[ VAR n int; ECHO n; ECHO (div 1 n) ]")]);
    let output = folder.pils(&["run", "a.aps"]);
    assert_eq!((output.status, &*output.stdout), (3, "0\n"));
    assert!(output.stderr.contains("warning") && output.stderr.contains("error[fault]"));
}

#[test]
fn a_listing_is_printed_or_saved_and_a_failure_leaves_the_file() {
    let folder = Folder::with(&[("a.fr", "x = 1"), ("bad.fr", "x = y")]);
    let listing = folder.pils(&["build", "a.fr"]).stdout;
    assert!(listing.contains("STK 0 &x"), "{listing}");
    assert_eq!(folder.pils(&["build", "a.fr", "-o", "out"]), printed(""));
    assert_eq!(folder.pils(&["build", "bad.fr", "-o", "out"]).status, 1);
    assert_eq!(std::fs::read_to_string(folder.path().join("out")).unwrap(), listing);
    for refused in [["-o", "./a.fr"], ["-o", "a.rxe"], ["--target", "stream"]] {
        assert_eq!(folder.pils(&[&["build", "a.fr"], &refused[..]].concat()).status, 2);
    }
}

#[test]
fn the_typed_languages_take_any_encoding_and_line_end() {
    let french = "# é\rsi 1 < 2 {\r  ecrire_ln(\"déjà\")\r}\rsinon { retour }\rx = 1 / 0\r";
    let folder = Folder::with(&[]);
    folder.write("a.FR", Vec::from_iter(french.chars().map(|c| c as u8)));
    let output = folder.pils(&["run", "a.FR"]);
    assert_eq!((output.status, &*output.stdout), (3, "déjà\n"));
    assert!(output.stderr.contains("a.FR:6:7"), "{}", output.stderr);
    let aps = "[\r\nECHO\u{a0}-1\r\n]".encode_utf16().flat_map(u16::to_be_bytes);
    folder.write("b.aps", Vec::from_iter(aps));
    assert_eq!(folder.pils(&["run", "b.aps"]), printed("-1\n"));
}

#[test]
fn endless_programs_fault_in_either_tongue() {
    for (name, text) in [
        ("a.aps", "[ WHILE true [ ECHO 1 ] ]"),
        ("a.aps", "[ PROC REC p [n:int] [ ECHO n; CALL p n ]; CALL p 1 ]"),
        ("a.fr", "tq vrai { ecrire_ln(1) }"),
        ("a.fr", "f = fn { ecrire_ln(1)\nf() }\nf()"),
    ] {
        let folder = Folder::with(&[(name, text)]);
        for (language, limit) in [("en", "limit"), ("fr", "limite")] {
            let output = folder.pils(&["run", name, "--steps", "3", "--lang", language]);
            assert!(
                output.status == 3 && output.stderr.contains(limit),
                "{text}: {}",
                output.stderr
            );
            assert!(output.stdout.starts_with("1\n1\n1\n") && output.stdout.len() <= 8, "{text}");
        }
    }
}

#[test]
fn a_type_error_stops_the_run_and_its_code_has_an_explanation() {
    let folder =
        Folder::with(&[("a.aps", "[ ECHO 1;\n ECHO true ]"), ("b.fr", "ecrire(1)\né = 2")]);
    for (name, column) in [("a.aps", 7), ("b.fr", 1)] {
        let output = folder.pils(&["run", name]);
        assert_eq!((output.status, &*output.stdout), (1, ""));
        let entry = &folder.pils(&["check", name, "--json"]).json()[0];
        assert!(entry["line"] == 2 && entry["column"] == column && entry["severity"] == "error");
        let help = folder.pils(&["help", entry["code"].as_str().unwrap()]);
        assert!(help.status == 0 && !help.stdout.is_empty(), "{entry}");
    }
}
