//! A camera with uneven light and unknown exposure and scale, before and after each step.

use super::*;
use crate::units::Length;

const FRAME: (usize, usize) = (960, 300);

/// 6 pixels to a module, with the light 35 % lower at the right.
fn frame(print: &SyntheticPrint, ink: f32, paper: f32) -> Picture {
    let even = photograph(print, Shot { frame: Some(FRAME), ink, paper, linear: true, ..shot(6.0) });
    Picture::from_grey(GreyImage::from_fn(FRAME.0, FRAME.1, |x, y| {
        let light = f32::from(even.row(y)[x]) / 255.0 * 0.7 * (1.0 - 0.35 * x as f32 / FRAME.0 as f32);
        (255.0 * (1.055 * light.powf(1.0 / 2.4) - 0.055)).round() as u8
    }))
}

fn card() -> Card {
    Card { light: 82.0.try_into().unwrap(), dark: 6.0.try_into().unwrap() }
}

fn with(calibration: &Calibration) -> Settings {
    Settings { calibration: Some(calibration.clone().into()), ..Settings::default() }
}

#[test]
fn a_calibrated_camera_measures_size_and_contrast() {
    let mut calibration = Calibration::new(FRAME.0, FRAME.1);
    let on_brown_stock = frame(&linear(), 0.05, 0.5);
    let before = assess_picture(&on_brown_stock, &with(&calibration));
    assert!(before.picture.problems.contains(&PictureProblem::UnevenLight), "{:?}", before.picture);

    calibration.measure_light(&frame(&linear(), 0.82, 0.82)).unwrap();
    let text = scale_target_text(Length::mm(0.254));
    let target = frame(&SyntheticPrint::of(&text, &Options::new(Symbology::Code39)).unwrap().grown(0.2), 0.06, 0.82);
    let found = Scanner::default().scan(&target.grey);
    calibration.measure_scale(&target, &found).unwrap();
    calibration.measure_reflectance(&target, &found, card()).unwrap();

    assert!(calibration.processing().is_some_and(|found| found.sharpening < 0.15), "{calibration:?}");

    let stored: Calibration = toml::from_str(&toml::to_string(&calibration).unwrap()).unwrap();
    let after = assess_picture(&on_brown_stock, &with(&stored));
    assert_eq!(after.picture.problems, []);
    let grading = after.outcome.unwrap();
    assert_eq!((grading.basis, grading.causes.first()), (Basis::Calibrated, Some(&Cause::DarkBackground)));
    assert!((value(&grading, Parameter::SymbolContrast) - 0.45).abs() < 0.03, "{}", summary(&grading));
    assert!((grading.measurements.module.unwrap().as_mm() - 0.254).abs() < 0.003);

    let brighter = assess_picture(&frame(&linear(), 0.1, 1.0), &with(&stored)).outcome.unwrap();
    assert_eq!(brighter.basis, Basis::Calibrated, "paper of 100 % is still possible");
    let other_size = assess(photograph(&linear(), shot(6.0)), &with(&stored)).outcome.unwrap();
    assert!(other_size.notes.contains(&Note::CalibrationOfOtherSize) && other_size.measurements.module.is_none());
}

#[test]
fn a_step_that_cannot_be_measured_says_why_and_changes_nothing() {
    let mut calibration = Calibration::new(FRAME.0, FRAME.1);
    let flat = |level| Picture::from_grey(GreyImage::filled(FRAME.0, FRAME.1, level));
    let label = frame(&linear(), 0.06, 0.82);
    let found = Scanner::default().scan(&label.grey);
    let swapped = Card { light: card().dark, dark: card().light };
    for (outcome, key) in [
        (calibration.measure_light(&label), "calibration-sheet-not-blank"),
        (calibration.measure_light(&flat(255)), "calibration-too-bright"),
        (calibration.measure_light(&flat(30)), "calibration-too-dark"),
        (calibration.measure_light(&Picture::from_grey(GreyImage::filled(64, 48, 200))), "calibration-other-size"),
        (calibration.measure_scale(&label, &found), "calibration-no-target"),
        (calibration.measure_reflectance(&flat(200), &[], card()), "calibration-no-card"),
        (calibration.measure_reflectance(&label, &found, swapped), "calibration-card-values"),
    ] {
        assert_eq!(outcome.map_err(|failure| failure.message.key()), Err(key));
    }
    assert!(calibration.is_empty());
}
