//! The embedded Fluent files. Each is parsed when it is first needed: parsing them all would take
//! a command longer than its work.

use std::sync::{LazyLock, OnceLock};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use include_dir::{Dir, include_dir};
use rustc_hash::FxHashMap;

use super::{Argument, Language};

type Bundle = FluentBundle<FluentResource>;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/words");
static ENGLISH: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::of(Language::English));
static FRENCH: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::of(Language::French));

pub(super) fn files(language: Language) -> impl Iterator<Item = &'static str> {
    let folder = FILES.get_dir(language.code());
    folder.into_iter().flat_map(Dir::files).filter_map(|file| file.contents_utf8())
}

struct Catalogue {
    language: Language,
    files: Vec<(&'static str, OnceLock<Bundle>)>,
    /// For each id, the place of its file in the list.
    homes: FxHashMap<&'static str, usize>,
}

impl Catalogue {
    fn of(language: Language) -> Self {
        let files: Vec<_> = files(language).map(|text| (text, OnceLock::new())).collect();
        let homes = files.iter().enumerate().flat_map(|(home, (text, _))| {
            let entries = text.lines().filter(|line| line.starts_with(char::is_alphabetic));
            entries.filter_map(move |line| Some((line.split_once('=')?.0.trim_end(), home)))
        });
        Self { language, homes: homes.collect(), files }
    }

    fn bundle_with(&self, id: &str) -> Option<&Bundle> {
        let (text, bundle) = &self.files[*self.homes.get(id)?];
        Some(bundle.get_or_init(|| parse(text, self.language)))
    }
}

fn parse(text: &str, language: Language) -> Bundle {
    let mut bundle = Bundle::new_concurrent(language.code().parse().into_iter().collect());
    // The invisible direction marks would end up in terminals, JSON and the clipboard.
    bundle.set_use_isolating(false);
    let resource = FluentResource::try_new(text.to_owned()).unwrap_or_else(|(rest, _)| rest);
    bundle.add_resource_overriding(resource);
    bundle
}

pub(super) fn format(
    id: &str,
    arguments: &[(&'static str, Argument)],
    language: Language,
) -> Option<String> {
    let bundle = match language {
        Language::English => ENGLISH.bundle_with(id)?,
        Language::French => FRENCH.bundle_with(id)?,
    };
    let pattern = bundle.get_message(id)?.value()?;
    let mut values = FluentArgs::new();
    for (name, argument) in arguments {
        match argument {
            Argument::Number(number) => values.set(*name, *number),
            Argument::Text(text) => values.set(*name, text.as_str()),
            Argument::Message(inner) => values.set(*name, inner.text(language)),
        }
    }
    let mut errors = Vec::new();
    let text = bundle.format_pattern(pattern, Some(&values), &mut errors);
    debug_assert!(errors.is_empty(), "{id}: {errors:?}");
    Some(text.into_owned())
}
