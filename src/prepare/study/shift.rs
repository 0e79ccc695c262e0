//! Whether something outside the network shifts several variables, and so links them.

use super::serial::inflation;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::gram::gram;
use crate::numeric::kernels::dot;
use crate::numeric::student::fisher_tail;
use crate::numeric::{Matrix, pairs};

/// The chance that any variable is taken for shifted when none is.
const LEVEL: f64 = 0.01;
/// A bias of fewer standard errors than this hardly raises the error rate.
const MATERIAL: f64 = 1.25;
/// With more variables, plain correlations stand in for partial ones.
const MOST_INVERTED: usize = 300;

/// Standardised columns, and what is left of them once a cause is taken out.
pub struct Shift<'a> {
    before: &'a [Vec<f64>],
    after: Vec<Vec<f64>>,
    /// The degrees of freedom that the cause uses.
    freedom: f64,
}

impl<'a> Shift<'a> {
    /// `codes` number each row's level from zero.
    pub fn by_levels(before: &'a [Vec<f64>], codes: &[usize], levels: usize) -> Self {
        let mut counts = vec![0.0; levels];
        codes.iter().for_each(|&code| counts[code] += 1.0);
        let centred = |column: &Vec<f64>| {
            let mut sums = vec![0.0; levels];
            codes.iter().zip(column).for_each(|(&code, value)| sums[code] += value);
            codes
                .iter()
                .zip(column)
                .map(|(&code, value)| value - sums[code] / counts[code])
                .collect()
        };
        Self { before, after: before.iter().map(centred).collect(), freedom: levels as f64 - 1.0 }
    }

    /// `along` has mean zero.
    pub fn by_line(before: &'a [Vec<f64>], along: &[f64]) -> Self {
        let rest = |column: &Vec<f64>| {
            let slope = dot(column, along) / dot(along, along).max(f64::MIN_POSITIVE);
            column.iter().zip(along).map(|(value, along)| value - slope * along).collect()
        };
        Self { before, after: before.iter().map(rest).collect(), freedom: 1.0 }
    }

    /// The variables that are certainly shifted, if there are two or more.
    pub fn shifted(&self) -> Option<Vec<usize>> {
        let is_shifted = |&node: &usize| {
            let (before, after) = (&self.before[node], &self.after[node]);
            let (left, rest) = (dot(after, after), after.len() as f64 - self.freedom - 1.0);
            let ratio =
                ((dot(before, before) - left) / self.freedom) / (left / rest) / inflation(after);
            rest >= 1.0
                && ratio > 1.0
                && fisher_tail(ratio, self.freedom, rest) < LEVEL / self.before.len() as f64
        };
        Some((0..self.before.len()).filter(is_shifted).collect::<Vec<_>>())
            .filter(|nodes| nodes.len() >= 2)
    }

    /// The same, if that also moves an edge by much of its standard error at this sample size.
    pub fn distorted(&self, size: f64) -> Option<Vec<usize>> {
        let shifted = self.shifted()?;
        let rows = self.before[0].len() as f64;
        let whole = self.before.len() <= MOST_INVERTED
            && rows - self.freedom > 2.0 * self.before.len() as f64;
        let nodes = if whole {
            (0..self.before.len()).collect()
        } else {
            shifted[..shifted.len().min(MOST_INVERTED)].to_vec()
        };
        let correlations = |columns: &[Vec<f64>]| {
            let (values, mut matrix): (Vec<f64>, _) =
                (nodes.iter().flat_map(|&k| &columns[k]).copied().collect(), Matrix::default());
            gram(&values, nodes.len(), &mut matrix);
            (0..nodes.len()).for_each(|k| matrix[(k, k)] += 1e-6 * rows);
            let mut matrix = Cholesky::of(&matrix)
                .ok()
                .filter(|_| whole)
                .map_or(matrix, |factor| factor.inverse());
            matrix.standardize();
            matrix
        };
        let (before, after) = (correlations(self.before), correlations(&self.after));
        let largest =
            pairs(nodes.len()).map(|pair| (before[pair] - after[pair]).abs()).fold(0.0, f64::max);
        // Taking out many levels moves the estimates by chance, too.
        (largest * size.sqrt() > MATERIAL + 2.0 * (self.freedom / rows).sqrt()).then_some(shifted)
    }
}
