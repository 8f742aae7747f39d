//! What `decode` and `verify` say of a picture that was not read, or not in full.

use serde::Serialize;

use super::{Answer, output};
use crate::failure::{Cause, Failure};
use crate::i18n::{Message, msg, visible};
use crate::imaging::PictureName;
use crate::scan::{Hint, advice};

/// The files and pages that could not be opened. They do not stop the others, but the command fails in the end.
#[derive(Default)]
pub struct Unopened {
    first_cause: Option<Cause>,
    files: usize,
    pages: usize,
}

impl Unopened {
    /// Says why, and prints the line of JSON that stands for the picture, if there is to be one.
    pub fn add(&mut self, name: &PictureName, failure: &Failure, json: Option<impl Serialize>) -> Result<(), Failure> {
        output::note(failure);
        self.first_cause.get_or_insert(failure.cause);
        *(if name.page.is_some() { &mut self.pages } else { &mut self.files }) += 1;
        json.iter().try_for_each(output::json)
    }

    pub fn is_empty(&self) -> bool {
        self.first_cause.is_none()
    }

    /// The answer stands only if every page of every file was opened.
    pub fn overrule(self, answer: Answer) -> Result<Answer, Failure> {
        let Some(cause) = self.first_cause else { return Ok(answer) };
        let message = match (self.files, self.pages) {
            (count, 0) => msg!("decode-unopened", count = count),
            (0, count) => msg!("decode-unopened-pages", count = count),
            (files, pages) => msg!("decode-unopened-both", files = files, pages = pages),
        };
        Err(Failure { cause, message })
    }
}

/// What stands for a file's name in results.
pub fn camera_name(index: u32) -> PictureName {
    PictureName::whole(format!("camera {index}"))
}

/// Tells of all that was not read, or else gives `fallback`.
pub fn advise(name: &PictureName, hints: &[Hint], fallback: Option<Message>) {
    for advice in advice(hints).into_iter().chain(fallback.filter(|_| hints.is_empty())) {
        output::note(format!("{}: {advice}", visible(&name.to_string())));
    }
}
