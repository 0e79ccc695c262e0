//! Lasso cumulative-logit regression, and networks built from one such regression for each node
//! (Deveau, Gégout-Petit & Karmann 2018). With logit P(Y ≤ j | x) = αⱼ − βᵀx and x standardised,
//! a regression minimises the mean negative log-likelihood plus λ‖β‖₁, or subject to ‖β‖₁ ≤ τ.
//!
//! The sign of β is the usual one, and the opposite of the paper's: a positive coefficient
//! favours higher classes.

mod abundance;
mod advice;
mod cases;
mod change_point;
mod classes;
mod fitter;
#[cfg(feature = "cli")]
mod flags;
mod graph;
mod linearised;
mod methods;
mod model;
mod notes;
mod options;
mod outcome;
mod race;
mod refit;
mod section;
mod selectors;
mod settings;
pub(crate) mod simulator;
mod state;
mod tables;
#[cfg(test)]
mod tests;
mod verdict;

use std::sync::Arc;

pub(crate) use model::Ordinal;
pub(crate) use options::Own;
pub use options::{ChangePoint, OrdinalOptions, Solver};
pub(crate) use section::Section;
pub use section::{Detection, Detections, OutcomeClass, Prediction, Predictor};
pub use simulator::Covariates;

use super::{Family, Method, Reads, Run};
use crate::prepare::study::Doubt;
use crate::prepare::{PrepareOptions, Sample};
use crate::writing::{Account, NodeCentrality, Paragraph};
use crate::{Note, Result};
use options::Request;
use section::Finished;

impl Family for Ordinal {
    type Own = Own;
    type Section = Section;
    #[cfg(feature = "cli")]
    type Flags = flags::OrdinalFlags;

    const NAME: &'static str = "ordinal";
    const METHODS: &'static [Method] = &[Method::Knockoffs, Method::StabilitySelection];

    fn suggestion(sample: &Sample) -> Option<Note> {
        advice::suggestion(sample)
    }

    fn doubts(sample: &Sample) -> Vec<Doubt> {
        advice::doubts(sample)
    }

    fn claim(own: &Own) -> Option<&'static str> {
        own.outcome.as_ref().map(|_| "outcome")
    }

    /// The intervals of an outcome's coefficients would not allow for it.
    fn imputes(own: &Own) -> bool {
        own.outcome.is_none()
    }

    fn build(
        sample: &Arc<Sample>,
        prepared: &PrepareOptions,
        request: &mut Request,
    ) -> Result<(Self, Vec<Note>)> {
        let model = Self::new(sample.clone(), request)?;
        let notes = notes::of_model(&model, prepared.prevalence.is_some());
        Ok((model, notes))
    }

    fn section(run: &Run<Self, Own>) -> Result<Section> {
        Ok(section::describe(run))
    }

    fn describe_nodes(state: &Self::State, nodes: &mut [NodeCentrality]) {
        section::describe_nodes(state, nodes);
    }

    fn reads(request: &Request) -> Reads {
        settings::reads(request)
    }

    fn methods(finished: &Finished, paragraph: &mut Paragraph) {
        methods::describe(finished, paragraph);
    }

    fn account(finished: &Finished) -> Account {
        tables::account(finished)
    }
}
