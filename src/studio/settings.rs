//! What the window remembers between runs: `settings.json` in the data folder.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::shell::{Arrangement, Layout, Room};
use crate::source::{FileError, decode, read_bytes, save_bytes};
use crate::words::{Language, Message, msg};

const FILE: &str = "settings.json";
const MOST_RECENT: usize = 10;
const VERSION: u32 = 1;
/// Turns per second.
pub const SPEEDS: RangeInclusive<f32> = 1.0..=200.0;
pub const ZOOMS: RangeInclusive<f32> = 0.7..=3.0;
const ZOOM_STEPS: [f32; 11] = [0.7, 0.8, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Appearance {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    /// None is the system's.
    pub language: Option<Language>,
    pub appearance: Appearance,
    pub high_contrast: bool,
    pub zoom: f32,
    pub speed: f32,
    pub wraps_lines: bool,
    pub shows_path: bool,
    pub dims_unseen: bool,
    /// Memory as σ and ε, in place of names and values alone.
    pub shows_addresses: bool,
    pub layout: Layout,
    /// Only the layouts that the user has changed.
    pub arrangements: BTreeMap<Layout, Arrangement>,
    compact_arrangements: BTreeMap<Layout, Arrangement>,
    pub export: super::export::Settings,
    /// The files opened or saved last, the latest first.
    pub recent: Vec<PathBuf>,
    /// What the user should hear about the stored file.
    #[serde(skip)]
    pub trouble: Option<Message>,
    /// What a later release wrote.
    #[serde(flatten)]
    unknown: Map<String, Value>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            language: None,
            appearance: Appearance::System,
            high_contrast: false,
            zoom: 1.0,
            speed: 4.0,
            wraps_lines: true,
            shows_path: true,
            dims_unseen: false,
            shows_addresses: true,
            layout: Layout::Code,
            arrangements: BTreeMap::new(),
            compact_arrangements: BTreeMap::new(),
            export: Default::default(),
            recent: Vec::new(),
            trouble: None,
            unknown: Map::new(),
        }
    }
}

impl Settings {
    pub fn arrangements_for(&self, room: Room) -> &BTreeMap<Layout, Arrangement> {
        if room == Room::Wide { &self.arrangements } else { &self.compact_arrangements }
    }

    pub fn arrangements_for_mut(&mut self, room: Room) -> &mut BTreeMap<Layout, Arrangement> {
        if room == Room::Wide { &mut self.arrangements } else { &mut self.compact_arrangements }
    }

    /// From the zoom on screen, which a small window may hold below the chosen one.
    pub fn zoom_in(&mut self, shown: f32) {
        self.zoom = ZOOM_STEPS.into_iter().find(|step| *step > shown).unwrap_or(shown);
    }

    pub fn zoom_out(&mut self, shown: f32) {
        self.zoom = ZOOM_STEPS.into_iter().rfind(|step| *step < shown).unwrap_or(shown);
    }

    /// JSON cannot hold a path that is not Unicode.
    pub fn note_recent(&mut self, path: PathBuf) {
        if path.to_str().is_some() {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }

    /// A value that cannot be read costs that one setting, not the others.
    pub fn load(folder: &Path) -> Self {
        let mut settings = Self::read(folder).unwrap_or_else(|error| Self {
            trouble: Some(msg!("files-settings-locked", cause = error.message())),
            ..Self::default()
        });
        settings.version = VERSION;
        settings.speed = settings.speed.clamp(*SPEEDS.start(), *SPEEDS.end());
        settings.zoom = settings.zoom.clamp(*ZOOMS.start(), *ZOOMS.end());
        settings
    }

    /// Succeeds only if the file can be written over with nothing lost.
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
            return Ok(whole);
        }
        let copy = set_aside(folder, &bytes)?.display().to_string();
        let mut fields: Map<String, Value> = serde_json::from_str(&text).unwrap_or_default();
        fields.retain(|key, value| {
            serde_json::from_value::<Self>(serde_json::json!({ key: value })).is_ok()
        });
        let trouble = Some(msg!("files-settings-aside", path = copy));
        Ok(Self { trouble, ..serde_json::from_value(fields.into()).unwrap_or_default() })
    }

    pub fn save(&self, folder: &Path) -> Result<(), FileError> {
        // Another window, of a later release, may have written since we started.
        Self::read(folder)?;
        let path = folder.join(FILE);
        let bytes =
            std::fs::create_dir_all(folder).and_then(|()| Ok(serde_json::to_vec_pretty(self)?));
        save_bytes(&path, &bytes.map_err(|error| FileError::writing(&path, &error))?)
    }
}

/// Makes a copy under a name that no other copy has, unless there is one already.
fn set_aside(folder: &Path, bytes: &[u8]) -> Result<PathBuf, FileError> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::read_text;
    use crate::studio::shell::Pane;

    fn loaded(text: &str) -> (Settings, tempfile::TempDir) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(FILE), text).unwrap();
        (Settings::load(folder.path()), folder)
    }

    /// Every later release must read this text to the same settings.
    #[test]
    fn version_1_opens_whole() {
        let (settings, _) = loaded(
            r#"{"version": 1, "language": "fr", "appearance": "dark", "zoom": 1.5, "speed": 9.0, "wraps_lines": false,
                "shows_path": false, "dims_unseen": true, "shows_addresses": false, "layout": "design",
                "arrangements": {"code": {"row": [[1.0, {"tabs": ["editor"]}], [2.0, {"tabs": ["why", "arena"]}]]}}}"#,
        );
        let row = vec![
            (1.0, Arrangement::Tabs(vec![Pane::Editor])),
            (2.0, Arrangement::Tabs(vec![Pane::Why, Pane::Arena])),
        ];
        let expected = Settings {
            language: Some(Language::French),
            appearance: Appearance::Dark,
            zoom: 1.5,
            speed: 9.0,
            wraps_lines: false,
            shows_path: false,
            dims_unseen: true,
            shows_addresses: false,
            layout: Layout::Design,
            arrangements: [(Layout::Code, Arrangement::Row(row))].into(),
            ..Settings::default()
        };
        assert_eq!(settings, expected);
    }

    #[test]
    fn what_cannot_be_read_is_kept() {
        let text = r#"{"language": "fr", "layout": "cinema", "sound": true, "speed": -4}"#;
        let (settings, folder) = loaded(text);
        assert_eq!(
            (settings.language, settings.layout, settings.speed),
            (Some(Language::French), Layout::Code, 1.0)
        );
        settings.save(folder.path()).unwrap();
        assert!(read_text(&folder.path().join(FILE)).unwrap().0.contains("\"sound\": true"));
        assert_eq!(read_text(&folder.path().join("settings.unreadable.json")).unwrap().0, text);
    }

    #[test]
    fn each_damaged_or_newer_file_gets_one_copy_of_its_own() {
        let folder = tempfile::tempdir().unwrap();
        let files: [&[u8]; 4] =
            [b"{\"zoom\": \xff", b"", b"[1]", br#"{"version": 2, "speed": 9.0}"#];
        for bytes in files {
            std::fs::write(folder.path().join(FILE), bytes).unwrap();
            Settings::load(folder.path()).save(folder.path()).unwrap();
        }
        let name = |end| folder.path().join(format!("settings.unreadable{end}.json"));
        let copies = ["", "-2", "-3", "-4"].map(|end| std::fs::read(name(end)).unwrap());
        assert_eq!(copies, files);
        assert!(!name("-5").exists());
        let settings = Settings::load(folder.path());
        assert_eq!((settings.speed, settings.trouble), (9.0, None));
    }

    #[test]
    fn a_file_that_cannot_be_copied_is_not_written_over() {
        let huge = " ".repeat(crate::language::limits::SOURCE_BYTES + 1);
        let (settings, folder) = loaded(&huge);
        assert!(settings.trouble.is_some() && settings.save(folder.path()).is_err());
        assert_eq!(folder.path().join(FILE).metadata().unwrap().len(), huge.len() as u64);
    }
}
