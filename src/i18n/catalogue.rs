//! The built-in Fluent catalogues.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, OnceLock};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use super::{Language, audience};

type Bundle = FluentBundle<FluentResource>;

pub fn source(language: Language) -> &'static str {
    match language {
        Language::English => include_str!(concat!(env!("OUT_DIR"), "/en.ftl")),
        Language::Russian => include_str!(concat!(env!("OUT_DIR"), "/ru.ftl")),
    }
}

/// One file of messages, which may quote only each other. It is parsed when it is first needed, as parsing them all
/// takes longer than many a command.
struct File {
    source: &'static str,
    bundle: OnceLock<Bundle>,
}

type FilesByKey = HashMap<&'static str, Arc<File>>;

fn index(language: Language) -> FilesByKey {
    let keys_of = |source: &'static str| {
        let file = Arc::new(File { source, bundle: OnceLock::new() });
        source.lines().filter_map(move |line| Some((line.split_once('=')?.0.trim_end(), file.clone())))
    };
    source(language).split("\n###\n").flat_map(keys_of).collect()
}

fn load(language: Language, source: &str) -> Bundle {
    let resource = FluentResource::try_new(source.to_owned()).unwrap_or_else(|(readable, _)| readable);
    let mut bundle = Bundle::new_concurrent(vec![language.tag().parse().unwrap_or_default()]);
    // Both languages run left to right, and isolation marks would litter terminals and PDFs.
    bundle.set_use_isolating(false);
    // Adding fails only for a name that is taken.
    bundle.add_function("FLAG", audience::flag).ok();
    bundle.add_function("AUDIENCE", audience::selector).ok();
    bundle.add_resource_overriding(resource);
    bundle
}

pub fn format(language: Language, key: &str, arguments: &FluentArgs) -> Option<String> {
    static ENGLISH: LazyLock<FilesByKey> = LazyLock::new(|| index(Language::English));
    static RUSSIAN: LazyLock<FilesByKey> = LazyLock::new(|| index(Language::Russian));
    let file = match language {
        Language::English => ENGLISH.get(key),
        Language::Russian => RUSSIAN.get(key),
    }?;
    let bundle = file.bundle.get_or_init(|| load(language, file.source));
    let pattern = bundle.get_message(key)?.value()?;
    Some(bundle.format_pattern(pattern, Some(arguments), &mut Vec::new()).into_owned())
}
