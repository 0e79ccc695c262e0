//! The update of product-moment correlations for a deleted row.

use super::matrix::{Correlations, FEWEST_ROWS};
use super::pearson::CANCELLED;

/// The correlations without one row, by the rank-one update in equation 6 of Bar-Hen & Poggi
/// (2016), and each column's new standard deviation. `None` when the row holds so much of a
/// pair's variation that the update would be inaccurate.
pub fn without_row(base: &Correlations, row: &[f64]) -> Option<(Correlations, Vec<f64>)> {
    let moments = &base.moments;
    let present = |k: usize| moments.varies(k) && !row[k].is_nan();
    // The row's share of the sum of squares is the square of this.
    let part = |i: usize, j: usize| {
        let count = moments.count(i, j);
        let part = moments.standardize(i, j, row[i]) / (count - 1.0).sqrt();
        (count > FEWEST_ROWS && 1.0 - part * part > CANCELLED.sqrt()).then_some(part)
    };
    let mut spreads: Vec<f64> = (0..row.len()).map(|k| moments.spread(k)).collect();
    let mut own = vec![0.0; row.len()];
    for (k, spread) in spreads.iter_mut().enumerate().filter(|(k, _)| present(*k)) {
        let (count, part) = (moments.count(k, k), part(k, k)?);
        *spread *= ((1.0 - part * part) * count / (count - 1.0)).sqrt();
        own[k] = part;
    }
    let (mut matrix, gaps) = (base.matrix.clone(), moments.has_gaps());
    let nodes: Vec<usize> = (0..row.len()).filter(|&k| present(k)).collect();
    for (place, &i) in nodes.iter().enumerate() {
        for &j in &nodes[place + 1..] {
            let (a, b) = if gaps { (part(i, j)?, part(j, i)?) } else { (own[i], own[j]) };
            let entry = (matrix[(i, j)] - a * b) / ((1.0 - a * a) * (1.0 - b * b)).sqrt();
            matrix.set_symmetric(i, j, entry);
        }
    }
    Some((
        Correlations { matrix, semidefinite: base.semidefinite, ..Correlations::default() },
        spreads,
    ))
}
