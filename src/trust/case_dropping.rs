//! The case-dropping curve and its CS coefficient (Epskamp, Borsboom & Fried 2018).

use super::engine::Job;
use super::measures::{NODE_MEASURES, node_measures};
use super::{CaseDropping, DroppingCurve, DroppingPoint, Measure, Subject};
use crate::network::Network;
use crate::numeric::summary::{central_interval, correlation, mean};
use crate::store::Key;
use crate::{Note, Result};

pub(crate) const LEVELS: usize = 10;

fn dropped(level: usize) -> f64 {
    0.05 + 0.7 * level as f64 / (LEVELS - 1) as f64
}

pub(crate) fn key(fit: Key) -> Key {
    fit.and(&"case dropping")
}

pub(crate) fn run(subject: &Subject, count: usize, notes: &mut Vec<Note>) -> Result<CaseDropping> {
    let full: Vec<[Vec<f64>; 4]> =
        subject.fits.iter().map(|fit| node_measures(&fit.network)).collect();
    let work = |job: &mut Job| {
        let (level, study) = (job.index % LEVELS, &subject.sample.study);
        let subset = |rows: &Vec<f64>| {
            let kept = (study.count(rows) as f64 * (1.0 - dropped(level))).round();
            study.subsample(rows, kept as usize, &mut job.random)
        };
        let weights: Vec<Vec<f64>> = subject.groups.iter().map(subset).collect();
        // A result that does not vary, as in an empty network, reproduces nothing.
        let mut correlations = Vec::new();
        for ((fit, base), full) in job.fit_groups(&weights)?.iter().zip(subject.fits).zip(&full) {
            correlations.push(weight_correlation(&fit.network, &base.network));
            let measures = node_measures(&fit.network);
            correlations
                .extend(measures.iter().zip(full).map(|(a, b)| correlation(a, b).unwrap_or(0.0)));
        }
        Ok((level, correlations))
    };
    let bytes = |draw: &(usize, Vec<f64>)| 8 * draw.1.capacity();
    let outcomes = subject.resample(("Dropping cases", key(subject.key)), count, work, bytes)?;
    let kept = outcomes.successes("case-dropping draws", notes);
    let measures = || [Measure::Weight].into_iter().chain(NODE_MEASURES);
    let curve = |(place, (group, measure)): (usize, (usize, Measure))| {
        let point = |level: usize| {
            let mut values: Vec<f64> =
                kept.iter().filter(|draw| draw.0 == level).map(|draw| draw.1[place]).collect();
            let above =
                values.iter().filter(|&&value| value > 0.7).count() as f64 / values.len() as f64;
            let (low, high) = (!values.is_empty())
                .then(|| central_interval(&mut values, subject.options.confidence))?;
            Some(DroppingPoint { dropped: dropped(level), mean: mean(&values), low, high, above })
        };
        let points: Vec<DroppingPoint> = (0..LEVELS).filter_map(point).collect();
        let coefficient =
            points.iter().rfind(|point| point.above > 0.95).map_or(0.0, |point| point.dropped);
        DroppingCurve { group: subject.group(group), measure, coefficient, points }
    };
    let each =
        (0..subject.fits.len()).flat_map(|group| measures().map(move |measure| (group, measure)));
    Ok(CaseDropping {
        draws: count,
        failed: count - kept.len(),
        curves: each.enumerate().map(curve).collect(),
    })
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
