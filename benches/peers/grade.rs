//! Reading and grading a 1280 x 720 frame, against zxing-cpp's time just to read it.

use labelproof::internals::scan::OpenPicture;

use crate::frames::{CODE39, PDF417, frame, zxing_seconds};
use crate::measure::{best_of, cpu_seconds};

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    for symbol in [PDF417, CODE39] {
        let path = frame(folder.path(), Some(symbol), (1280, 720));
        let mut frame = OpenPicture::open(&path).unwrap();
        assert_eq!(frame.grade(), 1);
        let (ours, theirs) = (best_of(20, || cpu_seconds(|| frame.grade())), zxing_seconds(&path, 1));
        println!("{}: {:.1} ms, zxing-cpp {:.1} ms; ratio {:.2}", symbol.0, ours * 1e3, theirs * 1e3, ours / theirs);
    }
}
