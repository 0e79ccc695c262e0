//! The nonparametric bootstrap of the whole estimate, within each group.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::engine::Job;
use super::measures::{Communities, FIRST_MEASURES, measures, node_measures, of_draws};
use super::{
    Bootstrap, BootstrapCentrality, BootstrapEdge, DifferenceTests, Dimensions, Measure, Subject,
    dimensions,
};
use crate::models::Fit;
use crate::network::communities::CommunityMethod;
use crate::network::{Network, Pair};
use crate::note::listed;
use crate::numeric::pairs;
use crate::numeric::summary::central_interval;
use crate::store::{Key, Size};
use crate::{Note, Result};

/// Difference tests grow with the square of the number of items.
const MOST_COMPARED: usize = 600;

/// One network in one draw.
struct Replicate {
    network: Network,
    constant: Vec<usize>,
}

/// The draws, kept so that any statistic can be computed from them.
pub(crate) struct Draws {
    made: usize,
    /// By draw, then by the network's place in the Report.
    kept: Vec<Arc<Vec<Replicate>>>,
}

pub(crate) fn key(fit: Key) -> Key {
    fit.and(&"bootstrap")
}

pub(crate) fn draw(subject: &Subject, count: usize, notes: &mut Vec<Note>) -> Result<Draws> {
    let work = |job: &mut Job| {
        let weights: Vec<Vec<f64>> = subject
            .groups
            .iter()
            .map(|rows| subject.sample.study.resample(rows, &mut job.random))
            .collect();
        let replicates = |mut fit: Fit| {
            let constant = std::mem::take(&mut fit.constant);
            fit.into_networks()
                .map(move |network| Replicate { network, constant: constant.clone() })
        };
        Ok(job.fit_groups(&weights)?.into_iter().flat_map(replicates).collect::<Vec<_>>())
    };
    let bytes = |draw: &Vec<Replicate>| draw.iter().map(|one| one.network.bytes() + 256).sum();
    let outcomes = subject.resample(("Bootstrapping", key(subject.key)), count, work, bytes)?;
    let kept = outcomes.successes("bootstrap draws", notes);
    let is_constant = |draw: &&Arc<Vec<Replicate>>, node: usize| {
        draw.iter().any(|one| one.constant.contains(&node))
    };
    let counts = (0..subject.sample.variables.len()).map(|node| {
        (subject.name(node), kept.iter().filter(|draw| is_constant(draw, node)).count())
    });
    let (names, counts): (Vec<String>, Vec<usize>) = counts.filter(|(_, count)| *count > 0).unzip();
    if let Some(most) = counts.iter().max() {
        let message = format!(
            "{} did not vary in {}{most} of the {count} bootstrap draws, and had no edges in those.",
            listed(&names),
            if names.len() > 1 { "up to " } else { "" },
        );
        notes.push(Note::detail("constant-in-draws", message).about(names));
    }
    Ok(Draws { made: count, kept })
}

impl Draws {
    /// The number of draws that succeeded.
    pub fn count(&self) -> usize {
        self.kept.len()
    }

    /// The non-zero weights of every pair that has any.
    pub fn weights(&self, group: usize) -> BTreeMap<Pair, Vec<f64>> {
        let mut weights: BTreeMap<Pair, Vec<f64>> = BTreeMap::new();
        for edge in self.kept.iter().flat_map(|draw| draw[group].network.edges()) {
            weights.entry(edge.pair()).or_default().push(edge.weight);
        }
        weights
    }

    pub fn summary(&self, subject: &Subject) -> Result<Bootstrap> {
        let communities = subject.communities;
        let key = key(subject.key).and(&(self.made, subject.options.confidence, communities));
        subject
            .store
            .keep(key, || self.summarize(subject, communities), Size::of_section)
            .map(Arc::unwrap_or_clone)
    }

    /// `names` has each group's communities. `None` if no draw succeeded.
    pub fn dimensions(
        &self,
        subject: &Subject,
        names: &[Vec<Option<String>>],
        method: CommunityMethod,
    ) -> Result<Option<Vec<Dimensions>>> {
        let of_group = |(group, names): (usize, &Vec<Option<String>>)| {
            let networks: Vec<&Network> =
                self.kept.iter().map(|draw| &draw[group].network).collect();
            dimensions::describe(subject, group, names, &networks, method)
        };
        let all = || {
            (self.count() > 0).then(|| names.iter().enumerate().map(of_group).collect()).transpose()
        };
        let key = key(subject.key).and(&("dimensions", self.made, names, method));
        subject.store.keep(key, all, Size::of_section).map(Arc::unwrap_or_clone)
    }

    fn summarize(&self, subject: &Subject, communities: &Communities) -> Result<Bootstrap> {
        let mut summary = Bootstrap {
            draws: self.made,
            failed: self.made - self.count(),
            confidence: subject.options.confidence,
            edges: Vec::new(),
            centrality: Vec::new(),
            further_centrality: Vec::new(),
            differences: Vec::new(),
        };
        for (which, community) in communities.iter().enumerate().filter(|_| self.count() > 0) {
            let drawn = of_draws(&self.kept, subject.progress, |draw| {
                node_measures(&draw[which].network, community)
            })?;
            self.describe_edges(subject, which, &mut summary);
            describe_nodes(
                subject,
                which,
                node_measures(subject.network(which), community),
                &drawn,
                &mut summary,
            );
        }
        Ok(summary)
    }

    fn describe_edges(&self, subject: &Subject, which: usize, summary: &mut Bootstrap) {
        let (network, draws) = (subject.network(which), self.count() as f64);
        let mut weights = self.weights(which);
        network.pairs().for_each(|pair| _ = weights.entry(pair).or_default());
        for (&pair, present) in &weights {
            let mut values = present.clone();
            values.resize(self.count(), 0.0);
            let (low, high) = central_interval(&mut values, summary.confidence);
            let either = present.len() + weights.get(&(pair.1, pair.0)).map_or(0, Vec::len);
            let [from, to] = subject.ends(pair);
            summary.edges.push(BootstrapEdge {
                from,
                to,
                group: subject.owner(which).0,
                layer: subject.owner(which).1,
                weight: network.weight(pair),
                mean: values.iter().sum::<f64>() / draws,
                low,
                high,
                frequency: present.len() as f64 / draws,
                // Over time, the two arrows of a pair are not rivals.
                either_direction: (network.directed() && subject.model.layers().is_empty())
                    .then_some(either as f64 / draws),
            });
        }
        let items = network.edges().iter().map(|edge| (edge.weight, edge.pair())).collect();
        let describe = |pair: Pair| {
            (
                subject.ends(pair).to_vec(),
                self.kept.iter().map(|draw| draw[which].network.weight(pair)).collect(),
            )
        };
        summary.differences.push(differences(subject, which, Measure::Weight, items, describe));
    }
}

/// `drawn` holds the measures by draw, then by measure, then by node.
fn describe_nodes(
    subject: &Subject,
    which: usize,
    full: Vec<Vec<f64>>,
    drawn: &[Vec<Vec<f64>>],
    summary: &mut Bootstrap,
) {
    for (place, (values, measure)) in full
        .into_iter()
        .zip(measures(subject.network(which), &subject.communities[which]))
        .enumerate()
    {
        let series =
            |node: usize| -> Vec<f64> { drawn.iter().map(|draw| draw[place][node]).collect() };
        let list = if place < FIRST_MEASURES {
            &mut summary.centrality
        } else {
            &mut summary.further_centrality
        };
        for (node, &value) in values.iter().enumerate() {
            let (low, high) = central_interval(&mut series(node), summary.confidence);
            let (node, (group, layer)) = (subject.name(node), subject.owner(which));
            list.push(BootstrapCentrality { node, group, layer, measure, value, low, high });
        }
        if place < FIRST_MEASURES {
            let items = values.into_iter().zip(0..).collect();
            summary.differences.push(differences(subject, which, measure, items, |node| {
                (vec![subject.name(node)], series(node))
            }));
        }
    }
}

/// `items` holds each estimate and its key; `describe` gives a key's names and its draws.
fn differences<K>(
    subject: &Subject,
    which: usize,
    measure: Measure,
    mut items: Vec<(f64, K)>,
    describe: impl Fn(K) -> (Vec<String>, Vec<f64>),
) -> DifferenceTests {
    items.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
    items.truncate(MOST_COMPARED);
    items.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (items, series): (Vec<_>, Vec<_>) = items.into_iter().map(|(_, key)| describe(key)).unzip();
    let exceeds = |a: &[f64], b: &[f64]| {
        let allowed = 0.5 * (1.0 - subject.options.confidence) * a.len() as f64;
        let mut against = 0;
        // Most comparisons are lost within the first few draws.
        a.chunks(32).zip(b.chunks(32)).all(|(a, b)| {
            against += a.iter().zip(b).map(|(a, b)| usize::from(a <= b)).sum::<usize>();
            (against as f64) < allowed
        })
    };
    let mut outcomes = vec![vec!['='; series.len()]; series.len()];
    for (a, b) in pairs(series.len()) {
        if exceeds(&series[a], &series[b]) {
            (outcomes[a][b], outcomes[b][a]) = ('>', '<');
        } else if exceeds(&series[b], &series[a]) {
            (outcomes[a][b], outcomes[b][a]) = ('<', '>');
        }
    }
    let outcomes = outcomes.into_iter().map(String::from_iter).collect();
    DifferenceTests {
        group: subject.owner(which).0,
        layer: subject.owner(which).1,
        measure,
        items,
        outcomes,
    }
}
