//! Summaries of a list of numbers.

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

/// The quantile of a sorted, non-empty list, interpolated as R does by default.
pub fn quantile(sorted: &[f64], probability: f64) -> f64 {
    let place = probability * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (place - place.floor()) * (above - below)
}

/// Sorts a non-empty list and returns the central interval that holds `coverage` of it.
pub fn central_interval(values: &mut [f64], coverage: f64) -> (f64, f64) {
    values.sort_by(f64::total_cmp);
    (quantile(values, 0.5 - 0.5 * coverage), quantile(values, 0.5 + 0.5 * coverage))
}

/// Pearson's correlation, or `None` if either list is constant.
pub fn correlation(a: &[f64], b: &[f64]) -> Option<f64> {
    if [a, b].iter().any(|values| values.iter().all(|value| *value == values[0])) {
        return None;
    }
    let (mean_a, mean_b) = (mean(a), mean(b));
    let (mut cross, mut square_a, mut square_b) = (0.0, 0.0, 0.0);
    for (x, y) in a.iter().zip(b) {
        cross += (x - mean_a) * (y - mean_b);
        square_a += (x - mean_a) * (x - mean_a);
        square_b += (y - mean_b) * (y - mean_b);
    }
    Some(cross / (square_a * square_b).sqrt()).filter(|r| r.is_finite()).map(|r| r.clamp(-1.0, 1.0))
}

/// Sorts the values in part. It is 0 if there are none.
pub fn median(values: &mut [f64]) -> f64 {
    if values.is_empty() {
        return 0.0;
    }
    let odd = values.len() % 2 == 1;
    let (below, &mut upper, _) = values.select_nth_unstable_by(values.len() / 2, f64::total_cmp);
    if odd { upper } else { 0.5 * upper + 0.5 * below.iter().copied().fold(f64::MIN, f64::max) }
}
