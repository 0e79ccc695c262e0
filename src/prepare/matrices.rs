//! The sample of a file that holds a matrix in place of rows, or of several such files.

use super::nodes::{check_nodes, variable};
use super::rows::FEWEST_ROWS;
use super::study::Roles;
use super::{GivenMatrix, Groups, PrepareOptions, Sample, Selection, Variable};
use crate::note::{counted, listed};
use crate::table::{Column, Kind, Table};
use crate::{Error, Result};

pub(super) fn sample(
    table: &Table,
    selection: &Selection,
    chosen: &[&Column],
    mut sample: Sample,
) -> Result<Sample> {
    let transforms = PrepareOptions { keep_redundant: false, ..selection.options.clone() };
    if selection.group.is_some()
        || !selection.exclude_rows.is_empty()
        || selection.composition == Some(true)
        || transforms != PrepareOptions::default()
    {
        let message = "The file is a matrix, so it has no rows to group, filter or transform. \
                       Remove those settings, or use the original observations.";
        return Err(Error::input("matrix-has-no-rows", message));
    }
    if *selection.roles != Roles::default() {
        let message = "The file is a matrix, so it has no rows that could have people, times, covariates \
                       or weights. Remove those settings, or use the original observations.";
        return Err(Error::input("matrix-has-no-rows", message));
    }
    sample.variables = chosen
        .iter()
        .map(|column| Variable { kind: Kind::Continuous, ..variable(column, &[], &transforms) })
        .collect();
    check_nodes(&sample, table)?;
    let sizes = sizes(table, &sample)?;
    let positions: Vec<usize> =
        chosen.iter().filter_map(|column| table.columns.element_offset(column)).collect();
    for (group, rows) in sizes.into_iter().enumerate() {
        let above = group * table.columns.len();
        let values = chosen.iter().flat_map(|column| {
            positions.iter().map(move |&row| column.cells.get(above + row).value())
        });
        sample.matrices.push(GivenMatrix { values: values.collect(), rows });
    }
    let names = table.matrices.clone();
    sample.groups = (!names.is_empty()).then(|| Groups {
        column: "file".to_owned(),
        of_row: (0..names.len()).collect(),
        names,
    });
    Ok(sample)
}

/// The number of observations behind each matrix.
fn sizes(table: &Table, sample: &Sample) -> Result<Vec<usize>> {
    let (options, count) = (table.options(), table.matrices.len().max(1));
    let sizes = match options.sample_size {
        Some(size) if count == 1 || options.sample_sizes.is_empty() => vec![size; count],
        _ => options.sample_sizes.clone(),
    };
    if sizes.len() == count && sizes.iter().all(|&size| size >= FEWEST_ROWS) {
        return Ok(sizes);
    }
    let message = match count {
        1 => format!(
            "The file is a correlation or covariance matrix of {} ({}). Give the sample size, \
             the number n of observations behind it (at least {FEWEST_ROWS}).",
            counted(sample.chosen.len(), "variable"),
            listed(&sample.chosen)
        ),
        _ => format!(
            "The files are {count} correlation or covariance matrices ({}). Give the sample size of each, in \
             that order: the number n of observations behind it (at least {FEWEST_ROWS}).",
            listed(&table.matrices)
        ),
    };
    Err(Error::input("matrix-needs-n", message))
}
