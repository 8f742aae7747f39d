//! A camera for tests, which shows what it is told to and fails on demand.

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use super::capture::Cameras;
use super::control::{Control, ControlState, Locks};
use super::device::{Backend, CameraInfo, Device};
use super::fault::Fault;
use super::mode::{Encoding, Mode};
use super::pixels::Packing;
use super::watched::Watched;
use crate::imaging::GreyImage;

pub const NAME: &str = "Simulated camera";

/// Camera 0. Clones are the same camera.
#[derive(Clone)]
pub struct Simulated {
    mode: Mode,
    state: Arc<Watched<State>>,
}

#[derive(Default)]
struct State {
    /// The last one repeats. With none the camera stalls.
    buffers: VecDeque<Arc<[u8]>>,
    looping: bool,
    interval: Duration,
    fault: Option<Fault>,
    locks: Locks,
    open: bool,
    delivered: u64,
}

impl Simulated {
    /// Gives these frames, all of one size, in turn and then the last for ever, at about 50 a second.
    pub fn showing(frames: &[GreyImage]) -> Self {
        let (width, height) = frames.first().map_or((2, 2), |frame| (frame.width() as u32, frame.height() as u32));
        let camera = Self::in_mode(Mode { width, height, rate: 30, encoding: Encoding::Grey });
        camera.show(frames);
        camera
    }

    pub(super) fn in_mode(mode: Mode) -> Self {
        let camera = Self { mode, state: Arc::default() };
        camera.state.change(|state| state.interval = Duration::from_millis(20));
        camera
    }

    /// Goes round its frames, one each `interval`.
    pub(super) fn looping(self, interval: Duration) -> Self {
        self.state.change(|state| (state.looping, state.interval) = (true, interval));
        self
    }

    pub fn cameras(&self) -> Cameras {
        self.cameras_with_frame_wait(Duration::from_secs(60))
    }

    pub(super) fn cameras_with_frame_wait(&self, frame_wait: Duration) -> Cameras {
        Cameras::with_backend(Arc::new(self.clone()), frame_wait)
    }

    pub fn show(&self, frames: &[GreyImage]) {
        self.send(frames.iter().map(GreyImage::pixels));
    }

    pub(super) fn send<'a>(&self, buffers: impl IntoIterator<Item = &'a [u8]>) {
        self.state.change(|state| state.buffers = buffers.into_iter().map(Arc::from).collect());
    }

    /// Fails in this way from now on, or works again with `None`.
    pub fn fail(&self, fault: Option<Fault>) {
        self.state.change(|state| state.fault = fault);
    }

    pub fn is_open(&self) -> bool {
        self.state.lock().open
    }

    pub fn locks(&self) -> Locks {
        self.state.lock().locks
    }

    pub fn delivered(&self) -> u64 {
        self.state.lock().delivered
    }
}

impl Backend for Simulated {
    fn list(&self) -> Result<Vec<CameraInfo>, Fault> {
        let absent = matches!(self.state.lock().fault, Some(Fault::Unplugged | Fault::NoCamera));
        Ok(if absent { Vec::new() } else { vec![CameraInfo { index: 0, name: NAME.into() }] })
    }

    fn modes(&self, _: u32) -> Result<Vec<Mode>, Fault> {
        Ok(vec![self.mode])
    }

    fn open(&self, _: u32, _: Mode) -> Result<Box<dyn Device>, Fault> {
        let mut state = self.state.lock();
        if let Some(fault) = state.fault.clone().or(state.open.then_some(Fault::Busy)) {
            return Err(fault);
        }
        state.open = true;
        Ok(Box::new(Open(Arc::clone(&self.state))))
    }
}

struct Open(Arc<Watched<State>>);

impl Device for Open {
    fn packing(&self) -> Packing {
        Packing::default()
    }

    fn next_buffer(&mut self) -> Result<Vec<u8>, Fault> {
        let interval = self.0.lock().interval;
        thread::sleep(interval);
        let mut state = self.0.wait(Duration::MAX, |state| state.fault.is_some() || !state.buffers.is_empty());
        if let Some(fault) = &state.fault {
            return Err(fault.clone());
        }
        let buffer = state.buffers.pop_front().unwrap_or_default();
        if state.looping || state.buffers.is_empty() {
            state.buffers.push_back(Arc::clone(&buffer));
        }
        state.delivered += 1;
        Ok(buffer.to_vec())
    }

    fn controls(&self) -> Vec<ControlState> {
        let locks = self.0.lock().locks;
        let state = |control| {
            let held = locks.get(control);
            ControlState { control, range: 0..=250, value: held.unwrap_or(100), locked: held.is_some() }
        };
        [Control::Focus, Control::Exposure].map(state).into()
    }

    fn lock(&mut self, control: Control, value: Option<i64>) {
        *self.0.lock().locks.get_mut(control) = value;
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        self.0.change(|state| (state.open, state.locks) = (false, Locks::default()));
    }
}
