//! The options of a PDF417 symbol.

use eframe::egui::Ui;

use super::controls::{Caption, charset_choice, decimal_row, parsed_row, whole_row};
use crate::app::widgets::{check, choice, row};
use crate::i18n::tr;
use crate::symbology::Eci;
use crate::symbology::pdf417::{Aspect, Columns, Level, Linkage, Matrix, Options, RowHeight, Rows};

/// `matrix` is the symbol on show, from which the automatic values come.
pub fn shape_ui(ui: &mut Ui, options: &mut Options, matrix: Option<&Matrix>) {
    let shape = matrix.map(|matrix| matrix.shape);
    let caption = Caption(tr!("symbol-name-columns"), tr!("options-columns-tip"));
    let automatic = shape.map_or(Columns::MAX.get(), |shape| shape.columns());
    whole_row(ui, caption, &mut options.columns, (Columns::get, Columns::new), Columns::MIN..=Columns::MAX, automatic);
    let caption = Caption(tr!("symbol-name-rows"), tr!("options-rows-tip"));
    let automatic = shape.map_or(Rows::MIN.get(), |shape| shape.rows());
    whole_row(ui, caption, &mut options.rows, (Rows::get, Rows::new), Rows::MIN..=Rows::MAX, automatic);
    let caption = Caption(tr!("symbol-name-level"), tr!("options-level-tip"));
    let automatic = shape.map_or(Level::recommended(0), |shape| shape.level()).get();
    whole_row(ui, caption, &mut options.level, (Level::get, Level::new), Level::MIN..=Level::MAX, automatic);
}

pub fn more_ui(ui: &mut Ui, options: &mut Options, matrix: Option<&Matrix>) {
    let caption = Caption(tr!("symbol-name-row-height"), tr!("options-row-height-tip"));
    decimal_row(ui, caption, &mut options.row_height, RowHeight::MIN..=RowHeight::MAX, RowHeight::USUAL.get());
    let caption = Caption(tr!("symbol-name-aspect"), tr!("options-aspect-tip"));
    let automatic = matrix.map_or(Aspect::USUAL.get(), Matrix::aspect);
    decimal_row(ui, caption, &mut options.aspect, Aspect::MIN..=Aspect::MAX, automatic);
    row(ui, tr!("options-charset"), tr!("options-charset-tip"), |ui| {
        charset_choice(ui, &mut options.eci, tr!("options-automatic"))
    });
    let caption = Caption(tr!("options-eci"), tr!("options-eci-tip"));
    let number = |eci: &Eci| eci.get().to_string();
    parsed_row(ui, caption, &mut options.eci, tr!("options-automatic"), number, str::parse);
    let linkages = [
        (None, tr!("options-linkage-none")),
        (Some(Linkage::Gs1), tr!("options-linkage-gs1")),
        (Some(Linkage::Other), tr!("options-linkage-other")),
    ];
    row(ui, tr!("options-linkage"), tr!("options-linkage-tip"), |ui| {
        choice(ui, "linkage", &mut options.linkage, linkages)
    });
    check(ui, &mut options.compact, tr!("options-compact"), tr!("options-compact-tip"));
    check(ui, &mut options.reader_init, tr!("options-reader-init"), tr!("options-reader-init-tip"));
}
