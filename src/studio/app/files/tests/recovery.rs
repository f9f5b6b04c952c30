use super::*;

impl Window {
    fn quit(mut self) {
        assert!(self.act(|files, documents| files.may_quit(documents)));
    }

    fn write_new(&mut self, text: &str) {
        self.act(|_, documents| documents.open_untitled("new.b314", ""));
        self.prepend(text);
    }

    fn texts(&self) -> Vec<String> {
        let mut texts: Vec<_> = self.tabs().into_iter().map(|(_, text)| text).collect();
        texts.sort();
        texts
    }
}

fn recovery_files(data: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(data.join("recovery")).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "json")).collect()
}

fn kept(data: &Path) -> String {
    recovery_files(data).iter().filter_map(|path| fs::read_to_string(path).ok()).collect()
}

fn plant(data: &Path, json: &str) -> PathBuf {
    let path = data.join("recovery/window-planted.json");
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, json).unwrap();
    path
}

#[test]
fn tabs_come_back_as_they_were_left() {
    let data = tempdir().unwrap();
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    fs::write(&path, "one\r\ntwo").unwrap();
    let mut window = Window::start(Some(data.path()));
    window.write_new("é");
    window.act(|_, documents| documents.open_untitled("untouched.wld", "template"));
    window.open(&path);
    window.prepend("zero\n");
    window.document().set_breakpoint(3, "life < 5");
    let state = |window: &mut Window| {
        let dirty: Vec<_> = window.0.state().documents.iter().map(Document::is_dirty).collect();
        let tabs = window.tabs();
        let active = window.document();
        (
            tabs,
            dirty,
            active.storage().clone(),
            active.selection(),
            active.format(),
            active.breakpoints(),
        )
    };
    let before = state(&mut window);
    window.quit();

    let mut window = Window::start(Some(data.path()));
    assert_eq!(state(&mut window), before);
    assert!(window.says("in 2 tabs") && !window.says("Another program"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "one\r\ntwo");
    window.quit();
    assert_eq!(recovery_files(data.path()).len(), 1);
}

#[test]
fn a_huge_file_only_comes_back_if_it_has_edits() {
    let data = tempdir().unwrap();
    let folder = tempdir().unwrap();
    let mut window = Window::start(Some(data.path()));
    for name in ["untouched.b314", "edited.b314"] {
        let path = folder.path().join(name);
        fs::write(&path, "\n".repeat(crate::studio::model::derived::HEAVY_BYTES + 1)).unwrap();
        window.open(&path);
    }
    window.prepend("precious");
    window.quit();
    let names = Window::start(Some(data.path())).tabs().into_iter().map(|(name, _)| name);
    assert!(names.eq(["edited.b314"]));
}

#[test]
fn edits_reach_the_disk_without_quitting() {
    let data = tempdir().unwrap();
    let after_crash = tempdir().unwrap();
    let mut window = Window::start(Some(data.path()));
    window.write_new("precious");
    let kept = || kept(data.path());
    window.wait_until(|_| kept().contains("precious"));
    plant(after_crash.path(), &kept());
    assert_eq!(Window::start(Some(after_crash.path())).texts(), ["precious"]);
}

#[test]
fn two_windows_keep_their_own_edits_to_one_file() {
    let data = tempdir().unwrap();
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    fs::write(&path, "").unwrap();
    let windows = ["first", "second"].map(|text| {
        let mut window = Window::start(Some(data.path()));
        assert!(window.tabs().is_empty());
        window.open(&path);
        window.prepend(text);
        window.act(|files, documents| files.may_quit(documents));
        window
    });
    drop(windows);
    assert_eq!(Window::start(Some(data.path())).texts(), ["first", "second"]);
}

#[test]
fn a_file_that_changed_meanwhile_brings_a_question() {
    let data = tempdir().unwrap();
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    fs::write(&path, "old").unwrap();
    let mut window = Window::start(Some(data.path()));
    window.open(&path);
    window.prepend("my ");
    window.quit();
    fs::write(&path, "theirs").unwrap();
    let mut window = Window::start(Some(data.path()));
    assert!(window.says("Another program changed a.b314"));
    assert_eq!(window.texts(), ["my old"]);
    window.click("Decide later");
    window.save();
    assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
}

#[test]
fn the_first_format_is_read_with_fields_it_does_not_know() {
    let data = tempdir().unwrap();
    let json = r#"{"version": 1, "later": 1, "tabs": [
        {"kind": "untitled", "name": "a.wld", "edited": true, "text": "é", "selection": [1, 99], "later": []},
        {"kind": "later", "name": "b.wld", "text": "b", "breakpoints": [{"line": 0}, {"line": 7}]},
        {"kind": "example", "name": "withdrawn.wld", "edited": true, "text": "c"},
        {"kind": "file", "name": "no/such/file.wld"}]}"#;
    plant(data.path(), json);
    assert_eq!(Window::start(Some(data.path())).texts(), ["b", "c", "é"]);
}

#[test]
fn a_later_releases_file_is_left_for_it() {
    let data = tempdir().unwrap();
    let json = r#"{"version": 2, "tabs": {}}"#;
    let path = plant(data.path(), json);
    let window = Window::start(Some(data.path()));
    assert!(window.says("could not be read"));
    window.quit();
    assert_eq!(fs::read_to_string(path).unwrap(), json);
}

#[test]
fn a_damaged_file_is_set_aside_and_reported_once() {
    let data = tempdir().unwrap();
    let json = r#"{"version": 1, "ta"#;
    let path = plant(data.path(), json);
    let window = Window::start(Some(data.path()));
    assert!(window.says("window-planted.damaged"));
    window.quit();
    assert_eq!(fs::read_to_string(path.with_extension("damaged")).unwrap(), json);
    assert!(!Window::start(Some(data.path())).says("could not be read"));
}

#[test]
fn where_edits_cannot_be_kept_quitting_asks_about_each() {
    let not_a_folder = tempfile::NamedTempFile::new().unwrap();
    let mut window = Window::start(Some(not_a_folder.path()));
    assert!(window.says("cannot be kept safe"));
    window.write_new("one");
    window.write_new("two");
    for (answers, closed) in [(&["Cancel"][..], false), (&["Don’t save"; 2], true)] {
        assert!(!window.act(|files, documents| files.may_quit(documents)));
        for answer in answers {
            window.click(answer);
        }
        assert_eq!(window.0.state().closed, closed);
    }
}

#[test]
fn typing_that_never_pauses_is_still_kept() {
    let data = tempdir().unwrap();
    let mut window = Window::start(Some(data.path()));
    window.write_new("first");
    window.wait_until(|window| {
        window.document().apply(&[TextEdit::insert(0, "x")]);
        kept(data.path()).contains("xfirst")
    });
}

#[test]
fn the_last_edit_is_kept_though_no_frame_follows() {
    let data = tempdir().unwrap();
    let mut window = Window::start(Some(data.path()));
    window.write_new("");
    window.document().apply(&[TextEdit::insert(0, "precious")]);
    window.0.step();
    wait_without_frames(|| kept(data.path()).contains("precious"));
}

#[test]
fn a_write_that_failed_is_tried_again() {
    let data = tempdir().unwrap();
    let mut window = Window::start(Some(data.path()));
    assert!(window.act(|files, documents| files.autosave_now(documents)));
    let folder = data.path().join("recovery");
    while fs::remove_dir_all(&folder).and_then(|()| fs::write(&folder, "in the way")).is_err() {}
    window.write_new("precious");
    window.wait_until(|window| window.says("cannot be kept safe"));
    fs::remove_file(&folder).unwrap();
    wait_without_frames(|| folder.is_dir() && kept(data.path()).contains("precious"));
}

#[test]
fn a_window_that_starts_leaves_an_open_windows_edits_alone() {
    let data = tempdir().unwrap();
    let mut first = Window::start(Some(data.path()));
    first.write_new("first");
    first.wait_until(|_| kept(data.path()).contains("first"));
    let mut second = Window::start(Some(data.path()));
    second.write_new("second");
    second.quit();
    let third = Window::start(Some(data.path()));
    assert_eq!(third.texts(), ["second"]);
    third.quit();
    assert!(kept(data.path()).contains("first"));
}

#[track_caller]
fn wait_without_frames(condition: impl Fn() -> bool) {
    let pause = |_: &_| std::thread::sleep(Duration::from_millis(10));
    assert!((0..6_000).inspect(pause).any(|_| condition()), "it never happened");
}
