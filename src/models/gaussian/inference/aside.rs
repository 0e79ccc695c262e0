//! Columns that cannot be tested, and would drain the tests of others if they were held fixed.

use std::sync::Arc;

use serde_json::json;

use crate::models::gaussian::Correlation;
use crate::models::gaussian::correlation::Correlator;
use crate::models::{Draw, EdgeStatistic, EdgeStatistics};
use crate::network::Pair;
use crate::note::listed;
use crate::numeric::{normal, pairs};
use crate::prepare::{Sample, Variable, merge};
use crate::{Note, Result};

/// A column needs this many rows that differ from its commonest value.
const FEWEST_CASES: usize = 5;
const TWIN_CORRELATION: f64 = 0.95;
/// Twins leave each other too little variation: less than this many rows' worth.
const TWIN_ROWS: f64 = 10.0;

pub struct Aside {
    rare: Vec<usize>,
    /// The column that is set aside, the one that stands for both, their correlation, and its rows.
    twins: Vec<(usize, usize, f64, f64)>,
    kept: Vec<usize>,
}

pub fn untested(pair: Pair) -> EdgeStatistic {
    EdgeStatistic { layer: 0, pair, p: 1.0, estimate: 0.0, interval: (-1.0, 1.0) }
}

fn is_rare(variable: &Variable, weights: &[f64]) -> bool {
    let present = || {
        variable
            .values
            .iter()
            .zip(weights)
            .filter(|(value, weight)| **weight > 0.0 && !value.is_nan())
            .map(|(value, _)| value)
    };
    // The commonest value of a rare item is among its first few.
    let fills =
        |usual: &f64| present().filter(|value| *value != usual).nth(FEWEST_CASES - 1).is_none();
    present().nth(10 * FEWEST_CASES).is_some() && present().take(FEWEST_CASES).any(fills)
}

impl Aside {
    /// `None` if there are none, or too few others.
    pub fn find(sample: &Arc<Sample>, draw: Draw) -> Result<Option<Self>> {
        if sample.is_matrix() || sample.composition {
            return Ok(None);
        }
        let nodes = 0..sample.variables.len();
        let rare: Vec<usize> =
            nodes.clone().filter(|&node| is_rare(&sample.variables[node], draw.weights)).collect();
        let mut correlator = Correlator::new(sample.clone(), Correlation::Pearson, false);
        correlator.em = false;
        let plain = correlator.correlate(draw.weights, draw.progress)?;
        let are_twins = |&(i, j): &Pair| {
            let (r, rows) = (plain.matrix[(i, j)], plain.moments.count(i, j));
            r.abs() > TWIN_CORRELATION
                && rows > 20.0
                && (1.0 - r * r) * rows < TWIN_ROWS
                && plain.undefined.binary_search(&(i, j)).is_err()
        };
        let mut candidates: Vec<Pair> = pairs(nodes.len()).filter(are_twins).collect();
        candidates.sort_by(|&a, &b| plain.matrix[b].abs().total_cmp(&plain.matrix[a].abs()));
        let reach = |node: usize| plain.matrix.row(node).iter().map(|r| r * r).sum::<f64>();
        let (mut twins, mut gone) = (Vec::new(), vec![false; nodes.len()]);
        rare.iter().for_each(|&node| gone[node] = true);
        for (i, j) in candidates {
            // The one that is closer to the others is more likely the original.
            let (copy, original) = if reach(i) < reach(j) { (i, j) } else { (j, i) };
            if !gone[i] && !gone[j] {
                gone[copy] = true;
                twins.push((copy, original, plain.matrix[(i, j)], plain.moments.count(i, j)));
            }
        }
        let kept: Vec<usize> = nodes.filter(|&node| !gone[node]).collect();
        Ok((2..gone.len()).contains(&kept.len()).then_some(Self { rare, twins, kept }))
    }

    pub fn rest(&self, sample: &Sample) -> Sample {
        sample
            .with_variables(self.kept.iter().map(|&node| sample.variables[node].clone()).collect())
    }

    /// The tests of every pair, from those of the rest. Twins are tested only with each other.
    pub fn restore(
        &self,
        sample: &Sample,
        rest: EdgeStatistics,
        confidence: f64,
    ) -> EdgeStatistics {
        let size = sample.variables.len();
        let mut tests: Vec<EdgeStatistic> = pairs(size).map(untested).collect();
        let mut set = |(a, b): Pair, test: EdgeStatistic| {
            let (i, j) = (a.min(b), a.max(b));
            tests[i * (2 * size - i - 1) / 2 + j - i - 1] =
                EdgeStatistic { layer: 0, pair: (i, j), ..test };
        };
        rest.tests
            .iter()
            .for_each(|&test| set((self.kept[test.pair.0], self.kept[test.pair.1]), test));
        for &(copy, original, estimate, rows) in &self.twins {
            let (z, error) =
                (libm::atanh(estimate.clamp(-1.0 + 1e-12, 1.0 - 1e-12)), 1.0 / (rows - 3.0).sqrt());
            let reach = error * normal::quantile(0.5 + 0.5 * confidence);
            let interval = (libm::tanh(z - reach), libm::tanh(z + reach));
            set(
                (copy, original),
                EdgeStatistic {
                    layer: 0,
                    pair: (0, 0),
                    p: normal::two_sided(z / error),
                    estimate,
                    interval,
                },
            );
        }
        EdgeStatistics { tests, notes: rest.notes.into_iter().chain(self.notes(sample)).collect() }
    }

    fn notes(&self, sample: &Sample) -> Vec<Note> {
        let names = |nodes: &mut dyn Iterator<Item = usize>| {
            nodes.map(|node| sample.name(node)).collect::<Vec<_>>()
        };
        let leaving = |note: Note, out: &[String]| {
            let others: Vec<&String> =
                sample.chosen.iter().filter(|name| !out.contains(name)).collect();
            let label = if let [only] = out {
                format!("Leave {only} out")
            } else {
                "Leave them out".to_owned()
            };
            note.offering(label, [("columns", json!(others))])
        };
        let (rare, copies) = (
            names(&mut self.rare.iter().copied()),
            names(&mut self.twins.iter().map(|twin| twin.0)),
        );
        let mut notes = Vec::new();
        if !rare.is_empty() {
            let message = format!(
                "Not tested, and not held fixed, since fewer than {FEWEST_CASES} rows differ from the rest: {}.",
                listed(&rare)
            );
            notes.push(leaving(Note::warning("rare-items", message).about(&rare), &rare));
        }
        if let Some(&(copy, original, r, _)) = self.twins.first() {
            let more = if copies.len() > 1 {
                format!(" The same goes for {}.", listed(&copies[1..]))
            } else {
                String::new()
            };
            let (copy, original) = (sample.name(copy), sample.name(original));
            let message = format!(
                "\"{copy}\" nearly repeats \"{original}\" (r = {r:.3}), so each would hide the other's edges. In the tests, \
                 \"{original}\" stands for both.{more}"
            );
            let note =
                Note::warning("near-duplicate", message).about(copies.iter().chain([&original]));
            let pairs: Vec<Pair> = self.twins.iter().map(|twin| (twin.0, twin.1)).collect();
            notes.push(
                leaving(note, &copies)
                    .offering("Merge them", [("prepare.merge", merge::with_pairs(sample, &pairs))]),
            );
        }
        notes
    }
}
