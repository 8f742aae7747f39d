//! What the capture thread needs of a camera, so that a simulated one can stand in.

use serde::{Deserialize, Serialize};

use super::control::{Control, ControlState, Locks};
use super::fault::Fault;
use super::mode::Mode;
use super::pixels::{Packing, Range};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CameraInfo {
    /// The N of `--camera N`.
    pub index: u32,
    pub name: String,
}

/// An open camera as it is now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Description {
    pub info: CameraInfo,
    pub mode: Mode,
    /// The levels that it sends. Its frames are given in the full range either way.
    pub range: Range,
    /// Largest first.
    pub modes: Vec<Mode>,
    pub controls: Vec<ControlState>,
}

impl Description {
    /// The locks that the camera does hold, whatever was asked of it.
    pub fn locks(&self) -> Locks {
        let mut locks = Locks::default();
        for state in self.controls.iter().filter(|state| state.locked) {
            *locks.get_mut(state.control) = Some(state.value);
        }
        locks
    }
}

pub(super) trait Backend: Send + Sync {
    fn list(&self) -> Result<Vec<CameraInfo>, Fault>;
    fn modes(&self, index: u32) -> Result<Vec<Mode>, Fault>;
    /// Fails if the camera will not stream in this mode.
    fn open(&self, index: u32, mode: Mode) -> Result<Box<dyn Device>, Fault>;
}

/// Lives and dies on the capture thread. Dropping it releases the camera, with its controls as they were found.
pub(super) trait Device {
    fn packing(&self) -> Packing;
    /// The next frame, perhaps with the rest of the driver's buffer after it. May block for ever.
    fn next_buffer(&mut self) -> Result<Vec<u8>, Fault>;
    fn controls(&self) -> Vec<ControlState>;
    /// A camera that refuses shows it in [`Self::controls`].
    fn lock(&mut self, control: Control, value: Option<i64>);
}

/// Stands for the system's cameras in a build without them.
#[cfg(not(feature = "camera"))]
pub(super) struct NotBuilt;

#[cfg(not(feature = "camera"))]
impl Backend for NotBuilt {
    fn list(&self) -> Result<Vec<CameraInfo>, Fault> {
        Err(Fault::NotBuilt)
    }

    fn modes(&self, _: u32) -> Result<Vec<Mode>, Fault> {
        Err(Fault::NotBuilt)
    }

    fn open(&self, _: u32, _: Mode) -> Result<Box<dyn Device>, Fault> {
        Err(Fault::NotBuilt)
    }
}
