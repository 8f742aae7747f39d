//! The calls into Media Foundation.

use std::sync::Once;
use std::{ptr, slice};

use windows::Win32::Media::DirectShow::{
    CameraControl_Exposure, CameraControl_Focus, IAMCameraControl, IAMVideoProcAmp, VideoProcAmp_Sharpness,
};
use windows::Win32::Media::MediaFoundation::*;
use windows::Win32::System::Com::{COINIT_APARTMENTTHREADED, CoInitializeEx, CoTaskMemFree};
use windows::core::Interface;

use super::properties::{Properties, Property, Reading, Switched, named};
use crate::camera::control::{Control, ControlState};
use crate::camera::device::{Backend, CameraInfo, Device};
use crate::camera::fault::Fault;
use crate::camera::holds::Holds;
use crate::camera::mode::{Encoding, Mode};
use crate::camera::native::{self, Nokhwa};
use crate::camera::pixels::Packing;

pub struct MediaFoundation;

/// COM must be started on each thread. nokhwa starts it on whichever comes first, and stops both COM and Media
/// Foundation on whichever closes a camera, while the camera still needs them. Both count their starts, so ours remain.
fn start() {
    static STARTED: Once = Once::new();
    // SAFETY: neither takes a pointer. If one fails, so does nokhwa's next call, which tells why.
    unsafe {
        for _ in ["for nokhwa to undo", "to keep"] {
            CoInitializeEx(None, COINIT_APARTMENTTHREADED).ok().ok();
        }
        STARTED.call_once(|| drop(MFStartup(MF_VERSION, MFSTARTUP_NOSOCKET)));
    }
}

impl Backend for MediaFoundation {
    fn list(&self) -> Result<Vec<CameraInfo>, Fault> {
        start();
        Nokhwa.list().map_err(named)
    }

    fn modes(&self, index: u32) -> Result<Vec<Mode>, Fault> {
        start();
        let mut modes = Nokhwa.modes(index).map_err(named)?;
        // Such rows may run from the bottom, which would mirror the picture, and nokhwa does not tell.
        modes.retain(|mode| mode.encoding != Encoding::Bgr);
        Ok(modes)
    }

    fn open(&self, index: u32, mode: Mode) -> Result<Box<dyn Device>, Fault> {
        start();
        let mut camera = native::connect_in(index, mode).map_err(named)?;
        // Only the first frame starts the camera, and shows whether another program has it.
        camera.open_stream().and_then(|()| camera.frame_raw().map(drop)).map_err(|error| named(error.into()))?;
        let holds = Holds::new(Switched(Source(source_of(index))));
        Ok(Box::new(Open { holds, camera, packing: Packing::usual(mode.encoding) }))
    }
}

struct Open {
    // Put back before the camera is closed.
    holds: Holds<Switched<Source>>,
    camera: nokhwa::Camera,
    packing: Packing,
}

impl Device for Open {
    fn packing(&self) -> Packing {
        self.packing
    }

    fn next_buffer(&mut self) -> Result<Vec<u8>, Fault> {
        self.camera.frame_raw().map(Vec::from).map_err(|error| named(error.into()))
    }

    fn controls(&self) -> Vec<ControlState> {
        self.holds.states()
    }

    fn lock(&mut self, control: Control, value: Option<i64>) {
        self.holds.lock(control, value);
    }
}

/// In the order in which nokhwa numbers cameras.
fn source_of(index: u32) -> Option<IMFMediaSource> {
    let (mut wanted, mut list, mut count) = (None, ptr::null_mut(), 0);
    // SAFETY: Windows allocates a list of `count` references. Each is taken out of it, and then the list is freed.
    unsafe {
        MFCreateAttributes(&mut wanted, 1).ok()?;
        let wanted = wanted?;
        wanted.SetGUID(&MF_DEVSOURCE_ATTRIBUTE_SOURCE_TYPE, &MF_DEVSOURCE_ATTRIBUTE_SOURCE_TYPE_VIDCAP_GUID).ok()?;
        MFEnumDeviceSources(&wanted, &mut list, &mut count).ok().filter(|()| !list.is_null())?;
        let cameras: Vec<_> =
            slice::from_raw_parts_mut(list, count as usize).iter_mut().filter_map(Option::take).collect();
        CoTaskMemFree(Some(list.cast()));
        cameras.get(index as usize)?.ActivateObject().ok()
    }
}

/// It is never started. Without one the camera has no controls, and still gives video.
struct Source(Option<IMFMediaSource>);

impl Source {
    fn control<T: Interface>(&self) -> Option<T> {
        self.0.as_ref()?.cast().ok()
    }
}

/// Runs `$body` with the interface that holds the property, and its number there. The two have the same methods.
macro_rules! with_control {
    ($source:expr, $property:expr, |$control:ident, $id:ident| $body:expr) => {
        match $property {
            Property::Sharpness => {
                let $id = VideoProcAmp_Sharpness.0;
                $source.control::<IAMVideoProcAmp>().and_then(|$control| $body)
            }
            other => {
                let $id = if other == Property::Focus { CameraControl_Focus.0 } else { CameraControl_Exposure.0 };
                $source.control::<IAMCameraControl>().and_then(|$control| $body)
            }
        }
    };
}

impl Properties for Source {
    fn get(&self, property: Property) -> Option<Reading> {
        let (mut found, mut usual) = (Reading::default(), 0);
        let Reading { least, most, step, abilities, value, flags } = &mut found;
        // SAFETY: every pointer is to a live number.
        with_control!(self, property, |control, id| unsafe {
            control
                .GetRange(id, least, most, step, &mut usual, abilities)
                .and_then(|()| control.Get(id, value, flags))
                .ok()
        })?;
        Some(found)
    }

    fn set(&mut self, property: Property, value: i32, flags: i32) -> bool {
        // SAFETY: it takes no pointers.
        with_control!(self, property, |control, id| unsafe { control.Set(id, value, flags) }.ok()).is_some()
    }
}

impl Drop for Source {
    fn drop(&mut self) {
        // SAFETY: it is not used again. A source that is only released keeps the camera.
        self.0.iter().for_each(|source| drop(unsafe { source.Shutdown() }));
    }
}

#[cfg(test)]
mod tests {
    use windows::Win32::Foundation::E_ACCESSDENIED;

    use super::*;

    #[test]
    fn the_text_of_an_error_holds_its_number() {
        for (number, expected) in [
            (E_ACCESSDENIED, Fault::Refused),
            (MF_E_HW_MFT_FAILED_START_STREAMING, Fault::Busy),
            (MF_E_VIDEO_RECORDING_DEVICE_PREEMPTED, Fault::Busy),
            (MF_E_VIDEO_RECORDING_DEVICE_INVALIDATED, Fault::Unplugged),
        ] {
            let error = nokhwa::NokhwaError::ReadFrameError(windows::core::Error::from(number).to_string());
            assert_eq!(named(error.into()), expected);
        }
    }
}
