//! Printers' passwords from a profile, the environment, and GNOME Keyring on a message bus of our own.

use std::fs::{self, File};
use std::path::Path;
use std::process::Stdio;

use super::delivery::printer_with_login;
use super::numbered_roll;
use crate::support::{Outcome, Sandbox, wait_until};
use crate::watch::floor::Watcher as Process;

const PRINT: [&str; 4] = ["print", "a.label", "--printer", "back office"];
/// It names no folder of services, so that nothing is started but what the test starts.
const BUS: &str = r#"<busconfig><type>session</type><listen>unix:path=SOCKET</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>"#;

/// With the profile `back office`, made while there is no keyring.
fn with_login(login: &str) -> (Sandbox, String) {
    let (sandbox, address) = (Sandbox::new(), printer_with_login());
    sandbox.write("a.label", numbered_roll(58.0, 40.0));
    let typed = address.replace("://", &format!("://{login}@"));
    let saved = sandbox.run(&["profile", "set", "back office", "--address", &typed]).with_status(0);
    assert_eq!(saved.stderr.contains("kept as plain text"), login.contains(':'), "{saved:?}");
    (sandbox, address)
}

/// Where the sandbox's programs look for it.
fn start_keyring(sandbox: &Sandbox) -> [Process; 2] {
    let socket = sandbox.path("no-keyring.sock");
    sandbox.write("bus.conf", BUS.replace("SOCKET", socket.to_str().unwrap()));
    let start = |program: &str, arguments: &[&str]| {
        let mut command = sandbox.command(program);
        ["HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"].iter().for_each(|name| _ = command.env(name, sandbox.path("")));
        command.env("DBUS_SYSTEM_BUS_ADDRESS", format!("unix:path={}", sandbox.path("no-system.sock").display()));
        command.env_remove("GNOME_KEYRING_CONTROL").args(arguments).stdout(Stdio::null()).stderr(Stdio::null());
        Process(command.stdin(File::open(sandbox.write("key", "to the keyring")).unwrap()).spawn().unwrap())
    };
    let bus = start("dbus-daemon", &["--config-file=bus.conf", "--nofork"]);
    wait_until(|| socket.exists());
    [start("gnome-keyring-daemon", &["--foreground", "--unlock", "--components=secrets"]), bus]
}

fn holds_the_password(path: &Path) -> bool {
    match fs::read_dir(path) {
        Ok(mut files) => files.any(|file| holds_the_password(&file.unwrap().path())),
        Err(_) => String::from_utf8_lossy(&fs::read(path).unwrap()).contains("sesame"),
    }
}

#[test]
fn a_plain_password_prints_until_it_is_moved_and_then_comes_from_the_keyring() {
    let (sandbox, address) = with_login("Aladdin:open%20sesame");
    sandbox.run(&["profile", "move-passwords"]).with_status(3);
    sandbox.run(&PRINT).with_status(0);

    let _keyring = start_keyring(&sandbox);
    wait_until(|| sandbox.run(&["profile", "move-passwords"]).status == 0);
    sandbox.run(&PRINT).with_status(0);
    assert!(!holds_the_password(&sandbox.path("home")));

    let wrong = File::open(sandbox.write("typed", "wrong\r\n")).unwrap();
    Outcome::of(sandbox.labelproof().args(["profile", "password", "back office"]).stdin(wrong)).with_status(0);
    assert!(sandbox.run(&PRINT).with_status(3).stderr.contains("did not accept"));
    let typed = address.replace("://", "://Aladdin:open sesame@");
    sandbox.run(&["profile", "set", "back office", "--address", &typed]).with_status(0);
    sandbox.run(&PRINT).with_status(0);
    assert!(!holds_the_password(&sandbox.path("home")));

    sandbox.run(&["profile", "remove", "back office"]).with_status(0);
    let forgotten = sandbox.run(&["print", "a.label", "--printer", &address.replace("://", "://Aladdin@")]);
    assert!(forgotten.with_status(3).stderr.contains("The keyring has none"));
}

#[test]
fn a_password_comes_from_the_printers_own_variable_before_the_common_one() {
    const COMMON: &str = "LABELPROOF_PRINTER_PASSWORD";
    const OWN: &str = "LABELPROOF_PRINTER_PASSWORD_BACK_OFFICE";
    let (sandbox, _) = with_login("Aladdin");
    assert!(sandbox.run(&PRINT).with_status(3).stderr.contains(OWN));
    for variables in [&[(COMMON, "open sesame")][..], &[(COMMON, "another"), (OWN, "open sesame")]] {
        Outcome::of(sandbox.labelproof().args(PRINT).envs(variables.iter().copied())).with_status(0);
    }
    assert!(!holds_the_password(&sandbox.path("home")));
}
