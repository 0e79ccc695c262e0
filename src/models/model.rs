//! The interfaces through which every check uses a model.

use std::sync::Arc;

use super::{Cost, Draw, EdgeStatistics, Fit, Goal, Testing, without_row};
use crate::network::Network;
use crate::numeric::random::Random;
use crate::prepare::margins::Margins;
use crate::prepare::study::Doubt;
use crate::writing::Layer;
use crate::{Error, Result};

/// Fits resampling draws on one thread. What it fitted before must never affect a result.
pub(crate) type Resampler<'a> = Box<dyn FnMut(Draw) -> Result<Fit> + Send + 'a>;

/// Refits a draw without one copy of a row. Only the network and the objective are read.
pub(crate) type Deleter<'a> = Box<dyn FnMut(Draw, usize) -> Result<Fit> + Send + 'a>;

/// Validated settings together with the data in the form that the model wants.
pub(crate) trait Model: Send + Sync {
    fn resampler(&self) -> Resampler<'_>;

    /// Gives `visit` the network at each of the descending penalties, until it returns false.
    fn trace(
        &self,
        _draw: Draw,
        _levels: &[f64],
        _visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        Err(Error::input("bad-setting", "This model has no single path of penalties to follow."))
    }

    /// What each of a fit's networks describes, if it has several kinds.
    fn layers(&self) -> &'static [Layer] {
        &[]
    }

    /// The assumptions that the sample breaks under these settings.
    fn own_doubts(&self) -> Vec<Doubt> {
        Vec::new()
    }

    /// Whether the groups are tied together, by [`Self::fit_jointly`].
    fn couples_groups(&self) -> bool {
        false
    }

    /// One fit for each group. `shown` says that they are the estimate, and not a draw.
    fn fit_jointly(&self, groups: &[Draw], _shown: bool) -> Result<Vec<Fit>> {
        groups.iter().copied().map(self.resampler()).collect()
    }

    /// What may differ between groups that have the same network.
    fn margins(&self) -> Margins {
        Margins::Ranks
    }

    fn has_partial_correlations(&self) -> bool {
        false
    }

    #[cfg(target_arch = "wasm32")]
    fn has_test(&self) -> bool {
        false
    }

    /// `None` if the model has no valid test. The draw's weights are zero and one.
    fn edge_statistics(&self, _draw: Draw, _testing: Testing) -> Result<Option<EdgeStatistics>> {
        Ok(None)
    }

    /// The plain correlations that it starts from, if it does, for the page's lessons.
    #[cfg(any(test, target_arch = "wasm32"))]
    fn correlations(&self, _draw: Draw) -> Result<Option<crate::numeric::Matrix>> {
        Ok(None)
    }

    fn cost(&self) -> Cost;

    /// Like [`Cost::fit_seconds`], for [`Self::edge_statistics`] on all the rows.
    fn test_seconds(&self) -> f64 {
        self.cost().fit_seconds
    }
}

/// The part of a model that works with the state of its own fits.
pub(crate) trait Estimator: Model + Sized + 'static {
    /// Whatever the model needs to start again from a fit, or to describe it.
    type State: Send + Sync;

    /// A node that does not vary in the draw is isolated and listed; it is never an error.
    fn fit(&self, draw: Draw, goal: Goal<Self::State>) -> Result<(Fit, Self::State)>;

    /// A [`Resampler`] for a model that has no workspace to reuse.
    fn plain_resampler(&self) -> Resampler<'_> {
        Box::new(|draw| Ok(self.fit(draw, Goal::Resample)?.0))
    }

    fn deleter<'a>(&'a self, base: &'a Self::State) -> Deleter<'a> {
        Box::new(move |draw, row| {
            let weights = without_row(draw.weights, row);
            Ok(self.fit(Draw { weights: &weights, ..draw }, Goal::Refit(base))?.0)
        })
    }

    /// Descending penalties for [`Model::trace`]. The first leaves a half-sample nearly empty.
    fn penalty_levels(&self, _fit: &Fit, _state: &Self::State) -> Vec<f64> {
        Vec::new()
    }

    /// Each row's term in the objective at the fitted parameters, up to a constant. Deleting
    /// row j changes the objective by about (term − mean term)/(n − 1).
    fn row_terms(&self, draw: Draw, state: &Self::State) -> Vec<f64>;

    /// The same model on as many rows, simulated from the fit and so free of outliers. It
    /// calibrates the adjusted flag for influential rows; `None` goes without that flag.
    fn clean_copy(&self, _: Draw, _: &Fit, _: &Self::State, _: &mut Random) -> Option<Self> {
        None
    }
}

/// A fit with its state, and the model that can read that state.
pub(crate) struct Fitted<M: Estimator> {
    model: Arc<M>,
    pub fit: Fit,
    pub state: M::State,
}

impl<M: Estimator> Fitted<M> {
    pub fn new(model: Arc<M>, draw: Draw, goal: Goal<M::State>) -> Result<Self> {
        let (fit, state) = model.fit(draw, goal)?;
        Ok(Self { model, fit, state })
    }
}

/// A [`Fitted`] of any model. Each method is that of [`Estimator`], with the state supplied.
pub(crate) trait Estimate: Send + Sync {
    fn fit(&self) -> &Fit;

    fn penalty_levels(&self) -> Vec<f64>;

    fn row_terms(&self, draw: Draw) -> Vec<f64>;

    fn deleter(&self) -> Deleter<'_>;

    /// The same model on other rows, with this estimate's tuning.
    fn refit(&self, draw: Draw) -> Result<Fit>;

    /// The same model's estimate from other rows, tuned afresh.
    fn again(&self, draw: Draw) -> Result<Box<dyn Estimate>>;

    /// The refit to all the rows of a clean copy, and the seed that it had.
    fn on_clean_copy(
        &self,
        draw: Draw,
        random: &mut Random,
    ) -> Result<Option<(Box<dyn Estimate>, u64)>>;
}

impl<M: Estimator> Estimate for Fitted<M> {
    fn fit(&self) -> &Fit {
        &self.fit
    }

    fn penalty_levels(&self) -> Vec<f64> {
        self.model.penalty_levels(&self.fit, &self.state)
    }

    fn row_terms(&self, draw: Draw) -> Vec<f64> {
        self.model.row_terms(draw, &self.state)
    }

    fn deleter(&self) -> Deleter<'_> {
        self.model.deleter(&self.state)
    }

    fn refit(&self, draw: Draw) -> Result<Fit> {
        Ok(self.model.fit(draw, Goal::Refit(&self.state))?.0)
    }

    fn again(&self, draw: Draw) -> Result<Box<dyn Estimate>> {
        Ok(Box::new(Self::new(self.model.clone(), draw, Goal::Estimate)?))
    }

    fn on_clean_copy(
        &self,
        draw: Draw,
        random: &mut Random,
    ) -> Result<Option<(Box<dyn Estimate>, u64)>> {
        let Some(copy) = self.model.clean_copy(draw, &self.fit, &self.state, random) else {
            return Ok(None);
        };
        let (weights, seed) = (vec![1.0; draw.rows()], random.seed());
        let draw = Draw { weights: &weights, seed, progress: draw.progress };
        Ok(Some((Box::new(Self::new(Arc::new(copy), draw, Goal::Refit(&self.state))?), seed)))
    }
}
