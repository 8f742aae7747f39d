//! The camera commands, through the real camera library and a fake webcam.
#![cfg(all(feature = "camera", target_os = "linux"))]

use image::{GrayImage, imageops};

use crate::designs::{part_symbols, with_parts};
use crate::pictures::{blank, parts_label, scanned, turned};
use crate::runs::{assert_names_the_spoiled, printed_sheets, spoiled_sheets, summary};
use crate::support::{Outcome, Sandbox, shared, texts_read};

const FRAME: (u32, u32) = (1280, 720);

/// `None` without the fake webcam.
fn before_camera(sandbox: &Sandbox, frames: &[GrayImage], camera: &[&str], arguments: &[&str]) -> Option<Outcome> {
    let extension = if camera.contains(&"mjpeg") { "jpg" } else { "pgm" };
    let mut command = sandbox.command(shared("tools/fake-camera")?);
    command.args(camera);
    for (index, frame) in frames.iter().enumerate() {
        let path = sandbox.path(&format!("frame-{index}.{extension}"));
        match extension {
            "jpg" => frame.save(&path).unwrap(),
            _ => {
                let header = format!("P5\n{} {}\n255\n", frame.width(), frame.height());
                std::fs::write(&path, [header.as_bytes(), frame].concat()).unwrap();
            }
        }
        command.arg(path);
    }
    Some(Outcome::of(command.arg("--").arg(env!("CARGO_BIN_EXE_labelproof")).args(arguments)))
}

fn frame_of(label: &GrayImage) -> GrayImage {
    scanned(&turned(label, 3.0, FRAME), 1)
}

#[test]
fn a_label_reads_the_same_as_yuyv_and_as_mjpeg() {
    let sandbox = with_parts(2);
    let frame = [frame_of(&parts_label(&printed_sheets(&sandbox)[0], 1, 300))];
    for format in ["yuyv", "mjpeg"] {
        let arguments = ["decode", "--camera", "0", "--frames", "5", "--json"];
        let Some(read) = before_camera(&sandbox, &frame, &["--format", format], &arguments) else { return };
        let mut texts = texts_read(read.with_status(0).json_lines().last().unwrap());
        texts.sort_by_key(|text| std::cmp::Reverse(text.len()));
        assert_eq!(texts, part_symbols(1).map(Option::unwrap), "{format}");
    }
}

#[test]
fn an_unplugged_camera_ends_with_status_3() {
    let (frame, arguments) = ([blank(640, 480)], ["decode", "--camera", "0", "--frames", "5"]);
    let Some(read) = before_camera(&Sandbox::new(), &frame, &["--unplug-after", "1"], &arguments) else { return };
    assert!(read.with_status(3).stderr.to_lowercase().contains("camera"));
}

#[test]
fn labels_passed_before_the_camera_name_exactly_the_blank_the_duplicate_and_the_foreign_one() {
    let sandbox = with_parts(48);
    let sheets = spoiled_sheets(&sandbox);
    let label = |number: usize| parts_label(&sheets[(number - 1) / 24], (number - 1) % 24, 300);
    // Two at a time. The second copy of label 5 is shown beside the first, and label 1 comes round again.
    let pairs = (1..=24).map(|pair| (2 * pair - 1, 2 * pair)).chain([(5, 49), (50, 1)]);
    let frame = |(upper, lower)| {
        let mut both = blank(826, 2 * 436);
        imageops::replace(&mut both, &label(upper), 0, 0);
        imageops::replace(&mut both, &label(lower), 0, 436);
        scanned(&turned(&both, 2.0, (1280, 960)), upper as u64)
    };
    let frames: Vec<_> = pairs.map(frame).collect();
    // The camera does not wait for a busy machine, so the frames go round several times.
    let arguments = ["verify", "--camera", "0", "--frames", "260", "--run", "1", "--content-only", "--json"];
    let Some(checked) = before_camera(&sandbox, &frames, &["--fps", "23"], &arguments) else { return };
    assert_names_the_spoiled(&summary(&checked.with_status(1)));
}
