//! The normal traits behind ranks with ties, drawn as if all groups had one correlation matrix.
//!
//! A Gibbs sampler draws each trait within the slice of the normal distribution that its answer
//! stands for, and the correlations are estimated afresh before each sweep (stochastic EM).

use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};
use crate::numeric::random::Random;
use crate::numeric::{Matrix, normal};
use crate::progress::check;
use crate::{Progress, Result};

const SWEEPS: usize = 40;

/// The ends of an answer's slice. Equal ends fix the trait, and a gap has the whole line.
pub type Slice = (f64, f64);

/// Each of one group's values as a slice. `sorted` holds those that are not missing.
pub fn slices(values: impl Iterator<Item = f64>, sorted: &[f64]) -> Vec<Slice> {
    let cut = |count: f64| match count / sorted.len() as f64 {
        0.0 => f64::NEG_INFINITY,
        1.0 => f64::INFINITY,
        share => normal::quantile(share),
    };
    let slice = |value: f64| {
        let (below, through) =
            (sorted.partition_point(|&x| x < value), sorted.partition_point(|&x| x <= value));
        match through - below {
            0 => (f64::NEG_INFINITY, f64::INFINITY),
            1 => (cut(below as f64 + 0.5), cut(below as f64 + 0.5)),
            _ => (cut(below as f64), cut(through as f64)),
        }
    };
    values.map(slice).collect()
}

fn within((low, high): Slice, mean: f64, spread: f64, random: &mut Random) -> f64 {
    if low == high {
        return low;
    }
    // The lower tail is the one with all its digits.
    let sign = if low > mean { -1.0 } else { 1.0 };
    let [from, to] = [low, high].map(|end| normal::cdf(sign * (end - mean) / spread));
    let share = (from + random.uniform() * (to - from)).clamp(1e-300, 1.0 - 1e-16);
    (mean + sign * spread * normal::quantile(share)).clamp(low, high)
}

/// A trait for each slice, by variable and then by row.
pub fn draw(
    slices: &[Vec<Slice>],
    random: &mut Random,
    progress: &dyn Progress,
) -> Result<Vec<Vec<f64>>> {
    let mut traits: Vec<Vec<f64>> = slices
        .iter()
        .map(|own| own.iter().map(|&slice| within(slice, 0.0, 1.0, random)).collect())
        .collect();
    let (size, rows) = (traits.len(), traits[0].len());
    let open: Vec<usize> =
        (0..size).filter(|&node| slices[node].iter().any(|(low, high)| low < high)).collect();
    // With few rows, the traits would otherwise come to determine each other.
    let kept = 1.0 - (0.25 * size as f64 / rows as f64).min(0.5);
    for _ in (0..SWEEPS).filter(|_| !open.is_empty()) {
        check(progress)?;
        let mut products =
            Matrix::from_fn(size, |i, j| dot(&traits[i], &traits[j]) + f64::from(i == j));
        products.standardize();
        let shrunk =
            Matrix::from_fn(size, |i, j| if i == j { 1.0 } else { kept * products[(i, j)] });
        let Ok(factor) = Cholesky::of(&shrunk) else { break };
        let precision = factor.inverse();
        for &node in &open {
            let (own, mut means) = (precision[(node, node)], vec![0.0; rows]);
            for other in (0..size).filter(|&other| other != node) {
                add_scaled(&mut means, -precision[(node, other)] / own, &traits[other]);
            }
            let cells = slices[node].iter().zip(means);
            traits[node] =
                cells.map(|(&slice, mean)| within(slice, mean, 1.0 / own.sqrt(), random)).collect();
        }
    }
    Ok(traits)
}
