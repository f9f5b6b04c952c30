//! `pils trial` and `pils tournament`.

use serde_json::json;

use crate::support::Folder;

fn strategy(instructions: &str) -> String {
    format!("declare and retain n as integer; when your turn by default do {instructions} done")
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn a_trial_agrees_with_run_on_any_number_of_threads() {
    let folder = Folder::with(&[]);
    let trial = |threads| {
        folder.pils(&words(&format!(
            "trial follower --world maze --seeds -2..5 --turns 150 --json --threads {threads}"
        )))
    };
    let one = trial(1);
    let report = trial(3).json();
    assert_eq!((one.status, one.stderr.as_str(), &one.json()), (0, "", &report));
    let mut wins = 0;
    for (seed, game) in (-2..=5).zip(report["results"].as_array().unwrap()) {
        let alone = folder
            .pils(&words(&format!("run follower --world maze --seed {seed} --turns 150 --json")))
            .json();
        for field in &["outcome", "turns", "life", "position"] {
            assert_eq!(game[field], alone[field]);
        }
        wins += i32::from(alone["outcome"] == "graal");
    }
    assert!(0 < wins && wins < 8);
    assert_eq!((&report["games"], &report["wins"]), (&json!(8), &json!(wins)));
    assert_eq!(report["outcomes"]["timeout"], 8 - wins);
    let text = folder.pils(&words("trial follower --seeds -2..5 --turns 150")).stdout;
    assert!(
        text.contains(&format!("{wins} of 8")) && text.contains("when not isWall(3)"),
        "{text}"
    );
}

#[test]
fn bad_seeds_and_too_many_are_refused() {
    let folder = Folder::with(&[]);
    for (seeds, reason) in [("9..1", "1..9"), ("1-9", "`1-9`"), ("0..2147483647", "2147483648")] {
        let output = folder.pils(&["trial", "follower", "--seeds", seeds]);
        assert!(
            output.status == 2 && output.stdout.is_empty() && output.stderr.contains(reason),
            "{output:?}"
        );
    }
}

#[test]
fn a_world_that_fails_on_some_seeds_is_reported_and_on_all_is_an_error() {
    let world = "declare and retain seed as integer; by default do set arena[0, 0] to player set arena[2 / seed, 1] to graal done";
    let folder = Folder::with(&[("w.wld", world)]);
    let some = folder.pils(&words("trial walker --world w.wld --seeds 0..2 --json"));
    assert_eq!(
        (some.status, &some.json()["skipped"], &some.json()["games"]),
        (0, &json!([0]), &json!(2))
    );
    assert!(some.stderr.contains("2 / seed"));
    let all = folder.pils(&words("trial walker --world w.wld --seeds 0 --json"));
    assert_eq!((all.status, all.stdout.as_str()), (3, ""));
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let idle = strategy("next do nothing");
    let folder = Folder::with(&[("=1+1, x.b314", &idle), ("007", &idle)]);
    let trial =
        folder.pils(&["trial", "=1+1, x.b314", "--world", "duel", "--seeds", "-1", "--csv"]);
    assert_eq!(
        trial.stdout.lines().nth(1),
        Some(r#""'=1+1, x.b314","duel.wld",-1,"timeout",200,100,3,2"#)
    );
    let table = folder.pils(&[
        "tournament",
        "=1+1, x.b314",
        "007",
        "--world",
        "duel",
        "--seeds",
        "1",
        "--csv",
    ]);
    let rows = [
        "rank,strategy,points,games,wins,draws,losses",
        r#"1,"'=1+1, x.b314",2,2,0,2,0"#,
        r#"1,"'007",2,2,0,2,0"#,
    ];
    assert_eq!(Vec::from_iter(table.stdout.lines()), rows);
}

#[test]
fn no_entrant_stops_a_tournament() {
    let faulty = strategy("compute 1 / n");
    let endless = strategy("while n = 0 do skip done");
    let folder = Folder::with(&[
        ("broken.b314", "when"),
        ("faulty.b314", &faulty),
        ("endless.b314", &endless),
    ]);
    folder.write("binary.b314", [0, 159, 146, 150, 0, 0, 1]);
    let line = "tournament broken.b314 faulty.b314 endless.b314 binary.b314 rival --world duel clearing --seeds 1..2 --steps 1000 --json";
    let output = folder.pils(&words(line));
    assert!(output.status == 0 && output.stderr.contains("broken.b314"), "{output:?}");
    let report = output.json();
    let games = 4 * 2 * 2 * 2;
    let first = json!({"rank": 1, "strategy": "rival", "points": 3 * games, "games": games, "wins": games, "draws": 0, "losses": 0, "broken": false});
    assert_eq!((&report["table"][0], &report["table"][4]["losses"]), (&first, &json!(games)));
    assert_eq!(report["matches"].as_array().unwrap().len(), 5 * 4 * 2 * 2);
}

#[test]
fn a_tournament_needs_two_strategies_that_exist_and_two_squares() {
    let folder = Folder::with(&[]);
    for (line, status, reason) in [
        ("tournament rival --world duel", 2, "two"),
        ("tournament rival gone.b314 --world duel", 2, "gone.b314"),
        ("tournament rival duelist --world maze --seeds 1", 1, "`ennemi`"),
    ] {
        let output = folder.pils(&words(line));
        assert!(output.status == status && output.stderr.contains(reason), "{output:?}");
    }
}
