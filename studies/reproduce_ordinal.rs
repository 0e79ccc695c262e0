//! Repeats the simulations of Deveau, Gégout-Petit and Karmann, and rewrites the tables in
//! docs/validation/ordinal.md. Arguments choose some: `regression`, `network`, `paths`.

mod support;

use edgewise::analysis::{self, Report, Spec};
use edgewise::simulate::{self, Simulation};
use edgewise::table;
use serde_json::{Value, json};
use support::{Findings, means};

const NODES: usize = 50;
const SELECTORS: [(&str, &str, Option<bool>); 3] = [
    ("Knockoffs", "knockoffs", None),
    ("Knockoffs, minimum threshold alone", "knockoffs", Some(false)),
    ("Stability selection", "stability-selection", None),
];

fn sample(design: Value) -> Simulation {
    simulate::run(&serde_json::from_value(design).expect("it is a design")).expect("it is valid")
}

fn fit(simulation: &Simulation, settings: &Value, seed: u32) -> Report {
    let mut spec = Spec::from_value(settings.clone()).expect("it is a Spec");
    spec.seed = seed;
    let table = table::read(simulation.csv.as_bytes(), &spec.read).expect("it is plain CSV");
    analysis::run(&table, &spec, &()).expect("the design can be fitted")
}

/// §4 and Appendix A, over 100 runs.
fn regression() -> Findings {
    let mut findings = Findings::new(
        "Predictors | n | Selector | X1 | X2 | X3 | All three | X4 | Noise | The paper",
    );
    let designs = [("dependent", 200), ("dependent", 100), ("independent", 100), ("mixed", 100)];
    for (covariates, rows) in designs {
        for (name, method, keep_early) in SELECTORS {
            let rates = means(100, &|seed| {
                let design = json!({"data": "outcome", "nodes": NODES + 1, "rows": rows, "covariates": covariates, "seed": seed});
                let spec = json!({"outcome": format!("V{}", NODES + 1), "method": method, "ordinal": {"keep_early": keep_early}});
                let report = fit(&sample(design), &spec, seed);
                let predictors = &report.predictions.expect("it has an outcome")[0].predictors;
                let found: Vec<f64> =
                    predictors.iter().map(|one| f64::from(u8::from(one.selected))).collect();
                let noise = found[4..].iter().sum::<f64>() / (NODES - 4) as f64;
                vec![found[0], found[1], found[2], found[..3].iter().product(), found[3], noise]
            });
            let claim = match (covariates, method, rows) {
                ("dependent", "knockoffs", _) => {
                    "X1–X3 almost always, X4 about 60%, noise very rarely"
                }
                ("dependent", _, 200) => "X1–X3 almost always, X4 75%",
                ("dependent", ..) => "X1–X3 almost always",
                _ => "Figures only",
            };
            let shares = rates.iter().map(|rate| format!("{:.1}%", 100.0 * rate));
            let label = [covariates.to_owned(), rows.to_string(), name.to_owned()];
            findings.row(label.into_iter().chain(shares).chain([claim.to_owned()]));
            if rows == 200 && keep_early.is_none() {
                findings.expect(rates[3] >= 0.9, &format!("{method} finds X1–X3 in 90% of runs"));
                findings.expect(rates[5] < 0.1, &format!("{method} finds noise in under 10%"));
            }
        }
    }
    findings
}

/// Recall, false positive rate and F1.
fn scores(report: &Report, truth: &Simulation) -> Vec<f64> {
    let edges = &report.networks[0].edges;
    let is_true = |from: &str, to: &str| truth.edges.iter().any(|e| e.from == from && e.to == to);
    let hits = edges.iter().filter(|edge| is_true(&edge.from, &edge.to)).count() as f64;
    let (found, real) = (edges.len() as f64, truth.edges.len() as f64);
    let absent = (NODES * (NODES - 1) / 2) as f64 - real;
    vec![hits / real, (found - hits) / absent, 2.0 * hits / (found + real)]
}

/// §5, over the same 20 samples for every method.
fn network() -> Findings {
    let mut findings = Findings::new("Method | Recall | False positive rate | F1");
    let once = |change_point: &str| json!({"model": "ordinal", "ordinal": {"repeats": 1, "change_point": change_point, "exact": true}});
    let methods = [
        ("Knockoffs, one draw", once("minimum"), 0.85, 1.0),
        ("Knockoffs, one draw, cut by segmentation", once("segmentation"), 0.0, 1.0),
        (
            "Knockoffs, more than 57 of 80 draws",
            json!({"model": "ordinal", "ordinal": {"exact": true}}),
            0.9,
            0.005,
        ),
        ("The same on the linearised path (the default)", json!({"model": "ordinal"}), 0.9, 0.005),
        ("Stability selection", json!({"method": "stability-selection"}), 0.0, 1.0),
        ("Gaussian model, EBIC", json!({"model": "gaussian"}), 0.0, 1.0),
        (
            "Gaussian model, EBIC, Spearman",
            json!({"model": "gaussian", "correlation": "spearman"}),
            0.0,
            1.0,
        ),
    ];
    for (name, spec, least_f1, most_false) in methods {
        let mean = means(20, &|seed| {
            let truth = sample(
                json!({"data": "zero-inflated", "nodes": NODES, "rows": 200, "strength": -0.375, "seed": seed}),
            );
            scores(&fit(&truth, &spec, seed), &truth)
        });
        let cells =
            [format!("{:.3}", mean[0]), format!("{:.4}", mean[1]), format!("{:.3}", mean[2])];
        findings.row([name.to_owned()].into_iter().chain(cells));
        findings.expect(mean[2] >= least_f1 && mean[1] < most_false, name);
    }
    findings
}

/// The two paths on other graphs and sizes, over the same 6 samples.
fn paths() -> Findings {
    let mut findings = Findings::new("Graph | Rows × variables | F1, exact | F1, linearised");
    for (graph, rows, nodes) in
        [("random", 70, 35), ("random", 200, 24), ("hub", 200, 24), ("block", 600, 20)]
    {
        let mean = means(6, &|seed| {
            let truth = sample(
                json!({"data": "zero-inflated", "graph": graph, "nodes": nodes, "rows": rows, "seed": 100 + seed}),
            );
            let f1 = |exact: bool| {
                scores(
                    &fit(&truth, &json!({"model": "ordinal", "ordinal": {"exact": exact}}), seed),
                    &truth,
                )[2]
            };
            vec![f1(true), f1(false)]
        });
        findings.row([
            graph.to_owned(),
            format!("{rows} × {nodes}"),
            format!("{:.3}", mean[0]),
            format!("{:.3}", mean[1]),
        ]);
        findings.expect(
            mean[1] > mean[0] - 0.03,
            &format!("the linearised path keeps F1 on a {graph} graph"),
        );
    }
    findings
}

fn main() -> support::Outcome {
    support::publish(
        "ordinal.md",
        &[("regression", regression), ("network", network), ("paths", paths)],
    )
}
