//! One node's lasso regression: minimise ½βᵀWβ − sᵀβ + Σ λₖ|βₖ|, where W has a unit diagonal.

use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_rows, add_scaled, dot, larger, soft_threshold};

/// Rounds of coordinate descent and Newton steps before the active set is reconsidered.
const MOST_ROUNDS: usize = 60;

/// The workspace. The descent runs on a compact copy of the active coordinates.
#[derive(Debug, Default)]
pub struct Column {
    /// Wβ.
    pub fitted: Vec<f64>,
    active: Vec<usize>,
    gram: Matrix,
    beta: Vec<f64>,
    /// s − Wβ.
    gradient: Vec<f64>,
    penalty: Vec<f64>,
    cholesky: Cholesky,
}

impl Column {
    /// Improves `beta` until no coordinate moves by more than `tolerance`. The coordinate
    /// `node` stays zero.
    pub fn regress(
        &mut self,
        gram: &Matrix,
        node: usize,
        target: &[f64],
        penalty: &[f64],
        beta: &mut [f64],
        tolerance: f64,
    ) {
        let size = beta.len();
        let (target, penalty) = (&target[..size], &penalty[..size]);
        self.active.resize(size, 0);
        let mut count = 0;
        // Without a branch, which would be mispredicted half of the time.
        for (k, value) in beta.iter().enumerate() {
            self.active[count] = k;
            count += usize::from(*value != 0.0);
        }
        self.active.truncate(count);
        for _ in 0..size + MOST_ROUNDS {
            self.gather(gram, target, penalty, beta);
            self.descend(tolerance);
            self.active.iter().zip(&self.beta).for_each(|(&k, &value)| beta[k] = value);
            self.fitted.clear();
            self.fitted.resize(size, 0.0);
            add_rows(
                &mut self.fitted,
                &self.beta,
                #[inline(always)]
                |k| gram.row(self.active[k]),
            );

            let (fitted, known) = (&self.fitted[..size], self.active.len());
            let excess = |k: usize| (target[k] - fitted[k]).abs() - penalty[k];
            for (k, value) in beta.iter().enumerate() {
                let wanted = (*value == 0.0) & ((target[k] - fitted[k]).abs() > penalty[k]);
                if wanted && k != node && !self.active[..known].contains(&k) {
                    self.active.push(k);
                }
            }
            if self.active.len() == known {
                return;
            }
            // From a poor start nearly everything violates, yet few will stay: admit the worst.
            let room = known + 16;
            if self.active.len() > known + room {
                self.active[known..].sort_by(|&a, &b| excess(b).total_cmp(&excess(a)));
                self.active.truncate(known + room);
            }
        }
    }

    fn gather(&mut self, gram: &Matrix, target: &[f64], penalty: &[f64], beta: &[f64]) {
        self.gram.reshape(self.active.len());
        self.beta.clear();
        self.beta.extend(self.active.iter().map(|&k| beta[k]));
        self.penalty.clear();
        self.penalty.extend(self.active.iter().map(|&k| penalty[k]));
        self.gradient.clear();
        for (a, &k) in self.active.iter().enumerate() {
            let (source, row) = (gram.row(k), self.gram.row_mut(a));
            row.iter_mut().zip(&self.active).for_each(|(entry, &l)| *entry = source[l]);
            self.gradient.push(target[k] - dot(row, &self.beta));
        }
    }

    /// Coordinate descent crawls when W is ill-conditioned, so once it has cost as much as a
    /// factorisation, a Newton step takes over.
    fn descend(&mut self, tolerance: f64) {
        let size = self.active.len();
        for _ in 0..MOST_ROUNDS {
            for _ in 0..8 + size / 4 {
                let mut largest = 0.0;
                for k in 0..size {
                    let value = soft_threshold(self.beta[k] + self.gradient[k], self.penalty[k]);
                    let step = value - self.beta[k];
                    if step != 0.0 {
                        self.beta[k] = value;
                        add_scaled(&mut self.gradient, -step, self.gram.row(k));
                        largest = larger(largest, step.abs());
                    }
                }
                if largest <= tolerance {
                    return;
                }
            }
            if self.newton_step() {
                return;
            }
        }
    }

    /// Minimises over the non-zero coordinates with their signs fixed, stopping where one
    /// reaches zero. Returns whether that solved the whole active problem.
    fn newton_step(&mut self) -> bool {
        let free: Vec<usize> = (0..self.beta.len()).filter(|&k| self.beta[k] != 0.0).collect();
        if self.cholesky.factor(&self.gram.select(&free)).is_err() {
            return false;
        }
        let slope = |&k: &usize| self.gradient[k] - self.penalty[k].copysign(self.beta[k]);
        let mut direction: Vec<f64> = free.iter().map(slope).collect();
        self.cholesky.solve(&mut direction);
        let (mut length, mut blocking) = (1.0, None);
        for (&k, step) in free.iter().zip(&direction) {
            let reach = -self.beta[k] / step;
            if self.penalty[k] > 0.0 && reach > 0.0 && reach < length {
                (length, blocking) = (reach, Some(k));
            }
        }
        for (&k, step) in free.iter().zip(&direction) {
            let step = if blocking == Some(k) { -self.beta[k] } else { length * step };
            self.beta[k] += step;
            add_scaled(&mut self.gradient, -step, self.gram.row(k));
        }
        let settled = |k: usize| self.beta[k] != 0.0 || self.gradient[k].abs() <= self.penalty[k];
        blocking.is_none() && (0..self.beta.len()).all(settled)
    }
}
