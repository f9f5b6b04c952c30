use std::fs;
use std::path::Path;

use super::store::FILE;
use super::*;

fn loaded(text: &str) -> (Settings, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(FILE), text).unwrap();
    (Settings::load(folder.path()), folder)
}

/// Edits and saves the settings as would a window that started with `start`.
fn change(folder: &Path, start: &Settings, edit: impl FnOnce(&mut Settings)) {
    let mut settings = start.clone();
    edit(&mut settings);
    Store::new(folder, start).save_now(&settings);
}

#[test]
fn what_cannot_be_read_is_kept_and_reported_once() {
    let text = r#"{"language": "fr", "layout": "cinema", "sound": true, "speed": -4}"#;
    let (settings, folder) = loaded(text);
    assert_eq!(
        (settings.language, settings.layout, settings.speed),
        (Some(Language::French), Layout::Code, 1.0)
    );
    assert!(
        settings.load_warning.is_some() && Settings::load(folder.path()).load_warning.is_none()
    );
    change(folder.path(), &settings, |settings| settings.zoom = 2.0);
    let stored = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(stored(FILE).contains("\"sound\": true") && stored(FILE).contains("\"zoom\": 2.0"));
    assert_eq!(stored("settings.unreadable.json"), text);
}

#[test]
fn each_damaged_or_newer_file_gets_one_copy_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let files: [&[u8]; 4] =
        [b"{\"zoom\": \xff", b"", b"[true]", br#"{"version": 2, "speed": 9.0}"#];
    for bytes in files.into_iter().flat_map(|bytes| [bytes; 2]) {
        fs::write(folder.path().join(FILE), bytes).unwrap();
        assert!(Settings::load(folder.path()).load_warning.is_some());
    }
    let name = |end| folder.path().join(format!("settings.unreadable{end}.json"));
    assert_eq!(["", "-2", "-3", "-4"].map(|end| fs::read(name(end)).unwrap()), files);
    assert!(!name("-5").exists());
    let settings = Settings::load(folder.path());
    assert_eq!((settings.speed, settings.load_warning), (9.0, None));
}

#[test]
fn a_file_that_is_damaged_while_a_window_is_open_is_set_aside_too() {
    let (settings, folder) = loaded("{}");
    fs::write(folder.path().join(FILE), "{").unwrap();
    change(folder.path(), &settings, |settings| settings.zoom = 2.0);
    assert_eq!(fs::read(folder.path().join("settings.unreadable.json")).unwrap(), b"{");
}

#[test]
fn a_file_that_cannot_be_copied_is_not_written_over() {
    let huge = " ".repeat(crate::language::limits::SOURCE_BYTES + 1);
    let (settings, folder) = loaded(&huge);
    assert!(settings.load_warning.is_some());
    change(folder.path(), &settings, |settings| settings.zoom = 2.0);
    assert_eq!(folder.path().join(FILE).metadata().unwrap().len(), huge.len() as u64);
}

#[test]
fn two_windows_keep_each_others_changes() {
    let (start, folder) = loaded(r#"{"recent": ["old"]}"#);
    change(folder.path(), &start, |first| {
        first.high_contrast = true;
        first.add_recent("one".into());
    });
    change(folder.path(), &start, |second| {
        second.zoom = 2.0;
        second.add_recent("two".into());
    });
    let recent = ["two", "old", "one"].map(PathBuf::from).to_vec();
    let both = Settings { high_contrast: true, zoom: 2.0, recent, ..start };
    assert_eq!(Settings::load(folder.path()), both);
}

#[test]
fn a_setting_that_is_changed_back_is_written_back() {
    let (start, folder) = loaded("{}");
    let mut store = Store::new(folder.path(), &start);
    store.save_now(&Settings { zoom: 2.0, recent: vec!["one".into()], ..start.clone() });
    store.save_now(&start);
    assert_eq!(Settings::load(folder.path()), start);
}
