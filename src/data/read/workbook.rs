//! Reading one sheet of an XLSX or ODS file.

use super::archive::Archive;
use super::header::Wanted;
use super::raw_table::RawTable;
use super::sheet_chooser::SheetChooser;
use super::xlsx::Xlsx;
use super::{ReadTable, TableFormat, ods};
use crate::data::{Region, TableOptions};
use crate::failure::Failure;
use crate::i18n::msg;

pub fn read(bytes: &[u8], options: &TableOptions, wanted: &Wanted, read: &mut ReadTable) -> Result<RawTable, Failure> {
    let mut archive = Archive::open(bytes)?;
    let mut chooser = SheetChooser::new(wanted);
    if ods::is_encrypted(&mut archive) {
        return Err(Failure::input(msg!("data-workbook-password")));
    }
    if archive.has(ods::CONTENT) {
        read.format = TableFormat::Ods;
        ods::offer_sheets(&mut archive, &mut chooser)?;
        let index = chooser.choose(options.sheet.as_deref(), read)?;
        archive.renew_budget();
        return ods::read(&mut archive, index);
    }
    read.format = TableFormat::Xlsx;
    let region = options.region.unwrap_or_else(Region::of_system);
    let mut xlsx = Xlsx::open(archive, region)?;
    xlsx.offer_sheets(&mut chooser)?;
    let (sheet, regional_example) = xlsx.read(chooser.choose(options.sheet.as_deref(), read)?)?;
    if let Some(example) = regional_example {
        read.used.region = Some(region);
        if options.region.is_none() {
            read.notes.push(msg!("data-region-guessed", region = region.to_string(), example = example));
        }
    }
    Ok(sheet)
}
