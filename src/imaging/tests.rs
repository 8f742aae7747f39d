//! TIFF and PDF files that other programs wrote. `tests/fixtures/scans/make.py` says which.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{GreyImage, Original, Picture, jpeg};
use crate::failure::{Cause, Failure};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/scans").join(name)
}

/// The names of the files that hold one of the three pictures.
fn variants() -> Vec<String> {
    let names = fixture("").read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = names.filter(|name| name.contains('-')).collect();
    names.sort();
    names
}

fn pages(path: &Path) -> Vec<Result<Picture, Failure>> {
    Original::pages_of(path).map(|page| page.decode(Vec::new())).collect()
}

/// For each page, the key of its failure's message, or nothing.
fn faults(bytes: &[u8]) -> Vec<&'static str> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    let key = |failure: Failure| {
        assert_eq!(failure.cause, Cause::Input, "{failure}");
        failure.message.key()
    };
    pages(file.path()).into_iter().map(|page| page.map_or_else(key, |_| "")).collect()
}

fn mean_difference(a: &GreyImage, b: &GreyImage) -> f64 {
    if (a.width(), a.height()) != (b.width(), b.height()) {
        return f64::INFINITY;
    }
    a.pixels().iter().zip(b.pixels()).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.pixels().len() as f64
}

#[test]
fn every_kind_of_scan_gives_its_own_pixels_and_scale() {
    let wrong = |name: &String| {
        let expected = Picture::open(&fixture(&format!("{}.png", name.split('-').next().unwrap()))).unwrap();
        let picture = match &pages(&fixture(name))[..] {
            [Ok(picture)] => picture.clone(),
            [Err(failure)] => return Some(failure.to_string()),
            several => return Some(format!("{name}: {} pages", several.len())),
        };
        let allowed = if name.contains("jpeg") || name.contains("lossy") { 4.0 } else { 0.0 };
        let grey = mean_difference(&picture.grey, &expected.grey);
        let red = mean_difference(picture.red_or_grey(), expected.red_or_grey());
        let is_right = grey <= allowed && red <= allowed && picture.dpi.is_some_and(|dpi| (dpi - 300.0).abs() < 0.1);
        (!is_right).then(|| format!("{name}: grey is off by {grey}, red by {red}, at {:?} dpi", picture.dpi))
    };
    assert!(variants().len() > 50);
    assert_eq!(variants().iter().filter_map(wrong).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn pages_come_in_order_and_are_numbered_from_one() {
    for file in ["pages.tif", "pages.pdf"] {
        let seen = Original::pages_of(&fixture(file)).map(|page| (page.name.page, page.decode(vec![]).unwrap().grey));
        let expected =
            ["bilevel.png", "grey.png", "colour.png"].map(|name| Picture::open(&fixture(name)).unwrap().grey);
        assert!(seen.eq((1..).map(Some).zip(expected)), "{file}");
    }
    assert_eq!(Original::pages_of(&fixture("grey-flate.pdf")).next().unwrap().name.page, None);
}

#[test]
fn a_faxs_oblong_pixels_are_made_square_and_stay_black_and_white() {
    let (fax, source) = (Picture::open(&fixture("fax.tif")).unwrap(), Picture::open(&fixture("bilevel.png")).unwrap());
    assert_eq!((fax.grey.width(), fax.grey.height(), fax.dpi), (53, 37 * 204 / 98, Some(204.0)));
    let mut rows: Vec<_> = fax.grey.pixels().chunks(53).collect();
    let mut expected: Vec<_> = source.grey.pixels().chunks(53).collect();
    rows.dedup();
    expected.dedup();
    assert_eq!(rows, expected);
}

/// With the first `old` changed.
fn edited(file: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut bytes = fs::read(fixture(file)).unwrap();
    let at = bytes.windows(old.len()).position(|window| window == old).unwrap();
    bytes.splice(at..at + old.len(), new.iter().copied());
    bytes
}

#[test]
fn a_page_that_cannot_be_read_names_its_cause_and_spares_the_others() {
    let (compression, width) = (b"\x03\x01\x03\0\x01\0\0\0\x05\0", b"\0\x01\x03\0\x01\0\0\0\x35\0\0\0");
    let tiff = fs::read(fixture("pages.tif")).unwrap();
    for (why, bytes, expected) in [
        ("a password", fs::read(fixture("locked.pdf")).unwrap(), &["picture-password"][..]),
        ("JBIG", edited("pages.tif", compression, b"\x03\x01\x03\0\x01\0\0\0\x09\0"), &["picture-unsupported", "", ""]),
        (
            "not Deflate",
            edited("pages.tif", compression, b"\x03\x01\x03\0\x01\0\0\0\x08\0"),
            &["picture-damaged", "", ""],
        ),
        (
            "a forged width",
            edited("pages.tif", width, b"\0\x01\x04\0\x01\0\0\0\0\0\0\x7f"),
            &["picture-too-large", "", ""],
        ),
        ("a TIFF cut short", tiff[..tiff.len() - 300].to_vec(), &["", "", "picture-pages-lost"]),
        ("a PDF short of a page", edited("pages.pdf", b"/Count 3", b"/Count 4"), &["", "", "", "picture-pages-lost"]),
        ("no JPEG 2000", edited("pages.pdf", b"\xff\x4f\xff\x51", b"none"), &["", "", "picture-damaged"]),
        ("rows missing", edited("grey-text-over.pdf", b"/Height 37", b"/Height 73"), &["picture-damaged"]),
        ("an image missing", edited("grey-text-over.pdf", b"/I0 5 0 R", b"/I0 9 0 R"), &["picture-damaged"]),
        ("a forged image", edited("grey-text-over.pdf", b"/Width 53", b"/Width 99999999"), &["picture-too-large"]),
    ] {
        assert_eq!(faults(&bytes), expected, "{why}");
    }
}

#[test]
fn jpeg_data_that_ends_early_is_not_taken_for_a_whole_picture() {
    let pdf = fs::read(fixture("colour-jpeg.pdf")).unwrap();
    let place = |marker: [u8; 2]| pdf.windows(2).position(|pair| pair == marker).unwrap();
    let (start, end) = (place(jpeg::START), place(jpeg::END));
    let stream = &pdf[start..end + 2];
    for (why, bytes, expected) in [
        ("cut short", stream[..stream.len() - 200].to_vec(), "picture-damaged"),
        ("with no end marker", stream[..stream.len() - 2].to_vec(), ""),
        ("with a phone's own data at the end", [stream, b"trailer"].concat(), ""),
        ("cut short in a PDF", edited("colour-jpeg.pdf", &pdf[end - 200..end + 2], b""), "picture-damaged"),
    ] {
        assert_eq!(faults(&bytes), [expected], "{why}");
    }
}

#[test]
fn a_small_file_that_unpacks_past_the_limit_is_refused() {
    let deflated = |bytes: &[u8], times: usize| {
        let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
        (0..times).for_each(|_| encoder.write_all(bytes).unwrap());
        encoder.finish().unwrap()
    };
    let data = deflated(&deflated(&vec![b' '; 1_000_000], 101), 1);
    let head = format!(
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj 2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj \
         3 0 obj<</Type/Page/Contents 4 0 R>>endobj 4 0 obj<</Filter[/FlateDecode/FlateDecode]/Length {}>>stream\n",
        data.len()
    );
    let file = [head.as_bytes(), &data, b"\nendstream endobj\ntrailer<</Root 1 0 R>>\n%%EOF"].concat();
    assert_eq!(faults(&file), ["picture-too-complex"]);
}

#[test]
fn a_tiff_of_too_many_pages_is_refused() {
    let directory = |page: u32| {
        let next = if page < 20_001 { 8 + 18 * page } else { 0 };
        [&b"\x01\0\0\x01\x03\0\x01\0\0\0\x01\0\0\0"[..], &next.to_le_bytes()].concat()
    };
    let file: Vec<u8> = b"II*\0\x08\0\0\0".iter().copied().chain((1..=20_001).flat_map(directory)).collect();
    assert_eq!(faults(&file), ["picture-too-many-pages"]);
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// A panic in a decoder is reported as "invalid data". The TIFF code here must never need that net.
    #[test]
    fn a_spoilt_tiff_gives_a_picture_or_a_cause(
        name in prop::sample::select(variants().into_iter().filter(|name| name.ends_with(".tif")).collect::<Vec<_>>()),
        spoils in prop::collection::vec((0..260usize, any::<u8>()), 1..4),
    ) {
        let mut bytes = fs::read(fixture(&name)).unwrap();
        for (from_end, value) in spoils {
            let at = bytes.len().saturating_sub(from_end + 1);
            bytes[at] = value;
        }
        if let Err(failure) = Picture::from_bytes(&bytes, Path::new("a")) {
            prop_assert!(failure.cause == Cause::Input && !failure.to_string().contains("(invalid data)"), "{failure}");
        }
    }
}
