//! The case-dropping curve and its CS coefficient (Epskamp, Borsboom & Fried 2018).

use super::engine::Job;
use super::measures::{FIRST_MEASURES, measures, node_measures, of_draws};
use super::{CaseDropping, DroppingCurve, DroppingPoint, Measure, Subject};
use crate::models::Fit;
use crate::network::Network;
use crate::numeric::summary::{central_interval, correlation, mean};
use crate::store::Key;
use crate::{Note, Result};

pub(crate) const LEVELS: usize = 10;
/// With fewer than a hundred draws at each level, 95% of them pass too easily by chance.
const ENOUGH: usize = 1000;

fn dropped(level: usize) -> f64 {
    0.05 + 0.7 * level as f64 / (LEVELS - 1) as f64
}

pub(crate) fn key(fit: Key) -> Key {
    fit.and(&"case dropping")
}

pub(crate) fn run(subject: &Subject, count: usize, notes: &mut Vec<Note>) -> Result<CaseDropping> {
    let communities = subject.communities;
    let work = |job: &mut Job| {
        let (level, study) = (job.index % LEVELS, &subject.sample.study);
        let subset = |rows: &Vec<f64>| {
            let kept = (study.count(rows) as f64 * (1.0 - dropped(level))).round();
            study.subsample(rows, kept as usize, &mut job.random)
        };
        let weights: Vec<Vec<f64>> = subject.groups.iter().map(subset).collect();
        Ok((level, job.fit_groups(&weights)?.into_iter().flat_map(Fit::into_networks).collect()))
    };
    let bytes =
        |draw: &(usize, Vec<Network>)| draw.1.iter().map(|network| network.bytes() + 128).sum();
    let outcomes = subject.resample(("Dropping cases", key(subject.key)), count, work, bytes)?;
    let kept = outcomes.successes("case-dropping draws", notes);
    let (curves, further_curves) = Default::default();
    let mut result =
        CaseDropping { draws: count, failed: count - kept.len(), curves, further_curves };
    for (which, community) in communities.iter().enumerate() {
        let whole = subject.network(which);
        let full = node_measures(whole, community);
        // A result that does not vary, as in an empty network, reproduces nothing.
        let drawn: Vec<(usize, Vec<f64>)> = of_draws(&kept, subject.progress, |draw| {
            let (network, measures) = (&draw.1[which], node_measures(&draw.1[which], community));
            let of_nodes =
                measures.iter().zip(&full).map(|(a, b)| correlation(a, b).unwrap_or(0.0));
            (draw.0, [weight_correlation(network, whole)].into_iter().chain(of_nodes).collect())
        })?;
        for (place, measure) in
            [Measure::Weight].into_iter().chain(measures(whole, community)).enumerate()
        {
            let at = |level: usize| {
                drawn.iter().filter(|draw| draw.0 == level).map(|draw| draw.1[place]).collect()
            };
            let points: Vec<DroppingPoint> = (0..LEVELS)
                .filter_map(|level| point(level, at(level), subject.options.confidence))
                .collect();
            let coefficient =
                points.iter().rfind(|point| point.above > 0.95).map_or(0.0, |point| point.dropped);
            let list = if place <= FIRST_MEASURES {
                &mut result.curves
            } else {
                &mut result.further_curves
            };
            let (group, layer) = subject.owner(which);
            list.push(DroppingCurve { group, layer, measure, coefficient, points });
        }
    }
    if count < ENOUGH {
        let message = format!(
            "{count} draws are too few for a CS coefficient: with {} at each share of dropped rows, it is often too \
             high. Use at least {ENOUGH}.",
            count / LEVELS
        );
        notes.push(
            Note::warning("too-few-subsets", message)
                .offering(format!("Make {ENOUGH} draws"), [("case_dropping", ENOUGH.into())]),
        );
    }
    Ok(result)
}

fn point(level: usize, mut values: Vec<f64>, confidence: f64) -> Option<DroppingPoint> {
    let above = values.iter().filter(|&&value| value > 0.7).count() as f64 / values.len() as f64;
    let (low, high) = (!values.is_empty()).then(|| central_interval(&mut values, confidence))?;
    Some(DroppingPoint { dropped: dropped(level), mean: mean(&values), low, high, above })
}

/// The correlation of two networks' weights over all pairs, zeros included.
fn weight_correlation(a: &Network, b: &Network) -> f64 {
    let count = a.possible_edges() as f64;
    let sum = |network: &Network| network.edges().iter().map(|edge| edge.weight).sum::<f64>();
    let covariance = |a: &Network, b: &Network| {
        a.edges().iter().map(|edge| edge.weight * b.weight(edge.pair())).sum::<f64>()
            - sum(a) * sum(b) / count
    };
    let value = covariance(a, b) / (covariance(a, a) * covariance(b, b)).sqrt();
    if value.is_finite() { value.clamp(-1.0, 1.0) } else { 0.0 }
}
