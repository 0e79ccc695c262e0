//! Finds the notes, totals and blank rows under a table.

use crate::Note;
use crate::note::counted;
use crate::table::cells::Cell;
use crate::table::grid::Grid;
use crate::table::vocabulary;

/// The most rows with content that are taken for a footer.
const MOST_ROWS: usize = 25;

/// Removes the footer, and says what it held.
pub(crate) fn trim(grid: &mut Grid, notes: &mut Vec<Note>) {
    let is_blank = |row: usize| grid.is_blank(row);
    let numeric: Vec<bool> = grid
        .columns
        .iter()
        .map(|column| {
            let seen = column.cells.iter().take(100).filter(|&cell| cell != Cell::Blank);
            let numbers = seen.clone().filter(|cell| matches!(cell, Cell::Number(_))).count();
            numbers > 0 && numbers * 2 >= seen.count()
        })
        .collect();

    let (mut rows, mut footer) = (grid.rows(), Vec::new());
    while rows > 0 && footer.len() < MOST_ROWS {
        let row = rows - 1;
        if !is_blank(row) {
            let after_gap = (row.saturating_sub(5)..row).any(is_blank);
            if row == 0 || !(is_remark(grid, row, &numeric, after_gap) || is_summary(grid, row)) {
                break;
            }
            footer.push(row);
        }
        rows = row;
    }
    if let Some(&first) = footer.last() {
        let start = grid.row(first).find(|&cell| cell != Cell::Blank).unwrap_or(Cell::Blank);
        let message = format!(
            "Left out {} of notes or totals under the table, from \"{}\" on.",
            counted(footer.len(), "row"),
            vocabulary::excerpt(&grid.words.show(start))
        );
        notes.push(Note::decision("footer", message));
    }
    if footer.is_empty() && rows < grid.rows() && grid.rows() - rows <= grid.blank_observations() {
        return;
    }
    grid.columns.iter_mut().for_each(|column| column.cells.truncate(rows));
}

/// Whether a row is a few words, rather than an observation with gaps.
fn is_remark(grid: &Grid, row: usize, numeric: &[bool], after_gap: bool) -> bool {
    let filled: Vec<(usize, Cell)> =
        grid.row(row).enumerate().filter(|entry| entry.1 != Cell::Blank).take(5).collect();
    let (column, first) = filled[0];
    let text = grid.words.text(first);
    if !text.contains(char::is_alphabetic)
        || vocabulary::is_missing(text)
        || vocabulary::is_non_answer(text)
        || filled.len() > 4
    {
        return false;
    }
    let is_new = || grid.columns[column].cells.iter().take(row).all(|cell| cell != first);
    let sentence = text.contains([' ', ':']);
    let has_numbers = filled.iter().any(|entry| matches!(entry.1, Cell::Number(_)));
    if filled.len() == numeric.len() {
        // A sentence with commas can fill a narrow table's row.
        sentence && !has_numbers && numeric.iter().filter(|&&numeric| numeric).count() >= 2
    } else if numeric[column] {
        !has_numbers || (filled.len() == 2 && (after_gap || sentence))
    } else {
        is_new()
            && (text.ends_with(':')
                || (!has_numbers && (after_gap || (sentence && filled.len() == 1))))
    }
}

/// Whether a row is labelled as a summary, or holds the sum or the mean of every column.
fn is_summary(grid: &Grid, row: usize) -> bool {
    let labelled = grid.columns.iter().take(3).any(|column| {
        let cell = column.cells.get(row);
        vocabulary::is_summary(grid.words.text(cell))
            && column.cells.iter().take(row).all(|other| other != cell)
    });
    if labelled || row < 5 {
        return labelled;
    }
    let (mut sums, mut means, mut columns, mut telling) = (0, 0, 0, 0);
    for column in &grid.columns {
        let Cell::Number(last) = column.cells.get(row) else { continue };
        let values = column.cells.iter().take(row).map(Cell::value).filter(|value| !value.is_nan());
        let (count, sum, varied) = values.fold((0.0, 0.0, false), |(count, sum, varied), value| {
            (count + 1.0, sum + value, varied || (value != last && value != 0.0))
        });
        let equals = |target: f64| (last - target).abs() <= 1e-9 * target.abs();
        columns += 1;
        telling += usize::from(varied && last != 0.0);
        sums += usize::from(equals(sum));
        // A whole-numbered mean is too often also an ordinary answer.
        means += usize::from(equals(sum / count) && (last.fract() != 0.0 || means > 0));
        if sums < columns && means < columns {
            return false;
        }
    }
    telling >= 2
}
