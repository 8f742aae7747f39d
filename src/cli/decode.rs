//! `labelproof decode`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::{Answer, output};
use crate::camera::Camera;
use crate::failure::Failure;
use crate::i18n::{msg, tr, visible};
use crate::job::decode::{Sighting, decode_files, decode_frames, write_stage_pictures};
use crate::scan::{Found, ScanOptions};
use crate::symbology::{ReadOptions, Symbology};

#[derive(Args)]
pub struct Arguments {
    /// PNG, JPEG, BMP, PNM, TIFF or WebP files
    #[arg(value_name = "IMAGE", required_unless_present = "camera", conflicts_with = "camera")]
    images: Vec<PathBuf>,
    /// Read from this camera; the first is 0
    #[arg(long, value_name = "N")]
    camera: Option<u32>,
    /// Read this many frames [default: until a symbol is read]
    #[arg(long, value_name = "N", conflicts_with = "images", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Look for one symbology, which is faster
    #[arg(long)]
    only: Option<Family>,
    /// Draw each stage of reading each image into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "camera")]
    debug_pictures: Option<PathBuf>,
    /// Print one line of JSON for each image
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Family {
    Pdf417,
    Code39,
}

pub fn run(arguments: Arguments) -> Result<Answer, Failure> {
    let only = arguments.only.map(|family| match family {
        Family::Pdf417 => Symbology::Pdf417,
        Family::Code39 => Symbology::Code39,
    });
    let options = ScanOptions { only, read: ReadOptions::default() };
    match arguments.camera {
        Some(index) => from_camera(index, &arguments, options),
        None => from_files(&arguments, options),
    }
}

/// Yes if every image held a symbol. A file that cannot be opened does not stop the others.
fn from_files(arguments: &Arguments, options: ScanOptions) -> Result<Answer, Failure> {
    let (mut all_read, mut failures) = (true, Vec::new());
    decode_files(&arguments.images, options, |path, sighting| {
        let name = path.to_string_lossy();
        match sighting {
            Ok(sighting) => {
                all_read &= !sighting.symbols.is_empty();
                explain(&name, &sighting);
                if let Some(folder) = &arguments.debug_pictures {
                    write_stage_pictures(path, options, folder)?;
                }
                print(&name, &sighting, arguments)
            }
            Err(failure) => {
                output::note(&failure);
                let line = json!({"file": name, "symbols": [], "error": failure.to_string()});
                failures.push(failure.cause);
                if arguments.json { output::json(&line) } else { Ok(()) }
            }
        }
    })?;
    match failures.first() {
        Some(&cause) => Err(Failure { cause, message: msg!("decode-unopened", count = failures.len()) }),
        None => Ok(all_read.into()),
    }
}

/// Yes if any frame held a symbol.
fn from_camera(index: u32, arguments: &Arguments, options: ScanOptions) -> Result<Answer, Failure> {
    let (mut camera, name) = (Camera::open(index)?, format!("camera {index}"));
    if arguments.frames.is_none() {
        output::note(tr!("decode-waiting"));
    }
    let (mut any_read, mut telling) = (false, Sighting::default());
    decode_frames(&mut camera, options, |frame, sighting| {
        any_read |= !sighting.symbols.is_empty();
        if any_read || arguments.frames.is_some() {
            print(&name, &sighting, arguments)?;
        }
        if !sighting.hints.is_empty() {
            telling = sighting;
        }
        let done = arguments.frames.map_or(any_read, |frames| frame >= frames);
        Ok(if done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    if !any_read {
        explain(&name, &telling);
    }
    Ok(any_read.into())
}

fn explain(name: &str, sighting: &Sighting) {
    let nothing = sighting.symbols.is_empty().then(|| msg!("decode-nothing"));
    if let Some(advice) = sighting.hints.first().map(|hint| hint.message()).or(nothing) {
        output::note(format!("{}: {advice}", visible(name)));
    }
}

fn print(name: &str, sighting: &Sighting, arguments: &Arguments) -> Result<(), Failure> {
    if arguments.json {
        let symbols: Vec<_> = sighting.symbols.iter().map(symbol_json).collect();
        let hints: Vec<_> = sighting.hints.iter().map(|hint| hint.message().to_string()).collect();
        return output::json(&json!({"file": name, "symbols": symbols, "hints": hints}));
    }
    let prefix = if arguments.images.len() > 1 { format!("{}: ", visible(name)) } else { String::new() };
    sighting.symbols.iter().try_for_each(|found| output::line(format!("{prefix}{}", visible(&found.decoded.text))))
}

fn symbol_json(found: &Found) -> Value {
    let decoded = &found.decoded;
    let tenths = |value: f32| (f64::from(value) * 10.0).round() / 10.0;
    let mut symbol = json!({
        "symbology": decoded.symbology.family(),
        "text": decoded.text,
        "bytes_hex": decoded.bytes_hex(),
        "corners": found.outline.corners().map(|corner| [tenths(corner.x), tenths(corner.y)]),
        "module_pixels": tenths(found.module_pixels),
        "inverted": found.inverted,
        "mirrored": found.mirrored,
    });
    if let Some(grid) = &found.grid {
        symbol["rows"] = json!(grid.shape.rows());
        symbol["columns"] = json!(grid.shape.columns());
        symbol["level"] = json!(grid.shape.level());
        symbol["compact"] = json!(grid.compact);
        symbol["errors"] = json!(grid.errors);
        symbol["erasures"] = json!(grid.erasures);
    }
    symbol
}
