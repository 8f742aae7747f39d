//! The cells of one worksheet. Only those present cost anything, however far apart they lie.

use std::borrow::Cow;

use super::SharedStrings;
use super::formulas::{Formulas, Place};
use crate::data::limits::MAX_CELLS;
use crate::data::read::archive::{Archive, Node, Walk, damaged, gather};
use crate::data::read::cell_format::CellFormats;
use crate::data::read::raw_table::{DoubtKind, RawTable};
use crate::data::read::{column_letters, doubts, totals};
use crate::failure::Failure;

#[derive(Default)]
struct Cell {
    column: usize,
    /// ECMA-376 part 1, 18.18.11.
    kind: String,
    style: usize,
    has_formula: bool,
    has_value: bool,
    value: String,
}

pub fn read(
    archive: &mut Archive,
    part: &str,
    strings: &SharedStrings,
    formats: &mut CellFormats,
    awaits_calculation: bool,
    sheet: &mut RawTable,
) -> Result<(), Failure> {
    let (mut cell, mut row, mut next_column, mut in_value) = (Cell::default(), 0_usize, 0, false);
    let (mut formulas, mut in_formula) = (Formulas::default(), false);
    archive.walk(part, |node| {
        match node {
            Node::Open("row", _) if sheet.is_full() => return Ok(Walk::Stop),
            Node::Open("row", tag) => {
                let number = tag.number("r").unwrap_or(row.saturating_add(1));
                if number <= row {
                    return Err(damaged(format!("{part}, <row r={number}>")));
                }
                (row, next_column) = (number, 0);
                sheet.grid.start_row(row)?;
                sheet.hidden_rows.extend(tag.is_true("hidden").then_some(row));
            }
            Node::Close("row") => drop(sheet.end_row()),
            Node::Open("c", tag) => {
                cell.column = tag.get("r").and_then(|name| place(&name)).map_or(next_column, |(column, _)| column);
                (cell.kind, cell.style, cell.has_formula) = (tag.text("t"), tag.number("s").unwrap_or(0), false);
                cell.has_value = false;
                cell.value.clear();
                next_column = cell.column + 1;
            }
            Node::Close("c") => {
                let (text, doubt) = shown(&cell, strings, formats)?;
                sheet.put(cell.column, text.trim())?;
                let is_suspect = awaits_calculation && (cell.has_formula || formulas.is_in_array((cell.column, row)));
                // A shared string's number is not its text.
                let stored = if cell.kind == "s" { &text } else { cell.value.trim() };
                let doubt = doubt.or_else(|| is_suspect.then(|| formulas.doubt(cell.column, stored)).flatten());
                doubt.into_iter().for_each(|kind| sheet.doubt(cell.column, kind));
            }
            Node::Open("f", tag) => {
                (cell.has_formula, in_formula) = (true, true);
                if let Some(corners) = corners(&tag.text("ref")).filter(|_| tag.has("t", "array")) {
                    formulas.add_array(corners);
                }
            }
            Node::Text(formula) if in_formula && totals::is_column_sum(formula, || column_letters(cell.column)) => {
                sheet.total_rows.push(row);
            }
            Node::Close("f") => in_formula = false,
            Node::Open("rPh" | "extLst", _) => return Ok(Walk::Skip),
            Node::Open("v" | "t", _) => (in_value, cell.has_value) = (true, true),
            Node::Close("v" | "t") => in_value = false,
            Node::Text(more) if in_value => gather(&mut cell.value, more),
            Node::Open("mergeCell", tag) if sheet.merged.len() < MAX_CELLS => {
                if let Some((first, last)) = corners(&tag.text("ref")) {
                    sheet.merged.push((first.0, first.1..=last.1));
                }
            }
            _ => {}
        }
        Ok(Walk::On)
    })?;
    formulas.settle(&mut sheet.doubts);
    Ok(())
}

fn shown<'a>(
    cell: &'a Cell,
    strings: &'a SharedStrings,
    formats: &mut CellFormats,
) -> Result<(Cow<'a, str>, Option<DoubtKind>), Failure> {
    let text = match (cell.kind.as_str(), cell.value.trim()) {
        // A program that writes formulas seldom works them out. A formula may give empty text, though.
        (kind, "") if cell.has_formula && !(matches!(kind, "str" | "inlineStr") && cell.has_value) => {
            return Ok(("=".into(), Some(DoubtKind::NeverCalculated)));
        }
        (_, "") => return Ok(("".into(), None)),
        ("e", error) => return Ok((error.into(), Some(DoubtKind::FormulaError))),
        ("b", value) => return Ok((formats.truth(!matches!(value, "0" | "false")).into(), None)),
        ("d", moment) => return Ok(owned(formats.iso_date(cell.style, moment))),
        ("" | "n", number) => return Ok(owned(formats.number(cell.style, number))),
        ("s", index) => index.parse().ok().and_then(|index| strings.get(index)).ok_or_else(|| damaged(index))?.into(),
        (_, text) => unescape(text),
    };
    let doubt = doubts::in_text(&text);
    Ok((formats.text(cell.style, text), doubt))
}

fn owned((text, doubt): (String, Option<DoubtKind>)) -> (Cow<'static, str>, Option<DoubtKind>) {
    (text.into(), doubt)
}

/// Of a range such as `A1:C4`.
pub fn corners(range: &str) -> Option<(Place, Place)> {
    range.split_once(':').and_then(|(first, last)| place(first).zip(place(last)))
}

/// `B7` as column 1 and row number 7.
fn place(name: &str) -> Option<Place> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters.bytes().take(4).fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1);
    Some((column.checked_sub(1)?, digits.parse().ok()?))
}

/// Characters that XML cannot hold are written as `_x001D_` (ECMA-376 part 1, 22.9.2.19).
pub fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains("_x") {
        return text.into();
    }
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("_x") {
        let code = after.get(..5).and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
        plain.push_str(before);
        rest = match code.and_then(char::from_u32) {
            Some(character) => {
                plain.push(character);
                &after[5..]
            }
            None => {
                plain.push_str("_x");
                after
            }
        };
    }
    (plain + rest).into()
}
