//! The standard bivariate normal distribution.

use std::f64::consts::{FRAC_PI_2, TAU};

/// The positive half of the eight-point Gauss–Legendre rule: nodes and weights.
const RULE: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];

/// The distribution at one correlation, prepared for many points.
#[derive(Debug, Default)]
pub struct Bivariate {
    rho: f64,
    /// sin t, 1/(2cos² t) and the weight at each node.
    nodes: Vec<[f64; 3]>,
}

impl Bivariate {
    /// Requires |ρ| < 1. The integrand steepens towards t = π/2, so each panel covers at most
    /// half of the distance that is left.
    pub fn set(&mut self, rho: f64) {
        self.rho = rho;
        self.nodes.clear();
        let end = libm::asin(rho.abs());
        let mut from = 0.0;
        while from < end {
            let to = end.min(0.5 * (from + FRAC_PI_2));
            let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
            for (node, weight) in RULE {
                for angle in [middle - half * node, middle + half * node] {
                    let sine = libm::sin(angle).copysign(rho);
                    let weight = (weight * half / TAU).copysign(rho);
                    self.nodes.push([sine, 0.5 / (1.0 - sine * sine), weight]);
                }
            }
            from = to;
        }
    }

    /// P(X ≤ h, Y ≤ k) − Φ(h)Φ(k) for finite h and k: the integral of the density over the
    /// correlation, with ρ = sin t.
    pub fn excess(&self, h: f64, k: f64) -> f64 {
        let (squares, product) = (h * h + k * k, 2.0 * h * k);
        let term = |&[sine, scale, weight]: &[f64; 3]| {
            weight * libm::exp((product * sine - squares) * scale)
        };
        self.nodes.iter().map(term).sum()
    }

    /// The density, which is also the derivative of [`Self::excess`] in ρ, and its own
    /// derivative in ρ.
    pub fn density(&self, h: f64, k: f64) -> (f64, f64) {
        let rest = 1.0 - self.rho * self.rho;
        let form = (h * h - 2.0 * self.rho * h * k + k * k) / rest;
        let density = libm::exp(-0.5 * form) / (TAU * rest.sqrt());
        (density, density * (self.rho * (1.0 - form) + h * k) / rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn density_and_slope_are_the_derivatives_of_the_excess() {
        let at = |rho: f64| {
            let mut bivariate = Bivariate::default();
            bivariate.set(rho);
            bivariate
        };
        for rho in [-0.99, -0.4, 0.0, 0.2, 0.8, 0.995] {
            assert!((at(rho).excess(0.0, 0.0) - libm::asin(rho) / TAU).abs() < 1e-14);
            let (above, below) = (at(rho + 1e-6), at(rho - 1e-6));
            let (density, slope) = at(rho).density(0.7, 0.9);
            assert!(
                ((above.excess(0.7, 0.9) - below.excess(0.7, 0.9)) / 2e-6 - density).abs() < 1e-6
            );
            let change = above.density(0.7, 0.9).0 - below.density(0.7, 0.9).0;
            assert!((change / 2e-6 - slope).abs() < 1e-4);
        }
    }
}
