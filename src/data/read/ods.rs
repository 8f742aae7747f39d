//! OpenDocument spreadsheets. Each cell carries the text that was shown for it (ODF 1.3 part 3, 9.1.4).

use std::collections::HashSet;

use super::archive::{Archive, Attributes, Node, Walk, gather};
use super::doubts::{self, KEPT_DIGITS};
use super::sheet::{DoubtKind, Sheet};
use super::workbook::Survey;
use crate::data::limits::{self, MAX_CELL_BYTES, MAX_CELL_CHARACTERS};
use crate::failure::Failure;
use crate::i18n::msg;

pub const CONTENT: &str = "content.xml";

pub fn survey(archive: &mut Archive, survey: &mut Survey) -> Result<(), Failure> {
    let (mut style, mut hidden_styles) = (String::new(), HashSet::new());
    let mut current: Option<(String, bool, Rows)> = None;
    archive.walk(CONTENT, |node| {
        match (node, &mut current) {
            (Node::Open("text" | "presentation" | "drawing", _), None) => {
                return Err(Failure::input(msg!("data-not-a-table")));
            }
            (Node::Open("style", tag), None) => style = tag.text("name"),
            (Node::Open("table-properties", tag), None) if tag.text("display") == "false" => {
                hidden_styles.insert(std::mem::take(&mut style));
            }
            (Node::Open("table", tag), None) => {
                let is_visible = !hidden_styles.contains(&tag.text("style-name"));
                current = Some((tag.text("name"), is_visible, Rows::new(Sheet::preview())));
            }
            (Node::Close("table"), _) => {
                current.take().map_or(Ok(()), |(name, is_visible, rows)| survey.add(name, is_visible, &rows.sheet))?;
            }
            (node, Some((_, _, rows))) => return rows.visit(node),
            _ => {}
        }
        Ok(Walk::On)
    })
}

pub fn read(archive: &mut Archive, index: usize) -> Result<Sheet, Failure> {
    let (mut rows, mut tables) = (Rows::new(Sheet::whole()), 0);
    archive.walk(CONTENT, |node| match node {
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
    sheet: Sheet,
    /// Of the row being read, from 1.
    number: usize,
    repeats: usize,
    is_hidden: bool,
    column: usize,
    cell: Cell,
}

#[derive(Default)]
struct Cell {
    text: String,
    paragraphs: usize,
    in_paragraph: bool,
    /// What stands in when a program wrote no shown text.
    value: String,
    has_formula: bool,
    repeats: usize,
}

impl Rows {
    fn new(sheet: Sheet) -> Self {
        Self { sheet, number: 1, repeats: 1, is_hidden: false, column: 0, cell: Cell::default() }
    }

    fn visit(&mut self, node: Node) -> Result<Walk, Failure> {
        let text = &mut self.cell.text;
        match node {
            Node::Open("table-row", _) if self.sheet.is_full() => return Ok(Walk::Skip),
            Node::Open("annotation" | "frame" | "shapes" | "custom-shape" | "table", _) => return Ok(Walk::Skip),
            Node::Open("table-row", tag) => {
                (self.column, self.repeats) = (0, tag.number("number-rows-repeated").unwrap_or(1).max(1));
                self.is_hidden = tag.get("visibility").is_some_and(|visibility| visibility != "visible");
                self.sheet.grid.start_row(self.number)?;
            }
            Node::Close("table-row") => self.end_row()?,
            Node::Open("table-cell" | "covered-table-cell", tag) => self.start_cell(&tag),
            Node::Close("table-cell" | "covered-table-cell") => self.end_cell()?,
            Node::Open("p", _) => {
                gather(text, if self.cell.paragraphs > 0 { "\n" } else { "" });
                (self.cell.paragraphs, self.cell.in_paragraph) = (self.cell.paragraphs + 1, true);
            }
            Node::Close("p") => self.cell.in_paragraph = false,
            Node::Open("s", tag) if text.len() <= MAX_CELL_BYTES => {
                gather(text, &" ".repeat(tag.number("c").unwrap_or(1).min(MAX_CELL_CHARACTERS)));
            }
            Node::Open("tab", _) => gather(text, "\t"),
            Node::Open("line-break", _) => gather(text, "\n"),
            Node::Text(more) if self.cell.in_paragraph => gather(text, more),
            _ => {}
        }
        Ok(Walk::On)
    }

    fn start_cell(&mut self, tag: &Attributes) {
        let value = ["value", "date-value", "string-value", "boolean-value"].into_iter().find_map(|name| tag.get(name));
        self.cell = Cell {
            has_formula: value.is_none() && tag.get("formula").is_some(),
            value: value.unwrap_or_default().into_owned(),
            repeats: tag.number("number-columns-repeated").unwrap_or(1).max(1),
            ..Cell::default()
        };
        if let Some(rows @ 2..) = tag.number("number-rows-spanned") {
            self.sheet.merged.push((self.column, self.number..=self.number.saturating_add(rows - 1)));
        }
    }

    fn end_cell(&mut self) -> Result<(), Failure> {
        let cell = std::mem::take(&mut self.cell);
        let is_whole = cell.value.len() <= KEPT_DIGITS && cell.value.bytes().all(|byte| byte.is_ascii_digit());
        let (text, doubt) = match cell.text.trim() {
            "" if cell.paragraphs == 0 && cell.has_formula => ("=", Some(DoubtKind::NeverCalculated)),
            "" if cell.paragraphs == 0 => (cell.value.trim(), None),
            shown if doubts::is_shortened_number(shown) && is_whole && !cell.value.is_empty() => (&*cell.value, None),
            shown if shown.starts_with("Err:5") => (shown, Some(DoubtKind::FormulaError)),
            shown => (shown, doubts::in_text(shown)),
        };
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
        let (numbers, rows) = (self.number..self.number.saturating_add(self.repeats), self.sheet.grid.row_count());
        self.number = numbers.end;
        self.sheet.end_row();
        if rows == 0 || self.sheet.grid.row_count() < rows {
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
