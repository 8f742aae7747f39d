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
        let offered = connect(index, RequestedFormatType::None)?.compatible_camera_formats()?;
        let mode = |format: &CameraFormat| {
            let (_, encoding) = FORMATS.into_iter().find(|(known, _)| *known == format.format())?;
            Some(Mode { width: format.width(), height: format.height(), rate: format.frame_rate(), encoding })
        };
        Ok(offered.iter().filter_map(mode).collect())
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
        Ok(self.holds.panel.frame_raw()?.into_owned())
    }

    fn controls(&self) -> Vec<ControlState> {
        self.holds.states()
    }

    fn lock(&mut self, control: Control, value: Option<i64>) {
        self.holds.lock(control, value);
    }
}
