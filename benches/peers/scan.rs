//! Reading a 1280 x 720 frame against zxing-cpp, and a frame of ten times the pixels against the first.

use labelproof::internals::scan::OpenPicture;

use crate::frames::{CODE39, PDF417, frame, zxing_seconds};
use crate::measure::{best_of, cpu_seconds};

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    for symbol in [Some(PDF417), Some(CODE39), None] {
        let symbols = usize::from(symbol.is_some());
        let time = |size| {
            let path = frame(folder.path(), symbol, size);
            let mut frame = OpenPicture::open(&path).unwrap();
            assert_eq!(frame.read(), symbols);
            (best_of(20, || cpu_seconds(|| frame.read())) * 1e3, path)
        };
        let ((large, _), (ours, path)) = (time((4048, 2277)), time((1280, 720)));
        let (name, theirs) = (symbol.map_or("empty", |(kind, _)| kind), zxing_seconds(&path, symbols) * 1e3);
        println!("{name}: {ours:.1} ms, zxing-cpp {theirs:.1} ms; ratio {:.2}", ours / theirs);
        println!("  ten times the pixels: {:.1} times as long", large / ours);
    }
}
