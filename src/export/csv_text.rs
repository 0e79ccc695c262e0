//! Tables as CSV, each stating the rows that the user excluded.

use crate::analysis::Report;
use crate::writing::Record;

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

/// The rows that the user excluded, which every file states.
pub fn excluded_rows(report: &Report) -> Option<String> {
    let rows: Vec<String> = report.spec.exclude_rows.iter().map(usize::to_string).collect();
    (!rows.is_empty()).then(|| rows.join(" "))
}
