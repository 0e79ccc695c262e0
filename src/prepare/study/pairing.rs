//! The column that says which rows of different groups are the same person.

use std::collections::HashMap;

use super::names;
use crate::Result;
use crate::prepare::{Sample, select};
use crate::table::{Cell, Column, Kind, Table};

const FEWEST_PAIRS: usize = 5;

fn keys(column: &Column, sample: &Sample) -> Vec<Option<u64>> {
    let key = |row: &usize| {
        Some(column.cells.get(row - 1)).filter(|&cell| cell != Cell::Blank).map(Cell::bits)
    };
    sample.rows.iter().map(key).collect()
}

/// Each row's person by this column, and the column's own name.
pub fn by_column(table: &Table, sample: &Sample, name: &str) -> Result<(Vec<Option<u64>>, String)> {
    let column = select::find(table, name)?;
    Ok((keys(column, sample), column.name.clone()))
}

/// In a wide table, a row of the file is a person.
pub fn by_row(sample: &Sample) -> Vec<Option<u64>> {
    sample.rows.iter().map(|&row| Some(row as u64)).collect()
}

/// A column of labels that hardly repeat within a group, and do between groups.
pub fn find(table: &Table, sample: &Sample) -> Option<String> {
    let groups = sample.groups.as_ref()?;
    let judge = |column: &Column| {
        let named = names::is_person(&column.name);
        let is_used = column.name == groups.column
            || sample.variables.iter().any(|one| one.name == column.name);
        if is_used
            || !(named || matches!(column.kind, Kind::Identifier | Kind::Text | Kind::Category))
        {
            return None;
        }
        let mut seen: HashMap<u64, Vec<usize>> = HashMap::new();
        let mut repeats = 0;
        for (key, &group) in keys(column, sample).into_iter().zip(&groups.of_row) {
            let Some(own) = key.map(|key| seen.entry(key).or_default()) else { continue };
            if own.contains(&group) { repeats += 1 } else { own.push(group) }
        }
        let pairs = seen.values().filter(|own| own.len() > 1).count();
        let share = if named { 0.1 } else { 0.5 };
        let enough =
            pairs >= FEWEST_PAIRS && pairs as f64 >= share * sample.smallest_group() as f64;
        (enough && 20 * repeats < sample.rows.len()).then(|| (named, pairs, column.name.clone()))
    };
    table.columns.iter().filter_map(judge).max().map(|found| found.2)
}
