//! A colour of ink: a few common ones to pick, and any other by its code.

use eframe::egui::{
    Atom, Button, Color32, Painter, Popup, PopupCloseBehavior, Rect, Role, Sense, StrokeKind, TextEdit, Ui, Vec2,
    WidgetInfo, vec2,
};

use super::row;
use crate::app::theme::{CONTROL_HEIGHT, palette};
use crate::i18n::tr;
use crate::page::Colour;

const SWATCH: f32 = 24.0;
const COMMON: [[u32; 8]; 3] = [
    [0x000000, 0x333333, 0x555555, 0x808080, 0xaaaaaa, 0xcccccc, 0xeeeeee, 0xffffff],
    [0xc62828, 0xe65100, 0xf9a825, 0x2e7d32, 0x00838f, 0x1565c0, 0x1a237e, 0x6a1b9a],
    [0xffcdd2, 0xffe0b2, 0xfff59d, 0xc8e6c9, 0xb2ebf2, 0xbbdefb, 0xc5cae9, 0xe1bee7],
];

/// A labelled row. The outer `None` stands for several things whose colours differ. The inner one is no colour, which
/// can be chosen if it is `optional`.
pub fn colour(ui: &mut Ui, label: String, value: &mut Option<Option<Colour>>, optional: bool) {
    let before = *value;
    row(ui, &label, "", |ui| {
        let swatch = Atom::paint(vec2(22.0, 14.0), move |ui, place| {
            before.inspect(|colour| paint_swatch(ui.painter(), place.rect, *colour, palette(ui).outline));
        });
        let room = vec2(ui.available_width().min(360.0), CONTROL_HEIGHT);
        let button = ui
            .add(Button::new((swatch, before.map_or_else(|| tr!("design-mixed"), name), Atom::grow())).min_size(room))
            .accessible_name(&label);
        let popup = Popup::from_toggle_button_response(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        popup.gap(2.0).show(|ui| choices_ui(ui, value, optional));
    });
}

fn name(colour: Option<Colour>) -> String {
    match colour {
        None => tr!("widget-colour-none"),
        Some(Colour::BLACK) => tr!("widget-colour-black"),
        Some(Colour::WHITE) => tr!("widget-colour-white"),
        Some(colour) => colour.to_string(),
    }
}

fn paint_swatch(painter: &Painter, rect: Rect, colour: Option<Colour>, outline: Color32) {
    let fill = colour.map_or(Color32::TRANSPARENT, |colour| Color32::from_rgb(colour.red, colour.green, colour.blue));
    painter.rect(rect, 3.0, fill, (1.0, outline), StrokeKind::Inside);
    if colour.is_none() {
        painter.line_segment([rect.shrink(2.0).left_bottom(), rect.shrink(2.0).right_top()], (1.0, outline));
    }
}

fn choices_ui(ui: &mut Ui, value: &mut Option<Option<Colour>>, optional: bool) {
    ui.spacing_mut().item_spacing = Vec2::splat(4.0);
    ui.set_width(8.0 * SWATCH + 7.0 * 4.0);
    for line in COMMON {
        ui.horizontal(|ui| {
            for [_, red, green, blue] in line.map(u32::to_be_bytes) {
                let colour = Some(Colour::rgb(red, green, blue));
                let (rect, response) = ui.allocate_exact_size(Vec2::splat(SWATCH), Sense::click());
                response.widget_info(|| {
                    WidgetInfo::selected(Role::RadioButton, true, Some(colour) == *value, name(colour))
                });
                paint_swatch(ui.painter(), rect, colour, palette(ui).outline);
                if Some(colour) == *value || response.hovered() || response.has_focus() {
                    ui.painter().rect_stroke(rect, 3.0, (2.0, palette(ui).accent), StrokeKind::Outside);
                }
                if response.clicked() {
                    *value = Some(colour);
                    ui.close();
                }
            }
        });
    }
    ui.horizontal(|ui| {
        if optional && ui.button(name(None)).clicked() {
            *value = Some(None);
            ui.close();
        }
        code_ui(ui, value);
    });
}

fn code_ui(ui: &mut Ui, value: &mut Option<Option<Colour>>) {
    let id = ui.make_persistent_id("code");
    let typed = ui.data_mut(|data| data.remove_temp::<String>(id));
    let mut text = typed.or(value.flatten().map(String::from)).unwrap_or_default();
    let field = TextEdit::singleline(&mut text).id(id).hint_text("#rrggbb").char_limit(7).desired_width(f32::INFINITY);
    let response = ui.add(field).accessible_name(tr!("widget-colour-code"));
    if response.changed() {
        *value = Colour::try_from(format!("#{}", text.trim_start_matches('#'))).ok().map(Some).or(*value);
    }
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
    }
}
