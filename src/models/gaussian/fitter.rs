//! From weighted rows to a network.

use std::sync::Arc;

use super::model::{Gaussian, Input, State};
use super::penalty::Shape;
use super::solver::{self, Solution, predictability};
use super::walker::{self, ALONG_PATH, EXACT, Walker, objective};
use super::{Correlation, Coupling, criterion, inference, joint, notes, rows, stars};
use crate::Result;
use crate::models::{
    Cost, Deleter, Draw, EdgeStatistics, Estimator, Fit, Goal, Model, Resampler, Select, Testing,
    log_grid,
};
use crate::network::Network;
use crate::numeric::Matrix;
use crate::numeric::random::Random;
use crate::prepare::Missing;
use crate::prepare::margins::Margins;
use crate::table::Kind;

/// One thread's workspace.
struct Fitter<'a> {
    model: &'a Gaussian,
    walker: Walker,
}

impl<'a> Fitter<'a> {
    fn new(model: &'a Gaussian) -> Self {
        Self { model, walker: Walker::default() }
    }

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

    /// The fit, its matrix and its λ. The walker keeps the solution.
    fn fit(&mut self, draw: Draw, goal: Goal<State>) -> Result<(Fit, Input, f64)> {
        let (model, settings) = (self.model, &self.model.settings);
        let input = model.input(draw)?;
        let (sample, shown) = (&input.matrix, goal.is_shown());
        let earlier = goal.earlier();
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
        Ok((fit, input, lambda))
    }
}

impl Model for Gaussian {
    fn resampler(&self) -> Resampler<'_> {
        let mut fitter = Fitter::new(self);
        Box::new(move |draw| Ok(fitter.fit(draw, Goal::Resample)?.0))
    }

    fn trace(
        &self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        // Stability selection reads only which edges enter first, so one round of repair will do.
        let sample = self.input_by(draw, |raw, progress| raw.repaired_within(1, progress))?.matrix;
        let mut walker = Walker::default();
        walker.restart(sample.size(), None);
        for &lambda in levels {
            let solution =
                walker.solve(&self.settings, &sample, lambda, ALONG_PATH, draw.progress)?;
            if !visit(&solution.network()) {
                break;
            }
        }
        Ok(())
    }

    fn fit_jointly(&self, groups: &[Draw], shown: bool) -> Result<Vec<Fit>> {
        joint::fit(self, groups, shown)
    }

    fn cost(&self) -> Cost {
        let (settings, (n, p)) = (&self.settings, self.shape());
        let each_pair = match settings.correlation {
            Correlation::Polychoric => 6e-6 + 1e-9 * n,
            Correlation::Spearman if self.correlator.sample.has_gaps() => 1e-9 * n,
            _ => 1.2e-10 * n,
        };
        let study = &self.correlator.sample.study;
        let held = if study.adjusts() { 10.0 + study.covariates.len() as f64 } else { 0.0 };
        let each_cell =
            if settings.correlation == Correlation::Polychoric { 2e-7 + 5e-10 * p } else { 2e-9 };
        let rounds = if self.correlator.em { 30.0 } else { 0.0 };
        let correlate = 8e-9 * n * p
            + each_pair * p * p
            + held * each_cell * n * p
            + rounds * 1e-9 * p * (n + p * p);
        let lasso = settings.shape == Shape::Lasso;
        let solve = if lasso { 1.0 } else { 10.0 } * solver::seconds(p);
        let tuned = settings.lambda.is_none();
        let stars = tuned && settings.select == Select::Stars;
        let copies = if stars { settings.options.stars_subsamples as f64 } else { 1.0 };
        let joint = if self.couples_groups() { 10.0 } else { 1.0 };
        let solves = if tuned { 10.0 + 0.35 * settings.options.lambda_count as f64 } else { 5.0 };
        let plain = lasso && settings.factors.is_none() && !settings.options.refit;
        let matrices = if plain { 12.0 } else { 17.0 };
        Cost {
            fit_seconds: copies * (correlate + joint * solves * solve),
            refit_seconds: 3.0 * solve + if self.updates() { 0.0 } else { correlate },
            bytes: 8.0 * p * p * matrices * copies,
        }
    }

    fn test_seconds(&self) -> f64 {
        let (n, p) = self.shape();
        let ranks = if self.settings.correlation == Correlation::Pearson { 1.0 } else { 5.0 };
        let gaps = if self.correlator.sample.has_gaps() { 2.0 } else { 1.0 };
        let sample = &self.correlator.sample;
        let refits =
            sample.composition || sample.missing == Missing::Em || sample.dependent_gaps.is_some();
        let jackknife =
            if refits { 40.0 * (3e-8 * n * p + 1e-9 * p * p * (n + 4.0 * p)) } else { 0.0 };
        let latent = if sample.variables.iter().any(|one| one.kind == Kind::Ordinal) {
            20.0 * solver::seconds(p)
        } else {
            0.0
        };
        p * p * (2.5e-6 + 3.5e-9 * n * ranks * gaps) + jackknife + latent
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    fn correlations(&self, draw: Draw) -> Result<Option<Matrix>> {
        Ok(Some(self.correlator.correlate(draw.weights, draw.progress)?.matrix))
    }

    fn margins(&self) -> Margins {
        match self.settings.correlation {
            // Log-ratios must go on adding up to the same in every row.
            _ if self.correlator.sample.composition => Margins::Centres,
            Correlation::Pearson => Margins::Scales,
            _ => Margins::Ranks,
        }
    }

    fn has_partial_correlations(&self) -> bool {
        true
    }

    fn couples_groups(&self) -> bool {
        self.settings.options.coupling != Coupling::Separate
    }

    #[cfg(target_arch = "wasm32")]
    fn has_test(&self) -> bool {
        true
    }

    fn edge_statistics(&self, draw: Draw, testing: Testing) -> Result<Option<EdgeStatistics>> {
        inference::test(self, draw, testing).map(Some)
    }
}

impl Estimator for Gaussian {
    type State = State;

    fn fit(&self, draw: Draw, goal: Goal<State>) -> Result<(Fit, State)> {
        let mut fitter = Fitter::new(self);
        let (fit, input, lambda) = fitter.fit(draw, goal)?;
        let precision = fitter.walker.latest(&self.settings).precision.clone();
        Ok((fit, State { input, lambda, lasso: fitter.walker.lasso, precision }))
    }

    fn deleter<'a>(&'a self, base: &'a State) -> Deleter<'a> {
        let mut fitter = Fitter::new(self);
        Box::new(move |draw, row| {
            let sample = self.matrix_without(draw, &base.input, row, true)?;
            fitter.walker.restart(sample.size(), Some(&base.lasso));
            Ok(fitter.finish(&sample, base.lambda, draw)?.0)
        })
    }

    fn penalty_levels(&self, fit: &Fit, state: &State) -> Vec<f64> {
        let sample = &state.input.matrix;
        let largest = walker::largest_lambda(&self.settings, sample);
        // A half-sample's largest correlation is larger than the whole's, by chance.
        let variance = (0..sample.size()).map(|i| sample[(i, i)]).fold(0.0, f64::max);
        let top =
            (largest + 3.0 * variance / fit.sample_size.max(1.0).sqrt()).min(variance.max(largest));
        log_grid(top, 0.02 * largest / top, 120)
    }

    fn row_terms(&self, draw: Draw, state: &State) -> Vec<f64> {
        rows::terms(self, draw, state)
    }

    fn clean_copy(&self, draw: Draw, _: &Fit, state: &State, random: &mut Random) -> Option<Self> {
        let correlator = self.correlator.on(Arc::new(rows::simulate(self, draw, state, random)?));
        Some(Self { settings: self.settings.clone(), correlator })
    }
}
