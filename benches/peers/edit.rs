//! From a key to the preview's pixels, on a 100 x 150 mm label of 50 objects shown 900 pixels high.

use std::fs;
use std::time::Instant;

use labelproof::internals::edit::Desk;

const FRAME_MS: f64 = 16.0;
const STOCK: &str = "version = 1\n[stock]\nkind = 'roll'\npage = { width = 100.0, height = 150.0 }
label = { width = 100.0, height = 150.0 }\ncolumns = 1\nrows = 1\nleft = 0.0\ntop = 0.0
pitch_across = 100.0\npitch_down = 150.0\n";

fn object(index: usize) -> String {
    let symbol = |symbology| {
        format!("[object.symbol]\ncontent = 'A{index}'\n[object.symbol.options]\nsymbology = '{symbology}'")
    };
    let kind = match index % 5 {
        0 | 1 => format!("[object.text]\ncontent = 'Шайба, bolt {index}'\npoints = 9.0\nshrink = true"),
        2 => symbol("pdf417"),
        3 => symbol("code39"),
        _ => "[object.box]\nthickness = 0.3\ncorner = 1.0".to_owned(),
    };
    let (x, y) = (2.0 + 32.0 * (index % 3) as f64, 2.0 + 8.6 * (index / 3) as f64);
    format!("[[object]]\nid = {}\nx = {x:?}\ny = {y:?}\nwidth = 31.0\nheight = 8.0\n{kind}\n", index + 1)
}

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.label");
    fs::write(&path, format!("{STOCK}{}[end]\n", (0..50).map(object).collect::<String>())).unwrap();
    let mut desk = Desk::open(&path).unwrap();
    let mut time = |key| {
        let start = Instant::now();
        std::hint::black_box(desk.type_into_text(key, 6.0));
        start.elapsed().as_secs_f64() * 1e3
    };
    time(' ');
    let mut times: Vec<_> = ('a'..='z').map(time).collect();
    times.sort_by(f64::total_cmp);
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    println!("an edit: median {median:.1} ms, slowest {slowest:.1} ms; {:.2} of a frame at 60 Hz", median / FRAME_MS);
}
