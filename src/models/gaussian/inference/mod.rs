//! A calibrated test of each partial correlation.
//!
//! The estimate is unpenalised, and its standard error robust ([`sandwich`]). This file chooses
//! what is correlated: values, normal scores, or the scores of ratings, whose partial correlation
//! is set against what it would be without the edge ([`ratings`]). Columns that would only drain
//! the other pairs' tests are left out first ([`aside`]).

mod aside;
mod effects;
mod jackknife;
mod neighbours;
mod partial;
mod ratings;
mod sandwich;

use std::sync::Arc;

use super::correlation::latent::root;
use super::correlation::{Correlator, em};
use super::{Correlation, Gaussian};
use crate::models::{Draw, EdgeStatistic, EdgeStatistics, Testing};
use crate::note::counted;
use crate::numeric::pairs;
use crate::numeric::student::Reference;
use crate::prepare::Sample;
use crate::progress::Stage;
use crate::table::Kind;
use crate::{Note, Result};
use aside::{Aside, untested};
use ratings::Ratings;
use sandwich::Estimates;

/// The columns' mean kurtosis, which is 3 for normal data, beyond which the tails count as heavy.
const HEAVY_TAILS: f64 = 3.4;
/// The sparse fit behind the test of ratings takes too long with more variables.
const MOST_RATED: usize = 500;
/// It is too unsure in a series whose dependence costs more of the rows than this.
const MOST_LOST: f64 = 0.6;

pub fn test(model: &Gaussian, draw: Draw, testing: Testing) -> Result<EdgeStatistics> {
    let (sample, chosen) = (&model.correlator.sample, model.settings.correlation);
    let aside = (testing.revision > 1).then(|| Aside::find(sample, draw)).transpose()?.flatten();
    let Some(aside) = aside else { return of_sample(sample, chosen, draw, testing) };
    let rest = of_sample(&Arc::new(aside.rest(sample)), chosen, draw, testing)?;
    Ok(aside.restore(sample, rest, testing.confidence))
}

fn of_sample(
    sample: &Arc<Sample>,
    chosen: Correlation,
    draw: Draw,
    testing: Testing,
) -> Result<EdgeStatistics> {
    let (nodes, revised) = (sample.variables.len(), testing.revision > 1);
    let discrete = sample
        .variables
        .iter()
        .any(|variable| matches!(variable.kind, Kind::Ordinal | Kind::Binary));
    // Coarse scores and ranks have partial correlations that are not zero where those of the
    // underlying variables are, and enough rows would confirm them all.
    let mut kind = match chosen {
        _ if sample.composition => Correlation::Pearson,
        Correlation::Pearson => Correlation::Pearson,
        _ if discrete => Correlation::Polychoric,
        Correlation::Polychoric => Correlation::Pearson,
        _ => Correlation::Nonparanormal,
    };
    let mends_gaps = revised && sample.dependent_gaps.is_some() && em::obstacle(sample).is_none();
    let correlator = |sample: &Arc<Sample>, kind| {
        let mut correlator =
            Correlator::new(sample.clone(), kind, chosen != Correlation::Polychoric);
        correlator.em |= mends_gaps;
        correlator
    };
    let mut used = correlator(sample, kind);
    let is_slow = sample.study.block.is_some() && sample.study.lost > MOST_LOST;
    let rates = kind == Correlation::Polychoric
        && (used.em || (revised && nodes <= MOST_RATED && !is_slow));
    let ratings = rates.then(|| Ratings::new(&used, draw)).transpose()?.flatten();
    let rates = ratings.is_some();
    if let Some(ratings) = &ratings {
        used = correlator(&ratings.scored, Correlation::Pearson);
    }
    let mut estimates = Estimates::new(&used, draw, rates)?;
    let is_heavy =
        |estimates: &Estimates| estimates.neighbours.is_some() && estimates.kurtosis > HEAVY_TAILS;
    let heavy = kind == Correlation::Pearson && is_heavy(&estimates);
    if heavy && revised {
        // A few rows would decide which neighbours are chosen, and the tests with them.
        kind = Correlation::Nonparanormal;
        estimates = Estimates::new(&correlator(sample, kind), draw, false)?;
    }
    let expected =
        ratings.as_ref().map(|ratings| ratings.expected(&estimates, draw.progress)).transpose()?;

    Stage::begin(draw.progress, "Summarising the tests", 1);
    // Among thousands of pairs in few rows, the far tail of scores is heavier than the normal one.
    let is_short = estimates.neighbours.is_some() && (rates || (heavy && revised));
    let reference = match estimates.reference {
        Reference::Normal if is_short => Reference::Student(estimates.rows),
        own => own,
    };
    let reach = reference.reach(testing.confidence);
    let statistic = |(pair, estimate): ((usize, usize), &Option<[f64; 2]>)| {
        let Some([observed, error]) = *estimate else { return untested(pair) };
        let curve = expected.as_ref().map(|expected| expected.curve(pair));
        let (z, absent) = (
            libm::atanh(observed),
            curve.as_ref().map_or(0.0, |curve| curve(0.0).clamp(-0.999, 0.999)),
        );
        let error = error * ratings::allowance(absent, estimates.rows, used.em);
        let all = [observed, libm::tanh(z - reach * error), libm::tanh(z + reach * error)];
        let [estimate, low, high] = curve.map_or(all, |curve| all.map(|value| root(&curve, value)));
        EdgeStatistic {
            layer: 0,
            pair,
            p: reference.two_sided((z - libm::atanh(absent)) / error),
            estimate,
            interval: (low, high),
        }
    };
    let tests: Vec<EdgeStatistic> = pairs(nodes).zip(&estimates.each).map(statistic).collect();

    let subject = match kind {
        _ if rates => {
            "of the continuous traits behind the answers, through scores whose coarseness is allowed for"
        }
        Correlation::Polychoric => "of the continuous traits behind the answers (polychoric)",
        Correlation::Nonparanormal if heavy => {
            "of the normal scores of the ranks, since the tails are heavy"
        }
        Correlation::Nonparanormal => "of the normal scores of the ranks",
        _ if sample.composition => "of the log abundances, with the closure allowed for",
        _ => "of the values",
    };
    let mut notes = vec![described(subject, used.em, estimates.neighbours.is_none())];
    notes.extend(ratings.and_then(|ratings| ratings.note(sample)));
    if kind == Correlation::Pearson && discrete {
        notes.push(Note::warning(
            "test-on-scores",
            "The tests treat ordinal and yes/no answers as exact measurements. If they are coarse \
             versions of continuous traits, a large sample will confirm small edges that the traits \
             lack. Choose polychoric correlations to test the traits.",
        ));
    }
    if heavy && !revised {
        notes.push(Note::warning(
            "heavy-tails-few-rows",
            "A few extreme rows dominate these correlations, and there are few rows for so many \
             variables, so the error rate may be above the level. Spearman correlations are less \
             affected by them.",
        ));
    }
    if sample.is_matrix() {
        let message = "Without the rows, the tests assume normal data and Pearson correlations.";
        notes.push(Note::warning("test-assumes-normal", message));
    }
    let untested = estimates.each.iter().filter(|estimate| estimate.is_none()).count();
    if untested > 0 {
        let message = format!(
            "{} could not be tested, and count as not confirmed: the columns share too few rows, do \
             not vary, or are exact combinations of others.",
            counted(untested, "pair")
        );
        notes.push(Note::warning("untested-pairs", message));
    }
    Ok(EdgeStatistics { tests, notes })
}

fn described(subject: &str, em: bool, given_all: bool) -> Note {
    let given = if given_all {
        "given all other variables"
    } else {
        "given the neighbours of either end, because the rows cannot support conditioning on all \
         other variables. The error rate then holds if each variable has few direct neighbours"
    };
    let gaps = if em { " Gaps are allowed for by maximum likelihood (EM)." } else { "" };
    let code = if given_all { "test-given-all" } else { "test-given-neighbours" };
    Note::detail(
        code,
        format!(
            "Each pair is tested by the unpenalised partial correlation {subject}, {given}.{gaps}"
        ),
    )
}
