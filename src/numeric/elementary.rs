//! The exponential and the logarithm on two lanes. Those of `wide` may differ between platforms.

use std::f64::consts::{FRAC_1_SQRT_2, LOG2_E};
use std::hint::black_box;

use wide::bytemuck::cast;
use wide::{f64x2, u64x2};

use super::kernels::unrolled;

struct Constants {
    least: f64x2,
    log2_e: f64x2,
    /// Adding this rounds to a whole number, and leaves that number in the lowest bits.
    rounder: f64x2,
    /// log 2 in two parts. The first is short, so that its whole multiples are exact.
    log_2: [f64x2; 2],
    /// 1/k!, from k = 0.
    series: [f64x2; 14],
    /// 2/(2k + 1), from k = 0.
    odd_series: [f64x2; 11],
}

static CONSTANTS: Constants = Constants {
    least: f64x2::splat(-700.0),
    log2_e: f64x2::splat(LOG2_E),
    rounder: f64x2::splat(1.5 * (1_u64 << 52) as f64),
    log_2: [f64x2::splat(0.693_359_375), f64x2::splat(-2.121_944_400_546_905_8e-4)],
    series: {
        let (mut terms, mut factorial, mut k) = ([f64x2::ONE; 14], 1.0, 2);
        while k < terms.len() {
            factorial *= k as f64;
            terms[k] = f64x2::splat(1.0 / factorial);
            k += 1;
        }
        terms
    },
    odd_series: {
        let (mut terms, mut k) = ([f64x2::ONE; 11], 0);
        while k < terms.len() {
            terms[k] = f64x2::splat(2.0 / (2 * k + 1) as f64);
            k += 1;
        }
        terms
    },
};

/// eˣ for x ≤ 700, to a relative 4e-16. Below −700 it gives e⁻⁷⁰⁰.
#[inline(always)]
pub fn exp(x: f64x2) -> f64x2 {
    // Hidden, they are read from memory. Chromium builds a visible constant anew at each use.
    let Constants { least, log2_e, rounder, log_2, series, .. } = black_box(&CONSTANTS);
    let x = x.fast_max(*least);
    // x = n log 2 + r, with |r| ≤ ½ log 2.
    let shifted = x * *log2_e + *rounder;
    let n = shifted - *rounder;
    let r = (x - n * log_2[0]) - n * log_2[1];
    // The even and the odd terms do not wait for each other.
    let (square, mut even, mut odd) = (r * r, series[12], series[13]);
    unrolled!(k < 5, {
        even = even * square + series[10 - 2 * k.min(4)];
        odd = odd * square + series[11 - 2 * k.min(4)];
    });
    let near_one = series[0] + (r + square * (even + r * odd));
    cast(cast::<_, u64x2>(near_one) + (cast::<_, u64x2>(shifted) << 52))
}

/// log x for a finite x of at least `f64::MIN_POSITIVE`, to a relative 6e-16.
#[inline(always)]
pub fn log(x: f64x2) -> f64x2 {
    let Constants { rounder, log_2, series: [one, ..], odd_series: terms, .. } =
        black_box(&CONSTANTS);
    // x = 2ⁿm, with √½ ≤ m < √2.
    let bits = cast::<_, u64x2>;
    let exponent = (bits(x) + u64x2::splat(1_f64.to_bits() - FRAC_1_SQRT_2.to_bits())) >> 52;
    let n = cast::<_, f64x2>(bits(*rounder) + exponent) - (*rounder + f64x2::splat(1023.0));
    let m: f64x2 = cast(bits(x) + bits(*one) - (exponent << 52));
    // log m = 2 atanh s.
    let s = (m - *one) / (m + *one);
    let (square, fourth) = (s * s, (s * s) * (s * s));
    let (mut even, mut odd) = (terms[10], terms[9]);
    unrolled!(k < 4, {
        even = even * fourth + terms[8 - 2 * k.min(3)];
        odd = odd * fourth + terms[7 - 2 * k.min(3)];
    });
    let near_zero = s * terms[0] + s * square * (odd + square * even);
    n * log_2[0] + (near_zero + n * log_2[1])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn log_agrees_with_the_library_over_its_whole_range() {
        for x in (1..=100_000).map(|step| libm::exp(0.007 * f64::from(step))) {
            for lanes in
                [[x, 1.0 / x], [1.0 + 1.0 / x.sqrt().sqrt(), f64::MAX], [f64::MIN_POSITIVE, 1.0]]
            {
                for (found, x) in log(f64x2::from_array(lanes)).to_array().into_iter().zip(lanes) {
                    assert!((found - libm::log(x)).abs() <= 6e-16 * libm::log(x).abs(), "{x}");
                }
            }
        }
    }

    #[test]
    fn exp_agrees_with_the_library_over_its_whole_range() {
        let both = |lanes: [f64; 2]| exp(f64x2::from_array(lanes)).to_array();
        for x in (0..=100_000).map(|step| 0.007 * f64::from(step)) {
            for (found, x) in both([x, -x]).into_iter().zip([x, -x]) {
                assert!((found / libm::exp(x) - 1.0).abs() < 4e-16, "{x}");
            }
        }
        assert!(both([-1e9, f64::NEG_INFINITY]).iter().all(|x| (0.0..1e-300).contains(x)));
    }
}
