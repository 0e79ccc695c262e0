//! The rows of one draw, as standardised predictors.

use crate::models::nodewise::Columns;
use crate::numeric::random::Random;
use crate::prepare::Sample;
use crate::prepare::study::Frame;

/// A row of weight w is present w times.
pub struct Cases {
    /// Each case's row in the sample.
    pub rows: Vec<usize>,
    pub columns: Columns,
    /// Each variable's mean and standard deviation.
    pub scales: Vec<(f64, f64)>,
    /// What is held fixed.
    pub covariates: Vec<Vec<f64>>,
    sample_rows: usize,
}

impl Cases {
    pub fn new(sample: &Sample, weights: &[f64]) -> Self {
        let mut rows = Vec::new();
        for (row, &weight) in weights.iter().enumerate() {
            rows.resize(rows.len() + weight as usize, row);
        }
        let source = |node: usize| sample.variables[node].values.as_slice();
        let (columns, scales) = Columns::gather(sample.variables.len(), &source, &rows);
        let mut covariates = Vec::new();
        if sample.study.adjusts() {
            let frame = Frame::new(&sample.study, &rows, &vec![1.0; rows.len()]);
            covariates = frame.regressors(
                (0..scales.len()).map(|node| frame.person_means(columns.column(node))).collect(),
            );
        }
        Self { rows, columns, scales, covariates, sample_rows: weights.len() }
    }

    pub fn nodes(&self) -> usize {
        self.scales.len()
    }

    pub fn varies(&self, node: usize) -> bool {
        self.scales[node].1 > 0.0
    }

    /// The same columns with their rows permuted.
    ///
    /// Copies of a row share one knockoff row, or a bootstrap sample's real predictors would be
    /// noisier than their knockoffs. The permutation is of the whole sample, and skips absent
    /// rows along its cycles, so that deleting a row changes just one other row's knockoff.
    pub fn knockoffs(&self, random: &mut Random) -> Columns {
        let mut next: Vec<usize> = (0..self.sample_rows).collect();
        random.choose(&mut next, self.sample_rows);
        let mut case_of = vec![None; self.sample_rows];
        self.rows.iter().enumerate().for_each(|(case, &row)| case_of[row] = Some(case));
        let partner = |&row: &usize| {
            let mut row = row;
            loop {
                row = next[row];
                if let Some(case) = case_of[row] {
                    return case;
                }
            }
        };
        let partners: Vec<usize> = self.rows.iter().map(partner).collect();
        Columns::gather(self.nodes(), &|node| self.columns.column(node), &partners).0
    }
}

/// The weights of a bootstrap sample. Rows are drawn from the whole sample and rejected by their
/// weight, so that deleting one row leaves nearly all the other draws as they were.
pub fn bootstrap(weights: &[f64], random: &mut Random) -> Vec<f64> {
    let heaviest = weights.iter().copied().fold(0.0, f64::max);
    let (mut chosen, mut left) = (vec![0.0; weights.len()], weights.iter().sum::<f64>());
    while left > 0.0 {
        let row = random.below(weights.len());
        if random.uniform() * heaviest < weights[row] {
            chosen[row] += 1.0;
            left -= 1.0;
        }
    }
    chosen
}
