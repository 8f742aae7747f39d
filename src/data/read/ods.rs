//! OpenDocument spreadsheets. Each cell carries the text that was shown for it (ODF 1.3 part 3, 9.1.4).

use std::collections::HashSet;

use jiff::SignedDuration;

use super::archive::{Archive, Attributes, Node, Walk, gather};
use super::doubts::{self, KEPT_DIGITS};
use super::header::column_letters;
use super::raw_table::{DoubtKind, RawTable};
use super::sheet_chooser::SheetChooser;
use super::totals;
use crate::data::limits::{self, MAX_CELL_BYTES, MAX_CELL_CHARACTERS};
use crate::failure::Failure;
use crate::i18n::msg;

pub const CONTENT: &str = "content.xml";

/// A password turns each part into noise, and the manifest says so.
pub fn is_encrypted(archive: &mut Archive) -> bool {
    let mut is_encrypted = false;
    let walked = archive.walk("META-INF/manifest.xml", |node| {
        is_encrypted = matches!(node, Node::Open("encryption-data", _));
        Ok(if is_encrypted { Walk::Stop } else { Walk::On })
    });
    walked.is_ok() && is_encrypted
}

pub fn offer_sheets(archive: &mut Archive, chooser: &mut SheetChooser) -> Result<(), Failure> {
    let (mut style, mut hidden_styles, mut in_body) = (String::new(), HashSet::new(), false);
    let mut current: Option<(String, bool, Rows)> = None;
    archive.walk(CONTENT, |node| {
        match (node, &mut current) {
            (Node::Open("body", _), None) => in_body = true,
            (Node::Open("spreadsheet", _), None) => in_body = false,
            (Node::Open("text" | "presentation" | "drawing", _), None) if in_body => {
                return Err(Failure::input(msg!("data-not-a-table")));
            }
            (Node::Open("style", tag), None) => style = tag.text("name"),
            (Node::Open("table-properties", tag), None) if tag.text("display") == "false" => {
                hidden_styles.insert(std::mem::take(&mut style));
            }
            (Node::Open("table", tag), None) => {
                let is_visible = !hidden_styles.contains(&tag.text("style-name"));
                current = Some((tag.text("name"), is_visible, Rows::new(RawTable::preview())));
            }
            (Node::Close("table"), _) => {
                current.take().map_or(Ok(()), |(name, is_visible, rows)| chooser.add(name, is_visible, &rows.sheet))?;
            }
            (node, Some((_, _, rows))) => return rows.visit(node),
            _ => {}
        }
        Ok(Walk::On)
    })
}

pub fn read(archive: &mut Archive, index: usize) -> Result<RawTable, Failure> {
    let (mut rows, mut tables) = (Rows::new(RawTable::whole()), 0);
    archive.walk(CONTENT, |node| match node {
        Node::Open("style", tag) if tables == 0 && tag.get("data-style-name").is_some() => {
            rows.formatted_styles.insert(tag.text("name"));
            Ok(Walk::On)
        }
        Node::Open("table", _) if tables <= index => {
            tables += 1;
            Ok(if tables <= index { Walk::Skip } else { Walk::On })
        }
        _ if tables <= index => Ok(Walk::On),
        Node::Close("table") => Ok(Walk::Stop),
        node => rows.visit(node),
    })?;
    Ok(rows.sheet)
}

struct Rows {
    sheet: RawTable,
    /// Of the row being read, from 1.
    number: usize,
    repeats: usize,
    is_hidden: bool,
    column: usize,
    /// The cell being read.
    cell: Option<Cell>,
    /// The names of cell styles that have a number format.
    formatted_styles: HashSet<String>,
    /// Whether a column gives its cells such a style.
    has_formatted_column: bool,
}

#[derive(Default)]
struct Cell {
    text: String,
    paragraphs: usize,
    in_paragraph: bool,
    /// What stands in when a program wrote no shown text.
    value: String,
    /// Whether the value is a number, a date or a time.
    is_number: bool,
    is_error: bool,
    has_formula: bool,
    has_format: bool,
    repeats: usize,
}

impl Cell {
    fn visit(&mut self, node: Node) -> Walk {
        match node {
            Node::Open("p" | "h", _) => {
                gather(&mut self.text, if self.paragraphs > 0 { "\n" } else { "" });
                (self.paragraphs, self.in_paragraph) = (self.paragraphs + 1, true);
            }
            Node::Close("p" | "h") => self.in_paragraph = false,
            Node::Open("list" | "list-item", _) => {}
            // Comments and drawings are anchored in a cell, and have paragraphs of their own.
            Node::Open(..) if !self.in_paragraph => return Walk::Skip,
            Node::Open("annotation" | "frame" | "custom-shape" | "note" | "ruby-text", _) => return Walk::Skip,
            Node::Open("s", tag) if self.text.len() <= MAX_CELL_BYTES => {
                gather(&mut self.text, &" ".repeat(tag.number("c").unwrap_or(1).min(MAX_CELL_CHARACTERS)));
            }
            Node::Open("tab", _) => gather(&mut self.text, "\t"),
            Node::Open("line-break", _) => gather(&mut self.text, "\n"),
            Node::Text(more) if self.in_paragraph => gather(&mut self.text, more),
            _ => {}
        }
        Walk::On
    }

    fn shown(&self) -> (&str, Option<DoubtKind>) {
        let (text, value) = (self.text.trim(), self.value.trim());
        let is_bare = self.paragraphs == 0;
        let is_long =
            self.is_number && value.parse().is_ok_and(|value: f64| value.abs() >= 10_f64.powi(KEPT_DIGITS as i32));
        let is_whole = !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit());
        match text {
            _ if is_bare && self.has_formula && (value.is_empty() || value.parse() == Ok(0.0)) => {
                ("=", Some(DoubtKind::NeverCalculated))
            }
            _ if self.is_error && !text.is_empty() => (text, Some(DoubtKind::FormulaError)),
            _ if is_long && doubts::is_exact_long_number(value) => (value, None),
            _ if is_long => (if is_bare { value } else { text }, Some(DoubtKind::DigitsLost)),
            _ if is_bare => (value, (self.is_number && self.has_format).then_some(DoubtKind::Unformatted)),
            _ if self.is_number && doubts::is_overflow(text) => (text, Some(DoubtKind::TooNarrow)),
            _ if is_whole && doubts::is_shortened_number(text) => (value, None),
            _ => (text, doubts::in_text(text)),
        }
    }
}

/// A cell's value in plain writing, and whether it is a number, a date or a time.
fn plain_value(tag: &Attributes) -> (String, bool) {
    if let Some(number) = tag.get("value") {
        let percent = number.parse::<f64>().ok().filter(|_| tag.has("value-type", "percentage"));
        let percent = percent.and_then(|share| format!("{:.*e}", KEPT_DIGITS - 1, share * 100.0).parse::<f64>().ok());
        (percent.map_or_else(|| number.into_owned(), |percent| format!("{percent}%")), true)
    } else if let Some(date) = tag.get("date-value") {
        (date.trim_end_matches("T00:00:00").replace('T', " "), true)
    } else if let Some(time) = tag.get("time-value") {
        let clock = time.parse::<SignedDuration>().ok().map(|time| {
            let (sign, seconds) = (if time.is_negative() { "-" } else { "" }, time.as_secs().unsigned_abs());
            format!("{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        });
        (clock.unwrap_or_else(|| time.into_owned()), true)
    } else {
        (tag.get("boolean-value").map_or_else(|| tag.text("string-value"), |truth| truth.to_uppercase()), false)
    }
}

impl Rows {
    fn new(sheet: RawTable) -> Self {
        let (formatted_styles, has_formatted_column) = Default::default();
        Self {
            sheet,
            number: 1,
            repeats: 1,
            is_hidden: false,
            column: 0,
            cell: None,
            formatted_styles,
            has_formatted_column,
        }
    }

    fn visit(&mut self, node: Node) -> Result<Walk, Failure> {
        match (node, &mut self.cell) {
            (Node::Close("table-cell" | "covered-table-cell"), _) => self.end_cell()?,
            (node, Some(cell)) => return Ok(cell.visit(node)),
            (Node::Open("table-row", _), _) if self.sheet.is_full() => return Ok(Walk::Skip),
            (Node::Open("shapes" | "table", _), _) => return Ok(Walk::Skip),
            (Node::Open("table-column", tag), _) => {
                self.has_formatted_column |= self.formatted_styles.contains(&tag.text("default-cell-style-name"));
            }
            (Node::Open("table-row", tag), _) => {
                (self.column, self.repeats) = (0, tag.number("number-rows-repeated").unwrap_or(1).max(1));
                self.is_hidden = tag.get("visibility").is_some_and(|visibility| visibility != "visible");
                self.sheet.grid.start_row(self.number)?;
            }
            (Node::Close("table-row"), _) => self.end_row()?,
            (Node::Open("table-cell" | "covered-table-cell", tag), _) => self.start_cell(&tag),
            _ => {}
        }
        Ok(Walk::On)
    }

    fn start_cell(&mut self, tag: &Attributes) {
        let ((value, is_number), formula) = (plain_value(tag), tag.get("formula"));
        self.cell = Some(Cell {
            value,
            is_number,
            is_error: formula.is_some() && tag.has("value-type", "error"),
            has_formula: formula.is_some() && tag.get("string-value").is_none(),
            has_format: is_number
                && tag
                    .get("style-name")
                    .map_or(self.has_formatted_column, |name| self.formatted_styles.contains(&*name)),
            repeats: tag.number("number-columns-repeated").unwrap_or(1).max(1),
            ..Cell::default()
        });
        if formula.is_some_and(|formula| totals::is_column_sum(&formula, || column_letters(self.column))) {
            self.sheet.total_rows.push(self.number);
        }
        if let Some(rows @ 2..) = tag.number("number-rows-spanned") {
            self.sheet.merged.push((self.column, self.number..=self.number.saturating_add(rows - 1)));
        }
    }

    fn end_cell(&mut self) -> Result<(), Failure> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let (text, doubt) = cell.shown();
        let columns = self.column..self.column.saturating_add(cell.repeats);
        self.column = columns.end;
        // A sheet ends in thousands of repeated empty cells, which must cost nothing.
        for column in columns.take(limits::MAX_COLUMNS + 1).take_while(|_| !text.is_empty()) {
            self.sheet.put(column, text)?;
            doubt.into_iter().for_each(|kind| self.sheet.doubt(column, kind));
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Failure> {
        let numbers = self.number..self.number.saturating_add(self.repeats);
        self.number = numbers.end;
        if !self.sheet.end_row() || self.sheet.grid.row_count() == 0 {
            return Ok(());
        }
        for number in numbers.clone() {
            if self.sheet.is_full() {
                break;
            }
            if number > numbers.start {
                self.sheet.grid.repeat_row(number)?;
            }
            self.sheet.hidden_rows.extend(self.is_hidden.then_some(number));
        }
        Ok(())
    }
}
