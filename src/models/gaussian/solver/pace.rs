//! How an iteration is coming along, and what to ask of it next.

use crate::numeric::kernels::{larger, limit};
use crate::numeric::real::Real;

/// An iteration is given up if this many sweeps do not cut the change to a quarter.
const PATIENCE: usize = 16;

pub struct Pace {
    /// The largest step of the last sweep.
    pub change: f64,
    pub converging: bool,
    earlier: f64,
    sweeps: usize,
}

impl Pace {
    pub fn new() -> Self {
        Self { change: 1.0, converging: true, earlier: f64::INFINITY, sweeps: 0 }
    }

    /// Whether another sweep in this precision may bring the change nearer to `goal`.
    pub fn wants<T: Real>(&self, goal: f64) -> bool {
        self.converging && self.change > larger(goal, 10.0 * T::NOISE)
    }

    /// `None` is a sweep that failed.
    pub fn record(&mut self, change: Option<f64>) {
        self.change = change.unwrap_or(f64::INFINITY);
        if self.sweeps.is_multiple_of(PATIENCE) || !self.change.is_finite() {
            self.converging = self.change < 0.25 * self.earlier;
            self.earlier = self.change;
        }
        self.sweeps += 1;
    }
}

/// A regression need only be solved somewhat better than the last sweep left W.
pub fn inner_tolerance(change: f64) -> f64 {
    0.015 * change.min(0.05)
}

/// The residual shrinks in proportion to the change, which tells when to look again.
pub fn next_test(change: f64, residual: f64, tolerance: f64) -> f64 {
    larger(change * limit(tolerance / residual, 0.01, 0.8), 10.0 * f64::NOISE)
}
