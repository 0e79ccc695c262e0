//! Which rows are analysed, and the groups that they fall into.

use std::collections::{HashMap, HashSet};

use super::{FilterTest, Groups, Missing, RowFilter, Sample, Selection, Variable, select};
use crate::note::{counted, listed};
use crate::table::{Cell, Column, Kind, Table, parse_number};
use crate::{Error, Note, Result};

/// Fewer rows give every correlation as 1 or −1.
pub const FEWEST_ROWS: usize = 3;
const MOST_GROUPS: usize = 100;

/// The rows, from 1, that are not excluded, pass the filters and have a group.
pub(super) fn select(
    table: &Table,
    selection: &Selection,
    group: Option<&Column>,
    notes: &mut Vec<Note>,
) -> Result<Vec<usize>> {
    let mut excluded = selection.exclude_rows.to_vec();
    excluded.sort_unstable();
    excluded.dedup();
    if let Some(row) = excluded.iter().find(|row| !(1..=table.rows()).contains(row)) {
        let message = format!(
            "Row {row} cannot be excluded: the rows are numbered from 1 to {}.",
            table.rows()
        );
        return Err(Error::input("unknown-row", message));
    }
    let mut rows: Vec<usize> =
        (1..=table.rows()).filter(|row| excluded.binary_search(row).is_err()).collect();
    if !excluded.is_empty() {
        notes.push(Note::decision(
            "rows-excluded",
            format!("Excluded, as asked: {}.", numbered(&excluded)),
        ));
    }
    for filter in &selection.options.filters {
        let (column, before) = (select::find(table, &filter.column)?, rows.len());
        let passes = test(table, column, filter)?;
        rows.retain(|row| passes(column.cells.get(row - 1)));
        let message = format!(
            "Kept the {} of {} in which \"{}\" {} {}.",
            rows.len(),
            counted(before, "row"),
            column.name,
            filter.test.words(),
            filter.value
        );
        notes.push(Note::decision("rows-filtered", message).about([&column.name]));
    }
    if let Some(column) = group {
        let dropped: Vec<usize> =
            rows.extract_if(.., |row| column.cells.get(*row - 1) == Cell::Blank).collect();
        if !dropped.is_empty() {
            let message = format!(
                "Left out, having no value of \"{}\": {}.",
                column.name,
                numbered(&dropped)
            );
            notes.push(Note::decision("rows-without-group", message).about([&column.name]));
        }
    }
    Ok(rows)
}

impl FilterTest {
    fn words(self) -> &'static str {
        match self {
            Self::Is => "is",
            Self::IsNot => "is not",
            Self::Below => "is below",
            Self::AtMost => "is at most",
            Self::Above => "is above",
            Self::AtLeast => "is at least",
        }
    }

    fn accepts(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Is => order.is_eq(),
            Self::IsNot => order.is_ne(),
            Self::Below => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Above => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

fn test<'a>(
    table: &'a Table,
    column: &'a Column,
    filter: &'a RowFilter,
) -> Result<impl Fn(Cell) -> bool + 'a> {
    let wanted = filter.value.trim();
    let answers = || column.answers.iter();
    let answer = answers()
        .find(|a| a.1 == wanted)
        .or_else(|| answers().find(|a| a.1.to_lowercase() == wanted.to_lowercase()));
    let number = answer.map(|answer| answer.0).or_else(|| parse_number(wanted));
    let is_words = column.census.words > 0;
    let ordering = !matches!(filter.test, FilterTest::Is | FilterTest::IsNot);
    // Only dates that start with their year are in order as text.
    let starts_with_year =
        |text: &str| text.get(..4).is_some_and(|year| year.parse::<u16>().is_ok());
    let sortable =
        || column.cells.iter().all(|c| c == Cell::Blank || starts_with_year(table.words.text(c)));
    let fault = if ordering && (column.kind == Kind::Category || (is_words && !sortable())) {
        Some("has no order, so it can only be tested with \"is\" or \"is not\"".to_owned())
    } else if !is_words && number.is_none() {
        let answers: Vec<&String> = answers().map(|answer| &answer.1).collect();
        let holds = if answers.is_empty() { "numbers".to_owned() } else { listed(&answers) };
        Some(format!("has no value \"{wanted}\". It holds {holds}"))
    } else {
        None
    };
    if let Some(fault) = fault {
        return Err(Error::input("bad-filter", format!("\"{}\" {fault}.", column.name))
            .about([&column.name]));
    }
    Ok(move |cell| match (cell, number) {
        (Cell::Blank, _) => false,
        (Cell::Number(value), Some(number)) => {
            filter.test.accepts(value.total_cmp(&(number + 0.0)))
        }
        _ => filter.test.accepts(table.words.text(cell).cmp(wanted)),
    })
}

/// Rows for a sentence: `3 rows (2, 5, 9)`.
pub(super) fn numbered(rows: &[usize]) -> String {
    const SHOWN: usize = 10;
    let shown: Vec<String> = rows.iter().take(SHOWN).map(usize::to_string).collect();
    match rows {
        [row] => format!("row {row}"),
        _ => format!(
            "{} rows ({}{})",
            rows.len(),
            shown.join(", "),
            if rows.len() > SHOWN { ", …" } else { "" }
        ),
    }
}

/// How many variables pass a test in each row.
pub(super) fn count_in_rows(sample: &Sample, test: impl Fn(f64) -> bool) -> Vec<u32> {
    let mut counts = vec![0; sample.rows.len()];
    for variable in &sample.variables {
        counts
            .iter_mut()
            .zip(&variable.values)
            .for_each(|(count, &value)| *count += u32::from(test(value)));
    }
    counts
}

/// Keeps the items at the positions that pass a test.
pub(super) fn retain_at<T>(items: &mut Vec<T>, keep: &impl Fn(usize) -> bool) {
    let mut positions = 0..;
    items.retain(|_| positions.next().is_some_and(keep));
}

/// Removes the rows at the positions that fail a test, and returns their numbers in the file.
pub(super) fn retain(sample: &mut Sample, keep: impl Fn(usize) -> bool) -> Vec<usize> {
    let dropped: Vec<usize> =
        (0..sample.rows.len()).filter(|&at| !keep(at)).map(|at| sample.rows[at]).collect();
    if !dropped.is_empty() {
        retain_at(&mut sample.rows, &keep);
        sample.variables.iter_mut().for_each(|variable| retain_at(&mut variable.values, &keep));
    }
    dropped
}

/// Drops the variables that some group was never asked, if deleting the incomplete rows would
/// otherwise leave no two groups.
pub(super) fn drop_unasked(sample: &mut Sample, group: &Column) {
    let cells: Vec<u64> = sample.rows.iter().map(|row| group.cells.get(row - 1).bits()).collect();
    let groups_with = |keep: &dyn Fn(usize) -> bool| {
        (0..cells.len()).filter(|&at| keep(at)).map(|at| cells[at]).collect::<HashSet<_>>().len()
    };
    let (all, gaps) = (groups_with(&|_| true), count_in_rows(sample, f64::is_nan));
    if groups_with(&|at| gaps[at] == 0) >= 2 {
        return;
    }
    let unasked =
        sample.variables.extract_if(.., |one| groups_with(&|at| !one.values[at].is_nan()) < all);
    let names: Vec<String> = unasked.map(|one| one.name).collect();
    if !names.is_empty() {
        let message = format!(
            "Left out, having no values in some group, which would then have no complete row: {}.",
            listed(&names)
        );
        sample.notes.push(Note::decision("unshared-columns", message).about(names));
    }
}

pub(super) fn drop_incomplete(sample: &mut Sample, missing: Missing) {
    if !sample.variables.iter().any(Variable::has_gaps) {
        return;
    }
    let observed = count_in_rows(sample, |value| !value.is_nan());
    let (needed, code, reason) = match missing {
        Missing::Pairwise | Missing::Em | Missing::Impute => {
            (1, "empty-rows", "having no value in any variable")
        }
        Missing::Listwise => (
            sample.variables.len() as u32,
            "incomplete-rows",
            "having missing cells (listwise deletion)",
        ),
    };
    let dropped = retain(sample, |at| observed[at] >= needed);
    if !dropped.is_empty() {
        sample
            .notes
            .push(Note::decision(code, format!("Left out, {reason}: {}.", numbered(&dropped))));
    }
}

pub(super) fn check_enough(sample: &Sample, table: &Table) -> Result<()> {
    let rows = sample.rows.len();
    if rows >= FEWEST_ROWS {
        return Ok(());
    }
    let message = if rows == table.rows() {
        format!(
            "The table has only {} of data, and a network needs at least {FEWEST_ROWS}. Each row \
             should be one observation, and each column one variable.",
            if rows == 1 { "one row" } else { "two rows" }
        )
    } else {
        let listwise = sample.notes.iter().any(|note| note.code == "incomplete-rows");
        format!(
            "Of {}, {rows} would be left, and a network needs at least {FEWEST_ROWS}. {}",
            counted(table.rows(), "row"),
            match listwise {
                true =>
                    "Use pairwise deletion, or leave out the columns with the most missing cells.",
                false => "Loosen the filters, or select columns with more values.",
            }
        )
    };
    Err(Error::input("too-few-rows", message))
}

pub(super) fn groups(table: &Table, column: &Column, rows: &[usize]) -> Result<Groups> {
    let refuse = |code, reason: String| Err(Error::input(code, reason).about([&column.name]));
    let mut sizes: HashMap<u64, usize> = HashMap::new();
    let mut levels = Vec::new();
    for row in rows {
        let cell = column.cells.get(row - 1);
        *sizes.entry(cell.bits()).or_insert_with(|| {
            levels.push((cell, column.show(cell, &table.words)));
            0
        }) += 1;
        if levels.len() > MOST_GROUPS {
            let reason = format!(
                "\"{}\" would make more than {MOST_GROUPS} groups. Choose a column with few values.",
                column.name
            );
            return refuse("too-many-groups", reason);
        }
    }
    levels.sort_by(|a, b| a.0.value().total_cmp(&b.0.value()).then_with(|| a.1.cmp(&b.1)));
    if levels.len() < 2 {
        return refuse(
            "one-group",
            format!(
                "\"{}\" has the same value in every row. Choose another group column, or none.",
                column.name
            ),
        );
    }
    if let Some((cell, name)) = levels.iter().find(|level| sizes[&level.0.bits()] < FEWEST_ROWS) {
        let reason = format!(
            "The group \"{name}\" of \"{}\" has only {}, and needs at least {FEWEST_ROWS}. Filter it out, or choose another column.",
            column.name,
            counted(sizes[&cell.bits()], "row")
        );
        return refuse("small-group", reason);
    }
    let positions: HashMap<u64, usize> =
        levels.iter().map(|level| level.0.bits()).zip(0..).collect();
    let mut names: Vec<String> = levels.iter().map(|level| level.1.clone()).collect();
    // Two codes of an SPSS variable can share a label.
    for (name, level) in names.iter_mut().zip(&levels) {
        if levels.iter().filter(|other| other.1 == level.1).count() > 1 {
            *name += &format!(" ({})", table.words.show(level.0));
        }
    }
    let of_row = rows.iter().map(|row| positions[&column.cells.get(row - 1).bits()]).collect();
    Ok(Groups { column: column.name.clone(), names, of_row })
}
