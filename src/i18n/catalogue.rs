//! The built-in Fluent catalogues.

use std::sync::LazyLock;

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

fn load(language: Language) -> Bundle {
    let resource = FluentResource::try_new(source(language).to_owned()).unwrap_or_else(|(readable, _)| readable);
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
    static ENGLISH: LazyLock<Bundle> = LazyLock::new(|| load(Language::English));
    static RUSSIAN: LazyLock<Bundle> = LazyLock::new(|| load(Language::Russian));
    let bundle = match language {
        Language::English => &ENGLISH,
        Language::Russian => &RUSSIAN,
    };
    let pattern = bundle.get_message(key)?.value()?;
    Some(bundle.format_pattern(pattern, Some(arguments), &mut Vec::new()).into_owned())
}
