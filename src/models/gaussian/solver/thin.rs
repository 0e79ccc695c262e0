//! The solution of a large problem whose graph is nearly a forest, where Θ has a sparse factor.
//!
//! Proximal gradient steps on a working set of pairs need W only at those pairs. They are scaled by
//! the curvature that a tree would have, and their length is that of Barzilai & Borwein (1988).
//! The whole inverse then shows whether any other pair should join.

use std::sync::Mutex;

use wide::f64x2;

use super::{Penalties, Solution};
use crate::network::Pair;
use crate::numeric::kernels::{larger, load, soft_threshold, unrolled};
use crate::numeric::real::Real;
use crate::numeric::sparse::{Pattern, STRIP};
use crate::numeric::{Matrix, parallel};
use crate::progress::check;
use crate::{Progress, Result};

/// With fewer nodes, W fits in the caches and block ascent is as quick.
pub const FEWEST_NODES: usize = 300;
const MOST_STEPS: usize = 120;
const MOST_ROUNDS: usize = 8;
/// A pair joins once |W − S| reaches this share of λ, but only so many at a time for one node.
const NEAR: f64 = 0.98;
const MOST_ENTERING: usize = 256;
/// A step may raise the objective, but not above the highest of this many before it.
const MEMORY: usize = 6;

/// Θ on a working set, factored.
struct Point {
    /// The diagonal, and then each pair's entry.
    theta: Vec<f64>,
    factor: Vec<f64>,
    log_det: f64,
    objective: f64,
}

struct Working<'a> {
    sample: &'a Matrix,
    lambda: f64,
    pairs: Vec<Pair>,
    /// S at those pairs.
    centres: Vec<f64>,
    pattern: Pattern,
}

/// Whether it reached the tolerance. If not, `solution` is still a start for block ascent.
pub fn solve(
    sample: &Matrix,
    penalties: Penalties,
    solution: &mut Solution,
    tolerance: f64,
    progress: &dyn Progress,
) -> Result<bool> {
    let size = sample.size();
    let is_plain = penalties.factors.is_none() && penalties.diagonal == 0.0;
    if size < FEWEST_NODES || !is_plain || (0..size).any(|i| sample[(i, i)] != 1.0) {
        return Ok(false);
    }
    let mut pairs = Vec::new();
    solution.for_edges(|i, j, _| pairs.push((i, j)));
    let mut theta: Vec<f64> = (0..size).map(|i| solution.precision[(i, i)]).collect();
    theta.extend(pairs.iter().map(|&pair| solution.precision[pair]));
    let near = NEAR * penalties.lambda - tolerance;
    let outside = |i: usize| Outside::of(i, solution.covariance.row(i), sample, near);
    let mut entering = parallel::map(size, 64, &outside);
    for _ in 0..MOST_ROUNDS {
        let mut known = vec![Vec::new(); size];
        pairs.iter().for_each(|&(i, j)| known[i].push(j));
        for (i, row) in entering.iter().enumerate() {
            pairs.extend(row.nodes.iter().filter(|j| !known[i].contains(j)).map(|&j| (i, j)));
        }
        let Some(working) = Working::new(sample, penalties.lambda, pairs) else { break };
        theta.resize(size + working.pairs.len(), 0.0);
        let Some(start) = working.at(theta) else { break };
        let (point, residual) = working.descend(start, tolerance, progress)?;
        entering = working.survey(&point, near, &mut solution.covariance);
        for (at, &entry) in point.theta.iter().enumerate() {
            let (i, j) = at.checked_sub(size).map_or((at, at), |pair| working.pairs[pair]);
            solution.precision.set_symmetric(i, j, entry);
        }
        solution.log_det = point.log_det;
        solution.residual =
            entering.iter().fold(residual, |most, row| larger(most, row.widest - penalties.lambda));
        if solution.residual <= tolerance || residual > tolerance {
            return Ok(solution.residual <= tolerance);
        }
        (pairs, theta) = (working.pairs, point.theta);
    }
    Ok(false)
}

/// The later nodes at which one row of W is far from S, and the widest of those gaps.
struct Outside {
    nodes: Vec<usize>,
    widest: f64,
}

impl Outside {
    #[inline(never)]
    fn of(i: usize, row: &[f64], sample: &Matrix, near: f64) -> Self {
        let (mut nodes, mut widest) = (Vec::new(), 0.0);
        let blocks = row[i + 1..].chunks(16).zip(sample.row(i)[i + 1..].chunks(16));
        for (block, (w, s)) in blocks.enumerate() {
            if let (Some(w), Some(s)) = (w.as_array::<16>(), s.as_array::<16>()) {
                let mut most = f64x2::ZERO;
                unrolled!(k < 8, most = most.fast_max((load(w, 2 * k) - load(s, 2 * k)).abs()));
                if f64::largest(most) <= near {
                    continue;
                }
            }
            for (j, (w, s)) in (i + 1 + 16 * block..).zip(w.iter().zip(s)) {
                if (w - s).abs() > near {
                    widest = larger(widest, (w - s).abs());
                    nodes.extend((nodes.len() < MOST_ENTERING).then_some(j));
                }
            }
        }
        Self { nodes, widest }
    }
}

impl<'a> Working<'a> {
    /// `None` if the factor would be too full to pay.
    fn new(sample: &'a Matrix, lambda: f64, pairs: Vec<Pair>) -> Option<Self> {
        let size = sample.size();
        let pattern =
            Pattern::new(size, Some(&pairs).filter(|all| all.len() < 4 * size)?, size * size / 2)?;
        let centres = pairs.iter().map(|&pair| sample[pair]).collect();
        Some(Self { sample, lambda, pairs, centres, pattern })
    }

    /// `None` unless Θ is positive definite.
    fn at(&self, theta: Vec<f64>) -> Option<Point> {
        let (diagonal, entries) = theta.split_at(self.sample.size());
        let (mut factor, mut objective) = (diagonal.to_vec(), diagonal.iter().sum::<f64>());
        factor.resize(self.pattern.len(), 0.0);
        for ((&entry, &place), centre) in
            entries.iter().zip(&self.pattern.places).zip(&self.centres)
        {
            factor[place] = entry;
            objective += 2.0 * (centre * entry + self.lambda * entry.abs());
        }
        let log_det = self.pattern.factor(&mut factor)?;
        Some(Point { theta, factor, log_det, objective: objective - log_det })
    }

    /// W in the order of [`Point::theta`], and the optimality residual on the working set.
    fn measure(&self, point: &Point) -> (Vec<f64>, f64) {
        let (inverse, size) = (self.pattern.inverse(&point.factor), self.sample.size());
        let mut w = inverse[..size].to_vec();
        let mut residual = w.iter().fold(0.0, |most, own| larger(most, (own - 1.0).abs()));
        for ((&place, centre), &entry) in
            self.pattern.places.iter().zip(&self.centres).zip(&point.theta[size..])
        {
            let gap = inverse[place] - centre;
            let beyond = if entry == 0.0 {
                gap.abs() - self.lambda
            } else {
                (gap - self.lambda.copysign(entry)).abs()
            };
            residual = larger(residual, beyond);
            w.push(inverse[place]);
        }
        (w, residual)
    }

    /// The next Θ, and the squared length of the step in the tree's metric.
    fn step(&self, theta: &[f64], w: &[f64], length: f64) -> (Vec<f64>, f64) {
        let (size, mut next, mut squared) = (self.sample.size(), theta.to_vec(), 0.0);
        for (entry, variance) in next.iter_mut().zip(&w[..size]) {
            let change = length * (variance - 1.0) / variance;
            *entry += change / variance;
            squared += change * change;
        }
        for (at, (&(i, j), centre)) in (size..).zip(self.pairs.iter().zip(&self.centres)) {
            let (product, square) = (w[i] * w[j], w[at] * w[at]);
            let ease = (product + square) / ((product - square) * (product - square));
            // An edge takes its nodes' diagonal entries along, so that their variances stay.
            let lean = if theta[at] == 0.0 { 0.0 } else { 2.0 * w[at] / (product + square) };
            let [on_i, on_j] = [lean * w[j], lean * w[i]];
            let slope = centre - w[at] - 0.5 * (on_i * (1.0 - w[i]) + on_j * (1.0 - w[j]));
            next[at] =
                soft_threshold(theta[at] - length * ease * slope, length * ease * self.lambda);
            let change = next[at] - theta[at];
            next[i] -= on_i * change;
            next[j] -= on_j * change;
            squared += 2.0 * change * change / ease;
        }
        (next, squared)
    }

    /// The last point, and its residual.
    fn descend(
        &self,
        mut point: Point,
        goal: f64,
        progress: &dyn Progress,
    ) -> Result<(Point, f64)> {
        let (size, (mut w, mut residual)) = (self.sample.size(), self.measure(&point));
        let (mut length, mut recent) = (1.0, [point.objective; MEMORY]);
        for step in 0..MOST_STEPS {
            check(progress)?;
            if residual <= goal {
                break;
            }
            let (theta, squared) = self.step(&point.theta, &w, length);
            let allowed = recent.into_iter().fold(f64::MIN, larger) + 1e-13 * size as f64;
            let Some(next) = self.at(theta).filter(|next| next.objective <= allowed) else {
                length *= 0.4;
                continue;
            };
            let (after, mut bend) = (self.measure(&next), 0.0);
            for (at, (before, after)) in w.iter().zip(&after.0).enumerate() {
                let copies = if at < size { 1.0 } else { 2.0 };
                bend += copies * (next.theta[at] - point.theta[at]) * (before - after);
            }
            length = if bend > 0.0 { (squared / bend).clamp(0.01, 10.0) } else { 1.0 };
            recent[step % MEMORY] = next.objective;
            (point, (w, residual)) = (next, after);
        }
        Ok((point, residual))
    }

    /// Writes the whole of W.
    fn survey(&self, point: &Point, near: f64, covariance: &mut Matrix) -> Vec<Outside> {
        let size = self.sample.size();
        let parts: Vec<_> =
            covariance.values_mut().chunks_mut(STRIP * size).map(Mutex::new).collect();
        let found = parallel::map(parts.len(), 1, &|part| {
            let (strip, mut found) = (self.pattern.strip(&point.factor, part * STRIP), Vec::new());
            let mut rows = parts[part].lock().expect("each part has one job");
            for (lane, row) in rows.chunks_exact_mut(size).enumerate() {
                row.iter_mut().zip(&strip).for_each(|(entry, own)| *entry = own[lane % STRIP]);
                found.push(Outside::of(part * STRIP + lane, row, self.sample, near));
            }
            found
        });
        found.into_iter().flatten().collect()
    }
}
