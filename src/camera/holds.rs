//! Holding a camera's controls still, and putting them back.

use std::ops::RangeInclusive;

use super::control::{Control, ControlState};

/// One setting of the driver. A [`Control`] is a value and, for most, a switch that turns the automatic mode off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Knob {
    Focus,
    AutomaticFocus,
    ExposureTime,
    ExposureMode,
    Sharpness,
}

pub(super) struct Position {
    pub range: RangeInclusive<i64>,
    pub step: i64,
    pub value: i64,
}

pub(super) trait Panel {
    /// `None` if the camera has no such setting.
    fn read(&self, knob: Knob) -> Option<Position>;
    /// Whether the camera took the value.
    fn write(&mut self, knob: Knob, value: i64) -> bool;
}

/// The value's knob, and the switch with its manual position as Video4Linux numbers it.
fn knobs(control: Control) -> (Knob, Option<(Knob, i64)>) {
    match control {
        Control::Focus => (Knob::Focus, Some((Knob::AutomaticFocus, 0))),
        Control::Exposure => (Knob::ExposureTime, Some((Knob::ExposureMode, 1))),
        Control::Sharpening => (Knob::Sharpness, None),
    }
}

/// Settings outlive the program that made them, so each is put back: a video call should not inherit our focus.
pub(super) struct Holds<P: Panel> {
    pub panel: P,
    as_found: Vec<(Knob, i64)>,
}

impl<P: Panel> Holds<P> {
    pub fn new(panel: P) -> Self {
        Self { panel, as_found: Vec::new() }
    }

    pub fn states(&self) -> Vec<ControlState> {
        Control::ALL.into_iter().filter_map(|control| self.state(control)).collect()
    }

    pub fn lock(&mut self, control: Control, value: Option<i64>) {
        let (knob, switch) = knobs(control);
        let Some(value) = value else {
            // The value first: a camera refuses it once the automatic mode is back.
            self.restore(knob);
            switch.into_iter().for_each(|(switch, _)| self.restore(switch));
            return;
        };
        let Some(Position { range, step, .. }) = self.panel.read(knob) else { return };
        switch.into_iter().for_each(|(switch, manual)| self.change(switch, manual));
        let value = value.min(*range.end()).max(*range.start());
        self.change(knob, value - (value - range.start()) % step.max(1));
    }

    fn state(&self, control: Control) -> Option<ControlState> {
        let (knob, switch) = knobs(control);
        let Position { range, value, .. } = self.panel.read(knob)?;
        let locked = match switch {
            Some((switch, manual)) => self.panel.read(switch)?.value == manual,
            None => self.is_changed(knob),
        };
        (range.start() < range.end()).then_some(ControlState { control, range, value, locked })
    }

    fn change(&mut self, knob: Knob, value: i64) {
        let Some(before) = self.panel.read(knob) else { return };
        if self.panel.write(knob, value) && !self.is_changed(knob) {
            self.as_found.push((knob, before.value));
        }
    }

    fn restore(&mut self, knob: Knob) {
        if let Some(place) = self.as_found.iter().position(|(changed, _)| *changed == knob) {
            let (_, value) = self.as_found.remove(place);
            self.panel.write(knob, value);
        }
    }

    fn is_changed(&self, knob: Knob) -> bool {
        self.as_found.iter().any(|(changed, _)| *changed == knob)
    }
}

impl<P: Panel> Drop for Holds<P> {
    fn drop(&mut self) {
        Control::ALL.into_iter().for_each(|control| self.lock(control, None));
    }
}
