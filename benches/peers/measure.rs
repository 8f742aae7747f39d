//! CPU time and peak memory, of other programs and of this one.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};

use cpu_time::ProcessTime;

pub const LABELPROOF: &str = env!("CARGO_BIN_EXE_labelproof");

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub cpu_seconds: f64,
    pub peak_megabytes: f64,
}

/// Runs a program to its end in `folder`, which also serves as labelproof's home. Panics unless it succeeds.
pub fn program(folder: &Path, program: &str, arguments: &[impl AsRef<OsStr>]) -> Cost {
    use wait4::Wait4;
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).env("LABELPROOF_HOME", folder.join("home")).stdout(Stdio::null());
    command.env("CUPS_SERVER", folder.join("no-cups.sock"));
    let used = command.spawn().and_then(|mut child| child.wait4()).unwrap_or_else(|error| panic!("{program}: {error}"));
    assert!(used.status.success(), "{command:?} ended with {}", used.status);
    Cost {
        cpu_seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        peak_megabytes: used.rusage.maxrss as f64 / 1e6,
    }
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
