//! Proposes an order for answers in unknown words, from how the columns that share them go together.
//!
//! This is correspondence analysis of the two-way tables of all pairs of those columns. Its first axis
//! does not depend on which items are reversed, and does not tell which end is the high one.

use std::collections::BTreeSet;

use serde_json::json;

use super::numbered;
use crate::Note;
use crate::table::column::Column;
use crate::table::layout::names::quoted;
use crate::table::{Kind, ReadOptions};

const MOST_ANSWERS: usize = 11;
/// Two columns with the same answers are as often a category and its revision.
const FEWEST_COLUMNS: usize = 3;
const MOST_COLUMNS: usize = 20;
const MOST_ROWS: usize = 5000;

pub(super) fn notes(columns: &[Column], options: &ReadOptions) -> Vec<Note> {
    let is_open = |column: &&Column| {
        let is_set =
            options.columns.iter().any(|own| own.name == column.name && own.kind.is_some());
        column.kind == Kind::Category
            && column.aside.is_none()
            && column.as_node.is_none()
            && !is_set
            && column.answers.len() <= MOST_ANSWERS + 3
    };
    let mut open: Vec<(BTreeSet<String>, &Column)> =
        columns.iter().filter(is_open).map(|column| (answers(column), column)).collect();
    open.retain(|entry| (2..=MOST_ANSWERS).contains(&entry.0.len()));
    open.sort_by_key(|entry| std::cmp::Reverse(entry.0.len()));
    let mut pools: Vec<(BTreeSet<String>, Vec<&Column>)> = Vec::new();
    for (own, column) in open {
        let shares = |pool: &&mut (BTreeSet<String>, Vec<&Column>)| {
            let new = own.difference(&pool.0).count();
            new <= 1 && own.len() - new >= 2 && pool.0.len() + new <= MOST_ANSWERS
        };
        match pools.iter_mut().take(50).find(shares) {
            Some(pool) => {
                pool.0.extend(own);
                pool.1.push(column);
            }
            None => pools.push((own, vec![column])),
        }
    }
    pools
        .into_iter()
        .filter(|pool| pool.1.len() >= FEWEST_COLUMNS)
        .filter_map(|pool| note(Vec::from_iter(pool.0), &pool.1, options))
        .take(6)
        .collect()
}

fn answers(column: &Column) -> BTreeSet<String> {
    column
        .answers
        .iter()
        .map(|answer| answer.1.clone())
        .filter(|text| !numbered::is_non_answer(text))
        .collect()
}

fn note(answers: Vec<String>, columns: &[&Column], options: &ReadOptions) -> Option<Note> {
    let names: Vec<&String> = columns.iter().map(|column| &column.name).collect();
    // Two answers are in order either way.
    let scores = if answers.len() == 2 { Some(vec![0.0, 1.0]) } else { scores(&answers, columns) }?;
    let mut order: Vec<usize> = (0..answers.len()).collect();
    order.sort_by(|&a, &b| scores[a].total_cmp(&scores[b]));
    let mut order: Vec<&str> = order.into_iter().map(|at| answers[at].as_str()).collect();
    let message = format!(
        "{} share answers whose order Edgewise does not know, and are left out. The data support the order {}, \
         but cannot tell which end is the high one.",
        quoted(&names),
        order.join(" < ")
    );
    let mut note = Note::warning("unknown-scale", message).about(names);
    for _ in 0..2 {
        let scales: Vec<_> =
            options.scales.iter().map(|scale| json!(scale)).chain([json!(order)]).collect();
        let label =
            format!("Order them from \"{}\" up to \"{}\"", order[0], order[order.len() - 1]);
        note = note.offering(label, [("read.scales", json!(scales)), ("columns", json!(null))]);
        order.reverse();
    }
    Some(note)
}

/// Each answer's place on the first axis, if the columns go together along it and along no other.
fn scores(answers: &[String], columns: &[&Column]) -> Option<Vec<f64>> {
    let size = answers.len();
    let places = |column: &&Column| -> Vec<Option<usize>> {
        let of_code: Vec<_> = column
            .answers
            .iter()
            .map(|own| answers.iter().position(|answer| *answer == own.1))
            .collect();
        let place = |value: f64| {
            column.answers.iter().position(|own| own.0 == value).and_then(|at| of_code[at])
        };
        column
            .cells
            .iter()
            .step_by(column.cells.len().div_ceil(MOST_ROWS))
            .map(|cell| place(cell.value()))
            .collect()
    };
    let coded: Vec<Vec<Option<usize>>> = columns.iter().take(MOST_COLUMNS).map(places).collect();
    let (mut inertia, mut tables) = (vec![vec![0.0; size]; size], 0.0);
    for (first, second) in
        coded.iter().flat_map(|first| coded.iter().map(move |second| (first, second)))
    {
        if !std::ptr::eq(first, second) {
            let residuals = residuals(first, second, size);
            for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
                inertia[a][b] += dot(&residuals[a], &residuals[b]);
            }
            tables += 1.0;
        }
    }
    let (first, axis) = remove_axis(&mut inertia);
    let second = remove_axis(&mut inertia).0;
    // Unrelated columns give each axis this much, with about this standard deviation.
    let (chance, noise) = (tables * (size - 1) as f64, (4.0 * tables * (size - 1) as f64).sqrt());
    let count = |answer: usize| {
        coded.iter().flatten().filter(|&&own| own == Some(answer)).count().max(1) as f64
    };
    (first - chance > 5.0 * noise && first - chance > 1.3 * (second - chance))
        .then(|| (0..size).map(|answer| axis[answer] / count(answer).sqrt()).collect())
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Pearson's residuals of a two-way table.
fn residuals(first: &[Option<usize>], second: &[Option<usize>], size: usize) -> Vec<Vec<f64>> {
    let (mut counts, mut margins) =
        (vec![vec![0.0; size]; size], [vec![0.0; size], vec![0.0; size]]);
    for (a, b) in first.iter().zip(second).filter_map(|(a, b)| a.zip(*b)) {
        counts[a][b] += 1.0;
        margins[0][a] += 1.0;
        margins[1][b] += 1.0;
    }
    let total: f64 = margins[0].iter().sum();
    for (row, across) in counts.iter_mut().zip(&margins[0]) {
        for (count, down) in row.iter_mut().zip(&margins[1]) {
            let expected = across * down / total;
            *count = if expected > 0.0 { (*count - expected) / expected.sqrt() } else { 0.0 };
        }
    }
    counts
}

/// Takes the largest eigenvalue and its vector out of a symmetric matrix.
fn remove_axis(matrix: &mut [Vec<f64>]) -> (f64, Vec<f64>) {
    let (mut value, mut axis): (f64, Vec<f64>) =
        (0.0, (0..matrix.len()).map(|at| libm::sin(1.0 + (at * at) as f64)).collect());
    for _ in 0..300 {
        let next: Vec<f64> = matrix.iter().map(|row| dot(row, &axis)).collect();
        value = dot(&next, &next).sqrt();
        axis = next.iter().map(|entry| entry / value.max(f64::MIN_POSITIVE)).collect();
    }
    for (row, own) in matrix.iter_mut().zip(&axis) {
        row.iter_mut().zip(&axis).for_each(|(entry, other)| *entry -= value * own * other);
    }
    (value, axis)
}
