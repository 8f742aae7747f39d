//! `labelproof printers` and `labelproof profile`.

use std::io;

use clap::Subcommand;

use super::printer_flags::{ProfileFlags, named_profile};
use crate::cli::progress::with_progress;
use crate::cli::{Answer, output};
use crate::failure::Failure;
use crate::i18n::{msg, tr, visible};
use crate::job::output::{change_profile, forgetting_password, keep_password, move_password, profiles};
use crate::json;
use crate::print::{Network, Profile, without_login};
use crate::secrets::Password;
use crate::store::Home;

#[derive(Subcommand)]
#[command(defer = true)]
pub enum ProfileCommand {
    /// Print the name of each profile
    List,
    /// Print a profile's settings
    Show {
        name: String,
        /// Print them as one line of JSON
        #[arg(long)]
        json: bool,
    },
    /// Make a profile, or change some of its settings
    Set {
        /// Any name. A profile named like a queue or an address applies to that printer
        name: String,
        /// Where the printer is: an installed printer, ipp://HOST/PATH, ipps://HOST/PATH, socket://HOST:9100, or viewer
        #[arg(long)]
        address: Option<String>,
        /// Forget the settings that are not given
        #[arg(long)]
        reset: bool,
        #[command(flatten)]
        settings: Box<ProfileFlags>,
    },
    /// Keep a printer's password in the keyring. It is read from standard input
    Password {
        /// A profile whose address names a user, as in ipps://USER@HOST/PATH
        name: String,
    },
    /// Move the passwords that profiles hold as plain text to the keyring
    MovePasswords,
    /// Delete a profile
    Remove { name: String },
}

pub fn manage(home: &Home, command: ProfileCommand) -> Result<Answer, Failure> {
    match command {
        ProfileCommand::List => profiles(home).names()?.iter().try_for_each(|name| output::line(visible(name)))?,
        ProfileCommand::Show { name, json } => show(named_profile(home, Some(&name))?, json)?,
        ProfileCommand::Set { name, address, reset, settings } => {
            settings.over(Profile { address: address.clone(), ..Profile::default() })?;
            let address = address.map(|typed| {
                let left_plain = |why: &Failure| output::note(msg!("login-left-plain", why = why.message.clone()));
                keep_password(&typed).inspect_err(left_plain).unwrap_or(typed)
            });
            let change = |saved: Result<Profile, Failure>| {
                let saved = if reset { Profile::default() } else { saved? };
                settings.over(Profile { address: address.or(saved.address.clone()), ..saved })
            };
            forgetting_password(home, &name, || change_profile(home, &name, change))?;
            output::note(msg!("output-profile-saved", name = without_login(&name)));
        }
        ProfileCommand::Password { name } => {
            named_profile(home, Some(&name))?;
            move_password(home, &name, Some(read_password()?))?;
            output::note(msg!("login-moved", name = without_login(&name)));
        }
        ProfileCommand::MovePasswords => return move_passwords(home),
        ProfileCommand::Remove { name } => {
            let name = without_login(name.trim());
            if !forgetting_password(home, &name, || profiles(home).remove(&name))? {
                return Err(Failure::input(msg!("output-profile-unknown", name = name)));
            }
            output::note(msg!("output-profile-removed", name = name));
        }
    }
    Ok(Answer::Yes)
}

fn read_password() -> Result<Password, Failure> {
    let line = io::stdin().lines().next().and_then(Result::ok).filter(|line| !line.is_empty());
    line.map(Password::new).ok_or_else(|| Failure::input(msg!("login-password-empty")))
}

/// A profile that fails does not keep the others' passwords in their files.
fn move_passwords(home: &Home) -> Result<Answer, Failure> {
    let (mut any_moved, mut failures) = (false, Vec::new());
    for name in profiles(home).names()? {
        match move_password(home, &name, None) {
            Ok(true) => {
                any_moved = true;
                output::note(msg!("login-moved", name = name));
            }
            Ok(false) => {}
            Err(failure) => failures.push(failure),
        }
    }
    failures.dedup();
    let last = failures.pop();
    failures.iter().for_each(output::note);
    if !any_moved && last.is_none() {
        output::note(msg!("login-none-to-move"));
    }
    last.map_or(Ok(Answer::Yes), Err)
}

fn show(profile: Profile, as_json: bool) -> Result<(), Failure> {
    // A profile is shown under the keys that it is stored with.
    let profile = Profile { address: profile.address.as_deref().map(without_login), ..profile };
    let settings = serde_json::to_value(profile).unwrap_or_default();
    if as_json {
        return output::json(&settings);
    }
    let mut set = settings.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
    set.try_for_each(|(name, value)| output::line(visible(&format!("{name} = {value}"))))
}

/// With no CUPS server the profiles are still listed, as many computers have none.
pub fn list(home: &Home, as_json: bool) -> Result<Answer, Failure> {
    let profiles = profiles(home).names()?;
    let queues = with_progress(|progress| Network::of_system().queues(progress));
    let queues = queues.inspect_err(|failure| output::note(failure)).unwrap_or_default();
    if as_json {
        return output::json(&json::Printers::new(&queues, &profiles)).map(|()| Answer::Yes);
    }
    if queues.is_empty() && profiles.is_empty() {
        output::note(msg!("output-printers-none"));
    }
    for queue in &queues {
        let about = [
            Some(queue.description.clone()).filter(|text| !text.is_empty() && *text != queue.name),
            queue.default.then(|| tr!("output-printer-default")),
            profiles.contains(&queue.name).then(|| tr!("output-printer-profile")),
            queue.hindrance.clone(),
        ];
        let about: Vec<_> = about.into_iter().flatten().collect();
        output::line(format!("{}\t{}", visible(&queue.name), visible(&about.join("; "))).trim_end())?;
    }
    for name in profiles.iter().filter(|name| queues.iter().all(|queue| queue.name != **name)) {
        output::line(format!("{}\t{}", visible(name), tr!("output-printer-profile")))?;
    }
    Ok(Answer::Yes)
}
