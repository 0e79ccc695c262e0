//! A sheet as its owner sees it: a merged value stands in each of its cells.

use std::collections::{BTreeMap, BTreeSet};

use calamine::{CellErrorType, Data};
use serde_json::json;

use super::marks::{Marks, Place, cell_name};
use super::sheet::SheetText;
use crate::note::counted;
use crate::{Note, Result};

pub(super) struct Shown<'a> {
    text: SheetText,
    marks: &'a Marks,
    skip_hidden: bool,
    /// The first row under the header, once that is known. Merged titles above it are left alone.
    body: Option<usize>,
    /// The next cell to fill in each column of a merged range, with the range's last row.
    waiting: BTreeMap<Place, (usize, Data)>,
    filled: usize,
    /// The hidden rows and columns that hold something.
    hidden: [BTreeSet<usize>; 2],
    /// The hidden rows above the current one, and the first that is not counted yet.
    above: (usize, usize),
}

impl<'a> Shown<'a> {
    pub fn new(text: SheetText, marks: &'a Marks, skip_hidden: bool, body: Option<usize>) -> Self {
        let (waiting, hidden) = Default::default();
        Self { text, marks, skip_hidden, body, waiting, filled: 0, hidden, above: (0, 0) }
    }

    /// Adds a cell. Cells come row by row, from left to right.
    pub fn put(&mut self, place: Place, value: &Data) -> Result<()> {
        if self.marks.uncalculated.contains(&place) {
            return self.put_value(place, &Data::Error(CellErrorType::NA));
        }
        if *value == Data::Empty { Ok(()) } else { self.put_value(place, value) }
    }

    fn put_value(&mut self, place: Place, value: &Data) -> Result<()> {
        if self.fill_through(place)? {
            return Ok(());
        }
        if let Some(last) =
            self.marks.merged.get(&place).filter(|_| self.body.is_some_and(|body| place.0 >= body))
        {
            // Text across several columns is a remark, and not each column's value.
            let end =
                if matches!(value, Data::String(_)) { place.1 } else { last.1.min(place.1 + 1000) };
            for column in place.1..=end {
                let row = place.0 + usize::from(column == place.1);
                self.waiting
                    .extend((row <= last.0).then(|| ((row, column), (last.0, value.clone()))));
            }
        }
        self.write(place, value)
    }

    /// Fills the merged cells up to this place, and says whether it is one of them.
    fn fill_through(&mut self, place: Place) -> Result<bool> {
        let mut covered = false;
        while let Some(entry) = self.waiting.first_entry().filter(|entry| *entry.key() <= place) {
            let (at, (last, value)) = entry.remove_entry();
            self.write(at, &value)?;
            (covered, self.filled) = (at == place, self.filled + 1);
            crate::table::limits::check_shape(at.0, self.waiting.len())?;
            self.waiting.extend((at.0 < last).then_some(((at.0 + 1, at.1), (last, value))));
        }
        Ok(covered)
    }

    fn write(&mut self, (row, column): Place, value: &Data) -> Result<()> {
        let hidden =
            [self.marks.hidden_rows.contains(&row), self.marks.hidden_columns.contains(&column)];
        self.hidden[0].extend(hidden[0].then_some(row));
        self.hidden[1].extend(hidden[1].then_some(column));
        if !self.skip_hidden {
            return self.text.put(row, column, value);
        }
        if row > self.above.1 {
            self.above =
                (self.above.0 + self.marks.hidden_rows.range(self.above.1..row).count(), row);
        }
        if hidden == [false; 2] {
            self.text.put(row.saturating_sub(self.above.0), column, value)
        } else {
            Ok(())
        }
    }

    /// The text, and the notes on it. `last` is the last row that has a cell.
    pub fn finish(mut self, last: usize) -> Result<(String, Vec<Note>)> {
        self.fill_through((last, usize::MAX))?;
        let mut notes = Vec::new();
        if self.filled > 0 {
            let message = format!(
                "A merged cell's value is read in each cell that it covers: {} in all.",
                self.filled
            );
            notes.push(Note::decision("merged-cells", message));
        }
        if let Some(&first) = self.marks.uncalculated.first() {
            let message = format!(
                "The sheet has {} with no stored result, the first in {}. They are read as missing. Open \
                 the workbook in a spreadsheet program, recalculate it and save it.",
                counted(self.marks.uncalculated.len(), "formula"),
                cell_name(first)
            );
            notes.push(Note::warning("uncalculated-formulas", message));
        }
        let parts = self
            .hidden
            .iter()
            .zip(["hidden row", "hidden column"])
            .filter(|part| !part.0.is_empty());
        let hidden =
            parts.map(|(all, what)| counted(all.len(), what)).collect::<Vec<_>>().join(" and ");
        let choice = [("read.skip_hidden", json!(!self.skip_hidden)), ("columns", json!(null))];
        notes.extend((!hidden.is_empty()).then(|| {
            match self.skip_hidden {
                true => Note::decision("hidden-cells", format!("Left out the sheet's {hidden}."))
                    .offering("Read them", choice),
                false => Note::warning(
                    "hidden-cells",
                    format!("The sheet has {hidden}, read like the rest."),
                )
                .offering("Leave them out", choice),
            }
        }));
        Ok((self.text.finish(), notes))
    }
}
