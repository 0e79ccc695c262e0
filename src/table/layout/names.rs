//! Names the columns from the rows of a header, and gives each a short label.

use std::collections::{HashMap, HashSet};

use super::header;
use crate::Note;
use crate::note::listed;
use crate::table::cells::Cell;
use crate::table::formats::dialect::Row;
use crate::table::grid::{Heading, RawColumn};
use crate::table::sources;
use crate::table::vocabulary::tidy;

/// The most characters in a label.
const LABEL: usize = 24;
/// The most different messages that one note spells out.
const MOST_SPELLED: usize = 3;

/// One heading for each of `width` columns.
pub(crate) fn headings(rows: &[Row], width: usize) -> Vec<Heading> {
    let tidy_row = |row: &Row| {
        let mut cells: Vec<String> = (0..width).map(|column| tidy(row.cell(column))).collect();
        if let Some(name) = cells.first_mut().filter(|name| row.marked && name.len() > 1) {
            *name = name
                .strip_prefix("# ")
                .filter(|rest| !rest.starts_with("of "))
                .unwrap_or(name)
                .into();
        }
        cells
    };
    let rows: Vec<Vec<String>> =
        rows.iter().filter(|row| !header::is_import_row(row)).map(tidy_row).collect();
    let Some(main) = main_row(&rows) else { return vec![Heading::default(); width] };
    let repeats = counts(rows[main].iter().map(String::as_str));

    let mut titles = vec![""; main];
    let mut heading = |column: usize| {
        let own = rows[main][column].as_str();
        // A title over a group of columns stands above its first one only.
        for (title, row) in titles.iter_mut().zip(&rows) {
            if !row[column].is_empty() || own.is_empty() {
                *title = &row[column];
            }
        }
        let above = joined(titles.iter().copied());
        let below =
            joined(rows[main + 1..].iter().map(|row| row[column].as_str()).filter(|&t| t != own));
        let (name, text) = if own.is_empty() || (main > 0 && sources::is_answer_heading(own)) {
            (if above.is_empty() { below } else { above }, String::new())
        } else {
            let full = joined([above.as_str(), own, below.as_str()]);
            let text = if above.is_empty() { below } else { full.clone() };
            (if repeats[own] > 1 { full } else { own.to_owned() }, text)
        };
        Heading {
            text: (!text.is_empty() && text != name).then_some(text),
            name,
            ..Heading::default()
        }
    };
    (0..width).map(&mut heading).collect()
}

/// The row that tells the columns apart best.
fn main_row(rows: &[Vec<String>]) -> Option<usize> {
    let distinct =
        |row: &[String]| row.iter().filter(|c| !c.is_empty()).collect::<HashSet<_>>().len();
    let filled = |row: &[String]| row.iter().filter(|cell| !cell.is_empty()).count();
    let answers = |row: &Vec<String>| row.iter().any(|cell| sources::is_answer_heading(cell));
    (1..rows.len()).find(|&row| answers(&rows[row])).or_else(|| {
        (0..rows.len()).rev().max_by_key(|&row| (distinct(&rows[row]), filled(&rows[row])))
    })
}

fn joined<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" – ")
}

fn counts<'a>(names: impl Iterator<Item = &'a str>) -> HashMap<&'a str, usize> {
    let mut counts = HashMap::new();
    names.for_each(|name| *counts.entry(name).or_insert(0) += 1);
    counts
}

/// Gives every column a name of its own.
pub(crate) fn make_unique(columns: &mut [RawColumn], has_header: bool, notes: &mut Vec<Note>) {
    let mut unnamed = Vec::new();
    for (position, column) in columns.iter_mut().enumerate() {
        if position == 0 && has_header && matches!(column.heading.name.as_str(), "" | "...1") {
            // R and pandas write their row names under a blank heading, which readr calls "...1".
            let values = column.cells.tally(|cell| {
                cell != Cell::Blank && (cell.value().is_nan() || cell.value().fract() == 0.0)
            });
            column.heading.row_names |= values.len() == column.cells.len();
        }
        if column.heading.name.is_empty() {
            column.heading.name = format!("Column {}", position + 1);
            if has_header && position > 0 {
                unnamed.push(column.heading.name.clone());
            }
        }
    }
    if !unnamed.is_empty() {
        let message = format!("The header leaves some columns unnamed: {}.", listed(&unnamed));
        notes.push(Note::detail("unnamed-columns", message).about(unnamed));
    }
    let renamed =
        number_repeats(columns.iter_mut().map(|column| &mut column.heading.name).collect());
    if !renamed.is_empty() {
        let message =
            format!("Some headers are repeated. The later ones are {}.", listed(&renamed));
        notes.push(Note::detail("repeated-names", message).about(renamed));
    }
}

/// Appends (2), (3) and so on to repeats, and returns the names that this makes.
fn number_repeats(names: Vec<&mut String>) -> Vec<String> {
    let mut taken: HashSet<String> = names.iter().map(|name| name.to_string()).collect();
    let mut last_number = HashMap::new();
    let mut renamed = Vec::new();
    for name in names {
        let number = last_number.entry(name.clone()).or_insert(0);
        *number += 1;
        if *number > 1 {
            while !taken.insert(format!("{name} ({number})")) {
                *number += 1;
            }
            *name = format!("{name} ({number})");
            renamed.push(name.clone());
        }
    }
    renamed
}

/// A short label for each of some distinct names. Names that are short already stay as they are.
pub(crate) fn labels(names: &[&str]) -> Vec<String> {
    let is_long = |name: &str| name.chars().count() > LABEL;
    let mut labels: Vec<String> = names
        .iter()
        .map(|&name| if is_long(name) { shorten(core(name)) } else { name.into() })
        .collect();

    // Names that start alike are told apart by what follows their common start.
    let mut order: Vec<usize> = (0..names.len()).filter(|&at| is_long(names[at])).collect();
    order.sort_by_key(|&at| &labels[at]);
    let clashes: Vec<Vec<usize>> = order
        .chunk_by(|&a, &b| labels[a] == labels[b])
        .filter(|alike| alike.len() > 1)
        .map(<[usize]>::to_vec)
        .collect();
    for alike in clashes {
        let first = core(names[alike[0]]);
        let shared = |&at: &usize| {
            first.bytes().zip(core(names[at]).bytes()).take_while(|(a, b)| a == b).count()
        };
        let common = first.floor_char_boundary(alike.iter().map(shared).min().unwrap_or(0));
        let start = first[..common].rfind([' ', '_', '.']).map_or(common, |gap| gap + 1);
        for at in alike {
            let rest = &core(names[at])[start..];
            if common < first.len() && !rest.is_empty() {
                labels[at] = shorten(&format!("…{rest}"));
            }
        }
    }
    // Short names come first, so that they are never the ones numbered.
    let mut by_length: Vec<_> = labels.iter_mut().zip(names).collect();
    by_length.sort_by_key(|pair| is_long(pair.1));
    number_repeats(by_length.into_iter().map(|pair| pair.0).collect());
    labels
}

/// The telling part of a long name: the item of a grid question, or the last rank of a taxon.
fn core(name: &str) -> &str {
    let bracketed =
        name.strip_suffix(']').and_then(|rest| rest.rsplit_once(" [")).map(|parts| parts.1);
    let item =
        || [" – ", " - "].into_iter().find_map(|dash| name.rsplit_once(dash)).map(|parts| parts.1);
    let taxon = || {
        let ranks = name.rsplit([';', '|']).filter_map(|rank| rank.split_once("__"));
        ranks.map(|parts| parts.1.trim()).find(|rank| !rank.is_empty())
    };
    let choice =
        name.strip_suffix(')').and_then(|rest| rest.rsplit_once("(choice=")).map(|parts| parts.1);
    bracketed.or(choice).or_else(taxon).or_else(item).filter(|part| part.len() > 1).unwrap_or(name)
}

fn shorten(text: &str) -> String {
    if text.chars().count() <= LABEL {
        return text.to_owned();
    }
    let start: String = text.chars().take(LABEL - 1).collect();
    let cut = start.rfind(' ').filter(|&gap| gap * 3 >= start.len() * 2).unwrap_or(start.len());
    format!("{}…", start[..cut].trim_end_matches([',', ':', ' ']))
}

/// Quotes names for a sentence, without the middle of those that are whole questions.
pub(crate) fn quoted(names: &[impl AsRef<str>]) -> String {
    const END: usize = 28;
    let brief = |name: &str| match name.chars().collect::<Vec<char>>() {
        all if all.len() > 2 * END + 4 => {
            all[..END].iter().chain(&['…']).chain(&all[all.len() - END..]).collect()
        }
        _ => name.to_owned(),
    };
    listed(&names.iter().map(|name| brief(name.as_ref())).collect::<Vec<String>>())
}

/// The columns' problems as notes on the table: one for each cause, however many columns it concerns.
pub(crate) fn gather<'a>(problems: impl Iterator<Item = (&'a str, &'a Note)>) -> Vec<Note> {
    let mut causes: Vec<Vec<(&Note, Vec<&str>)>> = Vec::new();
    for (name, problem) in problems {
        // Each of the user's own declarations is a cause.
        let is_same = |other: &Note| {
            other.code == problem.code
                && (other.code != "declared-missing" || other.message == problem.message)
        };
        let Some(cause) = causes.iter_mut().find(|cause| is_same(cause[0].0)) else {
            causes.push(vec![(problem, vec![name])]);
            continue;
        };
        let spelled = cause.len().min(MOST_SPELLED);
        match cause[..spelled].iter().position(|told| told.0.message == problem.message) {
            Some(at) => cause[at].1.push(name),
            None if cause.len() > MOST_SPELLED => cause[MOST_SPELLED].1.push(name),
            None => cause.push((problem, vec![name])),
        }
    }
    let note = |cause: Vec<(&Note, Vec<&str>)>| {
        let sentence = |(at, (problem, names)): (usize, &(&Note, Vec<&str>))| match at {
            MOST_SPELLED => format!("Likewise {}.", quoted(names)),
            _ => format!("{}: {}", quoted(names), problem.message),
        };
        let message = cause.iter().enumerate().map(sentence).collect::<Vec<_>>().join(" ");
        Note { message, ..cause[0].0.clone() }
            .about(cause.iter().flat_map(|told| told.1.iter().copied()))
    };
    causes.into_iter().map(note).collect()
}
