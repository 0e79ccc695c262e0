//! Summaries of a list of numbers.

use std::cmp::Ordering;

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

/// Puts one place's value where sorting would, with none larger before it (Hoare 1961). In the engine,
/// the standard library's compact selection takes quadratic time on ties.
fn select(mut values: &mut [f64], mut place: usize) {
    for _ in 0..64 {
        if values.len() < 8 {
            break;
        }
        let mut three = [1, 2, 3].map(|quarter| values[values.len() / 4 * quarter]);
        three.sort_by(f64::total_cmp);
        // Those below the pivot go first, and then those equal to it.
        let mut ends = [0; 2];
        for (round, wanted) in [Ordering::Less, Ordering::Equal].into_iter().enumerate() {
            let mut end = ends[0];
            for at in ends[0]..values.len() {
                let belongs = values[at].total_cmp(&three[1]) == wanted;
                values.swap(at, end);
                end += usize::from(belongs);
            }
            ends[round] = end;
            if place < end {
                break;
            }
        }
        match ends {
            [below, _] if place < below => values = &mut values[..below],
            [_, through] if place < through => return,
            [_, through] => (values, place) = (&mut values[through..], place - through),
        }
    }
    values.sort_by(f64::total_cmp);
}

/// Sorts the values in part. It is 0 if there are none.
pub fn median(values: &mut [f64]) -> f64 {
    if values.is_empty() {
        return 0.0;
    }
    let odd = values.len() % 2 == 1;
    let middle = values.len() / 2;
    select(values, middle);
    let (below, upper) = (&values[..middle], values[middle]);
    if odd { upper } else { 0.5 * upper + 0.5 * below.iter().copied().fold(f64::MIN, f64::max) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_median_is_that_of_the_sorted_values_with_any_ties() {
        let mut random = crate::numeric::random::Random::new(1, "median", 0);
        for (count, levels) in
            (1..200).flat_map(|count| [1, 2, 5, 1000].map(|levels| (count, levels)))
        {
            let mut values: Vec<f64> = (0..count).map(|_| random.below(levels) as f64).collect();
            let found = median(&mut values);
            values.sort_by(f64::total_cmp);
            assert_eq!(found, 0.5 * (values[count / 2] + values[(count - 1) / 2]));
        }
    }
}
