//! Putting floats in order quickly, for the readers' inner loops.

/// Unlike `max`, one instruction.
#[inline(always)]
pub fn higher(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub fn lower(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Without branches, which would be guessed wrong half the time.
#[inline(always)]
pub fn sorted<const N: usize>(mut values: [f32; N]) -> [f32; N] {
    for end in 1..N {
        for at in (0..end).rev() {
            (values[at], values[at + 1]) = (lower(values[at], values[at + 1]), higher(values[at], values[at + 1]));
        }
    }
    values
}
