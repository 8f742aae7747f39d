//! `labelproof mrz read`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;

use super::report::print_report;
use crate::camera::Camera;
use crate::cli::images::{Unopened, advise, camera_name};
use crate::cli::{Answer, output};
use crate::failure::Failure;
use crate::i18n::{msg, tr, visible};
use crate::imaging::PictureName;
use crate::job::zones::{read_files, read_frames};
use crate::json::PictureZones;
use crate::ocr::FoundZone;

/// A zone with a fault is taken to be printed so, once this many frames in a row have read it alike.
const FRAMES_TO_BELIEVE_A_FAULT: usize = 5;

#[derive(Args)]
pub struct Arguments {
    /// PDF, TIFF, PNG, JPEG, BMP, GIF, PNM or WebP files; every page is read
    #[arg(value_name = "IMAGE", required_unless_present = "camera", conflicts_with = "camera")]
    pub images: Vec<PathBuf>,
    /// Read from this camera; the first is 0
    #[arg(long, value_name = "N")]
    camera: Option<u32>,
    /// Read this many frames [default: until a zone is read]
    #[arg(long, value_name = "N", conflicts_with = "images", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Print one line of JSON for each image, page or frame
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    match (arguments.camera, arguments.frames) {
        (None, _) => from_files(arguments),
        (Some(index), Some(frames)) => from_frames(index, frames, arguments),
        (Some(index), None) => until_read(index, arguments),
    }
}

/// Yes if every picture held zones, and all were valid. A file that cannot be opened does not stop the others.
fn from_files(arguments: &Arguments) -> Result<Answer, Failure> {
    let (mut all_valid, mut unopened) = (true, Unopened::default());
    read_files(&arguments.images, |name, zones| match zones {
        Ok(zones) => {
            all_valid &= are_valid(&zones);
            advise(name, &[], zones.is_empty().then(|| msg!("zone-nothing")));
            print(name, &zones, arguments)
        }
        Err(failure) => unopened.add(name, &failure, arguments.json.then(|| PictureZones::unopened(name, &failure))),
    })?;
    unopened.overrule(all_valid.into())
}

/// Yes if any frame held zones, and all in it were valid.
fn from_frames(index: u32, frames: u64, arguments: &Arguments) -> Result<Answer, Failure> {
    let (name, mut any_found, mut any_valid) = (camera_name(index), false, false);
    read_frames(&mut Camera::open(index)?, |frame, zones| {
        any_found |= !zones.is_empty();
        any_valid |= are_valid(&zones);
        print(&name, &zones, arguments)?;
        Ok(if frame >= frames { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    advise(&name, &[], (!any_found).then(|| msg!("zone-nothing")));
    Ok(any_valid.into())
}

fn until_read(index: u32, arguments: &Arguments) -> Result<Answer, Failure> {
    let mut camera = Camera::open(index)?;
    output::note(tr!("zone-waiting"));
    let (mut last, mut alike) = (Vec::new(), 0);
    read_frames(&mut camera, |_, zones| {
        let is_whole = !zones.is_empty() && zones.iter().all(|zone| !zone.report.zone.has_gaps());
        let is_same = zones.iter().map(|zone| &zone.report).eq(last.iter().map(|zone: &FoundZone| &zone.report));
        (last, alike) = (zones, if is_whole && is_same { alike + 1 } else { 1 });
        let done = are_valid(&last) || alike >= FRAMES_TO_BELIEVE_A_FAULT;
        Ok(if done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    print(&camera_name(index), &last, arguments)?;
    Ok(are_valid(&last).into())
}

fn are_valid(zones: &[FoundZone]) -> bool {
    !zones.is_empty() && zones.iter().all(|zone| zone.report.is_valid())
}

fn print(name: &PictureName, zones: &[FoundZone], arguments: &Arguments) -> Result<(), Failure> {
    if arguments.json {
        return output::json(&PictureZones::new(name, zones));
    }
    let is_one_of_several = arguments.images.len() > 1 || name.page.is_some();
    zones.iter().try_for_each(|FoundZone { report, .. }| {
        if is_one_of_several {
            output::line(format!("{}:", visible(&name.to_string())))?;
        }
        output::line(&report.zone)?;
        print_report(report)?;
        output::line("")
    })
}
