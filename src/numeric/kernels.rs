//! Vector kernels on two lanes of `f64`, the width of WebAssembly's SIMD. The native build
//! uses the same width, so that both add in the same order.
//!
//! The engine is compiled with little inlining to keep it small, so these insist on it.

use rayon::prelude::*;
use wide::f64x2;

use super::Matrix;
pub(crate) use super::real::unrolled;
use super::real::{Arithmetic, Real};

#[inline(always)]
pub fn load(values: &[f64], at: usize) -> f64x2 {
    f64::load(values, at)
}

#[inline(always)]
pub fn store(values: &mut [f64], at: usize, lanes: f64x2) {
    f64::store(values, at, lanes);
}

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
        front += load(x, 0) * load(y, 0);
        back += load(x, 2) * load(y, 2);
    }
    a_rest.iter().zip(b_rest).fold(total(front + back), |sum, (x, y)| sum + x * y)
}

pub fn sum(values: &[f64]) -> f64 {
    let (blocks, rest) = values.as_chunks::<4>();
    let (mut front, mut back) = (f64x2::ZERO, f64x2::ZERO);
    for block in blocks {
        front += load(block, 0);
        back += load(block, 2);
    }
    rest.iter().fold(total(front + back), |sum, value| sum + value)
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

/// A row of a matrix, by the position of its first entry, and its multiple.
pub type Term = (usize, f64);

/// Up to this length, a combination of rows is summed in registers.
const SHORT_ROW: usize = 64;
/// From this many products, it is shared among the threads, in pieces of this length.
const SHARED_WORK: usize = 150_000;
const PIECE: usize = 256;

/// output = Σ factor · values[start..], over the length of `output`.
pub fn combine(output: &mut [f64], terms: &[Term], values: &[f64]) {
    let length = output.len();
    if length > PIECE && terms.len() * length >= SHARED_WORK {
        let pieces = output.par_chunks_mut(PIECE).enumerate();
        return pieces.for_each(|(at, piece)| combine_long(piece, terms, &values[at * PIECE..]));
    }
    if terms.is_empty() || !(2..=SHORT_ROW).contains(&length) {
        return combine_long(output, terms, values);
    }
    // Equally wide strips, of which the last may overlap the one before it.
    let strips = length.div_ceil(16).max(1 + length % 2);
    let strip = match length.div_ceil(2 * strips) {
        1 => combine_strips::<1>,
        2 => combine_strips::<2>,
        3 => combine_strips::<3>,
        4 => combine_strips::<4>,
        5 => combine_strips::<5>,
        6 => combine_strips::<6>,
        7 => combine_strips::<7>,
        _ => combine_strips::<8>,
    };
    strip(output, terms, values);
}

fn combine_strips<const LANES: usize>(output: &mut [f64], terms: &[Term], values: &[f64]) {
    let (mut at, last) = (0, output.len() - 2 * LANES);
    loop {
        let (mut sums, values) = ([f64x2::ZERO; LANES], &values[at..]);
        for &(start, factor) in terms {
            let (row, factor) = (&values[start..start + 2 * LANES], f64x2::splat(factor));
            unrolled!(k < LANES, sums[k] += factor * load(row, 2 * k));
        }
        let strip = &mut output[at..at + 2 * LANES];
        unrolled!(k < LANES, store(strip, 2 * k, sums[k]));
        if at == last {
            return;
        }
        at = last.min(at + 2 * LANES);
    }
}

/// Four rows at a time, each read from end to end, which suits the caches.
pub fn combine_long<T: Real>(output: &mut [T], terms: &[Term], values: &[T]) {
    output.fill(T::default());
    for group in terms.chunks(4) {
        // A short group repeats its first row, with no weight.
        let (mut rows, mut factors) = ([&values[group[0].0..]; 4], [T::default(); 4]);
        unrolled!(
            k < 4,
            if let Some(&(start, factor)) = group.get(k) {
                (rows[k], factors[k]) = (&values[start..], T::of(factor));
            }
        );
        add_four(output, rows, factors);
    }
}

/// output += Σ factors[k] · rows[k], over the length of `output`.
#[inline(always)]
pub fn add_four<T: Real>(output: &mut [T], rows: [&[T]; 4], factors: [T; 4]) {
    const BLOCK: usize = 16;
    let (blocks, tail) = output.as_chunks_mut::<BLOCK>();
    let (mut parts, mut lanes): ([&[[T; BLOCK]]; 4], _) = ([&[]; 4], [T::Lanes::default(); 4]);
    unrolled!(k < 4, {
        parts[k] = &rows[k].as_chunks().0[..blocks.len()];
        lanes[k] = factors[k].splat();
    });
    for (at, block) in blocks.iter_mut().enumerate() {
        unrolled!(part < BLOCK / T::LANES, {
            let mut sum = T::load(block, part * T::LANES);
            unrolled!(k < 4, sum = sum + lanes[k] * T::load(&parts[k][at], part * T::LANES));
            T::store(block, part * T::LANES, sum);
        });
    }
    for (entry, at) in tail.iter_mut().zip(BLOCK * blocks.len()..) {
        unrolled!(k < 4, *entry = *entry + factors[k] * rows[k][at]);
    }
}

/// Lists the factors that are not zero, each with the start of its row.
#[inline(always)]
pub fn nonzero(terms: &mut Vec<Term>, most: usize, all: impl Iterator<Item = Term>) -> usize {
    if terms.len() < most {
        terms.resize(most, (0, 0.0));
    }
    // Without a branch, which would be mispredicted half of the time.
    let (mut count, terms) = (0, &mut terms[..]);
    for term in all {
        terms[count] = term;
        count += usize::from(term.1 != 0.0);
    }
    count
}

/// tr(AB) for symmetric matrices.
pub fn trace_of_product(a: &Matrix, b: &Matrix) -> f64 {
    dot(a.values(), b.values())
}

/// Moves `value` towards zero by `amount`, stopping there.
#[inline(always)]
pub fn soft_threshold(value: f64, amount: f64) -> f64 {
    value - value.within(amount)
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
    a.larger(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn combinations_equal_plain_sums_at_every_length() {
        let values: Vec<f64> = (0..1000).map(|at| libm::sin(f64::from(at))).collect();
        for (length, count) in (0..90).flat_map(|length| [0, 1, 6].map(|count| (length, count))) {
            let terms: Vec<Term> = (0..count).map(|k| (101 * k, values[k] - 0.5)).collect();
            let mut fast = vec![f64::NAN; length];
            combine(&mut fast, &terms, &values);
            let plain = |at: usize| terms.iter().fold(0.0, |sum, t| sum + t.1 * values[t.0 + at]);
            assert_eq!(fast, (0..length).map(plain).collect::<Vec<_>>());

            assert!((sum(&fast) - fast.iter().sum::<f64>()).abs() < 1e-12);
        }
    }
}
