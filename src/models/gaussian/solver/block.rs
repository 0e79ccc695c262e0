//! One connected component, rescaled so that W has a unit diagonal.

use super::column::Column;
use super::{Penalties, Solution};
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{dot, larger, limit};
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Error, Progress, Result};

const MOST_SWEEPS: usize = 2000;
/// Changes below this are rounding error.
const NOISE: f64 = 1e-15;

#[derive(Debug, Default)]
pub struct Block {
    scales: Vec<f64>,
    sample: Matrix,
    penalty: Matrix,
    covariance: Matrix,
    /// Row j regresses node j on the others: βⱼₖ = −θⱼₖ/θⱼⱼ.
    coefficients: Matrix,
    precision: Matrix,
    scratch: Matrix,
    cholesky: Cholesky,
    column: Column,
    residual: f64,
}

impl Block {
    pub fn load(
        &mut self,
        nodes: &[usize],
        sample: &Matrix,
        penalties: Penalties,
        start: &Solution,
    ) {
        let size = nodes.len();
        self.scales.clear();
        self.scales
            .extend(nodes.iter().map(|&i| 1.0 / (sample[(i, i)] + penalties.diagonal).sqrt()));
        let own: Vec<f64> = nodes.iter().map(|&i| 1.0 / start.covariance[(i, i)].sqrt()).collect();
        for matrix in
            [&mut self.sample, &mut self.penalty, &mut self.covariance, &mut self.coefficients]
        {
            matrix.reshape(size);
        }
        for (a, &i) in nodes.iter().enumerate() {
            let (s, w, theta) = (sample.row(i), start.covariance.row(i), start.precision.row(i));
            let slope = -own[a] / theta[i];
            for (b, &j) in nodes.iter().enumerate() {
                let scale = self.scales[a] * self.scales[b];
                self.sample[(a, b)] = s[j] * scale;
                self.penalty[(a, b)] = penalties.at(i, j) * scale;
                self.covariance[(a, b)] = w[j] * (own[a] * own[b]);
                self.coefficients[(a, b)] = theta[j] * slope / own[b];
            }
            self.sample[(a, a)] = 1.0;
            self.penalty[(a, a)] = 0.0;
            self.covariance[(a, a)] = 1.0;
            self.coefficients[(a, a)] = 0.0;
        }
    }

    pub fn store(&self, nodes: &[usize], solution: &mut Solution) {
        for (a, &i) in nodes.iter().enumerate() {
            let (theta, w) = (solution.precision.row_mut(i), solution.covariance.row_mut(i));
            theta.fill(0.0);
            w.fill(0.0);
            for (b, &j) in nodes.iter().enumerate() {
                let scale = self.scales[a] * self.scales[b];
                theta[j] = self.precision[(a, b)] * scale;
                w[j] = self.covariance[(a, b)] / scale;
            }
        }
        let rescaling: f64 = self.scales.iter().filter(|s| **s != 1.0).map(|&s| libm::log(s)).sum();
        solution.log_det += self.cholesky.log_det() + 2.0 * rescaling;
        solution.residual = solution.residual.max(self.residual);
    }

    pub fn solve(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<()> {
        self.make_feasible(progress)?;
        let mut change: f64 = 0.01;
        let mut test_below = 2.0 * tolerance;
        let (mut best, mut stalled) = (f64::INFINITY, 0);
        for _ in 0..MOST_SWEEPS {
            change = self.sweep(larger(0.1 * change.min(0.01), NOISE), progress)?;
            if change > test_below {
                continue;
            }
            self.residual = self.measure();
            stalled = if self.residual < best { 0 } else { stalled + 1 };
            best = best.min(self.residual);
            if self.residual <= tolerance || (stalled >= 5 && self.residual.is_finite()) {
                return Ok(());
            }
            // The residual shrinks in proportion to the change, which tells when to look again.
            test_below = larger(change * limit(tolerance / self.residual, 0.01, 0.8), 10.0 * NOISE);
        }
        self.residual = self.measure();
        if self.residual.is_finite() { Ok(()) } else { Err(no_estimate()) }
    }

    /// Moves W to a positive definite point of the box |W − S| ≤ Λ, which every later update
    /// then preserves.
    fn make_feasible(&mut self, progress: &dyn Progress) -> Result<()> {
        for round in 0..16 {
            self.scratch.clone_from(&self.covariance);
            let bounds = self.sample.values().iter().zip(self.penalty.values());
            for (w, (s, penalty)) in self.scratch.values_mut().iter_mut().zip(bounds) {
                *w = limit(*w, s - penalty, s + penalty);
            }
            if self.cholesky.factor(&self.scratch).is_ok() {
                std::mem::swap(&mut self.covariance, &mut self.scratch);
                return Ok(());
            }
            if round == 0 && self.cholesky.factor(&self.covariance).is_err() {
                self.covariance = Matrix::identity(self.sample.size());
            }
            // Any mixture of a definite W and a semidefinite S is definite.
            let room = pairs(self.sample.size())
                .map(|at| self.penalty[at] / (self.covariance[at] - self.sample[at]).abs())
                .fold(1.0, f64::min);
            let kept = if room > 1e-6 { room } else { 0.25 };
            for (w, s) in self.covariance.values_mut().iter_mut().zip(self.sample.values()) {
                *w = s + kept * (*w - s);
            }
            if room > 1e-6 {
                return Ok(());
            }
            // Some pairs are unpenalised, and S is singular: approach them through wider boxes.
            let exact = self.penalty.clone();
            for (i, j) in pairs(exact.size()) {
                let gap = (self.covariance[(i, j)] - self.sample[(i, j)]).abs();
                self.penalty.set_symmetric(i, j, exact[(i, j)].max(gap));
            }
            for _ in 0..4 {
                self.sweep(1e-8, progress)?;
            }
            self.penalty = exact;
        }
        Err(no_estimate())
    }

    /// Updates each row and column of W once, and returns the largest change.
    fn sweep(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<f64> {
        let size = self.sample.size();
        let mut change = 0.0;
        for node in 0..size {
            if node % 32 == 0 {
                check(progress)?;
            }
            let (target, penalty) = (self.sample.row(node), self.penalty.row(node));
            let beta = self.coefficients.row_mut(node);
            // W stays definite exactly when the residual variance is positive. A loose solution
            // of an ill-conditioned regression can miss that, so it gets a second, tight one.
            let definite = [tolerance, NOISE].into_iter().any(|tolerance| {
                self.column.regress(&self.covariance, node, target, penalty, beta, tolerance);
                dot(beta, &self.column.fitted) < 1.0 - 1e-12
            });
            if !definite {
                return Err(no_estimate());
            }
            self.column.fitted[node] = 1.0;
            let fitted = &self.column.fitted;
            for (old, &new) in self.covariance.row_mut(node).iter_mut().zip(fitted) {
                change = larger(change, (new - *old).abs());
                *old = new;
            }
            for (row, &new) in self.covariance.values_mut().chunks_exact_mut(size).zip(fitted) {
                row[node] = new;
            }
        }
        Ok(change)
    }

    /// Builds and factors Θ, and returns its optimality residual: infinite if it is indefinite.
    fn measure(&mut self) -> f64 {
        let size = self.sample.size();
        self.precision.reshape(size);
        for i in 0..size {
            let explained = dot(self.coefficients.row(i), self.covariance.row(i));
            let diagonal = 1.0 / (1.0 - explained);
            self.precision[(i, i)] = diagonal;
            for j in 0..i {
                let one = -self.coefficients[(i, j)] * diagonal;
                let other = -self.coefficients[(j, i)] * self.precision[(j, j)];
                let entry = if one * other > 0.0 { 0.5 * (one + other) } else { 0.0 };
                self.precision.set_symmetric(i, j, entry);
            }
        }
        if self.cholesky.factor(&self.precision).is_err() {
            return f64::INFINITY;
        }
        self.cholesky.invert_into(&mut self.scratch);
        let mut residual = 0.0;
        for i in 0..size {
            let gaps = self.scratch.row(i)[..=i].iter().zip(self.sample.row(i));
            let limits = self.penalty.row(i).iter().zip(self.precision.row(i));
            for ((w, s), (penalty, &theta)) in gaps.zip(limits) {
                let violation = if theta == 0.0 {
                    (w - s).abs() - penalty
                } else {
                    (w - s - penalty.copysign(theta)).abs()
                };
                residual = larger(residual, violation);
            }
        }
        residual
    }
}

fn no_estimate() -> Error {
    Error::numerical(
        "no-estimate",
        "The network has no finite estimate, because variables that are joined without a penalty \
         are exact combinations of each other in these rows. Use the lasso with a larger λ and \
         no refit, or remove a redundant column.",
    )
}
