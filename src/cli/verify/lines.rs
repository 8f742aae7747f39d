//! What `verify` prints for each picture.

use serde_json::Value;

use super::arguments::Arguments;
use super::results::in_words;
use crate::cli::images::advise;
use crate::cli::output;
use crate::failure::Failure;
use crate::grade::VerifiedPicture;
use crate::i18n::{msg, visible};
use crate::imaging::PictureName;

pub fn explain_if_unread(name: &PictureName, verified: &VerifiedPicture) {
    advise(name, &verified.hints, verified.symbols.is_empty().then(|| msg!("verify-nothing")));
}

pub fn unopened_line(name: &PictureName, failure: &Failure, arguments: &Arguments) -> Option<Value> {
    arguments.json.then(|| VerifiedPicture::unopened_json(name, failure))
}

pub fn print(name: &PictureName, verified: &VerifiedPicture, arguments: &Arguments) -> Result<(), Failure> {
    if arguments.json {
        return output::json(&verified.json(name, arguments.profiles));
    }
    let name = name.to_string();
    verified.symbols.iter().try_for_each(|symbol| output::line(in_words(&name, symbol, verified.settings.minimum)))?;
    let shortfall =
        verified.shortfall().map(|shortfall| format!("{}: {}. {shortfall}", visible(&name), msg!("scan-incomplete")));
    shortfall.map_or(Ok(()), output::line)
}
