//! The Gaussian graphical model.
//!
//! Maximise log det Θ − tr(SΘ) − Σ_{i≠j} P(|θᵢⱼ|; λ), where S is a correlation matrix and P is
//! the lasso, MCP or SCAD. An edge's weight is the partial correlation −θᵢⱼ/√(θᵢᵢθⱼⱼ). The
//! defaults are those of qgraph's `EBICglasso`.

mod advice;
pub(crate) mod correlation;
mod criterion;
mod ending;
mod fitter;
#[cfg(feature = "cli")]
mod flags;
mod inference;
mod joint;
mod methods;
mod model;
mod notes;
mod options;
mod penalty;
mod rows;
mod section;
mod settings;
pub(crate) mod simulator;
pub(crate) mod solver;
mod stars;
mod tables;
#[cfg(test)]
mod tests;
mod walker;

use std::sync::Arc;

pub(crate) use model::Gaussian;
pub(crate) use options::Own;
pub use options::{Correlation, Coupling, EdgePenalty, GaussianOptions, Penalty};
pub(crate) use section::Section;

use super::{Family, Reads, Run};
use crate::prepare::study::Doubt;
use crate::prepare::{PrepareOptions, Sample};
use crate::writing::{Account, Paragraph};
use crate::{Note, Result};
use options::Request;
use section::Finished;

impl Family for Gaussian {
    type Own = Own;
    type Section = Section;
    #[cfg(feature = "cli")]
    type Flags = flags::GaussianFlags;

    const NAME: &'static str = "Gaussian";
    const PAIRWISE: bool = true;

    fn suits(sample: &Sample) -> Option<String> {
        Some(advice::reason(sample))
    }

    fn doubts(sample: &Sample) -> Vec<Doubt> {
        advice::doubts(sample)
    }

    fn build(
        sample: &Arc<Sample>,
        _: &PrepareOptions,
        request: &mut Request,
    ) -> Result<(Self, Vec<Note>)> {
        let model = Self::new(sample.clone(), request)?;
        request.own.correlation = model.settings.correlation;
        let notes = model.notes();
        Ok((model, notes))
    }

    fn section(_: &Run<Self, Own>) -> Result<Section> {
        Ok(Section {})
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
