//! The field in which a formula is typed, with names to complete and the present row's value.

use eframe::egui::text::CCursorRange;
use eframe::egui::{Button, Id, Key, Label, Modifiers, Response, RichText, TextBuffer, TextEdit, TextStyle, Ui};

use crate::app::actions::Actions;
use crate::app::widgets::{Tone, hint, row, select, selection, toned};
use crate::data::formula::{Completion, Formula, MAX_EXPRESSION_CHARACTERS};
use crate::i18n::{shortened, tr, visible};
use crate::label::Values;
use crate::label::edit::DesignEdit;

/// More than a panel shows.
const SHOWN_CHARACTERS: usize = 200;

/// `values` are those of the row on the canvas. Returns the field.
pub fn formula_ui(ui: &mut Ui, formula: &Formula, values: &Values, actions: &mut Actions) -> Response {
    let (id, mut text) = (ui.make_persistent_id(("formula", &formula.name)), formula.expression.clone());
    let fields: Vec<_> = values.names().filter(|name| *name != formula.name).collect();
    let completion = |ui: &Ui, text: &str| {
        let typed: String = text.chars().take(selection(ui, id, text).primary.index.0).collect();
        Completion::after(&typed, &fields)
    };
    let has_focus = ui.memory(|memory| memory.has_focus(id));
    if let Some(offered) = completion(ui, &text).filter(|_| has_focus)
        && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter))
    {
        complete(ui, id, &mut text, &offered, 0);
    }
    let field = TextEdit::multiline(&mut text).id(id).font(TextStyle::Monospace).return_key(None);
    let field = field.hint_text(tr!("formula-example")).char_limit(MAX_EXPRESSION_CHARACTERS);
    let field = ui.add(field.desired_rows(2).desired_width(f32::INFINITY));
    let field = field.accessible_name(tr!("formula-of", name = &formula.name));
    // A click on an offer takes the keyboard from the field before it is known as a click.
    let is_offering = field.has_focus() || field.lost_focus() || ui.data(|data| data.get_temp(id)) == Some(true);
    let offered = completion(ui, &text).filter(|_| is_offering);
    let is_pointed_at = offered.is_some_and(|offered| offers_ui(ui, id, &mut text, &offered));
    ui.data_mut(|data| data.insert_temp(id, is_pointed_at));
    outcome_ui(ui, formula, values);
    if text != formula.expression {
        actions.push(DesignEdit::AdjustFormula(Formula { expression: text, ..formula.clone() }));
    }
    field
}

/// Returns whether the pointer is on one.
fn offers_ui(ui: &mut Ui, id: Id, text: &mut String, offered: &Completion) -> bool {
    let offers = |ui: &mut Ui| {
        let mut is_pointed_at = false;
        for (index, offer) in offered.offers.iter().enumerate() {
            let button = Button::new(RichText::new(visible(offer)).monospace()).small().selected(index == 0);
            let button = ui.add(button).on_hover_text(tr!("formula-offer-tip"));
            is_pointed_at |= button.contains_pointer();
            if button.clicked() {
                complete(ui, id, text, offered, index);
            }
        }
        is_pointed_at
    };
    ui.horizontal_wrapped(offers).inner
}

fn complete(ui: &Ui, id: Id, text: &mut String, offered: &Completion, index: usize) {
    let end = selection(ui, id, text).primary;
    let mut cursor = text.delete_selected(&CCursorRange::two(end - offered.replaces, end));
    text.insert_text_at(&mut cursor, &offered.offers[index], MAX_EXPRESSION_CHARACTERS);
    select(ui, id, CCursorRange::one(cursor));
}

fn outcome_ui(ui: &mut Ui, formula: &Formula, values: &Values) {
    if formula.expression.trim().is_empty() {
        hint(ui, tr!("formula-about"));
    } else if let Some(fault) = values.fault(&formula.name) {
        toned(ui, Tone::Bad, fault.to_string());
    } else {
        let value = shortened(values.get(&formula.name).unwrap_or_default(), SHOWN_CHARACTERS);
        row(ui, tr!("formula-value"), "", |ui| {
            ui.add(Label::new(RichText::new(visible(&value)).monospace()).truncate())
        });
    }
}
