//! From typed columns to the sample that a model is fitted to.

pub(crate) mod canonical;
mod categories;
mod changes;
mod closure;
mod endings;
mod gaps;
mod inspection;
pub(crate) mod margins;
mod matrices;
pub(crate) mod merge;
mod nodes;
mod options;
mod panel;
mod redundant;
mod rows;
mod sample;
mod select;
pub(crate) mod study;
mod summary;
pub(crate) mod tails;
#[cfg(test)]
mod tests;
mod traits;
mod transform;
mod waves;

pub(crate) use closure::Closure;
pub(crate) use endings::waves_in;
pub use inspection::{ColumnSummary, Inspection};
pub use options::{ColumnSplit, FilterTest, Missing, PrepareOptions, RowFilter, ValueTransform};
pub(crate) use sample::{GivenMatrix, Groups, Needs, Sample, Selection, Variable};
pub use study::{Level, StudySummary};
pub use summary::inspect;
pub use tails::TailCheck;

use crate::table::{Column, Kind, Table, limits};
use crate::{Error, Note, Result};
use nodes::{check_nodes, variable};
use study::Layout;

/// The signs that the selected columns are parts of a whole.
pub(crate) fn closure(table: &Table, selection: &Selection) -> Result<Option<Closure>> {
    if table.layout.matrix {
        return Ok(None);
    }
    let group = selection.group.map(|name| select::find(table, name)).transpose()?;
    let rows = rows::select(table, selection, group, &mut Vec::new())?;
    Ok(closure_in(&select::columns(table, selection, group)?, &rows, selection.options))
}

fn closure_in(chosen: &[&Column], rows: &[usize], options: &PrepareOptions) -> Option<Closure> {
    match options.transform {
        Some(ValueTransform::Clr) => Some(Closure::LogRatios),
        _ if options.splits.is_empty() => closure::judge(chosen, rows),
        _ => None,
    }
}

/// Selects, filters and transforms the part of a table that a network is fitted to.
pub(crate) fn prepare(table: &Table, selection: &Selection) -> Result<Sample> {
    let mut sample = match selection.options.waves.is_empty() || table.layout.matrix {
        true => of_columns(table, selection)?,
        false if selection.needs.lags => {
            panel::by_person(table, selection, &|wave| of_columns(table, wave))?
        }
        false => waves::stack(table, selection, &|wave| of_columns(table, wave))?,
    };
    if !selection.options.merge.is_empty() {
        merge::apply(table, selection, &mut sample)?;
        drop_constant(&mut sample);
        check_nodes(&sample, table)?;
    }
    Ok(sample)
}

fn of_columns(table: &Table, selection: &Selection) -> Result<Sample> {
    let mut sample = Sample { notes: table.notes().to_vec(), ..Sample::default() };
    let group = selection.group.map(|name| select::find(table, name)).transpose()?;
    let mut chosen = select::columns(table, selection, group)?;
    sample.chosen = chosen.iter().map(|column| column.name.clone()).collect();
    if table.layout.matrix {
        return matrices::sample(table, selection, &chosen, sample);
    }
    let mut on_rows = Vec::new();
    sample.rows = rows::select(table, selection, group, &mut on_rows)?;
    let layout = Layout::new(table, selection.roles, group, &mut sample.rows, &mut on_rows)?;
    if selection.roles.person.is_some() {
        on_rows.extend(leave_out_bookkeeping(table, selection, &layout, &sample.rows, &mut chosen));
        sample.chosen = chosen.iter().map(|column| column.name.clone()).collect();
    }
    let has_role =
        |name: &str| selection.roles.columns().chain(selection.group).any(|own| own == name);
    if !selection.needs.categories {
        sample.notes.splice(0..0, select::most_left_out(table, chosen.len(), has_role));
        sample.spare_categories = categories::spare(table, selection, &chosen);
    }
    sample.has_waves = !waves_in(table).is_empty();
    sample.notes.extend(select::notes(table, &chosen, group, selection));
    sample.notes.extend(on_rows);
    rows::check_enough(&sample, table)?;
    let options = selection.options;
    (sample.missing, sample.composition) = (selection.missing, selection.composition == Some(true));
    let is_open =
        |closure: &Closure| selection.composition.is_none() || *closure != Closure::Unclear;
    sample.closure = (!sample.composition)
        .then(|| closure_in(&chosen, &sample.rows, options))
        .flatten()
        .filter(is_open);
    sample.variables =
        chosen.iter().map(|column| variable(column, &sample.rows, options)).collect();
    if selection.needs.categories {
        categories::code(table, selection, &chosen, &mut sample)?;
    }
    drop_constant(&mut sample);
    if let Some(group) = group.filter(|_| selection.missing == Missing::Listwise) {
        rows::drop_unasked(&mut sample, group);
    }
    check_nodes(&sample, table)?;
    transform::apply(&mut sample, options, &layout)?;
    drop_constant(&mut sample);
    check_node_limit(sample.variables.len())?;
    redundant::remove(&mut sample, options);
    check_nodes(&sample, table)?;
    rows::drop_incomplete(&mut sample, selection.missing);
    rows::check_enough(&sample, table)?;
    drop_constant(&mut sample);
    check_nodes(&sample, table)?;

    if selection.needs.lags {
        study::complete_over_time(table, selection, &layout, &mut sample)?;
    } else {
        study::complete(table, selection, &layout, &mut sample)?;
        sample.dependent_gaps = gaps::dependent(&sample.variables);
    }
    let identifier = table.columns.iter().find(|column| column.kind == Kind::Identifier);
    let id = |column: &Column| {
        sample.rows.iter().map(|row| table.words.show(column.cells.get(row - 1))).collect()
    };
    sample.ids = sample.ids.take().or_else(|| identifier.map(id));
    Ok(sample)
}

/// Counters, and within people their traits, are nodes only if they are selected by name.
fn leave_out_bookkeeping(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    rows: &[usize],
    chosen: &mut Vec<&Column>,
) -> Vec<Note> {
    let is_named = |column: &Column| {
        selection.columns.is_some() && chosen.iter().any(|own| own.name == column.name)
    };
    let has_role = |column: &Column| {
        selection.roles.columns().chain(selection.group).any(|name| name == column.name)
    };
    let others = table
        .columns
        .iter()
        .filter(|column| column.is_default() && !is_named(column) && !has_role(column));
    let level = if selection.needs.lags { Some(Level::Within) } else { selection.roles.level };
    let roles = study::Roles { level, ..selection.roles.clone() };
    let reason = |column: &Column| layout.bookkeeping(column, &roles, rows);
    let reasons: Vec<(&str, Note)> =
        others.filter_map(|column| Some((column.name.as_str(), reason(column)?))).collect();
    chosen.retain(|column| reasons.iter().all(|(name, _)| *name != column.name));
    crate::table::gather(reasons.iter().map(|(name, note)| (*name, note)))
}

/// Why a column without two different values cannot be a node. The message does not name it.
fn constant_note(observed: bool) -> Note {
    match observed {
        true => Note::decision("constant-column", "Left out: every row has the same value."),
        false => Note::decision("empty-column", "Left out: there are no values."),
    }
}

fn drop_constant(sample: &mut Sample) {
    let mut problems = Vec::new();
    sample.variables.retain(|variable| {
        let mut observed = variable.values.iter().filter(|value| !value.is_nan());
        let first = observed.next();
        let varies = observed.any(|value| Some(value) != first);
        if !varies {
            problems.push((variable.name.clone(), constant_note(first.is_some())));
        }
        varies
    });
    sample
        .notes
        .extend(crate::table::gather(problems.iter().map(|(name, note)| (name.as_str(), note))));
}

fn check_node_limit(nodes: usize) -> Result<()> {
    if nodes <= limits::NODES {
        return Ok(());
    }
    let message = format!(
        "There are {nodes} variables, and a network can have at most {}. Keep the most variable \
         ones, filter by prevalence, or select columns. If the variables are in rows, transpose \
         the table.",
        limits::NODES
    );
    Err(Error::input("too-many-nodes", message))
}
