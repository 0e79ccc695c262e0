//! The default run on ratings, on gaps that depend on other answers, and on compositions.

use edgewise::analysis::{Report, Spec};
use serde_json::{Value, json};

use crate::calibration::{LEVEL, measure_each};
use crate::known::{Network, Shape};
use crate::simulated::run as analyse;
use crate::table::{Run, Table, judged, marked, noted, percent};

const NUMBERS: [&str; 8] = [
    "FDR",
    "Power",
    "Coverage",
    "Adaptive FDR",
    "Adaptive power",
    "False absent",
    "Absent",
    "Doubt",
];

/// The edges above `least` that these settings find in a reference data set.
fn fitted(file: &str, settings: Value, least: f64) -> Network {
    let folder =
        std::env::var("EDGEWISE_DATA").expect("EDGEWISE_DATA names the reference data sets");
    let text = std::fs::read_to_string(format!("{folder}/{file}")).expect("the data set is there");
    let Report { nodes, networks, .. } = analyse(&text, settings);
    let place = |name: &str| nodes.iter().position(|node| node.name == name).expect("it is a node");
    let edges = networks[0].edges.iter().filter(|edge| edge.weight.abs() > least);
    Network::new(
        nodes.len(),
        edges.map(|edge| (place(&edge.from), place(&edge.to), edge.weight)).collect(),
    )
}

/// `power` is the least that it must reach.
fn add(
    table: &mut Table,
    run: &Run,
    (name, network): (&str, &Network),
    (kind, shape): (&str, Shape),
    rows: usize,
    power: f64,
) {
    table.add(run, &format!("{name} | {kind} | {rows}"), || {
        let mut spec = Spec::default();
        (spec.fdr, spec.lambda) = (Some(LEVEL), Some(1.0));
        let own = measure_each(run.seeds(), &spec, &|seed| network.sample(shape, rows, seed));
        let found = marked(own.power.mean(), own.power.0.is_empty() || own.power.mean() >= power);
        let [coverage, more, absent, doubt] =
            [&own.coverage, &own.adaptive_power, &own.absent, &own.doubt]
                .map(|rate| percent(rate.mean()));
        vec![
            judged(&own.fdr),
            found,
            coverage,
            noted(&own.adaptive_fdr),
            more,
            judged(&own.false_absent),
            absent,
            doubt,
        ]
    });
}

fn table(mark: &'static str) -> Table {
    Table::new(mark, &["Network", "Data", "n"], &NUMBERS)
}

pub fn ratings(run: &Run) -> Vec<Table> {
    let unpenalised = json!({"lambda": 0, "correlation": "pearson"});
    let items =
        json!({"lambda": 0, "correlation": "pearson", "exclude": ["gender", "education", "age"]});
    let phq = fitted("phq9_gad7.csv", json!({"correlation": "polychoric", "penalty": "mcp"}), 0.0);
    let (ptsd, bfi) =
        (fitted("ptsd_armour.csv", unpenalised, 0.12), fitted("bfi.csv", items, 0.05));
    let (stars, mut table) = (Network::stars(2), table("ratings"));
    let all: [(_, &[(usize, f64)]); 4] = [
        (("PHQ-9 and GAD-7", &phq), &[(250, 0.36), (500, 0.62), (1000, 0.0), (4000, 0.94)]),
        (("PTSD", &ptsd), &[(250, 0.23), (4000, 0.0)]),
        (("bfi", &bfi), &[(500, 0.20), (4000, 0.0)]),
        (("Two stars", &stars), &[(250, 0.84), (1000, 0.0), (4000, 0.97)]),
    ];
    for (network, sizes) in all {
        for &(rows, power) in sizes {
            add(&mut table, run, network, ("Ratings", Shape::Ratings), rows, power);
        }
        for rows in [500, 4000] {
            add(&mut table, run, network, ("Mixed", Shape::Mixed), rows, 0.0);
            add(&mut table, run, network, ("Rare answers", Shape::Rare), rows, 0.0);
        }
    }
    vec![table]
}

pub fn gaps(run: &Run) -> Vec<Table> {
    let (short, long, stars) =
        (Network::chain(10, 0.4), Network::chain(30, 0.4), Network::stars(2));
    let mut table = table("gaps");
    for (kind, rated) in [("Values", false), ("Ratings", true)] {
        let shape = (kind, Shape::Gaps { rated });
        for rows in [200, 2000] {
            add(&mut table, run, ("Chain of 10", &short), shape, rows, 0.0);
        }
        add(&mut table, run, ("Chain of 30", &long), shape, 500, if rated { 0.0 } else { 0.9 });
        add(&mut table, run, ("Two stars", &stars), shape, 1000, 0.0);
    }
    vec![table]
}

pub fn compositions(run: &Run) -> Vec<Table> {
    let mut table = table("compositions");
    let networks = [
        ("10 unrelated parts", Network::chain(10, 0.0), 300),
        ("Chain of 10", Network::chain(10, 0.4), 100),
        ("Chain of 10", Network::chain(10, 0.4), 500),
        ("Chain of 10", Network::chain(10, 0.4), 3000),
        ("Five stars", Network::stars(5), 500),
        ("Chain of 30", Network::chain(30, 0.4), 50),
        ("Chain of 30", Network::chain(30, 0.4), 500),
        ("Chain of 100", Network::chain(100, 0.4), 80),
        ("Chain of 100", Network::chain(100, 0.4), 500),
    ];
    for (name, network, rows) in &networks {
        let power = if (*name, *rows) == ("Chain of 30", 500) { 0.9 } else { 0.0 };
        for shape in [
            ("Shares", Shape::Shares),
            ("20,000 reads", Shape::Reads(2e4)),
            ("2,000 reads", Shape::Reads(2e3)),
        ] {
            add(&mut table, run, (name, network), shape, *rows, power);
        }
    }
    vec![table]
}

/// Edges of exactly the smallest size that matters are the hardest case for a claim of absence.
pub fn absence(run: &Run) -> Vec<Table> {
    let pairs = (0..10).flat_map(|i| (i + 1..10).map(move |j| (i, j)));
    let dense = Network::new(
        10,
        pairs.filter(|(i, j)| (i + j) % 3 > 0).map(|(i, j)| (i, j, 0.1)).collect(),
    );
    let (chain, mut table) = (Network::chain(10, 0.1), table("absence"));
    for network in [("Chain of 10 at 0.1", &chain), ("Two pairs in three at 0.1", &dense)] {
        for shape in [("Values", Shape::Values), ("Ratings", Shape::Ratings)] {
            for rows in [300, 600, 1500] {
                add(&mut table, run, network, shape, rows, 0.0);
            }
        }
    }
    vec![table]
}
