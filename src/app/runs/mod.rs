//! The panels of Verify that check a run and tune a printer.

use eframe::egui::{Context, Ui};

use super::Shared;
use super::widgets::Tone;
use crate::grade::VerifiedPicture;
use crate::i18n::tr;
use crate::job::prove::Source;
use crate::symbology::Decoded;

#[derive(Default)]
pub struct RunPanel {}

#[derive(Default)]
pub struct TunePanel {}

impl RunPanel {
    pub fn title() -> String {
        tr!("proof-title")
    }

    pub fn ui(&mut self, _: &mut Ui, shared: &mut Shared) {
        shared.run_to_check = None;
    }

    pub fn see(&mut self, _: &Context, _: Source, _: &VerifiedPicture) {}

    pub fn mark(&self, _: &Decoded) -> Option<(Tone, String)> {
        None
    }
}

impl TunePanel {
    pub fn title() -> String {
        tr!("tune-title")
    }

    pub fn ui(&mut self, _: &mut Ui, _: &mut Shared) {}

    pub fn see(&mut self, _: &Context, _: Source, _: &VerifiedPicture) {}

    pub fn mark(&self, _: &Decoded) -> Option<(Tone, String)> {
        None
    }
}
