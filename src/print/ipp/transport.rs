//! One IPP request and its answer over HTTP (RFC 8010, 4).
//!
//! The `ipp` crate's own client has one deadline for a whole job and obeys web proxy settings. A long job needs a
//! limit on silence instead, and a printer is reached directly.

use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, SendBody, Timeout};

use crate::print::address::IppAddress;
use crate::print::fault::Fault;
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
    pub patience: Duration,
}

impl Endpoint {
    pub fn post(&self, mut body: impl Read, length: u64) -> Result<Vec<u8>, Fault> {
        #[cfg(unix)]
        if let Some(path) = &self.socket_file {
            let stream = std::os::unix::net::UnixStream::connect(path).and_then(|stream| {
                stream.set_read_timeout(Some(self.patience))?;
                stream.set_write_timeout(Some(self.patience))?;
                Ok(stream)
            });
            let stream = stream.map_err(|error| Fault::Unreachable(error.to_string()))?;
            return post_plainly(stream, self.address.path(), body, length);
        }
        let request = self.agent().post(self.address.http_url()).content_type("application/ipp");
        let mut answer = request.header("content-length", length).send(SendBody::from_reader(&mut body))?;
        check_status(answer.status().as_u16())?;
        Ok(answer.body_mut().with_config().limit(MAX_ANSWER_BYTES).read_to_vec()?)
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
            .timeout_connect(Some(self.patience.min(CONNECT_TIMEOUT)))
            .timeout_per_read(Some(self.patience))
            .timeout_per_write(Some(self.patience))
            .timeout_recv_body(Some(self.patience))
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
) -> Result<Vec<u8>, Fault> {
    let head = format!(
        "POST {path} HTTP/1.0\r\nHost: localhost\r\nContent-Type: application/ipp\r\nContent-Length: {length}\r\n\r\n"
    );
    let mut answer = Vec::new();
    io::copy(&mut head.as_bytes().chain(&mut body), &mut stream)
        .and_then(|_| stream.take(MAX_ANSWER_BYTES).read_to_end(&mut answer))
        .map_err(|error| Fault::of_transfer(&error))?;
    let status = answer.get(9..12).and_then(|digits| str::from_utf8(digits).ok()?.parse().ok());
    let head_end = answer.windows(4).position(|bytes| bytes == b"\r\n\r\n");
    let (status, head_end) = status.zip(head_end).ok_or_else(|| Fault::Broken("HTTP".to_owned()))?;
    check_status(status)?;
    Ok(answer.split_off(head_end + 4))
}

fn check_status(status: u16) -> Result<(), Fault> {
    match status {
        200 => Ok(()),
        401 | 403 => Err(Fault::NeedsLogin),
        404 => Err(Fault::NotFound),
        426 => Err(Fault::Refused("HTTP 426, ipps:// only".to_owned())),
        300..500 => Err(Fault::Refused(format!("HTTP {status}"))),
        // A print server may fail after it has passed the job on.
        _ => Err(Fault::Broken(format!("HTTP {status}"))),
    }
}

impl From<ureq::Error> for Fault {
    fn from(error: ureq::Error) -> Self {
        use io::ErrorKind::{AddrNotAvailable, ConnectionRefused, HostUnreachable, NetworkUnreachable};
        use ureq::Error;

        let detail = match &error {
            Error::Io(cause) => cause.to_string(),
            other => other.to_string(),
        };
        match error {
            Error::HostNotFound | Error::ConnectionFailed | Error::Timeout(Timeout::Resolve | Timeout::Connect) => {
                Self::Unreachable(detail)
            }
            Error::Timeout(_) => Self::Stalled,
            // The TLS library's errors arrive wrapped, with nothing but their text to tell them by.
            _ if detail.contains("certificate") => Self::Untrusted(detail),
            Error::Io(cause) => match cause.kind() {
                ConnectionRefused | HostUnreachable | NetworkUnreachable | AddrNotAvailable => {
                    Self::Unreachable(detail)
                }
                _ if detail.contains("lookup") => Self::Unreachable(detail),
                _ => Self::of_transfer(&cause),
            },
            _ => Self::Broken(detail),
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;
    use std::net::{TcpListener, TcpStream};

    use super::*;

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
