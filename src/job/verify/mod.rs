//! Reading and grading the symbols in files and in camera frames.

mod camera;
mod example;
mod pictures;
mod record;
mod sharpest;
mod still;

pub use camera::VerifyingCamera;
pub use example::Example;
#[cfg(any(test, feature = "internals"))]
pub use pictures::verify_picture;
pub use pictures::{verify_files, verify_frame};
pub use record::{Record, write_record};
pub use sharpest::{FRAMES_KEPT, SOFTER_BY, View, softness};
pub use still::{Still, save_frame};
