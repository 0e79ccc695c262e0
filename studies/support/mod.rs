//! What the `reproduce_*` programs share: tables of findings, written into a page of docs/validation.

use rayon::prelude::*;

/// A Markdown table, and the expectations that it did not meet.
#[derive(Default)]
pub struct Findings {
    pub lines: Vec<String>,
    misses: Vec<String>,
}

impl Findings {
    pub fn new(header: &str) -> Self {
        let rule = "---|".repeat(header.split('|').count());
        Self { lines: vec![format!("| {header} |"), format!("|{rule}")], ..Self::default() }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.lines.push(format!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | ")));
    }

    pub fn expect(&mut self, holds: bool, claim: &str) {
        self.misses.extend((!holds).then(|| claim.to_owned()));
    }
}

/// The mean of each measure over the runs.
pub fn means(runs: u32, run: &(dyn Fn(u32) -> Vec<f64> + Sync)) -> Vec<f64> {
    let all: Vec<Vec<f64>> = (1..=runs).into_par_iter().map(run).collect();
    (0..all[0].len()).map(|k| all.iter().map(|one| one[k]).sum::<f64>() / f64::from(runs)).collect()
}

pub type Outcome = Result<(), Box<dyn std::error::Error>>;
pub type Section = (&'static str, fn() -> Findings);

/// Runs the sections that the arguments name, or all, and writes each between its marks in the page.
pub fn publish(page: &str, sections: &[Section]) -> Outcome {
    let path = format!("{}/docs/validation/{page}", env!("CARGO_MANIFEST_DIR"));
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let mut misses = Vec::new();
    for (name, section) in sections {
        if !wanted.is_empty() && !wanted.iter().any(|word| word == name) {
            continue;
        }
        let findings = section();
        let table = findings.lines.join("\n");
        println!("{name}\n{table}\n");
        let (page, mark) = (std::fs::read_to_string(&path)?, format!("<!-- {name} -->"));
        let (before, rest) = page.split_once(&mark).ok_or("the page lacks a table's mark")?;
        let (_, after) = rest.split_once("<!-- end -->").ok_or("the page lacks a table's end")?;
        std::fs::write(&path, format!("{before}{mark}\n{table}\n<!-- end -->{after}"))?;
        misses.extend(findings.misses);
    }
    if misses.is_empty() { Ok(()) } else { Err(format!("Not met: {}.", misses.join("; ")).into()) }
}
