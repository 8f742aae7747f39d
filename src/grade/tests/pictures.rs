//! A fault of the picture is named as such, and the print is not blamed for it.

use std::mem::discriminant;

use PictureProblem::*;

use super::*;

/// Changes each pixel's light, given its place as shares of the width and the height.
fn relit(print: &SyntheticPrint, light: impl Fn(f32, f32, f32) -> f32) -> GreyImage {
    let image = photograph(print, Shot { linear: true, ..shot(7.0) });
    let (width, height) = (image.width(), image.height());
    GreyImage::from_fn(width, height, |x, y| {
        let own = f32::from(image.row(y)[x]) / 255.0;
        (255.0 * light(own, x as f32 / width as f32, y as f32 / height as f32).powf(1.0 / 2.2)).round() as u8
    })
}

fn sharpened(print: &SyntheticPrint) -> GreyImage {
    let [sharp, soft] = [0.5, 2.5].map(|blur| photograph(print, Shot { blur, exposure: 0.6, ..shot(7.0) }));
    GreyImage::from_fn(sharp.width(), sharp.height(), |x, y| {
        let [sharp, soft] = [&sharp, &soft].map(|image| f32::from(image.row(y)[x]));
        (sharp + 0.7 * (sharp - soft)) as u8
    })
}

fn bad_pictures(print: &SyntheticPrint) -> Vec<(PictureProblem, GreyImage)> {
    let hot_spot = |x: f32, y: f32| (-((x - 0.55).powi(2) / 0.012 + (y - 0.5).powi(2) / 0.08)).exp();
    vec![
        (TooFewPixels { module_pixels: 0.0 }, photograph(print, Shot { blur: 0.3, ..shot(2.6) })),
        (FewPixels { module_pixels: 0.0 }, photograph(print, shot(3.4))),
        (Blurred, photograph(print, Shot { blur: 2.0, ..shot(7.0) })),
        (Blurred, photograph(print, Shot { blur: 2.9, ..shot(7.0) })),
        (Overexposed, photograph(print, Shot { exposure: 1.7, ..shot(7.0) })),
        (Overexposed, photograph(print, Shot { exposure: 4.0, blur: 1.2, ..shot(7.0) })),
        (Underexposed, photograph(print, Shot { exposure: 0.05, noise: 0.003, ..shot(7.0) })),
        (BlackClipped, relit(print, |own, _, _| (own - 0.15).max(0.0))),
        (Glare, relit(print, |own, x, y| 0.7 * own + 0.36 * hot_spot(x, y))),
        (UnevenLight, relit(print, |own, x, _| own * (1.0 - 0.3 * x))),
        (UnevenLight, relit(print, |own, x, _| own * (1.0 - 0.55 * ((x - 0.5) * 10.0).clamp(0.0, 1.0)))),
        (SteepTilt, photograph(print, Shot { tilt: 45.0, ..shot(9.0) })),
        (Halos, sharpened(print)),
    ]
}

fn assert_print_is_not_blamed(print: &SyntheticPrint) {
    assert_none(bad_pictures(print).into_iter().map(|(problem, image)| {
        let picture = Picture::from_grey(image);
        let Some(found) = Scanner::default().scan(&picture.grey).pop() else {
            return Some(format!("{problem:?}: unread"));
        };
        let assessment = grade(&picture, &found, &Settings::default());
        let is_named = assessment.picture.problems.iter().any(|named| discriminant(named) == discriminant(&problem));
        let is_blamed = assessment.verdict(Grade::nearest(3.5)) == Verdict::Fail
            || assessment.grading().is_some_and(|grading| !grading.causes.is_empty());
        let figures = assessment.grading().map(summary);
        (!is_named || is_blamed).then(|| format!("{problem:?}: {:?} {figures:?}", assessment.picture))
    }));
}

#[test]
fn a_sound_code_39_is_not_blamed() {
    assert_print_is_not_blamed(&linear());
}

#[test]
fn a_sound_pdf417_is_not_blamed() {
    assert_print_is_not_blamed(&stacked());
}

#[test]
fn a_bad_print_is_not_excused_as_a_bad_picture() {
    let rows = [
        ("spread", linear().grown(0.6)),
        ("thin", stacked().grown(-0.83)),
        ("void", linear().patched([7.0, 0.0, 8.0, 20.0], 0.4)),
        ("torn", stacked().patched([52.0, 0.0, 67.0, 30.0], PAPER)),
        ("blot", stacked().patched([36.0, 6.0, 66.0, 21.0], INK)),
        ("crowded", linear().patched([-9.0, 0.0, -4.0, 20.0], INK)),
    ];
    assert_none(rows.map(|(name, print)| {
        let assessment = assess(photograph(&print, shot(7.0)), &Settings::default());
        let is_right =
            assessment.verdict(Grade::nearest(2.5)) == Verdict::Fail && assessment.picture.problems.is_empty();
        (!is_right).then(|| format!("{name}: {:?} {:?}", assessment.picture, assessment.grading().map(summary)))
    }));
}

#[test]
fn too_few_pixels_give_no_grade_and_say_what_module_would_do() {
    let settings = Settings { dpi: Dpi::try_from(254.0).ok(), ..Settings::default() };
    let assessment = assess(photograph(&linear(), Shot { blur: 0.3, ..shot(2.6) }), &settings);
    assert_eq!((assessment.grade(), assessment.verdict(Grade::USUAL_MINIMUM)), (None, Verdict::NotGraded));
    assert!(assessment.passes(Grade::ZERO));
    let advice = assessment.picture.problems.last().unwrap().message().to_string();
    assert!(advice.contains("0.50 mm") && advice.contains("scanner"), "five pixels of 0.1 mm: {advice}");
}

#[test]
fn a_quiet_zone_out_of_sight_is_never_a_pass() {
    let image = photograph(&SyntheticPrint { margin: 5.0, ..linear() }, Shot { angle: 0.0, ..shot(6.0) });
    let assessment = assess(image, &Settings::default());
    assert_eq!(assessment.picture.problems, [QuietZoneCutOff]);
    assert_eq!(assessment.verdict(Grade::USUAL_MINIMUM), Verdict::Doubtful);
    assert_eq!(assessment.outcome.unwrap().reading(Parameter::QuietZone).unwrap().grade, None);
}

#[test]
fn contrast_is_marked_as_assumed_until_something_fixes_the_levels() {
    let image = photograph(&linear(), Shot { paper: 0.45, ink: 0.05, exposure: 1.5, ..shot(6.0) });
    let contrast = |paper: Option<f64>| {
        let settings = Settings { paper: paper.map(|paper| paper.try_into().unwrap()), ..Settings::default() };
        *assess(image.clone(), &settings).outcome.unwrap().reading(Parameter::SymbolContrast).unwrap()
    };
    assert_eq!(contrast(None).trust, Trust::Assumed);
    let stated = contrast(Some(45.0));
    assert!(stated.trust == Trust::Measured && (stated.value.unwrap() - 0.4).abs() < 0.02, "{stated:?}");
}
