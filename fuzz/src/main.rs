//! Reads, inspects and prepares arbitrary bytes. Any outcome but a panic or a broken promise is fine.
//!
//! The modules are compiled in directly, which reaches `prepare` and leaves the estimators out.
#![no_main]
#![allow(dead_code, unused_imports, reason = "the library has other callers")]

#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/note/mod.rs"]
mod note;
#[path = "../../src/numeric"]
mod numeric {
    mod chacha;
    pub mod cholesky;
    pub mod elementary;
    pub mod gram;
    pub mod kernels;
    mod matrix;
    pub mod normal;
    pub mod random;
    pub mod real;
    pub mod student;
    pub mod summary;

    pub use matrix::{Matrix, for_rows, pairs};
}
#[path = "../../src/prepare/mod.rs"]
mod prepare;
#[path = "../../src/progress.rs"]
mod progress;
#[path = "../../src/table/mod.rs"]
mod table;

use std::io::{Cursor, Write};

use error::{Error, ErrorKind, Remedy, Result};
use note::{Note, NoteLevel};
use prepare::study::{Open, detect};
use prepare::{FilterTest, Missing, PrepareOptions, RowFilter, Selection, ValueTransform};
use progress::Progress;
use table::{ColumnOptions, DecimalMark, Delimiter, Kind, ReadOptions};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // The last byte chooses a setting, so that sample files serve as seeds as they are.
    let choice = input.last().map_or(0, |byte| byte.saturating_sub(128));
    let packed = archived(input);
    let bytes = packed.as_deref().unwrap_or(input);
    let Ok(table) = table::read(bytes, &read_options(choice)) else { return };
    let inspection = prepare::inspect(&table);
    assert!(inspection.columns.iter().all(|column| column.mean.is_none_or(f64::is_finite)));

    let options = prepare_options(choice);
    let group = inspection.groups.first().filter(|_| choice % 2 == 1).map(String::as_str);
    let missing = if choice % 3 == 1 { Missing::Listwise } else { Missing::Pairwise };
    let selection = Selection {
needs: crate::prepare::Needs::PLAIN,
        columns: None,
        exclude: &[],
        group,
        missing,
        composition: (choice % 5 == 2).then_some(true),
        exclude_rows: &[],
        options: &options,
        roles: &Default::default(),
    };
    let open = Open { person: true, time: true, day: true, weights: true, nodes: false };
    let Ok((roles, walks)) = detect(&table, &selection, open) else { return };
    let options = PrepareOptions { transform: options.transform.or(walks), ..options.clone() };
    let selection = Selection { options: &options, roles: &roles, ..selection };
    let Ok(sample) = prepare::prepare(&table, &selection) else { return };
    assert!(sample.variables.len() >= 2);
    for variable in &sample.variables {
        assert_eq!(variable.values.len(), sample.rows.len());
        assert!(variable.values.iter().all(|value| !value.is_infinite()));
    }
    let again = prepare::prepare(&table, &Selection { columns: Some(&sample.chosen), ..selection });
    assert_eq!(again.map(|again| again.notes), Ok(sample.notes));
});

fn read_options(choice: u8) -> ReadOptions {
    let mut options = ReadOptions { sample_size: Some(100), ..ReadOptions::default() };
    let kinds =
        [Kind::Continuous, Kind::Count, Kind::Ordinal, Kind::Binary, Kind::Category, Kind::Text];
    let first = ColumnOptions::new("a");
    match usize::from(choice % 32) {
        1 => options.transpose = Some(true),
        2 => options.matrix = Some(true),
        3 => options.delimiter = Some(Delimiter::Spaces),
        4 => options.decimal = Some(DecimalMark::Comma),
        5 => options.skip_rows = Some(2),
        6 => options.missing_codes = vec!["1".into(), "x".into()],
        7 => {
            options.columns = vec![ColumnOptions { levels: vec!["1".into(), "x".into()], ..first }]
        }
        choice @ 8..12 => options.header_rows = Some(choice - 8),
        choice @ 12..18 => {
            options.columns = vec![ColumnOptions { kind: Some(kinds[choice - 12]), ..first }]
        }
        _ => {}
    }
    options
}

fn prepare_options(choice: u8) -> PrepareOptions {
    let mut options = PrepareOptions::default();
    match choice % 32 {
        20 => options.transform = Some(ValueTransform::Log),
        21 => options.transform = Some(ValueTransform::Clr),
        22 => options.transform = Some(ValueTransform::Expression),
        23 => options.prevalence = Some(0.5),
        24 => options.most_variable = Some(2),
        25 => options.filters = vec![RowFilter::new("a", FilterTest::Above, "1")],
        26 => options.splits = vec![prepare::ColumnSplit::new(None, 2.0)],
        _ => {}
    }
    options
}

/// Packs the inside of an OpenDocument, JASP or jamovi file, since no mutation of an archive keeps its
/// checksums. jamovi's parts are separated by form feeds.
fn archived(content: &[u8]) -> Option<Vec<u8>> {
    let parts: Vec<(&str, &[u8])> = if content.starts_with(b"<?xml") {
        vec![
            ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", b"<manifest:manifest/>"),
            ("content.xml", content),
        ]
    } else if content.starts_with(b"SQLite") {
        vec![("internal.sqlite", content)]
    } else if content.starts_with(b"{\"dataSet") {
        ["metadata.json", "xdata.json", "data.bin"].into_iter().zip(content.splitn(3, |&byte| byte == 12)).collect()
    } else {
        return None;
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    Some(archive.finish().unwrap().into_inner())
}
