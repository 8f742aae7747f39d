//! Which server keeps this computer's history, if any does.

use serde::{Deserialize, Serialize};

use super::documents::Documents;
use super::home::{DATABASE_VARIABLE, Home};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::server::ServerAddress;

const NAME: &str = "database";

#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub address: ServerAddress,
    /// `LABELPROOF_DATABASE` names it, and the setting does not count.
    pub is_from_environment: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Setting {
    address: ServerAddress,
}

impl Site {
    /// An address that cannot be understood is a failure, so that a slip never leads to a history of one's own.
    pub fn of(home: &Home) -> Result<Option<Self>, Failure> {
        let Some(text) = home.database_variable() else {
            let setting = settings(home).load(NAME)?;
            return Ok(setting.map(|Setting { address }| Self { address, is_from_environment: false }));
        };
        let address = text.expose().parse().map_err(|failure: Failure| {
            Failure::input(msg!("site-variable-unfit", variable = DATABASE_VARIABLE, why = failure.message))
        })?;
        Ok(Some(Self { address, is_from_environment: true }))
    }

    /// Stores the setting, without a password. `None` goes back to this computer's own history.
    pub fn choose(home: &Home, address: Option<&ServerAddress>) -> Result<(), Failure> {
        match address {
            Some(address) => settings(home).save(NAME, &Setting { address: address.clone() }),
            None => settings(home).remove(NAME).map(drop),
        }
    }
}

fn settings(home: &Home) -> Documents<Setting> {
    home.documents("settings")
}
