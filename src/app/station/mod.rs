//! The window of a station, which only prints.

mod label;
mod panel;
mod strokes;
#[cfg(test)]
mod tests;

use std::time::Duration;

use eframe::egui::{Align, CentralPanel, Context, Label, Layout, Panel, Ui, ViewportCommand, vec2};

use self::label::LabelView;
use self::panel::OrderPanel;
use super::print::PrinterList;
use super::settings::Settings;
use super::theme;
use super::verify::Signal;
use super::widgets::{Task, bar_frame, choice, desk_frame, hint, side_frame};
use crate::camera::Cameras;
use crate::failure::Failure;
use crate::i18n::{Audience, Language, tr, visible};
use crate::job::station::{Done, Mood, Notice, Options, Station};
use crate::store::Home;

/// Of everything, beside the main window.
const ENLARGEMENT: f32 = 1.45;
const LIST_WIDTH: f32 = 170.0;
/// For a cancelled job to record how it ended when the window closes.
const CLEAN_UP_TIME: Duration = Duration::from_secs(5);

pub struct StationApp {
    station: Station,
    work: Option<Task<Done>>,
    panel: OrderPanel,
    label: LabelView,
    printers: PrinterList,
    /// `None` for silence.
    buzzer: Option<Buzzer>,
    window_title: String,
    /// Last, as the station must let go of the camera first.
    _cameras: Released,
}

/// Waits, when it is dropped, until the cameras are as they were found.
struct Released(Cameras);

/// The scanner beeps whether or not a label comes, so bad news needs a sound of its own.
#[derive(Default)]
struct Buzzer {
    heard: Option<Notice>,
    playing: Option<Task<()>>,
    failure: Option<Failure>,
}

impl StationApp {
    pub fn new(
        ctx: &Context,
        home: Home,
        options: Options,
        cameras: Cameras,
        has_sound: bool,
        language: Option<Language>,
    ) -> Result<Self, Failure> {
        theme::install(ctx);
        // They are only looks, and the main window reports what is wrong with them.
        let settings = Settings::load(&home).unwrap_or_default();
        settings.apply_look(ctx);
        ctx.set_zoom_factor(ENLARGEMENT);
        language.or(settings.language).unwrap_or_else(Language::of_system).make_current();
        let waker = ctx.clone();
        let station = Station::new(home, options, &cameras, move || waker.request_repaint())?;
        Audience::Window.make_current();
        let (work, panel, label, printers, window_title) = Default::default();
        let buzzer = has_sound.then(Buzzer::default);
        Ok(Self { station, work, panel, label, printers, buzzer, window_title, _cameras: Released(cameras) })
    }

    fn catch_up(&mut self, ctx: &Context) {
        loop {
            if let Some(work) = self.station.take_work() {
                self.work = Some(Task::spawn(ctx, |_| Ok(work())));
            }
            let Some(done) = Task::finished(&mut self.work) else { return };
            self.station.finish(done);
            ctx.request_repaint();
        }
    }

    fn top_bar_ui(&mut self, ui: &mut Ui) {
        let room = vec2(LIST_WIDTH, theme::CONTROL_HEIGHT);
        let lists = |ui: &mut Ui| {
            if let Some(printer) = self.station.printer().map(|printer| printer.map(str::to_owned)) {
                let (mut chosen, home) = (printer.clone(), self.station.home());
                let list = |ui: &mut Ui| {
                    ui.name_inputs(tr!("station-printer"), |ui| self.printers.choice_ui(ui, home, &mut chosen))
                };
                ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), list);
                hint(ui, tr!("station-printer"));
                chosen
                    .into_iter()
                    .filter(|name| Some(name) != printer.as_ref())
                    .for_each(|name| self.station.choose_printer(name));
            }
            if let Some((column, columns)) = self.station.key_columns() {
                let mut chosen = column.to_owned();
                let options = columns.iter().map(|name| (name.clone(), visible(name).into_owned()));
                let list = |ui: &mut Ui| {
                    ui.name_inputs(tr!("station-key-column"), |ui| choice(ui, "key", &mut chosen, options))
                };
                let has_changed =
                    ui.allocate_ui_with_layout(room * vec2(0.7, 1.0), Layout::left_to_right(Align::Center), list).inner;
                hint(ui, tr!("station-key-column"));
                if has_changed {
                    self.station.choose_key_column(chosen);
                }
            }
            let title = Label::new(theme::bold(visible(&self.station.title())).size(17.0)).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), lists));
    }
}

impl eframe::App for StationApp {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = &ui.ctx().clone();
        let strokes = [strokes::take(ctx), self.panel.take_clicks()].concat();
        let again = self.station.follow(strokes, Duration::from_secs_f64(ctx.input(|input| input.time)));
        again.into_iter().for_each(|delay| ctx.request_repaint_after(delay));
        self.catch_up(ctx);
        self.label.follow(ctx, &self.station);
        self.buzzer.iter_mut().for_each(|buzzer| buzzer.follow(ctx, self.station.notice()));
        Panel::top("station bar").frame(bar_frame(ui)).show(ui, |ui| self.top_bar_ui(ui));
        let side = Panel::left("station order").resizable(false).exact_size((ui.available_width() * 0.5).min(520.0));
        side.frame(side_frame(ui)).show(ui, |ui| {
            self.panel.ui(ui, &self.station, self.buzzer.as_ref().and_then(|buzzer| buzzer.failure.as_ref()));
        });
        CentralPanel::no_frame().frame(desk_frame(ui)).show(ui, |ui| self.label.ui(ui, &self.station));
        self.catch_up(ctx);
        let title = tr!("station-title", design = self.station.title());
        if std::mem::replace(&mut self.window_title, title) != self.window_title {
            ctx.send_viewport_cmd(ViewportCommand::Title(self.window_title.clone()));
        }
    }
}

impl Buzzer {
    fn follow(&mut self, ctx: &Context, notice: Option<&Notice>) {
        self.failure = Task::finished(&mut self.playing).map_or(self.failure.take(), Result::err);
        let bad = notice.filter(|notice| notice.mood == Mood::Bad);
        if self.playing.is_none() && bad != self.heard.as_ref() {
            self.heard = bad.cloned();
            self.playing = bad.map(|_| Task::spawn(ctx, |_| Signal::Fail.play()));
        }
    }
}

impl Drop for StationApp {
    fn drop(&mut self) {
        self.station.cancel();
        Task::finished_within(&mut self.work, CLEAN_UP_TIME);
    }
}

impl Drop for Released {
    fn drop(&mut self) {
        self.0.wait_until_released();
    }
}
