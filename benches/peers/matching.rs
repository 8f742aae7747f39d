//! Matching the symbols of 40 sheets to a run of 1,000 labels, and to one of 100,000.

use labelproof::internals::matching::Pages;

use crate::measure::{best_of, cpu_seconds};
use crate::parts;

const SHEETS: usize = 40;
const LABELS: usize = SHEETS * 24;

pub fn run() {
    let [short, long] = [1_000, 100_000].map(|labels| {
        let pages = Pages::of(parts::TEMPLATE.as_ref(), parts::COLUMNS, &parts::rows(labels), SHEETS).unwrap();
        assert_eq!(pages.recognise(), LABELS);
        best_of(15, || cpu_seconds(|| pages.recognise())) * 1e6 / (2 * LABELS) as f64
    });
    println!("a symbol: {short:.2} µs among 1,000 labels, {long:.2} µs among 100,000; ratio {:.2}", long / short);
}
