//! Repeats the simulations of Misra & Kuruoglu (§3.1), and rewrites the tables in
//! docs/validation/stable.md. Arguments choose some: `arcs`, `networks`, `bias`, `tails`.
//!
//! The benchmark networks are read from `dags/` in the folder that `EDGEWISE_DATA` names.

mod benchmark;
#[path = "../support/mod.rs"]
mod support;

use benchmark::{ALPHAS, METHODS, NETWORKS, Trial, trials};
use edgewise::analysis::Method;
use edgewise::simulate::{DataShape, Design, GraphShape};
use support::{Findings, Outcome, means, publish};

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The mean and the standard deviation.
fn spread(values: impl Iterator<Item = f64> + Clone, digits: usize) -> String {
    let centre = mean(values.clone());
    let deviation = mean(values.map(|value| (value - centre).powi(2))).sqrt();
    format!("{centre:+.digits$} ({deviation:.digits$})")
}

fn of(alpha: f64, method: Method) -> impl Iterator<Item = &'static Trial> + Clone {
    trials().iter().filter(move |trial| trial.alpha == alpha && trial.method == method)
}

fn arcs() -> Findings {
    let mut table = Findings::new("α | Method | True | Reversed | False | Undecided | Directed F1");
    for alpha in ALPHAS {
        let scores = METHODS.map(|(method, _)| mean(of(alpha, method).map(|trial| trial.f1)));
        for ((method, name), score) in METHODS.into_iter().zip(scores) {
            let count = |k: usize| mean(of(alpha, method).map(|trial| trial.counts[k] as f64));
            let counts = [0, 1, 2, 3].map(|k| format!("{:.1}", count(k)));
            let label = [alpha.to_string(), name.to_owned()];
            table.row(label.into_iter().chain(counts).chain([format!("{score:.3}")]));
        }
        let leads = scores[0] >= 0.88 && scores[0] > scores[1].max(scores[2]);
        table.expect(leads || alpha == 2.0, &format!("the best F1, and 0.88, at α = {alpha}"));
    }
    table
}

fn networks() -> Findings {
    let mut table = Findings::new("Network | α = 0.8 | 1.1 | 1.4 | 1.7 | 2");
    for network in NETWORKS {
        let cells = ALPHAS.map(|alpha| {
            let score = |method| {
                mean(of(alpha, method).filter(|trial| trial.network == network).map(|t| t.f1))
            };
            METHODS.map(|(method, _)| format!("{:.2}", score(method))).join(" / ")
        });
        table.row([network.to_uppercase()].into_iter().chain(cells));
    }
    table
}

fn bias() -> Findings {
    let mut table = Findings::new("α | Method | Coefficients | α̂ | θ | β | log γ");
    for alpha in ALPHAS {
        for (method, name) in METHODS {
            let errors = of(alpha, method).flat_map(|trial| trial.coefficients.iter().copied());
            let noise = [0, 1, 2, 3].map(|k| match (k, alpha) {
                (2, 2.0) => "–".to_owned(),
                _ => spread(of(alpha, method).map(move |trial| trial.noise[k]), 3),
            });
            let label = [alpha.to_string(), name.to_owned(), spread(errors, 4)];
            table.row(label.into_iter().chain(noise));
        }
    }
    table
}

fn tails() -> Findings {
    let mut table = Findings::new("α | Rows | Mean α̂ | Interval covers α | Called heavy");
    for (alpha, rows) in [1.1, 1.7, 2.0].into_iter().flat_map(|a| [(a, 100), (a, 1000)]) {
        let found = means(400, &|seed| {
            let mut design = Design::default();
            (design.data, design.graph) = (DataShape::Stable, GraphShape::Chain);
            (design.stable.alpha, design.stable.skew) = (alpha, 0.9);
            (design.rows, design.seed) = (rows, seed);
            let csv = edgewise::simulate::run(&design).expect("the design is valid").csv;
            let read = edgewise::table::read(csv.as_bytes(), &Default::default());
            let tails = edgewise::prepare::inspect(&read.expect("it is plain CSV")).tails;
            let tails = tails.expect("the columns are measurements");
            vec![
                tails.alpha,
                (tails.low <= alpha && alpha <= tails.high).into(),
                tails.heavy.into(),
            ]
        });
        let shares = [1, 2].map(|k| format!("{:.1}%", 100.0 * found[k]));
        let label = [alpha.to_string(), rows.to_string(), format!("{:.3}", found[0])];
        table.row(label.into_iter().chain(shares));
    }
    table
}

fn main() -> Outcome {
    if std::env::var_os("EDGEWISE_DATA").is_none() {
        println!(
            "Skipped the heavy-tailed model: set EDGEWISE_DATA, as docs/validation/stable.md describes."
        );
        return Ok(());
    }
    publish(
        "stable.md",
        &[("arcs", arcs), ("networks", networks), ("bias", bias), ("tails", tails)],
    )
}
