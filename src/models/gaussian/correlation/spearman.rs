//! Spearman's correlation of two columns with missing cells.

use super::levels::{Levels, midranks};

/// Ranks both columns within the rows that they share.
pub fn pairwise(a: &Levels, b: &Levels, weights: &[f64]) -> Option<f64> {
    let (height, width) = (a.counts.len(), b.counts.len());
    if height.saturating_mul(width) < weights.len() {
        let table = a.table(b, weights);
        let cell = |at: usize| (at / (width + 1), at % (width + 1), table[at]);
        from_cells(height, width, (0..table.len()).map(cell))
    } else {
        let rows = a.codes.iter().zip(&b.codes).zip(weights);
        from_cells(height, width, rows.map(|((&a, &b), &weight)| (a as usize, b as usize, weight)))
    }
}

fn from_cells(
    height: usize,
    width: usize,
    cells: impl Iterator<Item = (usize, usize, f64)> + Clone,
) -> Option<f64> {
    let shared = cells.filter(|&(a, b, _)| a < height && b < width);
    let (mut counts_a, mut counts_b) = (vec![0.0; height], vec![0.0; width]);
    for (a, b, weight) in shared.clone() {
        counts_a[a] += weight;
        counts_b[b] += weight;
    }
    let middle = 0.5 * (counts_a.iter().sum::<f64>() + 1.0);
    let centred = |counts: &[f64]| {
        let ranks: Vec<f64> = midranks(counts).iter().map(|rank| rank - middle).collect();
        let squares: f64 = counts.iter().zip(&ranks).map(|(count, rank)| count * rank * rank).sum();
        (ranks, squares)
    };
    let ((ranks_a, squares_a), (ranks_b, squares_b)) = (centred(&counts_a), centred(&counts_b));
    let cross: f64 = shared.map(|(a, b, weight)| weight * ranks_a[a] * ranks_b[b]).sum();
    Some(cross / (squares_a * squares_b).sqrt()).filter(|r| r.is_finite())
}
