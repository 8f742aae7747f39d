//! Decimal numbers as people write them.

use super::Language;

/// `value` to a fixed number of places, with the current language's decimal mark.
pub fn decimal(value: f64, places: usize) -> String {
    let mut text = format!("{value:.places$}");
    if text.starts_with('-') && text.parse() == Ok(0.0) {
        text.remove(0);
    }
    match Language::current() {
        Language::English => text,
        Language::Russian => text.replace('.', ","),
    }
}

/// A finite number with a decimal point or a decimal comma, whatever the language.
pub fn parse_decimal(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").replace('−', "-").parse().ok().filter(|value: &f64| value.is_finite())
}

/// Like [`decimal`], to at most this many places.
pub fn trimmed(value: f64, places: usize) -> String {
    let text = decimal(value, places);
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches(['.', ',']).to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_decimal_mark_is_taken_and_nothing_else() {
        for (text, expected) in
            [("0,25", Some(0.25)), (" 0.25 ", Some(0.25)), ("1,2.3", None), ("inf", None), ("", None)]
        {
            assert_eq!(parse_decimal(text), expected, "{text:?}");
        }
    }

    #[test]
    fn russian_shows_a_comma() {
        Language::Russian.make_current();
        assert_eq!(decimal(2.8, 2), "2,80");
    }
}
