//! The system's cameras, through nokhwa.

use std::sync::mpsc;
use std::time::Duration;

use nokhwa::NokhwaError;
use nokhwa::utils::{
    ApiBackend, CameraFormat, CameraIndex, ControlValueDescription, ControlValueSetter, FrameFormat,
    KnownCameraControl, RequestedFormat, RequestedFormatType,
};

use super::control::{Control, ControlState};
use super::device::{Backend, CameraInfo, Device};
use super::fault::Fault;
use super::holds::{Holds, Knob, Panel, Position};
use super::mode::{Encoding, Mode};
use super::pixels::Packing;

const FORMATS: [(FrameFormat, Encoding); 6] = [
    (FrameFormat::YUYV, Encoding::Yuyv),
    (FrameFormat::MJPEG, Encoding::Mjpeg),
    (FrameFormat::NV12, Encoding::Nv12),
    (FrameFormat::GRAY, Encoding::Grey),
    (FrameFormat::RAWRGB, Encoding::Rgb),
    (FrameFormat::RAWBGR, Encoding::Bgr),
];
/// On macOS nokhwa lists the modes in every format but the one asked for, so one that no camera there has gives them
/// all. The system converts any of them to YUYV.
const FORMATS_OF_MACOS: [(FrameFormat, Encoding); 1] = [(FrameFormat::RAWBGR, Encoding::Yuyv)];
/// How long the user has to answer the system's question about camera access.
const PERMISSION_WAIT: Duration = Duration::from_secs(60);

/// nokhwa says which step failed, and gives the system's reason only as text to show.
impl From<NokhwaError> for Fault {
    fn from(error: NokhwaError) -> Self {
        let detail = error.to_string();
        match error {
            NokhwaError::OpenDeviceError(..) => Self::Unavailable { detail },
            _ => Self::Other { detail },
        }
    }
}

pub(super) struct Nokhwa;

impl Backend for Nokhwa {
    fn list(&self) -> Result<Vec<CameraInfo>, Fault> {
        ask_permission()?;
        let found = nokhwa::query(ApiBackend::Auto)?;
        let named = found.iter().zip(0..).map(|(camera, place)| CameraInfo {
            index: camera.index().as_index().unwrap_or(place),
            name: camera.human_name().trim().to_owned(),
        });
        let mut all: Vec<_> = named.collect();
        all.sort_by_key(|camera| camera.index);
        Ok(all)
    }

    fn modes(&self, index: u32) -> Result<Vec<Mode>, Fault> {
        let mut camera = connect(index, RequestedFormatType::None)?;
        // Each format is asked for by name, because on Windows nokhwa's own list ends after two.
        let asked = if cfg!(target_os = "macos") { &FORMATS_OF_MACOS[..] } else { &FORMATS };
        let mut modes = Vec::new();
        for &(format, encoding) in asked {
            for (size, rates) in camera.compatible_list_by_resolution(format)? {
                let (width, height) = (size.width(), size.height());
                modes.extend(rates.into_iter().map(|rate| Mode { width, height, rate, encoding }));
            }
        }
        Ok(modes)
    }

    fn open(&self, index: u32, mode: Mode) -> Result<Box<dyn Device>, Fault> {
        let mut camera = connect_in(index, mode)?;
        camera.open_stream()?;
        Ok(Box::new(Open { holds: Holds::new(camera), packing: Packing::usual(mode.encoding) }))
    }
}

/// The camera, not yet streaming. A camera that is in `mode` already is left as it is.
pub(super) fn connect_in(index: u32, mode: Mode) -> Result<nokhwa::Camera, Fault> {
    let (format, _) = FORMATS.into_iter().find(|(_, known)| *known == mode.encoding).ok_or(Fault::Unsupported)?;
    connect(index, RequestedFormatType::Exact(CameraFormat::new_from(mode.width, mode.height, format, mode.rate)))
}

fn connect(index: u32, request: RequestedFormatType) -> Result<nokhwa::Camera, Fault> {
    let formats = FORMATS.map(|(format, _)| format);
    Ok(nokhwa::Camera::new(CameraIndex::Index(index), RequestedFormat::with_formats(request, &formats))?)
}

/// macOS asks the user once; elsewhere access is always granted here and refused on opening.
fn ask_permission() -> Result<(), Fault> {
    if nokhwa::nokhwa_check() {
        return Ok(());
    }
    let (answer, answered) = mpsc::channel();
    nokhwa::nokhwa_initialize(move |granted| answer.send(granted).unwrap_or_default());
    if answered.recv_timeout(PERMISSION_WAIT) == Ok(true) { Ok(()) } else { Err(Fault::Refused) }
}

/// nokhwa has no name for the switches of automatic focus and exposure, so only sharpening can be held through it.
impl Panel for nokhwa::Camera {
    fn read(&self, knob: Knob) -> Option<Position> {
        let found = (knob == Knob::Sharpness).then(|| self.camera_control(KnownCameraControl::Sharpness))?.ok()?;
        let &ControlValueDescription::IntegerRange { min, max, step, value, .. } = found.description() else {
            return None;
        };
        Some(Position { range: min..=max, step, value })
    }

    fn write(&mut self, knob: Knob, value: i64) -> bool {
        knob == Knob::Sharpness
            && self.set_camera_control(KnownCameraControl::Sharpness, ControlValueSetter::Integer(value)).is_ok()
    }
}

struct Open {
    holds: Holds<nokhwa::Camera>,
    packing: Packing,
}

impl Device for Open {
    fn packing(&self) -> Packing {
        self.packing
    }

    fn next_buffer(&mut self) -> Result<Vec<u8>, Fault> {
        // On macOS only `frame` empties nokhwa's queue. With `frame_raw` the video would lag, and fill the memory.
        Ok(self.holds.panel.frame()?.buffer().to_vec())
    }

    fn controls(&self) -> Vec<ControlState> {
        self.holds.states()
    }

    fn lock(&mut self, control: Control, value: Option<i64>) {
        self.holds.lock(control, value);
    }
}
