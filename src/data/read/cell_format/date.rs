//! Dates, times of day and durations in a format's section.

use jiff::Span;
use jiff::civil::{Date, date};

use super::code::{Padding, Token};
use super::shown::Shown;

const SECONDS_IN_DAY: u64 = 86_400;
/// The day after 31 December 9999.
const END_OF_DATES: f64 = 2_958_466.0;
/// A day's fraction holds no finer part of a second.
const MAX_SECOND_DECIMALS: usize = 9;
/// The Buddhist era began this many years before ours, and Taiwan's Minguo era after this year of ours.
const BUDDHIST_YEARS: i16 = 543;
const BEFORE_MINGUO: i16 = 1911;
/// The first day of each Japanese era, with its names for `g`, `gg` and `ggg`.
const JAPANESE_ERAS: [(Date, [&str; 3]); 5] = [
    (date(2019, 5, 1), ["R", "令", "令和"]),
    (date(1989, 1, 8), ["H", "平", "平成"]),
    (date(1926, 12, 25), ["S", "昭", "昭和"]),
    (date(1912, 7, 30), ["T", "大", "大正"]),
    (date(1868, 1, 1), ["M", "明", "明治"]),
];

/// `days` count from `epoch`. `None` if the tokens make no date, or the value is none.
pub fn write(tokens: &[Token], days: f64, epoch: Date, shown: &mut Shown) -> Option<()> {
    let is_duration = tokens.iter().any(|token| matches!(token, Token::Elapsed(..)));
    if days.abs() >= END_OF_DATES || days < 0.0 && !is_duration {
        return None;
    }
    let moment = Moment::new(tokens, days.abs(), is_duration)?;
    let day = epoch.checked_add(Span::new().try_days((moment.seconds / SECONDS_IN_DAY) as i64).ok()?).ok()?;
    if days < 0.0 && moment.seconds + moment.fraction > 0 {
        shown.text.push('-');
    }
    let has_am_pm = tokens.iter().any(|token| matches!(token, Token::AmPm | Token::AmPmInitial));
    let (hour, mut at) = (moment.seconds / 3600 % 24, 0);
    while let Some(token) = tokens.get(at) {
        let mut number = |value: u64, width: usize| shown.text.push_str(&format!("{value:0width$}"));
        match *token {
            Token::Elapsed('h', width) => number(moment.seconds / 3600, width),
            Token::Elapsed('m', width) => number(moment.seconds / 60, width),
            Token::Elapsed(_, width) => number(moment.seconds, width),
            Token::Letters('h', width) => number(if has_am_pm { (hour + 11) % 12 + 1 } else { hour }, width.min(2)),
            Token::Letters('m', width) if is_minutes(tokens, at) => number(moment.seconds / 60 % 60, width),
            Token::Letters('s', width) => number(moment.seconds % 60, width.min(2)),
            Token::Letters(letter, count) => {
                let part = date_part(day, letter, count, (&tokens[..at], &tokens[at + 1..]), shown)?;
                shown.text.push_str(&part);
            }
            Token::Point if second_decimals(tokens, at) > 0 => {
                shown.push_decimal_mark();
                shown.text.push_str(&format!("{:01$}", moment.fraction, moment.decimals));
                at += second_decimals(tokens, at);
            }
            Token::AmPm => {
                let word = shown.conventions().words.am_pm[usize::from(hour >= 12)];
                shown.text.push_str(word);
            }
            Token::AmPmInitial => shown.text.push(if hour < 12 { 'a' } else { 'p' }),
            // A German Excel stores the points of TT.MM.JJ as slashes, which stand for the region's own sign.
            Token::Slash => {
                let mark = shown.conventions().date_mark();
                shown.text.push(mark);
            }
            Token::Digit(_) | Token::General | Token::Truth | Token::Text | Token::Exponent(..) => return None,
            ref other => other.write_literally(&mut shown.text),
        }
        at += 1;
    }
    Some(())
}

struct Moment {
    /// Since the epoch.
    seconds: u64,
    /// Of a second, with `decimals` digits.
    fraction: u64,
    decimals: usize,
}

impl Moment {
    /// As in LibreOffice, a duration is rounded, and a clock shows the second that has begun. A date moves on to the
    /// next day where its time rounds to midnight.
    fn new(tokens: &[Token], days: f64, is_duration: bool) -> Option<Self> {
        let decimals = (0..tokens.len()).map(|at| second_decimals(tokens, at)).max().unwrap_or(0);
        if decimals > MAX_SECOND_DECIMALS {
            return None;
        }
        let (midnight, time) = (days as u64 * SECONDS_IN_DAY, days.fract() * SECONDS_IN_DAY as f64);
        let rounded = |seconds: f64, decimals: i32| (seconds * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals);
        let is_clock = |at: usize| matches!(tokens[at], Token::Letters('h' | 's', _)) || is_minutes(tokens, at);
        let has_clock = (0..tokens.len()).any(is_clock);
        let has_date = (0..tokens.len()).any(|at| matches!(tokens[at], Token::Letters(..)) && !is_clock(at));
        let coarse = rounded(time, if has_clock || is_duration { decimals as i32 } else { 3 });
        // The more digits the day takes, the fewer are left for the time; the rest is noise.
        let exact = rounded(time, MAX_SECOND_DECIMALS as i32 - days.max(1.0).log10().ceil() as i32);
        let is_midnight = |time: f64| time >= SECONDS_IN_DAY as f64;
        let time = match () {
            () if is_duration || has_date && is_midnight(coarse) => coarse,
            () if is_midnight(exact) => time,
            () => exact,
        };
        let steps = 10_u64.pow(decimals as u32);
        let fraction = ((time.fract() * steps as f64).round() as u64).min(steps - 1);
        Some(Self { seconds: midnight + time as u64, fraction, decimals })
    }
}

/// How many zeros follow the token, if it is the point after seconds.
fn second_decimals(tokens: &[Token], at: usize) -> usize {
    let is_point = matches!(tokens[..=at], [.., Token::Letters('s', _) | Token::Elapsed('s', _), Token::Point]);
    tokens[at + 1..].iter().take_while(|token| is_point && **token == Token::Digit(Padding::Zero)).count()
}

/// `mm` means minutes after hours or before seconds.
fn is_minutes(tokens: &[Token], at: usize) -> bool {
    let unit = |token: &Token| match token {
        Token::Letters(unit, _) | Token::Elapsed(unit, _) => Some(*unit),
        _ => None,
    };
    matches!(tokens[at], Token::Letters('m', 1 | 2))
        && (tokens[..at].iter().rev().find_map(unit) == Some('h')
            || tokens[at + 1..].iter().find_map(unit) == Some('s'))
}

fn date_part(day: Date, letter: char, count: usize, around: (&[Token], &[Token]), shown: &mut Shown) -> Option<String> {
    let year = |year: i16| if count > 2 { format!("{year:04}") } else { format!("{:02}", year % 100) };
    let is_name = matches!((letter, count), ('m' | 'd', 3..) | ('a' | 'n', _));
    if is_name && shown.tag.is_unknown {
        return None;
    }
    let weekday = day.weekday().to_sunday_zero_offset() as usize;
    Some(match (letter, count) {
        ('y', _) if !shown.tag.is_buddhist => year(day.year()),
        ('y' | 'b', _) => year(day.year() + BUDDHIST_YEARS),
        ('m', 1 | 2) => format!("{:0count$}", day.month()),
        ('m', 5) => month_name(day, false, around, shown).chars().take(1).collect(),
        ('m', _) => month_name(day, count == 3, around, shown).to_owned(),
        ('d', 1 | 2) => format!("{:0count$}", day.day()),
        ('d' | 'a', 3) | ('n', 2) => shown.conventions().words.short_days[weekday].to_owned(),
        ('d' | 'a', _) | ('n', 3) => shown.conventions().words.days[weekday].to_owned(),
        ('e' | 'g', _) => {
            let (start, names) = JAPANESE_ERAS.into_iter().find(|(start, _)| *start <= day)?;
            match (shown.conventions().tag, letter) {
                ("ja-JP", 'g') => names[count.min(3) - 1].to_owned(),
                ("ja-JP", _) => format!("{:0count$}", day.year() - start.year() + 1),
                ("zh-TW", 'e') => (day.year() - BEFORE_MINGUO).to_string(),
                (_, 'e') => day.year().to_string(),
                _ => return None,
            }
        }
        // Weeks and quarters, which only LibreOffice has and which differ by region.
        _ => return None,
    })
}

/// A month is declined if the format has a day, and the month's name stands as a word of its own.
fn month_name(day: Date, is_short: bool, (before, after): (&[Token], &[Token]), shown: &mut Shown) -> &'static str {
    let (words, month) = (&shown.conventions().words, day.month() as usize - 1);
    let has_day = |tokens: &[Token]| tokens.iter().any(|token| matches!(token, Token::Letters('d', 1 | 2)));
    let (mut left, mut right) = (String::new(), String::new());
    before.last().into_iter().for_each(|token| token.write_literally(&mut left));
    after.first().into_iter().for_each(|token| token.write_literally(&mut right));
    let stands_apart = left.chars().next_back().is_none_or(char::is_whitespace)
        && right.chars().next().is_none_or(|sign| sign.is_whitespace() || sign == ',');
    let names = match (is_short, stands_apart && has_day(before), stands_apart && has_day(after)) {
        (true, true, _) => &words.short_months_after_day,
        (true, false, _) => &words.short_months,
        (false, true, _) => &words.months_after_day,
        (false, false, true) => &words.months_before_day,
        (false, false, false) => &words.months,
    };
    names[month]
}
