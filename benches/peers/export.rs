//! The parts template to PDF, preflight included, against `glabels-3-batch` on a like label.

use std::fs;

use crate::measure::{best_of, labelproof, program};
use crate::parts;

/// gLabels has no PDF417 of its own, so a QR code stands in for it.
const LIKE_LABEL: &str = include_str!("parts.glabels");

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let export =
        || program(folder, &labelproof(), &["export", parts::TEMPLATE, "--data", "parts.csv", "-o", "ours.pdf"]);
    fs::write(folder.join("parts.csv"), parts::csv(1_000)).unwrap();
    fs::write(folder.join("parts.glabels"), LIKE_LABEL).unwrap();
    let ours = best_of(5, || export().cpu_seconds);
    let glabels = || program(folder, "glabels-3-batch", &["-i", "parts.csv", "-o", "theirs.pdf", "parts.glabels"]);
    let theirs = best_of(2, || glabels().cpu_seconds);
    println!("1,000 labels: {ours:.3} s, gLabels {theirs:.2} s; ratio 1/{:.0}", theirs / ours);
    for (count, repeats) in [(10_000, 3), (100_000, 1)] {
        fs::write(folder.join("parts.csv"), parts::csv(count)).unwrap();
        let costs = std::iter::repeat_with(export).take(repeats);
        let cost = costs.min_by(|a, b| a.cpu_seconds.total_cmp(&b.cpu_seconds)).unwrap();
        let (seconds, peak) = (cost.cpu_seconds, cost.peak_megabytes);
        println!("{count} labels: {seconds:.2} s, {:.1} times the cost of 1,000; peak {peak:.0} MB", seconds / ours);
    }
}
