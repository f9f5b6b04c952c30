//! `pils grade`

use crate::support::Folder;

const EAST: &str = "declare and retain when your turn by default do next move east done";
const WEST: &str = "declare and retain when your turn by default do next move west done";
const ENDLESS: &str =
    "declare and retain when your turn by default do while true do skip done done";

fn rows(csv: &str) -> Vec<Vec<String>> {
    let records = csv::Reader::from_reader(csv.as_bytes()).into_records();
    records.map(|record| record.unwrap().iter().map(str::to_owned).collect()).collect()
}

#[test]
fn one_broken_file_stops_nothing() {
    let folder = Folder::with(&[
        ("broken.b314", "declare when"),
        ("loop.b314", ENDLESS),
        ("lost.b314", WEST),
        ("good.b314", EAST),
    ]);
    folder.write("binary.b314", [0xff, 0xfe, 0, 0xd8, 7]);
    let files =
        ["broken.b314", "binary.b314", "absent.b314", "loop.b314", "lost.b314", "good.b314"];
    let output =
        folder.pils(&[&["grade", "first-steps", "--csv", "--steps", "1000"], &files[..]].concat());
    assert!(output.stdout.starts_with("file,stars,out_of,status,won,games,turns,note\n"));
    let marks: Vec<_> = rows(&output.stdout).iter().map(|row| row[..4].join(" ")).collect();
    assert_eq!(
        marks,
        [
            "broken.b314 0 3 error",
            "binary.b314 0 3 error",
            "absent.b314 0 3 unreadable",
            "loop.b314 0 3 failed",
            "lost.b314 0 3 failed",
            "good.b314 3 3 passed"
        ]
    );
    assert_eq!(output.status, 2);
    assert_eq!(folder.pils(&["grade", "1", "broken.b314", "good.b314"]).status, 1);
}

#[test]
fn a_folder_of_homework_is_marked_even_when_named_after_its_lesson() {
    let folder = Folder::with(&[
        ("first-steps/zoe/a.B314", EAST),
        ("first-steps/al.b314", WEST),
        ("first-steps/._al.b314", ""),
        ("first-steps/notes.txt", ""),
    ]);
    let output = folder.pils(&["grade", "first-steps", "first-steps"]);
    let lines: Vec<_> = output.stdout.lines().collect();
    assert!(
        lines[0].starts_with("☆☆☆")
            && lines[0].ends_with("[Reach the graal, seed 0] Time ran out after turn 12."),
        "{output:?}"
    );
    assert!(lines[1].starts_with("★★★") && lines[1].ends_with("a.B314"));
    assert_eq!((&lines[2..], output.status), (&["First steps: 1 of 2 passed."][..], 0));
}

#[test]
fn file_names_stay_text_in_a_spreadsheet() {
    let names = ["=1+1.b314", "@x.b314", "Zoé, Al;=2.b314"];
    let output = Folder::with(&names.map(|name| (name, EAST)))
        .pils(&[&["grade", "1", "--csv"], &names[..]].concat());
    let files: Vec<_> = rows(&output.stdout).into_iter().map(|mut row| row.remove(0)).collect();
    assert_eq!(files, ["'=1+1.b314", "'@x.b314", "Zoé, Al;=2.b314"]);
}

#[test]
fn a_teachers_lesson_is_played_whatever_the_strategy_imports() {
    let world = |graal: &str| {
        format!(
            "declare and retain by default do set arena[4, 4] to player set arena[{graal}] to graal done"
        )
    };
    let folder = Folder::with(&[
        ("mine/lesson.toml", "format = 1\ngoals = [{ turns = 2 }]"),
        ("mine/world.wld", &world("7, 4")),
        ("mine/brief.md", "# Mine"),
        ("mine/starter.b314", WEST),
        ("world.wld", &world("5, 4")),
        ("a.b314", &EAST.replace("retain", "retain import world.wld")),
    ]);
    let output = folder.pils(&["grade", "mine", "a.b314", "--csv"]);
    assert_eq!(rows(&output.stdout)[0][1..7], ["1", "2", "passed", "1", "1", "3"]);

    folder.write("mine/world.wld", "declare and retain\nby default do oops done");
    let output = folder.pils(&["grade", "mine", "a.b314"]);
    assert!(
        output.status == 1 && output.stdout.is_empty() && output.stderr.contains("world.wld"),
        "{output:?}"
    );
}

#[test]
fn an_unknown_lesson_is_answered_with_the_known_ones() {
    let output = Folder::with(&[("a.b314", EAST)]).pils(&["grade", "nowhere", "a.b314"]);
    assert!(output.status == 2 && output.stderr.contains("14-duel"), "{output:?}");
}

#[cfg(unix)]
#[test]
fn a_link_that_leads_nowhere_gets_its_row() {
    let folder = Folder::with(&[("class/empty.b314", "")]);
    std::os::unix::fs::symlink("gone", folder.path().join("class/lost.b314")).unwrap();
    let marks = folder.pils(&["grade", "1", "class", "--csv"]).stdout;
    assert_eq!(rows(&marks)[1][..4], ["class/lost.b314", "0", "3", "unreadable"]);
}
