//! `labelproof check`, `export` and `print`, and the commands for printers and their profiles.

mod lost_history;
mod printer_flags;
mod printers;
mod results;
mod run_flags;

use std::path::PathBuf;

use clap::{Args, Subcommand};

use lost_history::LostHistoryFlag;
pub(super) use printer_flags::{DestinationFlags, WaitFlags};
use printer_flags::{ProfileFlags, named_profile};
pub(super) use results::outcome as show_outcome;
use run_flags::RunFlags;
pub(super) use run_flags::{LabelFlags, Loaded};

use super::Answer;
use super::progress::with_progress;
use crate::failure::Failure;
use crate::job::output::{self, Choice, Destination, Job, Outlet, Place};
use crate::run::Spec;
use crate::store::Home;

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Find what would make any label of a run wrong or unreadable
    Check {
        #[command(flatten)]
        run: Box<RunFlags>,
        /// Check for the printer that has this profile
        #[arg(long, value_name = "NAME")]
        profile: Option<String>,
        /// Ask this printer for its resolution, paper and settings, and check for those
        #[arg(long, value_name = "NAME", conflicts_with = "profile")]
        printer: Option<String>,
        #[command(flatten)]
        wait: WaitFlags,
        /// Print the findings as one line of JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        settings: Box<ProfileFlags>,
    },
    /// Write a run's labels as PDF, PNG, SVG, ZPL, TSPL or PWG raster
    Export {
        #[command(flatten)]
        run: Box<RunFlags>,
        /// The file, whose extension names the format; several are named OUT-1, OUT-2 and so on
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// Make the file for the printer that has this profile
        #[arg(long, value_name = "NAME")]
        profile: Option<String>,
        /// Keep the run in the history, as is always done when it uses a counter or marking codes
        #[arg(long)]
        record: bool,
        #[command(flatten)]
        job: JobFlags,
        #[command(flatten)]
        settings: Box<ProfileFlags>,
    },
    /// Print a run's labels, and keep the run in the history
    Print {
        #[command(flatten)]
        run: Box<RunFlags>,
        /// A profile, an installed printer, ipp://HOST/PATH, ipps://HOST/PATH, socket://HOST:9100, or viewer
        #[arg(long, value_name = "NAME")]
        printer: String,
        #[command(flatten)]
        wait: WaitFlags,
        #[command(flatten)]
        job: JobFlags,
        #[command(flatten)]
        settings: Box<ProfileFlags>,
    },
    /// List the installed printers and those that have a profile
    Printers {
        /// Print the list as one line of JSON
        #[arg(long)]
        json: bool,
    },
    /// Keep a printer's address, resolution and corrections under a name
    #[command(subcommand)]
    Profile(printers::ProfileCommand),
}

#[derive(Args)]
pub struct JobFlags {
    /// Leave out the rows that have errors, instead of stopping
    #[arg(long)]
    skip_faulty: bool,
    #[command(flatten)]
    lost_history: LostHistoryFlag,
    /// Print the outcome as one line of JSON
    #[arg(long)]
    json: bool,
}

pub fn run(command: Command) -> Result<Answer, Failure> {
    let home = Home::of_user()?;
    match command {
        Command::Check { run, profile, printer, wait, json, settings } => {
            let to = match &printer {
                Some(printer) => settings.printer(&home, printer, &wait)?,
                None => {
                    let settings = settings.over(named_profile(&home, profile.as_deref())?)?;
                    Destination::new(Place::Printer(profile.unwrap_or_default()), settings)
                }
            };
            let spec = run.load()?.spec;
            let (report, resolution) = with_progress(|progress| {
                let setup = match printer {
                    Some(_) => Outlet::open(&home, &to, spec.design.stock.page, progress)?.setup().clone(),
                    None => to.assumed(),
                };
                let plan = output::plan(&home, Spec { target: setup.target(), ..spec })?;
                let report = output::preflight_new_run(&home, &plan, progress)?.with_destination(&setup, &plan);
                Ok::<_, Failure>((report, setup.target().resolution))
            })?;
            results::report(&report, resolution, json)
        }
        Command::Export { run, output, profile, record, job, settings } => {
            let profile = settings.over(named_profile(&home, profile.as_deref())?)?;
            send(&home, &run, Destination::new(Place::File(output), profile), &job, record)
        }
        Command::Print { run, printer, wait, job, settings } => {
            let to = settings.printer(&home, &printer, &wait)?;
            let choice = Choice { file: None, printer: Some(to.place.to_string()) };
            let answer = send(&home, &run, to, &job, true)?;
            // The labels are out, so this must not read as a job to be sent again.
            if answer == Answer::Yes
                && let Err(failure) = choice.remember_for(&home, run.design())
            {
                super::output::note(failure);
            }
            Ok(answer)
        }
        Command::Printers { json } => printers::list(&home, json),
        Command::Profile(command) => printers::manage(&home, command),
    }
}

fn send(home: &Home, run: &RunFlags, to: Destination, flags: &JobFlags, record: bool) -> Result<Answer, Failure> {
    let Loaded { title, spec, inputs } = run.load()?;
    flags.lost_history.answer(home, &spec.design)?;
    let job = Job { inputs, skip_faulty: flags.skip_faulty, always_record: record, ..Job::new(title, spec, to) };
    results::outcome(&with_progress(|progress| job.run(home, progress))?, flags.json)
}
