//! Findings and outcomes, as text and as JSON.

use crate::cli::{Answer, output};
use crate::failure::Failure;
use crate::i18n::{msg, visible};
use crate::job::output::{Delivered, Outcome, Report};
use crate::units::Resolution;

pub fn report(report: &Report, resolution: Resolution, as_json: bool) -> Result<Answer, Failure> {
    if as_json {
        output::json(&report.json())?;
    } else {
        report.groups.iter().try_for_each(|group| output::line(group.line()))?;
        report.symbols.iter().try_for_each(|symbol| output::line(symbol.message()))?;
        let dpi = resolution.to_string();
        output::line(msg!("output-summary", extent = report.extent(), dpi = dpi, verdict = report.verdict()))?;
    }
    Ok(report.passes().into())
}

/// The results are the files' names. All else is a message. A job that went out has given its warnings already.
pub fn outcome(outcome: &Outcome, as_json: bool) -> Result<Answer, Failure> {
    match outcome {
        Outcome::Refused(report) => {
            report.groups.iter().for_each(|group| output::note(group.line()));
            output::note(match report.can_skip {
                true => msg!("output-refused-skip", verdict = report.verdict()),
                false => msg!("output-refused", verdict = report.verdict()),
            });
            as_json.then(|| output::json(&report.json())).transpose().map(|_| Answer::No)
        }
        Outcome::Done(receipt) => {
            receipt.notes.iter().chain(&receipt.messages()).for_each(output::note);
            match &receipt.delivered {
                _ if as_json => output::json(&receipt.json())?,
                Delivered::Files(written) => {
                    written.files.iter().try_for_each(|file| output::line(visible(&file.to_string_lossy())))?;
                }
                Delivered::Printer { .. } => {}
            }
            Ok(Answer::Yes)
        }
    }
}
