//! The camera's automatic adjustments, which must be held still for a repeatable grade.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Focus,
    Exposure,
    /// Edge enhancement. It has no automatic mode; unlocked, it stays as the camera had it.
    Sharpening,
}

impl Control {
    pub const ALL: [Self; 3] = [Self::Focus, Self::Exposure, Self::Sharpening];
}

/// A control that this camera has. Values are in the camera's own units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ControlState {
    pub control: Control,
    pub range: RangeInclusive<i64>,
    pub value: i64,
    pub locked: bool,
}

/// The value to hold each control at. `None` leaves it to the camera.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Locks {
    pub focus: Option<i64>,
    pub exposure: Option<i64>,
    pub sharpening: Option<i64>,
}

impl Locks {
    pub fn get(mut self, control: Control) -> Option<i64> {
        *self.get_mut(control)
    }

    pub fn get_mut(&mut self, control: Control) -> &mut Option<i64> {
        match control {
            Control::Focus => &mut self.focus,
            Control::Exposure => &mut self.exposure,
            Control::Sharpening => &mut self.sharpening,
        }
    }
}
