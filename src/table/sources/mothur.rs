//! mothur writes one table for each distance at which it clustered, one under another.

use crate::note::listed;
use crate::table::cells::Cell;
use crate::table::grid::Grid;
use crate::table::{FileLayout, ReadOptions, parse_number};
use crate::{Note, Result};

/// The distance that stands for a species, by custom.
const USUAL: f64 = 0.03;

/// Keeps the rows of one distance. They are chosen as a workbook's sheets are.
pub(crate) fn keep_one_label(
    grid: &mut Grid,
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<()> {
    let (Some(0), Some(2)) = (grid.find("label"), grid.find("numotus|numasvs|numphylos")) else {
        return Ok(());
    };
    let of_row: Vec<String> = (0..grid.rows()).map(|row| grid.show(row, 0)).collect();
    let mut labels = of_row.clone();
    labels.dedup();
    if !(2..=100).contains(&labels.len()) {
        return Ok(());
    }
    let at = match &options.sheet {
        Some(wanted) => crate::table::formats::stored::find_sheet(wanted, &labels)?,
        None => labels.iter().position(|label| parse_number(label) == Some(USUAL)).unwrap_or(0),
    };
    grid.retain_rows(&of_row.iter().map(|label| *label == labels[at]).collect::<Vec<_>>());
    // A wider distance makes fewer taxa, and so shorter rows.
    grid.columns.retain(|column| column.cells.iter().any(|cell| cell != Cell::Blank));
    notes.retain(|note| note.code != "short-rows");
    let message = format!(
        "The file has a table for each of the distances {}. Read that of {}.",
        listed(&labels),
        labels[at]
    );
    notes.push(Note::decision("sheet-chosen", message));
    (layout.sheet, layout.sheets) = (Some(labels[at].clone()), labels);
    Ok(())
}
