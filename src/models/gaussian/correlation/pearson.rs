//! Product-moment correlations with pairwise deletion.
//!
//! One Gram matrix of the centred columns, with zeros in the gaps, gives every cross product.
//! Each pair's own means and variances follow by subtracting the rows that the other lacks.

use wide::f64x2;

use super::{Correlations, FEWEST_ROWS};
use crate::numeric::gram::gram;
use crate::numeric::kernels::{add_scaled, dot, load, total};
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Progress, Result};

/// Rows copied at a time, which bounds the working memory.
const CHUNK: usize = 8192;
/// A sum of squares that subtraction leaves this small has lost too many digits.
pub const CANCELLED: f64 = 1e-6;

/// One column of a draw. NaN is a missing cell.
pub enum Values<'a> {
    /// The sample's column, and the rows of the draw.
    Raw(&'a [f64], &'a [usize]),
    /// A level for each row of the draw, and a score for each level.
    Scored(&'a [u32], Vec<f64>),
}

impl Values<'_> {
    pub fn collect(&self) -> Vec<f64> {
        let mut values = match self {
            Self::Raw(_, rows) => vec![0.0; rows.len()],
            Self::Scored(codes, _) => vec![0.0; codes.len()],
        };
        self.write(0, &mut values);
        values
    }

    /// Fills `output`, from the draw's row `start` on.
    fn write(&self, start: usize, output: &mut [f64]) {
        let output = output.iter_mut();
        match self {
            Self::Raw(values, rows) => {
                output.zip(&rows[start..]).for_each(|(value, &row)| *value = values[row]);
            }
            Self::Scored(codes, scores) => {
                output
                    .zip(&codes[start..])
                    .for_each(|(value, &code)| *value = scores[code as usize]);
            }
        }
    }
}

/// The weight, mean and centred sum of squares of one column's scaled deviations.
#[derive(Debug, Clone, Copy, Default)]
struct Sums {
    count: f64,
    mean: f64,
    squares: f64,
}

/// A column's deviation is (value − centre)·scale, which cannot overflow when squared.
#[derive(Debug, Clone, Copy, Default)]
struct Margin {
    centre: f64,
    /// Zero for a constant column.
    scale: f64,
    sums: Sums,
}

impl Margin {
    fn new(values: &[f64], weights: &[f64]) -> Self {
        // An exact power of two keeps the sum of the largest floats finite.
        let shrink = libm::scalbn(1.0, -32);
        let (mut low, mut high) = (f64x2::splat(f64::MAX), f64x2::splat(f64::MIN));
        let (mut count, mut sum) = (f64x2::ZERO, f64x2::ZERO);
        let ((twos, rest), (weights, last)) = (values.as_chunks::<2>(), weights.as_chunks::<2>());
        let odd =
            rest.first().map_or(([f64::NAN; 2], [0.0; 2]), |&x| ([x, f64::NAN], [last[0]; 2]));
        for (values, weights) in [(twos, weights), (&[odd.0], &[odd.1])] {
            for (value, weight) in values.iter().zip(weights) {
                // A missing cell compares false with everything, and is masked out of the sums.
                let (value, weight) = (load(value, 0), load(weight, 0));
                let present = value.simd_eq(value);
                low = value.simd_lt(low).bitselect(value, low);
                high = value.simd_gt(high).bitselect(value, high);
                count += weight & present;
                sum += (weight * f64x2::splat(shrink) * value) & present;
            }
        }
        let ([low, other_low], [high, other_high]) = (low.to_array(), high.to_array());
        let (low, high) = (low.min(other_low), high.max(other_high));
        let (count, sum) = (total(count), total(sum));
        let scale = 0.5 / (0.5 * high - 0.5 * low);
        let sums = Sums { count, ..Sums::default() };
        if high > low && scale.is_finite() {
            Self { centre: sum / count / shrink, scale, sums }
        } else {
            Self { centre: 0.0, scale: 0.0, sums }
        }
    }

    #[inline(always)]
    fn deviation(&self, value: f64) -> f64 {
        (0.5 * value - 0.5 * self.centre) * self.scale * 2.0
    }
}

/// The columns' first two moments, overall and within each pair.
#[derive(Debug, Clone, Default)]
pub struct Moments {
    margins: Vec<Margin>,
    /// Entry `i * size + j` is column i within the rows that have j. Empty without gaps.
    within: Vec<Sums>,
}

impl Moments {
    /// The moments of a matrix that came without its rows.
    pub fn given(count: f64, spreads: &[f64]) -> Self {
        let sums = Sums { count, mean: 0.0, squares: count };
        let margin = |spread: &f64| Margin { centre: 0.0, scale: 1.0 / spread, sums };
        Self { margins: spreads.iter().map(margin).collect(), within: Vec::new() }
    }

    pub fn varies(&self, column: usize) -> bool {
        self.margins[column].scale > 0.0
    }

    pub fn has_gaps(&self) -> bool {
        !self.within.is_empty()
    }

    /// The standard deviation with divisor n; one for a constant column.
    pub fn spread(&self, column: usize) -> f64 {
        let Margin { scale, sums, .. } = self.margins[column];
        if scale > 0.0 { (sums.squares / sums.count).sqrt() / scale } else { 1.0 }
    }

    /// The weight of the rows that have both columns.
    pub fn count(&self, i: usize, j: usize) -> f64 {
        self.sums(i, j).count
    }

    /// The mean of [`Self::count`] over all pairs.
    pub fn mean_count(&self) -> f64 {
        let size = self.margins.len();
        if !self.has_gaps() {
            return self.count(0, 0);
        }
        pairs(size).map(|(i, j)| self.count(i, j)).sum::<f64>() / (size * (size - 1) / 2) as f64
    }

    /// A column's values with mean zero and variance one; zeros if it is constant.
    pub fn standardized(&self, column: usize, values: &Values) -> Vec<f64> {
        let mut values = values.collect();
        values.iter_mut().for_each(|value| *value = self.standardize(column, column, *value));
        values
    }

    /// A value of column i, standardised within the rows that have column j.
    pub fn standardize(&self, i: usize, j: usize, value: f64) -> f64 {
        let sums = self.sums(i, j);
        let factor = if sums.squares > 0.0 { (sums.count / sums.squares).sqrt() } else { 0.0 };
        (self.margins[i].deviation(value) - sums.mean) * factor
    }

    fn sums(&self, i: usize, j: usize) -> Sums {
        if self.has_gaps() { self.within[i * self.margins.len() + j] } else { self.margins[i].sums }
    }
}

pub fn correlate(
    columns: &[Values],
    weights: &[f64],
    progress: &dyn Progress,
) -> Result<Correlations> {
    let size = columns.len();
    let (rows, whole) = (weights.len(), weights.len() <= CHUNK);
    // Rows that fit in one chunk are copied only once.
    let mut block = vec![0.0; rows.max(size * rows.min(CHUNK))];
    let margin = |(k, values): (usize, &Values)| {
        let column = &mut block[if whole { k * rows } else { 0 }..][..rows];
        values.write(0, column);
        Margin::new(column, weights)
    };
    let mut margins: Vec<Margin> = columns.iter().enumerate().map(margin).collect();
    let total_weight: f64 = weights.iter().sum();
    let gaps = margins.iter().any(|margin| margin.sums.count < total_weight);
    // Until the end, these hold the sums over the rows that the other column lacks.
    let mut within = vec![Sums::default(); if gaps { size * size } else { 0 }];
    let (mut matrix, mut part) = (Matrix::zeros(size), Matrix::default());
    for (chunk, weights) in weights.chunks(CHUNK).enumerate() {
        check(progress)?;
        let length = weights.len();
        let roots: Vec<f64> = weights.iter().map(|weight| weight.sqrt()).collect();
        block.truncate(size * length);
        for ((values, column), &margin) in block.chunks_exact_mut(length).zip(columns).zip(&margins)
        {
            if !whole {
                column.write(chunk * CHUNK, values);
            }
            values.iter_mut().zip(&roots).for_each(|(x, root)| *x = margin.deviation(*x) * root);
        }
        if gaps {
            add_lacking(&block, &roots, weights, &mut within);
            block.iter_mut().for_each(|value| *value = if value.is_nan() { 0.0 } else { *value });
        }
        for (values, margin) in block.chunks_exact(length).zip(&mut margins) {
            margin.sums.mean += dot(values, &roots) / margin.sums.count.max(1.0);
        }
        gram(&block, size, &mut part);
        add_scaled(matrix.values_mut(), 1.0, part.values());
    }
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
    Ok(Correlations { matrix, moments, undefined, semidefinite: !gaps, change: None })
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
