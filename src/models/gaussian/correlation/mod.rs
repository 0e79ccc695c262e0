//! Correlation matrices of weighted rows.

mod composition;
pub mod deletion;
pub mod em;
pub mod latent;
pub mod levels;
mod matrix;
pub mod moments;
pub mod pearson;
pub mod polychoric;
pub mod polyserial;
mod probit;
mod rows;
pub mod spearman;
pub mod unknown;

use std::sync::Arc;

pub use matrix::Correlations;
pub use rows::Rows;

use super::Correlation;
use crate::numeric::Matrix;
use crate::numeric::parallel;
use crate::prepare::study::Frame;
use crate::prepare::{Missing, Sample, Variable};
use crate::table::Kind;
use crate::{Progress, Result};
use latent::{Latent, Trait};
use levels::Levels;
use matrix::Normal;
use moments::{Margin, Moments, Values};
use polychoric::Thresholds;

/// The sample, in the form that one kind of correlation needs.
#[derive(Debug)]
pub struct Correlator {
    pub sample: Arc<Sample>,
    pub kind: Correlation,
    /// Whether gaps are allowed for by maximum likelihood, and not deleted pairwise.
    pub em: bool,
    /// Whether polychoric correlations replace continuous columns by their normal scores.
    normal_scores: bool,
    /// Each column's ranks, where they are needed.
    levels: Vec<Option<Levels>>,
    /// The margins of the other columns, unless they have gaps.
    margins: Vec<Option<Margin>>,
    /// The ranks of the covariates that are ranked.
    covariates: Vec<Option<Levels>>,
}

impl Correlator {
    pub fn new(sample: Arc<Sample>, kind: Correlation, normal_scores: bool) -> Self {
        let of_ranks = matches!(kind, Correlation::Spearman | Correlation::Nonparanormal);
        let each = sample.study.covariates.iter();
        let covariates =
            each.map(|one| (of_ranks && one.measured).then(|| Levels::new(&one.values))).collect();
        let (levels, margins) = Default::default();
        let em = sample.missing == Missing::Em && sample.has_gaps();
        let mut correlator = Self { sample, kind, em, normal_scores, levels, margins, covariates };
        let ranked = |column: usize| match kind {
            Correlation::Spearman | Correlation::Nonparanormal => true,
            Correlation::Polychoric => normal_scores || correlator.is_latent(column),
            Correlation::Auto | Correlation::Pearson => false,
        };
        let columns = &correlator.sample.variables;
        correlator.levels = parallel::map(columns.len(), 4, &|at| {
            ranked(at).then(|| Levels::new(&columns[at].values))
        });
        let ones = vec![1.0; correlator.sample.rows.len()];
        let margin = |(variable, levels): (&Variable, &Option<Levels>)| {
            let margin = levels.is_none().then(|| Margin::new(&variable.values, &ones));
            margin.filter(|margin| margin.sums.count == ones.len() as f64)
        };
        correlator.margins =
            correlator.sample.variables.iter().zip(&correlator.levels).map(margin).collect();
        correlator
    }

    /// Whether the column stands for a normal variable cut at thresholds.
    pub fn is_latent(&self, column: usize) -> bool {
        self.kind == Correlation::Polychoric
            && matches!(self.sample.variables[column].kind, Kind::Ordinal | Kind::Binary)
    }

    /// The levels of a ranked column in the whole sample.
    pub fn whole_levels(&self, column: usize) -> Option<&Levels> {
        self.levels[column].as_ref()
    }

    /// The levels of the ranked columns among these rows.
    pub fn levels(&self, rows: &Rows) -> Vec<Option<Levels>> {
        self.levels.iter().map(|levels| levels.as_ref().map(|levels| levels.among(rows))).collect()
    }

    /// A draw's rows, with their sampling weights.
    pub fn rows(&self, weights: &[f64]) -> Rows {
        // The weights of a given matrix only say which one it is.
        let mut rows = Rows::new(if self.sample.is_matrix() { &[] } else { weights });
        self.sample.study.weigh(&rows.index, &mut rows.weight);
        rows
    }

    fn scored<'a>(&self, levels: &'a Levels) -> Values<'a> {
        match self.kind {
            Correlation::Spearman if self.sample.missing != Missing::Em => {
                Values::Scored(levels, levels::midranks(&levels.counts))
            }
            _ => Values::Scored(levels, levels.normal_scores()),
        }
    }

    fn unadjusted<'a>(
        &'a self,
        column: usize,
        rows: &'a Rows,
        levels: &'a [Option<Levels>],
    ) -> Values<'a> {
        let raw = || {
            Values::Raw(&self.sample.variables[column].values, &rows.index, self.margins[column])
        };
        levels[column].as_ref().map_or_else(raw, |levels| self.scored(levels))
    }

    /// The numbers whose product moments are taken: values, ranks or normal scores, less whatever
    /// the study takes out of them in these rows.
    pub fn values<'a>(&'a self, rows: &'a Rows, levels: &'a [Option<Levels>]) -> Vec<Values<'a>> {
        let columns = (0..levels.len()).map(|column| self.unadjusted(column, rows, levels));
        if !self.sample.study.adjusts() {
            return columns.collect();
        }
        let frame = Frame::new(&self.sample.study, &rows.index, &rows.weight);
        let mut covariates = frame.covariates();
        for (values, levels) in covariates.iter_mut().zip(&self.covariates) {
            levels.iter().for_each(|levels| *values = self.scored(&levels.among(rows)).collect());
        }
        let basis = frame.centred_basis(covariates);
        let adjusted = |values: Values| {
            let mut values = values.collect();
            frame.centre(&mut values);
            frame.remove(&basis, &mut values);
            Values::Owned(values)
        };
        columns.map(adjusted).collect()
    }

    /// The latent correlations, where the study's design leaves no two-way table to estimate from.
    pub fn latent(
        &self,
        rows: &Rows,
        levels: &[Option<Levels>],
        progress: &dyn Progress,
    ) -> Result<Option<Latent>> {
        let study = &self.sample.study;
        if !(study.adjusts() || study.weights.is_some())
            || !(0..levels.len()).any(|k| self.is_latent(k))
        {
            return Ok(None);
        }
        self.traits(rows, levels, &[], progress).map(Some)
    }

    /// The traits behind the latent columns, but for those that are taken `as_observed`.
    pub fn traits(
        &self,
        rows: &Rows,
        levels: &[Option<Levels>],
        as_observed: &[usize],
        progress: &dyn Progress,
    ) -> Result<Latent> {
        let of_column = |column: usize| match &levels[column] {
            Some(own) if self.is_latent(column) && !as_observed.contains(&column) => {
                Trait::Rated(own)
            }
            _ => Trait::Measured(self.unadjusted(column, rows, levels).collect()),
        };
        let frame = Frame::new(&self.sample.study, &rows.index, &rows.weight);
        Latent::new((0..levels.len()).map(of_column).collect(), &frame, &rows.weight, progress)
    }

    /// The correlations of the weighted rows, before any repair.
    pub fn correlate(&self, weights: &[f64], progress: &dyn Progress) -> Result<Correlations> {
        self.correlate_from(weights, None, progress)
    }

    /// The same, given the maximum-likelihood estimate from nearly the same rows.
    pub fn correlate_from(
        &self,
        weights: &[f64],
        near: Option<&Normal>,
        progress: &dyn Progress,
    ) -> Result<Correlations> {
        if let Some(given) = self.sample.matrix(weights) {
            let size = self.sample.variables.len();
            let mut matrix = Matrix::from_fn(size, |i, j| given.values[i * size + j]);
            let moments = Moments::given(given.rows as f64, &matrix.standardize());
            return Ok(Correlations { matrix, moments, ..Correlations::default() });
        }
        let rows = self.rows(weights);
        let levels = self.levels(&rows);
        let mut result = match self.em {
            true => self.by_likelihood(&rows, &levels, near, progress)?,
            false => self.by_pairs(&rows, &levels, progress)?,
        };
        unknown::complete(&mut result, progress)?;
        if self.sample.composition {
            let spread = |k: usize| match self.kind {
                Correlation::Pearson => result.moments.spread(k),
                _ => Margin::spread_of(
                    &Values::Raw(&self.sample.variables[k].values, &rows.index, None).collect(),
                    &rows.weight,
                ),
            };
            let spreads: Vec<f64> = (0..levels.len()).map(spread).collect();
            let count = self.sample.study.effective(weights, result.moments.mean_count());
            composition::open(&mut result.matrix, &spreads, count, progress)?;
        }
        Ok(result)
    }

    /// Ranks enter as normal scores, and ratings as the means of their traits.
    fn by_likelihood(
        &self,
        rows: &Rows,
        levels: &[Option<Levels>],
        near: Option<&Normal>,
        progress: &dyn Progress,
    ) -> Result<Correlations> {
        if (0..levels.len()).any(|k| self.is_latent(k)) {
            let latent = self.traits(rows, levels, &[], progress)?;
            let mut result = latent.correlations.clone();
            em::replace(&mut result, &latent.residuals(), &rows.weight, near, progress)?;
            (result.matrix, result.semidefinite) = (latent.of_traits(&result.matrix), false);
            return Ok(result);
        }
        let values = self.values(rows, levels);
        let mut result = pearson::correlate(&values, &rows.weight, progress)?;
        let scores: Vec<Vec<f64>> = values
            .iter()
            .enumerate()
            .map(|(k, values)| result.moments.standardized(k, values))
            .collect();
        em::replace(&mut result, &scores, &rows.weight, near, progress)?;
        Ok(result)
    }

    fn by_pairs(
        &self,
        rows: &Rows,
        levels: &[Option<Levels>],
        progress: &dyn Progress,
    ) -> Result<Correlations> {
        if let Some(latent) = self.latent(rows, levels, progress)? {
            return Ok(latent.correlations);
        }
        let values = self.values(rows, levels);
        let mut result = pearson::correlate(&values, &rows.weight, progress)?;
        match self.kind {
            Correlation::Spearman if !self.sample.study.adjusts() => {
                // R ranks each pair anew within the rows that it shares.
                let gaps: Vec<bool> = levels.iter().flatten().map(|levels| levels.gaps).collect();
                let pair = |i: usize, j: usize| {
                    spearman::pairwise(levels[i].as_ref()?, levels[j].as_ref()?, &rows.weight)
                };
                result.replace(progress, |i, j| gaps[i] || gaps[j], pair)?;
            }
            Correlation::Polychoric => {
                let thresholds = self.thresholds(levels);
                let (start, moments) = (result.matrix.clone(), result.moments.clone());
                let measured = |k: usize| {
                    (!self.is_latent(k))
                        .then(|| polyserial::Scores::new(moments.standardized(k, &values[k])))
                };
                let scores: Vec<_> = (0..values.len()).map(measured).collect();
                let serial = |cut: &Thresholds, other: usize, start: f64| {
                    Some(polyserial::estimate(cut, scores[other].as_ref()?, &rows.weight, start))
                };
                let pair = |i: usize, j: usize| match (&thresholds[i], &thresholds[j]) {
                    (Some(a), Some(b)) => {
                        Some(polychoric::estimate(a, b, &rows.weight, start[(i, j)]))
                    }
                    (Some(cut), None) => serial(cut, j, start[(i, j)]),
                    (None, cut) => cut.as_ref().and_then(|cut| serial(cut, i, start[(i, j)])),
                };
                result.replace(progress, |i, j| self.is_latent(i) || self.is_latent(j), pair)?;
            }
            _ => {}
        }
        Ok(result)
    }

    /// The thresholds of the latent columns.
    pub fn thresholds<'a>(&self, levels: &'a [Option<Levels>]) -> Vec<Option<Thresholds<'a>>> {
        let thresholds = |(column, levels): (usize, &'a Option<Levels>)| {
            levels.as_ref().filter(|_| self.is_latent(column)).map(Thresholds::new)
        };
        levels.iter().enumerate().map(thresholds).collect()
    }

    /// The same kind of correlation on other data.
    pub fn on(&self, sample: Arc<Sample>) -> Self {
        Self::new(sample, self.kind, self.normal_scores)
    }
}
