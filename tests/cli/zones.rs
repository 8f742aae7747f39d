//! `labelproof mrz read`, and checking a run of labels that have a zone and no barcode.

use std::fs;

use image::{GrayImage, imageops};
use serde_json::json;

use crate::designs::roll;
use crate::pictures::{blank, render, scanned, turned};
use crate::runs::summary;
use crate::support::Sandbox;

const ZONE: &str = r#"[object.zone]
format = "td1"
state = "UTO"
surname = "{surname}"
given = "Anna Maria"
number = "{number}"
nationality = "UTO"
born = "1974-08-12"
sex = "F"
expires = "2012-04-15""#;
/// The specimen of Doc 9303, part 5.
pub const SPECIMEN: [&str; 3] =
    ["I<UTOD231458907<<<<<<<<<<<<<<<", "7408122F1204159UTO<<<<<<<<<<<6", "ERIKSSON<<ANNA<MARIA<<<<<<<<<<"];
const HOLDERS: &str = "surname,number\nEriksson,D23145890\nTestova,D23145891\nProbu,D23145892\n";

/// Exports the holders' badges as run 1, and returns them as Poppler draws them, and then a stranger's.
pub fn badges(sandbox: &Sandbox) -> Vec<GrayImage> {
    sandbox.write("badge.label", roll(86.0, 30.0, &[([2.0, 8.0, 82.0, 16.0], ZONE)]));
    sandbox.write("holders.csv", HOLDERS);
    sandbox.write("other.csv", "surname,number\nStranger,X99887766\n");
    sandbox.run(&["export", "badge.label", "--data", "holders.csv", "--record", "-o", "run.pdf"]).with_status(0);
    sandbox.run(&["export", "badge.label", "--data", "other.csv", "-o", "other.pdf"]).with_status(0);
    [render(sandbox, "run.pdf", 120), render(sandbox, "other.pdf", 120)].concat()
}

fn scan(sandbox: &Sandbox, name: &str, badges: &[&GrayImage], degrees: f32) {
    let mut glass = blank(badges[0].width(), badges.iter().map(|badge| badge.height()).sum());
    for (badge, row) in badges.iter().zip(0..) {
        imageops::replace(&mut glass, *badge, 0, i64::from(row * badge.height()));
    }
    scanned(&turned(&glass, degrees, (560, 560)), 1).save(sandbox.path(name)).unwrap();
}

#[cfg(target_os = "linux")]
#[test]
fn zones_are_read_from_pictures_and_the_status_says_whether_each_held_a_valid_one() {
    let sandbox = Sandbox::new();
    scan(&sandbox, "card.jpg", &[&badges(&sandbox)[0]], 197.0);
    blank(200, 100).save(sandbox.path("blank.png")).unwrap();

    let text = sandbox.run(&["mrz", "read", "card.jpg"]).with_status(0).stdout;
    assert!(text.starts_with(&SPECIMEN.join("\n")) && text.contains("ANNA MARIA"), "{text}");
    let both = sandbox.run(&["mrz", "read", "card.jpg", "blank.png", "--json"]).with_status(1);
    let lines = both.json_lines();
    let zone = &lines[0]["zones"][0];
    assert_eq!(json!([lines[0]["file"], zone["lines"], zone["valid"]]), json!(["card.jpg", SPECIMEN, true]));
    assert_eq!(lines[1], json!({"file": "blank.png", "zones": []}));
    assert!(both.stderr.contains("blank.png: No machine-readable zone"), "{both:?}");
    let lines = sandbox.run(&["mrz", "read", "absent.png", "card.jpg", "--json"]).with_status(2).json_lines();
    assert!(lines[0]["error"].is_string() && lines[1]["zones"][0]["valid"] == true, "{lines:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_run_without_barcodes_is_checked_by_its_zones_and_no_field_of_a_stranger_is_kept() {
    let sandbox = Sandbox::new();
    let badges = badges(&sandbox);
    scan(&sandbox, "all.png", &[&badges[2], &badges[0], &badges[1]], 2.0);
    let against = ["verify", "all.png", "--against", "badge.label", "--data", "holders.csv", "--json"];
    assert_eq!(summary(&sandbox.run(&against).with_status(0))["seen"], 3);

    scan(&sandbox, "some.png", &[&badges[0], &badges[3], &badges[2]], -88.0);
    let checked = sandbox.run(&["verify", "some.png", "--run", "1", "--json"]).with_status(1);
    let run = summary(&checked);
    assert_eq!(json!([run["seen"], run["missing"], run["foreign"].as_array().unwrap().len()]), json!([2, [2], 1]));
    let stored = fs::read_dir(sandbox.path("home")).unwrap().filter_map(|file| fs::read(file.unwrap().path()).ok());
    let kept = String::from_utf8_lossy(&stored.flatten().collect::<Vec<_>>()).into_owned() + &checked.stdout;
    assert!(kept.contains("\"some.png\"}") && !kept.contains("STRANGER") && !kept.contains("X99887766"));
}
