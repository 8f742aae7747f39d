//! A reader's modes, which no symbol signals.

use eframe::egui::Ui;

use crate::app::symbol::controls::charset_choice;
use crate::app::theme::bold;
use crate::app::widgets::{check, choice, hint, row};
use crate::i18n::tr;
use crate::symbology::{CheckCharacter, Protocol, ReadOptions, Russian, Symbology};

pub fn read_options_ui(ui: &mut Ui, options: &mut ReadOptions) {
    hint(ui, tr!("reading-modes-tip"));
    ui.label(bold(Symbology::Code39.name()));
    code39_ui(ui, options);
    ui.add_space(4.0);
    ui.label(bold(Symbology::Pdf417.name()));
    pdf417_ui(ui, options);
}

fn code39_ui(ui: &mut Ui, options: &mut ReadOptions) {
    let checks = [
        (CheckCharacter::Off, tr!("reading-check-off")),
        (CheckCharacter::Keep, tr!("reading-check-keep")),
        (CheckCharacter::Drop, tr!("reading-check-drop")),
    ];
    row(ui, tr!("options-check"), tr!("reading-check-tip"), |ui| choice(ui, "check", &mut options.check, checks));
    check(ui, &mut options.full_ascii, tr!("options-full-ascii"), tr!("reading-full-ascii-tip"));
    check(ui, &mut options.concatenation, tr!("reading-concatenation"), tr!("reading-concatenation-tip"));
    check(ui, &mut options.control_functions, tr!("reading-functions"), tr!("reading-functions-tip"));
    // Full ASCII gives the Russian letters' characters other meanings.
    ui.add_enabled_ui(!options.full_ascii, |ui| {
        let whens = [
            (Russian::Automatic, tr!("reading-russian-automatic")),
            (Russian::Always, tr!("reading-russian-always")),
            (Russian::Never, tr!("reading-russian-never")),
        ];
        row(ui, tr!("reading-russian"), tr!("reading-russian-tip"), |ui| {
            choice(ui, "russian", &mut options.russian, whens)
        });
        check(ui, &mut options.strict, tr!("options-strict"), tr!("reading-strict-tip"));
    });
}

fn pdf417_ui(ui: &mut Ui, options: &mut ReadOptions) {
    row(ui, tr!("options-charset"), tr!("reading-charset-tip"), |ui| {
        charset_choice(ui, &mut options.charset, tr!("reading-charset-standard"))
    });
    let protocols = [
        (Protocol::Automatic, tr!("options-automatic")),
        (Protocol::Basic, tr!("reading-protocol-basic")),
        (Protocol::Extended, tr!("reading-protocol-extended")),
        (Protocol::FirstEdition, tr!("reading-protocol-first")),
    ];
    row(ui, tr!("reading-protocol"), tr!("reading-protocol-tip"), |ui| {
        choice(ui, "protocol", &mut options.protocol, protocols)
    });
    check(ui, &mut options.unbuffered, tr!("reading-unbuffered"), tr!("reading-unbuffered-tip"));
}
