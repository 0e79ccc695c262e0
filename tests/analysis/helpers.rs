//! Short ways to build tables and run Specs.

use std::collections::BTreeMap;

use edgewise::analysis::{self, Report, Spec};
use edgewise::simulate::{self, Design, Simulation, TrueEdge};
use serde_json::Value;

pub type Weights = BTreeMap<(String, String), f64>;

pub fn try_fit(bytes: impl AsRef<[u8]>, spec: Value) -> edgewise::Result<Report> {
    let spec = Spec::from_value(spec)?;
    analysis::run(&edgewise::table::read(bytes.as_ref(), &spec.read)?, &spec, &())
}

/// Also checks that the Report survives JSON, which a NaN would not.
pub fn fit(bytes: impl AsRef<[u8]>, spec: Value) -> Report {
    let report = try_fit(bytes, spec).unwrap_or_else(|error| panic!("{error}"));
    let text = serde_json::to_string(&report).unwrap();
    assert_eq!(
        serde_json::to_string(&serde_json::from_str::<Report>(&text).unwrap()).unwrap(),
        text
    );
    report
}

pub fn design(design: Value) -> Design {
    serde_json::from_value(design).unwrap()
}

pub fn sample(settings: Value) -> Simulation {
    simulate::run(&design(settings)).unwrap()
}

/// The data rows of a simulated table.
pub fn numbers(csv: &str) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').map(|cell| cell.parse().unwrap_or(f64::NAN)).collect();
    csv.lines().skip(1).map(row).collect()
}

/// A table with the header `V1,V2,…`.
pub fn csv(rows: &[Vec<f64>]) -> String {
    let header: Vec<String> = (1..=rows[0].len()).map(|column| format!("V{column}")).collect();
    let cell = |value: &f64| if value.is_nan() { String::new() } else { value.to_string() };
    let lines = rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(",") + "\n");
    header.join(",") + "\n" + &lines.collect::<String>()
}

pub fn weights(report: &Report, network: usize) -> Weights {
    let edges = report.networks[network].edges.iter();
    edges.map(|edge| ((edge.from.clone(), edge.to.clone()), edge.weight)).collect()
}

/// The weight of every pair, in the order of the reference files.
pub fn pair_weights(report: &Report, network: usize) -> Vec<f64> {
    let (weights, nodes) = (weights(report, network), &report.nodes);
    let pairs =
        nodes.iter().enumerate().flat_map(|(i, a)| nodes[i + 1..].iter().map(move |b| (a, b)));
    pairs
        .map(|(a, b)| weights.get(&(a.name.clone(), b.name.clone())).copied().unwrap_or(0.0))
        .collect()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

pub fn f1(found: &Weights, truth: &[TrueEdge]) -> f64 {
    let hits = truth
        .iter()
        .filter(|edge| found.contains_key(&(edge.from.clone(), edge.to.clone())))
        .count();
    2.0 * hits as f64 / (found.len() + truth.len()) as f64
}

pub fn note<'a>(report: &'a Report, code: &str) -> &'a edgewise::Note {
    let found = report.notes.iter().find(|note| note.code == code);
    found.unwrap_or_else(|| panic!("no note {code} in {:#?}", report.notes))
}

/// `base` with the fields of `more`.
pub fn with(mut base: Value, more: Value) -> Value {
    base.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    base
}
