//! Fonts, scripts and pictures on a label, as other programs see them in our exports.

use std::fs;

use image::GrayImage;

use crate::designs::roll;
use crate::pictures::{open, pdf_text, render};
use crate::support::{Outcome, Sandbox, repository};

fn case(name: &str) -> String {
    fs::read_to_string(repository(&format!("tests/fixtures/cases/{name}.label"))).unwrap()
}

/// With the fonts of the fixtures installed.
fn export(sandbox: &Sandbox, design: &str, out: &str, dpi: &str) -> Outcome {
    sandbox.write("a.label", design);
    let mut command = sandbox.labelproof();
    command.env("XDG_DATA_HOME", repository("tests/fixtures/cases"));
    Outcome::of(command.args(["export", "a.label", "--dpi", dpi, "-o", out]))
}

fn runs_of_ink(greys: impl Iterator<Item = u8>) -> Vec<usize> {
    let inked: Vec<_> = greys.map(|grey| grey < 128).collect();
    inked.chunk_by(bool::eq).filter(|run| run[0]).map(<[bool]>::len).collect()
}

fn along_row(picture: &GrayImage, y: u32) -> Vec<usize> {
    runs_of_ink((0..picture.width()).map(|x| picture[(x, y)][0]))
}

/// As resvg draws it with no fonts at all.
fn drawn_svg(sandbox: &Sandbox, name: &str, dpi: f32) -> GrayImage {
    let tree = resvg::usvg::Tree::from_data(&fs::read(sandbox.path(name)).unwrap(), &Default::default()).unwrap();
    let size = tree.size().to_int_size().scale_by(dpi / 96.0).unwrap();
    let mut pixmap = tiny_skia::Pixmap::new(size.width(), size.height()).unwrap();
    resvg::render(&tree, tiny_skia::Transform::from_scale(dpi / 96.0, dpi / 96.0), &mut pixmap.as_mut());
    GrayImage::from_fn(size.width(), size.height(), |x, y| [pixmap.pixel(x, y).unwrap().red()].into())
}

#[cfg(target_os = "linux")]
#[test]
fn a_variable_font_has_its_weight_in_every_export() {
    let named = |font: &str| case("variable-regular").replace("Test Variable", font);
    // The font's stems are 20, 80 and 140 thousandths of an em, and an em of 36 points is 150 dots.
    for (design, stem) in [
        (case("variable-regular"), 12),
        (case("variable-bold"), 21),
        (named("Test Variable Thin"), 3),
        (named("Test Variable:style=Bold"), 21),
        (case("variable-bold").replace("Test Variable", "Test Variable Thin"), 21),
    ] {
        let sandbox = Sandbox::new();
        for out in ["a.png", "a.pdf", "a.svg"] {
            export(&sandbox, &design, out, "300").with_status(0);
        }
        assert_eq!(along_row(&open(&sandbox, "a.png"), 100), [stem; 3], "{design}");
        for picture in [render(&sandbox, "a.pdf", 300).remove(0), drawn_svg(&sandbox, "a.svg", 300.0)] {
            let stems = along_row(&picture, 100);
            assert!(stems.len() == 3 && stems.iter().all(|width| width.abs_diff(stem) <= 1), "{stems:?} {design}");
        }
        assert_eq!(pdf_text(&sandbox, "a.pdf").replace(char::is_whitespace, ""), "III");
        assert!(fs::read_to_string(sandbox.path("a.svg")).unwrap().contains(">III</text>"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_style_that_a_font_lacks_is_refused_with_one_that_it_has() {
    let italic = case("variable-bold").replace("bold = true", "italic = true");
    let refused = export(&Sandbox::new(), &italic, "a.png", "300");
    assert!(refused.status != 0 && (refused.stdout + &refused.stderr).contains("Test Variable Thin"));
}

#[cfg(target_os = "linux")]
#[test]
fn chinese_that_wraps_is_not_shrunk() {
    let sandbox = Sandbox::new();
    export(&sandbox, &case("shrink-chinese"), "on.png", "300").with_status(0);
    export(&sandbox, &case("shrink-chinese").replace("shrink = true", ""), "off.png", "300").with_status(0);
    export(&sandbox, &case("shrink-chinese"), "on.pdf", "300").with_status(0);
    assert_eq!(open(&sandbox, "on.png"), open(&sandbox, "off.png"));
    assert_eq!(pdf_text(&sandbox, "on.pdf").trim().lines().count(), 3);
}

#[cfg(target_os = "linux")]
#[test]
fn soft_hyphens_show_where_lines_end() {
    let sandbox = Sandbox::new();
    export(&sandbox, &case("soft-hyphen"), "a.pdf", "300").with_status(0);
    let text = Outcome::of(sandbox.command("pdftotext").args(["-raw", "a.pdf", "-"])).stdout;
    assert_eq!(text.split_whitespace().collect::<Vec<_>>(), ["Edelstahl-", "sechskant-", "schraube"]);
}

#[cfg(target_os = "linux")]
#[test]
fn right_to_left_text_stands_alike_in_png_and_svg() {
    let sandbox = Sandbox::new();
    for out in ["a.png", "a.svg"] {
        export(&sandbox, &case("rtl-wrap"), out, "600").with_status(0);
    }
    let (png, svg) = (open(&sandbox, "a.png"), drawn_svg(&sandbox, "a.svg", 600.0));
    let inked: Vec<_> = png.enumerate_pixels().filter(|(.., grey)| grey[0] == 0).collect();
    let shared = inked.iter().filter(|(x, y, _)| svg[(*x, *y)][0] < 128).count();
    assert!(inked.len() > 5000 && shared * 10 > inked.len() * 9, "{shared} of {}", inked.len());
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_of_bars_has_straight_bars() {
    let sandbox = Sandbox::new();
    for out in ["a.png", "a.pdf"] {
        export(&sandbox, &case("picture-of-bars"), out, "203").with_status(0);
    }
    Outcome::of(sandbox.command("pdfimages").args(["-png", "a.pdf", "inside"])).with_status(0);
    for picture in [open(&sandbox, "a.png"), open(&sandbox, "inside-000.png")] {
        let mut rows: Vec<_> = picture.chunks(picture.width() as usize).filter(|row| row.contains(&0)).collect();
        assert!(rows.len() > 100 && picture.iter().all(|grey| matches!(grey, 0 | 255)));
        rows.dedup();
        assert_eq!(rows.len(), 1);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_svg_logo_is_drawn() {
    let sandbox = Sandbox::new();
    for out in ["a.png", "a.pdf"] {
        export(&sandbox, &case("logo-svg"), out, "300").with_status(0);
    }
    // A triangle of 8 by 10 units, at 1.25 mm to the unit.
    let expected = 40.0 * (1.25 * 300.0 / 25.4_f64).powi(2);
    for picture in [open(&sandbox, "a.png"), render(&sandbox, "a.pdf", 300).remove(0)] {
        let inked = picture.iter().filter(|grey| **grey < 128).count() as f64;
        assert!((inked / expected - 1.0).abs() < 0.03, "{inked}");
    }
}

#[test]
fn an_svg_picture_loads_no_file_that_lies_beside_it() {
    use base64::Engine;
    let sandbox = Sandbox::new();
    GrayImage::new(4, 4).save(sandbox.path("beside.png")).unwrap();
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><image href="beside.png"/></svg>"#;
    let file = base64::prelude::BASE64_STANDARD.encode(svg);
    let picture = format!("[object.picture.file]\nname = \"logo.svg\"\nbase64 = \"{file}\"");
    let refused = export(&sandbox, &roll(40.0, 20.0, &[([2.0, 2.0, 16.0, 16.0], &picture)]), "a.png", "203");
    assert!(refused.status != 0 && (refused.stdout + &refused.stderr).contains("beside.png"));
    assert!(!sandbox.path("a.png").exists());
}
