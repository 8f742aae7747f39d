//! Locking a camera's automatic adjustments.

use eframe::egui::{Slider, Ui};

use super::camera::CameraSource;
use crate::app::widgets::{check, hint};
use crate::camera::Control;
use crate::i18n::tr;

/// A lock holds the value that the camera has settled on, which a slider then changes.
pub fn locks_ui(ui: &mut Ui, camera: &CameraSource) {
    let Some((live, description)) = camera.live.as_ref().zip(camera.snapshot.description.as_ref()) else { return };
    let mut locks = camera.snapshot.locks;
    for state in &description.controls {
        let (name, lock_name) = match state.control {
            Control::Focus => (tr!("verify-focus"), tr!("verify-lock-focus")),
            Control::Exposure => (tr!("verify-exposure"), tr!("verify-lock-exposure")),
            Control::Sharpening => (tr!("verify-sharpening"), tr!("verify-lock-sharpening")),
        };
        let lock = locks.get_mut(state.control);
        let (mut locked, mut value) = (lock.is_some(), lock.unwrap_or(state.value));
        ui.columns_const(|[left, right]| {
            check(left, &mut locked, lock_name, tr!("verify-lock-tip"));
            right.spacing_mut().slider_width = right.available_width() - 4.0;
            let slider = Slider::new(&mut value, state.range.clone()).show_value(false);
            right.add_enabled(locked, slider.logarithmic(state.control == Control::Exposure)).accessible_name(name);
        });
        *lock = locked.then_some(value);
    }
    if description.controls.is_empty() {
        hint(ui, tr!("verify-no-controls"));
    }
    if locks != camera.snapshot.locks {
        live.set_locks(locks);
        ui.ctx().request_repaint();
    }
}
