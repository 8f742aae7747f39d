use super::pictures::{HEIGHT, MARGIN, MODULE, after, camera, cropped, label, painted, scan, texts, written};
use crate::imaging::GreyImage;
use crate::symbology::Symbology;
use crate::testing::Shot;

/// Its fourth pair begins like a stop, and ends like a start. So both its first and its last three pairs are symbols.
const DIGITS: &str = "12345656789012";
const FIRST_PART: usize = 4 + 30 + 3;
const LAST_PART: usize = 4 + 36;

fn elements() -> Vec<usize> {
    written(Symbology::Itf, DIGITS)
}

#[test]
fn its_parts_are_symbols_where_they_stand_alone() {
    assert_eq!(texts(&camera().of(&label(&elements()))), [DIGITS]);
    assert_eq!(texts(&camera().of(&label(&elements()[..FIRST_PART]))), [&DIGITS[..6]]);
    assert_eq!(texts(&camera().of(&label(&elements()[LAST_PART..]))), [&DIGITS[8..]]);
}

#[test]
fn a_part_at_the_edge_of_the_picture_is_not_read() {
    let (art, [end, start]) = (label(&elements()), [FIRST_PART, LAST_PART].map(|count| after(&elements(), count)));
    for columns in [0..end + MODULE, start - MODULE..art.width()] {
        for blur in [0.5, 2.0] {
            let picture = Shot { angle: 0.0, blur, ..camera() }.of(&cropped(&art, columns.clone()));
            assert_eq!(texts(&picture), [""; 0], "{columns:?} {blur}");
        }
    }
}

#[test]
fn a_part_beside_a_fold_or_glare_is_a_damaged_symbol() {
    let (art, [end, start]) = (label(&elements()), [FIRST_PART, LAST_PART].map(|count| after(&elements(), count)));
    for (why, hidden, palest) in [
        ("a fold", end..end + 15 * MODULE, 255),
        ("a sticker", end..end + 35 * MODULE, 255),
        ("a sticker before it", start - 35 * MODULE..start, 255),
        ("glare over the rest", end..art.width(), 215),
    ] {
        let spoilt = painted(&art, |x, _, level| if hidden.contains(&x) { level.max(palest) } else { level });
        for blur in [0.6, 1.7] {
            let (found, hints) = scan(&Shot { blur, ..camera() }.of(&spoilt));
            let is_whole = found.iter().any(|found| found.decoded.text == DIGITS);
            assert!(found.len() == usize::from(is_whole), "{why} {blur}: {found:?}");
            assert!(is_whole || hints.iter().any(|hint| hint.is_fault()), "{why} {blur}: {hints:?}");
        }
    }
}

#[test]
fn two_ends_that_are_both_symbols_are_not_read() {
    // A 5 in the bars and a 6 in the spaces begin like a stop and end like a start, wherever they stand.
    for (why, digits, pairs) in [
        ("a sticker", "1234567856789012", 2..5),
        ("a fold", DIGITS, 3..4),
        ("a sticker between ends of one length", "1234567856569012", 2..6),
    ] {
        let elements = written(Symbology::Itf, digits);
        let hidden = after(&elements, 4 + 10 * pairs.start + 3)..after(&elements, 4 + 10 * pairs.end - 4);
        let spoilt = painted(&label(&elements), |x, _, level| if hidden.contains(&x) { 255 } else { level });
        let (found, hints) = scan(&camera().of(&spoilt));
        assert!(found.is_empty() && hints.iter().any(|hint| hint.is_fault()), "{why}: {found:?}");
    }
}

#[test]
fn symbols_side_by_side_are_no_parts_of_one() {
    let row = [elements(), vec![20 * MODULE], written(Symbology::Code128, "LOT7"), vec![12 * MODULE], elements()];
    assert_eq!(texts(&camera().of(&label(&row.concat()))), [DIGITS, "LOT7", DIGITS]);
    let row = [elements(), vec![30 * MODULE], written(Symbology::Itf, "004217")];
    assert_eq!(texts(&camera().of(&label(&row.concat()))), [DIGITS, "004217"]);
    // At one of these gaps the pairs of all fall on one grid.
    for run in [&["004217", "004218"][..], &["123456", "654321", "908070"]] {
        for gap in (20..38).step_by(3) {
            let row: Vec<_> = run.iter().map(|digits| written(Symbology::Itf, digits)).collect();
            assert_eq!(texts(&camera().of(&label(&row.join(&(gap * MODULE))))), run, "{gap}");
        }
    }
}

#[test]
fn bearer_bars_and_a_frame_are_no_part_of_it() {
    let art = label(&elements());
    let (width, bearer) = (art.width(), 4 * MODULE);
    for is_framed in [false, true] {
        let level = |x: usize, y: usize| {
            let is_within = (MARGIN - bearer..MARGIN + HEIGHT + bearer).contains(&y);
            let is_frame = !(bearer..width + bearer).contains(&x);
            let is_bearer = !is_frame && !(MARGIN..MARGIN + HEIGHT).contains(&y);
            if is_within && (is_bearer || (is_frame && is_framed)) {
                0
            } else {
                art.row(y)[x.saturating_sub(bearer).min(width - 1)]
            }
        };
        let carton = GreyImage::from_fn(width + 2 * bearer, art.height(), level);
        for blur in [0.6, 2.0] {
            let found = scan(&Shot { blur, angle: 12.0, ..camera() }.of(&carton)).0;
            let height = found[0].outline.top_left.distance(found[0].outline.bottom_left) / camera().scale;
            assert_eq!((found.len(), &*found[0].decoded.text), (1, DIGITS), "{is_framed} {blur}");
            assert!((height - HEIGHT as f32).abs() < 2.0 * MODULE as f32, "{height} for {is_framed} {blur}");
        }
    }
}

#[test]
fn blur_does_not_let_it_be_read_backwards() {
    // Backwards it is 56450310663359 in all but its start and stop. A stain beside its start leaves only that way in.
    let art = label(&written(Symbology::Itf, "45700613605946"));
    let stained = painted(&art, |x, _, level| if (MARGIN - 8 * MODULE..MARGIN).contains(&x) { 60 } else { level });
    for blur in [2.1, 2.4, 2.7, 3.0] {
        let read = texts(&Shot { blur, ..camera() }.of(&stained));
        assert!(read.iter().all(|text| text == "45700613605946"), "{blur}: {read:?}");
        assert_eq!(texts(&Shot { blur, ..camera() }.of(&art)), ["45700613605946"], "{blur}");
    }
}
