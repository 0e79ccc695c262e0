//! Sampling weights: reading them, and finding their column.

use super::names;
use crate::table::{Column, Table};
use crate::{Error, Result};

/// The weights of these rows, scaled so that the largest is one.
pub fn read(table: &Table, column: &Column, rows: &[usize]) -> Result<Vec<f64>> {
    let mut weights = column.cells.values(rows);
    let largest = weights.iter().copied().fold(0.0, f64::max);
    let is_bad =
        |weight: &f64| weight.is_nan() || *weight <= 1e-100 * largest || !column.answers.is_empty();
    if let Some(at) = weights.iter().position(is_bad) {
        let message = format!(
            "\"{}\" holds \"{}\" in row {}, and a weight must be a number that is zero or more. \
             Correct that cell, or choose another column as the weights.",
            column.name,
            column.show(column.cells.get(rows[at] - 1), &table.words),
            rows[at]
        );
        return Err(Error::input("bad-weight", message).about([&column.name]));
    }
    weights.iter_mut().for_each(|weight| *weight /= largest);
    Ok(weights)
}

/// `Some(true)` if the column holds sampling weights, and `Some(false)` if it may.
pub fn judge(column: &Column) -> Option<bool> {
    let census = &column.census;
    if !column.kind.is_variable()
        || !column.answers.is_empty()
        || census.low < 0.0
        || !census.varies()
    {
        return None;
    }
    let (mean, spread) = (
        census.mean(),
        (census.squares / census.numbers as f64 / (census.mean() * census.mean()) - 1.0).sqrt(),
    );
    // Weights are usually scaled to a mean of one, which a measurement has only by chance.
    let scaled = |within: f64| !census.whole && (mean - 1.0).abs() < within;
    let declared = column.problems.iter().any(|note| note.code == "case-weights");
    let is_rating = census.whole && (1..=11).contains(&census.levels.len());
    match names::is_weight(&column.name) {
        _ if declared => Some(true),
        Some(true) if !is_rating => Some(true),
        Some(false) if scaled(0.02) => Some(true),
        // The weights of people or things vary less than this.
        Some(false) if !is_rating && spread > 0.35 => Some(false),
        None if scaled(1e-4) && census.low > 0.0 && spread > 0.1 && census.numbers >= 30 => {
            Some(false)
        }
        _ => None,
    }
}
