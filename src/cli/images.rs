//! What `decode` and `verify` say of a picture that gave nothing.

use serde_json::Value;

use super::{Answer, output};
use crate::failure::{Cause, Failure};
use crate::i18n::{Message, msg, visible};
use crate::scan::Hint;

/// The files that could not be opened. They do not stop the others, but the command fails in the end.
#[derive(Default)]
pub struct Unopened(Vec<Cause>);

impl Unopened {
    /// Says why, and prints the line of JSON that stands for the file, if there is to be one.
    pub fn add(&mut self, failure: &Failure, json: Option<Value>) -> Result<(), Failure> {
        output::note(failure);
        self.0.push(failure.cause);
        json.iter().try_for_each(output::json)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The answer stands only if every file was opened.
    pub fn overrule(self, answer: Answer) -> Result<Answer, Failure> {
        match self.0.first() {
            Some(&cause) => Err(Failure { cause, message: msg!("decode-unopened", count = self.count()) }),
            None => Ok(answer),
        }
    }
}

/// What stands for a file's name in results.
pub fn camera_name(index: u32) -> String {
    format!("camera {index}")
}

/// Gives the reader's first hint, or else `fallback`.
pub fn advise(name: &str, hints: &[Hint], fallback: Option<Message>) {
    if let Some(advice) = hints.first().map(Hint::message).or(fallback) {
        output::note(format!("{}: {advice}", visible(name)));
    }
}
