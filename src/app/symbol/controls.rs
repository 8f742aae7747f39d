//! Rows for the bounded numbers and parsed texts of a symbol's options.

use std::ops::RangeInclusive;

use eframe::egui::{TextEdit, Ui};

use crate::app::widgets::{Number, Tone, auto_or, choice, number, row, toned};
use crate::symbology::{Charset, Eci, OptionError};

/// The longest text that one of these fields takes, far more than a symbol holds.
const LONGEST_TEXT: usize = 3000;

/// A setting's name, and the tooltip that explains it.
pub struct Caption(pub String, pub String);

/// A whole number that may be automatic. `make` is the bounded type's constructor.
pub fn whole_row<T: Copy>(
    ui: &mut Ui,
    Caption(name, tip): Caption,
    value: &mut Option<T>,
    (get, make): (impl Fn(T) -> usize + Copy, impl Fn(usize) -> Result<T, OptionError>),
    range: RangeInclusive<T>,
    automatic: usize,
) {
    let (mut figure, range) = (value.map(get), get(*range.start())..=get(*range.end()));
    if row(ui, &name, tip, |ui| auto_or(ui, &name, &mut figure, automatic, |ui, figure| number(ui, figure, range))) {
        *value = figure.and_then(|figure| make(figure).ok());
    }
}

/// A decimal number that may be automatic.
pub fn decimal_row<T: Copy + Into<f64> + TryFrom<f64>>(
    ui: &mut Ui,
    Caption(name, tip): Caption,
    value: &mut Option<T>,
    range: RangeInclusive<T>,
    automatic: f64,
) {
    let (mut figure, range) = (value.map(T::into), (*range.start()).into()..=(*range.end()).into());
    if row(ui, &name, tip, |ui| auto_or(ui, &name, &mut figure, automatic, |ui, figure| number(ui, figure, range))) {
        *value = figure.and_then(|figure| figure.try_into().ok());
    }
}

/// A decimal number that always has a value.
pub fn fixed_row<T: Copy + Into<f64> + TryFrom<f64>>(
    ui: &mut Ui,
    Caption(name, tip): Caption,
    value: &mut T,
    range: RangeInclusive<T>,
) {
    let (mut figure, range): (f64, _) = ((*value).into(), (*range.start()).into()..=(*range.end()).into());
    if row(ui, name, tip, |ui| ui.add(Number::new(&mut figure, range)).changed()) {
        *value = figure.try_into().unwrap_or(*value);
    }
}

/// Text that gives a value, or none when it is empty. What cannot be parsed is explained, and dropped on leaving.
pub fn parsed_row<T>(
    ui: &mut Ui,
    Caption(name, tip): Caption,
    value: &mut Option<T>,
    when_empty: String,
    show: impl Fn(&T) -> String,
    parse: impl Fn(&str) -> Result<T, OptionError>,
) {
    let id = ui.make_persistent_id(("parsed", &name));
    let typing = ui.data_mut(|data| data.remove_temp::<String>(id));
    let mut text = typing.unwrap_or_else(|| value.as_ref().map(show).unwrap_or_default());
    let editor = TextEdit::singleline(&mut text).id(id).hint_text(when_empty).char_limit(LONGEST_TEXT);
    let field = row(ui, name, tip, |ui| ui.add(editor.desired_width(f32::INFINITY)));
    match (!text.is_empty()).then(|| parse(&text)).transpose() {
        Ok(parsed) if field.changed() => *value = parsed,
        Err(error) if field.has_focus() => drop(toned(ui, Tone::Bad, error.to_string())),
        _ => {}
    }
    if field.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
    }
}

/// The character sets by name, after `unset`. An ECI that names none of them is listed while it is the value.
pub fn charset_choice(ui: &mut Ui, value: &mut Option<Eci>, unset: String) -> bool {
    let known =
        Charset::all().iter().map(|charset| (Some(charset.eci), format!("{} ({})", charset.name, charset.eci.get())));
    let other = value.filter(|eci| Charset::all().iter().all(|charset| charset.eci != *eci));
    let other = other.map(|eci| (Some(eci), format!("ECI {}", eci.get())));
    choice(ui, "charset", value, [(None, unset)].into_iter().chain(other).chain(known))
}
