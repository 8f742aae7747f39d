//! An XLSX cell's value as its number format shows it (ECMA-376 part 1, 18.8.30 and 18.8.31).

use std::borrow::Cow;
use std::collections::HashMap;

use jiff::civil::{DateTime, date};
use ssfmt::ast::FormatPart;
use ssfmt::{DateSystem, FormatOptions, Locale, NumberFormat};

use super::doubts::KEPT_DIGITS;
use super::sheet::DoubtKind;
use crate::data::{MonthNames, Region};

/// As in Excel.
const MAX_CODE_CHARACTERS: usize = 255;
/// The day after 31 December 9999.
const END_OF_DATES: f64 = 2_958_466.0;

pub struct CellFormats {
    region: Region,
    date_system: DateSystem,
    codes: HashMap<usize, String>,
    /// Each style's format id.
    styles: Vec<usize>,
    parsed: HashMap<usize, Format>,
    /// The first text made that depends on the region.
    pub regional_example: Option<String>,
}

enum Format {
    General,
    Code { code: NumberFormat, options: Box<FormatOptions>, is_date: bool, is_regional: bool },
    Unknown,
}

impl CellFormats {
    pub fn new(region: Region, counts_from_1904: bool) -> Self {
        let date_system = if counts_from_1904 { DateSystem::Date1904 } else { DateSystem::Date1900 };
        let (codes, styles, parsed) = Default::default();
        Self { region, date_system, codes, styles, parsed, regional_example: None }
    }

    pub fn define(&mut self, id: usize, code: String) {
        self.codes.insert(id, code);
    }

    pub fn add_style(&mut self, format_id: usize) {
        self.styles.push(format_id);
    }

    pub fn truth(&self, value: bool) -> &'static str {
        let words = match self.region {
            Region::Ru => ["ЛОЖЬ", "ИСТИНА"],
            Region::De => ["FALSCH", "WAHR"],
            _ => ["FALSE", "TRUE"],
        };
        words[usize::from(value)]
    }

    /// A format such as `"PN-"@` adds to text.
    pub fn text<'a>(&mut self, style: usize, text: Cow<'a, str>) -> Cow<'a, str> {
        let Format::Code { code, .. } = self.format(style) else { return text };
        let Some(section) = code.sections().last().filter(|last| last.has_text_placeholder()) else { return text };
        let show = |part: &FormatPart| match part {
            FormatPart::TextPlaceholder => text.to_string(),
            FormatPart::Literal(literal) | FormatPart::EscapedLiteral(literal) => literal.clone(),
            _ => String::new(),
        };
        section.parts.iter().map(show).collect::<String>().into()
    }

    pub fn iso_date(&mut self, style: usize, text: &str) -> (String, Option<DoubtKind>) {
        let Ok(moment) = text.trim_end_matches('Z').parse::<DateTime>() else { return (text.to_owned(), None) };
        let epoch = if self.date_system == DateSystem::Date1904 { date(1904, 1, 1) } else { date(1899, 12, 30) };
        let days = moment.duration_since(epoch.at(0, 0, 0, 0)).as_secs_f64() / 86_400.0;
        match self.format(style) {
            Format::Code { is_date: true, .. } => self.number(style, &days.to_string()),
            _ => (text.to_owned(), None),
        }
    }

    pub fn number(&mut self, style: usize, stored: &str) -> (String, Option<DoubtKind>) {
        let Some(value) = stored.parse().ok().filter(|value: &f64| value.is_finite()) else {
            return (stored.to_owned(), Some(DoubtKind::FormulaError));
        };
        let is_long = value.abs() >= 10_f64.powi(KEPT_DIGITS as i32);
        let mark = marks(self.region).0;
        let (text, is_regional, doubt) = match self.format(style) {
            Format::Code { is_date: true, .. } if !(0.0..END_OF_DATES).contains(&value) => {
                (general(value, mark), false, Some(DoubtKind::FormatUnknown))
            }
            Format::Code { code, options, is_date, is_regional } if !is_long => {
                match code.try_format(nudged(value), options) {
                    Ok(text) => {
                        let has_marks = !is_date && text.contains([mark, options.locale.thousands_separator]);
                        (text, *is_regional || has_marks, None)
                    }
                    Err(_) => (general(value, mark), false, Some(DoubtKind::FormatUnknown)),
                }
            }
            Format::Unknown => (general(value, mark), false, Some(DoubtKind::FormatUnknown)),
            // Some programs store more digits than a spreadsheet would keep, and those are exact.
            _ if is_long
                && stored.bytes().all(|byte| byte.is_ascii_digit())
                && !stored[KEPT_DIGITS..].trim_matches('0').is_empty() =>
            {
                (stored.to_owned(), false, None)
            }
            _ => (general(value, mark), value.fract() != 0.0, is_long.then_some(DoubtKind::DigitsLost)),
        };
        if is_regional && self.regional_example.is_none() {
            self.regional_example = Some(text.trim().to_owned());
        }
        (text, doubt)
    }

    fn format(&mut self, style: usize) -> &Format {
        let id = self.styles.get(style).copied().unwrap_or(0);
        self.parsed.entry(id).or_insert_with(|| {
            let own = self.codes.get(&id).map(String::as_str);
            let regional = regional_code(id, own, self.region);
            match regional.as_deref().or(own).or_else(|| ssfmt::format_code_from_id(id.try_into().ok()?)) {
                Some(code) => parse(code, regional.is_some(), self.region, self.date_system),
                None => Format::Unknown,
            }
        })
    }
}

fn parse(source: &str, is_regional: bool, region: Region, date_system: DateSystem) -> Format {
    let lower = source.to_lowercase();
    if ["", "general", "@"].contains(&lower.as_str()) {
        return Format::General;
    }
    let fits = source.chars().count() <= MAX_CODE_CHARACTERS;
    let Some(code) = fits.then(|| NumberFormat::parse(source).ok()).flatten() else { return Format::Unknown };
    // A tag such as [$-419] fixes the language of names; FC19 is Russian with the month declined.
    let tag =
        lower.split_once("[$-").and_then(|(_, rest)| rest.split_once(']')).map(|(tag, _)| tag).filter(|_| !is_regional);
    let is_russian = tag.map_or(region == Region::Ru, |tag| tag.ends_with("19") || tag.starts_with("ru"));
    let declined = is_regional || tag.is_some_and(|tag| tag == "fc19" || tag.ends_with("genlower"));
    let names = if is_russian { MonthNames::Russian } else { MonthNames::English };
    let is_date = code.sections().first().is_some_and(|section| section.has_date_parts());
    // In a date, points and commas stand for themselves.
    let (decimal_separator, thousands_separator) = marks(if is_date { Region::Iso } else { region });
    let locale = Locale {
        decimal_separator,
        thousands_separator,
        month_names_short: names.short_months(),
        month_names_full: names.months(declined),
        day_names_short: names.short_days(),
        day_names_full: names.days(),
        ..Locale::en_us()
    };
    let is_regional = is_regional || is_date && tag.is_none() && (lower.contains("mmm") || lower.contains("ddd"));
    Format::Code { code, options: Box::new(FormatOptions { date_system, locale }), is_date, is_regional }
}

/// The formats that Excel takes from the computer's settings, whatever code the file gives for them.
fn regional_code(id: usize, own: Option<&str>, region: Region) -> Option<String> {
    let (short, long) = match region {
        Region::Iso => ("yyyy\\-mm\\-dd", "yyyy\\-mm\\-dd"),
        Region::Us => ("m\\/d\\/yyyy", "dddd\\, mmmm d\\, yyyy"),
        Region::Uk => ("dd\\/mm\\/yyyy", "dd mmmm yyyy"),
        Region::De => ("dd\\.mm\\.yyyy", "dd\\.mm\\.yyyy"),
        Region::Ru => ("dd\\.mm\\.yyyy", "d mmmm yyyy \"г.\""),
    };
    let is_tagged =
        |tags: [&str; 2]| own.is_some_and(|code| tags.iter().any(|tag| code.to_lowercase().starts_with(tag)));
    match (id, own) {
        (14, None) => Some(short.to_owned()),
        (22, None) => Some(format!("{short} h:mm")),
        _ if is_tagged(["[$-f800]", "[$-x-sysdate]"]) => Some(long.to_owned()),
        _ if is_tagged(["[$-f400]", "[$-x-systime]"]) => {
            Some(if region == Region::Us { "h:mm:ss AM/PM" } else { "h:mm:ss" }.to_owned())
        }
        // A Russian Excel stores the points of ДД.ММ.ГГ as slashes, which stand for the region's own sign.
        (_, Some(code)) if matches!(region, Region::Ru | Region::De) && has_bare_date_slash(code) => {
            Some(code.replace('/', "\\."))
        }
        _ => None,
    }
}

fn has_bare_date_slash(code: &str) -> bool {
    let code = code.to_lowercase();
    code.contains('/')
        && code.contains(['d', 'y'])
        && !code.contains(['"', '?', '#'])
        && !code.contains("\\/")
        && !code.contains("m/p")
}

/// A spreadsheet rounds 1.005 up, as written, though the nearest binary number lies just below.
fn nudged(value: f64) -> f64 {
    if value.fract() == 0.0 { value } else { value * (1.0 + 2.0 * f64::EPSILON) }
}

/// The decimal mark, and the sign between thousands.
fn marks(region: Region) -> (char, char) {
    match region {
        Region::Iso | Region::Us | Region::Uk => ('.', ','),
        Region::De => (',', '.'),
        Region::Ru => (',', ' '),
    }
}

/// All the digits that a spreadsheet keeps. It would shorten 4601234567893 to 4.60123E+12, which no label should say.
fn general(value: f64, mark: char) -> String {
    let rounded = format!("{value:.*e}", KEPT_DIGITS - 1).parse().unwrap_or(value);
    let is_ordinary = rounded == 0.0 || (1e-15..1e30).contains(&rounded.abs());
    // Adding zero turns -0 into 0.
    let text = if is_ordinary { (rounded + 0.0).to_string() } else { format!("{rounded:E}") };
    text.replace('.', mark.encode_utf8(&mut [0; 4]))
}
