//! Each fault of the print, as it worsens, lowers its own parameter.

use Parameter::*;

use super::*;

/// The gradings run from the mildest fault to the gravest.
#[track_caller]
fn assert_lowers(parameter: Parameter, gradings: [Grading; 3]) {
    let all = gradings.each_ref().map(summary).join("\n");
    let grades = gradings.each_ref().map(|grading| grading.reading(parameter).and_then(|reading| reading.grade));
    assert!(grades.is_sorted_by(|milder, graver| milder > graver), "{parameter:?}\n{all}");
    let [.., gravest] = &gradings;
    assert_eq!(gravest.limiting().map(|reading| reading.parameter), Some(parameter), "\n{all}");
    assert!(gravest.grade < Grade::nearest(2.5), "\n{all}");
}

#[test]
fn a_sound_print_earns_a_4_with_nothing_to_explain() {
    for print in [linear(), stacked(), stacked_with(true)] {
        let assessment = assess(photograph(&print, shot(7.0)), &Settings::default());
        assert_eq!(assessment.picture.problems, []);
        let grading = assessment.outcome.unwrap();
        assert_eq!((grading.grade, &grading.causes[..]), (Grade::BEST, &[][..]), "{}", summary(&grading));
        assert_eq!(grading.scans.len(), 10);
        assert!(grading.measurements.print_growth.unwrap().abs() < 0.03);
    }
}

#[test]
fn pale_ink_lowers_symbol_contrast() {
    for print in [linear(), stacked()] {
        let gradings = [0.06, 0.25, 0.39].map(|ink| graded_through(&print, Shot { ink, paper: 0.8, ..shot(7.0) }));
        assert!((value(&gradings[1], SymbolContrast) - 0.55).abs() < 0.02);
        assert_lowers(SymbolContrast, gradings);
    }
}

#[test]
fn spreading_ink_lowers_the_decodability_of_code_39() {
    let gradings = [0.1, 0.4, 0.52].map(|growth| graded_through(&linear().grown(growth), shot(14.0)));
    // The worked example of the method: 40 % growth leaves 0.568.
    assert!((value(&gradings[1], Decodability) - 0.568).abs() < 0.06, "{}", summary(&gradings[1]));
    let values = gradings.each_ref().map(|grading| value(grading, Decodability));
    assert!(values.is_sorted_by(|milder, graver| milder - graver > 0.05), "{values:?}");
}

#[test]
fn a_misplaced_edge_lowers_decodability() {
    assert_lowers(
        Decodability,
        [0.1, 0.45, 0.7].map(|extra| {
            let mut print = linear();
            print.rows[0][2] += extra;
            print.rows[0][1] -= extra;
            graded(&print)
        }),
    );
    assert_lowers(
        Decodability,
        [0.05, 0.24, 0.35].map(|extra| {
            let mut print = stacked();
            print.rows.iter_mut().for_each(|row| (row[0], row[7]) = (row[0] + extra, row[7] - extra));
            graded(&print)
        }),
    );
}

#[test]
fn a_faint_narrow_bar_lowers_modulation() {
    let faint = |whiteness| graded(&linear().patched([4.0, 0.0, 5.0, 20.0], whiteness));
    let faint_between_faint =
        |(bar, space)| graded(&linear().patched([4.0, 0.0, 5.0, 20.0], bar).patched([1.0, 0.0, 4.0, 20.0], space));
    assert_lowers(Modulation, [faint(0.1), faint(0.38), faint_between_faint((0.35, 0.8))]);
}

#[test]
fn voids_and_spots_lower_defects() {
    assert_lowers(Defects, [0.08, 0.2, 0.28].map(|depth| graded(&linear().patched([7.0, 0.0, 8.0, 20.0], depth))));
    let spot = |depth: f32| graded(&stacked().patched([15.0, 0.0, 16.0, 30.0], PAPER - depth));
    assert_lowers(Defects, [0.08, 0.2, 0.28].map(spot));
}

#[test]
fn a_fault_over_part_of_the_height_costs_its_share_of_the_scans() {
    let grading = graded(&linear().patched([7.0, 0.0, 8.0, 6.8], 0.42));
    let failed: Vec<_> = grading.scans.iter().map(|scan| scan.grade == Grade::ZERO).collect();
    // The scans lie at 14, 22, 30, 38 … per cent of the height.
    assert_eq!(failed, [true, true, true, false, false, false, false, false, false, false]);
    assert_eq!(grading.grade, Grade::nearest(2.8));
}

#[test]
fn each_extra_rule_of_code_39_fails_the_symbol() {
    let with_widths = |change: fn(usize, f32) -> f32| {
        let widths = linear().rows[0].iter().enumerate().map(|(index, &width)| change(index, width)).collect();
        SyntheticPrint { rows: vec![widths], ..linear() }
    };
    let rows = [
        (QuietZone, linear().patched([-10.0, 0.0, -8.5, 20.0], INK)),
        (QuietZone, linear().patched([104.0, -5.0, 107.0, 25.0], INK)),
        (WideToNarrowRatio, with_widths(|_, width| if width > 1.0 { 3.6 } else { width })),
        (WideToNarrowRatio, with_widths(|_, width| if width > 1.0 { 1.7 } else { width })),
        (CharacterGap, with_widths(|index, width| if index == 19 { 5.6 } else { width })),
    ];
    assert_none(rows.map(|(parameter, print)| {
        let grading = graded(&print);
        let found = (grading.grade, grading.limiting().map(|reading| reading.parameter));
        (found != (Grade::ZERO, Some(parameter))).then(|| format!("{parameter:?}: {}", summary(&grading)))
    }));
}

#[test]
fn print_just_beyond_the_quiet_zones_does_no_harm() {
    let framed = linear().patched([-12.0, -3.0, -10.2, 23.0], INK).patched([0.0, 21.0, 95.0, 24.0], INK);
    let grading = graded(&framed);
    assert_eq!(grading.grade, Grade::BEST, "{}", summary(&grading));
    assert!((grading.measurements.quiet_zones.left.modules() - 10.2).abs() < 0.15);
    assert!((grading.measurements.height_modules - 20.0).abs() < 0.5);
}

#[test]
fn a_symbol_close_above_another_is_graded_by_itself() {
    let other = SyntheticPrint::of("A7B9", &Options::new(Symbology::Code39)).unwrap();
    let both = SyntheticPrint { rows: [linear().rows, other.rows].concat(), ..linear() };
    let picture = Picture::from_grey(photograph(&both.patched([-1.0, 19.1, 96.0, 20.9], PAPER), shot(6.0)));
    let found = Scanner::default().scan(&picture.grey);
    let grades: Vec<_> = found.iter().map(|found| grade(&picture, found, &Settings::default()).grade()).collect();
    assert_eq!(grades, [Some(Grade::BEST); 2]);
}

#[test]
fn print_growth_is_measured_in_any_direction() {
    let rows = [(linear(), 0.3, 0.0), (linear(), -0.2, 90.0), (linear(), 0.15, 200.0), (stacked(), 0.3, 270.0)];
    assert_none(rows.map(|(print, growth, angle)| {
        let found = graded_through(&print.grown(growth), Shot { angle, ..shot(8.0) }).measurements;
        let is_right = (found.print_growth.unwrap() - growth).abs() < 0.05 && (found.module_pixels - 8.0).abs() < 0.1;
        (!is_right).then(|| format!("{growth} at {angle}: {found:?}"))
    }));
}

#[test]
fn artwork_is_graded_as_exact_squares_at_any_size() {
    let rows = [(2.0, 203.2), (3.0, 203.2), (3.0, 300.0), (4.0, 300.0), (8.0, 300.0)];
    for print in [SyntheticPrint { margin: 10.0, ..linear() }, SyntheticPrint { margin: 2.0, ..stacked() }] {
        assert_none(rows.map(|(dots, dpi)| {
            let picture = Picture { dpi: Some(dpi), ..Picture::from_grey(print.drawn(dots)) };
            let assessment = assess_picture(&picture, &Settings::default());
            let grading = assessment.grading().unwrap();
            let is_right = (grading.grade, grading.basis) == (Grade::BEST, Basis::Artwork)
                && assessment.picture.problems.is_empty()
                && grading.causes.is_empty();
            (!is_right).then(|| format!("{dots} dots at {dpi}: {} {:?}", summary(grading), assessment.picture))
        }));
    }
}

#[test]
fn the_formal_grade_names_only_what_is_known() {
    let image = photograph(&linear(), shot(6.0));
    let (dpi, red) = (Dpi::try_from(600.0).ok(), Light::Peak(660.0.try_into().unwrap()));
    for (dpi, aperture, light, expected) in [
        (None, None, Light::Unknown, "4.0"),
        (dpi, None, Light::Unknown, "4.0/05"),
        (dpi, None, Light::White, "4.0/05/W"),
        (dpi, Aperture::try_from(0.075).ok(), red, "4.0/03/660"),
        (None, Aperture::try_from(0.075).ok(), red, "4.0/-/660"),
    ] {
        let assessment = assess(image.clone(), &Settings { dpi, aperture, light, ..Settings::default() });
        assert_eq!(assessment.outcome.unwrap().formal(), expected);
    }
}
