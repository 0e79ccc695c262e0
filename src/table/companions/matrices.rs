//! Several correlation matrices, one for each group.

use crate::note::listed;
use crate::table::formats::Reading;
use crate::{Error, Note, Result};

/// The matrices one under another, with the variables in the order of the first, and their names.
pub(super) fn stack<'a>(
    mut all: impl Iterator<Item = Result<(&'a str, Reading)>>,
) -> Result<(Reading, Vec<String>)> {
    let Some((first, mut whole)) = all.next().transpose()? else { return Ok(Default::default()) };
    let mut files = vec![first];
    for next in all {
        let (file, Reading { grid, .. }) = next?;
        let names = |grid: &crate::table::grid::Grid| -> Vec<String> {
            grid.columns.iter().map(|column| column.heading.name.clone()).collect()
        };
        let (wanted, own) = (names(&whole.grid), names(&grid));
        let odd: Vec<&String> = wanted
            .iter()
            .chain(&own)
            .filter(|name| !wanted.contains(name) || !own.contains(name))
            .collect();
        if !odd.is_empty() {
            let message = format!(
                "The matrices \"{first}\" and \"{file}\" must have the same variables, and only one has {}. \
                 Name them alike, or open one matrix at a time.",
                listed(&odd)
            );
            return Err(Error::input("matrices-differ", message).about(odd));
        }
        let order: Vec<usize> =
            wanted.iter().filter_map(|name| own.iter().position(|other| other == name)).collect();
        crate::table::limits::check_shape(whole.grid.rows() + order.len(), order.len())?;
        for (column, &from) in whole.grid.columns.iter_mut().zip(&order) {
            order.iter().for_each(|&row| column.cells.push(grid.columns[from].cells.get(row)));
        }
        files.push(file);
    }
    let stem = |file: &&str| {
        let name = file.rsplit('/').next().unwrap_or(file);
        name.rsplit_once('.').map_or(name, |parts| parts.0).to_owned()
    };
    let mut names: Vec<String> = files.iter().map(stem).collect();
    if (1..names.len()).any(|at| names[..at].contains(&names[at])) {
        names = files.iter().map(|&file| file.to_owned()).collect();
    }
    whole.notes.push(Note::decision(
        "matrices",
        format!("Each file is one group's matrix: {}.", listed(&names)),
    ));
    Ok((whole, names))
}
