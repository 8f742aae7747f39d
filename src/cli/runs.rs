//! `labelproof runs`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, value_parser};

use super::printing::{DestinationFlags, show_outcome};
use super::progress::with_progress;
use super::{Answer, output, trend};
use crate::failure::Failure;
use crate::i18n::{tr, visible};
use crate::job::inspect::{
    Inspection, ListedRun, delete_runs, describe_run, listed_runs, recorded_runs, runs_older_than,
};
use crate::job::output::{first_printer, reprint};
use crate::json;
use crate::run::Selection;
use crate::store::{Home, RunId, Summary};

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// List the recorded runs, newest first
    List {
        /// Only the runs that print this value, or one that has it within
        #[arg(long, value_name = "TEXT")]
        find: Option<String>,
        /// Print one line of JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a run, or part of it, again with the same data, dates and serial numbers
    Reprint(Reprint),
    /// Show how a run's check stands, and write its report
    Report(Report),
    /// Show each printer's grade over time, and warn of a head that is wearing out
    Trend(trend::Arguments),
    /// Delete runs and their results; their serial numbers and marking codes stay used up
    Delete {
        #[arg(value_name = "ID", required_unless_present = "older_than", conflicts_with = "older_than")]
        runs: Vec<RunId>,
        /// Every run that is at least this many days old
        #[arg(long, value_name = "DAYS")]
        older_than: Option<u32>,
    },
}

#[derive(Args)]
pub struct Reprint {
    #[arg(value_name = "ID")]
    run: RunId,
    /// Only these labels, counted from 1, such as 3,17-20
    #[arg(long, value_name = "LIST")]
    labels: Option<Selection>,
    /// Only the labels that its check found wanting, or has not seen
    #[arg(long, conflicts_with = "labels")]
    failed: bool,
    /// Begin at this label of a part-used sheet, counted from 1 along each row
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    start: Option<u32>,
    #[command(flatten)]
    to: DestinationFlags,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
pub struct Report {
    #[arg(value_name = "ID")]
    run: RunId,
    /// Write the report as .pdf, .csv or .json
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Who did the check, for the report
    #[arg(long, value_name = "NAME", requires = "output")]
    operator: Option<String>,
    /// Write the marking codes of the labels that passed, one to a line, as they were issued
    #[arg(long, value_name = "OUT.txt")]
    codes: Option<PathBuf>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

pub fn run(command: Command) -> Result<Answer, Failure> {
    let home = Home::of_user()?;
    match command {
        Command::List { find, json } => list(&home, &find.unwrap_or_default(), json),
        Command::Reprint(arguments) => print_again(&home, &arguments),
        Command::Report(Report { run, output, operator, codes, json }) => {
            let inspection = with_progress(|progress| Inspection::of_run(&home, run, progress))?;
            if let Some(path) = codes {
                inspection.check_codes_file(&path, output.as_slice())?;
                inspection.report("").write_codes(&path)?;
            }
            conclude(&inspection, output.as_deref(), operator.as_deref(), json)
        }
        Command::Trend(arguments) => trend::run(&home, &arguments),
        Command::Delete { mut runs, older_than } => {
            if let Some(days) = older_than {
                runs = runs_older_than(&recorded_runs(&home)?, days);
            }
            runs.sort_unstable_by_key(|run| run.number());
            runs.dedup();
            delete_runs(&home, &runs)?;
            output::note(tr!("inspect-deleted", count = runs.len()));
            Ok(Answer::Yes)
        }
    }
}

fn list(home: &Home, wanted: &str, as_json: bool) -> Result<Answer, Failure> {
    let runs = with_progress(|progress| listed_runs(home, wanted, progress))?;
    if as_json {
        return output::json(&json::RunList { runs: runs.iter().map(listed).collect() }).map(|()| Answer::Yes);
    }
    if runs.is_empty() {
        output::note(if wanted.is_empty() { tr!("inspect-no-runs") } else { tr!("inspect-none-found") });
    }
    for run in &runs {
        output::line(format!(
            "{}: {}",
            tr!("inspect-run", run = run.record.id.to_string()),
            visible(&run.record.design)
        ))?;
        describe_run(run).iter().try_for_each(|line| output::line(format!("  {line}")))?;
    }
    Ok(Answer::Yes)
}

fn listed(ListedRun { record: run, serials, found }: &ListedRun) -> json::ListedRun<'_> {
    json::ListedRun {
        id: run.id.number(),
        created: run.created,
        design: &run.design,
        destination: &run.destination,
        labels: run.labels,
        state: json::name(run.state),
        reprint_of: run.reprint_of.map(RunId::number),
        check: run.summary.map(|Summary { seen, verdict, .. }| json::InspectionSummary { seen, verdict }),
        serials: serials
            .iter()
            .map(|range| json::SerialRange { counter: &range.counter, first: &range.first, last: &range.last })
            .collect(),
        found: found.as_ref().map(Selection::to_string),
    }
}

fn print_again(home: &Home, arguments: &Reprint) -> Result<Answer, Failure> {
    let (run, named) = (arguments.run, arguments.to.destination(home)?);
    let mut labels = arguments.labels.clone();
    if arguments.failed {
        let status = with_progress(|progress| Inspection::of_run(home, run, progress))?.status().clone();
        let wanting = status.to_reprint();
        if wanting.is_empty() {
            output::note(tr!("inspect-nothing-to-reprint"));
            return Ok(Answer::Yes);
        }
        if status.is_untouched() {
            output::note(tr!("inspect-reprint-unchecked"));
        }
        labels = Some(wanting);
    }
    let to = named.map_or_else(|| arguments.to.on_printer(home, &first_printer(home, run)?), Ok)?;
    let start_slot = arguments.start.map(|start| start as usize - 1);
    let outcome = with_progress(|progress| reprint(home, run, labels.as_ref(), start_slot, to, progress))?;
    show_outcome(&outcome, arguments.json)
}

/// Says how the check stands, and writes its report. The answer is yes only for a complete run that passes.
pub fn conclude(
    inspection: &Inspection,
    path: Option<&Path>,
    operator: Option<&str>,
    as_json: bool,
) -> Result<Answer, Failure> {
    let (report, status) = (inspection.report(operator.unwrap_or_default()), inspection.status());
    inspection.subject().likeness.iter().for_each(output::note);
    path.map(|path| report.write(path)).transpose()?;
    if as_json {
        output::json(&json::RunLine { run: report.summary_json() })?;
    } else {
        let verdict = status.verdict().message();
        let (seen, expected) = (status.seen(), status.expected());
        output::line(tr!("inspect-run-checked", seen = seen, expected = expected, verdict = verdict))?;
        report.shortfalls().iter().try_for_each(output::line)?;
        report.misprints().iter().try_for_each(output::line)?;
        report.codes.message(status).iter().try_for_each(output::line)?;
        for foreign in status.intruders() {
            output::line(tr!("inspect-typed-foreign", text = foreign.shown()))?;
        }
        report.facts.reprints.iter().try_for_each(|reprint| output::line(reprint.message()))?;
    }
    Ok(status.passes().into())
}
