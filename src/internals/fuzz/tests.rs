//! Replays the inputs kept in fuzz/inputs, and seeded mutations of them.

use std::fs;
use std::path::{Path, PathBuf};

use super::TARGETS;
use crate::failure::contain_panic;

fn inputs(target: &str) -> Vec<(PathBuf, Vec<u8>)> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut folders = vec![repository.join("fuzz/inputs").join(target)];
    folders.extend((target == "designs").then(|| repository.join("assets/templates")));
    let entries = folders.iter().flat_map(|folder| fs::read_dir(folder).into_iter().flatten());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

fn mutated(bytes: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.usize(1..4) {
        let (at, from) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
        match random.u8(..4) {
            0 => bytes[at] = random.u8(..),
            1 => bytes[at] = bytes[from],
            2 if bytes.len() > 1 => drop(bytes.remove(at)),
            _ => bytes.insert(at, bytes[from]),
        }
    }
    bytes
}

#[test]
fn kept_inputs_and_their_mutations_meet_no_fault() {
    let mut random = fastrand::Rng::with_seed(1);
    for (target, run) in TARGETS {
        let inputs = inputs(target);
        assert!(!inputs.is_empty(), "{target} has no inputs");
        let mutations = if target == "pictures" { 60 } else { 600 } / inputs.len();
        for (path, original) in inputs {
            let variants: Vec<_> = (0..mutations).map(|_| mutated(&original, &mut random)).collect();
            for bytes in [original].into_iter().chain(variants) {
                let outcome = contain_panic(|| {
                    run(&bytes);
                    Ok(())
                });
                assert_eq!(outcome, Ok(()), "{} as \"{}\"", path.display(), bytes.escape_ascii());
            }
        }
    }
}
