//! A calibrated test of each partial correlation.
//!
//! The estimate is unpenalised. With enough rows it is conditioned on all other variables.
//! Otherwise it is conditioned on the neighbours that a nodewise regression selects for either
//! end, which removes the bias of selection as long as one of the two selections is adequate.
//! Its standard error is a sandwich, built from each row's effect on each correlation, so that
//! it holds for heavy tails, ranks, latent variables and missing cells. Effects are weighted, and
//! summed within each person or block of time, as the study says.

mod effects;
mod neighbours;
mod partial;

use super::correlation::Correlator;
use super::{Correlation, Gaussian};
use crate::models::{Draw, EdgeStatistic, EdgeStatistics};
use crate::note::counted;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::{pairs, summary};
use crate::progress::Stage;
use crate::table::Kind;
use crate::{Note, Result};
use effects::Effects;
use partial::Partial;

/// A pair's variance is raised towards the typical one by up to this many of its own standard
/// errors. A variance that is low by chance is what makes a sandwich test reject too often.
const DOUBT: f64 = 4.0;

/// The columns' mean kurtosis, which is 3 for normal data, beyond which the tails count as heavy.
const HEAVY_TAILS: f64 = 3.4;

pub fn test(model: &Gaussian, draw: Draw, confidence: f64) -> Result<EdgeStatistics> {
    let sample = &model.correlator.sample;
    let discrete = sample
        .variables
        .iter()
        .any(|variable| matches!(variable.kind, Kind::Ordinal | Kind::Binary));
    // Coarse scores and ranks have partial correlations that are not zero where those of the
    // underlying variables are, and enough rows would confirm them all.
    let chosen = model.settings.correlation;
    let kind = match chosen {
        Correlation::Pearson => Correlation::Pearson,
        _ if discrete => Correlation::Polychoric,
        Correlation::Polychoric => Correlation::Pearson,
        _ => Correlation::Nonparanormal,
    };
    let correlator = Correlator::new(sample.clone(), kind, chosen != Correlation::Polychoric);
    let (study, kept) = (&sample.study, correlator.rows(draw.weights));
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
    let plain = kind != Correlation::Polychoric && !correlations.moments.has_gaps();
    let enough = rows >= if plain { 2.0 } else { 6.0 } * nodes as f64 + 10.0;
    let whole = enough.then(|| Cholesky::of(matrix).ok()).flatten();

    let effects = Effects::new(
        &correlator,
        &kept,
        &levels,
        (&correlations, latent.as_ref()),
        plain,
        draw.progress,
    )?;
    let partials = match &whole {
        Some(cholesky) => partial::given_all(&cholesky.inverse(), &effects, draw.progress)?,
        None => {
            let clarity: Vec<_> = (0..nodes).map(|node| effects.clarity(node)).collect();
            let neighbours =
                neighbours::select(matrix, &correlations.moments, &clarity, draw.progress)?;
            partial::given_neighbours(matrix, &neighbours, &effects, draw.progress)?
        }
    };

    Stage::begin(draw.progress, "Summarising the tests", 1);
    let free = study.free_share(&kept.index);
    let count = |(i, j): (usize, usize)| free * correlations.moments.count(i, j) - effects.held;
    let testable = |pair: (usize, usize), partial: &Partial| {
        partial.estimate.abs() < 1.0
            && partial.squares.is_finite()
            && count(pair) > partial.given as f64 + 3.0
            && [pair.0, pair.1].iter().all(|&node| correlations.moments.varies(node))
            && correlations.undefined.binary_search(&pair).is_err()
    };
    let tested = || pairs(nodes).zip(&partials).filter(|(pair, partial)| testable(*pair, partial));
    let mut scaled: Vec<f64> =
        tested().map(|(pair, partial)| partial.variance() * count(pair)).collect();
    scaled.sort_by(f64::total_cmp);
    let typical = summary::mean(&scaled[..scaled.len() - scaled.len() / 100]);
    let reach = effects.reference.reach(confidence);
    let statistic = |(pair, partial): ((usize, usize), &Partial)| {
        if !testable(pair, partial) {
            return EdgeStatistic { pair, p: 1.0, estimate: 0.0, interval: (-1.0, 1.0) };
        }
        let own = partial.variance();
        // Student's t makes the same allowance where rows are unequal.
        let doubted = if study.has_equal_rows() {
            own * libm::exp(DOUBT * partial.relative_error())
        } else {
            own
        };
        // Two rare events that never meet have a tiny sandwich, so normal theory is a floor.
        let normal_theory = 1.0 / (count(pair) - partial.given as f64 - 3.0);
        let error = own.max(doubted.min(typical / count(pair))).max(normal_theory).sqrt();
        let z = libm::atanh(partial.estimate);
        let interval = (libm::tanh(z - reach * error), libm::tanh(z + reach * error));
        EdgeStatistic {
            pair,
            p: effects.reference.two_sided(z / error),
            estimate: partial.estimate,
            interval,
        }
    };
    let tests: Vec<EdgeStatistic> = pairs(nodes).zip(&partials).map(statistic).collect();

    let mut notes = vec![described(kind, whole.is_some())];
    if kind == Correlation::Pearson && discrete {
        notes.push(Note::warning(
            "test-on-scores",
            "The tests treat ordinal and yes/no answers as exact measurements. If they are coarse \
             versions of continuous traits, a large sample will confirm small edges that the traits \
             lack. Choose polychoric correlations to test the traits.",
        ));
    }
    let kurtosis = |scores: &Vec<f64>| {
        let fourths = scores.iter().filter(|z| !z.is_nan()).map(|z| (z * z) * (z * z));
        summary::mean(&fourths.collect::<Vec<_>>())
    };
    let kurtosis = effects.scores.iter().map(kurtosis).sum::<f64>() / nodes as f64;
    if whole.is_none() && kind == Correlation::Pearson && kurtosis > HEAVY_TAILS {
        notes.push(Note::warning(
            "heavy-tails-few-rows",
            "A few extreme rows dominate these correlations, and there are few rows for so many \
             variables, so the error rate may be above the level. Spearman correlations are less \
             affected by them.",
        ));
    }
    if sample.matrix.is_some() {
        let message = "Without the rows, the tests assume normal data and Pearson correlations.";
        notes.push(Note::warning("test-assumes-normal", message));
    }
    if scaled.len() < tests.len() {
        let message = format!(
            "{} could not be tested, and count as not confirmed: the columns share too few rows, do \
             not vary, or are exact combinations of others.",
            counted(tests.len() - scaled.len(), "pair")
        );
        notes.push(Note::warning("untested-pairs", message));
    }
    Ok(EdgeStatistics { tests, notes })
}

fn described(kind: Correlation, given_all: bool) -> Note {
    let subject = match kind {
        Correlation::Polychoric => "of the continuous traits behind the answers (polychoric)",
        Correlation::Nonparanormal => "of the normal scores of the ranks",
        _ => "of the values",
    };
    let given = if given_all {
        "given all other variables"
    } else {
        "given the neighbours of either end, because the rows cannot support conditioning on all \
         other variables. The error rate then holds if each variable has few direct neighbours"
    };
    let code = if given_all { "test-given-all" } else { "test-given-neighbours" };
    Note::detail(
        code,
        format!("Each pair is tested by the unpenalised partial correlation {subject}, {given}."),
    )
}
