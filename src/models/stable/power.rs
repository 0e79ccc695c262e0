//! Powers of many residuals, a register at a time.
//!
//! They use only the basic operations and no fused multiply-add, so every platform gives the same
//! bits. The relative error is below 1e-8, or 3e-6 in single precision.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use wide::bytemuck::cast;
use wide::{f32x4, f64x2, i32x4};

use crate::numeric::kernels::total;

/// A squared residual below this counts as zero.
const TINY: f64 = 1e-60;
const TWO_TO_52: f64 = 4_503_599_627_370_496.0;

/// A register that is loaded from memory. Chromium builds a visible constant anew at each use.
macro_rules! held {
    ($value:expr) => {
        std::hint::black_box(f64x2::splat($value))
    };
}

/// For positive, normal numbers.
#[inline(always)]
fn log2() -> impl Fn(f64x2) -> f64x2 {
    // Splits x into 2^exponent and a fraction between √½ and √2, where the series of artanh is short.
    let (low, term) = (FRAC_1_SQRT_2.to_bits(), 2.0 / LN_2);
    let [shift, mask] =
        [held!(f64::from_bits(1.0_f64.to_bits() - low)), held!(f64::from_bits((1 << 52) - 1))];
    let [low, one, large, bias] =
        [held!(FRAC_1_SQRT_2), held!(1.0), held!(TWO_TO_52), held!(TWO_TO_52 + 1023.0)];
    let [l1, l3, l5, l7, l9] =
        [held!(term), held!(term / 3.0), held!(term / 5.0), held!(term / 7.0), held!(term / 9.0)];
    #[inline(always)]
    move |x| {
        let shifted = x.to_bits() + shift.to_bits();
        let exponent = f64x2::from_bits((shifted >> 52_u32) | large.to_bits()) - bias;
        let fraction = f64x2::from_bits((shifted & mask.to_bits()) + low.to_bits());
        let s = (fraction - one) / (fraction + one);
        let s2 = s * s;
        let s4 = s2 * s2;
        exponent + s * (l1 + s2 * l3 + s4 * (l5 + s2 * l7 + s4 * l9))
    }
}

/// For exponents between −1000 and 1000.
#[inline(always)]
fn exp2() -> impl Fn(f64x2) -> f64x2 {
    // Adding the first rounds to a whole number, and leaves that number in the lowest bits.
    let [rounder, log, one, e2, e3] =
        [held!(1.5 * TWO_TO_52), held!(LN_2), held!(1.0), held!(0.5), held!(1.0 / 6.0)];
    let [e4, e5, e6, e7] =
        [held!(1.0 / 24.0), held!(1.0 / 120.0), held!(1.0 / 720.0), held!(1.0 / 5040.0)];
    #[inline(always)]
    move |y| {
        let rounded = y + rounder;
        let x = (y - (rounded - rounder)) * log;
        let x2 = x * x;
        let (front, back) = ((one + x) + x2 * (e2 + x * e3), (e4 + x * e5) + x2 * (e6 + x * e7));
        f64x2::from_bits((front + x2 * x2 * back).to_bits() + (rounded.to_bits() << 52_u32))
    }
}

/// Returns Σ|r|ᵖ, and writes the weights max(|r|, floor)ᵖ⁻². The floor is `share` of the geometric
/// mean of the residuals that are not zero. Both slices have the same even length.
pub fn weigh(residuals: &[f64], power: f64, share: f64, weights: &mut [f64]) -> f64 {
    let (residuals, weights) = (residuals.as_chunks::<2>().0, weights.as_chunks_mut::<2>().0);
    let (mut logs, mut count) = (f64x2::ZERO, f64x2::ZERO);
    let (log2, tiny, one) = (log2(), held!(TINY), held!(1.0));
    for (residual, weight) in residuals.iter().zip(weights.iter_mut()) {
        let square = f64x2::from_array(*residual) * f64x2::from_array(*residual);
        let (log, counts) = (log2(square.fast_max(tiny)), square.simd_gt(tiny));
        logs += log & counts;
        count += one & counts;
        *weight = log.to_array();
    }
    let floor = total(logs) / total(count).max(1.0) + 2.0 * libm::log2(share);
    let (exp2, exponent) = (exp2(), f64x2::splat(0.5 * power - 1.0));
    let (largest, mut sum) = (exp2(exponent * floor), f64x2::ZERO);
    for (residual, weight) in residuals.iter().zip(weights) {
        let (residual, own) =
            (f64x2::from_array(*residual), exp2(exponent * f64x2::from_array(*weight)));
        sum += own * (residual * residual);
        *weight = own.fast_min(largest).to_array();
    }
    total(sum)
}

/// [`weigh`] in either precision.
pub trait Weigh: Sized {
    fn weigh(residuals: &[Self], power: f64, share: f64, weights: &mut [Self]) -> f64;
}

impl Weigh for f64 {
    fn weigh(residuals: &[f64], power: f64, share: f64, weights: &mut [f64]) -> f64 {
        weigh(residuals, power, share, weights)
    }
}

/// The numbers that single precision needs.
static SINGLE: [f32x4; 13] = {
    const LOG: f32 = std::f32::consts::LN_2;
    let values = [
        1e-30,
        1.0,
        1.5 * 8_388_608.0,
        2.0 / LOG,
        2.0 / LOG / 3.0,
        2.0 / LOG / 5.0,
        2.0 / LOG / 7.0,
        LOG,
        0.5,
        1.0 / 6.0,
        1.0 / 24.0,
        1.0 / 120.0,
        1.0 / 720.0,
    ];
    let (mut all, mut at) = ([f32x4::ZERO; 13], 0);
    while at < all.len() {
        all[at] = f32x4::splat(values[at]);
        at += 1;
    }
    all
};

impl Weigh for f32 {
    /// The length is a multiple of four. Short runs are summed in single precision, and those in double.
    fn weigh(residuals: &[f32], power: f64, share: f64, weights: &mut [f32]) -> f64 {
        const RUN: usize = 128;
        let [tiny, one, rounder, l1, l3, l5, l7, log, e2, e3, e4, e5, e6] =
            *std::hint::black_box(&SINGLE);
        let whole = |lanes: f32x4| lanes.to_array().into_iter().map(f64::from).sum::<f64>();
        let low = i32x4::splat(std::f32::consts::FRAC_1_SQRT_2.to_bits().cast_signed());
        let (mut logs, mut count) = (f32x4::ZERO, f32x4::ZERO);
        for (residual, weight) in
            residuals.as_chunks::<4>().0.iter().zip(weights.as_chunks_mut::<4>().0)
        {
            let square = f32x4::from_array(*residual) * f32x4::from_array(*residual);
            let (bits, counts) = (cast::<_, i32x4>(square.fast_max(tiny)), square.simd_gt(tiny));
            let exponent: i32x4 = (bits - low) >> 23;
            let fraction: f32x4 = cast::<i32x4, _>(bits - (exponent << 23));
            let s = (fraction - one) / (fraction + one);
            let s2 = s * s;
            let own = exponent.round_float() + s * ((l1 + s2 * l3) + s2 * s2 * (l5 + s2 * l7));
            logs += own & counts;
            count += one & counts;
            *weight = own.to_array();
        }
        let floor = whole(logs) / whole(count).max(1.0) + 2.0 * libm::log2(share);
        let (exponent, mut sum) = (0.5 * power - 1.0, 0.0);
        let (largest, exponent) =
            (f32x4::splat(libm::exp2(exponent * floor) as f32), f32x4::splat(exponent as f32));
        for (residuals, weights) in residuals.chunks(RUN).zip(weights.chunks_mut(RUN)) {
            let mut part = f32x4::ZERO;
            for (residual, weight) in
                residuals.as_chunks::<4>().0.iter().zip(weights.as_chunks_mut::<4>().0)
            {
                let (residual, y) =
                    (f32x4::from_array(*residual), exponent * f32x4::from_array(*weight));
                let rounded = y + rounder;
                let x = (y - (rounded - rounder)) * log;
                let x2 = x * x;
                let near_one = (one + x) + x2 * ((e2 + x * e3) + x2 * ((e4 + x * e5) + x2 * e6));
                let own: f32x4 = cast::<i32x4, _>(
                    cast::<_, i32x4>(near_one) + (cast::<_, i32x4>(rounded) << 23),
                );
                part += own * (residual * residual);
                *weight = own.fast_min(largest).to_array();
            }
            sum += whole(part);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn single_precision_matches_libm_over_ten_orders_of_magnitude() {
        for (power, step) in [0.5, 1.0, 1.68]
            .into_iter()
            .flat_map(|power| (-500..500).map(move |step| (power, step)))
        {
            let (value, mut weights) = (libm::pow(10.0, f64::from(step) / 100.3), [0.0; 4]);
            let sum = f32::weigh(&[0.0, -value as f32, 0.0, 0.0], power, 0.5, &mut weights);
            assert!((sum / libm::pow(value, power) - 1.0).abs() < 3e-6, "{value}^{power}");
            assert!(
                (f64::from(weights[0]) / libm::pow(0.5 * value, power - 2.0) - 1.0).abs() < 3e-6
            );
        }
    }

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
