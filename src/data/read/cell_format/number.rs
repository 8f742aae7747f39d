//! Numbers in a format's section: plain, scientific, or as a fraction.

use super::code::{Padding, Token};
use super::shown::Shown;
use crate::data::read::doubts::KEPT_DIGITS;

/// Excel's own fractions have up to three digits below the line. Past this many, a value's rounding errors would show.
const MAX_DENOMINATOR_DIGITS: usize = 7;

/// `None` if the tokens make no number.
pub fn write(tokens: &[Token], value: f64, shown: &mut Shown) -> Option<()> {
    let has_percent = tokens.contains(&Token::Percent);
    let size = value.abs() * if has_percent { 100.0 } else { 1.0 };
    let is_fraction_line = |at: &usize| {
        let beside = |token: &&Token| **token != Token::Literal(" ".into());
        tokens[*at] == Token::Slash
            && tokens[..*at].iter().rfind(beside).is_some_and(Token::is_digit)
            && matches!(tokens[at + 1..].iter().find(beside), Some(Token::Digit(_) | Token::Figure(_)))
    };
    let is_zero = if tokens.iter().any(|token| matches!(token, Token::General | Token::Truth | Token::Text)) {
        for token in tokens {
            match token {
                Token::General | Token::Text => general(size, shown),
                Token::Truth => {
                    let word = shown.conventions().words.false_true[usize::from(size != 0.0)];
                    shown.text.push_str(word);
                }
                Token::Digit(_) => return None,
                other => other.write_literally(&mut shown.text),
            }
        }
        tokens.contains(&Token::Truth)
    } else if let Some(line) = (0..tokens.len()).find(is_fraction_line) {
        fraction(&tokens[..line], &tokens[line + 1..], size, shown)?
    } else if let Some(at) = tokens.iter().position(|token| matches!(token, Token::Exponent(..))) {
        scientific(&tokens[..at], &tokens[at..], size, shown)
    } else if tokens.iter().any(Token::is_digit) {
        let places = Places::new(tokens);
        let digits = Digits::of(size, -3 * places.thousands_dropped, places.decimals());
        places.write(&digits, shown);
        digits.is_zero()
    } else {
        tokens.iter().for_each(|token| token.write_literally(&mut shown.text));
        true
    };
    // What rounds to zero has no sign.
    if value < 0.0 && !is_zero {
        shown.text.insert(0, '-');
    }
    Some(())
}

/// All the digits that a spreadsheet keeps. It would shorten 4601234567893 to 4.60123E+12, which no label should say.
pub fn general(value: f64, shown: &mut Shown) {
    let power = significant_digits(value.abs()).1 + 1 - KEPT_DIGITS as i32;
    let kept = format!("0{}e{power}", Digits::of(value.abs(), -power, 0).whole);
    let rounded = kept.parse().map_or(value, |size: f64| size.copysign(value));
    let is_ordinary = rounded == 0.0 || (1e-15..1e30).contains(&rounded.abs());
    // Adding zero turns -0 into 0.
    let text = if is_ordinary { (rounded + 0.0).to_string() } else { format!("{rounded:E}") };
    for sign in text.chars() {
        if sign == '.' { shown.push_decimal_mark() } else { shown.text.push(sign) }
    }
}

/// A rounded number. The whole part has no leading zeros, so it is empty below 1.
struct Digits {
    whole: String,
    decimals: String,
}

impl Digits {
    /// `size` times ten to the `shift`. It is rounded as written, so 1.005 gives 1.01 though its binary form is less.
    fn of(size: f64, shift: i32, decimals: usize) -> Self {
        let (written, exponent) = significant_digits(size);
        let wanted = exponent + shift + 1 + decimals as i32;
        let kept = wanted.min(KEPT_DIGITS as i32);
        let digit =
            |at: i32| usize::try_from(at).ok().and_then(|at| written.get(at)).map_or(0, |&digit| u64::from(digit));
        let rounded = (0..kept).fold(0, |number, at| number * 10 + digit(at)) + u64::from(digit(kept) >= 5);
        let mut whole = format!("{:0>decimals$}", format!("{rounded}{}", "0".repeat((wanted - kept) as usize)));
        let decimals = whole.split_off(whole.len() - decimals);
        Self { whole: whole.trim_start_matches('0').to_owned(), decimals }
    }

    fn is_zero(&self) -> bool {
        self.whole.is_empty() && self.decimals.bytes().all(|digit| digit == b'0')
    }
}

/// The fewest digits that tell the number from its neighbours, and the first one's power of ten.
fn significant_digits(size: f64) -> (Vec<u8>, i32) {
    let written = format!("{size:e}");
    let (digits, exponent) = written.split_once('e').unwrap_or_default();
    (digits.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0').collect(), exponent.parse().unwrap_or(0))
}

/// The places for digits, with the literals among them, on each side of the decimal point.
#[derive(Default)]
struct Places<'a> {
    whole: Vec<&'a Token>,
    fraction: Vec<&'a Token>,
    is_grouped: bool,
    /// Each comma after the last digit divides by a thousand.
    thousands_dropped: i32,
}

impl<'a> Places<'a> {
    fn new(tokens: &'a [Token]) -> Self {
        let (mut places, mut is_past_point) = (Self::default(), false);
        let is_not_comma = |token: &&Token| **token != Token::Comma;
        for (at, token) in tokens.iter().enumerate() {
            let follows_digit = tokens[..at].iter().rfind(is_not_comma).is_some_and(Token::is_digit);
            let precedes_digit = tokens[at + 1..].iter().find(is_not_comma).is_some_and(Token::is_digit);
            match token {
                Token::Point if !is_past_point && (follows_digit || precedes_digit) => is_past_point = true,
                Token::Comma if follows_digit && precedes_digit => places.is_grouped |= !is_past_point,
                Token::Comma if follows_digit => places.thousands_dropped += 1,
                _ if is_past_point => places.fraction.push(token),
                _ => places.whole.push(token),
            }
        }
        places
    }

    fn decimals(&self) -> usize {
        self.fraction.iter().filter(|token| token.is_digit()).count()
    }

    fn write(&self, digits: &Digits, shown: &mut Shown) {
        self.write_whole(&digits.whole, shown);
        let paddings = self
            .fraction
            .iter()
            .filter_map(|token| if let Token::Digit(padding) = token { Some(*padding) } else { None });
        let paddings: Vec<_> = paddings.collect();
        let forced = paddings.iter().rposition(|padding| *padding == Padding::Zero).map_or(0, |last| last + 1);
        let count = digits.decimals.trim_end_matches('0').len().max(forced);
        if count > 0 || paddings.contains(&Padding::Space) {
            shown.push_decimal_mark();
        }
        let mut decimals = digits.decimals.chars().take(count);
        for token in &self.fraction {
            match token {
                Token::Digit(padding) => shown.text.extend(decimals.next().or(padding.sign())),
                other => other.write_literally(&mut shown.text),
            }
        }
    }

    /// The digits fill the places from the right, and the first place takes all that are left.
    fn write_whole(&self, digits: &str, shown: &mut Shown) {
        let push = |sign: Option<char>, to_come: usize, shown: &mut Shown| {
            let Some(sign) = sign else { return };
            shown.text.push(sign);
            // No region groups fewer than three digits, so the reader's is not asked about them.
            if self.is_grouped && to_come >= 3 && shown.conventions().starts_group(to_come) {
                let mark = if sign == ' ' { sign } else { shown.conventions().thousands_mark() };
                shown.text.push(mark);
            }
        };
        let digit = |to_come: usize| digits.len().checked_sub(to_come + 1).map(|at| char::from(digits.as_bytes()[at]));
        let count = self.whole.iter().filter(|token| token.is_digit()).count();
        let mut to_come = count.max(digits.len());
        let mut places_left = count;
        for token in &self.whole {
            let Token::Digit(padding) = token else {
                token.write_literally(&mut shown.text);
                continue;
            };
            places_left -= 1;
            while to_come > places_left {
                to_come -= 1;
                push(digit(to_come).or(padding.sign()), to_come, shown);
            }
        }
        (0..to_come).rev().for_each(|to_come| push(digit(to_come), to_come, shown));
    }
}

/// With several places before the point, the exponent is a multiple of their number. Returns whether it shows zero.
fn scientific(mantissa: &[Token], exponent: &[Token], size: f64, shown: &mut Shown) -> bool {
    let places = Places::new(mantissa);
    let step = places.whole.iter().filter(|token| token.is_digit()).count().max(1) as i32;
    let mut power = significant_digits(size).1.div_euclid(step) * step;
    if Digits::of(size, -power, places.decimals()).whole.len() > step as usize {
        power += step;
    }
    let mut digits = Digits::of(size, -power, places.decimals());
    if digits.is_zero() {
        digits.whole.push('0');
    }
    places.write(&digits, shown);
    if let [Token::Exponent(letter, has_plus), rest @ ..] = exponent {
        shown.text.push(*letter);
        shown.text.extend(if power < 0 { Some('-') } else { has_plus.then_some('+') });
        Places::new(rest).write_whole(&power.abs().to_string(), shown);
    }
    size == 0.0
}

/// `above` and `below` are the tokens on each side of the line. Returns whether it shows zero.
fn fraction(above: &[Token], below: &[Token], size: f64, shown: &mut Shown) -> Option<bool> {
    let (lead, top) = above.split_at(above.iter().rposition(|token| !token.is_digit()).map_or(0, |last| last + 1));
    let (whole, gap) = lead.split_at(lead.iter().rposition(Token::is_digit).map_or(0, |last| last + 1));
    let is_below = |token: &&Token| matches!(token, Token::Digit(_) | Token::Figure(_));
    let (bottom, tail) = below.split_at(below.iter().take_while(is_below).count());
    if top.is_empty() || !(1..=MAX_DENOMINATOR_DIGITS).contains(&bottom.len()) || tail.iter().any(Token::is_digit) {
        return None;
    }
    let is_fixed = matches!(bottom[0], Token::Figure(_));
    let (mut numerator, denominator) = if is_fixed {
        let denominator: u64 = literally(bottom).parse().ok()?;
        // LibreOffice rounds a half down here.
        ((size.fract() * denominator as f64 - 0.5).ceil() as u64, denominator)
    } else {
        nearest_fraction(size.fract(), 10_u64.pow(bottom.len() as u32) - 1)
    };
    let units = (size as u64).checked_add(numerator / denominator)?;
    numerator %= denominator;
    let is_zero = units == 0 && numerator == 0;
    let is_padded = top.iter().chain(bottom).any(|token| *token == Token::Digit(Padding::Space));
    let blank = |width: usize| " ".repeat(if is_padded { width } else { 0 });
    let gap = literally(gap);
    let hides_fraction = !whole.is_empty() && numerator == 0 && !top.contains(&Token::Digit(Padding::Zero));
    if whole.is_empty() {
        numerator = numerator.checked_add(units.checked_mul(denominator)?)?;
        shown.text.push_str(&gap);
    } else {
        let units = if units > 0 || numerator == 0 { units.to_string() } else { String::new() };
        Places::new(whole).write_whole(&units, shown);
        let has_whole = !units.is_empty() || whole.contains(&Token::Digit(Padding::Zero));
        shown.text.push_str(&if has_whole && !hides_fraction { gap } else { blank(gap.chars().count()) });
    }
    if hides_fraction {
        shown.text.push_str(&blank(top.len() + 1 + if is_fixed { 0 } else { bottom.len() }));
    } else {
        Places::new(top).write_whole(&numerator.to_string(), shown);
        let width = bottom.len();
        shown.text.push_str(&match bottom[0] {
            Token::Digit(Padding::Zero) => format!("/{denominator:0width$}"),
            Token::Digit(Padding::Space) => format!("/{denominator:<width$}"),
            _ => format!("/{denominator}"),
        });
    }
    shown.text.push_str(&literally(tail));
    Some(is_zero)
}

fn literally(tokens: &[Token]) -> String {
    let mut text = String::new();
    tokens.iter().for_each(|token| token.write_literally(&mut text));
    text
}

/// The numerator and denominator nearest to `part`, which lies from 0 to 1, by its continued fraction.
fn nearest_fraction(part: f64, max_denominator: u64) -> (u64, u64) {
    let (mut earlier, mut last, mut rest) = ((1, 0), (0, 1), part);
    while rest > 0.0 {
        let (term, most) = (rest.recip().floor(), (max_denominator - earlier.1) / last.1);
        let steps = (term as u64).min(most);
        let next = (earlier.0 + steps * last.0, earlier.1 + steps * last.1);
        if term > most as f64 {
            let error = |(top, bottom): (u64, u64)| (part - top as f64 / bottom as f64).abs();
            return if error(next) < error(last) { next } else { last };
        }
        (earlier, last, rest) = (last, next, rest.recip() - term);
    }
    last
}
