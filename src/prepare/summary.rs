//! Describes a table's columns.

use super::{ColumnSummary, Inspection, PrepareOptions, redundant, select};
use crate::Note;
use crate::table::{self, Cell, Column, Kind, Table, limits, show_number};

const BINS: usize = 12;
/// The most levels that are listed, or offered as groups.
const MOST_LEVELS: usize = 24;
const PREVIEW_ROWS: usize = 50;
const PREVIEW_CELLS: usize = 100_000;

/// Describes a table, whether or not a network can be fitted to it.
pub fn inspect(table: &Table) -> Inspection {
    let mut columns: Vec<ColumnSummary> =
        table.columns.iter().map(|column| summary(table, column)).collect();
    let mut notes = Vec::from_iter(select::most_left_out(table, 0, |_| false));
    notes.extend_from_slice(table.notes());
    notes.extend(select::problems(table, |_, _| true));
    let reasons: Vec<(usize, Note)> = table
        .columns
        .iter()
        .enumerate()
        .filter_map(|(at, column)| Some((at, unused(table, column)?)))
        .collect();
    notes.extend(table::gather(
        reasons.iter().map(|(at, note)| (table.columns[*at].name.as_str(), note)),
    ));
    for (at, note) in reasons {
        columns[at].used = false;
        columns[at].problems.push(note);
    }

    let mut tails = None;
    let used: Vec<usize> = (0..columns.len()).filter(|&at| columns[at].used).collect();
    if !table.layout.matrix && used.len() <= limits::NODES {
        let rows: Vec<usize> = (1..=table.rows()).collect();
        let options = PrepareOptions::default();
        let variables: Vec<_> =
            used.iter().map(|&at| super::variable(&table.columns[at], &rows, &options)).collect();
        tails = super::tails::check(&variables);
        let findings = redundant::find(&variables, &options);
        for finding in &findings {
            let column = &mut columns[used[finding.variable]];
            column.used = !finding.removed;
            column.problems.push(finding.note.clone());
        }
        notes.extend(redundant::notes(findings));
    }

    let shown = table.rows().min(PREVIEW_ROWS).min((PREVIEW_CELLS / columns.len().max(1)).max(3));
    let is_group = |column: &&Column| {
        let levels = &column.census.levels;
        matches!(column.kind, Kind::Category | Kind::Binary | Kind::Ordinal)
            && column.aside.as_ref().is_none_or(|reason| reason.code == "sample-metadata")
            && (2..=MOST_LEVELS).contains(&levels.len())
    };
    let mut groups: Vec<&Column> = table.columns.iter().filter(is_group).collect();
    groups.sort_by_key(|column| column.kind != Kind::Category);
    Inspection {
        rows: table.rows(),
        columns,
        notes,
        preview: (1..=shown).map(|number| table.row(number)).collect(),
        groups: groups.into_iter().map(|column| column.name.clone()).collect(),
        waves: super::endings::waves_in(table),
        layout: table.layout.clone(),
        tails,
    }
}

/// Why a column is not a node by default, judged by itself.
fn unused(table: &Table, column: &Column) -> Option<Note> {
    let constant = !table.layout.matrix && !column.census.varies();
    select::left_out(column)
        .or_else(|| constant.then(|| super::constant_note(column.census.numbers > 0)))
}

fn summary(table: &Table, column: &Column) -> ColumnSummary {
    let census = &column.census;
    let is_coded = column.kind == Kind::Category && !column.answers.is_empty();
    let has_numbers = census.numbers > 0 && census.words == 0 && !is_coded;
    let has_levels = matches!(column.kind, Kind::Category | Kind::Binary | Kind::Ordinal)
        && (1..=MOST_LEVELS).contains(&census.levels.len());
    let levels = if has_levels { &census.levels[..] } else { &[] };
    ColumnSummary {
        name: column.name.clone(),
        label: column.label.clone(),
        text: column.text.clone(),
        attributes: column.attributes.clone(),
        kind: column.kind,
        used: true,
        usable: column.node_kind().is_some() && (census.varies() || table.layout.matrix),
        missing: table.rows() - census.numbers - census.words,
        mean: has_numbers.then(|| census.mean()),
        min: has_numbers.then_some(census.low),
        max: has_numbers.then_some(census.high),
        levels: levels
            .iter()
            .map(|level| column.show(Cell::Number(level.0), &table.words))
            .collect(),
        histogram: match has_levels {
            true => levels.iter().map(|level| level.1).collect(),
            false if has_numbers && column.kind.is_variable() && census.varies() => bins(column),
            false => Vec::new(),
        },
        suspected_codes: column.suspected_codes.iter().map(|&code| show_number(code)).collect(),
        problems: column.problems.clone(),
    }
}

fn bins(column: &Column) -> Vec<usize> {
    let census = &column.census;
    // Whole numbers fill their bins evenly when each is given a width of one.
    let range = census.high - census.low + f64::from(census.whole);
    let mut counts = vec![0; if census.whole { BINS.min(range as usize) } else { BINS }];
    let size = counts.len();
    column.cells.for_each_counted(|cell, count| {
        if let Cell::Number(value) = cell {
            counts[(((value - census.low) / range * size as f64) as usize).min(size - 1)] += count;
        }
    });
    counts
}
