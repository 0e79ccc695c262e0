//! The columns of a draw, and their means and variances.

use wide::f64x2;

use super::levels::Levels;
use crate::numeric::kernels::{load, store, total};
use crate::numeric::pairs;

/// One column of a draw. NaN is a missing cell.
pub enum Values<'a> {
    /// The sample's column, the rows of the draw, and the whole column's margin if it has no gaps.
    Raw(&'a [f64], &'a [usize], Option<Margin>),
    /// The draw's levels, and a score for each.
    Scored(&'a Levels, Vec<f64>),
    /// A value for each row of the draw.
    Owned(Vec<f64>),
}

impl Values<'_> {
    pub fn collect(&self) -> Vec<f64> {
        match self {
            Self::Raw(values, rows, _) => rows.iter().map(|&row| values[row]).collect(),
            Self::Owned(values) => values.clone(),
            Self::Scored(levels, scores) => {
                levels.codes.iter().map(|&code| scores[code as usize]).collect()
            }
        }
    }

    /// The margin among the draw's rows.
    pub fn margin(&self, weights: &[f64]) -> Margin {
        match self {
            Self::Raw(..) => Margin::new(&self.collect(), weights),
            Self::Owned(values) => Margin::new(values, weights),
            Self::Scored(levels, scores) => {
                Margin::new(&scores[..levels.counts.len()], &levels.counts)
            }
        }
    }

    /// The whole sample's centre and scale, which usually suit a draw of this weight too.
    pub fn borrowed_margin(&self, count: f64) -> Option<Margin> {
        let Self::Raw(_, _, Some(whole)) = self else { return None };
        Some(Margin { sums: Sums { count, ..Sums::default() }, ..*whole })
    }

    /// Fills `output` with the deviations times `roots`, from the draw's row `start` on.
    pub fn write(&self, start: usize, margin: &Margin, roots: &[f64], output: &mut [f64]) {
        match self {
            Self::Raw(values, rows, _) => {
                let [half, centre, scale] =
                    [0.5, 0.5 * margin.centre, margin.scale].map(f64x2::splat);
                let rows = &rows[start..][..output.len()];
                let twos = output.as_chunks_mut::<2>().0.iter_mut().zip(rows.as_chunks::<2>().0);
                for ((output, &[a, b]), roots) in twos.zip(roots.as_chunks::<2>().0) {
                    let halved =
                        (half * f64x2::from_array([values[a], values[b]]) - centre) * scale;
                    store(output, 0, (halved + halved) * load(roots, 0));
                }
                for at in output.len() / 2 * 2..output.len() {
                    output[at] = margin.deviation(values[rows[at]]) * roots[at];
                }
            }
            Self::Owned(values) => {
                for ((output, &value), root) in output.iter_mut().zip(&values[start..]).zip(roots) {
                    *output = margin.deviation(value) * root;
                }
            }
            Self::Scored(levels, scores) => {
                let deviations: Vec<f64> = scores.iter().map(|&x| margin.deviation(x)).collect();
                for ((value, &code), root) in
                    output.iter_mut().zip(&levels.codes[start..]).zip(roots)
                {
                    *value = deviations[code as usize] * root;
                }
            }
        }
    }
}

/// The weight, mean and centred sum of squares of one column's scaled deviations.
#[derive(Debug, Clone, Copy, Default)]
pub struct Sums {
    pub count: f64,
    pub mean: f64,
    pub squares: f64,
}

/// A column's deviation is (value − centre)·scale, which cannot overflow when squared.
#[derive(Debug, Clone, Copy, Default)]
pub struct Margin {
    pub centre: f64,
    /// Zero for a constant column.
    pub scale: f64,
    pub sums: Sums,
}

impl Margin {
    pub fn new(values: &[f64], weights: &[f64]) -> Self {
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

    /// The standard deviation of the values that are not missing; one for a constant.
    pub fn spread_of(values: &[f64], weights: &[f64]) -> f64 {
        let margin = Self::new(values, weights);
        let squares = values
            .iter()
            .zip(weights)
            .map(|(&x, weight)| weight * margin.deviation(x) * margin.deviation(x));
        let variance = squares.filter(|square| !square.is_nan()).sum::<f64>() / margin.sums.count;
        if margin.scale > 0.0 { variance.sqrt() / margin.scale } else { 1.0 }
    }

    #[inline(always)]
    pub fn deviation(&self, value: f64) -> f64 {
        (0.5 * value - 0.5 * self.centre) * self.scale * 2.0
    }
}

/// The columns' first two moments, overall and within each pair.
#[derive(Debug, Clone, Default)]
pub struct Moments {
    pub(super) margins: Vec<Margin>,
    /// Entry `i * size + j` is column i within the rows that have j. Empty without gaps.
    pub(super) within: Vec<Sums>,
}

impl Moments {
    /// The moments of a matrix that came without its rows.
    pub fn given(count: f64, spreads: &[f64]) -> Self {
        let sums = Sums { count, mean: 0.0, squares: count };
        let margin = |spread: &f64| Margin { centre: 0.0, scale: 1.0 / spread, sums };
        Self { margins: spreads.iter().map(margin).collect(), within: Vec::new() }
    }

    #[inline(always)]
    pub fn varies(&self, column: usize) -> bool {
        self.margins[column].scale > 0.0
    }

    #[inline(always)]
    pub fn has_gaps(&self) -> bool {
        !self.within.is_empty()
    }

    /// The standard deviation with divisor n; one for a constant column.
    #[inline(always)]
    pub fn spread(&self, column: usize) -> f64 {
        let Margin { scale, sums, .. } = self.margins[column];
        if scale > 0.0 { (sums.squares / sums.count).sqrt() / scale } else { 1.0 }
    }

    /// The weight of the rows that have both columns.
    #[inline(always)]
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
    #[inline(always)]
    pub fn standardize(&self, i: usize, j: usize, value: f64) -> f64 {
        let sums = self.sums(i, j);
        let factor = if sums.squares > 0.0 { (sums.count / sums.squares).sqrt() } else { 0.0 };
        (self.margins[i].deviation(value) - sums.mean) * factor
    }

    #[inline(always)]
    pub(super) fn sums(&self, i: usize, j: usize) -> Sums {
        if self.has_gaps() { self.within[i * self.margins.len() + j] } else { self.margins[i].sums }
    }
}
