//! The records of an SPSS file that describe its variables.

use std::collections::HashMap;

use encoding_rs::Encoding;

use super::source::Source;
use crate::Result;
use crate::table::formats::container::damaged;
use crate::table::limits;

/// A value as it is stored: a number, or eight bytes of a string.
pub(super) type Slot = [u8; 8];

#[derive(Default)]
pub(super) struct Variable<'a> {
    pub name: &'a [u8],
    pub label: &'a [u8],
    /// The bytes in a string; 0 for a number.
    pub width: usize,
    /// The slots that it takes in each row.
    pub slots: usize,
    /// The code of its display format.
    pub format: u8,
    pub missing_values: Vec<Slot>,
    pub missing_range: Option<(Slot, Slot)>,
    /// A position in [`Dictionary::label_sets`].
    pub label_set: Option<usize>,
    pub nominal: bool,
    /// Whether it is a further part of the long string before it.
    pub continues: bool,
}

#[derive(Default)]
pub(super) struct Dictionary<'a> {
    pub variables: Vec<Variable<'a>>,
    pub label_sets: Vec<Vec<(Slot, &'a [u8])>>,
    pub encoding: Option<&'static Encoding>,
    /// The variable that each slot of a row belongs to.
    pub owners: Vec<usize>,
}

impl<'a> Dictionary<'a> {
    /// Reads the records between the file's header and its data.
    pub fn read(source: &mut Source<'a>) -> Result<Self> {
        let mut dictionary = Self::default();
        let mut long_names: &[u8] = &[];
        loop {
            match source.integer()? {
                2 => dictionary.variable(source)?,
                3 => dictionary.value_labels(source)?,
                6 => {
                    let lines = source.count()?;
                    source.take(lines.saturating_mul(80))?;
                }
                7 => {
                    let subtype = source.integer()?;
                    let length = source.count()?.saturating_mul(source.count()?);
                    let content = source.take(length)?;
                    match subtype {
                        3 => dictionary.code_page(source.over(content))?,
                        11 => dictionary.measures(source.over(content))?,
                        13 => long_names = content,
                        14 => dictionary.long_strings(content),
                        20 => {
                            dictionary.encoding =
                                Encoding::for_label(content).or(dictionary.encoding)
                        }
                        _ => {}
                    }
                }
                999 => break,
                other => return Err(damaged(format!("it has an unknown record of type {other}"))),
            }
        }
        source.integer()?;
        let long_names = pairs(long_names);
        for variable in &mut dictionary.variables {
            variable.name = long_names.get(variable.name).unwrap_or(&variable.name);
        }
        Ok(dictionary)
    }

    fn variable(&mut self, source: &mut Source<'a>) -> Result<()> {
        let (width, has_label, missing) = (source.integer()?, source.integer()?, source.integer()?);
        let format = (source.integer()? >> 16) as u8;
        source.integer()?;
        let name = source.take(8)?.trim_ascii_end();
        let mut variable = Variable { name, format, slots: 1, ..Variable::default() };
        if has_label != 0 {
            variable.label = source.counted()?;
            source.take(variable.label.len().next_multiple_of(4) - variable.label.len())?;
        }
        // A negative count means that the first two values are the ends of a range.
        if missing < -1 {
            variable.missing_range = Some((source.array()?, source.array()?));
        }
        for _ in 0..if missing < -1 { -(missing + 2) } else { missing }.min(3) {
            variable.missing_values.push(source.array()?);
        }
        match (usize::try_from(width), self.variables.last_mut()) {
            (Ok(width), _) => self.variables.push(Variable { width, ..variable }),
            (Err(_), Some(string)) if string.width > 0 => string.slots += 1,
            (Err(_), _) => return Err(damaged("a string continues from nowhere")),
        }
        self.owners.push(self.variables.len() - 1);
        limits::check_shape(0, self.variables.len())
    }

    fn value_labels(&mut self, source: &mut Source<'a>) -> Result<()> {
        let mut labels = Vec::new();
        for _ in 0..source.count()? {
            let (value, [length]) = (source.array()?, source.array()?);
            let padded = source.take((usize::from(length) + 1).next_multiple_of(8) - 1)?;
            labels.push((value, &padded[..usize::from(length)]));
        }
        if source.integer()? != 4 {
            return Err(damaged("some value labels belong to no variable"));
        }
        for _ in 0..source.count()? {
            if let Some(&owner) = self.owners.get(source.count()?.wrapping_sub(1)) {
                self.variables[owner].label_set = Some(self.label_sets.len());
            }
        }
        self.label_sets.push(labels);
        Ok(())
    }

    fn code_page(&mut self, mut content: Source) -> Result<()> {
        content.take(28)?;
        let label = match content.integer()? {
            65001 => "utf-8".to_owned(),
            932 => "shift_jis".to_owned(),
            936 => "gbk".to_owned(),
            950 => "big5".to_owned(),
            page => format!("windows-{page}"),
        };
        self.encoding = self.encoding.or(Encoding::for_label(label.as_bytes()));
        Ok(())
    }

    fn measures(&mut self, mut content: Source) -> Result<()> {
        let each = content.rest.len() / self.variables.len().max(1);
        if each == 8 || each == 12 {
            for variable in &mut self.variables {
                variable.nominal = content.integer()? == 1;
                content.take(each - 4)?;
            }
        }
        Ok(())
    }

    /// A string of more than 255 bytes is stored as several variables, 252 bytes to each.
    fn long_strings(&mut self, content: &[u8]) {
        let widths = pairs(content);
        let mut parts_left = 0;
        for variable in &mut self.variables {
            if parts_left > 0 {
                variable.continues = variable.width > 0;
                parts_left -= 1;
            } else if let Some(width) = widths.get(variable.name).filter(|_| variable.width > 0) {
                let width = String::from_utf8_lossy(width).trim_end_matches('\0').parse::<usize>();
                parts_left = width.unwrap_or(0).div_ceil(252).saturating_sub(1);
            }
        }
    }
}

/// Entries of the form `KEY=value`, separated by tabs.
fn pairs(content: &[u8]) -> HashMap<&[u8], &[u8]> {
    let entries = content.split(|&byte| byte == b'\t');
    entries
        .filter_map(|entry| {
            let equals = entry.iter().position(|&byte| byte == b'=')?;
            Some((&entry[..equals], &entry[equals + 1..]))
        })
        .collect()
}
