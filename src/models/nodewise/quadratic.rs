//! A quadratic model of one regression over its working set, with the intercepts profiled out.

use super::factor::Factor;
use super::{Loss, Point, Regression};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};

/// The curvature is measured afresh once a parameter has moved this far.
const DRIFT: f64 = 0.3;

/// A predictor of the working set.
#[derive(Clone)]
pub struct Member {
    /// Its curvature with the intercepts, through the inverse of their factor.
    lean: Vec<f64>,
    /// Its curvature with each member, when the intercepts follow. The ridge is included.
    pub curvature: Vec<f64>,
    /// Its coefficient at the model's minimum.
    pub target: f64,
    /// The model's gradient at the regression's point.
    first_slope: f64,
}

#[derive(Clone, Default)]
pub struct Quadratic {
    measured_at: Point,
    intercepts: Factor,
    /// The intercepts' gradient, through the inverse of their factor.
    pull: Vec<f64>,
    /// In the order of the working set.
    pub members: Vec<Member>,
    /// The model's gradient at the targets, for each member.
    pub slopes: Vec<f64>,
    row: Vec<f64>,
}

impl Quadratic {
    /// Measures the curvature at the regression's point, unless it is from there.
    pub fn measure<L: Loss>(&mut self, regression: &mut Regression<L>) {
        if self.is_measured(regression) {
            return;
        }
        regression.loss.measure(&regression.point);
        self.measured_at.clone_from(&regression.point);
        self.intercepts.reset(&regression.loss);
        self.members.clear();
        self.slopes.clear();
        (0..regression.working.len()).for_each(|_| self.extend(regression));
    }

    pub fn is_measured<L>(&self, regression: &Regression<L>) -> bool {
        self.measured_at == regression.point
    }

    pub fn has_drifted<L>(&self, regression: &Regression<L>) -> bool {
        longest_move(&self.measured_at, &regression.point) > DRIFT
    }

    /// Adds a predictor to the working set, and returns its place.
    pub fn admit<L: Loss>(&mut self, regression: &mut Regression<L>, predictor: usize) -> usize {
        regression.working.push(predictor);
        self.extend(regression);
        self.members.len() - 1
    }

    fn extend<L: Loss>(&mut self, regression: &mut Regression<L>) {
        let (place, count) = (self.members.len(), regression.point.intercepts.len());
        let predictor = regression.working[place];
        regression.loss.curvature(predictor, &regression.working[..place], &mut self.row);
        let (mut lean, mut curvature) = (self.row[..count].to_vec(), self.row[count..].to_vec());
        self.intercepts.forward(&mut lean);
        for (member, entry) in self.members.iter_mut().zip(&mut curvature) {
            *entry -= product(&lean, &member.lean);
            member.curvature.push(*entry);
        }
        curvature[place] += regression.ridge(predictor) - product(&lean, &lean);
        let target = regression.point.coefficients[predictor];
        self.members.push(Member { lean, curvature, target, first_slope: 0.0 });
        self.slopes.push(0.0);
    }

    /// Puts the targets back at the regression's point, whose gradient must be up to date.
    pub fn reset<L: Loss>(&mut self, regression: &Regression<L>) {
        self.pull.clear();
        self.pull.extend_from_slice(regression.loss.intercept_gradient());
        self.intercepts.forward(&mut self.pull);
        for ((member, slope), &predictor) in
            self.members.iter_mut().zip(&mut self.slopes).zip(&regression.working)
        {
            *slope = regression.gradient[predictor] - product(&member.lean, &self.pull);
            (member.first_slope, member.target) =
                (*slope, regression.point.coefficients[predictor]);
        }
    }

    pub fn aim(&mut self, place: usize, target: f64) {
        let member = &mut self.members[place];
        let change = target - std::mem::replace(&mut member.target, target);
        add_scaled(&mut self.slopes, change, &member.curvature);
    }

    /// The factored curvature of these members.
    pub fn factor(&self, places: &[usize]) -> Option<Cholesky> {
        let entry = |i: usize, j: usize| self.members[places[i]].curvature[places[j]];
        Cholesky::of(&Matrix::from_fn(places.len(), entry)).ok()
    }

    /// Makes the model's minimum the regression's aim.
    pub fn set_aim<L: Loss>(&mut self, regression: &mut Regression<L>) {
        regression.start_aim();
        self.row.clone_from(&self.pull);
        for (member, &predictor) in self.members.iter().zip(&regression.working) {
            let was = std::mem::replace(&mut regression.aim.coefficients[predictor], member.target);
            self.row
                .iter_mut()
                .zip(&member.lean)
                .for_each(|(sum, lean)| *sum += (member.target - was) * lean);
        }
        self.intercepts.backward(&mut self.row);
        add_scaled(&mut regression.aim.intercepts, -1.0, &self.row);
    }

    /// For the step d to the targets: dᵀHd, and the loss that the model expects there.
    pub fn forecast<L>(&self, regression: &Regression<L>) -> (f64, f64) {
        let intercepts = dot(&self.pull, &self.pull);
        let (mut length, mut change) = (intercepts, -0.5 * intercepts);
        for ((member, after), &predictor) in
            self.members.iter().zip(&self.slopes).zip(&regression.working)
        {
            let step = member.target - regression.point.coefficients[predictor];
            length += step * (after - member.first_slope);
            change += 0.5 * step * (after + member.first_slope);
        }
        (length, regression.value + change)
    }
}

/// An inner product of a few numbers, often of one.
#[inline(always)]
fn product(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// The largest change in any parameter.
pub fn longest_move(from: &Point, to: &Point) -> f64 {
    let pairs = from
        .intercepts
        .iter()
        .zip(&to.intercepts)
        .chain(from.coefficients.iter().zip(&to.coefficients));
    pairs.map(|(from, to)| (to - from).abs()).fold(0.0, f64::max)
}
