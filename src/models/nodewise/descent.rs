//! Proximal Newton steps by coordinate descent, on one regression or on several with each pair's
//! two coefficients tied. The curvature is kept for as long as it converges fast, so that a step
//! usually costs one pass over the cases.

use super::block::{Block, euclidean, move_group, move_one};
use super::quadratic::{Quadratic, longest_move};
use super::regression::{Search, advance, each};
use super::{Loss, Penalty, Point, Regression};
use crate::network::Pair;
use crate::progress::check;
use crate::{Progress, Result};

const MOST_STEPS: usize = 200;
const MOST_SWEEPS: usize = 500;
/// A longer move of a log odds ratio leaves the region where the quadratic model says anything.
const LONGEST_MOVE: f64 = 4.0;
/// A predictor is modelled once its gradient reaches this share of its penalty.
const NEAR: f64 = 0.9;

/// A coefficient that could be non-zero.
#[derive(Clone, Copy)]
struct Candidate {
    /// The place of its regression, and of the one that is tied to it.
    slot: usize,
    partner: Option<usize>,
    predictor: usize,
    modelled: bool,
}

#[derive(Clone)]
pub struct Descent<L> {
    pub regressions: Vec<Regression<L>>,
    models: Vec<Quadratic>,
    predictors: Vec<usize>,
    candidates: Vec<Candidate>,
    blocks: Vec<Block>,
    parallel: bool,
}

impl<L: Loss> Descent<L> {
    /// A block's predictors must follow each other in the list.
    pub fn single(regression: Regression<L>, predictors: Vec<usize>) -> Self {
        let candidate =
            |&predictor| Candidate { slot: 0, partner: None, predictor, modelled: false };
        let candidates = predictors.iter().map(candidate).collect();
        Self::new(vec![regression], predictors, candidates, false)
    }

    /// Each regression's predictors are the others' nodes, in blocks of one. `parallel` says that
    /// an evaluation is long enough to share among threads.
    pub fn tied(regressions: Vec<Regression<L>>, parallel: bool) -> Self {
        let nodes: Vec<usize> = regressions.iter().map(|regression| regression.node).collect();
        let candidate = |(slot, other): Pair| Candidate {
            slot,
            partner: Some(other),
            predictor: nodes[other],
            modelled: false,
        };
        let candidates = crate::numeric::pairs(nodes.len()).map(candidate).collect();
        Self::new(regressions, nodes, candidates, parallel)
    }

    fn new(
        regressions: Vec<Regression<L>>,
        predictors: Vec<usize>,
        candidates: Vec<Candidate>,
        parallel: bool,
    ) -> Self {
        let models = vec![Quadratic::default(); regressions.len()];
        let mut solver =
            Self { regressions, models, predictors, candidates, blocks: Vec::new(), parallel };
        solver.update_gradients();
        solver.measure(true);
        solver.reset();
        solver
    }

    /// Leaves the solution in the targets, one small step past the last evaluation. The tolerance
    /// is on that step's dᵀHd: its squared length in standard errors, if the loss is a sum.
    pub fn solve<P: Penalty + ?Sized>(
        &mut self,
        penalty: &P,
        tolerance: f64,
        progress: &dyn Progress,
    ) -> Result<()> {
        let mut previous = f64::INFINITY;
        for _ in 0..MOST_STEPS {
            check(progress)?;
            self.admit(penalty);
            let weights: Vec<f64> = self
                .blocks
                .iter()
                .map(|block| penalty.weight(block.pair.0, block.pair.1))
                .collect();
            self.reset();
            if !self.aim_directly(&weights) {
                self.descend(&weights, tolerance);
            }
            let length = self.step_length();
            if length <= tolerance {
                return Ok(());
            }
            let fresh = self.each().all(|(model, regression)| model.is_measured(regression));
            let share = self.advance(&weights);
            self.update_gradients();
            if share == 0.0 && fresh {
                break;
            }
            self.measure(share < 1.0 || length > 0.05 * previous);
            previous = length;
        }
        self.reset();
        Ok(())
    }

    /// Takes the last step, so that each regression's point and loss are the solution's.
    pub fn settle(&mut self) {
        self.set_aims();
        each(&mut self.regressions, self.parallel, &|one| {
            std::mem::swap(&mut one.point, &mut one.aim);
            one.evaluate(true);
        });
        self.update_gradients();
        self.reset();
    }

    /// Each regression's node and solution, without the evaluation that [`Self::settle`] makes.
    pub fn solutions(&mut self) -> impl Iterator<Item = (usize, &Point)> {
        self.set_aims();
        self.regressions.iter().map(|one| (one.node, &one.aim))
    }

    /// The loss at the solution.
    pub fn loss(&self) -> f64 {
        self.each().map(|(model, regression)| model.forecast(regression).1).sum()
    }

    /// dᵀHd for the step d from the last evaluation to the solution.
    pub fn step_length(&self) -> f64 {
        self.each().map(|(model, regression)| model.forecast(regression).0).sum()
    }

    /// The solution's coefficients that are not zero, by node and predictor.
    pub fn coefficients(&self) -> impl Iterator<Item = (Pair, f64)> {
        let all = self.blocks.iter().flat_map(|block| {
            let entry = |place: usize| {
                let predictor = self.regressions[block.slot].working[place];
                ((block.pair.0, predictor), self.models[block.slot].members[place].target)
            };
            block.places.clone().map(entry)
        });
        all.filter(|(_, value)| *value != 0.0)
    }

    /// The largest violation of the optimality conditions at the last evaluation.
    pub fn residual(&self, penalty: &impl Penalty) -> f64 {
        let intercepts = self.regressions.iter().flat_map(|one| one.loss.intercept_gradient());
        let mut largest = intercepts.fold(0.0, |top: f64, slope| top.max(slope.abs()));
        let mut rest = &self.candidates[..];
        while let Some(block) =
            rest.first().and_then(|first| rest.split_off(..penalty.width(first.predictor)))
        {
            let weight = penalty.weight(self.regressions[block[0].slot].node, block[0].predictor);
            let violation = match self.norm(block, |beta, _| beta) {
                0.0 => self.norm(block, |_, slope| slope) - weight,
                size => self.norm(block, |beta, slope| slope + weight * (beta / size)),
            };
            largest = largest.max(violation);
        }
        largest
    }

    /// Measures each regression's curvature afresh: every one, or those that have moved far.
    pub fn measure(&mut self, every: bool) {
        let mut pairs: Vec<_> = self.models.iter_mut().zip(&mut self.regressions).collect();
        each(&mut pairs, self.parallel, &|(model, regression)| {
            if every || model.has_drifted(regression) {
                model.measure(regression);
            }
        });
    }

    /// Each modelled predictor of a single regression, and its entry on the diagonal of the inverse
    /// Hessian, unless that is singular.
    pub fn inverse_curvatures(&self) -> Vec<(usize, Option<f64>)> {
        let working = &self.regressions[0].working;
        let factor = self.models[0].factor(&Vec::from_iter(0..working.len()));
        let inverse = factor.map(|cholesky| cholesky.inverse());
        let entry = |(k, &predictor)| (predictor, inverse.as_ref().map(|inverse| inverse[(k, k)]));
        working.iter().enumerate().map(entry).collect()
    }

    fn each(&self) -> impl Iterator<Item = (&Quadratic, &Regression<L>)> {
        self.models.iter().zip(&self.regressions)
    }

    fn update_gradients(&mut self) {
        self.regressions.iter_mut().for_each(|one| one.update_gradient(Some(&self.predictors)));
    }

    fn reset(&mut self) {
        self.models.iter_mut().zip(&self.regressions).for_each(|(model, one)| model.reset(one));
    }

    fn set_aims(&mut self) {
        self.models
            .iter_mut()
            .zip(&mut self.regressions)
            .for_each(|(model, one)| model.set_aim(one));
    }

    /// The Euclidean norm, over a block, of a function of each coefficient and its derivative.
    #[inline(always)]
    fn norm(&self, block: &[Candidate], entry: impl Fn(f64, f64) -> f64) -> f64 {
        euclidean(block.iter().map(|&Candidate { slot, partner, predictor, .. }| {
            let own = &self.regressions[slot];
            let shared =
                partner.map_or(0.0, |partner| self.regressions[partner].gradient[own.node]);
            entry(own.point.coefficients[predictor], own.gradient[predictor] + shared)
        }))
    }

    fn admit(&mut self, penalty: &(impl Penalty + ?Sized)) {
        let mut end = 0;
        while let Some(&Candidate { slot, partner, predictor, modelled }) = self.candidates.get(end)
        {
            let (start, node) = (end, self.regressions[slot].node);
            end += penalty.width(predictor);
            let block = &self.candidates[start..end];
            let is_near =
                || self.norm(block, |_, slope| slope) >= NEAR * penalty.weight(node, predictor);
            if modelled || !(self.norm(block, |beta, _| beta) > 0.0 || is_near()) {
                continue;
            }
            let first = self.models[slot].members.len();
            for candidate in &mut self.candidates[start..end] {
                candidate.modelled = true;
                self.models[slot].admit(&mut self.regressions[slot], candidate.predictor);
            }
            let tie = partner
                .map(|slot| (slot, self.models[slot].admit(&mut self.regressions[slot], node)));
            self.blocks.push(Block {
                pair: (node, predictor),
                slot,
                places: first..first + end - start,
                tie,
            });
        }
    }

    /// The exact minimum of an unpenalised model, which separation makes too ill-conditioned for
    /// coordinate descent.
    fn aim_directly(&mut self, weights: &[f64]) -> bool {
        let [model] = &mut self.models[..] else { return false };
        if weights.iter().any(|&weight| weight > 0.0 && weight.is_finite()) {
            return false;
        }
        let free = self.blocks.iter().zip(weights).filter(|(_, weight)| **weight == 0.0);
        let free: Vec<usize> = free.flat_map(|(block, _)| block.places.clone()).collect();
        let Some(cholesky) = model.factor(&free) else { return false };
        let mut steps: Vec<f64> = free.iter().map(|&place| model.slopes[place]).collect();
        cholesky.solve(&mut steps);
        for (place, step) in free.into_iter().zip(steps) {
            model.aim(place, model.members[place].target - step);
        }
        true
    }

    fn descend(&mut self, weights: &[f64], tolerance: f64) {
        let mut enough = 1e-4 * tolerance;
        for _ in 0..MOST_SWEEPS {
            let mut moved = 0.0;
            for (block, &weight) in self.blocks.iter().zip(weights) {
                moved += match block.places.len() {
                    1 => move_one(&mut self.models, block, weight),
                    _ => move_group(&mut self.models[block.slot], block.places.clone(), weight),
                };
            }
            enough = enough.max(1e-6 * moved);
            if moved <= enough {
                break;
            }
        }
    }

    fn advance(&mut self, weights: &[f64]) -> f64 {
        self.set_aims();
        let longest = self.regressions.iter().map(|one| longest_move(&one.point, &one.aim));
        let first = (LONGEST_MOVE / longest.fold(0.0, f64::max)).min(1.0);
        let penalty = |all: &[Regression<L>]| {
            let term = |(block, weight): (&Block, &f64)| {
                let Regression { working, point, .. } = &all[block.slot];
                let size =
                    euclidean(working[block.places.clone()].iter().map(|&k| point.coefficients[k]));
                if size == 0.0 { 0.0 } else { weight * size }
            };
            self.blocks.iter().zip(weights).map(term).sum()
        };
        let search = Search {
            first,
            retreat: 0.4,
            attempts: 12,
            within_working: true,
            parallel: self.parallel,
        };
        advance(&mut self.regressions, penalty, search)
    }
}
