//! From weighted rows to a network.

use std::sync::Arc;

use super::approximation::{self, Approximation};
use super::cases::Cases;
use super::criterion::Walk;
use super::loss::{self, Logistic};
use super::model::{Binary, Details, State};
use super::patterns::Patterns;
use super::refit::Refit;
use super::sampler::Sampler;
use super::tuning::{Penalised, Tuning};
use super::{inference, likelihoods, logistic, notes};
use crate::Result;
use crate::models::nodewise::Loss;
use crate::models::{
    Cost, Draw, EdgeStatistics, Estimator, Fit, Goal, Method, Model, Resampler, Select, Testing,
    conditional, gaussian, log_grid,
};
use crate::network::Network;
use crate::numeric::random::Random;
use crate::prepare::margins::Margins;

/// Clean copies only set the scale of the largest influence, which needs little thinning.
const COPY_SWEEPS: usize = 3;

impl Model for Binary {
    fn resampler(&self) -> Resampler<'_> {
        Box::new(|draw| {
            let filled = self.filled(draw)?;
            let model = filled.as_ref().unwrap_or(self);
            let cases = model.cases(draw.weights);
            let Some(guide) = self.guide(&cases) else {
                return Ok(model.fit_cases(&cases, draw, Goal::Resample)?.0);
            };
            let mut network = logistic::resample(&cases, &self.settings, guide, draw.progress)?;
            if self.settings.reports_refit() {
                network = Refit::new(&cases, &network, draw.progress)?.network();
            }
            let constant = (0..cases.nodes).filter(|&node| !cases.varies(node)).collect();
            Ok(Fit { network, constant, sample_size: cases.rows, ..Fit::default() })
        })
    }

    fn margins(&self) -> Margins {
        Margins::Totals
    }

    fn trace(
        &self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        if let Some(filled) = self.filled(draw)? {
            return filled.trace(draw, levels, visit);
        }
        let (settings, cases) = (&self.settings, self.cases(draw.weights));
        if settings.is_logistic() {
            return logistic::trace(&cases, settings, levels, visit, draw.progress);
        }
        let mut walk = Approximation::new(&cases, settings.method, &cases.spreads());
        for &lambda in levels {
            if !visit(&walk.step(lambda, draw.progress)?.1) {
                break;
            }
        }
        Ok(())
    }

    fn cost(&self) -> Cost {
        let (settings, p) = (&self.settings, self.patterns.nodes as f64);
        let distinct = self.work();
        // One pass of every node's regression over the distinct rows.
        let pass = p * (distinct + 100.0) * (4e-9 + 1.5e-10 * p);
        let glasso = 3.0 * gaussian::solver::seconds(p);
        let refits = if settings.select == Select::Bic { 2.0 } else { 1.0 };
        let points = if settings.lambda.is_some() { 4.0 } else { 60.0 * refits };
        let (point, regressions) =
            if settings.is_logistic() { (2.5 * pass, p) } else { (glasso, 1.0) };
        let odds_ratios = if settings.reports_refit() { 20.0 * pass } else { 0.0 };
        let copies = if settings.method == Method::Pseudo { 4.0 } else { 2.0 };
        Cost {
            fit_seconds: points * point + odds_ratios,
            refit_seconds: 3.0 * point + odds_ratios,
            bytes: 8.0 * (distinct * (copies * regressions + 6.0) + 15.0 * p * p),
        }
    }

    fn test_seconds(&self) -> f64 {
        let (distinct, p) = (self.work(), self.patterns.nodes as f64);
        let imputed = self.gapped.as_ref().map_or(0.0, |sample| conditional::test_seconds(sample));
        imputed + 2e-7 * p * p * (distinct + 100.0)
    }

    #[cfg(target_arch = "wasm32")]
    fn has_test(&self) -> bool {
        true
    }

    fn edge_statistics(&self, draw: Draw, testing: Testing) -> Result<Option<EdgeStatistics>> {
        if let (Some(sample), Some(filled)) = (&self.gapped, self.filled(draw)?) {
            // A filled cell is no evidence, so only the log odds ratios come from those rows.
            let mut found = conditional::test(sample, &self.roles(), draw, testing.confidence)?;
            let sizes = inference::test(
                &filled.cases(draw.weights),
                &self.settings,
                &filled.study,
                testing.confidence,
                draw.progress,
            )?;
            for (test, size) in found.tests.iter_mut().zip(sizes.tests) {
                (test.estimate, test.interval) = (size.estimate, size.interval);
            }
            return Ok(Some(found));
        }
        let cases = match self.study.is_plain() {
            true => self.cases(draw.weights),
            false => Cases::of_study(&self.patterns, &self.study, draw.weights, draw.rows() as f64),
        };
        inference::test(&cases, &self.settings, &self.study, testing.confidence, draw.progress)
            .map(Some)
    }
}

impl Binary {
    fn fit_cases(&self, cases: &Cases, draw: Draw, goal: Goal<State>) -> Result<(Fit, State)> {
        let settings = &self.settings;
        let (earlier, shown) = (goal.earlier().map(|state| &state.tuning), goal.is_shown());
        let method = if settings.is_logistic() { logistic::fit } else { approximation::fit };
        let Penalised { mut network, objective, residual, path, tuning } =
            method(cases, settings, earlier, shown, draw.progress)?;
        let wanted = shown || settings.reports_refit();
        let refit = wanted.then(|| Refit::new(cases, &network, draw.progress)).transpose()?;
        if let Some(refit) = refit.as_ref().filter(|_| settings.reports_refit()) {
            network = refit.network();
        }
        let by_node = settings.method == Method::Seplogit;
        let selects = settings.graph.is_none();
        let mut fit = Fit {
            network,
            objective,
            sample_size: cases.rows,
            lambda: if by_node {
                settings.lambda.filter(|_| selects)
            } else {
                Some(tuning.lambdas[0])
            },
            residual: Some(residual),
            path: path.filter(|_| shown),
            constant: (0..cases.nodes).filter(|&node| !cases.varies(node)).collect(),
            ..Fit::default()
        };
        if let Some(path) = &mut fit.path {
            path.points[path.selected].edges = fit.network.edges().len();
            path.networks
                .iter_mut()
                .skip(path.selected)
                .take(1)
                .for_each(|at| at.clone_from(&fit.network));
        }
        let mut details = Details::default();
        if let Some(refit) = refit.filter(|_| shown) {
            fit.predictability = refit.nodes.iter().map(|node| node.explained).collect();
            fit.notes = notes::on_fit(settings, cases, &refit, residual);
            let own_lambda = by_node && selects && settings.lambda.is_none();
            for node in 0..cases.nodes {
                let threshold = || match settings.reports_refit() {
                    true => refit.nodes[node].beta[node],
                    false => tuning.parameters[(node, node)],
                };
                details.prevalences.push(cases.mean(node));
                details.thresholds.push(cases.varies(node).then(threshold));
                details
                    .lambdas
                    .push((own_lambda && cases.varies(node)).then(|| tuning.lambdas[node]));
            }
            let edges = refit.edges.into_iter().filter(|(pair, _)| fit.network.has(*pair));
            details.odds_ratios =
                edges.map(|(pair, e)| (pair, e, cases.rows_with_both(pair))).collect();
            if settings.options.likelihoods {
                details.likelihoods =
                    likelihoods::compare(cases, &fit.network, draw.progress, &mut fit.notes)?;
            }
        }
        Ok((fit, State { tuning, details, filled: None }))
    }
}

impl Estimator for Binary {
    type State = State;

    fn fit(&self, draw: Draw, goal: Goal<State>) -> Result<(Fit, State)> {
        if self.gapped.is_some() {
            let kept = goal.earlier().and_then(|state| state.filled.clone());
            if let Some(filled) =
                if kept.is_some() { kept } else { self.filled(draw)?.map(Arc::new) }
            {
                let (fit, state) = filled.fit(draw, goal)?;
                return Ok((fit, State { filled: Some(filled), ..state }));
            }
        }
        self.fit_cases(&self.cases(draw.weights), draw, goal)
    }

    fn penalty_levels(&self, fit: &Fit, state: &State) -> Vec<f64> {
        let Tuning { spreads, largest, .. } = &state.tuning;
        let spread = spreads.iter().copied().fold(0.0, f64::max);
        // The λ that a perfect association has, and of which a half-sample adds a share by chance.
        let perfect = match self.settings.method {
            Method::Seplogit if self.settings.options.standardize => spread,
            Method::Seplogit | Method::Pseudo => spread * spread,
            Method::Gausscor => 1.0,
            _ => 4.0 * spread * spread,
        };
        let top = largest + 3.0 * perfect / fit.sample_size.max(1.0).sqrt();
        log_grid(top, 0.02 * (largest / top).max(0.1), 120)
    }

    fn row_terms(&self, draw: Draw, state: &State) -> Vec<f64> {
        if let Some(filled) = state.filled.as_ref().filter(|_| self.gapped.is_some()) {
            return filled.row_terms(draw, state);
        }
        let parameters = &state.tuning.parameters;
        if self.settings.is_logistic() && self.study.adjusts() {
            return logistic::adjusted_row_terms(
                &self.cases(draw.weights),
                &state.tuning,
                draw.weights.len(),
            );
        }
        if self.settings.is_logistic() {
            return self.patterns.for_each_row(&|ones| logistic::row_term(parameters, ones));
        }
        let cases = self.cases(draw.weights);
        self.patterns.for_each_row(&approximation::row_term(parameters, &cases))
    }

    fn clean_copy(
        &self,
        draw: Draw,
        fit: &Fit,
        state: &State,
        random: &mut Random,
    ) -> Option<Self> {
        let (cases, rows) =
            (state.filled.as_deref().unwrap_or(self).cases(draw.weights), draw.rows());
        let thresholds = matching_thresholds(&cases, &fit.network);
        let mut sampler = Sampler::gibbs(&thresholds, &fit.network, COPY_SWEEPS, random);
        let mut values = Vec::with_capacity(rows * cases.nodes);
        (0..rows).for_each(|_| values.extend_from_slice(sampler.draw(random)));
        let column = |node: usize| values.iter().skip(node).step_by(cases.nodes).copied();
        let patterns = Patterns::new(cases.nodes, rows, column);
        Some(Self {
            settings: self.settings.clone(),
            patterns,
            study: Default::default(),
            gapped: None,
            guide: Default::default(),
        })
    }
}

/// The thresholds with which these weights give each node its observed prevalence. The
/// regressions' own intercepts belong to their own, asymmetric coefficients.
fn matching_thresholds(cases: &Cases, network: &Network) -> Vec<f64> {
    let threshold = |node: usize| {
        if !cases.varies(node) {
            return if cases.mean(node) > 0.5 { f64::INFINITY } else { f64::NEG_INFINITY };
        }
        let weight = |other: usize| network.weight((node.min(other), node.max(other)));
        let beta: Vec<f64> = (0..cases.nodes).map(weight).collect();
        let (mut point, mut loss) = (loss::point(cases, node, &beta), Logistic::new(cases, node));
        let (mut curvature, everything) = (Vec::new(), Vec::from_iter(0..cases.nodes));
        for _ in 0..50 {
            loss.evaluate(&point, &everything);
            loss.measure(&point);
            loss.intercept_curvature(0, &mut curvature);
            let step = (-loss.intercept_gradient()[0] / curvature[0]).clamp(-1.5, 1.5);
            point.intercepts[0] += step;
            if step.abs() < 1e-3 {
                break;
            }
        }
        point.intercepts[0]
    };
    (0..cases.nodes).map(threshold).collect()
}
