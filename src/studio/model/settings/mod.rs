//! What the window remembers between runs.

mod store;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub use self::store::Store;
use super::layout::{Arrangement, Layout, SizeClass};
use crate::i18n::{Language, Message};
use crate::nxt::Robot;

const MAX_RECENT: usize = 10;
const VERSION: u32 = 1;
/// The range of playback speeds, in turns per second.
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

/// The user's preferences, as stored in `settings.json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    /// The interface's language. None is the system's.
    pub language: Option<Language>,
    pub appearance: Appearance,
    pub high_contrast: bool,
    pub zoom: f32,
    pub speed: f32,
    pub wraps_lines: bool,
    pub shows_path: bool,
    pub dims_unseen: bool,
    /// Whether memory is shown as σ and ε, instead of names and values alone.
    pub shows_addresses: bool,
    pub layout: Layout,
    /// The arrangements of the layouts that the user has changed.
    pub arrangements: BTreeMap<Layout, Arrangement>,
    compact_arrangements: BTreeMap<Layout, Arrangement>,
    pub export: ExportSettings,
    /// The files opened or saved last, the latest first.
    pub recent: Vec<PathBuf>,
    /// Whether the first start's welcome screen still waits for a choice.
    pub awaits_welcome: bool,
    /// A warning for the user about the stored file.
    #[serde(skip)]
    pub load_warning: Option<Message>,
    /// The fields that a later release wrote, kept to be written back.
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
            awaits_welcome: false,
            load_warning: None,
            unknown: Map::new(),
        }
    }
}

impl Settings {
    pub fn arrangements_for(&self, size_class: SizeClass) -> &BTreeMap<Layout, Arrangement> {
        if size_class == SizeClass::Wide { &self.arrangements } else { &self.compact_arrangements }
    }

    pub fn arrangements_for_mut(
        &mut self,
        size_class: SizeClass,
    ) -> &mut BTreeMap<Layout, Arrangement> {
        if size_class == SizeClass::Wide {
            &mut self.arrangements
        } else {
            &mut self.compact_arrangements
        }
    }

    /// Zooms in a step from `shown`, the zoom on screen, which a small window may hold below the
    /// chosen one.
    pub fn zoom_in(&mut self, shown: f32) {
        self.zoom = ZOOM_STEPS.into_iter().find(|step| *step > shown).unwrap_or(shown);
    }

    pub fn zoom_out(&mut self, shown: f32) {
        self.zoom = ZOOM_STEPS.into_iter().rfind(|step| *step < shown).unwrap_or(shown);
    }

    /// Puts a file first among the recent ones, unless its path is not Unicode, which JSON cannot
    /// hold.
    pub fn add_recent(&mut self, path: PathBuf) {
        if path.to_str().is_some() {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MAX_RECENT);
        }
    }
}

/// What is kept from one session to the next.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ExportSettings {
    pub robot: Robot,
}
