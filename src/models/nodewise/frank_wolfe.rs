//! Pairwise Frank–Wolfe steps on the ball ‖β‖₁ ≤ τ, alternating with Newton steps in the intercepts.
//!
//! The steps of Deveau, Gégout-Petit and Karmann are unbounded in the intercepts, and never return
//! a coefficient to zero. A pairwise step moves weight from the worst vertex in use to the best
//! one, and can empty it.

use super::{ActiveSet, Loss, Regression, Target};
use crate::numeric::kernels::{add_scaled, larger};
use crate::progress::check;
use crate::{Progress, Result};

const MOST_STEPS: usize = 200_000;

impl<L: Loss> ActiveSet<L> {
    /// In place of [`Self::solve`], and much slower. Every candidate must have the weight one.
    pub fn frank_wolfe(
        &mut self,
        budget: f64,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        let target = Target::Budget(budget);
        for _ in 0..MOST_STEPS {
            check(progress)?;
            self.regression.update_gradient(None);
            self.regression.update_gradient(Some(&self.inactive));
            let size = |index: usize| self.regression.gradient[index].abs();
            let all = self.regression.working.iter().chain(&self.inactive).copied();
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
            if !(self.intercept_step(target) || moved) {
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
            let slope = value.signum() * self.regression.gradient[index];
            if slope > worst.3 {
                worst = (index, value.signum(), value.abs(), slope);
            }
        }
        let (from, from_sign, available, from_slope) = worst;
        let sign = -self.regression.gradient[best].signum();
        let gain = self.regression.gradient[best].abs() + from_slope;
        let (regression, mut row) = (&mut self.regression, Vec::new());
        let mut last = |predictor, others: &[usize], count| {
            regression.loss.curvature(predictor, others, &mut row);
            row.split_off(row.len() - count)
        };
        let (gaining, losing) = (last(best, &[from], 2), last(from, &[], 1));
        let along =
            gaining[1] - 2.0 * sign * from_sign * gaining[0] + from_sign * from_sign * losing[0];
        let length = (gain / larger(1e-300, along)).min(available);
        regression.start_aim();
        regression.aim.coefficients[from] -= from_sign * length;
        regression.aim.coefficients[best] += sign * length;
        self.advance(Target::Budget(budget), false) > 0.0
    }

    fn intercept_step(&mut self, target: Target) -> bool {
        self.regression.start_aim();
        let Regression { loss, point, aim, .. } = &mut self.regression;
        loss.measure(point);
        self.curvature.reset(loss);
        let mut step = loss.intercept_gradient().to_vec();
        self.curvature.forward(&mut step);
        self.curvature.backward(&mut step);
        add_scaled(&mut aim.intercepts, -1.0, &step);
        self.advance(target, true) > 0.0
    }
}
