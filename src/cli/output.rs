//! Results to standard output and messages to standard error, with no panic on a closed pipe.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::failure::Failure;
use crate::i18n::msg;

/// One line of results. Text from files or symbols must have passed through [`crate::i18n::visible`].
pub fn line(text: impl Display) -> Result<(), Failure> {
    bytes(format!("{text}\n").as_bytes())
}

pub fn bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::system(msg!("output-closed")),
        _ => unwritten(&error),
    })
}

/// One line of JSON.
pub fn json(value: &impl Serialize) -> Result<(), Failure> {
    let text = serde_json::to_string(value).map_err(|error| unwritten(&error))?;
    // JSON leaves DEL and the C1 controls raw, and terminals obey them.
    let escape = |c: char| if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() };
    line(if text.contains(char::is_control) { text.chars().map(escape).collect() } else { text })
}

/// A message or a warning. If standard error is gone there is nowhere left to say so.
pub fn note(text: impl Display) {
    writeln!(io::stderr(), "{text}").ok();
}

fn unwritten(error: &dyn Display) -> Failure {
    Failure::system(msg!("output-failed", detail = error.to_string()))
}
