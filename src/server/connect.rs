//! Opening a connection, within a time limit.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use postgres::config::SslMode as Encryption;
use postgres::error::SqlState;
use postgres::{Client, Config, Error};

use super::address::{ServerAddress, SslMode};
use super::explain::{explain_connecting, is_password_missing, is_tls_absent, tls_error};
use super::tls;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::secrets::{self, Password};

const USUAL_CONNECT_SECONDS: u16 = 10;
/// A quiet connection is probed this often, and given up when so many probes in a row go unanswered.
const PROBE_INTERVAL: Duration = Duration::from_secs(5);
const PROBES: u32 = 3;

/// The password is the address's own, or else `PGPASSWORD`, or else the keyring's.
pub fn connect(address: &ServerAddress) -> Result<Client, Failure> {
    let given = address.password.clone().or_else(|| Password::from_environment("PGPASSWORD"));
    let outcome = match within_time(address, given.as_ref())? {
        // Only now, because a locked keyring puts a question on the screen.
        Err(error) if is_password_missing(&error) => within_time(address, Some(&kept_password(address)?))?,
        outcome => outcome,
    };
    outcome.map_err(|error| explain_connecting(address, &error))
}

fn kept_password(address: &ServerAddress) -> Result<Password, Failure> {
    let server = address.name();
    match secrets::get(&server) {
        Ok(Some(password)) => Ok(password),
        Ok(None) => Err(Failure::system(msg!("server-password-missing", server = server))),
        Err(failure) => Err(Failure::system(msg!("server-keyring-failed", server = server, why = failure.message))),
    }
}

/// The crate's own limit covers neither looking up the name nor a server that accepts and then says nothing.
fn within_time(address: &ServerAddress, password: Option<&Password>) -> Result<Result<Client, Error>, Failure> {
    let seconds = address.connect_seconds.map_or(USUAL_CONNECT_SECONDS, |seconds| seconds.get());
    let limit = Duration::from_secs(seconds.into());
    let (mut config, connector) = (config(address, password, limit), tls::connector(address)?);
    let (first, second) = match address.ssl_mode() {
        SslMode::Disable => (Encryption::Disable, None),
        SslMode::Allow => (Encryption::Disable, Some(Encryption::Require)),
        SslMode::Prefer => (Encryption::Prefer, Some(Encryption::Disable)),
        SslMode::Require | SslMode::VerifyCa | SslMode::VerifyFull => (Encryption::Require, None),
    };
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut attempt = |encryption| config.ssl_mode(encryption).connect(connector.clone());
        let outcome = attempt(first).or_else(|error| match second.filter(|_| may_be_due_to_encryption(&error)) {
            Some(second) => attempt(second).map_err(|next| if may_be_due_to_encryption(&next) { error } else { next }),
            None => Err(error),
        });
        sender.send(outcome).ok();
    });
    receiver
        .recv_timeout(limit)
        .map_err(|_| Failure::system(msg!("server-silent", server = address.name(), seconds = seconds)))
}

fn may_be_due_to_encryption(error: &Error) -> bool {
    tls_error(error).is_some()
        || is_tls_absent(error)
        || error.code() == Some(&SqlState::INVALID_AUTHORIZATION_SPECIFICATION)
}

fn config(address: &ServerAddress, password: Option<&Password>, limit: Duration) -> Config {
    let mut config = Config::new();
    config.host(&address.host).port(address.port).application_name("labelproof").connect_timeout(limit);
    config.keepalives_idle(PROBE_INTERVAL).keepalives_interval(PROBE_INTERVAL).keepalives_retries(PROBES);
    config.tcp_user_timeout(PROBE_INTERVAL * (PROBES + 1));
    if let Some(user) = &address.user {
        config.user(user);
    }
    if let Some(database) = &address.database {
        config.dbname(database);
    }
    if let Some(password) = password {
        config.password(password.expose());
    }
    config
}
