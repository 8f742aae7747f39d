//! Number and length fields. They take a decimal point or comma, and step with the arrow keys.

use std::ops::RangeInclusive;

use eframe::egui::emath::Numeric;
use eframe::egui::{Align2, Key, Modifiers, Response, RichText, StrokeKind, TextEdit, TextStyle, Ui, Widget, vec2};

use super::unit::Unit;
use super::{Icon, icon_button, select_all};
use crate::app::theme::{RADIUS, palette};
use crate::grade::Grade;
use crate::i18n::{parse_decimal, tr, trimmed};
use crate::label::edit::micrometres;
use crate::units::Length;

/// A field whose value follows every key while the text is a number in range, and is brought into range on leaving.
pub struct Number<'a, N> {
    value: &'a mut N,
    range: RangeInclusive<f64>,
    places: usize,
    step: f64,
    suffix: String,
    width: Option<f32>,
    mixed: bool,
}

impl<'a, N: Numeric> Number<'a, N> {
    pub fn new(value: &'a mut N, range: RangeInclusive<N>) -> Self {
        let range = range.start().to_f64()..=range.end().to_f64();
        let (places, step) = if N::INTEGRAL { (0, 1.0) } else { (2, 0.1) };
        Self { value, range, places, step, suffix: String::new(), width: None, mixed: false }
    }

    pub fn suffix(self, suffix: impl Into<String>) -> Self {
        Self { suffix: suffix.into(), ..self }
    }

    /// The most decimal places shown.
    pub fn places(self, places: usize) -> Self {
        Self { places, ..self }
    }

    /// What an arrow key adds.
    pub fn step(self, step: f64) -> Self {
        Self { step, ..self }
    }

    /// Without it, the field takes the rest of its row, up to a sensible width.
    pub fn width(self, width: f32) -> Self {
        Self { width: Some(width), ..self }
    }

    /// For several things whose values differ: it shows none, and whatever is typed counts as a change.
    pub fn mixed(self, mixed: bool) -> Self {
        Self { mixed, ..self }
    }

    fn clamped(&self, value: f64) -> f64 {
        if N::INTEGRAL { value.round() } else { value }.min(*self.range.end()).max(*self.range.start())
    }
}

/// What has been typed so far, and the value that it left behind.
#[derive(Clone, Default)]
struct Typing {
    text: String,
    value: f64,
}

impl<N: Numeric> Widget for Number<'_, N> {
    fn ui(self, ui: &mut Ui) -> Response {
        let id = ui.next_auto_id();
        let old = self.value.to_f64();
        let mut entered = None;
        let mut typing = ui.data_mut(|data| data.remove_temp::<Typing>(id)).filter(|typing| typing.value == old);
        if ui.memory(|memory| memory.has_focus(id)) {
            let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as f64;
            let steps = presses(Key::ArrowUp) - presses(Key::ArrowDown);
            if steps != 0.0 {
                entered = Some(self.clamped(((old + steps * self.step) * 1e6).round() / 1e6));
                typing = None;
            }
        }
        let shown = || entered.or((!self.mixed).then_some(old)).map(|value| trimmed(value, self.places));
        let mut text = typing.as_ref().map(|typing| typing.text.clone()).or_else(shown).unwrap_or_default();
        let width = self.width.unwrap_or(ui.available_width().min(200.0));
        let field = TextEdit::singleline(&mut text).id(id).desired_width(width).char_limit(24);
        let output = field.suffix(RichText::new(&self.suffix).color(palette(ui).weak_text)).show(ui);
        let mut response = Response::clone(&output.response);
        if self.mixed && text.is_empty() {
            // A hint of egui's own would become the field's accessible name.
            let (place, font) = (response.rect.left_center() + vec2(6.0, 0.0), TextStyle::Body.resolve(ui.style()));
            ui.painter().text(place, Align2::LEFT_CENTER, tr!("design-mixed"), font, palette(ui).weak_text);
        }
        if response.gained_focus() {
            select_all(ui, output, &text);
            ui.ctx().request_repaint();
        }
        if typing.is_some() || response.changed() {
            let typed = parse_decimal(&text);
            let valid = typed.filter(|&typed| self.clamped(typed) == typed);
            if response.has_focus() {
                entered = valid.filter(|_| response.changed()).or(entered);
                if valid.is_none() {
                    self.explain_range(ui, &response);
                }
                ui.data_mut(|data| {
                    data.insert_temp(id, Typing { text, value: N::from_f64(entered.unwrap_or(old)).to_f64() })
                });
            } else if let Some(typed) = typed {
                entered = Some(self.clamped(typed));
            }
        }
        response.flags.remove(eframe::egui::response::Flags::CHANGED);
        if let Some(new) = entered.filter(|new| *new != old || self.mixed) {
            *self.value = N::from_f64(new);
            response.mark_changed();
        }
        response
    }
}

impl<N: Numeric> Number<'_, N> {
    fn explain_range(&self, ui: &Ui, field: &Response) {
        ui.painter().rect_stroke(field.rect, RADIUS, (1.5, palette(ui).bad), StrokeKind::Inside);
        let [least, most] = [self.range.start(), self.range.end()].map(|&end| trimmed(end, self.places));
        field.show_tooltip_text(tr!("widget-number-range", least = least, most = most));
    }
}

/// Returns whether the user changed the value.
pub fn number<N: Numeric>(ui: &mut Ui, value: &mut N, range: RangeInclusive<N>) -> bool {
    ui.add(Number::new(value, range)).changed()
}

/// A length in the user's unit. Returns whether the user changed it.
pub fn length(ui: &mut Ui, value: &mut Length, range: RangeInclusive<Length>) -> bool {
    mixed_length(ui, value, range, false)
}

/// Like [`length`]; see [`Number::mixed`].
pub fn mixed_length(ui: &mut Ui, value: &mut Length, range: RangeInclusive<Length>, mixed: bool) -> bool {
    let unit = Unit::current(ui.ctx());
    let mut figure = *value / unit.one();
    let fine = value.abs() < Length::mm(1.0) && *range.end() <= Length::mm(20.0);
    let step = if unit == Unit::Mm { 0.5 } else { 0.02 } / if fine { 10.0 } else { 1.0 };
    let field = Number::new(&mut figure, *range.start() / unit.one()..=*range.end() / unit.one());
    let changed = ui.add(field.places(unit.places()).step(step).suffix(unit.symbol()).mixed(mixed)).changed();
    if changed {
        // Whole micrometres keep saved files free of long fractions.
        let rounded = micrometres(unit.one() * figure);
        *value = rounded.max(*range.start()).min(*range.end());
    }
    changed
}

/// Returns whether the user changed it.
pub fn minimum_grade(ui: &mut Ui, minimum: &mut Grade) -> bool {
    let mut value = minimum.value();
    let field = ui.add(Number::new(&mut value, 0.0..=4.0).places(1).width(40.0));
    let changed = field.accessible_name(tr!("report-minimum")).on_hover_text(tr!("verify-minimum-tip")).changed();
    if changed {
        // Upwards: a minimum of 1.54 must not pass a 1.5.
        *minimum = Grade::nearest((value * 10.0 - 1e-6).ceil() / 10.0);
    }
    changed
}

/// Steps through `count` things: "Row ‹ 3 of 48 ›". `index` counts from 0. The number is named `name`, and the arrows
/// "Previous: " and "Next: " with it.
pub fn stepper(ui: &mut Ui, name: impl Into<String>, index: &mut usize, count: usize) {
    let (name, count) = (name.into(), count.max(1));
    let mut shown = (*index).min(count - 1) + 1;
    let line = |ui: &mut Ui| {
        ui.label(RichText::new(&name).color(palette(ui).weak_text));
        ui.spacing_mut().item_spacing.x = 3.0;
        let back = |ui: &mut Ui| icon_button(ui, Icon::Previous, tr!("widget-previous", name = &name));
        shown -= usize::from(ui.add_enabled_ui(shown > 1, back).inner.clicked());
        let width = 22.0 + 8.0 * count.to_string().len() as f32;
        ui.add(Number::new(&mut shown, 1..=count).width(width)).accessible_name(&name);
        ui.label(RichText::new(tr!("widget-of", count = count)).color(palette(ui).weak_text));
        let on = |ui: &mut Ui| icon_button(ui, Icon::Next, tr!("widget-next", name = &name));
        shown += usize::from(ui.add_enabled_ui(shown < count, on).inner.clicked());
    };
    ui.push_id(&name, line);
    *index = shown - 1;
}
