mod losing;
mod recovery;

use std::fs;

use egui::{Key, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::tempdir;

use super::*;
use crate::source::TextEdit;
use crate::studio::model::documents::Storage;
use crate::studio::ui::theme;

#[derive(Default)]
struct State {
    files: Option<Files>,
    documents: Documents,
    worlds_changed: bool,
    closed: bool,
    /// Whether no disk job can end for now.
    is_disk_stalled: bool,
}

struct Window(Harness<'static, State>);

impl Window {
    fn start(data_folder: Option<&Path>) -> Self {
        let mut harness = theme::harness(vec2(900.0, 700.0), State::default(), |ui, state| {
            if let Some(files) = &mut state.files {
                state.worlds_changed |=
                    files.update(&mut state.documents, Language::English).worlds_changed;
                files.autosave(&state.documents);
                let commands = ui.ctx().viewport(|viewport| viewport.commands.clone());
                state.closed |= commands.contains(&ViewportCommand::Close);
            }
        });
        harness.state_mut().files = Some(Files::new(&harness.ctx, data_folder));
        let mut window = Self(harness);
        window.act(Files::restore);
        window
    }

    /// A window with one file open, which holds `bytes`.
    fn with_file(path: &Path, bytes: impl AsRef<[u8]>) -> Self {
        fs::write(path, bytes).unwrap();
        let mut window = Self::start(None);
        window.open(path);
        window
    }

    fn act<R>(&mut self, action: impl FnOnce(&mut Files, &mut Documents) -> R) -> R {
        let State { files, documents, .. } = self.0.state_mut();
        let result = action(files.as_mut().unwrap(), documents);
        self.settle();
        result
    }

    /// Runs frames until the window is idle. The watcher may ask for a frame at any time, so `run`
    /// could count too many.
    fn settle(&mut self) {
        self.0.run_steps(2);
        while !self.0.state().is_disk_stalled
            && self.0.state().files.as_ref().is_some_and(Files::is_busy)
        {
            std::thread::sleep(Duration::from_millis(1));
            self.0.step();
        }
        self.0.run_steps(3);
    }

    fn open(&mut self, path: &Path) -> Option<DocumentId> {
        self.act(|files, documents| files.open_now(path, documents))
    }

    fn document(&mut self) -> &mut Document {
        self.0.state_mut().documents.active_mut().unwrap()
    }

    fn tabs(&self) -> Vec<(String, String)> {
        self.0.state().documents.iter().map(|document| (document.name(), document.text())).collect()
    }

    fn prepend(&mut self, text: &str) {
        self.document().apply(&[TextEdit::insert(0, text)]);
        self.settle();
    }

    fn save(&mut self) {
        self.act(|files, documents| files.save(documents.active_id().unwrap(), documents));
    }

    fn close(&mut self) {
        self.act(|files, documents| files.close(documents.active_id().unwrap(), documents));
    }

    fn click(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.settle();
    }

    fn enter_path(&mut self, path: &Path) {
        self.0.event(Event::Text(path.to_str().unwrap().into()));
        self.0.key_press(Key::Enter);
        self.settle();
    }

    fn says(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    #[track_caller]
    fn wait_until(&mut self, condition: impl Fn(&mut Self) -> bool) {
        for _ in 0..2_000 {
            self.0.step();
            if condition(self) {
                return self.settle();
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        panic!("it never happened");
    }
}

#[test]
fn a_file_is_saved_as_it_came() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    let mut window = Window::with_file(&path, b"/* \xe9 */\r\n");
    window.prepend("// à\n");
    window.save();
    assert_eq!(fs::read(&path).unwrap(), b"// \xe0\r\n/* \xe9 */\r\n");
    assert!(!window.document().is_dirty() && !window.says("UTF-8"));

    window.prepend("σ");
    window.save();
    assert_eq!(fs::read_to_string(&path).unwrap(), "σ// à\r\n/* é */\r\n");
    assert!(window.says("a.b314 was saved as UTF-8"));
}

#[test]
fn what_cannot_be_opened_is_explained() {
    let folder = tempdir().unwrap();
    let mut window =
        Window::with_file(&folder.path().join("a.png"), (0..=255u8).collect::<Vec<_>>());
    assert!(window.says("a.png is not a text file"));
    assert_eq!(window.open(folder.path()), None);
    assert!(window.says("it is a folder"));
    assert_eq!(window.open(&folder.path().join("none.wld")), None);
    assert!(window.says("no such file") && window.tabs().is_empty());
}

#[test]
fn a_file_has_one_tab_whatever_path_names_it() {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    let mut window = Window::with_file(&folder.path().join("a.wld"), "skip");
    let paths = ["sub/../a.wld", "new.b314"].map(|name| folder.path().join(name));
    window.act(|files, documents| files.open_named(&paths, documents));
    assert_eq!(
        window.tabs(),
        [("a.wld".into(), "skip".into()), ("new.b314".into(), String::new())]
    );
    assert_eq!(window.document().name(), "a.wld");
    assert!(window.says("does not exist yet"));
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.wld");
    fs::write(&path, "skip").unwrap();
    let mut window = Window::start(None);
    window.0.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    window.settle();
    assert_eq!(window.document().text(), "skip");
}

#[test]
fn our_dialog_walks_folders_and_lists_programs() {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("class")).unwrap();
    fs::write(folder.path().join("class/ISLAND.Wld"), "skip").unwrap();
    fs::write(folder.path().join("class/notes.txt"), "").unwrap();
    let mut window = Window::with_file(&folder.path().join("a.b314"), "");
    window.act(|files, _| files.show_open_dialog());
    window.click("class");
    assert!(!window.says("notes.txt"));
    window.click("ISLAND.Wld");
    window.click("Open");
    assert_eq!(window.document().text(), "skip");
}

#[test]
fn saving_a_new_text_asks_where_and_before_replacing() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("mine.wld");
    fs::write(&path, "old").unwrap();
    let mut window = Window::start(None);
    window.act(|_, documents| documents.open_untitled("world.wld", "new"));
    window.save();
    window.enter_path(&folder.path().join("mine"));
    assert!(window.says("mine.wld exists already"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    window.click("Replace it");
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    assert_eq!(*window.document().storage(), Storage::File(path));
}

#[test]
fn saving_over_another_edited_tab_is_refused() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.wld");
    let mut window = Window::with_file(&path, "old");
    window.prepend("edited ");
    window.act(|files, documents| files.save_as(documents.open_untitled("b.wld", "new")));
    window.enter_path(&path);
    window.click("Replace it");
    assert!(window.says("unsaved changes in another tab"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
}

#[test]
fn closing_an_edited_tab_asks_first() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    let mut window = Window::with_file(&path, "skip");
    for (answer, tabs_left, on_disk) in
        [("Cancel", 1, "skip"), ("Don’t save", 0, "skip"), ("Save", 0, "!skip")]
    {
        window.open(&path);
        window.prepend("!");
        window.close();
        window.click(answer);
        assert_eq!(
            (window.tabs().len(), fs::read_to_string(&path).unwrap().as_str()),
            (tabs_left, on_disk)
        );
    }
}

#[test]
fn a_failed_save_keeps_the_tab() {
    let folder = tempdir().unwrap();
    let mut window = Window::with_file(&folder.path().join("a.b314"), "");
    window.prepend("skip");
    folder.close().unwrap();
    window.close();
    window.click("Save");
    assert!(window.says("Your text is still here") && window.document().is_dirty());
}

#[test]
fn a_file_replaced_on_disk_is_reloaded_and_that_can_be_undone() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    let other = folder.path().join("a.tmp");
    let mut window = Window::with_file(&path, "one\ntwo\n");
    window.document().toggle_breakpoint(2);
    fs::write(&other, "zero\r\none\r\ntwo\r\nthree").unwrap();
    fs::rename(other, &path).unwrap();
    window.wait_until(|window| window.document().text() == "zero\none\ntwo\nthree");
    assert!(!window.document().is_dirty() && !window.0.state().worlds_changed);
    assert_eq!(window.document().breakpoints()[0].line, 3);
    window.document().undo();
    assert_eq!(window.document().text(), "one\ntwo\n");
}

#[test]
fn an_edited_tab_is_not_reloaded_without_a_question() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    let mut window = Window::with_file(&path, "");
    window.prepend("mine");
    for (theirs, answer, result) in
        [("one", "Keep my version", "mine"), ("two", "Load the other one", "two")]
    {
        fs::write(&path, theirs).unwrap();
        window.wait_until(|window| window.says("Another program changed a.b314"));
        window.click(answer);
        assert_eq!(window.document().text(), result);
    }
    window.document().undo();
    assert_eq!(window.document().text(), "mine");
}

#[test]
fn a_question_that_was_put_off_comes_back_only_with_a_new_change() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    let mut window = Window::with_file(&path, "");
    window.prepend("mine");
    for theirs in ["one", "two"] {
        fs::write(&path, theirs).unwrap();
        window.wait_until(|window| window.says("Another program changed"));
        window.click("Decide later");
        window.0.event(Event::WindowFocused(true));
        window.settle();
        assert!(!window.says("Another program changed"));
    }
}

#[test]
fn saving_never_overwrites_a_change_that_was_not_seen() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    let mut window = Window::with_file(&path, "");
    window.prepend("mine");
    fs::write(&path, "theirs").unwrap();
    window.save();
    assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
    window.click("Save my version");
    assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
}

#[test]
fn a_deleted_file_leaves_an_unsaved_tab() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    let mut window = Window::with_file(&path, "skip");
    fs::remove_file(&path).unwrap();
    window.wait_until(|window| window.says("moved or deleted"));
    assert!(window.document().is_dirty());
    window.save();
    assert_eq!(fs::read_to_string(&path).unwrap(), "skip");
}

#[test]
fn the_shell_hears_of_a_world_beside_an_open_file() {
    let folder = tempdir().unwrap();
    let mut window = Window::with_file(&folder.path().join("a.b314"), "");
    // Again and again, since the watch starts on another thread.
    window.wait_until(|window| {
        fs::write(folder.path().join("ISLAND.WLD"), "skip").unwrap();
        window.0.state().worlds_changed
    });
}
