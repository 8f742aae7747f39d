//! A scratch folder in which the program runs with its own settings and history.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;

pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    /// Any program, set to run here in English and away from the user's own data, passwords and printers.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("LABELPROOF_HOME", self.path("home"));
        command.env("LC_ALL", "C.UTF-8").env_remove("LANGUAGE").env("CUPS_SERVER", self.path("no-cups.sock"));
        command.env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", self.path("no-keyring.sock").display()));
        command.env_remove("LABELPROOF_DATABASE").env_remove("PGPASSWORD");
        command
    }

    pub fn labelproof(&self) -> Command {
        self.command(env!("CARGO_BIN_EXE_labelproof"))
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(self.labelproof().args(arguments))
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}; scripts/test installs it"));
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    #[track_caller]
    pub fn with_status(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A path in this repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A Python that has the independent programs `mrz` and zxing-cpp.
pub fn python() -> PathBuf {
    std::env::var_os("PEER_PYTHON").map_or_else(|| repository("target/peers/bin/python"), PathBuf::from)
}

/// The text of each symbol in a line of `decode --json`.
pub fn texts_read(line: &Value) -> Vec<String> {
    line["symbols"].as_array().unwrap().iter().map(|symbol| symbol["text"].as_str().unwrap().to_owned()).collect()
}

/// Gives up after two minutes, so that a fault fails the test and does not hang it.
#[track_caller]
pub fn wait_until(mut has_happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < Duration::from_secs(120), "it never happened");
        std::thread::sleep(Duration::from_millis(2));
    }
}
