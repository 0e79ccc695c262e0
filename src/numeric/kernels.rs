//! Vector kernels on two lanes of `f64`, the width of WebAssembly's SIMD. The native build
//! uses the same width, so that both add in the same order.
//!
//! The engine is compiled with little inlining to keep it small, so these insist on it.

use wide::f64x2;

use super::Matrix;

#[inline(always)]
pub fn total(lanes: f64x2) -> f64 {
    let [low, high] = lanes.to_array();
    low + high
}

/// Σ aᵢbᵢ over the length of `a`.
#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) =
        (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
    let (mut front, mut back) = (f64x2::ZERO, f64x2::ZERO);
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        front += f64x2::from_array([x[0], x[1]]) * f64x2::from_array([y[0], y[1]]);
        back += f64x2::from_array([x[2], x[3]]) * f64x2::from_array([y[2], y[3]]);
    }
    a_rest.iter().zip(b_rest).fold(total(front + back), |sum, (x, y)| sum + x * y)
}

/// target += factor · source, over the length of `target`.
#[inline(always)]
pub fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    let source = &source[..target.len()];
    // No sum crosses lanes, so the compiler is free to vectorise this.
    for (x, y) in target.iter_mut().zip(source) {
        *x += factor * y;
    }
}

/// target += Σ factors[k] · row(k). Four rows at a time share each load and store of `target`.
#[inline(always)]
pub fn add_rows<'a>(target: &mut [f64], factors: &[f64], row: impl Fn(usize) -> &'a [f64]) {
    let length = target.len();
    let (blocks, rest) = factors.as_chunks::<4>();
    for (block, factor) in blocks.iter().enumerate() {
        let (a, b) = (&row(4 * block)[..length], &row(4 * block + 1)[..length]);
        let (c, d) = (&row(4 * block + 2)[..length], &row(4 * block + 3)[..length]);
        for i in 0..length {
            target[i] +=
                (factor[0] * a[i] + factor[1] * b[i]) + (factor[2] * c[i] + factor[3] * d[i]);
        }
    }
    for (k, &factor) in rest.iter().enumerate() {
        add_scaled(target, factor, row(4 * blocks.len() + k));
    }
}

/// tr(AB) for symmetric matrices.
pub fn trace_of_product(a: &Matrix, b: &Matrix) -> f64 {
    dot(a.values(), b.values())
}

/// Moves `value` towards zero by `amount`, stopping there.
#[inline(always)]
pub fn soft_threshold(value: f64, amount: f64) -> f64 {
    value - limit(value, -amount, amount)
}

/// `f64::clamp` without its assertion and its care for NaN, which are slow in inner loops.
#[inline(always)]
pub fn limit(value: f64, low: f64, high: f64) -> f64 {
    let capped = if value > high { high } else { value };
    if capped < low { low } else { capped }
}

/// `f64::max` without its care for NaN, which WebAssembly gives through a library call.
#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
