//! `labelproof verify`.

mod arguments;
mod grading_flags;
mod inspect;
mod lines;
mod results;

use std::path::PathBuf;

pub use arguments::{ABOUT, Arguments};
pub(super) use grading_flags::GradingFlags;
use lines::{explain_if_unread, print, unopened_line};

use super::images::{Unopened, camera_name};
use super::{Answer, output};
use crate::failure::Failure;
use crate::i18n::tr;
use crate::job::verify::{Record, View, verify_files};

pub fn run(mut arguments: Arguments) -> Result<Answer, Failure> {
    crate::files::expand_wildcards(&mut arguments.images);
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
    verify_files(
        &arguments.images,
        arguments.scan_options(),
        &arguments.settings(),
        |name, verified| match verified {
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
        },
    )?;
    Ok(passed)
}

/// Whether symbols were seen, and each passed in its sharpest frame.
fn from_camera(index: u32, arguments: &Arguments, record: &mut Option<Record>) -> Result<bool, Failure> {
    let (mut camera, name) =
        (arguments.open_camera(index, arguments.scan_options(), &arguments.settings())?, camera_name(index));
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
    for View { verified, frames, spread, .. } in watch.sharpest.views() {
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
