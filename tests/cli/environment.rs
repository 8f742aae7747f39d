//! What the program finds when it starts: a display or none, a language, and files from an earlier version.

use std::fs;

use crate::designs::template;
use crate::pictures::pdf_text;
use crate::support::{Outcome, Sandbox, repository};

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_it_points_to_the_commands() {
    let sandbox = Sandbox::new();
    let ended = Outcome::of(sandbox.labelproof().env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY"));
    assert!(ended.status != 0 && ended.stderr.contains("--help"), "{ended:?}");
}

#[test]
fn messages_follow_the_systems_language() {
    let sandbox = Sandbox::new();
    let refused = Outcome::of(sandbox.labelproof().env("LC_ALL", "ru_RU.UTF-8").args(["check", "absent.label"]));
    assert!(refused.with_status(2).stderr.contains(|letter| ('а'..='я').contains(&letter)));
}

#[cfg(target_os = "linux")]
#[test]
fn a_profile_and_a_history_of_format_1_open_whole() {
    let sandbox = Sandbox::new();
    Outcome::of(sandbox.command("cp").arg("-r").arg(repository("tests/fixtures/v1/home")).arg("home")).with_status(0);
    let profile = sandbox.run(&["profile", "show", "Workshop", "--json"]).with_status(0).json_lines().remove(0);
    let saved = fs::read_to_string(repository("tests/fixtures/v1/profile.json")).unwrap();
    for (name, value) in serde_json::from_str::<serde_json::Map<_, _>>(&saved).unwrap() {
        assert_eq!(profile[&name], value, "{name}");
    }
    let check = sandbox.run(&["runs", "report", "1", "--json"]).with_status(1).json_lines().remove(0);
    assert_eq!(serde_json::json!([check["run"]["seen"], check["run"]["missing"]]), serde_json::json!([2, [2]]));
    sandbox.run(&["runs", "reprint", "1", "--failed", "-o", "a.pdf"]).with_status(0);
    assert!(pdf_text(&sandbox, "a.pdf").contains("00002"));
    sandbox.write("tag.label", template("asset-tag"));
    sandbox.run(&["export", "tag.label", "--rows", "3", "-o", "b.pdf"]).with_status(0);
    assert!(pdf_text(&sandbox, "b.pdf").contains("00004"), "the counter goes on");
}

#[cfg(target_os = "linux")]
#[test]
fn a_home_with_designs_of_format_2_opens_whole() {
    let sandbox = Sandbox::new();
    Outcome::of(sandbox.command("cp").arg("-r").arg(repository("tests/fixtures/v2/.")).arg(".")).with_status(0);
    let check = sandbox.run(&["runs", "report", "1", "--json"]).with_status(1).json_lines().remove(0);
    assert_eq!(serde_json::json!([check["run"]["seen"], check["run"]["missing"]]), serde_json::json!([1, [2, 3]]));
    sandbox.run(&["runs", "reprint", "2", "-o", "a.pdf"]).with_status(0);
    assert!(pdf_text(&sandbox, "a.pdf").contains("Ab3dE6gH9jK2m"));
    sandbox.write("item.label", template("marked-item"));
    let again = sandbox.run(&["export", "item.label", "--data", "codes.txt", "-o", "b.pdf"]).with_status(1);
    assert!((again.stdout + &again.stderr).contains("run 2"), "its marking code is still known as printed");
    // The answer is asked for only once the query is allowed, and before any connection.
    assert!(sandbox.run(&["check", "query.label"]).with_status(2).stderr.contains("needs an answer"));
}
