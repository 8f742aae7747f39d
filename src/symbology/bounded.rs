//! Numbers that are valid by construction, whether they come from a file, a flag or a widget.

use std::fmt;

use crate::i18n::{Message, excerpt, msg};

/// An option's value that is not allowed.
#[derive(Clone, Debug, PartialEq)]
pub struct OptionError(pub(super) Message);

impl OptionError {
    pub(super) fn range(name: Message, found: impl ToString, least: f64, most: f64) -> Self {
        let found = excerpt(&found.to_string());
        Self(msg!("symbol-option-range", name = name, found = found, least = least, most = most))
    }

    pub fn message(&self) -> Message {
        self.0.clone()
    }
}

impl fmt::Display for OptionError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl std::error::Error for OptionError {}

/// A whole number within a range.
macro_rules! whole_number {
    ($(#[$doc:meta])* $name:ident, $least:literal..=$most:literal, $title:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
        #[serde(try_from = "i64")]
        pub struct $name(u32);

        impl $name {
            pub const MIN: Self = Self($least);
            pub const MAX: Self = Self($most);

            pub fn new(value: usize) -> Result<Self, $crate::symbology::OptionError> {
                i64::try_from(value).unwrap_or(i64::MAX).try_into()
            }

            pub const fn get(self) -> usize {
                self.0 as usize
            }

            fn refuse(found: impl ToString) -> $crate::symbology::OptionError {
                $crate::symbology::OptionError::range($title, found, $least.into(), $most.into())
            }
        }

        impl TryFrom<i64> for $name {
            type Error = $crate::symbology::OptionError;
            fn try_from(value: i64) -> Result<Self, Self::Error> {
                if ($least..=$most).contains(&value) { Ok(Self(value as u32)) } else { Err(Self::refuse(value)) }
            }
        }

        impl From<$name> for usize {
            fn from(value: $name) -> Self {
                value.get()
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::symbology::OptionError;
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                text.trim().parse::<i64>().map_err(|_| Self::refuse(text))?.try_into()
            }
        }
    };
}

/// A number within a range, kept in thousandths so that it compares exactly.
macro_rules! decimal_number {
    ($(#[$doc:meta])* $name:ident, $least:literal..=$most:literal, $title:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
        #[serde(try_from = "f64", into = "f64")]
        pub struct $name(u32);

        impl $name {
            pub const MIN: Self = Self::nearest($least);
            pub const MAX: Self = Self::nearest($most);

            pub fn new(value: f64) -> Result<Self, $crate::symbology::OptionError> {
                let allowed = (Self::MIN.get()..=Self::MAX.get()).contains(&value);
                if allowed { Ok(Self::nearest(value)) } else { Err(Self::refuse(value)) }
            }

            pub const fn get(self) -> f64 {
                self.0 as f64 / 1000.0
            }

            const fn nearest(value: f64) -> Self {
                Self((value * 1000.0 + 0.5) as u32)
            }

            fn refuse(found: impl ToString) -> $crate::symbology::OptionError {
                $crate::symbology::OptionError::range($title, found, $least, $most)
            }
        }

        impl TryFrom<f64> for $name {
            type Error = $crate::symbology::OptionError;
            fn try_from(value: f64) -> Result<Self, Self::Error> {
                Self::new(value)
            }
        }

        impl From<$name> for f64 {
            fn from(value: $name) -> Self {
                value.get()
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::symbology::OptionError;
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Self::new($crate::i18n::parse_decimal(text).ok_or_else(|| Self::refuse(text))?)
            }
        }
    };
}

pub(super) use {decimal_number, whole_number};

/// Keeps settings that were left alone out of design files.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
