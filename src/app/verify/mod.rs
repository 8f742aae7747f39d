//! The Verify pane: a picture or live video, and beside it the grade, a run's check or a printer's tune-up.

mod calibration;
mod camera;
mod camera_form;
mod codewords;
mod details;
mod locks;
mod modules;
mod overlay;
mod preferences;
mod profile;
mod records;
mod results;
mod setup;
mod shown;
mod side;
mod simple;
mod sound;
mod stills;
mod toolbar;
mod verdict;
mod viewer;
mod welcome;
mod zones;

use std::path::PathBuf;

use eframe::egui::{CentralPanel, Context, Panel, Ui};

use calibration::CalibrationGuide;
use camera::CameraSource;
use preferences::Preferences;
use shown::{Focus, ShownPicture};
pub(super) use sound::Signal;
use sound::Sounder;
use stills::Stills;
pub(super) use viewer::Viewer;

use super::actions::Actions;
use super::mrz::ZoneDialog;
use super::runs::{RunPanel, TunePanel};
use super::saving::Saving;
use super::symbol::PayloadPanel;
use super::widgets::{FileChooser, FileRequest, bar_frame, desk_frame, side_frame};
use super::{Pane, Workspace};
use crate::grade::VerifiedPicture;
use crate::i18n::tr;
use crate::imaging::{Original, PICTURE_FILE_EXTENSIONS};
use crate::job::inspect::Source;
use crate::job::live::Method;
use crate::job::verify::{Example, Still};
use crate::store::RunId;
use crate::symbology::Families;

const SIDE_WIDTH: f32 = 372.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Grade,
    Run,
    Tune,
}

/// What a control asks for. It is done once the frame is drawn.
enum Wish {
    StartCamera,
    StopCamera,
    Freeze,
    Resume,
    ChoosePictures,
    ShowExample(Example),
    ClosePictures,
    CheckZone,
}

#[derive(Default)]
pub struct VerifyPane {
    mode: Mode,
    /// Whether the tables and plots show, in place of the simple view.
    is_detailed: bool,
    tab: side::Tab,
    sounder: Sounder,
    preferences: Preferences,
    camera: CameraSource,
    /// While there are any, they show instead of the video.
    stills: Stills,
    chooser: FileChooser,
    viewer: Viewer,
    focus: Focus,
    saving: Saving,
    guide: Option<CalibrationGuide>,
    payload: PayloadPanel,
    zone: ZoneDialog,
    run: RunPanel,
    tune: TunePanel,
    wish: Option<Wish>,
}

impl VerifyPane {
    /// Called once a frame, whichever pane is on show: printing and saving go on, but the camera does not.
    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        if workspace.pane() != Pane::Verify {
            self.camera.rest();
        }
        self.saving.finish(ctx, actions);
        self.payload.follow_saving(ctx);
        // Pictures from before would be marked against the run, although they do not count for it.
        if self.run.follow(ctx, workspace, actions) && !self.stills.is_waiting() {
            self.show_stills(Vec::new());
        }
        self.tune.follow(ctx, workspace, actions);
    }

    pub fn inspect(&mut self, run: RunId) {
        self.mode = Mode::Run;
        self.run.inspect(run);
    }

    pub fn forget_runs(&mut self) {
        self.run.forget_runs();
    }

    /// Whether a reprint or a test page is on its way to a printer or a file.
    pub fn is_printing(&self) -> bool {
        self.run.is_printing() || self.tune.is_printing()
    }

    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let ctx = &ui.ctx().clone();
        self.catch_up(ctx, workspace, actions);
        let shown = self.shown();
        let graded = shown.as_ref().filter(|_| self.mode == Mode::Grade && self.guide.is_none());
        if let Err(failure) = self.sounder.follow(ctx, graded, self.preferences.kept.sound) {
            self.preferences.kept.sound = false;
            actions.failure(failure);
        }
        let side = Panel::right("verify side").resizable(false).exact_size(SIDE_WIDTH);
        side.frame(side_frame(ui)).show(ui, |ui| self.side_ui(ui, shown.as_ref(), workspace, actions));
        Panel::top("verify tools").frame(bar_frame(ui)).show(ui, |ui| self.toolbar_ui(ui, shown.as_ref()));
        if let Some(shown) = graded.filter(|_| self.is_detailed) {
            details::details_ui(ui, shown, &mut self.focus);
        }
        CentralPanel::no_frame().frame(desk_frame(ui)).show(ui, |ui| match &shown {
            Some(shown) => self.picture_ui(ui, shown),
            None => self.without_picture_ui(ui),
        });
        let chosen = self.chooser.chosen_all(ctx);
        self.open_files(ctx, chosen);
        self.zone.ui(ctx);
        if let Some(wish) = self.wish.take() {
            self.grant(ctx, wish, shown.as_ref());
            ctx.request_repaint();
        }
        if self.preferences.store(workspace, actions) {
            ctx.request_repaint();
        }
    }

    pub fn open_files(&mut self, ctx: &Context, paths: Vec<PathBuf>) {
        if !paths.is_empty() {
            self.camera.stop();
            self.show_stills(paths.iter().map(|path| Still::File(Original::unopened(path))).collect());
            ctx.request_repaint();
        }
    }

    #[cfg(test)]
    pub fn use_cameras(&mut self, cameras: crate::camera::Cameras) {
        self.camera = CameraSource::new(cameras);
    }

    /// Takes what the workers have finished, and tells them what has changed.
    fn catch_up(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        self.preferences.load_once(workspace, actions);
        let method = self.method();
        let choice = &mut self.preferences.kept.camera;
        for frame in self.camera.follow(ctx, workspace, actions, choice, &method, !self.stills.is_empty()) {
            self.payload.add_frame(frame.symbols.iter().map(|symbol| &symbol.found.decoded), &method.options.read);
            self.pass_on(ctx, Source::Camera, &frame);
        }
        // A run's scans are graded with the uses of its design, so they wait until it is open.
        let is_waiting = self.mode == Mode::Run && self.run.is_opening();
        match if is_waiting { None } else { self.stills.follow(ctx, &method) } {
            Some((name, Ok(verified))) => {
                let symbols = verified.symbols.iter().map(|symbol| &symbol.found.decoded);
                self.payload.add_picture(symbols, &method.options.read);
                self.pass_on(ctx, Source::File(name), &verified);
            }
            // Grading has its own tally. A check or a tune-up would go on as if the page had never been there.
            Some((_, Err(failure))) if self.mode != Mode::Grade => actions.failure(failure),
            _ => {}
        }
        if !self.camera.is_on() || !self.stills.is_empty() {
            self.guide = None;
        }
    }

    /// A run's check seeks only the families of its design, and takes that design's GS1 uses.
    fn method(&self) -> Method {
        let is_run = self.mode == Mode::Run;
        let mut method = self.preferences.method(if is_run { self.run.families() } else { Families::default() });
        method.settings.gs1_use.take_if(|_| self.mode != Mode::Grade);
        method.settings.design_uses = self.run.uses().filter(|_| is_run);
        method
    }

    fn pass_on(&mut self, ctx: &Context, source: Source, verified: &VerifiedPicture) {
        match self.mode {
            Mode::Grade => {}
            Mode::Run => self.run.see(ctx, source, verified),
            Mode::Tune => self.tune.see(verified),
        }
    }

    fn shown(&self) -> Option<ShownPicture> {
        match self.stills.current() {
            Some((still, outcome)) => Some(ShownPicture::of_still(still, outcome?.ok()?)),
            None => ShownPicture::of_video(&self.camera.snapshot),
        }
    }

    fn show_stills(&mut self, stills: Vec<Still>) {
        self.stills.open(stills);
        self.focus.reset();
    }

    fn grant(&mut self, ctx: &Context, wish: Wish, shown: Option<&ShownPicture>) {
        match wish {
            Wish::StartCamera => {
                self.show_stills(Vec::new());
                self.camera.start();
            }
            Wish::StopCamera => {
                self.show_stills(Vec::new());
                self.camera.stop();
            }
            Wish::Freeze => {
                if let Some(shown) = shown {
                    self.stills.hold(
                        shown.still.clone(),
                        shown.judged.clone().or(shown.with_zones.clone()),
                        &self.method(),
                    );
                }
            }
            Wish::Resume | Wish::ClosePictures => self.show_stills(Vec::new()),
            Wish::ChoosePictures => {
                let request = FileRequest::open(tr!("verify-open-title")).several();
                self.chooser.ask(ctx, request.filter(tr!("verify-pictures"), &PICTURE_FILE_EXTENSIONS));
            }
            Wish::ShowExample(example) => {
                self.mode = Mode::Grade;
                self.show_stills(Example::ALL.map(Still::Example).into());
                self.stills.show(Example::ALL.iter().position(|&other| other == example).unwrap_or(0));
            }
            Wish::CheckZone => self.zone.open(),
        }
    }
}
