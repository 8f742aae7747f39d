//! The command line: arguments and output, with no logic of its own.

#[cfg(windows)]
mod console;
mod database;
mod decode;
mod encode;
mod fields;
mod help;
mod images;
mod import;
mod join;
mod mrz;
mod output;
mod printing;
mod progress;
mod reading_flags;
mod runs;
mod station;
mod table_flags;
mod trend;
mod tune;
mod values;
mod verify;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::{Cause, Failure, contain_panic};
use crate::i18n::{Language, msg};

const STATUSES: &str = "With no command, labelproof opens its window.

Exit status: 0 done and passed; 1 the job ran and the answer is no; 2 bad arguments or input; 3 a device or the \
system failed.";

/// Design barcode labels, print them, and check the print with a webcam.
#[derive(Parser)]
#[command(name = "labelproof", version, after_help = STATUSES)]
struct Arguments {
    /// Open this design in the window
    design: Option<PathBuf>,
    /// Language of messages [default: the system's]
    #[arg(long, global = true, value_parser = Language::ALL.map(Language::tag))]
    language: Option<String>,
    #[command(subcommand)]
    command: Option<Command>,
}

// Only the chosen command's flags are built, which shortens every start.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Make a symbol on its own
    #[command(subcommand)]
    Encode(Box<encode::Command>),
    #[command(about = decode::ABOUT)]
    Decode(decode::Arguments),
    #[command(about = verify::ABOUT)]
    Verify(Box<verify::Arguments>),
    #[command(flatten)]
    Printing(printing::Command),
    /// Open a window that only prints: scan an item, give a quantity, and get its labels
    Station(Box<station::Arguments>),
    /// Print the job files that other systems put into a folder
    Watch(watch::Arguments),
    /// Take over a design or product templates from gLabels
    Import(import::Arguments),
    /// List, reprint, report on and delete recorded runs, and follow each printer's grades
    #[command(subcommand)]
    Runs(runs::Command),
    /// Keep the runs and counters of a whole site in PostgreSQL
    #[command(subcommand)]
    Database(database::Command),
    /// Find a printer's bar width reduction, smallest module, offset and scale
    #[command(subcommand)]
    Tune(tune::Command),
    /// Make, check and read machine-readable zones
    #[command(subcommand)]
    Mrz(mrz::Command),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Write the manual pages into a folder
    #[command(hide = true)]
    Manual { folder: PathBuf },
}

/// What a job that ran to its end found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(passed: bool) -> Self {
        if passed { Self::Yes } else { Self::No }
    }
}

/// Runs the `labelproof` program with this process's arguments, and returns its exit status.
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::parse();
    let language = arguments.language.as_deref().and_then(Language::from_tag);
    language.unwrap_or_else(Language::of_system).make_current();
    #[cfg(windows)]
    let is_window = matches!(arguments.command, None | Some(Command::Station(_)));
    #[cfg(windows)]
    if is_window {
        console::leave_own();
    }
    let outcome = contain_panic(|| match (arguments.command, arguments.design) {
        (Some(_), Some(design)) => Err(Failure::input(msg!("command-after-design", path = design))),
        (Some(command), None) => dispatch(command, language),
        (None, Some(word)) if word.extension().is_none() && !word.exists() => {
            Err(Failure::input(msg!("command-unknown", word = word)))
        }
        (None, design) => open_window(design, language),
    });
    ExitCode::from(match outcome {
        Ok(Answer::Yes) => 0,
        Ok(Answer::No) => 1,
        Err(failure) => {
            output::note(&failure);
            #[cfg(windows)]
            if is_window {
                console::show_if_unseen(&failure);
            }
            if failure.cause == Cause::Input { 2 } else { 3 }
        }
    })
}

fn dispatch(command: Command, language: Option<Language>) -> Result<Answer, Failure> {
    match command {
        Command::Encode(command) => encode::run(*command),
        Command::Decode(arguments) => decode::run(arguments),
        Command::Verify(arguments) => verify::run(*arguments),
        Command::Printing(command) => printing::run(command),
        Command::Station(arguments) => station::run(*arguments, language),
        Command::Watch(arguments) => watch::run(arguments),
        Command::Import(arguments) => import::run(arguments),
        Command::Runs(command) => runs::run(command),
        Command::Database(command) => database::run(command),
        Command::Tune(command) => tune::run(command),
        Command::Mrz(command) => mrz::run(command),
        Command::Completions { shell } => help::completions(shell),
        Command::Manual { folder } => help::manual(&folder),
    }
}

#[cfg(feature = "gui")]
fn open_window(design: Option<PathBuf>, language: Option<Language>) -> Result<Answer, Failure> {
    crate::app::run(design, language).map(|()| Answer::Yes)
}

#[cfg(not(feature = "gui"))]
fn open_window(_: Option<PathBuf>, _: Option<Language>) -> Result<Answer, Failure> {
    Err(Failure::input(msg!("window-not-built")))
}
