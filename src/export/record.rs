//! CSV in which the user's text stays text.

use super::excluded_rows;
use crate::analysis::Report;

/// A row's cells by column. A column that no row fills is left out.
#[derive(Default)]
pub struct Record(Vec<(&'static str, Option<String>)>);

impl Record {
    pub fn text(mut self, column: &'static str, text: Option<&str>) -> Self {
        self.0.push((column, text.map(inert)));
        self
    }

    pub fn value(mut self, column: &'static str, value: Option<impl ToString>) -> Self {
        self.0.push((column, value.map(|value| value.to_string())));
        self
    }

    /// Keeps the exponent of a tiny p-value, which `to_string` would write out in zeros.
    pub fn number(self, column: &'static str, value: Option<f64>) -> Self {
        self.value(column, value.map(|value| format!("{value:?}")))
    }
}

/// A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe stops it.
pub fn inert(text: &str) -> String {
    let formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if formula && text.parse::<f64>().is_err() { format!("'{text}") } else { text.to_owned() }
}

pub fn write<R: IntoIterator<Item = String>>(rows: impl IntoIterator<Item = R>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).expect("the rows are equally long");
    }
    String::from_utf8(writer.into_inner().expect("a Vec accepts all writes"))
        .expect("the cells are text")
}

/// `bare` is the header of a table without rows.
pub fn table(report: &Report, bare: &[&str], records: Vec<Record>) -> String {
    let excluded = excluded_rows(report);
    let Some(first) = records.first() else {
        let stated = excluded.map(|rows| format!("excluded_rows: {rows}"));
        return write([bare.iter().map(|&column| column.to_owned()).chain(stated)]);
    };
    let used: Vec<usize> = (0..first.0.len())
        .filter(|&k| records.iter().any(|record| record.0[k].1.is_some()))
        .collect();
    let header = used
        .iter()
        .map(|&k| first.0[k].0.to_owned())
        .chain(excluded.as_ref().map(|_| "excluded_rows".to_owned()));
    let cells = |record: &Record| -> Vec<String> {
        used.iter()
            .map(|&k| record.0[k].1.clone().unwrap_or_default())
            .chain(excluded.clone())
            .collect()
    };
    write([header.collect()].into_iter().chain(records.iter().map(cells)))
}
