//! The options of a Code 39 or Code 39RU symbol.

use eframe::egui::Ui;

use super::controls::{Caption, decimal_row, fixed_row};
use crate::app::widgets::{check, number, row};
use crate::i18n::tr;
use crate::label::limits::POINTS;
use crate::symbology::Symbology;
use crate::symbology::code39::{Gap, Options, Ratio, SymbolLength};

/// Where the fields start when the user takes them over.
const USUAL_POINTS: f64 = 9.0;
const USUAL_SPLIT: usize = 20;

/// The options that change what a scanner reads, which therefore stay in sight.
pub fn spelling_ui(ui: &mut Ui, options: &mut Options, symbology: Symbology) {
    check(ui, &mut options.upper_case, tr!("options-upper-case"), tr!("options-upper-case-tip"));
    let is_39ru = symbology == Symbology::Code39Ru;
    // A design written by hand may have the other symbology's option on, and it must be possible to turn it off.
    if !is_39ru || options.full_ascii {
        check(ui, &mut options.full_ascii, tr!("options-full-ascii"), tr!("options-full-ascii-tip"));
    }
    if is_39ru || options.strict {
        check(ui, &mut options.strict, tr!("options-strict"), tr!("options-strict-tip"));
    }
    check(ui, &mut options.check, tr!("options-check"), tr!("options-check-tip"));
}

pub fn more_ui(ui: &mut Ui, options: &mut Options, text_points: &mut Option<f64>) {
    let caption = Caption(tr!("symbol-name-ratio"), tr!("options-ratio-tip"));
    fixed_row(ui, caption, &mut options.ratio, Ratio::MIN..=Ratio::MAX);
    fixed_row(ui, Caption(tr!("symbol-name-gap"), tr!("options-gap-tip")), &mut options.gap, Gap::MIN..=Gap::MAX);
    let mut printed = !options.hide_text;
    check(ui, &mut printed, tr!("options-printed-text"), "");
    options.hide_text = !printed;
    if printed {
        check(ui, &mut options.asterisks, tr!("options-asterisks"), tr!("options-asterisks-tip"));
        let caption = Caption(tr!("options-text-size"), tr!("options-text-size-tip"));
        decimal_row(ui, caption, text_points, POINTS, USUAL_POINTS);
    }
    let mut splits = options.split.is_some();
    if check(ui, &mut splits, tr!("options-split"), tr!("options-split-tip")) {
        options.split = SymbolLength::new(USUAL_SPLIT).ok().filter(|_| splits);
    }
    if let Some(mut length) = options.split.map(SymbolLength::get) {
        let lengths = SymbolLength::MIN.get()..=SymbolLength::MAX.get();
        row(ui, tr!("symbol-name-split"), "", |ui| number(ui, &mut length, lengths));
        options.split = SymbolLength::new(length).ok();
    }
}
