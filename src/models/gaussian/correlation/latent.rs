//! The correlations of the traits behind ratings, given the study's design.
//!
//! Each rating is scored by its expected latent residual in a probit regression on the covariates.
//! The scores of two traits that correlate ρ correlate h(ρ) = Σ aₖbₖρᵏ, by their Hermite series, and
//! inverting h gives ρ. Within people, the same is done for two scores in one row and for two in
//! different rows of one person. The second is what the people's levels contribute, and the
//! difference is the latent covariance within people.

use super::levels::Levels;
use super::moments::Values;
use super::probit::Probit;
use super::{Correlations, pearson};
use crate::numeric::kernels::{add_scaled, dot, sum};
use crate::numeric::{Matrix, pairs};
use crate::prepare::study::Frame;
use crate::progress::check;
use crate::{Progress, Result};

const TERMS: usize = 12;
const LARGEST: f64 = 0.9999;
/// The least latent variance that a variable is given within people.
const LEAST_VARIANCE: f64 = 0.01;

/// One column of a draw.
pub enum Trait<'a> {
    Rated(&'a Levels),
    Measured(Vec<f64>),
}

pub struct Latent {
    pub correlations: Correlations,
    /// Standardised, with NaN in the gaps.
    pub scores: Vec<Vec<f64>>,
    /// The share of each trait's variance that its score keeps.
    pub reliabilities: Vec<f64>,
    /// By pair: the scores' correlation, and how the latent one follows it.
    totals: Vec<[f64; 2]>,
    series: Vec<Series>,
    within: Option<Within>,
}

struct Within {
    /// The scores less each person's mean, and the share of their variance that this keeps.
    centred: Vec<Vec<f64>>,
    kept: Vec<Vec<f64>>,
    mean_kept: Vec<f64>,
    /// By pair: the scores' covariance within people, and how the latent correlation follows it.
    covariances: Vec<[f64; 2]>,
    /// By pair: the latent covariance between people, and the factors from a latent correlation
    /// within them to its covariance, and from the scores' covariance to their correlation.
    scales: Vec<[f64; 3]>,
    /// Each row's relative effect on each latent variance, times the number of rows.
    on_variance: Vec<Vec<f64>>,
}

/// The coefficients of h, from the first power on.
type Series = [f64; TERMS];

fn value(series: &Series, rho: f64) -> f64 {
    rho * series.iter().rev().fold(0.0, |sum, term| sum * rho + term)
}

/// Where between −1 and 1 a rising curve has this value.
pub fn root(curve: impl Fn(f64) -> f64, value: f64) -> f64 {
    let (mut low, mut high) = (-LARGEST, LARGEST);
    for _ in 0..45 {
        let middle = 0.5 * (low + high);
        *(if curve(middle) < value { &mut low } else { &mut high }) = middle;
    }
    low
}

/// The ρ at which h, with `rest` added at twice its highest power, has this value; and dρ/dh there.
fn invert(series: &Series, rest: f64, wanted: f64) -> (f64, f64) {
    let curve = |rho: f64| value(series, rho) + (0..2 * TERMS).fold(rest, |power, _| power * rho);
    let rho = root(curve, wanted);
    (rho, 2e-5 / (curve(rho + 1e-5) - curve(rho - 1e-5)).max(1e-7))
}

impl Latent {
    pub fn new(
        traits: Vec<Trait>,
        frame: &Frame,
        weights: &[f64],
        progress: &dyn Progress,
    ) -> Result<Self> {
        let (basis, size) = (frame.regressors(Vec::new()), traits.len());
        let (mut values, mut probits) = (Vec::new(), Vec::new());
        for column in traits {
            check(progress)?;
            let (probit, scores) = match column {
                Trait::Rated(levels) => {
                    let probit = Probit::new(levels, weights, &basis);
                    let residuals = probit.residuals();
                    (Some(probit), residuals)
                }
                Trait::Measured(mut scores) => {
                    frame.remove(&basis, &mut scores);
                    (None, scores)
                }
            };
            probits.push(probit);
            values.push(Values::Owned(scores));
        }
        let series = series(&probits, if basis.is_empty() { &[1.0] } else { weights }, progress)?;
        let mut correlations = pearson::correlate(&values, weights, progress)?;
        let scores = values
            .iter()
            .enumerate()
            .map(|(k, values)| correlations.moments.standardized(k, values))
            .collect();
        let mut totals = Vec::new();
        for (i, j) in pairs(size) {
            let observed = correlations.matrix[(i, j)];
            let (rho, slope) = if observed == 0.0 {
                (0.0, 0.0)
            } else {
                invert(&series[i * size + j], 0.0, observed)
            };
            totals.push([observed, slope]);
            correlations.matrix.set_symmetric(i, j, rho);
        }
        correlations.semidefinite = false;
        let reliabilities = (0..size).map(|k| series[k * size + k][0]).collect();
        let mut latent =
            Self { correlations, scores, reliabilities, totals, series: Vec::new(), within: None };
        if frame.is_within() {
            latent.take_out_people(&series, frame, weights, progress)?;
        }
        Ok(Self { series, ..latent })
    }

    /// The share of a trait's whole variance that its score keeps.
    pub fn shown(&self, node: usize) -> f64 {
        self.series[node * (self.scores.len() + 1)][0]
    }

    /// The correlation of two scores, within people if the study is, whose traits have this one.
    pub fn of_scores(&self, (i, j): (usize, usize), rho: f64) -> f64 {
        let (size, i, j) = (self.scores.len(), i.min(j), i.max(j));
        let series = &self.series[i * size + j];
        let Some(within) = &self.within else { return value(series, rho.clamp(-1.0, 1.0)) };
        let [between, inner, outer] = within.scales[i * (2 * size - i - 1) / 2 + j - i - 1];
        (value(series, (between + inner * rho).clamp(-1.0, 1.0)) - value(series, between)) * outer
    }

    /// The traits' correlations, given those of the scores.
    pub fn of_traits(&self, scores: &Matrix) -> Matrix {
        let mut matrix = Matrix::identity(scores.size());
        for pair in pairs(scores.size()).filter(|&pair| scores[pair] != 0.0) {
            matrix.set_symmetric(
                pair.0,
                pair.1,
                root(|rho| self.of_scores(pair, rho), scores[pair]),
            );
        }
        matrix
    }

    fn take_out_people(
        &mut self,
        series: &[Series],
        frame: &Frame,
        weights: &[f64],
        progress: &dyn Progress,
    ) -> Result<()> {
        let (size, mut centred) = (self.scores.len(), self.scores.clone());
        centred.iter_mut().for_each(|scores| frame.centre(scores));
        let kept: Vec<Vec<f64>> =
            self.scores.iter().map(|scores| frame.kept_by_centring(scores)).collect();
        let inner = pearson::correlate(
            &centred.iter().cloned().map(Values::Owned).collect::<Vec<_>>(),
            weights,
            progress,
        )?;
        let mean_kept: Vec<f64> = (0..size)
            .map(|k| (dot(&kept[k], weights) / inner.moments.count(k, k).max(1.0)).max(1e-3))
            .collect();
        let spread = |k: usize| {
            if inner.moments.varies(k) {
                inner.moments.spread(k) / mean_kept[k].sqrt()
            } else {
                0.0
            }
        };
        let (mut variances, mut on_variance) = (Vec::new(), Vec::new());
        for k in 0..size {
            let (own, observed) = (&series[k * size + k], spread(k) * spread(k));
            let (between, slope) = invert(own, 1.0 - sum(own), 1.0 - observed);
            let variance = (1.0 - between).max(LEAST_VARIANCE);
            let effect = |((x, centred), kept): ((&f64, &f64), &f64)| {
                slope
                    * ((centred * centred - observed * kept) / mean_kept[k]
                        - observed * (x * x - 1.0))
                    / variance
            };
            on_variance
                .push(self.scores[k].iter().zip(&centred[k]).zip(&kept[k]).map(effect).collect());
            variances.push(variance);
            self.reliabilities[k] =
                (self.reliabilities[k] * variance / observed.max(1e-3)).min(1.0);
        }
        let (mut covariances, mut scales) = (Vec::new(), Vec::new());
        for ((i, j), [total, on_total]) in pairs(size).zip(&mut self.totals) {
            let (observed, scale) = (
                inner.matrix[(i, j)] * spread(i) * spread(j),
                1.0 / (variances[i] * variances[j]).sqrt(),
            );
            let (between, slope) = invert(&series[i * size + j], 0.0, *total - observed);
            let rho = if observed == 0.0 {
                0.0
            } else {
                (self.correlations.matrix[(i, j)] - between) * scale
            };
            self.correlations.matrix.set_symmetric(i, j, rho.clamp(-LARGEST, LARGEST));
            *on_total = (*on_total - slope) * scale;
            covariances.push([observed, slope * scale]);
            scales.push([between, 1.0 / scale, 1.0 / (spread(i) * spread(j)).max(1e-9)]);
        }
        (self.correlations.moments, self.correlations.undefined) = (inner.moments, inner.undefined);
        self.within = Some(Within { centred, kept, mean_kept, covariances, scales, on_variance });
        Ok(())
    }

    /// The scores whose size makes a row's leverage.
    pub fn residuals(&self) -> Vec<Vec<f64>> {
        let Some(within) = &self.within else { return self.scores.clone() };
        let scaled = |(k, centred): (usize, &Vec<f64>)| {
            centred.iter().map(|x| x / self.correlations.moments.spread(k)).collect()
        };
        within.centred.iter().enumerate().map(scaled).collect()
    }

    /// A row's first-order effect on the correlation of the pair at this place, times the number
    /// of rows. NaN if it lacks either.
    #[inline(always)]
    pub fn effect(&self, place: usize, (i, j): (usize, usize), row: usize) -> f64 {
        let ([total, on_total], a, b) =
            (self.totals[place], self.scores[i][row], self.scores[j][row]);
        let effect = on_total * (a * b - 0.5 * total * (a * a + b * b));
        let Some(Within { centred, kept, mean_kept, covariances, on_variance, .. }) = &self.within
        else {
            return effect;
        };
        let [observed, slope] = covariances[place];
        let product =
            centred[i][row] * centred[j][row] - observed * (kept[i][row] * kept[j][row]).sqrt();
        let inner =
            product / (mean_kept[i] * mean_kept[j]).sqrt() - 0.5 * observed * (a * a + b * b - 2.0);
        effect + slope * inner
            - 0.5 * self.correlations.matrix[(i, j)] * (on_variance[i][row] + on_variance[j][row])
    }
}

/// Entry `i * size + j`, for i up to j, is the pair's series: the mean over the rows, on the scale
/// of a correlation. A measurement is its own trait.
fn series(
    probits: &[Option<Probit>],
    weights: &[f64],
    progress: &dyn Progress,
) -> Result<Vec<Series>> {
    let (size, mut linear) = (probits.len(), [0.0; TERMS]);
    linear[0] = 1.0;
    let (mut series, mut variances) =
        (vec![[0.0; TERMS]; size * size], vec![f64::MIN_POSITIVE; size]);
    for (row, &weight) in weights.iter().enumerate() {
        check(progress)?;
        let own = |probit: &Option<Probit>| {
            probit.as_ref().map_or((1.0, linear), |probit| probit.series(row))
        };
        let (own_variances, each): (Vec<f64>, Vec<Series>) = probits.iter().map(own).unzip();
        add_scaled(&mut variances, weight, &own_variances);
        for (i, j) in (0..size).flat_map(|i| (i..size).map(move |j| (i, j))) {
            let terms = series[i * size + j].iter_mut().zip(&each[i]).zip(&each[j]);
            terms.for_each(|((term, a), b)| *term += weight * a * b);
        }
    }
    for (place, terms) in series.iter_mut().enumerate() {
        let scale = variances[place / size].sqrt() * variances[place % size].sqrt();
        terms.iter_mut().for_each(|term| *term /= scale);
    }
    Ok(series)
}
