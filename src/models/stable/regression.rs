//! Least-ℓp regression by iteratively reweighted least squares (the paper's Algorithm 2).

use super::power::weigh;
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_rows, dot};

/// Floors on |r| in the weights, as shares of a typical residual. A wide floor takes long steps,
/// and a narrow one finds the exact minimum.
const SCREEN_FLOOR: f64 = 1.0;
const SEARCH_FLOOR: f64 = 0.2;
const FINAL_FLOOR: f64 = 1e-7;
/// Keeps the normal equations definite. Each step starts from the residuals, so it biases nothing.
const RIDGE: f64 = 1e-10;
/// The ℓp norm, as a share of the child's typical size, below which a fit counts as perfect.
const PERFECT: f64 = 1e-9;

/// The coefficients of one child on its parents.
#[derive(Debug, Clone, Default)]
pub struct Solution {
    pub coefficients: Vec<f64>,
    /// (1/p) log mean |r|ᵖ, which is (1/α) log γ up to a constant.
    pub log_norm: f64,
}

/// A workspace for regressions among columns of one even length.
pub struct Regression<'a> {
    columns: &'a [Vec<f64>],
    power: f64,
    residuals: Vec<f64>,
    weights: Vec<f64>,
    /// One column times the weights.
    weighted: Vec<f64>,
    gram: Matrix,
    cholesky: Cholesky,
}

fn multiply(target: &mut [f64], a: &[f64], b: &[f64]) {
    for ((target, a), b) in target.iter_mut().zip(a).zip(b) {
        *target = a * b;
    }
}

impl<'a> Regression<'a> {
    pub fn new(columns: &'a [Vec<f64>], power: f64) -> Self {
        let (gram, cholesky) = Default::default();
        let [residuals, weights, weighted] = [(); 3].map(|()| vec![0.0; columns[0].len()]);
        Self { columns, power, residuals, weights, weighted, gram, cholesky }
    }

    /// Starts from least squares, and stops when a step lowers `log_norm` by under `tolerance`.
    pub fn fit(&mut self, child: usize, parents: &[usize], tolerance: f64) -> Solution {
        let mut coefficients = vec![0.0; parents.len()];
        self.residuals.copy_from_slice(&self.columns[child]);
        self.weights.fill(1.0);
        self.step(parents, &mut coefficients, 1.0);
        let mut best = Solution { coefficients: Vec::new(), log_norm: f64::INFINITY };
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
            self.step(parents, &mut coefficients, self.stride());
        }
        best
    }

    /// Narrows the floor until the coefficients are those of the ℓp norm itself.
    pub fn polish(&mut self, child: usize, parents: &[usize], start: &Solution) -> Solution {
        let (mut best, mut coefficients) = (start.clone(), start.coefficients.clone());
        let (mut floor, mut last) = (SEARCH_FLOOR, f64::INFINITY);
        for _ in 0..if parents.is_empty() { 0 } else { 500 } {
            let sum = self.evaluate(child, parents, &coefficients, floor);
            let log_norm = self.log_norm(sum);
            if log_norm < best.log_norm {
                best.log_norm = log_norm;
                best.coefficients.clone_from(&coefficients);
            }
            if (last - log_norm).abs() < 1e-11 {
                break;
            }
            (floor, last) = ((0.6 * floor).max(FINAL_FLOOR), log_norm);
            self.step(parents, &mut coefficients, self.stride());
        }
        best
    }

    /// How far one reweighted step with each candidate added would lower `log_norm`. It takes no
    /// powers, and is exact for least squares.
    pub fn promise(
        &mut self,
        child: usize,
        parents: &[usize],
        coefficients: &[f64],
        candidates: &[usize],
    ) -> Vec<f64> {
        let sum = self.evaluate(child, parents, coefficients, SCREEN_FLOOR);
        let mut gains = vec![0.0; candidates.len()];
        let mut slopes = vec![0.0; parents.len()];
        if sum <= 0.0 || !self.step(parents, &mut slopes, 1.0) {
            return gains;
        }
        // What the parents leave of the residuals under these weights.
        slopes.iter_mut().for_each(|slope| *slope = -*slope);
        add_rows(&mut self.residuals, &slopes, |k| &self.columns[parents[k]]);
        let (scaled, mut cross) = (&mut self.weighted, slopes.clone());
        for (gain, &candidate) in gains.iter_mut().zip(candidates) {
            let column = &self.columns[candidate];
            multiply(scaled, &self.weights, column);
            for (cross, &parent) in cross.iter_mut().zip(parents) {
                *cross = dot(scaled, &self.columns[parent]);
            }
            slopes.copy_from_slice(&cross);
            self.cholesky.solve(&mut slopes);
            let (whole, pull) = (dot(scaled, column), dot(scaled, &self.residuals));
            let own = (whole - dot(&cross, &slopes)).max(RIDGE * whole);
            *gain = -0.5 * libm::log((1.0 - pull * pull / (own * sum)).max(PERFECT * PERFECT));
        }
        gains
    }

    /// The weights bound the curvature from above, so any stride below 2 still descends. The true
    /// curvature is about p − 1 times theirs.
    fn stride(&self) -> f64 {
        1.0 / (self.power - 1.0).max(0.6)
    }

    fn log_norm(&self, sum: f64) -> f64 {
        (libm::log(sum / self.residuals.len() as f64) / self.power).max(libm::log(PERFECT))
    }

    /// Sets the residuals and their weights, and returns Σ|r|ᵖ.
    fn evaluate(&mut self, child: usize, parents: &[usize], slopes: &[f64], floor: f64) -> f64 {
        self.residuals.copy_from_slice(&self.columns[child]);
        let negated: Vec<f64> = slopes.iter().map(|slope| -slope).collect();
        add_rows(&mut self.residuals, &negated, |k| &self.columns[parents[k]]);
        if self.power == 2.0 {
            self.weights.fill(1.0);
            return dot(&self.residuals, &self.residuals);
        }
        weigh(&self.residuals, self.power, floor, &mut self.weights)
    }

    /// Adds the weighted regression of the residuals on the parents. False if there is none.
    fn step(&mut self, parents: &[usize], coefficients: &mut [f64], stride: f64) -> bool {
        self.gram.reset(parents.len());
        let mut change = vec![0.0; parents.len()];
        for (i, &parent) in parents.iter().enumerate() {
            multiply(&mut self.weighted, &self.weights, &self.columns[parent]);
            change[i] = dot(&self.weighted, &self.residuals);
            for (j, &other) in parents.iter().enumerate().skip(i) {
                self.gram[(i, j)] = dot(&self.weighted, &self.columns[other]);
            }
            self.gram[(i, i)] *= 1.0 + RIDGE;
        }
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
    fn fits_equal_scipys_linear_program_and_bfgs() {
        let reference: serde_json::Value =
            serde_json::from_str(include_str!("../../../tests/reference/stable.json")).unwrap();
        let columns: Vec<Vec<f64>> = serde_json::from_value(reference["columns"].clone()).unwrap();
        for theirs in reference["fits"].as_array().unwrap() {
            let mut work = Regression::new(&columns, theirs["power"].as_f64().unwrap());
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
