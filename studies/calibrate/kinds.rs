//! The error rate and the power of the test for mixed data and many zeros, and of any with filled gaps.

use edgewise::analysis::Spec;
use edgewise::simulate::{self, Design};
use serde_json::json;

use crate::calibration::{Truth, measure_each};
use crate::dice::Dice;
use crate::table::{Run, Table, judged, percent};

/// The data, their model, the graph, the nodes and the rows.
const CASES: [(&str, &str, &str, usize, usize); 12] = [
    ("mixed", "mixed", "empty", 10, 100),
    ("mixed", "mixed", "chain", 10, 200),
    ("mixed", "mixed", "random", 15, 400),
    ("mixed", "mixed", "hub", 12, 400),
    ("mixed", "mixed", "chain", 10, 1500),
    ("zero-inflated", "ordinal", "empty", 10, 100),
    ("zero-inflated", "ordinal", "chain", 12, 200),
    ("zero-inflated", "ordinal", "random", 30, 200),
    ("zero-inflated", "ordinal", "hub", 12, 200),
    ("zero-inflated", "ordinal", "chain", 10, 1000),
    ("binary", "binary", "chain", 10, 400),
    ("binary", "binary", "hub", 12, 800),
];

/// The first column stays whole. Each other cell is missing with a chance of 15% in all: 25% where the
/// first column is above its mean, or about that, and less where it is not.
fn with_gaps(csv: &str, seed: u32) -> String {
    let (mut dice, rows) = (
        Dice::new(seed),
        Vec::from_iter(csv.lines().skip(1).map(|line| Vec::from_iter(line.split(',')))),
    );
    let first: Vec<f64> = rows.iter().map(|row| row[0].parse().unwrap()).collect();
    let (mean, nodes) = (first.iter().sum::<f64>() / first.len() as f64, rows[0].len() as f64);
    let above = first.iter().filter(|&&value| value > mean).count() as f64 / first.len() as f64;
    let line = |(row, &first): (&Vec<&str>, &f64)| {
        let chance = 0.15 * nodes / (nodes - 1.0) + 0.16 * (f64::from(first > mean) - above);
        let cells = row
            .iter()
            .enumerate()
            .map(|(at, &cell)| if at > 0 && dice.uniform() < chance { "" } else { cell });
        cells.collect::<Vec<_>>().join(",") + "\n"
    };
    format!(
        "{}\n{}",
        csv.lines().next().unwrap(),
        rows.iter().zip(&first).map(line).collect::<String>()
    )
}

pub fn table(run: &Run) -> Vec<Table> {
    let mut table = Table::new(
        "kinds",
        &["Data", "Graph", "Size"],
        &["FDR", "Power", "FDR with gaps", "Power with gaps"],
    );
    for (data, model, graph, nodes, rows) in CASES {
        // The test is the same whatever network is drawn, so the quickest one is.
        let spec = Spec::from_value(json!({"model": model, "fdr": 0.05, "lambda": 5})).unwrap();
        let rates = |gaps: bool| {
            let rates = measure_each(run.seeds(), &spec, &|seed| {
                let design: Design = serde_json::from_value(json!({"data": data, "graph": graph, "nodes": nodes, "rows": rows, "seed": seed})).unwrap();
                let found = simulate::run(&design).unwrap();
                let truth: Truth = found
                    .edges
                    .into_iter()
                    .map(|edge| ((edge.from, edge.to), edge.weight))
                    .collect();
                (if gaps { with_gaps(&found.csv, seed) } else { found.csv }, truth)
            });
            [judged(&rates.fdr), percent(rates.power.mean())]
        };
        table.add(run, &format!("{data} | {graph} | {rows} × {nodes}"), || {
            [rates(false), rates(true)].concat()
        });
    }
    vec![table]
}
