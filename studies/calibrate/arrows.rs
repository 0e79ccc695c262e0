//! How often the heavy-tailed model's firm and loose arrows are true, and when it doubts them all.

use edgewise::simulate;
use rayon::prelude::*;
use serde_json::json;

use crate::simulated::run;
use crate::table::{Run, Table, percent};

const REPETITIONS: u32 = 20;

/// With `hidden`, the first variable is added to all the others and left out.
fn table_of(csv: &str, hidden: bool) -> String {
    if !hidden {
        return csv.to_owned();
    }
    let (header, rows) = csv.split_once('\n').expect("there is a header");
    let driven = |line: &str| {
        let values: Vec<f64> = line.split(',').filter_map(|cell| cell.parse().ok()).collect();
        values[1..].iter().map(|own| (own + values[0]).to_string()).collect::<Vec<_>>().join(",")
    };
    let lines: Vec<String> = rows.lines().map(driven).collect();
    format!("{}\n{}", header.trim_start_matches("V1,"), lines.join("\n"))
}

/// The firm arrows, the true ones among them, the same for the loose, and whether there is a doubt.
fn counts((nodes, rows, hidden): (usize, usize, bool), alpha: f64, seed: u32) -> [f64; 5] {
    let design = json!({
        "graph": "random", "data": "stable", "nodes": nodes + usize::from(hidden), "rows": rows,
        "stable": {"alpha": alpha}, "strength": if hidden { 1e-3 } else { 0.5 }, "seed": seed
    });
    let truth = simulate::run(&serde_json::from_value(design).expect("the design is valid"))
        .expect("it can be drawn");
    let report = run(&table_of(&truth.csv, hidden), json!({"model": "stable"}));
    let mut counts =
        [0.0, 0.0, 0.0, 0.0, f64::from(report.study.is_some_and(|study| !study.doubts.is_empty()))];
    for arc in report.stable.iter().flat_map(|results| &results.networks[0].arcs) {
        let is_true = !hidden
            && truth.edges.iter().any(|edge| (&edge.from, &edge.to) == (&arc.from, &arc.to));
        let place = if arc.firm { 0 } else { 2 };
        counts[place] += 1.0;
        counts[place + 1] += f64::from(is_true);
    }
    counts
}

pub fn table(wanted: &Run) -> Vec<Table> {
    let mut table = Table::new(
        "arrows",
        &["Data", "α"],
        &["Firm", "True of them", "Loose", "True of them", "Doubt"],
    );
    let sizes = [(15, 120, false), (15, 600, false), (40, 600, false), (40, 600, true)];
    for (size, alpha) in sizes.into_iter().flat_map(|size| [(size, 1.4), (size, 1.8)]) {
        let (first, kind) =
            (wanted.seeds().start, if size.2 { "a hidden factor" } else { "random arcs" });
        table.add(wanted, &format!("{} × {}, {kind} | {alpha}", size.1, size.0), || {
            let all: Vec<[f64; 5]> = (first..first + REPETITIONS)
                .into_par_iter()
                .map(|seed| counts(size, alpha, seed))
                .collect();
            let [firm, firm_true, loose, loose_true, doubt] = [0, 1, 2, 3, 4]
                .map(|k| all.iter().map(|one| one[k]).sum::<f64>() / f64::from(REPETITIONS));
            vec![
                format!("{firm:.1}"),
                percent(firm_true / firm),
                format!("{loose:.1}"),
                percent(loose_true / loose),
                format!("{:.0}", 100.0 * doubt),
            ]
        });
    }
    vec![table]
}
