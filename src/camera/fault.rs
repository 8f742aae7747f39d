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
    /// It would not open, and the system did not say whether it is busy or forbidden.
    Unavailable {
        detail: String,
    },
    /// Its USB connection cannot carry the video.
    NoBandwidth,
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
    /// Whether the camera may still work in another of its modes.
    pub(super) fn is_of_one_mode(&self) -> bool {
        matches!(self, Self::Unsupported | Self::NoBandwidth | Self::Stalled { .. } | Self::Other { .. })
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
            Self::Unavailable { .. } | Self::NoBandwidth | Self::Other { .. } => msg!("camera-title-failed"),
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
            Self::Refused if cfg!(windows) => msg!("camera-refused-windows"),
            Self::Refused => msg!("camera-refused"),
            Self::Unavailable { detail } => msg!("camera-unavailable", detail = detail),
            Self::NoBandwidth => msg!("camera-no-bandwidth"),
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
