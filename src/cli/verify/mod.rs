//! `labelproof verify`.

mod grading_flags;
mod inspect;
mod results;

use std::path::PathBuf;

use clap::Args;
use serde_json::Value;

pub(super) use grading_flags::GradingFlags;
use inspect::InspectFlags;
use results::in_words;

use super::images::{Unopened, advise, camera_name};
use super::read_flags::ReadFlags;
use super::{Answer, output};
use crate::camera::Cameras;
use crate::failure::Failure;
use crate::grade::VerifiedPicture;
use crate::i18n::{msg, tr, visible};
use crate::imaging::PictureName;
use crate::job::verify::{Record, VerifyingCamera, View, verify_files};
use crate::scan::ScanOptions;
use crate::store::Home;

#[derive(Args)]
pub struct Arguments {
    /// PDF, TIFF, PNG, JPEG, BMP, GIF, PNM or WebP files; every page is read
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
    /// Print one line of JSON for each image or page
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
    if let Some(inspection) = arguments.inspect.open(&mut inputs)? {
        return inspect::run(inspection, &arguments, &inputs);
    }
    let operator = arguments.operator.as_deref().unwrap_or_default();
    let begin = |path: &PathBuf| Record::begin(path, operator, &arguments.images);
    let mut record = arguments.report.as_ref().map(begin).transpose()?;
    let mut unopened = Unopened::default();
    let passed = match arguments.camera {
        Some(index) => Some(from_camera(index, &arguments, &mut record)?),
        None => from_files(&arguments, &mut record, &mut unopened)?,
    };
    // With nothing to report, an earlier report of that name is worth more.
    record.filter(|_| passed.is_some()).map(Record::write).transpose()?;
    unopened.overrule(passed.unwrap_or(false).into())
}

/// Whether every page that opened held symbols, with none missed, and all of them passed. `None` if none opened.
fn from_files(
    arguments: &Arguments,
    record: &mut Option<Record>,
    unopened: &mut Unopened,
) -> Result<Option<bool>, Failure> {
    let mut passed = None;
    verify_files(&arguments.images, arguments.scan_options(), &arguments.grading.settings(), |name, verified| {
        match verified {
            Ok(verified) => {
                *passed.get_or_insert(true) &= verified.passes();
                record.iter_mut().try_for_each(|record| record.add(name, &verified))?;
                explain_if_unread(name, &verified);
                print(name, &verified, arguments)
            }
            Err(failure) => {
                record.iter_mut().try_for_each(|record| record.add_unopened(name, &failure))?;
                unopened.add(name, &failure, unopened_line(name, &failure, arguments))
            }
        }
    })?;
    Ok(passed)
}

/// Whether symbols were seen, and each passed in its sharpest frame.
fn from_camera(index: u32, arguments: &Arguments, record: &mut Option<Record>) -> Result<bool, Failure> {
    let (mut camera, name) = (arguments.open_camera(index)?, camera_name(index));
    camera.mode_notice().iter().for_each(output::note);
    if arguments.frames.is_none() {
        output::note(tr!("verify-waiting"));
    }
    let each_frame = arguments.json && arguments.frames.is_some();
    let watch =
        camera.watch(arguments.frames, |frame| if each_frame { print(&name, frame, arguments) } else { Ok(()) })?;
    if watch.sharpest.views().is_empty() {
        record.iter_mut().try_for_each(|record| record.add(&name, &watch.last_frame))?;
        explain_if_unread(&name, &watch.last_frame);
    }
    if let Some(missed) = &watch.missed {
        record.iter_mut().try_for_each(|record| record.add(&name, missed))?;
        explain_if_unread(&name, missed);
        if !each_frame {
            print(&name, missed, arguments)?;
        }
    }
    for View { verified, frames, spread } in watch.sharpest.views() {
        record.iter_mut().try_for_each(|record| record.add(&name, verified))?;
        if !each_frame {
            print(&name, verified, arguments)?;
        }
        if let Some((low, high)) = spread {
            output::note(tr!("verify-spread", frames = *frames, low = low.to_string(), high = high.to_string()));
        }
    }
    Ok(watch.passes())
}

fn explain_if_unread(name: &PictureName, verified: &VerifiedPicture) {
    advise(name, &verified.hints, verified.symbols.is_empty().then(|| msg!("verify-nothing")));
}

fn unopened_line(name: &PictureName, failure: &Failure, arguments: &Arguments) -> Option<Value> {
    arguments.json.then(|| name.json(|file| VerifiedPicture::unopened_json(file, failure)))
}

fn print(name: &PictureName, verified: &VerifiedPicture, arguments: &Arguments) -> Result<(), Failure> {
    if arguments.json {
        return output::json(&name.json(|file| verified.json(file, arguments.profiles)));
    }
    let name = name.to_string();
    verified.symbols.iter().try_for_each(|symbol| output::line(in_words(&name, symbol, verified.settings.minimum)))?;
    let shortfall =
        verified.shortfall().map(|shortfall| format!("{}: {}. {shortfall}", visible(&name), msg!("scan-incomplete")));
    shortfall.map_or(Ok(()), output::line)
}
