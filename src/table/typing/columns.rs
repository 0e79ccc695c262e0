//! Types all the columns of a grid, with what only the whole table can tell.

use std::collections::HashMap;

use super::assign::Typing;
use super::{numbered, numeric_kind, overrides, scale, word_kind};
use crate::table::cells::{Cell, Words, show_number};
use crate::table::column::{Census, Column};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::layout::names::{self};
use crate::table::{ColumnOptions, DecimalMark, Kind, ReadOptions, sources, vocabulary};
use crate::{Note, Result};

/// Names and labels columns, leaving them continuous.
pub(crate) fn named(raw: Vec<RawColumn>, survey: bool) -> (Vec<Column>, Vec<Heading>) {
    let labels =
        names::labels(&raw.iter().map(|column| column.heading.name.as_str()).collect::<Vec<_>>());
    let convert = |(raw, label): (RawColumn, String)| {
        let name = raw.heading.name.clone();
        let column = Column {
            text: raw.heading.text.clone().or_else(|| (label != name).then(|| name.clone())),
            survey_record: survey && sources::is_survey_record(&name),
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
    mark: DecimalMark,
    options: &ReadOptions,
) -> Result<(Vec<Column>, Words)> {
    let answered: Vec<bool> = (0..grid.rows()).map(|row| !grid.is_blank(row)).collect();
    let (mut columns, headings) = named(grid.columns, grid.survey);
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
    let mut typing = Typing::new(&grid.words, mark, &options.missing_codes);
    (typing.answered, typing.survey) = (&is_answered, grid.survey);
    let permutations =
        columns.iter().filter(|column| numeric_kind::is_permutation(&column.census)).count();
    typing.ranks = permutations >= 2 && permutations * 2 > columns.len();

    let nominal = nominal_columns(&headings);
    let nothing = ColumnOptions::default();
    let mut open = Vec::new();
    for ((column, heading), nominal) in columns.iter_mut().zip(headings).zip(nominal) {
        let given = given.get(column.name.as_str()).unwrap_or(&nothing);
        let has_labels = !heading.value_labels.is_empty();
        typing.assign(column, heading, given)?;
        if given.kind.is_none() && given.levels.is_empty() {
            let is_labelled = |level: &(f64, usize)| column.answers.iter().any(|a| a.0 == level.0);
            let levels = &column.census.levels;
            if nominal && levels.len() > 2 && levels.iter().all(is_labelled) {
                column.kind = Kind::Category;
            }
            if !has_labels {
                open.push(column);
            }
        }
    }
    numeric_kind::spread_counts(&mut open);
    word_kind::align_scales(&mut open);
    for column in columns.iter_mut().filter(|column| column.is_default()) {
        if !column.suspected_codes.is_empty() {
            column.problems.push(numeric_kind::codes_note(&column.suspected_codes));
        }
        column.problems.extend(coding_note(column, &grid.words));
    }
    Ok((columns, grid.words))
}

/// The columns that are declared nominal and whose labels bear that out. SPSS calls most
/// variables nominal by default, so labels that are ordered or shared by many items overrule it.
fn nominal_columns(headings: &[Heading]) -> Vec<bool> {
    fn labels(heading: &Heading) -> Vec<&str> {
        let all = heading.value_labels.iter().map(|label| label.1.as_str());
        all.filter(|label| !vocabulary::is_non_answer(label) && !vocabulary::is_missing(label))
            .collect()
    }
    let mut uses = HashMap::new();
    headings
        .iter()
        .filter(|heading| heading.nominal)
        .for_each(|h| *uses.entry(labels(h)).or_insert(0) += 1);
    let is_nominal = |heading: &Heading| {
        let labels = labels(heading);
        heading.nominal
            && (3..=100).contains(&labels.len())
            && uses[&labels] < 3
            && scale::ranks(&labels).is_none()
            && numbered::bands(&labels).is_none()
    };
    headings.iter().map(is_nominal).collect()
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
