//! SPSS system files (.sav and .zsav), with their labels and declared missing values.

mod dictionary;

use std::collections::HashMap;

use encoding_rs::{Encoding, WINDOWS_1252};
use flate2::bufread::ZlibDecoder;

use self::dictionary::{Dictionary, Slot, Variable};
use super::container::{self, damaged, empty_file};
use super::source::Source;
use super::stored::{self, DAY};
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::{FileLayout, ReadOptions, limits, vocabulary};
use crate::{Note, Result};

const DATE_FORMATS: [u8; 10] = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
/// Days from 14 October 1582, where SPSS's calendar starts, to 1970.
const SINCE_1582: f64 = 141_428.0;

pub(crate) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    layout: &mut FileLayout,
    notes: &mut Vec<Note>,
) -> Result<Grid> {
    let mut source = Source { rest: bytes, big_endian: false };
    source.take(64)?;
    source.big_endian = !matches!(source.integer()?, 2 | 3);
    let (_slots, compression, weight) = (source.integer()?, source.integer()?, source.integer()?);
    let declared_rows = usize::try_from(source.integer()?).ok();
    let bias = source.array().map(|bias| source.number(bias))?;
    source.take(84)?;
    let dictionary = Dictionary::read(&mut source)?;
    let variables = &dictionary.variables;
    if variables.is_empty() {
        return Err(empty_file());
    }
    limits::check_shape(declared_rows.unwrap_or(0), variables.len())?;
    // Old files declare no encoding, or the default of the computer that last saved them.
    let declared =
        dictionary.encoding.filter(|&declared| declared != WINDOWS_1252 || dictionary.is_latin());
    let western = dictionary.all_text().is_ascii().then_some(WINDOWS_1252);
    let encoding = stored::encoding(
        options,
        declared.or(western),
        || Ok(dictionary.all_text()),
        layout,
        notes,
    )?;

    let inflated = (compression == 2).then(|| inflate(&mut source)).transpose()?;
    let data = source.over(inflated.as_deref().unwrap_or(source.rest));
    // Every slot takes at least a byte, whatever the header claims.
    let expected = declared_rows.unwrap_or(0).min(data.rest.len() / variables.len());
    let mut slots = Slots { data, compressed: compression != 0, bias, commands: &[] };
    let file = File { dictionary: &dictionary, source: source.over(&[]), encoding };
    let wholes: Vec<&[Variable]> = variables.chunk_by(|_, next| next.continues).collect();
    let columns = wholes.iter().map(|parts| RawColumn::new(file.heading(&parts[0]), expected));
    let mut grid = Grid { columns: columns.collect(), ..Grid::default() };
    let mut declared_missing = vec![false; wholes.len()];

    let labels: Vec<_> = wholes.iter().map(|parts| file.string_labels(&parts[0])).collect();

    let mut row = Vec::new();
    while declared_rows != Some(grid.rows()) {
        row.clear();
        row.extend(std::iter::from_fn(|| slots.next()).take(dictionary.owners.len()));
        if row.is_empty() && declared_rows.is_none() {
            break;
        } else if row.len() < dictionary.owners.len() {
            return Err(damaged(format!("it ends in row {}", grid.rows() + 1)));
        }
        limits::check_shape(grid.rows() + 1, wholes.len())?;
        let mut rest = &row[..];
        for (at, (parts, column)) in wholes.iter().zip(&mut grid.columns).enumerate() {
            let (own, others) = rest.split_at(parts.iter().map(|part| part.slots).sum());
            rest = others;
            let is_missing = file.is_declared_missing(&parts[0], own);
            declared_missing[at] |= is_missing;
            column.cells.push(if is_missing {
                Cell::Blank
            } else {
                file.cell(parts, own, &labels[at], &mut grid.words)?
            });
        }
    }

    let weight =
        usize::try_from(weight).ok().and_then(|slot| dictionary.owners.get(slot.checked_sub(1)?));
    for ((parts, column), declared) in wholes.iter().zip(&mut grid.columns).zip(declared_missing) {
        column.problems.extend(declared.then(stored::declared_missing));
        if weight.is_some_and(|&weight| std::ptr::eq(&variables[weight], &parts[0])) {
            let message = "The file weights its cases by this column. The weights are not applied.";
            column.problems.push(Note::warning("case-weights", message));
        }
    }
    Ok(grid)
}

/// What is needed to make sense of a stored value.
struct File<'a> {
    dictionary: &'a Dictionary<'a>,
    source: Source<'a>,
    encoding: &'static Encoding,
}

impl File<'_> {
    fn text(&self, bytes: &[u8]) -> String {
        vocabulary::tidy(&self.encoding.decode_without_bom_handling(bytes).0)
    }

    fn labels(&self, variable: &Variable) -> impl Iterator<Item = &(Slot, &[u8])> {
        variable.label_set.into_iter().flat_map(|set| &self.dictionary.label_sets[set])
    }

    fn heading(&self, variable: &Variable) -> Heading {
        let mut heading = Heading::new(&self.text(variable.name), &self.text(variable.label));
        let labels = self
            .labels(variable)
            .filter(|label| variable.width == 0 && !self.is_declared_missing(variable, &[label.0]));
        heading.label_values(labels.map(|label| (self.source.number(label.0), self.text(label.1))));
        if variable.width > 0 {
            let numbered = self.string_labels(variable).into_iter();
            heading.label_values(
                numbered.filter_map(|(value, label)| Some((value.parse().ok()?, label))),
            );
        }
        heading.aside = heading.name.eq_ignore_ascii_case("filter_$").then(stored::filter);
        Heading { ordered: variable.ordered, ..heading }
    }

    fn string_labels(&self, variable: &Variable) -> HashMap<String, String> {
        let short = self
            .labels(variable)
            .filter(|_| variable.width > 0)
            .map(|label| (&label.0[..], label.1));
        let all = short.chain(variable.long_labels.iter().copied()).take(1000);
        all.map(|(value, label)| (self.text(value), self.text(label))).collect()
    }

    /// Of a string, only a value of up to eight bytes can be declared missing.
    fn is_declared_missing(&self, variable: &Variable, slots: &[Slot]) -> bool {
        let number = |slot| self.source.number(slot);
        let in_range = |(low, high)| (number(low)..=number(high)).contains(&number(slots[0]));
        (variable.missing_values.contains(&slots[0])
            && slots[1..].as_flattened().trim_ascii().is_empty())
            || variable.missing_range.is_some_and(in_range)
    }

    fn cell(
        &self,
        parts: &[Variable],
        slots: &[Slot],
        labels: &HashMap<String, String>,
        words: &mut Words,
    ) -> Result<Cell> {
        if parts[0].width == 0 {
            // The system-missing value is the most negative number.
            let value = self.source.number(slots[0]);
            return match DATE_FORMATS.contains(&parts[0].format) {
                true => stored::moment(value - SINCE_1582 * DAY, words),
                false => Ok(stored::number(value)),
            };
        }
        let (mut bytes, mut rest) = (Vec::new(), slots);
        for part in parts {
            let (own, others) = rest.split_at(part.slots);
            bytes.extend(own.as_flattened().iter().take(part.width));
            rest = others;
        }
        let text = self.text(&bytes);
        // A number in a string keeps its value, and its label is the heading's.
        let label = labels.get(&text).filter(|_| text.parse::<f64>().is_err());
        stored::text(label.unwrap_or(&text), words)
    }
}

/// Unpacks the zlib blocks of a .zsav file, which lie between a short header and an index.
fn inflate(source: &mut Source) -> Result<Vec<u8>> {
    let mut offset = || -> Result<u64> {
        let bytes = source.array()?;
        Ok(if source.big_endian { u64::from_be_bytes(bytes) } else { u64::from_le_bytes(bytes) })
    };
    let (start, end, _) = (offset()?, offset()?, offset()?);
    let length = end.saturating_sub(start).saturating_sub(24);
    let blocks = source.take(usize::try_from(length).unwrap_or(usize::MAX))?;
    let (mut rest, mut sizes, mut total) = (blocks, Vec::new(), 0);
    while !rest.is_empty() {
        let before = rest;
        let size = container::measure(ZlibDecoder::new(&mut rest), limits::BYTES)?;
        total += size;
        if total > limits::BYTES {
            return Err(limits::unpacks_past(limits::BYTES));
        } else if rest.len() == before.len() {
            return Err(damaged("a compressed block is empty"));
        }
        sizes.push((before, size));
    }
    let mut data = Vec::with_capacity(total);
    for (block, size) in sizes {
        data.extend(container::unpack(ZlibDecoder::new(block), size)?);
    }
    Ok(data)
}

/// The stored values, one after another. Compressed files give small numbers and blank strings
/// as one-byte commands, in blocks of eight.
struct Slots<'a> {
    data: Source<'a>,
    compressed: bool,
    bias: f64,
    commands: &'a [u8],
}

impl Slots<'_> {
    fn next(&mut self) -> Option<Slot> {
        if !self.compressed {
            return self.data.array().ok();
        }
        loop {
            if self.commands.is_empty() {
                self.commands = self.data.take(8).ok()?;
            }
            let number = match *self.commands.split_off_first()? {
                0 => continue,
                252 => return None,
                253 => return self.data.array().ok(),
                254 => return Some([b' '; 8]),
                255 => f64::MIN,
                code => f64::from(code) - self.bias,
            };
            return Some(if self.data.big_endian {
                number.to_be_bytes()
            } else {
                number.to_le_bytes()
            });
        }
    }
}
