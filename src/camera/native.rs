//! The system's cameras, through nokhwa.

use std::sync::mpsc;
use std::time::Duration;

use nokhwa::NokhwaError;
use nokhwa::utils::{
    ApiBackend, CameraControl, CameraFormat, CameraIndex, ControlValueDescription, ControlValueSetter, FrameFormat,
    KnownCameraControl, RequestedFormat, RequestedFormatType,
};

use super::control::{Control, ControlState};
use super::device::{Backend, CameraInfo, Device};
use super::fault::Fault;
use super::mode::{Encoding, Mode};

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

impl From<NokhwaError> for Fault {
    fn from(error: NokhwaError) -> Self {
        Self::from_driver(&error.to_string())
    }
}

pub(super) struct Native;

impl Backend for Native {
    fn list(&self) -> Result<Vec<CameraInfo>, Fault> {
        ask_permission()?;
        let found = nokhwa::query(ApiBackend::Auto)?;
        let named = found.iter().zip(0..).map(|(camera, place)| CameraInfo {
            index: camera.index().as_index().unwrap_or(place),
            name: camera.human_name().trim().to_owned(),
        });
        let mut all: Vec<_> = named.collect();
        all.sort_by_key(|camera| camera.index);
        all.dedup_by(|later, earlier| later.name == earlier.name && is_secondary_node(later.index));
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
        let (format, _) = FORMATS.into_iter().find(|(_, known)| *known == mode.encoding).ok_or(Fault::Unsupported)?;
        let exact = CameraFormat::new_from(mode.width, mode.height, format, mode.rate);
        let mut camera = connect(index, RequestedFormatType::Exact(exact))?;
        camera.open_stream()?;
        Ok(Box::new(Open { camera, as_found: Vec::new() }))
    }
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

/// Linux gives each USB webcam a second node of the same name, which carries metadata and no picture.
fn is_secondary_node(index: u32) -> bool {
    cfg!(target_os = "linux")
        && std::fs::read_to_string(format!("/sys/class/video4linux/video{index}/index"))
            .is_ok_and(|place| place.trim() != "0")
}

/// The Video4Linux ids behind a control. nokhwa's named controls map to other ids than webcams use.
struct Ids {
    value: KnownCameraControl,
    /// The control that turns the automatic mode off, and the setting that does so.
    switch: Option<(KnownCameraControl, ControlValueSetter)>,
}

fn ids(control: Control) -> Ids {
    use KnownCameraControl::{Other, Sharpness};
    match control {
        Control::Focus => {
            Ids { value: Other(0x9a_090a), switch: Some((Other(0x9a_090c), ControlValueSetter::Boolean(false))) }
        }
        Control::Exposure => {
            Ids { value: Other(0x9a_0902), switch: Some((Other(0x9a_0901), ControlValueSetter::Integer(1))) }
        }
        Control::Sharpening => Ids { value: Sharpness, switch: None },
    }
}

struct Open {
    camera: nokhwa::Camera,
    /// Settings outlive the program that made them, so each is put back: a video call should not inherit our focus.
    as_found: Vec<(KnownCameraControl, ControlValueSetter)>,
}

impl Open {
    fn change(&mut self, id: KnownCameraControl, value: ControlValueSetter) {
        let Ok(before) = self.camera.camera_control(id) else { return };
        if self.camera.set_camera_control(id, value).is_ok() && !self.is_changed(id) {
            self.as_found.push((id, before.value()));
        }
    }

    fn restore(&mut self, id: KnownCameraControl) {
        if let Some(place) = self.as_found.iter().position(|(changed, _)| *changed == id) {
            let (_, value) = self.as_found.remove(place);
            self.camera.set_camera_control(id, value).ok();
        }
    }

    fn is_changed(&self, id: KnownCameraControl) -> bool {
        self.as_found.iter().any(|(changed, _)| *changed == id)
    }

    fn state(&self, control: Control, all: &[CameraControl]) -> Option<ControlState> {
        let find = |id| all.iter().find(|found| found.control() == id);
        let ids = ids(control);
        let &ControlValueDescription::IntegerRange { min, max, value, .. } = find(ids.value)?.description() else {
            return None;
        };
        let locked = match ids.switch {
            Some((switch, manual)) => find(switch)?.value() == manual,
            None => self.is_changed(ids.value),
        };
        (min < max).then_some(ControlState { control, range: min..=max, value, locked })
    }
}

impl Device for Open {
    fn next_buffer(&mut self) -> Result<Vec<u8>, Fault> {
        Ok(self.camera.frame_raw()?.into_owned())
    }

    fn controls(&self) -> Vec<ControlState> {
        let all = self.camera.camera_controls().unwrap_or_default();
        Control::ALL.into_iter().filter_map(|control| self.state(control, &all)).collect()
    }

    fn lock(&mut self, control: Control, value: Option<i64>) {
        let ids = ids(control);
        let Some(value) = value else {
            // The value first: a camera refuses it once the automatic mode is back.
            self.restore(ids.value);
            ids.switch.into_iter().for_each(|(switch, _)| self.restore(switch));
            return;
        };
        let Ok(found) = self.camera.camera_control(ids.value) else { return };
        let &ControlValueDescription::IntegerRange { min, max, step, .. } = found.description() else { return };
        ids.switch.into_iter().for_each(|(switch, manual)| self.change(switch, manual));
        let value = value.min(max).max(min);
        self.change(ids.value, ControlValueSetter::Integer(value - (value - min) % step.max(1)));
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        Control::ALL.into_iter().for_each(|control| self.lock(control, None));
    }
}
