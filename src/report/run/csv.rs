//! The report for spreadsheets: a line for each label, and then one for each foreign label.

use super::RunReport;
use crate::i18n::visible;
use crate::json;

/// Without it, Excel reads UTF-8 in the system's own encoding.
const BYTE_ORDER_MARK: char = '\u{feff}';
const HEAD: &str = "label,row,page,slot,state,duplicated,grade,source";

impl RunReport<'_> {
    pub(super) fn csv(&self) -> String {
        let (status, labels) = (self.status, 0..self.status.expected());
        let counts = labels.clone().map(|label| self.expected.texts(label).count());
        let symbols = counts.chain(status.foreign.iter().map(|label| label.symbols.len())).max().unwrap_or(0);
        let line = |start: String, texts: Vec<&str>| {
            let cells =
                (0..symbols).map(|index| texts.get(index).map_or(",".to_owned(), |text| format!(",{}", cell(text))));
            start + &cells.collect::<String>() + "\r\n"
        };
        let mut csv = format!("{BYTE_ORDER_MARK}{HEAD}");
        csv.extend((1..=symbols).map(|number| format!(",symbol_{number}")));
        csv.push_str("\r\n");
        csv.extend(labels.map(|label| {
            let entry = self.plan.entry(label);
            let [number, row, page, slot] = [label, entry.row, entry.page, entry.slot].map(|index| index + 1);
            let (state, duplicated) = (json::name(status.state(label)), u8::from(status.is_duplicated(label)));
            let grade = status.grade(label).map_or(String::new(), |grade| format!("{:.1}", grade.value()));
            let texts = self.expected.texts(label).map(|(_, text)| text);
            line(format!("{number},{row},{page},{slot},{state},{duplicated},{grade},"), texts.collect())
        }));
        csv.extend(status.foreign.iter().map(|label| {
            let state = if label.set_aside { "set_aside" } else { "foreign" };
            let texts = label.symbols.iter().map(|symbol| symbol.text.as_str());
            line(format!(",,,,{state},,,{}", cell(json::source(&label.origin))), texts.collect())
        }));
        csv
    }
}

/// Text that no spreadsheet takes for a formula. One that is set to split at semicolons does so inside these quotes
/// too, so what follows each semicolon is guarded as well.
fn cell(text: &str) -> String {
    let guard = |part: &str| {
        let start = part.trim_start_matches(|sign: char| sign.is_whitespace() || sign == '"');
        if start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
            format!("'{part}")
        } else {
            part.to_owned()
        }
    };
    format!("\"{}\"", visible(text).split_inclusive(';').map(guard).collect::<String>().replace('"', "\"\""))
}
