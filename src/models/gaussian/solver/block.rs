//! The solution on one connected component. A quick attempt trusts the warm start and takes
//! shortcuts; where its result does not pass, a method that always converges takes over.

use super::certificate::Certificate;
use super::column::Column;
use super::problem::{Problem, confine, is_everything};
use super::{Penalties, Solution, together};
use crate::numeric::kernels::{dot, larger, largest, limit};
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Error, ErrorKind, Progress, Result};

const MOST_SWEEPS: usize = 2000;
/// Changes below this are rounding error.
const NOISE: f64 = 1e-15;
/// The quick attempt is given up if this many sweeps do not cut the change to a quarter.
const PATIENCE: usize = 16;
/// The quick attempt on a large component moves W this many times as far as each regression asks.
const RELAXATION: f64 = 1.35;

#[derive(Debug, Default)]
pub struct Block {
    problem: Problem,
    certificate: Certificate,
    column: Column,
}

impl Block {
    pub fn load(
        &mut self,
        nodes: &[usize],
        sample: &Matrix,
        penalties: Penalties,
        start: &Solution,
    ) {
        self.problem.load(nodes, sample, penalties, start);
        self.certificate.cholesky.storage().reserve(sample.size());
    }

    pub fn store(&self, nodes: &[usize], solution: &mut Solution) {
        let (scales, found) = (&self.problem.scales, &self.certificate);
        let unchanged = is_everything(nodes, solution.precision.size())
            && scales.iter().all(|scale| *scale == 1.0);
        for (a, &i) in nodes.iter().enumerate() {
            let (theta, w) = (solution.precision.row_mut(i), solution.covariance.row_mut(i));
            theta.fill(0.0);
            theta[i] = found.diagonal[a] * (scales[a] * scales[a]);
            let row = self.problem.covariance.row(a);
            if unchanged {
                w.copy_from_slice(row);
                continue;
            }
            w.fill(0.0);
            for ((&j, entry), scale) in nodes.iter().zip(row).zip(scales) {
                w[j] = entry / (scales[a] * scale);
            }
        }
        for &(a, b, entry) in &found.edges {
            solution.precision.set_symmetric(nodes[a], nodes[b], entry * (scales[a] * scales[b]));
        }
        let rescaling: f64 = scales.iter().filter(|s| **s != 1.0).map(|&s| libm::log(s)).sum();
        solution.log_det += found.log_det + 2.0 * rescaling;
        solution.residual = solution.residual.max(found.residual);
    }

    pub fn solve(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<()> {
        match self.attempt(tolerance, progress) {
            Ok(true) => return Ok(()),
            Err(error) if error.kind == ErrorKind::Cancelled => return Err(error),
            _ => self.problem.forget_if_wild(),
        }
        self.make_feasible(progress)?;
        let mut change: f64 = 0.01;
        let mut test_below = 2.0 * tolerance;
        let (mut best, mut stalled) = (f64::INFINITY, 0);
        for _ in 0..MOST_SWEEPS {
            change = self.sweep(inner_tolerance(change), 1.0, progress)?;
            if change > test_below {
                continue;
            }
            let residual = self.certificate.measure(&self.problem);
            stalled = if residual < best { 0 } else { stalled + 1 };
            best = best.min(residual);
            if residual <= tolerance || (stalled >= 5 && residual.is_finite()) {
                return Ok(());
            }
            test_below = next_test(change, residual, tolerance);
        }
        if self.certificate.measure(&self.problem).is_finite() {
            Ok(())
        } else {
            Err(no_estimate())
        }
    }

    /// Whether the tolerance was reached without making sure that W is positive definite.
    fn attempt(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<bool> {
        let small = self.problem.size() <= together::LARGEST;
        self.problem.confine();
        let (mut change, mut earlier) = (1.0, f64::INFINITY);
        let (mut sweeps, mut test_below) = (0, if small { 2.0 } else { 1.5 } * tolerance);
        loop {
            let mut converging = true;
            if small {
                check(progress)?;
                self.problem.coefficients.transpose();
            }
            loop {
                change = match small {
                    true => together::sweep(&mut self.problem),
                    false => self.sweep(inner_tolerance(change), RELAXATION, progress)?,
                };
                if sweeps % PATIENCE == 0 {
                    converging = change < 0.25 * earlier;
                    earlier = change;
                }
                sweeps += 1;
                if change <= test_below || !converging {
                    break;
                }
            }
            if small {
                self.problem.coefficients.transpose();
            }
            if !converging {
                return Ok(false);
            }
            let residual = self.certificate.measure(&self.problem);
            if residual <= tolerance || !residual.is_finite() {
                return Ok(residual <= tolerance);
            }
            test_below = next_test(change, residual, tolerance);
        }
    }

    /// Moves W to a positive definite point of the box |W − S| ≤ Λ, which every later update
    /// then preserves.
    fn make_feasible(&mut self, progress: &dyn Progress) -> Result<()> {
        for round in 0..16 {
            let (problem, cholesky) = (&mut self.problem, &mut self.certificate.cholesky);
            let confined = cholesky.storage();
            confined.clone_from(&problem.covariance);
            for i in 0..problem.size() {
                confine(confined.row_mut(i), problem.sample.row(i), problem.limits.row(i));
            }
            if cholesky.factor_in_place().is_ok() {
                problem.confine();
                return Ok(());
            }
            if round == 0 && cholesky.factor(&problem.covariance).is_err() {
                problem.covariance.reset_to_identity(problem.size());
            }
            // Any mixture of a definite W and a semidefinite S is definite.
            let Problem { covariance, sample, limits, .. } = problem;
            let room = pairs(sample.size())
                .map(|(i, j)| limits.row(i)[j] / (covariance[(i, j)] - sample[(i, j)]).abs())
                .fold(1.0, f64::min);
            let kept = if room > 1e-6 { room } else { 0.25 };
            for (w, s) in covariance.values_mut().iter_mut().zip(sample.values()) {
                *w = s + kept * (*w - s);
            }
            if room > 1e-6 {
                return Ok(());
            }
            // Some pairs are unpenalised, and S is singular: approach them through wider boxes.
            let wider = limits.widened(covariance, sample);
            let exact = std::mem::replace(limits, wider);
            for _ in 0..4 {
                self.sweep(1e-8, 1.0, progress)?;
            }
            self.problem.limits = exact;
        }
        Err(no_estimate())
    }

    /// Updates each row and column of W once, by `relaxation` times the step to its optimum, and
    /// returns the largest such step.
    fn sweep(&mut self, tolerance: f64, relaxation: f64, progress: &dyn Progress) -> Result<f64> {
        let Problem { sample, limits, covariance, coefficients, .. } = &mut self.problem;
        let size = sample.size();
        let mut change = 0.0;
        for node in 0..size {
            if node % 32 == 0 {
                check(progress)?;
            }
            let (target, penalty) = (sample.row(node), limits.row(node));
            let beta = coefficients.row_mut(node);
            // W stays definite exactly when the residual variance is positive. A loose solution
            // of an ill-conditioned regression can miss that, so it gets a second, tight one.
            let definite = [tolerance, NOISE].into_iter().any(|tolerance| {
                self.column.regress(covariance, node, target, penalty, beta, tolerance);
                dot(beta, &self.column.fitted) < 1.0 - 1e-12
            });
            if !definite {
                return Err(no_estimate());
            }
            if relaxation != 1.0 {
                self.column.snap(target, penalty);
            }
            let (steps, row) = (&mut self.column.fitted, covariance.row_mut(node));
            steps[node] = 1.0;
            relax(row, steps, relaxation);
            change = larger(change, largest(steps));
            if relaxation != 1.0 {
                confine(row, target, penalty);
            }
            steps.copy_from_slice(row);
            for (row, &new) in covariance.values_mut().chunks_exact_mut(size).zip(&*steps) {
                row[node] = new;
            }
        }
        Ok(change)
    }
}

/// Moves `row` by a multiple of the step to `goal`, and leaves each step's length in `goal`.
fn relax(row: &mut [f64], goal: &mut [f64], relaxation: f64) {
    for (old, new) in row.iter_mut().zip(goal) {
        let step = *new - *old;
        (*old, *new) = (*new + (relaxation - 1.0) * step, step.abs());
    }
}

/// A regression need only be solved somewhat better than the last sweep left W.
fn inner_tolerance(change: f64) -> f64 {
    larger(0.015 * change.min(0.05), NOISE)
}

/// The residual shrinks in proportion to the change, which tells when to look again.
fn next_test(change: f64, residual: f64, tolerance: f64) -> f64 {
    larger(change * limit(tolerance / residual, 0.01, 0.8), 10.0 * NOISE)
}

fn no_estimate() -> Error {
    Error::numerical(
        "no-estimate",
        "The network has no finite estimate, because variables that are joined without a penalty \
         are exact combinations of each other in these rows. Use the lasso with a larger λ and \
         no refit, or remove a redundant column.",
    )
}
