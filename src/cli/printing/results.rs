//! Findings and outcomes, as text and as JSON.

use crate::cli::{Answer, output};
use crate::failure::Failure;
use crate::i18n::{msg, visible};
use crate::job::output::{Delivered, Group, Outcome, Receipt, Report, SymbolSize};
use crate::json;
use crate::store::RunId;
use crate::units::Resolution;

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

fn report_json(report: &Report) -> json::Preflight {
    json::Preflight {
        passed: report.passes(),
        labels: report.labels,
        pages: report.pages,
        faulty_rows: json::numbers(&report.faulty_rows),
        findings: report.groups.iter().map(group_json).collect(),
        symbols: report.symbols.iter().map(symbol_json).collect(),
    }
}

fn receipt_json(receipt: &Receipt) -> json::Output {
    json::Output {
        preflight: json::Preflight {
            faulty_rows: json::numbers(&receipt.skipped.faulty_rows),
            findings: receipt.skipped.groups.iter().chain(&receipt.report.groups).map(group_json).collect(),
            ..report_json(&receipt.report)
        },
        run: receipt.run.map(RunId::number),
        went_to: match &receipt.delivered {
            Delivered::Files(written) => {
                json::WentTo::Files(written.files.iter().map(|file| file.display().to_string()).collect())
            }
            Delivered::Printer { parts, .. } => json::WentTo::Jobs(parts.iter().map(Into::into).collect()),
        },
    }
}

fn group_json(group: &Group) -> json::FindingGroup {
    json::FindingGroup {
        severity: group.finding.severity,
        fault: group.finding.fault,
        rows: json::numbers(&group.rows),
        object: group.finding.object,
        object_name: group.object.as_ref().map(ToString::to_string),
        problem: group.finding.problem.to_string(),
        remedy: group.finding.remedy.as_ref().map(ToString::to_string),
    }
}

fn symbol_json(symbol: &SymbolSize) -> json::DesignedSymbol {
    json::DesignedSymbol {
        object: symbol.id,
        object_name: symbol.object.to_string(),
        module_mm: symbol.module.as_mm(),
        module_dots: symbol.module_dots.0,
        width_mm: symbol.size.width.as_mm(),
        height_mm: symbol.size.height.as_mm(),
    }
}
