//! Proximal gradient descent on all groups at once, with Barzilai–Borwein steps and a
//! non-monotone line search (Wright, Nowak & Figueiredo 2009). Its zeros and ties are exact.

use super::shrink::PairPenalty;
use crate::models::gaussian::model::Input;
use crate::models::gaussian::penalty::Shape;
use crate::models::gaussian::settings::Settings;
use crate::models::gaussian::solver::Solution;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::larger;
use crate::numeric::{Matrix, pairs};
use crate::progress::check;
use crate::{Error, Progress, Result};

const MOST_STEPS: usize = 20_000;
/// A step must improve on the worst of this many earlier objectives.
const MEMORY: usize = 10;
/// A variable's variance over what the others leave of it. Past this there is no finite estimate.
const MOST_INFLATION: f64 = 1e6;
/// The same where a concave penalty lets an entry run off along a singular direction, ever more slowly.
const MOST_INFLATION_IF_SINGULAR: f64 = 100.0;

/// The convex problem's latest solution, which is the start for the next.
#[derive(Debug, Clone)]
pub struct Descent {
    convex: Vec<Solution>,
    /// Whether each group's matrix is.
    pub singular: Vec<bool>,
}

/// How much each group counts. The mean is one.
pub fn shares(settings: &Settings, inputs: &[Input]) -> Vec<f64> {
    let mean = inputs.iter().map(|input| input.sample_size).sum::<f64>() / inputs.len() as f64;
    let share = |input: &Input| {
        if settings.options.equal_groups { 1.0 } else { input.sample_size.max(1.0) / mean.max(1.0) }
    };
    inputs.iter().map(share).collect()
}

fn is_singular(input: &Input) -> bool {
    let Ok(factor) = Cholesky::of(&input.matrix) else { return true };
    let inverse = factor.inverse();
    (0..inverse.size()).any(|i| inverse[(i, i)] * input.matrix[(i, i)] > MOST_INFLATION)
}

/// One problem at fixed λ₁ and λ₂.
struct Problem<'a> {
    settings: &'a Settings,
    inputs: &'a [Input],
    lambdas: (f64, f64),
    shape: Shape,
    shares: &'a [f64],
    singular: &'a [bool],
}

impl Descent {
    pub fn new(inputs: &[Input]) -> Self {
        let diagonal = |input: &Input| {
            let (sample, size) = (&input.matrix, input.matrix.size());
            let covariance =
                Matrix::from_fn(size, |i, j| if i == j { sample[(i, i)] } else { 0.0 });
            let precision =
                Matrix::from_fn(size, |i, j| if i == j { 1.0 / sample[(i, i)] } else { 0.0 });
            let log_det = (0..size).map(|i| -libm::log(sample[(i, i)])).sum();
            Solution { precision, covariance, log_det, residual: 0.0 }
        };
        Self {
            convex: inputs.iter().map(diagonal).collect(),
            singular: inputs.iter().map(is_singular).collect(),
        }
    }

    /// A concave penalty starts from the convex solution, as it does for one group.
    pub fn solve(
        &mut self,
        settings: &Settings,
        inputs: &[Input],
        lambdas: (f64, f64),
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<Vec<Solution>> {
        let (shares, singular) = (&shares(settings, inputs), &self.singular);
        let convex = Problem { settings, inputs, lambdas, shape: Shape::Lasso, shares, singular };
        convex.descend(&mut self.convex, tolerance, progress)?;
        let mut solutions = self.convex.clone();
        if settings.shape != Shape::Lasso {
            Problem { shape: settings.shape, ..convex }.descend(
                &mut solutions,
                tolerance,
                progress,
            )?;
        }
        Ok(solutions)
    }
}

impl Problem<'_> {
    fn descend(
        &self,
        current: &mut Vec<Solution>,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        let mut next = current.clone();
        let mut factors = vec![Cholesky::default(); current.len()];
        let mut recent = [self.objective(current); MEMORY];
        let mut step = 0.1;
        for iteration in 0..MOST_STEPS {
            check(progress)?;
            let worst = recent.iter().copied().fold(f64::MIN, f64::max);
            loop {
                self.propose(current, step, &mut next);
                let definite = next.iter_mut().zip(&mut factors).all(|(solution, factor)| {
                    let factored = factor.factor(&solution.precision).is_ok();
                    solution.log_det = if factored { factor.log_det() } else { 0.0 };
                    factored
                });
                // Near the optimum the gain is smaller than the objective's rounding error.
                let value = if definite { self.objective(&next) } else { f64::INFINITY };
                if value <= worst + 1e-13 * (1.0 + worst.abs()) {
                    recent[iteration % MEMORY] = value;
                    break;
                }
                step *= 0.3;
                if step < 1e-100 {
                    return Err(diverged());
                }
            }
            // (Θ − Θ⁺)/step + W − W⁺ lies in the subdifferential at Θ⁺, so it bounds the residual.
            let (mut residual, mut moved, mut inner, mut turned) = (0.0, 0.0, 0.0, 0.0);
            for (group, (new, old)) in next.iter_mut().zip(&*current).enumerate() {
                let (factor, share) = (&factors[group], self.shares[group]);
                let runs_off = self.singular[group] && self.shape != Shape::Lasso;
                let most = if runs_off { MOST_INFLATION_IF_SINGULAR } else { MOST_INFLATION };
                factor.invert_into(&mut new.covariance);
                let spread: Vec<f64> =
                    (0..old.precision.size()).map(|i| new.covariance[(i, i)].sqrt()).collect();
                for (i, spread_i) in spread.iter().enumerate() {
                    if new.precision[(i, i)] * new.covariance[(i, i)] > most {
                        return Err(diverged());
                    }
                    for (j, spread_j) in spread.iter().enumerate() {
                        let change = new.precision[(i, j)] - old.precision[(i, j)];
                        let turn = share * (old.covariance[(i, j)] - new.covariance[(i, j)]);
                        residual = larger(
                            residual,
                            (turn - change / step).abs() / (share * spread_i * spread_j),
                        );
                        (moved, inner, turned) =
                            (moved + change * change, inner + change * turn, turned + turn * turn);
                    }
                }
            }
            std::mem::swap(current, &mut next);
            current.iter_mut().for_each(|solution| solution.residual = residual);
            if residual <= tolerance || inner <= 0.0 {
                break;
            }
            let (long, short) = (moved / inner, inner / turned);
            step = if 2.0 * short > long { short } else { long - 0.5 * short };
        }
        Ok(())
    }

    fn penalty(&self, i: usize, j: usize) -> PairPenalty {
        let factor = self.settings.factor(i, j);
        let (sparsity, coupling) = (self.lambdas.0 * factor, self.lambdas.1 * factor);
        PairPenalty { kind: self.settings.options.coupling, shape: self.shape, sparsity, coupling }
    }

    /// One gradient step, then the proximal map of the penalty linearised at `current`.
    fn propose(&self, current: &[Solution], step: f64, next: &mut [Solution]) {
        let size = current[0].precision.size();
        let ahead = |group: usize, at: (usize, usize)| {
            let Solution { precision, covariance, .. } = &current[group];
            precision[at]
                - step * self.shares[group] * (self.inputs[group].matrix[at] - covariance[at])
        };
        let (mut here, mut values) = (vec![0.0; current.len()], vec![0.0; current.len()]);
        let mut order = Vec::new();
        for (i, j) in pairs(size) {
            if self.settings.factor(i, j).is_finite() {
                for group in 0..current.len() {
                    (here[group], values[group]) =
                        (current[group].precision[(i, j)], ahead(group, (i, j)));
                }
                self.penalty(i, j).shrink(&here, step, &mut values, &mut order);
                next.iter_mut()
                    .zip(&values)
                    .for_each(|(next, &value)| next.precision.set_symmetric(i, j, value));
            }
        }
        let diagonal = step * self.settings.diagonal(self.lambdas.0);
        for (group, next) in next.iter_mut().enumerate() {
            (0..size).for_each(|i| next.precision[(i, i)] = ahead(group, (i, i)) - diagonal);
        }
    }

    fn objective(&self, solutions: &[Solution]) -> f64 {
        let size = solutions[0].precision.size();
        let mut total = 0.0;
        for ((solution, input), share) in solutions.iter().zip(self.inputs).zip(self.shares) {
            let trace: f64 = (0..size).map(|i| solution.precision[(i, i)]).sum();
            total += self.settings.diagonal(self.lambdas.0) * trace
                - share * solution.likelihood(&input.matrix);
        }
        let mut values = vec![0.0; solutions.len()];
        for (i, j) in pairs(size) {
            values
                .iter_mut()
                .zip(solutions)
                .for_each(|(value, solution)| *value = solution.precision[(i, j)]);
            if values.iter().any(|value| *value != 0.0) {
                total += 2.0 * self.penalty(i, j).value(&values);
            }
        }
        total
    }
}

fn diverged() -> Error {
    Error::numerical(
        "no-estimate",
        "The joint fit has no finite estimate, because some variables are exact combinations of \
         each other within a group. Use the lasso with a larger λ, or remove a redundant column.",
    )
}
