//! `labelproof verify --against` and `--run`.

use std::path::PathBuf;

use clap::{Arg, Args};

use super::{Arguments, explain_if_unread, print, unopened_line};
use crate::cli::images::{Unopened, camera_name};
use crate::cli::printing::{LabelFlags, Loaded};
use crate::cli::table_flags::READING;
use crate::cli::watch::watched;
use crate::cli::{Answer, output, runs};
use crate::failure::Failure;
use crate::i18n::tr;
use crate::inspect::Rules;
use crate::job::inspect::{Inspection, Shown, Source};
use crate::job::verify::verify_files;
use crate::report::RunReportFormat;
use crate::store::{Home, RunId};

const HEADING: &str = "Checking a run";

#[derive(Args)]
#[command(mut_args(only_with_a_design))]
pub struct InspectFlags {
    /// Check that these are all the labels of this design, and no others
    #[arg(long, value_name = "DESIGN", group = "subject", help_heading = HEADING)]
    against: Option<PathBuf>,
    /// Go on with the check of this recorded run; what is seen is kept
    #[arg(long, value_name = "ID", group = "subject", help_heading = HEADING)]
    run: Option<RunId>,
    /// Reading a label is enough, whatever its grade
    #[arg(long, requires = "subject", help_heading = HEADING)]
    content_only: bool,
    #[command(flatten)]
    labels: LabelFlags,
}

fn only_with_a_design(flag: Arg) -> Arg {
    let shapes_the_run = ["data", "rows", "copies", "start", "answers", "date"].contains(&flag.get_id().as_str());
    let reads_the_table = flag.get_help_heading() == Some(READING);
    if shapes_the_run || reads_the_table {
        flag.requires("against").conflicts_with("run").help_heading(HEADING)
    } else {
        flag
    }
}

impl InspectFlags {
    /// `None` if no run is to be checked. Adds the files that it reads to `inputs`.
    pub fn open(&self, inputs: &mut Vec<PathBuf>) -> Result<Option<Inspection>, Failure> {
        if let Some(run) = self.run {
            let home = Home::of_user()?;
            return watched(|progress| Inspection::of_run(&home, run, progress)).map(Some);
        }
        let Some(path) = &self.against else { return Ok(None) };
        let Loaded { title, spec, inputs: read } = self.labels.load(path)?;
        inputs.extend(read);
        watched(|progress| Inspection::of_design(&title, spec, progress)).map(Some)
    }
}

pub fn run(mut inspection: Inspection, arguments: &Arguments, inputs: &[PathBuf]) -> Result<Answer, Failure> {
    arguments.report.as_ref().map(|path| RunReportFormat::for_file(path, inputs)).transpose()?;
    let minimum = arguments.grading.min_grade.unwrap_or(inspection.status().rules.minimum);
    let content_only = arguments.inspect.content_only;
    inspection.set_rules(Rules { minimum, content_only, ..inspection.status().rules })?.iter().for_each(output::note);
    let mut incomplete: usize = 0;
    let unopened = match arguments.camera {
        Some(index) => from_camera(&mut inspection, index, arguments).map(|()| Unopened::default())?,
        None => from_files(&mut inspection, arguments, &mut incomplete)?,
    };
    let answer =
        runs::conclude(&inspection, arguments.report.as_deref(), arguments.operator.as_deref(), arguments.json)?;
    // With every label seen, what was not read may be a spoilt copy or a label of another run.
    if incomplete > 0 && inspection.status().passes() {
        output::note(tr!("scan-incomplete-run", count = incomplete));
        return unopened.overrule(Answer::No);
    }
    unopened.overrule(answer)
}

/// Counts in `incomplete` the pictures in which symbols were missed.
fn from_files(inspection: &mut Inspection, arguments: &Arguments, incomplete: &mut usize) -> Result<Unopened, Failure> {
    let mut unopened = Unopened::default();
    verify_files(&arguments.images, arguments.scan_options(), &arguments.grading.settings(), |name, verified| {
        match verified {
            Ok(verified) => {
                inspection.see(&Shown::new(Source::File(name.clone()), &verified))?.iter().for_each(output::note);
                explain_if_unread(name, &verified);
                *incomplete += usize::from(verified.shortfall().is_some());
                if arguments.json { print(name, &verified, arguments) } else { Ok(()) }
            }
            Err(failure) => unopened.add(name, &failure, unopened_line(name, &failure, arguments)),
        }
    })?;
    Ok(unopened)
}

fn from_camera(inspection: &mut Inspection, index: u32, arguments: &Arguments) -> Result<(), Failure> {
    let name = camera_name(index);
    inspection.watch(&mut arguments.open_camera(index)?, arguments.frames, |frame, count| {
        if arguments.json {
            print(&name, frame, arguments)?;
        }
        if let Some((seen, expected)) = count {
            output::note(tr!("inspect-seen", seen = seen, expected = expected));
        }
        Ok(())
    })
}
