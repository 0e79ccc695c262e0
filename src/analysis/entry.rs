//! One line of the list of models: it carries a model's settings out of the Spec and its section
//! into the Report, and lets the rest of a run hold any model without knowing its types.

use std::fmt::Debug;
use std::sync::Arc;

use super::{ModelKind, Report, ReportNetwork, Spec, settings};
use crate::models::{
    Checks, Draw, Estimate, Family, Finished, Fitted, Goal, Method, Model, Reads, Request, Run,
};
use crate::prepare::study::Doubt;
use crate::prepare::{Needs, Sample};
use crate::store::{Key, Size, Store};
use crate::writing::{Account, NetworkOverview, Overview, Paragraph};
use crate::{Note, Progress, Result};

pub struct Entry<F: Family> {
    pub kind: ModelKind,
    pub own: fn(&Spec) -> F::Own,
    pub set_own: fn(&mut Spec, F::Own),
    pub section: fn(&Report) -> F::Section,
    pub set_section: fn(&mut Report, F::Section),
}

/// An [`Entry`] of any model. Most methods are those of [`Family`].
pub trait Listed: Sync {
    fn kind(&self) -> ModelKind;
    fn name(&self) -> &'static str;
    fn own_methods(&self) -> &'static [Method];
    fn is_directed(&self) -> bool;
    fn is_pairwise(&self) -> bool;
    fn needs(&self) -> Needs;
    fn imputes(&self, spec: &Spec) -> bool;
    fn offer(&self, sample: &Sample) -> Option<Note>;
    fn suits(&self, sample: &Sample) -> Option<String>;
    fn suggestion(&self, sample: &Sample) -> Option<Note>;
    fn doubts(&self, sample: &Sample) -> Vec<Doubt>;
    fn claim(&self, spec: &Spec) -> Option<&'static str>;
    /// The settings that it is given.
    fn request(&self, spec: &Spec) -> Box<dyn Debug>;
    /// The same by name, without those that change no network.
    fn deciding(&self, spec: &Spec) -> serde_json::Value;
    fn build(&'static self, sample: &Arc<Sample>, spec: &Spec) -> Result<Box<dyn Built>>;
    fn allows(&self, spec: &Spec) -> Result<()>;
    fn reads(&self, spec: &Spec) -> Reads;
    fn section_fits(&self, spec: &Spec, groups: usize) -> usize;
    fn methods(&self, report: &Report, paragraph: &mut Paragraph);
    fn account(&self, report: &Report) -> Account;
    #[cfg(feature = "cli")]
    fn add_flags(&self, command: clap::Command) -> clap::Command;
    #[cfg(feature = "cli")]
    fn apply_flags(&self, given: &clap::ArgMatches, spec: &mut Spec);
}

/// A model of one sample.
pub trait Built: Send + Sync {
    fn model(&self) -> &dyn Model;
    fn notes(&self) -> &[Note];
    /// Writes the model's automatic choices into the Spec.
    fn resolve(&self, spec: &mut Spec);
    /// Each group's own estimate.
    fn estimate(&self, groups: &[Draw]) -> Result<Box<dyn Estimates>>;
}

/// Each group's own estimate, by any model.
pub trait Estimates: Send + Sync {
    fn each(&self) -> Vec<&dyn Estimate>;
    /// Adds the model's section to a Report that has the networks.
    fn describe(&self, from: &Source, report: &mut Report) -> Result<()>;
}

/// What a section is made from besides the estimates, and where it is kept.
pub struct Source<'a> {
    pub sample: &'a Sample,
    pub groups: &'a [Vec<f64>],
    pub store: &'a Store,
    pub key: Key,
    pub progress: &'a dyn Progress,
}

impl<F: Family> Entry<F> {
    fn read(&self, spec: &Spec) -> Request<F::Own> {
        let &Spec { method, rule, select, lambda, .. } = spec;
        Request { method, rule, select, lambda, own: (self.own)(spec) }
    }

    fn finished<'a>(&self, report: &'a Report) -> Finished<'a, F::Own, F::Section> {
        Finished {
            request: self.read(&report.spec),
            section: (self.section)(report),
            overview: overview(report),
        }
    }
}

fn overview(report: &Report) -> Overview<'_> {
    let network = |&ReportNetwork { sample_size, lambda, coupling_lambda, .. }| NetworkOverview {
        sample_size,
        lambda,
        coupling_lambda,
    };
    let (Spec { missing, seed, .. }, (is_designed, adjusts)) = (&report.spec, report.design());
    let has_gaps = match &report.study {
        Some(study) => study.gaps,
        None => report.networks.iter().any(|network| network.sample_size < network.rows as f64),
    };
    let networks = report.networks.iter().map(network).collect();
    Overview {
        networks,
        missing: *missing,
        has_gaps,
        is_designed,
        adjusts,
        seed: *seed,
        notes: &report.notes,
        nodes: report.nodes.iter().map(|node| node.name.as_str()).collect(),
    }
}

impl<F: Family> Listed for Entry<F> {
    fn kind(&self) -> ModelKind {
        self.kind
    }

    fn name(&self) -> &'static str {
        F::NAME
    }

    fn own_methods(&self) -> &'static [Method] {
        F::METHODS
    }

    fn is_directed(&self) -> bool {
        F::DIRECTED
    }

    fn is_pairwise(&self) -> bool {
        F::PAIRWISE
    }

    fn needs(&self) -> Needs {
        F::NEEDS
    }

    fn imputes(&self, spec: &Spec) -> bool {
        F::imputes(&(self.own)(spec))
    }

    fn offer(&self, sample: &Sample) -> Option<Note> {
        F::offer(sample)
    }

    fn suits(&self, sample: &Sample) -> Option<String> {
        F::suits(sample)
    }

    fn suggestion(&self, sample: &Sample) -> Option<Note> {
        F::suggestion(sample)
    }

    fn doubts(&self, sample: &Sample) -> Vec<Doubt> {
        F::doubts(sample)
    }

    fn claim(&self, spec: &Spec) -> Option<&'static str> {
        F::claim(&(self.own)(spec))
    }

    fn request(&self, spec: &Spec) -> Box<dyn Debug> {
        Box::new(self.read(spec))
    }

    fn deciding(&self, spec: &Spec) -> serde_json::Value {
        let mut request = settings::tree(&self.read(spec));
        F::DESCRIPTIVE.iter().for_each(|path| settings::remove(&mut request, path));
        request
    }

    fn build(&'static self, sample: &Arc<Sample>, spec: &Spec) -> Result<Box<dyn Built>> {
        let mut request = self.read(spec);
        let (model, notes) = F::build(sample, &spec.prepare, &mut request)?;
        Ok(Box::new(Ready { entry: self, model: Arc::new(model), request, notes }))
    }

    fn allows(&self, spec: &Spec) -> Result<()> {
        F::allows(
            &self.read(spec),
            Checks {
                stability: spec.stability > 0,
                influence: spec.influence,
                sign_test: spec.trust.test == crate::trust::TestMethod::BootstrapSign,
            },
        )
    }

    fn reads(&self, spec: &Spec) -> Reads {
        F::reads(&self.read(spec))
    }

    fn section_fits(&self, spec: &Spec, groups: usize) -> usize {
        F::section_fits(&(self.own)(spec), groups)
    }

    fn methods(&self, report: &Report, paragraph: &mut Paragraph) {
        F::methods(&self.finished(report), paragraph);
    }

    fn account(&self, report: &Report) -> Account {
        F::account(&self.finished(report))
    }

    #[cfg(feature = "cli")]
    fn add_flags(&self, command: clap::Command) -> clap::Command {
        <F::Flags as clap::Args>::augment_args(command)
    }

    #[cfg(feature = "cli")]
    fn apply_flags(&self, given: &clap::ArgMatches, spec: &mut Spec) {
        let flags = <F::Flags as clap::FromArgMatches>::from_arg_matches(given);
        let mut own = (self.own)(spec);
        crate::models::flags::Flags::apply(flags.expect("these flags were parsed"), &mut own);
        (self.set_own)(spec, own);
    }
}

struct Ready<F: Family> {
    entry: &'static Entry<F>,
    model: Arc<F>,
    /// Resolved.
    request: Request<F::Own>,
    notes: Vec<Note>,
}

impl<F: Family> Built for Ready<F> {
    fn model(&self) -> &dyn Model {
        self.model.as_ref()
    }

    fn notes(&self) -> &[Note] {
        &self.notes
    }

    fn resolve(&self, spec: &mut Spec) {
        (spec.method, spec.rule) = (self.request.method, self.request.rule);
        (self.entry.set_own)(spec, self.request.own.clone());
    }

    fn estimate(&self, groups: &[Draw]) -> Result<Box<dyn Estimates>> {
        let fit = |&draw: &Draw| Fitted::new(self.model.clone(), draw, Goal::Estimate);
        Ok(Box::new(Separate {
            entry: self.entry,
            each: groups.iter().map(fit).collect::<Result<_>>()?,
        }))
    }
}

struct Separate<F: Family> {
    entry: &'static Entry<F>,
    each: Vec<Fitted<F>>,
}

impl<F: Family> Estimates for Separate<F> {
    fn each(&self) -> Vec<&dyn Estimate> {
        self.each.iter().map(|estimate| estimate as &dyn Estimate).collect()
    }

    fn describe(&self, from: &Source, report: &mut Report) -> Result<()> {
        let (&Source { sample, groups, store, key, progress }, spec) = (from, &report.spec);
        let (request, confidence, seed) =
            (&self.entry.read(spec), spec.trust.confidence, spec.seed.into());
        let run =
            Run { request, sample, groups, estimates: &self.each, confidence, seed, progress };
        let fits = F::section_fits(&request.own, groups.len());
        let section =
            store.keep(key, || F::section(&run), |made| Size::of_section(made).with_draws(fits))?;
        (self.entry.set_section)(report, Arc::unwrap_or_clone(section));
        for (estimate, network) in self.each.iter().zip(&mut report.networks) {
            F::describe_nodes(&estimate.state, &mut network.centrality);
        }
        Ok(())
    }
}
