//! A file with a row for each variable: its label, its text, and attributes such as its scale.

use std::collections::{HashMap, HashSet};

use serde_json::json;

use crate::note::{counted, listed};
use crate::table::formats::Reading;
use crate::table::grid::{Grid, Heading};
use crate::table::layout::taxa;
use crate::table::sources::Name;
use crate::table::vocabulary::{self, squeezed};
use crate::{Error, Note, Result};

const MOST_COLUMNS: usize = 40;
/// The most characters in what is drawn on a node.
const SHORT: usize = 24;

#[derive(PartialEq, Clone, Copy)]
enum Use {
    Label,
    Text,
    /// The labels of its numbers, as in `1, Never | 2, Often`.
    Values,
    Lineage,
    Attribute,
    Nothing,
}

/// Unless it was `asked` for, it must describe half of the table, or be half about it.
pub(super) fn apply(table: &mut Reading, file: &str, book: Grid, asked: bool) -> Result<()> {
    let columns = &mut table.grid.columns;
    let loose = columns.iter().enumerate().map(|(at, column)| (squeezed(&column.heading.name), at));
    let mut places: HashMap<String, usize> = loose.filter(|entry| !entry.0.is_empty()).collect();
    places.extend(columns.iter().enumerate().map(|(at, column)| (column.heading.name.clone(), at)));
    let place = |name: &String| places.get(name).or_else(|| places.get(&squeezed(name))).copied();
    // With the heading first, since it may be an entry.
    let entries = |at: usize| -> Vec<String> {
        [book.columns[at].heading.name.clone()]
            .into_iter()
            .chain((0..book.rows()).map(|row| book.show(row, at)))
            .collect()
    };
    let fields: Vec<Vec<String>> = (0..book.columns.len().min(MOST_COLUMNS)).map(entries).collect();
    let found =
        |at: &usize| fields[*at][1..].iter().filter_map(place).collect::<HashSet<_>>().len();
    let fewest = if asked { 1 } else { 2.max(book.rows().min(columns.len()) / 2) };
    let Some(key) = (0..fields.len())
        .rev()
        .max_by_key(found)
        .filter(|key| found(key) >= fewest && fields.len() > 1)
    else {
        let names: Vec<&String> = columns.iter().map(|column| &column.heading.name).collect();
        let message = format!(
            "\"{file}\" does not describe the table's columns. Give it a column with their names ({}), and \
             others with their labels, texts or scales.",
            listed(&names)
        );
        return Err(Error::input("bad-codebook", message));
    };
    let first = usize::from(
        place(&fields[key][0]).is_none()
            || Name::new(&fields[key][0]).among("id|name|item|variable|label"),
    );
    let uses = uses(&fields, key, first);
    let (mut described, mut unknown) = (HashSet::new(), Vec::new());
    for (row, name) in
        fields[key].iter().enumerate().skip(first).filter(|entry| !entry.1.is_empty())
    {
        let Some(at) = place(name) else {
            unknown.push(name);
            continue;
        };
        described.insert(at);
        for (field, purpose) in
            fields.iter().zip(&uses).filter(|field| !vocabulary::is_missing(&field.0[row]))
        {
            let attribute = if first == 0 { "scale".to_owned() } else { field[0].to_lowercase() };
            describe(&mut columns[at].heading, *purpose, attribute, &field[row]);
        }
    }
    let mut message = format!(
        "\"{file}\" describes {} of the table's {}.",
        described.len(),
        counted(columns.len(), "column")
    );
    if !unknown.is_empty() {
        message += &format!(" The table does not have its {}.", listed(&unknown));
    }
    table.notes.push(
        Note::decision("codebook", message)
            .offering("Leave that file out", [("read.codebook", json!([]))]),
    );
    Ok(())
}

/// By a field's values first, and by its heading where they leave a choice.
fn uses(fields: &[Vec<String>], key: usize, first: usize) -> Vec<Use> {
    let judge = |(at, field): (usize, &Vec<String>)| {
        let name = Name::new(if first == 0 { "" } else { &field[0] });
        let values: Vec<&String> =
            field[first..].iter().filter(|value| !vocabulary::is_missing(value)).collect();
        let most = |test: &dyn Fn(&str) -> bool| {
            2 * values.iter().filter(|value| test(value)).count() > values.len()
        };
        let different = values.iter().collect::<HashSet<_>>().len();
        let is_short = values.iter().all(|value| value.chars().count() <= SHORT);
        if at == key || values.is_empty() || name.among("fieldtype|fieldnote|textvalidation*|requiredfield|branching*|sectionheader|custom*|identifier|confidence|size") {
            Use::Nothing
        } else if most(&|value| !taxa::lineage(value).is_empty()) {
            Use::Lineage
        } else if most(&|value| value_labels(value).len() > 1) {
            Use::Values
        } else if name.among("*scale*|*skala|domain|construct|factor|cluster|community|group|category|dimension|instrument|formname|kingdom|phylum|class|order|family|genus|species") {
            Use::Attribute
        } else if name.among("*text|*question|description|wording|content|item|frage|fieldlabel") {
            Use::Text
        } else if 3 * different <= 2 * values.len() && !name.among("*label") {
            Use::Attribute
        } else if !most(&|value| value.contains(char::is_alphabetic)) {
            Use::Nothing
        } else if is_short || name.among("short*|abbrev*") {
            Use::Label
        } else {
            Use::Text
        }
    };
    let mut uses: Vec<Use> = fields.iter().enumerate().map(judge).collect();
    for at in 0..uses.len() {
        if matches!(uses[at], Use::Label | Use::Text) && uses[..at].contains(&uses[at]) {
            uses[at] = Use::Nothing;
        }
    }
    uses
}

fn describe(heading: &mut Heading, purpose: Use, attribute: String, value: &str) {
    match purpose {
        Use::Label => heading.label = Some(value.to_owned()),
        Use::Text => heading.text = Some(value.to_owned()),
        Use::Values => heading.label_values(value_labels(value)),
        Use::Lineage => {
            heading.attributes.extend(taxa::lineage(value));
            heading.text.get_or_insert_with(|| value.to_owned());
        }
        Use::Attribute => drop(heading.attributes.insert(attribute, value.to_owned())),
        Use::Nothing => {}
    }
}

fn value_labels(text: &str) -> Vec<(f64, String)> {
    let label = |entry: &str| {
        let (code, label) = entry.split_once(['=', ',', ':'])?;
        Some((code.trim().parse::<i32>().ok()?.into(), label.to_owned()))
    };
    let separator = ['|', ';'].into_iter().find(|&mark| text.contains(mark)).unwrap_or(',');
    text.split(separator).map(label).collect::<Option<_>>().unwrap_or_default()
}
