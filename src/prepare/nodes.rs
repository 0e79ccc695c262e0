//! From a column to a variable, and the refusal of too few.

use super::{PrepareOptions, Sample, ValueTransform, Variable, transform};
use crate::table::{Column, Kind, Table};
use crate::{Error, Note, Result};

pub(super) fn variable(column: &Column, rows: &[usize], options: &PrepareOptions) -> Variable {
    let kind = column.node_kind().unwrap_or(Kind::Continuous);
    let mut values = column.cells.values(rows);
    // A part of a composition keeps its size even if it takes only two values.
    if kind == Kind::Binary && options.transform != Some(ValueTransform::Clr) {
        transform::split(&mut values, column.census.high);
    }
    let (name, label, text) = (column.name.clone(), column.label.clone(), column.text.clone());
    Variable { name, label, text, kind, values }
}

pub(super) fn check_nodes(sample: &Sample, table: &Table) -> Result<()> {
    let names: Vec<&str> = sample.variables.iter().map(|variable| variable.name.as_str()).collect();
    if names.len() >= 2 {
        return Ok(());
    }
    let message = if let [only] = &table.columns[..] {
        format!(
            "The table has only one column, \"{}\", and a network needs at least two. If the file \
             has more, set its delimiter.",
            only.label
        )
    } else {
        let found = match names[..] {
            [name] => format!("only \"{name}\" can be used"),
            _ => "none can be used".to_owned(),
        };
        let is_reason =
            |note: &&Note| note.message.contains("Left out") && !note.columns.is_empty();
        let reasons: Vec<&str> =
            sample.notes.iter().filter(is_reason).map(|n| n.message.as_str()).collect();
        let advice = "Select more columns, or set the kind of a column that was misjudged.";
        let start = format!(
            "A network needs at least two columns of numbers or ordered answers, and {found}."
        );
        [&[start.as_str()], &reasons[..], &[advice]].concat().join(" ")
    };
    let proposals = || table.notes().iter().filter(|note| note.code == "unknown-scale");
    let message = proposals().fold(message, |message, note| format!("{message} {}", note.message));
    Err(Error::input("too-few-columns", message)
        .about(names)
        .offering(proposals().flat_map(|note| note.remedies.clone())))
}
