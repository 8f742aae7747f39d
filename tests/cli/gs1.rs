//! GS1 data and uses, against Zint's checks and Zint's symbols.

use std::fs;

use serde_json::{Value, json};

use crate::pictures::{pdf_text, zint};
use crate::support::{Outcome, Sandbox, repository};

#[cfg(target_os = "linux")]
#[test]
fn data_is_refused_where_zint_refuses_it() {
    let sandbox = Sandbox::new();
    for (rest, is_sound) in [
        ("(17)271231(10)A/1", true),
        ("(17)271200", true),
        ("(17)271301", false),
        ("(11)260230", false),
        ("(10)A B", false),
        ("(10)777777777777777777777", false),
        ("(19)1", false),
        ("(410)9506000134353", false),
        ("(422)276", true),
        ("(422)277", false),
        ("(3103)01250", false),
        ("(7003)2712312400", false),
        ("(8001)12341234512321", false),
        ("(8013)1987654Ad4X4bL5ttr2310c2K", true),
        ("(8013)1987654Ad4X4bL5ttr2310c2L", false),
    ] {
        let data = format!("(01)09506000134352{rest}");
        let ours = sandbox.run(&["encode", "code128", "--gs1", &data]);
        let theirs = Outcome::of(sandbox.command("zint").args([
            "-b",
            "GS1_128",
            "--gs1parens",
            "--werror",
            "--dump",
            "-d",
            &data,
        ]));
        assert_eq!((ours.status, theirs.status == 0), (if is_sound { 0 } else { 2 }, is_sound), "{rest}: {ours:?}");
    }
}

/// Zint's GS1-128 with four pixels to the module, and bars of 70 modules.
fn drawn(data: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let flags = ["--gs1parens", "--gs1nocheck", "--height=70", "--whitesp=5", "--vwhitesp=5"];
    zint(&sandbox, "GS1_128", data, 4, &flags).save(sandbox.path("a.png")).unwrap();
    sandbox
}

#[cfg(target_os = "linux")]
#[test]
fn data_that_was_read_is_shown_by_name_with_its_faults() {
    let sandbox = drawn("(01)09506000134353(10)A1(17)271231");
    let expected =
        json!([{"ai": "01", "value": "09506000134353"}, {"ai": "10", "value": "A1"}, {"ai": "17", "value": "271231"}]);
    for command in ["decode", "verify"] {
        let symbol = &sandbox.run(&[command, "a.png", "--json"]).with_status(0).json_lines()[0]["symbols"][0];
        assert_eq!(symbol["gs1"], expected);
        assert!(symbol["gs1_faults"][0].as_str().unwrap().contains("should be 2"), "{symbol}");
    }
    let decoded = sandbox.run(&["decode", "a.png"]);
    let verified = sandbox.run(&["verify", "a.png", "--report", "a.pdf"]);
    assert_eq!(decoded.stdout.lines().count(), 1);
    for shown in [decoded.stderr, verified.stdout, pdf_text(&sandbox, "a.pdf")] {
        assert!(["(17) Expiry date", "2027-12-31", "check digit"].iter().all(|part| shown.contains(part)), "{shown}");
    }
    sandbox.run(&["verify", "a.png", "--use", "logistics"]).with_status(1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_use_sets_the_aperture_and_checks_the_size_that_the_scale_gives() {
    let sandbox = drawn("(00)006141411234567890");
    let verified = |flags: &[&str], status| {
        let outcome = sandbox.run(&[&["verify", "a.png", "--json", "--use", "logistics"], flags].concat());
        outcome.with_status(status).json_lines()[0]["symbols"][0].clone()
    };
    let those = |symbol: &Value, outcome: &str| -> Vec<Value> {
        let checks = symbol["use"]["checks"].as_array().unwrap().iter();
        checks.filter(|check| check["outcome"] == outcome).map(|check| check["requirement"].clone()).collect()
    };
    // A module of 0.677 mm, for which the standard's own aperture is 0.5 mm.
    let fit = verified(&["--dpi", "150"], 0);
    assert_eq!(those(&fit, "met"), ["symbology", "module", "height", "quiet_zones", "grade"]);
    assert_eq!(fit["aperture_mm"], 0.254);
    assert_eq!(those(&verified(&["--dpi", "300"], 1), "missed"), ["module", "height"]);
    assert_eq!(those(&verified(&[], 0), "not_checked"), ["size", "grade"]);
}

#[test]
fn a_run_that_was_printed_too_small_fails_the_use_of_its_design() {
    let sandbox = Sandbox::new();
    fs::copy(repository("assets/templates/logistics.label"), sandbox.path("a.label")).unwrap();
    sandbox.run(&["export", "a.label", "--rows", "1", "--dpi", "203", "-o", "a.png"]).with_status(0);
    let checked = |dpi, status| {
        let outcome = sandbox.run(&["verify", "a.png", "--against", "a.label", "--rows", "1", "--json", "--dpi", dpi]);
        outcome.with_status(status).json_lines().pop().unwrap()["run"]["unfit"].clone()
    };
    assert_eq!([checked("203", 0), checked("300", 1)], [json!([]), json!([1])]);
}
