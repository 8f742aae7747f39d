//! The whole label, on sheets that Poppler draws.

use serde_json::{Value, json};

use crate::designs::{part, with_parts};
use crate::pictures::{parts_slot, pdf_text, render};
use crate::support::{Outcome, Sandbox};

const DPI: u32 = 400;

fn checked(sandbox: &Sandbox, flags: &[&str], status: i32) -> Value {
    let mut verify = sandbox.labelproof();
    verify.args(["verify", "scan.png", "--run", "1", "--content-only", "--json"]).args(flags);
    Outcome::of(&mut verify).with_status(status).json_lines().pop().unwrap()["run"].take()
}

#[cfg(target_os = "linux")]
#[test]
fn a_lost_name_and_a_blot_are_named_reported_and_reprinted() {
    let sandbox = with_parts(3);
    sandbox.run(&["export", "parts.label", "--record", "-o", "a.pdf"]).with_status(0);
    let mut sheet = render(&sandbox, "a.pdf", DPI).remove(0);
    sheet.save(sandbox.path("scan.png")).unwrap();
    assert_eq!(checked(&sandbox, &["--whole-label"], 0)["misprinted"], json!([]));

    let mut paint = |slot: usize, [x, y, width, height]: [f64; 4], level: u8| {
        let ([left, top, ..], pixels) = (parts_slot(slot, DPI), |mm: f64| (mm * f64::from(DPI) / 25.4) as u32);
        for (x, y) in (pixels(x)..pixels(x + width)).flat_map(|x| (pixels(y)..pixels(y + height)).map(move |y| (x, y)))
        {
            sheet.put_pixel(left + x, top + y, image::Luma([level]));
        }
    };
    paint(1, [2.0, 2.0, 66.0, 7.0], 255);
    paint(2, [66.0, 3.0, 0.6, 0.6], 0);
    sheet.save(sandbox.path("scan.png")).unwrap();
    sandbox.run(&["runs", "delete", "1"]).with_status(0);
    sandbox.run(&["export", "parts.label", "--record", "-o", "a.pdf"]).with_status(0);
    let verify = ["verify", "scan.png", "--run", "2", "--content-only", "--json"];
    sandbox.run(&verify).with_status(0);
    let whole = |flags: &[&str]| {
        sandbox.run(&[&verify[..], &["--whole-label"], flags].concat()).with_status(1).json_lines().pop().unwrap()
    };
    let run = &whole(&["--report", "report.pdf"])["run"];
    assert_eq!(run["misprinted"], json!([2, 3]));
    assert_eq!(
        [&run["misprints"][0]["kind"], &run["misprints"].as_array().unwrap().last().unwrap()["kind"]],
        ["missing", "blot"]
    );
    assert!(pdf_text(&sandbox, "report.pdf").contains("Expected"));
    assert_eq!(whole(&["--mask", "3x3+65+2"])["run"]["misprinted"], json!([2]));
    sandbox.run(&["runs", "reprint", "2", "--failed", "-o", "again.pdf"]).with_status(0);
    let again = pdf_text(&sandbox, "again.pdf");
    assert!(again.contains(&part(1)[0]) && again.matches("PN-").count() == 1, "{again}");
}
