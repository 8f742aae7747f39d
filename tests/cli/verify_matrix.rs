//! Grading QR Code and Data Matrix: our own exports, and symbols that Zint drew.

use serde_json::{Value, json};

use crate::pictures::{pdf_text, turned, zint};
use crate::support::Sandbox;

const PARAMETERS: [&str; 8] = [
    "decode",
    "symbol_contrast",
    "modulation",
    "reflectance_margin",
    "axial_nonuniformity",
    "grid_nonuniformity",
    "unused_error_correction",
    "fixed_pattern_damage",
];

fn symbol(sandbox: &Sandbox, arguments: &[&str], status: i32) -> Value {
    sandbox.run(&[&["verify", "--json"], arguments].concat()).with_status(status).json_lines()[0]["symbols"][0].take()
}

#[test]
fn our_own_exports_earn_4_for_every_parameter() {
    let sandbox = Sandbox::new();
    for (symbology, more) in [("qr", &["format_information", "version_information"][..]), ("datamatrix", &[])] {
        for (file, data) in [("a.png", "A1".to_owned()), ("b.png", "Lot 7, bay 12. ".repeat(12))] {
            sandbox.run(&["encode", symbology, &data, "-o", file]).with_status(0);
            let symbol = symbol(&sandbox, &[file], 0);
            assert_eq!(json!([symbol["grade_range"], symbol["basis"]]), json!([[4.0, 4.0], "artwork"]), "{symbol}");
            assert!(PARAMETERS.iter().chain(more).all(|name| symbol["parameters"][name]["grade"] == 4.0), "{symbol}");
            assert_eq!(symbol["parameters"].as_object().unwrap().len(), PARAMETERS.len() + more.len());
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_wrong_module_is_mapped_in_json_and_in_the_report() {
    const PIXELS: u32 = 9;
    let sandbox = Sandbox::new();
    for (kind, quiet_zone, segment, name) in
        [("QRCODE", 4, "top_left_finder", "Top left finder"), ("DATAMATRIX", 1, "left_leg", "Left side of the L")]
    {
        let mut drawn = zint(&sandbox, kind, "PN-004217;HEX BOLT", PIXELS, &["--square"]);
        let is_lost = |x: u32, y: u32| (x / PIXELS, y / PIXELS) == (quiet_zone, quiet_zone + 3);
        drawn.enumerate_pixels_mut().filter(|(x, y, _)| is_lost(*x, *y)).for_each(|(.., pixel)| pixel.0 = [255]);
        let mut picture = turned(&drawn, 20.0, (480, 480));
        picture.iter_mut().for_each(|value| *value = (15 + u32::from(*value) * 200 / 255) as u8);
        picture.save(sandbox.path("a.png")).unwrap();
        let symbol = symbol(&sandbox, &["a.png", "--linear", "--min-grade", "3.5", "--report", "a.pdf"], 1);
        assert_eq!(json!([symbol["grade"], symbol["limiting"]]), json!([3.0, "fixed_pattern_damage"]), "{symbol}");
        assert_eq!(symbol["modules"]["flawed"], json!([{"row": 3, "column": 0, "grade": 0.0, "wrong": true}]));
        assert_eq!(symbol["modules"]["segments"][0], json!({"code": segment, "grade": 3.0}));
        let report = pdf_text(&sandbox, "a.pdf");
        assert!(["Map of the modules", "wrong colour: 1", name].iter().all(|part| report.contains(part)), "{report}");
    }
}
