//! Edges that a flaw has led astray.
//!
//! Under blur, a light line just inside a bar looks much like a narrower bar. An edge that moves to suit it hides the
//! line, and the grade flatters. A bar that really is narrower leaves nothing unexplained once its edge has moved.

use crate::grade::plane::Plane;
use crate::grade::statistics::{mean, percentile};

/// In modules: with the blur, how far from an edge a flaw can pull it.
const PULL: f32 = 0.5;
/// What is unexplained beside an edge is a flaw from this many times what is usual, and from this pixel value.
const FLAW_FACTOR: f32 = 3.0;
const FAINTEST_FLAW: f32 = 0.02;
/// So many edges of the same kind on each side say where an edge belongs.
const PEERS: usize = 4;

/// Puts each edge that has a flaw beside it in step with its peers. They have all moved from where they were `drawn`,
/// and `misses` is the picture of their line less the model.
pub fn bring_back(edges: &mut [f32], drawn: &[f32], misses: &Plane, blur: f32) {
    let miss_near = |x: &f32| {
        let near = misses.across.within(x - PULL - blur..x + PULL + blur);
        mean(misses.values[near].iter().map(|miss| miss * miss)).unwrap_or(0.0).sqrt()
    };
    let unexplained: Vec<_> = edges.iter().map(miss_near).collect();
    let limit = (FLAW_FACTOR * percentile(unexplained.clone(), 0.5)).max(FAINTEST_FLAW);
    let moves: Vec<_> = edges.iter().zip(drawn).map(|(edge, drawn)| edge - drawn).collect();
    for (index, edge) in edges.iter_mut().enumerate() {
        let peers = index.checked_sub(2 * PEERS).unwrap_or(index % 2)..moves.len().min(index + 2 * PEERS + 1);
        let usual = percentile(moves[peers].iter().step_by(2).copied().collect(), 0.5);
        let excess = (unexplained[index] / limit).powi(4);
        *edge += (usual - moves[index]) * excess / (1.0 + excess);
    }
}
