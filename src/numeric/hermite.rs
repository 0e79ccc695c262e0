//! The bivariate normal distribution by Pearson's tetrachoric series, which is quick for a moderate
//! correlation because each coordinate's terms serve every pair and every correlation.

use wide::f64x2;

use super::kernels::{load, total};
use super::normal;

const TERMS: usize = 64;

/// φ(x)Heₖ(x)/√k!, from k = 0. None exceeds 0.44.
#[derive(Debug)]
pub struct Terms([f64; TERMS]);

impl Terms {
    pub fn at(x: f64) -> Self {
        let (mut terms, mut before, mut root) = ([normal::density(x); TERMS], 0.0, 0.0);
        for k in 1..TERMS {
            let next = (k as f64).sqrt();
            terms[k] = (x * terms[k - 1] - root * before) / next;
            (before, root) = (terms[k - 1], next);
        }
        Self(terms)
    }
}

/// The series at one correlation.
#[derive(Debug, Default)]
pub struct Series {
    /// The factors of two terms at a time: in the excess, and in its two derivatives.
    factors: Vec<[f64x2; 3]>,
}

impl Series {
    /// False if the correlation is too strong for the series to reach rounding error.
    pub fn set(&mut self, rho: f64) -> bool {
        self.factors.clear();
        let (mut before, mut power) = (0.0, 1.0);
        for k in (0..TERMS / 2).map(|two| 2.0 * two as f64) {
            let (next, last) = (power * rho, power * rho * rho);
            self.factors.push(
                [
                    [next / (k + 1.0), last / (k + 2.0)],
                    [power, next],
                    [k * before, (k + 1.0) * power],
                ]
                .map(f64x2::from_array),
            );
            (before, power) = (next, last);
            if before.abs() < 1e-15 {
                return true;
            }
        }
        false
    }

    /// As [`Bivariate::excess`](super::bivariate::Bivariate::excess), at one point.
    #[inline(always)]
    pub fn excess(&self, h: &Terms, k: &Terms) -> [f64; 3] {
        let [mut excess, mut density, mut slope] = [f64x2::ZERO; 3];
        for ((factors, h), k) in
            self.factors.iter().zip(h.0.as_chunks::<2>().0).zip(k.0.as_chunks::<2>().0)
        {
            let product = load(h, 0) * load(k, 0);
            excess += factors[0] * product;
            density += factors[1] * product;
            slope += factors[2] * product;
        }
        [total(excess), total(density), total(slope)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::bivariate::Bivariate;

    #[test]
    fn the_series_equals_the_quadrature() {
        let (mut series, mut bivariate) = (Series::default(), Bivariate::default());
        for rho in [-0.57, -0.2, 0.0, 1e-9, 0.05, 0.4] {
            assert!(series.set(rho));
            bivariate.set(rho);
            for (h, k) in [(0.0, 0.0), (-2.5, 0.3), (1.1, 1.4), (3.5, -3.0)] {
                let expected = bivariate.excess(f64x2::splat(h), f64x2::splat(k));
                let found = series.excess(&Terms::at(h), &Terms::at(k));
                assert!((0..3).all(|at| (found[at] - expected[at].to_array()[0]).abs() < 1e-11));
            }
        }
        assert!(!series.set(0.6));
    }
}
