//! A printer's own language, straight to its raw port.
//!
//! Such a port has one way to say that it has read a job: it closes the connection after we have ended our half.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream, ToSocketAddrs};
use std::thread;
use std::time::{Duration, Instant};

use socket2::SockRef;

use super::address::RawPort;
use super::delivery::PrinterError;
use super::waiting::{Watcher, unless_cancelled};

/// A printer that is switched on answers at once.
pub const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// Left to itself the system takes megabytes at once, and a slow printer could not be told from a dead one.
const SEND_BUFFER_BYTES: usize = 16 << 10;
/// A printer close by answers within this. Each later look comes after twice as long.
const FIRST_POLL: Duration = Duration::from_micros(100);
const LONGEST_POLL: Duration = Duration::from_millis(2);
/// For a printer that never closes: enough for a slow one to empty the send buffer.
const DRAIN_TIME: Duration = Duration::from_secs(5);
/// For a reset to come back from a printer that had closed before the job's end reached it.
const RESET_TIME: Duration = Duration::from_millis(300);

pub fn connect(port: &RawPort, timeout: Duration, watcher: &dyn Watcher) -> Result<TcpStream, PrinterError> {
    let host = port.host.to_string();
    let connected = unless_cancelled(watcher, move |_| {
        let stream = first_to_answer(&host, timeout.min(CONNECT_TIMEOUT))?;
        SockRef::from(&stream).set_send_buffer_size(SEND_BUFFER_BYTES)?;
        stream.set_nodelay(true)?;
        stream.set_nonblocking(true).map(|()| stream)
    });
    connected.ok_or(PrinterError::Cancelled)?.map_err(|error| PrinterError::Unreachable(error.to_string()))
}

fn first_to_answer(host: &str, timeout: Duration) -> io::Result<TcpStream> {
    let mut outcome = Err(ErrorKind::HostUnreachable.into());
    for address in host.to_socket_addrs()? {
        outcome = outcome.or_else(|_| TcpStream::connect_timeout(&address, timeout));
    }
    outcome
}

/// `timeout` is the longest that the printer may take no data.
pub fn send(
    stream: TcpStream,
    port: &RawPort,
    mut document: impl Read,
    timeout: Duration,
    watcher: &dyn Watcher,
) -> Result<(), PrinterError> {
    let mut transfer = Transfer { stream, timeout, watcher, has_closed: false };
    let mut buffer = [0; SEND_BUFFER_BYTES];
    loop {
        match document.read(&mut buffer)? {
            0 => return transfer.finish(port.waits_for_close),
            length => transfer.write(&buffer[..length])?,
        }
    }
}

struct Transfer<'a> {
    stream: TcpStream,
    timeout: Duration,
    watcher: &'a dyn Watcher,
    /// The printer has ended its half of the connection.
    has_closed: bool,
}

impl Transfer<'_> {
    fn write(&mut self, mut bytes: &[u8]) -> Result<(), PrinterError> {
        while !bytes.is_empty() {
            let took_some = self.wait(self.timeout, |transfer| {
                let written = unless_blocked(transfer.stream.write(bytes))?.unwrap_or(0);
                bytes = &bytes[written..];
                Ok(written > 0)
            })?;
            if !took_some {
                return Err(PrinterError::Stalled);
            }
        }
        Ok(())
    }

    fn finish(&mut self, waits_for_close: bool) -> Result<(), PrinterError> {
        let closed_first = self.has_closed;
        self.stream.shutdown(Shutdown::Write)?;
        let limit = if waits_for_close { self.timeout } else { self.timeout.min(DRAIN_TIME) };
        if !self.wait(limit, |transfer| Ok(transfer.has_closed))? {
            return if waits_for_close { Err(PrinterError::Unconfirmed) } else { Ok(()) };
        }
        // The printer may have closed early. Linux forgets the peer once that has acknowledged every byte, or reset.
        let tells_the_end = cfg!(target_os = "linux");
        let limit = if tells_the_end { self.timeout } else { RESET_TIME };
        let has_ended = self.wait(limit, |transfer| Ok(transfer.stream.peer_addr().is_err()))?;
        match self.stream.take_error()? {
            Some(error) => Err(error.into()),
            None if tells_the_end && !has_ended => Err(PrinterError::Stalled),
            // Elsewhere a reset may go unreported, and a close that came before the job's end confirms nothing.
            None if !tells_the_end && closed_first && waits_for_close => Err(PrinterError::Unconfirmed),
            None => Ok(()),
        }
    }

    /// Whether `step` succeeded within the limit.
    fn wait(
        &mut self,
        limit: Duration,
        mut step: impl FnMut(&mut Self) -> io::Result<bool>,
    ) -> Result<bool, PrinterError> {
        let (start, mut pause) = (Instant::now(), FIRST_POLL);
        while !self.watcher.is_cancelled() {
            // Status bytes left unread would block the printer, and turn our close into a reset.
            self.has_closed |= unless_blocked(self.stream.read(&mut [0; 4096]))? == Some(0);
            if step(self)? {
                return Ok(true);
            }
            if start.elapsed() >= limit {
                return Ok(false);
            }
            thread::sleep(pause);
            pause = LONGEST_POLL.min(pause * 2);
        }
        Err(PrinterError::Cancelled)
    }
}

fn unless_blocked(outcome: io::Result<usize>) -> io::Result<Option<usize>> {
    match outcome {
        Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => Ok(None),
        outcome => outcome.map(Some),
    }
}
