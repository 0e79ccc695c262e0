//! The Gaussian model of one sample, and the matrix that it makes of a draw.

use std::sync::{Arc, OnceLock};

use super::Correlation;
use super::correlation::spearman::Tables;
use super::correlation::unknown::FEWEST_SHARED;
use super::correlation::{Correlations, Correlator, deletion};
use super::options::Request;
use super::settings::Settings;
use super::solver::Solution;
use crate::models::{Draw, without_row};
use crate::numeric::{Matrix, pairs};
use crate::prepare::{Missing, Sample};
use crate::{Error, Progress, Result};

pub(crate) struct Gaussian {
    pub(super) settings: Settings,
    pub(super) correlator: Correlator,
}

impl Gaussian {
    pub fn new(sample: Arc<Sample>, request: &Request) -> Result<Self> {
        let settings = Settings::new(request, &sample)?;
        for variable in sample.variables.iter().filter(|_| settings.options.covariance) {
            let largest = variable.values.iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
            if !sample.is_matrix() && !(1e-50..1e50).contains(&largest) {
                let message = format!(
                    "The values in \"{}\" are too extreme for a covariance. Rescale the column, or \
                     use correlations.",
                    variable.name
                );
                return Err(Error::input("extreme-scale", message).about([&variable.name]));
            }
        }
        Ok(Self { correlator: Correlator::new(sample, settings.correlation, false), settings })
    }

    /// The numbers of rows and of variables.
    pub(super) fn shape(&self) -> (f64, f64) {
        let sample = &self.correlator.sample;
        (sample.rows.len() as f64, sample.variables.len() as f64)
    }

    pub(super) fn input(&self, draw: Draw) -> Result<Input> {
        self.input_by(draw, Correlations::repaired)
    }

    pub(super) fn input_by(
        &self,
        draw: Draw,
        repair: fn(&mut Correlations, &dyn Progress) -> Result<Matrix>,
    ) -> Result<Input> {
        let mut correlations = self.correlator.correlate(draw.weights, draw.progress)?;
        let mut matrix = repair(&mut correlations, draw.progress)?;
        if self.settings.options.covariance {
            let spreads: Vec<f64> =
                (0..matrix.size()).map(|k| correlations.moments.spread(k)).collect();
            matrix.rescale(&spreads);
        }
        let sample_size =
            self.correlator.sample.study.effective(draw.weights, correlations.moments.mean_count());
        Ok(Input { matrix, sample_size, correlations, tables: OnceLock::new() })
    }

    /// Whether deleting a row changes the matrix by a formula, with no need to compute it again.
    pub(super) fn updates(&self) -> bool {
        self.settings.correlation == Correlation::Pearson && self.is_by_plain_pairs()
    }

    /// The same from two-way tables, for ranks.
    fn tables(&self, draw: Draw, base: &Correlations) -> Option<Tables> {
        let nodes = base.matrix.size();
        let is_known = |(i, j)| base.moments.count(i, j) > FEWEST_SHARED;
        let suits = self.settings.correlation == Correlation::Spearman
            && self.correlator.sample.missing != Missing::Em
            && self.is_by_plain_pairs()
            && base.undefined.is_empty()
            && pairs(nodes).all(is_known);
        let whole: Vec<_> = (0..nodes)
            .map(|k| self.correlator.whole_levels(k).filter(|_| suits))
            .collect::<Option<_>>()?;
        Tables::new(&whole, draw.weights)
    }

    fn is_by_plain_pairs(&self) -> bool {
        let study = &self.correlator.sample.study;
        !self.correlator.em
            && !self.correlator.sample.composition
            && !study.adjusts()
            && study.weights.is_none()
    }

    /// S without one row. Pearson correlations stay on the scale of the full sample, so that an
    /// outlier's hold on the variances counts; ranks are taken afresh.
    pub(super) fn matrix_without(
        &self,
        draw: Draw,
        base: &Input,
        row: usize,
        update: bool,
    ) -> Result<Matrix> {
        let tables =
            update.then(|| base.tables.get_or_init(|| self.tables(draw, &base.correlations)));
        if let Some(matrix) = tables.and_then(|tables| tables.as_ref()?.without(row)) {
            let semidefinite = base.correlations.semidefinite;
            return Correlations { matrix, semidefinite, ..Correlations::default() }
                .repaired(draw.progress);
        }
        let pearson = self.settings.correlation == Correlation::Pearson;
        let variables = &self.correlator.sample.variables;
        let values: Vec<f64> = variables.iter().map(|variable| variable.values[row]).collect();
        let updated =
            (self.updates() && update).then(|| deletion::without_row(&base.correlations, &values));
        let (mut correlations, mut spreads) = match updated.flatten() {
            Some(updated) => updated,
            None => {
                let fresh =
                    self.correlator.correlate(&without_row(draw.weights, row), draw.progress)?;
                // A column that no longer varies keeps its scale, or the objective is infinite.
                let moments = |k| {
                    if fresh.moments.varies(k) {
                        &fresh.moments
                    } else {
                        &base.correlations.moments
                    }
                };
                let spreads = (0..values.len()).map(|k| moments(k).spread(k)).collect();
                (fresh, spreads)
            }
        };
        let mut matrix = correlations.repaired(draw.progress)?;
        if pearson {
            for (k, spread) in
                spreads.iter_mut().enumerate().filter(|_| !self.settings.options.covariance)
            {
                *spread = (*spread / base.correlations.moments.spread(k)).max(1e-50);
            }
            matrix.rescale(&spreads);
        }
        Ok(matrix)
    }
}

/// The matrix S of one draw.
pub struct Input {
    pub matrix: Matrix,
    pub sample_size: f64,
    /// The correlations before any repair.
    pub correlations: Correlations,
    /// Made when the first row is deleted.
    tables: OnceLock<Option<Tables>>,
}

impl Input {
    pub fn constant(&self) -> Vec<usize> {
        (0..self.matrix.size()).filter(|&node| !self.correlations.moments.varies(node)).collect()
    }
}

/// What a later refit starts from.
pub struct State {
    pub input: Input,
    pub lambda: f64,
    pub lasso: Solution,
    /// The penalised estimate.
    pub precision: Matrix,
}
