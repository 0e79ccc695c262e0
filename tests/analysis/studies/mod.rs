//! Studies with a design: people, time, covariates and weights.

mod checks;
mod detection;
mod references;
mod settings;
mod simulated;

use edgewise::analysis::Report;
use edgewise::prepare::StudySummary;
use serde_json::{Value, json};

use crate::helpers::note;
use simulated::Study;

const PEOPLE: Study = Study::People { count: 30, rows: 10, unequal: true, persistence: 0.0 };
const SITES: Study = Study::Sites { rows: 400, shift: 0.8 };

const fn series(persistence: f64, dated: bool) -> Study {
    Study::Series { rows: 400, persistence, dated, trend: 0.0 }
}

fn study(report: &Report) -> &StudySummary {
    report.study.as_ref().unwrap()
}

/// The settings with the first remedy of a note made, as a button makes it.
fn remedied(mut settings: Value, report: &Report, code: &str) -> Value {
    for (path, value) in &note(report, code).remedies[0].settings {
        let (holder, field) = match path.split_once('.') {
            Some((outer, field)) => {
                (settings.as_object_mut().unwrap().entry(outer).or_insert(json!({})), field)
            }
            None => (&mut settings, path.as_str()),
        };
        match value {
            Value::Null => holder.as_object_mut().unwrap().remove(field),
            _ => holder.as_object_mut().unwrap().insert(field.to_owned(), value.clone()),
        };
    }
    settings
}

/// The table with one more column, whose cells come from the row's place and its other cells.
fn with_column(text: &str, name: &str, cell: impl Fn(usize, &[&str]) -> String) -> String {
    let line = |(row, line): (usize, &str)| match row {
        0 => format!("{line},{name}\n"),
        _ => format!("{line},{}\n", cell(row - 1, &line.split(',').collect::<Vec<_>>())),
    };
    text.lines().enumerate().map(line).collect()
}
