//! A column's cells as a study reads them: as labels, as moments, or as covariates.

use std::collections::HashMap;

use super::design::Covariate;
use super::names;
use crate::table::{Cell, Column, Kind, Table, dates};
use crate::{Error, Result};

const MOST_LEVELS: usize = 100;

/// Each row's level, numbered from zero as the levels appear, and each level's cell. A blank is a
/// level too. `rows` count from 1.
pub fn coded(column: &Column, rows: &[usize]) -> (Vec<usize>, Vec<Cell>) {
    let (mut seen, mut levels) = (HashMap::new(), Vec::new());
    let code = |row: &usize| {
        let cell = column.cells.get(row - 1);
        *seen.entry(cell.bits()).or_insert_with(|| {
            levels.push(cell);
            levels.len() - 1
        })
    };
    (rows.iter().map(code).collect(), levels)
}

/// A number for each row of the file that puts it in order.
pub fn moments(table: &Table, column: &Column) -> Result<Vec<f64>> {
    let refuse = |fault: String| {
        let message = format!(
            "\"{}\" cannot put the rows in order: {fault}. Choose a column of dates or numbers, give \
             this one's levels in order, or use the order of the file.",
            column.name
        );
        Error::input("not-a-time", message).about([&column.name])
    };
    if column.kind == Kind::Category && !column.answers.is_empty() {
        return Err(refuse("its categories have no order".to_owned()));
    }
    dates::moments(column, &table.words).map_err(|row| {
        let cell = table.words.show(column.cells.get(row));
        refuse(format!("\"{cell}\" in row {} is not a date or a number", row + 1))
    })
}

/// Whether holding the column fixed gives each of its levels an effect of its own.
pub fn is_categorical(column: &Column) -> bool {
    let few = !column.census.levels.is_empty() && column.census.whole;
    matches!(column.kind, Kind::Category | Kind::Text)
        || (column.kind == Kind::Identifier
            && (column.census.words > 0 || names::is_label(&column.name)))
        || (few && names::is_code(&column.name))
}

/// A category gives a column of zeros and ones for each level but the first.
pub fn covariates(table: &Table, column: &Column, rows: &[usize]) -> Result<Vec<Covariate>> {
    if !is_categorical(column) {
        let all = moments(table, column)?;
        return Ok(vec![Covariate {
            values: rows.iter().map(|row| all[row - 1]).collect(),
            measured: true,
        }]);
    }
    let (codes, levels) = coded(column, rows);
    if levels.len() > MOST_LEVELS {
        let message = format!(
            "\"{}\" has {} different values, and at most {MOST_LEVELS} can be held fixed one by one. \
             Name it as the person instead, which gives each value a level of its own.",
            column.name,
            levels.len()
        );
        return Err(Error::input("too-many-levels", message).about([&column.name]));
    }
    let dummy = |level: usize| Covariate {
        values: codes.iter().map(|&code| f64::from(code == level)).collect(),
        measured: false,
    };
    Ok((1..levels.len()).map(dummy).collect())
}
