//! The Gram matrix XᵀX.

use rayon::prelude::*;
use wide::f64x2;

use super::kernels::total;
use super::{Matrix, pairs};

/// Rows per pass: six columns of this length stay in the first-level cache.
const DEPTH: usize = 512;
/// Below this many multiplications, handing work to other threads costs more than it saves.
const PARALLEL_WORK: f64 = 2e7;

/// Fills `gram` with the inner products of `count` equally long columns stored end to end.
pub fn gram(columns: &[f64], count: usize, gram: &mut Matrix) {
    gram.reset(count);
    if columns.is_empty() {
        return;
    }
    let length = columns.len() / count;
    let band = |(band, output): (usize, &mut [f64])| fill_band(columns, length, 4 * band, output);
    if columns.len() as f64 * count as f64 > PARALLEL_WORK {
        gram.values_mut().par_chunks_mut(4 * count).enumerate().for_each(band);
    } else {
        gram.values_mut().chunks_mut(4 * count).enumerate().for_each(band);
    }
    for (i, j) in pairs(count) {
        gram[(i, j)] = gram[(j, i)];
    }
}

/// The lower triangle's part of up to four rows of the result, starting at row `first`.
fn fill_band(columns: &[f64], length: usize, first: usize, output: &mut [f64]) {
    let count = columns.len() / length;
    let height = output.len() / count;
    for start in (0..length).step_by(DEPTH) {
        let end = length.min(start + DEPTH);
        // Past the last column, repeat it and discard the products.
        let part = |column: usize| &columns[column.min(count - 1) * length..][start..end];
        let left = std::array::from_fn(|k| part(first + k));
        for j in (0..first + height).step_by(2) {
            let sums = tile(left, [part(j), part(j + 1)]);
            for (row, sums) in output.chunks_mut(count).zip(sums) {
                row[j..].iter_mut().zip(sums).for_each(|(entry, sum)| *entry += sum);
            }
        }
    }
}

/// Eight inner products from six loads a step; the accumulators stay in registers.
#[inline(always)]
fn tile(left: [&[f64]; 4], right: [&[f64]; 2]) -> [[f64; 2]; 4] {
    let length = right[0].len();
    let steps = length / 2;
    let [a, b, c, d] = left.map(|column| &column.as_chunks::<2>().0[..steps]);
    let [x, y] = right.map(|column| &column.as_chunks::<2>().0[..steps]);
    let mut sums = [[f64x2::ZERO; 2]; 4];
    for step in 0..steps {
        let (x, y) = (f64x2::from_array(x[step]), f64x2::from_array(y[step]));
        for (sum, column) in sums.iter_mut().zip([a, b, c, d]) {
            let value = f64x2::from_array(column[step]);
            sum[0] += value * x;
            sum[1] += value * y;
        }
    }
    std::array::from_fn(|i| {
        std::array::from_fn(|j| {
            let odd =
                if length % 2 == 1 { left[i][length - 1] * right[j][length - 1] } else { 0.0 };
            total(sums[i][j]) + odd
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::random::Random;

    #[test]
    fn equals_plain_sums_at_every_remainder() {
        let mut random = Random::new(1, "test", 0);
        for (length, count) in [(1, 1), (2, 3), (7, 5), (513, 6), (1100, 8), (30, 11)] {
            let columns: Vec<f64> = (0..length * count).map(|_| random.normal()).collect();
            let plain = Matrix::from_fn(count, |i, j| {
                (0..length).map(|r| columns[i * length + r] * columns[j * length + r]).sum()
            });
            let mut fast = Matrix::default();
            gram(&columns, count, &mut fast);
            assert!(fast.distance(&plain) < 1e-10, "{length} by {count}");
        }
    }
}
