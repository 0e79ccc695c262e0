//! Splits text into rows of cells, and knows where in the text each one is.

use csv::{ByteRecord, Reader, ReaderBuilder};

use super::container::damaged;
use crate::table::{Delimiter, limits, vocabulary};
use crate::{Error, Result};

impl Delimiter {
    /// The separating byte. Runs of spaces are first turned into tabs by [`spaces_to_tabs`].
    pub(crate) fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Semicolon => b';',
            Self::Tab | Self::Spaces => b'\t',
            Self::Pipe => b'|',
        }
    }
}

/// A cursor over the rows of a text.
pub(crate) struct Records<'a> {
    text: &'a str,
    start: usize,
    reader: Reader<&'a [u8]>,
    pub fields: ByteRecord,
    /// Where the current row begins in the text.
    pub offset: usize,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, start: usize, delimiter: Delimiter) -> Self {
        let reader = ReaderBuilder::new()
            .delimiter(delimiter.byte())
            .has_headers(false)
            .flexible(true)
            .buffer_capacity(1 << 16)
            .from_reader(&text.as_bytes()[start..]);
        Self { text, start, reader, fields: ByteRecord::new(), offset: start }
    }

    /// Moves to the next row, if there is one. Empty lines are not rows.
    pub fn advance(&mut self) -> Result<bool> {
        let bytes = self.text.as_bytes();
        self.offset = self.end();
        self.offset +=
            bytes[self.offset..].iter().take_while(|b| matches!(b, b'\r' | b'\n')).count();
        let found = self.reader.read_byte_record(&mut self.fields).map_err(damaged)?;
        limits::check_shape(0, self.fields.len().saturating_sub(1))?;
        if found && self.end() == bytes.len() && self.swallowed_the_rest() {
            let message = format!(
                "A quotation mark on line {} is never closed, so the rest of the file would be \
                 one cell. Remove or close it.",
                line_of(self.text, self.offset)
            );
            return Err(Error::input("unclosed-quote", message));
        }
        Ok(found)
    }

    fn swallowed_the_rest(&self) -> bool {
        let last = self.fields.iter().next_back().unwrap_or_default().trim_ascii_end();
        last.iter().any(|byte| matches!(byte, b'\r' | b'\n'))
            && !self.text.trim_end().ends_with('"')
    }

    /// Where the current row ends.
    pub fn end(&self) -> usize {
        self.start + self.reader.position().byte() as usize
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(clean)
    }

    /// Whether the row starts as a comment does. A header or an identifier can, too.
    pub fn is_marked(&self) -> bool {
        let first = self.fields.get(0).unwrap_or_default();
        (matches!(first.first(), Some(b'#' | b'!' | b'%')) || first.starts_with(b"//"))
            && !vocabulary::is_missing(clean(first))
    }

    /// Whether the row is a drawn line, as under the header of a Markdown table.
    pub fn is_rule(&self) -> bool {
        let bytes = self.fields.as_slice();
        bytes.iter().all(|byte| b"-=_:+ ".contains(byte))
            && self.fields.iter().any(|field| field.trim_ascii().len() >= 3)
    }
}

/// A cell without its padding, or the quoting that is left when padding hides it from the parser.
pub(crate) fn clean(field: &[u8]) -> &str {
    // Fields are cut from valid text at ASCII bytes.
    let text = str::from_utf8(field.trim_ascii()).unwrap_or_default();
    if !matches!(text.as_bytes().last(), Some(b'"' | b'\'')) {
        return text;
    }
    for (open, close) in [("\"", '"'), ("=\"", '"'), ("'", '\'')] {
        if let Some(inner) = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close))
            && !inner.contains(close)
        {
            return inner.trim_ascii();
        }
    }
    text
}

/// Where each line after the first begins, whatever ends the lines.
pub(crate) fn line_starts(text: &str) -> impl Iterator<Item = usize> + '_ {
    let bytes = text.as_bytes();
    (0..bytes.len())
        .filter(|&at| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        })
        .map(|at| at + 1)
}

/// The line, from 1, that holds a position.
pub(crate) fn line_of(text: &str, offset: usize) -> usize {
    1 + line_starts(text).take_while(|&start| start <= offset).count()
}

/// Turns each run of spaces between cells into one tab, and R's `\"` into `""`.
pub(crate) fn spaces_to_tabs(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    let (mut quoted, mut gap, mut line_start) = (false, false, true);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\\' | '"' if quoted && characters.next_if_eq(&'"').is_some() => {
                result.push_str("\"\"")
            }
            _ if quoted => {
                quoted = character != '"';
                result.push(character);
            }
            ' ' | '\t' => gap = true,
            '\r' | '\n' => {
                (gap, line_start) = (false, true);
                result.push(character);
            }
            _ => {
                if gap && !line_start {
                    result.push('\t');
                }
                quoted = character == '"' && (gap || line_start);
                (gap, line_start) = (false, false);
                result.push(character);
            }
        }
    }
    result
}
