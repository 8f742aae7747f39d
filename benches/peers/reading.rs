//! How many symbols are read in simulated webcam frames and in real photos, and how fast, against zxing-cpp.
//!
//! Both readers get the same grey pixels and look for one family. Our time is that of the whole process.

use std::path::{Path, PathBuf};
use std::process::Command;

use image::GrayImage;
use serde_json::Value;

use crate::measure::{best_of, labelproof, program};
use crate::webcam::{Trouble, photograph};

const FRAMES_IN_A_SET: usize = 20;
/// Set, family, the data of each symbol in hexadecimal, who labelled it, and the photo's address.
const PHOTOS: &str = include_str!("photos.tsv");

/// Prints the CPU seconds of the best of three passes, and then each picture's symbols.
const ZXING: &str = "
import sys, time, numpy, PIL.Image, zxingcpp
family = {'pdf417': zxingcpp.PDF417, 'code39': zxingcpp.Code39Std}[sys.argv[1]]
pictures = [numpy.array(PIL.Image.open(path)) for path in sys.argv[2:]]
def symbols_in(picture):
    try:
        return zxingcpp.read_barcodes(picture, formats=family)
    except ValueError:  # raised on some misread row indicators
        return []
def timed():
    start = time.process_time()
    read = [symbols_in(picture) for picture in pictures]
    return time.process_time() - start, read
seconds, read = min((timed() for _ in range(3)), key=lambda run: run[0])
print(seconds, *(' '.join(symbol.bytes.hex() for symbol in symbols) for symbols in read), sep='\\n')
";

/// A picture, and the data of each of its symbols in hexadecimal.
type Sample = (GrayImage, Vec<String>);

#[derive(Clone, Copy, Default)]
struct Score {
    read: usize,
    wrong: usize,
    seconds: f64,
}

/// `SEED` chooses other frames.
pub fn frames() {
    let folder = tempfile::tempdir().unwrap();
    let mut random = fastrand::Rng::with_seed(std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED")));
    let mut table = Table::new();
    for family in ["pdf417", "code39"] {
        for trouble in Trouble::ALL {
            let sample = |_| {
                let part = format!("PN-{:06}", random.u32(..1_000_000));
                let data = if family == "code39" { part } else { format!("{part};Hex bolt M{}", random.u8(2..20)) };
                let frame = photograph(folder.path(), Some((&family.to_uppercase(), &data)), trouble, &mut random);
                (frame, vec![data.bytes().map(|byte| format!("{byte:02x}")).collect()])
            };
            table.add(&format!("{trouble:?}"), family, &(0..FRAMES_IN_A_SET).map(sample).collect::<Vec<_>>());
        }
        let empty = |_| (photograph(folder.path(), None, Trouble::Plain, &mut random), Vec::new());
        table.add("No symbol", family, &(0..FRAMES_IN_A_SET).map(empty).collect::<Vec<_>>());
    }
    table.end();
}

/// The photos are other people's. scripts/bench fetches them into target/photos, each named after its line of the list.
pub fn photos() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/photos");
    let lines: Vec<(usize, Vec<&str>)> = (1..).zip(PHOTOS.lines().map(|line| line.split('\t').collect())).collect();
    let sample = |(number, fields): &(usize, Vec<&str>)| {
        let bytes = std::fs::read(folder.join(number.to_string())).expect("`scripts/bench photos` fetches the photos");
        (image::load_from_memory(&bytes).unwrap().into_luma8(), fields[2].split(' ').map(str::to_owned).collect())
    };
    let mut table = Table::new();
    for set in lines.chunk_by(|a, b| a.1[0] == b.1[0]) {
        table.add(set[0].1[0], set[0].1[1], &set.iter().map(sample).collect::<Vec<_>>());
    }
    table.end();
}

struct Table {
    symbols: usize,
    /// Ours, and zxing-cpp's.
    totals: [Score; 2],
}

impl Table {
    fn new() -> Self {
        println!("{:24} symbols | read wrong     ms | zxing-cpp: the same", "");
        Self { symbols: 0, totals: Default::default() }
    }

    fn add(&mut self, name: &str, family: &str, samples: &[Sample]) {
        let folder = tempfile::tempdir().unwrap();
        let files: Vec<_> = (0..samples.len()).map(|index| folder.path().join(format!("{index}.pgm"))).collect();
        // The image crate would write PAM, which Pillow does not read.
        for (file, (picture, _)) in files.iter().zip(samples) {
            let head = format!("P5 {} {} 255\n", picture.width(), picture.height());
            std::fs::write(file, [head.as_bytes(), picture.as_raw()].concat()).unwrap();
        }
        let symbols: usize = samples.iter().map(|(_, data)| data.len()).sum();
        print!("{:24} {symbols:7}", format!("{family} {name}"));
        self.symbols += symbols;
        for (total, (found, seconds)) in self.totals.iter_mut().zip([ours(family, &files), theirs(family, &files)]) {
            let Score { read, wrong, seconds } = score(samples, found, seconds);
            print!(" | {read:4} {wrong:5} {:6.1}", 1e3 * seconds / samples.len() as f64);
            (total.read, total.wrong) = (total.read + read, total.wrong + wrong);
        }
        println!();
    }

    fn end(self) {
        let [ours, theirs] = self.totals.map(|total| format!("{:4} {:5} {:6}", total.read, total.wrong, ""));
        println!("{:24} {:7} | {ours} | {theirs}", "All", self.symbols);
    }
}

fn score(samples: &[Sample], found: Vec<Vec<String>>, seconds: f64) -> Score {
    assert_eq!(samples.len(), found.len());
    let mut score = Score { seconds, ..Score::default() };
    for ((_, expected), found) in samples.iter().zip(found) {
        let mut unread = expected.clone();
        for data in found {
            match unread.iter().position(|due| *due == data) {
                Some(index) => drop(unread.swap_remove(index)),
                None => score.wrong += usize::from(!expected.contains(&data)),
            }
        }
        score.read += expected.len() - unread.len();
    }
    score
}

fn ours(family: &str, files: &[PathBuf]) -> (Vec<Vec<String>>, f64) {
    let (folder, binary) = (files[0].parent().unwrap(), labelproof());
    let mut arguments = ["decode", "--json", "--only", family].map(PathBuf::from).to_vec();
    arguments.extend_from_slice(files);
    let mut printed = String::new();
    let seconds = best_of(3, || {
        let cost = program(folder, &binary, &arguments);
        printed = cost.printed;
        cost.cpu_seconds
    });
    let data = |line: &str| {
        let line: Value = serde_json::from_str(line).unwrap();
        line["symbols"].as_array().unwrap().iter().map(|symbol| symbol["bytes_hex"].as_str().unwrap().into()).collect()
    };
    (printed.lines().map(data).collect(), seconds)
}

fn theirs(family: &str, files: &[PathBuf]) -> (Vec<Vec<String>>, f64) {
    let output = Command::new(crate::measure::python()).args(["-c", ZXING, family]).args(files).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    let mut lines = printed.lines();
    let seconds = lines.next().unwrap().parse().unwrap();
    (lines.map(|line| line.split_whitespace().map(str::to_owned).collect()).collect(), seconds)
}
