//! The cumulative-logit loss and its derivatives.
//!
//! With logit P(Y ≤ j) = αⱼ − η, a row in class y has the loss
//!
//! log(1 + exp(η − α_y)) + log(1 + exp(α_{y−1} − η)) − log(1 − exp(α_{y−1} − α_y)).
//!
//! No term subtracts two probabilities, so it is exact for any η.

use super::classes::Response;

/// Up to here, products of exponentials are far from overflow.
const MODERATE: f64 = 40.0;

/// Parameters, and what follows from them.
#[derive(Debug, Clone, Default)]
pub struct Point {
    pub thresholds: Vec<f64>,
    pub coefficients: Vec<f64>,
    /// η for each case.
    pub linear: Vec<f64>,
    /// The fitted chances that each case lies above, and below, its own class.
    pub outside: Vec<[f64; 2]>,
    /// The derivative of the loss by each η.
    pub slopes: Vec<f64>,
    pub threshold_gradient: Vec<f64>,
    /// The mean over cases; infinite if the thresholds are out of order.
    pub loss: f64,
    /// For each class, exp(−α_y) and exp(α_{y−1}).
    bounds: Vec<[f64; 2]>,
}

impl Point {
    /// The best fit without predictors.
    pub fn null(response: &Response, predictors: usize) -> Self {
        let (rows, mut below) = (response.classes.len(), 0.0);
        let logit = |count: &f64| {
            below += count;
            libm::log(below / (rows as f64 - below))
        };
        let mut point = Self {
            thresholds: response.counts[..response.thresholds()].iter().map(logit).collect(),
            coefficients: vec![0.0; predictors],
            linear: vec![0.0; rows],
            outside: vec![[0.0; 2]; rows],
            slopes: vec![0.0; rows],
            ..Self::default()
        };
        point.evaluate(response);
        point
    }

    /// Works out everything else from `thresholds` and `linear`.
    pub fn evaluate(&mut self, response: &Response) {
        let Self { thresholds, threshold_gradient: gradient, bounds, .. } = self;
        let (count, share) = (thresholds.len(), 1.0 / self.linear.len().max(1) as f64);
        // One slot at each end takes the zeros of the outer classes.
        gradient.clear();
        gradient.resize(count + 2, 0.0);
        let mut loss = 0.0;
        for class in 1..count {
            let gap = thresholds[class] - thresholds[class - 1];
            if gap.is_nan() || gap <= 0.0 {
                self.loss = f64::INFINITY;
                return;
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
        let reach = if thresholds.iter().all(|x| x.abs() < MODERATE) { MODERATE } else { 0.0 };
        // The rows' logarithms are taken together, which halves the time.
        let mut product = 1.0;
        let cases = self.linear.iter().zip(&response.classes);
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
                *outside = excess.map(|x| 1.0 / (1.0 + libm::exp(-x)));
                loss += softplus(excess[0]) + softplus(excess[1]);
            }
            *slope = share * (outside[0] - outside[1]);
            gradient[class + 1] -= outside[0];
            gradient[class] += outside[1];
        }
        gradient.pop();
        gradient.remove(0);
        gradient.iter_mut().for_each(|slope| *slope *= share);
        self.loss = share * (loss + libm::log(product));
    }

    /// One case's loss.
    pub fn case_loss(&self, response: &Response, case: usize) -> f64 {
        let class = usize::from(response.classes[case]);
        let [above, below] = excesses(&self.thresholds, class, self.linear[case]);
        softplus(above) + softplus(below) - libm::log(-libm::expm1(above + below))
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
