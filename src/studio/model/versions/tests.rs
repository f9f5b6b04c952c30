use std::fs;

use tempfile::tempdir;

use super::thinning::MAX_VERSIONS;
use super::*;

fn run(time: i64, stars: usize) -> Version {
    let details = Version::of_event(VersionEvent::LessonRun { stars, out_of: 3 });
    Version { time, text: format!("// {time}"), ..details }
}

fn times(store: &VersionStore, file: &Path) -> Vec<i64> {
    store.list(file).versions.iter().map(|version| version.time).collect()
}

#[test]
fn old_versions_are_thinned_but_never_the_best() {
    let mut versions = Vec::new();
    for time in 0..1000 {
        versions.insert(0, run(time, if time == 7 { 3 } else { 2 }));
        thinning::thin(&mut versions);
    }
    let times: Vec<_> = versions.iter().map(|version| version.time).collect();
    assert_eq!(times.len(), MAX_VERSIONS);
    assert_eq!(times[..6], [999, 998, 997, 996, 995, 994]);
    assert!(times.contains(&7) && times.iter().any(|time| (300..700).contains(time)), "{times:?}");
}

#[test]
fn a_full_store_drops_its_oldest_versions_but_never_the_best() {
    let data = tempdir().unwrap();
    let mut store = VersionStore::new(data.path());
    store.max_bytes = 4 * 4096;
    let lesson = data.path().join("lessons/01-a/a.b314");
    let file = data.path().join("mine.b314");
    store.keep(&lesson, run(1, 3)).unwrap();
    store.keep(&lesson, run(2, 1)).unwrap();
    for time in 3..7 {
        store.keep(&file, run(time, 0)).unwrap();
    }
    store.limit_size();
    assert_eq!((times(&store, &lesson), times(&store, &file)), (vec![1], vec![6, 5]));
}

#[test]
fn two_windows_share_the_versions_and_keep_no_text_twice() {
    let data = tempdir().unwrap();
    let file = data.path().join("lessons/01-a/a.b314");
    let context = Context::default();
    let mut windows = [(); 2].map(|()| Versions::new(&context, data.path()));
    windows[0].keep(&file, "both".into(), VersionEvent::LessonRun { stars: 3, out_of: 3 }, None);
    windows[1].keep(&file, "both".into(), VersionEvent::Saved, None);
    windows[1].keep(&file, "second".into(), VersionEvent::Saved, None);
    drop(windows);
    let versions = VersionStore::new(data.path()).list(&file).versions;
    let mut found =
        Vec::from_iter(versions.iter().map(|old| (old.text.as_str(), old.earned_stars())));
    found.sort();
    assert_eq!(found, [("both", 3), ("second", 0)]);
}

#[test]
fn the_first_format_is_read_and_a_newer_one_is_left_alone() {
    let data = tempdir().unwrap();
    let store = VersionStore::new(data.path());
    let file = data.path().join("lessons/01-a/a.b314");
    let path = data.path().join("versions/lessons/01-a/a.b314/af63dc4c8601ec8c.json");
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    let first = r#"{ "version": 1, "time": 5, "reason": "lesson-run", "later": true, "text": "a",
        "stars": { "earned": 2, "out_of": 3 }, "game": { "outcome": "graal", "turns": 50 } }"#;
    fs::write(&path, first).unwrap();
    let game = Some(GameResult::new(crate::game::Outcome::Graal, 50));
    let expected = Version { text: "a".into(), game, ..run(5, 2) };
    assert_eq!(store.list(&file).versions, std::slice::from_ref(&expected));

    fs::write(&path, r#"{ "version": 2 }"#).unwrap();
    store.keep(&file, expected).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), r#"{ "version": 2 }"#);
    assert_eq!(store.list(&file).unreadable, [path]);
}
