//! What a sheet says besides its values: merged cells, hidden rows and columns, and formulas that
//! were never calculated.

use std::collections::{BTreeMap, BTreeSet};
use std::io::BufReader;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::Result;
use crate::table::formats::archive::{self, Zip};
use crate::table::formats::container::damaged;
use crate::table::formats::markup::attribute;
use crate::table::limits;

/// A row and a column, from zero.
pub(super) type Place = (usize, usize);

#[derive(Default)]
pub(super) struct Marks {
    /// The last cell of each merged range, by its first.
    pub merged: BTreeMap<Place, Place>,
    pub hidden_rows: BTreeSet<usize>,
    pub hidden_columns: BTreeSet<usize>,
    pub uncalculated: BTreeSet<Place>,
}

/// A cell's name, such as B2.
pub(super) fn cell_name((row, column): Place) -> String {
    let rests = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = rests.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{}", letters.iter().rev().collect::<String>(), row + 1)
}

fn place(name: &str) -> Option<Place> {
    let (letters, digits) =
        name.split_at(name.find(|c: char| !c.is_ascii_uppercase()).filter(|&at| at <= 4)?);
    let column = letters
        .bytes()
        .fold(0, |column: usize, letter| 26 * column + usize::from(letter - b'A') + 1);
    Some(((digits.parse::<u32>().ok()? as usize).checked_sub(1)?, column.checked_sub(1)?))
}

fn count(tag: &BytesStart, name: &str) -> Option<usize> {
    Some(attribute(tag, name)?.parse::<usize>().ok()?.min(limits::ROWS))
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| value == "1" || value == "true")
}

/// Streams the first part whose name passes a test.
fn scan(
    archive: &mut Zip,
    is_wanted: &dyn Fn(&str) -> bool,
    visit: &mut dyn FnMut(Event),
) -> Result<()> {
    let names = archive::zip_names(archive);
    let Some(name) = names.iter().find(|name| is_wanted(&archive::plain(name))) else {
        return Ok(());
    };
    let mut reader = Reader::from_reader(BufReader::new(archive.by_name(name).map_err(damaged)?));
    (reader.config_mut().expand_empty_elements, reader.config_mut().check_end_names) =
        (true, false);
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            // The reader of the values reports what is wrong.
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(event) => visit(event),
        }
    }
}

pub(super) fn of_xlsx(bytes: &[u8], sheet: &str) -> Result<Marks> {
    let mut archive = archive::zip(bytes)?;
    let (mut id, mut target) = (None, None);
    scan(
        &mut archive,
        &|name| name.contains("workbook") && name.ends_with(".xml"),
        &mut |event| match event {
            Event::Start(tag)
                if tag.local_name().as_ref() == "sheet"
                    && attribute(&tag, "name").as_deref() == Some(sheet) =>
            {
                id = attribute(&tag, "id");
            }
            _ => {}
        },
    )?;
    scan(
        &mut archive,
        &|name| name.contains("workbook") && name.ends_with(".rels"),
        &mut |event| match event {
            Event::Start(tag) if id.is_some() && attribute(&tag, "id") == id => {
                target = attribute(&tag, "target")
            }
            _ => {}
        },
    )?;
    let Some(target) = target.map(|target| archive::plain(&target)) else {
        return Ok(Marks::default());
    };
    let mut sheet = Xlsx::default();
    scan(&mut archive, &|name| name.ends_with(target.trim_start_matches("../")), &mut |event| {
        sheet.see(event)
    })?;
    // A program that calculates nothing stores zero for every formula.
    if !sheet.any_result && sheet.zeros.len() > 1 {
        sheet.marks.uncalculated.append(&mut sheet.zeros);
    }
    Ok(sheet.marks)
}

#[derive(Default)]
struct Xlsx {
    marks: Marks,
    /// The next row, and the next column in the current one.
    next: Place,
    is_text: bool,
    /// The stored result, in a cell with a formula.
    result: Option<String>,
    in_value: bool,
    zeros: BTreeSet<Place>,
    any_result: bool,
}

impl Xlsx {
    fn see(&mut self, event: Event) {
        match event {
            Event::Start(tag) => self.open(&tag),
            Event::Text(text) if self.in_value => {
                self.result.iter_mut().for_each(|result| result.push_str(&text))
            }
            Event::End(tag) if tag.local_name().as_ref() == "c" => {
                let here = (self.next.0.saturating_sub(1), self.next.1.saturating_sub(1));
                match self.result.take().as_deref().map(str::trim) {
                    Some("") if !self.is_text => drop(self.marks.uncalculated.insert(here)),
                    Some("0") if !self.any_result => drop(self.zeros.insert(here)),
                    result => self.any_result |= result.is_some(),
                }
            }
            _ => self.in_value = false,
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.local_name().as_ref() {
            "v" => self.in_value = true,
            "f" => self.result = Some(String::new()),
            "c" => {
                self.next.1 = 1 + attribute(tag, "r")
                    .and_then(|name| place(&name))
                    .map_or(self.next.1, |at| at.1);
                (self.is_text, self.result) =
                    (attribute(tag, "t").is_some_and(|kind| kind == "str"), None);
            }
            "row" => {
                self.next = (count(tag, "r").unwrap_or(self.next.0 + 1).max(1), 0);
                self.marks.hidden_rows.extend(is_set(tag, "hidden").then_some(self.next.0 - 1));
            }
            "col" if is_set(tag, "hidden") => {
                let [first, last] =
                    ["min", "max"].map(|end| count(tag, end).unwrap_or(0).min(1 << 14));
                let known = self.marks.hidden_columns.last().map_or(0, |last| last + 1);
                self.marks.hidden_columns.extend(first.saturating_sub(1).max(known)..last);
            }
            "mergeCell" => {
                let range = attribute(tag, "ref").unwrap_or_default();
                self.marks.merged.extend(
                    range.split_once(':').and_then(|ends| place(ends.0).zip(place(ends.1))),
                );
            }
            _ => {}
        }
    }
}

pub(super) fn of_ods(bytes: &[u8], sheet: &str) -> Result<Marks> {
    let (mut marks, mut inside) = (Marks::default(), false);
    let (mut row, mut next_row, mut column, mut declared) = (0, 0, 0, 0);
    scan(&mut archive::zip(bytes)?, &|name| name == "content.xml", &mut |event| {
        let Event::Start(tag) = event else { return };
        let times = |name: &str| count(&tag, name).unwrap_or(1).max(1);
        let is_hidden = || attribute(&tag, "visibility").is_some_and(|state| state != "visible");
        let after = |start: usize, name: &str| (start + times(name)).min(limits::ROWS);
        match tag.local_name().as_ref() {
            "table" => inside = attribute(&tag, "name").as_deref() == Some(sheet),
            "table-column" if inside => {
                let end = after(declared, "number-columns-repeated");
                marks
                    .hidden_columns
                    .extend(is_hidden().then_some(declared..end).into_iter().flatten());
                declared = end;
            }
            "table-row" if inside => {
                (row, next_row, column) = (next_row, after(next_row, "number-rows-repeated"), 0);
                marks
                    .hidden_rows
                    .extend(is_hidden().then_some(row..next_row).into_iter().flatten());
            }
            "table-cell" | "covered-table-cell" if inside => {
                let last = (
                    row + times("number-rows-spanned") - 1,
                    column + times("number-columns-spanned") - 1,
                );
                marks.merged.extend((last != (row, column)).then_some(((row, column), last)));
                column = after(column, "number-columns-repeated");
            }
            _ => {}
        }
    })?;
    Ok(marks)
}
