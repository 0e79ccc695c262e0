//! The rows and the variables on the first two principal components.

use std::sync::Arc;

use super::plan::Plan;
use super::{Pca, PcaRow, PcaVariable, Report};
use crate::numeric::components::first_plane;
use crate::numeric::kernels::dot;
use crate::numeric::summary::{correlation, mean};
use crate::prepare::{Sample, Variable};
use crate::store::{Size, Store};
use crate::{Note, Progress, Result};

pub fn add(plan: &Plan, store: &Store, progress: &dyn Progress, report: &mut Report) -> Result<()> {
    let is_ordered =
        plan.sample.variables.iter().all(|one| one.kind != crate::table::Kind::Category);
    crate::models::require(
        is_ordered,
        "pca",
        "off while unordered categories are among the variables",
    )?;
    if plan.sample.has_gaps() {
        let message =
            "For the principal components only, missing cells are set to their column's mean.";
        report.notes.push(Note::detail("pca-imputed", message));
    }
    let plane = store.keep(
        plan.keys.sample.and(&"pca"),
        || project(&plan.sample, progress),
        Size::of_section,
    )?;
    report.pca = Some(Arc::unwrap_or_clone(plane));
    Ok(())
}

fn project(sample: &Sample, progress: &dyn Progress) -> Result<Pca> {
    let columns: Vec<Vec<f64>> = sample.variables.iter().map(standardized).collect();
    let [(first, x), (second, y)] = first_plane(&columns, progress)?;
    let total =
        columns.iter().map(|column| dot(column, column)).sum::<f64>().max(f64::MIN_POSITIVE);
    let row = |(place, &row): (usize, &usize)| PcaRow {
        row,
        id: sample.ids.as_ref().map(|ids| ids[place].clone()),
        group: sample.groups.as_ref().map(|groups| groups.names[groups.of_row[place]].clone()),
        x: x[place],
        y: y[place],
    };
    let variable = |(variable, column): (&Variable, &Vec<f64>)| PcaVariable {
        node: variable.name.clone(),
        x: correlation(column, &x).unwrap_or(0.0),
        // The scores of a component without variance are rounding error.
        y: correlation(column, &y).filter(|_| second > 1e-12 * first).unwrap_or(0.0),
    };
    Ok(Pca {
        explained: [first / total, second / total],
        rows: sample.rows.iter().enumerate().map(row).collect(),
        variables: sample.variables.iter().zip(&columns).map(variable).collect(),
    })
}

/// Mean zero and variance one, with zero in the gaps.
fn standardized(variable: &Variable) -> Vec<f64> {
    let largest =
        variable.values.iter().fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
    let observed: Vec<f64> = variable
        .values
        .iter()
        .filter(|value| !value.is_nan())
        .map(|value| value / largest)
        .collect();
    let centre = mean(&observed);
    let spread =
        mean(&observed.iter().map(|value| (value - centre) * (value - centre)).collect::<Vec<_>>())
            .sqrt();
    let score =
        |value: &f64| Some((value / largest - centre) / spread).filter(|score| score.is_finite());
    variable.values.iter().map(|value| score(value).unwrap_or(0.0)).collect()
}
