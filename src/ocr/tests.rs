use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::ZoneReader;
use super::specimen::*;
use crate::geometry::Point;
use crate::imaging::GreyImage;
use crate::mrz::Report;
use crate::testing::Shot;
use crate::text::{Font, Style};

fn photo(pixels_a_character: f32) -> Shot {
    Shot { scale: pixels_a_character / PITCH as f32, angle: 4.0, blur: 0.5, noise: 0.01, ..Shot::default() }
}

fn texts(image: &GreyImage) -> Vec<String> {
    ZoneReader::default().read(image).iter().map(|zone| zone.report.zone.to_string()).collect()
}

#[track_caller]
fn only(image: &GreyImage) -> Report {
    let mut zones = ZoneReader::default().read(image);
    assert_eq!(zones.len(), 1, "{zones:?}");
    zones.remove(0).report
}

fn changed(image: &GreyImage, level: impl Fn(f32, f32, f32) -> f32) -> GreyImage {
    GreyImage::from_fn(image.width(), image.height(), |x, y| level(x as f32, y as f32, image.row(y)[x].into()) as u8)
}

/// With a blot of this level over a character. Both count from 0.
fn blotted(page: &GreyImage, line: usize, column: usize, blot: f32) -> GreyImage {
    let middle = Point::new((MARGIN + column * PITCH + PITCH / 2) as f32, (MARGIN + line * LINE_PITCH + PITCH) as f32);
    let is_hidden =
        |x: f32, y: f32| (x - middle.x).abs() < 0.33 * PITCH as f32 && (y - middle.y).abs() < 0.6 * PITCH as f32;
    changed(page, |x, y, level| if is_hidden(x, y) { blot } else { level })
}

#[test]
fn every_format_is_read_from_eight_pixels_a_character() {
    for text in [TD1, TD2, TD3, MRV_A, MRV_B] {
        let report = only(&photo(8.0).of(&page(text)));
        assert_eq!((report.zone.to_string(), report.is_valid()), (text.to_owned(), true));
    }
}

#[test]
fn a_zone_is_read_at_any_angle_and_in_perspective_and_its_outline_starts_at_its_first_character() {
    let page = page(TD1);
    for (angle, tilt) in [(37.0, 30.0), (90.0, 0.0), (180.0, -25.0), (251.0, 15.0)] {
        let shot = Shot { angle, tilt, ..photo(11.0) };
        let zones = ZoneReader::default().read(&shot.of(&page));
        assert_eq!(zones[0].report.zone.to_string(), TD1, "{angle}");
        let corner = shot.place(&page, Point::new(MARGIN as f32, (MARGIN + PITCH / 2) as f32));
        assert!(zones[0].outline.top_left.distance(corner) < 5.0, "{angle}: {:?}", zones[0].outline);
    }
}

#[test]
fn large_characters_are_read_in_a_reduced_copy() {
    assert_eq!(texts(&Shot { angle: 0.0, blur: 0.0, ..photo(44.0) }.of(&page(TD2))), [TD2]);
}

#[test]
fn a_security_pattern_shade_and_glare_do_not_matter() {
    let waves = |x: f32, y: f32| ((y + 9.0 * (x / 23.0).sin()) / 1.7).sin() > 0.6;
    let patterned = changed(&page(TD3), |x, y, level| if waves(x, y) { level.min(150.0) } else { level });
    let lit = changed(&photo(12.0).of(&patterned), |x, _, level| {
        let (shade, glare) = ((x / 200.0).clamp(0.45, 1.0), 0.65 * (-((x - 400.0) / 50.0).powi(2)).exp());
        level * shade * (1.0 - glare) + 255.0 * glare
    });
    assert_eq!(texts(&lit), [TD3]);
}

#[test]
fn several_documents_on_one_scan_are_listed_from_the_top_and_other_text_is_left_out() {
    let sheet = format!("SURNAME AND GIVEN NAMES OF THE HOLDER\n{TD2}\n\n\n{TD1}\n\n\n{MRV_A}");
    assert_eq!(texts(&Shot { angle: 1.0, ..photo(10.0) }.of(&page(&sheet))), [TD2, TD1, MRV_A]);
}

#[test]
fn typed_text_is_no_zone() {
    let text = "THEQUICKBROWNFOXJUMPSOVERTHELAZYDOGS\nPACKMYBOXWITHFIVEDOZENLIQUORJUGSNOW1\n\nINVOICE 2210 OF 12 MAY";
    assert_eq!(texts(&photo(10.0).of(&page(text))), [""; 0]);
}

#[test]
fn fonts_that_the_shapes_do_not_come_from_are_read() {
    assert_eq!(texts(&photo(14.0).of(&page_in(Font::mono(Style::BOLD), TD3))), [TD3]);
    // Its I is a bare stroke, which no face of ours has.
    let text = TD1.replace("ERIKSSON<<ANNA<MARIA", "LUNDBERG<<HANNA<VERA").replacen("I<", "AC", 1);
    // Its 0 is as wide as an O, which the number may hold too. The repair then has it.
    let report = only(&photo(14.0).of(&page_in(Font::sans(Style::REGULAR), &text)));
    assert_eq!(report.repair.map_or(report.zone, |repair| repair.zone).to_string(), text);
}

#[test]
fn what_is_printed_wrongly_is_reported_as_printed() {
    for (why, from, to) in [("a check digit", "7408122", "7408123"), ("a digit in the name", "ANNA", "AN4A")] {
        let text = TD3.replace(from, to);
        let report = only(&photo(12.0).of(&page(&text)));
        assert_eq!((report.zone.to_string(), report.is_valid()), (text, false), "{why}");
    }
}

#[test]
fn a_hidden_letter_of_the_name_is_a_gap_and_the_zone_is_not_valid() {
    for blot in [0.0, 255.0] {
        let report = only(&photo(12.0).of(&blotted(&page(TD3), 0, 8, blot)));
        assert_eq!((report.zone.to_string(), report.is_valid()), (TD3.replace("ERIK", "ERI?"), false));
    }
}

#[test]
fn a_hidden_character_that_the_checks_cover_gets_a_repair_on_offer() {
    let sealed = TD3.replacen("<<<<<\n", "O516D\n", 1);
    for (text, line, column) in [(TD3, 1, 14), (&sealed, 0, 8)] {
        let report = only(&photo(12.0).of(&blotted(&page(text), line, column, 0.0)));
        assert!(!report.is_valid());
        assert_eq!(report.repair.unwrap().zone.to_string(), text);
    }
}

#[test]
fn national_layouts_are_read_by_their_own_kinds_of_field() {
    let french = include_str!("../../tests/fixtures/cases/mrz-french.txt").trim_end();
    let russian = "PNRUSPROBU4KINA<<7LI8<<<<<<<<<<<<<<<<<<<<<<<\n4511234569RUS8001014F<<<<<<<2150317770001<60";
    for text in [french, russian] {
        assert_eq!(texts(&photo(9.0).of(&page(text))), [text]);
    }
}

#[test]
fn a_long_visa_that_the_picture_cuts_off_does_not_pass_for_a_short_one() {
    let page = page(MRV_A);
    let cut = GreyImage::from_fn(MARGIN + 36 * PITCH, page.height(), |x, y| page.row(y)[x]);
    let report = only(&Shot { angle: 0.0, ..photo(10.0) }.of(&cut));
    assert!(!report.is_valid(), "{}", report.zone);
}

#[test]
fn a_short_visa_is_valid_if_the_crop_leaves_a_little_clear_paper_after_it() {
    let page = page(MRV_B);
    let cropped = GreyImage::from_fn(MARGIN + 36 * PITCH + PITCH / 2, page.height(), |x, y| page.row(y)[x]);
    assert_eq!(texts(&cropped), [MRV_B]);
}

#[test]
fn data_above_a_zone_in_the_same_font_is_no_second_zone() {
    let sheet = format!("      L898902C36UTO7408122 ANNA\n      ERIKSSON ZE184226B1204159F\n{TD3}");
    assert_eq!(texts(&photo(12.0).of(&page(&sheet))), [TD3]);
}

#[test]
fn dark_slanting_lines_across_the_characters_are_not_taken_for_strokes() {
    let lined = changed(&page(TD3), |x, y, level| if (x + y) % 47.0 < 3.0 { level * 0.55 } else { level });
    assert_eq!(texts(&photo(10.0).of(&lined)), [TD3]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_poor_picture_gives_another_text_that_is_valid(
        pixels in 4.0..9.0_f32, blur in 0.5..1.6_f32, noise in 0.0..0.08_f32, angle in -20.0..20.0_f32, seed: u32,
    ) {
        for zone in ZoneReader::default().read(&Shot { blur, noise, angle, seed, ..photo(pixels) }.of(&page(TD1))) {
            prop_assert!(!zone.report.is_valid() || zone.report.zone.to_string() == TD1, "{}", zone.report.zone);
        }
    }

    #[test]
    fn random_pixels_of_any_size_hold_no_zone(width in 0..90_usize, height in 0..90_usize, seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        prop_assert!(texts(&GreyImage::from_fn(width, height, |_, _| random.u8(..))).is_empty());
    }
}
