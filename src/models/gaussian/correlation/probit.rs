//! The ordered probit regression of one column on what is held fixed, and what it leaves.

use super::levels::Levels;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};
use crate::numeric::{Matrix, normal};

/// Keeps a slope finite where a covariate separates the levels.
const RIDGE: f64 = 0.01;
/// Beyond this many standard deviations a threshold has no density.
const FAR: f64 = 8.0;

pub struct Probit<'a> {
    levels: &'a Levels,
    /// One between each level and the next.
    cuts: Vec<f64>,
    /// Each row's latent mean.
    means: Vec<f64>,
}

/// A standard normal variable between two limits.
struct Slice {
    limits: [f64; 2],
    chance: f64,
    /// The density at each limit, over the chance.
    ratios: [f64; 2],
}

impl Slice {
    fn new(limits: [f64; 2]) -> Self {
        let [low, high] = limits;
        let chance = if low > 0.0 {
            normal::cdf(-low) - normal::cdf(-high)
        } else {
            normal::cdf(high) - normal::cdf(low)
        };
        let chance = chance.max(1e-100);
        Self { limits, chance, ratios: limits.map(|limit| normal::density(limit) / chance) }
    }

    fn mean(&self) -> f64 {
        (self.ratios[0] - self.ratios[1]).clamp(-FAR, FAR)
    }
}

impl<'a> Probit<'a> {
    /// The basis has unit variances.
    pub fn new(levels: &'a Levels, weights: &[f64], basis: &[Vec<f64>]) -> Self {
        let (total, mut below) = (levels.counts.iter().sum::<f64>(), 0.0);
        let cut = |count: &f64| {
            below += count;
            normal::quantile((below / total).clamp(1e-12, 1.0 - 1e-12))
        };
        let mut parameters: Vec<f64> =
            levels.counts[..levels.counts.len().saturating_sub(1)].iter().map(cut).collect();
        let count = parameters.len();
        parameters.resize(count + basis.len(), 0.0);
        let at = |parameters: &[f64]| {
            let mut means = vec![0.0; weights.len()];
            basis
                .iter()
                .zip(&parameters[count..])
                .for_each(|(column, &slope)| add_scaled(&mut means, slope, column));
            let fit = Self { levels, cuts: parameters[..count].to_vec(), means };
            let logs: f64 =
                fit.observed().map(|(row, _, slice)| weights[row] * libm::log(slice.chance)).sum();
            let loss = 0.5 * RIDGE * dot(&parameters[count..], &parameters[count..]) - logs;
            (if fit.cuts.is_sorted() { loss } else { f64::INFINITY }, fit)
        };
        let (mut loss, mut fit) = at(&parameters);
        for _ in (0..50).filter(|_| count > 0 && !basis.is_empty()) {
            let Some(step) = fit.newton_step(weights, basis, &parameters[count..]) else { break };
            let tried = |halvings: i32| {
                let mut moved = parameters.clone();
                add_scaled(&mut moved, libm::scalbn(1.0, -halvings), &step);
                Some((at(&moved), moved)).filter(|((lower, _), _)| *lower <= loss)
            };
            let Some(((lower, better), moved)) = (0..20).find_map(tried) else { break };
            let gain = loss - lower;
            (loss, fit, parameters) = (lower, better, moved);
            if gain < 1e-7 {
                break;
            }
        }
        fit
    }

    fn slice(&self, row: usize, level: usize) -> Slice {
        let limit =
            |cut: Option<&f64>, beyond: f64| cut.map_or(beyond, |cut| cut - self.means[row]);
        Slice::new([
            limit(level.checked_sub(1).map(|below| &self.cuts[below]), -40.0),
            limit(self.cuts.get(level), 40.0),
        ])
    }

    fn observed(&self) -> impl Iterator<Item = (usize, usize, Slice)> {
        let rows = self.levels.codes.iter().map(|&code| code as usize).enumerate();
        rows.filter(|&(_, level)| level < self.levels.counts.len())
            .map(|(row, level)| (row, level, self.slice(row, level)))
    }

    fn newton_step(&self, weights: &[f64], basis: &[Vec<f64>], slopes: &[f64]) -> Option<Vec<f64>> {
        let (count, size) = (self.cuts.len(), self.cuts.len() + basis.len());
        let (mut step, mut hessian, mut along) =
            (vec![0.0; size], Matrix::zeros(size), vec![0.0; weights.len()]);
        for (row, level, Slice { limits: [low, high], ratios: [below, above], .. }) in
            self.observed()
        {
            let (weight, across) = (weights[row], -weights[row] * below * above);
            let own = [weight * below * (below - low), weight * above * (above + high)];
            along[row] = own[0] + own[1] + 2.0 * across;
            let ends = [
                (level.checked_sub(1), -below, own[0]),
                ((level < count).then_some(level), above, own[1]),
            ];
            for (cut, pull, own) in
                ends.into_iter().filter_map(|(cut, pull, own)| Some((cut?, pull, own)))
            {
                step[cut] += weight * pull;
                hessian[(cut, cut)] += own;
                basis.iter().enumerate().for_each(|(k, column)| {
                    hessian[(count + k, cut)] -= (own + across) * column[row]
                });
            }
            if level > 0 && level < count {
                hessian[(level, level - 1)] += across;
            }
            basis
                .iter()
                .enumerate()
                .for_each(|(k, column)| step[count + k] += weight * (below - above) * column[row]);
        }
        for (k, column) in basis.iter().enumerate() {
            let weighted: Vec<f64> =
                column.iter().zip(&along).map(|(value, along)| value * along).collect();
            (0..=k).for_each(|other| {
                hessian[(count + k, count + other)] = dot(&weighted, &basis[other])
            });
            hessian[(count + k, count + k)] += RIDGE;
            step[count + k] -= RIDGE * slopes[k];
        }
        Cholesky::of(&Matrix::from_fn(size, |i, j| hessian[(i.max(j), i.min(j))]))
            .ok()?
            .solve(&mut step);
        Some(step)
    }

    /// Each row's expected latent residual, given its level. NaN in the gaps.
    pub fn residuals(&self) -> Vec<f64> {
        let mut residuals = vec![f64::NAN; self.means.len()];
        self.observed().for_each(|(row, _, slice)| residuals[row] = slice.mean());
        residuals
    }

    /// A row's residual is a step function of the latent one. This gives its variance, and its
    /// coefficients on the orthonormal Hermite polynomials from the first on.
    pub fn series<const TERMS: usize>(&self, row: usize) -> (f64, [f64; TERMS]) {
        let (mut variance, mut coefficients, mut below) = (0.0, [0.0; TERMS], 0.0);
        for level in 0..=self.cuts.len() {
            let slice = self.slice(row, level);
            let (cut, mean) = (slice.limits[0], slice.mean());
            variance += slice.chance * mean * mean;
            let (mut earlier, mut polynomial) = (0.0, (mean - below) * normal::density(cut));
            for (degree, coefficient) in
                coefficients.iter_mut().enumerate().filter(|_| cut.abs() < FAR)
            {
                let root = (degree as f64 + 1.0).sqrt();
                *coefficient += polynomial / root;
                (earlier, polynomial) =
                    (polynomial, (cut * polynomial - (degree as f64).sqrt() * earlier) / root);
            }
            below = mean;
        }
        (variance, coefficients)
    }
}
