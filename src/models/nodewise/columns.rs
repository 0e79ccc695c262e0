//! Dense predictors, and their products with a vector.

use wide::f64x2;

use crate::numeric::kernels::{dot, larger, load, total, unrolled};

/// Columns of equal length, each with mean 0 and variance 1, or all zeros if it was constant.
pub struct Columns {
    rows: usize,
    values: Vec<f64>,
}

impl Columns {
    /// Columns that are standardised already, end to end.
    pub fn new(rows: usize, values: Vec<f64>) -> Self {
        Self { rows, values }
    }

    #[inline(always)]
    pub fn column(&self, index: usize) -> &[f64] {
        &self.values[index * self.rows..][..self.rows]
    }

    /// These rows of `count` columns, standardised, and each one's mean and standard deviation.
    pub fn gather<'a>(
        count: usize,
        source: &dyn Fn(usize) -> &'a [f64],
        rows: &[usize],
    ) -> (Self, Vec<(f64, f64)>) {
        let (mut values, mut scales) = (Vec::with_capacity(count * rows.len()), Vec::new());
        for index in 0..count {
            let column = source(index);
            values.extend(rows.iter().map(|&row| column[row]));
            scales.push(standardize(&mut values[index * rows.len()..]));
        }
        (Self { rows: rows.len(), values }, scales)
    }
}

/// The variables, followed by their knockoffs if there are any.
#[derive(Clone, Copy)]
pub struct Predictors<'a> {
    pub nodes: usize,
    pub real: &'a Columns,
    pub knockoffs: Option<&'a Columns>,
    /// What is held fixed, with unit variances.
    pub covariates: &'a [Vec<f64>],
}

impl<'a> Predictors<'a> {
    pub fn count(self) -> usize {
        self.nodes * if self.knockoffs.is_some() { 2 } else { 1 }
    }

    #[inline(always)]
    pub fn column(self, index: usize) -> &'a [f64] {
        match self.knockoffs {
            Some(knockoffs) if index >= self.nodes => knockoffs.column(index - self.nodes),
            _ => self.real.column(index),
        }
    }
}

fn standardize(values: &mut [f64]) -> (f64, f64) {
    let first = values.first().copied().unwrap_or(0.0);
    if values.iter().all(|&value| value == first) {
        values.fill(0.0);
        return (first, 0.0);
    }
    // In units of the largest value, no square overflows or vanishes.
    let unit = values.iter().fold(0.0, |top, value| larger(top, value.abs()));
    let count = values.len() as f64;
    let mean = values.iter().map(|value| value / unit).sum::<f64>() / count;
    values.iter_mut().for_each(|value| *value = *value / unit - mean);
    let spread = (dot(values, values) / count).sqrt();
    values.iter_mut().for_each(|value| *value /= spread);
    (mean * unit, spread * unit)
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
