//! The second fit that a Spec can ask for.

use super::agreement::agreement;
use super::{ModelKind, Report, Spec, Versus};
use crate::{Error, Note, Result};

/// The Spec of the second fit, if the resolved Spec asks for one.
pub(super) fn second_spec(spec: &Spec) -> Option<Spec> {
    let Versus { model, method, rule, correlation, penalty, select, lambda } =
        spec.versus.clone()?;
    let Spec { read, prepare, columns, exclude, exclude_rows, group, missing, seed, .. } =
        spec.clone();
    let rows = Spec {
        read,
        prepare,
        columns,
        exclude,
        exclude_rows,
        group,
        missing,
        seed,
        ..Spec::default()
    };
    let Spec { person, level, time, day, adjust, weights, .. } = spec.clone();
    let data = Spec { person, level, time, day, adjust, weights, ..rows };
    // A method names its model.
    let model = model.unwrap_or(if method.is_some() { ModelKind::Auto } else { spec.model });
    let select = select.unwrap_or(spec.select);
    let outcome = spec.outcome.clone();

    Some(Spec {
        missing,
        model,
        outcome,
        method,
        rule,
        correlation,
        penalty,
        select,
        lambda,
        ..data
    })
}

/// Says that an error is the second fit's.
pub(super) fn of_second(mut error: Error) -> Error {
    if error.kind != crate::ErrorKind::Cancelled {
        error.message = format!("In the second fit (\"versus\"): {}", error.message);
    }
    error
}

/// Adds the comparison with the second fit, its resolved settings and its notes to the Report.
pub(super) fn add(report: &mut Report, second: Report) -> Result<()> {
    report.agreement = Some(agreement(report, &second)?);
    let Spec { model, method, rule, correlation, penalty, select, lambda, .. } = second.spec;
    let (model, select) = (Some(model), Some(select));
    report.spec.versus = Some(Versus { model, method, rule, correlation, penalty, select, lambda });
    for note in second.notes {
        if !report.notes.contains(&note) {
            // Its remedies would change the first fit.
            let (message, remedies) = (format!("Second fit: {}", note.message), Vec::new());
            report.notes.push(Note { message, remedies, ..note });
        }
    }
    Ok(())
}
