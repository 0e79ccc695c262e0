//! Networks of measurements, ratings, yes/no items, counts and unordered categories.
//!
//! Each node is regressed on the others by its kind, under a group lasso whose blocks are whole
//! variables (Lee & Hastie 2015). With D the deviance that a node's unpenalised regression on its
//! neighbours loses without one of them, √(1 − exp(−D/n)) is Linfoot's informational correlation: for
//! two measurements, the size of their partial correlation. A weight is its mean over the two ends.

mod advice;
mod fitter;
#[cfg(feature = "cli")]
mod flags;
mod levels;
mod methods;
mod model;
mod notes;
mod options;
mod section;
mod settings;
pub(crate) mod simulator;
mod tables;

use std::sync::Arc;

pub(crate) use model::Mixed;
pub use options::MixedOptions;
pub(crate) use options::Own;
pub(crate) use section::Section;
pub use section::{LevelEffect, LevelLink, MixedResults, NodeModel, NodeRegression};

use super::{Family, Reads, Run};
use crate::prepare::{Needs, PrepareOptions, Sample};
use crate::writing::{Account, Paragraph};
use crate::{Note, Result};
use options::Request;
use section::Finished;

impl Family for Mixed {
    type Own = Own;
    type Section = Section;
    #[cfg(feature = "cli")]
    type Flags = flags::MixedFlags;

    const NAME: &'static str = "mixed";
    const NEEDS: Needs = Needs { categories: true, ..Needs::PLAIN };

    fn offer(sample: &Sample) -> Option<Note> {
        advice::offer(sample)
    }

    fn imputes(_: &Own) -> bool {
        true
    }

    fn build(
        sample: &Arc<Sample>,
        _: &PrepareOptions,
        request: &mut Request,
    ) -> Result<(Self, Vec<Note>)> {
        let model = Self::new(sample, request)?;
        let notes = notes::of_model(&model, sample);
        Ok((model, notes))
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
