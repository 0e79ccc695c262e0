//! Repeats the simulations of Viallon et al., measures the error rates of the edge tests, and
//! rewrites the tables in docs/binary.md. Arguments choose some: `large`, `ranking`,
//! `odds-ratios`, `deviances`, `calibration`.

mod calibration;
mod designs;
mod paper;

use edgewise::analysis::{self, ModelKind, Report, Spec};
use edgewise::simulate::Simulation;
use edgewise::table;
use rayon::prelude::*;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/binary.md");

/// A Markdown table, and the expectations that it did not meet.
#[derive(Default)]
struct Findings {
    lines: Vec<String>,
    misses: Vec<String>,
}

impl Findings {
    fn new(header: &str) -> Self {
        let rule = "---|".repeat(header.split('|').count());
        Self { lines: vec![format!("| {header} |"), format!("|{rule}")], ..Self::default() }
    }

    fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.lines.push(format!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | ")));
    }

    fn expect(&mut self, holds: bool, claim: &str) {
        self.misses.extend((!holds).then(|| claim.to_owned()));
    }
}

fn fit(simulation: &Simulation, change: impl FnOnce(&mut Spec)) -> Report {
    let mut spec = Spec::default();
    spec.model = ModelKind::Binary;
    spec.prepare.keep_redundant = true;
    change(&mut spec);
    let table = table::read(simulation.csv.as_bytes(), &spec.read).expect("it is plain CSV");
    analysis::run(&table, &spec, &()).expect("the design can be fitted")
}

/// The mean of each measure over the runs.
fn means(runs: u32, run: &(dyn Fn(u32) -> Vec<f64> + Sync)) -> Vec<f64> {
    let all: Vec<Vec<f64>> = (1..=runs).into_par_iter().map(run).collect();
    (0..all[0].len()).map(|k| all.iter().map(|one| one[k]).sum::<f64>() / f64::from(runs)).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let sections = [
        ("large", paper::large as fn() -> Findings),
        ("ranking", paper::ranking),
        ("odds-ratios", paper::odds_ratios),
        ("deviances", paper::deviances),
        ("calibration", calibration::table),
    ];
    let mut misses = Vec::new();
    for (name, section) in sections {
        if !wanted.is_empty() && !wanted.iter().any(|word| word == name) {
            continue;
        }
        let findings = section();
        let table = findings.lines.join("\n");
        println!("{name}\n{table}\n");
        let (page, mark) = (std::fs::read_to_string(PAGE)?, format!("<!-- {name} -->"));
        let (before, rest) = page.split_once(&mark).ok_or("the page lacks a table's mark")?;
        let (_, after) = rest.split_once("<!-- end -->").ok_or("the page lacks a table's end")?;
        std::fs::write(PAGE, format!("{before}{mark}\n{table}\n<!-- end -->{after}"))?;
        misses.extend(findings.misses);
    }
    if misses.is_empty() { Ok(()) } else { Err(format!("Not met: {}.", misses.join("; ")).into()) }
}
