//! Job files that are slow to come, faulty, or name what they must not.

use std::fs::{self, File};
use std::io::Write;
use std::time::{Duration, SystemTime};

use serde_json::json;

use super::floor::{Floor, job};
use super::{floor, once};

fn message(floor: &Floor, name: &str) -> String {
    let result = floor.result(&format!("failed/{name}"));
    assert_eq!(result["state"], "failed", "{result}");
    result["message"].as_str().unwrap().to_owned()
}

#[test]
fn a_file_waits_while_it_grows_and_fails_once_it_stays_cut() {
    let (floor, printer) = floor();
    let (text, mut slow) = (job("zebra", "slow"), File::create(floor.path("slow.json")).unwrap());
    floor.write("cut.json", &text[..30]);
    floor.write("old.json", "");
    let yesterday = SystemTime::now() - Duration::from_secs(86_400);
    File::options().write(true).open(floor.path("old.json")).unwrap().set_modified(yesterday).unwrap();
    once(&floor, 1);
    assert!(message(&floor, "old.json").contains("is empty"));
    assert_eq!(floor.jobs_in(""), ["cut.json", "slow.json"]);

    // Each pause lasts until the watcher has shown, by printing another job, that it has seen the file.
    let watcher = floor.watch(0, &[]);
    for (part, bytes) in text.as_bytes().chunks(30).enumerate() {
        floor.write(&format!("{part}.json"), job("zebra", part));
        floor.result(&format!("done/{part}.json"));
        slow.write_all(bytes).unwrap();
    }
    floor.result("done/slow.json");
    assert_eq!(printer.labels().pop(), floor.labels(["slow"]).pop());
    drop(watcher);
    let _watcher = floor.watch(0, &["--longest-pause", "1"]);
    assert!(message(&floor, "cut.json").contains("ends in the middle"));
}

#[test]
fn a_job_from_powershell_prints_its_rows_answers_and_copies() {
    let (floor, printer) = floor();
    let design = fs::read_to_string(floor.path("a.label")).unwrap().replace("{id}", "{lot}{id}");
    fs::create_dir(floor.path("designs")).unwrap();
    floor.write("designs/b.label", design.replace("[[object]]", "[[prompt]]\nname = \"lot\"\n[[object]]"));
    let text = "\u{feff}{\r\n \"Design\": \".\\\\designs\\\\b.label\", \"Printer\": \"zebra\", \"Copies\": \"2\",\r\n \
        \"Set\": {\"Lot\": 7}, \"Rows\": {\"ID\": 9007199254740993, \"note\": null}\r\n}\r\n";
    floor.write("ORDER.JSON", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    floor.write("next.json.tmp", job("zebra", 1));
    once(&floor, 0);
    assert_eq!(floor.result("done/ORDER.JSON")["labels"], 2);
    assert_eq!(printer.labels().concat().replace("^PQ2", "^PQ1"), floor.labels(["79007199254740993"]).concat());
}

#[test]
fn a_faulty_job_fails_with_its_findings_and_no_text_of_it_steers_the_log() {
    let (floor, printer) = floor();
    floor.write("column.json", job("zebra", 1).replace("\"id\"", "\"ident\""));
    floor.write("key\u{202e}.json", job("zebra", 1).replace("rows", "rws\\u001b[2J\\nforged"));
    floor.write("answer.json", job("zebra", 1).replacen('{', r#"{"set": {"lot": 1}, "#, 1));
    once(&floor, 1);
    assert_eq!(floor.result("failed/column.json")["findings"][0]["fault"], "missing_column");
    assert!(message(&floor, "key\u{202e}.json").contains("no key “rws<ESC>[2J<LF>forged”"));
    assert!(message(&floor, "answer.json").contains("no question named “lot”"));
    assert!(!floor.log().contains(['\x1b', '\u{202e}']) && !floor.log().contains("\nforged"), "{}", floor.log());
    assert_eq!(printer.labels(), [""; 0]);
}

#[test]
fn a_job_names_no_printer_but_a_profile_or_a_queue() {
    let (floor, printer) = floor();
    floor.add_profile(0, "screen", "viewer");
    let address = printer.address();
    let cases = [
        (&*address, "cannot give an address"),
        (&address.replace("socket://", "ipp://shop:sesame@"), "cannot give an address"),
        ("viewer", "PDF viewer"),
        ("screen", "PDF viewer"),
        ("out.pdf", if cfg!(windows) { "has neither a profile" } else { "has no profile" }),
    ];
    (0..).zip(cases).for_each(|(at, (name, _))| floor.write(&format!("{at}.json"), job(name, 1)));
    once(&floor, 1);
    for (at, (name, said)) in (0..).zip(cases) {
        let message = message(&floor, &format!("{at}.json"));
        assert!(message.contains(said) && !message.contains("sesame"), "{name}: {message}");
    }
    assert!(printer.labels().is_empty() && !floor.log().contains("sesame"));
}

#[cfg(unix)]
#[test]
fn a_job_reaches_no_file_outside_the_folder() {
    use std::os::unix::fs::symlink;

    let (floor, printer) = floor();
    let design = fs::read_to_string(floor.path("a.label")).unwrap();
    let linked = |path: &str| design.replace("[[object]]", &format!("[table]\npath = {path:?}\n[[object]]"));
    let query = "[query]\ndatabase = \"../home-0/runs.sqlite\"\nsql = \"SELECT id FROM runs\"\n[[object]]";
    let picture = design.replace("[object.text]\ncontent = \"{id}\"\npoints = 8.0", "[object.picture]\nfield = \"id\"");
    fs::create_dir(floor.path("designs")).unwrap();
    for (name, content) in [
        ("../a.label", design.clone()),
        ("../rows.csv", "id\noutside\n".to_owned()),
        ("../job.json", job("zebra", 1)),
        ("rows.csv", "id\ninside\n".to_owned()),
        ("designs/inside.label", linked("../rows.csv")),
        ("table.label", linked("../rows.csv")),
        ("query.label", design.replace("[[object]]", query)),
        ("picture.label", picture),
    ] {
        floor.write(name, content);
    }
    image::GrayImage::new(8, 8).save(floor.path("../outside.png")).unwrap();
    symlink("../a.label", floor.path("link.label")).unwrap();
    symlink("..", floor.path("up")).unwrap();
    symlink("../job.json", floor.path("link.json")).unwrap();
    let absolute = floor.path("../a.label").canonicalize().unwrap().display().to_string();
    let designs =
        ["../a.label", "..\\a.label", &absolute, "link.label", "up/a.label", "table.label", "query.label", "designs"];
    let bare = |design: &str| json!({ "design": design, "printer": "zebra" }).to_string();
    (0..).zip(designs).for_each(|(at, design)| floor.write(&format!("{at}.json"), bare(design)));
    floor.write("picture.json", job("zebra", "../outside.png").replace("a.label", "picture.label"));
    floor.write("inside.json", bare("designs/inside.label"));
    once(&floor, 1);
    for name in (0..designs.len()).map(|at| format!("{at}.json")).chain(["picture.json".to_owned()]) {
        assert!(message(&floor, &name).contains("not a file below the watched folder"), "{}", message(&floor, &name));
    }
    assert!(message(&floor, "link.json").contains("is a link"));
    assert_eq!(printer.labels(), floor.labels(["inside"]));
}
