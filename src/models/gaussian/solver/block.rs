//! The solution on one connected component. A quick attempt trusts the warm start and takes
//! shortcuts; where its result does not pass, a method that always converges takes over.

use super::certificate::Certificate;
use super::column::Column;
use super::pace::{Pace, inner_tolerance, next_test};
use super::problem::{Iterates, Problem, are_ones, confine, is_everything};
use super::together::Together;
use super::{Penalties, Solution, together};
use crate::numeric::real::Real;
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Error, Progress, Result};

const MOST_SWEEPS: usize = 2000;

/// The quick attempt on a large component moves W this many times as far as each regression asks.
const RELAXATION: f64 = 1.35;

#[derive(Debug, Default)]
pub struct Block {
    problem: Problem,
    certificate: Certificate,
    /// The workspaces in single precision, and in double.
    together: (Together<f32>, Together<f64>),
    columns: (Column<f32>, Column<f64>),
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

    #[inline(never)]
    pub fn store(&self, nodes: &[usize], solution: &mut Solution) {
        let (scales, found) = (&self.problem.scales, &self.certificate);
        if is_everything(nodes, solution.precision.size()) && are_ones(scales) {
            solution.precision.reset(nodes.len());
            solution.covariance.clone_from(&self.problem.covariance);
        } else {
            for (a, &i) in nodes.iter().enumerate() {
                solution.precision.row_mut(i).fill(0.0);
                let w = solution.covariance.row_mut(i);
                w.fill(0.0);
                for ((&j, entry), scale) in
                    nodes.iter().zip(self.problem.covariance.row(a)).zip(scales)
                {
                    w[j] = entry / (scales[a] * scale);
                }
            }
        }
        for ((&i, entry), scale) in nodes.iter().zip(&found.diagonal).zip(scales) {
            solution.precision[(i, i)] = entry * (scale * scale);
        }
        for &(a, b, entry) in &found.edges {
            solution.precision.set_symmetric(nodes[a], nodes[b], entry * (scales[a] * scales[b]));
        }
        let rescaling: f64 = scales.iter().filter(|s| **s != 1.0).map(|&s| libm::log(s)).sum();
        solution.log_det += found.log_det + 2.0 * rescaling;
        solution.residual = solution.residual.max(found.residual);
    }

    pub fn solve(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<()> {
        if self.attempt(tolerance, progress)? {
            return Ok(());
        }

        self.problem.forget_if_wild();
        self.make_feasible(progress)?;
        let mut change: f64 = 0.01;
        let mut test_below = 2.0 * tolerance;
        let (mut best, mut stalled) = (f64::INFINITY, 0);
        for _ in 0..MOST_SWEEPS {
            change = self.safe_sweep(inner_tolerance(change), progress)?;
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

    /// Whether the tolerance was reached without making sure that W is positive definite. The
    /// sweeps are in single precision for as long as that can show their progress.
    fn attempt(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<bool> {
        let small = self.problem.size() <= together::LARGEST;
        self.problem.confine();
        let (mut pace, mut goal) = (Pace::new(), 1.5 * tolerance);
        loop {
            let Self { problem, certificate, together, columns } = self;
            if small {
                check(progress)?;
                sweep_together(&mut together.0, problem, &mut pace, goal);
                sweep_together(&mut together.1, problem, &mut pace, goal);
            } else {
                if pace.wants::<f32>(goal) {
                    // The certificate's matrix is idle meanwhile, and lends its memory.
                    problem.roughly(certificate.cholesky.storage(), |iterates| {
                        sweep_columns(&mut columns.0, iterates, &mut pace, goal, progress)
                    })?;
                }
                sweep_columns(&mut columns.1, problem.iterates(), &mut pace, goal, progress)?;
            }
            if !pace.converging {
                return Ok(false);
            }

            let residual = self.certificate.measure(&self.problem);
            goal = next_test(pace.change, residual, tolerance);
            if residual <= tolerance || !residual.is_finite() || !pace.wants::<f64>(goal) {
                return Ok(residual <= tolerance);
            }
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
                self.safe_sweep(1e-8, progress)?;
            }
            self.problem.limits = exact;
        }
        Err(no_estimate())
    }

    /// A sweep that keeps a feasible W feasible.
    fn safe_sweep(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<f64> {
        let change =
            self.columns.1.sweep(&mut self.problem.iterates(), tolerance, 1.0, progress)?;
        change.ok_or_else(no_estimate)
    }
}

/// Sweeps a small component for as long as this precision can bring the change nearer to `goal`.
fn sweep_together<T: Real>(
    copy: &mut Together<T>,
    problem: &mut Problem,
    pace: &mut Pace,
    goal: f64,
) {
    if pace.wants::<T>(goal) {
        copy.load(problem);
        while pace.wants::<T>(goal) {
            pace.record(Some(copy.sweep()));
        }
        copy.store(problem);
    }
}

/// The same for a large one.
fn sweep_columns<T: Real>(
    column: &mut Column<T>,
    mut iterates: Iterates<T>,
    pace: &mut Pace,
    goal: f64,
    progress: &dyn Progress,
) -> Result<()> {
    while pace.wants::<T>(goal) {
        pace.record(column.sweep(
            &mut iterates,
            inner_tolerance(pace.change),
            RELAXATION,
            progress,
        )?);
    }
    Ok(())
}

fn no_estimate() -> Error {
    Error::numerical(
        "no-estimate",
        "The network has no finite estimate, because variables that are joined without a penalty \
         are exact combinations of each other in these rows. Use the lasso with a larger λ and \
         no refit, or remove a redundant column.",
    )
}
