use super::*;
use crate::label::fixtures::png;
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

/// The 160 rows of the frame on a thermal printer.
fn dots(file: Attachment) -> Vec<Vec<bool>> {
    let label =
        drawn(PictureObject { stretch: true, ..PictureObject::new(file) }, &Target { monochrome: true, ..at("203") });
    assert_eq!(faults(&label), []);
    let bitmap = bitmap(&label.page).unwrap();
    (80..240).map(|y| (80..240).map(|x| bitmap.is_ink(x, y)).collect()).collect()
}

fn greys(side: u32, grey: impl Fn(u32, u32) -> u8) -> Attachment {
    png(side, side, |x, y| [grey(x, y), grey(x, y), grey(x, y), 255])
}

fn saved_as(picture: &Attachment, format: image::ImageFormat) -> Attachment {
    let mut file = std::io::Cursor::new(Vec::new());
    image::DynamicImage::from(picture.decode((1, 1)).unwrap().0).into_rgb8().write_to(&mut file, format).unwrap();
    Attachment::new("picture", file.into_inner())
}

fn bars_in(row: &[bool]) -> usize {
    row.chunk_by(bool::eq).filter(|run| run[0]).count()
}

#[test]
fn bars_stay_straight_at_any_scale_in_any_dark_ink_on_any_light_ground() {
    for (side, ink, paper) in [(437, 0, 255), (230, 0, 250), (59, 0, 255), (333, 76, 255), (333, 30, 228)] {
        let bars = greys(side, |x, _| if (x * 47 / side) % 4 == 1 { ink } else { paper });
        for format in [image::ImageFormat::Png, image::ImageFormat::Jpeg, image::ImageFormat::Gif] {
            let rows = dots(saved_as(&bars, format));
            assert!(rows.iter().all(|row| *row == rows[0]), "{side}, {ink} on {paper}, {format:?}");
            assert_eq!(bars_in(&rows[0]), 12, "{side}, {ink} on {paper}, {format:?}");
        }
    }
}

#[test]
fn a_line_thinner_than_a_dot_is_kept_whole() {
    let rows = dots(greys(900, |x, _| if x % 101 == 50 { 0 } else { 255 }));
    assert!(rows.iter().all(|row| bars_in(row) == 9 && *row == rows[0]));
}

#[test]
fn a_photograph_is_dithered_and_the_ground_beside_it_is_clean() {
    let noise = |x: u32, y: u32| ((x * 7 + y * 13) % 7) as u8;
    let rows =
        dots(greys(320, |x, y| if y < 160 { 30 + (x / 80 * 50) as u8 + noise(x, y) } else { 247 + noise(x, y) }));
    for (band, grey) in [33.0, 83.0, 133.0, 183.0].into_iter().enumerate() {
        let inked = rows[..80].iter().flat_map(|row| &row[band * 40..][..40]).filter(|dot| **dot).count();
        assert!((inked as f64 / 3200.0 - (1.0 - grey / 255.0)).abs() < 0.03, "{grey}: {inked}");
    }
    assert!(rows[80..].iter().all(|row| bars_in(row) == 0));
}

fn svg(inside: &str) -> Attachment {
    let text = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><rect width="1" height="1"/>{inside}</svg>"#
    );
    Attachment::new("logo.svg", text.into_bytes())
}

fn embedded(kind: &str, bytes: &[u8]) -> String {
    use base64::Engine;
    format!(
        r#"<image width="20" height="10" preserveAspectRatio="none" href="data:image/{kind};base64,{}"/>"#,
        base64::prelude::BASE64_STANDARD.encode(bytes)
    )
}

#[test]
fn an_svg_picture_is_drawn_with_its_text_and_embedded_pictures() {
    let share = |file| dots(file).concat().iter().filter(|dot| **dot).count() * 100 / (160 * 160);
    let half = svg(r#"<rect width="20" height="10"/>"#);
    let text = str::from_utf8(half.bytes()).unwrap();
    let utf16: Vec<_> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, half.bytes()).unwrap();
    let black = greys(4, |_, _| 0);
    for file in [
        Attachment::new("a.svg", utf16),
        Attachment::new("a.svgz", packer.finish().unwrap()),
        svg(&embedded("png", black.bytes())),
        svg(&embedded("jpeg", saved_as(&black, image::ImageFormat::Jpeg).bytes())),
        svg(r#"<switch><foreignObject requiredExtensions="x"/><rect width="20" height="10"/></switch>"#),
        half,
    ] {
        assert_eq!(share(file), 50);
    }
    assert!(share(svg(r#"<text y="15" font-family="No Such Grotesk, sans-serif" font-weight="bold">HH</text>"#)) > 10);
}

#[test]
fn what_an_svg_picture_would_lose_is_said() {
    use Severity::{Error, Warning};
    for (inside, severity, words) in [
        (r#"<image href="photo.png"/>"#, Error, "photo.png"),
        (r#"<use href="parts.svg#a"/>"#, Error, "parts.svg"),
        (r#"<rect width="5" height="5" style="fill:url('paints.svg#a')"/>"#, Error, "paints.svg"),
        ("<style>@import 'house.css';</style>", Error, "house.css"),
        (&embedded("svg+xml", svg(r#"<image href="photo.png"/>"#).bytes()), Error, "photo.png"),
        (&embedded("png", b"not a picture"), Error, "embedded"),
        (r#"<text y="9" font-family="No Such Grotesk">A</text>"#, Error, "No Such Grotesk"),
        (r#"<text y="9">螺</text>"#, Error, "螺"),
        ("<foreignObject><p>A</p></foreignObject>", Error, "foreignObject"),
        ("<flowRoot><flowPara>A</flowPara></flowRoot>", Error, "flowRoot"),
        (r#"<path d="M0 0H9V9 oops"/>"#, Warning, "path"),
        (r##"<use href="#gone"/>"##, Warning, "gone"),
        ("<animate/>", Warning, "animated"),
    ] {
        let label = drawn(PictureObject::new(svg(inside)), &at("203"));
        assert_eq!(faults(&label), [(Fault::InvalidPicture, severity)], "{inside}");
        assert!(label.findings[0].to_string().contains(words), "{}", label.findings[0]);
    }
}

#[test]
fn an_svg_file_that_is_cut_or_nested_without_end_is_refused() {
    let deep = "<g>".repeat(100_000) + &"</g>".repeat(100_000);
    for (file, words) in
        [(svg("<g>"), "damaged"), (svg(&deep), "limit"), (Attachment::new("a", *b"<html/>"), "not SVG")]
    {
        let failure = file.proportions().unwrap_err().to_string();
        assert!(failure.contains(words), "{failure}");
    }
}

#[test]
fn an_animated_gif_prints_its_first_frame_and_says_so() {
    let mut file = Vec::new();
    let frames =
        [0, 255].map(|grey| image::Frame::new(image::RgbaImage::from_pixel(4, 4, [grey, grey, grey, 255].into())));
    image::codecs::gif::GifEncoder::new(&mut file).encode_frames(frames).unwrap();
    let label = drawn(PictureObject::new(Attachment::new("a.gif", file)), &at("203"));
    assert_eq!((inked(&label), faults(&label)), (100, vec![(Fault::InvalidPicture, Severity::Warning)]));
}
