//! Passwords, and the system's keyring that keeps them: Secret Service, Keychain or Credential Manager.
//!
//! A locked keyring asks its user and waits for the answer, so the window calls these from a task.

use std::fmt;

#[cfg(not(test))]
use keyring::Entry;
use keyring::Error;

#[cfg(test)]
use self::tests::Entry;
use crate::failure::Failure;
use crate::i18n::msg;

const SERVICE: &str = "labelproof";

/// It cannot be displayed or serialised, so it reaches no message, log or file by accident.
#[derive(Clone, PartialEq, Eq)]
pub struct Password(String);

impl Password {
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// `None` if the variable is unset or empty.
    pub fn from_environment(variable: &str) -> Option<Self> {
        std::env::var(variable).ok().filter(|text| !text.is_empty()).map(Self)
    }

    /// Only for the one who asks for it.
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Password(…)")
    }
}

/// `account` says who logs in where, such as `postgresql://user@host:5432/database`. The keyring shows it in the open.
pub fn get(account: &str) -> Result<Option<Password>, Failure> {
    match entry(account)?.get_password() {
        Ok(text) => Ok(Some(Password(text))),
        Err(Error::NoEntry) => Ok(None),
        Err(error) => Err(explain(&error)),
    }
}

pub fn set(account: &str, password: &Password) -> Result<(), Failure> {
    entry(account)?.set_password(&password.0).map_err(|error| explain(&error))
}

/// Succeeds if there was none.
pub fn delete(account: &str) -> Result<(), Failure> {
    match entry(account)?.delete_credential() {
        Ok(()) | Err(Error::NoEntry) => Ok(()),
        Err(error) => Err(explain(&error)),
    }
}

fn entry(account: &str) -> Result<Entry, Failure> {
    Entry::new(SERVICE, account).map_err(|error| explain(&error))
}

fn explain(error: &Error) -> Failure {
    Failure::system(match error {
        Error::NoDefaultStore => msg!("keyring-absent"),
        Error::NoStorageAccess(_) => msg!("keyring-locked"),
        other => msg!("keyring-failed", detail = other.to_string()),
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::sync::Mutex;

    use super::*;

    static KEPT: Mutex<BTreeMap<String, String>> = Mutex::new(BTreeMap::new());

    /// Keeps unit tests out of the keyring of whoever runs them.
    pub struct Entry(String);

    impl Entry {
        pub fn new(_service: &str, account: &str) -> keyring::Result<Self> {
            Ok(Self(account.to_owned()))
        }

        pub fn get_password(&self) -> keyring::Result<String> {
            KEPT.lock().unwrap().get(&self.0).cloned().ok_or(Error::NoEntry)
        }

        pub fn set_password(&self, password: &str) -> keyring::Result<()> {
            KEPT.lock().unwrap().insert(self.0.clone(), password.to_owned());
            Ok(())
        }

        pub fn delete_credential(&self) -> keyring::Result<()> {
            KEPT.lock().unwrap().remove(&self.0).map(drop).ok_or(Error::NoEntry)
        }
    }

    #[test]
    fn a_password_does_not_print_itself() {
        assert!(!format!("{:#?}", Some(Password::new("secret"))).contains("secret"));
    }

    #[test]
    fn an_account_without_a_password_is_no_failure() {
        assert_eq!((get("nobody"), delete("nobody")), (Ok(None), Ok(())));
    }
}
