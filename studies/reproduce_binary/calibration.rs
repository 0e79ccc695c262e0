//! The error rates of the edge tests, and the coverage of their intervals.

use edgewise::analysis::EdgeTest;
use edgewise::simulate::{self, DataShape, Design, GraphShape};

use crate::{Findings, fit, means};

const RUNS: u32 = 1000;
const LEVEL: f64 = 0.05;

pub fn table() -> Findings {
    let mut table = Findings::new(
        "Graph | Variables | Rows | Prevalence | False discovery rate | Family-wise rate | Power | Coverage",
    );
    for (graph, nodes, rows, prevalence) in [
        (GraphShape::Empty, 12, 100, 0.3),
        (GraphShape::Empty, 12, 2000, 0.3),
        (GraphShape::Empty, 12, 1000, 0.01),
        (GraphShape::Chain, 12, 300, 0.3),
        (GraphShape::Chain, 30, 60, 0.5),
        (GraphShape::Hub, 12, 300, 0.3),
        (GraphShape::Hub, 12, 2000, 0.3),
        (GraphShape::Block, 12, 300, 0.3),
        (GraphShape::Random, 16, 1000, 0.3),
        (GraphShape::Chain, 12, 5000, 0.02),
    ] {
        let mut design = Design::default();
        (design.graph, design.data, design.prevalence) =
            (graph, DataShape::Binary, Some(prevalence));
        (design.nodes, design.rows) = (nodes, rows);
        let rates = means(RUNS, &|run| {
            let mut design = design.clone();
            design.seed = run;
            measure(&design)
        });
        let percent = |share: &f64| {
            if share.is_nan() { "–".to_owned() } else { format!("{:.1}%", 100.0 * share) }
        };
        let about =
            [format!("{graph:?}"), nodes.to_string(), rows.to_string(), prevalence.to_string()];
        table.row(about.into_iter().chain(rates.iter().map(percent)));
        let allowed = LEVEL + 2.0 * (LEVEL * (1.0 - LEVEL) / f64::from(RUNS)).sqrt();
        table.expect(rates[0].max(rates[1]) <= allowed, &format!("the error rates of {design:?}"));
    }
    table
}

fn measure(design: &Design) -> Vec<f64> {
    let sample = simulate::run(design).expect("the design is valid");
    let report = fit(&sample, |spec| spec.fdr = Some(LEVEL));
    let mut tests = report.edge_tests.expect("tests were asked for").edges;
    let truth = |test: &EdgeTest| {
        sample.edges.iter().find(|e| e.from == test.from && e.to == test.to).map(|e| e.weight)
    };
    let count =
        |holds: &dyn Fn(&EdgeTest) -> bool| tests.iter().filter(|t| holds(t)).count() as f64;
    let confirmed = count(&|test| test.significant);
    let hits = count(&|test| test.significant && truth(test).is_some());
    let covered =
        count(&|test| truth(test).is_some_and(|x| test.low <= Some(x) && Some(x) <= test.high));
    tests.sort_by(|a, b| a.p.total_cmp(&b.p));
    let ranked = tests.iter().zip((1..=tests.len()).rev());
    let mut by_holm = ranked.take_while(|(test, left)| test.p * *left as f64 <= LEVEL);
    let any_false = f64::from(by_holm.any(|(test, _)| truth(test).is_none()));
    let real = sample.edges.len() as f64;
    vec![(confirmed - hits) / confirmed.max(1.0), any_false, hits / real, covered / real]
}
