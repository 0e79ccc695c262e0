//! The permutation comparison of the groups' networks (van Borkulo et al. 2023).

mod contrast;
mod notes;
mod null;
mod question;

use std::sync::Arc;

use super::engine::Job;
use super::measures::measures;
use super::{
    CentralityDifference, EdgeDifference, GroupComparison, PairComparison, PermutationTest,
    Subject, TrustOptions,
};
use crate::network::{Edge, Network};
use crate::numeric::pairs;
use crate::prepare::Sample;
use crate::store::{Key, Size};
use crate::{Note, Result};
use contrast::{Contrast, largest_range, node_values, strength_range};
use null::{Null, Shared};
pub(crate) use question::Question;

pub(crate) fn key(fit: Key, options: &TrustOptions, layer: usize) -> Key {
    fit.and(&("comparison", layer, &options.compare, &options.pair_by, options.comparison_revision))
}

/// The permutations that could be fitted.
struct Permuted(Vec<Arc<Contrast>>);

impl Permuted {
    fn p(&self, value: f64, statistic: impl Fn(&Contrast) -> f64) -> f64 {
        // A permutation that repeats the observed split must count, whatever the solver's error.
        let exceeding =
            self.0.iter().filter(|other| statistic(other) >= value.abs() - 1e-7).count();
        (1 + exceeding) as f64 / (1 + self.0.len()) as f64
    }

    fn test(&self, value: f64, statistic: fn(&Contrast) -> f64) -> PermutationTest {
        let p = self.p(value, statistic);
        PermutationTest {
            value,
            p,
            error: Some((p * (1.0 - p) / self.0.len().max(1) as f64).sqrt()),
        }
    }

    /// Of the largest difference and of the total strength, which has a sign for two networks.
    fn tests(&self, networks: &[&Network]) -> [PermutationTest; 2] {
        let strength = match networks {
            [first, second] => first.total_strength() - second.total_strength(),
            _ => strength_range(networks),
        };
        [
            self.test(largest_range(networks), |other| other.largest),
            self.test(strength, |other| other.strength),
        ]
    }

    fn centrality(&self, sample: &Sample, two: [&Network; 2]) -> Vec<CentralityDifference> {
        let ([first, second], mut all) = (two.map(node_values), Vec::new());
        for (at, measure) in measures(two[0], &[]).into_iter().enumerate() {
            for (node, difference) in
                first[at].iter().zip(&second[at]).map(|(a, b)| a - b).enumerate()
            {
                let p = self.p(difference, |other| other.nodes[at].0[node]);
                let adjusted_p = self.p(difference, |other| other.nodes[at].1);
                all.push(CentralityDifference {
                    node: sample.name(node),
                    measure,
                    difference,
                    p,
                    adjusted_p,
                });
            }
        }
        all
    }
}

/// `subject.fits` must be the groups' separate estimates: coupling would hide what is tested.
pub(crate) fn run(
    subject: &Subject,
    question: &Question,
    count: usize,
    notes: &mut Vec<Note>,
) -> Result<GroupComparison> {
    let (shared, key) =
        (Shared::new(subject, question)?, key(subject.key, subject.options, question.layer));
    let size = |all: &Vec<Network>| Size::of(all.iter().map(Network::bytes).sum());
    let observed = subject.store.keep(key.and(&"observed"), || shared.networks(), size)?;
    let networks: Vec<&Network> = observed.iter().collect();
    let apart = |(a, b): (usize, usize)| largest_range(&[networks[a], networks[b]]);
    let (a, b) = pairs(networks.len())
        .fold((0, 1), |best, two| if apart(two) > apart(best) { two } else { best });
    let tested = networks[a].minus(networks[b]);

    let null = Null::new(&shared)?;
    let work =
        |job: &mut Job| Ok(Contrast::new(&null.networks(job)?.iter().collect::<Vec<_>>(), &tested));
    let outcomes = subject.resample(("Comparing the groups", key), count, work, Contrast::bytes)?;
    let permuted = Permuted(outcomes.successes("permutations", notes));

    let names = |two: [usize; 2]| {
        two.map(|place| subject.group(question.groups[place]).unwrap_or_default())
    };
    let edge = |(at, edge): (usize, &Edge)| EdgeDifference {
        from: shared.sample().name(edge.from),
        to: shared.sample().name(edge.to),
        difference: edge.weight,
        p: permuted.p(edge.weight, |other| other.edges[at]),
        adjusted_p: permuted.p(edge.weight, |other| other.largest),
    };
    let pair = |(a, b): (usize, usize)| {
        let [largest_difference, strength_difference] = permuted.tests(&[networks[a], networks[b]]);
        PairComparison { groups: names([a, b]), largest_difference, strength_difference }
    };
    let ([largest_difference, strength_difference], doubts) =
        (permuted.tests(&networks), notes::doubts(&shared));
    let comparison = GroupComparison {
        groups: names([a, b]),
        permutations: count,
        failed: count - permuted.0.len(),
        largest_difference,
        strength_difference,
        edges: tested.edges().iter().enumerate().map(edge).collect(),
        centrality: permuted.centrality(shared.sample(), [networks[a], networks[b]]),
        pairs: pairs(networks.len()).filter(|_| networks.len() > 2).map(pair).collect(),
        paired: shared.exchange.paired,
        levels_kept: shared.keeps_levels(),
        left_out: shared.left_out.clone(),
        smallest_p: Some(1.0 / (1 + permuted.0.len()) as f64),
        doubts: doubts.iter().map(|note| note.code.clone()).collect(),
    };
    notes.extend(
        notes::decisions(&shared, subject.options)
            .into_iter()
            .chain(doubts)
            .chain(notes::offer(&comparison)),
    );
    Ok(comparison)
}
