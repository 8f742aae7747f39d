//! The capture thread, and the handle through which its frames are taken.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use super::control::{Control, Locks};
use super::device::{Backend, CameraInfo, Description};
use super::fault::Fault;
use super::mode::{self, Mode};
use super::watched::Watched;
use super::{jpeg, pixels};
use crate::failure::catch_panic;
use crate::imaging::Picture;

/// Some cameras take seconds over their first frame.
const PATIENCE: Duration = Duration::from_secs(8);
/// How long to wait for a capture thread to let go of its camera.
const RELEASE_WAIT: Duration = Duration::from_millis(1500);
/// A camera starts with a few bad frames, and a busy bus cuts one now and then. This many in a row is a fault.
const MOST_BROKEN_IN_A_ROW: usize = 30;
/// Automatic focus and exposure are read back this often, so that a lock can hold what the camera had settled on.
const FRAMES_BETWEEN_READINGS: u64 = 30;

/// What happens to frames that arrive while the last is still being worked on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    /// Capture waits, so none is skipped unless the driver runs out of buffers.
    #[default]
    EveryFrame,
    NewestWins,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Request {
    pub index: u32,
    /// Without one, or if the camera lacks it, the best is chosen.
    pub mode: Option<Mode>,
    pub locks: Locks,
    pub pace: Pace,
}

/// The cameras of this computer, or simulated ones. Its calls may block, so the window makes them on a worker.
#[derive(Clone)]
pub struct Cameras {
    backend: Arc<dyn Backend>,
    patience: Duration,
    capturing: Arc<Watched<usize>>,
}

impl Cameras {
    pub fn system() -> Self {
        #[cfg(feature = "camera")]
        let backend = super::native::Native;
        #[cfg(not(feature = "camera"))]
        let backend = super::device::NotBuilt;
        Self::with_backend(Arc::new(backend), PATIENCE)
    }

    pub(super) fn with_backend(backend: Arc<dyn Backend>, patience: Duration) -> Self {
        Self { backend, patience, capturing: Arc::default() }
    }

    /// By rising number, and never empty.
    pub fn list(&self) -> Result<Vec<CameraInfo>, Fault> {
        Some(contained(|| self.backend.list())?).filter(|all| !all.is_empty()).ok_or(Fault::NoCamera)
    }

    pub fn open(&self, request: Request) -> Result<Camera, Fault> {
        let all = self.list()?;
        let Some(info) = all.iter().find(|camera| camera.index == request.index).cloned() else {
            let present = all.iter().map(|camera| camera.index).collect();
            return Err(Fault::NoSuchCamera { index: request.index, present });
        };
        self.wait_until_released();
        let link = Arc::new(Watched::<Link>::default());
        link.change(|link| link.locks = request.locks);
        let (cameras, shared) = (self.clone(), Arc::clone(&link));
        let thread = thread::Builder::new().name("capture".into()).spawn(move || {
            cameras.capturing.change(|count| *count += 1);
            let ended = contained(|| capture(&*cameras.backend, info, request, &shared));
            cameras.capturing.change(|count| *count -= 1);
            shared.change(|link| link.fault = ended.err());
        });
        thread.map_err(|error| Fault::Other { detail: error.to_string() })?;
        let mut state = link.wait(self.patience, |link| link.description.is_some() || link.fault.is_some());
        let Some(description) = state.description.clone() else {
            state.stop = true;
            return Err(state.fault.take().unwrap_or(self.stalled()));
        };
        drop(state);
        Ok(Camera { cameras: self.clone(), link, description, skipped: 0 })
    }

    /// Waits a short while for every capture thread to put its camera back as it was.
    pub fn wait_until_released(&self) {
        drop(self.capturing.wait(RELEASE_WAIT, |count| *count == 0));
    }

    fn stalled(&self) -> Fault {
        Fault::Stalled { seconds: self.patience.as_secs() }
    }
}

/// An open camera. Dropping it releases the device, and may wait briefly for that.
pub struct Camera {
    cameras: Cameras,
    link: Arc<Watched<Link>>,
    description: Description,
    skipped: u64,
}

impl Camera {
    /// The system's camera `index` in its best mode, giving every frame.
    pub fn open(index: u32) -> Result<Self, Fault> {
        Cameras::system().open(Request { index, ..Request::default() })
    }

    /// Waits for a whole frame that has not been given before. Broken ones are skipped.
    pub fn next_frame(&mut self) -> Result<Picture, Fault> {
        for _ in 0..MOST_BROKEN_IN_A_ROW {
            let mut link = self.link.wait(self.cameras.patience, |link| link.frame.is_some() || link.fault.is_some());
            let Some(frame) = link.frame.take() else {
                return Err(link.fault.clone().unwrap_or(self.cameras.stalled()));
            };
            if let Some(description) = link.description.take() {
                self.description = description;
            }
            drop(link);
            self.link.wake();
            // Decoded here, so that a frame which nobody takes costs nothing.
            if let Delivery::Whole(buffer) = frame
                && let Some(picture) = pixels::picture(&buffer, self.description.mode)
            {
                return Ok(picture);
            }
            self.skipped += 1;
        }
        Err(Fault::BrokenFrames)
    }

    /// As of the last frame given.
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// How many broken frames have been left out.
    #[cfg(test)]
    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    /// Takes effect from one of the next frames; [`Self::description`] then shows what the camera accepted.
    pub fn set_locks(&self, locks: Locks) {
        self.link.change(|link| link.locks = locks);
    }
}

impl Drop for Camera {
    fn drop(&mut self) {
        self.link.change(|link| link.stop = true);
        self.cameras.wait_until_released();
    }
}

enum Delivery {
    Whole(Vec<u8>),
    Cut,
}

/// All that passes between the capture thread and its [`Camera`].
#[derive(Default)]
struct Link {
    /// Set when it has changed.
    description: Option<Description>,
    frame: Option<Delivery>,
    fault: Option<Fault>,
    locks: Locks,
    stop: bool,
}

fn capture(backend: &dyn Backend, info: CameraInfo, request: Request, link: &Watched<Link>) -> Result<(), Fault> {
    let modes = mode::worth_offering(backend.modes(info.index)?);
    let mode = mode::choose(&modes, request.mode).ok_or(Fault::Unsupported)?;
    let mut device = backend.open(info.index, mode)?;
    let (mut held, mut endings) = (Locks::default(), jpeg::Endings::default());
    for count in 0_u64.. {
        let (stop, wanted) = link.change(|link| (link.stop, link.locks));
        if stop {
            break;
        }
        for control in Control::ALL.into_iter().filter(|&control| wanted.get(control) != held.get(control)) {
            device.lock(control, wanted.get(control));
        }
        if wanted != held || count.is_multiple_of(FRAMES_BETWEEN_READINGS) {
            let description =
                Description { info: info.clone(), mode, modes: modes.clone(), controls: device.controls() };
            link.change(|link| link.description = Some(description));
            held = wanted;
        }
        let mut buffer = device.next_buffer()?;
        let whole = !mode.is_compressed()
            || jpeg::whole_length(&buffer).is_some_and(|length| {
                buffer.truncate(length);
                !endings.is_left_over(&buffer)
            });
        if request.pace == Pace::EveryFrame {
            drop(link.wait(Duration::MAX, |link| link.frame.is_none() || link.stop));
        }
        link.change(|link| match whole {
            true => link.frame = Some(Delivery::Whole(buffer)),
            // A cut frame never displaces a whole one.
            false => drop(link.frame.get_or_insert(Delivery::Cut)),
        });
    }
    Ok(())
}

/// The capture library panics on some driver errors, also while closing.
fn contained<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    catch_panic(work).unwrap_or_else(|detail| Err(Fault::Other { detail }))
}
