//! A message as a key and its facts.

use std::fmt;
use std::path::{Path, PathBuf};

use fluent_bundle::{FluentArgs, FluentValue};

use super::{Language, catalogue, trimmed, visible};
use crate::units::Length;

/// Shown in the language that is current when it is displayed, not when it was made.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    key: &'static str,
    arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// May come from a user's file or a scanned symbol, so control characters are shown escaped.
    Text(String),
    /// Selects plural forms.
    Count(i64),
    /// Shown to three places at most, with the language's decimal mark.
    Decimal(f64),
    Nested(Message),
}

impl Message {
    pub const fn new(key: &'static str) -> Self {
        Self { key, arguments: Vec::new() }
    }

    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name, value.into()));
        self
    }

    pub fn key(&self) -> &'static str {
        self.key
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let arguments: FluentArgs = self.arguments.iter().map(|(name, value)| (*name, value.to_fluent())).collect();
        out.pad(catalogue::format(Language::current(), self.key, &arguments).as_deref().unwrap_or(self.key))
    }
}

impl Argument {
    fn to_fluent(&self) -> FluentValue<'_> {
        match self {
            Self::Text(text) => visible(text).into(),
            Self::Count(count) => (*count).into(),
            Self::Decimal(value) => trimmed(*value, 3).into(),
            Self::Nested(message) => message.to_string().into(),
        }
    }
}

macro_rules! arguments_from {
    ($($source:ty),+ => |$value:ident| $argument:expr) => {$(
        impl From<$source> for Argument {
            fn from($value: $source) -> Self {
                $argument
            }
        }
    )+};
}

arguments_from!(String => |text| Self::Text(text));
arguments_from!(&str, &String, char => |text| Self::Text(text.into()));
arguments_from!(&Path, PathBuf, &PathBuf => |path| Self::Text(path.display().to_string()));
arguments_from!(i64 => |count| Self::Count(count));
arguments_from!(u8, u16, u32, i32 => |count| Self::Count(count.into()));
arguments_from!(u64, usize => |count| Self::Count(count.try_into().unwrap_or(i64::MAX)));
arguments_from!(f64 => |value| Self::Decimal(value));
arguments_from!(f32 => |value| Self::Decimal(value.into()));
arguments_from!(Length => |length| Self::Decimal(length.as_mm()));
arguments_from!(Message => |message| Self::Nested(message));
