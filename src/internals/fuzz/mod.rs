//! What the fuzz targets run. Each takes any bytes, and panics only where labelproof is at fault.

mod codewords;
mod documents;
mod pictures;
#[cfg(test)]
mod tests;

use std::path::Path;

/// Takes any bytes.
type Target = fn(&[u8]);

const TARGETS: [(&str, Target); 7] = [
    ("codewords", codewords::decode),
    ("payloads", codewords::round_trip),
    ("pictures", pictures::read_and_grade),
    ("designs", documents::design),
    ("templates", documents::template),
    ("tables", documents::table),
    ("zones", documents::zone),
];

/// Runs one input through the target of that name.
pub fn run(target: &str, bytes: &[u8]) {
    let (_, run) = TARGETS.iter().find(|(name, _)| *name == target).expect("a target's name");
    run(bytes);
}

/// Deals an input out as choices. Past its end they are all zero.
struct Choices<'a>(&'a [u8]);

impl<'a> Choices<'a> {
    fn take(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(count.min(self.0.len()));
        self.0 = rest;
        taken
    }

    fn byte(&mut self) -> u8 {
        self.take(1).first().copied().unwrap_or(0)
    }

    fn flag(&mut self) -> bool {
        self.byte() % 2 == 1
    }

    fn below(&mut self, limit: usize) -> usize {
        usize::from(self.byte()) % limit
    }

    fn one_of<T: Copy, const N: usize>(&mut self, options: [T; N]) -> T {
        options[self.below(N)]
    }

    fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * f32::from(self.byte()) / 255.0
    }
}

/// Stands for the file in messages.
fn name() -> &'static Path {
    Path::new("input")
}
