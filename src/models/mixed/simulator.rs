//! Mixed tables from a pairwise Markov field, by Gibbs sampling.
//!
//! The log density is each variable's own, plus θ·s(x)·s(y) for each edge, where s is a score with
//! mean 0 and variance 1 under the variable's own distribution. A category scores another of its
//! levels highest towards each neighbour, so no order of the levels would do.

use crate::Result;
use crate::models::require;
use crate::models::simulation::{Sampling, Simulation};
use crate::network::Network;
use crate::numeric::kernels::dot;
use crate::numeric::random::Random;

const SWEEPS: usize = 15;
/// The kinds follow each other in this period: a measurement, yes/no, a rating, a count, a category.
const KINDS: usize = 5;
const LEVELS: [&str; 3] = ["north", "south", "east"];

/// A discrete variable's own chances of 0, 1, 2 and so on. A measurement has none.
fn chances(node: usize) -> Vec<f64> {
    match node % KINDS {
        0 => Vec::new(),
        1 => vec![0.6, 0.4],
        2 => vec![0.15, 0.25, 0.3, 0.2, 0.1],
        // Geometric: a third are zeros, and the variance is three times the mean.
        3 => (0..40).map(|count| libm::pow(2.0 / 3.0, f64::from(count)) / 3.0).collect(),
        _ => vec![0.4, 0.35, 0.25],
    }
}

/// The score of each of its values, towards a neighbour.
fn scores(node: usize, other: usize) -> Vec<f64> {
    let raw = |value: usize| match node % KINDS {
        3 => libm::log1p(value as f64),
        4 => f64::from(value == other % 3),
        _ => value as f64,
    };
    let own = chances(node);
    let raw: Vec<f64> = (0..own.len()).map(raw).collect();
    let mean = dot(&raw, &own);
    let spread = raw
        .iter()
        .zip(&own)
        .map(|(value, chance)| chance * (value - mean) * (value - mean))
        .sum::<f64>()
        .sqrt();
    raw.iter().map(|value| (value - mean) / spread).collect()
}

pub(crate) fn run(design: &Sampling, network: &Network) -> Result<Simulation> {
    require(
        design.strength.is_none_or(|strength| strength.abs() <= 0.45),
        "strength",
        "between −0.45 and 0.45 for mixed data",
    )?;
    require(design.outliers == 0, "outliers", "0 for mixed data")?;
    let mut links = vec![Vec::new(); design.nodes];
    for (edge, (a, b)) in
        network.edges().iter().flat_map(|edge| [(edge, edge.pair()), (edge, (edge.to, edge.from))])
    {
        links[a].push((b, edge.weight, scores(a, b), scores(b, a)));
    }
    let chances: Vec<Vec<f64>> = (0..design.nodes).map(chances).collect();
    let mut csv = Simulation::new(network, std::iter::empty()).csv;
    for row in 0..design.rows {
        let (mut random, mut values) =
            (Random::new(design.seed.into(), "sample", row), vec![0.0; design.nodes]);
        for node in (0..SWEEPS).flat_map(|_| 0..design.nodes) {
            let (mut mean, mut logits) = (0.0, vec![0.0; chances[node].len()]);
            for (other, weight, own, theirs) in &links[node] {
                let pull = weight * theirs.get(values[*other] as usize).unwrap_or(&values[*other]);
                mean += pull;
                logits.iter_mut().zip(own).for_each(|(logit, score)| *logit += pull * score);
            }
            let odds: Vec<f64> = logits
                .iter()
                .zip(&chances[node])
                .map(|(logit, chance)| chance * libm::exp(*logit))
                .collect();
            let mut left = random.uniform() * odds.iter().sum::<f64>();
            let passed = odds.iter().take_while(|&&own| {
                left -= own;
                left > 0.0
            });
            values[node] = if odds.is_empty() {
                mean + random.normal()
            } else {
                passed.count().min(odds.len() - 1) as f64
            };
        }
        let cell = |(node, &value): (usize, &f64)| match node % KINDS {
            _ if random.uniform() < design.missing => String::new(),
            0 => format!("{value:.4}"),
            2 => (value + 1.0).to_string(),
            4 => LEVELS[value as usize].to_owned(),
            _ => value.to_string(),
        };
        csv += &(values.iter().enumerate().map(cell).collect::<Vec<_>>().join(",") + "\n");
    }
    Ok(Simulation { csv, ..Simulation::new(network, std::iter::empty()) })
}
