//! From weighted rows to a network.

use super::correlation::{Correlations, deletion};
use super::solver::Solution;
use super::walker::{ALONG_PATH, EXACT, Walker, objective};
use super::{Correlation, Coupling, Gaussian, criterion, joint, notes, stars};
use crate::models::{Draw, Fit, Fitter, Goal, Select, without_row};
use crate::network::Network;
use crate::numeric::Matrix;
use crate::numeric::kernels::dot;
use crate::{Progress, Result};

/// The matrix S of one draw.
pub struct Input {
    pub matrix: Matrix,
    pub sample_size: f64,
    /// The correlations before any repair.
    pub correlations: Correlations,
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

pub struct GaussianFitter<'a> {
    pub model: &'a Gaussian,
    pub walker: Walker,
}

impl Gaussian {
    pub(super) fn input(&self, draw: Draw) -> Result<Input> {
        self.input_by(draw, Correlations::repaired)
    }

    fn input_by(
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
        Ok(Input { matrix, sample_size: correlations.moments.mean_count(), correlations })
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
        let pearson = self.settings.correlation == Correlation::Pearson;
        let variables = &self.correlator.sample.variables;
        let values: Vec<f64> = variables.iter().map(|variable| variable.values[row]).collect();
        let updated =
            (pearson && update).then(|| deletion::without_row(&base.correlations, &values));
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

impl GaussianFitter<'_> {
    /// The exact estimate at λ from wherever the walker stands, and its refit if that is what is
    /// reported. The walker keeps the penalised solution.
    fn finish(
        &mut self,
        sample: &Matrix,
        lambda: f64,
        draw: Draw,
    ) -> Result<(Fit, Option<Solution>)> {
        let settings = &self.model.settings;
        self.walker.solve(settings, sample, lambda, EXACT, draw.progress)?;
        let chosen = settings.options.refit.then(|| self.walker.latest(settings).clone());
        let refit = chosen.map(|chosen| self.walker.refit(sample, &chosen, draw.progress));
        let (refit, penalised) = (refit.transpose()?, self.walker.latest(settings));
        let fit = Fit {
            network: refit.as_ref().unwrap_or(penalised).network(),
            objective: objective(settings, sample, penalised, lambda),
            lambda: Some(lambda),
            residual: Some(
                refit.as_ref().map_or(0.0, |refit| refit.residual).max(penalised.residual),
            ),
            ..Fit::default()
        };
        Ok((fit, refit))
    }
}

impl Fitter for GaussianFitter<'_> {
    fn fit(&mut self, draw: Draw, goal: Goal) -> Result<Fit> {
        let (model, settings) = (self.model, &self.model.settings);
        let input = model.input(draw)?;
        let (sample, shown) = (&input.matrix, matches!(goal, Goal::Estimate));
        let earlier = if let Goal::Refit(fit) = goal { fit.state::<State>() } else { None };
        let (lambda, path, mut notes) = match earlier.map(|state| state.lambda).or(settings.lambda)
        {
            Some(lambda) => {
                self.walker.restart(sample.size(), earlier.map(|state| &state.lasso));
                (lambda, None, Vec::new())
            }
            None => {
                let choice = if settings.select == Select::Stars {
                    stars::choose(model, &mut self.walker, sample, draw, shown)?
                } else {
                    criterion::choose(
                        &mut self.walker,
                        settings,
                        sample,
                        input.sample_size,
                        shown,
                        draw.progress,
                    )?
                };
                (choice.lambda, shown.then_some(choice.path), choice.notes)
            }
        };
        let (fit, refit) = self.finish(sample, lambda, draw)?;
        let penalised = self.walker.latest(settings);
        let mut fit =
            Fit { sample_size: input.sample_size, constant: input.constant(), path, ..fit };
        if shown {
            let reported = refit.as_ref().unwrap_or(penalised);
            fit.predictability = predictability(sample, reported);
            notes.splice(0..0, notes::on_fit(model, &input, reported));
            fit.notes = notes;
        }
        if let Some(path) = &mut fit.path {
            // The exact solution can differ from the path's by an edge on the verge of entering.
            path.points[path.selected].edges = fit.network.edges().len();
            if let Some(network) = path.networks.get_mut(path.selected) {
                network.clone_from(&fit.network);
            }
        }
        if !matches!(goal, Goal::Resample) {
            let precision = penalised.precision.clone();
            let lasso = std::mem::take(&mut self.walker.lasso);
            fit.state = Some(Box::new(State { input, lambda, lasso, precision }));
        }
        Ok(fit)
    }

    fn trace(
        &mut self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        // Stability selection reads only which edges enter first, so one round of repair will do.
        let sample =
            self.model.input_by(draw, |raw, progress| raw.repaired_within(1, progress))?.matrix;
        self.walker.restart(sample.size(), None);
        for &lambda in levels {
            let solution = self.walker.solve(
                &self.model.settings,
                &sample,
                lambda,
                ALONG_PATH,
                draw.progress,
            )?;
            if !visit(&solution.network()) {
                break;
            }
        }
        Ok(())
    }

    fn fit_groups(&mut self, groups: &[Draw], goal: Goal) -> Result<Vec<Fit>> {
        if self.model.settings.options.coupling == Coupling::Separate {
            return self.fit_each(groups, goal);
        }
        joint::fit(self.model, groups, matches!(goal, Goal::Estimate))
    }

    fn fit_without(&mut self, draw: Draw, base: &Fit, row: usize) -> Result<Fit> {
        let state: &State = base.state().expect("the base is a single group's estimate or refit");
        let sample = self.model.matrix_without(draw, &state.input, row, true)?;
        self.walker.restart(sample.size(), Some(&state.lasso));
        Ok(self.finish(&sample, state.lambda, draw)?.0)
    }
}

/// For each node, R² of the regression on its neighbours that the network implies.
pub fn predictability(sample: &Matrix, solution: &Solution) -> Vec<f64> {
    let explained = |node: usize| {
        let theta = solution.precision.row(node);
        let neighbours = theta.iter().enumerate().filter(|(_, entry)| **entry != 0.0);
        let unexplained: f64 = neighbours.map(|(k, entry)| entry * dot(sample.row(k), theta)).sum();
        (1.0 - unexplained / (theta[node] * theta[node] * sample[(node, node)])).clamp(0.0, 1.0)
    };
    (0..sample.size()).map(explained).collect()
}
