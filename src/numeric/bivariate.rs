//! The standard bivariate normal distribution.

use std::f64::consts::{FRAC_PI_2, TAU};

use wide::f64x2;

use super::elementary::exp;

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

    /// At two finite points (h, k): the excess P(X ≤ h, Y ≤ k) − Φ(h)Φ(k), and its first two
    /// derivatives in ρ. The first is the density, so the excess is the density's integral over
    /// the correlation, here with ρ = sin t.
    #[inline(never)]
    pub fn excess(&self, h: f64x2, k: f64x2) -> [f64x2; 3] {
        let (squares, product, mut excess) = (h * h + k * k, h * k, f64x2::ZERO);
        let splat = f64x2::splat;
        for &[sine, scale, weight] in &self.nodes {
            excess +=
                splat(weight) * exp(((product + product) * splat(sine) - squares) * splat(scale));
        }
        let (rho, rest) = (splat(self.rho), 1.0 - self.rho * self.rho);
        let form = (squares - (rho + rho) * product) / splat(rest);
        let density = exp(splat(-0.5) * form) / splat(TAU * rest.sqrt());
        [excess, density, density * (rho * (f64x2::ONE - form) + product) / splat(rest)]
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
                .excess(f64x2::from_array([0.0, 0.7]), f64x2::from_array([0.0, 0.9]))
                .map(f64x2::to_array)
        };
        for rho in [-0.99, -0.4, 0.0, 0.2, 0.8, 0.995] {
            assert!((at(rho)[0][0] - libm::asin(rho) / TAU).abs() < 1e-14);
            let slope = |order: usize| (at(rho + 1e-6)[order][1] - at(rho - 1e-6)[order][1]) / 2e-6;
            assert!((slope(0) - at(rho)[1][1]).abs() < 1e-6);
            assert!((slope(1) - at(rho)[2][1]).abs() < 1e-4);
        }
    }
}
