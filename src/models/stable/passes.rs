//! The passes over the rows that a least-ℓp regression makes, in either precision.

use super::power::Weigh;
use crate::numeric::kernels::unrolled;
use crate::numeric::real::Real;

/// Stands for the residuals in a list of columns.
pub const RESIDUALS: usize = usize::MAX;
/// Columns are padded with zeros to a multiple of this.
const BLOCK: usize = 8;

pub fn padded<T: Real>(columns: &[Vec<f64>]) -> Vec<Vec<T>> {
    let one = |column: &Vec<f64>| {
        let mut values = vec![T::default(); column.len().next_multiple_of(BLOCK)];
        crate::numeric::real::convert(&mut values, column);
        values
    };
    columns.iter().map(one).collect()
}

pub trait Passes {
    /// Makes the residuals those of the child.
    fn start(&mut self, child: usize);
    /// Takes multiples of these columns from the residuals.
    fn subtract(&mut self, parents: &[usize], slopes: &[f64]);
    /// Sets the weights from the residuals, and returns Σ|r|ᵖ.
    fn weigh(&mut self, power: f64, floor: f64) -> f64;
    /// Writes the weighted products of one column with others.
    fn products(&mut self, column: usize, others: &[usize], found: &mut [f64]);
}

pub struct Rows<'a, T> {
    columns: &'a [Vec<T>],
    residuals: Vec<T>,
    weights: Vec<T>,
    /// One column times the weights.
    weighted: Vec<T>,
}

impl<'a, T: Real> Rows<'a, T> {
    /// The columns must be [`padded`].
    pub fn new(columns: &'a [Vec<T>]) -> Self {
        let [residuals, weights, weighted] = [(); 3].map(|()| vec![T::default(); columns[0].len()]);
        Self { columns, residuals, weights, weighted }
    }
}

impl<T: Real + Weigh> Passes for Rows<'_, T> {
    fn start(&mut self, child: usize) {
        self.residuals.copy_from_slice(&self.columns[child]);
    }

    fn subtract(&mut self, parents: &[usize], slopes: &[f64]) {
        for (parents, slopes) in parents.chunks(4).zip(slopes.chunks(4)) {
            // A short group repeats its first column, with no weight.
            let (mut rows, mut factors) = ([&self.columns[parents[0]][..]; 4], [T::default(); 4]);
            for (k, (&parent, slope)) in parents.iter().zip(slopes).enumerate() {
                (rows[k], factors[k]) = (&self.columns[parent], T::of(-slope));
            }
            crate::numeric::kernels::add_four(&mut self.residuals, rows, factors);
        }
    }

    fn weigh(&mut self, power: f64, floor: f64) -> f64 {
        if power != 2.0 {
            return T::weigh(&self.residuals, power, floor, &mut self.weights);
        }
        self.weights.fill(T::of(1.0));
        four_products(&self.residuals, [&self.residuals; 4])[0]
    }

    fn products(&mut self, column: usize, others: &[usize], found: &mut [f64]) {
        let Self { columns, residuals, weights, weighted } = self;
        for ((target, &weight), &value) in weighted.iter_mut().zip(&*weights).zip(&columns[column])
        {
            *target = weight * value;
        }
        for (others, found) in others.chunks(4).zip(found.chunks_mut(4)) {
            let mut four = [&weighted[..]; 4];
            for (place, &other) in four.iter_mut().zip(others) {
                *place = columns.get(other).unwrap_or(residuals);
            }
            found[..others.len()].copy_from_slice(&four_products(weighted, four)[..others.len()]);
        }
    }
}

#[inline(never)]
fn four_products<T: Real>(shared: &[T], columns: [&[T]; 4]) -> [f64; 4] {
    let blocks = shared.as_chunks::<BLOCK>().0;
    let mut parts: [&[[T; BLOCK]]; 4] = [&[]; 4];
    unrolled!(k < 4, parts[k] = &columns[k].as_chunks().0[..blocks.len()]);
    let mut sums = [[T::Lanes::default(); 2]; 4];
    for (at, block) in blocks.iter().enumerate() {
        unrolled!(part < BLOCK / T::LANES, {
            let own = T::load(block, part * T::LANES);
            unrolled!(
                k < 4,
                sums[k][part % 2] =
                    sums[k][part % 2] + own * T::load(&parts[k][at], part * T::LANES)
            );
        });
    }
    sums.map(|[even, odd]| {
        let mut lanes = [T::default(); 4];
        T::store(&mut lanes, 0, even + odd);
        lanes.into_iter().map(Into::into).sum()
    })
}
