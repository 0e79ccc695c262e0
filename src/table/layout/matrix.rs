//! Recognises a correlation or covariance matrix, whole or as one triangle.

use crate::table::cells::{Cell, Cells};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::vocabulary::{self, squeezed};
use crate::table::{limits, number};
use crate::{Error, Remedy, Result};

/// If the grid is a matrix, makes it a full square of numbers and says whether they are
/// correlations.
pub(crate) fn complete(grid: &mut Grid, asked: Option<bool>) -> Result<Option<bool>> {
    if asked == Some(false) {
        return Ok(None);
    }
    restore_edges(grid);
    let size = grid.rows();
    let labels = grid.columns.len().wrapping_sub(size);
    if labels <= 1 && asked.is_none() && is_network(grid, labels) {
        let message = "The table is symmetric with zeros on its diagonal, so it holds a network's weights \
                       or distances, and not data. Give the observations or their correlation matrix. If \
                       these rows are observations after all, read them as such.";
        let remedy = Remedy::new("Read it as observations", [("read.matrix", false.into())]);
        return Err(Error::input("network-weights", message).offering([remedy]));
    }
    let named = labels == 1 && size >= 2 && has_row_names(grid);
    let found = match labels {
        0 | 1 if (2..=limits::NODES).contains(&size) => square(grid, labels),
        _ => Err(format!("it has {size} rows and {} columns", grid.columns.len())),
    };
    let values = match found {
        Ok(values) => values,
        Err(reason) if asked.is_some() || (named && has_unit_diagonal(grid)) => {
            let message = format!(
                "The table cannot be used as a correlation or covariance matrix: {reason}. \
                 Correct it, or read it as observations."
            );
            return Err(Error::input("bad-matrix", message));
        }
        Err(_) => return Ok(None),
    };
    let correlations = (0..size).all(|at| (values[at * size + at] - 1.0).abs() < 1e-6);
    // A few observations of a few whole numbers can be symmetric by chance.
    let plausible = named || values.iter().any(|value| value.fract() != 0.0) || size > 4;
    if asked.is_none() && !plausible {
        return Ok(None);
    }
    let names = (labels == 1).then(|| grid.columns.remove(0));
    let numbered = grid
        .columns
        .iter()
        .all(|c| c.heading.name.is_empty() || number::parse_either(&c.heading.name).is_some());
    for (at, column) in grid.columns.iter_mut().enumerate() {
        if let Some(names) = names.as_ref().filter(|_| numbered) {
            column.heading.name = vocabulary::tidy(&grid.words.show(names.cells.get(at)));
        }
        column.cells = Cells::with_capacity(size);
        values[at * size..][..size]
            .iter()
            .for_each(|&value| column.cells.push(Cell::Number(value)));
    }
    Ok(Some(correlations))
}

fn is_network(grid: &Grid, labels: usize) -> bool {
    let (size, columns) = (grid.rows(), &grid.columns[labels..]);
    let at = |row: usize, column: usize| columns[column].cells.get(row).value();
    let mirrored =
        |row: usize| (0..row).all(|column| (at(row, column) - at(column, row)).abs() < 1e-6);
    size >= 4 && (0..size).all(|row| at(row, row) == 0.0 && mirrored(row))
}

/// A triangle without its diagonal has an empty row, and often an empty column. Papers leave them out.
fn restore_edges(grid: &mut Grid) {
    let size = grid.rows();
    if grid.columns.len() != size + 1 || !(2..limits::NODES).contains(&size) {
        return;
    }
    let is_filled = |row: usize, column: usize| {
        let cell = grid.columns[column].cells.get(row);
        let value = number::parse_either(grid.words.show(cell).trim_end_matches(['*', '†']));
        value.map(|value| value.abs() <= 1.0)
    };
    let is_shaped = |first: usize, filled: &dyn Fn(usize, usize) -> bool| {
        (0..size).all(|row| {
            (first..=size)
                .all(|column| is_filled(row, column) == filled(row, column).then_some(true))
        })
    };
    let name = |column: usize| squeezed(&grid.columns[column].heading.name);
    let is_shifted = (1..size)
        .all(|row| squeezed(&grid.show(row - 1, 0)) == name(row + 1) && !name(row + 1).is_empty());
    let above = if is_shaped(0, &|row, column| column <= row) {
        true
    } else if is_shifted && is_shaped(1, &|row, column| column <= row + 1) {
        let last = grid.show(size - 1, 0);
        grid.columns.remove(0);
        let cells = std::iter::repeat_n(Cell::Blank, size).collect();
        grid.columns.push(RawColumn {
            heading: Heading::new(&last, ""),
            cells,
            problems: Vec::new(),
        });
        true
    } else if is_shaped(0, &|row, column| column > row)
        && grid.columns[0].cells.iter().all(|cell| cell == Cell::Blank)
    {
        false
    } else {
        return;
    };
    for column in &mut grid.columns {
        let blank = |wanted: bool| wanted.then_some(Cell::Blank);
        column.cells =
            blank(above).into_iter().chain(column.cells.iter()).chain(blank(!above)).collect();
    }
}

fn has_row_names(grid: &Grid) -> bool {
    let pairs = grid.columns[0].cells.iter().zip(&grid.columns[1..]);
    pairs
        .into_iter()
        .all(|(cell, column)| squeezed(&grid.words.show(cell)) == squeezed(&column.heading.name))
}

fn has_unit_diagonal(grid: &Grid) -> bool {
    grid.columns[1..]
        .iter()
        .enumerate()
        .all(|(at, column)| column.cells.get(at) == Cell::Number(1.0))
}

/// The symmetric matrix after the first `labels` columns, or why there is none.
fn square(grid: &Grid, labels: usize) -> std::result::Result<Vec<f64>, String> {
    let size = grid.rows();
    let columns = &grid.columns[labels..];
    let pair = |row: usize, column: usize| {
        format!("row {} of \"{}\"", row + 1, columns[column].heading.name)
    };
    let entry = |row: usize, column: usize| match columns[column].cells.get(row) {
        Cell::Number(value) => Ok(Some(value)),
        cell => {
            let text = grid.words.text(cell);
            if vocabulary::is_missing(text) || vocabulary::is_non_answer(text) {
                return Ok(None);
            }
            // Papers mark significance with stars.
            let value = number::parse_either(text.trim_end_matches(['*', '†']));
            value.map(Some).ok_or_else(|| format!("{} is not a number", pair(row, column)))
        }
    };
    let variance = |at: usize| match entry(at, at)?.unwrap_or(1.0) {
        value if value > 0.0 => Ok(value),
        _ => Err(format!("the variance in {} is not positive", pair(at, at))),
    };
    let mut lower = Vec::new();
    for row in 0..size {
        for column in 0..row {
            let bound = variance(row)?.sqrt() * variance(column)?.sqrt();
            let value = match (entry(row, column)?, entry(column, row)?) {
                (Some(a), Some(b)) if (a - b).abs() <= 1e-3 * bound => (a + b) / 2.0,
                (Some(_), Some(_)) => {
                    return Err(format!(
                        "{} differs from {}",
                        pair(row, column),
                        pair(column, row)
                    ));
                }
                (Some(value), None) | (None, Some(value)) => value,
                (None, None) => return Err(format!("{} is missing", pair(row, column))),
            };
            if value.abs() > bound * (1.0 + 1e-6) {
                return Err(format!("{} means a correlation beyond 1", pair(row, column)));
            }
            lower.push(value);
        }
        lower.push(variance(row)?);
    }
    let at = |row: usize, column: usize| {
        lower[row.max(column) * (row.max(column) + 1) / 2 + row.min(column)]
    };
    Ok((0..size * size).map(|cell| at(cell / size, cell % size)).collect())
}
