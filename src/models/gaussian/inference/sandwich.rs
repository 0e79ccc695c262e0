//! Each pair's unpenalised partial correlation, and its standard error.
//!
//! With enough rows it is conditioned on all other variables. Otherwise it is conditioned on the
//! neighbours that a nodewise regression selects for either end, which removes the bias of selection
//! as long as one of the two selections is adequate. Its standard error is a sandwich, built from
//! each row's effect on each correlation, so that it holds for heavy tails, ranks, latent variables
//! and missing cells. Effects are weighted, and summed within each person or block of time, as the
//! study says.

use super::effects::Effects;
use super::jackknife;
use super::neighbours::{self, Neighbours};
use super::partial::{self, Partial};
use crate::Result;
use crate::models::Draw;
use crate::models::gaussian::Correlation;
use crate::models::gaussian::correlation::Correlator;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::student::Reference;
use crate::numeric::{Matrix, pairs, summary};

/// A pair's variance is raised towards the typical one by up to this many of its own standard
/// errors. A variance that is low by chance is what makes a sandwich test reject too often.
const DOUBT: f64 = 4.0;
/// That of bounded scores is instead lowered by this many. They have no outlier to miss, and their
/// variance is highest just where the estimate is high by chance.
const TRUST: f64 = 0.35;

pub struct Estimates {
    /// For each pair that can be tested: its partial correlation, and the standard error of its z.
    pub each: Vec<Option<[f64; 2]>>,
    pub reference: Reference,
    pub matrix: Matrix,
    /// The effective sample size.
    pub rows: f64,
    /// `None` if each pair is given all other variables.
    pub neighbours: Option<Vec<Neighbours>>,
    /// The columns' mean.
    pub kurtosis: f64,
}

impl Estimates {
    /// `bounded` says that the values are the scores of a few levels.
    pub fn new(correlator: &Correlator, draw: Draw, bounded: bool) -> Result<Self> {
        let (study, kept) = (&correlator.sample.study, correlator.rows(draw.weights));
        let levels = correlator.levels(&kept);
        let latent = correlator.latent(&kept, &levels, draw.progress)?;
        let correlations = match &latent {
            Some(latent) => latent.correlations.clone(),
            None => correlator.correlate(draw.weights, draw.progress)?,
        };
        // Not repaired: that would shrink the estimates and leave their standard errors as they are.
        // The few neighbours of a pair seldom contradict each other.
        let matrix = &correlations.matrix;
        let (nodes, rows) =
            (matrix.size(), study.effective(draw.weights, correlations.moments.mean_count()));
        let plain = correlator.kind != Correlation::Polychoric && !correlations.moments.has_gaps();
        let enough = correlator.em || rows >= if plain { 2.0 } else { 6.0 } * nodes as f64 + 10.0;
        let whole =
            enough.then(|| Cholesky::of(matrix).ok()).flatten().map(|factor| factor.inverse());

        let effects = Effects::new(
            correlator,
            &kept,
            &levels,
            (&correlations, latent.as_ref()),
            plain,
            draw.progress,
        )?;
        let iterates = correlator.em || correlator.sample.composition;
        let refitted = whole.as_ref().filter(|_| iterates).map(|inverse| {
            jackknife::partials(correlator, &correlations, inverse, draw, effects.reference)
        });
        let (refitted, reference) = refitted.transpose()?.flatten().unzip();
        // Otherwise Student's t makes the allowance for a noisy variance.
        let is_plain = study.has_equal_rows() && refitted.is_none();
        let mut neighbours = None;
        let partials = match (refitted, &whole) {
            (Some(partials), _) => partials,
            (None, Some(inverse)) => partial::given_all(inverse, &effects, draw.progress)?,
            (None, None) => {
                let clarity: Vec<_> = (0..nodes).map(|node| effects.clarity(node)).collect();
                let chosen = neighbours.insert(neighbours::select(
                    matrix,
                    &correlations.moments,
                    &clarity,
                    draw.progress,
                )?);
                partial::given_neighbours(matrix, chosen, &effects, draw.progress)?
            }
        };

        let free = study.free_share(&kept.index);
        let count = |(i, j): (usize, usize)| free * correlations.moments.count(i, j) - effects.held;
        let testable = |pair: (usize, usize), partial: &Partial| {
            partial.estimate.abs() < 1.0
                && partial.squares.is_finite()
                && count(pair) > partial.given as f64 + 3.0
                && [pair.0, pair.1].iter().all(|&node| correlations.moments.varies(node))
                && correlations.undefined.binary_search(&pair).is_err()
        };
        let tested = pairs(nodes).zip(&partials).filter(|(pair, partial)| testable(*pair, partial));
        let mut scaled: Vec<f64> =
            tested.map(|(pair, partial)| partial.variance() * count(pair)).collect();
        scaled.sort_by(f64::total_cmp);
        let typical = summary::mean(&scaled[..scaled.len() - scaled.len() / 100]);
        let estimate = |(pair, partial): ((usize, usize), &Partial)| {
            let (own, noise) = (partial.variance(), partial.relative_error());
            let steadied = match (is_plain, bounded && whole.is_some()) {
                (false, _) => own,
                (true, false) => {
                    own.max((own * libm::exp(DOUBT * noise)).min(typical / count(pair)))
                }
                (true, true) => own * libm::exp(-TRUST * noise.min(0.25)),
            };
            // Two rare events that never meet have a tiny sandwich, so normal theory is a floor.
            let normal_theory = 1.0 / (count(pair) - partial.given as f64 - 3.0);
            testable(pair, partial)
                .then_some([partial.estimate, steadied.max(normal_theory).sqrt()])
        };
        let kurtosis = |scores: &Vec<f64>| {
            let fourths = scores.iter().filter(|z| !z.is_nan()).map(|z| (z * z) * (z * z));
            summary::mean(&fourths.collect::<Vec<_>>())
        };
        Ok(Self {
            each: pairs(nodes).zip(&partials).map(estimate).collect(),
            reference: reference.unwrap_or(effects.reference),
            kurtosis: effects.scores.iter().map(kurtosis).sum::<f64>() / nodes as f64,
            matrix: matrix.clone(),
            rows,
            neighbours,
        })
    }
}
