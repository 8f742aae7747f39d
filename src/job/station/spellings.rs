//! What a scanner may have meant by what it typed.

use super::wedge::Entry;
use crate::inspect::typing::{from_russian_layout, has_cyrillic, identified, with_case_swapped};
use crate::symbology::ean;
use crate::symbology::gs1::{Elements, SSCC, check_digit, ends_in_check_digit};

const GTIN: &str = "01";
const GTIN_DIGITS: usize = 14;
const SSCC_DIGITS: usize = 18;
/// Of GTIN-14, EAN-13, UPC-A and EAN-8.
const GTIN_LENGTHS: [usize; 4] = [GTIN_DIGITS, 13, 12, 8];

/// Keys to look for together.
#[derive(Debug, Default)]
pub struct Spellings {
    pub texts: Vec<String>,
    /// With any number of leading zeros.
    pub numbers: Vec<u64>,
    /// A row that these find is only offered.
    pub is_doubtful: bool,
}

/// What the keyboard did to a scan that was found all the same, and so does to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Habits {
    russian_layout: bool,
    caps_lock: bool,
}

/// In the order in which to try them: the whole code, the number within it, and what it only resembles.
pub fn spellings(typed: &str) -> [Spellings; 3] {
    let swapped = with_case_swapped(typed);
    let translated = [from_russian_layout(typed), from_russian_layout(&swapped)];
    // Without a Russian letter, nothing shows that a full stop stands for a slash.
    let (sure, unsure) = translated.split_at(if has_cyrillic(typed) { translated.len() } else { 0 });
    let meant = [typed.to_owned(), swapped].into_iter().chain(sure.iter().cloned());
    let texts = distinct(meant.flat_map(|text| [plain(&text), text]));
    let numbers = |of: fn(&str) -> Vec<u64>| distinct(texts.iter().flat_map(|text| of(text)));
    let (whole, within, like) =
        (numbers(|text| gtin(text).into_iter().collect()), numbers(numbers_within), numbers(numbers_like));
    let unsure = distinct(unsure.iter().filter(|text| !texts.contains(text)).cloned());
    [
        Spellings { texts, numbers: whole, is_doubtful: false },
        Spellings { numbers: within, ..Spellings::default() },
        Spellings { texts: unsure, numbers: like, is_doubtful: true },
    ]
}

/// The sure spellings as texts, for a database that compares them exactly.
pub fn for_a_query(typed: &str) -> Vec<String> {
    let written =
        |number: u64| GTIN_LENGTHS.into_iter().chain([0, SSCC_DIGITS]).map(move |width| format!("{number:0width$}"));
    let sure = spellings(typed).into_iter().filter(|spellings| !spellings.is_doubtful);
    distinct(
        sure.flat_map(|Spellings { texts, numbers, .. }| {
            texts.into_iter().chain(numbers.into_iter().flat_map(written))
        })
        .filter(|text| !text.is_empty()),
    )
}

/// Without the symbology identifier that a scanner may put first, in either layout.
pub fn plain(typed: &str) -> String {
    let start = typed.char_indices().nth(3).map_or(typed.len(), |(at, _)| at);
    let is_identifier = |start: &str| identified(&from_russian_layout(start)).is_some();
    match identified(typed) {
        Some(identified) => identified.data.into_owned(),
        None if is_identifier(&typed[..start]) || is_identifier(&with_case_swapped(&typed[..start])) => {
            typed[start..].to_owned()
        }
        None => typed.to_owned(),
    }
}

/// Digits alone, as many as a key of GS1 may have.
pub fn number(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| text.len() <= SSCC_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit()))
}

fn gtin(text: &str) -> Option<u64> {
    number(text).filter(|_| (8..=GTIN_DIGITS).contains(&text.len()) && ends_in_check_digit(text))
}

/// The key of GS1 data or of a Digital Link, and the other form of a UPC-E.
fn numbers_within(text: &str) -> Vec<u64> {
    let elements =
        Elements::of_link(text).unwrap_or_else(|| Elements::of_bytes(text.replace(['(', ')'], "").as_bytes()));
    let key = |(ai, length): (&str, usize)| {
        elements.value(ai).filter(|digits| digits.len() == length && ends_in_check_digit(digits)).and_then(number)
    };
    [(GTIN, GTIN_DIGITS), (SSCC, SSCC_DIGITS)].into_iter().filter_map(key).chain(other_upc(text)).collect()
}

fn other_upc(text: &str) -> Option<u64> {
    number(text)?;
    let text = text.strip_prefix('0').filter(|rest| rest.len() == 12).unwrap_or(text);
    let (&check, digits) = text.as_bytes().split_last().filter(|_| text.starts_with(['0', '1']))?;
    let (long, other) = match digits.try_into().map(ean::expand) {
        Ok(long) => (long, long.to_vec()),
        Err(_) => digits.try_into().ok().and_then(|long| Some((long, ean::suppress(long)?.to_vec())))?,
    };
    number(str::from_utf8(&[other, vec![check]].concat()).ok()?).filter(|_| check_digit(&long) == check)
}

/// Any number with other leading zeros, a GTIN without its check digit, and one that an add-on or a serial follows.
fn numbers_like(text: &str) -> Vec<u64> {
    let leading =
        GTIN_LENGTHS[..3].iter().filter(|&&length| length < text.len()).filter_map(|&length| gtin(text.get(..length)?));
    let unchecked = gtin(text).into_iter().chain(numbers_within(text)).map(|number| number / 10);
    number(text).into_iter().chain(unchecked).chain(leading).collect()
}

fn distinct<T: PartialEq>(all: impl IntoIterator<Item = T>) -> Vec<T> {
    all.into_iter().fold(Vec::new(), |mut kept, one| {
        kept.extend((!kept.contains(&one)).then_some(one));
        kept
    })
}

impl Habits {
    pub fn of(scan: &Entry, key: &str) -> Self {
        let russian_layout = has_cyrillic(&scan.text) && !has_cyrillic(key);
        let typed = if russian_layout { from_russian_layout(&scan.text) } else { scan.text.clone() };
        let caps_lock = !typed.contains(key) && typed.contains(&with_case_swapped(key));
        if scan.is_scanned { Self { russian_layout, caps_lock } } else { Self::default() }
    }

    /// An answer has no table to be found in. The likeliest comes first.
    pub fn readings(self, answer: &Entry) -> Vec<String> {
        if !answer.is_scanned {
            return vec![answer.text.clone()];
        }
        let typed = plain(&answer.text);
        let mut meant = if self.caps_lock { with_case_swapped(&typed) } else { typed.clone() };
        if self.russian_layout || has_cyrillic(&answer.text) {
            meant = from_russian_layout(&meant);
        }
        distinct([meant, typed])
    }
}
