//! The edge tests and stability selection on tables of independent rows.

use edgewise::analysis::{Spec, TestMethod};
use edgewise::simulate::{DataShape, Design, GraphShape};

use crate::calibration::{LEVEL, measure};
use crate::table::{Run, Table, judged, noted, percent};

/// Rows, nodes, and the sign test's λ and repetitions, each of which costs 500 fits.
const SIZES: [(usize, usize, f64, u32); 4] =
    [(300, 12, 0.1, 40), (2000, 12, 0.1, 20), (500, 50, 0.1, 4), (100, 150, 0.3, 2)];
const DATA: [(&str, DataShape, f64); 4] = [
    ("Gaussian", DataShape::Gaussian, 0.0),
    ("t(5)", DataShape::StudentT, 0.0),
    ("Likert", DataShape::Likert, 0.0),
    ("10% missing", DataShape::Gaussian, 0.1),
];
const GRAPHS: [GraphShape; 5] =
    [GraphShape::Empty, GraphShape::Chain, GraphShape::Hub, GraphShape::Random, GraphShape::Block];

/// Each design with its label, and the sign test's λ and repetitions.
fn designs(run: &Run) -> Vec<(String, Design, f64, u32)> {
    let mut all = Vec::new();
    for (rows, nodes, lambda, sign_repetitions) in SIZES {
        for ((name, data, missing), graph) in
            DATA.into_iter().flat_map(|data| GRAPHS.map(|graph| (data, graph)))
        {
            let mut design = Design::default();
            (design.rows, design.nodes, design.data, design.missing, design.graph, design.seed) =
                (rows, nodes, data, missing, graph, run.seeds().start);
            let label =
                format!("{rows} × {nodes} | {name} | {}", format!("{graph:?}").to_lowercase());
            all.push((label, design, lambda, sign_repetitions));
        }
    }
    all
}

/// Neither the test nor stability selection depends on the network's λ.
fn spec(fdr: Option<f64>, lambda: f64) -> Spec {
    let mut spec = Spec::default();
    (spec.fdr, spec.lambda) = (fdr, Some(lambda));
    spec
}

pub fn tests(run: &Run) -> Vec<Table> {
    let numbers = ["FDR", "FWER", "Power", "Coverage", "Adaptive FDR", "False absent", "Absent"];
    let mut table = Table::new("independent", &["n × p", "Data", "Graph"], &numbers);
    for (label, design, ..) in designs(run) {
        table.add(run, &label, || {
            let own = measure(&design, &spec(Some(LEVEL), 1.0), run.seeds().len() as u32);
            let (power, coverage, absent) = (
                percent(own.power.mean()),
                percent(own.coverage.mean()),
                percent(own.absent.mean()),
            );
            vec![
                judged(&own.fdr),
                judged(&own.fwer),
                power,
                coverage,
                noted(&own.adaptive_fdr),
                judged(&own.false_absent),
                absent,
            ]
        });
    }
    vec![table]
}

pub fn resampling(run: &Run) -> Vec<Table> {
    let mut table = Table::new(
        "resampling",
        &["n × p", "Data", "Graph"],
        &["False stable", "Bound", "Sign FDR", "Sign power"],
    );
    for (label, design, lambda, repetitions) in designs(run) {
        table.add(run, &label, || {
            let (mut halves, mut signs) = (spec(None, 1.0), spec(Some(LEVEL), lambda));
            (halves.stability, signs.trust.test, signs.bootstrap) =
                (12, TestMethod::BootstrapSign, 500);
            let (stable, sign) = (
                measure(&design, &halves, run.seeds().len() as u32),
                measure(&design, &signs, repetitions),
            );
            let [false_stable, bound] =
                [stable.false_stable, stable.bound].map(|count| format!("{:.2}", count.mean()));
            vec![false_stable, bound, noted(&sign.fdr), percent(sign.power.mean())]
        });
    }
    vec![table]
}
