//! Hostile files and a failing system end in a clear message, and lose nothing.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use crate::designs::{template, with_parts};
use crate::pictures::pdf_text;
use crate::support::{Outcome, Sandbox, wait_until};

/// Runs the program after a shell command that sets a limit.
fn limited(sandbox: &Sandbox, limit: &str, arguments: &[&str]) -> Outcome {
    let script = format!("{limit}; exec \"$0\" \"$@\"");
    Outcome::of(sandbox.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_labelproof")]).args(arguments))
}

/// The message of a refusal that took less than 2 GB.
#[track_caller]
fn refusal(sandbox: &Sandbox, arguments: &[&str]) -> String {
    limited(sandbox, "ulimit -v 2000000", arguments).with_status(2).stderr
}

#[cfg(target_os = "linux")]
#[test]
fn a_forged_image_header_is_refused_by_its_size() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pgm", "P5\n60000 60000\n255\n\0\0\0");
    for command in ["decode", "verify"] {
        let message = refusal(&sandbox, &[command, "a.pgm"]);
        assert!(message.contains("megapixels"), "{message}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_design_that_is_cut_anywhere_is_refused() {
    let (sandbox, whole) = (with_parts(1), template("parts-a4"));
    for length in (0..whole.len() - 2).step_by(97) {
        sandbox.write("cut.label", &whole.as_bytes()[..length]);
        assert!(refusal(&sandbox, &["check", "cut.label"]).contains("cut.label"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_design_nested_without_end_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", format!("version = 1\na = {}\n[end]\n", "[".repeat(1_000_000)));
    assert!(refusal(&sandbox, &["check", "a.label"]).contains("a.label"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_cell_of_50_megabytes_is_refused() {
    let sandbox = with_parts(0);
    sandbox.write("parts.csv", format!("part,name,lot\nA,{},C\n", "x".repeat(50_000_000)));
    let message = refusal(&sandbox, &["check", "parts.label"]);
    assert!(message.contains("cell") && message.len() < 1000, "{message}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_zip_bomb_named_as_a_workbook_is_refused() {
    let sandbox = with_parts(0);
    let mut bomb = zip::ZipWriter::new(fs::File::create(sandbox.path("a.xlsx")).unwrap());
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    let relation = |kind| format!("<Relationship Id='{kind}' Type='http://x/{kind}' Target='{kind}.xml'/>");
    let relations = format!("<Relationships>{}{}</Relationships>", relation("worksheet"), relation("sharedStrings"));
    for (name, content) in [
        ("xl/workbook.xml", "<workbook xmlns:r='r'><sheets><sheet name='A' r:id='worksheet'/></sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", &relations),
        ("xl/worksheet.xml", "<worksheet><sheetData/></worksheet>"),
    ] {
        bomb.start_file(name, options).unwrap();
        bomb.write_all(content.as_bytes()).unwrap();
    }
    bomb.start_file("xl/sharedStrings.xml", options).unwrap();
    let megabyte = vec![b' '; 1 << 20];
    (0..2100).for_each(|_| bomb.write_all(&megabyte).unwrap());
    bomb.finish().unwrap();
    let message = refusal(&sandbox, &["check", "parts.label", "--data", "a.xlsx"]);
    assert!(message.contains("MB"), "{message}");
}

#[cfg(target_os = "linux")]
#[test]
fn an_absurd_resolution_is_refused_with_the_limit() {
    let message = refusal(&with_parts(1), &["export", "parts.label", "--dpi", "900000", "-o", "a.png"]);
    assert!(message.replace(',', "").contains("2400"), "{message}");
}

#[test]
fn control_characters_in_a_symbol_do_not_reach_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("data", "a\x1b]0;title\x07\x1b[2J\rb");
    sandbox.run(&["encode", "pdf417", "--input", "data", "-o", "a.png"]).with_status(0);
    for command in ["decode", "verify"] {
        let shown = sandbox.run(&[command, "a.png"]).with_status(0).stdout;
        assert!(shown.contains("title") && !shown.contains(['\x1b', '\x07', '\r']), "{shown:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let ended = Outcome::of(Sandbox::new().labelproof().args(["encode", "pdf417", "A", "--json"]).stdout(writer));
    assert!(matches!(ended.status, 0 | 3) && !ended.stderr.contains("panic"), "{ended:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_leaves_the_earlier_file_and_the_history_whole() {
    let sandbox = with_parts(48);
    sandbox.run(&["export", "parts.label", "--record", "--rows", "1", "-o", "a.pdf"]).with_status(0);
    let (earlier, files) = (fs::read(sandbox.path("a.pdf")).unwrap(), sandbox.path("").read_dir().unwrap().count());
    for flags in [&[][..], &["--record"]] {
        let arguments = [&["export", "parts.label", "-o", "a.pdf"], flags].concat();
        let failed = limited(&sandbox, "trap '' XFSZ; ulimit -f 4", &arguments).with_status(3);
        assert!(!failed.stderr.is_empty());
        assert_eq!(fs::read(sandbox.path("a.pdf")).unwrap(), earlier);
        assert_eq!(sandbox.path("").read_dir().unwrap().count(), files);
    }
    sandbox.run(&["runs", "reprint", "1", "-o", "again.pdf"]).with_status(0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_that_cannot_be_written_is_named() {
    // Not even root can make a file there.
    let failed = with_parts(1).run(&["export", "parts.label", "-o", "/proc/a.pdf"]);
    assert!(matches!(failed.status, 2 | 3) && failed.stderr.contains("/proc"), "{failed:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_kill_while_writing_leaves_the_earlier_file() {
    let sandbox = with_parts(15_000);
    sandbox.run(&["export", "parts.label", "--rows", "1", "-o", "a.pdf"]).with_status(0);
    let files = || sandbox.path("").read_dir().unwrap().count();
    let (earlier, before) = (fs::read(sandbox.path("a.pdf")).unwrap(), files());
    let mut export =
        sandbox.labelproof().args(["export", "parts.label", "-o", "a.pdf"]).stderr(Stdio::null()).spawn().unwrap();
    wait_until(|| files() > before || export.try_wait().unwrap().is_some());
    export.kill().and_then(|()| export.wait()).unwrap();
    let is_whole = || pdf_text(&sandbox, "a.pdf").matches("PN-").count() == 15_000;
    assert!(fs::read(sandbox.path("a.pdf")).unwrap() == earlier || is_whole());
}
