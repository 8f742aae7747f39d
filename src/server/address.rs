//! Where a PostgreSQL database is, as libpq's connection URI says it.

use std::fmt;
use std::num::NonZeroU16;
use std::str::FromStr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::secrets::{self, Password};

const SCHEMES: [&str; 2] = ["postgresql", "postgres"];
const USUAL_PORT: u16 = 5432;
const MAX_ADDRESS_BYTES: usize = 4096;
const PARAMETERS: [&str; 8] =
    ["sslmode", "sslrootcert", "connect_timeout", "host", "port", "user", "password", "dbname"];
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');
const ESCAPED_IN_PATH: &AsciiSet = &ESCAPED.remove(b'/').remove(b':').remove(b'\\');
/// As `sslrootcert`: the system's own certificate authorities.
pub(super) const SYSTEM_ROOTS: &str = "system";

/// It is displayed and stored without its password.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct ServerAddress {
    /// A name, an IP address without brackets, or the folder of a Unix socket.
    pub(super) host: String,
    pub(super) port: u16,
    pub(super) user: Option<String>,
    pub(super) password: Option<Password>,
    pub(super) database: Option<String>,
    ssl_mode: Option<SslMode>,
    pub(super) root_certificate: Option<String>,
    pub(super) connect_seconds: Option<NonZeroU16>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SslMode {
    Disable,
    Allow,
    Prefer,
    Require,
    VerifyCa,
    VerifyFull,
}

impl SslMode {
    const ALL: [Self; 6] = [Self::Disable, Self::Allow, Self::Prefer, Self::Require, Self::VerifyCa, Self::VerifyFull];

    fn name(self) -> &'static str {
        match self {
            Self::Disable => "disable",
            Self::Allow => "allow",
            Self::Prefer => "prefer",
            Self::Require => "require",
            Self::VerifyCa => "verify-ca",
            Self::VerifyFull => "verify-full",
        }
    }
}

impl ServerAddress {
    /// Whether the text is meant as such an address, and not as the name of a file.
    pub fn is_meant(text: &str) -> bool {
        after_scheme(text).is_some()
    }

    /// For text that is kept in a design or a setting: one with a password is refused.
    pub fn for_storing(text: &str) -> Result<Self, Failure> {
        let address: Self = text.parse()?;
        match address.password {
            Some(_) => Err(Failure::input(msg!("server-password-in-address"))),
            None => Ok(address),
        }
    }

    pub fn password(&self) -> Option<&Password> {
        self.password.as_ref()
    }

    pub fn with_password(&self, password: Option<Password>) -> Self {
        Self { password, ..self.clone() }
    }

    /// The user, server and database, without options: what messages and the keyring call it.
    pub fn name(&self) -> String {
        let escaped = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
        let user = self.user.as_deref().map(|user| escaped(user) + "@").unwrap_or_default();
        let is_ipv6 = self.host.parse::<std::net::Ipv6Addr>().is_ok();
        let host = if is_ipv6 { format!("[{}]", self.host) } else { escaped(&self.host) };
        format!("postgresql://{user}{host}:{}/{}", self.port, escaped(self.database.as_deref().unwrap_or_default()))
    }

    /// Puts a password where connecting will look for it.
    pub fn keep_password(&self, password: &Password) -> Result<(), Failure> {
        secrets::set(&self.name(), password)
    }

    pub(super) fn ssl_mode(&self) -> SslMode {
        match self.ssl_mode {
            // A server offers no TLS on its Unix socket.
            _ if self.host.starts_with('/') => SslMode::Disable,
            Some(mode) => mode,
            None if self.root_certificate.as_deref() == Some(SYSTEM_ROOTS) => SslMode::VerifyFull,
            None => SslMode::Prefer,
        }
    }

    fn set(&mut self, parameter: &str, escaped: &str) -> Result<(), Failure> {
        let unfit = || Failure::input(msg!("server-parameter-unfit", name = parameter));
        if !PARAMETERS.contains(&parameter) {
            return Err(Failure::input(msg!("server-parameter-unknown", known = PARAMETERS.join(", "))));
        }
        let value = percent_decode_str(escaped).decode_utf8().ok().filter(|value| !value.contains('\0'));
        let value = value.ok_or_else(unfit)?.into_owned();
        match parameter {
            _ if value.is_empty() => {}
            "host" if value.starts_with('/') => self.host = value,
            "host" if value.contains(|c: char| c.is_whitespace() || ",@/".contains(c)) => return Err(unfit()),
            "host" => self.host = value,
            "port" => self.port = value.parse::<NonZeroU16>().map_err(|_| unfit())?.get(),
            "user" => self.user = Some(value),
            "password" => self.password = Some(Password::new(value)),
            "dbname" => self.database = Some(value),
            "sslrootcert" => self.root_certificate = Some(value),
            "connect_timeout" => self.connect_seconds = Some(value.parse().map_err(|_| unfit())?),
            _ => {
                let mode = SslMode::ALL.into_iter().find(|mode| mode.name() == value);
                let known = SslMode::ALL.map(SslMode::name).join(", ");
                self.ssl_mode =
                    Some(mode.ok_or_else(|| Failure::input(msg!("server-sslmode-unknown", known = known)))?);
            }
        }
        Ok(())
    }
}

/// No failure repeats the text, as any part of a mistyped address may be a password.
impl FromStr for ServerAddress {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let invalid = || Failure::input(msg!("server-address-invalid"));
        let rest = after_scheme(text).filter(|rest| rest.len() <= MAX_ADDRESS_BYTES).ok_or_else(invalid)?;
        let (login, rest) = split_login(rest);
        let (user, password) = login.split_once(':').unwrap_or((login, ""));
        let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (server, database) = rest.split_once('/').unwrap_or((rest, ""));
        let (host, port) = match server.strip_prefix('[') {
            Some(rest) => rest.split_once("]:").or_else(|| Some((rest.strip_suffix(']')?, ""))).ok_or_else(invalid)?,
            None => server.split_once(':').unwrap_or((server, "")),
        };
        let mut address = Self { port: USUAL_PORT, ..Self::default() };
        let parts = [("user", user), ("password", password), ("host", host), ("port", port), ("dbname", database)];
        parts.into_iter().try_for_each(|(parameter, value)| address.set(parameter, value))?;
        for pair in query.split('&').filter(|pair| !pair.is_empty()) {
            let (parameter, value) = pair.split_once('=').ok_or_else(invalid)?;
            address.set(parameter, value)?;
        }
        let is_weak = address.ssl_mode.is_some_and(|mode| mode != SslMode::VerifyFull);
        if is_weak && address.root_certificate.as_deref() == Some(SYSTEM_ROOTS) {
            return Err(Failure::input(msg!("server-system-roots-weak")));
        }
        if address.host.is_empty() { Err(invalid()) } else { Ok(address) }
    }
}

fn after_scheme(text: &str) -> Option<&str> {
    let (scheme, rest) = text.trim().split_once("://")?;
    SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(scheme)).then_some(rest)
}

/// People type a password as it is, with any character in it. So the login ends at the last `@` before the parameters.
fn split_login(text: &str) -> (&str, &str) {
    let query = PARAMETERS.iter().filter_map(|parameter| text.find(&format!("?{parameter}="))).min();
    text[..query.unwrap_or(text.len())].rfind('@').map_or(("", text), |at| (&text[..at], &text[at + 1..]))
}

impl fmt::Display for ServerAddress {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let root = self.root_certificate.as_deref().map(|path| utf8_percent_encode(path, ESCAPED_IN_PATH));
        let options = [
            self.ssl_mode.map(|mode| format!("sslmode={}", mode.name())),
            root.map(|path| format!("sslrootcert={path}")),
            self.connect_seconds.map(|seconds| format!("connect_timeout={seconds}")),
        ];
        let query = options.into_iter().flatten().collect::<Vec<_>>().join("&");
        write!(out, "{}{}{query}", self.name(), if query.is_empty() { "" } else { "?" })
    }
}

impl TryFrom<String> for ServerAddress {
    type Error = Failure;

    fn try_from(text: String) -> Result<Self, Failure> {
        Self::for_storing(&text)
    }
}

impl From<ServerAddress> for String {
    fn from(address: ServerAddress) -> Self {
        address.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_is_shown_without_its_password_and_read_back_the_same() {
        for (typed, shown) in [
            (" postgres://db.example ", "postgresql://db.example:5432/"),
            ("PostgreSQL://me:secret@db.example:6432/labels", "postgresql://me@db.example:6432/labels"),
            ("postgresql://[::1]/a?password=secret&user=me@shop", "postgresql://me%40shop@[::1]:5432/a"),
            ("postgresql:///a?host=/run/postgresql&port=5433", "postgresql://%2Frun%2Fpostgresql:5433/a"),
            (
                "postgresql://me@db/a?sslrootcert=/a@b/my root.crt&sslmode=verify-ca&connect_timeout=3",
                "postgresql://me@db:5432/a?sslmode=verify-ca&sslrootcert=/a%40b/my%20root.crt&connect_timeout=3",
            ),
        ] {
            let address: ServerAddress = typed.parse().unwrap();
            assert_eq!(address.to_string(), shown);
            assert!(!format!("{address:?}").contains("secret"));
            assert_eq!(ServerAddress::for_storing(shown), Ok(address.with_password(None)));
        }
    }

    #[test]
    fn a_password_may_be_escaped_or_typed_as_it_is_but_is_not_stored() {
        for (typed, meant) in [("a%20b%2F%25", "a b/%"), ("p@ss:/Я", "p@ss:/Я"), ("12?a=b#", "12?a=b#")] {
            let text = format!("postgresql://me:{typed}@db/a?sslmode=require");
            let address: ServerAddress = text.parse().unwrap();
            assert_eq!(address.password(), Some(&Password::new(meant)));
            assert_eq!(address.name(), "postgresql://me@db:5432/a");
            assert_eq!(ServerAddress::for_storing(&text).unwrap_err().message.key(), "server-password-in-address");
        }
    }

    #[test]
    fn a_refusal_does_not_repeat_what_was_typed() {
        for (typed, key) in [
            ("host=db password=secret", "server-address-invalid"),
            ("postgresql://me:secret@/a", "server-address-invalid"),
            ("postgresql://me:secret@[::1/a", "server-address-invalid"),
            ("postgresql://me:secret/a", "server-parameter-unfit"),
            ("postgresql://one,two/a", "server-parameter-unfit"),
            ("postgresql://db/a%00", "server-parameter-unfit"),
            ("postgresql://db/a?password=my&secret=1", "server-parameter-unknown"),
            ("postgresql://db/a?sslmode=secret", "server-sslmode-unknown"),
            ("postgresql://db/a?sslmode=require&sslrootcert=system", "server-system-roots-weak"),
        ] {
            let failure = typed.parse::<ServerAddress>().unwrap_err();
            assert_eq!(failure.message.key(), key, "{typed}");
            assert!(!failure.to_string().contains("secret"), "{failure}");
        }
    }
}
