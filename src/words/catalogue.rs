//! The embedded Fluent files, parsed once per language.

use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use include_dir::{Dir, include_dir};

use super::{Argument, Language, Message};

type Bundle = FluentBundle<FluentResource>;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/words");
static ENGLISH: LazyLock<Bundle> = LazyLock::new(|| load(Language::English));
static FRENCH: LazyLock<Bundle> = LazyLock::new(|| load(Language::French));

pub(super) fn files(language: Language) -> impl Iterator<Item = &'static str> {
    let folder = FILES.get_dir(language.code());
    folder.into_iter().flat_map(Dir::files).filter_map(|file| file.contents_utf8())
}

fn load(language: Language) -> Bundle {
    let mut bundle = Bundle::new_concurrent(language.code().parse().into_iter().collect());
    // The invisible direction marks would end up in terminals, JSON and the clipboard.
    bundle.set_use_isolating(false);
    for text in files(language) {
        let resource = FluentResource::try_new(text.to_owned()).unwrap_or_else(|(rest, _)| rest);
        bundle.add_resource_overriding(resource);
    }
    bundle
}

/// An unknown id reads as itself; the tests make sure that there is none.
pub(super) fn format(message: &Message, language: Language) -> String {
    let bundle = match language {
        Language::English => &*ENGLISH,
        Language::French => &*FRENCH,
    };
    let Some(pattern) = bundle.get_message(message.id).and_then(|found| found.value()) else {
        debug_assert!(false, "no wording for {}", message.id);
        return message.id.to_owned();
    };
    let mut arguments = FluentArgs::new();
    for (name, argument) in &message.arguments {
        match argument {
            Argument::Number(number) => arguments.set(*name, *number),
            Argument::Text(text) => arguments.set(*name, text.as_str()),
            Argument::Message(inner) => arguments.set(*name, inner.text(language)),
        }
    }
    let mut errors = Vec::new();
    let text = bundle.format_pattern(pattern, Some(&arguments), &mut errors);
    debug_assert!(errors.is_empty(), "{}: {errors:?}", message.id);
    text.into_owned()
}
