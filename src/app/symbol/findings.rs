//! What is wrong with an object, and the changes that would put it right.

use eframe::egui::{Button, Ui};

use crate::app::widgets::{Tone, toned};
use crate::label::{Content, ObjectId, SymbolObject, Values};
use crate::layout::{self, Finding, PlacedSymbol};
use crate::symbology::{Encoder, Options, Remedy};

/// An object as it stands on the label on show.
#[derive(Clone, Copy)]
pub struct LaidOutObject<'a> {
    pub id: ObjectId,
    pub values: &'a Values,
    pub placed: Option<&'a PlacedSymbol>,
    /// Of the whole label.
    pub findings: &'a [Finding],
}

impl<'a> LaidOutObject<'a> {
    pub fn own_findings(&self) -> impl Iterator<Item = &'a Finding> + Clone + use<'a> {
        let id = self.id;
        self.findings.iter().filter(move |finding| finding.object == Some(id))
    }
}

pub fn findings_ui<'a>(ui: &mut Ui, findings: impl IntoIterator<Item = &'a Finding>) {
    for finding in findings {
        toned(ui, Tone::of(finding), finding.to_string());
    }
}

/// Finding a remedy means encoding again, so the last answer is kept.
#[derive(Default)]
pub(super) struct Remedies {
    asked: Option<(Content, Options, Values)>,
    found: Vec<Remedy>,
}

impl Remedies {
    /// A button for each. A click changes the symbol's options.
    pub fn ui(&mut self, ui: &mut Ui, symbol: &mut SymbolObject, values: &Values) {
        let asked = (symbol.content.clone(), symbol.options.clone(), values.clone());
        if self.asked.as_ref() != Some(&asked) {
            let payload = layout::payload(&symbol.content, values).ok();
            let error = payload.and_then(|payload| Encoder::new(&payload, &symbol.options).err());
            self.found = error.map_or_else(Vec::new, |error| error.remedies().to_vec());
            self.asked = Some(asked);
        }
        for remedy in &self.found {
            if ui.add(Button::new(remedy.action.to_string()).wrap()).clicked() {
                symbol.options = Options::clone(&remedy.options);
            }
        }
    }
}
