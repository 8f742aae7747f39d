//! The modes that a Video4Linux device lists, and setting one.

use std::io;

use v4l::format::{Colorspace, Quantization};
use v4l::frameinterval::FrameIntervalEnum;
use v4l::framesize::FrameSizeEnum;
use v4l::video::Capture;
use v4l::video::capture::Parameters;
use v4l::{Device, Format, FourCC, Fraction};

use crate::camera::fault::Fault;
use crate::camera::mode::{Encoding, Mode, USEFUL_RATE};
use crate::camera::pixels::{Packing, Range};

const CODES: [(&[u8; 4], Encoding); 10] = [
    (b"YUYV", Encoding::Yuyv),
    (b"UYVY", Encoding::Uyvy),
    (b"NV12", Encoding::Nv12),
    (b"YU12", Encoding::Yu12),
    (b"GREY", Encoding::Grey),
    // nokhwa's spelling.
    (b"GRAY", Encoding::Grey),
    (b"RGB3", Encoding::Rgb),
    (b"BGR3", Encoding::Bgr),
    (b"MJPG", Encoding::Mjpeg),
    (b"JPEG", Encoding::Mjpeg),
];
/// What is offered, beside its largest size, of a device that takes any size within a range.
const USUAL_SIZES: [(u32, u32); 4] = [(640, 480), (1280, 720), (1920, 1080), (3840, 2160)];

pub fn offered(device: &Device) -> io::Result<Vec<Mode>> {
    let mut modes = Vec::new();
    for (code, encoding) in codes(device)? {
        for (width, height) in sizes(device, code) {
            let rates = intervals(device, code, width, height).into_iter().map(rate);
            modes.extend(rates.map(|rate| Mode { width, height, rate, encoding }));
        }
    }
    Ok(modes)
}

/// Puts the device in `mode`, whatever it was left in.
pub fn set(device: &Device, mode: Mode) -> Result<Packing, Fault> {
    let Mode { width, height, .. } = mode;
    let is_listed = |&(code, encoding): &(FourCC, Encoding)| {
        encoding == mode.encoding && sizes(device, code).contains(&(width, height))
    };
    let (code, _) = codes(device)?.into_iter().find(is_listed).ok_or(Fault::Unsupported)?;
    let format = device.set_format(&Format::new(width, height, code))?;
    // A driver answers a format that it cannot give with another, and no error.
    if (format.width, format.height, format.fourcc) != (width, height, code) {
        return Err(Fault::Unsupported);
    }
    // Always after the size, which resets the rate. Of 30 and 29.97, the whole rate is taken.
    let same_rate = intervals(device, code, width, height).into_iter().filter(|&interval| rate(interval) == mode.rate);
    if let Some(interval) = same_rate.min_by_key(|interval| interval.numerator) {
        // A device with one fixed rate refuses the request, and streams all the same.
        device.set_params(&Parameters::new(interval)).ok();
    }
    Ok(Packing { stride: Some(format.stride as usize), range: range(&format, mode.encoding) })
}

/// `V4L2_MAP_QUANTIZATION_DEFAULT` in Linux's `videodev2.h`. JPEG frames are always full range (ITU-T T.871).
fn range(format: &Format, encoding: Encoding) -> Range {
    match (format.quantization, format.colorspace) {
        _ if encoding == Encoding::Mjpeg => Range::Full,
        (Quantization::LimitedRange, _) => Range::Limited,
        (Quantization::FullRange, _) | (Quantization::Default, Colorspace::JPEG) => Range::Full,
        (Quantization::Default, _) => Packing::usual(encoding).range,
    }
}

fn codes(device: &Device) -> io::Result<Vec<(FourCC, Encoding)>> {
    let known = |code: FourCC| CODES.iter().find(|(known, _)| **known == code.repr).map(|found| (code, found.1));
    Ok(device.enum_formats()?.into_iter().filter_map(|format| known(format.fourcc)).collect())
}

/// A device that lists none is taken at the size that it has.
fn sizes(device: &Device, code: FourCC) -> Vec<(u32, u32)> {
    let Ok(listed) = device.enum_framesizes(code) else {
        return device.format().iter().map(|format| (format.width, format.height)).collect();
    };
    let each = |size: FrameSizeEnum| match size {
        FrameSizeEnum::Discrete(size) => vec![(size.width, size.height)],
        FrameSizeEnum::Stepwise(any) => {
            let takes = |side: u32, least: u32, most: u32, step: u32| {
                (least..=most).contains(&side) && (side - least).is_multiple_of(step.max(1))
            };
            let usual = USUAL_SIZES.into_iter().filter(|&(width, height)| {
                takes(width, any.min_width, any.max_width, any.step_width)
                    && takes(height, any.min_height, any.max_height, any.step_height)
            });
            usual.chain([(any.max_width, any.max_height)]).collect()
        }
    };
    listed.into_iter().flat_map(|listed| each(listed.size)).collect()
}

/// Seconds from one frame to the next. A device that lists none is asked for the usual rate.
fn intervals(device: &Device, code: FourCC, width: u32, height: u32) -> Vec<Fraction> {
    let usual = Fraction::new(1, USEFUL_RATE);
    let Ok(listed) = device.enum_frameintervals(code, width, height) else { return vec![usual] };
    let each = |interval: FrameIntervalEnum| match interval {
        FrameIntervalEnum::Discrete(interval) => vec![interval],
        FrameIntervalEnum::Stepwise(any) => {
            let takes_usual = (rate(any.max)..=rate(any.min)).contains(&USEFUL_RATE);
            [any.min, any.max].into_iter().chain(takes_usual.then_some(usual)).collect()
        }
    };
    listed.into_iter().flat_map(|listed| each(listed.interval)).collect()
}

/// To the nearest whole frame a second, and at least one.
fn rate(interval: Fraction) -> u32 {
    ((f64::from(interval.denominator) / f64::from(interval.numerator.max(1))).round() as u32).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fractional_rate_is_rounded() {
        for (seconds, frames, expected) in
            [(1, 30, 30), (1001, 30_000, 30), (2, 15, 8), (333_333, 10_000_000, 30), (4, 1, 1)]
        {
            assert_eq!(rate(Fraction::new(seconds, frames)), expected, "{seconds}/{frames}");
        }
    }
}
