//! Disks that refuse, stall or change behind the window's back.

use std::sync::{Arc, RwLock};

use super::super::disk::{Disk, FileContents, FileSystem, ReadResult, SaveError};
use super::*;
use crate::source::{FileFormat, Origin, Source};

/// A disk that does not answer while its lock is held for writing.
#[derive(Default)]
struct StallingDisk(RwLock<()>);

impl FileSystem for StallingDisk {
    fn read(&self, path: &Path, known: FileFormat) -> ReadResult {
        drop(self.0.read());
        Disk.read(path, known)
    }

    fn write(
        &self,
        path: &Path,
        new: FileContents,
        seen: Option<&Rope>,
    ) -> Result<FileContents, SaveError> {
        drop(self.0.read());
        Disk.write(path, new, seen)
    }
}

impl Window {
    /// Runs `meanwhile`, during which no file is read or written.
    fn with_stalled_disk(&mut self, meanwhile: impl FnOnce(&mut Self)) {
        let disk = Arc::new(StallingDisk::default());
        self.act(|files, _| files.disk.file_system = disk.clone());
        let environment = Environment::of(&self.0.ctx);
        let without_waits = Environment {
            disk_frame_timeout: Duration::ZERO,
            disk_blocking_timeout: Duration::ZERO,
            ..environment
        };
        without_waits.install(&self.0.ctx);
        self.0.state_mut().is_disk_stalled = true;
        let stall = disk.0.write().unwrap();
        meanwhile(self);
        drop(stall);
        self.0.state_mut().is_disk_stalled = false;
        environment.install(&self.0.ctx);
        self.settle();
    }

    /// Waits long enough for the watcher to report any change.
    fn linger(&mut self) {
        std::thread::sleep(Duration::from_millis(400));
        self.0.event(Event::WindowFocused(true));
        self.settle();
    }

    #[track_caller]
    fn assert_save_fails(&mut self, why: &str) {
        self.prepend("precious");
        self.save();
        assert!(self.says(why) && self.says("Your text is still here"));
        assert!(self.document().is_dirty() && self.document().text().starts_with("precious"));
    }
}

fn file() -> (tempfile::TempDir, PathBuf) {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.b314");
    (folder, path)
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[cfg(unix)]
#[test]
fn a_save_keeps_links_permissions_and_utf16_and_leaves_nothing_behind() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, path) = file();
    let real = folder.path().join("real");
    fs::write(&real, "").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", &path).unwrap();
    let mut window = Window::with_file(&path, b"\xfe\xff\0a\0\r");
    window.prepend("é\n");
    window.save();
    assert_eq!(fs::read(&real).unwrap(), b"\xfe\xff\0\xe9\0\r\0a\0\r");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert!(path.is_symlink());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_file_that_loses_its_last_accent_keeps_its_encoding() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, b"\xe9\r\n");
    for (typed, bytes) in [("e", &b"e"[..]), ("à\n", b"\xe0\r\n")] {
        window.document().set_text(typed);
        window.save();
        window.linger();
        assert_eq!(fs::read(&path).unwrap(), bytes);
    }
}

#[test]
fn an_imported_world_is_saved_as_it_came_even_at_once() {
    let (_folder, path) = file();
    fs::write(&path, b"\xe9\r\n").unwrap();
    let mut window = Window::start(None);
    window.act(|files, documents| {
        let id = files.open_source(&Source::new(Origin::File(path.clone()), "é\n"), documents);
        assert_eq!(documents.active().unwrap().format(), FileFormat::default());
        documents.active_mut().unwrap().apply(&[TextEdit::insert(0, "à")]);
        files.save(id.unwrap(), documents);
    });
    assert_eq!(fs::read(&path).unwrap(), b"\xe0\xe9\r\n");
}

#[test]
fn a_read_only_file_is_left_as_it_is() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "old");
    let (usual, mut protected) = [(); 2].map(|()| path.metadata().unwrap().permissions()).into();
    protected.set_readonly(true);
    fs::set_permissions(&path, protected).unwrap();
    window.assert_save_fails("it is protected");
    assert_eq!(text(&path), "old");
    fs::set_permissions(&path, usual).unwrap();
    window.save();
    assert!(!window.says("it is protected") && text(&path) == "preciousold");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "");
    fs::remove_file(&path).unwrap();
    std::os::unix::fs::symlink("/dev/full", &path).unwrap();
    window.assert_save_fails("the disk is full");
}

#[test]
fn a_folder_that_is_gone_is_named_and_followed_again_once_it_is_back() {
    let (folder, path) = file();
    let mut window = Window::with_file(&path, "old");
    fs::remove_dir_all(folder.path()).unwrap();
    window.assert_save_fails("its folder does not exist");
    fs::create_dir(folder.path()).unwrap();
    window.save();
    window.linger();
    fs::write(&path, "theirs").unwrap();
    window.wait_until(|window| window.document().text() == "theirs");
}

#[test]
fn a_file_that_became_something_else_is_not_written_over() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "old");
    fs::write(&path, [0; 64]).unwrap();
    window.assert_save_fails("is not a text file");
    assert_eq!(fs::read(&path).unwrap(), [0; 64]);
}

#[test]
fn our_own_saves_raise_no_question_while_typing_goes_on() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "");
    for _ in 0..3 {
        window.prepend("saved ");
        window.save();
        window.prepend("typed ");
        window.linger();
        assert!(!window.says("Another program") && window.document().is_dirty());
    }
}

#[test]
fn what_is_typed_during_a_slow_save_stays_unsaved_and_open() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "");
    window.prepend("one");
    window.with_stalled_disk(|window| {
        window.close();
        window.click("Save");
        window.wait_until(|window| window.says("Still saving"));
        window.prepend("two ");
        assert_eq!(text(&path), "");
    });
    assert_eq!(text(&path), "one");
    assert!(window.document().is_dirty() && window.document().text() == "two one");
}

#[test]
fn a_second_save_follows_a_slow_one() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "");
    window.with_stalled_disk(|window| {
        for word in ["one", "two "] {
            window.prepend(word);
            window.save();
            window.linger();
        }
    });
    assert_eq!(text(&path), "two one");
    assert!(!window.document().is_dirty() && !window.says("Another program"));
}

#[test]
fn what_is_typed_during_a_slow_reload_is_not_replaced() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "");
    window.with_stalled_disk(|window| {
        fs::write(&path, "theirs").unwrap();
        window.linger();
        window.prepend("mine");
    });
    window.wait_until(|window| window.says("Another program changed"));
    assert_eq!(window.document().text(), "mine");
}

#[test]
fn a_slow_file_opens_when_it_comes() {
    let (_folder, path) = file();
    fs::write(&path, "late").unwrap();
    let mut window = Window::start(None);
    window.with_stalled_disk(|window| {
        for _ in 0..2 {
            window.act(|files, documents| files.open(&path, documents));
        }
        assert!(window.tabs().is_empty());
    });
    assert_eq!(window.tabs(), [("a.b314".into(), "late".into())]);
}

#[test]
fn both_versions_are_shown_and_can_be_kept() {
    let (folder, path) = file();
    let mut window = Window::with_file(&path, "same\n");
    window.document().set_text("same\nmine");
    for theirs in ["same\nearly", "same\nnewest"] {
        fs::write(folder.path().join("new"), theirs).unwrap();
        fs::rename(folder.path().join("new"), &path).unwrap();
        window.wait_until(|window| window.says(&theirs[5..]));
    }
    assert!(
        window.says("Only in yours, line 2: mine")
            && window.says("Only in the other, line 2: newest")
    );
    window.click("Keep both");
    let tabs = [("a.b314", "same\nmine"), ("a (other).b314", "same\nnewest")];
    assert_eq!(window.tabs(), tabs.map(|(name, text)| (name.into(), text.into())));
    assert!(window.0.state().documents.iter().all(Document::is_dirty));
}

#[test]
fn a_file_that_is_removed_and_written_anew_reloads_without_a_question() {
    let (_folder, path) = file();
    let mut window = Window::with_file(&path, "old");
    fs::remove_file(&path).unwrap();
    window.wait_until(|window| window.says("moved or deleted"));
    fs::write(&path, "new").unwrap();
    window.wait_until(|window| window.document().text() == "new");
    assert!(!window.document().is_dirty() && !window.says("moved or deleted"));
}
