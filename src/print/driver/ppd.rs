//! A driver's PPD file (Adobe's PPD specification 4.3, with the extensions of CUPS).
//!
//! Read here because the only kept reader is libcups, a C library that the program does not link.

use crate::export::HeaderValue;

/// The statements of the file, in order.
#[derive(Debug, Default)]
pub struct Ppd(Vec<Statement>);

/// `*keyword option/Translation: "value"`.
#[derive(Debug)]
struct Statement {
    keyword: String,
    option: String,
    value: String,
}

impl Ppd {
    /// Lines that are no statement are passed over.
    pub fn parse(bytes: &[u8]) -> Self {
        let text = String::from_utf8_lossy(bytes);
        let (mut lines, mut statements) = (text.split(['\r', '\n']), Vec::new());
        while let Some(line) = lines.next() {
            let statement = line.strip_prefix('*').filter(|line| !line.starts_with('%'));
            let Some((head, value)) = statement.and_then(|line| line.split_once(':')) else { continue };
            let (keyword, option) = head.split_once([' ', '\t']).unwrap_or((head, ""));
            let value = match value.trim_start().strip_prefix('"') {
                None => value.trim().to_owned(),
                Some(mut part) => {
                    let mut quoted = String::new();
                    while !part.contains('"') {
                        quoted.extend([part, "\n"]);
                        part = lines.next().unwrap_or("\"");
                    }
                    quoted + part.split('"').next().unwrap_or_default()
                }
            };
            let option = option.split('/').next().unwrap_or_default().trim().to_owned();
            statements.push(Statement { keyword: keyword.to_owned(), option, value });
        }
        Self(statements)
    }

    /// The option and the value of each statement with this keyword.
    pub fn all<'a>(&'a self, keyword: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
        let found = self.0.iter().filter(move |statement| statement.keyword == keyword);
        found.map(|statement| (statement.option.as_str(), statement.value.as_str()))
    }

    pub fn value(&self, keyword: &str, option: &str) -> Option<&str> {
        self.all(keyword).find(|(found, _)| *found == option).map(|(_, value)| value)
    }

    /// The words of a value that are numbers.
    pub fn numbers(&self, keyword: &str, option: &str) -> Vec<f64> {
        self.value(keyword, option).map(numbers).unwrap_or_default()
    }

    /// The choice that the queue makes for an option, unless a job makes another.
    pub fn default_choice(&self, option: &str) -> Option<&str> {
        self.value(&format!("Default{option}"), "").and_then(|choice| choice.split('/').next())
    }

    /// The names of the options, in the order in which their choices apply.
    pub fn options(&self) -> Vec<&str> {
        let order = |option: &&str| {
            let names =
                |value: &&str| value.split_whitespace().nth(2).and_then(|it| it.strip_prefix('*')) == Some(option);
            let stated = self.all("OrderDependency").map(|(_, value)| value).find(names);
            stated.and_then(|value| numbers(value).first().map(|order| (order * 1000.0) as i64)).unwrap_or(0)
        };
        let mut options: Vec<_> = self.all("OpenUI").filter_map(|(option, _)| option.strip_prefix('*')).collect();
        options.sort_by_cached_key(order);
        options
    }
}

fn numbers(text: &str) -> Vec<f64> {
    text.split_whitespace().filter_map(|word| word.parse().ok()).filter(|number: &f64| number.is_finite()).collect()
}

/// What a choice's code, such as `<</HWResolution[203 203]/cupsCompression 84>>setpagedevice`, sets.
pub fn header_fields(code: &str) -> Vec<(String, HeaderValue)> {
    let (mut rest, mut fields) = (code, Vec::new());
    while let Some((_, entry)) = rest.split_once('/') {
        let (name, after) = entry.split_at(entry.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(entry.len()));
        let after = after.trim_start();
        let value;
        (value, rest) = if let Some((text, rest)) = after.strip_prefix('(').and_then(|text| text.split_once(')')) {
            (HeaderValue::Text(text.to_owned()), rest)
        } else {
            let (words, rest) = after.split_at(after.find(['/', '>']).unwrap_or(after.len()));
            let words = words.replace(['[', ']'], " ").replace("true", "1").replace("false", "0");
            (HeaderValue::Numbers(numbers(&words)), rest)
        };
        fields.push((name.to_owned(), value));
    }
    fields
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn statements_are_read_as_drivers_write_them() {
        let ppd = Ppd::parse(
            b"*% Note: \"unclosed\r\n*OpenUI *Late/Late: PickOne\r*OrderDependency: 20 AnySetup *Late\n\
              *OpenUI *Early: PickOne\n*OrderDependency: 10.5 AnySetup *Early\n*DefaultLate: Two/Deux\n\
              *Late Two/2.25x4\" \xe9:\t\"<</MediaType(a/b)\n*Early x: 1\n/CutMedia true/HWResolution [300 600]>>\"\n*End",
        );
        assert_eq!((ppd.options(), ppd.default_choice("Late")), (vec!["Early", "Late"], Some("Two")));
        assert_eq!(ppd.all("Early").count(), 0, "a line inside quotes is no statement");
        let numbers = |name: &str, numbers: &[f64]| (name.to_owned(), HeaderValue::Numbers(numbers.to_vec()));
        let text = ("MediaType".to_owned(), HeaderValue::Text("a/b".to_owned()));
        let fields = header_fields(ppd.value("Late", "Two").unwrap());
        assert_eq!(fields, [text, numbers("CutMedia", &[1.0]), numbers("HWResolution", &[300.0, 600.0])]);
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]
        #[test]
        fn a_value_comes_back_whatever_follows_it(value in "[^\"\r]{0,40}", rest in "[*/:\"()<>\\[\\] \na-cЯ1.]{0,60}") {
            let ppd = Ppd::parse(format!("*Key a/b: \"{value}\"\n{rest}").as_bytes());
            prop_assert_eq!(ppd.value("Key", "a"), Some(value.as_str()));
            prop_assert!(header_fields(&rest).len() <= rest.matches('/').count());
        }
    }
}
