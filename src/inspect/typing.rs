//! What a scanner that poses as a keyboard does to a symbol's text.

use std::borrow::Cow;

use super::expected::Mark;
use crate::symbology::Symbology;
use crate::symbology::gs1::Elements;

/// The same keys, plain and with Shift, on a Russian and on a US keyboard.
const RUSSIAN_KEYS: &str = "ёйцукенгшщзхъфывапролджэячсмитьбю.ЁЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮ,\"№;:?/";
const US_KEYS: &str = "`qwertyuiop[]asdfghjkl;'zxcvbnm,./~QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>?@#$^&|";

/// What scanners are set to type in place of the GS between GS1's elements.
const SEPARATOR_STAND_INS: [&str; 8] = ["{GS}", "[GS]", "<GS>", "^]", "↔", "~", "|", "è"];

/// What a scanner meant whose keys the system read under the Russian layout.
pub fn from_russian_layout(typed: &str) -> String {
    let us = |typed| RUSSIAN_KEYS.chars().zip(US_KEYS.chars()).find(|(russian, _)| *russian == typed);
    typed.chars().map(|typed| us(typed).map_or(typed, |(_, meant)| meant)).collect()
}

pub fn has_cyrillic(text: &str) -> bool {
    text.contains(|letter| ('\u{400}'..='\u{4ff}').contains(&letter))
}

pub fn with_case_swapped(text: &str) -> String {
    let swap = |c: char| if c.is_uppercase() { c.to_lowercase().next() } else { c.to_uppercase().next() };
    text.chars().filter_map(swap).collect()
}

/// No keyboard has keys for these, and scanners drop them or send something else.
pub fn without_controls(text: &str) -> String {
    text.chars().filter(|character| !character.is_control()).collect()
}

pub fn without_separators(text: &str) -> String {
    SEPARATOR_STAND_INS.iter().fold(text.to_owned(), |text, stand_in| text.replace(stand_in, ""))
}

/// The texts that scanners in their various modes type for a symbol.
pub(super) fn spellings(mark: &Mark) -> Vec<String> {
    let bytes = &mark.content.bytes[..];
    let latin = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect::<String>();
    let mut spellings = vec![mark.text.to_string(), latin(bytes)];
    if let Some((&check, data)) = bytes.split_last().filter(|_| mark.checked) {
        spellings.extend([latin(data), format!("{}{}", mark.text, char::from(check))]);
    }
    spellings.extend_from_slice(&mark.other_forms);
    spellings.extend(mark.content.is_gs1.then(|| Elements::of_bytes(bytes).hri()));
    if !bytes.is_ascii() {
        // Bytes typed as Alt codes, on a Russian system.
        spellings.push(encoding_rs::WINDOWS_1251.decode_without_bom_handling(bytes).0.into_owned());
    }
    spellings
}

/// A transmission that starts with a symbology identifier (ISO/IEC 15424).
pub struct Identified<'a> {
    /// The first of its family. `None` for a symbology that no design has.
    pub symbology: Option<Symbology>,
    pub data: Cow<'a, str>,
}

pub fn identified(typed: &str) -> Option<Identified<'_>> {
    let [b']', code, modifier, ..] = *typed.as_bytes() else { return None };
    let data = typed.get(3..).filter(|_| code.is_ascii_alphabetic() && modifier.is_ascii_alphanumeric())?;
    let symbology = Symbology::of_identifier(code);
    let is_escaped = symbology.is_some_and(|symbology| symbology.spec().eci_modifiers.contains(&modifier));
    let data = if is_escaped { without_escapes(data).into() } else { data.into() };
    Some(Identified { symbology, data })
}

/// Drops the ECIs and the Macro control block of the extended channel protocol (ISO/IEC 15438:2015, 5.17).
fn without_escapes(mut data: &str) -> String {
    let mut plain = String::new();
    while let Some((before, escape)) = data.split_once('\\') {
        plain.push_str(before);
        data = if let Some(rest) = escape.strip_prefix('\\') {
            plain.push('\\');
            rest
        } else if escape.starts_with("MI") {
            escape.split_once("\\MY").map_or("", |(_, rest)| rest)
        } else {
            let is_eci = escape.as_bytes().get(..6).is_some_and(|digits| digits.iter().all(u8::is_ascii_digit));
            if is_eci { &escape[6..] } else { escape }
        };
    }
    plain + data
}
