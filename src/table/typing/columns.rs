//! Types all the columns of a grid, with what only the whole table can tell.

use std::collections::HashMap;

use super::assign::Typing;
use super::{codes, labelled, numeric_kind, overrides, proposal, word_kind};
use crate::table::cells::{Cell, Words, show_number};
use crate::table::column::{Census, Column};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::layout::names;
use crate::table::{ColumnOptions, DecimalMark, FileLayout, Kind, ReadOptions};
use crate::{Note, Result};

/// Names and labels columns, leaving them continuous.
pub(crate) fn named(raw: Vec<RawColumn>) -> (Vec<Column>, Vec<Heading>) {
    let labels = names::labels(
        &raw.iter()
            .map(|column| column.heading.label.as_deref().unwrap_or(&column.heading.name))
            .collect::<Vec<_>>(),
    );
    let convert = |(mut raw, label): (RawColumn, String)| {
        let name = raw.heading.name.clone();
        let column = Column {
            text: raw.heading.text.clone().or_else(|| {
                (label != name && (raw.heading.label.is_none() || name.len() > 24))
                    .then(|| name.clone())
            }),
            attributes: std::mem::take(&mut raw.heading.attributes),
            aside: raw.heading.aside.take(),
            as_node: None,
            origin: raw.heading.origin.clone(),
            name,
            label,
            kind: Kind::Continuous,
            census: Census::of(&raw.cells),
            cells: raw.cells,
            answers: Vec::new(),
            suspected_codes: Vec::new(),
            problems: raw.problems,
        };
        (column, raw.heading)
    };
    raw.into_iter().zip(labels).map(convert).unzip()
}

pub(crate) fn typed(
    grid: Grid,
    layout: &FileLayout,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<(Vec<Column>, Words)> {
    let answered: Vec<bool> = (0..grid.rows()).map(|row| !grid.is_blank(row)).collect();
    let (mut columns, headings) = named(grid.columns);
    let mut given: HashMap<&str, ColumnOptions> = HashMap::new();
    for entry in &options.columns {
        if !columns.iter().any(|column| column.name == entry.name) {
            return Err(overrides::unknown_column(&entry.name, &columns));
        }
        let merged = given.entry(&entry.name).or_default();
        merged.kind = entry.kind.or(merged.kind);
        merged.missing_codes.extend_from_slice(&entry.missing_codes);
        if !entry.levels.is_empty() {
            merged.levels.clone_from(&entry.levels);
        }
    }

    let is_answered = |row: usize| answered[row];
    let mark = layout.decimal.unwrap_or(DecimalMark::Point);
    let mut typing = Typing::new(&grid.words, mark, &options.missing_codes);
    (typing.answered, typing.survey, typing.scales) = (&is_answered, grid.survey, &options.scales);
    let permutations =
        columns.iter().filter(|column| numeric_kind::is_permutation(&column.census)).count();
    typing.ranks = permutations >= 2 && permutations * 2 > columns.len();

    let nominal = labelled::nominal(&columns, &headings);
    let joined: Vec<bool> = headings.iter().map(|heading| heading.joined).collect();
    let nothing = ColumnOptions::default();
    let (mut open, mut with_labels) = (Vec::new(), Vec::new());
    for ((column, mut heading), nominal) in columns.iter_mut().zip(headings).zip(nominal) {
        let given = given.get(column.name.as_str()).unwrap_or(&nothing);
        let is_open = given.kind.is_none() && given.levels.is_empty();
        let (has_labels, documented) = (!heading.value_labels.is_empty(), heading.missing_codes);
        if given.kind.map_or(!nominal, Kind::is_variable) && given.levels.is_empty() {
            labelled::blank_non_answers(column, &mut heading);
            labelled::order_by_meaning(column, &mut heading);
        }
        typing.assign(column, heading, given)?;
        if !is_open {
            continue;
        }
        codes::blank_documented(column, documented);
        if column.kind.is_variable()
            && (nominal
                || (column.answers.is_empty()
                    && numeric_kind::is_coded(&column.name, &column.census)))
        {
            let kind =
                if column.census.levels.is_empty() { Kind::Identifier } else { Kind::Category };
            column.as_node = Some(std::mem::replace(&mut column.kind, kind));
        }
        if has_labels { &mut with_labels } else { &mut open }.push(column);
    }
    numeric_kind::spread_counts(&mut open);
    numeric_kind::spread_abundances(&mut open);
    numeric_kind::set_weights_aside(&mut open);
    word_kind::align_scales(&mut open);
    open.append(&mut with_labels);
    codes::flag_past_scales(&mut open);
    set_metadata_aside(&mut columns, &joined, layout.transposed, options);
    notes.extend(proposal::notes(&columns, options));
    for column in columns.iter_mut().filter(|column| column.is_default()) {
        if !column.suspected_codes.is_empty() {
            column.problems.push(codes::codes_note(&column.suspected_codes));
        }
        column.problems.extend(coding_note(column, &grid.words));
    }
    Ok((columns, grid.words))
}

/// What a second file adds to a table of taxa or genes describes the samples, and is not more of them.
fn set_metadata_aside(
    columns: &mut [Column],
    joined: &[bool],
    transposed: bool,
    options: &ReadOptions,
) {
    let own =
        || columns.iter().zip(joined).filter(|(column, joined)| column.is_default() && !**joined);
    let is_amount =
        |column: &Column| column.kind == Kind::Count || column.attributes.contains_key("phylum");
    if transposed || 2 * own().filter(|entry| is_amount(entry.0)).count() > own().count() {
        let is_set = |column: &Column| {
            options.columns.iter().any(|own| own.name == column.name && own.kind.is_some())
        };
        for (column, _) in columns
            .iter_mut()
            .zip(joined)
            .filter(|(column, joined)| **joined && column.is_default() && !is_set(column))
        {
            let message =
                "Left out: it describes the samples, and can serve as groups or be held fixed.";
            column.aside = Some(Note::decision("sample-metadata", message));
        }
    }
}

/// Says which answer counts as 1, or in what order words are taken.
pub(crate) fn coding_note(column: &Column, words: &Words) -> Option<Note> {
    let show = |level: &(f64, usize)| column.show(Cell::Number(level.0), words);
    match (column.node_kind()?, &column.census.levels[..]) {
        (Kind::Binary, [low, high]) if (show(low), show(high)) != ("0".into(), "1".into()) => {
            let message = format!("\"{}\" counts as 1, and \"{}\" as 0.", show(high), show(low));
            Some(Note::decision("binary-coding", message))
        }
        (Kind::Ordinal, levels) if !column.answers.is_empty() => {
            let steps: Vec<String> =
                levels.iter().map(|l| format!("{} = {}", show_number(l.0), show(l))).collect();
            Some(Note::decision(
                "answer-order",
                format!("The answers are ordered {}.", steps.join(", ")),
            ))
        }
        _ => None,
    }
}
