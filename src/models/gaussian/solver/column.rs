//! Block coordinate ascent: each row and column of W in turn, from its node's lasso regression.
//!
//! The nodes take turns on one thread. Updating them in batches takes over half as many sweeps again.

use wide::f64x2;

use super::active::{Active, MOST_ROUNDS};
use super::problem::{Iterates, mirror};
use crate::numeric::kernels::{Term, combine_long, load, nonzero, unrolled};
use crate::numeric::real::{Arithmetic, Real, convert};
use crate::progress::check;
use crate::{Progress, Result};

/// The workspace of one node.
#[derive(Debug, Default)]
pub struct Column<T> {
    /// The penalties. While violations are sought, they are infinite where none can be.
    bounds: Vec<T>,
    /// Wβ.
    fitted: Vec<T>,
    terms: Vec<Term>,
    /// Room for the place of every coefficient.
    places: Vec<usize>,
    active: Active<T>,
}

impl<T: Real> Column<T> {
    /// Solves each regression until no step exceeds `tolerance`, and moves W `relaxation` times
    /// as far as it asks. Returns the most that was asked, or nothing if W cannot stay definite.
    pub fn sweep(
        &mut self,
        iterates: &mut Iterates<T>,
        tolerance: f64,
        relaxation: f64,
        progress: &dyn Progress,
    ) -> Result<Option<f64>> {
        let (size, mut change) = (iterates.coefficients.size(), T::default());
        self.bounds.resize(size, T::default());
        self.fitted.resize(size, T::default());
        self.places.resize(size, 0);
        for node in 0..size {
            if node % 32 == 0 {
                check(progress)?;
            }
            if node == 0 || !iterates.limits.are_equal() {
                convert(&mut self.bounds, iterates.limits.row(node));
            }
            let beta = iterates.coefficients.row(node);
            self.active.start(support(beta, &mut self.places), beta);
            // W stays definite exactly when the residual variance is positive. A loose solution
            // of an ill-conditioned regression can miss that, so it gets a second, tight one.
            let definite = [tolerance.max(T::NOISE), T::NOISE].into_iter().any(|tolerance| {
                self.regress(iterates, node, tolerance);
                self.explained() < 1.0 - 1e-12
            });
            if !definite {
                return Ok(None);
            }
            let beta = iterates.coefficients.row_mut(node);
            self.active.coefficients().for_each(|(k, value)| beta[k] = value.into());
            let row = &mut iterates.covariance[node * size..][..size];
            self.fitted[node] = T::of(1.0);
            change = change.larger(if relaxation == 1.0 {
                let step =
                    |(old, &new): (&mut T, &T)| (new - std::mem::replace(old, new)).magnitude();
                row.iter_mut().zip(&self.fitted).map(step).fold(T::default(), T::larger)
            } else {
                self.relax(row, &iterates.sample[node * size..][..size], relaxation)
            });
            mirror(iterates.covariance, node, size);
        }
        Ok(Some(change.into()))
    }

    /// Solves the node's regression, and leaves Wβ in `fitted`.
    #[inline(never)]
    fn regress(&mut self, iterates: &Iterates<T>, node: usize, tolerance: f64) {
        let (penalty, size) = (iterates.limits.row(node), self.fitted.len());
        let target = &iterates.sample[node * size..][..size];
        for _ in 0..size + MOST_ROUNDS {
            self.active.gather(iterates.covariance, target, penalty);
            self.active.descend(tolerance);
            let rows = self.active.coefficients().map(|(k, value)| (k * size, value.into()));
            let count = nonzero(&mut self.terms, size, rows);
            combine_long(&mut self.fitted, &self.terms[..count], iterates.covariance);
            if !self.admit(node, target, penalty) {
                return;
            }
        }
    }

    /// Adds to the active set the coordinates that are past their penalty, and says if any are.
    fn admit(&mut self, node: usize, target: &[T], penalty: &[f64]) -> bool {
        let Self { bounds, fitted, active: Active { nodes, .. }, .. } = self;
        let (known, zero) = (nodes.len(), T::default());
        nodes.iter().for_each(|&k| bounds[k] = T::of(f64::INFINITY));
        bounds[node] = T::of(f64::INFINITY);
        let excess = |k: usize| (target[k] - fitted[k]).magnitude() - bounds[k];
        let [targets, fits, limits] = [target, fitted, bounds].map(|all| all.as_chunks::<16>().0);
        for (block, ((target, fitted), bounds)) in targets.iter().zip(fits).zip(limits).enumerate()
        {
            let mut most = zero.splat();
            unrolled!(part < 16 / T::LANES, {
                let at = part * T::LANES;
                let gap = T::load(target, at) - T::load(fitted, at);
                most = most.larger(gap.magnitude() - T::load(bounds, at));
            });
            if T::any_positive(most) {
                nodes.extend((16 * block..16 * (block + 1)).filter(|&k| excess(k) > zero));
            }
        }
        nodes.extend((16 * targets.len()..target.len()).filter(|&k| excess(k) > zero));
        // From a poor start nearly everything violates, yet few will stay: admit the worst.
        let room = 2 * known + 16;
        if nodes.len() > room {
            nodes[known..].sort_by(|&a, &b| excess(b).into().total_cmp(&excess(a).into()));
            nodes.truncate(room);
        }
        nodes[..known].iter().for_each(|&k| bounds[k] = T::of(penalty[k]));
        bounds[node] = T::of(penalty[node]);
        nodes.len() > known
    }

    /// βᵀWβ.
    fn explained(&self) -> f64 {
        self.active
            .coefficients()
            .fold(0.0, |sum, (k, value)| sum + (value * self.fitted[k]).into())
    }

    /// Moves the node's row of W past Wβ, and returns the largest distance that was between them.
    #[inline(never)]
    fn relax(&mut self, row: &mut [T], target: &[T], relaxation: f64) -> T {
        let Self { bounds, fitted, active, .. } = self;
        // Where β is not zero, an exact solution is at the bound that its sign names.
        for (place, (k, value)) in active.coefficients().enumerate() {
            if value != T::default() {
                fitted[k] = target[k] - active.signed_penalty(place);
            }
        }
        let (beyond, mut steps) = (T::of(relaxation - 1.0), T::Lanes::default());
        let (blocks, tail) = row.as_chunks_mut::<8>();
        let [goals, centres, limits] =
            [fitted, target, bounds].map(|all| &all.as_chunks::<8>().0[..blocks.len()]);
        for (block, row) in blocks.iter_mut().enumerate() {
            unrolled!(part < 8 / T::LANES, {
                let at = part * T::LANES;
                let (old, goal) = (T::load(row, at), T::load(&goals[block], at));
                let (centre, limit) = (T::load(&centres[block], at), T::load(&limits[block], at));
                steps = steps.larger((goal - old).magnitude());
                T::store(row, at, overshoot(old, goal, beyond.splat(), centre, limit));
            });
        }
        let mut longest = T::largest(steps);
        for (old, k) in tail.iter_mut().zip(8 * blocks.len()..) {
            longest = longest.larger((fitted[k] - *old).magnitude());
            *old = overshoot(*old, fitted[k], beyond, target[k], bounds[k]);
        }
        longest
    }
}

/// The point `beyond` the goal, as a share of the way there, or the box's nearest to it.
#[inline(always)]
fn overshoot<A: Arithmetic>(old: A, goal: A, beyond: A, centre: A, limit: A) -> A {
    centre + (goal + beyond * (goal - old) - centre).within(limit)
}

/// The places of the coefficients that are not zero.
#[inline(never)]
fn support<'a>(beta: &[f64], places: &'a mut [usize]) -> &'a [usize] {
    let ((blocks, tail), mut count) = (beta.as_chunks::<8>(), 0);
    for (at, block) in blocks.iter().enumerate() {
        let any = (load(block, 0) | load(block, 2)) | (load(block, 4) | load(block, 6));
        if any.simd_ne(f64x2::ZERO).any() {
            // Without a branch, which would be mispredicted half of the time.
            let (next, mut found) = (&mut places[count..count + 8], 0);
            unrolled!(k < 8, {
                next[found % 8] = 8 * at + k;
                found += usize::from(block[k].to_bits() << 1 != 0);
            });
            count += found;
        }
    }
    for (value, at) in tail.iter().zip(8 * blocks.len()..) {
        places[count] = at;
        count += usize::from(*value != 0.0);
    }
    &places[..count]
}
