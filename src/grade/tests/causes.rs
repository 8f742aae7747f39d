//! The likeliest cause that is named for each fault of the print.

use std::mem::discriminant;

use super::*;

#[test]
fn each_fault_is_given_its_own_cause() {
    use Cause::*;
    let through = |print: SyntheticPrint, ink, paper| graded_through(&print, Shot { ink, paper, ..shot(7.0) });
    let changed = |change: fn(&mut Vec<f32>)| {
        let mut print = linear();
        change(&mut print.rows[0]);
        graded(&print)
    };
    let rows = [
        (InkSpread { growth: 0.0 }, graded(&linear().grown(0.45))),
        (InkSpread { growth: 0.0 }, graded(&stacked().grown(0.5))),
        (ThinBars { growth: 0.0 }, graded(&linear().grown(-0.42))),
        (ThinBars { growth: 0.0 }, graded(&stacked().grown(-0.45))),
        (PaleBars, through(linear(), 0.35, 0.82)),
        (DarkBackground, through(stacked(), 0.04, 0.4)),
        (LightOnDark, through(linear(), 0.82, 0.06)),
        (CrowdedQuietZone, graded(&linear().patched([-9.0, 2.0, -6.0, 12.0], INK))),
        (WrongRatio, changed(|row| row.iter_mut().filter(|width| **width > 1.0).for_each(|width| *width = 3.6))),
        (WideGaps, changed(|row| row[19] = 5.6)),
        (UnevenWidths, changed(|row| (row[1], row[2]) = (2.4, 1.6))),
        (Voids, graded(&linear().patched([7.0, 2.0, 8.0, 9.0], 0.4).patched([11.0, 10.0, 12.0, 16.0], 0.4))),
        (Spots, graded(&linear().patched([2.0, 2.0, 3.0, 9.0], 0.6).patched([-5.0, 10.0, -4.0, 16.0], 0.6))),
        (FaintNarrowElements, graded(&linear().patched([4.0, 0.0, 5.0, 20.0], 0.38))),
        (Damage, graded(&stacked().patched([52.0, 3.0, 67.0, 24.0], PAPER))),
        (DeadDotAlongBars { position: 0.0 }, graded(&linear().patched([7.3, 0.0, 7.7, 20.0], 0.6))),
        (DeadDotAlongBars { position: 0.0 }, graded(&stacked().patched([3.8, 0.0, 4.2, 30.0], PAPER))),
        (DeadDotAcrossBars { position: 0.0 }, graded(&linear().patched([0.0, 6.0, 95.0, 6.5], PAPER))),
        (DeadDotAcrossBars { position: 0.0 }, graded(&stacked().patched([0.0, 13.0, 120.0, 13.5], PAPER))),
    ];
    assert_none(rows.map(|(cause, grading)| {
        let is_right = grading.causes.first().map(discriminant) == Some(discriminant(&cause));
        (!is_right).then(|| format!("{cause:?}: {}", summary(&grading)))
    }));
}

#[test]
fn spaces_that_have_filled_in_are_not_taken_for_voids() {
    let grading = graded(&stacked().grown(0.8));
    let [Cause::InkSpread { growth }] = grading.causes[..] else { panic!("{}", summary(&grading)) };
    assert!((growth - 0.8).abs() < 0.1, "{growth}");
}

#[test]
fn spread_that_no_scan_decodes_is_not_taken_for_a_dead_dot() {
    let ratio = |wide: f32| {
        let widths = linear().rows[0].iter().map(|&width| if width > 1.0 { wide } else { width }).collect();
        SyntheticPrint { rows: vec![widths], ..linear() }
    };
    let rows = [(3.0, 0.7, 4.6), (3.0, 0.8, 7.0), (2.5, 0.7, 5.5), (2.0, 0.65, 6.0)];
    assert_none(rows.map(|(wide, growth, pixels)| {
        let shot = Shot { blur: 0.7, noise: 0.015, ..shot(pixels) };
        let grading = assess(photograph(&ratio(wide).grown(growth), shot), &Settings::default()).outcome.unwrap();
        let is_right =
            matches!(grading.causes[..], [Cause::InkSpread { growth: found }] if (found - growth).abs() < 0.15);
        (!is_right).then(|| format!("{growth} at a ratio of {wide}: {}", summary(&grading)))
    }));
}

#[test]
fn a_dead_dot_is_placed() {
    let grading = graded(&linear().patched([11.3, 0.0, 11.7, 20.0], PAPER));
    let [Cause::DeadDotAlongBars { position }] = grading.causes[..] else { panic!("{}", summary(&grading)) };
    assert!((position - 11.5 / 95.0).abs() < 0.01, "{position}");
}

#[test]
fn red_bars_look_dark_in_grey_and_fail_in_red() {
    let plane = |ink| photograph(&linear(), Shot { ink, ..shot(6.0) });
    let picture = Picture { grey: plane(0.12), red: Some(plane(0.62)), dpi: None };
    let assessment = assess_picture(&picture, &Settings::default());
    assert_eq!(assessment.verdict(Grade::USUAL_MINIMUM), Verdict::Fail);
    assert_eq!(assessment.outcome.unwrap().causes, [Cause::RedBars]);
    let colourless = assess(picture.grey, &Settings::default()).outcome.unwrap();
    assert!(colourless.notes.contains(&Note::NoColour));
}
