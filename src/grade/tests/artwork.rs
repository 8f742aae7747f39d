//! Pictures with no shades: artwork passes as artwork, and a scan in black and white never passes.

use super::*;

/// What a scanner makes of a grey picture when it is set to black and white.
fn thresholded(grey: &GreyImage, threshold: u8) -> GreyImage {
    GreyImage::from_fn(grey.width(), grey.height(), |x, y| if grey.row(y)[x] < threshold { 0 } else { 255 })
}

#[test]
fn pale_ink_scanned_in_black_and_white_does_not_pass() {
    for print in [linear(), stacked()] {
        let rows = [(0.0, 6.3, false), (0.15, 6.0, false), (90.4, 7.0, false), (31.0, 6.0, false), (1.0, 6.0, true)];
        assert_none(rows.map(|(angle, pixels, smoothed)| {
            let grey = photograph(&print, Shot { angle, ink: 0.55, noise: 0.012, blur: 0.7, ..shot(pixels) });
            assert_eq!(assess(grey.clone(), &Settings::default()).grade(), Some(Grade::ZERO));
            let mut scan = thresholded(&grey, 215);
            if smoothed {
                // As a PDF's page is, when it is drawn at another resolution than the scan's.
                scan = Shot { scale: 1.2, ink: 0.0, paper: 1.0, linear: true, ..Shot::default() }.of(&scan);
            }
            let assessment = assess(scan, &Settings::default());
            let is_right = assessment.verdict(Grade::USUAL_MINIMUM) == Verdict::Doubtful
                && assessment.picture.problems.first() == Some(&PictureProblem::BlackAndWhite)
                && assessment.grading().is_some_and(|grading| grading.basis == Basis::Estimate)
                && assessment.passes(Grade::ZERO);
            (!is_right).then(|| format!("{angle}: {:?} {:?}", assessment.picture, assessment.grading().map(summary)))
        }));
    }
}

#[test]
fn exact_edges_pass_as_artwork_smoothed_or_not_and_either_way_up() {
    for print in [linear(), stacked(), stacked_with(true)] {
        let turned = |image: GreyImage| {
            GreyImage::from_fn(image.height(), image.width(), |x, y| image.row(image.height() - 1 - x)[y])
        };
        let rows = [
            ("on its side", turned(print.drawn(3.0))),
            ("enlarged without smoothing", thresholded(&print.drawn(5.4), 128)),
            ("smoothed", print.drawn(4.43)),
            ("smoothed, small and on its side", turned(print.drawn(2.96))),
        ];
        assert_none(rows.map(|(name, image)| {
            let assessment = assess(image, &Settings::default());
            let is_right = assessment.passes(Grade::nearest(2.5))
                && assessment.grading().is_some_and(|grading| grading.basis == Basis::Artwork);
            (!is_right).then(|| format!("{name}: {:?} {:?}", assessment.picture, assessment.grading().map(summary)))
        }));
    }
}
