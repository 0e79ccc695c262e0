//! The permutation comparison of two groups' networks (van Borkulo et al. 2023).

use super::engine::Job;
use super::{EdgeDifference, GroupComparison, PermutationTest, Subject, TrustOptions};
use crate::network::{Edge, Network};
use crate::store::Key;
use crate::{Note, Result};

/// Two networks set against each other.
struct Contrast {
    edges: Network,
    largest: f64,
    strength: f64,
}

impl Contrast {
    fn new(first: &Network, second: &Network) -> Self {
        let edges = first.minus(second);
        let largest = edges.edges().iter().map(|edge| edge.weight.abs()).fold(0.0, f64::max);
        Self { edges, largest, strength: first.total_strength() - second.total_strength() }
    }
}

pub(crate) fn key(fit: Key, options: &TrustOptions) -> Key {
    fit.and(&("comparison", &options.compare))
}

/// `subject.fits` must be the groups' separate estimates: coupling would hide what is tested.
pub(crate) fn run(
    subject: &Subject,
    [a, b]: [usize; 2],
    count: usize,
    notes: &mut Vec<Note>,
) -> Result<GroupComparison> {
    let observed = Contrast::new(&subject.fits[a].network, &subject.fits[b].network);
    let pooled: Vec<f64> =
        subject.groups[a].iter().zip(&subject.groups[b]).map(|(a, b)| a + b).collect();
    let study = &subject.sample.study;
    let size = study.count(&subject.groups[a]);
    let work = |job: &mut Job| {
        let first = study.subsample(&pooled, size, &mut job.random);
        let second: Vec<f64> = pooled.iter().zip(&first).map(|(all, first)| all - first).collect();
        let (first, second) = (job.draw(&first), job.draw(&second));
        let first = job.fit(first)?;
        let mut contrast = Contrast::new(&first.network, &job.fit(second)?.network);
        let tested = contrast.edges.edges().iter().filter(|edge| observed.edges.has(edge.pair()));
        contrast.edges = Network::new(
            first.network.nodes(),
            first.network.directed(),
            tested.copied().collect(),
        );
        Ok(contrast)
    };
    let stage = ("Comparing the groups", key(subject.key, subject.options));
    let outcomes = subject.resample(stage, count, work, |contrast| contrast.edges.bytes())?;
    let permuted = outcomes.successes("permutations", notes);
    let p = |value: f64, statistic: &dyn Fn(&Contrast) -> f64| {
        // A permutation that repeats the observed split must count, whatever the solver's error.
        let exceeding =
            permuted.iter().filter(|other| statistic(other).abs() >= value.abs() - 1e-7).count();
        (1 + exceeding) as f64 / (1 + permuted.len()) as f64
    };
    let edge = |edge: &Edge| {
        let [from, to] = subject.ends(edge.pair());
        let own = p(edge.weight, &|other| other.edges.weight(edge.pair()));
        EdgeDifference {
            from,
            to,
            difference: edge.weight,
            p: own,
            adjusted_p: p(edge.weight, &|other| other.largest),
        }
    };
    Ok(GroupComparison {
        groups: [a, b].map(|group| subject.group(group).unwrap_or_default()),
        permutations: count,
        failed: count - permuted.len(),
        largest_difference: PermutationTest {
            value: observed.largest,
            p: p(observed.largest, &|other| other.largest),
        },
        strength_difference: PermutationTest {
            value: observed.strength,
            p: p(observed.strength, &|other| other.strength),
        },
        edges: observed.edges.edges().iter().map(edge).collect(),
    })
}
