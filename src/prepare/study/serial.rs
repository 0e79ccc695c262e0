//! Whether rows depend on the rows before them. `linked` says which rows follow the one above.

use std::ops::Range;

use super::ranked;
use crate::numeric::kernels::{add_scaled, dot};

/// Two variables with less autocorrelation than this inflate a variance by under 5%.
const MATERIAL: f64 = 0.15;
/// The statistic that independent rows exceed about once in a thousand tables.
const CERTAIN: f64 = 3.3;
const FEWEST_ROWS: usize = 20;
/// The share of a long-run variance that blocks may miss.
pub const SHORTFALL: f64 = 0.05;
/// A series is never cut into fewer blocks.
const FEWEST_BLOCKS: usize = 12;

/// One minus half the mean squared step over the variance, in one pass. Gaps are passed over.
fn persistence(values: &[f64], linked: &[bool]) -> f64 {
    let first = values.iter().copied().find(|value| !value.is_nan()).unwrap_or(0.0);
    let ([mut count, mut sum, mut squares, mut steps, mut travel], mut last) = ([0.0; 5], f64::NAN);
    for (value, &linked) in values.iter().map(|value| value - first).zip(linked) {
        if !value.is_nan() {
            (count, sum, squares) = (count + 1.0, sum + value, squares + value * value);
            if linked && !last.is_nan() {
                (steps, travel) = (steps + 1.0, travel + (value - last) * (value - last));
            }
        }
        last = value;
    }
    let persistence =
        1.0 - 0.5 * (travel / steps) / (squares / count - (sum / count) * (sum / count));
    if persistence.is_finite() { persistence } else { 0.0 }
}

/// A quick look, which clears nearly every table of independent rows.
pub fn may_depend<'a>(columns: impl Iterator<Item = &'a [f64]>, linked: &[bool]) -> bool {
    let enough = MATERIAL.max(1.5 / (linked.len() as f64).sqrt());
    linked.len() >= FEWEST_ROWS
        && columns.filter(|values| persistence(values, linked).abs() > enough).nth(1).is_some()
}

/// The standardised columns' typical autocorrelation, if it is both certain and material.
///
/// Sorting by a score makes one combination of the columns smooth, and harms no test. So the
/// smoothest combination is set aside, and the rest are judged.
pub fn dependence(scores: &[Vec<f64>], linked: &[bool]) -> Option<f64> {
    if !may_depend(scores.iter().map(Vec::as_slice), linked) {
        return None;
    }
    let rows = linked.len();
    let beside = |values: &[f64]| -> Vec<f64> {
        let step = |at: usize, other: usize| {
            if linked.get(at) == Some(&true) { values[other] } else { 0.0 }
        };
        (0..rows).map(|at| step(at, at.saturating_sub(1)) + step(at + 1, at + 1)).collect()
    };
    let own: Vec<f64> = scores.iter().map(|column| persistence(column, linked)).collect();
    let mut smooth =
        scores[(0..own.len()).max_by(|&a, &b| own[a].abs().total_cmp(&own[b].abs()))?].clone();
    let mut direction = Vec::new();
    for _ in 0..15 {
        let neighbours = beside(&smooth);
        direction = scores.iter().map(|column| dot(column, &neighbours)).collect();
        let length = dot(&direction, &direction).sqrt().max(f64::MIN_POSITIVE);
        direction.iter_mut().for_each(|share| *share /= length);
        smooth.fill(0.0);
        scores
            .iter()
            .zip(&direction)
            .for_each(|(column, &share)| add_scaled(&mut smooth, share, column));
    }
    let (mut terms, mut largest) = (vec![0.0; rows], 0.0_f64);
    let steps = || (1..rows).filter(|&at| linked[at]);
    for (column, share) in scores.iter().zip(direction) {
        let mut rest = column.clone();
        add_scaled(&mut rest, -share, &smooth);
        steps().for_each(|at| terms[at] += rest[at] * rest[at - 1]);
        largest = largest.max(persistence(&rest, linked).abs());
    }
    let statistic = terms.iter().sum::<f64>() / dot(&terms, &terms).sqrt();
    (statistic.abs() > CERTAIN && largest > MATERIAL)
        .then(|| own.iter().sum::<f64>() / own.len() as f64)
}

/// The same as a verdict, which a few extreme rows cannot hide.
pub fn in_values_or_ranks(scores: &[Vec<f64>], linked: &[bool]) -> bool {
    let ranks = || scores.iter().map(|values| ranked(values)).collect::<Vec<_>>();
    dependence(scores, linked).or_else(|| dependence(&ranks(), linked)).is_some()
}

/// Whether the rows were sorted by their sum, or by one column and then by another.
pub fn is_sorted(columns: &[&[f64]]) -> bool {
    let rows = columns.first().map_or(0, |column| column.len());
    let in_order = |value: &dyn Fn(usize) -> f64, among: &dyn Fn(usize) -> bool| {
        let steps = || (1..rows).filter(|&at| among(at)).map(|at| value(at) - value(at - 1));
        steps().any(|step| step < 0.0) != steps().any(|step| step > 0.0)
    };
    let sum = |at: usize| columns.iter().map(|column| column[at]).filter(|x| !x.is_nan()).sum();
    let leads = |first: &&[f64]| {
        let tied = |at: usize| first[at] == first[at - 1];
        let changes = |second: &[f64]| {
            (1..rows).filter(|&at| tied(at) && second[at] != second[at - 1]).count()
        };
        in_order(&|at| first[at], &|_| true)
            && columns
                .iter()
                .any(|second| in_order(&|at| second[at], &tied) && changes(second) >= 2)
    };
    // Series that all grow have an ordered sum too, but each of them is then as smooth as a walk.
    let all_smooth = || columns.iter().all(|column| persistence(column, &vec![true; rows]) > 0.95);
    columns.iter().any(leads) || (in_order(&sum, &|_| true) && !all_smooth())
}

/// Whether a variable wanders like a random walk. It is centred within each of `series` series.
pub fn is_walk(values: &[f64], linked: &[bool], series: usize) -> bool {
    let (persistence, length) = (persistence(values, linked), (values.len() / series) as f64);
    // One walk in a hundred returns to its mean faster than this, and fewer among several.
    let limit = 3.0 + 19.0 / (series as f64).sqrt();
    length >= FEWEST_ROWS as f64 && persistence > 0.8 && length * (1.0 - persistence) < limit
}

/// How much a series' autocorrelation inflates the variance of its mean.
pub fn inflation(values: &[f64]) -> f64 {
    let persistence = persistence(values, &vec![true; values.len()]).clamp(0.0, 0.99);
    (1.0 + persistence) / (1.0 - persistence)
}

/// The length of a block of time, and the share of a long-run variance that such blocks miss.
pub fn block_length(scores: &[Vec<f64>], linked: &[bool], shortest_group: usize) -> (usize, f64) {
    // A correlation's rows are as alike as the product of its two variables' autocorrelations.
    let mut order: Vec<(f64, &Vec<f64>)> =
        scores.iter().map(|column| (persistence(column, linked).abs(), column)).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));
    let rows = linked.len();
    let at_lag =
        |place: usize, lag: usize| dot(&order[place].1[lag..], order[place].1) / rows as f64;
    let (mut long_run, mut missed) = (1.0, 0.0);
    for lag in 1..rows / 4 {
        let alike = at_lag(0, lag) * at_lag(1, lag);
        if alike < 1.0 / rows as f64 {
            break;
        }
        (long_run, missed) = (long_run + 2.0 * alike, missed + 2.0 * alike * lag as f64);
    }
    let wanted = (missed / long_run / SHORTFALL).max(libm::cbrt(shortest_group as f64));
    let length = (wanted.ceil() as usize).min(shortest_group / FEWEST_BLOCKS).max(1);
    (length, (missed / long_run / length as f64).min(0.5))
}

/// Cuts a series into blocks of about this length.
pub fn blocks(series: Range<usize>, length: usize) -> impl Iterator<Item = Range<usize>> {
    let count = (series.len() / length).max(1) as u64;
    let start = move |block: u64| series.start + (block * series.len() as u64 / count) as usize;
    (0..count).map(move |block| start(block)..start(block + 1))
}
