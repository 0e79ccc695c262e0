//! Proximal Newton steps for the lasso, on one logistic regression or on all of them with each
//! pair's two coefficients tied. The curvature is kept for as long as it converges fast, so that
//! a step usually costs one pass over the cases.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::cases::Cases;
use super::regression::Regression;
use crate::network::Pair;
use crate::numeric::Matrix;
use crate::numeric::kernels::soft_threshold;
use crate::progress::check;
use crate::{Progress, Result};

/// Tolerances on the squared length of the last step, in standard errors.
pub const ALONG_PATH: f64 = 1e-4;
pub const EXACT: f64 = 1e-12;

const MOST_STEPS: usize = 200;
const MOST_SWEEPS: usize = 500;
/// A longer move of a log odds ratio leaves the region where the quadratic model says anything.
const LONGEST_MOVE: f64 = 4.0;
/// A predictor is modelled once its gradient reaches this share of its penalty.
const NEAR: f64 = 0.9;

/// The multiple of |β| that a node's coefficient on another adds to the loss. Infinity forbids it.
pub type Penalty<'a> = &'a dyn Fn(usize, usize) -> f64;

/// One coefficient, as the regressions and places that share it.
#[derive(Clone)]
struct Coordinate {
    pair: Pair,
    sides: Vec<(usize, usize)>,
}

#[derive(Clone)]
pub struct System<'a> {
    pub cases: &'a Cases,
    /// One regression, or one for each node that varies.
    pub regressions: Vec<Regression<'a>>,
    tied: bool,
    coordinates: Vec<Coordinate>,
    modelled: BTreeSet<Pair>,
}

impl<'a> System<'a> {
    /// The node must vary.
    pub fn single(cases: &'a Cases, node: usize, start: Option<&[f64]>) -> Self {
        Self::new(cases, vec![Regression::new(cases, node, start)], false)
    }

    pub fn tied(cases: &'a Cases, start: Option<&Matrix>) -> Self {
        let one = |node| Regression::new(cases, node, start.map(|start| start.row(node)));
        Self::new(cases, cases.varying().map(one).collect(), true)
    }

    fn new(cases: &'a Cases, regressions: Vec<Regression<'a>>, tied: bool) -> Self {
        Self { cases, regressions, tied, coordinates: Vec::new(), modelled: BTreeSet::new() }
    }

    /// Leaves the solution in the targets, one small step past the last evaluation.
    pub fn solve(
        &mut self,
        penalty: Penalty,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        let mut previous = f64::INFINITY;
        for _ in 0..MOST_STEPS {
            check(progress)?;
            self.admit(penalty);
            let limits: Vec<f64> =
                self.coordinates.iter().map(|one| penalty(one.pair.0, one.pair.1)).collect();
            self.regressions.iter_mut().for_each(Regression::reset);
            if !self.aim_directly(&limits) {
                self.descend(&limits, tolerance);
            }
            let length: f64 = self.regressions.iter().map(|one| one.forecast().0).sum();
            if length <= tolerance {
                return Ok(());
            }
            let fresh = self.regressions.iter().all(Regression::is_measured);
            let step = self.advance(&limits);
            if step == 0.0 && fresh {
                break;
            }
            let slow = step < 1.0 || length > 0.05 * previous;
            self.each(&|one| {
                if slow || one.has_drifted() {
                    one.measure();
                }
            });
            previous = length;
        }
        self.regressions.iter_mut().for_each(Regression::reset);
        Ok(())
    }

    /// Takes the last step, so that `beta` and the loss are the solution's.
    pub fn settle(&mut self) {
        self.each(&|one| {
            one.beta = one.targets();
            one.evaluate();
            one.reset();
        });
    }

    /// Minus the log-likelihood at the solution.
    pub fn loss(&self) -> f64 {
        self.regressions.iter().map(|one| one.forecast().1).sum()
    }

    /// The solution's coefficients that are not zero.
    pub fn coefficients(&self) -> impl Iterator<Item = (Pair, f64)> {
        let target = |(slot, place): (usize, usize)| self.regressions[slot].members[place].target;
        let all = self.coordinates.iter().map(move |one| (one.pair, target(one.sides[0])));
        all.filter(|(_, value)| *value != 0.0)
    }

    /// The largest violation of the optimality conditions at `beta`, for one row.
    pub fn residual(&self, penalty: Penalty) -> f64 {
        let intercepts = self.regressions.iter().map(|one| one.derivative(one.node).abs());
        let slopes = self.candidates().into_iter().map(|(slot, partner, other)| {
            let (beta, slope) = self.state(slot, partner, other);
            let limit = penalty(self.regressions[slot].node, other);
            if beta == 0.0 { slope.abs() - limit } else { (slope + limit.copysign(beta)).abs() }
        });
        intercepts.chain(slopes).fold(0.0, f64::max) / self.cases.rows.max(1.0)
    }

    /// Every coefficient: its regression, the one tied to it, and its predictor.
    fn candidates(&self) -> Vec<(usize, Option<usize>, usize)> {
        if !self.tied {
            let others = self.cases.varying().filter(|&other| other != self.regressions[0].node);
            return others.map(|other| (0, None, other)).collect();
        }
        let slots = crate::numeric::pairs(self.regressions.len());
        slots.map(|(a, b)| (a, Some(b), self.regressions[b].node)).collect()
    }

    /// A candidate's value and derivative.
    fn state(&self, slot: usize, partner: Option<usize>, other: usize) -> (f64, f64) {
        let own = &self.regressions[slot];
        let shared = partner.map_or(0.0, |partner| self.regressions[partner].derivative(own.node));
        (own.beta[other], own.derivative(other) + shared)
    }

    fn admit(&mut self, penalty: Penalty) {
        for (slot, partner, other) in self.candidates() {
            let (node, (beta, slope)) =
                (self.regressions[slot].node, self.state(slot, partner, other));
            let wanted = beta != 0.0 || slope.abs() >= NEAR * penalty(node, other);
            if wanted && self.modelled.insert((node, other)) {
                let mut sides = vec![(slot, self.regressions[slot].admit(other))];
                sides.extend(partner.map(|slot| (slot, self.regressions[slot].admit(node))));
                self.coordinates.push(Coordinate { pair: (node, other), sides });
            }
        }
    }

    /// The exact minimum of an unpenalised model, which separation makes too ill-conditioned for
    /// coordinate descent.
    fn aim_directly(&mut self, limits: &[f64]) -> bool {
        if self.tied || limits.iter().any(|&limit| limit > 0.0 && limit.is_finite()) {
            return false;
        }
        let regression = &mut self.regressions[0];
        let free: Vec<usize> = (0..limits.len()).filter(|&place| limits[place] == 0.0).collect();
        let Some(cholesky) = regression.factor(&free) else { return false };
        let mut steps: Vec<f64> = free.iter().map(|&place| regression.slopes[place]).collect();
        cholesky.solve(&mut steps);
        for (place, step) in free.into_iter().zip(steps) {
            regression.aim(place, regression.members[place].target - step);
        }
        true
    }

    /// Coordinate descent on the quadratic model.
    fn descend(&mut self, limits: &[f64], tolerance: f64) {
        let mut enough = 1e-4 * tolerance;
        for _ in 0..MOST_SWEEPS {
            let mut moved = 0.0;
            for (Coordinate { sides, .. }, &limit) in self.coordinates.iter().zip(limits) {
                let (mut slope, mut stiffness, mut old) = (0.0, 0.0, 0.0);
                for &(slot, place) in sides {
                    let regression = &self.regressions[slot];
                    slope += regression.slopes[place];
                    stiffness += regression.stiffness(place);
                    old = regression.members[place].target;
                }
                let new = soft_threshold(stiffness * old - slope, limit) / stiffness;
                if new != old {
                    moved += stiffness * (new - old) * (new - old);
                    sides.iter().for_each(|&(slot, place)| self.regressions[slot].aim(place, new));
                }
            }
            enough = enough.max(1e-6 * moved);
            if moved <= enough {
                break;
            }
        }
    }

    /// The penalised loss at `beta`.
    fn objective(&self, limits: &[f64]) -> f64 {
        let term = |(one, limit): (&Coordinate, &f64)| {
            let size = self.regressions[one.sides[0].0].beta[one.pair.1].abs();
            if size == 0.0 { 0.0 } else { limit * size }
        };
        let penalty: f64 = self.coordinates.iter().zip(limits).map(term).sum();
        penalty + self.regressions.iter().map(Regression::objective).sum::<f64>()
    }

    /// Moves towards the targets as far as lowers the objective, and returns the share of the way.
    fn advance(&mut self, limits: &[f64]) -> f64 {
        let rounding = 1e-11 * self.cases.rows * self.regressions.len() as f64;
        let before = self.objective(limits) + rounding;
        let ends: Vec<_> =
            self.regressions.iter().map(|one| (one.beta.clone(), one.targets())).collect();
        let moves = ends.iter().flat_map(|(from, to)| from.iter().zip(to));
        let longest = moves.map(|(from, to)| (to - from).abs()).fold(0.0, f64::max);
        let mut step = (LONGEST_MOVE / longest).min(1.0);
        for attempt in 0..=12 {
            step = if attempt == 12 { 0.0 } else { step };
            for (regression, (from, to)) in self.regressions.iter_mut().zip(&ends) {
                for ((beta, from), to) in regression.beta.iter_mut().zip(from).zip(to) {
                    *beta = if step == 0.0 { *from } else { from + step * (to - from) };
                }
            }
            self.each(&|one| one.evaluate());
            if self.objective(limits) <= before {
                break;
            }
            step *= 0.4;
        }
        step
    }

    fn each(&mut self, work: &(dyn Fn(&mut Regression<'a>) + Sync)) {
        if self.tied && self.cases.codes.len() > 10_000 {
            self.regressions.par_iter_mut().for_each(work);
        } else {
            self.regressions.iter_mut().for_each(work);
        }
    }
}
