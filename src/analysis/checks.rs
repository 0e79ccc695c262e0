//! Runs the checks that the Spec asks for.

use std::sync::Arc;

use super::fits::{self, Fits};
use super::plan::Plan;
use super::{Report, ReportNetwork, describe};
use crate::models::Draw;
use crate::prepare::Sample;
use crate::store::Store;
use crate::trust::{
    Subject, TestMethod, bootstrap, case_dropping, comparison, edge_tests, influence, stability,
};
use crate::{Note, Progress, Result};

pub fn run(
    plan: &Plan,
    fits: &Fits,
    store: &Store,
    progress: &dyn Progress,
    report: &mut Report,
) -> Result<()> {
    let (spec, notes) = (&plan.spec, &mut report.notes);
    let names = |network: &ReportNetwork| {
        network.centrality.iter().map(|node| node.community.clone()).collect()
    };
    let names: Vec<Vec<Option<String>>> = report.networks.iter().map(names).collect();
    let subject = Subject {
        communities: &names.iter().map(|own| describe::labels(own)).collect::<Vec<_>>(),
        model: plan.model(),
        sample: &plan.sample,
        groups: &plan.groups,
        fits: &fits.each(),
        estimates: &[],
        options: &spec.trust,
        seed: u64::from(spec.seed),
        store,
        key: plan.keys.draws,
        progress,
    };
    let level = spec.fdr.or(spec.fwer);
    if let Some(level) = level.filter(|_| spec.trust.test == TestMethod::Calibrated) {
        report.edge_tests = edge_tests::calibrated(&subject, level, notes)?;
    }
    if spec.bootstrap > 0 {
        let draws = bootstrap::draw(&subject, spec.bootstrap, notes)?;
        report.bootstrap = Some(draws.summary(&subject)?);
        if plan.model().layers().is_empty() {
            report.dimensions = draws.dimensions(&subject, &names, spec.community_method)?;
        }
        let message = "Bootstrap intervals show how much a selected weight varies between samples. \
                       They are not tests: one that excludes zero does not confirm an edge.";
        notes.push(Note::detail("intervals-are-not-tests", message));
        if let Some(level) = level.filter(|_| spec.trust.test == TestMethod::BootstrapSign) {
            report.edge_tests = Some(edge_tests::bootstrap_sign(&subject, &draws, level, notes));
        }
    }
    if spec.case_dropping > 0 {
        report.case_dropping = Some(case_dropping::run(&subject, spec.case_dropping, notes)?);
    }

    if spec.stability + spec.permutations == 0 && !spec.influence {
        return Ok(());
    }
    let separate = match fits {
        Fits::Separate(estimates) => estimates.clone(),
        Fits::Joint(_) => {
            let message = "The group comparison, stability selection and influence use each group's separate \
                       network, because the joint fit lets one group's rows shape another's edges.";
            notes.push(Note::detail("checks-use-separate-fits", message));
            fits::separate(plan, store, progress)?
        }
    };
    let estimates = &separate.each();
    let fits: Vec<_> = estimates.iter().map(|estimate| estimate.fit()).collect();
    let subject = Subject { fits: &fits, estimates, ..subject };
    if spec.stability > 0 {
        report.stability = Some(stability::run(&subject, spec.stability, notes)?);
    }
    for layer in (0..subject.depth()).filter(|_| spec.permutations > 0) {
        let fit = &|sample: Sample, draws: &[Draw]| {
            let built = plan.listed.build(&Arc::new(sample), spec)?;
            let fits = draws.iter().copied().map(built.model().resampler());
            fits.map(|fit| Ok(fit?.into_layer(layer))).collect()
        };
        let (groups, people) = (plan.compared.groups.clone(), &plan.compared.people);
        let (question, mut own) = (comparison::Question { groups, people, layer, fit }, Vec::new());
        let found = Some(comparison::run(&subject, &question, spec.permutations, &mut own)?);
        own.retain(|note| layer == 0 || notes.iter().all(|known| known.code != note.code));
        notes.extend(own);
        match layer {
            0 => report.comparison = found,
            _ => report.further_layers[layer - 1].comparison = found,
        }
    }
    if spec.influence {
        report.influence = Some(influence::run(&subject, spec.stable_network, notes)?);
    }
    Ok(())
}
