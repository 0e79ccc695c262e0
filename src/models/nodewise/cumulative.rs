//! The cumulative-logit loss and its derivatives.
//!
//! With logit P(Y ≤ j) = αⱼ − η, a row in class y has the loss
//!
//! log(1 + exp(η − α_y)) + log(1 + exp(α_{y−1} − η)) − log(1 − exp(α_{y−1} − α_y)).
//!
//! No term subtracts two probabilities, so it is exact for any η.

use super::columns::{Predictors, dots};
use super::{COVARIATE_RIDGE, Loss, Point};
use crate::numeric::kernels::{add_rows, add_scaled, dot};

/// Up to here, products of exponentials are far from overflow.
const MODERATE: f64 = 40.0;

/// Each case's class, numbered from 0 with none empty.
#[derive(Debug, Clone)]
pub struct Response {
    pub classes: Vec<u8>,
    pub counts: Vec<f64>,
}

impl Response {
    pub fn new(values: &[f64], rows: &[usize], cuts: &[f64]) -> Self {
        let class = |&row: &usize| cuts.partition_point(|&cut| cut < values[row]) as u8;
        let mut classes: Vec<u8> = rows.iter().map(class).collect();
        let mut counts = vec![0.0; cuts.len() + 1];
        classes.iter().for_each(|&class| counts[usize::from(class)] += 1.0);
        let filled_below =
            |class: usize| counts[..class].iter().filter(|&&n| n > 0.0).count() as u8;
        let renumbered: Vec<u8> = (0..counts.len()).map(filled_below).collect();
        classes.iter_mut().for_each(|class| *class = renumbered[usize::from(*class)]);
        counts.retain(|&count| count > 0.0);
        Self { classes, counts }
    }

    pub fn thresholds(&self) -> usize {
        self.counts.len().saturating_sub(1)
    }
}

/// The mean over the cases. The intercepts are the thresholds α, which must be in order, and then
/// the covariates' slopes.
#[derive(Clone)]
pub struct CumulativeLogit<'a> {
    predictors: Predictors<'a>,
    pub response: &'a Response,
    /// η for each case.
    pub linear: Vec<f64>,
    /// The fitted chances that each case lies above, and below, its own class, times its importance.
    outside: Vec<[f64; 2]>,
    /// The derivative of the loss by each η.
    pub slopes: Vec<f64>,
    threshold_gradient: Vec<f64>,
    /// For each class, exp(−α_y) and exp(α_{y−1}).
    bounds: Vec<[f64; 2]>,
    /// Each case's measured curvature at its upper and its lower threshold.
    weights: Vec<[f64; 2]>,
    /// Each threshold's measured curvature with the one below it, and with itself.
    among_thresholds: Vec<[f64; 2]>,
    scratch: Vec<f64>,
    /// How much each case counts, with a mean of 1. Empty if they count equally.
    importance: &'a [f64],
}

impl<'a> CumulativeLogit<'a> {
    /// The response needs two classes or more.
    pub fn new(predictors: Predictors<'a>, response: &'a Response) -> Self {
        let rows = response.classes.len();
        let (linear, outside, slopes) = (vec![0.0; rows], vec![[0.0; 2]; rows], vec![0.0; rows]);
        let (threshold_gradient, bounds, weights, among_thresholds, scratch) = Default::default();
        Self {
            predictors,
            response,
            linear,
            outside,
            slopes,
            threshold_gradient,
            bounds,
            weights,
            among_thresholds,
            scratch,
            importance: &[],
        }
    }

    /// With sampling weights, by which the response's counts must be weighted too.
    pub fn weighted(self, importance: &'a [f64]) -> Self {
        Self { importance, ..self }
    }

    /// The loss at `linear`, and its derivatives.
    pub(super) fn at_linear(&mut self, thresholds: &[f64]) -> f64 {
        let Self { threshold_gradient: gradient, bounds, response, .. } = self;
        let (count, share) = (thresholds.len(), 1.0 / self.linear.len().max(1) as f64);
        // One slot at each end takes the zeros of the outer classes.
        gradient.clear();
        gradient.resize(count + 2, 0.0);
        let mut loss = 0.0;
        for class in 1..count {
            let gap = thresholds[class] - thresholds[class - 1];
            if gap.is_nan() || gap <= 0.0 {
                return f64::INFINITY;
            }
            let (inside, rows) = (-libm::expm1(-gap), response.counts[class]);
            loss -= rows * libm::log(inside);
            gradient[class + 1] -= rows * (1.0 - inside) / inside;
            gradient[class] += rows * (1.0 - inside) / inside;
        }
        bounds.clear();
        bounds.resize(count + 1, [0.0; 2]);
        for (class, &threshold) in thresholds.iter().enumerate() {
            bounds[class + 1][1] = libm::exp(threshold);
            bounds[class][0] = 1.0 / bounds[class + 1][1];
        }
        let reach = if self.importance.is_empty() && thresholds.iter().all(|x| x.abs() < MODERATE) {
            MODERATE
        } else {
            0.0
        };
        // The rows' logarithms are taken together, which halves the time.
        let mut product = 1.0;
        let (cases, mut importance) =
            (self.linear.iter().zip(&response.classes), self.importance.iter());
        for ((&linear, &class), (outside, slope)) in
            cases.zip(self.outside.iter_mut().zip(&mut self.slopes))
        {
            let class = usize::from(class);
            if linear.abs() < reach {
                let ([upper, lower], odds) = (bounds[class], libm::exp(linear));
                let (first, second) = (1.0 + odds * upper, lower + odds);
                let inverse = 1.0 / (first * second);
                *outside = [odds * upper * second * inverse, lower * first * inverse];
                product *= first * second;
                loss -= linear;
                if !(1e-200..1e200).contains(&product) {
                    loss += libm::log(std::mem::replace(&mut product, 1.0));
                }
            } else {
                let excess = excesses(thresholds, class, linear);
                let counts = importance.next().copied().unwrap_or(1.0);
                *outside = excess.map(|x| counts / (1.0 + libm::exp(-x)));
                loss += counts * (softplus(excess[0]) + softplus(excess[1]));
            }
            *slope = share * (outside[0] - outside[1]);
            gradient[class + 1] -= outside[0];
            gradient[class] += outside[1];
        }
        gradient.pop();
        gradient.remove(0);
        gradient.iter_mut().for_each(|slope| *slope *= share);
        share * (loss + libm::log(product))
    }

    fn ridge(&self) -> f64 {
        COVARIATE_RIDGE / self.linear.len() as f64
    }

    /// Writes a column's curvature with the thresholds and the first covariates, and leaves it
    /// weighted by the curvature.
    #[inline(always)]
    fn with_intercepts(
        &self,
        values: &[f64],
        covariates: usize,
        weighted: &mut Vec<f64>,
        row: &mut Vec<f64>,
    ) {
        row.clear();
        row.resize(self.response.thresholds() + 2, 0.0);
        weighted.clear();
        for ((&[upper, lower], &class), value) in
            self.weights.iter().zip(&self.response.classes).zip(values)
        {
            row[usize::from(class) + 1] -= upper * value;
            row[usize::from(class)] -= lower * value;
            weighted.push((upper + lower) * value);
        }
        row.pop();
        row.remove(0);
        row.extend(
            self.predictors.covariates[..covariates].iter().map(|column| dot(weighted, column)),
        );
    }

    /// The fitted chance of a lower class than a case's own, less that of a higher one.
    pub fn residual(&self, case: usize) -> f64 {
        let [above, below] = self.outside[case];
        (below - above) / self.importance.get(case).unwrap_or(&1.0)
    }

    /// One case's loss at `point`, which was the last evaluated.
    pub fn case_loss(&self, point: &Point, case: usize) -> f64 {
        let class = usize::from(self.response.classes[case]);
        let [above, below] =
            excesses(&point.intercepts[..self.response.thresholds()], class, self.linear[case]);
        softplus(above) + softplus(below) - libm::log(-libm::expm1(above + below))
    }
}

impl Loss for CumulativeLogit<'_> {
    fn null(&self) -> Point {
        let (Response { classes, counts }, mut below) = (self.response, 0.0);
        let logit = |count: &f64| {
            below += count;
            libm::log(below / (classes.len() as f64 - below))
        };
        let thresholds = counts[..self.response.thresholds()].iter().map(logit);
        let intercepts = thresholds.chain(self.predictors.covariates.iter().map(|_| 0.0)).collect();
        Point { intercepts, coefficients: vec![0.0; self.predictors.count()] }
    }

    fn evaluate(&mut self, point: &Point, support: &[usize]) -> f64 {
        self.scratch.clear();
        self.scratch.extend(support.iter().map(|&index| point.coefficients[index]));
        self.linear.fill(0.0);
        add_rows(&mut self.linear, &self.scratch, |place| self.predictors.column(support[place]));
        let ((thresholds, slopes), covariates) =
            (point.intercepts.split_at(self.response.thresholds()), self.predictors.covariates);
        covariates
            .iter()
            .zip(slopes)
            .for_each(|(column, &slope)| add_scaled(&mut self.linear, slope, column));
        let (loss, ridge) = (self.at_linear(thresholds), self.ridge());
        let derivative =
            |(column, slope): (&Vec<f64>, &f64)| dot(&self.slopes, column) + ridge * slope;
        self.threshold_gradient.extend(covariates.iter().zip(slopes).map(derivative));
        loss + 0.5 * ridge * dot(slopes, slopes)
    }

    fn rounding(&self, value: f64) -> f64 {
        1e-13 * (1.0 + value)
    }

    fn intercept_gradient(&self) -> &[f64] {
        &self.threshold_gradient
    }

    fn gradient(&self, listed: &[usize], take: impl FnMut(usize, f64)) {
        dots(&self.slopes, listed, |index| self.predictors.column(index), take);
    }

    fn measure(&mut self, point: &Point) {
        let (thresholds, response) =
            (&point.intercepts[..self.response.thresholds()], self.response);
        let (count, share) = (thresholds.len(), 1.0 / self.linear.len() as f64);
        self.weights.clear();
        self.weights.extend(self.outside.iter().map(|pair| pair.map(|p| share * p * (1.0 - p))));
        for ((weights, pair), counts) in
            self.weights.iter_mut().zip(&self.outside).zip(self.importance)
        {
            *weights = pair.map(|p| share * p * (1.0 - p / counts));
        }
        let mut diagonal = vec![0.0; count + 2];
        for (weights, &class) in self.weights.iter().zip(&response.classes) {
            diagonal[usize::from(class) + 1] += weights[0];
            diagonal[usize::from(class)] += weights[1];
        }
        let link = |class: usize| {
            if class == 0 || class == count {
                return 0.0;
            }
            let ratio = 1.0 / libm::expm1(thresholds[class] - thresholds[class - 1]);
            share * response.counts[class] * ratio * (1.0 + ratio)
        };
        self.among_thresholds.clear();
        for place in 0..count {
            let (below, above) = (link(place), link(place + 1));
            self.among_thresholds.push([-below, diagonal[place + 1] + below + above]);
        }
    }

    fn intercept_curvature(&self, place: usize, row: &mut Vec<f64>) {
        if let Some(covariate) = place.checked_sub(self.response.thresholds()) {
            self.with_intercepts(
                &self.predictors.covariates[covariate],
                covariate + 1,
                &mut Vec::new(),
                row,
            );
            row[place] += self.ridge();
            return;
        }
        row.clear();
        row.resize(place.saturating_sub(1), 0.0);
        row.extend_from_slice(&self.among_thresholds[place][usize::from(place == 0)..]);
    }

    fn curvature(&mut self, predictor: usize, others: &[usize], row: &mut Vec<f64>) {
        let (values, mut weighted) =
            (self.predictors.column(predictor), std::mem::take(&mut self.scratch));
        self.with_intercepts(values, self.predictors.covariates.len(), &mut weighted, row);
        dots(
            &weighted,
            others,
            |index| self.predictors.column(index),
            |_, product| row.push(product),
        );
        row.push(dot(&weighted, values));
        self.scratch = weighted;
    }
}

/// η − α_y and α_{y−1} − η.
fn excesses(thresholds: &[f64], class: usize, linear: f64) -> [f64; 2] {
    let upper = thresholds.get(class).copied().unwrap_or(f64::INFINITY);
    let lower = class.checked_sub(1).map_or(f64::NEG_INFINITY, |below| thresholds[below]);
    [linear - upper, lower - linear]
}

fn softplus(x: f64) -> f64 {
    x.max(0.0) + libm::log1p(libm::exp(-x.abs()))
}
