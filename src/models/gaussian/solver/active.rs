//! A lasso regression on a compact copy of its active coordinates: minimise
//! ½βᵀWβ − sᵀβ + Σ λₖ|βₖ|, where W has a unit diagonal.

use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::unrolled;
use crate::numeric::real::{Arithmetic, Real};

/// Rounds of coordinate descent and Newton steps before the active set is reconsidered.
pub const MOST_ROUNDS: usize = 60;
/// When many predictors share one cause, as stocks share the market, whole steps overshoot
/// together. So from this many, a step goes only part of the way.
const FEWEST_DAMPED: usize = 20;
const DAMPING: f64 = 0.6;

/// Four rows by four columns of W.
type Tile<T> = [[T; 4]; 4];

/// Everything but `nodes` is padded to a multiple of four, with coordinates that an infinite
/// penalty keeps at zero.
#[derive(Debug, Default)]
pub struct Active<T> {
    pub nodes: Vec<usize>,
    beta: Vec<T>,
    penalty: Vec<T>,
    /// By rows of tiles.
    gram: Vec<Tile<T>>,
    /// s − Wβ.
    gradient: Vec<T>,
    cholesky: Cholesky,
}

impl<T: Real> Active<T> {
    /// Takes these coordinates of the whole β. Any that are added to `nodes` later start at zero.
    pub fn start(&mut self, nodes: &[usize], beta: &[f64]) {
        self.nodes.clear();
        self.nodes.extend_from_slice(nodes);
        self.beta.clear();
        self.beta.extend(nodes.iter().map(|&k| T::of(beta[k])));
    }

    /// Each coordinate's node and value.
    #[inline(always)]
    pub fn coefficients(&self) -> impl Iterator<Item = (usize, T)> {
        self.nodes.iter().copied().zip(self.beta.iter().copied())
    }

    /// Copies the part of the whole regression that belongs to `nodes`.
    #[inline(never)]
    pub fn gather(&mut self, whole: &[T], target: &[T], penalty: &[f64]) {
        let (nodes, size) = (&self.nodes[..], target.len());
        let width = nodes.len().next_multiple_of(4);
        for part in [&mut self.beta, &mut self.penalty, &mut self.gradient] {
            part.resize(width, T::default());
        }
        for (at, (limit, slope)) in self.penalty.iter_mut().zip(&mut self.gradient).enumerate() {
            (*limit, *slope) = match nodes.get(at) {
                Some(&k) => (T::of(penalty[k]), target[k]),
                None => (T::of(f64::INFINITY), T::default()),
            };
        }

        let blocks = width / 4;
        if self.gram.len() < blocks * blocks {
            self.gram.resize(blocks * blocks, Tile::default());
        }
        let gradient = self.gradient.as_chunks_mut::<4>().0;
        for (block, beta) in self.beta.as_chunks::<4>().0.iter().enumerate() {
            let (own, mut rows): (_, [&[T]; 4]) = (four(nodes, block), [&[]; 4]);
            unrolled!(k < 4, rows[k] = &whole[own[k] * size..][..size]);
            // The tiles before the diagonal were written as those of earlier rows' mirror images.
            for other in block..blocks {
                let (columns, mut tile) = (four(nodes, other), Tile::default());
                unrolled!(j < 4, unrolled!(k < 4, tile[k][j] = rows[k][columns[j]]));
                let image = &mut self.gram[other * blocks + block];
                unrolled!(j < 4, unrolled!(k < 4, image[j][k] = tile[k][j]));
                self.gram[block * blocks + other] = tile;
            }
            let mut factors = [T::Lanes::default(); 4];
            unrolled!(k < 4, factors[k] = (-beta[k]).splat());
            add_rows(gradient, &self.gram[block * blocks..], factors);
        }
    }

    /// Improves β until no coordinate moves by more than `tolerance`. Coordinate descent crawls
    /// when W is ill-conditioned, so once it has cost as much as a factorisation, a Newton step
    /// takes over.
    pub fn descend(&mut self, tolerance: f64) {
        for _ in 0..MOST_ROUNDS {
            for _ in 0..8 + self.nodes.len() / 4 {
                if self.pass() <= tolerance {
                    return;
                }
            }
            if self.newton_step() {
                return;
            }
        }
    }

    /// Updates each coordinate once, and returns the largest step. Four steps in a row see each
    /// other through their own entries of W, and then share one update of the whole gradient.
    #[inline(never)]
    fn pass(&mut self) -> f64 {
        let zero = T::Lanes::default();
        let share = T::of(if self.nodes.len() < FEWEST_DAMPED { 1.0 } else { DAMPING }).splat();
        let (gradient, mut longest) = (self.gradient.as_chunks_mut::<4>().0, zero);
        let blocks =
            self.beta.as_chunks_mut::<4>().0.iter_mut().zip(self.penalty.as_chunks::<4>().0);
        for (block, (own, limits)) in blocks.enumerate() {
            let tiles = &self.gram[block * gradient.len()..];
            let (slopes, near, mut retreats) = (&gradient[block], &tiles[block], [zero; 4]);
            // Each number fills a register, because WebAssembly limits a single one by branching.
            unrolled!(k < 4, {
                let mut slope = slopes[k].splat();
                unrolled!(
                    earlier < k,
                    slope = slope + retreats[earlier] * near[k][earlier].splat()
                );
                let free = own[k].splat() + share * slope;
                let value = free - free.within(share * limits[k].splat());
                (retreats[k], own[k]) = (own[k].splat() - value, T::first(value));
                longest = longest.larger(retreats[k].magnitude());
            });
            add_rows(gradient, tiles, retreats);
        }
        T::first(longest).into()
    }

    /// Minimises over the non-zero coordinates with their signs fixed, stopping where one
    /// reaches zero. Returns whether that solved the whole active problem.
    fn newton_step(&mut self) -> bool {
        let (width, zero) = (self.beta.len(), T::default());
        let free: Vec<usize> = (0..width).filter(|&k| self.beta[k] != zero).collect();
        let entry = |i: usize, j: usize| self.gram[i / 4 * (width / 4) + j / 4][i % 4][j % 4];
        let part = Matrix::from_fn(free.len(), |i, j| entry(free[i], free[j]).into());
        if self.cholesky.factor(&part).is_err() {
            return false;
        }
        let slope = |&k: &usize| (self.gradient[k] - self.signed_penalty(k)).into();
        let mut direction: Vec<f64> = free.iter().map(slope).collect();
        self.cholesky.solve(&mut direction);
        let (mut length, mut blocking) = (1.0, None);
        for (&k, step) in free.iter().zip(&direction) {
            let reach = -self.beta[k].into() / step;
            if self.penalty[k] > zero && reach > 0.0 && reach < length {
                (length, blocking) = (reach, Some(k));
            }
        }
        for (&k, step) in free.iter().zip(&direction) {
            let step = if blocking == Some(k) { -self.beta[k] } else { T::of(length * step) };
            self.beta[k] = self.beta[k] + step;
            let slopes = self.gradient.iter_mut().enumerate();
            slopes.for_each(|(other, slope)| *slope = *slope - step * entry(k, other));
        }
        let settled =
            |k: usize| self.beta[k] != zero || self.gradient[k].magnitude() <= self.penalty[k];
        blocking.is_none() && (0..width).all(settled)
    }

    /// The penalty, with the sign of the coefficient.
    #[inline(always)]
    pub fn signed_penalty(&self, k: usize) -> T {
        T::of(self.penalty[k].into().copysign(self.beta[k].into()))
    }
}

/// The nodes of one block. The padding repeats the last.
#[inline(always)]
fn four(nodes: &[usize], block: usize) -> [usize; 4] {
    let mut four = [nodes[nodes.len() - 1]; 4];
    match nodes.as_chunks().0.get(block) {
        Some(whole) => four = *whole,
        None => unrolled!(k < 3, four[k] = nodes[(4 * block + k).min(nodes.len() - 1)]),
    }
    four
}

/// Adds multiples of the four rows that these tiles make up.
#[inline(always)]
fn add_rows<T: Real>(sums: &mut [[T; 4]], tiles: &[Tile<T>], factors: [T::Lanes; 4]) {
    for (sums, tile) in sums.iter_mut().zip(tiles) {
        unrolled!(part < 4 / T::LANES, {
            let at = part * T::LANES;
            let mut terms = factors;
            unrolled!(k < 4, terms[k] = terms[k] * T::load(&tile[k], at));
            let sum = T::load(sums, at) + ((terms[0] + terms[1]) + (terms[2] + terms[3]));
            T::store(sums, at, sum);
        });
    }
}
