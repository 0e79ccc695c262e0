//! The records of an SPSS file that describe its variables.

use std::collections::HashMap;

use encoding_rs::Encoding;

use crate::Result;
use crate::table::formats::container::damaged;
use crate::table::formats::source::Source;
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
    /// The values and labels of a string of more than eight bytes.
    pub long_labels: Vec<(&'a [u8], &'a [u8])>,
    pub ordered: Option<bool>,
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
        let (mut long_names, mut long_labels, mut long_missing): (&[u8], &[u8], &[u8]) =
            Default::default();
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
                        21 => long_labels = content,
                        22 => long_missing = content,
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
        // Writers disagree on these records, and the data can be read without them.
        _ = dictionary.long_labels(source.over(long_labels));
        _ = dictionary.long_missing(source.over(long_missing));
        Ok(dictionary)
    }

    /// The names and labels, a line each.
    pub fn all_text(&self) -> Vec<u8> {
        let own = self.variables.iter().flat_map(|variable| [variable.name, variable.label]);
        own.chain(self.label_sets.iter().flatten().map(|label| label.1))
            .collect::<Vec<_>>()
            .join(&b'\n')
    }

    /// Whether the text could be in a Western language, in which most letters are ASCII.
    pub fn is_latin(&self) -> bool {
        !self.all_text().windows(5).any(|run| run.iter().all(|&byte| byte >= 0xa0))
    }

    fn named(&mut self, name: &[u8]) -> Result<&mut Variable<'a>> {
        let found = self.variables.iter_mut().find(|one| one.name.eq_ignore_ascii_case(name));
        found.ok_or_else(|| damaged("a record names no variable"))
    }

    fn long_labels(&mut self, mut content: Source<'a>) -> Result<()> {
        while !content.rest.is_empty() {
            let (variable, _width) = (self.named(content.counted()?)?, content.integer()?);
            for _ in 0..content.count()? {
                variable.long_labels.push((content.counted()?, content.counted()?));
            }
        }
        Ok(())
    }

    fn long_missing(&mut self, mut content: Source<'a>) -> Result<()> {
        while !content.rest.is_empty() {
            let (variable, [count]) = (self.named(content.counted()?)?, content.array()?);
            let length = content.count()?;
            for _ in 0..count {
                // Some writers repeat the length before each value.
                if content.over(content.rest).count().is_ok_and(|next| next == length) {
                    content.take(4)?;
                }
                let (value, mut slot) = (content.take(length)?, [b' '; 8]);
                slot.iter_mut().zip(value).for_each(|(place, &byte)| *place = byte);
                variable.missing_values.push(slot);
            }
        }
        Ok(())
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
            949 | 51949 => "euc-kr".to_owned(),
            950 => "big5".to_owned(),
            866 => "ibm866".to_owned(),
            10000 => "macintosh".to_owned(),
            20866 => "koi8-r".to_owned(),
            20932 | 51932 => "euc-jp".to_owned(),
            54936 => "gb18030".to_owned(),
            page @ 28591..=28606 => format!("iso-8859-{}", page - 28590),
            page => format!("windows-{page}"),
        };
        self.encoding = self.encoding.or(Encoding::for_label(label.as_bytes()));
        Ok(())
    }

    fn measures(&mut self, mut content: Source) -> Result<()> {
        let each = content.rest.len() / self.variables.len().max(1);
        if each == 8 || each == 12 {
            for variable in &mut self.variables {
                variable.ordered = match content.integer()? {
                    1 => Some(false),
                    2 => Some(true),
                    _ => None,
                };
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
