//! Numbers of either precision, each with its SIMD register. An iteration may start in single
//! precision, which has twice the lanes, as long as its result is checked in double.

use std::fmt::Debug;
use std::ops::{Add, Mul, Neg, Sub};

use wide::bytemuck::Pod;
use wide::{f32x4, f64x2};

/// Repeats a statement for each index below a constant of at most eight. The engine is compiled
/// with little unrolling, and an array that a loop indexes cannot stay in registers.
macro_rules! unrolled {
    ($index:ident < $count:expr, $body:expr) => {
        unrolled!($index, $count, $body, 0 1 2 3 4 5 6 7)
    };
    ($index:ident, $count:expr, $body:expr, $($each:literal)*) => {{
        $(if let $index @ ..8_usize = $each + 8 * usize::from($each >= $count) {
            $body;
        })*
    }};
}
pub(crate) use unrolled;

/// What a number and a register of them can both do. None of it cares for NaN.
pub trait Arithmetic:
    Pod
    + Send
    + Sync
    + Debug
    + Default
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
{
    fn magnitude(self) -> Self;
    fn larger(self, other: Self) -> Self;
    /// Limited to ±`bound`.
    fn within(self, bound: Self) -> Self;
}

pub trait Real: Arithmetic + PartialOrd + Into<f64> {
    type Lanes: Arithmetic;
    const LANES: usize;
    /// Steps shorter than this are rounding error, among numbers near one.
    const NOISE: f64;

    fn of(value: f64) -> Self;
    fn splat(self) -> Self::Lanes;
    /// The register that starts at `at`, as one copy. Read one by one, its entries would also be
    /// loaded one by one.
    fn load(values: &[Self], at: usize) -> Self::Lanes;
    fn store(values: &mut [Self], at: usize, lanes: Self::Lanes);
    fn first(lanes: Self::Lanes) -> Self;
    fn largest(lanes: Self::Lanes) -> Self;
    fn any_positive(lanes: Self::Lanes) -> bool;
}

macro_rules! real {
    ($number:ty, $lanes:ty, $count:literal, $noise:literal) => {
        impl Arithmetic for $number {
            #[inline(always)]
            fn magnitude(self) -> Self {
                self.abs()
            }

            #[inline(always)]
            fn larger(self, other: Self) -> Self {
                if other > self { other } else { self }
            }

            #[inline(always)]
            fn within(self, bound: Self) -> Self {
                (if self > bound { bound } else { self }).larger(-bound)
            }
        }

        impl Arithmetic for $lanes {
            #[inline(always)]
            fn magnitude(self) -> Self {
                self.abs()
            }

            #[inline(always)]
            fn larger(self, other: Self) -> Self {
                self.fast_max(other)
            }

            #[inline(always)]
            fn within(self, bound: Self) -> Self {
                self.fast_min(bound).fast_max(-bound)
            }
        }

        impl Real for $number {
            type Lanes = $lanes;
            const LANES: usize = $count;
            const NOISE: f64 = $noise;

            #[inline(always)]
            fn of(value: f64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn splat(self) -> $lanes {
                <$lanes>::splat(self)
            }

            #[inline(always)]
            fn load(values: &[Self], at: usize) -> $lanes {
                <$lanes>::from_array(values[at..at + $count].as_chunks().0[0])
            }

            #[inline(always)]
            fn store(values: &mut [Self], at: usize, lanes: $lanes) {
                values[at..at + $count].as_chunks_mut().0[0] = lanes.to_array();
            }

            #[inline(always)]
            fn first(lanes: $lanes) -> Self {
                lanes.to_array()[0]
            }

            #[inline(always)]
            fn any_positive(lanes: $lanes) -> bool {
                lanes.simd_gt(<$lanes>::ZERO).any()
            }

            #[inline(always)]
            fn largest(lanes: $lanes) -> Self {
                let lanes = lanes.to_array();
                lanes[0].larger(lanes[1]).larger(lanes[$count - 2].larger(lanes[$count - 1]))
            }
        }
    };
}

real!(f32, f32x4, 4, 1e-7);
real!(f64, f64x2, 2, 1e-15);

/// Copies as many entries as both hold, changing their precision.
#[inline(never)]
pub fn convert<T: Real, S: Real>(target: &mut [T], source: &[S]) {
    let length = target.len().min(source.len());
    let ((fours, rest), sources) =
        (target[..length].as_chunks_mut::<4>(), source[..length].as_chunks::<4>());
    for (four, source) in fours.iter_mut().zip(sources.0) {
        unrolled!(k < 4, four[k] = T::of(source[k].into()));
    }
    rest.iter_mut().zip(sources.1).for_each(|(entry, &value)| *entry = T::of(value.into()));
}
