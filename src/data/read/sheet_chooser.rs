//! Choosing the sheet of a workbook.

use super::ReadTable;
use super::header::{self, Wanted};
use super::raw_table::RawTable;
use crate::data::limits::MAX_SHEETS;
use crate::data::name_key;
use crate::failure::Failure;
use crate::i18n::msg;

/// The sheets of a workbook, each judged by its first rows.
pub struct SheetChooser<'a> {
    wanted: &'a Wanted,
    sheets: Vec<(String, Fitness)>,
}

/// Earlier fields weigh more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Fitness {
    has_text: bool,
    is_visible: bool,
    wanted_columns: usize,
    /// Unlike a cover sheet or a blank form.
    has_table: bool,
}

impl<'a> SheetChooser<'a> {
    pub fn new(wanted: &'a Wanted) -> Self {
        Self { wanted, sheets: Vec::new() }
    }

    pub fn add(&mut self, name: String, is_visible: bool, preview: &RawTable) -> Result<(), Failure> {
        if self.sheets.len() == MAX_SHEETS {
            return Err(Failure::input(msg!("data-too-many-sheets", limit = MAX_SHEETS)));
        }
        let grid = &preview.grid;
        let fit = header::guess(grid, self.wanted).map(|header| Fitness {
            has_text: true,
            is_visible,
            wanted_columns: self.wanted.found_in(grid, header),
            has_table: grid.row_count() > header + 1 && grid.filled(header) > 1,
        });
        self.sheets.push((name, fit.unwrap_or_default()));
        Ok(())
    }

    pub fn choose(self, chosen: Option<&str>, read: &mut ReadTable) -> Result<usize, Failure> {
        let (names, fits): (Vec<_>, Vec<_>) = self.sheets.into_iter().unzip();
        let index = match chosen {
            Some(chosen) => find(&names, chosen)
                .ok_or_else(|| Failure::input(msg!("data-sheet-unknown", name = chosen, sheets = names.join(", "))))?,
            None => {
                let best = fits.iter().max().ok_or_else(|| Failure::input(msg!("data-empty")))?;
                let index = fits.iter().position(|fit| fit == best).unwrap_or(0);
                let is_rival = |other: &usize| {
                    let rival = Fitness { has_table: best.has_table, ..fits[*other] };
                    *other != index && best.has_text && rival == *best
                };
                if let Some(other) = (0..names.len()).find(is_rival) {
                    read.notes.push(msg!("data-sheet-ambiguous", chosen = &names[index], other = &names[other]));
                }
                index
            }
        };
        read.used.sheet = Some(names[index].clone());
        read.sheets = names;
        Ok(index)
    }
}

fn find(names: &[String], chosen: &str) -> Option<usize> {
    let by_number = || chosen.parse::<usize>().ok()?.checked_sub(1).filter(|index| *index < names.len());
    let loosely = || names.iter().position(|name| name_key(name) == name_key(chosen));
    names.iter().position(|name| name == chosen).or_else(loosely).or_else(by_number)
}
