//! Stacked symbols, whose rows hold codewords (ISO/IEC 15415, clause 6, with ISO/IEC 15438, Annexes G, I and J).

mod character;
mod stack;
mod sweep;
mod tally;

use std::ops::Range;

use character::{Character, MODULES};
pub use stack::{QUIET_ZONE, Stack};
use tally::Tally;

use super::aperture::Head;
use super::findings::Findings;
use super::grades::{CODEWORD_YIELD, DECODABILITY, UNUSED_ERROR_CORRECTION};
use super::placement::Placement;
use super::statistics::mean;
use super::surface::Stations;
use super::trace::{self, Trace};
use super::{
    Codeword, CodewordMap, CodewordState, Grade, GradedParameter, GradedStructure, Note, Parameter, QuietZone,
};
use crate::geometry::Quad;
use crate::symbology::pdf417::{START, STOP};

/// One more than the ten that the yield needs, so that a few lines may fail to qualify.
const LINES_PER_ROW: usize = 11;
/// A codeword graded below this is shown as weak.
const GOOD_LEVEL: u8 = 3;

/// `truth` is the error-corrected matrix. A reference read within the error budget of it corrects to it, and no other.
pub fn examine(head: &mut Head, stack: Stack, truth: &[u16]) -> Findings {
    let (tally, realigned) = tally(head, stack, truth);
    let mut findings = Findings { realigned, ..start_and_stop(head, stack) };
    let qualities: Vec<_> = (0..truth.len()).map(|cell| tally.quality(cell)).collect();
    let eased = |index: usize| {
        let levels: Vec<_> = qualities.iter().map(|quality| quality.map(|quality| quality[index])).collect();
        tally::eased(&levels, stack.check_codewords())
    };
    let (columns, row_height) = (stack.shape.columns(), head.placement.height / stack.shape.rows() as f32);
    let codeword = |cell: usize| {
        let level = qualities[cell].and_then(|quality| quality.into_iter().min()).unwrap_or(0);
        let read_right = if level >= GOOD_LEVEL { CodewordState::Good } else { CodewordState::Weak };
        let (left, top) = (MODULES * (cell % columns + 2) as f32, row_height * (cell / columns) as f32);
        let outline = head.placement.quad([left, top, left + MODULES, top + row_height]);
        Codeword { state: tally.fault(cell).unwrap_or(read_right), grade: Grade::whole(level), outline }
    };
    let cells: Vec<_> = (0..truth.len()).map(codeword).collect();
    let good = cells.iter().filter(|cell| cell.state == CodewordState::Good).count() as f32 / cells.len() as f32;
    let (budget, codeword_yield) = (tally.budget(), tally.codeword_yield());
    let unused = budget.unused();
    findings.whole = vec![
        GradedParameter::new(
            Parameter::UnusedErrorCorrection,
            unused,
            Grade::whole(UNUSED_ERROR_CORRECTION.level(unused)),
        ),
        GradedParameter::new(
            Parameter::CodewordYield,
            codeword_yield,
            Grade::whole(CODEWORD_YIELD.level(codeword_yield)),
        ),
        GradedParameter::new(Parameter::CodewordPrintQuality, good, Grade::whole(eased(0).min(eased(1)).min(eased(2)))),
    ];
    findings.structure = GradedStructure::Stacked(CodewordMap { rows: stack.shape.rows(), columns, cells, budget });
    findings.print_growth = tally.print_growth().or_else(|| growth_by_ink(&findings.traces));
    findings.cuts = tally.lines.into_iter().map(|line| line.cuts).collect();
    let stop_bar = head.placement.width - MODULES - 1.0;
    findings.solid_bars =
        if stack.compact { vec![2.0, 4.0, 6.0] } else { vec![2.0, 6.0, stop_bar + 2.0, stop_bar + 5.0] };
    let threshold = mean(findings.scans.iter().map(|scan| scan.threshold)).unwrap_or(0.0);
    let zones =
        [(0.0, -1.0), (head.placement.height, 1.0)].map(|(y, outwards)| clear_beyond(head, y, outwards, threshold));
    findings.note_if(zones.iter().any(|zone| matches!(zone, QuietZone::Short(_))), Note::ShortQuietZoneAboveOrBelow);
    findings.above_and_below = Some(zones);
    findings
}

/// Sweeps the symbol, again if the lines were tilted against the rows, and again more closely if too few counted.
fn tally<'a>(head: &mut Head, stack: Stack, truth: &'a [u16]) -> (Tally<'a>, Option<Placement>) {
    let swept = |head: &Head, lines_per_row| Tally::of(sweep::sweep(head, stack, lines_per_row), stack, truth);
    let mut tally = swept(head, LINES_PER_ROW);
    if let Some(placement) = tally.misalignment().and_then(|tilt| realigned(&head.placement, stack, tilt)) {
        if head.restored.is_some() {
            // What was restored lies in the old coordinates.
            return (tally, Some(placement));
        }
        head.placement = placement;
        tally = swept(head, LINES_PER_ROW);
    }
    (if tally.scanned_enough() { tally } else { swept(head, 2 * LINES_PER_ROW) }, None)
}

fn realigned(placement: &Placement, stack: Stack, (at_first_slot, per_slot): (f32, f32)) -> Option<Placement> {
    let row_height = placement.height / stack.shape.rows() as f32;
    let corner = |x: f32, y: f32| placement.point(x, y + row_height * (at_first_slot + per_slot * (x / MODULES - 1.5)));
    let outline = Quad {
        top_left: corner(0.0, 0.0),
        top_right: corner(placement.width, 0.0),
        bottom_right: corner(placement.width, placement.height),
        bottom_left: corner(0.0, placement.height),
    };
    Placement::new(outline, placement.width)
}

/// The scans, graded on the start and stop patterns alone (Annex I), or the start pattern alone (G.2).
fn start_and_stop(head: &Head, stack: Stack) -> Findings {
    let mut findings = Findings::default();
    for y in trace::scan_heights(head, (head.placement.height / head.diameter) as usize) {
        let trace = Trace::take(head, y, [QUIET_ZONE; 2]);
        let (profile, stop_edge) = (&trace.profile, trace.last_edge.and_then(|last| last.checked_sub(STOP.len())));
        let pattern =
            |edge: Option<usize>, widths: &[u8]| Character::at(profile, edge?).filter(|found| found.is(widths));
        let mut margins = vec![pattern(trace.first_edge, &START).map(|start| start.decodability)];
        let mut parts = vec![0..trace.first_edge.unwrap_or(0) + START.len() + 1; 1];
        if !stack.compact {
            margins.push(pattern(stop_edge, &STOP).map(|stop| stop.decodability));
            let count = profile.elements.len();
            parts.push(stop_edge.map_or(count.saturating_sub(STOP.len() + 1), |edge| edge + 1)..count);
        }
        let margin = margins.into_iter().try_fold(1.0, |least: f32, margin| Some(least.min(margin?)));
        let mut readings = vec![trace::decode_reading(margin.is_some() && trace.has_quiet_zones())];
        readings.extend(trace.reflectance_readings(&parts));
        readings.push(match margin {
            Some(margin) => GradedParameter::new(Parameter::Decodability, margin, DECODABILITY.grade(margin)),
            None => GradedParameter::unmeasured(Parameter::Decodability),
        });
        readings.push(trace.quiet_zone_reading());
        findings.note_if(trace.has_thin_margin(&parts), Note::ThinReflectanceMargin);
        findings.scans.push(trace.scan(head, readings));
        findings.traces.push(trace);
    }
    findings
}

/// Print growth from how much ink the start pattern holds, for a print whose narrow elements no longer make edges.
fn growth_by_ink(traces: &[Trace]) -> Option<f32> {
    // From the middle of the wide bar to that of the last space lie 7 modules of bar, with 7 edges.
    const SPAN: Range<f32> = 4.0..15.5;
    const BAR_MODULES: f32 = 7.0;
    const EDGES: f32 = 7.0;
    mean(traces.iter().filter_map(|Trace { values, stations, profile, .. }| {
        let ink = mean(values[stations.within(SPAN)].iter().map(|value| profile.share(profile.lightest - value)))?;
        Some((ink * (SPAN.end - SPAN.start) - BAR_MODULES) * 2.0 / EDGES)
    }))
}

/// The quiet zone above or below the symbol, whose border lies at height `y`.
fn clear_beyond(head: &Head, y: f32, outwards: f32, threshold: f32) -> QuietZone {
    const STEP: f32 = 0.25;
    let (placement, surface) = (&head.placement, &head.surface);
    let (stations, mut values) = (Stations::over(0.0..placement.width, 0.5), Vec::new());
    // The first half module is skipped, as the bars' own blur lies there.
    for step in 2..=(2.0 * QUIET_ZONE / STEP) as u8 {
        let distance = (f32::from(step) + 0.5) * STEP;
        let height = y + outwards * distance;
        if [0.0, placement.width].iter().any(|&x| !surface.image.contains(placement.point(x, height))) {
            return trace::quiet_zone(distance - STEP / 2.0, false, QUIET_ZONE);
        }
        surface.fill(placement, height, stations, &mut values);
        if values.windows(2).any(|pair| head.levels.reflectance(pair[0].max(pair[1])) < threshold) {
            return trace::quiet_zone(distance - STEP / 2.0, true, QUIET_ZONE);
        }
    }
    QuietZone::AtLeast(2.0 * QUIET_ZONE)
}
