//! All that a run, an export or the command needs to know of one kind of model.

use std::sync::Arc;

use serde::Serialize;

use super::{Estimator, Fitted, Method, Rule, Select};
use crate::prepare::study::Doubt;
use crate::prepare::{Needs, PrepareOptions, Sample};
use crate::writing::{Account, NodeCentrality, Overview, Paragraph};
use crate::{Note, Progress, Result};

/// The settings that any model may read, and this one's own.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Request<Own> {
    pub method: Option<Method>,
    pub rule: Option<Rule>,
    pub select: Select,
    pub lambda: Option<f64>,
    #[serde(flatten)]
    pub own: Own,
}

/// The settings that a model reads, by their paths in the Spec. Any other that was changed gets a
/// note. A path stands for all the settings under it.
#[derive(Default)]
pub(crate) struct Reads(pub Vec<&'static str>);

impl Reads {
    pub fn always(paths: &[&'static str]) -> Self {
        Self(paths.to_vec())
    }

    pub fn when(mut self, applies: bool, paths: &[&'static str]) -> Self {
        self.0.extend(paths.iter().filter(|_| applies));
        self
    }
}

/// The checks that a model's settings can rule out.
#[derive(Clone, Copy)]
pub(crate) struct Checks {
    pub stability: bool,
    pub influence: bool,
    pub sign_test: bool,
}

/// What a model's section of the Report is made from.
pub(crate) struct Run<'a, M: Estimator, Own> {
    pub request: &'a Request<Own>,
    pub sample: &'a Sample,
    /// Each group's rows, as weights of zero and one.
    pub groups: &'a [Vec<f64>],
    /// Each group's own estimate. A joint fit has no section.
    pub estimates: &'a [Fitted<M>],
    pub confidence: f64,
    pub seed: u64,
    pub progress: &'a dyn Progress,
}

/// What a model's words are made from. It may come from a stored Report.
pub(crate) struct Finished<'a, Own, Section> {
    pub request: Request<Own>,
    pub section: Section,
    pub overview: Overview<'a>,
}

pub(crate) trait Family: Estimator {
    /// Its fields in the Spec, under the same names.
    type Own: std::fmt::Debug + Clone + Serialize + Send + Sync;
    /// Its fields in the Report, under the same names.
    type Section: Clone + Serialize + Send + Sync;
    #[cfg(feature = "cli")]
    type Flags: super::flags::Flags<Self::Own>;

    /// Its name inside a sentence.
    const NAME: &'static str;
    /// The first is the default.
    const METHODS: &'static [Method] = &[];
    const DIRECTED: bool = false;
    /// Whether it can do with pairs of columns, and so with gaps or with a correlation matrix.
    const PAIRWISE: bool = false;
    /// What it asks of preparation.
    const NEEDS: Needs = Needs::PLAIN;
    /// Its settings that add to its section, and change no network.
    const DESCRIPTIVE: &'static [&'static str] = &[];

    /// Why it should be the default for this sample, if it should.
    fn suits(_sample: &Sample) -> Option<String> {
        None
    }

    /// Why it would do better than the most general model, if it would.
    fn suggestion(_sample: &Sample) -> Option<Note> {
        None
    }

    /// What it would add to any other model's network of this sample.
    fn offer(_sample: &Sample) -> Option<Note> {
        None
    }

    /// Whether it can fill the gaps in incomplete rows.
    fn imputes(_own: &Self::Own) -> bool {
        false
    }

    /// The parts of the study that it cannot honour, and its own assumptions that the sample breaks.
    fn doubts(_sample: &Sample) -> Vec<Doubt> {
        Vec::new()
    }

    /// A setting that was given and that no other model can honour.
    fn claim(_own: &Self::Own) -> Option<&'static str> {
        None
    }

    /// Validates the request, and writes its automatic choices into it. The notes depend only on
    /// the resolved request, so that it repeats them.
    fn build(
        sample: &Arc<Sample>,
        prepared: &PrepareOptions,
        request: &mut Request<Self::Own>,
    ) -> Result<(Self, Vec<Note>)>;

    /// Refuses the checks that the resolved request rules out.
    fn allows(_request: &Request<Self::Own>, _checks: Checks) -> Result<()> {
        Ok(())
    }

    fn reads(request: &Request<Self::Own>) -> Reads;

    /// The number of whole fits that its section takes.
    fn section_fits(_own: &Self::Own, _groups: usize) -> usize {
        0
    }

    fn section(run: &Run<Self, Self::Own>) -> Result<Self::Section>;

    /// Fills in what only this model knows of each node.
    fn describe_nodes(_state: &Self::State, _nodes: &mut [NodeCentrality]) {}

    fn methods(finished: &Finished<Self::Own, Self::Section>, paragraph: &mut Paragraph);

    fn account(finished: &Finished<Self::Own, Self::Section>) -> Account;
}

/// The doubt of a model that counts every row once, where the study has weights.
pub(crate) fn unweighted(sample: &Sample, model: &str) -> Option<Doubt> {
    let cause = format!("the {model} model cannot apply sampling weights");
    let effect = "Its network describes the sample, not the population. The Gaussian, binary and mixed models apply them.";
    sample.study.weights.is_some().then(|| Doubt::new("design-not-honoured", cause, effect))
}
