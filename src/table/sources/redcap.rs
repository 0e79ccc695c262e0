//! REDCap gives a record one row for its ordinary forms, and one more each time a form is repeated.

use std::collections::HashMap;

use serde_json::json;

use crate::Note;
use crate::note::listed;
use crate::table::cells::Cell;
use crate::table::grid::Grid;

/// Copies each record's ordinary fields to its repeats, so that they can be seen together.
pub(super) fn spread(grid: &mut Grid) -> Option<Note> {
    let at = grid.find("redcaprepeatinstrument|repeatinstrument")?;
    let forms = &grid.columns[at].cells;
    let repeats: Vec<bool> = forms.iter().map(|cell| cell != Cell::Blank).collect();
    let mut names: Vec<String> = forms
        .tally(|cell| cell != Cell::Blank)
        .iter()
        .map(|form| grid.words.show(form.0))
        .collect();
    names.sort_unstable();
    let event = grid.find("redcapeventname|eventname");
    let key =
        |row: usize| [Some(0), event].map(|at| at.map(|at| grid.columns[at].cells.get(row).bits()));
    let ordinary: HashMap<_, usize> =
        (0..grid.rows()).filter(|&row| !repeats[row]).map(|row| (key(row), row)).collect();
    let from: Vec<usize> =
        (0..grid.rows()).map(|row| ordinary.get(&key(row)).copied().unwrap_or(row)).collect();
    let mut copied = Vec::new();
    for column in
        grid.columns.iter_mut().filter(|column| !names.is_empty() && column.heading.aside.is_none())
    {
        if column.cells.iter().zip(&repeats).all(|(cell, &repeat)| !repeat || cell == Cell::Blank) {
            column.cells = from.iter().map(|&row| column.cells.get(row)).collect();
            copied.push(column.heading.name.clone());
        }
    }
    let column = &grid.columns[at].heading.name;
    let mut message = format!(
        "A record has a row for each repeat of {}, REDCap's repeating instruments.",
        listed(&names)
    );
    if !copied.is_empty() {
        message += &format!(
            " The fields that are filled in once, {}, are copied to those rows.",
            listed(&copied)
        );
    }
    let note = match names.len() {
        0 => return None,
        1 => Note::decision("repeating-instruments", message),
        _ => Note::warning(
            "repeating-instruments",
            message + " Items of different instruments share no row.",
        ),
    };
    let only = |note: Note, name: &String| {
        let filter = json!([{"column": column, "test": "is", "value": name}]);
        note.offering(format!("Use only {name}"), [("prepare.filters", filter)])
    };
    Some(names.iter().take(6).fold(note.about([column]), only))
}
