//! JASP files from its version 0.18, which keep the data in a database. Each variable has a column of
//! numbers, and one of references to its labels.

use std::collections::HashMap;

use serde_json::Value;

use super::jamovi::no_data;
use super::sqlite::{Database, Row, Table};
use super::{archive, stored};
use crate::Result;
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading};
use crate::table::limits;

struct Variable {
    /// The places of its two columns.
    numbers: usize,
    references: usize,
    is_scale: bool,
    labelled: HashMap<i64, Cell>,
    /// The values that it declares missing.
    empty: Vec<Cell>,
}

pub(super) fn read(bytes: &[u8]) -> Result<Grid> {
    let content = archive::entry(&mut archive::zip(bytes)?, "internal.sqlite", limits::BYTES)?;
    let database = Database::new(&content)?;
    let tables = database.tables()?;
    let table = |name: &str| tables.iter().find(|table| table.name == name).ok_or_else(no_data);
    let rows_of = |table: &Table| {
        let mut rows = Vec::new();
        let mut keep = |row| {
            rows.push(row);
            limits::check_shape(rows.len(), 20)
        };
        database.visit(table, &mut keep).map(|()| rows)
    };
    let (sets, described, labels) = (table("DataSets")?, table("Columns")?, table("Labels")?);
    let set = rows_of(sets)?.into_iter().next().ok_or_else(no_data)?;
    let data = table(&format!("DataSet_{}", set.id))?;
    let mut columns = rows_of(described)?;
    columns.retain(|row| row.at(described.place("dataSet")).number() == set.id as f64);
    columns.sort_by_cached_key(|row| row.at(described.place("colIdx")).number() as i64);
    let mut labels_of: HashMap<i64, Vec<Row>> = HashMap::new();
    for label in rows_of(labels)? {
        labels_of
            .entry(label.at(labels.place("columnId")).number() as i64)
            .or_default()
            .push(label);
    }

    let (mut words, mut headings, mut variables) = (Words::default(), Vec::new(), Vec::new());
    for column in &columns {
        let said = |name: &str| column.at(described.place(name)).text();
        let title = Some(said("title")).filter(|title| !title.is_empty() && *title != said("name"));
        let mut heading = Heading::new(said("name"), title.unwrap_or(said("description")));
        let [numbers, references] =
            ["DBL", "INT"].map(|kind| data.place(&format!("Column_{}_{kind}", column.id)));
        if numbers == usize::MAX {
            return Err(super::container::not_a_table(
                "from a version of JASP that stores its data in another way",
            ));
        }
        let mut own = labels_of.remove(&column.id).unwrap_or_default();
        own.sort_by_cached_key(|label| label.at(labels.place("ordering")).number() as i64);
        let (mut labelled, mut named, is_ordinal) =
            (HashMap::new(), Vec::new(), said("columnType") == "ordinal");
        for label in &own {
            let original: Value =
                serde_json::from_str(label.at(labels.place("originalValueJson")).text())
                    .unwrap_or_default();
            let name = label.at(labels.place("label")).text();
            let text = if name.is_empty() { original.as_str().unwrap_or_default() } else { name };
            let cell = original.as_f64().map_or_else(
                || stored::text(text, &mut words),
                |value| Ok(stored::number(value)),
            )?;
            match cell {
                Cell::Number(value) if text.parse() != Ok(value) => {
                    named.push((value, text.to_owned()))
                }
                Cell::Word(_) if is_ordinal => heading.levels.push(text.to_owned()),
                _ => {}
            }
            labelled.insert(label.at(labels.place("value")).number() as i64, cell);
        }
        heading.label_values(named);
        heading.ordered = is_ordinal.then_some(true);
        let empty = empty_values(
            [said("emptyValuesJson"), set.at(sets.place("emptyValuesJson")).text()],
            &mut words,
        )?;
        variables.push(Variable {
            numbers,
            references,
            is_scale: said("columnType") == "scale",
            labelled,
            empty,
        });
        headings.push(heading);
    }
    let mut grid = Grid { words, ..stored::grid(headings, 0, 0).map_err(|_| no_data())? };
    database.visit(data, &mut |row| {
        for (column, variable) in grid.columns.iter_mut().zip(&variables) {
            let cell = variable.cell(&row);
            let is_empty = cell != Cell::Blank && variable.empty.contains(&cell);
            if is_empty && column.problems.is_empty() {
                column.problems.push(stored::declared_missing());
            }
            column.cells.push(if is_empty { Cell::Blank } else { cell });
        }
        limits::check_shape(grid.rows(), variables.len())
    })?;
    Ok(grid)
}

/// A column's own list of missing values, or else that of the data set.
fn empty_values([own, shared]: [&str; 2], words: &mut Words) -> Result<Vec<Cell>> {
    let [own, shared]: [Value; 2] =
        [own, shared].map(|text| serde_json::from_str(text).unwrap_or_default());
    let list = if own["hasEmptyValues"] == true { &own["strings"] } else { &shared["strings"] };
    let texts = list.as_array().into_iter().flatten().filter_map(Value::as_str).take(100);
    texts.map(|text| stored::text(text, words)).collect()
}

impl Variable {
    fn cell(&self, row: &Row) -> Cell {
        let (number, reference) =
            (stored::number(row.at(self.numbers).number()), row.at(self.references).number());
        let label = self.labelled.get(&(reference as i64)).filter(|_| !reference.is_nan());
        match label {
            Some(&label) if !self.is_scale || number == Cell::Blank => label,
            _ => number,
        }
    }
}
