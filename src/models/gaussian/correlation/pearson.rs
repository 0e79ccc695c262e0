//! Product-moment correlations with pairwise deletion.
//!
//! One Gram matrix of the centred columns, with zeros in the gaps, gives every cross product.
//! Each pair's own means and variances follow by subtracting the rows that the other lacks.

use super::matrix::{Correlations, FEWEST_ROWS};
use super::moments::{Margin, Moments, Sums, Values};
use crate::numeric::gram::gram;
use crate::numeric::kernels::{add_scaled, dot, sum};
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Progress, Result};

/// Rows copied at a time, which bounds the working memory.
const CHUNK: usize = 8192;
/// A sum of squares that subtraction leaves this small has lost too many digits.
pub const CANCELLED: f64 = 1e-6;
/// A borrowed centre will do if this share of the squares about it is variation.
const CENTRED: f64 = 0.01;

/// The columns' sums, and the products of their deviations before those are centred.
struct Products {
    margins: Vec<Margin>,
    matrix: Matrix,
    /// For each pair, the first column's sums over the rows that lack the second.
    lacking: Vec<Sums>,
}

impl Products {
    fn new(
        columns: &[Values],
        mut margins: Vec<Margin>,
        weights: &[f64],
        progress: &dyn Progress,
    ) -> Result<Self> {
        let (size, total_weight) = (columns.len(), sum(weights));
        let mut block = vec![0.0; size * weights.len().min(CHUNK)];
        let gaps = margins.iter().any(|margin| margin.sums.count < total_weight);
        let mut lacking = vec![Sums::default(); if gaps { size * size } else { 0 }];
        let (mut matrix, mut part) = (Matrix::zeros(size), Matrix::default());
        for (chunk, weights) in weights.chunks(CHUNK).enumerate() {
            check(progress)?;
            let length = weights.len();
            let roots: Vec<f64> = weights.iter().map(|weight| weight.sqrt()).collect();
            block.truncate(size * length);
            for ((values, column), margin) in
                block.chunks_exact_mut(length).zip(columns).zip(&margins)
            {
                column.write(chunk * CHUNK, margin, &roots, values);
            }
            if gaps {
                add_lacking(&block, &roots, weights, &mut lacking);
                block
                    .iter_mut()
                    .for_each(|value| *value = if value.is_nan() { 0.0 } else { *value });
            }
            for (values, margin) in block.chunks_exact(length).zip(&mut margins) {
                margin.sums.mean += dot(values, &roots) / margin.sums.count.max(1.0);
            }
            gram(&block, size, &mut part);
            add_scaled(matrix.values_mut(), 1.0, part.values());
        }
        Ok(Self { margins, matrix, lacking })
    }

    /// Whether the column's variance keeps its digits. A constant column's does not.
    fn is_centred(&self, column: usize) -> bool {
        let (Sums { count, mean, .. }, squares) =
            (self.margins[column].sums, self.matrix[(column, column)]);
        squares > 1e-100 && squares - count * mean * mean > CENTRED * squares
    }
}

pub fn correlate(
    columns: &[Values],
    weights: &[f64],
    progress: &dyn Progress,
) -> Result<Correlations> {
    let (size, count) = (columns.len(), sum(weights));
    let margin =
        |values: &Values| values.borrowed_margin(count).unwrap_or_else(|| values.margin(weights));
    let mut products =
        Products::new(columns, columns.iter().map(margin).collect(), weights, progress)?;
    if (0..size).any(|k| columns[k].borrowed_margin(count).is_some() && !products.is_centred(k)) {
        drop(products);
        let margins = columns.iter().map(|values| values.margin(weights)).collect();
        products = Products::new(columns, margins, weights, progress)?;
    }
    let Products { mut margins, mut matrix, lacking: mut within } = products;
    for (i, margin) in margins.iter_mut().enumerate() {
        let whole = &mut margin.sums;
        for lacking in within.iter_mut().skip(i * size).take(size) {
            let count = whole.count - lacking.count;
            let mean = (whole.mean * whole.count - lacking.mean) / count.max(1.0);
            *lacking = Sums {
                count,
                mean,
                squares: matrix[(i, i)] - lacking.squares - count * mean * mean,
            };
        }
        whole.squares = matrix[(i, i)] - whole.count * whole.mean * whole.mean;
        matrix[(i, i)] = 1.0;
    }
    let mut moments = Moments { margins, within };
    let mut undefined = Vec::new();
    for (i, j) in pairs(size) {
        let (mut a, mut b) = (moments.sums(i, j), moments.sums(j, i));
        let mut cross = matrix[(i, j)] - a.count * a.mean * b.mean;
        let both_vary = moments.varies(i) && moments.varies(j);
        let lost =
            |sums: Sums, k: usize| sums.squares < CANCELLED * moments.margins[k].sums.squares;
        if both_vary && a.count >= FEWEST_ROWS && (lost(a, i) || lost(b, j)) {
            (a, b, cross) = directly([i, j].map(|k| (&columns[k], &moments.margins[k])), weights);
            (moments.within[i * size + j], moments.within[j * size + i]) = (a, b);
        }
        let value = cross / (a.squares.sqrt() * b.squares.sqrt());
        let defined = both_vary && a.count >= FEWEST_ROWS && value.is_finite();
        matrix.set_symmetric(i, j, if defined { value.clamp(-1.0, 1.0) } else { 0.0 });
        undefined.extend((both_vary && !defined).then_some((i, j)));
    }
    let semidefinite = !moments.has_gaps();
    Ok(Correlations { matrix, moments, undefined, semidefinite, ..Correlations::default() })
}

/// Adds, for each pair, the first column's plain sums over the rows that lack the second.
fn add_lacking(block: &[f64], roots: &[f64], weights: &[f64], within: &mut [Sums]) {
    let columns = block.chunks_exact(roots.len());
    let size = columns.len();
    for (j, other) in columns.clone().enumerate() {
        let gaps: Vec<usize> = (0..other.len()).filter(|&row| other[row].is_nan()).collect();
        for (i, values) in columns.clone().enumerate() {
            let sums = &mut within[i * size + j];
            for &row in gaps.iter().filter(|&&row| !values[row].is_nan()) {
                sums.count += weights[row];
                sums.mean += values[row] * roots[row];
                sums.squares += values[row] * values[row];
            }
        }
    }
}

/// One pair's sums and cross product from its own rows.
fn directly(pair: [(&Values, &Margin); 2], weights: &[f64]) -> (Sums, Sums, f64) {
    let [mut a, mut b] = pair.map(|(values, _)| values.collect());
    let lacking = |(a, b): (&mut f64, &mut f64)| {
        if a.is_nan() || b.is_nan() {
            (*a, *b) = (f64::NAN, f64::NAN);
        }
    };
    a.iter_mut().zip(&mut b).for_each(lacking);
    let centre = |values: &mut [f64], whole: &Margin| {
        let own = Margin::new(values, weights);
        let scale = if own.scale > 0.0 { whole.scale } else { 0.0 };
        for (value, weight) in values.iter_mut().zip(weights) {
            let deviation = Margin { scale, ..own }.deviation(*value);
            *value = if deviation.is_nan() { 0.0 } else { deviation * weight.sqrt() };
        }
        Sums {
            count: own.sums.count,
            mean: whole.deviation(own.centre),
            squares: dot(values, values),
        }
    };
    (centre(&mut a, pair[0].1), centre(&mut b, pair[1].1), dot(&a, &b))
}
