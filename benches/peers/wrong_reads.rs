//! What is read in pictures that invite a wrong read.

use crate::measure::{labelproof, program, python};

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers/wrong_reads.py");
    let seed = std::env::var("SEED").unwrap_or_else(|_| "1".to_owned());
    let arguments = [script, &labelproof(), ".", &seed];
    print!("{}", program(folder.path(), &python().to_string_lossy(), &arguments).printed);
}
