//! Partial correlations, and the sums of their rows' squared effects.
//!
//! With vₐ the a-th column of the inverse correlation matrix over the root of its diagonal entry,
//! a change Ψ in the correlations changes the partial correlation ρ of a and b by
//! vₐᵀΨv_b + (ρ/2)(vₐᵀΨvₐ + v_bᵀΨv_b).

use std::ops::Range;

use rayon::prelude::*;

use super::effects::Effects;
use super::neighbours::Neighbours;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_rows, dot};
use crate::numeric::parallel;
use crate::numeric::random::Random;
use crate::numeric::{Matrix, pairs};
use crate::prepare::study::Share;
use crate::progress::Stage;
use crate::{Progress, Result};

/// The most effects held at once.
const MOST_EFFECTS: usize = 4_000_000;
pub const STAGE: &str = "Testing the edges";

/// One pair's estimate, and the power sums of the rows' effects on it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Partial {
    /// NaN if the pair has none.
    pub estimate: f64,
    /// The number of variables conditioned on.
    pub given: usize,
    pub squares: f64,
    fourths: f64,
    /// The sum of the effects so far in the present unit.
    open: f64,
}

impl Partial {
    /// Every pair's estimate, with no effects yet.
    pub fn given_all(inverse: &Matrix) -> Vec<Self> {
        let start = |(a, b)| Self {
            estimate: estimate(inverse, a, b),
            given: inverse.size() - 2,
            ..Self::default()
        };
        pairs(inverse.size()).map(start).collect()
    }

    /// The sandwich variance of the estimate's inverse hyperbolic tangent.
    pub fn variance(&self) -> f64 {
        let rest = 1.0 - self.estimate * self.estimate;
        self.squares / (rest * rest)
    }

    /// The relative standard error of that variance.
    pub fn relative_error(&self) -> f64 {
        if self.squares > 0.0 { self.fourths.sqrt() / self.squares } else { 0.0 }
    }

    #[inline(always)]
    fn add(&mut self, effect: f64, share: Share) {
        let sum = self.open + effect * share.weight;
        let square = sum * sum * share.closes;
        self.open = if share.closes == 0.0 { sum } else { 0.0 };
        self.squares += square;
        self.fourths += square * square;
    }
}

fn blocks(rows: usize, length: usize) -> Vec<Range<usize>> {
    (0..rows).step_by(length).map(|start| start..rows.min(start + length)).collect()
}

/// The vector vₐ.
fn direction(inverse: &Matrix, node: usize) -> Vec<f64> {
    let scale = 1.0 / inverse[(node, node)].sqrt();
    inverse.row(node).iter().map(|entry| entry * scale).collect()
}

pub fn estimate(inverse: &Matrix, a: usize, b: usize) -> f64 {
    -inverse[(a, b)] / (inverse[(a, a)] * inverse[(b, b)]).sqrt()
}

fn combination<'a>(length: usize, factors: &[f64], row: impl Fn(usize) -> &'a [f64]) -> Vec<f64> {
    let mut sum = vec![0.0; length];
    add_rows(&mut sum, factors, row);
    sum
}

/// Every pair given all other variables, in the order of [`pairs`].
pub fn given_all(
    inverse: &Matrix,
    effects: &Effects,
    progress: &dyn Progress,
) -> Result<Vec<Partial>> {
    let (size, n) = (inverse.size(), effects.rows as f64);
    let directions: Vec<Vec<f64>> = (0..size).map(|node| direction(inverse, node)).collect();
    let mut partials = Partial::given_all(inverse);
    let blocks = blocks(effects.rows, (MOST_EFFECTS / (size * size)).clamp(1, 64));
    let stage = Stage::begin(progress, STAGE, blocks.len());
    let mut changes = Vec::new();
    for rows in blocks {
        let length = rows.len();
        let filled = |scores: &Vec<f64>| {
            scores[rows.clone()].iter().map(|&z| if z.is_nan() { 0.0 } else { z }).collect()
        };
        let scores: Vec<Vec<f64>> = effects.scores.iter().map(filled).collect();
        let residuals: Vec<Vec<f64>> =
            directions.iter().map(|v| combination(length, v, |k| &scores[k])).collect();
        let share = |row: usize| {
            let distance: f64 =
                (0..size).map(|k| scores[k][row] * residuals[k][row] * directions[k][k]).sum();
            effects.share(rows.start + row, (1.0 + distance) / n, (1.0 + size as f64) / n)
        };
        let shares: Vec<Share> = (0..length).map(share).collect();
        if effects.plain {
            for ((a, b), partial) in pairs(size).zip(&mut partials) {
                for ((x, y), &share) in residuals[a].iter().zip(&residuals[b]).zip(&shares) {
                    partial.add((x * y + 0.5 * partial.estimate * (x * x + y * y)) / n, share);
                }
            }
        } else {
            effects.fill(rows, &mut changes);
            let nothing = vec![0.0; length];
            let change = |k: usize, l: usize| {
                if k == l { &nothing[..] } else { &changes[effects.place(k, l) * length..] }
            };
            // forms[a][b − a] is vₐᵀΨv_b for each row.
            let forms_of = |a: usize| -> Vec<Vec<f64>> {
                let half: Vec<Vec<f64>> = (0..size)
                    .map(|l| combination(length, &directions[a], |k| change(k, l)))
                    .collect();
                directions[a..].iter().map(|v| combination(length, v, |l| &half[l])).collect()
            };
            let forms: Vec<Vec<Vec<f64>>> = parallel::map(size, 8, &forms_of);
            for ((a, b), partial) in pairs(size).zip(&mut partials) {
                for (row, &share) in shares.iter().enumerate() {
                    let own = forms[a][0][row] + forms[b][0][row];
                    partial.add(forms[a][b - a][row] + 0.5 * partial.estimate * own, share);
                }
            }
        }
        stage.step()?;
    }
    Ok(partials)
}

/// Every pair given the neighbours of both its ends, in the order of [`pairs`].
pub fn given_neighbours(
    matrix: &Matrix,
    neighbours: &[Neighbours],
    effects: &Effects,
    progress: &dyn Progress,
) -> Result<Vec<Partial>> {
    let (size, n) = (matrix.size(), effects.rows as f64);
    let mut partials = vec![Partial::default(); size * (size - 1) / 2];
    let length =
        if effects.plain { usize::MAX / 2 } else { (MOST_EFFECTS / partials.len()).max(1) };
    let mut blocks = blocks(effects.rows, length);
    if blocks.is_empty() {
        blocks.push(0..0);
    }
    let mean_square = |row: usize| {
        let observed = effects.scores.iter().map(|scores| scores[row]).filter(|z| !z.is_nan());
        observed.clone().map(|z| z * z).sum::<f64>() / observed.count().max(1) as f64
    };
    let sizes: Vec<f64> = (0..effects.rows).map(mean_square).collect();
    let stage = Stage::begin(progress, STAGE, blocks.len().saturating_mul(partials.len()));
    let mut changes = Vec::new();
    for rows in blocks {
        effects.fill(rows.clone(), &mut changes);
        let length = rows.len();
        let add = |a: usize, b: usize, partial: &mut Partial| {
            let Some((nodes, inverse)) = local_inverse(matrix, neighbours, a, b) else {
                partial.estimate = f64::NAN;
                return;
            };
            let given = nodes.len() - 2;
            let (rho, u, v) = (
                estimate(&inverse, given, given + 1),
                direction(&inverse, given),
                direction(&inverse, given + 1),
            );
            (partial.estimate, partial.given) = (rho, given);
            // The leverage of a row whose size among these variables is its size among all.
            let fitted = (given as f64 + 3.0).min(n - 1.0);
            let leverage = |size: f64| fitted * size / (n + fitted * (size - 1.0));
            let shares =
                rows.clone().map(|row| effects.share(row, leverage(sizes[row]), fitted / n));
            if effects.plain {
                let [x, y] = [u, v].map(|v| combination(length, &v, |k| &effects.scores[nodes[k]]));
                x.iter().zip(y).zip(shares).for_each(|((x, y), share)| {
                    partial.add((x * y + 0.5 * rho * (x * x + y * y)) / n, share)
                });
            } else {
                let places: Vec<usize> =
                    pairs(nodes.len()).map(|(k, l)| effects.place(nodes[k], nodes[l])).collect();
                let factor = |(k, l): (usize, usize)| {
                    dot(&[u[k], v[k]], &[v[l] + rho * u[l], u[l] + rho * v[l]])
                };
                let factors: Vec<f64> = pairs(nodes.len()).map(factor).collect();
                let sums = combination(length, &factors, |k| &changes[places[k] * length..]);
                sums.into_iter().zip(shares).for_each(|(effect, share)| partial.add(effect, share));
            }
        };
        let mut rest = &mut partials[..];
        let mut by_node: Vec<(usize, &mut [Partial])> = (0..size)
            .map(|a| (a, rest.split_off_mut(..size - 1 - a).expect("the lengths add up")))
            .collect();
        // A node with many neighbours takes longer. Mixed among the others, it leaves the pace even.
        Random::new(0, "order of the nodes", 0).choose(&mut by_node, size);
        by_node.into_par_iter().with_max_len(2).try_for_each(|(a, partials)| {
            partials
                .iter_mut()
                .enumerate()
                .for_each(|(offset, partial)| add(a, a + 1 + offset, partial));
            stage.steps(partials.len())
        })?;
    }
    Ok(partials)
}

/// The neighbours, then a and b, with the inverse of their correlations. A redundant neighbour is
/// dropped; a redundant end gives `None`.
pub fn local_inverse(
    matrix: &Matrix,
    neighbours: &[Neighbours],
    a: usize,
    b: usize,
) -> Option<(Vec<usize>, Matrix)> {
    let mut nodes = [neighbours[a].apart_from(b), neighbours[b].apart_from(a)].concat();
    nodes.sort_unstable();
    nodes.dedup();
    nodes.extend([a, b]);
    loop {
        match Cholesky::of(&matrix.select(&nodes)) {
            Ok(cholesky) => return Some((nodes, cholesky.inverse())),
            Err(singular) if singular.column + 2 < nodes.len() => nodes.remove(singular.column),
            Err(_) => return None,
        };
    }
}
