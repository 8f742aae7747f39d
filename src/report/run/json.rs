//! The report for programs.

use serde::Serialize;
use serde_json::{Value, json};

use super::{Reprint, RunReport};
use crate::inspect::{ForeignLabel, Origin, State};
use crate::run::Selection;

const VERSION: u32 = 1;

impl RunReport<'_> {
    /// What the command line prints as `run`.
    pub fn summary_json(&self) -> Value {
        let status = self.status;
        let those = |wanted: State| numbers(status.labels_that(|state| state == wanted));
        let foreign = |set_aside| status.foreign.iter().filter(move |label| label.set_aside == set_aside);
        json!({
            "expected": status.expected(),
            "seen": status.seen(),
            "missing": numbers(status.labels_that(|state| !state.is_seen())),
            "duplicated": numbers(status.duplicated()),
            "foreign": foreign(false).map(foreign_json).collect::<Value>(),
            "low_grade": those(State::LowGrade),
            "ungraded": those(State::Ungraded),
            "partial": those(State::Partial),
            "no_symbol": those(State::NoSymbol),
            "set_aside": foreign(true).map(foreign_json).collect::<Value>(),
            "complete": status.is_complete(),
            "passed": status.passes(),
            "verdict": status.verdict(),
            "minimum": status.rules.minimum,
            "content_only": status.rules.content_only,
            "look_alikes": self.expected.likeness().is_some(),
            "id": self.facts.id,
            "reprints": self.facts.reprints.iter().map(reprint_json).collect::<Value>(),
        })
    }

    /// With a line for each label, so that a long run is never one tree in memory.
    pub(super) fn json(&self) -> String {
        let facts = &self.facts;
        let head = [
            ("version", json!(VERSION)),
            ("design", json!(facts.design)),
            ("destination", json!(facts.destination)),
            ("printed", json!(facts.printed)),
            ("checked", json!(facts.checked)),
            ("operator", json!(Some(&facts.operator).filter(|name| !name.is_empty()))),
            ("run", self.summary_json()),
        ];
        let mut text = String::from("{\n");
        text.extend(head.iter().map(|(name, value)| format!("\"{name}\": {value},\n")));
        text.push_str("\"labels\": [");
        let separator = |label| if label == 0 { "\n" } else { ",\n" };
        text.extend((0..self.status.expected()).map(|label| format!("{}{}", separator(label), self.label_json(label))));
        text + "\n]}\n"
    }

    fn label_json(&self, label: usize) -> Value {
        let (entry, status) = (self.plan.entry(label), self.status);
        let symbols = self.expected.texts(label).map(|(symbology, text)| json!({"symbology": symbology, "text": text}));
        json!({
            "label": label + 1,
            "row": entry.row + 1,
            "page": entry.page + 1,
            "slot": entry.slot + 1,
            "state": status.state(label),
            "duplicated": status.is_duplicated(label),
            "grade": status.grade(label),
            "symbols": symbols.collect::<Value>(),
        })
    }
}

fn numbers(labels: Selection) -> Value {
    labels.iter().map(|label| label + 1).collect()
}

fn reprint_json(reprint: &Reprint) -> Value {
    json!({
        "id": reprint.run,
        "printed": reprint.printed,
        "destination": reprint.destination,
        "labels": numbers(reprint.labels.clone()),
        "finished": reprint.finished,
    })
}

fn foreign_json(label: &ForeignLabel) -> Value {
    json!({"source": source(&label.origin), "symbols": label.symbols})
}

/// The same in every language.
pub(super) fn source(origin: &Origin) -> &str {
    match origin {
        Origin::Scan(name) => name,
        Origin::Camera => "camera",
        Origin::Keyboard => "keyboard",
    }
}

/// The name that a value has in JSON.
pub(super) fn name(value: impl Serialize) -> String {
    json!(value).as_str().unwrap_or_default().to_owned()
}
