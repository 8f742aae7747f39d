//! Number and date formats as people type them: `0.00`, `# ##0,00 ₽`, `DD.MM.YYYY`.

use std::str::FromStr;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::meaning::{Meaning, Notation};
use super::value::{SHOWN_DIGITS, Value, settled};
use crate::data::Region;
use crate::data::read::CellFormat;
use crate::i18n::{Message, excerpt, msg};

/// The letters of a Russian spreadsheet's dates, and those of a stored format.
const RUSSIAN_LETTERS: [(char, char); 5] = [('д', 'd'), ('м', 'm'), ('г', 'y'), ('ч', 'h'), ('с', 's')];

/// How objects show a field. Formulas still get the field's own value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FieldFormat {
    pub field: String,
    pub format: String,
}

#[derive(Debug)]
pub struct ValueFormat {
    typed: String,
    format: CellFormat,
    /// One that writes numbers as the format itself is written, if that has a decimal comma.
    own_region: Option<Region>,
}

impl ValueFormat {
    /// `region` settles whether the comma of `0,000` is a decimal one.
    pub fn parse(typed: &str, region: Region) -> Result<Self, Message> {
        let signs = signs(typed);
        let live: String = signs.iter().filter(|sign| !sign.is_literal).map(|sign| sign.sign).collect();
        let is_for_numbers = live.contains(['0', '#', '?']) && !live.to_lowercase().contains("s.0");
        let has_comma = is_for_numbers && has_decimal_comma(&live, region);
        let mut code = String::new();
        for (at, &Sign { sign, is_literal }) in signs.iter().enumerate() {
            let beside = |at: usize| signs.get(at).map_or(' ', |sign| sign.sign);
            let is_among_digits = is_place(beside(at.wrapping_sub(1))) && is_place(beside(at + 1));
            match sign {
                _ if is_literal => code.push(sign),
                _ if !is_for_numbers => code.push(latin(sign)),
                ',' if has_comma && is_among_digits => code.push('.'),
                '.' | ' ' | '\u{a0}' if has_comma && is_among_digits => code.push(','),
                ' ' | '\u{a0}' if beside(at.wrapping_sub(1)) == '#' && live.contains("##0") && is_among_digits => {
                    code.push(',');
                }
                'e' | 'E' if matches!(beside(at + 1), '+' | '-') => code.push(sign),
                // A unit such as `kg` would be taken for parts of a date, and the point of `руб.` for a decimal one.
                '.' if beside(at.wrapping_sub(1)).is_alphabetic() => code.push_str("\\."),
                _ if sign.is_alphabetic() => code.extend(['\\', sign]),
                _ => code.push(sign),
            }
        }
        let format = CellFormat::parse(&code).filter(|_| !typed.trim().is_empty());
        let format = format.ok_or_else(|| msg!("formula-format-invalid", format = excerpt(typed)))?;
        let has_spaces = live.contains("# #") || live.contains("#\u{a0}#");
        let own_region = match (has_comma, has_spaces) {
            (true, false) if region.conventions().decimal_mark() != ',' => Region::from_str("de").ok(),
            (_, true) if !region.conventions().thousands_mark().is_whitespace() => Region::from_str("ru").ok(),
            _ => None,
        };
        Ok(Self { typed: typed.to_owned(), format, own_region })
    }

    /// An empty value stays empty.
    pub fn apply(&self, value: &Value, region: Region) -> Result<String, Message> {
        let number = match value.meaning() {
            Meaning::Empty => return Ok(String::new()),
            Meaning::Words if let Some(text) = self.format.around_text(&value.text(region)) => return Ok(text),
            _ => settled(value.number()?),
        };
        if number.abs() >= Decimal::from(10_i64.pow(SHOWN_DIGITS)) {
            return Err(msg!("formula-format-digits", value = value.described(), limit = SHOWN_DIGITS));
        }
        let shown = number
            .to_string()
            .parse()
            .ok()
            .and_then(|number| self.format.text_of(number, self.own_region.unwrap_or(region)));
        shown.ok_or_else(|| msg!("formula-format-unsuited", format = excerpt(&self.typed), value = value.described()))
    }
}

/// Formats to offer for a field that shows this text, or for any field, each with an example.
pub fn usual_formats(shown: Option<&str>, region: Option<Region>) -> Vec<(String, String)> {
    const NUMBERS: [&str; 8] = ["0", "0.0", "0.00", "0.000", "#,##0", "#,##0.00", "0%", "000000"];
    const DATES: [&str; 8] =
        ["YYYY-MM-DD", "DD.MM.YYYY", "DD.MM.YY", "DD/MM/YYYY", "MM/DD/YYYY", "D MMM YYYY", "D MMMM YYYY", "YYMMDD"];
    // Where the field's own value would look the same in two formats, the later one shows the spare.
    let offer = |formats: [&str; 8], own: &Value, spare: &Value| {
        let (region, mut offered) = (region.unwrap_or(Region::ISO), Vec::<(String, String)>::new());
        for format in formats {
            let shown = |value| ValueFormat::parse(format, region).and_then(|format| format.apply(value, region)).ok();
            let is_new = |example: &String| offered.iter().all(|(_, known)| known != example);
            let example = shown(own).and_then(|own| Some(own).filter(is_new).or_else(|| shown(spare)));
            offered.extend(example.map(|example| (format.to_owned(), example)));
        }
        offered
    };
    let some_number = Value::Number(Decimal::new(12_345, 1));
    let some_day = Value::of_moment(jiff::civil::date(2031, 12, 31).at(0, 0, 0, 0));
    match shown.map(|text| Meaning::of(text, || Notation::of_column(std::iter::empty(), region))) {
        Some(Meaning::Number(number)) => offer(NUMBERS, &Value::Number(number), &some_number),
        Some(Meaning::Date(days)) => offer(DATES, &Value::Date(days), &some_day),
        Some(Meaning::Empty | Meaning::Words) => Vec::new(),
        Some(Meaning::Ambiguous) | None => {
            [offer(NUMBERS, &some_number, &some_number), offer(DATES, &some_day, &some_day)].concat()
        }
    }
}

#[derive(Clone, Copy)]
struct Sign {
    sign: char,
    /// It is in quotes or brackets, or after a backslash, or is one of those.
    is_literal: bool,
}

fn signs(typed: &str) -> Vec<Sign> {
    let (mut closing, mut is_escaped) = (None, false);
    let classify = |sign: char| {
        let was_literal = closing.is_some() || is_escaped;
        (closing, is_escaped) = match (closing, sign) {
            _ if is_escaped => (None, false),
            (Some(end), _) => ((sign != end).then_some(end), false),
            (None, '"') => (Some('"'), false),
            (None, '[') => (Some(']'), false),
            (None, _) => (None, matches!(sign, '\\' | '_' | '*')),
        };
        Sign { sign, is_literal: was_literal || closing.is_some() || is_escaped }
    };
    typed.chars().map(classify).collect()
}

fn is_place(sign: char) -> bool {
    matches!(sign, '0' | '#' | '?')
}

/// By the last mark between digits' places in the first section.
fn has_decimal_comma(live: &str, region: Region) -> bool {
    let section: Vec<char> = live.chars().take_while(|sign| *sign != ';').collect();
    let is_mark =
        |at: &usize| matches!(section[*at], '.' | ',') && section.get(at + 1).is_some_and(|next| is_place(*next));
    let Some(last) = (0..section.len()).rfind(is_mark).filter(|&last| section[last] == ',') else { return false };
    let places: String = section[last + 1..].iter().take_while(|sign| is_place(**sign)).collect();
    let is_grouped_before = section[..last].windows(2).any(|pair| matches!(pair, ['.' | ' ' | '\u{a0}', '#']));
    places.len() != 3 || is_grouped_before || (places.starts_with('0') && region.conventions().decimal_mark() == ',')
}

fn latin(sign: char) -> char {
    let russian = RUSSIAN_LETTERS.iter().find(|(russian, _)| sign.to_lowercase().eq([*russian]));
    russian.map_or(sign, |(_, latin)| *latin)
}
