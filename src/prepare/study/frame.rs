//! One draw's rows, and what the study takes out of a variable in them.

use std::ops::Range;

use super::design::{Study, runs};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};

/// What is left of a column by less than this share of its size is rounding error.
const NOTHING: f64 = 1e-9;

/// Every column that it takes or gives has one value for each of its rows.
pub struct Frame<'a> {
    study: &'a Study,
    rows: &'a [usize],
    /// Each row's share of the weight.
    shares: Vec<f64>,
    /// Each person's places among the rows, if their levels are taken out.
    people: Vec<Range<usize>>,
}

impl<'a> Frame<'a> {
    /// `rows` ascend, and their weights are above zero.
    pub fn new(study: &'a Study, rows: &'a [usize], weights: &[f64]) -> Self {
        let total: f64 = weights.iter().sum();
        let person = |at: usize| study.people.partition_point(|(_, own)| own.end <= rows[at]);
        let people = if study.within {
            runs(rows.len(), |at| person(at - 1) == person(at))
        } else {
            Vec::new()
        };
        Self { study, rows, shares: weights.iter().map(|weight| weight / total).collect(), people }
    }

    pub fn is_within(&self) -> bool {
        self.study.within
    }

    pub fn gather(&self, column: &[f64]) -> Vec<f64> {
        self.rows.iter().map(|&row| column[row]).collect()
    }

    pub fn covariates(&self) -> Vec<Vec<f64>> {
        self.study.covariates.iter().map(|covariate| self.gather(&covariate.values)).collect()
    }

    /// The weight and the mean of the values that are not missing.
    fn mean(&self, values: &[f64], places: Range<usize>) -> (f64, f64) {
        let present = places.filter(|&at| !values[at].is_nan());
        let (weight, sum) = present.fold((0.0, 0.0), |(weight, sum), at| {
            (weight + self.shares[at], sum + self.shares[at] * values[at])
        });
        (weight, sum / weight)
    }

    /// In each row, its person's mean. Empty unless the people's levels are taken out.
    pub fn person_means(&self, values: &[f64]) -> Vec<f64> {
        let of_person =
            |own: &Range<usize>| std::iter::repeat_n(self.mean(values, own.clone()).1, own.len());
        self.people.iter().flat_map(of_person).collect()
    }

    /// In each row, the share of a value's variance that is left once its person's mean is out.
    pub fn kept_by_centring(&self, values: &[f64]) -> Vec<f64> {
        let of_person = |own: &Range<usize>| {
            let weight = self.mean(values, own.clone()).0;
            own.clone().map(
                move |at| if values[at].is_nan() { 0.0 } else { 1.0 - self.shares[at] / weight },
            )
        };
        self.people.iter().flat_map(of_person).collect()
    }

    /// Takes out each person's mean, where the study does.
    pub fn centre(&self, values: &mut [f64]) {
        let (means, size) = (self.person_means(values), largest(values));
        values.iter_mut().zip(means).for_each(|(value, mean)| *value -= mean);
        erase_rounding(values, size);
    }

    /// Columns with mean 0 and variance 1 that are uncorrelated, and span these.
    pub fn basis(&self, columns: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
        let mut basis: Vec<Vec<f64>> = Vec::new();
        for mut column in columns {
            let (mean, size) = (self.mean(&column, 0..column.len()).1, largest(&column));
            column.iter_mut().for_each(|value| {
                *value = if value.is_nan() { 0.0 } else { (*value - mean) / size }
            });
            let weighted = self.weighted(&column);
            basis
                .iter()
                .for_each(|earlier| add_scaled(&mut column, -dot(&weighted, earlier), earlier));
            let spread = dot(&self.weighted(&column), &column).sqrt();
            if spread > 100.0 * NOTHING {
                column.iter_mut().for_each(|value| *value /= spread);
                basis.push(column);
            }
        }
        basis
    }

    /// The basis that [`Self::remove`] takes after [`Self::centre`].
    pub fn centred_basis(&self, mut covariates: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
        covariates.iter_mut().for_each(|column| self.centre(column));
        self.basis(covariates)
    }

    /// What a regression holds fixed where centring would change what its values mean: the
    /// covariates, each person's means of them, and the `levels` that stand for a person.
    pub fn regressors(&self, levels: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
        let mut columns = self.covariates();
        let means: Vec<_> = columns.iter().map(|column| self.person_means(column)).collect();
        columns.extend(means.into_iter().chain(levels).filter(|means| !means.is_empty()));
        self.basis(columns)
    }

    /// Leaves the residuals of the least-squares regression on a basis, over the rows with a value.
    pub fn remove(&self, basis: &[Vec<f64>], values: &mut [f64]) {
        let (size, (weight, mean)) = (largest(values), self.mean(values, 0..values.len()));
        values.iter_mut().for_each(|value| *value -= mean);
        let weighted = self.weighted(values);
        let mut slopes: Vec<f64> = basis.iter().map(|column| dot(&weighted, column)).collect();
        let gaps: Vec<usize> = (0..values.len()).filter(|&at| values[at].is_nan()).collect();
        let mut shift = 0.0;
        if !gaps.is_empty() && weight > 0.0 {
            // Without the gaps' rows, the basis is no longer centred or uncorrelated.
            let lacking = |term: &dyn Fn(usize) -> f64| {
                gaps.iter().map(|&at| self.shares[at] * term(at)).sum::<f64>()
            };
            let sums: Vec<f64> = basis.iter().map(|column| -lacking(&|at| column[at])).collect();
            let entry = |i: usize, j: usize| {
                f64::from(i == j) * (1.0 + NOTHING)
                    - lacking(&|at| basis[i][at] * basis[j][at])
                    - sums[i] * sums[j] / weight
            };
            Cholesky::of(&Matrix::from_fn(basis.len(), entry))
                .iter()
                .for_each(|factor| factor.solve(&mut slopes));
            shift = dot(&slopes, &sums) / weight;
        }
        basis.iter().zip(slopes).for_each(|(column, slope)| add_scaled(values, -slope, column));
        values.iter_mut().for_each(|value| *value += shift);
        erase_rounding(values, size);
    }

    /// Each value times its row's share of the weight, with zero in the gaps.
    pub fn weighted(&self, values: &[f64]) -> Vec<f64> {
        values
            .iter()
            .zip(&self.shares)
            .map(|(value, share)| if value.is_nan() { 0.0 } else { value * share })
            .collect()
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()))
}

/// A column that was explained whole must be constant, and not noise that correlates by chance.
fn erase_rounding(values: &mut [f64], size: f64) {
    if largest(values) < NOTHING * size {
        values.iter_mut().filter(|value| !value.is_nan()).for_each(|value| *value = 0.0);
    }
}
