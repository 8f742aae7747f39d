//! The language in which messages are shown.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    #[serde(rename = "en")]
    English,
    #[serde(rename = "ru")]
    Russian,
}

#[cfg(not(test))]
static RUSSIAN: AtomicBool = AtomicBool::new(false);
#[cfg(test)]
thread_local! {
    // Tests run side by side, and one that switches language must not switch its neighbours'.
    static RUSSIAN: AtomicBool = const { AtomicBool::new(false) };
}

fn with_switch<T>(action: impl FnOnce(&AtomicBool) -> T) -> T {
    #[cfg(test)]
    return RUSSIAN.with(action);
    #[cfg(not(test))]
    action(&RUSSIAN)
}

/// `LC_ALL` on Windows, as a tag such as `ru-RU`. Elsewhere `sys_locale` heeds it.
pub fn locale_override() -> Option<String> {
    let locale = std::env::var("LC_ALL").ok().filter(|locale| cfg!(windows) && !locale.is_empty())?;
    Some(locale.split(['.', '@']).next()?.replace('_', "-"))
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Russian];

    pub fn current() -> Self {
        if with_switch(|russian| russian.load(Relaxed)) { Self::Russian } else { Self::English }
    }

    pub fn make_current(self) {
        with_switch(|russian| russian.store(self == Self::Russian, Relaxed));
    }

    /// The system's language, or English where we do not speak it.
    pub fn of_system() -> Self {
        locale_override().or_else(sys_locale::get_locale).and_then(|tag| Self::from_tag(&tag)).unwrap_or(Self::English)
    }

    /// Takes `ru`, `ru-RU` and `ru_RU.UTF-8` alike.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let primary = tag.split(['-', '_', '.']).next()?;
        Self::ALL.into_iter().find(|language| language.tag().eq_ignore_ascii_case(primary))
    }

    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Russian => "ru",
        }
    }

    /// The name in the language itself, so that anyone can find their own.
    pub fn own_name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::Russian => "Русский",
        }
    }
}
