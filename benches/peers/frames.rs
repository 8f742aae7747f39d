//! Camera frames of symbols that Zint drew, and the time that zxing-cpp takes to read them.

use std::path::{Path, PathBuf};
use std::process::Command;

use image::{GrayImage, imageops};

use crate::measure::{program, python};

pub const PDF417: (&str, &str) = ("PDF417", "PN-004217;Hex bolt M4x10;L2612-07");
pub const CODE39: (&str, &str) = ("CODE39", "PN-004217");

/// Soft, noisy and turned by 4 degrees, at 5 pixels a module. With no symbol, it is paper alone.
pub fn frame(folder: &Path, symbol: Option<(&str, &str)>, (width, height): (u32, u32)) -> PathBuf {
    let artwork = symbol.map_or(GrayImage::new(0, 0), |(kind, data)| {
        program(folder, "zint", &["-b", kind, "-d", data, "--notext", "--scale=2.5", "-o", "zint.png"]);
        image::open(folder.join("zint.png")).unwrap().into_luma8()
    });
    let (sin, cos) = 4_f32.to_radians().sin_cos();
    let sharp = GrayImage::from_fn(width, height, |x, y| {
        let (x, y) = (x as f32 - width as f32 / 2.0, y as f32 - height as f32 / 2.0);
        let (from_x, from_y) =
            (x * cos + y * sin + artwork.width() as f32 / 2.0, y * cos - x * sin + artwork.height() as f32 / 2.0);
        imageops::interpolate_bilinear(&artwork, from_x, from_y).unwrap_or([255].into())
    });
    let (mut soft, mut random) = (imageops::blur(&sharp, 0.7), fastrand::Rng::with_seed(1));
    soft.iter_mut().for_each(|value| *value = (45 + u32::from(*value) * 175 / 255) as u8 + random.u8(..6));
    let path = folder.join("frame.png");
    soft.save(&path).unwrap();
    path
}

/// CPU seconds for a picture in memory, with the same two symbologies sought. It must find `symbols`.
pub fn zxing_seconds(frame: &Path, symbols: usize) -> f64 {
    let read = "zxingcpp.read_barcodes(frame, formats=(zxingcpp.PDF417, zxingcpp.Code39))";
    let setup = format!(
        "import zxingcpp, numpy, PIL.Image; frame = numpy.array(PIL.Image.open({frame:?})); assert len({read}) == {symbols}"
    );
    let timeit = ["-m", "timeit", "--process", "--unit=sec", "--number=5", "--repeat=7", "--setup", &setup, read];
    let output = Command::new(python()).args(timeit).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let seconds = printed.split_once(": ").and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
    seconds.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}
