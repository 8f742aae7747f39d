//! The same label, turned, moved and exposed differently, keeps its grade.

use super::*;
use crate::geometry::Point;

/// Pixels a module, angle, shift and exposure.
const VIEWS: [(f32, f32, (f32, f32), f32); 6] = [
    (5.0, 0.0, (0.0, 0.0), 1.0),
    (5.0, 45.0, (0.4, 0.3), 0.6),
    (5.3, 90.0, (7.5, -3.2), 1.1),
    (6.0, 163.0, (-4.7, 2.1), 0.4),
    (7.0, 251.0, (1.3, 9.6), 0.8),
    (9.0, 352.0, (-0.2, -6.5), 1.0),
];

fn spread(name: &str, print: &SyntheticPrint, ink: f32) -> Option<String> {
    let gradings = VIEWS.map(|(module_pixels, angle, (x, y), exposure)| {
        let seed = angle as u32;
        let shot = Shot { angle, shift: Point::new(x, y), exposure, ink, seed, blur: 0.4, ..shot(module_pixels) };
        assess(photograph(print, shot), &Settings::default()).outcome.unwrap()
    });
    let grades = || gradings.iter().map(|grading| grading.grade.value());
    let (low, high) = (grades().fold(4.0, f64::min), grades().fold(0.0, f64::max));
    let is_telling = name == "sound" || (0.5..3.7).contains(&low);
    (high - low > 0.301 || !is_telling).then(|| format!("{name}:\n{}", gradings.each_ref().map(summary).join("\n")))
}

#[test]
fn code_39_keeps_its_grade() {
    let mut misplaced = linear();
    (misplaced.rows[0][1], misplaced.rows[0][2]) = (2.5, 1.5);
    assert_none([
        spread("sound", &linear(), 0.06),
        spread("pale", &linear(), 0.33),
        spread("a misplaced edge", &misplaced, 0.06),
        spread("a spot", &linear().patched([-6.0, 0.0, -4.0, 20.0], 0.78), 0.06),
        spread("a grey space", &linear().patched([1.0, 0.0, 4.0, 20.0], 0.58), 0.06),
        spread("spread ink", &linear().grown(0.42), 0.06),
    ]);
}

#[test]
fn pdf417_keeps_its_grade() {
    assert_none([
        spread("sound", &stacked(), 0.06),
        spread("pale", &stacked(), 0.33),
        spread("torn", &stacked().patched([52.0, 3.0, 67.0, 24.0], PAPER), 0.06),
    ]);
}
