//! Marking codes of Chestny ZNAK: GS1 data that the operator issues whole, and that must be printed as it was issued.
//!
//! A code is `01` and a GTIN, `21` and a serial, and a tail that only the operator can work out or check.

mod flaw;
mod issued;
mod restore;
#[cfg(test)]
mod tests;

pub use self::flaw::Flaw;
use super::Symbology;
use crate::i18n::{Message, msg};

/// Where the GTIN stands, between `01` and `21`.
const GTIN: std::ops::Range<usize> = 2..16;
const SERIAL_START: usize = GTIN.end + 2;
/// GS1 keeps the prefix 952 for demonstrations, so no operator issues such a code.
const SAMPLE_GTIN: &str = "0952";
const STAND_IN_GTIN: &str = "09521234567899";
const SAMPLE_SERIAL: &str = "SAMPLE";
/// What a scanner puts before the data.
const IDENTIFIERS: [&str; 2] = ["]d2", "]d1"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkingCode {
    text: String,
    was_trimmed: bool,
    was_restored: bool,
}

impl MarkingCode {
    /// Reads a code as a file or a cell has it. `None` if the text is other data.
    pub fn parse(given: &str) -> Option<Result<Self, Flaw>> {
        let text = trimmed(given);
        let code = |issued, was_restored| Self { text: issued, was_trimmed: text != given, was_restored };
        let restored = |gtin, rest| restore::only_fit(rest).map(|rest| code(format!("01{gtin}21{rest}"), true));
        if let Some((gtin, rest)) = after_gtin(text, "(01)", "(21)") {
            return restored(gtin, rest).map(Ok);
        }
        let (gtin, rest) = after_gtin(text, "01", "21")?;
        match issued::check(rest) {
            Some(Ok(())) => Some(Ok(code(text.to_owned(), false))),
            checked => restored(gtin, rest).map(Ok).or_else(|| checked?.err().map(Err)),
        }
    }

    /// Only a code that needs no repair, as a symbol must hold it.
    pub fn as_issued(text: &str) -> Option<Self> {
        Self::parse(text)?.ok().filter(|code| code.text == text)
    }

    /// With a GS for each separator.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn gtin(&self) -> &str {
        &self.text[GTIN]
    }

    pub fn serial(&self) -> &str {
        &self.item()[SERIAL_START..]
    }

    /// The code without its tail, which names the item in documents. Two codes for one item are one code used twice.
    pub fn item(&self) -> &str {
        self.text.split(issued::SEPARATOR).next().unwrap_or_default()
    }

    /// One of the made-up codes of a template.
    pub fn is_sample(&self) -> bool {
        self.gtin().starts_with(SAMPLE_GTIN) && self.serial().starts_with(SAMPLE_SERIAL)
    }

    /// A sample of the same layout and length, which names no item.
    pub fn stand_in(&self) -> String {
        // Of mixed kinds, as issued characters are, so that the symbol keeps its size.
        let made_up =
            |start: &str, length| start.chars().chain("t3St".chars().cycle()).take(length).collect::<String>();
        let tail = self.text.split(issued::SEPARATOR).skip(1).map(|element| match element.get(..2) {
            Some(identifier @ (issued::KEY | issued::SIGNATURE | issued::SHORT_CHECK)) => {
                made_up(identifier, element.len())
            }
            _ => element.to_owned(),
        });
        let item = format!("01{STAND_IN_GTIN}21{}", made_up(SAMPLE_SERIAL, self.serial().len()));
        tail.fold(item, |code, element| format!("{code}{}{element}", issued::SEPARATOR))
    }

    /// What was changed to give the code as it was issued.
    pub fn repairs(&self) -> impl Iterator<Item = Message> {
        let trimmed = self.was_trimmed.then(|| msg!("marking-trimmed"));
        trimmed.into_iter().chain(self.was_restored.then(|| msg!("marking-restored")))
    }

    /// Whether shops accept a code in such a symbol.
    pub fn is_carried_by(symbology: Symbology, is_gs1: bool) -> bool {
        symbology == Symbology::DataMatrix && is_gs1
    }
}

/// Without what scanners and exports put round a code. None of it can begin a code, or end one.
fn trimmed(given: &str) -> &str {
    let is_padding = |sign: char| sign.is_whitespace() || sign == issued::SEPARATOR;
    let text = given.trim_matches(is_padding);
    let text = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    let text = IDENTIFIERS.iter().find_map(|identifier| text.strip_prefix(identifier)).unwrap_or(text);
    // The leading FNC1 is spelt like a separator.
    if text.starts_with('0') { text } else { restore::after_separator(text).next().unwrap_or(text) }
}

/// The GTIN, and all from the serial on.
fn after_gtin<'a>(text: &'a str, gtin_mark: &str, serial_mark: &str) -> Option<(&'a str, &'a str)> {
    let (gtin, rest) = text.strip_prefix(gtin_mark)?.split_at_checked(GTIN.len())?;
    gtin.bytes().all(|byte| byte.is_ascii_digit()).then_some((gtin, rest.strip_prefix(serial_mark)?))
}
