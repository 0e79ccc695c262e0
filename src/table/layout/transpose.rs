//! Tables with their variables in rows, as tables of taxa and genes usually are.

use super::names::gather;
use crate::note::{counted, listed};
use crate::table::cells::Cell;
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::vocabulary::{self, among, squeezed};
use crate::table::{limits, number};
use crate::{Note, Result};

/// First headings that programs write over a list of variables.
const CERTAIN: &str =
    "otuid|asvid|featureid|idref|cladename|geneid|probeid|probesetid|ensemblgeneid";
/// First headings that people write there, and sometimes over a list of observations.
const LIKELY: &str = "gene|genes|genesymbol|symbol|probe|otu|asv|taxon|taxa|taxonomy|feature|\
    protein|metabolite|transcript|variable|item|species|genus";
const SAMPLE_STARTS: &str = "gsm|srr|err|sample|s|site|plot|subject|patient";
const NAME_STARTS: [&str; 8] = ["ensg", "ensmus", "otu", "asv", "zotu", "k__", "d__", "ilmn_"];

/// Transposes the grid if asked to, or if its format calls for it. Returns whether it did.
pub(crate) fn apply(grid: &mut Grid, asked: Option<bool>, notes: &mut Vec<Note>) -> Result<bool> {
    let Some(first) = grid.columns.first() else { return Ok(false) };
    let corner = squeezed(&first.heading.name);
    let unique = || first.cells.tally(|cell| cell != Cell::Blank).len() == grid.rows();
    let is_table = grid.columns.len() > 2 && grid.rows() > 1;
    if !asked.unwrap_or_else(|| is_table && among(&corner, CERTAIN) && unique()) {
        if asked.is_none() && is_table && seems_transposed(grid, &corner) && unique() {
            let message = format!(
                "Read as {} of {}. The first column seems to name variables: if so, transpose \
                 the table.",
                counted(grid.rows(), "observation"),
                counted(grid.columns.len() - 1, "variable")
            );
            notes.push(Note::warning("maybe-transposed", message).about([&first.heading.name]));
        }
        return Ok(false);
    }
    // What was said of the file's columns now concerns rows, and so the whole table.
    let problems = grid
        .columns
        .iter()
        .flat_map(|c| c.problems.iter().map(|note| (c.heading.name.as_str(), note)));
    notes.extend(gather(problems));
    let annotations = transpose(grid)?;
    let mut message = format!(
        "The file has its variables in rows, so it is transposed: {} of {}.",
        counted(grid.rows(), "observation"),
        counted(grid.columns.len() - 1, "variable")
    );
    if !annotations.is_empty() {
        message += &format!(" The text in {} describes the variables.", listed(&annotations));
    }
    notes.push(Note::decision("transposed", message));
    Ok(true)
}

fn seems_transposed(grid: &Grid, corner: &str) -> bool {
    let names =
        || grid.columns[0].cells.iter().take(20).map(|cell| grid.words.text(cell).to_lowercase());
    let is_variable = |name: String| {
        name.ends_with("_at") || NAME_STARTS.iter().any(|start| name.starts_with(start))
    };
    let is_sample = |(column, number): (&RawColumn, usize)| {
        let name = squeezed(&column.heading.name);
        let start = name.trim_end_matches(|c: char| c.is_ascii_digit());
        name == number.to_string()
            || name.starts_with("tcga")
            || (start != name && among(start, SAMPLE_STARTS))
    };
    let has_samples = || {
        !vocabulary::names_identifier(&grid.columns[0].heading.name)
            && names().all(|name| name.contains(char::is_alphabetic))
            && grid.columns[1..].iter().zip(1..).all(is_sample)
    };
    among(corner, LIKELY) || names().all(is_variable) || has_samples()
}

/// Returns the names of the columns of text, such as a taxonomy, that are not observations.
fn transpose(grid: &mut Grid) -> Result<Vec<String>> {
    let rows = grid.rows();
    limits::check_shape(grid.columns.len(), rows)?;
    let words = &grid.words;
    let is_text = |column: &RawColumn| {
        let is_word = |cell: Cell| {
            let text = words.text(cell);
            !vocabulary::is_missing(text) && number::parse_either(text).is_none()
        };
        column.cells.iter().any(is_word)
            && !column.cells.iter().any(|cell| matches!(cell, Cell::Number(_)))
    };
    let mut old = std::mem::take(&mut grid.columns);
    let has_names = is_text(&old[0]) || old[0].heading.row_names || {
        let corner = &old[0].heading.name;
        among(&squeezed(corner), CERTAIN)
            || among(&squeezed(corner), LIKELY)
            || vocabulary::names_identifier(corner)
            || (corner.is_empty() && old.iter().any(|column| !column.heading.name.is_empty()))
    };
    let names = has_names.then(|| old.remove(0));
    // Where every observation is in words, none of them is an annotation.
    let any_numbers = !old.iter().all(is_text);
    let (annotations, observations): (Vec<_>, Vec<_>) =
        old.into_iter().partition(|c| any_numbers && is_text(c));

    let heading = |row: usize| {
        let show = |column: &RawColumn| vocabulary::tidy(&words.show(column.cells.get(row)));
        let text: Vec<String> =
            annotations.iter().map(show).filter(|text| !text.is_empty()).collect();
        Heading {
            name: names.as_ref().map(show).unwrap_or_default(),
            text: (!text.is_empty()).then(|| text.join("; ")),
            ..Heading::default()
        }
    };
    let count = observations.len();
    let mut columns: Vec<RawColumn> =
        (0..rows).map(|row| RawColumn::new(heading(row), count)).collect();
    let mut ids = RawColumn::new(
        Heading { name: "Observation".into(), row_names: true, ..Heading::default() },
        count,
    );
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
    Ok(annotations.into_iter().map(|column| column.heading.name).collect())
}
