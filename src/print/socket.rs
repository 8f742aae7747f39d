//! A printer's own language, straight to its raw port.

use std::fs::File;
use std::io::{self, Read};
use std::net::{Shutdown, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use super::address::Host;
use super::fault::Fault;
use super::watch::{Guarded, Watcher, unless_cancelled};

/// A printer that is switched on answers at once.
pub const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// Some printers never close their end.
const FAREWELL: Duration = Duration::from_secs(2);

pub fn connect(host: &Host, patience: Duration, watcher: &dyn Watcher) -> Result<TcpStream, Fault> {
    let host = host.to_string();
    let connected = unless_cancelled(watcher, move |_| first_to_answer(&host, patience.min(CONNECT_TIMEOUT)));
    connected.ok_or(Fault::Cancelled)?.map_err(|error| Fault::Unreachable(error.to_string()))
}

pub fn send(stream: TcpStream, document: File, patience: Duration, watcher: &dyn Watcher) -> Result<(), Fault> {
    let sent =
        unless_cancelled(watcher, move |abandoned| transfer(stream, Guarded { source: document, abandoned }, patience));
    sent.ok_or(Fault::Cancelled)?.map_err(|error| Fault::of_transfer(&error))
}

fn first_to_answer(host: &str, timeout: Duration) -> io::Result<TcpStream> {
    let mut outcome = Err(io::ErrorKind::HostUnreachable.into());
    for address in host.to_socket_addrs()? {
        outcome = outcome.or_else(|_| TcpStream::connect_timeout(&address, timeout));
    }
    outcome
}

fn transfer(mut stream: TcpStream, mut document: impl Read, patience: Duration) -> io::Result<()> {
    stream.set_write_timeout(Some(patience))?;
    io::copy(&mut document, &mut stream)?;
    stream.shutdown(Shutdown::Write)?;
    // Closing with the printer's status bytes unread would reset the connection and lose the end of the job.
    stream.set_read_timeout(Some(FAREWELL))?;
    let start = Instant::now();
    while start.elapsed() < patience {
        match stream.read(&mut [0; 1024]) {
            Ok(0) => break,
            Ok(_) => {}
            Err(error) if matches!(Fault::of_transfer(&error), Fault::Stalled) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
