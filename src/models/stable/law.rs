//! The α-stable distribution, as in the paper's Definition 1: Nolan's S1, with γ = scale^α.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::numeric::random::Random;

/// Nearer to 1 than this, α takes the formulas of α = 1.
pub const NEAR_ONE: f64 = 1e-6;

/// One draw with a scale of 1 and a location of 0 (Chambers, Mallows & Stuck 1976).
pub fn draw(alpha: f64, skew: f64, random: &mut Random) -> f64 {
    let (angle, wait) = (PI * (random.uniform() - 0.5), -libm::log(random.uniform()));
    if (alpha - 1.0).abs() < NEAR_ONE {
        let lean = FRAC_PI_2 + skew * angle;
        let shift = skew * libm::log(FRAC_PI_2 * wait * libm::cos(angle) / lean);
        return (lean * libm::tan(angle) - shift) / FRAC_PI_2;
    }
    let theta = libm::atan(skew * libm::tan(FRAC_PI_2 * alpha));
    let turned = alpha * angle + theta;
    libm::sin(turned) / libm::pow(libm::cos(theta) * libm::cos(angle), 1.0 / alpha)
        * libm::pow(libm::cos(angle - turned).max(1e-300) / wait, (1.0 - alpha) / alpha)
}

/// Gives such a draw another scale. At α = 1 that would also move its location (Property 2).
pub fn rescale(standard: f64, alpha: f64, skew: f64, scale: f64) -> f64 {
    let is_one = (alpha - 1.0).abs() < NEAR_ONE && scale > 0.0;
    scale * (standard + if is_one { skew * libm::log(scale) / FRAC_PI_2 } else { 0.0 })
}

/// C(p, α) of Lemma 9: E|Z|ᵖ for a symmetric Z of dispersion 1. This form has no pole at p = 1.
pub fn moment(power: f64, alpha: f64) -> f64 {
    libm::exp2(power) * libm::tgamma(0.5 + 0.5 * power) * libm::tgamma(1.0 - power / alpha)
        / (PI.sqrt() * libm::tgamma(1.0 - 0.5 * power))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_moment_equals_lemma_9_and_its_limit() {
        let (power, alpha) = (0.4, 1.3);
        let lemma = libm::tgamma(1.0 - power / alpha)
            / (libm::tgamma(1.0 - power) * libm::cos(power * FRAC_PI_2));
        assert!((moment(power, alpha) - lemma).abs() < 1e-12);
        assert!((moment(1.0, 1.5) - libm::tgamma(1.0 / 3.0) / FRAC_PI_2).abs() < 1e-12);
    }
}
