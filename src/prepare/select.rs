//! Which columns become nodes.

use std::collections::{HashMap, HashSet};

use super::{PrepareOptions, Selection};
use crate::table::{self, Column, Kind, Table};
use crate::{Error, Note, Result};

/// Stands between the names of merged variables.
pub(super) const JOINER: &str = "+";

/// The column with this name, or else with this label.
pub(super) fn find<'a>(table: &'a Table, name: &str) -> Result<&'a Column> {
    let by = |key: fn(&Column) -> &String| {
        table.columns.iter().find(|column| key(column) == name.trim())
    };
    let found = by(|column| &column.name).or_else(|| by(|column| &column.label));
    found.ok_or_else(|| table::unknown_column(name, &table.columns))
}

/// The columns that a name stands for: its own, those of every wave, or those that were merged.
pub(super) fn behind<'a>(
    table: &'a Table,
    options: &PrepareOptions,
    name: &str,
) -> Result<Vec<&'a Column>> {
    if let Some(parts) =
        options.merge.iter().find(|parts| parts.len() > 1 && parts.join(JOINER) == name)
    {
        let each = parts.iter().map(|part| behind(table, options, part));
        return Ok(each.collect::<Result<Vec<_>>>()?.concat());
    }
    let in_wave = |ending: &String| find(table, &format!("{name}{ending}")).ok();
    let waves: Vec<&Column> = options.waves.iter().filter_map(in_wave).collect();
    if waves.is_empty() { Ok(vec![find(table, name)?]) } else { Ok(waves) }
}

/// The selected columns, in file order.
pub(super) fn columns<'a>(
    table: &'a Table,
    selection: &Selection,
    group: Option<&Column>,
) -> Result<Vec<&'a Column>> {
    let is_taken = |column: &Column| selection.needs.categories && column.has_levels();
    let mut wanted: HashMap<&str, bool> = table
        .columns
        .iter()
        .map(|column| {
            (
                column.name.as_str(),
                selection.columns.is_none()
                    && (column.is_default() || (is_taken(column) && column.aside.is_none())),
            )
        })
        .collect();
    for (names, is_wanted) in
        [(selection.columns.unwrap_or_default(), true), (selection.exclude, false)]
    {
        for name in names {
            if let Some(entry) =
                wanted.get_mut(name.as_str()).filter(|_| selection.options.waves.is_empty())
            {
                *entry = is_wanted;
                continue;
            }
            for column in behind(table, selection.options, name)? {
                wanted.insert(&column.name, is_wanted);
            }
        }
    }
    let roles =
        selection.roles.columns().map(|name| find(table, name)).collect::<Result<Vec<_>>>()?;
    for column in roles.into_iter().chain(group) {
        wanted.insert(&column.name, false);
    }
    let chosen: Vec<&Column> =
        table.columns.iter().filter(|column| wanted[column.name.as_str()]).collect();
    if let Some(column) =
        chosen.iter().find(|column| column.node_kind().is_none() && !is_taken(column))
    {
        let message = format!(
            "\"{}\" holds {}, so it cannot be a node. Leave it out, use it as the group, or give \
             its levels in order.",
            column.name,
            content(column.kind)
        );
        return Err(Error::input("not-a-variable", message).about([&column.name]));
    }
    Ok(chosen)
}

fn content(kind: Kind) -> &'static str {
    match kind {
        Kind::Identifier => "row numbers or identifiers",
        Kind::Date => "dates or times",
        Kind::Category => "categories with no order",
        _ => "free text",
    }
}

/// Why a column is not a node by default. The message does not name it.
pub(super) fn left_out(column: &Column) -> Option<Note> {
    let (code, advice) = match column.kind {
        _ if column.aside.is_some() => return column.aside.clone(),
        Kind::Identifier => ("identifier-column", ""),
        Kind::Date => ("date-column", ""),
        Kind::Category => ("category-column", ", which can serve as groups"),
        Kind::Text => ("text-column", ""),
        _ => return None,
    };
    Some(Note::decision(code, format!("Left out: {}{advice}.", content(column.kind))))
}

/// The columns' problems that pass a test, as notes on the table.
pub(super) fn problems(table: &Table, keep: impl Fn(&Column, &Note) -> bool) -> Vec<Note> {
    let all = table
        .columns
        .iter()
        .flat_map(|column| column.problems.iter().map(move |note| (column, note)));
    table::gather(
        all.filter(|(column, note)| keep(column, note))
            .map(|(column, note)| (column.name.as_str(), note)),
    )
}

/// Notes on the columns that the analysis uses, and on why others are not nodes by default.
pub(super) fn notes(
    table: &Table,
    chosen: &[&Column],
    group: Option<&Column>,
    selection: &Selection,
) -> Vec<Note> {
    let nodes: HashSet<&str> = chosen.iter().map(|column| column.name.as_str()).collect();
    let is_node = |column: &Column| nodes.contains(column.name.as_str());
    let roles: Vec<&str> =
        selection.roles.columns().chain(group.map(|group| group.name.as_str())).collect();
    let (has_role, filters) =
        (|column: &Column| roles.contains(&column.name.as_str()), &selection.options.filters);
    let mut notes = problems(table, |column, note| {
        let picks_rows =
            has_role(column) || filters.iter().any(|filter| filter.column == column.name);
        match note.code.as_str() {
            "mixed-column" => true,
            "case-weights" if selection.roles.weights.is_some() => false,
            "binary-coding" | "answer-order" => is_node(column),
            _ => is_node(column) || picks_rows,
        }
    });
    let reason = |column: &Column| match is_node(column) {
        true => table::coding_note(column, &table.words),
        false => left_out(column),
    };
    let others = table.columns.iter().filter(|column| !column.is_default() && !has_role(column));
    let reasons: Vec<(&str, Note)> =
        others.filter_map(|column| Some((column.name.as_str(), reason(column)?))).collect();
    notes.extend(table::gather(reasons.iter().map(|(name, note)| (*name, note))));
    notes
}

/// Says that most of what could have been nodes was not understood.
pub(super) fn most_left_out(
    table: &Table,
    chosen: usize,
    has_role: impl Fn(&str) -> bool,
) -> Option<Note> {
    let is_unread = |column: &&Column| {
        let is_set =
            table.options().columns.iter().any(|own| own.name == column.name && own.kind.is_some());
        column.kind == Kind::Category
            && column.aside.is_none()
            && !is_set
            && !has_role(&column.name)
    };
    let unread: Vec<&String> =
        table.columns.iter().filter(is_unread).map(|column| &column.name).collect();
    let understood = chosen.max(table.columns.iter().filter(|column| column.is_default()).count());
    let message = format!(
        "Most columns are left out: {} hold answers with no known order ({}), so the network has only the \
         other {understood}. Give the order of their answers to use them.",
        unread.len(),
        table::quoted(&unread)
    );
    (unread.len() > understood).then(|| Note::warning("most-left-out", message).about(unread))
}
