//! Polychoric and tetrachoric correlations by the two-step method of Olsson (1979): thresholds
//! from each column's own margin, then the maximum likelihood correlation given them.

use wide::f64x2;

use super::levels::Levels;
use crate::numeric::bivariate::Bivariate;
use crate::numeric::hermite::{Series, Terms};
use crate::numeric::kernels::unrolled;
use crate::numeric::normal;

/// A table with an empty cell can have its maximum at ±1, where the model degenerates.
const LARGEST: f64 = 0.999;
/// Cell probabilities are differences, and have no correct digits below this.
pub const SMALLEST_PROBABILITY: f64 = 1e-13;

/// Where a latent normal variable is cut to give a column's levels.
#[derive(Debug)]
pub struct Thresholds<'a> {
    pub levels: &'a Levels,
    /// Level k lies between cuts k and k + 1. The first and the last are infinite.
    pub cuts: Vec<f64>,
    /// The share of rows below each cut.
    pub below: Vec<f64>,
    /// For each cut that is finite.
    terms: Vec<Option<Terms>>,
}

impl<'a> Thresholds<'a> {
    pub fn new(levels: &'a Levels) -> Self {
        let total: f64 = levels.counts.iter().sum();
        let mut below = vec![0.0];
        levels.counts.iter().for_each(|count| below.push(below[below.len() - 1] + count));
        below.iter_mut().for_each(|count| *count /= total.max(1.0));
        let cuts: Vec<f64> = below.iter().map(|&share| normal::quantile(share)).collect();
        let terms = cuts.iter().map(|&cut| cut.is_finite().then(|| Terms::at(cut))).collect();
        Self { levels, cuts, below, terms }
    }

    pub fn count(&self) -> usize {
        self.levels.counts.len()
    }
}

/// The probability of each cell of a two-way table, with its first two derivatives in ρ.
#[derive(Debug, Default)]
pub struct Cells {
    bivariate: Bivariate,
    series: Series,
    corners: Vec<[f64; 3]>,
    /// The corners that are finite: each one's place, and its two cuts.
    finite: Vec<(usize, f64, f64)>,
    width: usize,
}

impl Cells {
    pub fn set(&mut self, a: &Thresholds, b: &Thresholds, rho: f64) {
        self.width = b.cuts.len();
        self.corners.clear();
        if self.series.set(rho) {
            self.corners.resize(a.cuts.len() * self.width, [0.0; 3]);
            for (corners, (h, below_h)) in
                self.corners.chunks_exact_mut(self.width).zip(a.terms.iter().zip(&a.below))
            {
                for (corner, (k, below_k)) in corners.iter_mut().zip(b.terms.iter().zip(&b.below)) {
                    if let (Some(h), Some(k)) = (h, k) {
                        *corner = self.series.excess(h, k);
                    }
                    corner[0] += below_h * below_k;
                }
            }
            return;
        }
        self.bivariate.set(rho);
        self.finite.clear();
        for (&h, below_h) in a.cuts.iter().zip(&a.below) {
            for (&k, below_k) in b.cuts.iter().zip(&b.below) {
                if h.is_finite() && k.is_finite() {
                    self.finite.push((self.corners.len(), h, k));
                }
                self.corners.push([below_h * below_k, 0.0, 0.0]);
            }
        }
        for two in self.finite.chunks(2) {
            let (one, other) = (two[0], two[two.len() - 1]);
            let [excess, density, slope] = self
                .bivariate
                .excess(f64x2::from_array([one.1, other.1]), f64x2::from_array([one.2, other.2]));
            for (lane, &(place, ..)) in two.iter().enumerate() {
                let chance = self.corners[place][0] + excess.as_array()[lane];
                self.corners[place] = [chance, density.as_array()[lane], slope.as_array()[lane]];
            }
        }
    }

    #[inline(always)]
    pub fn at(&self, row: usize, column: usize) -> [f64; 3] {
        let low = &self.corners[row * self.width + column..][..2];
        let high = &self.corners[(row + 1) * self.width + column..][..2];
        let mut cell = [0.0; 3];
        unrolled!(k < 3, cell[k] = (high[1][k] - high[0][k]) - (low[1][k] - low[0][k]));
        cell
    }
}

pub fn estimate(a: &Thresholds, b: &Thresholds, weights: &[f64], start: f64) -> f64 {
    let mut table = a.levels.table(b.levels, weights);
    let width = b.count() + 1;
    if a.count() == 2 && b.count() == 2 {
        // As lavaan does: move half a case into an empty cell, keeping the margins.
        let cells = [0, 1, 3, 4];
        if let Some(empty) = cells.into_iter().position(|at| table[at] == 0.0) {
            for (place, at) in cells.into_iter().enumerate() {
                table[at] += if place == empty || place == 3 - empty { 0.5 } else { -0.5 };
            }
        }
    }
    let mut cells = Cells::default();
    maximize(start, |rho| {
        cells.set(a, b, rho);
        let (mut slope, mut curvature) = (0.0, 0.0);
        for row in 0..a.count() {
            let counts = table[row * width..][..b.count()].iter().enumerate();
            for (column, count) in counts.filter(|(_, count)| **count > 0.0) {
                let [probability, first, second] = cells.at(row, column);
                if probability < SMALLEST_PROBABILITY {
                    return None;
                }
                let score = first / probability;
                slope += count * score;
                curvature += count * (second / probability - score * score);
            }
        }
        Some((slope, curvature))
    })
}

/// Maximises a log-likelihood in ρ by Newton's method inside a shrinking bracket. `derivatives`
/// gives `None` where ρ is so extreme that an observation is impossible.
pub fn maximize(start: f64, mut derivatives: impl FnMut(f64) -> Option<(f64, f64)>) -> f64 {
    let (mut low, mut high) = (-LARGEST, LARGEST);
    // Cutting a variable weakens its correlations, so the answer lies beyond the start.
    let mut rho = (1.1 * start).clamp(-0.9, 0.9);
    for _ in 0..100 {
        let (slope, curvature) = derivatives(rho).unwrap_or((-rho, 0.0));
        *(if slope > 0.0 { &mut low } else { &mut high }) = rho;
        let next = rho - slope / curvature;
        if curvature < 0.0 && (low..=high).contains(&next) {
            // The error is then about the square of this step.
            if (next - rho).abs() < (1e-4 * (1.0 - rho * rho)).max(1e-6) {
                return next;
            }
            rho = next;
        } else {
            rho = 0.5 * (low + high);
        }
        if high - low < 1e-10 {
            break;
        }
    }
    rho
}
