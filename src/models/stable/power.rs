//! Powers of many residuals, two at a time.
//!
//! They use only the basic operations and no fused multiply-add, so every platform gives the same
//! bits. The relative error is below 1e-8.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use wide::{f64x2, u64x2};

use crate::numeric::kernels::total;

/// A squared residual below this counts as zero.
const TINY: f64 = 1e-60;
const TWO_TO_52: f64 = 4_503_599_627_370_496.0;

#[inline(always)]
fn all(value: f64) -> f64x2 {
    f64x2::splat(value)
}

/// For positive, normal numbers.
#[inline(always)]
fn log2(x: f64x2) -> f64x2 {
    // Splits x into 2^exponent and a fraction between √½ and √2, where the series of artanh is short.
    let low = FRAC_1_SQRT_2.to_bits();
    let shifted = x.to_bits() + u64x2::splat(1.0_f64.to_bits() - low);
    let exponent = f64x2::from_bits((shifted >> 52_u32) | u64x2::splat(TWO_TO_52.to_bits()))
        - all(TWO_TO_52 + 1023.0);
    let fraction = f64x2::from_bits((shifted & u64x2::splat((1 << 52) - 1)) + u64x2::splat(low));
    let s = (fraction - all(1.0)) / (fraction + all(1.0));
    let (s2, term) = (s * s, 2.0 / LN_2);
    let s4 = s2 * s2;
    let tail = all(term / 5.0) + s2 * all(term / 7.0) + s4 * all(term / 9.0);
    exponent + s * (all(term) + s2 * all(term / 3.0) + s4 * tail)
}

/// For exponents between −1000 and 1000.
#[inline(always)]
fn exp2(y: f64x2) -> f64x2 {
    // Adding this rounds to a whole number, and leaves that number in the lowest bits.
    let rounded = y + all(1.5 * TWO_TO_52);
    let x = (y - (rounded - all(1.5 * TWO_TO_52))) * all(LN_2);
    let x2 = x * x;
    let front = (all(1.0) + x) + x2 * (all(0.5) + x * all(1.0 / 6.0));
    let back =
        (all(1.0 / 24.0) + x * all(1.0 / 120.0)) + x2 * (all(1.0 / 720.0) + x * all(1.0 / 5040.0));
    f64x2::from_bits((front + x2 * x2 * back).to_bits() + (rounded.to_bits() << 52_u32))
}

/// Returns Σ|r|ᵖ, and writes the weights max(|r|, floor)ᵖ⁻². The floor is `share` of the geometric
/// mean of the residuals that are not zero. Both slices have the same even length.
pub fn weigh(residuals: &[f64], power: f64, share: f64, weights: &mut [f64]) -> f64 {
    let (residuals, weights) = (residuals.as_chunks::<2>().0, weights.as_chunks_mut::<2>().0);
    let (mut logs, mut count) = (f64x2::ZERO, f64x2::ZERO);
    for (residual, weight) in residuals.iter().zip(weights.iter_mut()) {
        let square = f64x2::from_array(*residual) * f64x2::from_array(*residual);
        let (log, counts) = (log2(square.fast_max(all(TINY))), square.simd_gt(all(TINY)));
        logs += log & counts;
        count += all(1.0) & counts;
        *weight = log.to_array();
    }
    let floor = total(logs) / total(count).max(1.0) + 2.0 * libm::log2(share);
    let exponent = all(0.5 * power - 1.0);
    let (largest, mut sum) = (exp2(exponent * all(floor)), f64x2::ZERO);
    for (residual, weight) in residuals.iter().zip(weights) {
        let (residual, own) =
            (f64x2::from_array(*residual), exp2(exponent * f64x2::from_array(*weight)));
        sum += own * (residual * residual);
        *weight = own.fast_min(largest).to_array();
    }
    total(sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_match_libm_over_forty_orders_of_magnitude() {
        for power in [0.2, 0.79, 1.0, 1.68, 2.0] {
            for step in -2000..2000 {
                let (value, mut weights) = (libm::pow(10.0, f64::from(step) / 100.3), [0.0; 2]);
                let sum = weigh(&[-value, 0.0], power, 0.5, &mut weights);
                assert!((sum / libm::pow(value, power) - 1.0).abs() < 1e-8, "{value}^{power}");
                assert!((weights[0] / libm::pow(value, power - 2.0) - 1.0).abs() < 1e-8);
                assert!((weights[1] / libm::pow(0.5 * value, power - 2.0) - 1.0).abs() < 1e-8);
            }
        }
    }
}
