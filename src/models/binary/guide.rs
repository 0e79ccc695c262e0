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
use crate::numeric::kernels::{add_scaled, dot, larger, soft_threshold};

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

/// The loss near a pass. A node's own place holds the intercept of the centred predictors.
#[derive(Clone)]
struct Spot {
    coefficients: Vec<f64>,
    slopes: Vec<f64>,
    loss: f64,
}

/// What the model says of one λ.
struct Guess {
    lambda: f64,
    spot: Spot,
    /// From the nearest pass, in standard errors and in the logarithm of λ.
    distance: f64,
    gap: f64,
    score: f64,
}

/// A place among the coefficients, its penalty at λ = 1, and the root of its curvature.
type Predictor = (usize, f64, f64);

struct Model<'a> {
    cases: &'a Cases,
    node: usize,
    logistic: Logistic<'a>,
    curvature: Matrix,
    means: Vec<f64>,
    predictors: Vec<Predictor>,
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

    /// The node's coefficients on the others at its chosen λ, unless the model cannot be trusted.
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
        (0..cases.nodes).for_each(|other| curvature.set_symmetric(node, other, 0.0));
        curvature[(node, node)] = cases.rows * known.weight;
        let mut means: Vec<f64> =
            known.means.iter().enumerate().map(|(k, mean)| mean + cases.mean(k)).collect();
        means[node] = 0.0;
        let (mut predictors, mut top) = (vec![(node, 0.0, curvature[(node, node)].sqrt())], 1e-12);
        for other in cases.varying().filter(|&other| other != node) {
            curvature[(other, other)] += RIDGE;
            predictors.push((other, unit(other), curvature[(other, other)].sqrt()));
            top = larger(top, cases.rows * covariances[(node, other)].abs() / unit(other));
        }
        // Rare values make a curvature change quickly, and differ between draws.
        if predictors.len() < cases.nodes || !predictors.iter().all(|predictor| predictor.2 > 1.0) {
            return None;
        }
        let mut model = Model {
            cases,
            node,
            logistic: Logistic::new(cases, node),
            curvature,
            means,
            predictors,
            price: settings.price(cases.rows),
        };
        model.search(&known.row, &settings.grid(top * (1.0 + 1e-9), cases.rows))
    }
}

impl Model<'_> {
    fn search(&mut self, start: &[f64], grid: &[f64]) -> Option<Vec<f64>> {
        let mut coefficients = start.to_vec();
        coefficients[self.node] += dot(start, &self.means);
        let mut pass = self.pass(coefficients);
        let (mut guesses, mut error) = (self.path(&pass, grid)?, ERRORS.start);
        for _ in 0..MOST_PASSES {
            let best = (0..guesses.len()).fold(0, |best, at| {
                if guesses[at].score < guesses[best].score { at } else { best }
            });
            let least = guesses[best].score;
            let lowest: Vec<f64> = guesses.iter().map(|guess| self.lowest(guess, error)).collect();
            let open = (0..guesses.len())
                .filter(|&at| at != best && guesses[at].distance > JUDGED && lowest[at] < least);
            let rival = open.min_by(|&a, &b| lowest[a].total_cmp(&lowest[b]));
            let next = rival.filter(|_| guesses[best].distance < 0.5).unwrap_or(best);
            let Guess { lambda, distance, ref spot, .. } = guesses[next];
            if next == best && distance < EXACT {
                return Some(spot.coefficients.clone());
            }
            let earlier = std::mem::replace(&mut pass, self.pass(spot.coefficients.clone()));
            if distance > 0.1 {
                let miss = |&(k, _, root): &Predictor| {
                    let miss = (pass.slopes[k] - spot.slopes[k]) / root;
                    miss * miss
                };
                let typical = (self.predictors.iter().map(miss).sum::<f64>()
                    / self.predictors.len() as f64)
                    .sqrt();
                error = larger(error, 3.0 * typical / distance);
            }
            if !ERRORS.contains(&error) {
                return None;
            }
            self.learn(&earlier, &pass);
            let mut kept = Vec::new();
            for (guess, _) in
                guesses.into_iter().zip(lowest).filter(|one| one.1 < least + self.price)
            {
                let gap = libm::log(guess.lambda / lambda).abs();
                kept.push(match gap {
                    0.0 => self.guess(
                        &pass,
                        self.moved(&pass, &guess.spot),
                        lambda,
                        1e-3 * distance.min(1.0),
                        gap,
                    )?,
                    _ if gap < guess.gap => {
                        self.guess(&pass, self.moved(&pass, &guess.spot), guess.lambda, 3e-3, gap)?
                    }
                    _ => guess,
                });
            }
            guesses = kept;
        }
        None
    }

    /// The model's path, as far as the usual one would go and one edge further.
    fn path(&self, pass: &Spot, grid: &[f64]) -> Option<Vec<Guess>> {
        let (mut guesses, mut least) = (Vec::<Guess>::new(), f64::INFINITY);
        for &lambda in grid {
            let before = guesses.last().map_or(pass, |guess| &guess.spot);
            // The first λ gives no edge, but only just, which the model could not tell.
            let lambda = if guesses.is_empty() { 2.0 * lambda } else { lambda };
            let guess = self.guess(pass, before.clone(), lambda, 0.03, f64::INFINITY)?;
            let (score, edges) = (guess.score, (guess.score - 2.0 * guess.spot.loss) / self.price);
            let left =
                4.0 * (before.loss - guess.spot.loss).max(0.0) * grid[1] / (grid[0] - grid[1]);
            least = least.min(score);
            guesses.push(guess);
            if score > least + left + self.price * (4.0 + 0.1 * edges) {
                break;
            }
            // The path of a full model ends by a rule of its own.
            if edges + 1.5 > self.predictors.len() as f64 {
                return None;
            }
        }
        Some(guesses)
    }

    fn pass(&mut self, coefficients: Vec<f64>) -> Spot {
        let mut point = loss::point(self.cases, self.node, &coefficients);
        point.intercepts[0] -= dot(&point.coefficients, &self.means);
        let loss = self.logistic.evaluate(&point, &[]);
        let mut slopes = self.logistic.slopes().to_vec();
        add_scaled(&mut slopes, -self.logistic.intercept_gradient()[0], &self.means);
        add_scaled(&mut slopes, RIDGE, &point.coefficients);
        Spot { coefficients, slopes, loss }
    }

    /// The update of Broyden, Fletcher, Goldfarb and Shanno: the curvature then joins the two passes.
    fn learn(&mut self, earlier: &Spot, pass: &Spot) {
        let [mut step, mut seen] = [pass.coefficients.clone(), pass.slopes.clone()];
        let mut expected = self.moved(earlier, pass).slopes;
        add_scaled(&mut step, -1.0, &earlier.coefficients);
        [&mut seen, &mut expected]
            .into_iter()
            .for_each(|change| add_scaled(change, -1.0, &earlier.slopes));
        let (bend, modelled) = (dot(&step, &seen), dot(&step, &expected));
        if bend > 1e-12 && modelled > 1e-12 {
            for (k, _, root) in &mut self.predictors {
                let row = self.curvature.row_mut(*k);
                add_scaled(row, seen[*k] / bend, &seen);
                add_scaled(row, -expected[*k] / modelled, &expected);
                *root = row[*k].sqrt();
            }
        }
    }

    /// The model of a pass, at another spot's coefficients.
    fn moved(&self, pass: &Spot, to: &Spot) -> Spot {
        let mut spot = pass.clone();
        for &(k, ..) in &self.predictors {
            self.set(&mut spot, k, to.coefficients[k]);
        }
        spot
    }

    #[inline(always)]
    fn set(&self, spot: &mut Spot, k: usize, value: f64) -> f64 {
        let change = value - std::mem::replace(&mut spot.coefficients[k], value);
        if change != 0.0 {
            add_scaled(&mut spot.slopes, change, self.curvature.row(k));
        }
        change
    }

    /// The model's lasso, by coordinate descent until no step exceeds `precision` standard errors.
    fn guess(
        &self,
        pass: &Spot,
        mut spot: Spot,
        lambda: f64,
        precision: f64,
        gap: f64,
    ) -> Option<Guess> {
        let mut sweep = || {
            let mut longest = 0.0;
            for &(k, unit, root) in &self.predictors {
                let (own, limit) = (spot.coefficients[k], lambda * unit);
                if own != 0.0 || spot.slopes[k].abs() > limit {
                    let value =
                        soft_threshold(own * (root * root) - spot.slopes[k], limit) / (root * root);
                    longest = larger(longest, self.set(&mut spot, k, value).abs() * root);
                }
            }
            longest
        };
        (0..200).find(|_| sweep() <= precision)?;
        let (mut squared, mut edges) = (0.0, 0.0);
        spot.loss = pass.loss;
        for &(k, ..) in &self.predictors {
            let change = spot.coefficients[k] - pass.coefficients[k];
            squared += change * (spot.slopes[k] - pass.slopes[k]);
            spot.loss += 0.5 * change * (spot.slopes[k] + pass.slopes[k]);
            edges += f64::from(k != self.node && spot.coefficients[k] != 0.0);
        }
        let (score, distance) = (2.0 * spot.loss + self.price * edges, squared.abs().sqrt());
        score.is_finite().then_some(Guess { lambda, spot, distance, gap, score })
    }

    /// The lowest that the true score might be, if every edge that is in doubt were absent.
    fn lowest(&self, guess: &Guess, error: f64) -> f64 {
        let (doubt, mut pull, mut score) = (error * guess.distance + JUDGED, 0.0, guess.score);
        for &(k, unit, root) in &self.predictors {
            let size = guess.spot.coefficients[k].abs() * root;
            if size > 0.0 && k != self.node {
                pull += (guess.lambda * unit / root) * (guess.lambda * unit / root);
                score -= if size < doubt { self.price } else { 0.0 };
            }
        }
        score - doubt * (2.0 * pull.sqrt() + guess.distance)
    }
}
