//! Finding a table's rows by a scanned or typed key.

use unicode_normalization::UnicodeNormalization;

use super::spellings::{Spellings, number, spellings};
use crate::data::Table;
use crate::inspect::typing::{without_controls, without_separators};
use crate::label::content::Template;
use crate::label::{Design, Kind};
use crate::symbology::is_digit_separator;

/// One column, sorted for finding.
pub struct Keys {
    pub column: usize,
    texts: Vec<(Box<str>, u32)>,
    numbers: Vec<(u64, u32)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Matches {
    pub rows: Vec<usize>,
    /// They only resemble the key.
    pub is_doubtful: bool,
}

impl Keys {
    pub fn new(table: &Table, column: usize) -> Self {
        let cells = || (0..table.row_count()).map(|row| (table.cell(row, column), row as u32));
        let mut texts: Vec<_> = cells().map(|(cell, row)| (folded(cell).into_boxed_str(), row)).collect();
        let ungrouped = |cell: &str| number(&cell.replace(is_digit_separator, ""));
        let mut numbers: Vec<_> = cells().filter_map(|(cell, row)| Some((ungrouped(cell)?, row))).collect();
        texts.retain(|(text, _)| !text.is_empty());
        texts.sort_unstable();
        numbers.sort_unstable();
        Self { column, texts, numbers }
    }

    pub fn find(&self, typed: &str) -> Matches {
        let matches = |Spellings { texts, numbers, is_doubtful }| {
            let by_text = texts.iter().flat_map(|text| rows_of(&self.texts, folded(text).into()));
            let mut rows: Vec<_> =
                by_text.chain(numbers.iter().flat_map(|&number| rows_of(&self.numbers, number))).collect();
            rows.sort_unstable();
            rows.dedup();
            Matches { rows, is_doubtful }
        };
        spellings(typed).into_iter().map(matches).find(|matches| !matches.rows.is_empty()).unwrap_or_default()
    }
}

fn rows_of<K: Ord>(sorted: &[(K, u32)], key: K) -> impl Iterator<Item = usize> {
    let first = sorted.partition_point(|(other, _)| *other < key);
    sorted[first..].iter().take_while(move |(other, _)| *other == key).map(|(_, row)| *row as usize)
}

/// Without case, which Caps Lock turns round, and GS1 data without what each scanner types in its own way.
pub fn folded(text: &str) -> String {
    /// An identifier and a GTIN.
    const SHORTEST_GS1: usize = 16;
    let text = without_controls(text);
    let text = text.trim();
    let is_gs1 =
        text.len() >= SHORTEST_GS1 && ["00", "01"].iter().any(|ai| text.trim_start_matches('(').starts_with(ai));
    let text = if is_gs1 { without_separators(text).replace(['(', ')'], "") } else { text.to_owned() };
    text.nfc().flat_map(char::to_lowercase).collect()
}

/// The column that a symbol holds alone, or else the first that any symbol uses, or else the table's first.
pub fn usual_column(design: &Design, table: &Table) -> usize {
    let symbols = || design.objects.iter().filter(|object| !object.hidden && matches!(object.kind, Kind::Symbol(_)));
    let alone = |content: &str| table.column(Template::parse(content).ok()?.lone_field()?);
    let used = || {
        design
            .with_inputs(symbols().flat_map(|object| object.shown_fields()))
            .iter()
            .find_map(|name| table.column(name))
    };
    symbols().flat_map(|object| object.templates()).find_map(alone).or_else(used).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_found_however_a_scanner_types_it_and_a_likeness_is_only_offered() {
        let keys = [
            "PN-1/A",
            "9506000134352",
            "36000291452",
            "978-0-201-37962-4",
            "012345000065",
            "Болт М8",
            "(01)09521234567899(10)L7(21)5",
            "ab1",
            "AB1",
            "007",
            "590123412345",
            "12/03",
            "",
            "395060001343521114",
            "04252614",
        ];
        let keys = Keys::new(&Table::from_rows(["key"], keys.map(|key| [key])).unwrap(), 0);
        for (why, typed, rows, is_doubtful) in [
            ("as it is", "PN-1/A", &[0][..], false),
            ("Caps Lock", "pn-1/a", &[0], false),
            ("an AIM identifier", "]C0PN-1/A", &[0], false),
            ("the Russian layout", "ЗТ-1.Ф", &[0], false),
            ("all three", "Ъс0зт-1.ф", &[0], false),
            ("as a GTIN-14", "09506000134352", &[1], false),
            ("within GS1 data", "]d20109506000134352172712311012", &[1], false),
            ("in brackets", "(01)09506000134352(10)A1", &[1], false),
            ("a Digital Link", "https://id.gs1.org/01/09506000134352/10/A1", &[1], false),
            ("a spreadsheet dropped the zero", "]E00036000291452", &[2], false),
            ("a grouped ISBN", "9780201379624", &[3], false),
            ("a UPC-E", "01234565", &[4], false),
            ("a UPC-E that the scanner expanded", "042100005264", &[14], false),
            ("a Russian key", "болт м8", &[5], false),
            ("whole GS1 data", "010952123456789910L7~215", &[6], false),
            ("another lot", "010952123456789910L8~215", &[], false),
            ("keys that Caps Lock makes of each other", "AB1", &[7, 8], false),
            ("an SSCC", "00395060001343521114", &[13], false),
            ("zeros that may matter", "7", &[9], true),
            ("a table without check digits", "5901234123457", &[10], true),
            ("an add-on", "978020137962451995", &[3], true),
            ("the layout, or another key", "12.03", &[11], true),
            ("another product", "9506000134369", &[], false),
            ("a part of a key", "PN-1", &[], false),
            ("an identifier alone", "]C0", &[], false),
        ] {
            assert_eq!(keys.find(typed), Matches { rows: rows.to_vec(), is_doubtful }, "{why}");
        }
    }
}
