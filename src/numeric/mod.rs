//! Linear algebra, special functions and random streams.
//!
//! Everything here gives the same bits on every platform: sums have a fixed order, nothing is
//! fused, and transcendental functions come from `libm` or are made of plain arithmetic.

pub mod bivariate;
mod chacha;
pub mod cholesky;
pub mod components;
pub mod eigen;
pub mod elementary;
pub mod gram;
pub mod hermite;
pub mod kernels;
mod matrix;
pub mod normal;
pub mod parallel;
pub mod random;
pub mod real;
pub mod sparse;
pub mod student;
pub mod summary;

pub use matrix::{Matrix, for_rows, pairs};
