//! The estimate Θ that the iterates imply, and its optimality residual, from its own inverse.
//! Whatever shortcuts led to the iterates, this is what the solver stops on and reports.

use wide::f64x2;

use super::order::minimum_degree;
use super::problem::Problem;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{dot, larger, load};
use crate::numeric::real::Real;

/// Below this size, finding an order of elimination costs more than it saves.
const SMALLEST_ORDERED: usize = 80;

#[derive(Debug, Default)]
pub struct Certificate {
    pub diagonal: Vec<f64>,
    /// The entries below the diagonal that are not zero.
    pub edges: Vec<(usize, usize, f64)>,
    pub log_det: f64,
    /// Infinite if Θ is not positive definite.
    pub residual: f64,
    pub cholesky: Cholesky,
    places: Vec<usize>,
    /// Part of a row of the inverse, in the nodes' own order.
    row: Vec<f64>,
}

impl Certificate {
    pub fn measure(&mut self, problem: &Problem) -> f64 {
        self.read(problem);
        self.residual = if self.factor() { self.violation(problem) } else { f64::INFINITY };
        self.residual
    }

    /// An edge needs both of its regressions to agree on its sign.
    #[inline(never)]
    fn read(&mut self, problem: &Problem) {
        let Problem { coefficients, covariance, .. } = problem;
        self.diagonal.clear();
        self.edges.clear();
        for i in 0..problem.size() {
            let own = 1.0 / (1.0 - dot(coefficients.row(i), covariance.row(i)));
            for (j, (beta, diagonal)) in coefficients.row(i).iter().zip(&self.diagonal).enumerate()
            {
                if *beta != 0.0 {
                    let (one, other) = (-beta * own, -coefficients[(j, i)] * diagonal);
                    if one * other > 0.0 {
                        self.edges.push((i, j, 0.5 * (one + other)));
                    }
                }
            }
            self.diagonal.push(own);
        }
    }

    fn factor(&mut self) -> bool {
        let size = self.diagonal.len();
        self.places.clear();
        self.places.extend(0..size);
        if size >= SMALLEST_ORDERED {
            minimum_degree(size, &self.edges, &mut self.places);
        }
        let (theta, places) = (self.cholesky.storage(), &self.places);
        theta.reset(size);
        places.iter().zip(&self.diagonal).for_each(|(&i, &entry)| theta[(i, i)] = entry);
        for &(i, j, entry) in &self.edges {
            theta.set_symmetric(places[i], places[j], entry);
        }
        let definite = self.cholesky.factor_in_place().is_ok();
        self.log_det = if definite { self.cholesky.log_det() } else { 0.0 };
        definite
    }

    #[inline(never)]
    fn violation(&mut self, problem: &Problem) -> f64 {
        let (inverse, places) = (self.cholesky.invert_in_place(), &self.places[..]);
        let mut residual = 0.0;
        // Every pair must lie in the box, and an edge on the side of it that its sign names.
        for (i, &place) in places.iter().enumerate() {
            let mut row = inverse.row(place);
            residual = larger(residual, (row[place] - 1.0).abs());
            if places.len() >= SMALLEST_ORDERED {
                self.row.clear();
                self.row.extend(places[..i].iter().map(|&other| row[other]));
                row = &self.row;
            }
            residual =
                larger(residual, excess(&row[..i], problem.sample.row(i), problem.limits.row(i)));
        }
        for &(i, j, theta) in &self.edges {
            let gap = inverse[(places[i], places[j])] - problem.sample[(i, j)];
            residual = larger(residual, (gap - problem.limits.row(i)[j].copysign(theta)).abs());
        }
        residual
    }
}

/// The most by which an entry lies outside the box, or zero.
#[inline(always)]
fn excess(entries: &[f64], centres: &[f64], limits: &[f64]) -> f64 {
    let ((twos, last), mut most) = (entries.as_chunks::<2>(), f64x2::ZERO);
    for ((two, centres), limits) in
        twos.iter().zip(centres.as_chunks::<2>().0).zip(limits.as_chunks::<2>().0)
    {
        most = most.fast_max((load(two, 0) - load(centres, 0)).abs() - load(limits, 0));
    }
    let (most, at) = (f64::largest(most), 2 * twos.len());
    last.first().map_or(most, |entry| larger(most, (entry - centres[at]).abs() - limits[at]))
}
