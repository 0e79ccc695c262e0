//! Pairs that were never or hardly seen together. Each takes the correlation that the known ones
//! imply if it has no edge, which is the completion with the largest determinant.

use super::matrix::Correlations;
use crate::network::Pair;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::{Matrix, pairs};
use crate::prepare::Sample;
use crate::progress::check;
use crate::{Progress, Result};

/// With fewer shared rows a correlation is mostly noise.
pub const FEWEST_SHARED: f64 = 20.0;
/// A variable is predicted from at most this many of its known partners, the closest.
const MOST_PARTNERS: usize = 40;
const MOST_ROUNDS: usize = 100;

/// Two short columns may share few rows and still share all that they have.
fn is_unknown(shared: f64, own: [f64; 2]) -> bool {
    shared < FEWEST_SHARED.min(0.1 * own[0].min(own[1]))
}

/// Those of the whole sample.
pub fn in_sample(sample: &Sample) -> Vec<Pair> {
    if !sample.has_gaps() {
        return Vec::new();
    }
    let bits = |values: &[f64]| {
        values.iter().fold(0_u64, |bits, value| bits << 1 | u64::from(!value.is_nan()))
    };
    let seen: Vec<Vec<u64>> =
        sample.variables.iter().map(|one| one.values.chunks(64).map(bits).collect()).collect();
    let shared = |i: usize, j: usize| {
        f64::from(seen[i].iter().zip(&seen[j]).map(|(a, b)| (a & b).count_ones()).sum::<u32>())
    };
    let own: Vec<f64> = (0..seen.len()).map(|k| shared(k, k)).collect();
    let may_miss = |&(i, j): &Pair| own[i] + own[j] < sample.rows.len() as f64 + FEWEST_SHARED;
    pairs(seen.len())
        .filter(may_miss)
        .filter(|&(i, j)| is_unknown(shared(i, j), [own[i], own[j]]))
        .collect()
}

/// Adds the pairs that were hardly seen to the undefined ones, and fills them all in.
pub fn complete(correlations: &mut Correlations, progress: &dyn Progress) -> Result<()> {
    let Correlations { matrix, moments, undefined, semidefinite, .. } = correlations;
    if !moments.has_gaps() {
        return Ok(());
    }
    let is_hardly_seen = |&(i, j): &Pair| {
        moments.varies(i)
            && moments.varies(j)
            && is_unknown(moments.count(i, j), [moments.count(i, i), moments.count(j, j)])
    };
    undefined.extend(pairs(matrix.size()).filter(is_hardly_seen));
    undefined.sort_unstable();
    undefined.dedup();
    if undefined.is_empty() {
        return Ok(());
    }
    *semidefinite = false;
    undefined.iter().for_each(|&(i, j)| matrix.set_symmetric(i, j, 0.0));
    let partners = |node: usize| {
        let is_known =
            |&k: &usize| k != node && undefined.binary_search(&(k.min(node), k.max(node))).is_err();
        let mut known: Vec<usize> = (0..matrix.size()).filter(is_known).collect();
        let is_needed = known.len() + 1 < matrix.size();
        known.sort_by(|&a, &b| matrix[(node, b)].abs().total_cmp(&matrix[(node, a)].abs()));
        known.truncate(if is_needed {
            MOST_PARTNERS.min((moments.count(node, node) / 5.0) as usize)
        } else {
            0
        });
        known
    };
    let partners: Vec<Vec<usize>> = (0..matrix.size()).map(partners).collect();
    for _ in 0..MOST_ROUNDS {
        check(progress)?;
        let slopes: Vec<Vec<f64>> =
            partners.iter().enumerate().map(|(node, known)| slopes(matrix, node, known)).collect();
        let implied = |node: usize, other: usize| {
            partners[node]
                .iter()
                .zip(&slopes[node])
                .map(|(&k, slope)| slope * matrix[(k, other)])
                .sum::<f64>()
        };
        let next: Vec<f64> = undefined
            .iter()
            .map(|&(i, j)| (0.5 * (implied(i, j) + implied(j, i))).clamp(-1.0, 1.0))
            .collect();
        let mut change = 0.0_f64;
        for (&(i, j), value) in undefined.iter().zip(next) {
            change = change.max((matrix[(i, j)] - value).abs());
            matrix.set_symmetric(i, j, value);
        }
        if change < 1e-7 {
            break;
        }
    }
    Ok(())
}

/// The node's regression on its partners, with a ridge where they contradict each other.
fn slopes(matrix: &Matrix, node: usize, partners: &[usize]) -> Vec<f64> {
    let factor = |ridge: f64| {
        let mut among = matrix.select(partners);
        (0..partners.len()).for_each(|k| among[(k, k)] += ridge);
        Cholesky::of(&among).ok()
    };
    let mut slopes: Vec<f64> = partners.iter().map(|&k| matrix[(node, k)]).collect();
    match [0.0, 0.3, 3.0].into_iter().filter(|_| !partners.is_empty()).find_map(factor) {
        Some(factor) => factor.solve(&mut slopes),
        None => slopes.fill(0.0),
    }
    slopes
}
