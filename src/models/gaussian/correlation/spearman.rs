//! Spearman's correlations from two-way tables: with missing cells, or without one row.

use super::levels::{Levels, midranks};
use crate::numeric::{Matrix, pairs};

/// More cells than this cost too much memory.
const MOST_CELLS: usize = 2_000_000;

/// Every pair's table, from which a deleted row takes one count.
pub struct Tables {
    /// For each column, the code of each of the sample's rows.
    codes: Vec<Vec<u32>>,
    /// The numbers of levels.
    sizes: Vec<usize>,
    tables: Vec<Vec<f64>>,
}

impl Tables {
    /// `None` where the tables are not much smaller than the data.
    pub fn new(whole: &[&Levels], weights: &[f64]) -> Option<Self> {
        let sizes: Vec<usize> = whole.iter().map(|levels| levels.counts.len()).collect();
        let most =
            MOST_CELLS.min(pairs(sizes.len()).count().saturating_mul(weights.len()) / 2) as f64;
        let cells: f64 =
            pairs(sizes.len()).map(|(i, j)| (sizes[i] + 1) as f64 * (sizes[j] + 1) as f64).sum();
        (cells <= most).then(|| Self {
            codes: whole.iter().map(|levels| levels.codes.clone()).collect(),
            tables: pairs(sizes.len()).map(|(i, j)| whole[i].table(whole[j], weights)).collect(),
            sizes,
        })
    }

    /// `None` if a correlation is then undefined.
    pub fn without(&self, row: usize) -> Option<Matrix> {
        let (mut matrix, mut table, mut ranks) =
            (Matrix::identity(self.sizes.len()), Vec::new(), Vec::new());
        for ((i, j), whole) in pairs(self.sizes.len()).zip(&self.tables) {
            table.clone_from(whole);
            table[self.codes[i][row] as usize * (self.sizes[j] + 1)
                + self.codes[j][row] as usize] -= 1.0;
            matrix.set_symmetric(
                i,
                j,
                from_table(&table, self.sizes[i], self.sizes[j], &mut ranks)?,
            );
        }
        Some(matrix)
    }
}

/// The table's last row and column are those of the missing cells.
fn from_table(table: &[f64], height: usize, width: usize, ranks: &mut Vec<f64>) -> Option<f64> {
    ranks.clear();
    ranks.resize(height + width, 0.0);
    let (down, across) = ranks.split_at_mut(height);
    for (row, sum) in table.chunks_exact(width + 1).zip(&mut *down) {
        for (count, total) in row.iter().zip(&mut *across) {
            *sum += count;
            *total += count;
        }
    }
    let rows: f64 = down.iter().sum();
    // Turns counts into centred ranks, and gives their sum of squares.
    let rank = |counts: &mut [f64]| {
        let (mut below, mut squares) = (-0.5 * rows, 0.0);
        for entry in counts {
            let count = std::mem::replace(entry, below + 0.5 * *entry);
            (below, squares) = (below + count, squares + count * *entry * *entry);
        }
        squares
    };
    let (squares, mut cross) = (rank(down) * rank(across), 0.0);
    for (row, own) in table.chunks_exact(width + 1).zip(&*down) {
        cross += own * row.iter().zip(&*across).fold(0.0, |sum, (count, rank)| sum + count * rank);
    }
    Some(cross / squares.sqrt()).filter(|r| r.is_finite())
}

/// Ranks both columns within the rows that they share.
pub fn pairwise(a: &Levels, b: &Levels, weights: &[f64]) -> Option<f64> {
    let (height, width) = (a.counts.len(), b.counts.len());
    if height.saturating_mul(width) < weights.len() {
        from_table(&a.table(b, weights), height, width, &mut Vec::new())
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
