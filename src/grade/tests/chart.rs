//! Pictures like those that an industrial camera takes of a test chart: linear, soft, noisy and with no scale.

use super::*;

const CHART_INK: f32 = 0.05;
const CHART_PAPER: f32 = 0.8;
const TOLERANCE: f32 = 0.04;

/// With a caption under the bars and other print round about. `extra` widens one narrow bar at a wide space's cost.
fn chart(extra: f32, margin: f32) -> SyntheticPrint {
    let mut print =
        SyntheticPrint { margin, ..SyntheticPrint::of("7CMZ3G$", &Options::new(Symbology::Code39)).unwrap() };
    (print.rows[0][1], print.rows[0][2]) = (3.0 - extra, 1.0 + extra);
    if extra > 0.0 {
        print = print.patched([11.2, 0.0, 11.8, 30.0], 0.4).patched([-6.0, 0.0, -5.4, 30.0], 0.6);
    }
    let letters = (0u8..24).map(|letter| 3.0 + 5.5 * f32::from(letter));
    let captioned = letters.fold(print, |print, x| print.patched([x, 31.5, x + 1.3, 37.0], INK));
    captioned.patched([-15.0, -8.0, -12.0, 40.0], INK).patched([-15.0, -6.0, 160.0, -4.0], INK)
}

#[test]
fn decodability_and_contrast_are_reported_and_land_within_tolerance() {
    let rows = [
        (4.1, 1.0, 0.0, 16.0),
        (4.1, 1.0, 0.5, 16.0),
        (7.0, 1.4, 0.0, 7.0),
        (7.0, 1.4, 0.5, 16.0),
        (4.1, 0.9, 0.5, 4.0),
    ];
    assert_none(rows.map(|(module_pixels, blur, extra, margin)| {
        let shot = Shot { blur, noise: 0.012, angle: 0.8, ink: CHART_INK, paper: CHART_PAPER, ..shot(module_pixels) };
        let grading = graded_through(&chart(extra, margin), shot);
        // A character of 15 modules has its threshold at 15 / 8.
        let decodability = (0.875 - extra) / 0.875;
        let is_near = |parameter, due: f32| (value(&grading, parameter) - due).abs() <= TOLERANCE;
        let is_right = is_near(Parameter::Decodability, decodability)
            && is_near(Parameter::SymbolContrast, CHART_PAPER - CHART_INK);
        let (found, contrast) = (value(&grading, Parameter::Decodability), value(&grading, Parameter::SymbolContrast));
        (!is_right).then(|| format!("{module_pixels} px, {decodability}: {found} {contrast}; {}", summary(&grading)))
    }));
}
