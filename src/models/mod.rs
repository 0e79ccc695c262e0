//! The models, and the one interface through which every check uses them.
//!
//! A model fits a network to weighted rows. A bootstrap sample, a subsample, a permuted group
//! and a deleted row are all weights, so `trust` never needs to know which model it has.

pub mod binary;
pub mod gaussian;
mod method;
pub mod ordinal;
mod path;
pub mod stable;

use std::any::Any;

use rayon::prelude::*;

pub use method::{Method, Rule};
pub(crate) use path::log_grid;
pub use path::{PathPoint, PenaltyPath, Select};

use crate::network::{Network, Pair};
use crate::numeric::random::Random;
use crate::{Error, Note, Progress, Result};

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

/// What a fit is for.
#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    /// The estimate that the user sees: tuned, with its path, notes, predictability and state.
    Estimate,
    /// A resampling draw: the same tuning, but only the network and `constant` are read.
    Resample,
    /// The tuning of an earlier fit is kept, and its state is the warm start. The result must
    /// be able to serve as such an earlier fit itself.
    Refit(&'a Fit),
}

/// A fitted network.
#[derive(Default)]
pub(crate) struct Fit {
    pub network: Network,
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
    /// Whatever the model needs to start again from here.
    pub state: Option<Box<dyn Any + Send + Sync>>,
}

impl Fit {
    pub fn state<T: 'static>(&self) -> Option<&T> {
        self.state.as_ref()?.downcast_ref()
    }
}

/// A calibrated test of each pair.
pub(crate) struct EdgeStatistics {
    pub tests: Vec<EdgeStatistic>,
    /// What was tested, and any reason to doubt the error rate on these data.
    pub notes: Vec<Note>,
}

/// An unpenalised estimate, its confidence interval and its two-sided p-value.
#[derive(Debug, Clone, Copy)]
pub(crate) struct EdgeStatistic {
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

/// Validated settings together with the data in the form that the model wants.
pub(crate) trait Model: Send + Sync {
    /// A workspace for one thread. What it fitted before must never affect a result.
    fn fitter(&self) -> Box<dyn Fitter + '_>;

    fn cost(&self) -> Cost;

    /// Like [`Cost::fit_seconds`], for [`Self::edge_statistics`] on all the rows.
    fn test_seconds(&self) -> f64 {
        self.cost().fit_seconds
    }

    /// Descending penalties for [`Fitter::trace`]. The first leaves a half-sample nearly empty.
    fn penalty_levels(&self, fit: &Fit) -> Vec<f64>;

    /// Whether [`Fitter::fit_groups`] ties the groups together.
    fn couples_groups(&self) -> bool {
        false
    }

    /// `None` if the model has no valid test. The draw's weights are zero and one.
    fn edge_statistics(&self, _draw: Draw, _confidence: f64) -> Result<Option<EdgeStatistics>> {
        Ok(None)
    }

    /// Each row's term in the objective at the fitted parameters, up to a constant. Deleting
    /// row j changes the objective by about (term − mean term)/(n − 1).
    fn row_terms(&self, draw: Draw, fit: &Fit) -> Result<Vec<f64>>;

    /// The same model on as many rows, simulated from the fit and so free of outliers. It
    /// calibrates the adjusted flag for influential rows; `None` goes without that flag.
    fn clean_copy(&self, _draw: Draw, _fit: &Fit, _random: &mut Random) -> Option<Box<dyn Model>> {
        None
    }
}

/// A model's workspace.
pub(crate) trait Fitter: Send {
    /// A node that does not vary in the draw is isolated and listed; it is never an error.
    fn fit(&mut self, draw: Draw, goal: Goal) -> Result<Fit>;

    /// Gives `visit` the network at each of the descending penalties, until it returns false.
    fn trace(
        &mut self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()>;

    /// A separate fit for each group.
    fn fit_each(&mut self, groups: &[Draw], goal: Goal) -> Result<Vec<Fit>> {
        groups.iter().map(|&draw| self.fit(draw, goal)).collect()
    }

    /// One fit for each group, with [`Goal::Estimate`] or [`Goal::Resample`].
    fn fit_groups(&mut self, groups: &[Draw], goal: Goal) -> Result<Vec<Fit>> {
        self.fit_each(groups, goal)
    }

    /// The refit of `base`, which was fitted to `draw`, without one copy of `row`. Only the
    /// network and the objective are read.
    fn fit_without(&mut self, draw: Draw, base: &Fit, row: usize) -> Result<Fit> {
        let weights = without_row(draw.weights, row);
        self.fit(Draw { weights: &weights, ..draw }, Goal::Refit(base))
    }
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
    let outcomes: Vec<Result<T>> = (0..count).into_par_iter().with_max_len(1).map(work).collect();
    outcomes.into_iter().collect()
}

/// Refuses a setting outside its range, which `range` puts in words.
pub(crate) fn require(valid: bool, setting: &str, range: &str) -> Result<()> {
    if valid {
        return Ok(());
    }
    let message = format!(
        "The setting \"{setting}\" must be {range}. Change it, or remove it to use the default."
    );
    Err(Error::input("bad-setting", message))
}

/// The position of the node that a setting names.
pub(crate) fn find_node(names: &[String], name: &str, setting: &str) -> Result<usize> {
    names.iter().position(|node| node == name).ok_or_else(|| {
        let message = format!(
            "The setting \"{setting}\" names \"{name}\", which is not a node. Check the spelling, \
             or include that column."
        );
        Error::input("unknown-node", message).about([name])
    })
}
