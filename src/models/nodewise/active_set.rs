//! Proximal Newton steps, each solving the lasso's quadratic model by an active-set method.
//!
//! Along a path the Hessian changes slowly, so its factor is kept, and updated as predictors enter
//! and leave, for as long as the steps it gives converge quickly.

use super::factor::Factor;
use super::regression::{Search, advance};
use super::{Loss, Penalty, Regression};
use crate::numeric::kernels::{add_scaled, dot, larger};
use crate::progress::check;
use crate::{Progress, Result};

const MOST_STEPS: usize = 1000;

/// How the coefficients are held back.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Target {
    /// By λ times the penalty in the objective.
    Penalty(f64),
    /// By a bound τ on the penalty.
    Budget(f64),
}

/// Its regression's working set holds the predictors that may be non-zero: the active ones.
pub struct ActiveSet<L> {
    pub regression: Regression<L>,
    /// The penalty's strength, or the budget's Lagrange multiplier.
    pub lambda: f64,
    /// The largest violation of the optimality conditions.
    pub residual: f64,
    /// Each predictor's weight in the penalty.
    weights: Vec<f64>,
    /// Each active predictor's weight, with the sign that its coefficient keeps.
    signs: Vec<f64>,
    pub(super) inactive: Vec<usize>,
    pub(super) curvature: Factor,
    scratch: [Vec<f64>; 3],
}

impl<L: Loss> ActiveSet<L> {
    /// The regression must start without predictors, and the penalty have blocks of one.
    pub fn new(
        mut regression: Regression<L>,
        candidates: &[usize],
        penalty: &impl Penalty,
    ) -> Self {
        let weight = |predictor| penalty.weight(regression.node, predictor);
        let weights: Vec<f64> = (0..regression.gradient.len()).map(weight).collect();
        let allowed = candidates.iter().filter(|&&index| weights[index].is_finite());
        let (free, inactive): (Vec<usize>, _) = allowed.partition(|&&index| weights[index] == 0.0);
        let (signs, (lambda, residual, curvature, scratch)) =
            (vec![0.0; free.len()], Default::default());
        regression.working = free;
        regression.update_gradient(None);
        let mut solver =
            Self { regression, lambda, residual, weights, signs, inactive, curvature, scratch };
        solver.renew_curvature();
        solver
    }

    /// The non-zero coefficients, by predictor.
    pub fn chosen(&self) -> impl Iterator<Item = (usize, f64)> {
        let entry = |&index: &usize| (index, self.regression.point.coefficients[index]);
        self.regression.working.iter().map(entry).filter(|&(_, coefficient)| coefficient != 0.0)
    }

    /// The penalty at λ = 1.
    pub fn norm(&self) -> f64 {
        norm(&self.weights, &self.regression)
    }

    /// The smallest λ at which no further predictor enters.
    pub fn largest_penalty(&mut self) -> f64 {
        self.regression.update_gradient(Some(&self.inactive));
        let entry = |&index: &usize| self.regression.gradient[index].abs() / self.weights[index];
        self.inactive.iter().map(entry).fold(0.0, larger)
    }

    /// Fits the intercepts and the free predictors alone. Covariates need it before any other
    /// target, or predictors would enter in their place.
    pub fn fit_free(&mut self, tolerance: f64, progress: &dyn Progress) -> Result<()> {
        let waiting = std::mem::take(&mut self.inactive);
        self.solve(Target::Penalty(0.0), tolerance, progress)?;
        self.inactive = waiting;
        Ok(())
    }

    /// The diagonal of the inverse Hessian, for the active predictors.
    pub fn inverse_curvatures(&mut self) -> Vec<f64> {
        self.renew_curvature();
        let first = self.regression.point.intercepts.len();
        (0..self.signs.len()).map(|place| self.curvature.inverse_diagonal(first + place)).collect()
    }

    /// Moves on to a looser target than the last.
    pub fn solve(&mut self, target: Target, tolerance: f64, progress: &dyn Progress) -> Result<()> {
        let (mut previous, mut more_waiting) = (f64::INFINITY, false);
        for step in 0.. {
            check(progress)?;
            self.residual = self.active_residual(target);
            // A larger factor costs more to renew, so it is allowed to converge more slowly.
            let slow = (0.03 + 0.006 * self.signs.len() as f64).min(0.4) * previous;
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
            let share = self.advance(target, true);
            if share < 1.0 {
                self.regroup();
                self.renew_curvature();
            }
            self.regression.update_gradient(None);
            if share == 0.0 {
                break;
            }
        }
        Ok(())
    }

    /// Sets `lambda`, and returns the residual of the intercepts and the active predictors.
    pub(super) fn active_residual(&mut self, target: Target) -> f64 {
        let Regression { working, gradient, loss, .. } = &self.regression;
        let signed = || working.iter().zip(&self.signs).map(|(&k, &sign)| (gradient[k], sign));
        let lambda = match target {
            Target::Penalty(lambda) => lambda,
            Target::Budget(budget) if self.slack(budget) > 0.0 => 0.0,
            Target::Budget(_) => {
                let pull: f64 = signed().map(|(gradient, sign)| -gradient * sign).sum();
                larger(0.0, pull / dot(&self.signs, &self.signs))
            }
        };
        let coefficients = signed().map(|(gradient, sign)| gradient + lambda * sign);
        let all = loss.intercept_gradient().iter().copied().chain(coefficients);
        let residual = all.fold(0.0, |top, violation| larger(top, violation.abs()));
        self.lambda = lambda;
        residual
    }

    /// What is left of a budget, apart from rounding.
    pub(super) fn slack(&self, budget: f64) -> f64 {
        let left =
            budget - self.chosen().map(|(k, value)| self.weights[k] * value.abs()).sum::<f64>();
        if left > 1e-9 * budget { left } else { 0.0 }
    }

    pub(super) fn advance(&mut self, target: Target, within_working: bool) -> f64 {
        let penalty = |all: &[Regression<L>]| match target {
            Target::Penalty(lambda) => lambda * norm(&self.weights, &all[0]),
            Target::Budget(_) => 0.0,
        };
        let search =
            Search { first: 1.0, retreat: 0.5, attempts: 80, within_working, parallel: false };
        advance(std::slice::from_mut(&mut self.regression), penalty, search)
    }

    /// Makes the active set that of the non-zero and the free coefficients.
    pub(super) fn regroup(&mut self) {
        let (Regression { working, point, .. }, weights) = (&mut self.regression, &self.weights);
        let is_active = |&index: &usize| point.coefficients[index] != 0.0 || weights[index] == 0.0;
        self.inactive.append(working);
        working.extend(self.inactive.iter().copied().filter(is_active));
        self.inactive.retain(|index| !is_active(index));
        self.signs.clear();
        self.signs.extend(working.iter().map(|&k| weights[k].copysign(point.coefficients[k])));
    }

    fn renew_curvature(&mut self) {
        self.regression.loss.measure(&self.regression.point);
        self.curvature.reset(&self.regression.loss);
        (0..self.signs.len()).for_each(|place| self.extend_curvature(place));
    }

    fn extend_curvature(&mut self, place: usize) {
        let ridge = self.regression.ridge(self.regression.working[place]);
        let Regression { loss, working, .. } = &mut self.regression;
        self.curvature.add(loss, working[place], &working[..place], ridge);
    }

    /// Activates the predictors that most violate their condition, and counts them in the
    /// residual. Returns whether others were left waiting.
    fn admit(&mut self, tolerance: f64) -> bool {
        self.regression.update_gradient(Some(&self.inactive));
        for _ in 0..=self.signs.len() / 2 {
            let (mut strongest, mut violation) = (None, tolerance);
            for (place, &index) in self.inactive.iter().enumerate() {
                let excess =
                    self.regression.gradient[index].abs() - self.lambda * self.weights[index];
                if excess > violation {
                    (strongest, violation) = (Some(place), excess);
                }
            }
            let Some(place) = strongest else { return false };
            self.residual = larger(self.residual, violation);
            let index = self.inactive.swap_remove(place);
            self.regression.working.push(index);
            self.signs.push(self.weights[index].copysign(-self.regression.gradient[index]));
            self.extend_curvature(self.signs.len() - 1);
        }
        true
    }

    /// Descends the quadratic model into the aim. A coefficient that reaches zero on the
    /// way leaves the active set, and the descent goes on without it.
    fn propose(&mut self, target: Target) {
        self.regression.start_aim();
        let Regression { working: active, aim, loss, gradient: slopes, .. } = &mut self.regression;
        let count = aim.intercepts.len();
        let [mut gradient, mut step, mut pull] = std::mem::take(&mut self.scratch);
        gradient.clear();
        gradient.extend_from_slice(loss.intercept_gradient());
        gradient.extend(active.iter().map(|&index| slopes[index]));
        loop {
            step.clear();
            step.extend(gradient.iter().map(|slope| -slope));
            pull.clear();
            pull.resize(count, 0.0);
            pull.extend_from_slice(&self.signs);
            self.curvature.forward(&mut step);
            self.curvature.forward(&mut pull);
            let values = &mut aim.coefficients;
            let lambda = match target {
                Target::Penalty(lambda) => lambda,
                Target::Budget(budget) => {
                    let used: f64 = active.iter().map(|&k| self.weights[k] * values[k].abs()).sum();
                    larger(0.0, (used + dot(&pull, &step) - budget) / dot(&pull, &pull))
                }
            };
            add_scaled(&mut step, -lambda, &pull);
            self.curvature.backward(&mut step);

            let (mut share, mut blocked) = (1.0, None);
            for (place, (&index, sign)) in active.iter().zip(&self.signs).enumerate() {
                let (size, growth) = (sign * values[index], sign * step[count + place]);
                if size + share * growth < 0.0 {
                    (share, blocked) = (larger(0.0, -size / growth), Some(place));
                }
            }
            add_scaled(&mut aim.intercepts, share, &step);
            active
                .iter()
                .zip(&step[count..])
                .for_each(|(&k, move_by)| values[k] += share * move_by);
            let Some(place) = blocked else { break };
            gradient.iter_mut().for_each(|slope| *slope *= 1.0 - share);
            add_scaled(&mut gradient[count..], -share * lambda, &self.signs);
            gradient.remove(count + place);
            self.curvature.remove(count + place);
            self.signs.remove(place);
            let index = active.remove(place);
            values[index] = 0.0;
            self.inactive.push(index);
        }
        self.scratch = [gradient, step, pull];
    }
}

fn norm<L>(weights: &[f64], regression: &Regression<L>) -> f64 {
    let terms =
        weights.iter().zip(&regression.point.coefficients).filter(|(_, value)| **value != 0.0);
    terms.fold(0.0, |sum, (weight, value)| sum + weight * value.abs())
}
