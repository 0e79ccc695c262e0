//! The penalised estimate at one λ after another, each starting from those before.

use super::penalty::Shape;
use super::settings::Settings;
use super::solver::{Penalties, Solution, Solver};
use crate::numeric::{Matrix, pairs};
use crate::{Progress, Result};

/// The residual at which a network is reported.
pub const EXACT: f64 = 1e-8;
/// The residual at which networks are compared along a path.
pub const ALONG_PATH: f64 = 1e-5;

const MOST_REWEIGHTINGS: usize = 500;
/// Above this many nodes, the copy that extrapolation needs costs too much memory.
const LARGEST_EXTRAPOLATED: usize = 1500;

/// A workspace that follows the solution as λ changes.
#[derive(Debug, Default)]
pub struct Walker {
    solver: Solver,
    /// The lasso's solution at the last λ.
    pub lasso: Solution,
    earlier: Solution,
    /// The values of λ behind `lasso` and `earlier`, the latest last.
    visited: Vec<f64>,
    concave: Solution,
    slopes: Matrix,
}

impl Walker {
    /// Forgets the past, and starts from `start` or cold.
    pub fn restart(&mut self, size: usize, start: Option<&Solution>) {
        self.visited.clear();
        match start {
            Some(start) => self.lasso.copy_from(start),
            None => self.lasso.clear(size),
        }
    }

    /// The estimate at λ. MCP and SCAD are solved by reweighting from the lasso's solution at
    /// the same λ, so that their stationary point does not depend on the way here.
    pub fn solve(
        &mut self,
        settings: &Settings,
        sample: &Matrix,
        lambda: f64,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<&Solution> {
        self.extrapolate(lambda);
        let diagonal = settings.diagonal(lambda);
        let penalties = Penalties { lambda, diagonal, factors: settings.factors.as_ref() };
        self.solver.solve(sample, penalties, &mut self.lasso, tolerance, progress)?;
        if settings.shape == Shape::Lasso {
            return Ok(&self.lasso);
        }
        self.concave.copy_from(&self.lasso);
        self.slopes.reset(sample.size());
        pairs(sample.size()).for_each(|(i, j)| self.slopes.set_symmetric(i, j, penalties.at(i, j)));
        for round in 0..=MOST_REWEIGHTINGS {
            let mut change: f64 = 0.0;
            for (i, j) in pairs(sample.size()).filter(|&(i, j)| penalties.at(i, j).is_finite()) {
                let slope =
                    settings.shape.slope(self.concave.precision[(i, j)].abs(), penalties.at(i, j));
                let scale = (sample[(i, i)] * sample[(j, j)]).sqrt();
                change = change.max((slope - self.slopes[(i, j)]).abs() / scale);
                self.slopes.set_symmetric(i, j, slope);
            }
            if change + self.concave.residual <= 2.0 * tolerance || round == MOST_REWEIGHTINGS {
                self.concave.residual += change;
                break;
            }
            let reweighted = Penalties { lambda: 1.0, diagonal, factors: Some(&self.slopes) };
            let inner = tolerance.max(0.05 * change);
            self.solver.solve(sample, reweighted, &mut self.concave, inner, progress)?;
        }
        Ok(&self.concave)
    }

    /// What [`Self::solve`] last gave.
    pub fn latest(&self, settings: &Settings) -> &Solution {
        if settings.shape == Shape::Lasso { &self.lasso } else { &self.concave }
    }

    /// The unpenalised estimate among the matrices with the zeros of `chosen`.
    pub fn refit(
        &mut self,
        sample: &Matrix,
        chosen: &Solution,
        progress: &dyn Progress,
    ) -> Result<Solution> {
        let free = |i, j| if chosen.precision[(i, j)] == 0.0 { f64::INFINITY } else { 0.0 };
        let factors = Matrix::from_fn(sample.size(), free);
        let mut solution = chosen.clone();
        let penalties = Penalties { lambda: 1.0, diagonal: 0.0, factors: Some(&factors) };
        self.solver.solve(sample, penalties, &mut solution, EXACT, progress)?;
        Ok(solution)
    }

    /// Between changes of the graph the solution is smooth in λ, so the line through the last
    /// two solutions is a far better start than the last alone.
    fn extrapolate(&mut self, lambda: f64) {
        if self.lasso.precision.size() > LARGEST_EXTRAPOLATED {
            return;
        }
        match self.visited[..] {
            [.., before, last] if (0.0..=3.0).contains(&((lambda - last) / (last - before))) => {
                let ahead = (lambda - last) / (last - before);
                let Self { lasso, earlier, .. } = self;
                let entries =
                    earlier.covariance.values_mut().iter_mut().zip(lasso.covariance.values());
                entries.for_each(|(old, new)| *old = new + ahead * (new - *old));
                for (old, &new) in
                    earlier.precision.values_mut().iter_mut().zip(lasso.precision.values())
                {
                    let guess = new + ahead * (new - *old);
                    *old = if guess * new > 0.0 { guess } else { 0.0 };
                }
                for i in 0..lasso.precision.size() {
                    if earlier.precision[(i, i)] == 0.0 || earlier.covariance[(i, i)] <= 0.0 {
                        earlier.copy_from(lasso);
                    }
                }
                std::mem::swap(lasso, earlier);
            }
            _ => self.earlier.copy_from(&self.lasso),
        }
        self.visited.push(lambda);
    }
}

/// log det Θ − tr(SΘ) minus the penalty.
pub fn objective(settings: &Settings, sample: &Matrix, solution: &Solution, lambda: f64) -> f64 {
    let theta = &solution.precision;
    let mut edges = 0.0;
    for i in 0..theta.size() {
        for (j, entry) in theta.row(i)[..i].iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
            edges += settings.shape.value(entry.abs(), lambda * settings.factor(i, j));
        }
    }
    let trace: f64 = (0..theta.size()).map(|i| theta[(i, i)]).sum();
    solution.likelihood(sample) - 2.0 * edges - settings.diagonal(lambda) * trace
}

/// The smallest λ at which no penalised edge is present.
pub fn largest_lambda(settings: &Settings, sample: &Matrix) -> f64 {
    let penalised = pairs(sample.size()).filter(|&(i, j)| settings.factor(i, j) > 0.0);
    let largest =
        penalised.map(|(i, j)| sample[(i, j)].abs() / settings.factor(i, j)).fold(0.0, f64::max);
    if largest > 0.0 { largest } else { 1.0 }
}
