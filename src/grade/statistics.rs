//! Means, percentiles and extremes of measured values.

/// The value that `share` of the others lie below.
pub fn percentile(mut values: Vec<f32>, share: f32) -> f32 {
    if values.is_empty() {
        return 0.0;
    }
    let rank = ((values.len() - 1) as f32 * share).round() as usize;
    *values.select_nth_unstable_by(rank, f32::total_cmp).1
}

pub fn mean(values: impl IntoIterator<Item = f32>) -> Option<f32> {
    let (sum, count) = values.into_iter().fold((0.0, 0u32), |(sum, count), value| (sum + value, count + 1));
    (count > 0).then(|| sum / count as f32)
}

/// The lowest and the highest.
pub fn extremes(values: &[f32]) -> (f32, f32) {
    // Separate lanes let the compiler compare several values at once.
    let (mut low, mut high) = ([f32::MAX; 8], [f32::MIN; 8]);
    let (blocks, rest) = values.as_chunks::<8>();
    for block in blocks {
        for lane in 0..8 {
            low[lane] = if block[lane] < low[lane] { block[lane] } else { low[lane] };
            high[lane] = if block[lane] > high[lane] { block[lane] } else { high[lane] };
        }
    }
    (
        low.iter().chain(rest).copied().fold(f32::MAX, f32::min),
        high.iter().chain(rest).copied().fold(f32::MIN, f32::max),
    )
}
