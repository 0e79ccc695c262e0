//! The binary model, through the public interface.

mod agreement;
mod awkward;
mod checks;
mod command;
mod estimates;
mod reference;
mod samplers;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeSet;

use edgewise::analysis::{self, Report, ReportEdge, Spec};
use edgewise::simulate::{self, Simulation};
use edgewise::{Note, table};
use serde_json::{Value, json};

const METHODS: [&str; 5] = ["seplogit", "pseudo", "gausscor", "gausscov", "gausscov-third"];

fn attempt(bytes: impl AsRef<[u8]>, settings: Value) -> edgewise::Result<Report> {
    let spec = Spec::from_value(settings)?;
    analysis::run(&table::read(bytes.as_ref(), &spec.read)?, &spec, &())
}

fn fit(bytes: impl AsRef<[u8]>, settings: Value) -> Report {
    attempt(bytes, settings).unwrap()
}

fn simulated(mut design: Value) -> Simulation {
    design["data"] = json!("binary");
    simulate::run(&serde_json::from_value(design).unwrap()).unwrap()
}

fn chain(nodes: usize, rows: usize) -> Simulation {
    simulated(json!({"nodes": nodes, "rows": rows}))
}

/// The table with one more column, made from each row's number and cells.
fn with_column(csv: &str, name: &str, cell: impl Fn(usize, &[&str]) -> String) -> String {
    let line = |(at, line): (usize, &str)| match at {
        0 => format!("{line},{name}\n"),
        _ => format!("{line},{}\n", cell(at, &line.split(',').collect::<Vec<_>>())),
    };
    csv.lines().enumerate().map(line).collect()
}

fn bit(value: bool) -> String {
    u8::from(value).to_string()
}

fn pairs(edges: &[ReportEdge]) -> BTreeSet<(&str, &str)> {
    edges.iter().map(|edge| (&*edge.from, &*edge.to)).collect()
}

fn true_pairs(sample: &Simulation) -> BTreeSet<(&str, &str)> {
    sample.edges.iter().map(|edge| (&*edge.from, &*edge.to)).collect()
}

/// The first network's weight for each pair of nodes, in order.
fn weights(report: &Report) -> Vec<f64> {
    let mut all = Vec::new();
    for (at, from) in report.nodes.iter().enumerate() {
        all.extend(report.nodes[at + 1..].iter().map(|to| weight(report, &from.name, &to.name)));
    }
    all
}

fn weight(report: &Report, a: &str, b: &str) -> f64 {
    let joins = |edge: &&ReportEdge| [(a, b), (b, a)].contains(&(&edge.from, &edge.to));
    report.networks[0].edges.iter().find(joins).map_or(0.0, |edge| edge.weight)
}

#[track_caller]
fn assert_close(ours: &[f64], theirs: &[f64], tolerance: f64) {
    assert_eq!(ours.len(), theirs.len());
    for (at, (a, b)) in ours.iter().zip(theirs).enumerate() {
        assert!((a - b).abs() <= tolerance, "entry {at}: {a} is not {b}");
    }
}

#[track_caller]
fn note<'a>(report: &'a Report, code: &str) -> &'a Note {
    let found = report.notes.iter().find(|note| note.code == code);
    found.unwrap_or_else(|| panic!("no {code} among {:?}", report.notes))
}

/// The resolved Spec repeats the Report, which holds no NaN or infinity: JSON would lose them.
#[track_caller]
fn assert_repeats(bytes: impl AsRef<[u8]>, report: &Report) {
    let text = serde_json::to_string(report).unwrap();
    let read: Report = serde_json::from_str(&text).unwrap();
    assert_eq!(serde_json::to_string(&read).unwrap(), text);
    let again = fit(bytes, serde_json::to_value(&read.spec).unwrap());
    assert!(again == *report);
}
