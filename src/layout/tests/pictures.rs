use super::*;
use crate::label::specimens::png;
use crate::label::{Attachment, Kind, PictureObject, Tone};

fn drawn(picture: PictureObject, target: &Target) -> Label {
    laid_out(&design([(Kind::Picture(picture), [10.0, 10.0, 20.0, 20.0])]), target, &[])
}

/// Per cent of the frame.
fn inked(label: &Label) -> u32 {
    bitmap(&label.page).unwrap().bytes().iter().map(|byte| byte.count_ones()).sum::<u32>() * 100 / (160 * 160)
}

#[test]
fn a_picture_keeps_its_proportions_unless_stretched() {
    let wide = PictureObject::new(png(8, 4, |_, _| [0, 0, 0, 255]));
    assert_eq!(drawn(wide.clone(), &at("203")).objects[0].ink, Some(DotRect::new(80, 120, 160, 80)));
    assert_eq!(drawn(wide.clone(), &at("203x406")).objects[0].ink, Some(DotRect::new(80, 240, 160, 160)));
    assert_eq!(inked(&drawn(PictureObject { stretch: true, ..wide }, &at("203"))), 100);
}

#[test]
fn grey_becomes_black_or_white_or_its_share_of_dots() {
    let thermal = Target { monochrome: true, ..at("203") };
    for (why, rgba, tone, threshold, expected) in [
        ("below the threshold", [100, 100, 100, 255], Tone::Threshold, 128, 100..=100),
        ("above it", [100, 100, 100, 255], Tone::Threshold, 90, 0..=0),
        ("a quarter dark", [191, 191, 191, 255], Tone::Dither, 128, 24..=26),
        ("colour on a thermal printer", [191, 191, 191, 255], Tone::Colour, 128, 24..=26),
        ("clear is paper, whatever colour it hides", [0, 0, 0, 0], Tone::Threshold, 128, 0..=0),
    ] {
        let share =
            inked(&drawn(PictureObject { tone, threshold, ..PictureObject::new(png(4, 4, |_, _| rgba)) }, &thermal));
        assert!(expected.contains(&share), "{why}: {share}");
    }
}

#[test]
fn a_picture_cut_after_its_header_is_an_error() {
    let whole = png(64, 64, |x, y| [(x * y) as u8, (x * 7) as u8, (y * 13) as u8, 255]);
    let cut = Attachment::new("logo.png", &whole.bytes()[..whole.bytes().len() / 2]);
    assert_eq!(faults(&drawn(PictureObject::new(cut), &at("203"))), [(Fault::InvalidPicture, Severity::Error)]);
}
