//! CPU time and peak memory, of other programs and of this one.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use cpu_time::ProcessTime;

/// The program to measure. `LABELPROOF` names another build, such as that of an earlier release.
pub fn labelproof() -> String {
    std::env::var("LABELPROOF").unwrap_or_else(|_| env!("CARGO_BIN_EXE_labelproof").to_owned())
}

pub fn python() -> OsString {
    std::env::var_os("PEER_PYTHON").expect("scripts/bench installs zxing-cpp and sets PEER_PYTHON")
}

#[derive(Clone, Debug)]
pub struct Cost {
    pub cpu_seconds: f64,
    pub peak_megabytes: f64,
    pub printed: String,
}

/// Runs a program to its end in `folder`, which also serves as labelproof's home. Panics unless it succeeds,
/// or is `labelproof decode` and finds no symbol.
pub fn program(folder: &Path, program: &str, arguments: &[impl AsRef<OsStr>]) -> Cost {
    use wait4::Wait4;
    let (mut command, printed) = (Command::new(program), folder.join("printed.txt"));
    command.args(arguments).current_dir(folder).env("LABELPROOF_HOME", folder.join("home"));
    command.stdout(File::create(&printed).unwrap()).stderr(File::create(folder.join("messages.txt")).unwrap());
    command.env("CUPS_SERVER", folder.join("no-cups.sock"));
    let used = command.spawn().and_then(|mut child| child.wait4()).unwrap_or_else(|error| panic!("{program}: {error}"));
    let read_nothing = used.status.code() == Some(1) && arguments[0].as_ref() == "decode";
    let messages = || fs::read_to_string(folder.join("messages.txt")).unwrap_or_default();
    assert!(used.status.success() || read_nothing, "{command:?} ended with {}: {}", used.status, messages());
    Cost {
        cpu_seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        peak_megabytes: used.rusage.maxrss as f64 / 1e6,
        printed: fs::read_to_string(printed).unwrap_or_default(),
    }
}

/// Runs one of the Python programs beside this file on labelproof, with the seed in `SEED`.
pub fn trial(script: &str, arguments: &[&str]) {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peers").join(script);
    let (script, ours, seed) = (script.to_string_lossy(), labelproof(), std::env::var("SEED"));
    let arguments = [&["-B", &script, &ours], arguments, &[seed.as_deref().unwrap_or("1")]].concat();
    print!("{}", program(tempfile::tempdir().unwrap().path(), &python().to_string_lossy(), &arguments).printed);
}

/// The CPU seconds that all threads of this process spend on `work`.
pub fn cpu_seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = ProcessTime::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// The least of several measurements, which is the one least disturbed.
pub fn best_of(count: usize, measure: impl FnMut() -> f64) -> f64 {
    std::iter::repeat_with(measure).take(count).fold(f64::INFINITY, f64::min)
}
