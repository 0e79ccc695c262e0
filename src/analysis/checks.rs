//! Runs the checks that the Spec asks for.

use super::Report;
use super::plan::Plan;
use crate::models::{Fit, Goal};
use crate::trust::{
    Study, TestMethod, bootstrap, case_dropping, comparison, edge_tests, influence, stability,
};
use crate::{Note, Progress, Result};

pub fn run(plan: &Plan, fits: &[Fit], progress: &dyn Progress, report: &mut Report) -> Result<()> {
    let (spec, notes) = (&plan.spec, &mut report.notes);
    let study = Study {
        model: plan.model.as_ref(),
        sample: &plan.sample,
        groups: &plan.groups,
        fits,
        options: &spec.trust,
        seed: u64::from(spec.seed),
        progress,
    };
    let level = spec.fdr.or(spec.fwer);
    if let Some(level) = level.filter(|_| spec.trust.test == TestMethod::Calibrated) {
        report.edge_tests = edge_tests::calibrated(&study, level, notes)?;
    }
    if spec.bootstrap > 0 {
        let draws = bootstrap::draw(&study, spec.bootstrap, notes)?;
        report.bootstrap = Some(draws.summarize(&study));
        let message = "Bootstrap intervals show how much a selected weight varies between samples. \
                       They are not tests: one that excludes zero does not confirm an edge.";
        notes.push(Note::new("intervals-are-not-tests", message));
        if let Some(level) = level.filter(|_| spec.trust.test == TestMethod::BootstrapSign) {
            report.edge_tests = Some(edge_tests::bootstrap_sign(&study, &draws, level, notes));
        }
    }
    if spec.case_dropping > 0 {
        report.case_dropping = Some(case_dropping::run(&study, spec.case_dropping, notes)?);
    }

    let separate: Vec<Fit>;
    let mut study = study;
    if plan.model.couples_groups() && (spec.stability + spec.permutations > 0 || spec.influence) {
        let mut fitter = plan.model.fitter();
        let each = plan.draws(progress).into_iter().map(|draw| fitter.fit(draw, Goal::Estimate));
        separate = each.collect::<Result<_>>()?;
        study.fits = &separate;
        let message = "The group comparison, stability selection and influence use each group's separate \
                       network, because the joint fit lets one group's rows shape another's edges.";
        notes.push(Note::new("checks-use-separate-fits", message));
    }
    if spec.stability > 0 {
        report.stability = Some(stability::run(&study, spec.stability, notes)?);
    }
    if let Some(groups) = plan.compared().filter(|_| spec.permutations > 0) {
        report.comparison = Some(comparison::run(&study, groups, spec.permutations, notes)?);
    }
    if spec.influence {
        report.influence = Some(influence::run(&study, spec.stable_network, notes)?);
    }
    Ok(())
}
