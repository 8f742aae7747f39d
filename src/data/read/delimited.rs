//! Text with separators, quoted as in RFC 4180.
//!
//! The csv crate never reports a fault in quoting: it reads on past a stray quote, swallows whole rows into one cell, and
//! does not tell a quoted cell from a bare one, whose spaces are padding. This parser stops and names the line.

use std::borrow::Cow;

use super::doubts;
use super::raw_table::{QuoteDoubt, RawTable};
use crate::data::Separator;
use crate::failure::Failure;
use crate::i18n::msg;

pub fn parse(text: &str, first_line: usize, separator: Separator, table: &mut RawTable) -> Result<(), Failure> {
    // DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
    let rest = text.trim_end_matches(['\0', '\x1a']);
    let mut cursor = Cursor { rest, line: first_line, separator: separator.0, has_escapes: false };
    cursor.has_escapes = cursor.needs_escapes();
    let mut width_above = 0;
    while !cursor.rest.is_empty() && !table.is_full() {
        // Files that were joined keep their byte order marks.
        cursor.rest = cursor.rest.trim_start_matches('\u{feff}');
        let (start, mut width) = (cursor, 0);
        table.grid.start_row(start.line)?;
        let end = loop {
            let (cell, is_regular) =
                cursor.cell().ok_or_else(|| Failure::input(msg!("data-quote-unclosed", line = cursor.line)))?;
            if !is_regular && cell.ends_with('"') {
                table.quote_doubts.push(QuoteDoubt::Kept(cursor.line));
            }
            let cell = without_text_guard(&cell);
            table.put(width, cell)?;
            doubts::in_text_file(cell).into_iter().for_each(|kind| table.doubt(width, kind));
            width += 1;
            let end = cursor;
            if !cursor.next_cell() {
                break end;
            }
        };
        if end.line > start.line {
            table.quote_doubts.extend(start.swallowed_rows(end, width_above));
        }
        if table.end_row() {
            width_above = width;
        }
    }
    Ok(())
}

/// Exports write `="004217"` to keep a spreadsheet from dropping the zeros, and it shows 004217.
fn without_text_guard(cell: &str) -> &str {
    let guarded = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    guarded.filter(|text| !text.contains('"')).unwrap_or(cell)
}

#[derive(Clone, Copy)]
struct Cursor<'a> {
    rest: &'a str,
    line: usize,
    separator: Option<u8>,
    /// Databases and PHP write a quote inside quotes as `\"`.
    has_escapes: bool,
}

impl<'a> Cursor<'a> {
    fn ends_cell(&self, byte: u8) -> bool {
        byte == b'\n' || byte == b'\r' || Some(byte) == self.separator
    }

    fn skip_blanks(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|c| matches!(c, ' ' | '\t') && !self.ends_cell(c as u8))
    }

    /// The cell, and whether its quotes are as they should be. `None` if its end is in doubt.
    fn cell(&mut self) -> Option<(Cow<'a, str>, bool)> {
        let Some(inside) = self.skip_blanks(self.rest).strip_prefix('"') else {
            return Some((self.bare_cell().into(), true));
        };
        let close = self.closing_quote(inside)?;
        let (content, after) = (&inside[..close], self.skip_blanks(&inside[close + 1..]));
        if after.bytes().next().is_none_or(|byte| self.ends_cell(byte)) {
            // Old Macs end a line with a return alone.
            self.line += content.matches(['\r', '\n']).count() - content.matches("\r\n").count();
            self.rest = after;
            return Some((self.unquoted(content), true));
        }
        // Otherwise the quotes belong to the text, as in `"Big" bolt`.
        (!content.bytes().any(|byte| self.ends_cell(byte))).then(|| (self.bare_cell().into(), false))
    }

    fn bare_cell(&mut self) -> &'a str {
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte)).unwrap_or(self.rest.len());
        let (cell, rest) = self.rest.split_at(end);
        self.rest = rest;
        cell.trim()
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

    /// Whether the text starts with two bytes that stand for the second.
    fn starts_with_pair(&self, text: &[u8]) -> bool {
        matches!(text, [b'"', b'"', ..]) || self.has_escapes && matches!(text, [b'\\', b'"' | b'\\', ..])
    }

    fn closing_quote(&self, text: &str) -> Option<usize> {
        let (bytes, mut at) = (text.as_bytes(), 0);
        loop {
            at += bytes[at..].iter().position(|byte| matches!(byte, b'"' | b'\\'))?;
            match (self.starts_with_pair(&bytes[at..]), bytes[at]) {
                (true, _) => at += 2,
                (false, b'"') => return Some(at),
                (false, _) => at += 1,
            }
        }
    }

    fn unquoted(&self, content: &'a str) -> Cow<'a, str> {
        if content.trim().is_empty() {
            return "".into();
        }
        if !content.contains(['"', '\\']) {
            return content.into();
        }
        let (mut text, mut rest) = (String::new(), content.chars());
        while !rest.as_str().is_empty() {
            text.extend(rest.nth(usize::from(self.starts_with_pair(rest.as_str().as_bytes()))));
        }
        text.into()
    }

    /// A backslash is itself, as in `"C:\"`, unless the file's quotes make sense only if it is an escape.
    fn needs_escapes(self) -> bool {
        self.rest.contains("\\\"") && !self.is_regular() && Self { has_escapes: true, ..self }.is_regular()
    }

    fn is_regular(mut self) -> bool {
        while !self.rest.is_empty() {
            if !matches!(self.cell(), Some((_, true))) {
                return false;
            }
            self.next_cell();
        }
        true
    }

    /// A stray opening quote is closed by the next inch mark, and the lines between become one cell. That is likely if
    /// each line of the row would be a whole row by itself, and all but sure if they also begin alike.
    fn swallowed_rows(self, end: Self, width: usize) -> Option<QuoteDoubt> {
        let row = &self.rest[..self.rest.len() - end.rest.len()];
        let lines = row.split(['\r', '\n']).filter(|line| !line.trim().is_empty()).map(|rest| Self { rest, ..self });
        let has_inch_mark =
            lines.clone().next_back()?.rest.as_bytes().windows(2).any(|pair| matches!(pair, [b'0'..=b'9', b'"']));
        if lines.clone().any(|line| line.width() != width) || width == 1 && !has_inch_mark {
            return None;
        }
        let mut patterns = lines.map(|mut line| pattern(line.bare_cell()));
        let first = patterns.next()?;
        let is_sure = width > 1 && (has_inch_mark || first.contains(&'0')) && patterns.all(|other| other == first);
        Some(QuoteDoubt::Swallows { first: self.line, last: end.line, is_sure })
    }

    /// How many cells one line has, if a quote that is not closed on it is text.
    fn width(mut self) -> usize {
        let mut width = 1;
        loop {
            if self.cell().is_none() {
                self.bare_cell();
            }
            if !self.next_cell() {
                return width;
            }
            width += 1;
        }
    }
}

/// `PN-17` as `a-0`.
fn pattern(cell: &str) -> Vec<char> {
    let kind = |sign: char| match sign {
        '0'..='9' => '0',
        _ if sign.is_alphabetic() || sign == ' ' => 'a',
        _ => sign,
    };
    let mut kinds: Vec<_> = cell.trim_matches('"').chars().map(kind).collect();
    kinds.dedup();
    kinds
}
