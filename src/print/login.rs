//! A printer's password, which is kept apart from its address.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::address::{Address, IppAddress, without_login};
use super::waiting::{Watcher, unless_cancelled};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::secrets::{self, Password};

const VARIABLE: &str = "LABELPROOF_PRINTER_PASSWORD";
/// What would end a user's name in an address.
const ESCAPED: &AsciiSet = &CONTROLS.add(b'%').add(b'/').add(b'@');

/// The login in a printer's address.
#[derive(Debug, PartialEq)]
pub struct Login {
    /// Who logs in where, as the keyring knows it.
    pub account: String,
    /// As typed, with the user's name and no password.
    pub address: String,
    pub password: Option<Password>,
}

impl Login {
    pub fn of(address: &str) -> Option<Self> {
        let Ok(Address::Ipp(parsed)) = address.parse() else { return None };
        let (user, password) = parts(&parsed)?;
        let (account, address) =
            (with_user(&parsed.to_string(), user), with_user(&without_login(address.trim()), user));
        Some(Self { account, address, password: password.map(Password::new) })
    }
}

fn parts(address: &IppAddress) -> Option<(&str, Option<&str>)> {
    let login = str::from_utf8(address.login.as_deref()?).ok()?;
    Some(login.split_once(':').map_or((login, None), |(user, password)| (user, Some(password))))
}

fn with_user(address: &str, user: &str) -> String {
    address.replacen("://", &format!("://{}@", utf8_percent_encode(user, ESCAPED)), 1)
}

impl Address {
    /// Completes a login that is only a user's name, from the environment or else the keyring. `printer` is the
    /// profile's name. If there is no password the address is left with no login, and the failure says why.
    pub fn find_password(&mut self, printer: &str, watcher: &dyn Watcher) -> Result<(), Failure> {
        let Self::Ipp(address) = self else { return Ok(()) };
        let Some((user, None)) = parts(address) else { return Ok(()) };
        let (user, account) = (user.to_owned(), with_user(&address.to_string(), user));
        address.login = None;
        let letter = |sign: char| if sign.is_alphanumeric() { sign } else { '_' };
        let own = format!("{VARIABLE}_{}", printer.to_uppercase().chars().map(letter).collect::<String>());
        let password = match Password::from_environment(&own).or_else(|| Password::from_environment(VARIABLE)) {
            Some(password) => password,
            None => {
                // A locked keyring waits for its user.
                let kept = unless_cancelled(watcher, move |_| secrets::get(&account));
                let kept = kept.ok_or_else(|| Failure::cancelled(msg!("job-cancelled")))?;
                let found = kept.map_err(|failure| failure.message).and_then(|kept| kept.ok_or(msg!("login-not-kept")));
                let variable = if printer.contains("://") { VARIABLE } else { &own };
                found.map_err(|why| {
                    Failure::system(msg!("login-no-password", printer = printer, why = why, variable = variable))
                })?
            }
        };
        address.login = Some(format!("{user}:{}", password.expose()).into_bytes());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_without_its_password_names_the_same_account() {
        for (typed, left, password) in [
            ("ipps://me:p@ss:Я%2F@host/a?b", "ipps://me@host/a?b", "p@ss:Я/"),
            (" https://me@shop.example:x@host ", "https://me%40shop.example@host", "x"),
            ("ipp://a%25b:@[::1]:8631/a@b", "ipp://a%25b@[::1]:8631/a@b", ""),
        ] {
            let login = Login::of(typed).unwrap();
            assert_eq!((&*login.address, login.password.as_ref().map(Password::expose)), (left, Some(password)));
            assert_eq!(Login::of(left), Some(Login { password: None, ..login }));
        }
    }
}
