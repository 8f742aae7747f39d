//! Each stage on a symbol whose geometry is known, and the pooling of frames.

use super::budget::Budget;
use super::columns::Borders;
use super::error_correction::{SeenCodeword, SeenCodewords};
use super::growth::Growth;
use super::lattice::Lattice;
use super::optics::{Edges, Optics};
use super::outline::Mesh;
use super::patch::{Patch, Texture};
use super::pool::Pool;
use super::seed::{self, Effort};
use super::templates::{TemplateCache, modules};
use super::{one_pixel, placement, rows};
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::scan::Scanner;
use crate::scan::locate::Spot;
use crate::scan::pyramid::{Pyramid, Reductions};
use crate::scan::sampler::LayerSampler;
use crate::scan::signal::dot;
use crate::symbology::pdf417::{self, Cluster, Level, Shape, Side};
use crate::testing::{Shot, artwork};

/// In pixels.
const MODULE: usize = 3;
const ROW: usize = 3 * MODULE;
const MARGIN: usize = 30;
const ROWS: usize = 12;
const COLUMNS: usize = 4;
const DATA: usize = 40;

/// 40 data codewords and 8 check codewords.
fn shape() -> Shape {
    Shape::new(ROWS, COLUMNS, Level::all().nth(2).unwrap()).unwrap()
}

/// Labels of one run, which differ in their last two capitals. The check codewords are worked out here by long
/// division, with the generator of ISO/IEC 15438:2015, 5.10.
fn codewords(serial: u16) -> Vec<u16> {
    let capitals = (1..DATA as u16 - 1).map(|index| index * 7 % 26 * 30 + index * 11 % 26);
    let data: Vec<u16> = [DATA as u16].into_iter().chain(capitals).chain([serial]).collect();
    let generator = (1..=8).fold(vec![1], |factors: Vec<i64>, power| {
        let term = |index: usize| factors.get(index).copied().unwrap_or(0);
        (0..=factors.len()).map(|i| (term(i) - 3i64.pow(power) * term(i.wrapping_sub(1))).rem_euclid(929)).collect()
    });
    let mut rest: Vec<i64> = data.iter().map(|&value| value.into()).chain([0; 8]).collect();
    for index in 0..DATA {
        let lead = rest[index];
        rest[index..].iter_mut().zip(&generator).for_each(|(term, by)| *term = (*term - lead * by).rem_euclid(929));
    }
    data.into_iter().chain(rest[DATA..].iter().map(|term| (-term).rem_euclid(929) as u16)).collect()
}

fn drawn(codewords: &[u16], module: usize, row_height: usize, margin: usize) -> GreyImage {
    let row = |(row, data): (usize, &[u16])| {
        let (left, right) = (shape().indicator(row, Side::Left), shape().indicator(row, Side::Right));
        let values = [left].into_iter().chain(data.iter().copied()).chain([right]);
        let characters = values.flat_map(|value| pdf417::widths(Cluster::of_row(row), value));
        let widths = pdf417::START.into_iter().chain(characters).chain(pdf417::STOP);
        widths.map(|width| usize::from(width) * module).collect()
    };
    artwork(&codewords.chunks(COLUMNS).enumerate().map(row).collect::<Vec<_>>(), row_height, margin)
}

fn print() -> GreyImage {
    drawn(&codewords(1), MODULE, ROW, MARGIN)
}

fn photograph(print: &GreyImage) -> GreyImage {
    Shot { blur: 0.8, noise: 0.01, ..Shot::default() }.of(print)
}

fn middle_spot(image: &GreyImage) -> Spot {
    let centre = Point::new(image.width() as f32, image.height() as f32) * 0.5;
    Spot { centre, across: Point::new(1.0, 0.0), half_height: 45.0, scale: 2.0, promise: 300.0 }
}

fn texture(pyramid: Pyramid) -> Texture {
    Patch::at(pyramid, &middle_spot(pyramid.image)).unwrap().texture(pyramid)
}

fn borders(pyramid: Pyramid) -> Borders {
    let Texture::Columns(mut choices) = texture(pyramid) else { panic!("taken for a linear symbol") };
    choices.remove(0)
}

/// How far a place lies from the nearest multiple of `step`, counted from the symbol's edge.
fn off_grid(place: f32, step: usize) -> f32 {
    let steps = (place - MARGIN as f32) / step as f32;
    (steps - steps.round()).abs() * step as f32
}

#[test]
fn column_borders_are_found_every_17_modules() {
    let (image, mut reductions) = (photograph(&print()), Reductions::default());
    let borders = borders(reductions.of(&image));
    assert!(borders.darkening && borders.are_distinct() && borders.each.len() >= 3, "{borders:?}");
    assert!((borders.module() - MODULE as f32).abs() < 0.1, "{borders:?}");
    assert!(borders.each.iter().all(|border| off_grid(border.point.x, 17 * MODULE) < 1.5), "{borders:?}");
}

#[test]
fn a_linear_symbol_has_no_columns_and_blank_paper_no_patch() {
    let bars = photograph(&artwork(&[[3, 9, 3, 3, 9, 3, 9, 3, 3, 3].repeat(9)], ROWS * ROW, MARGIN));
    assert!(matches!(texture(Reductions::default().of(&bars)), Texture::Stripes));
    let blank = GreyImage::filled(400, 200, 200);
    assert!(Patch::at(Reductions::default().of(&blank), &middle_spot(&blank)).is_none());
}

#[test]
fn rows_are_found_with_their_height_and_their_middles() {
    let (image, mut reductions) = (photograph(&print()), Reductions::default());
    let pyramid = reductions.of(&image);
    let span = rows::find(LayerSampler::new(pyramid.layer(1.0)), &borders(pyramid).each, 1.0)[0].spans[0];
    assert!((span.row_height() - 3.0).abs() < 0.15, "{span:?}");
    assert!(off_grid(span.centre().y - ROW as f32 / 2.0, ROW) < 1.0, "{span:?}");
}

#[test]
fn a_seed_tells_which_way_up_a_symbol_is_and_whether_it_is_inverted() {
    for (angle, inverted) in [(0.0, false), (180.0, false), (0.0, true)] {
        let (paper, ink) = if inverted { (0.06, 0.82) } else { (0.82, 0.06) };
        let image = Shot { angle, paper, ink, blur: 0.8, ..Shot::default() }.of(&print());
        let mut reductions = Reductions::default();
        let pyramid = reductions.of(&image);
        let seed = seed::between(pyramid, &borders(pyramid), Effort::Quick, &mut TemplateCache::default()).0.unwrap();
        let found = (seed.span.down.y > 0.0, seed.span.module().x > 0.0, seed.sampler.inverted);
        assert_eq!(found, (angle == 0.0, angle == 0.0, inverted), "{angle}, {inverted}");
    }
}

#[test]
fn columns_whose_rows_are_all_of_one_cluster_give_less_evidence_than_a_symbol_and_no_read() {
    let character =
        |index: u16| pdf417::widths(Cluster::Zero, index * 389 % 929).map(|width| usize::from(width) * MODULE);
    let rows: Vec<Vec<_>> = (0..12).map(|row| (8 * row..8 * row + 8).flat_map(character).collect()).collect();
    let evidence = |image: &GreyImage| {
        let mut reductions = Reductions::default();
        let pyramid = reductions.of(image);
        let seed = seed::between(pyramid, &borders(pyramid), Effort::Thorough, &mut TemplateCache::default()).0;
        seed.map_or(0.0, |seed| seed.evidence)
    };
    let image = photograph(&artwork(&rows, ROW, MARGIN));
    assert!(evidence(&image) < evidence(&photograph(&print())));
    assert!(Scanner::default().scan(&image).is_empty());
}

/// With the rows and columns of these codewords painted over.
fn hidden(mut print: GreyImage, rows: std::ops::Range<usize>, columns: std::ops::Range<usize>) -> GreyImage {
    let (width, x) = (print.width(), |column: usize| MARGIN + (column + 2) * 17 * MODULE);
    for line in print.pixels_mut().chunks_mut(width).skip(MARGIN + rows.start * ROW).take(rows.len() * ROW) {
        line[x(columns.start)..x(columns.end)].fill(255);
    }
    print
}

#[test]
fn growth_goes_round_damage_and_its_lattice_gives_shape_codewords_and_outline() {
    let (image, mut reductions) = (photograph(&hidden(print(), 1..3, 0..2)), Reductions::default());
    let (pyramid, mut cache, mut lattice) = (reductions.of(&image), TemplateCache::default(), Lattice::default());
    let seed = seed::between(pyramid, &borders(pyramid), Effort::Quick, &mut cache).0.unwrap();
    Growth::new(&seed, &mut lattice, &mut cache).spread(true);

    let placement = placement::guesses(&lattice)[0];
    assert_eq!(placement.shape, shape());
    let corrected = SeenCodewords::of(&lattice, &placement).corrected().unwrap();
    assert_eq!((corrected.codewords, corrected.errors, corrected.erasures), (codewords(1), 0, 4));

    let outline = Mesh::new(&lattice, &placement, |_| true).unwrap().outline(COLUMNS + 4, ROWS);
    let (near, right, bottom) = (MARGIN as f32, (image.width() - MARGIN) as f32, (image.height() - MARGIN) as f32);
    let expected = [(near, near), (right, near), (right, bottom), (near, bottom)].map(|(x, y)| Point::new(x, y));
    assert!(outline.corners().iter().zip(expected).all(|(a, b)| a.distance(b) < 1.5), "{outline:?}");
}

#[test]
fn every_pattern_matches_its_own_template_however_blurred() {
    let mut cache = TemplateCache::default();
    for optics in [Optics::SHARP, Optics::POOR[0], Optics::POOR[5]] {
        let templates = cache.get(optics);
        for (cluster, value) in (0..929).map(|value| (Cluster::of_row(value.into()), value)) {
            let profile = templates.edges.profile(modules(cluster, value));
            let length = dot(&profile, &profile).sqrt();
            assert_eq!(templates.best(&profile.map(|level| level / length), cluster).value, value, "{optics:?}");
        }
    }
}

#[test]
fn spaces_that_the_ink_has_left_as_hairlines_are_read() {
    for serial in 0..12 {
        let print = drawn(&codewords(71 * serial), 12, 36, 120);
        let darkest_near = |x: usize, y: usize| print.row(y)[x.saturating_sub(9)..=x].iter().copied().min().unwrap();
        let spread = GreyImage::from_fn(print.width(), print.height(), darkest_near);
        assert_eq!(Scanner::default().scan(&spread).len(), 1, "{serial}");
    }
}

#[test]
fn blur_and_ink_spread_are_estimated_from_known_characters() {
    for truth in Optics::POOR {
        let character = |value: u16| {
            let modules = modules(Cluster::Zero, 37 * value);
            let profile = Edges::new(truth).profile(modules);
            let length = dot(&profile, &profile).sqrt();
            (profile.map(|level| level / length), modules)
        };
        let characters: Vec<_> = (0..24).map(character).collect();
        let fitted = Optics::SHARP.fitted(&characters.iter().map(|(seen, bits)| (seen, *bits)).collect::<Vec<_>>());
        let errors = [fitted.softness() - truth.softness(), fitted.spread() - truth.spread()];
        assert!(errors.iter().all(|error| error.abs() < 0.13), "{truth:?} was taken for {fitted:?}");
    }
}

/// Those of the codewords that `shows` picks by index, each surely read.
fn seen(codewords: &[u16], shows: impl Fn(usize) -> bool) -> SeenCodewords {
    let each = |(index, &value)| shows(index).then_some(SeenCodeword { value, quality: 2.0 });
    SeenCodewords { shape: shape(), codewords: codewords.iter().enumerate().map(each).collect() }
}

#[test]
fn error_correction_erases_the_doubtful_and_keeps_its_reserve() {
    // Level 2 has 8 check codewords, of which ISO/IEC 15438:2015, 5.7.2 keeps back 3.
    for (why, missing, wrong, quality, expected) in [
        ("five erasures", 5, 0, 2.0, true),
        ("six erasures", 6, 0, 2.0, false),
        ("two errors", 0, 2, 2.0, true),
        ("five wrong but doubtful, which are erased", 0, 5, 0.2, true),
        ("five wrong and sure", 0, 5, 2.5, false),
    ] {
        let mut seen = seen(&codewords(1), |index| index >= missing);
        seen.codewords[20..20 + wrong].fill(Some(SeenCodeword { value: 899, quality }));
        assert_eq!(seen.corrected().map(|corrected| corrected.codewords), expected.then(|| codewords(1)), "{why}");
    }
}

fn outline_at(x: f32) -> Quad {
    Quad::about(Point::new(x, 0.0), Point::new(200.0, 0.0), Point::new(0.0, 50.0))
}

#[test]
fn halves_from_two_frames_are_pooled_only_if_they_are_recent_near_and_of_one_label() {
    for (why, frames_later, x, serial, expected) in [
        ("the next frame", 1, 20.0, 1, true),
        ("a second later", 30, 0.0, 1, false),
        ("far away", 1, 900.0, 1, false),
        ("the next label of the run", 1, 0.0, 2, false),
    ] {
        let mut pool = Pool::default();
        assert!(pool.add(seen(&codewords(1), |index| index % 2 == 0), outline_at(0.0)).is_none());
        (0..frames_later).for_each(|_| pool.next_frame());
        let pooled = pool.add(seen(&codewords(serial), |index| index % 2 == 1), outline_at(x));
        assert_eq!(pooled.map(|corrected| corrected.codewords), expected.then(|| codewords(1)), "{why}");
    }
}

#[test]
fn a_remembered_symbol_is_reported_again_only_if_the_present_check_codewords_agree() {
    for (why, serial, shown, expected) in [
        ("a glimpse with its check codewords", 1, 36..48, true),
        ("only data that every label shares", 2, 0..30, false),
        ("too few check codewords", 1, 20..43, false),
        ("the next label's check codewords", 2, 40..48, false),
    ] {
        let mut pool = Pool::default();
        pool.remember(shape(), &codewords(1), outline_at(0.0));
        pool.next_frame();
        let pooled = pool.add(seen(&codewords(serial), |index| shown.contains(&index)), outline_at(0.0));
        assert_eq!(pooled.map(|corrected| corrected.codewords), expected.then(|| codewords(1)), "{why}");
    }
}

#[test]
fn a_video_reads_a_symbol_that_no_one_frame_shows_and_still_pictures_do_not() {
    let frames = [0..3, 7..10].map(|rows| photograph(&hidden(print(), rows, 0..3)));
    let mut scanner = Scanner::default();
    assert_eq!(frames.each_ref().map(|frame| scanner.scan(frame).len()), [0, 0]);
    let [first, second] = frames.each_ref().map(|frame| scanner.scan_frame(frame));
    assert!(first.is_empty());
    assert!(matches!(&second[0].structure, crate::scan::Structure::Stacked(rows) if rows.codewords == codewords(1)));
}

#[test]
fn the_budget_grows_choosy_with_each_patch_and_runs_out() {
    let spot = |promise| Spot { promise, ..middle_spot(&GreyImage::default()) };
    let (text, symbol, mut budget) = (spot(60.0), spot(300.0), Budget::for_pixels(1_000_000));
    assert!(budget.lasts_for(&text, 0) && !budget.lasts_for(&text, 50) && budget.lasts_for(&symbol, 50));
    budget.spend(usize::MAX);
    assert!(budget.is_spent() && !budget.lasts_for(&symbol, 0));
}

#[test]
fn one_pixel_modules_are_read_in_every_position_with_exact_corners() {
    let turned = |image: &GreyImage| {
        GreyImage::from_fn(image.height(), image.width(), |x, y| image.row(image.height() - 1 - x)[y])
    };
    for (row_height, margin) in (1..=3).flat_map(|height| [0, 1, 2, 3, 4, 5, 6, 300].map(|margin| (height, margin))) {
        let mut image = drawn(&codewords(1), 1, row_height, margin);
        for turns in 0..4 {
            let [symbol] = &one_pixel::find(&image)[..] else { panic!("{row_height}, {margin}, {turns}") };
            assert_eq!((&symbol.corrected.codewords, symbol.compact, symbol.inverted), (&codewords(1), false, false));
            let (near, right, bottom) = (margin, image.width() - margin, image.height() - margin);
            let mut corners = [(near, near), (right, near), (right, bottom), (near, bottom)];
            corners.rotate_left(turns);
            assert_eq!(symbol.outline.corners(), corners.map(|(x, y)| Point::new(x as f32, y as f32)));
            image = turned(&image);
        }
    }
}
