//! The two logistic methods: a lasso for each node, and the tied pseudo-likelihood.

use super::cases::Cases;
use super::criterion::{Walk, choose};
use super::guide::Guide;
use super::loss::{self, Logistic};
use super::settings::Settings;
use super::tuning::{Penalised, Tuning};
use crate::models::nodewise::{Descent, Regression};
use crate::models::{Method, Rule, in_parallel};
use crate::network::{Edge, Network};
use crate::numeric::{Matrix, pairs};
use crate::progress::{Quiet, Stage, check};
use crate::{Progress, Result};

/// Tolerances on the squared length of the last step, in standard errors.
const ALONG_PATH: f64 = 1e-4;
const EXACT: f64 = 1e-12;
/// The intercept of a node that is always 1, and minus that of one that never is.
const CERTAIN: f64 = 30.0;

pub struct Lasso<'a> {
    system: Descent<Logistic<'a>>,
    cases: &'a Cases,
    settings: &'a Settings,
    spreads: &'a [f64],
}

impl<'a> Lasso<'a> {
    /// The regression of a node that varies, or with `None` the pseudo-likelihood.
    pub fn new(
        cases: &'a Cases,
        settings: &'a Settings,
        spreads: &'a [f64],
        node: Option<usize>,
        start: Option<&Matrix>,
    ) -> Self {
        let system = match node {
            Some(node) => {
                loss::single(loss::regression(cases, node, start.map(|start| start.row(node))))
            }
            None => loss::tied(cases, start),
        };
        Self { system, cases, settings, spreads }
    }

    fn penalty(&self, lambda: f64) -> impl Fn(usize, usize) -> f64 + use<'a> {
        let (settings, spreads, rows) = (self.settings, self.spreads, self.cases.rows);
        move |node, other| match (&settings.graph, settings.method) {
            (Some(graph), _) => free_on(graph, node, other),
            (_, Method::Pseudo) => 2.0 * rows * lambda,
            _ => rows * lambda * unit(settings, spreads, other),
        }
    }

    /// The pseudo-likelihood counts each pair twice, which the criterion can undo.
    fn deviance(&self, system: &Descent<Logistic>) -> f64 {
        let halved = self.settings.method == Method::Pseudo && self.settings.options.halve;
        system.loss() * if halved { 1.0 } else { 2.0 }
    }

    /// Solves exactly, and returns the penalised loss and the residual.
    fn finish(&mut self, lambda: f64, progress: &dyn Progress) -> Result<(f64, f64)> {
        let penalty = self.penalty(lambda);
        self.system.solve(&penalty, EXACT, progress)?;
        self.system.settle();
        let terms = self.system.coefficients().map(|((a, b), value)| penalty(a, b) * value.abs());
        Ok((
            self.system.loss() + terms.sum::<f64>(),
            self.system.residual(&penalty) / self.cases.rows.max(1.0),
        ))
    }

    fn network(&self) -> Network {
        let edges = self.system.coefficients().map(|((a, b), value)| Edge::new(a, b, value));
        Network::new(self.cases.nodes, false, edges.collect())
    }
}

fn unit(settings: &Settings, spreads: &[f64], predictor: usize) -> f64 {
    if settings.options.standardize { spreads[predictor] } else { 1.0 }
}

/// No penalty on the graph's edges, and no coefficient elsewhere.
pub fn free_on(graph: &Network, a: usize, b: usize) -> f64 {
    if graph.has((a.min(b), a.max(b))) { 0.0 } else { f64::INFINITY }
}

impl Walk for Lasso<'_> {
    fn largest(&self) -> f64 {
        let (cases, penalty) = (self.cases, self.penalty(1.0));
        let sides = if self.settings.method == Method::Pseudo { 2.0 } else { 1.0 };
        let nodes = self.system.regressions.iter().map(|regression| regression.node);
        let each =
            nodes.flat_map(|a| cases.varying().filter(move |&b| b != a).map(move |b| (a, b)));
        let entry =
            |(a, b)| sides * cases.rows * cases.adjusted_covariance(a, b).abs() / penalty(a, b);
        // Linear adjustment only approximates the logistic one, so the path starts higher.
        each.map(entry).fold(0.0, f64::max) * if cases.covariates.is_empty() { 1.0 } else { 1.25 }
    }

    fn step(&mut self, lambda: f64, progress: &dyn Progress) -> Result<(f64, Network)> {
        self.system.solve(&self.penalty(lambda), ALONG_PATH, progress)?;
        Ok((self.deviance(&self.system), self.network()))
    }

    fn refit(&mut self, progress: &dyn Progress) -> Result<f64> {
        let (graph, mut system) = (self.network(), self.system.clone());
        system.settle();
        // The loss is flat at an unpenalised minimum, so a looser solution gives it as well.
        system.solve(&|a, b| free_on(&graph, a, b), 10.0 * ALONG_PATH, progress)?;
        Ok(self.deviance(&system))
    }
}

/// No edges, and the intercepts of the nodes that do not vary.
fn blank(cases: &Cases) -> Matrix {
    let intercept = |node| if cases.mean(node) > 0.5 { CERTAIN } else { -CERTAIN };
    Matrix::from_fn(cases.nodes, |a, b| if a == b { intercept(a) } else { 0.0 })
}

/// Each pair's mean coefficient, where the rule makes it an edge.
pub fn join(coefficients: &Matrix, rule: Rule) -> Network {
    let edge = |(a, b): (usize, usize)| {
        let (one, other) = (coefficients[(a, b)], coefficients[(b, a)]);
        let kept = if rule == Rule::And { one != 0.0 && other != 0.0 } else { one + other != 0.0 };
        kept.then(|| Edge::new(a, b, 0.5 * (one + other)))
    };
    Network::new(coefficients.size(), false, pairs(coefficients.size()).filter_map(edge).collect())
}

/// [`fit`] for a resampling draw, of which only the network is read.
pub fn resample(
    cases: &Cases,
    settings: &Settings,
    guide: &Guide,
    progress: &dyn Progress,
) -> Result<Network> {
    let covariances = Matrix::from_fn(cases.nodes, |a, b| cases.covariance(a, b));
    let (spreads, mut coefficients) = (cases.spreads(), Matrix::zeros(cases.nodes));
    let unit = |other| cases.rows * unit(settings, &spreads, other);
    for node in cases.varying() {
        check(progress)?;
        let row = match guide.choose(cases, &covariances, settings, node, &unit) {
            Some(row) => row,
            None => {
                let mut lasso = Lasso::new(cases, settings, &spreads, Some(node), None);
                let path = choose(&mut lasso, settings, cases.rows, false, &Quiet(progress))?;
                lasso.finish(path.chosen(), progress)?;
                loss::row(node, &lasso.system.regressions[0].point)
            }
        };
        coefficients.row_mut(node).copy_from_slice(&row);
    }
    Ok(join(&coefficients, settings.rule))
}

pub fn fit(
    cases: &Cases,
    settings: &Settings,
    earlier: Option<&Tuning>,
    shown: bool,
    progress: &dyn Progress,
) -> Result<Penalised> {
    let spreads = earlier.map_or_else(|| cases.spreads(), |tuning| tuning.spreads.clone());
    let tied = settings.method == Method::Pseudo;
    let parts: Vec<Option<usize>> =
        if tied { vec![None] } else { cases.varying().map(Some).collect() };
    let (stage, quiet) =
        (Stage::begin(progress, "Fitting the network", parts.len()), Quiet(progress));
    let solved = in_parallel(parts.len(), &|index| {
        let (node, start) = (parts[index], earlier.map(|tuning| &tuning.parameters));
        let mut lasso = Lasso::new(cases, settings, &spreads, node, start);
        let kept = earlier.map(|tuning| tuning.lambdas[node.unwrap_or(0)]);
        let (lambda, path) = match kept.or(settings.graph.as_ref().map(|_| 0.0)).or(settings.lambda)
        {
            Some(lambda) => (lambda, None),
            None => {
                let progress: &dyn Progress = if tied { progress } else { &quiet };
                let path = choose(&mut lasso, settings, cases.rows, shown && tied, progress)?;
                (path.chosen(), tied.then_some(path))
            }
        };
        let (penalised, residual) = lasso.finish(lambda, progress)?;
        let largest = if settings.graph.is_some() { 1.0 } else { lasso.largest() };
        let rows: Vec<_> =
            lasso.system.regressions.iter().map(|one| (one.node, one.point.clone())).collect();
        if !tied {
            stage.step()?;
        }
        Ok((rows, lambda, largest, penalised, residual, path))
    })?;
    // A node that does not vary here gets no edge in a refit either.
    let lambdas = vec![solved.first().filter(|_| tied).map_or(1e50, |part| part.1); cases.nodes];
    let tuning = Tuning {
        spreads,
        lambdas,
        largest: 0.0,
        parameters: blank(cases),
        adjustments: vec![Vec::new(); cases.nodes],
        start: None,
    };
    let mut fit = Penalised { tuning, ..Penalised::default() };
    for (rows, lambda, largest, loss, residual, path) in solved {
        for (node, point) in rows {
            fit.tuning.parameters.row_mut(node).copy_from_slice(&loss::row(node, &point));
            fit.tuning.adjustments[node] = point.intercepts[1..].to_vec();
            fit.tuning.lambdas[node] = lambda;
        }
        fit.tuning.largest = fit.tuning.largest.max(largest);
        fit.objective -= loss / cases.rows.max(1.0);
        (fit.residual, fit.path) = (fit.residual.max(residual), path);
    }
    fit.network = join(&fit.tuning.parameters, settings.rule);
    Ok(fit)
}

/// Gives `visit` the network at each level, with the same λ for every node.
pub fn trace(
    cases: &Cases,
    settings: &Settings,
    levels: &[f64],
    visit: &mut dyn FnMut(&Network) -> bool,
    progress: &dyn Progress,
) -> Result<()> {
    let spreads = cases.spreads();
    let start = |node| Lasso::new(cases, settings, &spreads, node, None);
    let mut parts: Vec<Lasso> = match settings.method {
        Method::Pseudo => vec![start(None)],
        _ => cases.varying().map(Some).map(start).collect(),
    };
    let mut coefficients = Matrix::zeros(cases.nodes);
    for &lambda in levels {
        for part in &mut parts {
            part.system.solve(&part.penalty(lambda), ALONG_PATH, progress)?;
            for (node, solution) in part.system.solutions() {
                coefficients.row_mut(node).copy_from_slice(&loss::row(node, solution));
            }
        }
        if !visit(&join(&coefficients, settings.rule)) {
            break;
        }
    }
    Ok(())
}

/// The log pseudo-likelihood of the row in which these nodes are 1.
pub fn row_term(coefficients: &Matrix, ones: &[usize]) -> f64 {
    let term = |node: usize| {
        let beta = coefficients.row(node);
        let others = ones.iter().filter(|&&other| other != node);
        let log_odds = beta[node] + others.map(|&other| beta[other]).sum::<f64>();
        let against = if ones.binary_search(&node).is_ok() { -log_odds } else { log_odds };
        -against.max(0.0) - libm::log1p(libm::exp(-against.abs()))
    };
    (0..coefficients.size()).map(term).sum()
}

/// [`row_term`] for each of the sample's rows, where covariates make equal rows differ.
pub fn adjusted_row_terms(cases: &Cases, tuning: &Tuning, rows: usize) -> Vec<f64> {
    let mut terms = vec![0.0; rows];
    for node in cases.varying() {
        let mut point = loss::point(cases, node, tuning.parameters.row(node));
        point.intercepts[1..]
            .iter_mut()
            .zip(&tuning.adjustments[node])
            .for_each(|(slope, own)| *slope = *own);
        let residuals =
            Regression::new(node, Logistic::new(cases, node), Some(point)).loss.residuals();
        cases.origins.iter().zip(residuals).for_each(|(&row, residual)| {
            terms[row] += libm::log1p(-residual.abs().min(1.0 - 1e-12))
        });
    }
    terms
}
