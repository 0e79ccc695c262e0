//! Least-ℓp regression by iteratively reweighted least squares (the paper's Algorithm 2).

use super::passes::{Passes, RESIDUALS, Rows, padded};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};

/// Floors on |r| in the weights, as shares of a typical residual. A wide floor takes long steps,
/// and a narrow one finds the exact minimum.
const SCREEN_FLOOR: f64 = 1.0;
const SEARCH_FLOOR: f64 = 0.2;
const FINAL_FLOOR: f64 = 1e-7;
/// Keeps the normal equations definite. Each step starts from the residuals, so it biases nothing.
const RIDGE: f64 = 1e-10;
/// The ℓp norm, as a share of the child's typical size, below which a fit counts as perfect.
const PERFECT: f64 = 1e-9;
/// Single precision needs a larger ridge, gains nothing on few rows, and cannot measure a `log_norm` that is lower.
const ROUGH_RIDGE: f64 = 2e-6;
const FEWEST_ROUGH: usize = 1000;
const CLOSE: f64 = -4.0;
/// All the steps that are still to come gain at most this many times what the last one did.
const HOPE: f64 = 4.0;

/// The coefficients of one child on its parents.
#[derive(Debug, Clone, Default)]
pub struct Solution {
    pub coefficients: Vec<f64>,
    /// (1/p) log mean |r|ᵖ, which is (1/α) log γ up to a constant.
    pub log_norm: f64,
    /// How much lower it might have gone, if the fit was given up.
    pub left: f64,
}

/// The columns of one sample, ready for its regressions.
pub struct Data {
    rows: usize,
    double: Vec<Vec<f64>>,
    single: Option<Vec<Vec<f32>>>,
    /// The plain products of a few columns, from which every fit starts.
    products: Option<Matrix>,
}

impl Data {
    /// `roughly` lets fits run in single precision, if the columns are long and tame enough.
    pub fn new(columns: &[Vec<f64>], roughly: bool) -> Self {
        let rows = columns[0].len();
        let is_tame = || columns.iter().flatten().all(|value| value.abs() < 1e4);
        let single = (roughly && rows >= FEWEST_ROUGH && is_tame()).then(|| padded(columns));
        let products = (columns.len() <= 64)
            .then(|| Matrix::from_fn(columns.len(), |i, j| dot(&columns[i], &columns[j])));
        Self { rows, double: padded(columns), single, products }
    }

    pub fn is_rough(&self) -> bool {
        self.single.is_some()
    }
}

/// A workspace for regressions among the columns.
pub struct Regression<'a> {
    data: &'a Data,
    power: f64,
    double: Rows<'a, f64>,
    single: Option<Rows<'a, f32>>,
    /// Whether the present work is in single precision.
    is_rough: bool,
    gram: Matrix,
    cholesky: Cholesky,
}

impl<'a> Regression<'a> {
    pub fn new(data: &'a Data, power: f64) -> Self {
        let (gram, cholesky) = Default::default();
        // Least squares ties orderings exactly, which only double precision shows.
        let single = data.single.as_deref().filter(|_| power != 2.0).map(Rows::new);
        Self {
            data,
            power,
            double: Rows::new(&data.double),
            single,
            is_rough: false,
            gram,
            cholesky,
        }
    }

    fn rows(&mut self) -> &mut dyn Passes {
        match &mut self.single {
            Some(single) if self.is_rough => single,
            _ => &mut self.double,
        }
    }

    /// Starts from least squares, and stops when a step lowers `log_norm` by under `tolerance`.
    pub fn fit(&mut self, child: usize, parents: &[usize], tolerance: f64) -> Solution {
        self.fit_from(child, parents, &[], tolerance, f64::INFINITY)
    }

    /// The same from `start`, unless that is empty. It gives up once `log_norm` cannot fall below `wanted`.
    pub fn fit_from(
        &mut self,
        child: usize,
        parents: &[usize],
        start: &[f64],
        tolerance: f64,
        wanted: f64,
    ) -> Solution {
        self.is_rough = self.single.is_some();
        let found = self.descend(child, parents, start, tolerance, wanted);
        if !self.is_rough || found.log_norm > CLOSE {
            return found;
        }
        self.is_rough = false;
        self.descend(child, parents, &[], tolerance, f64::INFINITY)
    }

    fn least_squares(&mut self, child: usize, parents: &[usize]) -> Vec<f64> {
        let mut coefficients = vec![0.0; parents.len()];
        if let Some(products) = &self.data.products {
            self.gram = products.select(parents);
            self.solve(
                parents.iter().map(|&parent| products[(child, parent)]).collect(),
                &mut coefficients,
                1.0,
            );
        } else {
            self.rows().start(child);
            self.rows().weigh(2.0, 0.0);
            self.step(parents, &mut coefficients, 1.0);
        }
        coefficients
    }

    fn descend(
        &mut self,
        child: usize,
        parents: &[usize],
        start: &[f64],
        tolerance: f64,
        wanted: f64,
    ) -> Solution {
        let mut coefficients =
            if start.is_empty() { self.least_squares(child, parents) } else { start.to_vec() };
        let mut best = Solution { log_norm: f64::INFINITY, ..Solution::default() };
        for _ in 0..50 {
            let sum = self.evaluate(child, parents, &coefficients, SEARCH_FLOOR);
            let log_norm = self.log_norm(sum);
            let gain = best.log_norm - log_norm;
            if gain > 0.0 {
                best.log_norm = log_norm;
                best.coefficients.clone_from(&coefficients);
            }
            if gain < tolerance || parents.is_empty() || self.power == 2.0 {
                break;
            }
            if log_norm - HOPE * gain > wanted {
                return Solution { left: HOPE * gain, ..best };
            }
            self.step(parents, &mut coefficients, self.stride());
        }
        best
    }

    /// Narrows the floor until the coefficients are those of the ℓp norm itself.
    pub fn polish(&mut self, child: usize, parents: &[usize], start: &Solution) -> Solution {
        let (mut best, mut coefficients) = (start.clone(), start.coefficients.clone());
        self.is_rough = false;
        if !parents.is_empty() {
            best.log_norm = f64::INFINITY;
        }
        let (mut floor, mut last) = (SEARCH_FLOOR, f64::INFINITY);
        for _ in 0..if parents.is_empty() { 0 } else { 500 } {
            let sum = self.evaluate(child, parents, &coefficients, floor);
            let log_norm = self.log_norm(sum);
            if log_norm < best.log_norm {
                best.log_norm = log_norm;
                best.coefficients.clone_from(&coefficients);
            }
            if (last - log_norm).abs() < if self.single.is_some() { 1e-8 } else { 1e-11 } {
                break;
            }
            (floor, last) = ((0.6 * floor).max(FINAL_FLOOR), log_norm);
            self.step(parents, &mut coefficients, self.stride());
        }
        best
    }

    /// How far one reweighted step with each candidate added would lower `log_norm`. It takes no
    /// powers, and is exact for least squares. Rough data also get the step's coefficients, with the candidate's last.
    pub fn promise(
        &mut self,
        child: usize,
        parents: &[usize],
        solution: &Solution,
        candidates: &[usize],
    ) -> Vec<(f64, Vec<f64>)> {
        self.is_rough = self.single.is_some() && solution.log_norm > CLOSE;
        let sum = self.evaluate(child, parents, &solution.coefficients, SCREEN_FLOOR);
        let mut gains = vec![(0.0, Vec::new()); candidates.len()];
        let mut slopes = vec![0.0; parents.len()];
        if sum <= 0.0 || !self.step(parents, &mut slopes, 1.0) {
            return gains;
        }
        // What the parents leave of the residuals under these weights.
        self.rows().subtract(parents, &slopes);
        let (count, mut stepped) = (parents.len(), solution.coefficients.clone());
        add_scaled(&mut stepped, 1.0, &slopes);
        let (mut listed, mut found) = ([parents, &[0, RESIDUALS]].concat(), vec![0.0; count + 2]);
        for ((gain, start), &candidate) in gains.iter_mut().zip(candidates) {
            listed[count] = candidate;
            self.rows().products(candidate, &listed, &mut found);
            let (cross, whole, pull) = (&found[..count], found[count], found[count + 1]);
            slopes.copy_from_slice(cross);
            self.cholesky.solve(&mut slopes);
            let own = (whole - dot(cross, &slopes)).max(RIDGE * whole);
            *gain = -0.5 * libm::log((1.0 - pull * pull / (own * sum)).max(PERFECT * PERFECT));
            if self.is_rough && own > 0.0 {
                start.clone_from(&stepped);
                add_scaled(start, -pull / own, &slopes);
                start.push(pull / own);
            }
        }
        gains
    }

    /// The weights bound the curvature from above, so any stride below 2 still descends. The true
    /// curvature is about p − 1 times theirs.
    fn stride(&self) -> f64 {
        1.0 / (self.power - 1.0).max(0.6)
    }

    fn log_norm(&self, sum: f64) -> f64 {
        (libm::log(sum / self.data.rows as f64) / self.power).max(libm::log(PERFECT))
    }

    /// Sets the residuals and their weights, and returns Σ|r|ᵖ.
    fn evaluate(&mut self, child: usize, parents: &[usize], slopes: &[f64], floor: f64) -> f64 {
        let (power, rows) = (self.power, self.rows());
        rows.start(child);
        rows.subtract(parents, slopes);
        rows.weigh(power, floor)
    }

    /// Adds the weighted regression of the residuals on the parents. False if there is none.
    fn step(&mut self, parents: &[usize], coefficients: &mut [f64], stride: f64) -> bool {
        let count = parents.len();
        self.gram.reset(count);
        let (listed, mut found, mut change) =
            ([parents, &[RESIDUALS]].concat(), vec![0.0; count + 1], Vec::new());
        for (i, &parent) in parents.iter().enumerate() {
            self.rows().products(parent, &listed[i..], &mut found[i..]);
            self.gram.row_mut(i)[i..].copy_from_slice(&found[i..count]);
            change.push(found[count]);
        }
        self.solve(change, coefficients, stride)
    }

    fn solve(&mut self, mut change: Vec<f64>, coefficients: &mut [f64], stride: f64) -> bool {
        let ridge = if self.is_rough { ROUGH_RIDGE } else { RIDGE };
        (0..change.len()).for_each(|i| self.gram[(i, i)] *= 1.0 + ridge);
        if self.cholesky.factor(&self.gram).is_err() {
            return false;
        }
        self.cholesky.solve(&mut change);
        coefficients.iter_mut().zip(change).for_each(|(slope, change)| *slope += stride * change);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn single_precision_gives_the_scores_of_double_even_for_a_near_copy() {
        let mut random = crate::numeric::random::Random::new(3, "rough", 0);
        let mut columns: Vec<Vec<f64>> = (0..6)
            .map(|_| (0..1502).map(|_| random.normal() / (0.01 + random.uniform())).collect())
            .collect();
        for (child, share) in [(1, 1.0), (2, 0.3), (3, 0.1), (5, 1e-5)] {
            columns[child] = columns[child]
                .iter()
                .zip(&columns[child - 1])
                .map(|(own, before)| share * own + before)
                .collect();
        }
        let both = [true, false].map(|roughly| Data::new(&columns, roughly));
        assert!(both[0].single.is_some());
        for (child, parents) in [(3, &[0, 1, 2][..]), (0, &[1, 2, 3, 4, 5]), (5, &[4]), (2, &[])] {
            let [rough, exact] = both
                .each_ref()
                .map(|data| Regression::new(data, 0.9).fit(child, parents, 3e-5).log_norm);
            assert!(
                (rough - exact).abs() < 1e-3 / parents.len().max(1) as f64,
                "{child}: {rough} {exact}"
            );
        }
    }

    #[test]
    fn fits_equal_scipys_linear_program_and_bfgs() {
        let reference: serde_json::Value =
            serde_json::from_str(include_str!("../../../tests/reference/stable.json")).unwrap();
        let columns: Vec<Vec<f64>> = serde_json::from_value(reference["columns"].clone()).unwrap();
        for theirs in reference["fits"].as_array().unwrap() {
            let data = Data::new(&columns, false);
            let mut work = Regression::new(&data, theirs["power"].as_f64().unwrap());
            let rough = work.fit(3, &[0, 1, 2], 1e-4);
            let ours = work.polish(3, &[0, 1, 2], &rough);
            let least = theirs["log_norm"].as_f64().unwrap();
            assert!(rough.log_norm - least < 1e-3, "{rough:?} {theirs}");
            assert!((ours.log_norm - least).abs() < 1e-8, "{ours:?} {theirs}");
            for (k, slope) in ours.coefficients.iter().enumerate() {
                let other = theirs["coefficients"][k].as_f64().unwrap();
                assert!((slope - other).abs() < 1e-5, "{ours:?} {theirs}");
            }
        }
    }
}
