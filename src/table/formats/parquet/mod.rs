//! Parquet files with flat columns.

mod pages;

use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::file::metadata::ParquetMetaDataReader;
use parquet::schema::types::ColumnDescriptor;

use super::container::damaged;
use super::stored::{self, DAY};
use crate::table::cells::{Cell, Cells, Words};
use crate::table::grid::{Grid, Heading};
use crate::table::limits;
use crate::{Note, Result};

pub(super) fn read(bytes: &[u8], notes: &mut Vec<Note>) -> Result<Grid> {
    let file = Arc::new(Bytes::copy_from_slice(bytes));
    let metadata = ParquetMetaDataReader::new().parse_and_finish(&*file).map_err(damaged)?;
    let all = metadata.file_metadata().schema_descr().columns();
    let (flat, nested): (Vec<usize>, Vec<usize>) =
        (0..all.len()).partition(|&at| all[at].max_rep_level() == 0);
    notes.extend(stored::skipped_columns(
        nested.iter().map(|&at| all[at].path().parts()[0].clone()).collect(),
    ));
    let heading = |&at: &usize| {
        let name = all[at].path().string();
        Heading { row_names: name == "__index_level_0__", ..Heading::new(&name, "") }
    };
    let size = |value: i64| usize::try_from(value).unwrap_or(usize::MAX);
    let groups = metadata.row_groups();
    let rows =
        groups.iter().fold(0, |rows: usize, group| rows.saturating_add(size(group.num_rows())));
    let mut grid = stored::grid(flat.iter().map(heading).collect(), rows as u64, bytes.len())?;
    let chunks = groups.iter().flat_map(|group| group.columns());
    if chunks.fold(0, |sum: usize, chunk| sum.saturating_add(size(chunk.uncompressed_size())))
        > limits::BYTES
    {
        return Err(limits::unpacks_past(limits::BYTES));
    }
    for group in groups {
        for (column, &at) in grid.columns.iter_mut().zip(&flat) {
            let rows = size(group.num_rows());
            let chunk = group.columns().get(at).ok_or_else(|| damaged("a column is missing"))?;
            let reader = get_column_reader(all[at].clone(), pages::of(&file, chunk, rows)?);
            let mut values =
                Values { column: &all[at], rows, cells: &mut column.cells, words: &mut grid.words };
            values.append(reader)?;
        }
    }
    Ok(grid)
}

/// One column of one group of rows.
struct Values<'a> {
    column: &'a ColumnDescriptor,
    rows: usize,
    cells: &'a mut Cells,
    words: &'a mut Words,
}

impl Values<'_> {
    fn append(&mut self, reader: ColumnReader) -> Result<()> {
        let column = self.column;
        let unsigned =
            matches!(column.converted_type(), ConvertedType::UINT_32 | ConvertedType::UINT_64);
        let number = |value: f64, words: &mut Words| number(column, value, words);
        let bytes = |data: &[u8], words: &mut Words| match column.converted_type() {
            ConvertedType::DECIMAL => {
                let sign = data.first().map_or(0.0, |&byte| -f64::from(byte >> 7));
                number(data.iter().fold(sign, |sum, &byte| sum * 256.0 + f64::from(byte)), words)
            }
            _ => stored::text(&String::from_utf8_lossy(data), words),
        };
        match reader {
            ColumnReader::BoolColumnReader(reader) => {
                self.each(reader, &|&value, words| words.cell(if value { "True" } else { "False" }))
            }
            ColumnReader::Int32ColumnReader(reader) => self.each(reader, &|&value, words| {
                number(if unsigned { (value as u32).into() } else { value.into() }, words)
            }),
            ColumnReader::Int64ColumnReader(reader) => self.each(reader, &|&value, words| {
                number(if unsigned { value as u64 as f64 } else { value as f64 }, words)
            }),
            ColumnReader::Int96ColumnReader(reader) => {
                self.each(reader, &|value, words| stored::moment(value.to_seconds() as f64, words))
            }
            ColumnReader::FloatColumnReader(reader) => {
                self.each(reader, &|&value, _| Ok(stored::number(stored::single(value))))
            }
            ColumnReader::DoubleColumnReader(reader) => {
                self.each(reader, &|&value, _| Ok(stored::number(value)))
            }
            ColumnReader::ByteArrayColumnReader(reader) => {
                self.each(reader, &|value, words| bytes(value.data(), words))
            }
            ColumnReader::FixedLenByteArrayColumnReader(reader) => {
                self.each(reader, &|value, words| bytes(value.data(), words))
            }
        }
    }

    fn each<T: DataType>(
        &mut self,
        mut reader: ColumnReaderImpl<T>,
        cell: &dyn Fn(&T::T, &mut Words) -> Result<Cell>,
    ) -> Result<()> {
        let (mut left, mut levels, mut values) = (self.rows, Vec::new(), Vec::new());
        while left > 0 {
            levels.clear();
            values.clear();
            let read = reader.read_records(left.min(8192), Some(&mut levels), None, &mut values);
            let rows = read.map_err(damaged)?.0;
            left = left
                .checked_sub(rows)
                .filter(|_| rows > 0)
                .ok_or_else(|| damaged("it ends early"))?;
            let mut values = values.iter();
            for row in 0..rows {
                let is_present =
                    levels.get(row).is_none_or(|&level| level == self.column.max_def_level());
                let value = if is_present { values.next() } else { None };
                self.cells.push(value.map_or(Ok(Cell::Blank), |value| cell(value, self.words))?);
            }
        }
        Ok(())
    }
}

/// What a stored whole number stands for.
fn number(column: &ColumnDescriptor, value: f64, words: &mut Words) -> Result<Cell> {
    let in_a_second = |unit: &TimeUnit| match unit {
        TimeUnit::MILLIS => 1e3,
        TimeUnit::MICROS => 1e6,
        TimeUnit::NANOS => 1e9,
    };
    match (column.logical_type_ref(), column.converted_type()) {
        (Some(LogicalType::Timestamp(time)), _) => {
            stored::moment(value / in_a_second(&time.unit), words)
        }
        (Some(LogicalType::Time(time)), _) => Ok(stored::number(value / in_a_second(&time.unit))),
        (_, ConvertedType::TIMESTAMP_MILLIS) => stored::moment(value / 1e3, words),
        (_, ConvertedType::TIMESTAMP_MICROS) => stored::moment(value / 1e6, words),
        (_, ConvertedType::DATE) => stored::moment(value * DAY, words),
        (_, ConvertedType::DECIMAL) => {
            Ok(stored::number(value / libm::exp10(column.type_scale().into())))
        }
        _ => Ok(stored::number(value)),
    }
}
