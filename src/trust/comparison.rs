//! The permutation comparison of two groups' networks (van Borkulo et al. 2023).

use super::{EdgeDifference, GroupComparison, PermutationTest, Study};
use crate::models::Goal;
use crate::network::{Edge, Network};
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

/// `study.fits` must be the groups' separate estimates: coupling would hide what is tested.
pub(crate) fn run(
    study: &Study,
    [a, b]: [usize; 2],
    count: usize,
    notes: &mut Vec<Note>,
) -> Result<GroupComparison> {
    let observed = Contrast::new(&study.fits[a].network, &study.fits[b].network);
    let pooled: Vec<f64> =
        study.groups[a].iter().zip(&study.groups[b]).map(|(a, b)| a + b).collect();
    let size = study.draw(a).rows();
    let outcomes = study.resample("Comparing the groups", count, |job| {
        let first = job.random.subsample(&pooled, size);
        let second: Vec<f64> = pooled.iter().zip(&first).map(|(all, first)| all - first).collect();
        let (first, second) = (job.draw(&first), job.draw(&second));
        let first = job.fitter.fit(first, Goal::Resample)?;
        let mut contrast =
            Contrast::new(&first.network, &job.fitter.fit(second, Goal::Resample)?.network);
        let tested = contrast.edges.edges().iter().filter(|edge| observed.edges.has(edge.pair()));
        contrast.edges = Network::new(
            first.network.nodes(),
            first.network.directed(),
            tested.copied().collect(),
        );
        Ok(contrast)
    })?;
    let permuted = outcomes.successes("permutations", notes);
    let p = |value: f64, statistic: &dyn Fn(&Contrast) -> f64| {
        // A permutation that repeats the observed split must count, whatever the solver's error.
        let exceeding =
            permuted.iter().filter(|other| statistic(other).abs() >= value.abs() - 1e-7).count();
        (1 + exceeding) as f64 / (1 + permuted.len()) as f64
    };
    let edge = |edge: &Edge| {
        let [from, to] = study.ends(edge.pair());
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
        groups: [a, b].map(|group| study.group(group).unwrap_or_default()),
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
