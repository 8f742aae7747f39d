//! Where objects stand, and what every object has.

use eframe::egui::{TextEdit, Ui};

use crate::app::Shared;
use crate::app::actions::{Action, DesignAction};
use crate::app::design::menus::buttons_ui;
use crate::app::widgets::{Icon, choice, icon_toggle, length, pair, row, section, segmented};
use crate::i18n::{tr, visible};
use crate::label::edit::{Axis, Command, Edge, Editor, Spot};
use crate::label::limits::{EXTENT, MAX_NAME_CHARACTERS, POSITION};
use crate::label::{Align, Alignment, Kind, Object, Turn, Values};
use crate::units::Rect;

pub fn placement_ui(ui: &mut Ui, object: &mut Object, editor: &Editor, asked: &mut Vec<Action>) {
    let rows = |ui: &mut Ui| {
        let frame = &mut object.frame;
        position_ui(ui, frame);
        row(ui, tr!("design-size"), tr!("design-size-tip"), |ui| {
            pair(ui, [tr!("design-width"), tr!("design-height")], |ui, index| {
                length(ui, if index == 0 { &mut frame.width } else { &mut frame.height }, EXTENT)
            })
        });
        if !matches!(object.kind, Kind::Line(_) | Kind::Box(_) | Kind::Ellipse(_)) {
            let mut turn = object.turn;
            row(ui, tr!("design-turn"), "", |ui| {
                segmented(ui, &mut turn, Turn::ALL.map(|turn| (turn, format!("{}°", turn.degrees()))))
            });
            object.turn_to(turn);
        }
        row(ui, tr!("design-on-label"), tr!("design-on-label-tip"), |ui| align_ui(ui, editor, asked));
    };
    let locked = editor.selected().all(|object| object.locked);
    section(ui, tr!("design-placement"), |ui| ui.add_enabled_ui(!locked, rows));
}

fn position_ui(ui: &mut Ui, frame: &mut Rect) -> bool {
    row(ui, tr!("design-position"), tr!("design-position-tip"), |ui| {
        pair(ui, [tr!("design-x"), tr!("design-y")], |ui, index| {
            length(ui, if index == 0 { &mut frame.x } else { &mut frame.y }, POSITION)
        })
    })
}

fn align_ui(ui: &mut Ui, editor: &Editor, asked: &mut Vec<Action>) {
    ui.spacing_mut().item_spacing.x = 3.0;
    buttons_ui(ui, Edge::ALL.map(DesignAction::Align), editor, asked);
}

pub fn several_ui(ui: &mut Ui, shared: &mut Shared, asked: &mut Vec<Action>) {
    section(ui, tr!("design-placement"), |ui| {
        let free = shared.editor.selected().filter(|object| !object.locked);
        if let Some(before) = free.map(|object| object.frame).reduce(Rect::union) {
            let mut after = before;
            if position_ui(ui, &mut after) {
                shared.apply(Command::Nudge(Spot { x: after.x - before.x, y: after.y - before.y }));
            }
        }
        row(ui, tr!("design-line-up"), "", |ui| align_ui(ui, &shared.editor, asked));
        row(ui, tr!("design-spread"), tr!("design-spread-tip"), |ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            buttons_ui(ui, [Axis::Across, Axis::Down].map(DesignAction::Spread), &shared.editor, asked);
        });
    });
}

/// Where content stands in its frame.
pub fn alignment_ui(ui: &mut Ui, label: String, alignment: &mut Alignment) {
    let across = [
        (Icon::TextLeft, tr!("design-align-left")),
        (Icon::TextCentre, tr!("design-align-centre")),
        (Icon::TextRight, tr!("design-align-right")),
    ];
    let down = [
        (Icon::TextTop, tr!("design-align-top")),
        (Icon::TextMiddle, tr!("design-align-middle")),
        (Icon::TextBottom, tr!("design-align-bottom")),
    ];
    row(ui, label, "", |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (value, options) in [(&mut alignment.across, across), (&mut alignment.down, down)] {
            for (align, (icon, name)) in Align::ALL.into_iter().zip(options) {
                if icon_toggle(ui, icon, name, *value == align).clicked() {
                    *value = align;
                }
            }
            ui.add_space(3.0);
        }
    });
}

pub fn identity_ui(ui: &mut Ui, object: &mut Object, values: &Values) {
    section(ui, tr!("design-object"), |ui| {
        row(ui, tr!("design-name"), tr!("design-name-tip"), |ui| {
            ui.add(TextEdit::singleline(&mut object.name).char_limit(MAX_NAME_CHARACTERS).desired_width(f32::INFINITY))
        });
        let unknown = object.shown_if.clone().filter(|chosen| values.names().all(|name| name != chosen));
        let fields = values.names().map(str::to_owned).chain(unknown);
        let options = fields.map(|name| (Some(name.clone()), tr!("design-shown-if", name = &*visible(&name))));
        let options = [(None, tr!("design-shown-always"))].into_iter().chain(options);
        row(ui, tr!("design-shown"), tr!("design-shown-tip"), |ui| choice(ui, "shown", &mut object.shown_if, options));
    });
}
