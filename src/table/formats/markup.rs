//! The HTML and XML that web tools save under the name of a workbook.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::container::not_a_table;
use crate::Result;
use crate::table::{limits, vocabulary};

/// An attribute's value, by its name without any prefix.
pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut all = tag.html_attributes();
    all.with_checks(false);
    let found =
        all.flatten().find(|one| one.key.local_name().as_ref().eq_ignore_ascii_case(name))?;
    let text = quick_xml::escape::unescape(&found.value).map(|text| text.into_owned());
    Some(text.unwrap_or_else(|_| found.value.to_string()))
}

/// The largest table of a marked-up text, as tab-separated text. `None` for any other text.
pub(super) fn table(text: &str) -> Result<Option<String>> {
    const OPENINGS: [&str; 9] =
        ["<?xml", "<!doctype", "<html", "<table", "<meta", "<head", "<style", "<body", "<div"];
    let opening = text.trim_start().chars().take(10).collect::<String>().to_lowercase();
    if !OPENINGS.iter().any(|mark| opening.starts_with(mark)) || !text.contains("</") {
        return Ok(None);
    }
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends) = (false, true);
    (config.allow_dangling_amp, config.expand_empty_elements) = (true, true);
    let (mut largest, mut rows) = (String::new(), Rows::default());
    loop {
        match reader.read_event().map_err(|_| not_a_table("a web page or XML"))? {
            Event::Start(tag) => rows.open(&tag)?,
            Event::End(tag) => match tag.local_name().as_ref().to_ascii_lowercase().as_str() {
                "td" | "th" | "cell" => rows.close_cell(),
                "table" => rows.finish(&mut largest),
                _ => {}
            },
            Event::Text(text) => rows.write(&text),
            Event::CData(text) => rows.write(&text),
            Event::GeneralRef(name) => {
                let escaped = format!("&{};", &*name).replace("&nbsp;", " ");
                rows.write(
                    &quick_xml::escape::unescape(&escaped).unwrap_or(escaped.as_str().into()),
                );
            }
            Event::Eof => break,
            _ => {}
        }
    }
    rows.finish(&mut largest);
    match largest.contains('\t') {
        true => Ok(Some(largest)),
        false => Err(not_a_table("a web page or XML")),
    }
}

#[derive(Default)]
struct Rows {
    text: String,
    /// The tabs in the current row, and the first column that is free.
    tabs: usize,
    free: usize,
    cell: Option<String>,
}

impl Rows {
    fn open(&mut self, tag: &BytesStart) -> Result<()> {
        let count = |name: &str| attribute(tag, name)?.parse::<u16>().ok().map(usize::from);
        match tag.local_name().as_ref().to_ascii_lowercase().as_str() {
            "tr" | "row" => {
                self.close_cell();
                self.text.extend((!self.text.is_empty()).then_some('\n'));
                (self.tabs, self.free) = (0, 0);
            }
            "td" | "th" | "cell" => {
                self.close_cell();
                let column = self.free.max(count("index").unwrap_or(0).saturating_sub(1));
                limits::check_shape(0, column)?;
                self.text.extend(std::iter::repeat_n('\t', column - self.tabs));
                let span = count("colspan").or(count("mergeacross").map(|more| more + 1));
                (self.tabs, self.free) = (column, column + span.unwrap_or(1).max(1));
                self.cell = Some(String::new());
            }
            "br" | "p" => self.write(" "),
            _ => {}
        }
        match self.text.len() > limits::WORKBOOK_BYTES {
            true => Err(limits::unpacks_past(limits::WORKBOOK_BYTES)),
            false => Ok(()),
        }
    }

    fn write(&mut self, text: &str) {
        self.cell.iter_mut().for_each(|cell| cell.push_str(text));
    }

    fn close_cell(&mut self) {
        match self.cell.take().map(|cell| vocabulary::tidy(&cell)) {
            Some(cell) if cell.contains('"') => {
                self.text += &format!("\"{}\"", cell.replace('"', "\"\""))
            }
            cell => self.text.extend(cell),
        }
    }

    fn finish(&mut self, largest: &mut String) {
        self.close_cell();
        let text = std::mem::take(self).text;
        if text.len() > largest.len() {
            *largest = text;
        }
    }
}
