//! Advice about a symbol that was located but not read.

use crate::geometry::Quad;
use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    /// Round as much of the symbol as was made out.
    pub outline: Quad,
    pub trouble: Trouble,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Trouble {
    TooSmall {
        module_pixels: f32,
    },
    Blurred,
    /// It runs over the edge of the picture.
    CutOff,
    Damaged,
    /// The bars were read, but their data was refused for this reason.
    Refused(Message),
}

impl Hint {
    /// The cause and a remedy.
    pub fn message(&self) -> Message {
        match &self.trouble {
            Trouble::TooSmall { module_pixels } => {
                msg!("scan-too-small", pixels = (f64::from(*module_pixels) * 10.0).round() / 10.0)
            }
            Trouble::Blurred => msg!("scan-blurred"),
            Trouble::CutOff => msg!("scan-cut-off"),
            Trouble::Damaged => msg!("scan-damaged"),
            Trouble::Refused(reason) => reason.clone(),
        }
    }
}
