//! Findings and receipts as JSON.

use super::{Delivered, Group, Receipt, Report, SymbolSize};
use crate::json;
use crate::store::RunId;

impl Report {
    pub fn json(&self) -> json::Preflight {
        json::Preflight {
            passed: self.passes(),
            labels: self.labels,
            pages: self.pages,
            faulty_rows: json::numbers(&self.faulty_rows),
            findings: self.groups.iter().map(group_json).collect(),
            symbols: self.symbols.iter().map(symbol_json).collect(),
        }
    }
}

impl Receipt {
    pub fn json(&self) -> json::Output {
        json::Output {
            preflight: json::Preflight {
                faulty_rows: json::numbers(&self.skipped.faulty_rows),
                findings: self.skipped.groups.iter().chain(&self.report.groups).map(group_json).collect(),
                ..self.report.json()
            },
            run: self.run.map(RunId::number),
            went_to: match &self.delivered {
                Delivered::Files(written) => {
                    json::WentTo::Files(written.files.iter().map(|file| file.display().to_string()).collect())
                }
                Delivered::Printer { parts, .. } => json::WentTo::Jobs(parts.iter().map(Into::into).collect()),
            },
        }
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
