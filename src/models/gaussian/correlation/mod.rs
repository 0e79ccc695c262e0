//! Correlation matrices of weighted rows, with pairwise deletion.

pub mod deletion;
pub mod levels;
mod matrix;
pub mod moments;
pub mod pearson;
pub mod polychoric;
pub mod polyserial;
mod rows;
mod spearman;

use std::sync::Arc;

use rayon::prelude::*;

pub use matrix::Correlations;
pub use rows::Rows;

use super::Correlation;
use crate::numeric::Matrix;
use crate::prepare::{Sample, Variable};
use crate::table::Kind;
use crate::{Progress, Result};
use levels::Levels;
use moments::{Margin, Moments, Values};
use polychoric::Thresholds;

/// The sample, in the form that one kind of correlation needs.
#[derive(Debug)]
pub struct Correlator {
    pub sample: Arc<Sample>,
    pub kind: Correlation,
    /// Whether polychoric correlations replace continuous columns by their normal scores.
    normal_scores: bool,
    /// Each column's ranks, where they are needed.
    levels: Vec<Option<Levels>>,
    /// The margins of the other columns, unless they have gaps.
    margins: Vec<Option<Margin>>,
}

impl Correlator {
    pub fn new(sample: Arc<Sample>, kind: Correlation, normal_scores: bool) -> Self {
        let mut correlator =
            Self { sample, kind, normal_scores, levels: Vec::new(), margins: Vec::new() };
        let ranked = |column: usize| match kind {
            Correlation::Spearman | Correlation::Nonparanormal => true,
            Correlation::Polychoric => normal_scores || correlator.is_latent(column),
            Correlation::Auto | Correlation::Pearson => false,
        };
        let columns = correlator.sample.variables.par_iter().enumerate();
        correlator.levels = columns
            .map(|(column, variable)| ranked(column).then(|| Levels::new(&variable.values)))
            .collect();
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

    /// The numbers whose product moments are taken: values, ranks or normal scores.
    pub fn values<'a>(&'a self, rows: &'a Rows, levels: &'a [Option<Levels>]) -> Vec<Values<'a>> {
        let values = |(column, levels): (usize, &'a Option<Levels>)| match levels {
            None => Values::Raw(
                &self.sample.variables[column].values,
                &rows.index,
                self.margins[column],
            ),
            Some(levels) if self.kind == Correlation::Spearman => {
                Values::Scored(levels, levels::midranks(&levels.counts))
            }
            Some(levels) => Values::Scored(levels, levels.normal_scores()),
        };
        levels.iter().enumerate().map(values).collect()
    }

    /// The correlations of the weighted rows, before any repair.
    pub fn correlate(&self, weights: &[f64], progress: &dyn Progress) -> Result<Correlations> {
        if let Some(given) = &self.sample.matrix {
            let size = self.sample.variables.len();
            let mut matrix = Matrix::from_fn(size, |i, j| given.values[i * size + j]);
            let moments = Moments::given(given.rows as f64, &matrix.standardize());
            return Ok(Correlations { matrix, moments, ..Correlations::default() });
        }
        let rows = Rows::new(weights);
        let levels = self.levels(&rows);
        let values = self.values(&rows, &levels);
        let mut result = pearson::correlate(&values, &rows.weight, progress)?;
        match self.kind {
            Correlation::Spearman => {
                // R ranks each pair anew within the rows that it shares.
                let gaps: Vec<bool> = levels.iter().flatten().map(|levels| levels.gaps).collect();
                let pair = |i: usize, j: usize| {
                    spearman::pairwise(levels[i].as_ref()?, levels[j].as_ref()?, &rows.weight)
                };
                result.replace(progress, |i, j| gaps[i] || gaps[j], pair)?;
            }
            Correlation::Polychoric => {
                let thresholds = self.thresholds(&levels);
                let (start, moments) = (result.matrix.clone(), result.moments.clone());
                let serial = |cut: &Thresholds, other: usize, start: f64| {
                    let scores = moments.standardized(other, &values[other]);
                    polyserial::estimate(cut, &scores, &rows.weight, start)
                };
                let pair = |i: usize, j: usize| match (&thresholds[i], &thresholds[j]) {
                    (Some(a), Some(b)) => {
                        Some(polychoric::estimate(a, b, &rows.weight, start[(i, j)]))
                    }
                    (Some(cut), None) => Some(serial(cut, j, start[(i, j)])),
                    (None, cut) => cut.as_ref().map(|cut| serial(cut, i, start[(i, j)])),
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
