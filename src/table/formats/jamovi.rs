//! jamovi's .omv files, and JASP's before its version 0.18: a description of the columns in JSON,
//! and their values one column after another.

use std::collections::HashMap;

use serde_json::Value;

use super::archive::{self, Zip};
use super::container::damaged;
use super::source::Source;
use super::stored;
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading};
use crate::table::limits;
use crate::{Error, Result};

pub(super) fn no_data() -> Error {
    let message = "The jamovi or JASP file holds no data set. Open it in that program, and export \
                   the data as CSV.";
    Error::input("empty-file", message)
}

fn json(archive: &mut Zip, name: &str) -> Result<Value> {
    serde_json::from_slice(&archive::entry(archive, name, limits::WORKBOOK_BYTES / 4)?)
        .map_err(damaged)
}

pub(super) fn read(bytes: &[u8]) -> Result<Grid> {
    let mut archive = archive::zip(bytes)?;
    let (metadata, labels) =
        (json(&mut archive, "metadata.json")?, json(&mut archive, "xdata.json"));
    let (data_set, labels) = (&metadata["dataSet"], labels.unwrap_or_default());
    let fields = data_set["fields"].as_array().filter(|all| !all.is_empty()).ok_or_else(no_data)?;
    let rows = data_set["rowCount"].as_u64().ok_or_else(no_data)?;
    let heading = |field: &Value| Heading::new(said(&field["name"]), said(&field["description"]));
    let mut grid = stored::grid(fields.iter().map(heading).collect(), rows, 0)?;
    let data = archive::entry(&mut archive, "data.bin", limits::BYTES)?;
    let strings =
        archive::entry(&mut archive, "strings.bin", limits::WORKBOOK_BYTES).unwrap_or_default();
    let mut source = Source { rest: &data, big_endian: false };

    for (field, column) in fields.iter().zip(&mut grid.columns) {
        let (kind, measure) = (said(&field["dataType"]), said(&field["measureType"]));
        let is_text = kind == "Text" || measure == "NominalText";
        let levels =
            labels[said(&field["name"])]["labels"].as_array().map_or(&[][..], Vec::as_slice);
        let levels =
            || levels.iter().filter_map(|level| Some((level[0].as_i64()?, said(&level[1]))));
        let mut named = HashMap::new();
        if is_text {
            for (code, name) in levels() {
                named.insert(code, stored::text(name, &mut grid.words)?);
            }
            if measure == "Ordinal" {
                column.heading.levels = levels().map(|level| level.1.to_owned()).collect();
            }
        } else if levels().any(|(code, name)| code.to_string() != name) {
            column
                .heading
                .label_values(levels().map(|(code, name)| (code as f64, name.to_owned())));
            column.heading.ordered = (measure == "Ordinal").then_some(true);
        }
        column.heading.row_names = measure == "ID" && is_text;
        column.heading.aside = (field["columnType"] == "Filter").then(stored::filter);

        let (rules, mut declared) =
            (field["missingValues"].as_array().map_or(&[][..], Vec::as_slice), false);
        for _ in 0..rows {
            let cell = if kind == "Decimal" || (kind.is_empty() && measure == "Continuous") {
                stored::number(f64::from_le_bytes(source.array()?))
            } else {
                match source.integer()? {
                    i32::MIN => Cell::Blank,
                    start if is_text && measure == "ID" => {
                        let rest = strings.get(start as usize..).unwrap_or_default();
                        let text = rest.split(|&byte| byte == 0).next().unwrap_or_default();
                        stored::text(
                            &String::from_utf8_lossy(&text[..text.len().min(4096)]),
                            &mut grid.words,
                        )?
                    }
                    code if is_text => named.get(&code.into()).copied().unwrap_or(Cell::Blank),
                    value => Cell::Number(value.into()),
                }
            };
            let is_missing =
                rules.iter().take(100).any(|rule| holds(said(rule), cell, &grid.words));
            declared |= is_missing;
            column.cells.push(if is_missing { Cell::Blank } else { cell });
        }
        column.problems.extend(declared.then(stored::declared_missing));
    }
    Ok(grid)
}

fn said(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Whether a cell meets a rule for missing values, such as `== 99` or `< 0`.
fn holds(rule: &str, cell: Cell, words: &Words) -> bool {
    let (test, value) = rule.split_once(' ').unwrap_or_default();
    let order = match (cell, value.trim().parse::<f64>()) {
        (Cell::Number(own), Ok(value)) => own.total_cmp(&value),
        (Cell::Word(_), _) if test == "==" => {
            words.text(cell).cmp(value.trim_matches(['\'', '"', ' ']))
        }
        _ => return false,
    };
    match test {
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => false,
    }
}
