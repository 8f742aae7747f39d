//! The settings of a PDF417 symbol and a Macro set, as the window shows them.
//!
//! Automatic values are those of `matrix`, the symbol on show.

use super::inspection::segment;
use super::matrix::Matrix;
use super::{
    Aspect, Columns, FileId, Level, Linkage, MacroOptions, Options, RowHeight, Rows, SegmentCount, parse_timestamp,
    show_timestamp,
};
use crate::i18n::tr;
use crate::symbology::{Caption, Eci, Form};

pub fn shape(form: &mut dyn Form, options: &mut Options, matrix: Option<&Matrix>) {
    let shape = matrix.map(|matrix| matrix.shape);
    let caption = Caption(tr!("symbol-name-columns"), tr!("options-columns-tip"));
    let automatic = shape.map_or(Columns::MAX.get(), |shape| shape.columns());
    form.automatic_whole(caption, &mut options.columns, Columns::MIN..=Columns::MAX, automatic);
    let caption = Caption(tr!("symbol-name-rows"), tr!("options-rows-tip"));
    let automatic = shape.map_or(Rows::MIN.get(), |shape| shape.rows());
    form.automatic_whole(caption, &mut options.rows, Rows::MIN..=Rows::MAX, automatic);
    let caption = Caption(tr!("symbol-name-level"), tr!("options-level-tip"));
    let automatic = shape.map_or(Level::recommended(0), |shape| shape.level()).get();
    form.automatic_whole(caption, &mut options.level, Level::MIN..=Level::MAX, automatic);
}

pub fn folded(form: &mut dyn Form, options: &mut Options, matrix: Option<&Matrix>, file_name: Option<&str>) {
    form.folded(tr!("options-more"), &mut |form| more(form, options, matrix));
    form.folded(tr!("options-macro"), &mut |form| macro_set(form, &mut options.macro_set, matrix, file_name));
}

fn more(form: &mut dyn Form, options: &mut Options, matrix: Option<&Matrix>) {
    let caption = Caption(tr!("symbol-name-row-height"), tr!("options-row-height-tip"));
    form.automatic_decimal(caption, &mut options.row_height, RowHeight::MIN..=RowHeight::MAX, RowHeight::USUAL.get());
    let caption = Caption(tr!("symbol-name-aspect"), tr!("options-aspect-tip"));
    let automatic = matrix.map_or(Aspect::USUAL.get(), Matrix::aspect);
    form.automatic_decimal(caption, &mut options.aspect, Aspect::MIN..=Aspect::MAX, automatic);
    let caption = Caption(tr!("options-charset"), tr!("options-charset-tip"));
    form.charset(caption, &mut options.eci, tr!("options-automatic"));
    let caption = Caption(tr!("options-eci"), tr!("options-eci-tip"));
    form.parsed(caption, &mut options.eci, tr!("options-automatic"), |eci: &Eci| eci.get().to_string(), str::parse);
    let linkages = [
        (None, tr!("options-linkage-none")),
        (Some(Linkage::Gs1), tr!("options-linkage-gs1")),
        (Some(Linkage::Other), tr!("options-linkage-other")),
    ];
    form.choice(Caption(tr!("options-linkage"), tr!("options-linkage-tip")), &mut options.linkage, linkages);
    form.check(Caption(tr!("options-compact"), tr!("options-compact-tip")), &mut options.compact);
    form.check(Caption(tr!("options-reader-init"), tr!("options-reader-init-tip")), &mut options.reader_init);
}

fn macro_set(form: &mut dyn Form, set: &mut Option<MacroOptions>, matrix: Option<&Matrix>, file_name: Option<&str>) {
    let mut on = set.is_some();
    if form.check(Caption(tr!("options-macro-on"), tr!("options-macro-tip")), &mut on) {
        *set = on.then(|| MacroOptions { file_name: file_name.map(str::to_owned), ..MacroOptions::default() });
    }
    let Some(set) = set else { return form.hint(tr!("options-macro-tip")) };
    let segment = matrix.and_then(segment);
    let caption = Caption(tr!("symbol-name-segments"), tr!("options-segments-tip"));
    let automatic = segment.as_ref().and_then(|segment| segment.fields.segment_count).unwrap_or(2) as usize;
    form.automatic_whole(caption, &mut set.segments, SegmentCount::MIN..=SegmentCount::MAX, automatic);
    let caption = Caption(tr!("options-most-columns"), tr!("options-largest-tip"));
    form.automatic_whole(caption, &mut set.max_columns, Columns::MIN..=Columns::MAX, Columns::MAX.get());
    let caption = Caption(tr!("options-most-rows"), tr!("options-largest-tip"));
    form.automatic_whole(caption, &mut set.max_rows, Rows::MIN..=Rows::MAX, Rows::MAX.get());
    let caption = Caption(tr!("options-file-id"), tr!("options-file-id-tip"));
    let automatic = segment.map_or_else(|| tr!("options-automatic"), |segment| segment.file_id.to_string());
    form.parsed(caption, &mut set.file_id, automatic, FileId::to_string, str::parse);
    file_fields(form, set);
}

/// The seven optional fields of ISO/IEC 15438:2015, Table H.1.
fn file_fields(form: &mut dyn Form, set: &mut MacroOptions) {
    for (name, text) in [
        (tr!("symbol-name-file-name"), &mut set.file_name),
        (tr!("symbol-name-sender"), &mut set.sender),
        (tr!("symbol-name-addressee"), &mut set.addressee),
    ] {
        let caption = Caption(name, tr!("options-field-tip"));
        form.parsed(caption, text, tr!("options-left-out"), String::clone, |text| Ok(text.to_owned()));
    }
    let caption = Caption(tr!("symbol-name-timestamp"), tr!("options-timestamp-tip"));
    let show = |seconds: &u64| show_timestamp(*seconds);
    form.parsed(caption, &mut set.timestamp, tr!("options-left-out"), show, parse_timestamp);
    form.check(Caption(tr!("options-state-count"), tr!("options-state-count-tip")), &mut set.segment_count);
    form.check(Caption(tr!("options-state-size"), tr!("options-state-check-tip")), &mut set.file_size);
    form.check(Caption(tr!("options-state-checksum"), tr!("options-state-check-tip")), &mut set.checksum);
}
