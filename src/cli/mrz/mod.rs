//! `labelproof mrz`.

mod read;
mod report;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use super::{Answer, output};
use crate::failure::Failure;
use crate::files;
use crate::i18n::tr;
use crate::json::CheckedZone;
use crate::mrz::{self, Cyrillic, Fields, Format, Scheme};

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Write a zone from its fields
    Make(Box<Make>),
    /// Check a zone, and offer a repair
    Check {
        /// A text file holding the zone, where ? marks an unreadable character [default: standard input]
        file: Option<PathBuf>,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
    },
    /// Read the zones in images or from a camera, and check them
    Read(read::Arguments),
}

#[derive(Args)]
pub struct Make {
    #[arg(long, ignore_case = true)]
    format: Format,
    /// Document code, one or two characters [default: I, P or V, by format]
    #[arg(long)]
    code: Option<String>,
    /// Issuing state, three letters
    #[arg(long)]
    state: String,
    /// Surname, or the only name
    #[arg(long)]
    surname: String,
    /// Given names
    #[arg(long)]
    given: Option<String>,
    /// Document number
    #[arg(long)]
    number: String,
    /// Nationality, three letters
    #[arg(long)]
    nationality: String,
    /// Date of birth, with XX for an unknown part
    #[arg(long, value_name = "YYYY-MM-DD")]
    born: String,
    /// F, M, or X for unspecified
    #[arg(long)]
    sex: String,
    /// Date of expiry, or "unknown" for a document that has none
    #[arg(long, value_name = "YYYY-MM-DD")]
    expires: String,
    /// Optional data
    #[arg(long)]
    optional: Option<String>,
    /// Optional data on the second line of a TD1 zone
    #[arg(long)]
    optional2: Option<String>,
    /// The language by whose rules Cyrillic names are spelt
    #[arg(long, default_value = "russian")]
    cyrillic: Cyrillic,
    /// Add the version and four check characters of a 2004 proposal that ICAO never adopted (TD3 only)
    #[arg(long)]
    proposal_2004: bool,
    /// Keep <<< between the name and the proposal's check characters
    #[arg(long, requires = "proposal_2004")]
    separator: bool,
}

pub fn run(command: Command) -> Result<Answer, Failure> {
    match command {
        Command::Make(arguments) => make(*arguments),
        Command::Check { file, json } => check(file.as_deref(), json),
        Command::Read(mut arguments) => {
            crate::files::expand_wildcards(&mut arguments.images);
            read::run(&arguments)
        }
    }
}

fn make(arguments: Make) -> Result<Answer, Failure> {
    let made = mrz::make(&Fields {
        format: arguments.format,
        scheme: Scheme::of(arguments.proposal_2004, arguments.separator),
        cyrillic: arguments.cyrillic,
        code: arguments.code.unwrap_or_default(),
        state: arguments.state,
        surname: arguments.surname,
        given: arguments.given.unwrap_or_default(),
        number: arguments.number,
        nationality: arguments.nationality,
        born: arguments.born,
        sex: arguments.sex,
        expires: arguments.expires,
        optional: arguments.optional.unwrap_or_default(),
        optional2: arguments.optional2.unwrap_or_default(),
    })?;
    output::line(&made.zone)?;
    made.name_cut.iter().for_each(output::note);
    if arguments.proposal_2004 {
        output::note(tr!("mrz-proposal-note"));
    }
    Ok(Answer::Yes)
}

fn check(file: Option<&Path>, json: bool) -> Result<Answer, Failure> {
    let bytes = files::read_or_standard_input(file.unwrap_or(Path::new("-")), mrz::MAX_TEXT_BYTES as u64)?;
    // A byte order mark overrides UTF-8, so files saved as UTF-16 read too.
    let report = mrz::check(&encoding_rs::UTF_8.decode(&bytes).0)?;
    if json { output::json(&CheckedZone::new(&report)) } else { report::print_report(&report) }?;
    Ok(report.is_valid().into())
}
