//! 10,000 part labels as PDF417, against `zint --batch --dump`.
//!
//! Both read the same file and write every row's modules to a file, in the same form and at the same shape.

use std::fs;
use std::path::Path;

use labelproof::internals::encode::dump;

use crate::measure::{best_of, cpu_seconds, program};

const LABELS: usize = 10_000;
const COLUMNS: usize = 6;
const LEVEL: usize = 2;
const REPEATS: usize = 7;

const LATIN: [&str; 5] = ["Hex bolt", "Flat washer, zinc", "Socket head cap screw", "Nylon lock nut", "Spring pin"];
const CYRILLIC: [&str; 5] = ["Болт", "Шайба плоская", "Винт с потайной головкой", "Гайка самоконтрящаяся", "Штифт"];

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    println!("{LABELS} labels, {COLUMNS} columns, level {LEVEL}; CPU seconds, best of {REPEATS}");
    compare(folder.path(), "Latin names", &LATIN, &[]);
    compare(folder.path(), "Cyrillic names", &CYRILLIC, &["--eci=26"]);
}

fn compare(folder: &Path, title: &str, names: &[&str], zint_flags: &[&str]) {
    let mut random = fastrand::Rng::with_seed(1);
    let label = |part: usize| {
        let (name, thread, length) = (names[random.usize(..names.len())], random.u8(2..20), random.u8(6..120));
        format!("PN-{part:06};{name} M{thread}x{length};L{}-{:02}\n", random.u16(2400..2700), random.u8(1..40))
    };
    let (input, ours, theirs) = (folder.join("labels.txt"), folder.join("ours.txt"), folder.join("zint.txt"));
    fs::write(&input, (0..LABELS).map(label).collect::<String>()).unwrap();

    let encode = || fs::write(&ours, dump(&fs::read_to_string(&input).unwrap(), COLUMNS, LEVEL).unwrap()).unwrap();
    let our_seconds = best_of(REPEATS, || cpu_seconds(encode));
    // Zint dumps to standard output only. The shell hands its process over to it.
    // In a batch it warns of the height of most labels, which a terminal would make costly.
    let shape = format!("--cols={COLUMNS} --secure={LEVEL} {}", zint_flags.join(" "));
    let command = format!("exec zint --barcode=PDF417 {shape} --batch --dump --input=labels.txt >zint.txt 2>/dev/null");
    let zint_seconds = best_of(REPEATS, || program(folder, "sh", &["-c", &command]).cpu_seconds);

    let [ours, theirs] = [ours, theirs].map(|path| fs::read_to_string(path).unwrap());
    assert_eq!(ours.find('\n'), theirs.find('\n'), "the rows differ in width, so the work is not the same");
    println!(
        "{title}: labelproof {our_seconds:.3}, zint {zint_seconds:.3}, ratio {:.2}; rows written: {} and {}",
        our_seconds / zint_seconds,
        ours.lines().count(),
        theirs.lines().count()
    );
}
