//! `labelproof verify --against` and `--run`.

use std::path::PathBuf;

use super::arguments::Arguments;
use super::lines::{explain_if_unread, print, unopened_line};
use crate::cli::images::{Unopened, advise, camera_name};
use crate::cli::{Answer, output, runs};
use crate::failure::Failure;
use crate::grade::Settings;
use crate::i18n::{msg, tr};
use crate::inspect::Rules;
use crate::job::inspect::{Inspection, Shown, Source};
use crate::job::verify::verify_files;
use crate::report::RunReportFormat;

pub fn run(mut inspection: Inspection, arguments: &Arguments, inputs: &[PathBuf]) -> Result<Answer, Failure> {
    arguments.report.as_ref().map(|path| RunReportFormat::for_file(path, inputs)).transpose()?;
    let codes = arguments.inspect.codes.as_deref();
    codes.map(|path| inspection.check_codes_file(path, &[inputs, arguments.report.as_slice()].concat())).transpose()?;
    let minimum = arguments.grading.min_grade.unwrap_or(inspection.status().rules.minimum);
    let (flags, earlier) = (&arguments.inspect, inspection.status().rules);
    let (content_only, whole_label) = (flags.content_only, flags.whole_label);
    let smallest_fault = flags.smallest_fault.unwrap_or(earlier.smallest_fault);
    let rules = Rules { minimum, content_only, whole_label, smallest_fault, ..earlier };
    inspection.set_rules(rules)?.iter().for_each(output::note);
    inspection.mask(&flags.masks)?;
    flags.good_label.iter().try_for_each(|path| learn_artwork(&mut inspection, path, arguments))?;
    let mut incomplete: usize = 0;
    let unopened = match arguments.camera {
        Some(index) => from_camera(&mut inspection, index, arguments).map(|()| Unopened::default())?,
        None => from_files(&mut inspection, arguments, &mut incomplete)?,
    };
    codes.map(|path| inspection.report("").write_codes(path)).transpose()?;
    let answer =
        runs::conclude(&inspection, arguments.report.as_deref(), arguments.operator.as_deref(), arguments.json)?;
    // With every label seen, what was not read may be a spoilt copy or a label of another run.
    if incomplete > 0 && inspection.status().passes() {
        output::note(tr!("scan-incomplete-run", count = incomplete));
        return unopened.overrule(Answer::No);
    }
    unopened.overrule(answer)
}

fn learn_artwork(inspection: &mut Inspection, path: &PathBuf, arguments: &Arguments) -> Result<(), Failure> {
    let (options, mut is_learnt) = (inspection.scan_options(arguments.scan_options()), false);
    verify_files(std::slice::from_ref(path), options, &settings(inspection, arguments), |name, verified| {
        let shown = Shown::new(Source::File(name.clone()), &inspection.with_its_zones(verified?));
        is_learnt = is_learnt || inspection.learn_artwork(&shown)?;
        Ok::<_, Failure>(())
    })?;
    is_learnt.then_some(()).ok_or_else(|| Failure::input(msg!("misprint-not-learnt", path = path)))
}

fn settings(inspection: &Inspection, arguments: &Arguments) -> Settings {
    Settings { design_uses: Some(inspection.subject().uses.clone()), ..arguments.settings() }
}

/// Counts in `incomplete` the pictures in which symbols were missed.
fn from_files(inspection: &mut Inspection, arguments: &Arguments, incomplete: &mut usize) -> Result<Unopened, Failure> {
    let mut unopened = Unopened::default();
    let options = inspection.scan_options(arguments.scan_options());
    verify_files(&arguments.images, options, &settings(inspection, arguments), |name, verified| match verified {
        Ok(verified) => {
            let verified = inspection.without_false_hints(inspection.with_its_zones(verified));
            inspection.see(&Shown::new(Source::File(name.clone()), &verified))?.iter().for_each(output::note);
            let misread = verified.zones.iter().any(|zone| !zone.report.is_valid());
            let expected = &inspection.subject().expected;
            if expected.has_barcodes() {
                explain_if_unread(name, &verified);
            }
            if expected.has_zones() && verified.zones.is_empty() {
                advise(name, &[], Some(msg!("zone-nothing")));
            } else if misread {
                advise(name, &[], Some(msg!("zone-not-counted")));
            }
            *incomplete += usize::from(misread || verified.shortfall().is_some());
            if arguments.json { print(name, &verified, arguments) } else { Ok(()) }
        }
        Err(failure) => unopened.add(name, &failure, unopened_line(name, &failure, arguments)),
    })?;
    Ok(unopened)
}

fn from_camera(inspection: &mut Inspection, index: u32, arguments: &Arguments) -> Result<(), Failure> {
    let name = camera_name(index);
    let options = inspection.scan_options(arguments.scan_options());
    let mut camera = arguments.open_camera(index, options, &settings(inspection, arguments))?;
    inspection.watch(&mut camera, arguments.frames, |frame, count| {
        if arguments.json {
            print(&name, frame, arguments)?;
        }
        if let Some((seen, expected, remark)) = count {
            remark.iter().for_each(output::note);
            output::note(tr!("inspect-seen", seen = seen, expected = expected));
        }
        Ok(())
    })
}
