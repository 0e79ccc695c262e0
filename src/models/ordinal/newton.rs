//! Proximal Newton steps, each solving the lasso's quadratic model by an active-set method.
//!
//! Along a path the Hessian changes slowly, so its factor is kept, and updated as predictors enter
//! and leave, for as long as the steps it gives converge quickly.

use super::regression::{Regression, Target};
use crate::numeric::kernels::{add_scaled, dot, larger};
use crate::progress::check;
use crate::{Progress, Result};

const MOST_STEPS: usize = 1000;

impl Regression<'_> {
    pub(super) fn newton(
        &mut self,
        target: Target,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        let (mut previous, mut more_waiting) = (f64::INFINITY, false);
        for step in 0.. {
            check(progress)?;
            self.residual = self.active_residual(target);
            // A larger factor costs more to renew, so it is allowed to converge more slowly.
            let slow = (0.03 + 0.006 * self.active.len() as f64).min(0.4) * previous;
            if self.residual > larger(slow, tolerance) {
                self.renew_curvature();
            }
            if step == 1 || step == MOST_STEPS || more_waiting || self.residual <= tolerance {
                more_waiting = self.admit(tolerance);
            }
            if self.residual <= tolerance || step == MOST_STEPS {
                break;
            }
            previous = self.residual;
            self.propose(target);
            let halvings = self.advance(target);
            if halvings != Some(0) {
                self.regroup();
                self.renew_curvature();
            }
            self.update_gradient(true);
            if halvings.is_none() {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn renew_curvature(&mut self) {
        self.curvature.reset(&self.point, self.response);
        (0..self.active.len()).for_each(|place| self.extend_curvature(place));
    }

    fn extend_curvature(&mut self, place: usize) {
        let predictors = self.predictors;
        let (values, present) = (predictors.column(self.active[place]), &self.active[..place]);
        self.curvature.add(values, present, |k| predictors.column(k), self.response, self.ridge);
    }

    /// Activates the predictors that most violate their condition, and counts them in the
    /// residual. Returns whether others were left waiting.
    fn admit(&mut self, tolerance: f64) -> bool {
        self.update_gradient(false);
        for _ in 0..=self.active.len() / 2 {
            let (mut strongest, mut violation) = (None, tolerance);
            for (place, &index) in self.inactive.iter().enumerate() {
                let excess = self.gradient[index].abs() - self.lambda;
                if excess > violation {
                    (strongest, violation) = (Some(place), excess);
                }
            }
            let Some(place) = strongest else { return false };
            self.residual = larger(self.residual, violation);
            let index = self.inactive.swap_remove(place);
            self.active.push(index);
            self.signs.push(-self.gradient[index].signum());
            self.extend_curvature(self.active.len() - 1);
        }
        true
    }

    /// Descends the quadratic model into the trial point. A coefficient that reaches zero on the
    /// way leaves the active set, and the descent goes on without it.
    fn propose(&mut self, target: Target) {
        self.start_trial();
        let count = self.point.thresholds.len();
        let [mut gradient, mut step, mut pull] = std::mem::take(&mut self.scratch);
        gradient.clone_from(&self.point.threshold_gradient);
        gradient.extend(self.active.iter().map(|&index| self.gradient[index]));
        loop {
            step.clear();
            step.extend(gradient.iter().map(|slope| -slope));
            pull.clear();
            pull.resize(count, 0.0);
            pull.extend_from_slice(&self.signs);
            self.curvature.forward(&mut step);
            self.curvature.forward(&mut pull);
            let values = &mut self.trial.coefficients;
            let lambda = match target {
                Target::Penalty(lambda) => lambda,
                Target::Budget(budget) => {
                    let used: f64 = self.active.iter().map(|&index| values[index].abs()).sum();
                    larger(0.0, (used + dot(&pull, &step) - budget) / dot(&pull, &pull))
                }
            };
            add_scaled(&mut step, -lambda, &pull);
            self.curvature.backward(&mut step);

            let (mut share, mut blocked) = (1.0, None);
            for (place, (&index, sign)) in self.active.iter().zip(&self.signs).enumerate() {
                let (size, growth) = (sign * values[index], sign * step[count + place]);
                if size + share * growth < 0.0 {
                    (share, blocked) = (larger(0.0, -size / growth), Some(place));
                }
            }
            add_scaled(&mut self.trial.thresholds, share, &step);
            self.active
                .iter()
                .zip(&step[count..])
                .for_each(|(&k, move_by)| values[k] += share * move_by);
            let Some(place) = blocked else { break };
            gradient.iter_mut().for_each(|slope| *slope *= 1.0 - share);
            add_scaled(&mut gradient[count..], -share * lambda, &self.signs);
            gradient.remove(count + place);
            self.curvature.remove(count + place);
            self.signs.remove(place);
            let index = self.active.remove(place);
            values[index] = 0.0;
            self.inactive.push(index);
        }
        self.scratch = [gradient, step, pull];
        self.predict_trial();
    }
}
