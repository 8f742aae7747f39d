//! `labelproof tune`.

use image::imageops;

use crate::designs::{code39, roll, with_parts};
use crate::pictures::{open, parts_label, scanned, with_ink_spread};
use crate::runs::{DPI, printed_sheets};
use crate::support::Sandbox;

#[test]
fn the_tune_up_finds_a_known_ink_spread_and_the_reprint_gains_a_grade() {
    let sandbox = Sandbox::new();
    // One dot on each side of a bar, at 600 dpi.
    let print_and_scan = |name: &str| {
        let scan = scanned(&imageops::blur(&with_ink_spread(&open(&sandbox, name), 1), 0.6), 1);
        scan.save(sandbox.path("scan.pgm")).unwrap();
    };
    sandbox.run(&["profile", "set", "Inky", "--dpi", "600"]).with_status(0);
    sandbox.run(&["tune", "page", "--printer", "Inky", "-o", "page.png"]).with_status(0);
    sandbox.write("a.label", roll(50.0, 20.0, &[([2.0, 3.0, 46.0, 14.0], &code39("PN-004217", 0.212))]));
    let grade = || {
        sandbox.run(&["export", "a.label", "--profile", "Inky", "-o", "a.png"]).with_status(0);
        print_and_scan("a.png");
        let verified = sandbox.run(&["verify", "scan.pgm", "--dpi", "600", "--json"]);
        verified.json_lines()[0]["symbols"][0]["grade"].as_f64().unwrap()
    };
    let before = grade();

    print_and_scan("page.png");
    let tuned =
        sandbox.run(&["tune", "measure", "scan.pgm", "--dpi", "600", "--save", "Inky", "--json"]).with_status(0);
    let found = &tuned.json_lines()[0];
    for direction in ["across", "down"] {
        assert!((found[direction]["growth_dots"].as_f64().unwrap() - 2.0).abs() < 1.0, "{found}");
    }
    let after = grade();
    assert!(after >= before + 1.0, "from {before} to {after}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_without_the_test_page_changes_no_profile() {
    let sandbox = with_parts(1);
    parts_label(&printed_sheets(&sandbox)[0], 0, DPI).save(sandbox.path("a.png")).unwrap();
    sandbox.run(&["tune", "measure", "a.png", "--save", "Office"]).with_status(1);
    assert_eq!(sandbox.run(&["profile", "list"]).stdout, "");
}
