//! What a fit takes and gives.

use super::PenaltyPath;
use crate::network::{Network, Pair};
use crate::numeric::parallel;
use crate::{Note, Progress, Result};

/// What a fit is for. `State` is what the model keeps of a fit.
pub(crate) enum Goal<'a, State> {
    /// The estimate that the user sees: tuned, with its path, notes and predictability.
    Estimate,
    /// A resampling draw: the same tuning, but only the network and `constant` are read.
    Resample,
    /// The tuning of an earlier fit is kept, and its state is the warm start. The result must
    /// be able to serve as such an earlier fit itself.
    Refit(&'a State),
}

impl<'a, State> Goal<'a, State> {
    pub fn is_shown(&self) -> bool {
        matches!(self, Self::Estimate)
    }

    pub fn earlier(&self) -> Option<&'a State> {
        if let Self::Refit(state) = self { Some(state) } else { None }
    }
}

/// A fitted network.
#[derive(Default)]
pub(crate) struct Fit {
    pub network: Network,
    /// The networks of the model's further layers.
    pub further: Vec<Network>,
    /// The maximised objective, as a mean per row: the jackknife compares it across sizes.
    pub objective: f64,
    pub sample_size: f64,
    pub lambda: Option<f64>,
    pub coupling_lambda: Option<f64>,
    /// The largest violation of the optimality conditions.
    pub residual: Option<f64>,
    pub path: Option<PenaltyPath>,
    /// The explained share of each node's variation, or empty.
    pub predictability: Vec<f64>,
    /// Nodes that did not vary in this draw, and so are isolated.
    pub constant: Vec<usize>,
    pub notes: Vec<Note>,
}

impl Fit {
    /// One for each layer.
    pub fn networks(&self) -> impl Iterator<Item = &Network> {
        std::iter::once(&self.network).chain(&self.further)
    }

    pub fn into_networks(self) -> impl Iterator<Item = Network> {
        std::iter::once(self.network).chain(self.further)
    }

    pub fn into_layer(self, layer: usize) -> Network {
        self.into_networks().nth(layer).unwrap_or_default()
    }

    pub fn bytes(&self) -> usize {
        let along_path = |path: &PenaltyPath| {
            64 * path.points.len() + path.networks.iter().map(Network::bytes).sum::<usize>()
        };
        self.networks().map(Network::bytes).sum::<usize>()
            + 16 * self.network.nodes()
            + self.path.as_ref().map_or(0, along_path)
    }
}

/// One weighted set of the sample's rows.
#[derive(Clone, Copy)]
pub(crate) struct Draw<'a> {
    /// How often each row of the sample counts: a whole number, often zero.
    pub weights: &'a [f64],
    /// The source of any randomness inside the fit.
    pub seed: u64,
    /// Long loops check it for cancellation. Its updates are dropped while resampling.
    pub progress: &'a dyn Progress,
}

impl Draw<'_> {
    /// The total weight.
    pub fn rows(&self) -> usize {
        self.weights.iter().sum::<f64>() as usize
    }
}

/// A calibrated test of each pair.
pub(crate) struct EdgeStatistics {
    pub tests: Vec<EdgeStatistic>,
    /// First what was tested, and then any reason to doubt the error rate on these data.
    pub notes: Vec<Note>,
}

/// How the edges are to be tested.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Testing {
    pub confidence: f64,
    /// 1 repeats the p-values of the first release.
    pub revision: u32,
}

/// An unpenalised estimate, its confidence interval and its two-sided p-value.
#[derive(Debug, Clone, Copy)]
pub(crate) struct EdgeStatistic {
    /// The place of its network among the layers.
    pub layer: usize,
    pub pair: Pair,
    pub p: f64,
    pub estimate: f64,
    pub interval: (f64, f64),
}

/// A rough size of one tuned fit, for warnings and for the jackknife's budget.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cost {
    /// Seconds on one thread of an ordinary laptop.
    pub fit_seconds: f64,
    /// The same for one [`Fitter::fit_without`].
    pub refit_seconds: f64,
    /// Working memory of one fitter.
    pub bytes: f64,
}

/// The weights with one copy of `row` taken out.
pub(crate) fn without_row(weights: &[f64], row: usize) -> Vec<f64> {
    let mut weights = weights.to_vec();
    weights[row] -= 1.0;
    weights
}

/// Runs long jobs on the pool, and gives their results in order, or the first error.
pub(crate) fn in_parallel<T: Send>(
    count: usize,
    work: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    parallel::try_map(count, 1, work)
}
