//! Cameras on Linux: nokhwa, with the mode set beneath it through Video4Linux.
//!
//! nokhwa misreports fractional rates, skips setting a rate that a change of size has reset, and passes on neither the
//! row stride, the range of levels nor an error's number. It then streams the mode that it finds set. It refuses some
//! outright, such as 29.97 frames a second and grey video, and those are streamed from Video4Linux too.

mod modes;

use std::io;
use std::time::Duration;

use v4l::buffer::{Flags, Type};
use v4l::control::{Description, Value};
use v4l::io::traits::{CaptureStream, Stream};
use v4l::prelude::MmapStream;
use v4l::v4l_sys as sys;

use super::control::{Control, ControlState};
use super::device::{Backend, CameraInfo, Device};
use super::fault::Fault;
use super::holds::{Holds, Knob, Panel, Position};
use super::mode::Mode;
use super::native::{self, Nokhwa};
use super::pixels::Packing;
use crate::failure::catch_panic;

/// A mode that sends nothing for this long is passed over. It is within the capture thread's own limit.
const FIRST_FRAME_WAIT: Duration = Duration::from_secs(6);

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.raw_os_error() {
            Some(libc::EBUSY) => Self::Busy,
            Some(libc::EACCES | libc::EPERM) => Self::Refused,
            Some(libc::ENODEV | libc::ENOENT | libc::ENXIO) => Self::Unplugged,
            Some(libc::ENOSPC) => Self::NoBandwidth,
            _ => Self::Other { detail: error.to_string() },
        }
    }
}

pub(super) struct Linux;

impl Backend for Linux {
    fn list(&self) -> Result<Vec<CameraInfo>, Fault> {
        let mut all = Nokhwa.list()?;
        all.dedup_by(|later, earlier| later.name == earlier.name && is_secondary_node(later.index));
        Ok(all)
    }

    fn modes(&self, index: u32) -> Result<Vec<Mode>, Fault> {
        Ok(modes::offered(&v4l::Device::new(index as usize)?)?)
    }

    fn open(&self, index: u32, mode: Mode) -> Result<Box<dyn Device>, Fault> {
        let node = v4l::Device::new(index as usize)?;
        let packing = modes::set(&node, mode)?;
        // Only starting it shows whether a mode streams, and nokhwa would wait for ever on one that stays silent.
        let trial = started(&node)?;
        let frames = match native::connect_in(index, mode) {
            Ok(mut camera) => {
                drop(trial);
                camera.open_stream()?;
                Frames::Nokhwa(camera)
            }
            Err(_) => Frames::Direct(trial),
        };
        // The v4l crate panics on a control of a type that it does not know. Video does not need the controls.
        let described = catch_panic(|| node.query_controls().unwrap_or_default()).unwrap_or_default();
        Ok(Box::new(Open { holds: Holds::new(Node { node, described }), frames, packing }))
    }
}

/// Linux gives each USB webcam a second node of the same name, which carries metadata and no picture.
fn is_secondary_node(index: u32) -> bool {
    std::fs::read_to_string(format!("/sys/class/video4linux/video{index}/index")).is_ok_and(|place| place.trim() != "0")
}

/// A stream whose first frame is waiting.
fn started(node: &v4l::Device) -> Result<MmapStream<'static>, Fault> {
    let mut stream = MmapStream::new(node, Type::VideoCapture)?;
    // The stream queues buffer 0 itself when it is asked for a frame, and does not say how many others it has.
    for buffer in 1..sys::VIDEO_MAX_FRAME as usize {
        if CaptureStream::queue(&mut stream, buffer).is_err() {
            break;
        }
    }
    stream.start()?;
    match node.handle().poll(libc::POLLIN, FIRST_FRAME_WAIT.as_millis() as i32) {
        Ok(0) => Err(Fault::Stalled { seconds: FIRST_FRAME_WAIT.as_secs() }),
        Err(error) if error.kind() != io::ErrorKind::Interrupted => Err(error.into()),
        _ => Ok(stream),
    }
}

enum Frames {
    Nokhwa(nokhwa::Camera),
    Direct(MmapStream<'static>),
}

struct Open {
    holds: Holds<Node>,
    frames: Frames,
    packing: Packing,
}

impl Device for Open {
    fn packing(&self) -> Packing {
        self.packing
    }

    fn next_buffer(&mut self) -> Result<Vec<u8>, Fault> {
        match &mut self.frames {
            Frames::Nokhwa(camera) => camera.frame_raw().map(Vec::from).map_err(|error| {
                // nokhwa has lost the error's number. A device that is gone gives it again.
                self.holds.panel.node.query_caps().map_or_else(Fault::from, |_| error.into())
            }),
            Frames::Direct(stream) => {
                let (buffer, facts) = CaptureStream::next(stream)?;
                let used = if facts.flags.contains(Flags::ERROR) { 0 } else { facts.bytesused as usize };
                Ok(buffer[..used.min(buffer.len())].to_vec())
            }
        }
    }

    fn controls(&self) -> Vec<ControlState> {
        self.holds.states()
    }

    fn lock(&mut self, control: Control, value: Option<i64>) {
        self.holds.lock(control, value);
    }
}

struct Node {
    node: v4l::Device,
    described: Vec<Description>,
}

fn id(knob: Knob) -> u32 {
    match knob {
        Knob::Focus => sys::V4L2_CID_FOCUS_ABSOLUTE,
        Knob::AutomaticFocus => sys::V4L2_CID_FOCUS_AUTO,
        Knob::ExposureTime => sys::V4L2_CID_EXPOSURE_ABSOLUTE,
        Knob::ExposureMode => sys::V4L2_CID_EXPOSURE_AUTO,
        Knob::Sharpness => sys::V4L2_CID_SHARPNESS,
    }
}

impl Panel for Node {
    fn read(&self, knob: Knob) -> Option<Position> {
        let found = self.described.iter().find(|control| control.id == id(knob))?;
        let value = match self.node.control(found.id).ok()?.value {
            Value::Integer(value) => value,
            Value::Boolean(on) => on.into(),
            _ => return None,
        };
        Some(Position { range: found.minimum..=found.maximum, step: found.step.try_into().ok()?, value })
    }

    fn write(&mut self, knob: Knob, value: i64) -> bool {
        self.node.set_control(v4l::Control { id: id(knob), value: Value::Integer(value) }).is_ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The numbers are those of Linux's `errno-base.h` and `errno.h`.
    #[test]
    fn driver_errors_are_told_apart() {
        let protocol = Fault::Other { detail: io::Error::from_raw_os_error(71).to_string() };
        for (number, expected) in
            [(16, Fault::Busy), (13, Fault::Refused), (19, Fault::Unplugged), (28, Fault::NoBandwidth), (71, protocol)]
        {
            assert_eq!(Fault::from(io::Error::from_raw_os_error(number)), expected, "{number}");
        }
    }
}
