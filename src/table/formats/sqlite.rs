//! The rows of a SQLite database's tables, read from its pages. No SQL is run.

use std::collections::HashSet;

use super::container::damaged;
use super::source::Source;
use crate::{Error, Result};

pub(super) struct Database<'a> {
    bytes: &'a [u8],
    page: usize,
    /// A page without the bytes that extensions reserve.
    usable: usize,
}

#[derive(Debug, Clone, Default)]
pub(super) enum Field {
    #[default]
    Null,
    Number(f64),
    Text(String),
}

impl Field {
    /// NaN for whatever is not a number.
    pub fn number(&self) -> f64 {
        if let Self::Number(value) = self { *value } else { f64::NAN }
    }

    pub fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }
}

pub(super) struct Table {
    pub name: String,
    columns: Vec<String>,
    root: usize,
}

impl Table {
    /// The place of a column, or one past any row's end.
    pub fn place(&self, column: &str) -> usize {
        self.columns.iter().position(|own| own.eq_ignore_ascii_case(column)).unwrap_or(usize::MAX)
    }
}

pub(super) struct Row {
    pub id: i64,
    fields: Vec<Field>,
}

impl Row {
    /// A column that was added after the row was written is null.
    pub fn at(&self, place: usize) -> &Field {
        self.fields.get(place).unwrap_or(&Field::Null)
    }
}

fn fault() -> Error {
    damaged("its database is not valid")
}

fn varint(source: &mut Source) -> Result<u64> {
    let mut value = 0;
    for _ in 0..8 {
        let [byte] = source.array()?;
        value = value << 7 | u64::from(byte & 0x7f);
        if byte < 0x80 {
            return Ok(value);
        }
    }
    Ok(value << 8 | u64::from(source.array::<1>()?[0]))
}

fn size(source: &mut Source) -> Result<usize> {
    usize::try_from(varint(source)?).map_err(|_| fault())
}

fn over(rest: &[u8]) -> Source<'_> {
    Source { rest, big_endian: true }
}

impl<'a> Database<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let header: &[u8; 100] = bytes
            .first_chunk()
            .filter(|_| bytes.starts_with(b"SQLite format 3"))
            .ok_or_else(fault)?;
        let page = match u16::from_be_bytes([header[16], header[17]]) {
            1 => 1 << 16,
            size => usize::from(size),
        };
        let usable = page
            .checked_sub(header[20].into())
            .filter(|&usable| usable >= 480)
            .ok_or_else(fault)?;
        Ok(Self { bytes, page, usable })
    }

    pub fn tables(&self) -> Result<Vec<Table>> {
        let mut tables = Vec::new();
        self.visit(&Table { name: String::new(), columns: Vec::new(), root: 1 }, &mut |row| {
            let definitions = row.at(4).text().split_once('(').unwrap_or_default().1;
            let name = |part: &str| {
                let first = part.split_whitespace().next().unwrap_or_default();
                first.trim_matches(['"', '`', '[', ']', ')']).to_owned()
            };
            let (columns, root) =
                (definitions.split(',').map(name).collect(), row.at(3).number() as usize);
            tables.extend((row.at(0).text() == "table").then(|| Table {
                name: row.at(1).text().into(),
                columns,
                root,
            }));
            Ok(())
        })?;
        Ok(tables)
    }

    /// A page that comes a second time would make a circle.
    fn page(&self, number: usize, seen: &mut HashSet<usize>) -> Result<&'a [u8]> {
        let start = number.checked_sub(1).and_then(|before| before.checked_mul(self.page));
        let page = start.and_then(|start| self.bytes.get(start..)?.get(..self.usable));
        page.filter(|_| seen.insert(number)).ok_or_else(fault)
    }

    /// Visits a table's rows in the order of their ids.
    pub fn visit(&self, table: &Table, visit: &mut dyn FnMut(Row) -> Result<()>) -> Result<()> {
        let (mut waiting, mut seen) = (vec![table.root], HashSet::new());
        while let Some(number) = waiting.pop() {
            let page = self.page(number, &mut seen)?;
            let mut header = over(&page[if number == 1 { 100 } else { 0 }..]);
            let [kind, _, _, high, low, ..] = header.array::<8>()?;
            match kind {
                5 => waiting.push(header.count()?),
                13 => {}
                _ => return Err(fault()),
            }
            let offsets =
                header.take(2 * usize::from(u16::from_be_bytes([high, low])))?.as_chunks().0;
            let cell = |offset: &[u8; 2]| {
                page.get(u16::from_be_bytes(*offset).into()..).map(over).ok_or_else(fault)
            };
            match kind {
                5 => offsets.iter().rev().try_for_each(|offset| {
                    cell(offset)?.count().map(|child| waiting.push(child))
                })?,
                _ => offsets
                    .iter()
                    .try_for_each(|offset| visit(self.row(cell(offset)?, &mut seen)?))?,
            }
        }
        Ok(())
    }

    fn row(&self, mut cell: Source<'a>, seen: &mut HashSet<usize>) -> Result<Row> {
        let (length, id) = (size(&mut cell)?, varint(&mut cell)? as i64);
        // The format fixes how much of a long row stays on its page.
        let (most, least) = (self.usable - 35, (self.usable - 12) * 32 / 255 - 23);
        let spilled = least + length.saturating_sub(least) % (self.usable - 4);
        let local = [length, spilled].into_iter().find(|&size| size <= most).unwrap_or(least);
        let mut payload = cell.take(local)?.to_vec();
        while payload.len() < length {
            let page = self.page(cell.count()?, seen)?;
            payload.extend(page[4..].iter().take(length - payload.len()));
            cell = over(page);
        }
        let mut types = over(&payload);
        let (head, body) = payload.split_at_checked(size(&mut types)?).ok_or_else(fault)?;
        let mut types = over(head.get(payload.len() - types.rest.len()..).ok_or_else(fault)?);
        let (mut values, mut fields) = (over(body), Vec::new());
        while !types.rest.is_empty() && fields.len() < 1 << 15 {
            fields.push(match size(&mut types)? {
                kind @ 1..=6 => {
                    let bytes = values.take([1, 2, 3, 4, 6, 8][kind - 1])?;
                    let whole = bytes[1..]
                        .iter()
                        .fold(i64::from(bytes[0] as i8), |sum, &byte| sum << 8 | i64::from(byte));
                    Field::Number(whole as f64)
                }
                7 => Field::Number(f64::from_be_bytes(values.array()?)),
                kind @ 8..=9 => Field::Number(kind as f64 - 8.0),
                kind @ 12.. => {
                    Field::Text(String::from_utf8_lossy(values.take((kind - 12) / 2)?).into_owned())
                }
                _ => Field::Null,
            });
        }
        Ok(Row { id, fields })
    }
}
