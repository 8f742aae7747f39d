//! Each kind of fault, on a label of our own drawing. The benchmark takes its pictures from Poppler.

use super::misprint::MisprintKind;
use super::*;
use crate::geometry::Point;
use crate::imaging::GreyImage;
use crate::label::fixtures::{code39, design, symbol, text};
use crate::label::{Design, Kind, Values};
use crate::layout::{Layout, Target};
use crate::scan::Reductions;
use crate::symbology::Symbology;
use crate::units::{Length, Rect};

const SCALE: f32 = 14.0;

fn label(lot: &str) -> Design {
    design([
        (code39("A17", 0.4), [2.0, 14.0, 50.0, 10.0]),
        (text("Washer M8"), [4.0, 2.0, 30.0, 5.0]),
        (text(lot), [4.0, 8.0, 30.0, 5.0]),
    ])
}

fn master(design: &Design) -> Master {
    let mut design = design.clone();
    design.stock = crate::label::Stock::roll(crate::units::Size::mm(54.0, 26.0));
    Master::new(&design, Layout::new(&design, &Target::default()).label(&Values::new(), 0))
}

/// `spoil` is given a place and the level there.
fn picture(printed: &Design, scale: f32, spoil: impl Fn(Point, u8) -> u8) -> GreyImage {
    let drawn =
        master(printed).drawn(Rect::mm(0.0, 0.0, 54.0, 26.0), scale, [54.0, 26.0].map(|side| (side * scale) as usize));
    let level =
        |x: usize, y: usize| 20 + spoil(Point::new(x as f32, y as f32) * scale.recip(), drawn.row(y)[x]) / 5 * 4;
    GreyImage::from_fn(drawn.width(), drawn.height(), level)
}

/// The label is said to lie a little off its place, as a symbol would say.
fn with_sight<T>(picture: &GreyImage, work: impl FnOnce(Sight) -> T) -> T {
    let scale = picture.width() as f32 / 54.0;
    let place = |place: Point| Point::new(place.x * 1.01 - 0.4, place.y + 0.01 * place.x + 0.7) * scale;
    work(Sight { picture: Reductions::default().of(picture), picture_from_label: &place })
}

fn compared(picture: &GreyImage, artwork: &Artwork) -> Comparison {
    with_sight(picture, |sight| compare(&master(&label("Lot 4836")), sight, artwork, SmallestFault::default()))
}

fn named(printed: &Design, spoil: impl Fn(Point, u8) -> u8) -> Vec<(MisprintKind, Option<u32>)> {
    let found = compared(&picture(printed, SCALE, spoil), &Artwork::default());
    assert_eq!(found.unchecked, []);
    found.misprints.iter().map(|misprint| (misprint.kind, misprint.object.map(|id| id.0))).collect()
}

#[test]
fn each_kind_of_fault_is_named_with_its_object() {
    use MisprintKind::*;
    let sound = label("Lot 4836");
    let within = |is_in: fn(Point) -> bool, change: fn(u8) -> u8| {
        named(&sound, |place, level| if is_in(place) { change(level) } else { level })
    };
    assert_eq!(named(&sound, |_, level| level), []);
    assert_eq!(named(&label("Lot 4636"), |_, level| level), [(Character, Some(3))]);
    assert_eq!(within(|place| place.y < 7.5, |_| 255), [(Missing, Some(2))]);
    assert_eq!(within(|place| place.y < 7.5, |level| 150 + level / 5 * 2), [(Faded, Some(2))]);
    assert_eq!(within(|place| place.y < 7.5 && place.x > 16.0, |_| 255), [(CutOff, Some(2))]);
    assert_eq!(within(|place| place.distance(Point::new(45.0, 6.0)) < 0.26, |_| 0), [(Blot, None)]);
    assert_eq!(within(|place| place.distance(Point::new(45.0, 6.0)) < 0.1, |_| 0), [], "dust");
    let mut moved = sound.clone();
    moved.objects[2].frame.x += Length::mm(0.5);
    assert_eq!(named(&moved, |_, level| level), [(Shifted, Some(3))]);
}

#[test]
fn a_line_of_text_that_has_moved_does_not_shear_a_label_with_one_small_symbol() {
    let symbol = Kind::Symbol(symbol(Symbology::DataMatrix, "010952123456789921SAMPLE0000001", 0.5));
    let sound = design([(symbol, [3.0, 2.0, 13.0, 13.0]), (text("09521234567899 SAMPLE"), [3.0, 18.0, 50.0, 5.0])]);
    let mut moved = sound.clone();
    moved.objects[1].frame.x -= Length::mm(1.2);
    let found = with_sight(&picture(&moved, SCALE, |_, level| level), |sight| {
        compare(&master(&sound), sight, &Artwork::default(), SmallestFault::default())
    });
    let named: Vec<_> = found.misprints.iter().map(|misprint| (misprint.kind, misprint.object)).collect();
    assert_eq!(named, [(MisprintKind::Shifted, Some(sound.objects[1].id))]);
}

#[test]
fn a_dead_line_is_found_wherever_it_runs_through_a_letter() {
    let sound = label("Lot 4836");
    let clean = picture(&sound, SCALE, |_, level| level);
    let rows = || (0..(7.5 * SCALE) as usize).map(|y| clean.row(y));
    let is_inked = |&x: &usize| rows().filter(|row| row[x].max(row[x + 1]) < 100).count() as f32 > 0.6 * SCALE;
    let columns: Vec<_> = (0..clean.width() - 1).filter(is_inked).collect();
    for x in [1, 2, 3].map(|quarter| columns[columns.len() * quarter / 4]) {
        let is_dead = |place: Point| place.y < 7.5 && (x..x + 2).contains(&((place.x * SCALE).round() as usize));
        let found = named(&sound, |place, level| if is_dead(place) { 255 } else { level });
        assert_eq!(found, [(MisprintKind::DeadLine, Some(2))], "{x}");
    }
}

#[test]
fn text_in_a_coarse_picture_is_not_taken_as_checked() {
    let found = compared(&picture(&label("Lot 4636"), 4.0, |_, level| level), &Artwork::default());
    assert!(found.misprints.is_empty() && found.unchecked.iter().any(|id| id.0 == 3), "{found:?}");
}

#[test]
fn artwork_is_masked_or_learnt_and_text_on_a_tint_is_still_checked() {
    let on_stock = |lot| {
        picture(&label(lot), SCALE, |place, level| match place {
            _ if place.distance(Point::new(44.0, 6.0)) < 3.0 => 30,
            Point { x: ..30.0, y: ..13.0 } => level / 4 * 3,
            _ => level,
        })
    };
    let good = on_stock("Lot 4836");
    assert!(!compared(&good, &Artwork::default()).is_sound());
    let learnt = with_sight(&good, |sight| learn(&master(&label("Lot 4836")), sight, &Artwork::default())).unwrap();
    let learnt: Artwork = serde_json::from_str(&serde_json::to_string(&learnt).unwrap()).unwrap();
    assert_eq!(compared(&good, &learnt), Comparison::default());
    assert_eq!(compared(&on_stock("Lot 4536"), &learnt).misprints[0].kind, MisprintKind::Character);
    let mut masked = Artwork::default();
    masked.masks.push(Rect::mm(40.0, 2.0, 8.0, 8.0));
    let with_logo =
        picture(
            &label("Lot 4836"),
            SCALE,
            |place, level| if place.distance(Point::new(44.0, 6.0)) < 3.0 { 30 } else { level },
        );
    assert_eq!(compared(&with_logo, &masked), Comparison::default());
}
