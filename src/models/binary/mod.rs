//! The Ising model of yes/no variables: P(x) ∝ exp(Σ θₖxₖ + Σ_{k<l} θₖₗxₖxₗ) for x in {0, 1}ᵖ,
//! where θₖₗ is a conditional log odds ratio. The methods are those that Viallon, Banerjee, Rey,
//! Jougla and Coste compare. With ℓₖ the log-likelihood of node k given the others, they maximise
//!
//! - `seplogit`: ℓₖ/n − λₖ Σₗ sₗ|βₖₗ| for each node, where sₗ is a standard deviation;
//! - `pseudo`: Σₖ ℓₖ/2n − λ Σ_{k<l} |θₖₗ|;
//! - `gausscor`, `gausscov`, `gausscov-third`: log det Θ − tr(SΘ) − λ Σ_{k≠l} |Θₖₗ|.
//!
//! The defaults are those of IsingFit (van Borkulo et al. 2014).

mod advice;
mod approximation;
mod cases;
mod criterion;
mod exact;
mod fitter;
#[cfg(feature = "cli")]
mod flags;
mod guide;
mod inference;
mod likelihoods;
mod logistic;
mod loss;
mod methods;
mod model;
mod notes;
mod options;
mod patterns;
mod refit;
mod sampler;
mod section;
mod settings;
pub(crate) mod simulator;
mod tables;
mod tuning;

use std::sync::Arc;

pub use likelihoods::Likelihood;
pub(crate) use model::Binary;
pub use options::BinaryOptions;
pub(crate) use options::Own;
pub(crate) use section::Section;
pub use section::{LikelihoodFit, OddsRatio, OddsRatios};
pub use simulator::{Ising, Sampler};

use super::{Checks, Family, Method, Reads, Run, require};
use crate::prepare::{PrepareOptions, Sample};
use crate::writing::{Account, NodeCentrality, Paragraph};
use crate::{Note, Result};
use options::Request;
use section::Finished;

impl Family for Binary {
    type Own = Own;
    type Section = Section;
    #[cfg(feature = "cli")]
    type Flags = flags::BinaryFlags;

    const NAME: &'static str = "binary";
    const METHODS: &'static [Method] = &[
        Method::Seplogit,
        Method::Gausscor,
        Method::Gausscov,
        Method::GausscovThird,
        Method::Pseudo,
    ];
    const DESCRIPTIVE: &'static [&'static str] = &["binary.likelihoods"];

    fn suits(sample: &Sample) -> Option<String> {
        advice::reason(sample)
    }

    fn imputes(_: &Own) -> bool {
        true
    }

    fn build(
        sample: &Arc<Sample>,
        _: &PrepareOptions,
        request: &mut Request,
    ) -> Result<(Self, Vec<Note>)> {
        Ok((Self::new(sample, request)?, Vec::new()))
    }

    fn allows(request: &Request, checks: Checks) -> Result<()> {
        let selects = request.own.binary.edges.is_none();
        require(
            selects || !checks.stability,
            "stability",
            "0 when \"binary.edges\" gives the graph",
        )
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
