//! `settings.json` in the data folder, which several windows may share.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use egui::Context;
use serde_json::{Map, Value};

use super::{MAX_RECENT, SPEEDS, Settings, VERSION, ZOOMS};
use crate::i18n::msg;
use crate::source::{FileError, decode, read_bytes, save_bytes};
use crate::studio::model::layout::Layout;
use crate::studio::model::task::Task;

pub(super) const FILE: &str = "settings.json";

/// The writer of one window's changes to the settings file.
pub struct Store {
    folder: PathBuf,
    /// The window's settings when they were last written. Each write holds the lock.
    written: Arc<Mutex<Settings>>,
    task: Task<Settings, ()>,
}

impl Store {
    pub fn new(folder: &Path, settings: &Settings) -> Self {
        let mut task = Task::default();
        task.set_result(settings.clone(), ());
        Self { folder: folder.to_owned(), written: Arc::new(Mutex::new(settings.clone())), task }
    }

    /// Writes the settings in the background, if they have changed.
    pub fn save_in_background(&mut self, context: &Context, settings: &Settings) {
        if self.task.is_for(settings) {
            return;
        }
        let settings = settings.clone();
        let written = self.written.clone();
        let folder = self.folder.clone();
        self.task.start(context, settings.clone(), move |cancel| {
            let mut written = written.lock().unwrap_or_else(PoisonError::into_inner);
            (!cancel.is_set()).then(|| write(&settings, &mut written, &folder))
        });
    }

    pub fn save_now(&mut self, settings: &Settings) {
        self.task.stop();
        write(
            settings,
            &mut self.written.lock().unwrap_or_else(PoisonError::into_inner),
            &self.folder,
        );
    }
}

/// Merges this window's changes into the file. Failure is silent: `files` reports a data folder
/// that cannot be written, since it matters more there.
fn write(settings: &Settings, written: &mut Settings, folder: &Path) {
    // Another window may have written since, so only what this one changed is laid over the file.
    let save = || Settings::read(folder)?.with_changes(written, settings).save(folder);
    if settings != written && save().is_ok() {
        written.clone_from(settings);
    }
}

impl Settings {
    /// Loads the settings. A value that cannot be read costs that one setting, not the others.
    pub fn load(folder: &Path) -> Self {
        let settings = Self::read(folder);
        if let Some(mended) = settings.as_ref().ok().filter(|read| read.load_warning.is_some()) {
            // Or every start would complain again.
            let _ = mended.save(folder);
        }
        settings.unwrap_or_else(|error| Self {
            load_warning: Some(msg!("files-settings-locked", cause = error.message())),
            ..Self::default()
        })
    }

    /// Reads the file, backing it up if it is damaged or newer. Succeeds only if it can then be
    /// overwritten with nothing lost.
    fn read(folder: &Path) -> Result<Self, FileError> {
        let path = folder.join(FILE);
        if !path.exists() {
            return Ok(Self::default());
        }
        let bytes = read_bytes(&path)?;
        let text = decode(&bytes).0;
        if let Some(whole) =
            serde_json::from_str::<Self>(&text).ok().filter(|read| read.version <= VERSION)
        {
            return Ok(whole.clamped());
        }
        let copy = back_up(folder, &bytes)?.display().to_string();
        let mut fields: Map<String, Value> = serde_json::from_str(&text).unwrap_or_default();
        fields.retain(|key, value| {
            serde_json::from_value::<Self>(serde_json::json!({ key: value })).is_ok()
        });
        let load_warning = Some(msg!("files-settings-aside", path = copy));
        Ok(Self { load_warning, ..Self::of_fields(fields).clamped() })
    }

    fn clamped(self) -> Self {
        Self {
            version: VERSION,
            speed: self.speed.clamp(*SPEEDS.start(), *SPEEDS.end()),
            zoom: self.zoom.clamp(*ZOOMS.start(), *ZOOMS.end()),
            layout: if self.layout == Layout::Companion { Layout::Code } else { self.layout },
            ..self
        }
    }

    fn of_fields(fields: Map<String, Value>) -> Self {
        serde_json::from_value(fields.into()).unwrap_or_default()
    }

    fn fields(&self) -> Map<String, Value> {
        serde_json::to_value(self).and_then(serde_json::from_value).unwrap_or_default()
    }

    /// Takes each setting in which `new` differs from `old`.
    fn with_changes(self, old: &Self, new: &Self) -> Self {
        let mut fields = self.fields();
        let before = old.fields();
        let changes = new.fields().into_iter();
        fields.extend(changes.filter(|(key, value)| before.get(key) != Some(value)));
        let mut merged = Self::of_fields(fields);
        let is_theirs = |path: &_| !old.recent.contains(path) && !merged.recent.contains(path);
        let theirs: Vec<_> = self.recent.into_iter().filter(is_theirs).collect();
        merged.recent.extend(theirs);
        merged.recent.truncate(MAX_RECENT);
        merged
    }

    fn save(&self, folder: &Path) -> Result<(), FileError> {
        let path = folder.join(FILE);
        let bytes =
            std::fs::create_dir_all(folder).and_then(|()| Ok(serde_json::to_vec_pretty(self)?));
        save_bytes(&path, &bytes.map_err(|error| FileError::writing(&path, &error))?)
    }
}

/// Backs up an unreadable file under an unused name, unless an identical backup exists.
fn back_up(folder: &Path, bytes: &[u8]) -> Result<PathBuf, FileError> {
    let mut path = folder.join("settings.unreadable.json");
    for number in 2.. {
        if !path.exists() {
            save_bytes(&path, bytes)?;
        }
        if read_bytes(&path).is_ok_and(|kept| kept == bytes) {
            break;
        }
        path.set_file_name(format!("settings.unreadable-{number}.json"));
    }
    Ok(path)
}
