//! The embedded Fluent files. Each is parsed when it is first needed: parsing them all would take
//! a command longer than its work.

use std::sync::{LazyLock, OnceLock};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use include_dir::{Dir, File, include_dir};
use rustc_hash::FxHashMap;

use super::{Argument, Language};

type Bundle = FluentBundle<FluentResource>;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/words");
static ENGLISH: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::of(Language::English));
static FRENCH: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::of(Language::French));

fn files_of(language: Language) -> impl Iterator<Item = &'static File<'static>> {
    FILES.get_dir(language.code()).into_iter().flat_map(Dir::files)
}

fn text_of(file: &'static File) -> &'static str {
    file.contents_utf8().unwrap_or_default()
}

#[cfg(test)]
pub(super) fn files(language: Language) -> impl Iterator<Item = &'static str> {
    files_of(language).map(text_of)
}

/// The Fluent files of one language.
struct Catalogue {
    language: Language,
    files: Vec<(&'static File<'static>, OnceLock<Bundle>)>,
    /// For each message id, the index of its file.
    file_by_id: OnceLock<FxHashMap<&'static str, usize>>,
}

impl Catalogue {
    fn of(language: Language) -> Self {
        let files = files_of(language).map(|file| (file, OnceLock::new())).collect();
        Self { language, files, file_by_id: OnceLock::new() }
    }

    fn bundle(&self, file_index: usize) -> &Bundle {
        let (file, bundle) = &self.files[file_index];
        bundle.get_or_init(|| parse(text_of(file), self.language))
    }

    /// The bundle that holds a message. Most ids start with the name of their file, which spares a
    /// short run from reading the others.
    fn bundle_with(&self, id: &str) -> Option<&Bundle> {
        let guess = || {
            let area = id.split('-').next()?;
            let file_index = self
                .files
                .iter()
                .position(|(file, _)| file.path().file_stem().is_some_and(|stem| stem == area));
            Some(self.bundle(file_index?)).filter(|bundle| bundle.has_message(id))
        };
        let guessed = self.file_by_id.get().is_none().then(guess).flatten();
        guessed
            .or_else(|| Some(self.bundle(*self.file_by_id.get_or_init(|| self.index()).get(id)?)))
    }

    fn index(&self) -> FxHashMap<&'static str, usize> {
        let file_by_id = self.files.iter().enumerate().flat_map(|(file_index, (file, _))| {
            let entries =
                text_of(file).lines().filter(|line| line.starts_with(char::is_alphabetic));
            entries.filter_map(move |line| Some((line.split_once('=')?.0.trim_end(), file_index)))
        });
        file_by_id.collect()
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
