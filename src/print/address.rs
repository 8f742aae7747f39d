//! Where a printer is, as the user types it.

use std::fmt;
use std::str::FromStr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use ureq::http::Uri;

use crate::failure::Failure;
use crate::i18n::msg;

/// RFC 8010, 5, and RFC 7472, 4.3: one port for both schemes.
const IPP_PORT: u16 = 631;
const RAW_PORT: u16 = 9100;
/// The longest `uri` value, by RFC 8011, 5.1.6.
const MAX_ADDRESS_BYTES: usize = 1023;
pub const VIEWER: &str = "viewer";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Address {
    /// A queue of the system's CUPS server, or a printer that is installed in Windows.
    Queue(String),
    Ipp(IppAddress),
    /// A port that takes the printer's own language as it is.
    Socket(RawPort),
    /// The system's PDF viewer, from which the user prints.
    Viewer,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RawPort {
    pub host: Host,
    /// False for a printer that never closes the connection, which `?waiteof=false` says as it does to CUPS.
    pub waits_for_close: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Host {
    /// An IPv6 address keeps its brackets.
    name: String,
    port: u16,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IppAddress {
    pub secure: bool,
    host: Host,
    path: String,
    /// `user:password`, with its `%` escapes undone. Never shown.
    pub login: Option<Vec<u8>>,
}

impl FromStr for Address {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let text = text.trim();
        let refused = || Failure::input(msg!("printer-address-invalid", address = without_login(text)));
        if text.is_empty() || text.len() > MAX_ADDRESS_BYTES {
            return Err(refused());
        }
        // Windows has printers such as `Generic / Text Only` and `\\http://server\labels`.
        let Some((scheme, rest)) = text.split_once("://").filter(|_| !text.starts_with(r"\\")) else {
            let is_name = !text.contains(|c: char| c.is_control() || (c == '/' && !cfg!(windows)));
            return match text {
                VIEWER => Ok(Self::Viewer),
                _ if is_name => Ok(Self::Queue(text.to_owned())),
                _ => Err(refused()),
            };
        };
        let (login, rest) = split_login(rest);
        let login = login.map(|login| percent_decode_str(login).collect::<Vec<_>>());
        let uri: Uri = format!("{scheme}://{rest}").parse().map_err(|_| refused())?;
        let host = uri.authority().ok_or_else(refused)?.as_str();
        let ipp = |secure, port| {
            let path = uri.path_and_query().map_or("/", |path| path.as_str()).to_owned();
            Some(Self::Ipp(IppAddress { secure, host: Host::parse(host, port)?, path, login: login.clone() }))
        };
        match uri.scheme_str().map(str::to_ascii_lowercase).as_deref() {
            Some("ipp") => ipp(false, IPP_PORT),
            Some("ipps") => ipp(true, IPP_PORT),
            Some("http") => ipp(false, 80),
            Some("https") => ipp(true, 443),
            Some("socket") => {
                let mut options = uri.query().unwrap_or_default().split(['&', '+']);
                let waits_for_close =
                    !options.any(|option| matches!(option, "waiteof=false" | "waiteof=no" | "waiteof=off"));
                Host::parse(host, RAW_PORT).map(|host| Self::Socket(RawPort { host, waits_for_close }))
            }
            _ => None,
        }
        .ok_or_else(refused)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Queue(name) => out.write_str(name),
            Self::Ipp(address) => address.fmt(out),
            Self::Socket(port) => write!(out, "socket://{}", port.host),
            Self::Viewer => out.write_str(VIEWER),
        }
    }
}

/// The address as typed, less any user name and password.
pub fn without_login(text: &str) -> String {
    match text.split_once("://") {
        Some((scheme, rest)) => format!("{scheme}://{}", split_login(rest).1),
        None => text.to_owned(),
    }
}

/// Divides what follows the scheme. People type a password as it is, with any character in it.
fn split_login(text: &str) -> (Option<&str>, &str) {
    let before_path = text.split('/').next().unwrap_or_default();
    let at = match before_path.rfind('@') {
        // What cannot be a host and a port is the start of a password with a slash in it.
        None if Host::parse(before_path, IPP_PORT).is_none() => text.find('@'),
        at => at,
    };
    at.map_or((None, text), |at| (Some(&text[..at]), &text[at + 1..]))
}

impl Host {
    fn parse(text: &str, usual_port: u16) -> Option<Self> {
        let (name, port) = match text.rsplit_once(':') {
            Some((name, port)) if !port.ends_with(']') => (name, port.parse().ok().filter(|&port| port != 0)?),
            _ => (text, usual_port),
        };
        (!name.is_empty()).then(|| Self { name: name.to_owned(), port })
    }
}

impl fmt::Display for Host {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}", self.name, self.port)
    }
}

impl IppAddress {
    /// `host` or `host:port`, at the root path.
    pub fn of_server(host: &str) -> Option<Self> {
        Some(Self { secure: false, host: Host::parse(host, IPP_PORT)?, path: "/".to_owned(), login: None })
    }

    /// Where CUPS keeps a queue. It finds classes under the same path.
    pub fn of_queue(&self, name: &str) -> Self {
        const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
        Self { path: format!("/printers/{}", utf8_percent_encode(name, ESCAPED)), ..self.clone() }
    }

    #[cfg(any(unix, test))]
    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn http_url(&self) -> String {
        format!("http{}://{}{}", if self.secure { "s" } else { "" }, self.host, self.path)
    }
}

impl fmt::Display for IppAddress {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "ipp{}://{}{}", if self.secure { "s" } else { "" }, self.host, self.path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_get_their_usual_ports_and_hide_passwords() {
        for (typed, shown) in [
            ("ipp://printer.example/ipp/print", "ipp://printer.example:631/ipp/print"),
            ("IPPS://printer.example/ipp/print", "ipps://printer.example:631/ipp/print"),
            ("https://printer.example/ipp", "ipps://printer.example:443/ipp"),
            ("ipp://store:secret@[::1]:8631/a", "ipp://[::1]:8631/a"),
            ("socket://[::1]", "socket://[::1]:9100"),
            (" socket://printer.example:6101/ ", "socket://printer.example:6101"),
            ("Склад_1", "Склад_1"),
        ] {
            assert_eq!(typed.parse::<Address>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn what_is_no_address_is_refused() {
        for typed in ["", "lpd://a/b", "socket://", "socket://a:99999", "socket://a:0", "ipp://u:secret@a b/", "a\tb"] {
            let failure = typed.parse::<Address>().unwrap_err();
            assert_eq!(failure.message.key(), "printer-address-invalid", "{typed}");
            assert!(!failure.to_string().contains("secret"));
        }
    }

    #[test]
    fn only_windows_has_slashes_in_its_printers_names() {
        for name in ["a/b", "Generic / Text Only", r"\\http://server\labels"] {
            assert_eq!(name.parse().ok(), cfg!(windows).then(|| Address::Queue(name.to_owned())));
        }
    }

    #[test]
    fn a_password_may_be_escaped_or_typed_as_it_is() {
        for (typed, meant) in [("a%20b%2F%25", "a b/%"), ("a b", "a b"), ("12#4?", "12#4?"), ("p@ss:Я", "p@ss:Я")] {
            let Ok(Address::Ipp(address)) = format!("ipp://me:{typed}@host/path").parse() else { panic!("{typed}") };
            assert_eq!(address.http_url(), "http://host:631/path");
            assert_eq!(address.login, Some(format!("me:{meant}").into_bytes()));
        }
    }

    #[test]
    fn an_at_sign_in_the_path_is_no_login() {
        assert_eq!(without_login("ipp://server/printers/zebra@shop"), "ipp://server/printers/zebra@shop");
        assert_eq!(without_login("ipp://me:secret@server/printers/zebra@shop"), "ipp://server/printers/zebra@shop");
        assert_eq!(without_login("ipp://me:sec/ret@server/print"), "ipp://server/print");
    }

    #[test]
    fn a_queue_name_stays_one_part_of_the_path() {
        assert_eq!(IppAddress::of_server("a").unwrap().of_queue("Я ?#").path(), "/printers/%D0%AF%20%3F%23");
    }
}
