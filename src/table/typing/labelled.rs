//! What the labels of a column's numbers say about them: that some are no answers, that they have
//! another order, or that they have none.

use std::collections::HashMap;

use super::{numbered, scale};
use crate::Note;
use crate::note::listed;
use crate::table::cells::Cell;
use crate::table::column::{Census, Column};
use crate::table::grid::Heading;
use crate::table::vocabulary;

fn is_non_answer(label: &str) -> bool {
    numbered::is_non_answer(label) || vocabulary::is_missing(numbered::bare(label))
}

fn answers(heading: &Heading) -> Vec<&str> {
    let all = heading.value_labels.iter().map(|label| numbered::bare(&label.1));
    all.filter(|label| !is_non_answer(label)).collect()
}

/// Which columns hold categories. What a file declares counts for little, since SPSS calls most
/// variables nominal and many files call all of them scales. Labels that many items share are a scale.
pub(super) fn nominal(columns: &[Column], headings: &[Heading]) -> Vec<bool> {
    let mut uses = HashMap::new();
    headings.iter().for_each(|heading| *uses.entry(answers(heading)).or_insert(0) += 1);
    let is_nominal = |(column, heading): (&Column, &Heading)| {
        let (labels, levels) = (answers(heading), &column.census.levels);
        let is_labelled =
            |level: &(f64, usize)| heading.value_labels.iter().any(|label| label.0 == level.0);
        let is_known = || {
            scale::ranks(&labels).is_some()
                || numbered::bands(&labels).is_some()
                || numbered::rates(&labels).is_some()
        };
        heading.ordered != Some(true)
            && (3..=100).contains(&labels.len())
            && levels.len() > 2
            && levels.iter().all(is_labelled)
            && uses[&labels] < 3
            && !is_known()
            && (heading.ordered == Some(false) || !looks_graded(&labels))
    };
    columns.iter().zip(headings).map(is_nominal).collect()
}

/// The steps of a scale have numbers in them, or repeat a word. The names of towns do neither.
fn looks_graded(labels: &[&str]) -> bool {
    let words = |label: &str| {
        scale::key(label)
            .split(' ')
            .filter(|word| word.chars().count() > 3)
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let all: Vec<Vec<String>> = labels.iter().map(|label| words(label)).collect();
    let is_common = |word: &String| {
        2 * all.iter().filter(|own| own.iter().any(|other| other.ends_with(word))).count()
            > labels.len()
    };
    let numbered =
        labels.iter().filter(|label| label.contains(|c: char| c.is_ascii_digit())).count();
    all.iter().flatten().any(is_common) || 2 * numbered > labels.len()
}

/// Blanks the non-answers that lie past either end of the answers. One in the middle is a midpoint.
pub(super) fn blank_non_answers(column: &mut Column, heading: &mut Heading) {
    let codes: Vec<f64> = heading
        .value_labels
        .iter()
        .filter(|label| is_non_answer(&label.1))
        .map(|label| label.0)
        .collect();
    if codes.is_empty() {
        return;
    }
    let labelled = heading.value_labels.iter().map(|label| label.0);
    let answers =
        column.cells.iter().map(Cell::value).chain(labelled).filter(|value| !codes.contains(value));
    let (low, high) =
        answers.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let is_midpoint = |code: f64| code > low && code < high && high - low <= 10.0;
    let missing: Vec<_> = heading
        .value_labels
        .extract_if(.., |label| codes.contains(&label.0) && !is_midpoint(label.0))
        .collect();
    let seen =
        missing.iter().filter(|label| column.cells.iter().any(|cell| cell.value() == label.0));
    let seen: Vec<&String> = seen.map(|label| &label.1).collect();
    if !seen.is_empty() {
        column
            .problems
            .push(Note::decision("non-answers", format!("Read as missing: {}.", listed(&seen))));
        column.cells.replace(|cell| {
            if missing.iter().any(|label| label.0 == cell.value()) { Cell::Blank } else { cell }
        });
        column.census = Census::of(&column.cells);
    }
}

/// Stata's `encode` and SPSS's `AUTORECODE` number answers by the alphabet.
pub(super) fn order_by_meaning(column: &mut Column, heading: &mut Heading) {
    let labels: Vec<&str> = heading.value_labels.iter().map(|label| label.1.as_str()).collect();
    let is_scrambled = |ranks: &Vec<i32>| !ranks.is_sorted() && !ranks.iter().rev().is_sorted();
    let is_alphabetical = labels.len() > 2 && labels.is_sorted_by_key(|label| label.to_lowercase());
    let Some(ranks) = is_alphabetical.then(|| scale::ranks(&labels)).flatten().filter(is_scrambled)
    else {
        return;
    };
    let place = |value: f64| heading.value_labels.iter().position(|label| label.0 == value);
    if column.census.levels.is_empty()
        || column.census.levels.iter().any(|level| place(level.0).is_none())
    {
        return;
    }
    let code = |at: usize| ranks.iter().filter(|&&rank| rank <= ranks[at]).count() as f64;
    column.cells.replace(|cell| place(cell.value()).map_or(cell, |at| Cell::Number(code(at))));
    column.census = Census::of(&column.cells);
    let labels = std::mem::take(&mut heading.value_labels);
    heading.label_values(labels.into_iter().enumerate().map(|(at, label)| (code(at), label.1)));
    let message =
        "The file numbers the answers by the alphabet. They are put in the order of their meaning.";
    column.problems.push(Note::decision("answers-reordered", message));
}
