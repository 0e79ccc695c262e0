//! Unordered categories as variables.

use super::{Level, Sample, Selection};
use crate::note::listed;
use crate::table::{Cell, Column, Kind, Table};
use crate::{Error, Result};

/// The categories that are left out, have no role, and could be variables.
pub(super) fn spare(table: &Table, selection: &Selection, chosen: &[&Column]) -> Vec<String> {
    let excluded = selection.exclude.iter().map(String::as_str);
    let taken: Vec<&str> =
        selection.roles.columns().chain(selection.group).chain(excluded).collect();
    let is_spare = |column: &&Column| {
        column.has_levels()
            && column.aside.is_none()
            && !taken.contains(&column.name.as_str())
            && chosen.iter().all(|own| own.name != column.name)
    };
    table.columns.iter().filter(is_spare).map(|column| column.name.clone()).collect()
}

/// Numbers each category's levels as they first appear, so that nothing depends on their names or
/// their order. The sample has a variable for each chosen column.
pub(super) fn code(
    table: &Table,
    selection: &Selection,
    chosen: &[&Column],
    sample: &mut Sample,
) -> Result<()> {
    let mut categories = Vec::new();
    for (column, variable) in chosen.iter().zip(&mut sample.variables) {
        let mut levels = Vec::new();
        if column.has_levels() && column.census.levels.len() > 2 {
            for value in variable.values.iter_mut().filter(|value| !value.is_nan()) {
                let place = levels.iter().position(|level| level == value).unwrap_or(levels.len());
                levels.extend((place == levels.len()).then_some(*value));
                *value = (place + 1) as f64;
            }
            variable.kind = Kind::Category;
            categories.push(&column.name);
        } else if variable.kind == Kind::Binary && column.census.levels.len() == 2 {
            levels.extend(column.census.levels.iter().map(|level| level.0));
        } else {
            continue;
        }
        let name = |level: f64| column.show(Cell::Number(level), &table.words);
        sample.levels.insert(column.name.clone(), levels.into_iter().map(name).collect());
    }
    if categories.is_empty() || !(selection.roles.is(Level::Between) || sample.composition) {
        return Ok(());
    }
    let message = format!(
        "A category has no mean and no logarithm, so {} cannot be in a network between people, or of parts of a \
         whole. Leave out the categories, or choose another design.",
        listed(&categories)
    );
    let excluded: Vec<&String> =
        selection.exclude.iter().chain(categories.iter().copied()).collect();
    let remedy = crate::Remedy::new("Leave them out", [("exclude", serde_json::json!(excluded))]);
    Err(Error::input("not-a-variable", message).about(categories).offering([remedy]))
}
