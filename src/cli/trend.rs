//! `labelproof runs trend`.

use clap::Args;

use super::progress::with_progress;
use super::{Answer, output};
use crate::failure::Failure;
use crate::i18n::{msg, visible};
use crate::job::trend::{Course, PrinterTrend, Series, Trends};
use crate::json;
use crate::store::Home;

/// The JSON has them all.
const DAYS_SHOWN: usize = 14;

#[derive(Args)]
pub struct Arguments {
    /// Only this printer, named as the list of runs names it
    #[arg(long, value_name = "NAME")]
    printer: Option<String>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

/// The answer is no if any printer has a warning.
pub fn run(home: &Home, arguments: &Arguments) -> Result<Answer, Failure> {
    let mut trends = with_progress(|progress| Trends::read(home, progress))?;
    if let Some(name) = &arguments.printer {
        trends.printers.retain(|trend| trend.printer == name.trim());
        if trends.printers.is_empty() && trends.pending == 0 {
            return Err(Failure::input(msg!("trend-printer-unknown", printer = name)));
        }
    }
    trends.remark().iter().for_each(output::note);
    if arguments.json {
        let printers = trends.printers.iter().map(printer_json).collect();
        output::json(&json::Trends { printers, pending: trends.pending })?;
    } else {
        trends.printers.iter().try_for_each(show)?;
    }
    Ok((!trends.printers.iter().any(PrinterTrend::warns)).into())
}

fn show(trend: &PrinterTrend) -> Result<(), Failure> {
    output::line(format!("{}: {}", visible(&trend.printer), trend.verdict()))?;
    trend.warnings().try_for_each(|warning| output::line(format!("  {warning}")))?;
    for Series { design, days, .. } in &trend.series {
        let shown = &days[days.len().saturating_sub(DAYS_SHOWN)..];
        if let Some((first, last)) = shown.first().zip(shown.last()) {
            let grades: Vec<_> = shown.iter().map(|day| day.level.grade.to_string()).collect();
            output::line(format!("  {}, {} – {}: {}", visible(design), first.date, last.date, grades.join(" ")))?;
        }
    }
    Ok(())
}

fn printer_json(trend: &PrinterTrend) -> json::PrinterTrend<'_> {
    let verdict = match (trend.warns(), trend.is_judged()) {
        (true, _) => "warning",
        (false, true) => "steady",
        (false, false) => "too_few_checks",
    };
    let warnings = trend.warnings().map(|warning| warning.to_string()).collect();
    json::PrinterTrend {
        printer: &trend.printer,
        verdict,
        warnings,
        series: trend.series.iter().map(series_json).collect(),
    }
}

fn series_json(series: &Series) -> json::GradeSeries<'_> {
    let days = series.days.iter().map(|day| json::GradedDay { date: day.date, grade: day.level.grade, runs: day.runs });
    json::GradeSeries {
        design: &series.design,
        fall: if let Course::Falling { from, to } = series.course { Some([from, to]) } else { None },
        dead_line: series.dead_line.map(|(line, runs)| json::RecurringLine {
            upright: line.upright,
            at_mm: (line.at.as_mm() * 10.0).round() / 10.0,
            runs,
        }),
        days: days.collect(),
    }
}
