//! A dense square matrix whose storage can be reused.

use std::ops::{Index, IndexMut};

use rayon::prelude::*;

/// From this many rows, a pass over a square matrix is worth sharing among the threads.
const FEWEST_SHARED_ROWS: usize = 1000;

/// A square matrix, stored by rows.
#[derive(Debug, Default, PartialEq)]
pub struct Matrix {
    size: usize,
    values: Vec<f64>,
}

/// Every pair `(i, j)` with `i < j < size`, in order.
pub fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..size).flat_map(move |i| (i + 1..size).map(move |j| (i, j)))
}

/// Works on each row of a square matrix, which is given with its position.
pub fn for_rows<T: Send>(values: &mut [T], size: usize, work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    let work = |(index, row)| work(index, row);
    if size < FEWEST_SHARED_ROWS {
        values.chunks_exact_mut(size).enumerate().for_each(work);
    } else {
        values.par_chunks_mut(size).enumerate().for_each(work);
    }
}

impl Matrix {
    pub fn zeros(size: usize) -> Self {
        Self { size, values: vec![0.0; size * size] }
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |i, j| if i == j { 1.0 } else { 0.0 })
    }

    pub fn from_fn(size: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut values = Vec::with_capacity(size * size);
        for row in 0..size {
            values.extend((0..size).map(|column| entry(row, column)));
        }
        Self { size, values }
    }

    /// Becomes a zero matrix of this size, keeping the allocation.
    pub fn reset(&mut self, size: usize) {
        self.values.clear();
        self.reshape(size);
    }

    pub fn reset_to_identity(&mut self, size: usize) {
        self.reset(size);
        (0..size).for_each(|i| self[(i, i)] = 1.0);
    }

    /// Makes room for this size at once. Growing by steps would leave holes in WebAssembly's
    /// memory, which never shrinks.
    pub fn reserve(&mut self, size: usize) {
        self.values.reserve_exact((size * size).saturating_sub(self.values.len()));
    }

    /// Takes this size without clearing, for a caller that overwrites what it reads.
    pub fn reshape(&mut self, size: usize) {
        self.size = size;
        self.values.resize(size * size, 0.0);
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.size..][..self.size]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.values[row * self.size..][..self.size]
    }

    #[inline(always)]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    #[inline(always)]
    pub fn values_mut(&mut self) -> &mut [f64] {
        &mut self.values
    }

    #[inline(always)]
    pub fn set_symmetric(&mut self, i: usize, j: usize, value: f64) {
        self[(i, j)] = value;
        self[(j, i)] = value;
    }

    /// The rows and columns at `indices`.
    pub fn select(&self, indices: &[usize]) -> Self {
        Self::from_fn(indices.len(), |i, j| self[(indices[i], indices[j])])
    }

    /// Rescales a covariance matrix to unit diagonal, and returns the standard deviations.
    pub fn standardize(&mut self) -> Vec<f64> {
        let scales: Vec<f64> = (0..self.size).map(|i| self[(i, i)].sqrt()).collect();
        for (i, scale) in scales.iter().enumerate() {
            self.row_mut(i).iter_mut().zip(&scales).for_each(|(x, other)| *x /= scale * other);
            self[(i, i)] = 1.0;
        }
        scales
    }

    /// Multiplies row and column `i` by `scales[i]`.
    pub fn rescale(&mut self, scales: &[f64]) {
        for (i, scale) in scales.iter().enumerate() {
            self.row_mut(i).iter_mut().zip(scales).for_each(|(x, other)| *x *= scale * other);
        }
    }

    /// The largest absolute difference between corresponding entries.
    pub fn distance(&self, other: &Self) -> f64 {
        self.values.iter().zip(&other.values).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
    }
}

// Written out because the derived `clone_from` would allocate.
impl Clone for Matrix {
    fn clone(&self) -> Self {
        Self { size: self.size, values: self.values.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.size = source.size;
        self.values.clone_from(&source.values);
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    #[inline(always)]
    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.values[row * self.size + column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[inline(always)]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.values[row * self.size + column]
    }
}
