//! The standard normal distribution.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::kernels::unrolled;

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

/// The inverse of [`cdf`], to full precision: algorithm AS 241 (Wichura 1988).
pub fn quantile(probability: f64) -> f64 {
    let offset = probability - 0.5;
    if offset.abs() <= 0.425 {
        return offset * ratio(&CENTRE, 0.180625 - offset * offset);
    }
    let tail = if offset < 0.0 { probability } else { 1.0 - probability };
    if tail <= 0.0 {
        return f64::INFINITY.copysign(offset);
    }
    let depth = (-libm::log(tail)).sqrt();
    let (piece, origin) = if depth <= 5.0 { (&NEAR_TAIL, 1.6) } else { (&FAR_TAIL, 5.0) };
    ratio(piece, depth - origin).copysign(offset)
}

/// The coefficients of a numerator and a denominator, from the highest power down.
type Ratio = [[f64; 8]; 2];

#[inline(always)]
fn ratio([above, below]: &Ratio, x: f64) -> f64 {
    let (mut numerator, mut denominator) = (0.0, 0.0);
    unrolled!(k < 8, {
        numerator = numerator * x + above[k];
        denominator = denominator * x + below[k];
    });
    numerator / denominator
}

/// For probabilities from 0.075 to 0.925.
const CENTRE: Ratio = [
    [
        2509.0809287301227,
        33430.57558358813,
        67265.7709270087,
        45921.95393154987,
        13731.69376550946,
        1971.5909503065513,
        133.14166789178438,
        3.3871328727963665,
    ],
    [
        5226.495278852854,
        28729.085735721943,
        39307.89580009271,
        21213.794301586597,
        5394.196021424751,
        687.1870074920579,
        42.31333070160091,
        1.0,
    ],
];
/// For tails down to exp(−25).
const NEAR_TAIL: Ratio = [
    [
        0.0007745450142783414,
        0.022723844989269184,
        0.2417807251774506,
        1.2704582524523684,
        3.6478483247632045,
        5.769497221460691,
        4.630337846156546,
        1.4234371107496835,
    ],
    [
        1.0507500716444169e-9,
        0.0005475938084995345,
        0.015198666563616457,
        0.14810397642748008,
        0.6897673349851,
        1.6763848301838038,
        2.053191626637759,
        1.0,
    ],
];
/// For smaller ones.
const FAR_TAIL: Ratio = [
    [
        2.0103343992922881e-7,
        2.7115555687434876e-5,
        0.0012426609473880784,
        0.026532189526576124,
        0.29656057182850487,
        1.7848265399172913,
        5.463784911164114,
        6.657904643501103,
    ],
    [
        2.0442631033899397e-15,
        1.421511758316446e-7,
        1.8463183175100548e-5,
        0.0007868691311456133,
        0.014875361290850615,
        0.1369298809227358,
        0.599832206555888,
        1.0,
    ],
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantile_inverts_the_distribution_function() {
        assert!((quantile(0.975) - 1.959963984540054).abs() < 1e-14);
        for probability in [1e-200, 1e-12, 0.003, 0.3, 0.5, 0.8] {
            assert!((cdf(quantile(probability)) / probability - 1.0).abs() < 1e-11);
        }
        for x in (0..=3700).map(|step| -0.01 * f64::from(step)) {
            assert!((quantile(cdf(x)) - x).abs() < 2e-15 * x.abs().max(1.0), "{x}");
        }
    }

    #[test]
    fn quantile_is_odd_about_one_half_and_infinite_at_the_ends() {
        for probability in (0..=512).map(|step| f64::from(step) / 1024.0) {
            assert_eq!(quantile(probability), -quantile(1.0 - probability));
        }
        assert_eq!([0.0, 0.5, 1.0].map(quantile), [f64::NEG_INFINITY, 0.0, f64::INFINITY]);
    }
}
