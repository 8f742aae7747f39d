//! Prints whose grades follow from their construction, through cameras that blur, add contrast and sharpen.

use super::*;

const PIXELS: f32 = 6.5;

#[derive(Clone, Copy, Debug)]
pub enum Camera {
    Soft,
    /// An S-shaped curve, then an unsharp mask.
    Phone,
    /// The curve of ITU-R BT.709, then a Laplacian.
    Video,
    /// Sharpens the light itself, before the curve.
    Raw,
}

impl Camera {
    const ALL: [Self; 4] = [Self::Soft, Self::Phone, Self::Video, Self::Raw];

    /// In pixels.
    pub fn blur(self) -> f32 {
        if matches!(self, Self::Soft) { 1.4 } else { 0.9 }
    }

    fn photograph(self, print: &SyntheticPrint, ink: f32) -> GreyImage {
        let shot = Shot { blur: self.blur(), ink, paper: 0.85, exposure: 0.8, linear: true, ..shot(PIXELS) };
        self.processed(&photograph(print, shot))
    }

    pub fn processed(self, light: &GreyImage) -> GreyImage {
        let (width, height) = (light.width(), light.height());
        let sharpened = |values: Vec<f32>, reach: usize, amount: f32| -> Vec<f32> {
            let at = |x: usize, y: usize| values[y.min(height - 1) * width + x.min(width - 1)];
            let around = |x: usize, y: usize| {
                let cross = |step: usize| {
                    at(x + step, y) + at(x.saturating_sub(step), y) + at(x, y + step) + at(x, y.saturating_sub(step))
                };
                (1..=reach).map(cross).sum::<f32>() / (4 * reach) as f32
            };
            let detail = |index: usize| values[index] - around(index % width, index / width);
            (0..values.len()).map(|index| values[index] + amount * detail(index)).collect()
        };
        let light = light.pixels().iter().map(|&level| f32::from(level) / 255.0);
        let srgb = |light: f32| Tone::Srgb.level(light.max(0.0));
        let levels = match self {
            Self::Soft => light.map(srgb).collect(),
            Self::Phone => {
                let contrasty = |level: f32| 0.6 * level + 0.4 * (0.5 - 0.5 * (std::f32::consts::PI * level).cos());
                sharpened(light.map(srgb).map(contrasty).collect(), 2, 0.9)
            }
            Self::Video => sharpened(light.map(|light| 1.099 * light.powf(0.45) - 0.099).collect(), 1, 0.8),
            Self::Raw => sharpened(light.collect(), 2, 0.5).into_iter().map(srgb).collect(),
        };
        GreyImage::from_fn(width, height, |x, y| (255.0 * levels[y * width + x]).round() as u8)
    }
}

#[test]
fn the_verdict_and_the_cause_are_the_prints_whatever_the_camera() {
    use Cause::*;
    let spread = InkSpread { growth: 0.0 };
    let cut = DeadDotAlongBars { position: 0.0 };
    // A line a quarter of a module wide fills 61 % of an aperture of half a module.
    let line = |depth: f32| linear().patched([7.375, 0.0, 7.625, 20.0], depth);
    let rows = [
        ("sound", linear(), 0.06, 4.0, None),
        ("sound and stacked", stacked(), 0.06, 4.0, None),
        ("spread by 40 %: decodability 0.568", linear().grown(0.4), 0.06, 3.6, None),
        ("spread by 82 %: the narrow spaces stay below the threshold", linear().grown(0.82), 0.06, 0.0, Some(spread)),
        ("contrast 55 %", stacked(), 0.30, 3.0, None),
        ("ink over half as light as paper", linear(), 0.52, 0.0, Some(PaleBars)),
        ("defects 0.12", line(0.2), 0.06, 4.0, None),
        ("defects 0.43", line(0.7), 0.06, 0.0, Some(cut)),
    ];
    for camera in Camera::ALL {
        assert_none(rows.iter().map(|(name, print, ink, truth, cause)| {
            let assessment = assess(camera.photograph(print, *ink), &Settings::default());
            let grading = assessment.grading().unwrap();
            let (low, high) = (grading.range.low.value(), grading.range.high.value());
            let due = if cause.is_some() { Verdict::Fail } else { Verdict::Pass };
            let kind = |cause: &Cause| std::mem::discriminant(cause);
            let is_right = assessment.verdict(Grade::USUAL_MINIMUM) == due
                && (grading.grade.value() - truth).abs() <= 0.4
                && (low - 0.101..=high + 0.101).contains(truth)
                && (cause.is_none() || grading.causes.first().map(kind) == cause.as_ref().map(kind));
            (!is_right).then(|| format!("{camera:?}, {name}: {low} to {high}; {}", summary(grading)))
        }));
    }
}

#[test]
fn a_line_just_inside_a_bar_is_not_taken_for_its_edge() {
    // The wide bar ends half a module beyond the line's middle. The line fills 61 % of the aperture.
    let rows = [(6.5, 0.33, 3.0), (5.2, 0.33, 3.0), (5.2, 0.41, 2.0), (3.6, 1.0, 0.0)];
    for camera in Camera::ALL {
        assert_none(rows.map(|(pixels, depth, truth)| {
            let print = linear().patched([8.375, 0.0, 8.625, 20.0], depth);
            let shot = Shot { blur: 0.9, ink: 0.06, paper: 0.85, exposure: 0.8, linear: true, ..shot(pixels) };
            let grading = assess(camera.processed(&photograph(&print, shot)), &Settings::default()).outcome.unwrap();
            let is_right = (grading.grade.value() - truth).abs() <= 0.5;
            (!is_right).then(|| format!("{camera:?}, {pixels} pixels, {depth} deep: {}", summary(&grading)))
        }));
    }
}

#[test]
fn a_range_on_both_sides_of_the_minimum_is_no_verdict_and_names_a_remedy() {
    // The ink reflects 49.4 % as much as the paper, and the limit is a half.
    let assessment = assess(Camera::Phone.photograph(&linear(), 0.42), &Settings::default());
    let judged =
        |minimum: f64| (assessment.verdict(Grade::nearest(minimum)), assessment.remedy(Grade::nearest(minimum)));
    assert_eq!(judged(1.5), (Verdict::Doubtful, Some(Remedy::MeasureContrast)), "{:?}", assessment.range());
    assert_eq!([judged(0.0), judged(3.5)], [(Verdict::Pass, None), (Verdict::Fail, None)]);
}

#[test]
fn paper_that_is_burnt_out_may_hide_spots_and_does_not_pass() {
    let spotted = linear().patched([2.0, 0.0, 3.0, 20.0], 0.62);
    let verdict = |exposure: f32| {
        let assessment = assess(photograph(&spotted, Shot { exposure, blur: 0.9, ..shot(7.0) }), &Settings::default());
        (assessment.verdict(Grade::USUAL_MINIMUM), assessment.remedy(Grade::USUAL_MINIMUM))
    };
    assert_eq!([verdict(0.9), verdict(2.2)], [(Verdict::Fail, None), (Verdict::Doubtful, Some(Remedy::LessExposure))]);
}

#[test]
fn a_curve_that_presses_the_light_tones_together_does_not_fail_a_sound_print() {
    let light = photograph(&linear(), Shot { blur: 0.9, ink: 0.3, paper: 0.85, linear: true, ..shot(PIXELS) });
    let level = |x: usize, y: usize| {
        let light = 0.7 * f32::from(light.row(y)[x]) / 255.0;
        (255.0 * Tone::Srgb.level(4.0 * light / (1.0 + 3.0 * light))).round() as u8
    };
    let assessment = assess(GreyImage::from_fn(light.width(), light.height(), level), &Settings::default());
    assert_ne!(assessment.verdict(Grade::USUAL_MINIMUM), Verdict::Fail, "{:?}", assessment.grading().map(summary));
}

#[test]
fn one_lucky_frame_does_not_move_the_range_of_several() {
    let range = |low: f64, high: f64| GradeRange::from([low, high].map(Grade::nearest));
    let frames = [range(1.2, 1.9), range(1.6, 2.4), range(1.1, 1.8)];
    assert_eq!(GradeRange::middle_of(&frames, Grade::nearest(1.7)), range(1.2, 1.9));
    assert_eq!(GradeRange::middle_of(&frames[..2], Grade::nearest(1.7)), range(1.2, 2.4));
}
