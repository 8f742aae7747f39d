use super::*;
use crate::geometry::Point;
use crate::page::{Bars, Bitmap, Colour, GlyphRun, Mark, Page, Picture, Pixels, Raster, Shape, Turn};
use crate::text::{Font, Style, shape};
use crate::units::{DotRect, Length, Resolution, Size};

/// 80 dots square.
fn page(marks: impl IntoIterator<Item = Mark>) -> Page {
    let mut page = Page::new(Size::mm(10.0, 10.0), Resolution::square(203).unwrap());
    marks.into_iter().for_each(|mark| page.push(mark));
    page
}

fn ink_in_dots(page: &Page, pixels_per_mm: f64) -> f64 {
    let picture = preview(page, &View::whole(page, pixels_per_mm), Some(Colour::WHITE));
    let ink: f64 = picture.rgba.iter().step_by(4).map(|red| f64::from(255 - red) / 255.0).sum();
    ink * (8.0 / pixels_per_mm).powi(2)
}

fn count(bitmap: &Bitmap) -> u32 {
    bitmap.bytes().iter().map(|byte| byte.count_ones()).sum()
}

#[test]
fn bars_keep_their_area_at_any_scale_and_meet_without_a_seam() {
    let rects = vec![DotRect::new(3, 5, 31, 17), DotRect::new(3, 22, 31, 18), DotRect::new(41, 5, 1, 70)];
    let page = page([Mark::Bars(Bars { rects, colour: Colour::BLACK })]);
    assert_eq!(count(&bitmap(&page).unwrap()), 31 * 35 + 70);
    for scale in [1.7, 3.78, 8.0, 23.3] {
        assert!((ink_in_dots(&page, scale) - 1155.0).abs() < 3.0, "{scale}: {}", ink_in_dots(&page, scale));
    }
    let picture = preview(&page, &View::whole(&page, 3.78), Some(Colour::WHITE));
    assert!((4..17).all(|y| picture.rgba[(y * picture.width + 8) * 4] == 0));
}

#[test]
fn a_region_shows_what_the_whole_shows_there() {
    let page = page([Mark::rectangle(DotRect::new(13, 13, 30, 30), Colour::rgb(200, 0, 0))]);
    let whole = preview(&page, &View::whole(&page, 5.0), None);
    let view = View { left: Length::mm(4.0), top: Length::mm(-2.0), pixels_per_mm: 5.0, width: 20, height: 40 };
    let part = preview(&page, &view, None);
    for y in 10..40 {
        assert_eq!(part.rgba[y * 80..][..80], whole.rgba[((y - 10) * 50 + 20) * 4..][..80], "row {y}");
    }
}

#[test]
fn a_ring_has_the_area_that_geometry_gives() {
    let (outer, radius) = (DotRect::new(0, 0, 80, 80), Point::new(40.0, 40.0));
    let ring = Shape::rounded(outer, radius, Colour::BLACK).with_hole(outer.grown(-10, -10), radius);
    let (page, expected) = (page([Mark::Shape(ring)]), std::f64::consts::PI * (1600.0 - 900.0));
    assert!((f64::from(count(&bitmap(&page).unwrap())) / expected - 1.0).abs() < 0.02);
    assert!((ink_in_dots(&page, 16.0) / expected - 1.0).abs() < 0.02);
}

#[test]
fn white_text_is_cut_out_of_black() {
    let line = shape(Font::sans(Style::BOLD), "Ж");
    let run = |colour| {
        let origin = Point::new(10.0, 60.0);
        Mark::Glyphs(GlyphRun { line: line.clone(), size: Length::mm(5.0), origin, turn: Turn::None, colour })
    };
    let black = count(&bitmap(&page([run(Colour::BLACK)])).unwrap());
    let ground = Mark::rectangle(DotRect::new(0, 0, 80, 80), Colour::BLACK);
    assert!(black > 400);
    assert_eq!(count(&bitmap(&page([ground, run(Colour::WHITE)])).unwrap()), 6400 - black);
}

#[test]
fn a_turned_picture_lands_dot_for_dot() {
    let mut corner = Bitmap::blank(3, 2);
    corner.set(0, 0, true);
    let raster = Raster::new(Pixels::Ink(corner));
    let page = page([Mark::Picture(Picture { area: DotRect::new(10, 20, 2, 3), turn: Turn::Right, raster })]);
    let printed = bitmap(&page).unwrap();
    assert!(printed.is_ink(11, 20) && count(&printed) == 1);
    assert_eq!(preview(&page, &View::whole(&page, 8.0), Some(Colour::WHITE)).rgba[(20 * 80 + 11) * 4], 0);
}

#[test]
fn absurd_sizes_are_refused_or_cut() {
    let huge = Page::new(Size::mm(1000.0, 2000.0), Resolution::square(2400).unwrap());
    assert_eq!(bitmap(&huge).unwrap_err().message.key(), "render-too-large");
    let page = page([Mark::rectangle(DotRect::new(0, 0, 80, 80), Colour::BLACK)]);
    for pixels_per_mm in [f64::NAN, 0.0, -1.0, 1e30, f64::INFINITY] {
        let view = View { pixels_per_mm, width: 4, height: 0, ..View::whole(&page, 1.0) };
        assert_eq!(preview(&page, &view, None).rgba.len(), 16);
    }
}
