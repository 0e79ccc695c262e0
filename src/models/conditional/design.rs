//! One draw's variables as blocks of predictors.

use std::ops::Range;
use std::sync::OnceLock;

use crate::models::nodewise::{Columns, Predictors};
use crate::numeric::gram::gram;
use crate::numeric::{Matrix, normal};
use crate::prepare::Sample;
use crate::prepare::study::{Frame, Study};

/// How a variable is predicted, and how it predicts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Measurement,
    YesNo,
    Rating,
    Count,
    Category,
    /// An amount that is often zero. It is predicted like a rating.
    Abundance,
}

impl Role {
    /// The columns by which it predicts. A gap stays one.
    pub fn encode(self, values: &[f64]) -> Vec<Vec<f64>> {
        let each = |code: &dyn Fn(f64) -> f64| {
            Vec::from_iter(
                values.iter().map(|&value| if value.is_nan() { value } else { code(value) }),
            )
        };
        match self {
            Self::Measurement | Self::YesNo => vec![values.to_vec()],
            Self::Count => {
                let unit = common_divisor(values);
                vec![each(&|count| libm::log1p(count / unit))]
            }
            Self::Category => levels(values)
                .iter()
                .skip(1)
                .map(|&(level, _)| each(&|value| f64::from(value == level)))
                .collect(),
            Self::Rating | Self::Abundance => {
                let (levels, mut below) = (levels(values), 0.0);
                let total: f64 = levels.iter().map(|level| level.1).sum();
                let score = |&(_, count): &(f64, f64)| {
                    below += count;
                    normal::quantile((below - 0.5 * count) / total)
                };
                let scores: Vec<f64> = levels.iter().map(score).collect();
                let mut columns =
                    vec![each(&|value| scores[levels.partition_point(|level| level.0 < value)])];
                columns.extend(
                    (self == Self::Abundance).then(|| each(&|value| f64::from(value == 0.0))),
                );
                columns
            }
        }
    }
}

/// The different values in order, each with its count.
pub(super) fn levels(values: &[f64]) -> Vec<(f64, f64)> {
    let mut sorted: Vec<f64> =
        values.iter().filter(|value| !value.is_nan()).map(|value| value + 0.0).collect();
    sorted.sort_by(f64::total_cmp);
    sorted.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as f64)).collect()
}

/// The unit of whole numbers, so that hours and minutes are the same count.
pub(super) fn common_divisor(values: &[f64]) -> f64 {
    let divisor = |mut a: u64, mut b: u64| {
        while b > 0 && a != 1 {
            (a, b) = (b, a % b);
        }
        a
    };
    values.iter().fold(0, |unit, &value| divisor(unit, value as u64)).max(1) as f64
}

/// A row of weight w is present w times. Each block's columns are uncorrelated with unit variances,
/// so the norm of its coefficients does not depend on how the variable was coded.
pub struct Design<'a> {
    pub study: &'a Study,
    pub roles: &'a [Role],
    /// Each case's row in the sample.
    pub rows: Vec<usize>,
    /// Each variable's value in each case.
    pub values: Vec<Vec<f64>>,
    /// How much each case counts, with a sum of 1.
    pub shares: Vec<f64>,
    /// The same with a mean of 1, or empty without sampling weights.
    pub importance: Vec<f64>,
    pub columns: Columns,
    /// Each variable's columns. One that does not vary has none.
    pub blocks: Vec<Range<usize>>,
    /// What is held fixed.
    pub held: Vec<Vec<f64>>,
    /// The number of independent rows that the cases are worth.
    pub size: f64,
    covariances: OnceLock<Matrix>,
}

impl<'a> Design<'a> {
    /// A gap counts as its variable's mean.
    pub fn new(sample: &'a Sample, roles: &'a [Role], weights: &[f64]) -> Self {
        let (study, mut rows) = (&sample.study, Vec::new());
        weights
            .iter()
            .enumerate()
            .for_each(|(row, &weight)| rows.resize(rows.len() + weight as usize, row));
        let mut importance = vec![1.0; rows.len()];
        study.weigh(&rows, &mut importance);
        let frame = Frame::new(study, &rows, &importance);
        let values: Vec<Vec<f64>> =
            sample.variables.iter().map(|one| frame.gather(&one.values)).collect();
        let (mut all, mut blocks) = (Vec::new(), Vec::new());
        for (role, values) in roles.iter().zip(&values) {
            let start = all.len();
            all.extend(frame.basis(role.encode(values)));
            blocks.push(start..all.len());
        }
        let held = frame.regressors(all.iter().map(|column| frame.person_means(column)).collect());
        let (shares, columns) = (
            importance.iter().map(|own| own / rows.len() as f64).collect(),
            Columns::new(rows.len(), all.concat()),
        );
        importance.retain(|_| study.weights.is_some());
        let size = study.effective(weights, rows.len() as f64).max(2.0);
        Self {
            study,
            roles,
            rows,
            values,
            shares,
            importance,
            columns,
            blocks,
            held,
            size,
            covariances: OnceLock::new(),
        }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.end)
    }

    pub fn varies(&self, node: usize) -> bool {
        !self.blocks[node].is_empty()
    }

    pub fn predictors(&self) -> Predictors<'_> {
        Predictors {
            nodes: self.width(),
            real: &self.columns,
            knockoffs: None,
            covariates: &self.held,
        }
    }

    pub fn frame(&self) -> Frame<'_> {
        Frame::new(self.study, &self.rows, &self.shares)
    }

    /// Those of the columns, given what is held fixed.
    pub fn covariances(&self) -> &Matrix {
        if let Some(known) = self.covariances.get() {
            return known;
        }
        // No thread waits for another's product, which may itself be waiting for the pool.
        let (frame, mut all, mut products) = (self.frame(), Vec::new(), Matrix::default());
        let roots: Vec<f64> = self.shares.iter().map(|share| share.sqrt()).collect();
        for at in 0..self.width() {
            let mut column = self.columns.column(at).to_vec();
            if !self.held.is_empty() {
                frame.remove(&self.held, &mut column);
            }
            all.extend(column.iter().zip(&roots).map(|(value, root)| value * root));
        }
        gram(&all, self.width(), &mut products);
        self.covariances.get_or_init(|| products)
    }
}
