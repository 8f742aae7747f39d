//! What the station last had to tell its operator.

use crate::failure::{Cause, Failure};
use crate::i18n::{Message, msg};
use crate::job::output::{Group, Report};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mood {
    Good,
    Warning,
    Bad,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub mood: Mood,
    pub headline: Message,
    pub details: Vec<Message>,
}

impl Notice {
    pub fn new(mood: Mood, headline: Message) -> Self {
        Self { mood, headline, details: Vec::new() }
    }

    /// `None` for a report with no findings.
    pub fn of_report(report: &Report) -> Option<Self> {
        let (mood, headline) = match report.passes() {
            true => (Mood::Warning, report.verdict()),
            false => (Mood::Bad, msg!("station-refused")),
        };
        (!report.groups.is_empty()).then(|| Self {
            mood,
            headline,
            details: report.groups.iter().map(finding).collect(),
        })
    }
}

impl From<Failure> for Notice {
    fn from(failure: Failure) -> Self {
        Self::new(if failure.cause == Cause::Cancelled { Mood::Warning } else { Mood::Bad }, failure.message)
    }
}

/// Without its row, as an order has only one.
pub(super) fn finding(group: &Group) -> Message {
    let place = Group { rows: Default::default(), ..group.clone() }.place();
    msg!("station-finding", place = place, problem = group.finding.to_string())
}
