//! The standard normal distribution.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

pub fn density(x: f64) -> f64 {
    libm::exp(-0.5 * x * x) / TAU.sqrt()
}

pub fn cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
}

/// P(|Z| > |z|).
pub fn two_sided(z: f64) -> f64 {
    libm::erfc(z.abs() * FRAC_1_SQRT_2)
}

/// The inverse of [`cdf`]: formula 26.2.23 of Abramowitz & Stegun, then two Halley steps,
/// each of which triples its three correct digits.
pub fn quantile(probability: f64) -> f64 {
    if probability > 0.5 {
        return -quantile(1.0 - probability);
    }
    if probability <= 0.0 {
        return f64::NEG_INFINITY;
    }
    let t = (-2.0 * libm::log(probability)).sqrt();
    let numerator = 2.515517 + t * (0.802853 + t * 0.010328);
    let mut x = numerator / (1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
    for _ in 0..2 {
        let step = (cdf(x) - probability) / density(x);
        x -= step / (1.0 + 0.5 * x * step);
    }
    x
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantile_inverts_the_distribution_function() {
        assert!((quantile(0.975) - 1.959963984540054).abs() < 1e-14);
        for probability in [1e-200, 1e-12, 0.003, 0.3, 0.5, 0.8] {
            assert!((cdf(quantile(probability)) / probability - 1.0).abs() < 1e-11);
        }
    }
}
