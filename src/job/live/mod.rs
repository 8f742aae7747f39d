//! Live video, read and graded on workers. The newest frame wins at every step, so nothing queues up.

mod steady;
#[cfg(test)]
mod tests;
mod workers;

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
pub use steady::Steady;

use super::calibrate::KeptCalibration;
use super::verify::verify_frame;
use crate::camera::{CameraInfo, Cameras, Description, Fault, Locks, Mode, Watched};
use crate::failure::Failure;
use crate::grade::{Settings, VerifiedPicture};
use crate::i18n::{Message, msg};
use crate::imaging::Picture;
use crate::scan::{ScanOptions, Scanner};
use crate::store::Home;

/// Graded frames wait for the window to take them. Past this many, the oldest is dropped.
const MOST_UNTAKEN: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choice {
    /// Without one, the first.
    pub camera: Option<CameraInfo>,
    /// Without one, that of the latest calibration, or else the best.
    pub mode: Option<Mode>,
    /// Whether to fail, rather than take another, if that camera is not connected.
    #[serde(skip)]
    pub insist: bool,
}

/// How frames are read and graded. The camera's calibration is added to these settings.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Method {
    pub options: ScanOptions,
    pub settings: Settings,
}

/// Why the video ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Stoppage {
    pub title: Message,
    pub message: Message,
}

impl From<Fault> for Stoppage {
    fn from(fault: Fault) -> Self {
        Self { title: fault.title(), message: fault.message() }
    }
}

impl From<Failure> for Stoppage {
    fn from(failure: Failure) -> Self {
        Self { title: msg!("verify-live-stopped"), message: failure.message }
    }
}

/// The state of things at one moment.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// Those that were connected when the video started or stopped.
    pub cameras: Vec<CameraInfo>,
    /// `None` until the camera is open.
    pub description: Option<Arc<Description>>,
    pub calibration: Option<Arc<KeptCalibration>>,
    /// Those asked for. The description shows what the camera made of them.
    pub locks: Locks,
    pub picture: Option<Arc<Picture>>,
    /// The last frame that was graded, a little older than `picture`.
    pub latest: Option<Arc<VerifiedPicture>>,
    /// `None` while no label is in view.
    pub steady: Option<Steady>,
    pub stoppage: Option<Stoppage>,
}

#[derive(Default)]
struct State {
    snapshot: Snapshot,
    method: Method,
    ungraded: Option<Arc<Picture>>,
    untaken: VecDeque<Arc<VerifiedPicture>>,
    /// A calibration that could not be loaded.
    warning: Option<Failure>,
    paused: bool,
    ended: bool,
}

type Verifier = fn(&mut Scanner, Arc<Picture>, &Settings) -> VerifiedPicture;

/// No call blocks. Dropping it ends the workers, which then release the camera.
pub struct Live(Arc<Watched<State>>);

impl Live {
    /// `wake` is called from a worker whenever there is something new to show.
    pub fn start(
        cameras: &Cameras,
        home: &Home,
        choice: Choice,
        method: Method,
        wake: impl Fn() + Clone + Send + 'static,
    ) -> Self {
        Self::start_with(verify_frame, cameras, home, choice, method, wake)
    }

    fn start_with(
        verifier: Verifier,
        cameras: &Cameras,
        home: &Home,
        choice: Choice,
        method: Method,
        wake: impl Fn() + Clone + Send + 'static,
    ) -> Self {
        let state = Arc::new(Watched::<State>::default());
        state.lock().method = method;
        let (cameras, home) = (cameras.clone(), home.clone());
        workers::spawn("video", &state, wake.clone(), move |state, wake| {
            workers::show_video(&cameras, &home, &choice, state, wake)
        });
        workers::spawn("grading", &state, wake, move |state, wake| {
            workers::grade_frames(verifier, state, wake);
            Ok(())
        });
        Self(state)
    }

    pub fn snapshot(&self) -> Snapshot {
        self.0.lock().snapshot.clone()
    }

    /// The frames graded since the last call, oldest first.
    pub fn take_graded(&self) -> Vec<Arc<VerifiedPicture>> {
        self.0.lock().untaken.drain(..).collect()
    }

    pub fn take_warning(&self) -> Option<Failure> {
        self.0.lock().warning.take()
    }

    pub fn set_method(&self, method: Method) {
        self.0.lock().method = method;
    }

    pub fn set_locks(&self, locks: Locks) {
        self.0.lock().snapshot.locks = locks;
    }

    pub fn set_calibration(&self, calibration: KeptCalibration) {
        self.0.lock().snapshot.calibration = Some(calibration.into());
    }

    /// While paused the camera stays open and keeps its locks, but its frames go unseen.
    pub fn set_paused(&self, paused: bool) {
        let mut state = self.0.lock();
        if std::mem::replace(&mut state.paused, paused) != paused {
            (state.snapshot.latest, state.snapshot.steady, state.ungraded) = (None, None, None);
        }
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        self.0.change(|state| state.ended = true);
    }
}
