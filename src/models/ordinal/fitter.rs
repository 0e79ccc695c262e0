//! The whole estimate on one set of rows.

use super::Solver;
use super::cases::Cases;
use super::graph::{self, Choice};
use super::refit::{Lasso, refit};
use super::selectors::{SUPPORT, Task};
use super::settings::Selector;
use super::state::State;
use super::{Ordinal, classes, linearised, notes, outcome};
use crate::Result;
use crate::models::nodewise::{Response, Target};
use crate::models::{
    Cost, Draw, EdgeStatistics, Estimator, Fit, Goal, Model, Resampler, Testing, conditional,
    in_parallel, log_grid,
};
use crate::network::Network;
use crate::progress::Stage;

/// One draw's predictors and responses.
struct Problem<'a> {
    model: &'a Ordinal,
    draw: Draw<'a>,
    cases: Cases,
    cuts: Vec<Vec<f64>>,
    responses: Vec<Option<Response>>,
}

impl<'a> Problem<'a> {
    fn new(model: &'a Ordinal, draw: Draw<'a>, kept: Option<&State>) -> Self {
        let (cases, variables) = (Cases::new(&model.sample, draw.weights), &model.sample.variables);
        let (mut cuts, mut responses) =
            (vec![Vec::new(); cases.nodes()], vec![None; cases.nodes()]);
        for node in model.settings.responses(cases.nodes()) {
            let most = model.settings.options.max_classes;
            let fresh = || classes::cuts(&variables[node], &cases.rows, most);
            cuts[node] = kept.map_or_else(fresh, |state| state.cuts[node].clone());
            responses[node] =
                Some(Response::new(&variables[node].values, &cases.rows, &cuts[node]));
        }
        Self { model, draw, cases, cuts, responses }
    }

    /// `None` for a node that is not regressed, or has one class.
    fn task(&self, node: usize) -> Option<Task<'_>> {
        let response = self.responses[node].as_ref().filter(|one| one.thresholds() > 0)?;
        let Self { model, draw, ref cases, ref cuts, .. } = *self;
        Some(Task { model, draw, cases, node, cuts: &cuts[node], response })
    }

    /// The network and the largest residual.
    fn select(&self, state: &mut State, with_path: bool) -> Result<(Network, f64)> {
        let (settings, nodes) = (&self.model.settings, self.cases.nodes());
        let tasks = (0..nodes).filter_map(|node| self.task(node)).count();
        let name = match settings.selector {
            Selector::Knockoffs => "Racing predictors against their knockoffs",
            Selector::Stability => "Selecting predictors in bootstrap samples",
            Selector::Fixed(_) => "Fitting the regressions",
        };
        let stage = Stage::begin(self.draw.progress, name, tasks * settings.repeats);
        if let Some(node) = settings.outcome {
            let fitted = self.task(node).map(|task| outcome::fit(task, &stage, with_path));
            state.outcome = fitted.transpose()?;
            let coefficients =
                state.outcome.iter().flat_map(|one| one.coefficients.iter().copied());
            let residual = state.outcome.as_ref().map_or(0.0, |one| one.verdict.residual);
            return Ok((graph::star(nodes, node, coefficients.enumerate()), residual));
        }
        let rounds = if settings.selector == Selector::Knockoffs { settings.repeats } else { 1 };
        let exactly = || {
            in_parallel(nodes * rounds, &|job| {
                let Some(task) = self.task(job / rounds) else { return Ok((Choice::new(), 0.0)) };
                let verdict = match settings.selector {
                    Selector::Stability => task.stability(&stage)?,
                    Selector::Knockoffs => {
                        task.knockoffs(job % rounds).and_then(|v| stage.step().map(|()| v))?
                    }
                    Selector::Fixed(target) => {
                        let (regression, _) = task.fixed(target)?;
                        return stage
                            .step()
                            .map(|()| (regression.chosen().collect(), regression.residual));
                    }
                };
                Ok((verdict.kept, verdict.residual))
            })
        };
        let found = if settings.is_linearised() {
            let choices =
                linearised::choices(settings, &self.cases, &self.responses, self.draw, &stage)?;
            choices.into_iter().map(|choice| (choice, 0.0)).collect()
        } else {
            exactly()?
        };
        let residual = found.iter().map(|one| one.1).fold(0.0, f64::max);
        let choices: Vec<&Choice> = found.iter().map(|one| &one.0).collect();
        let counts = match settings.selector {
            Selector::Fixed(_) => {
                return Ok((graph::of_coefficients(settings, &choices), residual));
            }
            Selector::Knockoffs => graph::of_detections(settings, &choices),
            Selector::Stability => graph::of_counts(settings, &choices),
        };
        state.quota = (settings.repeats, settings.more_than);
        Ok((graph::frequent(settings, state.counts.insert(counts)), residual))
    }

    /// Regresses each node on its neighbours, for the objective and what describes the fit.
    fn assess(&self, fit: &mut Fit, state: &mut State) -> Result<()> {
        state.row_terms = vec![0.0; self.draw.weights.len()];
        fit.predictability = vec![0.0; self.cases.nodes()];
        for task in (0..self.cases.nodes()).filter_map(|node| self.task(node)) {
            let mut lasso = task.lasso()?;
            let null = lasso.regression.value;
            let refit =
                refit(task.start(), &state.neighbours[task.node], true, self.draw.progress)?
                    .regression;
            fit.objective -= refit.objective();
            fit.predictability[task.node] = (1.0 - refit.value / null).max(0.0);
            for (case, &row) in self.cases.rows.iter().enumerate() {
                state.row_terms[row] -=
                    refit.loss.case_loss(&refit.point, case) / self.draw.weights[row];
            }
            state.largest_penalty = state.largest_penalty.max(lasso.largest_penalty());
        }
        if self.model.settings.outcome.is_some() {
            // The predictors have none, and the Report gives it for all nodes or for none.
            fit.predictability.clear();
        }
        Ok(())
    }
}

impl Model for Ordinal {
    fn resampler(&self) -> Resampler<'_> {
        self.plain_resampler()
    }

    fn trace(
        &self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        if let Some(filled) = self.filled(draw)? {
            return self.on(filled).trace(draw, levels, visit);
        }
        let problem = Problem::new(self, draw, None);
        let mut regressions: Vec<Option<Lasso>> = (0..problem.cases.nodes())
            .map(|node| problem.task(node).map(|task| task.lasso()).transpose())
            .collect::<Result<_>>()?;
        for &lambda in levels {
            let mut choices = vec![Choice::new(); regressions.len()];
            for (choice, regression) in choices.iter_mut().zip(&mut regressions) {
                let Some(regression) = regression else { continue };
                regression.solve(Target::Penalty(lambda), SUPPORT, draw.progress)?;
                choice.extend(regression.chosen());
            }
            if !visit(&graph::of_coefficients(&self.settings, &choices.iter().collect::<Vec<_>>()))
            {
                break;
            }
        }
        Ok(())
    }

    #[cfg(target_arch = "wasm32")]
    fn has_test(&self) -> bool {
        self.settings.outcome.is_none()
    }

    fn test_seconds(&self) -> f64 {
        conditional::test_seconds(&self.sample)
    }

    /// The first release had no test, and the question of one outcome has none.
    fn edge_statistics(&self, draw: Draw, testing: Testing) -> Result<Option<EdgeStatistics>> {
        let test = || conditional::test(&self.sample, &self.roles(), draw, testing.confidence);
        (testing.revision > 1 && self.settings.outcome.is_none()).then(test).transpose()
    }

    fn cost(&self) -> Cost {
        let (settings, nodes) = (&self.settings, self.sample.variables.len());
        let groups = self.sample.groups.as_ref().map_or(1, |groups| groups.names.len());
        let (rows, p) = ((self.sample.rows.len() / groups) as f64, nodes as f64);
        let last = settings.taus[settings.taus.len() - 1];
        let (columns, points, tau) = match settings.selector {
            Selector::Knockoffs => (2.0 * p, settings.taus.len() as f64, last),
            Selector::Stability => (p, settings.taus.len() as f64, last),
            Selector::Fixed(_) => (p, 5.0, 10.0),
        };
        // Chance coefficients are about 1/√n each, so this many share a budget τ.
        let active = (0.35 * tau * rows.sqrt()).min(0.6 * columns).min(0.5 * rows);
        let study = &self.sample.study;
        let held = study.covariates.len() as f64 + if study.within { p } else { 0.0 };
        let point = rows
            * (1.2e-7
                + 1e-8 * held
                + 5e-10 * columns
                + 2.5e-9 * active
                + 1.5e-11 * active * active);
        let slowness =
            if settings.options.solver == Solver::FrankWolfe { 1.0 + active } else { 1.0 };
        let paths = (settings.responses(nodes).len() * settings.repeats) as f64;
        let path = if settings.is_linearised() {
            1e-5 + 2.5e-10 * columns * (rows + active * active)
                + 2e-8 * active * columns.sqrt()
                + 3e-10 * active * active * active
        } else {
            points * point * slowness
        };
        let seconds = paths * path;
        Cost {
            fit_seconds: seconds,
            refit_seconds: seconds,
            bytes: 8.0
                * (12.0 * rows * p + if settings.is_linearised() { 9.0 } else { 1.0 } * p * p)
                + 100.0 * paths,
        }
    }
}

impl Estimator for Ordinal {
    type State = State;

    fn fit(&self, draw: Draw, goal: Goal<State>) -> Result<(Fit, State)> {
        let kept = goal.earlier();
        if self.sample.has_gaps() {
            let filled = kept.and_then(|state| state.filled.clone());
            if let Some(filled) = if filled.is_some() { filled } else { self.filled(draw)? } {
                let (fit, state) = self.on(filled.clone()).fit(draw, goal)?;
                return Ok((fit, State { filled: Some(filled), ..state }));
            }
        }
        let (problem, mut state) = (Problem::new(self, draw, kept), State::default());
        let (network, residual) = problem.select(&mut state, goal.is_shown())?;
        let nodes = network.nodes();
        let mut fit = Fit {
            network,
            sample_size: self.sample.study.effective(draw.weights, draw.rows() as f64),
            residual: Some(residual),
            constant: (0..nodes).filter(|&node| !problem.cases.varies(node)).collect(),
            ..Fit::default()
        };
        if matches!(goal, Goal::Resample) {
            return Ok((fit, state));
        }
        if let Selector::Fixed(Target::Penalty(lambda)) = self.settings.selector {
            fit.lambda = Some(lambda);
        }
        state.neighbours = vec![Vec::new(); nodes];
        for (from, to) in fit.network.pairs() {
            state.neighbours[from].push(to);
            state.neighbours[to].push(from);
        }
        if let Some(kept) = kept {
            state.neighbours.clone_from(&kept.neighbours);
        }
        problem.assess(&mut fit, &mut state)?;
        let count =
            |response: &Option<Response>| response.as_ref().map_or(0, |one| one.counts.len());
        state.classes = problem.responses.iter().map(count).collect();
        state.cuts = problem.cuts;
        fit.notes = notes::of_fit(self, &state, draw.rows(), residual);
        Ok((fit, state))
    }

    fn penalty_levels(&self, fit: &Fit, state: &State) -> Vec<f64> {
        // A row's slope has a standard deviation of at most 0.58, whatever the classes.
        let largest = state.largest_penalty;
        let top = largest + 3.0 * 0.58 / fit.sample_size.max(1.0).sqrt();
        log_grid(top, 0.05 * (largest / top).max(0.1), 80)
    }

    fn row_terms(&self, _draw: Draw, state: &State) -> Vec<f64> {
        state.row_terms.clone()
    }
}
