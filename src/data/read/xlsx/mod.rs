//! Office Open XML workbooks (ECMA-376 part 1, clause 18).

mod cells;
mod formulas;

use std::collections::HashMap;

use super::archive::{Archive, Node, Walk, damaged, gather};
use super::cell_format::CellFormats;
use super::raw_table::RawTable;
use super::sheet_chooser::SheetChooser;
use crate::data::Region;
use crate::data::limits::{self, MAX_SHEETS};
use crate::failure::Failure;
use crate::i18n::msg;

/// Excel itself holds about 65,000 cell styles.
const MAX_STYLES: usize = 1_000_000;

pub struct Xlsx<'a> {
    archive: Archive<'a>,
    sheets: Vec<SheetEntry>,
    strings: SharedStrings,
    formats: CellFormats,
    /// The file says that the results stored for its formulas may not be theirs.
    awaits_calculation: bool,
}

struct SheetEntry {
    name: String,
    is_visible: bool,
    part: String,
}

struct Relation {
    kind: String,
    part: String,
}

impl<'a> Xlsx<'a> {
    pub fn open(mut archive: Archive<'a>, region: Region) -> Result<Self, Failure> {
        let part_of = |relations: &HashMap<String, Relation>, kind: &str| {
            relations.values().find(|relation| relation.kind == kind).map(|relation| relation.part.clone())
        };
        let workbook = part_of(&relations_of(&mut archive, "")?, "officeDocument").unwrap_or("xl/workbook.xml".into());
        if !workbook.to_ascii_lowercase().ends_with(".xml") || workbook.starts_with("word/") || !archive.has(&workbook)
        {
            return Err(Failure::input(msg!("data-not-a-table")));
        }
        let relations = relations_of(&mut archive, &workbook)?;
        let (mut sheets, mut counts_from_1904, mut awaits_calculation) = (Vec::new(), false, false);
        archive.walk(&workbook, |node| {
            match node {
                Node::Open("workbookPr", tag) => counts_from_1904 |= tag.is_true("date1904"),
                Node::Open("calcPr", tag) => {
                    let is_false = |name: &str| tag.get(name).is_some() && !tag.is_true(name);
                    awaits_calculation =
                        tag.is_true("fullCalcOnLoad") || is_false("calcCompleted") || is_false("calcOnSave");
                }
                Node::Open("sheet", tag) => {
                    let relation = relations.get(&tag.text("id")).filter(|relation| relation.kind == "worksheet");
                    sheets.extend(relation.map(|relation| SheetEntry {
                        name: tag.text("name"),
                        is_visible: tag.get("state").is_none_or(|state| state == "visible"),
                        part: relation.part.clone(),
                    }));
                }
                _ => {}
            }
            Ok(if sheets.len() > MAX_SHEETS { Walk::Stop } else { Walk::On })
        })?;
        let mut formats = CellFormats::new(region, counts_from_1904);
        if let Some(part) = part_of(&relations, "styles").filter(|part| archive.has(part)) {
            read_styles(&mut archive, &part, &mut formats)?;
        }
        let strings = match part_of(&relations, "sharedStrings").filter(|part| archive.has(part)) {
            Some(part) => SharedStrings::read(&mut archive, &part)?,
            None => SharedStrings::default(),
        };
        Ok(Self { archive, sheets, strings, formats, awaits_calculation })
    }

    pub fn offer_sheets(&mut self, chooser: &mut SheetChooser) -> Result<(), Failure> {
        for entry in &self.sheets {
            let mut preview = RawTable::preview();
            cells::read(&mut self.archive, &entry.part, &self.strings, &mut self.formats, false, &mut preview)?;
            chooser.add(entry.name.clone(), entry.is_visible, &preview)?;
        }
        Ok(())
    }

    /// The sheet, and the first of its cells that another region would show otherwise.
    pub fn read(mut self, index: usize) -> Result<(RawTable, Option<String>), Failure> {
        let mut sheet = RawTable::whole();
        self.formats.regional_example = None;
        let part = &self.sheets[index].part;
        cells::read(&mut self.archive, part, &self.strings, &mut self.formats, self.awaits_calculation, &mut sheet)?;
        for table in relations_of(&mut self.archive, part)?.values().filter(|relation| relation.kind == "table") {
            sheet.total_rows.extend(total_row(&mut self.archive, &table.part));
        }
        Ok((sheet, self.formats.regional_example))
    }
}

/// The last row of a range that was formatted as a table, if it is the table's row of totals.
fn total_row(archive: &mut Archive, part: &str) -> Option<usize> {
    let mut last = None;
    let walked = archive.walk(part, |node| {
        let Node::Open(_, tag) = node else { return Ok(Walk::On) };
        last = cells::corners(&tag.text("ref")).filter(|_| tag.number("totalsRowCount") > Some(0));
        Ok(Walk::Stop)
    });
    walked.ok().and(last).map(|(_, (_, row))| row)
}

/// The parts that a part refers to, by id (ECMA-376 part 2, 9.3).
fn relations_of(archive: &mut Archive, part: &str) -> Result<HashMap<String, Relation>, Failure> {
    let (folder, file) = part.split_at(part.rfind(['/', '\\']).map_or(0, |slash| slash + 1));
    let (list, mut relations) = (format!("{folder}_rels/{file}.rels"), HashMap::new());
    if !archive.has(&list) {
        return Ok(relations);
    }
    archive.walk(&list, |node| {
        if let Node::Open("Relationship", tag) = node {
            let target = tag.text("Target");
            let part = target.strip_prefix(['/', '\\']).map_or_else(|| format!("{folder}{target}"), str::to_owned);
            let kind = tag.text("Type").rsplit('/').next().unwrap_or_default().to_owned();
            relations.insert(tag.text("Id"), Relation { kind, part });
        }
        Ok(if relations.len() > 100 * MAX_SHEETS { Walk::Stop } else { Walk::On })
    })?;
    Ok(relations)
}

fn read_styles(archive: &mut Archive, part: &str, formats: &mut CellFormats) -> Result<(), Failure> {
    let mut entries = 0;
    archive.walk(part, |node| {
        match node {
            Node::Open("styleSheet" | "numFmts" | "cellXfs", _) | Node::Text(_) | Node::Close(_) => {
                return Ok(Walk::On);
            }
            Node::Open("numFmt", tag) => formats.define(tag.number("numFmtId").unwrap_or(0), tag.text("formatCode")),
            Node::Open("xf", tag) => formats.add_style(tag.number("numFmtId").unwrap_or(0)),
            Node::Open(..) => {}
        }
        entries += 1;
        if entries > MAX_STYLES { Err(damaged(part)) } else { Ok(Walk::Skip) }
    })
}

#[derive(Default)]
struct SharedStrings {
    text: String,
    ends: Vec<u32>,
}

impl SharedStrings {
    fn read(archive: &mut Archive, part: &str) -> Result<Self, Failure> {
        let (mut strings, mut item, mut in_text) = (Self::default(), String::new(), false);
        archive.walk(part, |node| {
            match node {
                // Pronunciation hints, which the cell does not show.
                Node::Open("rPh", _) => return Ok(Walk::Skip),
                Node::Open("t", _) => in_text = true,
                Node::Close("t") => in_text = false,
                Node::Text(more) if in_text => gather(&mut item, more),
                Node::Close("si") => {
                    strings.text.push_str(cells::unescape(&item).trim());
                    strings.ends.push(strings.text.len() as u32);
                    item.clear();
                    limits::check_cell_count(strings.ends.len())?;
                }
                _ => {}
            }
            Ok(Walk::On)
        })?;
        Ok(strings)
    }

    fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)? as usize;
        Some(&self.text[index.checked_sub(1).map_or(0, |before| self.ends[before] as usize)..end])
    }
}
