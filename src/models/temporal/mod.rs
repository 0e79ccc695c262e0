//! Networks over time: yₜ = μ + Bᵀ(yₜ₋₁ − μ) + εₜ. The slopes B are the temporal network, the partial
//! correlations of ε the contemporaneous one, and those of the people's levels μ the one between people.
//!
//! - `multilevel`: the two-step multilevel VAR (Epskamp et al. 2018), for many people.
//! - `graphical-var`: a lasso on both B and the precision of ε, for one series or a few.
//! - `cross-lagged`: a lasso of each variable on the wave before, for a panel.
//!
//! In every matrix of slopes, the row is the predictor.

mod advice;
mod algebra;
mod cross_lagged;
mod fitter;
#[cfg(feature = "cli")]
mod flags;
mod graphical;
mod inference;
mod methods;
mod model;
mod moments;
mod multilevel;
mod notes;
mod options;
mod people;
mod section;
mod series;
mod settings;
pub(crate) mod simulator;
mod tables;
mod trends;

use std::sync::Arc;

pub(crate) use model::Temporal;
pub(crate) use options::Own;
pub use options::{TemporalOptions, Trend};
pub(crate) use section::Section;
pub use section::{Dynamics, PersonNetworks};

use super::{Checks, Family, Method, Reads, Run, require, unweighted};
use crate::prepare::study::Doubt;
use crate::prepare::{Needs, PrepareOptions, Sample};
use crate::writing::{Account, Paragraph};
use crate::{Note, Result};
use options::Request;
use section::Finished;

impl Family for Temporal {
    type Own = Own;
    type Section = Section;
    #[cfg(feature = "cli")]
    type Flags = flags::TemporalFlags;

    const NAME: &'static str = "temporal";
    const METHODS: &'static [Method] =
        &[Method::Multilevel, Method::GraphicalVar, Method::CrossLagged];
    const DIRECTED: bool = true;
    const NEEDS: Needs = Needs { lags: true, ..Needs::PLAIN };

    fn offer(sample: &Sample) -> Option<Note> {
        advice::offer(sample)
    }

    fn doubts(sample: &Sample) -> Vec<Doubt> {
        Vec::from_iter(unweighted(sample, Self::NAME))
    }

    fn build(
        sample: &Arc<Sample>,
        _: &PrepareOptions,
        request: &mut Request,
    ) -> Result<(Self, Vec<Note>)> {
        let model = Self::new(sample.clone(), request)?;
        let notes = notes::of_model(&model);
        Ok((model, notes))
    }

    fn allows(_: &Request, checks: Checks) -> Result<()> {
        require(
            !checks.stability,
            "stability",
            "0 in the temporal model, whose edges are tested instead",
        )?;
        require(!checks.sign_test, "trust.test", "calibrated in the temporal model")
    }

    fn reads(request: &Request) -> Reads {
        settings::reads(request)
    }

    fn section(run: &Run<Self, Own>) -> Result<Section> {
        Ok(section::describe(run))
    }

    fn methods(finished: &Finished, paragraph: &mut Paragraph) {
        methods::describe(finished, paragraph);
    }

    fn account(finished: &Finished) -> Account {
        tables::account(finished)
    }
}
