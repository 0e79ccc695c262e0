//! Which edges are real: every pair's p-value, adjusted as one family.

use super::absence;
use super::adjust::{at_level, first_factor};
use super::bootstrap::Draws;
use super::{Adjustment, EdgeTest, EdgeTests, Subject, TestMethod, TrustOptions};
use crate::models::Testing;
use crate::network::Pair;
use crate::note::counted;
use crate::numeric::pairs;
use crate::store::{Key, Size};
use crate::{Note, Result};

/// Past this many pairs, those that are neither edges nor significant are not listed.
const MOST_LISTED: usize = 200_000;

/// One hypothesis, with its estimate and interval if it has them.
struct Hypothesis {
    /// Its network's place in the Report.
    place: usize,
    pair: Pair,
    p: f64,
    estimate: Option<[f64; 3]>,
}

/// The level and the adjustment come after the p-values, and so are no part of it.
pub(crate) fn key(fit: Key, options: &TrustOptions, group: usize) -> Key {
    fit.and(&("edge tests", options.confidence, options.test_revision, group))
}

/// `None`, with a note, if the model has no valid test.
pub(crate) fn calibrated(
    subject: &Subject,
    level: f64,
    notes: &mut Vec<Note>,
) -> Result<Option<EdgeTests>> {
    let (mut family, mut tested) = (Vec::new(), None);
    let testing =
        Testing { confidence: subject.options.confidence, revision: subject.options.test_revision };
    for group in 0..subject.groups.len() {
        let statistics = subject.store.keep(
            key(subject.key, subject.options, group),
            || subject.model.edge_statistics(subject.draw(group), testing),
            |made| Size::of(made.as_ref().map_or(0, |made| 48 * made.tests.capacity() + 4096)),
        )?;
        let Some(statistics) = statistics.as_ref() else {
            notes.push(Note::warning(
                "no-valid-test",
                "This model has no edge test with a known error rate, so no edge was tested. Use \
                 stability selection to see which edges to trust.",
            ));
            return Ok(None);
        };
        family.extend(statistics.tests.iter().map(|test| {
            let estimate = Some([test.estimate, test.interval.0, test.interval.1]);
            Hypothesis {
                place: group * subject.depth() + test.layer,
                pair: test.pair,
                p: test.p,
                estimate,
            }
        }));
        tested = tested.or_else(|| statistics.notes.first().map(|note| note.message.clone()));
        for note in &statistics.notes {
            if !notes.contains(note) {
                notes.push(note.clone());
            }
        }
    }
    Ok(Some(EdgeTests { tested, ..conclude(subject, &family, level) }))
}

/// The skein library's test: twice the smaller of the shares of draws at or above zero and at or
/// below zero, and at least 2/B.
pub(crate) fn bootstrap_sign(
    subject: &Subject,
    draws: &Draws,
    level: f64,
    notes: &mut Vec<Note>,
) -> EdgeTests {
    let mut family = Vec::new();
    for (group, fit) in subject.fits.iter().enumerate() {
        let weights = draws.weights(group);
        let forward = pairs(fit.network.nodes());
        let backward = forward.clone().filter(|_| fit.network.directed()).map(|(a, b)| (b, a));
        family.extend(forward.chain(backward).map(|pair| {
            let p = sign_p(weights.get(&pair).map_or(&[], Vec::as_slice), draws.count());
            Hypothesis { place: group, pair, p, estimate: None }
        }));
    }
    notes.push(Note::warning(
        "uncalibrated-test",
        "The bootstrap sign test asks whether the penalised estimate keeps an edge, which it can do \
         reliably for a false one: the more rows, the further the error rate can exceed the level. \
         Its p-values are also never below 2 divided by the number of draws. The calibrated test has \
         neither limit.",
    ));
    notes.extend(too_few_draws(family.len(), draws.count(), level, subject.options.adjustment));
    conclude(subject, &family, level)
}

/// `present` holds the weights that are not zero.
pub(crate) fn sign_p(present: &[f64], draws: usize) -> f64 {
    let positive = present.iter().filter(|weight| **weight > 0.0).count();
    let fewer = draws - positive.max(present.len() - positive);
    (2.0 * fewer.max(1) as f64 / draws.max(1) as f64).min(1.0)
}

/// A warning if the floor of 2/B keeps the sign test from confirming a lone edge.
pub(crate) fn too_few_draws(
    family: usize,
    draws: usize,
    level: f64,
    adjustment: Adjustment,
) -> Option<Note> {
    let needed = (2.0 * first_factor(family, adjustment) / level - 1e-6).ceil();
    let together = (needed / draws.max(1) as f64).ceil();
    let limit = if adjustment.is_family_wise() || together > family as f64 {
        "cannot confirm any edge".to_owned()
    } else {
        format!("confirms either no edge or at least {together}")
    };
    let message = format!(
        "With {draws} draws and {family} pairs, the bootstrap sign test {limit}. Use {needed} draws."
    );
    (needed > draws as f64).then(|| Note::warning("too-few-draws", message))
}

fn conclude(subject: &Subject, family: &[Hypothesis], level: f64) -> EdgeTests {
    let (method, adjustment) = (subject.options.test, subject.options.adjustment);
    let mut adjusted = vec![1.0; family.len()];
    for layer in 0..subject.depth() {
        let own = || (0..family.len()).filter(|&at| family[at].place % subject.depth() == layer);
        let each = at_level(&own().map(|at| family[at].p).collect::<Vec<_>>(), adjustment, level);
        own().zip(each).for_each(|(at, p)| adjusted[at] = p);
    }
    // Rounding must not decide a p-value that equals the level, as multiples of 2/B can.
    let passes = |adjusted_p: f64| adjusted_p <= level * (1.0 + 1e-12);
    let is_tested = |&[_, low, high]: &[f64; 3]| high > low && (low, high) != (-1.0, 1.0);
    let verdicts: Vec<_> = family
        .iter()
        .zip(&adjusted)
        .map(|(one, &p)| (one.estimate.filter(is_tested), passes(p)))
        .collect();
    let rows = subject.sample.size();
    let (negligible, absence) = absence::judge(&verdicts, subject.options, level, rows).unzip();
    let mut edges = Vec::new();
    for (place, (one, adjusted_p)) in family.iter().zip(adjusted).enumerate() {
        let significant = passes(adjusted_p);
        if family.len() <= MOST_LISTED || significant || subject.network(one.place).has(one.pair) {
            let [from, to] = subject.ends(one.pair);
            let [estimate, low, high] = [0, 1, 2].map(|k| one.estimate.map(|values| values[k]));
            let (group, layer) = subject.owner(one.place);
            edges.push(EdgeTest {
                from,
                to,
                group,
                layer,
                p: one.p,
                adjusted_p,
                significant,
                negligible: negligible.as_ref().is_some_and(|all| all[place]),
                estimate,
                low,
                high,
            });
        }
    }
    let confirmed = edges.iter().filter(|edge| edge.significant).count();
    let (count, share) = (counted(confirmed, "edge"), format!("{}%", (level * 1e8).round() / 1e6));
    let each = if subject.depth() > 1 { " in each layer" } else { "" };
    let summary = match (method, adjustment.is_family_wise()) {
        _ if confirmed == 0 => format!(
            "No edge is confirmed at the {share} level. That does not show that there are none."
        ),
        (TestMethod::BootstrapSign, _) => format!(
            "{count} passed the bootstrap sign test at a nominal {share}; the true error rate can be far higher."
        ),
        (_, true) => format!(
            "{count} confirmed; the chance that any confirmed edge is false is at most {share}{each}."
        ),
        (_, false) => {
            format!(
                "{count} confirmed; on average at most {share} of confirmed edges{each} are false."
            )
        }
    };
    EdgeTests {
        method,
        adjustment,
        level,
        family: family.len(),
        doubts: Vec::new(),
        summary,
        tested: None,
        absence,
        edges,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_sign_test_equals_skeins_on_the_same_draws() {
        let reference: serde_json::Value =
            serde_json::from_str(include_str!("../../tests/reference/peers.json")).unwrap();
        for pair in 0..15 {
            let mut draws: Vec<f64> =
                serde_json::from_value(reference["sign_test"]["draws"][pair].clone()).unwrap();
            draws.retain(|weight| *weight != 0.0);
            let theirs = reference["sign_test"]["p"][pair].as_f64().unwrap();
            assert!((super::sign_p(&draws, 40) - theirs).abs() < 1e-15, "pair {pair}");
        }
    }
}
