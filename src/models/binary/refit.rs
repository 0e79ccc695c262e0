//! Conditional odds ratios, from unpenalised logistic regressions on a graph.

use super::cases::Cases;
use super::loss::{self, Logistic, RIDGE};
use crate::models::in_parallel;
use crate::models::nodewise::Descent;
use crate::network::{Edge, Network, Pair};
use crate::progress::Stage;
use crate::{Progress, Result};

/// Counts give a log odds ratio a variance of a few at most, and separation one of thousands.
const SEPARATED_VARIANCE: f64 = 200.0;
/// The standard deviation of the normal prior that keeps a separated coefficient finite.
const PRIOR_SPREAD: f64 = 2.5;
const TOLERANCE: f64 = 1e-9;

/// A log odds ratio.
#[derive(Debug, Clone, Copy)]
pub struct Estimate {
    pub value: f64,
    /// Its standard error.
    pub error: f64,
    /// Whether the likelihood alone has no finite maximum.
    pub separated: bool,
}

/// One node's regression on a set of predictors, all of which vary.
pub struct Unpenalised<'a> {
    cases: &'a Cases,
    system: Descent<Logistic<'a>>,
    free: Vec<bool>,
}

impl<'a> Unpenalised<'a> {
    pub fn new(
        cases: &'a Cases,
        node: usize,
        predictors: &[usize],
        start: Option<&[f64]>,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let mut free = vec![false; cases.nodes];
        predictors.iter().for_each(|&other| free[other] = true);
        let mut this =
            Self { cases, system: loss::single(loss::regression(cases, node, start)), free };
        this.solve(progress)?;
        Ok(this)
    }

    fn solve(&mut self, progress: &dyn Progress) -> Result<()> {
        let penalty = |_, other: usize| if self.free[other] { 0.0 } else { f64::INFINITY };
        self.system.solve(&penalty, TOLERANCE, progress)?;
        self.system.settle();
        self.system.measure(true);
        Ok(())
    }

    pub fn loss(&self) -> f64 {
        self.system.regressions[0].value
    }

    /// A coefficient for each node. The node's own is the intercept.
    pub fn beta(&self) -> Vec<f64> {
        let regression = &self.system.regressions[0];
        loss::row(regression.node, &regression.point)
    }

    pub fn residuals(&self) -> Vec<f64> {
        self.system.regressions[0].loss.residuals()
    }

    /// Adds a predictor, and returns the score statistic for doing so.
    pub fn add(&mut self, other: usize, progress: &dyn Progress) -> Result<f64> {
        self.free[other] = true;
        // With no limit on its length, the first step is not taken: it is the score test.
        let penalty = |_, other: usize| if self.free[other] { 0.0 } else { f64::INFINITY };
        self.system.solve(&penalty, f64::INFINITY, progress)?;
        let score = self.system.step_length();
        self.solve(progress)?;
        Ok(score)
    }

    /// Each predictor and its variance.
    fn variances(&self) -> Vec<(usize, f64)> {
        let each = self.system.inverse_curvatures().into_iter();
        each.map(|(other, variance)| (other, variance.unwrap_or(1.0 / RIDGE))).collect()
    }

    /// Each predictor's estimate. The separated ones are given the prior first.
    pub fn estimates(&mut self, progress: &dyn Progress) -> Result<Vec<(usize, Estimate)>> {
        let mut variances = self.variances();
        let huge = variances.iter().filter(|(_, variance)| *variance > SEPARATED_VARIANCE);
        let separated: Vec<usize> = huge.map(|&(other, _)| other).collect();
        if !separated.is_empty() {
            let mut regression =
                loss::regression(self.cases, self.system.regressions[0].node, None);
            for &other in &separated {
                regression.ridge[other] = 1.0 / (PRIOR_SPREAD * PRIOR_SPREAD);
            }
            self.system = loss::single(regression);
            self.solve(progress)?;
            variances = self.variances();
        }
        let estimate = |(other, variance): (usize, f64)| {
            let (value, separated) =
                (self.system.regressions[0].point.coefficients[other], separated.contains(&other));
            (other, Estimate { value, error: variance.sqrt(), separated })
        };
        Ok(variances.into_iter().map(estimate).collect())
    }
}

/// One node's regression on its neighbours. It is empty if the node does not vary.
#[derive(Default)]
pub struct NodeRefit {
    pub estimates: Vec<(usize, Estimate)>,
    /// A coefficient for each node. The node's own is the intercept.
    pub beta: Vec<f64>,
    /// The share of the deviance that the neighbours explain.
    pub explained: f64,
}

/// The regressions on a graph.
pub struct Refit {
    pub nodes: Vec<NodeRefit>,
    /// The mean of each edge's two estimates. They are almost perfectly correlated, so the mean
    /// of their standard errors is a tight upper bound on that of their mean.
    pub edges: Vec<(Pair, Estimate)>,
}

impl Refit {
    pub fn new(cases: &Cases, graph: &Network, progress: &dyn Progress) -> Result<Self> {
        let pairs = || graph.pairs().filter(|&(a, b)| cases.varies(a) && cases.varies(b));
        let mut neighbours = vec![Vec::new(); cases.nodes];
        for (a, b) in pairs() {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let stage = Stage::begin(progress, "Estimating odds ratios", cases.nodes);
        let nodes = in_parallel(cases.nodes, &|node| {
            if !cases.varies(node) {
                return stage.step().map(|()| NodeRefit::default());
            }
            let mut fit = Unpenalised::new(cases, node, &neighbours[node], None, progress)?;
            let (estimates, mean) = (fit.estimates(progress)?, cases.mean(node));
            let null = match cases.covariates.is_empty() {
                true => -cases.rows * (mean * libm::log(mean) + (1.0 - mean) * libm::log1p(-mean)),
                false => Unpenalised::new(cases, node, &[], None, progress)?.loss(),
            };
            let share = if estimates.is_empty() { 0.0 } else { 1.0 - fit.loss() / null };
            stage.step()?;
            Ok(NodeRefit { estimates, beta: fit.beta(), explained: share.clamp(0.0, 1.0) })
        })?;
        let edge = |(a, b): Pair| {
            let (one, other) = (of(&nodes[a].estimates, b), of(&nodes[b].estimates, a));
            let (value, error) = (0.5 * (one.value + other.value), 0.5 * (one.error + other.error));
            ((a, b), Estimate { value, error, separated: one.separated || other.separated })
        };
        let edges = pairs().map(edge).collect();
        Ok(Self { nodes, edges })
    }

    pub fn network(&self) -> Network {
        let edges = self.edges.iter().map(|&((a, b), estimate)| Edge::new(a, b, estimate.value));
        Network::new(self.nodes.len(), false, edges.collect())
    }
}

/// One predictor's estimate.
pub fn of(estimates: &[(usize, Estimate)], predictor: usize) -> Estimate {
    estimates.iter().find(|(node, _)| *node == predictor).expect("it is a predictor").1
}
