//! Getting printers' passwords into the keyring, and out of their profiles. Each of these may wait for the user to
//! unlock it.

use super::profiles::{change_profile, load_profile, profiles};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::print::{Login, Profile, without_login};
use crate::secrets::{self, Password};
use crate::store::Home;

pub fn holds_password(address: &str) -> bool {
    Login::of(address).is_some_and(|login| login.password.is_some())
}

/// Puts the address's password into the keyring, and returns the address without it.
pub fn keep_password(address: &str) -> Result<String, Failure> {
    match Login::of(address) {
        Some(Login { account, address, password: Some(password) }) => {
            secrets::set(&account, &password).map(|()| address)
        }
        _ => Ok(address.to_owned()),
    }
}

/// Keeps `password` for the profile, or else the one in its file, which then holds none. Tells whether there was one.
pub fn move_password(home: &Home, name: &str, password: Option<Password>) -> Result<bool, Failure> {
    let unknown = || Failure::input(msg!("output-profile-unknown", name = without_login(name)));
    let before = load_profile(home, name)?.ok_or_else(unknown)?.address;
    let Some(login) = before.as_deref().and_then(Login::of) else {
        return password.map_or(Ok(false), |_| Err(Failure::input(msg!("login-no-user", name = without_login(name)))));
    };
    let Some(password) = password.or(login.password) else { return Ok(false) };
    // The file gives the password up only once the keyring has it.
    secrets::set(&login.account, &password)?;
    let changed = change_profile(home, name, |stored| match stored? {
        stored if stored.address == before => Ok(Profile { address: Some(login.address), ..stored }),
        changed_meanwhile => Ok(changed_meanwhile),
    });
    changed.map(|_| true)
}

/// Runs `change`, and then takes the profile's former password out of the keyring, if no profile needs it any more.
pub fn forgetting_password<T>(
    home: &Home,
    name: &str,
    change: impl FnOnce() -> Result<T, Failure>,
) -> Result<T, Failure> {
    let login_of = |name: &str| Login::of(&load_profile(home, name).ok()??.address?);
    let former = login_of(name).filter(|login| login.password.is_none());
    let changed = change()?;
    let is_needed = |account: &str| {
        let needs = |name: &String| login_of(name).is_some_and(|login| login.account == account);
        profiles(home).names().map_or(true, |names| names.iter().any(needs))
    };
    if let Some(Login { account, .. }) = former.filter(|login| !is_needed(&login.account)) {
        // There may be no keyring, as when the password came from the environment.
        secrets::delete(&account).ok();
    }
    Ok(changed)
}
