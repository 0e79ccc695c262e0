//! The distribution of a node's noise: what its parents leave unexplained.

use std::f64::consts::FRAC_PI_2;

use super::law::{NEAR_ONE, moment};
use super::model::{NEARLY_GAUSSIAN, Stable};
use crate::network::Pair;
use crate::numeric::summary::median;

/// The order of the moment that gives the dispersion, as a share of α.
const MOMENT: f64 = 0.25;

/// The parameters of an α-stable distribution, but for α.
#[derive(Debug, Clone, Copy, Default)]
pub struct Noise {
    /// γ to the power 1/α.
    pub scale: f64,
    /// `None` near α = 2, where it has no effect.
    pub skew: Option<f64>,
    /// arctan(β tan(πα/2)), by the paper's equation 6.
    pub theta: f64,
    pub location: f64,
    pub median: f64,
}

/// |D|ᵖ for the difference D of each pair.
pub fn powers(values: &[f64], pairs: &[Pair], power: f64) -> Vec<f64> {
    pairs.iter().map(|&(a, b)| libm::pow((values[a] - values[b]).abs(), power)).collect()
}

/// Lemma 9 on the differences, whose dispersion is twice that of the values.
pub fn scale(values: &[f64], pairs: &[Pair], alpha: f64) -> f64 {
    let mean = crate::numeric::summary::mean(&powers(values, pairs, MOMENT * alpha));
    libm::pow(mean / moment(MOMENT * alpha, alpha), 1.0 / (MOMENT * alpha))
        * libm::exp2(-1.0 / alpha)
}

/// Each value as often as its weight.
pub fn copies(values: &[f64], weights: &[f64]) -> Vec<f64> {
    let mut copies = Vec::new();
    for (&value, &weight) in values.iter().zip(weights) {
        copies.resize(copies.len() + weight as usize, value);
    }
    copies
}

impl Noise {
    pub fn new(residuals: &[f64], weights: &[f64], pairs: &[Pair], alpha: f64) -> Self {
        let (mut values, scale) = (copies(residuals, weights), scale(residuals, pairs, alpha));
        let median = median(&mut values);
        if scale == 0.0 {
            return Self { location: median, median, ..Self::default() };
        }
        // The phase of the characteristic function at t is centre·t + skew·bend(t), where the
        // centre is Nolan's S0 location. Unlike equation 6, it needs no location to start from.
        let (is_one, tangent) = ((alpha - 1.0).abs() < NEAR_ONE, libm::tan(FRAC_PI_2 * alpha));
        let bend = |t: f64| match is_one {
            true => -t * libm::log(t) / FRAC_PI_2,
            false => tangent * (libm::pow(t, alpha) - t),
        };
        let (mut tt, mut tb, mut bb, mut ty, mut by) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for t in [0.1, 0.2, 0.4, 0.7, 1.0] {
            let (mut sine, mut cosine) = (0.0, 0.0);
            for value in &values {
                let (own_sine, own_cosine) = libm::sincos(t * (value - median) / scale);
                (sine, cosine) = (sine + own_sine, cosine + own_cosine);
            }
            let size = libm::pow(t, alpha);
            let precision =
                1.0 / (libm::exp(2.0 * size) - libm::exp(size * (2.0 - libm::exp2(alpha))));
            let (phase, bend) = (libm::atan2(sine, cosine), bend(t));
            tt += precision * t * t;
            tb += precision * t * bend;
            bb += precision * bend * bend;
            ty += precision * t * phase;
            by += precision * bend * phase;
        }
        let skew = (alpha < NEARLY_GAUSSIAN)
            .then(|| ((tt * by - tb * ty) / (tt * bb - tb * tb)).clamp(-1.0, 1.0));
        let lean = skew.unwrap_or(0.0);
        let offset = if is_one { libm::log(scale) / FRAC_PI_2 } else { tangent };
        let location = median + scale * ((ty - lean * tb) / tt - lean * offset);
        let above = values.iter().filter(|&&value| value > location).count() as f64;
        let theta = FRAC_PI_2 * alpha * (2.0 * above / values.len() as f64 - 1.0);
        Self { scale, skew, theta, location, median }
    }
}

impl Stable {
    /// The child's values less its parents' terms, in every row.
    pub(super) fn residuals(&self, child: usize, parents: &[(usize, f64)]) -> Vec<f64> {
        let mut residuals = self.columns[child].clone();
        for &(parent, coefficient) in parents {
            crate::numeric::kernels::add_scaled(
                &mut residuals,
                -coefficient,
                &self.columns[parent],
            );
        }
        residuals
    }
}
