//! Findings and outcomes, as text and as JSON.

use serde_json::{Value, json};

use crate::cli::{Answer, output};
use crate::failure::Failure;
use crate::i18n::{msg, visible};
use crate::job::output::{Delivered, Group, Outcome, Receipt, Report, SymbolSize};
use crate::print::Delivery;
use crate::run::Selection;
use crate::units::{Length, Resolution};

pub fn report(report: &Report, resolution: Resolution, as_json: bool) -> Result<Answer, Failure> {
    if as_json {
        output::json(&report_json(report))?;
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
            as_json.then(|| output::json(&report_json(report))).transpose().map(|_| Answer::No)
        }
        Outcome::Done(receipt) => {
            receipt.notes.iter().chain(&receipt.messages()).for_each(output::note);
            match &receipt.delivered {
                _ if as_json => output::json(&receipt_json(receipt))?,
                Delivered::Files(written) => {
                    written.files.iter().try_for_each(|file| output::line(visible(&file.to_string_lossy())))?;
                }
                Delivered::Printer { .. } => {}
            }
            Ok(Answer::Yes)
        }
    }
}

fn report_json(report: &Report) -> Value {
    json!({
        "passed": report.passes(),
        "labels": report.labels,
        "pages": report.pages,
        "faulty_rows": from_one(&report.faulty_rows),
        "findings": report.groups.iter().map(group_json).collect::<Value>(),
        "symbols": report.symbols.iter().map(symbol_json).collect::<Value>(),
    })
}

fn receipt_json(receipt: &Receipt) -> Value {
    let mut fields = report_json(&receipt.report);
    fields["faulty_rows"] = from_one(&receipt.skipped.faulty_rows);
    fields["findings"] = receipt.skipped.groups.iter().chain(&receipt.report.groups).map(group_json).collect();
    fields["run"] = json!(receipt.run);
    match &receipt.delivered {
        Delivered::Files(written) => {
            fields["files"] = written.files.iter().map(|file| file.to_string_lossy()).collect();
        }
        Delivered::Printer { parts, .. } => fields["jobs"] = parts.iter().map(delivery_json).collect(),
    }
    fields
}

fn group_json(group: &Group) -> Value {
    json!({
        "severity": group.finding.severity,
        "fault": group.finding.fault,
        "rows": from_one(&group.rows),
        "object": group.finding.object,
        "object_name": group.object.as_ref().map(ToString::to_string),
        "problem": group.finding.problem.to_string(),
        "remedy": group.finding.remedy.as_ref().map(ToString::to_string),
    })
}

fn symbol_json(symbol: &SymbolSize) -> Value {
    let mm = |length: Length| output::rounded(length.as_mm(), 4);
    json!({
        "object": symbol.id,
        "object_name": symbol.object.to_string(),
        "module_mm": mm(symbol.module),
        "module_dots": symbol.module_dots.0,
        "width_mm": mm(symbol.size.width),
        "height_mm": mm(symbol.size.height),
    })
}

fn delivery_json(delivery: &Delivery) -> Value {
    let (state, id) = match delivery {
        Delivery::Completed { job } => ("completed", Some(job)),
        Delivery::Accepted { job } => ("accepted", Some(job)),
        Delivery::Sent => ("sent", None),
        Delivery::InViewer(_) => ("in_viewer", None),
    };
    json!({ "state": state, "id": id })
}

fn from_one(rows: &Selection) -> Value {
    rows.iter().map(|row| row + 1).collect()
}
