//! What only a stacked symbol has: codewords, their yield and error correction.

use std::ops::Range;

use Parameter::*;

use super::*;

/// Wipes out the middle data column of these rows.
fn erased(print: SyntheticPrint, rows: Range<u8>) -> SyntheticPrint {
    print.patched([52.0, 3.0 * f32::from(rows.start), 67.0, 3.0 * f32::from(rows.end)], PAPER)
}

/// Prints another codeword of the right cluster in the first data column of these rows.
fn miswritten(mut print: SyntheticPrint, rows: Range<usize>) -> SyntheticPrint {
    for row in rows {
        let widths = pdf417::widths(pdf417::Cluster::of_row(row), 777).map(f32::from);
        print.rows[row][16..24].copy_from_slice(&widths);
    }
    print
}

#[test]
fn erasures_and_errors_spend_the_error_correction() {
    // Level 3 has 16 check codewords. Three are kept for detection, or two from four errors on.
    for (erasures, errors, unused, level) in [
        (0, 0, 1.0, 4.0),
        (5, 0, 8.0 / 13.0, 3.0),
        (7, 0, 6.0 / 13.0, 2.0),
        (0, 4, 6.0 / 14.0, 2.0),
        (3, 3, 4.0 / 13.0, 1.0),
    ] {
        let grading = graded(&miswritten(erased(stacked(), 1..1 + erasures), 5..5 + errors));
        let map = grading.structure.codeword_map().unwrap();
        assert_eq!((map.budget.erasures, map.budget.errors), (erasures.into(), errors), "{}", summary(&grading));
        assert!((value(&grading, UnusedErrorCorrection) - unused).abs() < 1e-4);
        assert_eq!(grading.grade, Grade::nearest(level), "{}", summary(&grading));
    }
}

#[test]
fn the_map_shows_each_codeword_in_its_place() {
    let flawed = miswritten(erased(stacked(), 2..3), 5..6);
    let (mut x, mut widest) = (68.0, (0.0, 0.0));
    for pair in flawed.rows[7][32..40].chunks(2) {
        widest = if pair[0] > widest.1 { (x, pair[0]) } else { widest };
        x += pair[0] + pair[1];
    }
    let middle = widest.0 + widest.1 / 2.0;
    let grading = graded(&flawed.patched([middle - 0.35, 20.5, middle + 0.35, 24.5], 0.36));
    let cells = grading.structure.codeword_map().unwrap().cells.iter().enumerate();
    let faults: Vec<_> = cells
        .map(|(index, cell)| (index / 3, index % 3, cell.state))
        .filter(|cell| cell.2 != CodewordState::Good)
        .collect();
    assert_eq!(faults, [(2, 1, CodewordState::Erased), (5, 0, CodewordState::Wrong), (7, 2, CodewordState::Weak)]);
}

#[test]
fn damage_between_the_rows_lowers_the_yield_alone() {
    let gradings = [0.0, 0.6, 1.0].map(|height| {
        let smeared = (1u8..10)
            .map(|row| 3.0 * f32::from(row))
            .fold(stacked(), |print, y| print.patched([34.0, y - height / 2.0, 85.0, y + height / 2.0], INK));
        graded(&smeared)
    });
    let all = gradings.each_ref().map(summary).join("\n");
    let yields = gradings.each_ref().map(|grading| value(grading, CodewordYield));
    assert!(yields[0] > 0.9 && yields.is_sorted_by(|milder, graver| milder - graver > 0.05), "{yields:?}\n{all}");
    let [.., gravest] = &gradings;
    assert_eq!(value(gravest, UnusedErrorCorrection), 1.0, "\n{all}");
    assert_eq!(gravest.limiting().map(|reading| reading.parameter), Some(CodewordYield), "\n{all}");
}

#[test]
fn faint_codewords_lower_their_print_quality_though_all_are_read() {
    let gradings = [0.0, 0.32, 0.42].map(|paleness| {
        let mut image = photograph(&stacked(), Shot { angle: 0.0, linear: true, ..shot(8.0) });
        let width = image.width();
        let data = 8 * (7 + 34) - 4..8 * (7 + 85) - 4;
        for (_, level) in image.pixels_mut().iter_mut().enumerate().filter(|(at, _)| data.contains(&(at % width))) {
            *level = (f32::from(*level) + (209.0 - f32::from(*level)) * paleness) as u8;
        }
        assess(image, &linear_levels()).outcome.unwrap()
    });
    let all = gradings.each_ref().map(summary).join("\n");
    assert_eq!(gradings.each_ref().map(|grading| grading.grade.value()), [4.0, 3.0, 2.0], "\n{all}");
    assert_eq!(gradings[2].limiting().map(|reading| reading.parameter), Some(CodewordPrintQuality), "\n{all}");
    assert_eq!(value(&gradings[2], UnusedErrorCorrection), 1.0);
}

#[test]
fn a_short_quiet_zone_fails_at_the_sides_and_warns_above() {
    let beside = graded(&stacked().patched([-3.0, 0.0, -1.4, 30.0], INK));
    assert_eq!((beside.grade, beside.causes.first()), (Grade::ZERO, Some(&Cause::CrowdedQuietZone)));
    let above = graded(&stacked().patched([20.0, -3.0, 90.0, -1.2], INK));
    assert_eq!(above.grade, Grade::BEST, "{}", summary(&above));
    assert!(above.notes.contains(&Note::ShortQuietZoneAboveOrBelow));
}

#[test]
fn the_stop_pattern_counts_unless_the_symbol_is_compact() {
    let void_in_stop = graded(&stacked().patched([105.0, 0.0, 106.0, 30.0], 0.4));
    assert_eq!(void_in_stop.grade, Grade::ZERO, "{}", summary(&void_in_stop));
    let compact = graded(&erased(stacked_with(true), 1..6));
    assert_eq!(compact.grade, Grade::nearest(3.0), "{}", summary(&compact));
}
