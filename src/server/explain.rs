//! A server's errors, with their cause and remedy. None of them holds the password.

use std::error::Error as _;
use std::io;

use postgres::Error;
use postgres::error::{Severity, SqlState};
use rustls::CertificateError;

use super::address::ServerAddress;
use crate::failure::Failure;
use crate::i18n::msg;

/// For an error of an open connection.
pub fn explain(address: &ServerAddress, error: &Error) -> Failure {
    let (server, detail) = (address.name(), detail(error));
    Failure::system(match error.code() {
        _ if is_connection_lost(error) => msg!("server-lost", server = server, detail = detail),
        Some(&SqlState::INSUFFICIENT_PRIVILEGE) => msg!("server-not-allowed", server = server, detail = detail),
        Some(&SqlState::DISK_FULL) => msg!("server-disk-full", server = server),
        _ => msg!("server-refused", server = server, detail = detail),
    })
}

/// Whether nothing more can be done with the connection.
pub fn is_connection_lost(error: &Error) -> bool {
    let severity = error.as_db_error().and_then(|error| error.parsed_severity());
    error.is_closed() || io_error(error).is_some() || matches!(severity, Some(Severity::Fatal | Severity::Panic))
}

pub(super) fn explain_connecting(address: &ServerAddress, error: &Error) -> Failure {
    use CertificateError::{NotValidForName, NotValidForNameContext};
    let (server, detail) = (address.name(), detail(error));
    Failure::system(match (tls_error(error), error.code()) {
        (Some(rustls::Error::InvalidCertificate(NotValidForName | NotValidForNameContext { .. })), _) => {
            msg!("server-other-name", server = server, host = &address.host)
        }
        (Some(rustls::Error::InvalidCertificate(_)), _) => msg!("server-untrusted", server = server, detail = detail),
        (Some(_), _) => msg!("server-tls-failed", server = server, detail = detail),
        _ if is_tls_absent(error) => msg!("server-no-tls", server = server),
        (_, Some(&SqlState::INVALID_PASSWORD)) => msg!("server-password-wrong", server = server),
        (_, Some(&SqlState::INVALID_CATALOG_NAME)) => msg!("server-no-database", server = server),
        (_, Some(&SqlState::INVALID_AUTHORIZATION_SPECIFICATION | &SqlState::INSUFFICIENT_PRIVILEGE)) => {
            msg!("server-login-refused", server = server, detail = detail)
        }
        (_, Some(&SqlState::CANNOT_CONNECT_NOW | &SqlState::TOO_MANY_CONNECTIONS)) => {
            msg!("server-not-ready", server = server, detail = detail)
        }
        _ => msg!("server-unreachable", server = server, detail = detail),
    })
}

pub(super) fn tls_error(error: &Error) -> Option<&rustls::Error> {
    io_error(error)?.get_ref()?.downcast_ref()
}

/// The crate tells this and the next apart only by their words.
pub(super) fn is_password_missing(error: &Error) -> bool {
    detail(error) == "password missing"
}

pub(super) fn is_tls_absent(error: &Error) -> bool {
    detail(error) == "server does not support TLS"
}

fn io_error(error: &Error) -> Option<&io::Error> {
    error.source()?.downcast_ref()
}

fn detail(error: &Error) -> String {
    match error.as_db_error() {
        Some(error) => error.message().to_owned(),
        None => error.source().map_or_else(|| error.to_string(), ToString::to_string),
    }
}
