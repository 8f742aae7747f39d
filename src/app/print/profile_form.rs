//! The dialog that adds a printer or changes its profile.

use std::ops::RangeInclusive;
use std::time::Duration;

use eframe::egui::{Align, Context, Layout, ScrollArea, TextEdit, Ui};

use crate::app::widgets::{
    Number, Task, Tone, auto_or, banner, check, choice, dialog, dialog_buttons, hint, length, pair, primary_button,
    row, section, text_field,
};
use crate::export::{Darkness, Format, Sensing, Speed, Thermal};
use crate::failure::Failure;
use crate::i18n::{msg, tr};
use crate::job::output::{
    Destination, Place, forgetting_password, holds_password, keep_password, profiles, save_profile_as,
};
use crate::page::Turn;
use crate::print::{Login, Profile};
use crate::store::Home;
use crate::units::{Length, Resolution};

/// Long enough to save a profile, so that the dialog closes with the click.
const QUICK: Duration = Duration::from_millis(50);
const USUAL_RESOLUTIONS: [&str; 9] = ["152", "203", "300", "300x600", "305", "406", "600", "610", "1200"];

#[derive(Default)]
pub struct ProfileForm {
    /// The printer whose settings these are, unless it is being added.
    known_as: Option<String>,
    is_stored: bool,
    name: String,
    address: String,
    profile: Profile,
    /// The settings as they were when the form opened.
    opened: Profile,
    is_removing: bool,
    /// The keyring may wait for the user to unlock it.
    storing: Option<Task<Closed>>,
    failure: Option<Failure>,
}

pub enum Closed {
    Saved(String),
    Removed,
    Unchanged,
}

impl ProfileForm {
    pub fn of(name: &str, profile: &Profile, is_stored: bool) -> Self {
        let (address, profile) = (profile.address.clone().unwrap_or_default(), profile.clone());
        Self {
            known_as: Some(name.to_owned()),
            is_stored,
            name: name.to_owned(),
            address,
            opened: profile.clone(),
            profile,
            ..Self::default()
        }
    }

    pub fn is_new(&self) -> bool {
        self.known_as.is_none()
    }

    pub fn ui(&mut self, ctx: &Context, home: &Home) -> Option<Closed> {
        let title = if self.is_new() { tr!("print-add-title") } else { tr!("print-settings-title") };
        let mut is_cancelled = false;
        let is_open = dialog(ctx, title, 820.0, |ui| {
            ScrollArea::vertical().max_height(ctx.content_rect().height() - 220.0).show(ui, |ui| {
                ui.spacing_mut().item_spacing.x = 24.0;
                ui.columns_const(|[left, right]| {
                    left.spacing_mut().item_spacing.x = ctx.global_style().spacing.item_spacing.x;
                    right.spacing_mut().item_spacing.x = left.spacing().item_spacing.x;
                    self.printer_ui(left, home);
                    corrections_ui(right, &mut self.profile);
                });
            });
            if let Some(failure) = &self.failure {
                banner(ui, Tone::Bad, failure.to_string());
            }
            is_cancelled = dialog_buttons(ui, |ui| self.buttons_ui(ui, home));
        });
        match Task::finished_within(&mut self.storing, QUICK) {
            Some(Ok(closed)) => return Some(closed),
            Some(Err(failure)) => self.failure = Some(failure),
            None => {}
        }
        (is_cancelled || !is_open).then_some(Closed::Unchanged)
    }

    /// Tells whether the form was cancelled.
    fn buttons_ui(&mut self, ui: &mut Ui, home: &Home) -> bool {
        let is_idle = self.storing.is_none();
        if primary_button(ui, tr!("print-save")).clicked() && is_idle {
            let has_failed = self.failure.as_ref().is_some_and(|failure| failure.message.key() == "login-save-again");
            self.save(ui.ctx(), home, self.entered().address != self.opened.address && !has_failed);
        }
        let is_cancelled = ui.button(tr!("widget-cancel")).clicked();
        let Some(name) = self.known_as.clone().filter(|_| self.is_stored) else { return is_cancelled };
        let text = if self.is_removing { tr!("print-remove-surely") } else { tr!("print-remove") };
        let clicked = ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.button(text).clicked()).inner;
        if clicked && is_idle && std::mem::replace(&mut self.is_removing, true) {
            let home = home.clone();
            let remove = move |_: &_| {
                forgetting_password(&home, &name, || profiles(&home).remove(&name).map(|_| Closed::Removed))
            };
            self.storing = Some(Task::spawn(ui.ctx(), remove));
        }
        is_cancelled
    }

    fn entered(&self) -> Profile {
        let address = Some(self.address.trim().to_owned()).filter(|address| !address.is_empty());
        Profile { address, ..self.profile.clone() }
    }

    fn save(&mut self, ctx: &Context, home: &Home, uses_keyring: bool) {
        let (home, known_as, name) = (home.clone(), self.known_as.clone(), self.name.clone());
        let (opened, mut profile) = (self.opened.clone(), self.entered());
        self.storing = Some(Task::spawn(ctx, move |_| {
            profile.check()?;
            if let Some(address) = profile.address.as_mut().filter(|_| uses_keyring) {
                let unkept = |why: Failure| Failure::system(msg!("login-save-again", why = why.message));
                *address = keep_password(address).map_err(unkept)?;
            }
            let save = || save_profile_as(&home, known_as.as_deref(), &name, &opened, profile);
            forgetting_password(&home, known_as.as_deref().unwrap_or_default(), save).map(Closed::Saved)
        }));
    }

    fn printer_ui(&mut self, ui: &mut Ui, home: &Home) {
        let is_plain = self.opened.address.as_ref() == Some(&self.address) && holds_password(&self.address);
        let mut wants_moving = false;
        let format = Destination::new(Place::Printer(self.name.clone()), self.entered()).assumed().format;
        // A queue's driver may take thermal settings too.
        let is_queue = !self.address.contains("://");
        let profile = &mut self.profile;
        section(ui, tr!("print-printer"), |ui| {
            row(ui, tr!("print-name"), "", |ui| text_field(ui, &mut self.name));
            row(ui, tr!("print-address"), "", |ui| {
                let example = self.known_as.as_deref().unwrap_or("socket://192.168.1.50:9100");
                ui.add(TextEdit::singleline(&mut self.address).hint_text(example).desired_width(f32::INFINITY))
            });
            if is_plain {
                banner(ui, Tone::Warning, tr!("login-is-plain"));
                wants_moving = ui.button(tr!("login-move")).clicked();
            } else if Login::of(&self.address).is_some_and(|login| login.password.is_none()) {
                hint(ui, tr!("login-in-keyring"));
            } else {
                hint(ui, tr!("print-address-hint"));
            }
            let formats = Profile::FORMATS.map(|format| (format, format.to_string()));
            row(ui, tr!("print-format"), tr!("print-format-tip"), |ui| {
                unless_automatic(ui, &mut profile.format, formats)
            });
            row(ui, tr!("print-resolution"), tr!("print-resolution-tip"), |ui| {
                resolution_ui(ui, &mut profile.dpi, true)
            });
            let turns = Turn::ALL.map(|turn| (turn, format!("{}°", turn.degrees())));
            row(ui, tr!("print-turn"), tr!("print-turn-tip"), |ui| unless_automatic(ui, &mut profile.turn, turns));
            check(ui, &mut profile.any_paper, tr!("print-any-paper"), tr!("print-any-paper-tip"));
            if profile.any_certificate || ["ipps:", "https:"].iter().any(|scheme| self.address.contains(scheme)) {
                check(ui, &mut profile.any_certificate, tr!("print-any-certificate"), tr!("print-any-certificate-tip"));
            }
        });
        if format.is_thermal() || is_queue || !profile.thermal().names().is_empty() {
            section(ui, tr!("print-thermal"), |ui| thermal_ui(ui, profile, format));
        }
        if wants_moving && self.storing.is_none() {
            self.save(ui.ctx(), home, true);
        }
    }
}

fn unless_automatic<T: PartialEq>(ui: &mut Ui, value: &mut Option<T>, options: impl IntoIterator<Item = (T, String)>) {
    let options = options.into_iter().map(|(option, text)| (Some(option), text));
    choice(ui, "setting", value, [(None, tr!("print-automatic"))].into_iter().chain(options));
}

/// The usual resolutions, and the present one if it is another.
pub fn resolution_ui(ui: &mut Ui, resolution: &mut Option<Resolution>, may_be_automatic: bool) {
    let mut known: Vec<_> = USUAL_RESOLUTIONS.into_iter().filter_map(Resolution::parse).collect();
    known.extend(resolution.filter(|present| !known.contains(present)));
    let options = known.into_iter().map(|known| (Some(known), tr!("print-dpi", dpi = known.to_string())));
    let automatic = may_be_automatic.then(|| (None, tr!("print-automatic")));
    choice(ui, "resolution", resolution, automatic.into_iter().chain(options));
}

fn millimetres(range: RangeInclusive<f64>) -> RangeInclusive<Length> {
    Length::mm(*range.start())..=Length::mm(*range.end())
}

fn corrections_ui(ui: &mut Ui, profile: &mut Profile) {
    fn both<T>(ui: &mut Ui, name: String, tip: String, values: [&mut T; 2], field: fn(&mut Ui, &mut T) -> bool) {
        let names = [tr!("print-across", name = &name), tr!("print-down", name = &name)];
        row(ui, name, tip, |ui| pair(ui, names, |ui, index| field(ui, values[index])));
    }
    section(ui, tr!("print-corrections"), |ui| {
        hint(ui, tr!("print-corrections-hint"));
        let reductions = [&mut profile.bar_reduction_x, &mut profile.bar_reduction_y];
        both(ui, tr!("print-bar-reduction"), tr!("print-bar-reduction-tip"), reductions, |ui, value| {
            length(ui, value, millimetres(Profile::BAR_REDUCTION_MM))
        });
        let offsets = [&mut profile.offset_x, &mut profile.offset_y];
        both(ui, tr!("print-offset"), tr!("print-offset-tip"), offsets, |ui, value| {
            length(ui, value, millimetres(Profile::OFFSET_MM))
        });
        both(
            ui,
            tr!("print-scale"),
            tr!("print-scale-tip"),
            [&mut profile.scale_x, &mut profile.scale_y],
            |ui, value| ui.add(Number::new(value, Profile::SCALE_PERCENT).suffix("%")).changed(),
        );
    });
    section(ui, tr!("print-limits"), |ui| {
        let (margin, module) = (&mut profile.margin, &mut profile.smallest_module);
        optional_length(ui, [tr!("print-margin"), tr!("print-margin-tip")], margin, Length::ZERO, Profile::MARGIN_MM);
        let texts = [tr!("print-smallest-module"), tr!("print-smallest-module-tip")];
        optional_length(ui, texts, module, Length::mm(0.19), Profile::MODULE_MM);
    });
}

fn optional_length(
    ui: &mut Ui,
    [name, tip]: [String; 2],
    value: &mut Option<Length>,
    usual: Length,
    range: RangeInclusive<f64>,
) {
    row(ui, &name, tip, |ui| auto_or(ui, &name, value, usual, |ui, value| length(ui, value, millimetres(range))));
}

fn thermal_ui(ui: &mut Ui, profile: &mut Profile, format: Format) {
    let levels = Darkness::range(format).filter_map(|level| Some((Darkness::try_from(level).ok()?, level.to_string())));
    row(ui, tr!("print-darkness"), tr!("print-thermal-tip"), |ui| unless_automatic(ui, &mut profile.darkness, levels));
    let speed = |inches: u8| Some((Speed::try_from(inches).ok()?, tr!("print-inches-a-second", speed = inches)));
    let speeds = Speed::RANGE.filter_map(speed);
    row(ui, tr!("print-speed"), tr!("print-thermal-tip"), |ui| unless_automatic(ui, &mut profile.speed, speeds));
    let names = [tr!("print-sensing-gap"), tr!("print-sensing-mark"), tr!("print-sensing-continuous")];
    let ways = Sensing::ALL.into_iter().zip(names);
    row(ui, tr!("print-sensing"), tr!("print-thermal-tip"), |ui| unless_automatic(ui, &mut profile.sensing, ways));
    if format == Format::Tspl || profile.gap.is_some() {
        optional_length(ui, [tr!("print-gap"), String::new()], &mut profile.gap, Thermal::USUAL_GAP, Profile::GAP_MM);
    }
}
