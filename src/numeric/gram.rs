//! The Gram matrix XᵀX.

use rayon::prelude::*;
use wide::f64x2;

use super::Matrix;
use super::kernels::{load, total, unrolled};

/// Rows per pass: six columns of this length stay in the first-level cache.
const DEPTH: usize = 512;
/// Rows of the result per task: their columns stay in the second-level cache.
const BAND: usize = 32;
/// Below this many multiplications, handing work to other threads costs more than it saves.
const PARALLEL_WORK: f64 = 2e7;

/// Fills `gram` with the inner products of `count` equally long columns stored end to end.
pub fn gram(columns: &[f64], count: usize, gram: &mut Matrix) {
    gram.reset(count);
    if columns.is_empty() {
        return;
    }
    let length = columns.len() / count;
    let band =
        |(band, output): (usize, &mut [f64])| fill_band(columns, length, BAND * band, output);
    if columns.len() as f64 * count as f64 > PARALLEL_WORK {
        gram.values_mut().par_chunks_mut(BAND * count).with_max_len(1).enumerate().for_each(band);
    } else {
        gram.values_mut().chunks_mut(BAND * count).enumerate().for_each(band);
    }
    for i in 0..count {
        for j in 0..i {
            gram[(j, i)] = gram[(i, j)];
        }
    }
}

/// The lower triangle's part of some rows of the result, starting at row `first`.
fn fill_band(columns: &[f64], length: usize, first: usize, output: &mut [f64]) {
    let count = columns.len() / length;
    let last = first + output.len() / count;
    for start in (0..length).step_by(DEPTH) {
        let end = length.min(start + DEPTH);
        // Past the last column, repeat it and discard the products.
        let part = |column: usize| &columns[column.min(count - 1) * length..][start..end];
        for j in (0..last).step_by(4) {
            let right = [part(j), part(j + 1), part(j + 2), part(j + 3)];
            for i in (first.max(j)..last).step_by(2) {
                let sums = tile([part(i), part(i + 1)], right);
                for (row, sums) in (i..last).zip(sums) {
                    let row = &mut output[(row - first) * count..][j..count];
                    row.iter_mut().zip(sums).for_each(|(entry, sum)| *entry += sum);
                }
            }
        }
    }
}

/// Eight inner products from six loads a step; the accumulators stay in registers.
#[inline(never)]
fn tile(left: [&[f64]; 2], right: [&[f64]; 4]) -> [[f64; 4]; 2] {
    let length = left[0].len();
    let steps = length / 4;
    let none: &[[f64; 4]] = &[];
    let (mut across, mut down) = ([none; 2], [none; 4]);
    unrolled!(i < 2, across[i] = &left[i].as_chunks().0[..steps]);
    unrolled!(j < 4, down[j] = &right[j].as_chunks().0[..steps]);
    let mut sums = [[f64x2::ZERO; 4]; 2];
    for step in 0..steps {
        unrolled!(half < 2, {
            let (x, y) = (load(&across[0][step], 2 * half), load(&across[1][step], 2 * half));
            unrolled!(j < 4, {
                let value = load(&down[j][step], 2 * half);
                sums[0][j] += value * x;
                sums[1][j] += value * y;
            });
        });
    }
    let mut products = [[0.0; 4]; 2];
    unrolled!(i < 2, unrolled!(j < 4, products[i][j] = total(sums[i][j])));
    for row in 4 * steps..length {
        for (products, left) in products.iter_mut().zip(left) {
            products.iter_mut().zip(right).for_each(|(sum, right)| *sum += left[row] * right[row]);
        }
    }
    products
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::random::Random;

    #[test]
    fn equals_plain_sums_at_every_remainder() {
        let mut random = Random::new(1, "test", 0);
        for (length, count) in [(1, 1), (2, 3), (7, 5), (513, 6), (1100, 8), (30, 11), (9, 67)] {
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
