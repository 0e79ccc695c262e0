//! From every node's chosen predictors to one network.

use super::settings::Settings;
use crate::models::Rule;
use crate::network::{Edge, Network};
use crate::numeric::{Matrix, pairs};

/// One node's chosen predictors, each with a signed value.
pub type Choice = Vec<(usize, f64)>;

/// Each pair that the rule accepts, with the values from its two ends; zero where one passed it over.
fn accepted(rule: Rule, choices: &[&Choice]) -> Vec<(usize, usize, [f64; 2])> {
    let mut found = Vec::new();
    for (node, choice) in choices.iter().enumerate() {
        for &(other, value) in *choice {
            let back = choices[other].iter().find(|entry| entry.0 == node).map(|entry| entry.1);
            match back {
                Some(back) if node < other => found.push((node, other, [value, back])),
                None if rule == Rule::Or => {
                    found.push((node.min(other), node.max(other), [value, 0.0]));
                }
                _ => {}
            }
        }
    }
    found
}

/// The outcome, joined to its predictors.
pub fn star(nodes: usize, outcome: usize, choice: impl Iterator<Item = (usize, f64)>) -> Network {
    let edges = choice.map(|(other, value)| Edge::new(other, outcome, value));
    Network::new(nodes, false, edges.collect()).among(nodes - 1)
}

/// Weights are the means of the two coefficients.
pub fn of_coefficients(settings: &Settings, choices: &[&Choice]) -> Network {
    if let Some(outcome) = settings.outcome {
        return star(choices.len(), outcome, choices[outcome].iter().copied());
    }
    let edge = |(from, to, [a, b]): (usize, usize, [f64; 2])| Edge::new(from, to, 0.5 * (a + b));
    let edges = accepted(settings.rule, choices).into_iter().map(edge);
    Network::new(choices.len(), false, edges.collect())
}

/// Weights are the signed numbers of repeats in which the rule accepts a pair.
/// `choices` holds all the repeats of the first node, then those of the second, and so on.
pub fn of_detections(settings: &Settings, choices: &[&Choice]) -> Network {
    let nodes = choices.len() / settings.repeats;
    // Counts above the diagonal, sums of coefficients below it.
    let mut tally = Matrix::zeros(nodes);
    for repeat in 0..settings.repeats {
        let one: Vec<&Choice> =
            choices[repeat..].iter().step_by(settings.repeats).copied().collect();
        for (from, to, [a, b]) in accepted(settings.rule, &one) {
            tally[(from, to)] += 1.0;
            tally[(to, from)] += a + b;
        }
    }
    let detected = pairs(nodes).filter(|&pair| tally[pair] > 0.0);
    let edges = detected.map(|(i, j)| Edge::new(i, j, tally[(i, j)].copysign(tally[(j, i)])));
    Network::new(nodes, false, edges.collect())
}

/// Weights are signed counts: the smaller of the two ends' under AND, and the larger under OR.
pub fn of_counts(settings: &Settings, choices: &[&Choice]) -> Network {
    let edge = |(from, to, [a, b]): (usize, usize, [f64; 2])| {
        let count =
            if settings.rule == Rule::And { a.abs().min(b.abs()) } else { a.abs().max(b.abs()) };
        Edge::new(from, to, count.copysign(a + b))
    };
    let edges = accepted(settings.rule, choices).into_iter().map(edge);
    Network::new(choices.len(), false, edges.collect())
}

/// The pairs counted often enough, weighted by their signed share of the repeats.
pub fn frequent(settings: &Settings, counts: &Network) -> Network {
    let kept = counts.edges().iter().filter(|edge| edge.weight.abs() > settings.more_than as f64);
    let edges = kept.map(|edge| Edge { weight: edge.weight / settings.repeats as f64, ..*edge });
    Network::new(counts.nodes(), false, edges.collect())
}
