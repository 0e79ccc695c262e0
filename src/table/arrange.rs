//! From a file's grid to one with a row for each observation and a name for each column.

use super::formats::Reading;
use super::layout::{dummies, matrix, names, taxa, transpose};
use super::{ReadOptions, sources};
use crate::{Error, Note, Result};

pub(super) fn arranged(reading: Reading, options: &ReadOptions) -> Result<Reading> {
    let Reading { mut grid, mut layout, mut notes } = reading;
    if grid.rows() == 0 {
        let message = "The file has a header but no rows of data. Check that the export finished.";
        return Err(Error::input("no-rows", message));
    }
    sources::mothur::keep_one_label(&mut grid, options, &mut layout, &mut notes)?;
    let matrix = matrix::complete(&mut grid, options.matrix)?;
    layout.matrix = matrix.is_some();
    if !layout.matrix {
        let lab = sources::lab(&grid);
        layout.transposed = transpose::apply(&mut grid, lab, options.transpose, &mut notes)?;
        layout.source = lab.map(|lab| lab.name).filter(|name| !name.is_empty()).map(str::to_owned);
        if !layout.transposed {
            layout.source = sources::mark_records(&mut grid, &mut notes).map(str::to_owned);
            dummies::combine(&mut grid)?;
        }
        taxa::describe(&mut grid);
        notes.extend(taxa::keep_one_rank(&mut grid, options.rank.as_deref())?);
    }
    names::make_unique(&mut grid.columns, layout.header_rows > 0, &mut notes);
    if let Some(correlations) = matrix {
        notes.retain(|note| note.code != "short-rows");
        let message = format!(
            "The file is a {} matrix of {} variables. Without the rows behind it, the \
             bootstrap and the other checks that resample are unavailable.",
            if correlations { "correlation" } else { "covariance" },
            grid.rows()
        );
        notes.push(Note::decision("matrix", message));
    }
    Ok(Reading { grid, layout, notes })
}
