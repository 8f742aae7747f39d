//! Finding the row that names the columns, and naming them.

use std::collections::{HashMap, HashSet};

use super::raw_table::PREVIEW_ROWS;
use crate::data::raw_rows::RawRows;
use crate::data::{HeaderRow, name_key};
use crate::failure::Failure;
use crate::i18n::{Message, msg};

const MAX_NAME_BYTES: usize = 1_000;

/// The columns that the design uses.
pub struct Wanted(HashSet<String>);

impl Wanted {
    pub fn new(names: &[String]) -> Self {
        Self(names.iter().map(|name| name_key(name)).collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(&name_key(name))
    }

    /// How many of them the row names.
    pub fn found_in(&self, grid: &RawRows, row: usize) -> usize {
        let names = grid.cells(row).filter(|cell| !self.0.is_empty() && cell.len() <= MAX_NAME_BYTES);
        names.map(name_key).filter(|key| self.0.contains(key)).collect::<HashSet<_>>().len()
    }
}

/// The header's row in the grid.
pub fn choose(
    grid: &RawRows,
    chosen: Option<HeaderRow>,
    wanted: &Wanted,
    notes: &mut Vec<Message>,
) -> Result<Option<usize>, Failure> {
    let guessed = guess(grid, wanted).ok_or_else(|| Failure::input(msg!("data-empty")))?;
    match chosen {
        Some(HeaderRow::NONE) => Ok(None),
        Some(HeaderRow(number)) => match grid.row_numbered(number) {
            Some(row) => Ok(Some(row)),
            None => Err(Failure::input(msg!("data-header-empty", row = number))),
        },
        None => {
            if guessed > 0 {
                notes.push(msg!("data-title-skipped", row = grid.number(guessed), count = guessed));
            }
            if wanted.found_in(grid, guessed) == 0 && looks_like_data(grid, guessed) {
                notes.push(msg!("data-header-doubtful", row = grid.number(guessed)));
            }
            Ok(Some(guessed))
        }
    }
}

/// The row that names most of the wanted columns, or else the first that is as full as the table's rows are.
pub fn guess(grid: &RawRows, wanted: &Wanted) -> Option<usize> {
    let rows = 0..grid.row_count().min(PREVIEW_ROWS);
    let best = rows.clone().rev().max_by_key(|&row| (wanted.found_in(grid, row), grid.filled(row)))?;
    if wanted.found_in(grid, best) > 0 {
        return Some(best);
    }
    let mut fills: Vec<_> = rows.clone().map(|row| grid.filled(row)).collect();
    fills.sort_unstable();
    let usual = fills[fills.len() * 3 / 4];
    let full = rows.clone().find(|&row| grid.filled(row) >= usual)?;
    // A header may leave a column unnamed, and a row may have a cell too many.
    let is_short_header = |&row: &usize| {
        grid.filled(row) >= usual.div_ceil(2).max(2) && !looks_like_data(grid, row) && looks_like_data(grid, row + 1)
    };
    Some((0..full).find(is_short_header).unwrap_or(full))
}

/// Names are words; values tend to hold digits.
fn looks_like_data(grid: &RawRows, row: usize) -> bool {
    let is_value = |cell: &str| {
        let digits = cell.bytes().filter(u8::is_ascii_digit).count();
        digits > 0 && digits * 3 >= cell.chars().count()
    };
    grid.cells(row).any(is_value)
}

/// The rows of data, without the copies of the header that joined files and paged reports hold.
pub fn rows_below(grid: &RawRows, header: Option<usize>, notes: &mut Vec<Message>) -> Vec<usize> {
    let Some(header) = header else { return (0..grid.row_count()).collect() };
    let is_copy = |&row: &usize| grid.filled(header) > 1 && grid.cells(row).eq(grid.cells(header));
    let (copies, mut rows): (Vec<_>, Vec<_>) = (header + 1..grid.row_count()).partition(is_copy);
    // A table copied from a chat or a wiki ends with the fence that stood round it.
    rows.pop_if(|row| grid.cells(*row).eq(["```"]));
    if let Some(&first) = copies.first() {
        notes.push(msg!("data-header-repeated", row = grid.number(first), count = copies.len()));
    }
    rows
}

/// Each column that has a name or any text, as its place in the grid and a name of its own.
pub fn name_columns(
    grid: &RawRows,
    header: Option<usize>,
    rows: &[usize],
    wanted: &Wanted,
    notes: &mut Vec<Message>,
) -> Result<Vec<(usize, String)>, Failure> {
    let mut in_use = Vec::new();
    for spans in rows.iter().chain(&header).map(|&row| grid.spans(row)) {
        in_use.resize(in_use.len().max(spans.len()), false);
        in_use.iter_mut().zip(spans).for_each(|(used, span)| *used |= !span.is_empty());
    }
    let title =
        |place: usize| header.map_or("", |row| grid.cell(row, place)).split_whitespace().collect::<Vec<_>>().join(" ");
    let mut taken: HashSet<_> = (0..in_use.len()).map(|place| name_key(&title(place))).collect();
    let mut free_name = |base: String| {
        let numbered = (2..).map(|number| format!("{base} {number}"));
        [base.clone()].into_iter().chain(numbered).find(|name| taken.insert(name_key(name))).unwrap_or_default()
    };
    let (mut columns, mut first_of, mut remarks) = (Vec::new(), HashMap::new(), Vec::new());
    for place in (0..in_use.len()).filter(|&place| in_use[place]) {
        let (mut name, letters) = (title(place), column_letters(place));
        if name.len() > MAX_NAME_BYTES {
            return Err(Failure::input(msg!("data-name-too-long", column = letters, limit = MAX_NAME_BYTES)));
        }
        let first = *first_of.entry(name_key(&name)).or_insert(place);
        if name_key(&name).is_empty() {
            name = free_name(letters.clone());
            remarks.extend(header.map(|_| msg!("data-column-unnamed", column = letters, name = &name)));
        } else if first != place {
            if wanted.has(&name) && rows.iter().any(|&row| grid.cell(row, first) != grid.cell(row, place)) {
                let first = column_letters(first);
                return Err(Failure::input(msg!(
                    "data-column-ambiguous",
                    first = first,
                    second = letters,
                    name = name
                )));
            }
            name = free_name(name);
            remarks.push(msg!("data-column-renamed", column = letters, name = &name));
        }
        columns.push((place, name));
    }
    notes.extend(remarks.into_iter().take(crate::data::limits::MAX_NOTES_OF_A_KIND));
    Ok(columns)
}

/// A, B ... Z, AA, as a spreadsheet heads them.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", column_letters(column / 26 - 1)) }
}
