//! Reading pictures of symbols that Zint drew.

use image::GrayImage;

use crate::pictures::{blank, scanned, turned, zint};
use crate::support::{Outcome, Sandbox, texts_read};

const RECORD: &str = "PN-004217;Hex bolt M4x10;L2612-07";

fn decode(sandbox: &Sandbox, picture: &GrayImage) -> Outcome {
    picture.save(sandbox.path("picture.png")).unwrap();
    sandbox.run(&["decode", "picture.png", "--json"])
}

#[cfg(target_os = "linux")]
#[test]
fn symbols_read_at_any_angle_mirrored_and_light_on_dark() {
    let sandbox = Sandbox::new();
    for (kind, data) in [("PDF417", RECORD), ("PDF417COMP", RECORD), ("CODE39", "PN-004217")] {
        let symbol = zint(&sandbox, kind, data, 3, &[]);
        for degrees in [7.0, 25.0, 45.0, 110.0, 180.0, 290.0] {
            let read = decode(&sandbox, &scanned(&turned(&symbol, degrees, (900, 900)), 1));
            assert_eq!(texts_read(&read.json_lines()[0]), [data], "{kind} at {degrees}");
        }
        let mut picture = image::imageops::flip_horizontal(&turned(&symbol, 10.0, (900, 900)));
        assert_eq!(texts_read(&decode(&sandbox, &picture).json_lines()[0]), [data], "{kind} mirrored");
        image::imageops::invert(&mut picture);
        assert_eq!(texts_read(&decode(&sandbox, &picture).json_lines()[0]), [data], "{kind} inverted");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_narrow_pdf417_whose_bars_fan_out_in_perspective_reads() {
    let sandbox = Sandbox::new();
    let flat = turned(&zint(&sandbox, "PDF417", "PN-004217", 4, &["--cols=1", "--secure=1"]), 0.0, (520, 300));
    for convergence in [-0.002, 0.0015, 0.0025] {
        let tilted = GrayImage::from_fn(520, 300, |x, y| {
            let (x, y) = (x as f32 - 260.0, y as f32 - 150.0);
            let depth = 1.0 + convergence * y;
            image::imageops::interpolate_bilinear(&flat, x / depth + 260.0, y / depth + 150.0).unwrap_or([255].into())
        });
        let read = decode(&sandbox, &scanned(&tilted, 1));
        assert_eq!(texts_read(&read.json_lines()[0]), ["PN-004217"], "{convergence}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_pdf417_reads_with_rows_of_any_height() {
    let sandbox = Sandbox::new();
    for (data, columns) in [(RECORD, "--cols=3"), ("A1", "--cols=4")] {
        for modules in [2, 3, 6, 8, 10, 20] {
            let symbol =
                zint(&sandbox, "PDF417", data, 2, &[columns, "--heightperrow", &format!("--height={modules}")]);
            let read = decode(&sandbox, &scanned(&turned(&symbol, 3.0, (700, 700)), 1));
            assert_eq!(texts_read(&read.json_lines()[0]), [data], "{modules} modules");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_symbol_that_is_too_fine_gets_advice_and_reads_when_closer() {
    let (sandbox, data) = (Sandbox::new(), RECORD.repeat(12));
    let seen_at = |pixels| {
        let symbol = turned(&zint(&sandbox, "PDF417", &data, pixels, &["--cols=20"]), 2.0, (1400, 720));
        decode(&sandbox, &scanned(&image::imageops::blur(&symbol, 1.5), 1))
    };
    assert!(seen_at(1).with_status(1).stderr.contains("closer"));
    assert_eq!(texts_read(&seen_at(3).with_status(0).json_lines()[0]), [data.as_str()]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_damaged_pdf417_reads_right_or_not_at_all() {
    let sandbox = Sandbox::new();
    let symbol = turned(&zint(&sandbox, "PDF417", RECORD, 3, &["--cols=4", "--secure=3"]), 0.0, (520, 200));
    let (mut picture, mut random, mut readings) = (symbol, fastrand::Rng::with_seed(4), Vec::new());
    for _ in 0..30 {
        let mut blot = blank(random.u32(10..50), random.u32(5..25));
        blot.fill(if random.bool() { 0 } else { 255 });
        image::imageops::replace(&mut picture, &blot, random.i64(150..330), random.i64(45..140));
        readings.push(texts_read(&decode(&sandbox, &picture).json_lines()[0]));
    }
    assert!(readings[..2].iter().all(|texts| texts == &[RECORD]) && readings[29].is_empty(), "{readings:?}");
    assert!(readings.iter().flatten().all(|text| text == RECORD), "{readings:?}");
}

#[test]
fn noise_and_random_stripes_hold_no_symbol() {
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(2));
    decode(&sandbox, &GrayImage::from_fn(800, 600, |_, _| [random.u8(..)].into())).with_status(1);
    for _ in 0..10 {
        let stripes: Vec<u8> = (0..300).flat_map(|bar| vec![bar as u8 % 2 * 255; 3 * random.usize(1..4)]).collect();
        decode(&sandbox, &GrayImage::from_fn(900, 200, |x, _| [stripes[x as usize]].into())).with_status(1);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_cannot_be_opened_does_not_stop_the_others() {
    let sandbox = Sandbox::new();
    zint(&sandbox, "CODE39", "A1", 3, &[]);
    let lines = sandbox.run(&["decode", "absent.png", "./zint.png", "--json"]).with_status(2).json_lines();
    assert_eq!(
        [&lines[0]["file"], &lines[1]["file"], &lines[1]["symbols"][0]["bytes_hex"]],
        ["absent.png", "./zint.png", "4131"]
    );
}
