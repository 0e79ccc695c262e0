//! The Cholesky factor of the loss's Hessian at one point, over the thresholds and a set of
//! predictors that can grow and shrink.

use wide::f64x2;

use super::classes::Response;
use super::likelihood::Point;
use crate::numeric::kernels::{add_scaled, dot, larger, load, total, unrolled};

#[derive(Default)]
pub struct Curvature {
    /// The lower triangle, by rows. The thresholds come first.
    factor: Vec<f64>,
    size: usize,
    /// Each case's curvature at its upper and its lower threshold.
    weights: Vec<[f64; 2]>,
    weighted: Vec<f64>,
    row: Vec<f64>,
    rotations: Vec<(f64, f64)>,
}

impl Curvature {
    /// Starts afresh at `point`, with the thresholds alone.
    pub fn reset(&mut self, point: &Point, response: &Response) {
        let (count, share) = (point.thresholds.len(), 1.0 / point.linear.len() as f64);
        self.weights.clear();
        self.weights.extend(point.outside.iter().map(|pair| pair.map(|p| share * p * (1.0 - p))));
        let mut diagonal = vec![0.0; count + 2];
        for (weights, &class) in self.weights.iter().zip(&response.classes) {
            diagonal[usize::from(class) + 1] += weights[0];
            diagonal[usize::from(class)] += weights[1];
        }
        let link = |class: usize| {
            if class == 0 || class == count {
                return 0.0;
            }
            let ratio = 1.0 / libm::expm1(point.thresholds[class] - point.thresholds[class - 1]);
            share * response.counts[class] * ratio * (1.0 + ratio)
        };
        self.factor.clear();
        self.size = 0;
        for place in 0..count {
            let (below, above) = (link(place), link(place + 1));
            self.row.clear();
            self.row.resize(place, 0.0);
            self.row.last_mut().into_iter().for_each(|entry| *entry = -below);
            self.append_row(diagonal[place + 1] + below + above);
        }
    }

    /// Adds a predictor after those in `present`, whose values `column` gives.
    pub fn add<'a>(
        &mut self,
        values: &[f64],
        present: &[usize],
        column: impl Fn(usize) -> &'a [f64],
        response: &Response,
        ridge: f64,
    ) {
        let count = response.thresholds();
        self.row.clear();
        self.row.resize(count + 2, 0.0);
        self.weighted.clear();
        for ((&[upper, lower], &class), value) in
            self.weights.iter().zip(&response.classes).zip(values)
        {
            self.row[usize::from(class) + 1] -= upper * value;
            self.row[usize::from(class)] -= lower * value;
            self.weighted.push((upper + lower) * value);
        }
        self.row.pop();
        self.row.remove(0);
        dots(&self.weighted, present, column, |_, product| self.row.push(product));
        self.append_row(dot(&self.weighted, values) + ridge);
    }

    fn append_row(&mut self, diagonal: f64) {
        let mut row = std::mem::take(&mut self.row);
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
        for index in 0..self.size {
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

    /// The second derivative of the loss along a change in every η.
    pub fn along(&self, change: impl Iterator<Item = f64>) -> f64 {
        self.weights.iter().zip(change).map(|([upper, lower], x)| (upper + lower) * x * x).sum()
    }
}

/// Gives `take` the inner product of `vector` with each listed column. Four at a time share its loads.
#[inline(always)]
pub fn dots<'a>(
    vector: &[f64],
    listed: &[usize],
    column: impl Fn(usize) -> &'a [f64],
    mut take: impl FnMut(usize, f64),
) {
    let (strips, tail) = vector.as_chunks::<8>();
    let (blocks, rest) = listed.as_chunks::<4>();
    for block in blocks {
        let mut columns: [&[[f64; 8]]; 4] = [&[]; 4];
        unrolled!(k < 4, columns[k] = &column(block[k]).as_chunks::<8>().0[..strips.len()]);
        let mut sums = [f64x2::ZERO; 4];
        for (at, strip) in strips.iter().enumerate() {
            unrolled!(lane < 4, {
                let shared = load(strip, 2 * lane);
                unrolled!(k < 4, sums[k] += shared * load(&columns[k][at], 2 * lane));
            });
        }
        let mut totals = [0.0; 4];
        unrolled!(k < 4, totals[k] = total(sums[k]));
        for (&index, sum) in block.iter().zip(totals) {
            take(index, sum + dot(tail, &column(index)[8 * strips.len()..]));
        }
    }
    for &index in rest {
        take(index, dot(vector, column(index)));
    }
}
