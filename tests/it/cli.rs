//! The contract of `docs/cli.md`: `check`, `turn`, `run` and `explain`.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::Folder;

const STRIP: &str = "declare and retain arena as square[4, 4]; seed as integer;
by default do set arena[0, 0] to player set arena[3 + seed, 0] to graal done";
const WALKER: &str = "declare and retain import strip.wld
steps as integer; // côté
when your turn
when longitude = 1 do set steps to steps + 1 next move east done
by default do next move east done";

fn folder() -> Folder {
    Folder::with(&[("Strip.WLD", STRIP), ("walker.b314", WALKER)])
}

#[test]
fn check_gives_places_in_characters_and_the_worst_status() {
    let folder = folder();
    folder.write("bad.b314", "declare and retain\n/* éé */ by default do Skip done");
    let output = folder.pils(&["check", "--json", "walker.b314", "bad.b314"]);
    let message = "Keywords are written in small letters: `skip`, not `Skip`.";
    let expected = json!([{"file": "bad.b314", "line": 2, "column": 24, "severity": "error", "code": "keyword-case", "message": message}]);
    assert_eq!((output.status, output.json()), (1, expected));
    assert_eq!(folder.pils(&["check", "--json", "walker.b314"]).json(), json!([]));
    let missing = folder.pils(&["check", "nowhere.b314", "bad.b314"]);
    assert!(
        missing.status == 2
            && missing.stdout.is_empty()
            && missing.stderr.contains("bad.b314:2:24"),
        "{missing:?}"
    );
    assert!(!missing.stderr.contains('\u{1b}'));
    assert!(folder.pils(&["check", "bad.b314", "--lang", "fr"]).stderr.contains("minuscules"));
}

#[test]
fn a_file_saved_another_way_gives_the_same_game() {
    let folder = folder();
    let clean = folder.pils(&["run", "walker.b314", "--json"]);
    let utf16 = format!("\u{feff}{}", WALKER.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let legacy = WALKER.replace('\n', "\r").chars().map(|character| character as u8).collect();
    for bytes in [utf16, legacy] as [Vec<u8>; 2] {
        folder.write("OTHER.B314", bytes);
        assert_eq!(folder.pils(&["run", "OTHER.B314", "--json"]), clean);
    }
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let folder = folder();
    folder.write("huge.wld", " ".repeat(16 * 1024 * 1024 + 1));
    let output = folder.pils(&["check", "huge.wld"]);
    assert!(output.status == 2 && output.stderr.contains("16 MiB"), "{output:?}");
}

#[test]
fn turn_reads_a_stream_and_prints_one() {
    let folder = folder();
    let turn = |input| folder.pils_with_stdin(&["turn", "walker.b314"], input);
    assert_eq!((turn("0,1").status, turn("0,1").stdout.as_str()), (0, "2 1\n"));
    let refused = turn("0 0 0 0 0 0 0 0 0 2");
    assert!(refused.status == 2 && refused.stderr.contains("Value 10"), "{refused:?}");
    folder.write(
        "loop.wld",
        "declare and retain x as integer; by default do while x < 9 do set x to x + 1 done done",
    );
    let stopped = folder.pils(&["turn", "loop.wld", "--steps", "8"]);
    assert!(
        stopped.status == 3 && stopped.stdout.is_empty() && stopped.stderr.contains("limit of 8"),
        "{stopped:?}"
    );
}

#[test]
fn run_plays_with_the_options_given() {
    let folder = folder();
    let expected = json!({"outcome": "graal", "turns": 3, "life": 100, "position": [3, 0], "actions": [2, 2, 2], "clauses": [0, 1, 0]});
    assert_eq!(folder.pils(&["run", "walker.b314", "--json"]).json(), expected);
    assert_eq!(folder.pils(&["run", "walker.b314", "--seed", "-1", "--json"]).json()["turns"], 2);
    let lost = folder.pils(&["run", "walker.b314", "--world", "island", "--turns", "2", "--json"]);
    assert_eq!((lost.status, &lost.json()["outcome"]), (0, &json!("timeout")));
    assert!(folder.pils(&["run", "explorer"]).stdout.contains("Graal in"));
}

#[test]
fn run_says_why_there_is_no_game() {
    let folder = folder();
    folder.write("lost.b314", WALKER.replace("strip", "nowhere"));
    folder.write("homeless.b314", WALKER.replace("import strip.wld", ""));
    folder.write("empty.wld", "declare and retain by default do skip done");
    for (arguments, status, cause) in [
        (&["run", "lost.b314"][..], 1, "nowhere.wld"),
        (&["run", "homeless.b314"], 2, "--world"),
        (&["run", "Strip.WLD"], 1, "is a world"),
        (&["run", "walker.b314", "--world", "empty.wld"], 1, "no `player`"),
        (&["run", "walker.b314", "--world", "missing.wld"], 2, "missing.wld"),
        (&["run", "walker.b314", "--seed", "1"], 3, "arena[4, 0]"),
    ] {
        let output = folder.pils(arguments);
        assert!(
            output.status == status && output.stdout.is_empty() && output.stderr.contains(cause),
            "{arguments:?}: {output:?}"
        );
    }
    assert_eq!(folder.pils(&["check", "lost.b314"]).status, 0);
}

#[test]
fn explain_answers_for_the_game_and_for_a_turn() {
    let folder = folder();
    let game = folder.pils(&["explain", "walker.b314", "--json"]).json();
    assert_eq!(
        (&game["turns"], &game["clauses"][0]["fired"], &game["findings"]),
        (&json!(3), &json!(1), &json!([]))
    );
    let turn = folder.pils(&["explain", "walker.b314", "--turn", "3", "--json"]).json();
    assert_eq!(turn["clauses"][0]["why"], "False: `longitude = 1`, but `longitude` was `2`.");
    assert_eq!(
        turn["clauses"][0]["parts"][1],
        json!({"depth": 1, "text": "longitude", "value": "2"})
    );
    assert!(
        folder
            .pils(&["explain", "walker.b314", "--turn", "3"])
            .stdout
            .contains("but `longitude` was `2`")
    );
    for missing in ["0", "4"] {
        assert_eq!(folder.pils(&["explain", "walker.b314", "--turn", missing]).status, 2);
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly_and_keeps_the_status() {
    let folder = Folder::with(&[
        ("wide.wld", "declare and retain arena as square[1000, 1000]; by default do skip done"),
        ("bad.wld", "declare and retain"),
    ]);
    for (arguments, status) in
        [(&["turn", "wide.wld"][..], 0), (&["check", "--json", "bad.wld"], 1)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_pils"));
        let output = command
            .current_dir(folder.path())
            .args(arguments)
            .stdin(Stdio::null())
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()));
    }
}

#[cfg(all(feature = "gui", target_os = "linux"))]
#[test]
fn without_a_display_the_window_points_to_the_command_line() {
    let folder = folder();
    let mut command = Command::new(env!("CARGO_BIN_EXE_pils-studio"));
    command.args(["--lang", "en"]).env("PILS_STUDIO_DATA", folder.path());
    let output = command
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET")
        .output()
        .unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(2) && said.contains("no display") && said.contains("pils run"),
        "{said}"
    );
}
