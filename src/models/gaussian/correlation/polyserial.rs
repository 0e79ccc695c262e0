//! The two-step polyserial correlation of Olsson, Drasgow & Dorans (1982).

use super::levels::Levels;
use super::polychoric::{Thresholds, maximize};
use crate::numeric::normal;

/// The chance of one level given a standardised value, with its derivatives.
#[derive(Debug, Clone, Copy, Default)]
pub struct Conditional {
    /// The first derivative of the log-probability in ρ.
    pub score: f64,
    /// The second.
    pub curvature: f64,
    /// The score's derivatives in the level's lower and upper threshold.
    pub by_cut: [f64; 2],
    /// The score's derivative in the value.
    pub by_value: f64,
}

/// `None` if the level is impossible at this value.
pub fn conditional(cuts: &[f64], level: usize, value: f64, rho: f64) -> Option<Conditional> {
    let rest = 1.0 - rho * rho;
    let root = rest.sqrt();
    let ends = [cuts[level], cuts[level + 1]];
    let [low, high] = ends.map(|cut| (cut - rho * value) / root);
    // Subtracting in the nearer tail keeps the digits.
    let probability = if low > 0.0 {
        normal::cdf(-low) - normal::cdf(-high)
    } else {
        normal::cdf(high) - normal::cdf(low)
    };
    if probability < 1e-250 {
        return None;
    }
    let (mut result, mut shares) = (Conditional::default(), [0.0; 2]);
    for (end, (x, sign)) in [(low, -1.0), (high, 1.0)].into_iter().enumerate() {
        if x.is_finite() {
            let share = sign * normal::density(x) / probability;
            let first = (rho * ends[end] - value) / (rest * root);
            let second = ends[end] / (rest * root) + 3.0 * rho * first / rest;
            result.score += share * first;
            result.curvature += share * (second - x * first * first);
            result.by_cut[end] = share * (rho / rest - x * first) / root;
            result.by_value += share * (rho * x * first - 1.0 / rest) / root;
            shares[end] = share / root;
        }
    }
    result.curvature -= result.score * result.score;
    for (by_cut, share) in result.by_cut.iter_mut().zip(shares) {
        *by_cut -= result.score * share;
        result.by_value += result.score * rho * share;
    }
    Some(result)
}

/// A continuous column, standardised.
pub struct Scores {
    values: Vec<f64>,
    /// Where many rows share a value, `values` has one for each of these levels.
    tied: Option<Levels>,
}

impl Scores {
    pub fn new(values: Vec<f64>) -> Self {
        let levels = Levels::new(&values);
        if 8 * levels.counts.len() > values.len() {
            return Self { values, tied: None };
        }
        let mut distinct = vec![f64::NAN; levels.counts.len() + 1];
        levels.codes.iter().zip(values).for_each(|(&code, value)| distinct[code as usize] = value);
        Self { values: distinct, tied: Some(levels) }
    }
}

pub fn estimate(ordinal: &Thresholds, scores: &Scores, weights: &[f64], start: f64) -> f64 {
    let (levels, values) = (ordinal.count(), &scores.values);
    // Each value's levels are adjacent, and share their cuts.
    let mut cells: Vec<(usize, f64, f64)> = match &scores.tied {
        Some(tied) => {
            let table = tied.table(ordinal.levels, weights);
            (0..table.len())
                .map(|at| (at % (levels + 1), values[at / (levels + 1)], table[at]))
                .collect()
        }
        None => (0..weights.len())
            .map(|row| (ordinal.levels.codes[row] as usize, values[row], weights[row]))
            .collect(),
    };
    cells.retain(|&(level, value, weight)| level < levels && !value.is_nan() && weight > 0.0);
    maximize(start, |rho| {
        let (mut slope, mut curvature, root) = (0.0, 0.0, (1.0 - rho * rho).sqrt());
        let (mut last, mut high) = ((usize::MAX, 0.0), Cut::default());
        for &(level, value, weight) in &cells {
            let cut = |level: usize| Cut::new(ordinal.cuts[level], value, rho, root);
            let low = if last == (level, value) { high } else { cut(level) };
            (last, high) = ((level + 1, value), cut(level + 1));
            let chance = Some(low.up_to(&high)).filter(|&chance| chance >= 1e-250)?;
            let score = (high.first - low.first) / chance;
            slope += weight * score;
            curvature += weight * ((high.second - low.second) / chance - score * score);
        }
        Some((slope, curvature))
    })
}

/// The chance of lying below a cut, given a value, with its two derivatives in ρ.
#[derive(Clone, Copy, Default)]
struct Cut {
    /// The chance is `whole + tail`, which keeps its digits in either tail.
    whole: f64,
    tail: f64,
    first: f64,
    second: f64,
}

impl Cut {
    fn new(cut: f64, value: f64, rho: f64, root: f64) -> Self {
        let x = (cut - rho * value) / root;
        let whole = f64::from(x > 0.0);
        if !x.is_finite() {
            return Self { whole, ..Self::default() };
        }
        let (density, cube) = (normal::density(x), 1.0 / (root * root * root));
        let first = (rho * cut - value) * cube;
        let second = cube * (cut + 3.0 * rho * first * root) - x * first * first;
        let tail = (1.0 - 2.0 * whole) * normal::cdf(-x.abs());
        Self { whole, tail, first: density * first, second: density * second }
    }

    fn up_to(&self, high: &Self) -> f64 {
        (high.whole - self.whole) + (high.tail - self.tail)
    }
}
