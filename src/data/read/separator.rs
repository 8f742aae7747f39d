//! Which sign separates the cells of a text file.

use super::delimited;
use super::header::{self, Wanted};
use super::raw_table::RawTable;
use crate::data::{HeaderRow, Separator};
use crate::failure::Failure;
use crate::i18n::{Message, msg};

const SAMPLE_BYTES: usize = 1_000_000;

/// Excel's `sep=;` line, and the text after it.
pub fn declaration(text: &str) -> (Option<Separator>, &str) {
    let (line, body) = text.split_at(text.find(['\r', '\n']).unwrap_or(text.len()));
    let declared = || {
        let (keyword, rest) = line.trim_start_matches('"').split_at_checked(4)?;
        let (sign, padding) = rest.split_at_checked(1)?;
        let is_padding = |c: char| c == '"' || c == ' ' || sign.starts_with(c);
        (keyword.eq_ignore_ascii_case("sep=") && padding.chars().all(is_padding)).then(|| sign.parse().ok())?
    };
    match declared() {
        Some(separator) => (Some(separator), body.strip_prefix("\r\n").or(body.get(1..)).unwrap_or_default()),
        None => (None, text),
    }
}

/// How well a separator explains the file. Earlier fields weigh more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    wanted_columns: usize,
    splits_header: bool,
    /// Per cent of all rows that are the header or as wide as it.
    even_rows: usize,
}

pub fn guess(
    text: &str,
    header: Option<HeaderRow>,
    wanted: &Wanted,
    notes: &mut Vec<Message>,
) -> Result<Separator, Failure> {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let start: String = sample.trim_start().chars().take(14).flat_map(char::to_lowercase).collect();
    if ["<?xml", "<html", "<!doctype", "<table", "%pdf", "{\\rtf", "[{", "{\""]
        .iter()
        .any(|mark| start.starts_with(mark))
    {
        return Err(Failure::input(msg!("data-not-a-table")));
    }
    if text.chars().all(|c| c.is_whitespace() || ",;|".contains(c)) {
        return Err(Failure::input(msg!("data-empty")));
    }
    let fits = Separator::USUAL.map(|separator| (separator, fit(sample, separator, header, wanted)));
    let best = fits.iter().map(|(_, fit)| *fit).max().unwrap_or_default();
    let mut equals = fits.iter().filter(|(_, fit)| *fit == best).map(|(separator, _)| *separator);
    let (Some(chosen), true) = (equals.next(), best.splits_header) else {
        // A spreadsheet leaves commas bare in a single column if its own separator is the semicolon.
        let mut signs = Separator::USUAL.into_iter().filter_map(|separator| separator.0.map(char::from));
        let is_bare_in = |line: &str, sign: char| !line.starts_with('"') && line.contains(sign);
        if let Some(sign) = signs.find(|&sign| sample.lines().any(|line| is_bare_in(line, sign))) {
            notes.push(msg!("data-single-column", sign = sign));
        }
        return Ok(Separator::NONE);
    };
    if let Some(other) = equals.next() {
        notes.push(msg!("data-separator-ambiguous", chosen = chosen.to_string(), other = other.to_string()));
    }
    Ok(chosen)
}

fn fit(sample: &str, separator: Separator, header: Option<HeaderRow>, wanted: &Wanted) -> Fit {
    let mut sheet = RawTable::preview();
    // The rows before a fault still tell, and the real reading reports it.
    delimited::parse(sample, 1, separator, &mut sheet).ok();
    sheet.end_row();
    let grid = &sheet.grid;
    let header = match header {
        Some(HeaderRow(number)) => (0..grid.row_count()).find(|&row| grid.number(row) >= number),
        None => header::guess(grid, wanted),
    };
    let Some(header) = header else { return Fit::default() };
    let even = (header..grid.row_count()).filter(|&row| grid.written(row) == grid.written(header)).count();
    let wanted_columns = wanted.found_in(grid, header);
    // One line with a comma, far down a single column, is no header.
    let is_plausible = wanted_columns > 0 || header == 0 || even >= 2 && even * 3 >= grid.row_count();
    Fit {
        wanted_columns,
        splits_header: is_plausible && grid.written(header) > 1,
        even_rows: 100 * even / grid.row_count(),
    }
}
