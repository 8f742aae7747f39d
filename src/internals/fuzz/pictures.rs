//! Pictures for the reader and the grader. Random pixels hold no symbol, so most inputs describe a damaged print.

use super::Choices;
use crate::geometry::Point;
use crate::grade::{Settings, Tone};
use crate::imaging::{GreyImage, Picture};
use crate::job::verify::verify_picture;
use crate::scan::{ScanOptions, Scanner};
use crate::symbology::{Options, Payload, Symbology, encode};
use crate::testing::{Shot, artwork};

pub fn read_and_grade(bytes: &[u8]) {
    let mut choices = Choices(bytes);
    let (kind, tone) = (choices.below(4), choices.one_of([Tone::Srgb, Tone::Linear]));
    let (image, printed) = match kind {
        0 => (raw_pixels(&mut choices), None),
        1 => (print(&mut choices, Symbology::Code39).0, None),
        _ => {
            let (image, data) = print(&mut choices, Symbology::Pdf417);
            (image, Some(data))
        }
    };
    let (picture, settings) = (Picture::from_grey(image).into(), Settings { tone, ..Settings::default() });
    let verified = verify_picture(&mut Scanner::new(ScanOptions::default()), picture, &settings);
    verified.json(&crate::imaging::PictureName::whole("input"), true);
    // Blots can turn one Code 39 character into another, but not one PDF417 symbol into another.
    for symbol in verified.symbols.iter().filter(|symbol| symbol.found.decoded.symbology == Symbology::Pdf417) {
        assert!(printed.as_ref().is_none_or(|data| symbol.found.decoded.bytes == *data), "a wrong read");
    }
}

/// Each byte is a block of pixels, so that bars and rows are within a mutation's reach.
fn raw_pixels(choices: &mut Choices) -> GreyImage {
    let (columns, wide, tall) = (1 + choices.below(256), 1 + choices.below(4), 1 + choices.below(16));
    let levels = choices.take(4096);
    let level = |x: usize, y: usize| levels.get(y / tall * columns + x / wide).copied().unwrap_or(255);
    GreyImage::from_fn(columns * wide, levels.len().div_ceil(columns).max(1) * tall, level)
}

/// A symbol with blots on it, photographed anyhow, and its data.
fn print(choices: &mut Choices, symbology: Symbology) -> (GreyImage, Vec<u8>) {
    let shot = Shot {
        frame: choices.flag().then(|| (1 + 2 * choices.below(200), 1 + choices.below(200))),
        scale: choices.between(1.2, 0.3),
        angle: choices.between(0.0, 360.0),
        tilt: choices.between(0.0, 60.0),
        shift: Point::new(choices.between(0.0, 60.0), choices.between(0.0, 30.0)),
        blur: choices.between(0.0, 2.5),
        noise: choices.between(0.0, 0.1),
        ink: choices.between(0.0, 1.0),
        paper: choices.between(1.0, 0.0),
        exposure: choices.between(0.9, 2.0),
        ..Shot::default()
    };
    let (margin, length) = (choices.below(40), 1 + choices.below(8));
    let data: Vec<u8> = (0..length).map(|_| b'A' + choices.below(26) as u8).collect();
    let symbol = &encode(&Payload::from_bytes(&data), &Options::new(symbology), None).expect("a few capitals")[0];
    let pixels = |row: &Vec<f64>| row.iter().map(|modules| (3.0 * modules) as usize).collect();
    let rows: Vec<_> = symbol.geometry().runs().iter().map(pixels).collect();
    let mut image = artwork(&rows, if symbol.geometry().height().is_none() { 40 } else { 9 }, margin);
    let (width, height) = (image.width(), image.height());
    for &[left, top, wide, tall, level] in choices.take(100).as_chunks().0 {
        let (left, top) = (usize::from(left) * width / 256, usize::from(top) * height / 256);
        for row in image.pixels_mut().chunks_mut(width).skip(top).take(tall.into()) {
            row.iter_mut().skip(left).take(usize::from(wide) / 4).for_each(|pixel| *pixel = level);
        }
    }
    (shot.of(&image), data)
}
