//! `edgewise compare`, and the text of comparisons between fits.

use std::path::{Path, PathBuf};

use crate::analysis::{self, Agreement, Report};
use clap::Args;

use super::terminal::{Failure, Outcome, print, print_json, printable, read_bytes, tell};

#[derive(Args)]
pub struct Compare {
    /// A Report, as written by `fit --json`
    first: PathBuf,
    /// Another, of any model
    second: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Compare {
    pub fn run(self) -> Outcome {
        let (first, second) = (read_report(&self.first)?, read_report(&self.second)?);
        let all = analysis::agreement(&first, &second)?;
        let has = |report: &Report, name: &str| report.nodes.iter().any(|node| node.name == name);
        let names = first.nodes.iter().chain(&second.nodes).map(|node| node.name.as_str());
        let lone: Vec<&str> =
            names.filter(|name| !has(&first, name) || !has(&second, name)).collect();
        if !lone.is_empty() {
            tell("note", &format!("Left out, as only one fit has them: {}.", lone.join(", ")));
        }
        if self.json {
            return print_json(&all);
        }
        let mut lines = Vec::new();
        for one in &all {
            lines.push(sentence(one));
            for (mark, edges) in
                [("both", &one.shared), ("first", &one.only_first), ("second", &one.only_second)]
            {
                lines.extend(edges.iter().map(|e| format!("  {mark:6} {} -- {}", e.from, e.to)));
            }
        }
        print(&printable(&(lines.join("\n") + "\n")))
    }
}

fn read_report(path: &Path) -> Outcome<Report> {
    let bytes = read_bytes(path)?;
    serde_json::from_str(&encoding_rs::UTF_8.decode(&bytes).0).map_err(|error| {
        let path = path.display();
        Failure::input(format!("{path} is not a Report: {error}. Write one with fit --json."))
    })
}

pub fn sentence(one: &Agreement) -> String {
    format!(
        "Edges{} in both fits: {}, only in the first: {}, only in the second: {} (agreement {}, disagreement {}).",
        one.group.as_ref().map_or(String::new(), |group| format!(" of group {group}")),
        one.shared.len(),
        one.only_first.len(),
        one.only_second.len(),
        one.agreement.map_or("undefined".to_owned(), |share| format!("{share:.3}")),
        one.disagreement
    )
}
