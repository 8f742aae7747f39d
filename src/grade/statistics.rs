//! Means, percentiles and rounding of measured values.

use serde::Serializer;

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

/// Three places: more would claim a precision that no picture has.
pub fn to_thousandths(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0 + 0.0
}

/// For `serialize_with`.
pub fn rounded<S: Serializer>(value: &(impl Into<f64> + Copy), serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(to_thousandths((*value).into()))
}

/// The base and the slope of the straight line that fits the points best. `None` if they leave it open.
pub fn line_through(points: &[(f32, f32)]) -> Option<(f32, f32)> {
    let (x, y) = (mean(points.iter().map(|point| point.0))?, mean(points.iter().map(|point| point.1))?);
    let spread = mean(points.iter().map(|point| (point.0 - x).powi(2)))?;
    let slope = mean(points.iter().map(|point| (point.0 - x) * (point.1 - y)))? / spread;
    slope.is_finite().then_some((y - slope * x, slope))
}
