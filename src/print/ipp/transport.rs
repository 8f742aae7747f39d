//! One IPP request and its answer over HTTP (RFC 8010, 4).
//!
//! The `ipp` crate's own client has one deadline for a whole job and obeys web proxy settings. A long job needs a
//! limit on silence instead, and a printer is reached directly.

use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, SendBody};

use crate::print::address::IppAddress;
use crate::print::delivery::{LoginProblem, PrinterError};
use crate::print::socket::CONNECT_TIMEOUT;

/// The media list of a large office printer is about a tenth of this.
const MAX_ANSWER_BYTES: u64 = 16 << 20;

#[derive(Clone, Debug)]
pub struct Endpoint {
    pub address: IppAddress,
    /// The system's CUPS server is often started on demand through this file alone.
    pub socket_file: Option<PathBuf>,
    pub any_certificate: bool,
    /// The longest silence.
    pub timeout: Duration,
}

impl Endpoint {
    pub fn post(&self, body: impl Read, length: u64) -> Result<Vec<u8>, PrinterError> {
        #[cfg(unix)]
        if let Some(path) = &self.socket_file {
            let stream = std::os::unix::net::UnixStream::connect(path).and_then(|stream| {
                stream.set_read_timeout(Some(self.timeout))?;
                stream.set_write_timeout(Some(self.timeout))?;
                Ok(stream)
            });
            let stream = stream.map_err(|error| PrinterError::Unreachable(error.to_string()))?;
            return post_plainly(stream, self.address.path(), body, length);
        }
        #[cfg(not(unix))]
        if self.socket_file.is_some() {
            return Err(PrinterError::Unreachable(io::Error::from(io::ErrorKind::Unsupported).to_string()));
        }
        let mut request = self.agent().post(self.address.http_url()).content_type("application/ipp");
        if let Some(login) = &self.address.login {
            request = request.header("authorization", format!("Basic {}", BASE64_STANDARD.encode(login)));
        }
        let mut body = Tracked { source: body, has_begun: false };
        let sent = request.header("content-length", length).send(SendBody::from_reader(&mut body));
        let mut response =
            sent.map_err(|error| if body.has_begun { during_exchange(error) } else { on_connecting(error) })?;
        let challenges = response.headers().get_all("www-authenticate").iter().filter_map(|value| value.to_str().ok());
        let login = || login_problem(&challenges.collect::<Vec<_>>().join(","), self.address.login.is_some());
        check_status(response.status().as_u16(), login)?;
        response.body_mut().with_config().limit(MAX_ANSWER_BYTES).read_to_vec().map_err(during_exchange)
    }

    fn agent(&self) -> Agent {
        #[expect(deprecated, reason = "printers offer no post-quantum keys, and the other provider is a long C build")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let mut tls = TlsConfig::builder()
            .unversioned_rustls_crypto_provider(provider)
            .disable_verification(self.any_certificate);
        if self.address.secure && !self.any_certificate {
            let roots = rustls_native_certs::load_native_certs().certs;
            let roots = roots.iter().map(|root| Certificate::from_der(root).to_owned()).collect();
            tls = tls.root_certs(RootCerts::Specific(Arc::new(roots)));
        }
        Agent::config_builder()
            .proxy(None)
            .max_redirects(0)
            .http_status_as_error(false)
            .user_agent(concat!("labelproof/", env!("CARGO_PKG_VERSION")))
            .timeout_resolve(Some(CONNECT_TIMEOUT))
            .timeout_connect(Some(self.timeout.min(CONNECT_TIMEOUT)))
            .timeout_per_read(Some(self.timeout))
            .timeout_per_write(Some(self.timeout))
            .timeout_recv_body(Some(self.timeout))
            .tls_config(tls.build())
            .build()
            .into()
    }
}

/// HTTP/1.0, whose answer is never chunked and ends with the connection.
#[cfg(unix)]
fn post_plainly(
    mut stream: impl Read + io::Write,
    path: &str,
    mut body: impl Read,
    length: u64,
) -> Result<Vec<u8>, PrinterError> {
    let head = format!(
        "POST {path} HTTP/1.0\r\nHost: localhost\r\nContent-Type: application/ipp\r\nContent-Length: {length}\r\n\r\n"
    );
    let mut answer = Vec::new();
    io::copy(&mut head.as_bytes().chain(&mut body), &mut stream)
        .and_then(|_| stream.take(MAX_ANSWER_BYTES).read_to_end(&mut answer))?;
    let status = answer.get(9..12).and_then(|digits| str::from_utf8(digits).ok()?.parse().ok());
    let head_end = answer.windows(4).position(|bytes| bytes == b"\r\n\r\n");
    let (status, head_end) = status.zip(head_end).ok_or_else(|| PrinterError::Broken("HTTP".to_owned()))?;
    check_status(status, || LoginProblem::Missing)?;
    Ok(answer.split_off(head_end + 4))
}

fn check_status(status: u16, login: impl FnOnce() -> LoginProblem) -> Result<(), PrinterError> {
    match status {
        200 => Ok(()),
        401 | 403 => Err(PrinterError::Login(login())),
        404 => Err(PrinterError::NotFound),
        426 => Err(PrinterError::Refused("HTTP 426, ipps:// only".to_owned())),
        300..500 => Err(PrinterError::Refused(format!("HTTP {status}"))),
        503 => Err(PrinterError::Busy),
        // A print server may fail after it has passed the job on.
        _ => Err(PrinterError::Broken(format!("HTTP {status}"))),
    }
}

/// `challenges` is a list of schemes, each followed by its `name=value` parameters (RFC 9110, 11.6.1).
fn login_problem(challenges: &str, gave_login: bool) -> LoginProblem {
    let unquoted: String = challenges.split('"').step_by(2).collect();
    let first_words = unquoted.split(',').filter_map(|item| item.split_whitespace().next());
    let schemes: Vec<_> = first_words.filter(|word| !word.contains('=')).collect();
    match schemes.first() {
        Some(&other) if !schemes.iter().any(|scheme| scheme.eq_ignore_ascii_case("basic")) => {
            LoginProblem::Scheme(other.to_owned())
        }
        _ if gave_login => LoginProblem::Rejected,
        _ => LoginProblem::Missing,
    }
}

/// A request's body, which the client reads only once it is connected. Until then no label can have printed.
struct Tracked<R> {
    source: R,
    has_begun: bool,
}

impl<R: Read> Read for Tracked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.has_begun = true;
        self.source.read(buffer)
    }
}

fn on_connecting(error: ureq::Error) -> PrinterError {
    let of_tls = match &error {
        ureq::Error::Rustls(cause) => Some(cause),
        ureq::Error::Io(cause) => cause.get_ref().and_then(|cause| cause.downcast_ref()),
        _ => None,
    };
    match (of_tls, &error) {
        (Some(cause @ rustls::Error::InvalidCertificate(_)), _) => PrinterError::Untrusted(cause.to_string()),
        (_, ureq::Error::Io(cause)) => PrinterError::Unreachable(cause.to_string()),
        _ => PrinterError::Unreachable(error.to_string()),
    }
}

fn during_exchange(error: ureq::Error) -> PrinterError {
    match error {
        ureq::Error::Timeout(_) => PrinterError::Stalled,
        ureq::Error::Io(cause) => cause.into(),
        other => PrinterError::Broken(other.to_string()),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;
    use std::net::{TcpListener, TcpStream};

    use super::*;

    #[test]
    fn a_login_that_we_cannot_give_is_named() {
        let scheme = |name: &str| LoginProblem::Scheme(name.to_owned());
        for (challenges, gave_login, expected) in [
            (r#"Digest realm="a, Basic b", nonce="1", qop=auth"#, true, scheme("Digest")),
            ("Negotiate", false, scheme("Negotiate")),
            (r#"Digest realm="a",basic realm="a""#, true, LoginProblem::Rejected),
            (r#"Basic realm="a""#, false, LoginProblem::Missing),
            ("", false, LoginProblem::Missing),
        ] {
            assert_eq!(login_problem(challenges, gave_login), expected, "{challenges}");
        }
    }

    #[test]
    fn a_plain_post_returns_the_body_of_the_answer() {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let client = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        let (mut server, _) = listener.accept().unwrap();
        server.write_all(b"HTTP/1.0 200 OK\r\nContent-Length: 6\r\n\r\n\x02\r\n\r\n\x03").unwrap();
        server.shutdown(std::net::Shutdown::Write).unwrap();
        assert_eq!(post_plainly(client, "/printers/a", &b"job"[..], 3).unwrap(), b"\x02\r\n\r\n\x03");
        let request = io::read_to_string(server).unwrap();
        assert!(request.starts_with("POST /printers/a HTTP/1.0\r\n") && request.ends_with("Length: 3\r\n\r\njob"));
    }
}
