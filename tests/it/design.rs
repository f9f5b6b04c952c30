//! `pils world`

use serde_json::json;

use crate::support::Folder;

const POND: &str = "declare and retain arena as square[2, 2]; seed as integer;
by default do
    set arena[0, 0] to player
    set arena[1, 1] to graal
    set arena[1, 0] to water
    if seed = 0 then set arena[0, 1] to vines else set arena[0, 1] to rock done
done";

#[test]
fn json_gives_the_squares_and_the_shortest_route() {
    let folder = Folder::with(&[("pond.wld", POND)]);
    let squares = json!([["player", "vines"], ["water", "graal"]]);
    assert_eq!(
        folder.pils(&["world", "pond.wld", "--json"]).json(),
        json!({"size": 2, "squares": squares, "reachable": true, "shortest": 5, "in_time": true, "exact": true})
    );
    let blocked = folder.pils(&["world", "pond.wld", "--json", "--seed", "-1"]).json();
    assert_eq!((&blocked["reachable"], &blocked["shortest"]), (&json!(false), &json!(null)));
}

#[test]
fn text_has_north_at_the_top_and_a_verdict() {
    let output = Folder::with(&[("pond.wld", POND)]).pils(&["world", "pond.wld"]);
    assert!(output.stdout.starts_with("1  v G\n0  P ~\n"), "{output:?}");
    assert!(output.stdout.contains("Can be won in 5 turns"), "{output:?}");
}

#[test]
fn a_flaw_is_a_warning_but_errors_and_faults_fail() {
    let folder = Folder::with(&[
        ("empty.wld", "declare and retain by default do skip done"),
        ("broken.wld", "declare and retain by default do"),
        ("fault.wld", "declare and retain by default do set arena[grid size, 0] to rock done"),
    ]);
    let output = folder.pils(&["world", "empty.wld", "--json"]);
    assert!(output.status == 0 && output.stderr.contains("warning"), "{output:?}");
    assert_eq!(output.json()["reachable"], false);
    let statuses =
        ["broken.wld", "missing.wld", "fault.wld"].map(|name| folder.pils(&["world", name]).status);
    assert_eq!(statuses, [1, 2, 3]);
}

#[test]
fn png_draws_a_bundled_world_and_never_replaces_the_source() {
    let folder = Folder::with(&[("pond.wld", POND)]);
    assert_eq!(folder.pils(&["world", "beach", "--png", "beach.png"]).status, 0);
    assert!(std::fs::read(folder.path().join("beach.png")).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(folder.pils(&["world", "pond.wld", "--png", "./pond.wld"]).status, 2);
    assert_eq!(std::fs::read_to_string(folder.path().join("pond.wld")).unwrap(), POND);
}

#[test]
fn a_graal_past_the_turn_limit_is_reachable_but_not_in_time() {
    let far = "declare and retain arena as square[600, 600];
        by default do set arena[0, 0] to player set arena[599, 599] to graal done";
    let found = Folder::with(&[("far.wld", far)]).pils(&["world", "far.wld", "--json"]).json();
    let fields = ["reachable", "shortest", "in_time"].map(|name| found[name].clone());
    assert_eq!(fields, [json!(true), json!(1198), json!(false)]);
}
