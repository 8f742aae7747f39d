//! Runs the program with the fake webcam of `driver.rs`.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use image::{GrayImage, ImageFormat};

use crate::support::{Outcome, Sandbox, repository};

pub const NAME: &str = "Test webcam";

static DRIVER: LazyLock<PathBuf> = LazyLock::new(|| {
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fake-webcam.so");
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=cdylib", "-Dwarnings", "-o"]).arg(&library);
    Outcome::of(rustc.arg(repository("tests/cli/camera/driver.rs"))).with_status(0);
    library
});

#[derive(Clone, Copy, Default)]
pub struct Webcam<'a> {
    /// As `driver.rs` reads them. The frames are sent in the encoding of the first mode that streams.
    pub modes: &'a str,
    /// Bytes after each row.
    pub padding: usize,
    /// Luma is sent as it is, not from 16 to 235.
    pub full_range: bool,
    /// More settings of the driver.
    pub settings: &'a [(&'a str, u32)],
}

impl Webcam<'_> {
    pub fn run(&self, sandbox: &Sandbox, frames: &[GrayImage], arguments: &[&str]) -> Outcome {
        fs::create_dir_all(sandbox.path("dev")).unwrap();
        sandbox.write("dev/video0", "");
        sandbox.write("dev/name", NAME);
        let code = &self.modes.split(';').find(|mode| mode.contains('!')).unwrap_or(self.modes)[..4];
        let mut longest = 0;
        for (number, frame) in frames.iter().enumerate() {
            let bytes = self.encoded(frame, code);
            longest = longest.max(bytes.len());
            sandbox.write(&format!("dev/frame-{number}"), bytes);
        }
        let stride = frames[0].width() as usize * if code == "YUYV" { 2 } else { 1 } + self.padding;
        // A driver's buffers have room to spare.
        let sizes = [("STRIDE", stride), ("BUFFER", longest + 1000), ("FRAMES", frames.len())];
        let mut command = sandbox.labelproof();
        for (name, value) in sizes.map(|(name, size)| (name, size as u32)).iter().chain(self.settings) {
            command.env(format!("FAKE_WEBCAM_{name}"), value.to_string());
        }
        command.env("FAKE_WEBCAM", sandbox.path("dev")).env("FAKE_WEBCAM_MODES", self.modes);
        Outcome::of(command.env("LD_PRELOAD", &*DRIVER).args(arguments))
    }

    fn encoded(&self, frame: &GrayImage, code: &str) -> Vec<u8> {
        const NO_COLOUR: u8 = 128;
        let width = frame.width() as usize;
        let luma =
            |&level: &u8| if self.full_range { level } else { 16 + ((u32::from(level) * 219 + 127) / 255) as u8 };
        let padded = |bytes: Vec<u8>, row: usize| {
            bytes.chunks(row).flat_map(|row| [row, &vec![0; self.padding]].concat()).collect()
        };
        match code {
            "YUYV" => padded(frame.iter().flat_map(|level| [luma(level), NO_COLOUR]).collect(), 2 * width),
            "NV12" => padded(frame.iter().map(luma).chain(vec![NO_COLOUR; frame.len() / 2]).collect(), width),
            "GREY" => padded(frame.to_vec(), width),
            _ => {
                let mut jpeg = Cursor::new(Vec::new());
                frame.write_to(&mut jpeg, ImageFormat::Jpeg).unwrap();
                jpeg.into_inner()
            }
        }
    }
}
