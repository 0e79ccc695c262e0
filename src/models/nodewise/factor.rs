//! The Cholesky factor of a loss's Hessian, over the intercepts and a set of predictors that can
//! grow and shrink.

use super::Loss;
use crate::numeric::kernels::{add_scaled, dot, larger};

#[derive(Clone, Default)]
pub struct Factor {
    /// The lower triangle, by rows. The intercepts come first.
    factor: Vec<f64>,
    size: usize,
    row: Vec<f64>,
    rotations: Vec<(f64, f64)>,
}

impl Factor {
    /// Starts afresh from the curvature that the loss has measured, with the intercepts alone.
    pub fn reset(&mut self, loss: &impl Loss) {
        self.factor.clear();
        self.size = 0;
        for place in 0..loss.intercept_gradient().len() {
            loss.intercept_curvature(place, &mut self.row);
            self.append_row(0.0);
        }
    }

    /// Adds a predictor after those in `present`.
    pub fn add(&mut self, loss: &mut impl Loss, predictor: usize, present: &[usize], ridge: f64) {
        loss.curvature(predictor, present, &mut self.row);
        self.append_row(ridge);
    }

    /// Adds a row of the matrix, up to its diagonal, and returns the pivot.
    pub fn push(&mut self, entries: impl Iterator<Item = f64>) -> f64 {
        self.row.clear();
        self.row.extend(entries);
        self.append_row(0.0);
        self.factor.last().map_or(0.0, |root| root * root)
    }

    fn append_row(&mut self, ridge: f64) {
        let mut row = std::mem::take(&mut self.row);
        let diagonal = row.pop().unwrap_or(0.0) + ridge;
        self.forward(&mut row);
        // A floor keeps a repeated or separating predictor's step finite. It shapes the steps
        // only, and not the point at which they end.
        let pivot = larger(1e-10 * diagonal + 1e-15, diagonal - dot(&row, &row));
        self.factor.extend_from_slice(&row);
        self.factor.push(pivot.sqrt());
        self.size += 1;
        self.row = row;
    }

    /// Takes out one row and column, by Givens rotations.
    pub fn remove(&mut self, place: usize) {
        self.rotations.clear();
        for index in place + 1..self.size {
            let start = index * (index + 1) / 2;
            let row = &mut self.factor[start..=start + index];
            for (at, &(cosine, sine)) in (place..).zip(&self.rotations) {
                (row[at], row[at + 1]) =
                    (cosine * row[at] + sine * row[at + 1], cosine * row[at + 1] - sine * row[at]);
            }
            let (a, b) = (row[index - 1], row[index]);
            row[index - 1] = (a * a + b * b).sqrt();
            self.rotations.push((a / row[index - 1], b / row[index - 1]));
            self.factor.copy_within(start..start + index, start - index);
        }
        self.size -= 1;
        self.factor.truncate(self.size * (self.size + 1) / 2);
    }

    /// Overwrites b with L⁻¹b.
    pub fn forward(&self, vector: &mut [f64]) {
        self.forward_from(0, vector);
    }

    /// The same, where the entries before `first` are done.
    pub fn forward_from(&self, first: usize, vector: &mut [f64]) {
        for index in first..self.size {
            let row = &self.factor[index * (index + 1) / 2..][..=index];
            vector[index] = (vector[index] - dot(&row[..index], vector)) / row[index];
        }
    }

    /// Overwrites b with L⁻ᵀb.
    pub fn backward(&self, vector: &mut [f64]) {
        for index in (0..self.size).rev() {
            let row = &self.factor[index * (index + 1) / 2..][..=index];
            let (head, tail) = vector.split_at_mut(index);
            tail[0] /= row[index];
            add_scaled(head, -tail[0], row);
        }
    }

    /// A diagonal entry of the inverse Hessian.
    pub fn inverse_diagonal(&self, place: usize) -> f64 {
        let mut unit = vec![0.0; self.size];
        unit[place] = 1.0;
        self.forward(&mut unit);
        dot(&unit, &unit)
    }
}
