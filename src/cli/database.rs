//! `labelproof database`.

use std::io;
use std::path::{Path, PathBuf};

use clap::Subcommand;

use super::progress::with_progress;
use super::{Answer, output};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::job::site::{
    describe_move, describe_repeats, join_site, leave_site, move_history, try_database, whereabouts,
};
use crate::secrets::Password;
use crate::server::ServerAddress;
use crate::store::{Home, Moved, Site};
use crate::{files, json};

const MAX_PASSWORD_BYTES: u64 = 4096;

#[derive(Subcommand)]
pub enum Command {
    /// Say where runs and counters are kept, and try the connection
    Show,
    /// Keep runs and counters in a site's PostgreSQL database from now on
    Set {
        /// Such as postgresql://user@host/database?sslmode=verify-full&sslrootcert=FILE
        address: String,
        /// Read the password from standard input, and keep it in the keyring
        #[arg(long)]
        password_stdin: bool,
    },
    /// Go back to this computer's own history
    Unset,
    /// Move a history from its SQLite file into the site's database; the file stays as it is
    Move {
        /// A runs.sqlite [default: this computer's own]
        file: Option<PathBuf>,
        /// Print one line of JSON
        #[arg(long)]
        json: bool,
    },
}

pub fn run(command: Command) -> Result<Answer, Failure> {
    let home = Home::of_user()?;
    match command {
        Command::Show => {
            output::line(whereabouts(&home)?)?;
            Site::of(&home)?.iter().try_for_each(|site| output::line(try_database(&home, &site.address)?))?;
        }
        Command::Set { address, password_stdin } => {
            let mut address: ServerAddress = address.parse()?;
            if password_stdin {
                address = address.with_password(Some(read_password()?));
            }
            let reminder = join_site(&home, &address)?;
            [whereabouts(&home)?].iter().chain(&reminder).for_each(output::note);
        }
        Command::Unset => output::note(leave_site(&home).and_then(|()| whereabouts(&home))?),
        Command::Move { file, json } => {
            let moved = with_progress(|progress| move_history(&home, file.as_deref(), progress))?;
            if json {
                output::json(&as_json(&moved))?;
            } else {
                describe_move(&moved).iter().chain(&describe_repeats(&moved)).try_for_each(output::line)?;
            }
        }
    }
    Ok(Answer::Yes)
}

/// The first line, as `echo` or an editor ends it.
fn read_password() -> Result<Password, Failure> {
    let bytes = files::read_from(io::stdin().lock(), Path::new("-"), MAX_PASSWORD_BYTES)?;
    let line = str::from_utf8(&bytes).ok().and_then(|text| text.trim_start_matches('\u{feff}').lines().next());
    line.filter(|line| !line.is_empty()).map(Password::new).ok_or_else(|| Failure::input(msg!("site-password-unread")))
}

fn as_json(moved: &Moved) -> json::MovedHistory<'_> {
    json::MovedHistory {
        runs: moved.runs.iter().map(|(was, id)| json::MovedRun { was: was.number(), id: id.number() }).collect(),
        new_runs: moved.new_runs,
        new_codes: moved.new_codes,
        numbers_twice: &moved.twice.numbers,
        codes_twice: &moved.twice.codes,
    }
}
