//! The panel on the right: the selected object's properties, or else the label's.

mod each;
mod placement;
mod shapes;
mod stock;
mod text;

use eframe::egui::{Align, Context, Label, Layout, RichText, Ui};

use super::pictures::Pictures;
use super::tool_bar::icon;
use crate::app::actions::Action;
use crate::app::symbol::{Shown, SymbolPanel, findings_ui};
use crate::app::theme::{bold_font, palette};
use crate::app::widgets::{Icon, icon_toggle, scrolled, section};
use crate::app::{Shared, mrz};
use crate::i18n::tr;
use crate::job::preview::Preview;
use crate::label::edit::Command;
use crate::label::{Kind, Object, Values};
use each::Each;
use stock::StockPanel;

#[derive(Default)]
pub struct Properties {
    symbol: SymbolPanel,
    stock: StockPanel,
    focus: bool,
}

impl Properties {
    pub fn focused() -> Self {
        Self { focus: true, ..Self::default() }
    }

    /// Hands the keys to the selected object's text or data, if it has any.
    pub fn focus_content(&mut self, ctx: &Context) {
        self.focus = true;
        ctx.request_repaint();
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        preview: Option<&Preview>,
        pictures: &mut Pictures,
        shared: &mut Shared,
        asked: &mut Vec<Action>,
    ) {
        let Some(preview) = preview else { return };
        let focus = std::mem::take(&mut self.focus);
        let selection = shared.editor.selection().to_vec();
        // What was half typed for one object must not land in the next.
        ui.push_id((shared.opened(), &selection), |ui| {
            scrolled(ui, "properties", |ui| match shared.editor.only_selected().cloned() {
                Some(before) => {
                    let mut object = before.clone();
                    header_ui(ui, icon(&object.kind), object.kind.title().to_string(), shared);
                    let shown = Shown {
                        id: object.id,
                        values: &preview.values,
                        placed: preview.label.object(object.id).and_then(|placed| placed.symbol.as_ref()),
                        findings: &preview.findings,
                    };
                    self.kind_ui(ui, &mut object, &shown, pictures, focus);
                    placement::placement_ui(ui, &mut object, &shared.editor, asked);
                    placement::identity_ui(ui, &mut object, &preview.values);
                    if object != before {
                        shared.apply(Command::Change(Box::new(object)));
                    }
                }
                None if selection.is_empty() => {
                    header_ui(ui, Icon::Label, tr!("design-label"), shared);
                    self.stock.ui(ui, shared);
                }
                None => {
                    header_ui(ui, Icon::Duplicate, tr!("design-several", count = selection.len()), shared);
                    several_ui(ui, &preview.values, shared, asked);
                }
            });
        });
    }

    fn kind_ui(&mut self, ui: &mut Ui, object: &mut Object, shown: &Shown, pictures: &mut Pictures, focus: bool) {
        if !matches!(object.kind, Kind::Symbol(_) | Kind::Zone(_) | Kind::Text(_)) {
            findings_ui(ui, shown.own_findings());
        }
        match &mut object.kind {
            Kind::Symbol(symbol) => {
                if focus {
                    self.symbol.focus_data();
                }
                if let Some(changed) = self.symbol.ui(ui, symbol, shown) {
                    *symbol = changed;
                }
                section(ui, tr!("design-appearance"), |ui| shapes::symbols_ui(ui, Each::one(symbol)));
            }
            Kind::Zone(zone) => {
                if let Some(changed) = mrz::zone_ui(ui, zone, shown) {
                    **zone = changed;
                }
            }
            Kind::Text(text) => text::text_ui(ui, text, shown, focus),
            kind @ (Kind::Line(_) | Kind::Box(_) | Kind::Ellipse(_)) => {
                section(ui, tr!("design-appearance"), |ui| shapes::strokes_ui(ui, Each::one(kind)));
            }
            Kind::Picture(picture) => {
                if shapes::file_ui(ui, &picture.file) {
                    pictures.choose(ui.ctx(), Some(object.id));
                }
                section(ui, tr!("design-appearance"), |ui| shapes::pictures_ui(ui, Each::one(picture)));
            }
        }
    }
}

fn header_ui(ui: &mut Ui, icon: Icon, title: String, shared: &mut Shared) {
    ui.horizontal(|ui| {
        icon.ui(ui, Icon::SIZE, palette(ui).accent);
        ui.add(Label::new(RichText::new(title).font(bold_font(15.0))));
        if shared.editor.selection().is_empty() {
            return;
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let hidden = shared.editor.selected().all(|object| object.hidden);
            let locked = shared.editor.selected().all(|object| object.locked);
            if icon_toggle(ui, if hidden { Icon::Hidden } else { Icon::Shown }, tr!("design-hidden"), hidden).clicked()
            {
                shared.apply(Command::Hide(!hidden));
            }
            if icon_toggle(ui, if locked { Icon::Locked } else { Icon::Unlocked }, tr!("design-locked"), locked)
                .clicked()
            {
                shared.apply(Command::Lock(!locked));
            }
        });
    });
    ui.add_space(2.0);
}

/// A section for each kind of object that is selected.
fn several_ui(ui: &mut Ui, values: &Values, shared: &mut Shared, asked: &mut Vec<Action>) {
    let before: Vec<_> = shared.editor.selected().cloned().collect();
    let mut objects = before.clone();
    placement::several_ui(ui, &mut objects, shared, asked);
    let mut kinds: Each<_> = objects.iter_mut().map(|object| &mut object.kind).collect();
    let texts = kinds.some(|kind| if let Kind::Text(text) = kind { Some(text) } else { None });
    if !texts.is_empty() {
        section(ui, tr!("design-letters"), |ui| ui.push_id("texts", |ui| text::letters_ui(ui, texts)));
    }
    let mut symbols = kinds.some(|kind| if let Kind::Symbol(symbol) = kind { Some(symbol) } else { None });
    if !symbols.is_empty() {
        section(ui, tr!("design-symbols"), |ui| {
            shapes::modules_ui(ui, symbols.of(|symbol| &mut symbol.module));
            shapes::symbols_ui(ui, symbols);
        });
    }
    let strokes = kinds.some(|kind| shapes::has_strokes(kind).then_some(kind));
    if !strokes.is_empty() {
        section(ui, tr!("design-shapes"), |ui| shapes::strokes_ui(ui, strokes));
    }
    let pictures = kinds.some(|kind| if let Kind::Picture(picture) = kind { Some(picture) } else { None });
    if !pictures.is_empty() {
        section(ui, tr!("design-picture-kind"), |ui| shapes::pictures_ui(ui, pictures));
    }
    let conditions = objects.iter_mut().map(|object| &mut object.shown_if).collect();
    section(ui, tr!("design-objects"), |ui| placement::shown_if_ui(ui, conditions, values));
    if objects != before {
        shared.apply(Command::ChangeEach(objects));
    }
}
