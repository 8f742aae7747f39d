//! Text with separators, quoted as in RFC 4180.
//!
//! The usual parsers read on past a stray quote and swallow whole rows into one cell. This one stops and names the line.

use std::borrow::Cow;

use super::doubts;
use super::sheet::Sheet;
use crate::data::Separator;
use crate::failure::Failure;
use crate::i18n::msg;

pub fn parse(text: &str, first_line: usize, separator: Separator, sheet: &mut Sheet) -> Result<(), Failure> {
    // DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
    let rest = text.trim_end_matches(['\0', '\x1a']);
    let mut cursor = Cursor { rest, line: first_line, separator: separator.0 };
    while !cursor.rest.is_empty() && !sheet.is_full() {
        // Files that were joined keep their byte order marks.
        cursor.rest = cursor.rest.trim_start_matches('\u{feff}');
        sheet.grid.start_row(cursor.line)?;
        for column in 0.. {
            let cell = cursor.cell()?;
            let cell = without_text_guard(&cell);
            sheet.put(column, cell)?;
            if let Some(kind) = doubts::in_text(cell) {
                sheet.doubt(column, kind);
            }
            if !cursor.next_cell() {
                break;
            }
        }
        sheet.end_row();
    }
    Ok(())
}

/// Exports write `="004217"` to keep a spreadsheet from dropping the zeros, and it shows 004217.
fn without_text_guard(cell: &str) -> &str {
    let guarded = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    guarded.filter(|text| !text.contains('"')).unwrap_or(cell)
}

struct Cursor<'a> {
    rest: &'a str,
    line: usize,
    separator: Option<u8>,
}

impl<'a> Cursor<'a> {
    fn ends_cell(&self, byte: u8) -> bool {
        byte == b'\n' || byte == b'\r' || Some(byte) == self.separator
    }

    fn skip_blanks(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|c| matches!(c, ' ' | '\t') && !self.ends_cell(c as u8))
    }

    fn cell(&mut self) -> Result<Cow<'a, str>, Failure> {
        if let Some(inside) = self.skip_blanks(self.rest).strip_prefix('"') {
            let close = closing_quote(inside).ok_or_else(|| self.unclosed())?;
            let (content, after) = (&inside[..close], self.skip_blanks(&inside[close + 1..]));
            if after.bytes().next().is_none_or(|byte| self.ends_cell(byte)) {
                self.line += content.matches('\n').count();
                self.rest = after;
                return Ok(match content {
                    _ if content.trim().is_empty() => "".into(),
                    _ if content.contains('"') => content.replace("\"\"", "\"").into(),
                    _ => content.into(),
                });
            }
            // Otherwise the quotes belong to the text, as in `"Big" bolt`, unless that leaves the cell's end in doubt.
            if content.bytes().any(|byte| self.ends_cell(byte)) {
                return Err(self.unclosed());
            }
        }
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte)).unwrap_or(self.rest.len());
        let (cell, rest) = self.rest.split_at(end);
        self.rest = rest;
        Ok(cell.trim().into())
    }

    /// Steps over a separator or a line's end, and tells whether the row goes on.
    fn next_cell(&mut self) -> bool {
        let goes_on = self.separator.is_some() && self.rest.bytes().next() == self.separator;
        // Python on Windows often ends lines with CR CR LF.
        let ending = ["\r\r\n", "\r\n"].into_iter().find(|ending| self.rest.starts_with(ending));
        self.rest = self.rest.get(ending.map_or(1, str::len)..).unwrap_or_default();
        self.line += usize::from(!goes_on);
        goes_on
    }

    fn unclosed(&self) -> Failure {
        Failure::input(msg!("data-quote-unclosed", line = self.line))
    }
}

/// The first quote that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let at = from + text[from..].find('"')?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        from = at + 2;
    }
}
