//! The result of `runs trend`.

use jiff::civil::Date;
use serde::Serialize;

use crate::grade::Grade;

#[derive(Serialize)]
pub struct Trends<'a> {
    pub printers: Vec<PrinterTrend<'a>>,
    pub pending: usize,
}

#[derive(Serialize)]
pub struct PrinterTrend<'a> {
    pub printer: &'a str,
    pub verdict: &'static str,
    pub warnings: Vec<String>,
    pub series: Vec<GradeSeries<'a>>,
}

#[derive(Serialize)]
pub struct GradeSeries<'a> {
    pub design: &'a str,
    pub fall: Option<[Grade; 2]>,
    pub dead_line: Option<RecurringLine>,
    pub days: Vec<GradedDay>,
}

#[derive(Serialize)]
pub struct RecurringLine {
    pub upright: bool,
    pub at_mm: f64,
    pub runs: usize,
}

#[derive(Serialize)]
pub struct GradedDay {
    pub date: Date,
    pub grade: Grade,
    pub runs: usize,
}
