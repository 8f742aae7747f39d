//! Webcams: listing them, and a capture thread that yields pictures or says what went wrong.

mod capture;
mod control;
mod device;
mod fault;
#[cfg(feature = "camera")]
mod holds;
mod jpeg;
#[cfg(all(feature = "camera", target_os = "linux"))]
mod linux;
#[cfg(all(feature = "camera", any(windows, test)))]
mod media_foundation;
mod mode;
#[cfg(feature = "camera")]
mod native;
mod pixels;
#[cfg(test)]
pub mod simulated;
#[cfg(test)]
mod tests;
mod watched;

pub use capture::{Camera, Cameras, Pace, Request};
pub use control::{Control, Locks};
pub use device::{CameraInfo, Description};
pub use fault::Fault;
pub use mode::Mode;
pub use pixels::Range;
pub use watched::Watched;
