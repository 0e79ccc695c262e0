//! Tests of the traits behind ratings, with nearly the power of plain scores.
//!
//! Inverting a noisy latent matrix costs most of the power. So the statistic is the partial
//! correlation of scores, each level's being the mean of its slice of the trait. That is not zero
//! without an edge, because a score holds only part of its trait fixed. A sparse latent network says
//! what it would be, with the pair's own edge at zero or at any other size.

use std::sync::Arc;

use super::partial::local_inverse;
use super::sandwich::Estimates;
use crate::models::Draw;
use crate::models::gaussian::correlation::latent::Latent;
use crate::models::gaussian::correlation::{Correlations, Correlator};
use crate::models::gaussian::criterion;
use crate::models::gaussian::settings::Settings;
use crate::models::gaussian::solver::Solution;
use crate::models::gaussian::walker::{ALONG_PATH, Walker};
use crate::network::Pair;
use crate::note::listed;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::{Matrix, pairs};
use crate::prepare::{Sample, Variable};
use crate::progress::Quiet;
use crate::table::Kind;
use crate::{Note, Progress, Result};

/// An item that keeps less of its trait is rare: a yes from under one row in ten.
const CLEAR: f64 = 0.34;
/// A rare item must be worth this many rows of its trait.
const FEWEST_CLEAR_ROWS: f64 = 150.0;
/// Beyond this latent correlation one answer rules out others, as a skipped question does.
const DETERMINED: f64 = 0.97;
/// A yes or no is past that sooner: at this correlation, if the others leave this share of its trait.
/// What is left is then mostly an artefact of taking the trait as normal.
const DETERMINED_YES: (f64, f64) = (0.88, 0.08);

/// The factor on a standard error, for a pair whose scores would have this partial correlation
/// without an edge. That is itself an estimate, whose error grows with it. In a small sample the
/// same noise is in the statistic, and cancels. Where gaps depend on answers, the levels are cut by
/// the answers that were seen, which biases every pair a little. The numbers were chosen by simulation.
pub fn allowance(absent: f64, rows: f64, em: bool) -> f64 {
    (1.0 + 40.0 * rows / (rows + 2000.0) * absent * absent).sqrt() * if em { 1.15 } else { 1.0 }
}

pub struct Ratings {
    latent: Latent,
    /// The sample with each column replaced by its scores.
    pub scored: Arc<Sample>,
    /// The items whose traits cannot be estimated, and which are held fixed as they were answered.
    as_observed: Vec<usize>,
}

impl Ratings {
    /// `None` where over a tenth of the items, and more than one, are rare. The sparse fit is then
    /// too unsure, and only polychoric correlations keep the level.
    pub fn new(correlator: &Correlator, draw: Draw) -> Result<Option<Self>> {
        let (sample, rows) = (&correlator.sample, correlator.rows(draw.weights));
        let levels = correlator.levels(&rows);
        let mut latent = correlator.traits(&rows, &levels, &[], draw.progress)?;
        let Correlations { matrix, moments, .. } = &latent.correlations;
        let is_faint = |node: usize| moments.varies(node) && latent.shown(node) < CLEAR;
        if (0..levels.len()).filter(|&node| is_faint(node)).count() > (levels.len() / 10).max(1)
            && !correlator.em
        {
            return Ok(None);
        }
        let is_rare = |node: usize| {
            is_faint(node)
                && latent.reliabilities[node] * moments.count(node, node) < FEWEST_CLEAR_ROWS
        };
        let inverse = Cholesky::of(matrix).ok().map(|factor| factor.inverse());
        let is_determined = |node: usize| {
            let is_explained = inverse
                .as_ref()
                .is_some_and(|inverse| inverse[(node, node)] * DETERMINED_YES.1 > 1.0);
            let is_yes_no = sample.variables[node].kind == Kind::Binary;
            let limit = if is_yes_no && is_explained { DETERMINED_YES.0 } else { DETERMINED };
            (0..levels.len()).any(|other| {
                other != node && !is_rare(other) && matrix[(node, other)].abs() > limit
            })
        };
        let as_observed: Vec<usize> = (0..levels.len())
            .filter(|&node| {
                correlator.is_latent(node)
                    && moments.varies(node)
                    && (is_rare(node) || is_determined(node))
            })
            .collect();
        if !as_observed.is_empty() {
            latent = correlator.traits(&rows, &levels, &as_observed, draw.progress)?;
        }
        let scored = |(variable, scores): (&Variable, &Vec<f64>)| {
            let mut values = vec![f64::NAN; sample.rows.len()];
            rows.index.iter().zip(scores).for_each(|(&row, &score)| values[row] = score);
            Variable {
                kind: Kind::Continuous,
                values,
                name: variable.name.clone(),
                label: String::new(),
                text: None,
            }
        };
        let variables = sample.variables.iter().zip(&latent.scores).map(scored).collect();
        Ok(Some(Self { scored: Arc::new(sample.with_variables(variables)), latent, as_observed }))
    }

    pub fn note(&self, sample: &Sample) -> Option<Note> {
        let names: Vec<String> = self.as_observed.iter().map(|&node| sample.name(node)).collect();
        let message = format!(
            "The tests take {} as answered, and not as a sign of a trait: an answer is rare, or nearly follows \
             from another, as where a question is skipped.",
            listed(&names)
        );
        (!names.is_empty()).then(|| Note::decision("items-as-answered", message).about(names))
    }

    /// Fits the sparse latent network to the scores' correlations.
    pub fn expected<'a>(
        &'a self,
        estimates: &'a Estimates,
        progress: &dyn Progress,
    ) -> Result<Expected<'a>> {
        let (settings, mut walker, quiet) =
            (Settings::quick(), Walker::default(), &Quiet(progress));
        let mut raw = Correlations {
            matrix: self.latent.of_traits(&estimates.matrix),
            ..Correlations::default()
        };
        let traits = raw.repaired_within(20, quiet)?;
        let lambda =
            criterion::choose(&mut walker, &settings, &traits, estimates.rows, false, quiet)?
                .lambda;
        let network = walker.solve(&settings, &traits, lambda, ALONG_PATH, quiet)?.clone();
        let mut scores = Matrix::identity(traits.size());
        pairs(traits.size()).for_each(|(i, j)| {
            scores.set_symmetric(i, j, self.latent.of_scores((i, j), network.covariance[(i, j)]))
        });
        let whole = estimates
            .neighbours
            .is_none()
            .then(|| Cholesky::of(&scores).ok())
            .flatten()
            .map(|factor| factor.inverse());
        Ok(Expected { latent: &self.latent, estimates, network, scores, whole })
    }
}

/// The sparse latent network, and the scores' correlations that it implies, with their inverse.
pub struct Expected<'a> {
    latent: &'a Latent,
    estimates: &'a Estimates,
    network: Solution,
    scores: Matrix,
    whole: Option<Matrix>,
}

/// A pair's covariance given the other variables, and the product of its two standard deviations.
fn conditional(inverse: &Matrix, (a, b): Pair) -> [f64; 2] {
    let (diagonal, across) = (inverse[(a, a)] * inverse[(b, b)], inverse[(a, b)]);
    [-across, diagonal.sqrt()].map(|entry| entry / (diagonal - across * across))
}

impl Expected<'_> {
    /// The scores' partial correlation at each size of the pair's own edge.
    pub fn curve(&self, pair: Pair) -> impl Fn(f64) -> f64 {
        let local = || {
            let (nodes, inverse) =
                local_inverse(&self.scores, self.estimates.neighbours.as_ref()?, pair.0, pair.1)?;
            Some(conditional(&inverse, (nodes.len() - 2, nodes.len() - 1)))
        };
        let [own, scale] = conditional(&self.network.precision, pair);
        let [covariance, spread] = self
            .whole
            .as_ref()
            .map(|inverse| conditional(inverse, pair))
            .or_else(local)
            .unwrap_or([own, scale]);
        // Changing one correlation changes the pair's conditional covariance by as much, and nothing else.
        move |edge: f64| {
            let rho = self.network.covariance[pair] - own + edge * scale;
            (covariance + self.latent.of_scores(pair, rho) - self.scores[pair]) / spread
        }
    }
}
