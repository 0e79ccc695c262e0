//! One regression's state, and the search along a step.

use rayon::prelude::*;

use super::{Loss, Point};

#[derive(Clone)]
pub struct Regression<L> {
    /// The node that is regressed.
    pub node: usize,
    pub loss: L,
    pub point: Point,
    /// The loss at `point`.
    pub value: f64,
    /// Each coefficient's prior precision, or empty.
    pub ridge: Vec<f64>,
    /// The predictors that the steps move, in the order of their curvature.
    pub working: Vec<usize>,
    /// That of the loss and the ridge, by predictor, as far as [`Self::update_gradient`] was asked.
    pub(super) gradient: Vec<f64>,
    /// Where the next step aims.
    pub(super) aim: Point,
    origin: Point,
}

/// How far to step, and how to retreat.
pub(super) struct Search {
    /// The share of the way that is tried first.
    pub first: f64,
    pub retreat: f64,
    pub attempts: usize,
    /// Whether every coefficient of the aim outside the working set is zero.
    pub within_working: bool,
    pub parallel: bool,
}

impl<L: Loss> Regression<L> {
    /// Starts at `point`, or without predictors.
    pub fn new(node: usize, loss: L, point: Option<Point>) -> Self {
        let point = point.unwrap_or_else(|| loss.null());
        let (gradient, aim, origin) =
            (vec![0.0; point.coefficients.len()], point.clone(), point.clone());
        let (value, ridge, working) = Default::default();
        let mut regression =
            Self { node, loss, point, value, ridge, working, gradient, aim, origin };
        regression.evaluate(false);
        regression
    }

    /// With the same prior precision on every coefficient.
    pub fn with_ridge(self, precision: f64) -> Self {
        Self { ridge: vec![precision; self.point.coefficients.len()], ..self }
    }

    pub(super) fn ridge(&self, predictor: usize) -> f64 {
        self.ridge.get(predictor).copied().unwrap_or(0.0)
    }

    /// The loss with the ridge.
    pub fn objective(&self) -> f64 {
        let terms = self.ridge.iter().zip(&self.point.coefficients);
        terms.fold(self.value, |sum, (ridge, beta)| sum + 0.5 * ridge * beta * beta)
    }

    pub(super) fn evaluate(&mut self, within_working: bool) {
        self.value = if within_working {
            self.loss.evaluate(&self.point, &self.working)
        } else {
            let values = &self.point.coefficients;
            let support: Vec<usize> = (0..values.len()).filter(|&k| values[k] != 0.0).collect();
            self.loss.evaluate(&self.point, &support)
        };
    }

    /// Brings the gradient of the listed predictors, or else of the working ones, up to date.
    pub(super) fn update_gradient(&mut self, listed: Option<&[usize]>) {
        let Self { gradient, point, ridge, .. } = self;
        self.loss.gradient(listed.unwrap_or(&self.working), |index, slope| {
            gradient[index] =
                ridge.get(index).map_or(slope, |ridge| slope + ridge * point.coefficients[index]);
        });
    }

    /// Aims at the present point, for a step to change.
    pub(super) fn start_aim(&mut self) {
        self.aim.intercepts.clone_from(&self.point.intercepts);
        self.aim.coefficients.clone_from(&self.point.coefficients);
    }

    fn go(&mut self, share: f64, within_working: bool) {
        let Self { point, origin, aim, .. } = self;
        for (now, from, to) in [
            (&mut point.intercepts, &origin.intercepts, &aim.intercepts),
            (&mut point.coefficients, &origin.coefficients, &aim.coefficients),
        ] {
            now.copy_from_slice(if share == 1.0 { to } else { from });
            if share > 0.0 && share < 1.0 {
                now.iter_mut().zip(to).for_each(|(now, to)| *now += share * (to - *now));
            }
        }
        // Short of the aim, a predictor that has just left the working set is not yet zero.
        self.evaluate(within_working && share == 1.0);
    }
}

/// Moves all the regressions towards their aims, as far as lowers their objectives and the
/// penalty together. Returns the share of the way, which is zero if no step helped.
pub(super) fn advance<L: Loss>(
    regressions: &mut [Regression<L>],
    penalty: impl Fn(&[Regression<L>]) -> f64,
    search: Search,
) -> f64 {
    let total =
        |all: &[Regression<L>]| penalty(all) + all.iter().map(Regression::objective).sum::<f64>();
    let before = total(regressions);
    // The last steps gain less than the objective's rounding error.
    let allowed = before + regressions.iter().map(|one| one.loss.rounding(before)).sum::<f64>();
    regressions.iter_mut().for_each(|one| std::mem::swap(&mut one.point, &mut one.origin));
    let mut share = search.first;
    for _ in 0..search.attempts {
        each(regressions, search.parallel, &|one| one.go(share, search.within_working));
        if total(regressions) <= allowed {
            return share;
        }
        share *= search.retreat;
    }
    each(regressions, search.parallel, &|one| one.go(0.0, false));
    0.0
}

pub(super) fn each<T: Send>(all: &mut [T], parallel: bool, work: &(dyn Fn(&mut T) + Sync)) {
    if parallel {
        all.par_iter_mut().for_each(work);
    } else {
        all.iter_mut().for_each(work);
    }
}
