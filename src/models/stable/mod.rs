//! Directed networks for heavy-tailed data: StabLe (Misra & Kuruoglu 2016).
//!
//! Each variable is a linear function of its parents plus independent α-stable noise. On the
//! differences of pairs of rows, the search minimises, over acyclic graphs and coefficients w,
//!
//! ```text
//! Σⱼ (1/p) log mean |xⱼ − Σₖ wⱼₖ xₖ|ᵖ + λ · arcs,      λ = (½ log N + γ log(nodes − 1)) / N
//! ```
//!
//! With γ = 0 that is the minimum dispersion score of the paper's Definition 5, divided by −N.
//!
//! Inside this module nodes are numbered in an order that follows from the data, so that the
//! order and names of the columns cannot matter.

mod advice;
mod differences;
mod effort;
mod equivalence;
mod families;
mod firmness;
mod fitter;
#[cfg(feature = "cli")]
mod flags;
mod held_out;
mod law;
mod learning;
mod methods;
mod model;
mod noise;
mod notes;
mod options;
mod passes;
mod power;
mod regression;
mod results;
mod search;
mod section;
mod settings;
pub(crate) mod simulator;
mod state;
mod tables;

use std::sync::Arc;

pub(crate) use model::Stable;
pub(crate) use options::Own;
pub use options::{ScoreCache, StableOptions};
pub(crate) use section::Section;
pub use section::{
    ArcFirmness, CrossValidation, NodeNoise, SgexChange, SgexGroup, StableNetworkFit,
    StableResults, ValidationPoint,
};
pub use simulator::{GivenArc, StableDesign};

use super::{Checks, Family, Method, Reads, Run, require};
use crate::prepare::study::Doubt;
use crate::prepare::{PrepareOptions, Sample};
use crate::writing::{Account, Paragraph};
use crate::{Note, Result};
use options::Request;
use section::Finished;

impl Family for Stable {
    type Own = Own;
    type Section = Section;
    #[cfg(feature = "cli")]
    type Flags = flags::StableFlags;

    const NAME: &'static str = "heavy-tailed";
    const METHODS: &'static [Method] = &[Method::Insertion, Method::Swaps, Method::LeastSquares];
    const DIRECTED: bool = true;
    const DESCRIPTIVE: &'static [&'static str] =
        &["stable.sgex", "stable.cross_validation", "stable.moment"];

    fn suggestion(sample: &Sample) -> Option<Note> {
        advice::suggestion(sample)
    }

    fn doubts(sample: &Sample) -> Vec<Doubt> {
        advice::doubts(sample)
    }

    fn build(
        sample: &Arc<Sample>,
        _: &PrepareOptions,
        request: &mut Request,
    ) -> Result<(Self, Vec<Note>)> {
        settings::resolve(request, sample)?;
        let model = Self::new(sample, request)?;
        let of_groups = notes::of_groups(sample).filter(|_| request.own.stable.sgex);
        let notes = [notes::of_model(&model), notes::of_columns(sample), of_groups]
            .into_iter()
            .flatten()
            .collect();
        Ok((model, notes))
    }

    fn allows(request: &Request, checks: Checks) -> Result<()> {
        let range = "even for the influence check, so that deleting a row disturbs no other pair";
        let even = request.own.stable.pairings.is_none_or(|pairings| pairings % 2 == 0);
        require(even || !checks.influence, "stable.pairings", range)
    }

    fn section_fits(Own { stable }: &Own, groups: usize) -> usize {
        usize::from(stable.sgex) * groups + 2 * stable.cross_validation
    }

    fn section(run: &Run<Self, Own>) -> Result<Section> {
        Ok(Section { stable: Some(results::describe(run)?) })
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
