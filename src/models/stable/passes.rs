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
}

impl<'a, T: Real> Rows<'a, T> {
    /// The columns must be [`padded`].
    pub fn new(columns: &'a [Vec<T>]) -> Self {
        let [residuals, weights] = [(); 2].map(|()| vec![T::default(); columns[0].len()]);
        Self { columns, residuals, weights }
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
        products::<T, 2>(&self.weights, &self.residuals, [&self.residuals; 4])[0]
    }

    fn products(&mut self, column: usize, others: &[usize], found: &mut [f64]) {
        let Self { columns, residuals, weights } = self;
        for (others, found) in others.chunks(4).zip(found.chunks_mut(4)) {
            let mut four = [&residuals[..]; 4];
            for (place, &other) in four.iter_mut().zip(others) {
                *place = columns.get(other).unwrap_or(residuals);
            }
            let kernel = if others.len() > 2 { products::<T, 4> } else { products::<T, 2> };
            found[..others.len()]
                .copy_from_slice(&kernel(weights, &columns[column], four)[..others.len()]);
        }
    }
}

/// The weighted products of one column with the first `COUNT` of four.
#[inline(never)]
fn products<T: Real, const COUNT: usize>(
    weights: &[T],
    shared: &[T],
    columns: [&[T]; 4],
) -> [f64; 4] {
    let weights = weights.as_chunks::<BLOCK>().0;
    let shared = &shared.as_chunks::<BLOCK>().0[..weights.len()];
    let mut parts: [&[[T; BLOCK]]; 4] = [&[]; 4];
    unrolled!(k < COUNT, parts[k] = &columns[k].as_chunks().0[..weights.len()]);
    let mut sums = [T::Lanes::default(); 4];
    for at in 0..weights.len() {
        unrolled!(part < BLOCK / T::LANES, {
            let own =
                T::load(&weights[at], part * T::LANES) * T::load(&shared[at], part * T::LANES);
            unrolled!(k < COUNT, sums[k] = sums[k] + own * T::load(&parts[k][at], part * T::LANES));
        });
    }
    let mut totals = [0.0; 4];
    unrolled!(k < COUNT, {
        let mut lanes = [T::default(); 4];
        T::store(&mut lanes, 0, sums[k]);
        totals[k] = (lanes[0].into() + lanes[1].into()) + (lanes[2].into() + lanes[3].into());
    });
    totals
}
