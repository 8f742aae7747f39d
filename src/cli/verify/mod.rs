//! `labelproof verify`.

mod grading_flags;
mod inspect;
mod results;

use std::path::PathBuf;

use clap::Args;

pub(super) use grading_flags::GradingFlags;
use inspect::InspectFlags;
use results::in_words;

use super::images::{Unopened, advise, camera_name};
use super::read_flags::ReadFlags;
use super::{Answer, output};
use crate::camera::Cameras;
use crate::failure::Failure;
use crate::grade::VerifiedPicture;
use crate::i18n::{msg, tr};
use crate::job::verify::{Record, SharpestViews, VerifyingCamera, View, verify_files};
use crate::report::MAX_REPORTED_SYMBOLS;
use crate::scan::ScanOptions;
use crate::store::Home;

/// Unless told how many frames to take, the camera is watched until a symbol has been seen in this many.
const FRAMES_TO_CHOOSE_FROM: usize = 10;

#[derive(Args)]
pub struct Arguments {
    /// PNG, JPEG, BMP, PNM, TIFF or WebP files
    #[arg(value_name = "IMAGE", required_unless_present = "camera", conflicts_with = "camera")]
    images: Vec<PathBuf>,
    /// Grade from this camera, with its calibration; the first is 0
    #[arg(long, value_name = "N")]
    camera: Option<u32>,
    /// Take this many frames [default: until a symbol has been seen in 10]
    #[arg(long, value_name = "N", conflicts_with = "images", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    #[command(flatten)]
    grading: GradingFlags,
    /// Write a report; a name that ends in .json gives JSON, and for a run .csv gives CSV
    #[arg(long, value_name = "OUT.pdf")]
    report: Option<PathBuf>,
    /// Who did the check, for the report
    #[arg(long, value_name = "NAME", requires = "report")]
    operator: Option<String>,
    /// Print one line of JSON for each image
    #[arg(long)]
    json: bool,
    /// Add each scan's reflectance profile and edges to the JSON
    #[arg(long, requires = "json")]
    profiles: bool,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    inspect: InspectFlags,
}

impl Arguments {
    fn scan_options(&self) -> ScanOptions {
        ScanOptions { read: self.read.options(), ..ScanOptions::default() }
    }

    fn open_camera(&self, index: u32) -> Result<VerifyingCamera, Failure> {
        let (home, settings) = (Home::of_user()?, self.grading.settings());
        VerifyingCamera::open(&Cameras::system(), index, &home, self.scan_options(), &settings)
    }
}

pub fn run(arguments: Arguments) -> Result<Answer, Failure> {
    let mut inputs = arguments.images.clone();
    if let Some(proof) = arguments.inspect.open(&mut inputs)? {
        return inspect::run(proof, &arguments, &inputs);
    }
    let operator = arguments.operator.as_deref().unwrap_or_default();
    let begin = |path: &PathBuf| Record::begin(path, operator, &arguments.images);
    let mut record = arguments.report.as_ref().map(begin).transpose()?;
    let mut unopened = Unopened::default();
    let passed = match arguments.camera {
        Some(index) => from_camera(index, &arguments, &mut record)?,
        None => from_files(&arguments, &mut record, &mut unopened)?,
    };
    // With nothing to report, an earlier report of that name is worth more.
    record.filter(|_| unopened.count() < arguments.images.len().max(1)).map(Record::write).transpose()?;
    unopened.overrule(passed.into())
}

/// Whether every image held symbols and all of them passed. A file that cannot be opened does not stop the others.
fn from_files(arguments: &Arguments, record: &mut Option<Record>, unopened: &mut Unopened) -> Result<bool, Failure> {
    let mut passed = true;
    verify_files(&arguments.images, arguments.scan_options(), &arguments.grading.settings(), |path, verified| {
        let name = path.to_string_lossy();
        match verified {
            Ok(verified) => {
                passed &= verified.passes();
                record.iter_mut().for_each(|record| record.add(&name, &verified));
                explain_if_unread(&name, &verified);
                print(&name, &verified, arguments)
            }
            Err(failure) => {
                record.iter_mut().for_each(|record| record.add_unopened(&name, &failure));
                unopened.add(&failure, arguments.json.then(|| VerifiedPicture::unopened_json(&name, &failure)))
            }
        }
    })?;
    Ok(passed)
}

/// Whether symbols were seen, and each passed in its sharpest frame.
fn from_camera(index: u32, arguments: &Arguments, record: &mut Option<Record>) -> Result<bool, Failure> {
    let (mut camera, name) = (arguments.open_camera(index)?, camera_name(index));
    if arguments.frames.is_none() {
        output::note(tr!("verify-waiting"));
    }
    let mut sharpest = SharpestViews::new(MAX_REPORTED_SYMBOLS);
    let each_frame = arguments.json && arguments.frames.is_some();
    for count in 1.. {
        let frame = camera.next_frame()?;
        sharpest.see(&frame);
        if each_frame {
            print(&name, &frame, arguments)?;
        }
        let seen_enough = || sharpest.views().iter().any(|view| view.frames >= FRAMES_TO_CHOOSE_FROM);
        if arguments.frames.map_or_else(seen_enough, |frames| count >= frames) {
            if sharpest.views().is_empty() {
                record.iter_mut().for_each(|record| record.add(&name, &frame));
                explain_if_unread(&name, &frame);
            }
            break;
        }
    }
    for View { verified, frames, spread } in sharpest.views() {
        record.iter_mut().for_each(|record| record.add(&name, verified));
        if !each_frame {
            print(&name, verified, arguments)?;
        }
        if let Some((low, high)) = spread {
            output::note(tr!("verify-spread", frames = *frames, low = low.to_string(), high = high.to_string()));
        }
    }
    Ok(!sharpest.views().is_empty() && sharpest.views().iter().all(|view| view.verified.passes()))
}

fn explain_if_unread(name: &str, verified: &VerifiedPicture) {
    advise(name, &verified.hints, verified.symbols.is_empty().then(|| msg!("verify-nothing")));
}

fn print(name: &str, verified: &VerifiedPicture, arguments: &Arguments) -> Result<(), Failure> {
    if arguments.json {
        return output::json(&verified.json(name, arguments.profiles));
    }
    verified.symbols.iter().try_for_each(|symbol| output::line(in_words(name, symbol, verified.settings.minimum)))
}
