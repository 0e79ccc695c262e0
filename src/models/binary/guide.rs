//! A shortcut through each node's path in a resampling draw.
//!
//! A draw's curvature is nearly that of all the rows. One pass over the draw therefore gives a
//! quadratic model of its whole path, and further passes go only to the values of λ that might win.
//! Each pass shows how far off the model was. Where it is poor, the path is walked as usual.

use super::cases::Cases;
use super::loss::{self, Logistic, RIDGE};
use super::settings::Settings;
use crate::models::nodewise::Loss;
use crate::models::{Method, Select};
use crate::numeric::Matrix;
use crate::numeric::kernels::{add_scaled, larger, soft_threshold};

/// On fewer cases or nodes it gains little, and on more nodes it takes too much memory.
const FEWEST_CASES: usize = 700;
const NODES: std::ops::RangeInclusive<usize> = 15..=128;
const MOST_PASSES: usize = 24;
/// The model's error in a gradient, for each standard error that it is from a pass.
const ERRORS: std::ops::Range<f64> = 0.03..0.4;
/// A point this near to a pass, in standard errors, has its score; and this near, its coefficients.
const JUDGED: f64 = 0.01;
const EXACT: f64 = 5e-5;

/// One node's regression on all the rows, and its curvature there for each row.
struct Known {
    row: Vec<f64>,
    /// The mean weight of a case.
    weight: f64,
    /// The weighted means and covariances, less what the plain ones explain of them.
    means: Vec<f64>,
    covariances: Matrix,
}

pub struct Guide(Vec<Option<Known>>);

/// The loss near a pass, with the intercept profiled out. A node's own place holds no coefficient.
#[derive(Clone)]
struct Spot {
    coefficients: Vec<f64>,
    slopes: Vec<f64>,
    loss: f64,
    intercept: f64,
}

/// What the model says of one λ.
struct Guess {
    spot: Spot,
    /// From the nearest pass, in standard errors.
    distance: f64,
    score: f64,
}

struct Model<'a> {
    cases: &'a Cases,
    node: usize,
    logistic: Logistic<'a>,
    curvature: Matrix,
    means: Vec<f64>,
    total_weight: f64,
    /// The predictors, each with its penalty at λ = 1 and the root of its curvature.
    predictors: Vec<(usize, f64, f64)>,
    price: f64,
}

pub fn applies(cases: &Cases, settings: &Settings) -> bool {
    (settings.method, settings.select) == (Method::Seplogit, Select::Ebic)
        && (settings.lambda.is_none() && settings.graph.is_none() && !settings.options.whole_path)
        && cases.covariates.is_empty()
        && cases.counts.len() >= FEWEST_CASES
        && NODES.contains(&cases.nodes)
}

impl Guide {
    /// Each node is fitted where its gradients reach two standard errors, as EBIC's choice does.
    pub fn new(cases: &Cases) -> Self {
        let (spreads, all) = (cases.spreads(), Vec::from_iter(0..cases.nodes));
        let known = |node: usize| {
            let mut system = loss::single(loss::regression(cases, node, None));
            let limit = 2.0 * cases.rows.sqrt() * spreads[node];
            system.solve(&|_, other: usize| limit * spreads[other], 0.01, &()).ok()?;
            system.settle();
            let (own, mut row) = (&mut system.regressions[0], Vec::new());
            own.loss.measure(&own.point);
            own.loss.intercept_curvature(0, &mut row);
            let (weight, mut means) = (row[0] / cases.rows, Vec::new());
            let mut covariances = Matrix::zeros(cases.nodes);
            for a in 0..cases.nodes {
                own.loss.curvature(a, &all[..a], &mut row);
                means.push(row[0] / cases.rows / weight);
                for b in 0..=a {
                    let entry = row[1 + b] / cases.rows - weight * (means[a] * means[b]);
                    covariances.set_symmetric(a, b, entry - weight * cases.covariance(a, b));
                }
            }
            means.iter_mut().enumerate().for_each(|(other, mean)| *mean -= cases.mean(other));
            Some(Known { row: loss::row(node, &own.point), weight, means, covariances })
        };
        Self(all.iter().map(|&node| cases.varies(node).then(|| known(node)).flatten()).collect())
    }

    /// The node's row of coefficients at its chosen λ, unless the model cannot be trusted.
    /// `covariances` are the draw's own, and `unit` is a predictor's penalty at λ = 1.
    pub fn choose(
        &self,
        cases: &Cases,
        covariances: &Matrix,
        settings: &Settings,
        node: usize,
        unit: &dyn Fn(usize) -> f64,
    ) -> Option<Vec<f64>> {
        let known = self.0[node].as_ref()?;
        let mut curvature = known.covariances.clone();
        for (entry, own) in curvature.values_mut().iter_mut().zip(covariances.values()) {
            *entry = cases.rows * (*entry + known.weight * own);
        }
        let (mut predictors, mut top) = (Vec::new(), 1e-12);
        for other in cases.varying().filter(|&other| other != node) {
            curvature[(other, other)] += RIDGE;
            predictors.push((other, unit(other), curvature[(other, other)].sqrt()));
            top = larger(top, cases.rows * covariances[(node, other)].abs() / unit(other));
        }
        // Rare values make a curvature change quickly, and differ between draws.
        if !predictors.iter().all(|predictor| predictor.2 > 1.0) {
            return None;
        }
        let mut model = Model {
            cases,
            node,
            logistic: Logistic::new(cases, node),
            curvature,
            means: known.means.iter().enumerate().map(|(k, mean)| mean + cases.mean(k)).collect(),
            total_weight: cases.rows * known.weight,
            predictors,
            price: settings.price(cases.rows),
        };
        model.search(&known.row, &settings.grid(top * (1.0 + 1e-9), cases.rows))
    }
}

impl Model<'_> {
    fn search(&mut self, start: &[f64], grid: &[f64]) -> Option<Vec<f64>> {
        let (mut pass, mut error) = (self.pass(start), ERRORS.start);
        let (mut guesses, mut best) = (Vec::<Guess>::new(), 0);
        for (index, &lambda) in grid.iter().enumerate() {
            let from = guesses.last().map_or(&pass, |guess| &guess.spot);
            guesses.push(self.guess(&pass, &from.coefficients, lambda, 0.01)?);
            let Guess { spot, score, .. } = &guesses[index];
            best = if *score < guesses[best].score { index } else { best };
            // As on the usual path, and with one edge to spare.
            let fall = guesses[index.saturating_sub(1)].spot.loss - spot.loss;
            let edges = (score - 2.0 * spot.loss) / self.price;
            let left = 4.0 * fall.max(0.0) * grid[1] / (grid[0] - grid[1]);
            if *score > guesses[best].score + left + self.price * (4.0 + 0.1 * edges) {
                break;
            }
            // The path of a full model ends by a rule of its own.
            if edges + 0.5 > self.predictors.len() as f64 {
                return None;
            }
        }
        for _ in 0..MOST_PASSES {
            let least = guesses[best].score;
            let is_open = |guess: &Guess, at: usize| {
                guess.distance > JUDGED && self.lowest(guess, grid[at], error) < least
            };
            let next = match guesses[best].distance {
                distance if distance > 50.0 * JUDGED => best,
                _ => (0..guesses.len())
                    .find(|&at| at != best && is_open(&guesses[at], at))
                    .unwrap_or(best),
            };
            let (row, distance) = (self.row(&guesses[next].spot), guesses[next].distance);
            if next == best && distance < EXACT {
                return Some(row);
            }
            pass = self.pass(&row);
            for &(k, _, root) in self.predictors.iter().filter(|_| distance > 0.1) {
                let miss = (pass.slopes[k] - guesses[next].spot.slopes[k]).abs() / root;
                error = larger(error, 1.5 * miss / distance);
            }
            if !ERRORS.contains(&error) {
                return None;
            }
            for at in 0..guesses.len() {
                let guess = &guesses[at];
                let matters = || self.lowest(guess, grid[at], error) < least + self.price;
                if at == next
                    || (matters()
                        && self.moved(&pass, &guess.spot.coefficients).distance < guess.distance)
                {
                    let precision = if at == next { 1e-3 * distance.min(1.0) } else { 1e-3 };
                    guesses[at] =
                        self.guess(&pass, &guess.spot.coefficients, grid[at], precision)?;
                }
            }
            best = (0..guesses.len()).fold(0, |best, at| {
                if guesses[at].score < guesses[best].score { at } else { best }
            });
        }
        None
    }

    fn row(&self, spot: &Spot) -> Vec<f64> {
        let mut row = spot.coefficients.clone();
        row[self.node] = spot.intercept;
        row
    }

    fn pass(&mut self, row: &[f64]) -> Spot {
        let point = loss::point(self.cases, self.node, row);
        let loss = self.logistic.evaluate(&point, &[]);
        let (pull, mut slopes) =
            (self.logistic.intercept_gradient()[0], self.logistic.slopes().to_vec());
        add_scaled(&mut slopes, -pull, &self.means);
        add_scaled(&mut slopes, RIDGE, &point.coefficients);
        Spot {
            slopes,
            loss: loss - 0.5 * pull * pull / self.total_weight,
            intercept: point.intercepts[0] - pull / self.total_weight,
            coefficients: point.coefficients,
        }
    }

    /// The model of a pass, at other coefficients.
    fn moved(&self, pass: &Spot, coefficients: &[f64]) -> Guess {
        let mut spot = pass.clone();
        for (k, &value) in coefficients.iter().enumerate() {
            self.set(&mut spot, k, value);
        }
        self.judge(pass, spot)
    }

    #[inline(always)]
    fn set(&self, spot: &mut Spot, k: usize, value: f64) -> f64 {
        let change = value - std::mem::replace(&mut spot.coefficients[k], value);
        if change != 0.0 {
            add_scaled(&mut spot.slopes, change, self.curvature.row(k));
        }
        change
    }

    fn judge(&self, pass: &Spot, mut spot: Spot) -> Guess {
        let (mut squared, mut edges) = (0.0, 0.0);
        (spot.loss, spot.intercept) = (pass.loss, pass.intercept);
        for &(k, ..) in &self.predictors {
            let change = spot.coefficients[k] - pass.coefficients[k];
            squared += change * (spot.slopes[k] - pass.slopes[k]);
            spot.loss += 0.5 * change * (spot.slopes[k] + pass.slopes[k]);
            spot.intercept -= change * self.means[k];
            edges += f64::from(spot.coefficients[k] != 0.0);
        }
        Guess { score: 2.0 * spot.loss + self.price * edges, distance: squared.abs().sqrt(), spot }
    }

    /// The model's lasso, by coordinate descent until no step exceeds `precision` standard errors.
    fn guess(&self, pass: &Spot, from: &[f64], lambda: f64, precision: f64) -> Option<Guess> {
        let mut spot = self.moved(pass, from).spot;
        for _ in 0..200 {
            let mut longest = 0.0;
            for &(k, unit, root) in &self.predictors {
                let (own, limit) = (spot.coefficients[k], lambda * unit);
                if own != 0.0 || spot.slopes[k].abs() > limit {
                    let value =
                        soft_threshold(own * (root * root) - spot.slopes[k], limit) / (root * root);
                    longest = larger(longest, self.set(&mut spot, k, value).abs() * root);
                }
            }
            if longest <= precision {
                return Some(self.judge(pass, spot)).filter(|guess| guess.score.is_finite());
            }
        }
        None
    }

    /// The lowest that the true score might be, if every edge that is in doubt were absent.
    fn lowest(&self, guess: &Guess, lambda: f64, error: f64) -> f64 {
        let (doubt, mut pull, mut score) = (error * guess.distance + JUDGED, 0.0, guess.score);
        for &(k, unit, root) in &self.predictors {
            let size = guess.spot.coefficients[k].abs() * root;
            if size > 0.0 {
                pull += (lambda * unit / root) * (lambda * unit / root);
                score -= if size < doubt { self.price } else { 0.0 };
            }
        }
        score - doubt * (2.0 * pull.sqrt() + guess.distance)
    }
}
