//! The edge tests on tables of independent rows.

use crate::calibration::{LEVEL, Rate, measure};
use edgewise::analysis::{Spec, TestMethod};
use edgewise::simulate::{DataShape, Design, GraphShape};

const HEADER: &str = "| n × p | Data | Graph | FDR | FWER | Power | Coverage | False stable | Bound | Sign FDR | Sign power |\n|---|---|---|--:|--:|--:|--:|--:|--:|--:|--:|\n";

const REPETITIONS: u32 = 200;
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

fn percent(rate: &Rate) -> String {
    if rate.mean().is_nan() { "–".to_owned() } else { format!("{:.1}", 100.0 * rate.mean()) }
}

/// Bold where the rate exceeds its level by more than two standard errors.
fn judged(rate: &Rate) -> String {
    if rate.holds() { percent(rate) } else { format!("**{}**", percent(rate)) }
}

fn row(design: &Design, repetitions: u32, sign: Option<(f64, u32)>) -> String {
    let mut spec = Spec::default();
    // Neither the test nor stability selection depends on the network's λ.
    (spec.fdr, spec.lambda) = (Some(LEVEL), Some(1.0));
    spec.stability = if sign.is_some() { 12 } else { 0 };
    let own = measure(design, &spec, repetitions);
    let mut cells =
        vec![judged(&own.fdr), judged(&own.fwer), percent(&own.power), percent(&own.coverage)];
    if let Some((lambda, repetitions)) = sign {
        (spec.trust.test, spec.lambda, spec.bootstrap, spec.stability) =
            (TestMethod::BootstrapSign, Some(lambda), 500, 0);
        let sign = measure(design, &spec, repetitions);
        cells.extend([
            format!("{:.2}", own.false_stable.mean()),
            format!("{:.2}", own.bound.mean()),
        ]);
        cells.extend([judged(&sign.fdr), percent(&sign.power)]);
    }
    cells.join(" | ")
}

/// A trial prints only the default test's rows that hold `words`.
pub fn table(trial: Option<u32>, words: &str) -> String {
    let mut table = HEADER.to_owned();
    for (rows, nodes, lambda, sign_repetitions) in SIZES {
        for ((name, data, missing), graph) in
            DATA.into_iter().flat_map(|data| GRAPHS.map(|graph| (data, graph)))
        {
            let mut design = Design::default();
            (design.rows, design.nodes, design.data, design.missing, design.graph) =
                (rows, nodes, data, missing, graph);
            let label =
                format!("| {rows} × {nodes} | {name} | {} |", format!("{graph:?}").to_lowercase());
            if label.contains(words) {
                let sign = trial.is_none().then_some((lambda, sign_repetitions));
                let line =
                    format!("{label} {} |\n", row(&design, trial.unwrap_or(REPETITIONS), sign));
                print!("{line}");
                table += &line;
            }
        }
    }
    table
}
