//! From weighted rows to a network.

use super::approximation::{self, Approximation};
use super::cases::Cases;
use super::criterion::Walk;
use super::likelihoods::{self, Compared};
use super::refit::{Estimate, Refit};
use super::regression::Regression;
use super::{Binary, logistic, notes};
use crate::Result;
use crate::models::gaussian::solver::Solution;
use crate::models::{Draw, Fit, Fitter, Goal, Method, PenaltyPath};
use crate::network::{Network, Pair};
use crate::numeric::Matrix;

/// What a later refit keeps, and starts from.
#[derive(Default)]
pub struct Tuning {
    /// The variables are standardised once, so that a deleted row does not move the penalty.
    pub spreads: Vec<f64>,
    /// Each node's λ.
    pub lambdas: Vec<f64>,
    /// The smallest λ that gives no edge.
    pub largest: f64,
    /// Each node's regression, with its intercept on the diagonal; or the precision matrix.
    pub parameters: Matrix,
    pub start: Option<Solution>,
}

/// A method's own estimate.
#[derive(Default)]
pub struct Penalised {
    pub network: Network,
    pub objective: f64,
    pub residual: f64,
    pub path: Option<PenaltyPath>,
    pub tuning: Tuning,
}

/// What the Report says of a binary fit, beyond its network.
#[derive(Default)]
pub struct Details {
    pub prevalences: Vec<f64>,
    /// The intercepts that go with the weights. A node that does not vary has none.
    pub thresholds: Vec<Option<f64>>,
    /// Each node's own λ, where it has one.
    pub lambdas: Vec<Option<f64>>,
    /// Each edge's log odds ratio, and the number of rows in which both ends are 1.
    pub odds_ratios: Vec<(Pair, Estimate, usize)>,
    pub likelihoods: Vec<Compared>,
}

pub struct State {
    pub tuning: Tuning,
    /// Empty unless the fit is the estimate.
    pub details: Details,
}

pub struct BinaryFitter<'a>(pub &'a Binary);

impl Fitter for BinaryFitter<'_> {
    fn fit(&mut self, draw: Draw, goal: Goal) -> Result<Fit> {
        let (settings, cases) = (&self.0.settings, Cases::new(&self.0.patterns, draw.weights));
        let earlier = if let Goal::Refit(fit) = goal { fit.state::<State>() } else { None };
        let (earlier, shown) = (earlier.map(|state| &state.tuning), matches!(goal, Goal::Estimate));
        let method = if settings.is_logistic() { logistic::fit } else { approximation::fit };
        let Penalised { mut network, objective, residual, path, tuning } =
            method(&cases, settings, earlier, shown, draw.progress)?;
        let wanted = shown || settings.reports_refit();
        let refit = wanted.then(|| Refit::new(&cases, &network, draw.progress)).transpose()?;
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
            fit.notes = notes::on_fit(settings, &cases, &refit, residual);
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
                edges.map(|(pair, e)| (pair, e, cases.both[pair] as usize)).collect();
            if settings.options.likelihoods {
                details.likelihoods =
                    likelihoods::compare(&cases, &fit.network, draw.progress, &mut fit.notes)?;
            }
        }
        if !matches!(goal, Goal::Resample) {
            fit.state = Some(Box::new(State { tuning, details }));
        }
        Ok(fit)
    }

    fn trace(
        &mut self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        let (settings, cases) = (&self.0.settings, Cases::new(&self.0.patterns, draw.weights));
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
}

/// The thresholds with which these weights give each node its observed prevalence. The
/// regressions' own intercepts belong to their own, asymmetric coefficients.
pub fn matching_thresholds(cases: &Cases, network: &Network) -> Vec<f64> {
    let threshold = |node: usize| {
        if !cases.varies(node) {
            return if cases.mean(node) > 0.5 { f64::INFINITY } else { f64::NEG_INFINITY };
        }
        let weight = |other: usize| network.weight((node.min(other), node.max(other)));
        let beta: Vec<f64> = (0..cases.nodes).map(weight).collect();
        let mut regression = Regression::new(cases, node, Some(&beta));
        for _ in 0..50 {
            let step = (regression.targets()[node] - regression.beta[node]).clamp(-1.5, 1.5);
            regression.beta[node] += step;
            if step.abs() < 1e-3 {
                break;
            }
            regression.evaluate();
            regression.measure();
        }
        regression.beta[node]
    };
    (0..cases.nodes).map(threshold).collect()
}
