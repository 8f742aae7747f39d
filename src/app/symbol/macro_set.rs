//! The options of a Macro PDF417 set.

use eframe::egui::Ui;

use super::controls::{Caption, parsed_row, whole_row};
use crate::app::widgets::{check, hint};
use crate::i18n::tr;
use crate::symbology::pdf417::{
    Columns, FileId, MacroOptions, Matrix, Rows, SegmentCount, parse_timestamp, show_timestamp,
};

/// `matrix` is the segment on show, and `file_name` that of the file which the symbol holds.
pub fn ui(ui: &mut Ui, set: &mut Option<MacroOptions>, matrix: Option<&Matrix>, file_name: Option<&str>) {
    let mut on = set.is_some();
    if check(ui, &mut on, tr!("options-macro-on"), tr!("options-macro-tip")) {
        *set = on.then(|| MacroOptions { file_name: file_name.map(str::to_owned), ..MacroOptions::default() });
    }
    let Some(set) = set else {
        hint(ui, tr!("options-macro-tip"));
        return;
    };
    let segment = matrix.and_then(Matrix::segment);
    let caption = Caption(tr!("symbol-name-segments"), tr!("options-segments-tip"));
    let automatic = segment.as_ref().and_then(|segment| segment.fields.segment_count).unwrap_or(2) as usize;
    let counts = SegmentCount::MIN..=SegmentCount::MAX;
    whole_row(ui, caption, &mut set.segments, (SegmentCount::get, SegmentCount::new), counts, automatic);
    let caption = Caption(tr!("options-most-columns"), tr!("options-largest-tip"));
    let columns = Columns::MIN..=Columns::MAX;
    whole_row(ui, caption, &mut set.max_columns, (Columns::get, Columns::new), columns, Columns::MAX.get());
    let caption = Caption(tr!("options-most-rows"), tr!("options-largest-tip"));
    whole_row(ui, caption, &mut set.max_rows, (Rows::get, Rows::new), Rows::MIN..=Rows::MAX, Rows::MAX.get());
    let caption = Caption(tr!("options-file-id"), tr!("options-file-id-tip"));
    let automatic = segment.map_or_else(|| tr!("options-automatic"), |segment| segment.file_id.to_string());
    parsed_row(ui, caption, &mut set.file_id, automatic, FileId::to_string, str::parse);
    fields_ui(ui, set);
}

/// The seven optional fields of ISO/IEC 15438:2015, Table H.1.
fn fields_ui(ui: &mut Ui, set: &mut MacroOptions) {
    for (name, text) in [
        (tr!("symbol-name-file-name"), &mut set.file_name),
        (tr!("symbol-name-sender"), &mut set.sender),
        (tr!("symbol-name-addressee"), &mut set.addressee),
    ] {
        let caption = Caption(name, tr!("options-field-tip"));
        parsed_row(ui, caption, text, tr!("options-left-out"), String::clone, |text| Ok(text.to_owned()));
    }
    let caption = Caption(tr!("symbol-name-timestamp"), tr!("options-timestamp-tip"));
    let show = |seconds: &u64| show_timestamp(*seconds);
    parsed_row(ui, caption, &mut set.timestamp, tr!("options-left-out"), show, parse_timestamp);
    check(ui, &mut set.segment_count, tr!("options-state-count"), tr!("options-state-count-tip"));
    check(ui, &mut set.file_size, tr!("options-state-size"), tr!("options-state-check-tip"));
    check(ui, &mut set.checksum, tr!("options-state-checksum"), tr!("options-state-check-tip"));
}
