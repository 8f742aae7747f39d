//! How a symbol is shown must not change its grade, and what the view hides or distorts must not decide its verdict.

use super::*;

fn verdict(assessment: &Assessment) -> (Verdict, Option<Remedy>) {
    (assessment.verdict(Grade::USUAL_MINIMUM), assessment.remedy(Grade::USUAL_MINIMUM))
}

#[test]
fn light_on_dark_mirrored_and_turned_symbols_grade_alike() {
    let card = data_matrix("12x26");
    let card = card.clone().flipped(card.codewords(0, 3)).faded([[5, 11]], 0.35);
    for (why, card, angle) in [
        ("as it is", card.clone(), 3.0),
        ("light on dark", Card { ink: 0.85, paper: 0.05, ..card.clone() }, 3.0),
        ("mirrored", Card { mirrored: true, ..card.clone() }, 3.0),
        ("turned", card.clone(), 217.0),
    ] {
        let grading = card.assessed(Shot { angle, ..card.shot(7.0) }, &Settings::default()).outcome.unwrap();
        let flawed = grading.structure.module_map().unwrap().flawed.len();
        assert_eq!((grading.range.low.value(), segments(&grading), flawed), (3.0, vec![4, 3, 4, 4, 4, 3], 4), "{why}");
        assert_eq!(level(&grading, Parameter::UnusedErrorCorrection), 3, "{why}");
    }
}

#[test]
fn a_tilted_camera_is_not_blamed_on_the_print() {
    let card = qr_code(2);
    let tilted = |tilt: f32| card.assessed(Shot { tilt, ..card.shot(8.0) }, &Settings::default());
    assert_eq!(tilted(12.0).range(), Some([Grade::BEST; 2].into()), "perspective is no uneven grid");
    let steep = tilted(32.0);
    let grading = steep.grading().unwrap();
    assert_eq!(verdict(&steep), (Verdict::Doubtful, Some(Remedy::LayFlat)));
    assert_eq!((grading.range.high, &grading.causes[..]), (Grade::BEST, &[][..]));
    assert_eq!(grading.reading(Parameter::AxialNonuniformity).unwrap().trust, Trust::Unreliable);
}

#[test]
fn a_stretched_print_fails_where_the_camera_was_square_to_it() {
    let card = Card { stretch: 1.25, ..qr_code(2) };
    assert_eq!(verdict(&card.assessed(card.shot(10.0), &Settings::default())), (Verdict::Fail, None));
}

#[test]
fn an_uneven_grid_fails_a_scan_but_may_be_a_bend_in_a_photograph() {
    let card = Card { bulge: 0.9, ..data_matrix("26") };
    let with = |dpi: Option<Dpi>| verdict(&card.assessed(card.shot(7.0), &Settings { dpi, ..Settings::default() }));
    assert_eq!(
        [with(600.0.try_into().ok()), with(None)],
        [(Verdict::Fail, None), (Verdict::Doubtful, Some(Remedy::LayFlat))]
    );
}

#[test]
fn what_the_picture_lacks_keeps_a_symbol_from_passing() {
    let card = qr_code(1);
    let with = |shot: Shot| verdict(&card.assessed(shot, &Settings::default()));
    let framed = |modules: usize| Shot { frame: Some((6 * modules, 300)), ..card.shot(6.0) };
    assert_eq!(with(framed(31)), (Verdict::Pass, None));
    assert_eq!(with(framed(25)), (Verdict::Doubtful, Some(Remedy::ShowMore)));
    assert_eq!(with(framed(18)), (Verdict::NotGraded, Some(Remedy::ShowMore)));
    assert_eq!(with(card.shot(2.5)), (Verdict::NotGraded, Some(Remedy::MoveCloser)));
}

#[test]
fn a_scan_in_black_and_white_is_not_taken_for_artwork() {
    let card = data_matrix("18");
    let (mut picture, found) = card.photographed(Shot { angle: 0.7, noise: 0.03, ..card.shot(5.3) });
    picture.grey.pixels_mut().iter_mut().for_each(|level| *level = if *level < 180 { 0 } else { 255 });
    assert_eq!(verdict(&grade(&picture, &found, &Settings::default())), (Verdict::Doubtful, Some(Remedy::ScanInGrey)));
}

#[test]
fn a_shadow_is_not_blamed_on_the_print() {
    let card = qr_code(2);
    let (mut picture, found) = card.photographed(card.shot(6.0));
    let (width, height) = (picture.grey.width(), picture.grey.height());
    let shade = |x: usize, y: usize| if x > width / 2 && y > height / 2 { 0.7 } else { 1.0 };
    picture.grey = GreyImage::from_fn(width, height, |x, y| (f32::from(picture.grey.row(y)[x]) * shade(x, y)) as u8);
    let assessment = grade(&picture, &found, &Settings::default());
    assert_eq!(verdict(&assessment), (Verdict::Doubtful, Some(Remedy::EvenLight)), "{:?}", assessment.picture);
}

#[test]
fn a_named_aperture_takes_the_place_of_the_usual_one() {
    // The slits are 0.35 modules wide, and an aperture of 0.1 mm is 0.26.
    let card = Card { growth: [0.65, 0.0], ..data_matrix("14") };
    let with = |aperture: Option<Aperture>| {
        let settings = Settings { aperture, dpi: 1200.0.try_into().ok(), ..linear_levels() };
        card.assessed(Shot { linear: true, ..card.shot(18.0) }, &settings).outcome.unwrap().formal()
    };
    assert_eq!([with(None), with(0.1.try_into().ok())], ["0.0/12", "4.0/04"]);
}

#[test]
fn a_readers_grid_that_has_gone_astray_in_a_corner_is_put_right() {
    let card = qr_code(3);
    let (picture, mut found) = card.photographed(card.shot(6.0));
    let Structure::Matrix(ReadGrid { centres, .. }) = &mut found.structure else { panic!("a matrix symbol") };
    for (index, centre) in centres.iter_mut().enumerate() {
        let [column, row] = card.place(index);
        centre.x += (column - row - 18).max(0) as f32;
    }
    assert_eq!(grade(&picture, &found, &Settings::default()).range(), Some([Grade::BEST; 2].into()));
}

#[test]
fn a_readers_grid_that_is_off_by_half_a_module_over_a_quarter_of_the_symbol_is_put_right() {
    let card = qr_code(3);
    let (picture, mut found) = card.photographed(card.shot(12.0));
    let Structure::Matrix(ReadGrid { centres, .. }) = &mut found.structure else { panic!("a matrix symbol") };
    for (index, centre) in centres.iter_mut().enumerate() {
        let [column, row] = card.place(index);
        centre.x += 12.0 * (column * row) as f32 / (28.0 * 28.0);
    }
    let grading = grade(&picture, &found, &Settings::default()).outcome.unwrap();
    assert!(grading.reading(Parameter::GridNonuniformity).unwrap().value < Some(0.15), "{:?}", grading.parameters);
}

#[test]
fn a_grid_that_no_label_has_is_not_graded() {
    let card = data_matrix("10");
    let picture = card.photographed(card.shot(6.0)).0;
    for point in [Point::default(), Point::new(f32::NAN, 0.0), Point::new(1e30, -1e30)] {
        let assessment = grade(&picture, &card.found(|_| point), &Settings::default());
        assert_eq!(assessment.outcome, Err(PictureProblem::NotWhole));
    }
}
