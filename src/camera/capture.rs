//! The capture thread, and the handle through which its frames are taken.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use super::control::{Control, Locks};
use super::device::{Backend, CameraInfo, Description, Device};
use super::fault::Fault;
use super::jpeg;
use super::mode::{self, Mode};
use super::pixels::{self, Packing};
use super::watched::Watched;
use crate::failure::catch_panic;
use crate::i18n::{Message, msg};
use crate::imaging::Picture;

/// Some cameras take seconds over their first frame.
const FRAME_WAIT: Duration = Duration::from_secs(8);
/// Each mode that starts and stays silent costs seconds. After this many, the camera itself is at fault.
const MOST_SILENT_MODES: usize = 3;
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
    /// Without one, or if the camera lacks it or gives no video in it, the best is chosen.
    pub mode: Option<Mode>,
    pub locks: Locks,
    pub pace: Pace,
}

/// The cameras of this computer, or simulated ones. Its calls may block, so the window makes them on a worker.
#[derive(Clone)]
pub struct Cameras {
    backend: Arc<dyn Backend>,
    frame_wait: Duration,
    capturing: Arc<Watched<usize>>,
}

impl Cameras {
    pub fn system() -> Self {
        #[cfg(all(feature = "camera", target_os = "linux"))]
        let backend = super::linux::Linux;
        #[cfg(all(feature = "camera", windows))]
        let backend = super::media_foundation::MediaFoundation;
        #[cfg(all(feature = "camera", not(any(target_os = "linux", windows))))]
        let backend = super::native::Nokhwa;
        #[cfg(not(feature = "camera"))]
        let backend = super::device::NotBuilt;
        Self::with_backend(Arc::new(backend), FRAME_WAIT)
    }

    pub(super) fn with_backend(backend: Arc<dyn Backend>, frame_wait: Duration) -> Self {
        Self { backend, frame_wait, capturing: Arc::default() }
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
            let fault = ended.err().map(|fault| cameras.explained(fault, request.index));
            shared.change(|link| link.fault = fault);
        });
        thread.map_err(|error| Fault::Other { detail: error.to_string() })?;
        let mut tried = 0;
        let mut state = loop {
            let answered = |link: &Link| link.description.is_some() || link.fault.is_some();
            let state = link.wait(self.frame_wait, |link| answered(link) || link.modes_tried > tried);
            if answered(&state) || state.modes_tried == tried {
                break state;
            }
            tried = state.modes_tried;
        };
        let Some(description) = state.description.clone() else {
            state.stop = true;
            return Err(state.fault.take().unwrap_or(self.stalled()));
        };
        let packing = state.packing;
        drop(state);
        Ok(Camera { cameras: self.clone(), link, description, packing, wanted: request.mode, skipped: 0 })
    }

    /// Waits a short while for every capture thread to put its camera back as it was.
    pub fn wait_until_released(&self) {
        drop(self.capturing.wait(RELEASE_WAIT, |count| *count == 0));
    }

    /// Whatever a driver says as its camera goes away, the cause is that it went.
    fn explained(&self, fault: Fault, index: u32) -> Fault {
        let is_gone =
            || contained(|| self.backend.list()).is_ok_and(|all| all.iter().all(|other| other.index != index));
        if matches!(fault, Fault::Other { .. }) && is_gone() { Fault::Unplugged } else { fault }
    }

    fn stalled(&self) -> Fault {
        Fault::Stalled { seconds: self.frame_wait.as_secs() }
    }
}

/// An open camera. Dropping it releases the device, and may wait briefly for that.
pub struct Camera {
    cameras: Cameras,
    link: Arc<Watched<Link>>,
    description: Description,
    packing: Packing,
    wanted: Option<Mode>,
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
            let mut link = self.link.wait(self.cameras.frame_wait, |link| link.frame.is_some() || link.fault.is_some());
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
                && let Some(picture) = pixels::picture(&buffer, self.description.mode, self.packing)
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

    /// Says so if the camera has the mode that was asked for, and runs in another because that one gave no video.
    pub fn mode_notice(&self) -> Option<Message> {
        let Description { mode, modes, .. } = &self.description;
        let missed = |wanted: &Mode| !mode.is_like(*wanted) && modes.iter().any(|offered| offered.is_like(*wanted));
        let wanted = self.wanted.filter(missed)?;
        Some(msg!("camera-other-mode", wanted = wanted.to_string(), used = mode.to_string()))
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
    packing: Packing,
    /// Each has its own time to answer.
    modes_tried: usize,
    frame: Option<Delivery>,
    fault: Option<Fault>,
    locks: Locks,
    stop: bool,
}

fn capture(backend: &dyn Backend, info: CameraInfo, request: Request, link: &Watched<Link>) -> Result<(), Fault> {
    let all = backend.modes(info.index)?;
    let (mode, mut device) = open_best(backend, info.index, mode::best_first(&all, request.mode), link)?;
    let mut modes = mode::worth_offering(all);
    modes.iter_mut().filter(|offered| offered.is_like(mode)).for_each(|offered| *offered = mode);
    let packing = device.packing();
    link.lock().packing = packing;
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
            let description = Description {
                info: info.clone(),
                mode,
                range: packing.range,
                modes: modes.clone(),
                controls: device.controls(),
            };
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

/// The first mode in which the camera streams. If there is none, the fault is that of the best.
fn open_best(
    backend: &dyn Backend,
    index: u32,
    best_first: Vec<Mode>,
    link: &Watched<Link>,
) -> Result<(Mode, Box<dyn Device>), Fault> {
    let mut faults = Vec::new();
    for mode in best_first {
        let silent = faults.iter().filter(|fault| matches!(fault, Fault::Stalled { .. })).count();
        if silent == MOST_SILENT_MODES || link.lock().stop {
            break;
        }
        match contained(|| backend.open(index, mode)) {
            Ok(device) => return Ok((mode, device)),
            Err(fault) if fault.is_of_one_mode() => faults.push(fault),
            Err(fault) => return Err(fault),
        }
        link.change(|link| link.modes_tried += 1);
    }
    Err(faults.into_iter().next().unwrap_or(Fault::Unsupported))
}

/// The capture library panics on some driver errors, also while closing.
fn contained<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    catch_panic(work).unwrap_or_else(|detail| Err(Fault::Other { detail }))
}
