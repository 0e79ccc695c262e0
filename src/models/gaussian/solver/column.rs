//! One node's lasso regression: minimise ½βᵀWβ − sᵀβ + Σ λₖ|βₖ|, where W has a unit diagonal.

use wide::f64x2;

use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{
    Term, add_scaled, combine, larger, largest, load, nonzero, soft_threshold, store, unrolled,
};

/// Rounds of coordinate descent and Newton steps before the active set is reconsidered.
const MOST_ROUNDS: usize = 60;
/// When many predictors share one cause, as stocks share the market, whole steps overshoot
/// together. So from this many, a step goes only part of the way.
const FEWEST_DAMPED: usize = 20;
const DAMPING: f64 = 0.6;

/// The workspace. The descent runs on a compact copy of the active coordinates.
#[derive(Debug, Default)]
pub struct Column {
    /// Wβ.
    pub fitted: Vec<f64>,
    active: Vec<usize>,
    terms: Vec<Term>,
    /// How far each inactive coordinate is past its penalty.
    excess: Vec<f64>,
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
        let (mut count, active) = (0, &mut self.active[..]);
        // Without a branch, which would be mispredicted half of the time.
        for (k, value) in beta.iter().enumerate() {
            active[count] = k;
            count += usize::from(*value != 0.0);
        }
        self.active.truncate(count);
        for _ in 0..size + MOST_ROUNDS {
            self.gather(gram, target, penalty, beta);
            self.descend(tolerance);
            self.active.iter().zip(&self.beta).for_each(|(&k, &value)| beta[k] = value);
            let rows = self.active.iter().zip(&self.beta).map(|(k, value)| (k * size, *value));
            let count = nonzero(&mut self.terms, size, rows);
            self.fitted.resize(size, 0.0);
            combine(&mut self.fitted, &self.terms[..count], gram.values());

            let (fitted, known) = (&self.fitted[..size], self.active.len());
            let excess = |k: usize| (target[k] - fitted[k]).abs() - penalty[k];
            self.excess.resize(size, 0.0);
            let gaps = target.iter().zip(fitted).zip(penalty);
            self.excess
                .iter_mut()
                .zip(gaps)
                .for_each(|(x, ((s, w), limit))| *x = (s - w).abs() - limit);
            self.active.iter().chain([&node]).for_each(|&k| self.excess[k] = 0.0);
            if largest(&self.excess) > 0.0 {
                self.active.extend((0..size).filter(|&k| self.excess[k] > 0.0));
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

    /// Sets Wβ to what an exact solution has where β is not zero: the bound that its sign names.
    pub fn snap(&mut self, target: &[f64], penalty: &[f64]) {
        for (&k, &value) in self.active.iter().zip(&self.beta).filter(|(_, value)| **value != 0.0) {
            self.fitted[k] = target[k] - penalty[k].copysign(value);
        }
    }

    fn gather(&mut self, gram: &Matrix, target: &[f64], penalty: &[f64], beta: &[f64]) {
        self.gram.reshape(self.active.len());
        self.beta.clear();
        self.beta.extend(self.active.iter().map(|&k| beta[k]));
        self.penalty.clear();
        self.penalty.extend(self.active.iter().map(|&k| penalty[k]));
        let count = self.active.len();
        let (fours, rest) = self.active.as_chunks::<4>();
        let (head, tail) = self.gram.values_mut().split_at_mut(4 * fours.len() * count);
        // Four rows share each index, and the check of its bounds.
        for (group, nodes) in fours.iter().enumerate() {
            let mut sources: [&[f64]; 4] = [&[]; 4];
            unrolled!(k < 4, sources[k] = gram.row(nodes[k]));
            let (front, back) = head[4 * group * count..].split_at_mut(2 * count);
            let ((a, b), (c, d)) = (front.split_at_mut(count), back.split_at_mut(count));
            let rows = [a, &mut b[..count], c, &mut d[..count]];
            for (at, &other) in self.active.iter().enumerate() {
                unrolled!(k < 4, rows[k][at] = sources[k][other]);
            }
        }
        for (a, &k) in rest.iter().enumerate() {
            let (source, row) = (gram.row(k), &mut tail[a * count..]);
            row.iter_mut().zip(&self.active).for_each(|(entry, &other)| *entry = source[other]);
        }
        let rows = self.beta.iter().enumerate().map(|(a, value)| (a * count, *value));
        let used = nonzero(&mut self.terms, count, rows);
        self.gradient.resize(count, 0.0);
        combine(&mut self.gradient, &self.terms[..used], self.gram.values());
        self.gradient.iter_mut().zip(&self.active).for_each(|(fit, &k)| *fit = target[k] - *fit);
    }

    /// Coordinate descent crawls when W is ill-conditioned, so once it has cost as much as a
    /// factorisation, a Newton step takes over.
    fn descend(&mut self, tolerance: f64) {
        let size = self.active.len();
        for _ in 0..MOST_ROUNDS {
            for _ in 0..8 + size / 4 {
                let Self { gram, beta, gradient, penalty, .. } = self;
                if pass(gram.values(), beta, gradient, penalty) <= tolerance {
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

/// Updates each coordinate once, and returns the largest step. Four steps in a row see each other
/// through their own entries of W, and then share one update of the whole gradient.
fn pass(gram: &[f64], beta: &mut [f64], gradient: &mut [f64], penalty: &[f64]) -> f64 {
    let (size, mut longest) = (beta.len(), 0.0);
    let (whole, share) = (size - size % 4, if size < FEWEST_DAMPED { 1.0 } else { DAMPING });
    for first in (0..whole).step_by(4) {
        let (mut rows, mut steps): ([&[f64]; 4], _) = ([&[]; 4], [0.0; 4]);
        unrolled!(k < 4, rows[k] = &gram[(first + k) * size..][..size]);
        let (own, limits) = (&mut beta[first..first + 4], &penalty[first..first + 4]);
        unrolled!(k < 4, {
            let (mut slope, near) = (gradient[first + k], &rows[k][first..first + 4]);
            unrolled!(earlier < k, slope -= steps[earlier] * near[earlier]);
            let value = soft_threshold(own[k] + share * slope, share * limits[k]);
            (steps[k], own[k]) = (value - own[k], value);
            longest = larger(longest, steps[k].abs());
        });
        let (blocks, tail) = gradient.as_chunks_mut::<4>();
        let (mut parts, mut factors): ([&[[f64; 4]]; 4], _) = ([&[]; 4], [f64x2::ZERO; 4]);
        unrolled!(k < 4, {
            parts[k] = &rows[k].as_chunks().0[..blocks.len()];
            factors[k] = f64x2::splat(steps[k]);
        });
        for (at, block) in blocks.iter_mut().enumerate() {
            unrolled!(lane < 2, {
                let mut sum = load(block, 2 * lane);
                unrolled!(k < 4, sum -= factors[k] * load(&parts[k][at], 2 * lane));
                store(block, 2 * lane, sum);
            });
        }
        for (entry, at) in tail.iter_mut().zip(whole..size) {
            unrolled!(k < 4, *entry -= steps[k] * rows[k][at]);
        }
    }
    for k in whole..size {
        let value = soft_threshold(beta[k] + gradient[k], penalty[k]);
        let step = value - std::mem::replace(&mut beta[k], value);
        add_scaled(gradient, -step, &gram[k * size..]);
        longest = larger(longest, step.abs());
    }
    longest
}
