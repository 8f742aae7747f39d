//! The window: widgets only, with no logic of their own.

use std::path::PathBuf;

use crate::failure::Failure;
use crate::i18n::{Language, msg};

/// Opens the window. `language` overrides the saved choice.
pub fn run(_design: Option<PathBuf>, _language: Option<Language>) -> Result<(), Failure> {
    Err(Failure::input(msg!("window-not-built")))
}
