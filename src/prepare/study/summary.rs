//! What was understood of the study, in words.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::columns::is_categorical;
use super::{Doubt, FILE_ORDER, Level, NONE, names};
use crate::Note;
use crate::note::{counted, listed};
use crate::prepare::select::find;
use crate::prepare::{Sample, Selection, ValueTransform};
use crate::table::Table;

/// How the rows were taken to have been collected. The Spec names the columns.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StudySummary {
    /// All of it in one line.
    pub sentence: String,
    /// The number of people, counted once in each group that they are in.
    pub people: Option<usize>,
    /// Whether tests and draws take whole people.
    pub by_person: bool,
    /// The usual number of rows in a block of time, where tests and draws take those.
    pub block_rows: Option<usize>,
    /// Whether every variable's value in the row before is held fixed.
    pub previous_row: bool,
    /// Whether a linear trend is held fixed.
    pub trend: bool,
    /// Whether some of the cells that were analysed are missing.
    pub gaps: bool,
    /// Whether each series stands in the file in the order of time.
    pub file_order: bool,
    /// Whether the rows also form a single series, without gaps.
    pub unbroken: bool,
    /// Whether each row was paired with the one before it, as the temporal model does.
    #[serde(default)]
    pub lagged: bool,
    /// The columns of `adjust` that enter as categories.
    pub categories: Vec<String>,
    /// The codes of the notes that put every error rate, and every arrow, in doubt.
    pub doubts: Vec<String>,
    /// Their causes, as a clause that can follow "because".
    pub cause: Option<String>,
}

/// With a comma between thousands.
fn many(count: usize, noun: &str) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    counted(count, noun).replacen(&digits, &groups.collect::<Vec<_>>().join(","), 1)
}

/// "12 people", or what else the column marks.
fn people(count: usize, column: &str) -> String {
    match names::is_person(column) {
        true => many(count, "person").replace("persons", "people"),
        false => format!("{} of {column}", many(count, "value")),
    }
}

fn categories(table: &Table, selection: &Selection) -> Vec<String> {
    let is_category = |name: &&String| find(table, name).is_ok_and(is_categorical);
    selection.roles.adjust.iter().filter(is_category).cloned().collect()
}

impl StudySummary {
    pub(crate) fn new(
        table: &Table,
        selection: &Selection,
        sample: &Sample,
        doubts: &[Doubt],
    ) -> Self {
        let (study, between) = (&sample.study, selection.roles.is(Level::Between));
        let causes: Vec<&str> = doubts.iter().map(|doubt| doubt.cause.as_str()).collect();
        Self {
            sentence: sentence(selection, sample),
            people: selection
                .roles
                .person
                .as_ref()
                .map(|_| if between { sample.rows.len() } else { study.people.len() }),
            by_person: between || (!study.units.is_empty() && study.block.is_none()),
            block_rows: study.block,
            previous_row: study.previous_row,
            trend: study.trend,
            gaps: sample.has_gaps(),
            file_order: in_file_order(sample),
            unbroken: study.unbroken,
            lagged: study.lags.is_some(),
            categories: categories(table, selection),
            doubts: doubts.iter().map(|doubt| doubt.note.code.clone()).collect(),
            cause: (!causes.is_empty()).then(|| causes.join(", and ")),
        }
    }
}

fn in_file_order(sample: &Sample) -> bool {
    let people = &sample.study.people;
    if people.is_empty() {
        sample.rows.is_sorted()
    } else {
        people.iter().all(|(_, own)| sample.rows[own.clone()].is_sorted())
    }
}

fn sentence(selection: &Selection, sample: &Sample) -> String {
    let (roles, study) = (selection.roles, &sample.study);
    let count = sample.size();
    let rows = many(count, if roles.day_column().is_some() { "prompt" } else { "row" });
    let whom = |column: &str| if names::is_person(column) { "people" } else { "them" };
    let mut parts = vec![match (&roles.person, roles.level, roles.time.as_deref()) {
        (Some(column), _, _) if study.lags.is_some() => {
            format!("{}, {rows}; over time", people(study.people.len(), column))
        }
        (Some(column), Some(Level::Between), _) => {
            format!("{}; between {}", people(count, column), whom(column))
        }
        (Some(column), _, _) if study.within => {
            format!("{}, {rows}; within {}", people(study.people.len(), column), whom(column))
        }
        (Some(column), _, _) => format!("{}, {rows}; pooled", people(study.people.len(), column)),
        (None, _, Some(FILE_ORDER)) => format!("{rows} in time order"),
        (None, _, Some(column)) => format!("{rows} in order of {column}"),
        (None, _, None) if !selection.options.waves.is_empty() => {
            let people = BTreeSet::from_iter(&sample.rows).len();
            format!("{}, each on {} occasions", many(people, "row"), selection.options.waves.len())
        }
        (None, _, None) => format!("{rows}, taken as independent"),
    }];
    parts.extend(match selection.options.transform {
        Some(ValueTransform::LogReturn) => Some("returns".to_owned()),
        Some(ValueTransform::Difference) => Some("changes".to_owned()),
        _ if sample.composition => Some("parts of a whole".to_owned()),
        _ => None,
    });
    let mut held: Vec<&str> = roles.adjust.iter().map(String::as_str).collect();
    held.extend(
        study
            .trend
            .then_some("the trend")
            .into_iter()
            .chain(study.previous_row.then_some("the row before")),
    );
    parts.extend((!held.is_empty()).then(|| format!("holding fixed {}", held.join(", "))));
    parts.extend(roles.weights.as_ref().map(|column| format!("weighted by {column}")));
    parts.join("; ")
}

/// One note for each part of the design, with the step that undoes it.
pub fn notes(table: &Table, selection: &Selection, sample: &Sample) -> Vec<Note> {
    let (roles, study, mut notes) = (selection.roles, &sample.study, Vec::new());
    let changes = selection.options.transform.is_some_and(ValueTransform::is_change);
    let mut unordered = vec![("time", json!(NONE)), ("day", json!(NONE))];

    unordered.extend(changes.then_some(("prepare.transform", Value::Null)));
    if let Some(column) = &roles.person {
        let level = match roles.level {
            _ if study.lags.is_some() => "No lag crosses from one to another.",
            Some(Level::Between) => "The network is that of their means.",
            Some(Level::Within) => {
                "Each one's own levels are taken out, so the network shows what goes together within them."
            }
            _ => {
                "They are pooled, so the network mixes what goes together within them and between them."
            }
        };
        let whole = if study.block.is_none() && !study.units.is_empty() {
            " Tests and draws take each one's rows together."
        } else {
            ""
        };
        let message = format!("Rows with the same \"{column}\" belong together. {level}{whole}");
        let undo =
            [("person", json!(NONE)), ("level", Value::Null)].into_iter().chain(unordered.clone());
        notes.push(
            Note::decision("study-people", message)
                .about([column])
                .offering("Take the rows as independent", undo),
        );
    }
    if roles.time.is_some() && !roles.is(Level::Between) {
        let columns: Vec<&str> =
            roles.day_column().into_iter().chain(roles.time_column()).collect();
        let mut message = match columns.is_empty() {
            true => "The rows are taken to be in the order of time.".to_owned(),
            false => format!("The rows are in the order of {}.", listed(&columns)),
        };
        if study.trend {
            message += " Several variables drift, so a linear trend is held fixed.";
        }
        if study.previous_row {
            message += " Each row depends on the one before, which is held fixed: the network shows what goes \
                        together at the same moment. A row with none before it is left out.";
        }
        message.extend(
            study.block.map(|length| {
                format!(" Tests and draws take blocks of {}.", counted(length, "row"))
            }),
        );
        notes.push(
            Note::decision("study-time", message)
                .about(columns)
                .offering("Ignore the order", unordered),
        );
    }
    if !roles.adjust.is_empty() {
        let categories = categories(table, selection);
        let each = if categories.is_empty() {
            String::new()
        } else {
            format!(" Each level of {} has an effect of its own.", listed(&categories))
        };
        let message = format!("Held fixed, and not drawn: {}.{each}", listed(&roles.adjust));
        notes.push(
            Note::decision("study-covariates", message)
                .about(&roles.adjust)
                .offering("Hold nothing fixed", [("adjust", Value::Null)]),
        );
    }
    if let Some(column) = &roles.weights {
        let message = format!("Each row counts by its sampling weight, \"{column}\".");
        notes.push(
            Note::decision("study-weights", message)
                .about([column])
                .offering("Count the rows equally", [("weights", json!(NONE))]),
        );
    }
    notes
}
