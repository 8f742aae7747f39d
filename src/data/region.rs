//! How a region writes numbers and dates. An XLSX file leaves that to the computer that shows it.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::{locale_override, msg};

/// Names that designs and flags use in place of these regions' tags. `uk` is the United Kingdom; Ukraine is `ua`.
const SHORT_NAMES: [(&str, &str); 4] = [("us", "en-US"), ("uk", "en-GB"), ("de", "de-DE"), ("ru", "ru-RU")];
/// The bits of a Windows locale id that give the language without the country.
const LANGUAGE_BITS: u16 = 0x3FF;

static CONVENTIONS: LazyLock<Vec<Conventions>> =
    LazyLock::new(|| rows(include_str!("../../assets/regions/regions.tsv")).map(Conventions::new).collect());

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Region(u8);

pub(super) struct Conventions {
    pub tag: &'static str,
    windows_ids: Vec<u16>,
    /// 1234567.5, as the region writes it.
    number: &'static str,
    /// Format codes.
    pub short_date: &'static str,
    pub long_date: &'static str,
    /// The currency's sign, with `#` for the amount.
    pub money: &'static str,
    pub words: Words,
}

/// Days count from Sunday.
pub(super) struct Words {
    pub months: Vec<&'static str>,
    /// Many languages decline a month beside a day: «май», but «9 мая».
    pub months_after_day: Vec<&'static str>,
    pub months_before_day: Vec<&'static str>,
    pub short_months: Vec<&'static str>,
    pub short_months_after_day: Vec<&'static str>,
    pub days: Vec<&'static str>,
    pub short_days: Vec<&'static str>,
    pub am_pm: Vec<&'static str>,
    pub false_true: Vec<&'static str>,
}

fn rows(table: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

impl Conventions {
    fn new(row: Vec<&'static str>) -> Self {
        let words = rows(include_str!("../../assets/regions/words.tsv")).find(|words| words[0] == row[2]);
        let words = words.expect("each region names a row of words.tsv");
        let list = |column: usize| words[column].split('|').collect::<Vec<_>>();
        let list_or = |column: usize, plain: usize| list(if words[column].is_empty() { plain } else { column });
        Self {
            tag: row[0],
            windows_ids: row[1].split(' ').filter_map(|id| u16::from_str_radix(id, 16).ok()).collect(),
            number: row[3],
            short_date: row[4],
            long_date: row[5],
            money: row[6],
            words: Words {
                months: list(1),
                months_after_day: list_or(2, 1),
                months_before_day: list_or(3, 1),
                short_months: list(4),
                short_months_after_day: list_or(5, 4),
                days: list(6),
                short_days: list(7),
                am_pm: list(8),
                false_true: list(9),
            },
        }
    }

    pub fn language(&self) -> &'static str {
        self.tag.split('-').next().unwrap_or_default()
    }

    pub fn country(&self) -> &'static str {
        self.tag.rsplit_once('-').map_or("", |(_, country)| country)
    }

    pub fn decimal_mark(&self) -> char {
        self.number.chars().rev().nth(1).unwrap_or('.')
    }

    pub fn thousands_mark(&self) -> char {
        self.number.chars().rev().nth(5).unwrap_or(',')
    }

    /// Whether a thousands mark stands before the last `digits` digits of a whole number. India writes 12,34,567.
    pub fn starts_group(&self, digits: usize) -> bool {
        if self.number.starts_with("12") {
            digits >= 3 && digits % 2 == 1
        } else {
            digits > 0 && digits.is_multiple_of(3)
        }
    }

    /// What a slash stands for in the code of a date.
    pub fn date_mark(&self) -> char {
        let own = self.short_date.chars().find(|sign| !sign.is_alphabetic());
        own.filter(|_| !self.country().is_empty()).unwrap_or('/')
    }
}

#[cfg(not(windows))]
fn system_tags() -> Vec<String> {
    sys_locale::get_locales().collect()
}

/// The regional format, which Excel follows. It is chosen apart from the language of menus, which `sys_locale` gives.
#[cfg(windows)]
fn system_tags() -> Vec<String> {
    let mut name = [0; 85]; // LOCALE_NAME_MAX_LENGTH
    // SAFETY: the buffer comes with its length. The length returned counts the closing zero.
    let length = unsafe { windows::Win32::Globalization::GetUserDefaultLocaleName(&mut name) };
    let name = String::from_utf16_lossy(&name[..(length - 1).max(0) as usize]);
    // A sorting order may follow, as in `de-DE_phoneb`.
    name.split('_').take(1).filter(|tag| !tag.is_empty()).map(str::to_owned).collect()
}

impl Region {
    /// For a computer whose region is not known: 2031-12-31, and a decimal point.
    pub const ISO: Self = Self(0);

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..=u8::MAX).take(CONVENTIONS.len()).map(Self)
    }

    pub(super) fn conventions(self) -> &'static Conventions {
        &CONVENTIONS[usize::from(self.0)]
    }

    pub fn of_system() -> Self {
        let tags = locale_override().map_or_else(system_tags, |tag| vec![tag]);
        // English is spoken with every kind of date, so the language alone says nothing.
        let by_language = || Self::of_language_tag(tags.first().filter(|tag| !tag.starts_with("en"))?);
        let language = |tag: &str| tag.split('-').next().map(str::to_owned);
        let mut in_first_language = tags.iter().filter(|tag| language(tag) == language(&tags[0]));
        in_first_language.find_map(|tag| Self::tagged(tag)).or_else(by_language).unwrap_or(Self::ISO)
    }

    /// The region of a tag such as `de-CH`, or else the first with its language.
    pub(super) fn of_language_tag(tag: &str) -> Option<Self> {
        let language = tag.split('-').next().map(|language| if language == "no" { "nb" } else { language })?;
        Self::tagged(tag).or_else(|| Self::find(|region| region.language().eq_ignore_ascii_case(language)))
    }

    /// Likewise for the number by which Windows knows a locale.
    pub(super) fn of_windows_id(id: u16) -> Option<Self> {
        let in_language = |own: &u16| own & LANGUAGE_BITS == id & LANGUAGE_BITS;
        Self::find(|region| region.windows_ids.contains(&id))
            .or_else(|| Self::find(|region| region.windows_ids.iter().any(in_language)))
    }

    fn tagged(tag: &str) -> Option<Self> {
        Self::find(|region| region.tag.eq_ignore_ascii_case(tag))
    }

    fn find(fits: impl Fn(&Conventions) -> bool) -> Option<Self> {
        Self::all().find(|region| fits(region.conventions()))
    }

    /// A country's code names a region if the country has one language, or one of its own name.
    fn of_country(code: &str) -> Option<Self> {
        let regions: Vec<_> =
            Self::all().filter(|one| one.conventions().country().eq_ignore_ascii_case(code)).collect();
        Self::tagged(&format!("{code}-{code}"))
            .or(regions.first().copied().filter(|_| regions.len() == 1 && !code.is_empty()))
    }

    /// Such as `fr-FR`.
    pub fn tag(self) -> &'static str {
        self.conventions().tag
    }

    /// A date and a number as the region writes them.
    pub fn example(self) -> String {
        let region = self.conventions();
        let fields = [("yyyy", "2031"), ("mm", "12"), ("m", "12"), ("dd", "31"), ("d", "31")];
        let date = fields.iter().fold(region.short_date.to_owned(), |date, (code, value)| date.replace(code, value));
        format!("{date}, 1{}234{}5", region.thousands_mark(), region.decimal_mark())
    }
}

impl FromStr for Region {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let short = SHORT_NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        let known =
            Self::tagged(&short.map_or(text, |(_, tag)| tag).replace('_', "-")).or_else(|| Self::of_country(text));
        known.ok_or_else(|| {
            let tags: Vec<_> = Self::all().map(Self::tag).collect();
            Failure::input(msg!("data-region-unknown", name = text, regions = tags.join(", ")))
        })
    }
}

impl fmt::Display for Region {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(SHORT_NAMES.iter().find(|(_, tag)| *tag == self.tag()).map_or(self.tag(), |(name, _)| name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_region_has_all_its_words_and_comes_back_from_its_name() {
        for region in Region::all() {
            let words = &region.conventions().words;
            let months = [&words.months, &words.months_after_day, &words.months_before_day, &words.short_months];
            assert_eq!((months.map(Vec::len), words.short_months_after_day.len()), ([12; 4], 12), "{region}");
            assert_eq!([&words.days, &words.short_days, &words.am_pm, &words.false_true].map(Vec::len), [7, 7, 2, 2]);
            assert_eq!(region.to_string().parse::<Region>().unwrap(), region);
        }
    }

    #[test]
    fn a_region_is_named_by_its_tag_or_its_country() {
        for (name, example) in [
            ("iso", "2031-12-31, 1,234.5"),
            ("US", "12/31/2031, 1,234.5"),
            ("uk", "31/12/2031, 1,234.5"),
            ("de", "31.12.2031, 1.234,5"),
            ("ru", "31.12.2031, 1 234,5"),
            ("ua", "31.12.2031, 1 234,5"),
            ("fr", "31/12/2031, 1 234,5"),
            ("it_IT", "31/12/2031, 1.234,5"),
            ("de-ch", "31.12.2031, 1'234.5"),
        ] {
            assert_eq!(name.parse::<Region>().unwrap().example(), example, "{name}");
        }
        for name in ["", "ch", "xx-YY"] {
            assert_eq!(name.parse::<Region>().unwrap_err().message.key(), "data-region-unknown", "{name}");
        }
    }
}
