//! Where an error rate is in doubt, the doubt stands in place of the promise.

use super::Report;
use super::plan::Plan;
use crate::note::counted;

/// Gives the Report its study, and the notes and the words of its doubts.
pub fn add(plan: &Plan, report: &mut Report) {
    report.study = Some(plan.study.clone());
    report.notes.retain(|note| !plan.doubts.contains(note));
    report.notes.splice(0..0, plan.doubts.iter().cloned());
    let further = report.further_layers.iter_mut().flat_map(|one| &mut one.comparison);
    for comparison in report.comparison.iter_mut().chain(further) {
        comparison.doubts.retain(|code| !plan.study.doubts.contains(code));
        comparison.doubts.extend_from_slice(&plan.study.doubts);
    }
    let (Some(tests), Some(cause)) = (&mut report.edge_tests, &plan.study.cause) else { return };
    tests.doubts.clone_from(&plan.study.doubts);
    tests.absence = None;
    tests.edges.iter_mut().for_each(|edge| edge.negligible = false);
    tests.summary = match tests.edges.iter().filter(|edge| edge.significant).count() {
        0 => format!("No edge passed the test, which is itself in doubt because {cause}."),
        passed => format!(
            "{} passed the test, but may be false because {cause}.",
            counted(passed, "edge")
        ),
    };
}
