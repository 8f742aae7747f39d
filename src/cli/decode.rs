//! `labelproof decode`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;

use super::fields::field_lines;
use super::images::{Unopened, advise, camera_name};
use super::join::JoinFlags;
use super::reading_flags::ReadingFlags;
use super::{Answer, output};
use crate::camera::Camera;
use crate::failure::Failure;
use crate::i18n::{msg, tr, visible};
use crate::imaging::PictureName;
use crate::job::decode::{Sighting, decode_files, decode_frames, write_stage_pictures};
use crate::job::join::Joiner;
use crate::json;
use crate::scan::ScanOptions;
use crate::symbology::{Decoded, Joined, Transmission};

pub const ABOUT: &str = "Read the symbols in images or from a camera";

#[derive(Args)]
#[command(about = ABOUT)]
pub struct Arguments {
    /// PDF, TIFF, PNG, JPEG, BMP, GIF, PNM or WebP files; every page is read
    #[arg(value_name = "IMAGE", required_unless_present = "camera", conflicts_with = "camera")]
    images: Vec<PathBuf>,
    /// Read from this camera; the first is 0
    #[arg(long, value_name = "N")]
    camera: Option<u32>,
    /// Read this many frames [default: until a symbol is read]
    #[arg(long, value_name = "N", conflicts_with = "images", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Draw each stage of reading each image into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "camera")]
    debug_pictures: Option<PathBuf>,
    /// Print one line of JSON for each image or page
    #[arg(long)]
    json: bool,
    /// Print what a scanner would send: the symbology identifier, escapes and data
    #[arg(long, conflicts_with = "json")]
    transmission: bool,
    #[command(flatten)]
    join: JoinFlags,
    #[command(flatten)]
    reading: ReadingFlags,
}

pub fn run(mut arguments: Arguments) -> Result<Answer, Failure> {
    crate::files::expand_wildcards(&mut arguments.images);
    let options = arguments.reading.scan_options();
    let mut joiner = arguments.join.start(options.read, &arguments.images)?;
    let answer = match arguments.camera {
        Some(index) => from_camera(index, &arguments, options, &mut joiner),
        None => from_files(&arguments, options, &mut joiner),
    }?;
    joiner.map_or(Ok(answer), |joiner| {
        let show = |joined: &Joined| print_text("", &joined.message, || joined.transmission(&options.read), &arguments);
        arguments.join.finish(joiner, arguments.json, show)
    })
}

/// Yes if every image held symbols, and none was missed. A file that cannot be opened does not stop the others.
fn from_files(arguments: &Arguments, options: ScanOptions, joiner: &mut Option<Joiner>) -> Result<Answer, Failure> {
    let (mut all_read, mut unopened) = (true, Unopened::default());
    decode_files(&arguments.images, options, |page, sighting| {
        let name = &page.name;
        match sighting {
            Ok(sighting) => {
                all_read &= sighting.is_complete();
                explain(name, &sighting);
                if let Some(folder) = &arguments.debug_pictures {
                    write_stage_pictures(page, options, folder)?;
                }
                if let Some(joiner) = joiner {
                    for found in &sighting.symbols {
                        joiner.add(&found.decoded);
                    }
                }
                print(name, &sighting, arguments, joiner.is_some())
            }
            Err(failure) => {
                let line = json::UnopenedPicture::new(name, &failure);
                unopened.add(name, &failure, arguments.json.then_some(line))
            }
        }
    })?;
    unopened.overrule(all_read.into())
}

/// Yes if any frame held symbols, and none in it was missed.
fn from_camera(
    index: u32,
    arguments: &Arguments,
    options: ScanOptions,
    joiner: &mut Option<Joiner>,
) -> Result<Answer, Failure> {
    let (mut camera, name) = (Camera::open(index)?, camera_name(index));
    if arguments.frames.is_none() {
        output::note(if joiner.is_some() { tr!("symbol-join-waiting") } else { tr!("decode-waiting") });
    }
    let (mut any_read, mut any_complete, mut last_with_hints) = (false, false, Sighting::default());
    decode_frames(&mut camera, options, |frame, sighting| {
        any_read |= !sighting.symbols.is_empty();
        any_complete |= sighting.is_complete();
        if !sighting.symbols.is_empty() || arguments.frames.is_some() {
            print(&name, &sighting, arguments, joiner.is_some())?;
        }
        if let Some(joiner) = joiner {
            joiner.add_frame(sighting.symbols.iter().map(|found| &found.decoded)).iter().for_each(output::note);
        }
        if !sighting.hints.is_empty() {
            last_with_hints = sighting;
        }
        let done = joiner.as_ref().is_some_and(Joiner::is_done)
            || arguments.frames.map_or(any_read && joiner.is_none(), |frames| frame >= frames);
        Ok(if done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    if !any_complete {
        explain(&name, &last_with_hints);
    }
    Ok(any_complete.into())
}

fn explain(name: &PictureName, sighting: &Sighting) {
    advise(name, &sighting.hints, sighting.symbols.is_empty().then(|| msg!("decode-nothing")));
}

fn print(name: &PictureName, sighting: &Sighting, arguments: &Arguments, joining: bool) -> Result<(), Failure> {
    let read = arguments.reading.modes;
    if arguments.json {
        return output::json(&json::DecodedPicture::new(name, &sighting.symbols, &sighting.hints, &read));
    }
    let is_one_of_several = arguments.images.len() > 1 || name.page.is_some();
    let prefix = if is_one_of_several { format!("{}: ", visible(&name.to_string())) } else { String::new() };
    let mut symbols = sighting.symbols.iter().filter(|_| !joining).map(|found| &found.decoded);
    symbols.try_for_each(|decoded| {
        decoded.remarks().iter().for_each(|remark| output::note(format!("{prefix}{remark}")));
        print_text(&prefix, decoded, || decoded.transmission(&read), arguments)?;
        // Scripts take each line of standard output for a symbol.
        field_lines(decoded).iter().for_each(output::note);
        Ok(())
    })
}

fn print_text(
    prefix: &str,
    decoded: &Decoded,
    transmission: impl FnOnce() -> Transmission,
    arguments: &Arguments,
) -> Result<(), Failure> {
    match arguments.transmission.then(transmission) {
        None => output::line(format!("{prefix}{}", visible(&decoded.text))),
        Some(sent @ Transmission::Sent(_)) => output::line(format!("{prefix}{}", sent.shown())),
        Some(Transmission::Unsent(reason)) => {
            output::note(format!("{prefix}{reason}"));
            Ok(())
        }
    }
}
