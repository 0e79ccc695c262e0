//! Pairwise Frank–Wolfe steps on the ball ‖β‖₁ ≤ τ, alternating with Newton steps in the thresholds.
//!
//! The paper's own steps are unbounded in the thresholds, and never return a coefficient to zero.
//! A pairwise step moves weight from the worst vertex in use to the best one, and can empty it.

use super::regression::{Regression, Target};
use crate::numeric::kernels::{add_scaled, larger};
use crate::progress::check;
use crate::{Progress, Result};

const MOST_STEPS: usize = 200_000;

impl Regression<'_> {
    pub(super) fn frank_wolfe(
        &mut self,
        budget: f64,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        let target = Target::Budget(budget);
        for _ in 0..MOST_STEPS {
            check(progress)?;
            self.update_gradient(true);
            self.update_gradient(false);
            let size = |index: usize| self.gradient[index].abs();
            let all = self.active.iter().chain(&self.inactive).copied();
            let Some(best) = all.reduce(|a, b| if size(b) > size(a) { b } else { a }) else {
                break;
            };
            let largest = size(best);
            self.residual = larger(self.active_residual(target), largest - self.lambda);
            if self.residual <= tolerance {
                break;
            }
            let moved = self.pairwise_step(best, budget);
            self.regroup();
            if !(self.threshold_step(target) || moved) {
                break;
            }
        }
        Ok(())
    }

    fn pairwise_step(&mut self, best: usize, budget: f64) -> bool {
        // The unused budget sits on the origin, which has no predictor and no slope.
        let slack = self.slack(budget);
        let mut worst = (best, 0.0, slack, if slack > 0.0 { 0.0 } else { f64::NEG_INFINITY });
        for (index, value) in self.chosen() {
            let slope = value.signum() * self.gradient[index];
            if slope > worst.3 {
                worst = (index, value.signum(), value.abs(), slope);
            }
        }
        let (from, from_sign, available, from_slope) = worst;
        let sign = -self.gradient[best].signum();
        let (gaining, losing) = (self.predictors.column(best), self.predictors.column(from));
        let change = || gaining.iter().zip(losing).map(|(a, b)| sign * a - from_sign * b);
        let gain = self.gradient[best].abs() + from_slope;
        let length = (gain / larger(1e-300, self.curvature.along(change()))).min(available);
        self.start_trial();
        self.trial.coefficients[from] -= from_sign * length;
        self.trial.coefficients[best] += sign * length;
        self.trial.linear.clone_from(&self.point.linear);
        self.trial.linear.iter_mut().zip(change()).for_each(|(eta, by)| *eta += length * by);
        self.advance(Target::Budget(budget)).is_some()
    }

    fn threshold_step(&mut self, target: Target) -> bool {
        self.curvature.reset(&self.point, self.response);
        self.start_trial();
        let step = &mut self.scratch[0];
        step.clone_from(&self.point.threshold_gradient);
        self.curvature.forward(step);
        self.curvature.backward(step);
        add_scaled(&mut self.trial.thresholds, -1.0, step);
        self.trial.linear.clone_from(&self.point.linear);
        self.advance(target).is_some()
    }
}
