//! One lasso cumulative-logit regression: its state, and what both solvers share.

use super::Solver;
use super::cases::Columns;
use super::classes::Response;
use super::curvature::{Curvature, dots};
use super::likelihood::Point;
use crate::numeric::kernels::{add_rows, dot, larger};
use crate::{Progress, Result};

/// How the coefficients are held back.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Target {
    /// By λ‖β‖₁ in the objective.
    Penalty(f64),
    /// By ‖β‖₁ ≤ τ.
    Budget(f64),
}

/// The variables, followed by their knockoffs if there are any.
#[derive(Clone, Copy)]
pub struct Predictors<'a> {
    pub nodes: usize,
    pub real: &'a Columns,
    pub knockoffs: Option<&'a Columns>,
}

impl<'a> Predictors<'a> {
    #[inline(always)]
    pub fn column(self, index: usize) -> &'a [f64] {
        match self.knockoffs {
            Some(knockoffs) if index >= self.nodes => knockoffs.column(index - self.nodes),
            _ => self.real.column(index),
        }
    }
}

pub struct Regression<'a> {
    pub point: Point,
    /// The penalty, or the budget's Lagrange multiplier.
    pub lambda: f64,
    /// The largest violation of the optimality conditions.
    pub residual: f64,
    /// The predictors that may be non-zero, in the order of the curvature.
    pub active: Vec<usize>,
    /// The sign that each active coefficient keeps; zero for one that is free.
    pub(super) signs: Vec<f64>,
    pub(super) inactive: Vec<usize>,
    pub(super) predictors: Predictors<'a>,
    pub(super) response: &'a Response,
    /// The weight of ‖β‖²/2 in the loss.
    pub(super) ridge: f64,
    /// By predictor. The active ones' are always current.
    pub(super) gradient: Vec<f64>,
    pub(super) trial: Point,
    pub(super) curvature: Curvature,
    pub(super) scratch: [Vec<f64>; 3],
}

impl<'a> Regression<'a> {
    /// Starts without predictors. The response needs two classes or more.
    pub fn new(predictors: Predictors<'a>, response: &'a Response, candidates: Vec<usize>) -> Self {
        let count = predictors.nodes * if predictors.knockoffs.is_some() { 2 } else { 1 };
        let point = Point::null(response, count);
        let mut curvature = Curvature::default();
        curvature.reset(&point, response);
        Self {
            trial: point.clone(),
            point,
            lambda: 0.0,
            residual: 0.0,
            active: Vec::new(),
            signs: Vec::new(),
            inactive: candidates,
            predictors,
            response,
            ridge: 0.0,
            gradient: vec![0.0; count],
            curvature,
            scratch: Default::default(),
        }
    }

    /// Moves on to a looser target than the last. Frank–Wolfe takes only budgets.
    pub fn solve(
        &mut self,
        solver: Solver,
        target: Target,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        match (solver, target) {
            (Solver::FrankWolfe, Target::Budget(budget)) => {
                self.frank_wolfe(budget, tolerance, progress)
            }
            _ => self.newton(target, tolerance, progress),
        }
    }

    /// The non-zero coefficients, by predictor.
    pub fn chosen(&self) -> impl Iterator<Item = (usize, f64)> {
        let entry = |&index: &usize| (index, self.point.coefficients[index]);
        self.active.iter().map(entry).filter(|&(_, coefficient)| coefficient != 0.0)
    }

    /// The smallest λ at which no predictor enters. Call it before solving.
    pub fn largest_penalty(&mut self) -> f64 {
        self.update_gradient(false);
        self.inactive.iter().fold(0.0, |top, &index| larger(top, self.gradient[index].abs()))
    }

    pub fn objective(&self, point: &Point, target: Target) -> f64 {
        let mut objective = point.loss;
        if self.ridge > 0.0 {
            objective += 0.5 * self.ridge * dot(&point.coefficients, &point.coefficients);
        }
        match target {
            Target::Penalty(lambda) => objective + lambda * norm(&point.coefficients),
            Target::Budget(_) => objective,
        }
    }

    /// Brings the gradient of the active, or of the inactive, predictors up to date.
    pub(super) fn update_gradient(&mut self, active: bool) {
        let Self { gradient, point, ridge, predictors, .. } = self;
        let listed = if active { &self.active } else { &self.inactive };
        let store = |index: usize, product: f64| {
            gradient[index] = product + *ridge * point.coefficients[index];
        };
        dots(&point.slopes, listed, |index| predictors.column(index), store);
    }

    /// Sets `lambda`, and returns the residual of the thresholds and the active predictors.
    pub(super) fn active_residual(&mut self, target: Target) -> f64 {
        let signed = || self.active.iter().zip(&self.signs).map(|(&k, &s)| (self.gradient[k], s));
        let lambda = match target {
            Target::Penalty(lambda) => lambda,
            Target::Budget(budget) if self.slack(budget) > 0.0 => 0.0,
            Target::Budget(_) => {
                let pull: f64 = signed().map(|(gradient, sign)| -gradient * sign).sum();
                larger(0.0, pull / self.active.len() as f64)
            }
        };
        let coefficients = signed().map(|(gradient, sign)| gradient + lambda * sign);
        let all = self.point.threshold_gradient.iter().copied().chain(coefficients);
        let residual = all.fold(0.0, |top, violation| larger(top, violation.abs()));
        self.lambda = lambda;
        residual
    }

    /// What is left of a budget, apart from rounding.
    pub(super) fn slack(&self, budget: f64) -> f64 {
        let left = budget - self.chosen().map(|(_, value)| value.abs()).sum::<f64>();
        if left > 1e-9 * budget { left } else { 0.0 }
    }

    /// Works out the trial point's η from its active coefficients.
    pub(super) fn predict_trial(&mut self) {
        let Self { trial, active, predictors, scratch: [factors, ..], .. } = self;
        factors.clear();
        factors.extend(active.iter().map(|&index| trial.coefficients[index]));
        trial.linear.fill(0.0);
        add_rows(&mut trial.linear, factors, |place| predictors.column(active[place]));
    }

    /// Moves towards the trial point, halving the step until the objective does not rise.
    /// Returns the number of halvings, or `None` if no step helped.
    pub(super) fn advance(&mut self, target: Target) -> Option<usize> {
        let before = self.objective(&self.point, target);
        for halvings in 0..80 {
            self.trial.evaluate(self.response);
            // The last steps gain less than the objective's rounding error.
            if self.objective(&self.trial, target) <= before + 1e-13 * (1.0 + before) {
                std::mem::swap(&mut self.point, &mut self.trial);
                return Some(halvings);
            }
            let (point, trial) = (&self.point, &mut self.trial);
            for (from, to) in [
                (&point.thresholds, &mut trial.thresholds),
                (&point.coefficients, &mut trial.coefficients),
                (&point.linear, &mut trial.linear),
            ] {
                to.iter_mut().zip(from).for_each(|(to, from)| *to = 0.5 * (*to + from));
            }
        }
        None
    }

    /// Makes the active set that of the non-zero and the free coefficients.
    pub(super) fn regroup(&mut self) {
        if self.signs.contains(&0.0) {
            return;
        }
        let coefficients = &self.point.coefficients;
        self.inactive.append(&mut self.active);
        self.active.extend(self.inactive.iter().filter(|&&index| coefficients[index] != 0.0));
        self.inactive.retain(|&index| coefficients[index] == 0.0);
        self.signs.clear();
        self.signs.extend(self.active.iter().map(|&index| coefficients[index].signum()));
    }

    pub(super) fn start_trial(&mut self) {
        self.trial.thresholds.clone_from(&self.point.thresholds);
        self.trial.coefficients.clone_from(&self.point.coefficients);
    }
}

pub fn norm(coefficients: &[f64]) -> f64 {
    coefficients.iter().fold(0.0, |sum, value| sum + value.abs())
}
