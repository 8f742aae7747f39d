//! Messages by key (Fluent), in English and Russian.

mod audience;
mod catalogue;
#[cfg(test)]
mod completeness;
mod language;
mod message;
mod numbers;
mod visible;

pub use audience::Audience;
pub use language::{Language, locale_override};
pub use message::Message;
pub use numbers::{decimal, parse_decimal, trimmed};
pub use visible::{excerpt, shortened, visible};

/// A [`Message`], put into words only when it is shown: `msg!("file-missing", path = path)`.
macro_rules! msg {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::i18n::Message::new($key)$(.with(stringify!($name), $value))*
    };
}

/// Like [`msg!`], but a `String` in the current language.
macro_rules! tr {
    ($($message:tt)*) => { $crate::i18n::msg!($($message)*).to_string() };
}

pub(crate) use {msg, tr};
