//! What can go wrong with a camera, each with its own remedy.

use crate::failure::Failure;
use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// Built without the `camera` feature.
    NotBuilt,
    NoCamera,
    /// There are cameras, but none with this number.
    NoSuchCamera {
        index: u32,
        present: Vec<u32>,
    },
    Busy,
    Refused,
    /// It offers no picture format that we can take.
    Unsupported,
    /// Many frames in a row were cut short or damaged.
    BrokenFrames,
    Stalled {
        seconds: u64,
    },
    Unplugged,
    Other {
        detail: String,
    },
}

impl Fault {
    /// Sorts the capture library's errors, which carry the system's error only as text.
    pub(super) fn from_driver(detail: &str) -> Self {
        let text = detail.to_lowercase();
        let mentions = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
        // Linux error numbers, then Media Foundation's codes and AVFoundation's words.
        if mentions(&["(os error 16)", "0xc00d3704", "0x80070020", "in use"]) {
            Self::Busy
        } else if mentions(&["(os error 13)", "(os error 1)", "0x80070005", "denied", "not authorized"]) {
            Self::Refused
        } else if mentions(&["(os error 19)", "(os error 2)", "(os error 6)", "0xc00d3ea2"]) {
            Self::Unplugged
        } else if mentions(&["failed to fufill", "unsupported", "not whole number"]) {
            Self::Unsupported
        } else {
            Self::Other { detail: detail.to_owned() }
        }
    }

    /// A few words, for a heading.
    pub fn title(&self) -> Message {
        match self {
            Self::NotBuilt | Self::NoCamera | Self::NoSuchCamera { .. } => msg!("camera-title-missing"),
            Self::Busy => msg!("camera-title-busy"),
            Self::Refused => msg!("camera-title-refused"),
            Self::Unsupported => msg!("camera-title-unsupported"),
            Self::BrokenFrames => msg!("camera-title-broken"),
            Self::Stalled { .. } => msg!("camera-title-stalled"),
            Self::Unplugged => msg!("camera-title-unplugged"),
            Self::Other { .. } => msg!("camera-title-failed"),
        }
    }

    pub fn message(&self) -> Message {
        match self {
            Self::NotBuilt => msg!("camera-not-built"),
            Self::NoCamera => msg!("camera-none"),
            Self::NoSuchCamera { index, present } => {
                let present = present.iter().map(u32::to_string).collect::<Vec<_>>().join(", ");
                msg!("camera-no-such", index = *index, present = present)
            }
            Self::Busy => msg!("camera-busy"),
            Self::Refused if cfg!(target_os = "linux") => msg!("camera-refused-linux"),
            Self::Refused => msg!("camera-refused"),
            Self::Unsupported => msg!("camera-unsupported"),
            Self::BrokenFrames => msg!("camera-broken"),
            Self::Stalled { seconds } => msg!("camera-stalled", seconds = *seconds),
            Self::Unplugged => msg!("camera-unplugged"),
            Self::Other { detail } => msg!("camera-failed", detail = detail),
        }
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::system(fault.message())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn driver_errors_are_told_apart() {
        for (text, expected) in [
            ("Could not open device stream: Device or resource busy (os error 16)", Fault::Busy),
            ("Could not open device 0: V4L2 Error: Permission denied (os error 13)", Fault::Refused),
            ("Could not capture frame: No such device (os error 19)", Fault::Unplugged),
            ("Could not get device property CameraFormat: Failed to Fufill", Fault::Unsupported),
            ("Protocol error (os error 71)", Fault::Other { detail: "Protocol error (os error 71)".into() }),
        ] {
            assert_eq!(Fault::from_driver(text), expected, "{text}");
        }
    }
}
