//! Tables with their variables in rows, as tables of taxa and genes usually are.

use super::names::gather;
use super::orientation::{self, LIKELY, Sideways};
use crate::note::{counted, listed};
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::sources::Name;
use crate::table::sources::labs::{ANNOTATIONS, Lab};
use crate::table::vocabulary::{self, among, squeezed};
use crate::table::{limits, number};
use crate::{Note, Result};

/// Transposes the grid if asked to, or if its format or its values call for it. Returns whether it did.
pub(crate) fn apply(
    grid: &mut Grid,
    lab: Option<&Lab>,
    asked: Option<bool>,
    notes: &mut Vec<Note>,
) -> Result<bool> {
    // A few genes share a name in most lists of them.
    let is_list = |grid: &Grid| {
        let different = grid.columns[0].cells.tally(|cell| cell != Cell::Blank).len();
        different == grid.rows() || (different >= 50 && 10 * different >= 9 * grid.rows())
    };
    let verdict = match asked {
        Some(asked) => {
            if asked {
                Sideways::Yes
            } else {
                Sideways::No
            }
        }
        None if grid.columns.len() <= 2 || grid.rows() <= 1 || grid.rows() > limits::COLUMNS => {
            Sideways::No
        }
        None if lab.is_some() || grid.sideways => Sideways::Yes,
        None => orientation::judge(grid),
    };
    if grid.columns.is_empty() || verdict == Sideways::No || (asked.is_none() && !is_list(grid)) {
        return Ok(false);
    }
    if verdict == Sideways::Perhaps {
        let message = format!(
            "Read as {} of {}. The first column seems to name variables: if so, transpose the table.",
            counted(grid.rows(), "observation"),
            counted(grid.columns.len() - 1, "variable")
        );
        notes.push(
            Note::warning("maybe-transposed", message).about([&grid.columns[0].heading.name]),
        );
        return Ok(false);
    }
    notes.extend(lab.and_then(|lab| drop_flagged(grid, lab)));
    let (annotations, others) = transpose(grid, lab, notes)?;
    let mut message = format!(
        "The file has its variables in rows, so it is transposed: {} of {}.",
        counted(grid.rows(), "observation"),
        counted(grid.columns.len() - 1, "variable")
    );
    if !annotations.is_empty() {
        message += &format!(" The text in {} describes the variables.", listed(&annotations));
    }
    if !others.is_empty() {
        message += &format!(" Left out, not being samples: {}.", listed(&others));
    }
    if lab.is_some_and(|lab| lab.zero_is_missing) {
        let measured = |cell| if cell == Cell::Number(0.0) { Cell::Blank } else { cell };
        grid.columns[1..].iter_mut().for_each(|column| column.cells.replace(measured));
        message += " An intensity of zero was not measured, and is read as missing.";
    }
    notes.push(Note::decision("transposed", message));
    Ok(true)
}

fn drop_flagged(grid: &mut Grid, lab: &Lab) -> Option<Note> {
    let flags: Vec<&RawColumn> = grid
        .columns
        .iter()
        .filter(|column| Name::new(&column.heading.name).among(lab.flags))
        .collect();
    let names: Vec<String> = flags.iter().map(|column| column.heading.name.clone()).collect();
    let is_real =
        |row: usize| flags.iter().all(|column| grid.words.text(column.cells.get(row)) != "+");
    let keep: Vec<bool> = (0..grid.rows()).map(is_real).collect();
    let dropped = Some(keep.iter().filter(|&&kept| !kept).count()).filter(|&count| count > 0)?;
    grid.retain_rows(&keep);
    let message = format!(
        "Left out {} that {} flags under {}.",
        counted(dropped, "variable"),
        lab.name,
        listed(&names)
    );
    Some(Note::decision("flagged-rows", message))
}

/// Whether a column is mostly words, as a list of names or a taxonomy is.
fn is_text(column: &RawColumn, words: &Words) -> bool {
    let is_word = |cell: &Cell| {
        let text = words.text(*cell);
        !vocabulary::is_missing(text)
            && !vocabulary::is_non_answer(text)
            && number::parse_either(text).is_none()
    };
    let numbers = column.cells.iter().filter(|cell| matches!(cell, Cell::Number(_))).count();
    column.cells.iter().filter(is_word).count() > numbers
}

/// Splits the columns into the samples, the text on the variables, and the names of the rest.
fn sort_columns(
    all: Vec<RawColumn>,
    lab: Option<&Lab>,
    grid: &Grid,
) -> (Vec<RawColumn>, Vec<RawColumn>, Vec<String>) {
    let sample_name = |column: &RawColumn, start: &str| {
        let name = column.heading.name.replace('.', " ");
        name.strip_prefix(start)
            .filter(|rest| !matches!(*rest, "peptides" | "L" | "M" | "H"))
            .map(str::to_owned)
    };
    let mut quantities = lab.into_iter().flat_map(|lab| lab.quantities);
    let quantity = quantities.find(|start| {
        all.iter().filter(|column| sample_name(column, start).is_some()).count() >= 2
    });
    // Where every observation is in words, none of them is an annotation.
    let any_numbers = !all.iter().all(|column| is_text(column, &grid.words));
    let (mut samples, mut texts, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (place, mut column) in all.into_iter().enumerate() {
        let name = Name::new(&column.heading.name);
        let own = quantity.map(|start| sample_name(&column, start));
        let is_annotation = name.among(ANNOTATIONS)
            || lab.is_some_and(|lab| name.among(lab.annotations))
            || place < grid.annotations.unwrap_or(0)
            || own == Some(None);
        let is_wanted = quantity.is_none() || name.among("genenames|proteinnames");
        if any_numbers && is_text(&column, &grid.words) && is_wanted && !name.among(ANNOTATIONS) {
            texts.push(column);
        } else if is_annotation {
            others.push(column.heading.name);
        } else {
            column.heading.name = own.flatten().unwrap_or(column.heading.name);
            samples.push(column);
        }
    }
    (samples, texts, others)
}

/// Returns the names of the columns that are not observations: those of text, and the others.
fn transpose(
    grid: &mut Grid,
    lab: Option<&Lab>,
    notes: &mut Vec<Note>,
) -> Result<(Vec<String>, Vec<String>)> {
    let rows = grid.rows();
    limits::check_shape(grid.columns.len(), rows)?;
    let mut old = std::mem::take(&mut grid.columns);
    let has_names = lab.is_some() || is_text(&old[0], &grid.words) || old[0].heading.row_names || {
        let corner = &old[0].heading.name;
        among(&squeezed(corner), LIKELY)
            || vocabulary::names_identifier(corner)
            || (corner.is_empty() && old.iter().any(|column| !column.heading.name.is_empty()))
    };
    let names = has_names.then(|| old.remove(0));
    let (observations, annotations, others) = sort_columns(old, lab, grid);
    // What was said of the file's columns now concerns rows, and so the whole table.
    let problems = observations
        .iter()
        .flat_map(|c| c.problems.iter().map(|note| (c.heading.name.as_str(), note)));
    notes.extend(gather(problems));

    let repeats = |column: &&RawColumn| 2 * column.cells.tally(|_| true).len() <= rows;
    let classes: Vec<&RawColumn> = annotations.iter().filter(repeats).collect();
    let heading = |row: usize| {
        let show = |column: &RawColumn| vocabulary::tidy(&grid.words.show(column.cells.get(row)));
        let text: Vec<String> =
            annotations.iter().map(show).filter(|text| !vocabulary::is_missing(text)).collect();
        let known = classes.iter().map(|column| (column.heading.name.to_lowercase(), show(column)));
        Heading {
            attributes: known.filter(|entry| !vocabulary::is_missing(&entry.1)).collect(),
            ..Heading::new(&names.as_ref().map(show).unwrap_or_default(), &text.join("; "))
        }
    };
    let count = observations.len();
    let mut columns: Vec<RawColumn> =
        (0..rows).map(|row| RawColumn::new(heading(row), count)).collect();
    let mut ids =
        RawColumn::new(Heading { row_names: true, ..Heading::new("Observation", "") }, count);
    // Each old column is freed once it is copied, so the table is never held twice.
    for (position, observation) in observations.into_iter().enumerate() {
        let name = &observation.heading.name;
        ids.cells.push(if name.is_empty() {
            Cell::Number(position as f64 + 1.0)
        } else {
            grid.words.cell(name)?
        });
        columns
            .iter_mut()
            .zip(observation.cells.iter())
            .for_each(|(column, cell)| column.cells.push(cell));
    }
    columns.insert(0, ids);
    grid.columns = columns;
    Ok((annotations.into_iter().map(|column| column.heading.name).collect(), others))
}
