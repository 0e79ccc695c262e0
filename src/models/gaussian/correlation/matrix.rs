//! A correlation matrix, its repair, and what went into it.

use super::moments::Moments;
use crate::network::Pair;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::eigen::nearest_correlation;
use crate::numeric::parallel;
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Progress, Result};

/// A pair needs this many rows for its correlation to be more than ±1.
pub const FEWEST_ROWS: f64 = 3.0;

/// A correlation matrix, and what went into it.
#[derive(Debug, Clone, Default)]
pub struct Correlations {
    pub matrix: Matrix,
    pub moments: Moments,
    /// Pairs that hardly share a row, or do not both vary in those that they share.
    pub undefined: Vec<Pair>,
    /// Whether the matrix is semidefinite by construction.
    pub semidefinite: bool,
    /// The largest change that the repair made to an entry.
    pub change: Option<f64>,
    /// The estimate behind it, if that is by maximum likelihood.
    pub likeliest: Option<Normal>,
}

/// A distribution of the standardised columns.
#[derive(Debug, Clone)]
pub struct Normal {
    pub means: Vec<f64>,
    pub covariance: Matrix,
}

impl Correlations {
    /// The matrix, or the nearest correlation matrix if it is indefinite.
    pub fn repaired(&mut self, progress: &dyn Progress) -> Result<Matrix> {
        self.repaired_within(200, progress)
    }

    /// The same with fewer rounds of the search: a valid matrix, if not the nearest.
    pub fn repaired_within(&mut self, rounds: usize, progress: &dyn Progress) -> Result<Matrix> {
        if !self.semidefinite {
            let mut lifted = self.matrix.clone();
            (0..lifted.size()).for_each(|i| lifted[(i, i)] += 1e-9);
            if Cholesky::of(&lifted).is_err() {
                let nearest = nearest_correlation(&self.matrix, rounds, progress)?;
                self.change = Some(nearest.distance(&self.matrix));
                return Ok(nearest);
            }
        }
        Ok(self.matrix.clone())
    }

    /// Replaces the entries for which `wanted` holds; `None` is an undefined correlation.
    pub(super) fn replace(
        &mut self,
        progress: &dyn Progress,
        wanted: impl Fn(usize, usize) -> bool + Sync,
        entry: impl Fn(usize, usize) -> Option<f64> + Sync,
    ) -> Result<()> {
        let usable = |&(i, j): &Pair| {
            wanted(i, j)
                && self.moments.varies(i)
                && self.moments.varies(j)
                && self.undefined.binary_search(&(i, j)).is_err()
        };
        let places: Vec<Pair> = pairs(self.matrix.size()).filter(usable).collect();
        let one = |&(i, j): &Pair| check(progress).map(|()| entry(i, j));
        let values: Vec<Option<f64>> = parallel::try_map(places.len(), 32, &|at| one(&places[at]))?;
        for ((i, j), value) in places.into_iter().zip(values) {
            self.matrix.set_symmetric(i, j, value.unwrap_or(0.0));
            self.undefined.extend(value.is_none().then_some((i, j)));
            self.semidefinite = false;
        }
        self.undefined.sort_unstable();
        Ok(())
    }
}
