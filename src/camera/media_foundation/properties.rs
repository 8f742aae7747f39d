//! A camera's controls and errors as Windows gives them.

use crate::camera::fault::Fault;
use crate::camera::holds::{Knob, Panel, Position};

/// `CameraControlFlags` and `VideoProcAmpFlags` number these alike.
const AUTOMATIC: i32 = 1;
const MANUAL: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Focus,
    /// In seconds, as a power of two: -5 is 1/32 s.
    Exposure,
    Sharpness,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reading {
    pub least: i32,
    pub most: i32,
    pub step: i32,
    /// The flags that it can have.
    pub abilities: i32,
    pub value: i32,
    pub flags: i32,
}

pub trait Properties {
    fn get(&self, property: Property) -> Option<Reading>;
    fn set(&mut self, property: Property, value: i32, flags: i32) -> bool;
}

/// Windows keeps a value and its switch in one property.
pub struct Switched<P>(pub P);

/// For a switch, also its manual and its automatic position.
fn property_of(knob: Knob) -> (Property, Option<[i64; 2]>) {
    match knob {
        Knob::Focus => (Property::Focus, None),
        Knob::AutomaticFocus => (Property::Focus, Some([0, 1])),
        Knob::ExposureTime => (Property::Exposure, None),
        Knob::ExposureMode => (Property::Exposure, Some([1, 0])),
        Knob::Sharpness => (Property::Sharpness, None),
    }
}

impl<P: Properties> Panel for Switched<P> {
    fn read(&self, knob: Knob) -> Option<Position> {
        let (property, switch) = property_of(knob);
        let found = self.0.get(property).filter(|found| found.abilities != AUTOMATIC)?;
        Some(match switch {
            Some(positions) => {
                Position { range: 0..=1, step: 1, value: positions[usize::from(found.flags & AUTOMATIC != 0)] }
            }
            None => Position {
                range: found.least.into()..=found.most.into(),
                step: found.step.into(),
                value: found.value.into(),
            },
        })
    }

    fn write(&mut self, knob: Knob, value: i64) -> bool {
        match property_of(knob) {
            (property, Some([manual, _])) => {
                let flags = if value == manual { MANUAL } else { AUTOMATIC };
                self.0.get(property).is_some_and(|found| self.0.set(property, found.value, flags))
            }
            (property, None) => value.try_into().is_ok_and(|value| self.0.set(property, value, MANUAL)),
        }
    }
}

/// nokhwa keeps an error only as text, in the system's language, which ends with the error's number.
pub fn named(fault: Fault) -> Fault {
    let (Fault::Other { detail } | Fault::Unavailable { detail }) = &fault else { return fault };
    let known = [
        ("0x80070005", Fault::Refused),   // E_ACCESSDENIED
        ("0x80070020", Fault::Busy),      // ERROR_SHARING_VIOLATION
        ("0xC00D3704", Fault::Busy),      // MF_E_HW_MFT_FAILED_START_STREAMING
        ("0xC00D3EA3", Fault::Busy),      // MF_E_VIDEO_RECORDING_DEVICE_PREEMPTED
        ("0xC00D3EA2", Fault::Unplugged), // MF_E_VIDEO_RECORDING_DEVICE_INVALIDATED
    ];
    known.into_iter().find(|(number, _)| detail.contains(number)).map_or(fault, |(_, known)| known)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::camera::control::{Control, ControlState};
    use crate::camera::holds::Holds;

    /// Focus, exposure and sharpness.
    impl Properties for &mut [Reading; 3] {
        fn get(&self, property: Property) -> Option<Reading> {
            Some(self[property as usize])
        }

        /// As `IAMCameraControl::Set` is documented: the value is ignored in the automatic mode.
        fn set(&mut self, property: Property, value: i32, flags: i32) -> bool {
            let own = &mut self[property as usize];
            (own.value, own.flags) = (if flags == MANUAL { value } else { own.value }, flags);
            true
        }
    }

    #[test]
    fn a_lock_turns_the_automatic_mode_off_and_all_is_put_back() {
        let both = AUTOMATIC | MANUAL;
        let found = [
            Reading { least: 0, most: 250, step: 5, abilities: both, value: 30, flags: MANUAL },
            Reading { least: -11, most: -2, step: 1, abilities: both, value: -5, flags: AUTOMATIC },
            Reading { least: 0, most: 7, step: 1, abilities: AUTOMATIC, value: 3, flags: AUTOMATIC },
        ];
        let mut camera = found;
        let mut holds = Holds::new(Switched(&mut camera));
        assert_eq!(holds.states().iter().map(|state| state.locked).collect::<Vec<_>>(), [true, false]);
        holds.lock(Control::Focus, Some(63));
        holds.lock(Control::Exposure, Some(-7));
        let held = |control, range, value| ControlState { control, range, value, locked: true };
        assert_eq!(holds.states(), [held(Control::Focus, 0..=250, 60), held(Control::Exposure, -11..=-2, -7)]);
        drop(holds);
        assert_eq!(camera, found);
    }

    #[test]
    fn errors_are_told_by_their_numbers_in_any_language() {
        let other = |detail: &str| Fault::Other { detail: detail.to_owned() };
        assert_eq!(named(Fault::Unavailable { detail: "Отказано в доступе. (0x80070005)".into() }), Fault::Refused);
        assert_eq!(named(other("Could not capture frame: 0xC00D3704")), Fault::Busy);
        assert_eq!(named(other("0x80004005")), other("0x80004005"));
    }
}
