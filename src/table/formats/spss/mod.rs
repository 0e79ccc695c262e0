//! SPSS system files (.sav and .zsav), with their labels and declared missing values.

mod dictionary;
mod source;

use encoding_rs::{Encoding, WINDOWS_1252};
use flate2::bufread::ZlibDecoder;

use self::dictionary::{Dictionary, Slot, Variable};
use self::source::Source;
use super::container::{self, damaged, empty_file};
use super::decode;
use crate::table::cells::{Cell, Words};
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::{FileFormat, FileLayout, ReadOptions, limits, number, sources, vocabulary};
use crate::{Note, Result};

const DATE_FORMATS: [u8; 9] = [20, 22, 23, 24, 28, 29, 30, 38, 39];
/// More value labels than this are a code book, not the levels of a variable.
const MOST_LABELS: usize = 1000;

pub(crate) fn read(bytes: &[u8], options: &ReadOptions, layout: &mut FileLayout) -> Result<Grid> {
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
    let given = options.encoding.as_deref().map(decode::by_label).transpose()?;
    let encoding = given.or(dictionary.encoding).unwrap_or(WINDOWS_1252);
    (layout.format, layout.header_rows) = (FileFormat::Spss, 1);
    layout.encoding = Some(encoding.name().to_owned());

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
        for ((parts, column), declared) in
            wholes.iter().zip(&mut grid.columns).zip(&mut declared_missing)
        {
            let (own, others) = rest.split_at(parts.iter().map(|part| part.slots).sum());
            rest = others;
            let is_missing = file.is_declared_missing(&parts[0], own[0]);
            *declared |= is_missing;
            column.cells.push(if is_missing {
                Cell::Blank
            } else {
                file.cell(parts, own, &mut grid.words)?
            });
        }
    }

    let weight =
        usize::try_from(weight).ok().and_then(|slot| dictionary.owners.get(slot.checked_sub(1)?));
    for ((parts, column), declared) in wholes.iter().zip(&mut grid.columns).zip(declared_missing) {
        if declared {
            let message = "The values that the file declares missing are read as missing.";
            column.problems.push(Note::detail("declared-missing", message));
        }
        if weight.is_some_and(|&weight| std::ptr::eq(&variables[weight], &parts[0])) {
            let message = "The file weights its cases by this column. The weights are not applied.";
            column.problems.push(Note::warning("case-weights", message));
        }
    }
    grid.survey =
        grid.columns.iter().filter(|c| sources::is_survey_record(&c.heading.name)).count() >= 4;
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

    fn heading(&self, variable: &Variable) -> Heading {
        let set = variable.label_set.filter(|_| variable.width == 0);
        let labels = set.map_or(&[][..], |set| &self.dictionary.label_sets[set]);
        let mut value_labels: Vec<(f64, String)> = labels
            .iter()
            .filter(|label| {
                labels.len() <= MOST_LABELS && !self.is_declared_missing(variable, label.0)
            })
            .map(|label| (self.source.number(label.0) + 0.0, self.text(label.1)))
            .filter(|label| label.0.is_finite() && !label.1.is_empty())
            .collect();
        value_labels.sort_by(|a, b| a.0.total_cmp(&b.0));
        Heading {
            name: self.text(variable.name),
            text: Some(self.text(variable.label)).filter(|text| !text.is_empty()),
            value_labels,
            nominal: variable.nominal,
            row_names: false,
        }
    }

    fn is_declared_missing(&self, variable: &Variable, slot: Slot) -> bool {
        let number = |slot| self.source.number(slot);
        let in_range = |(low, high)| (number(low)..=number(high)).contains(&number(slot));
        variable.missing_values.contains(&slot) || variable.missing_range.is_some_and(in_range)
    }

    fn cell(&self, parts: &[Variable], slots: &[Slot], words: &mut Words) -> Result<Cell> {
        if parts[0].width == 0 {
            return match self.source.number(slots[0]) {
                // The system-missing value is the most negative number.
                value if value.is_nan() || value.abs() > number::LARGEST => Ok(Cell::Blank),
                seconds if DATE_FORMATS.contains(&parts[0].format) => words.cell(&date(seconds)),
                value => Ok(Cell::Number(value)),
            };
        }
        let (mut bytes, mut rest) = (Vec::new(), slots);
        for part in parts {
            let (own, others) = rest.split_at(part.slots);
            bytes.extend(own.as_flattened().iter().take(part.width));
            rest = others;
        }
        let text = self.text(&bytes);
        match number::plain(text.as_bytes(), b'.') {
            Some(number) => Ok(Cell::Number(number.value)),
            None => words.cell(&text),
        }
    }
}

/// The day that lies some seconds after 14 October 1582, where SPSS's calendar starts.
fn date(seconds: f64) -> String {
    // Years start in March here, so that a leap day is the last of its year.
    const DAYS_TO_EPOCH: i64 = 578_040;
    let days = (seconds / 86_400.0).clamp(0.0, 3e6) as i64 + DAYS_TO_EPOCH;
    let start_of = |year: i64| 365 * year + year / 4 - year / 100 + year / 400;
    let year = (days / 366..).find(|&year| start_of(year + 1) > days).unwrap_or_default();
    let day_of_year = days - start_of(year);
    let month = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * month + 2) / 5 + 1;
    format!("{}-{:02}-{day:02}", year + i64::from(month >= 10), (month + 2) % 12 + 1)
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
