//! Stata data sets, with their labels.

use std::cell::Cell as Shared;
use std::collections::HashMap;
use std::io::{self, Read};

use dta::stata::dta::byte_order::ByteOrder;
use dta::stata::dta::dta_reader::DtaReader;
use dta::stata::dta::value::Value;
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::container::damaged;
use super::stored::{self, DAY, SINCE_1960};
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::{FileLayout, ReadOptions, limits};
use crate::{Note, Result};

pub(super) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let release = match bytes.get(28..31).filter(|_| bytes[0] == b'<') {
        Some(digits) => String::from_utf8_lossy(digits).parse().map_err(damaged)?,
        None => bytes[0],
    };
    let sample = || Ok(stored::all_text(&parse(bytes, release, WINDOWS_1252)?));
    let encoding =
        stored::encoding(options, (release >= 118).then_some(UTF_8), sample, layout, notes)?;
    parse(bytes, release, encoding)
}

/// The unread bytes, which stay in view while the library reads them.
struct Rest<'a>(&'a Shared<&'a [u8]>);

impl Read for Rest<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut rest = self.0.get();
        let count = rest.read(buffer)?;
        self.0.set(rest);
        Ok(count)
    }
}

/// The library reserves the length that a record declares, so it is checked against the file first.
struct Lengths<'a> {
    rest: &'a Shared<&'a [u8]>,
    tagged: bool,
    big_endian: bool,
}

impl Lengths<'_> {
    /// The record starts with `tag`, perhaps after its section's, and has its length `skip` bytes on.
    fn check(&self, section: &str, tag: &str, skip: usize) -> Result<()> {
        let rest = self.rest.get();
        let rest = rest.strip_prefix(section.as_bytes()).unwrap_or(rest);
        let record = if self.tagged { rest.strip_prefix(tag.as_bytes()) } else { Some(rest) };
        let Some(&length) = record.and_then(|record| record.get(skip..)?.first_chunk()) else {
            return Ok(());
        };
        let length =
            if self.big_endian { u32::from_be_bytes(length) } else { u32::from_le_bytes(length) };
        if length as usize > rest.len() { Err(damaged("it ends early")) } else { Ok(()) }
    }
}

fn parse(bytes: &[u8], release: u8, encoding: &'static Encoding) -> Result<Grid> {
    let rest = Shared::new(bytes);
    let reader = DtaReader::new().encoding(encoding).from_reader(Rest(&rest));
    let reader = reader.read_header().map_err(damaged)?;
    let header = reader.header().clone();
    limits::check_shape(0, header.variable_count() as usize)?;
    let big_endian = header.byte_order() == ByteOrder::BigEndian;
    let lengths = Lengths { rest: &rest, tagged: release >= 117, big_endian };
    let mut reader = reader.read_schema().map_err(damaged)?;
    loop {
        if release >= 110 {
            lengths.check("<characteristics>", "<ch>", usize::from(release < 117))?;
        }
        if reader.read_characteristic().map_err(damaged)?.is_none() {
            break;
        }
    }
    let mut reader = reader.into_record_reader().map_err(damaged)?;
    let variables = reader.schema().variables().to_vec();
    let headings = variables.iter().map(|one| Heading::new(one.name(), one.label())).collect();
    let mut grid = stored::grid(headings, header.observation_count(), bytes.len())?;

    // A long string is a reference into a later section; a number stands in for it until then.
    let mut references: HashMap<(u32, u64), usize> = HashMap::new();
    let mut long = vec![false; variables.len()];
    while let Some(record) = reader.read_record().map_err(damaged)? {
        for (at, value) in record.values().iter().enumerate() {
            let cell = match value {
                Value::LongStringRef(to) => {
                    long[at] = true;
                    let next = references.len();
                    Cell::Number(
                        *references.entry((to.variable(), to.observation())).or_insert(next) as f64,
                    )
                }
                value => cell(value, variables[at].format(), &mut grid.words)?,
            };
            grid.columns[at].cells.push(cell);
        }
    }
    let mut reader = reader.into_long_string_reader().map_err(damaged)?;
    let mut strings = vec![Cell::Blank; references.len()];
    loop {
        if release >= 117 {
            lengths.check("<strls>", "GSO", if release == 117 { 9 } else { 13 })?;
        }
        let Some(string) = reader.read_long_string().map_err(damaged)? else { break };
        if let Some(&at) = references.get(&(string.variable(), string.observation())) {
            strings[at] =
                stored::text(&string.data_str(encoding).unwrap_or_default(), &mut grid.words)?;
        }
    }
    for (column, _) in grid.columns.iter_mut().zip(long).filter(|entry| entry.1) {
        column.cells = column.cells.iter().map(|cell| strings[cell.value() as usize]).collect();
    }

    let mut reader = reader.into_value_label_reader().map_err(damaged)?;
    loop {
        if release >= 108 {
            lengths.check("<value_labels>", "<lbl>", 0)?;
        }
        let Some(set) = reader.read_value_label_set().map_err(damaged)? else { break };
        for (column, variable) in grid.columns.iter_mut().zip(&variables) {
            if variable.value_label_name() == set.name() {
                let labels =
                    set.entries().iter().map(|one| (one.value().into(), one.label().to_owned()));
                column.heading.label_values(labels);
                if set.name() == variable.name() {
                    unpack_category(column, &mut grid.words)?;
                }
            }
        }
    }
    Ok(grid)
}

/// pandas stores a column of categories as the places of their names in a sorted list.
fn unpack_category(column: &mut RawColumn, words: &mut Words) -> Result<()> {
    let labels = &column.heading.value_labels;
    let is_place = |cell: Cell| cell == Cell::Blank || labels.iter().any(|l| l.0 == cell.value());
    if labels.iter().zip(0..).all(|(label, place)| label.0 == f64::from(place))
        && labels.is_sorted_by_key(|label| &label.1)
        && column.cells.tally(|_| true).iter().all(|entry| is_place(entry.0))
    {
        let names =
            labels.iter().map(|label| stored::text(&label.1, words)).collect::<Result<Vec<_>>>()?;
        let named =
            |cell: Cell| if let Cell::Number(place) = cell { names[place as usize] } else { cell };
        column.cells = column.cells.iter().map(named).collect();
        column.heading.value_labels.clear();
    }
    Ok(())
}

fn cell(value: &Value, format: &str, words: &mut Words) -> Result<Cell> {
    let number = match value {
        Value::Byte(value) => value.present().map(f64::from),
        Value::Int(value) => value.present().map(f64::from),
        Value::Long(value) => value.present().map(f64::from),
        Value::Float(value) => value.present().map(stored::single),
        Value::Double(value) => value.present(),
        Value::String(text) => return stored::text(text, words),
        Value::LongStringRef(_) => None,
    };
    let Some(number) = number else { return Ok(Cell::Blank) };
    let period = |each_year: f64| {
        let (year, part) = ((number / each_year).floor(), number.rem_euclid(each_year));
        format!("{}-{:02}", 1960.0 + year, (part * 12.0 / each_year).floor() + 1.0)
    };
    match format.trim_start_matches(['%', '-']).as_bytes() {
        [b't', b'c' | b'C', ..] => stored::moment(number / 1000.0 - SINCE_1960 * DAY, words),
        [b't', b'd', ..] | [b'd', ..] => stored::moment((number - SINCE_1960) * DAY, words),
        [b't', b'w', ..] => {
            stored::moment((number / 52.0 * 365.25 - SINCE_1960).floor() * DAY, words)
        }
        [b't', b'm', ..] => words.cell(&period(12.0)),
        [b't', b'q', ..] => words.cell(&period(4.0)),
        [b't', b'h', ..] => words.cell(&period(2.0)),
        _ => Ok(stored::number(number)),
    }
}
