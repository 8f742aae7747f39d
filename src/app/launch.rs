//! Opening the window, or saying why it cannot open.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use eframe::egui::{Context, ViewportBuilder};

use super::App;
use super::settings::Settings;
use super::station::StationApp;
use super::widgets::use_system_dialogs;
use crate::camera::Cameras;
use crate::failure::{Failure, contain_panic};
use crate::i18n::{Language, msg};
use crate::job::station::Options;
use crate::store::Home;

/// Opens the window. `language` overrides the saved choice.
pub fn run(design: Option<PathBuf>, language: Option<Language>) -> Result<(), Failure> {
    let home = Home::of_user()?;
    // Searching the disk for fonts takes a moment, which is best spent before anyone opens their list.
    std::thread::Builder::new().spawn(crate::text::families).ok();
    // The window itself reports settings that cannot be read.
    let last = Settings::load(&home).unwrap_or_default().window;
    let viewport = ViewportBuilder::default()
        .with_inner_size(last.size.map(f32::from))
        .with_maximized(last.maximised)
        .with_drag_and_drop(true);
    open(viewport, |ctx| {
        let app = App::new(ctx, home, design, language);
        use_system_dialogs(ctx, app.workspace.settings().system_dialogs);
        Ok(Box::new(app))
    })
}

/// Opens the window that only prints.
pub fn run_station(
    options: Options,
    has_sound: bool,
    fills_screen: bool,
    language: Option<Language>,
) -> Result<(), Failure> {
    let viewport = ViewportBuilder::default().with_inner_size([1280.0, 720.0]).with_fullscreen(fills_screen);
    open(viewport, |ctx| {
        Ok(Box::new(StationApp::new(ctx, Home::of_user()?, options, Cameras::system(), has_sound, language)?))
    })
}

fn open(
    viewport: ViewportBuilder,
    make: impl FnOnce(&Context) -> Result<Box<dyn eframe::App>, Failure>,
) -> Result<(), Failure> {
    if lacks_display() {
        return Err(Failure::system(msg!("window-no-display")));
    }
    let mut viewport = viewport.with_app_id("labelproof").with_min_inner_size([900.0, 540.0]);
    if let Ok(icon) = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png")) {
        viewport = viewport.with_icon(icon);
    }
    let options = eframe::NativeOptions { viewport, centered: true, dithering: false, ..Default::default() };
    let opened = Arc::new(AtomicBool::new(false));
    silence_panics_until(opened.clone());
    let create = |context: &eframe::CreationContext| {
        opened.store(true, Relaxed);
        Ok(make(&context.egui_ctx)?)
    };
    let cannot_open = |detail: String| {
        Failure::system(match detail.trim_end_matches('.') {
            detail if cfg!(windows) => msg!("window-needs-opengl", detail = detail),
            detail => msg!("window-cannot-open", detail = detail),
        })
    };
    match panic::catch_unwind(AssertUnwindSafe(|| eframe::run_native("labelproof", options, Box::new(create)))) {
        Ok(Err(eframe::Error::AppCreation(error))) => {
            Err(error.downcast().map_or_else(|error| cannot_open(error.to_string()), |failure| *failure))
        }
        Ok(ended) => ended.map_err(|error| cannot_open(error.to_string())),
        Err(payload) if opened.load(Relaxed) => contain_panic(|| panic::resume_unwind(payload)),
        Err(payload) => Err(cannot_open(payload.downcast::<String>().map_or_else(|_| "?".to_owned(), |text| *text))),
    }
}

fn lacks_display() -> bool {
    let unset = |name: &&str| std::env::var_os(name).is_none_or(|value| value.is_empty());
    cfg!(all(unix, not(target_os = "macos"))) && ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].iter().all(unset)
}

/// The window libraries panic when a system library such as libxkbcommon-x11 is missing. That is no fault of ours to
/// report with a backtrace.
fn silence_panics_until(opened: Arc<AtomicBool>) {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if opened.load(Relaxed) {
            report(info);
        }
    }));
}
