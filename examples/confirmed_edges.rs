//! Fits a table, and prints the edges that are confirmed at a false discovery rate of 5%.
//!
//! `cargo run --release --example confirmed_edges [FILE]`. Without a file, it fits the voters.

use std::error::Error;
use std::process::ExitCode;

use edgewise::analysis::{self, Spec};
use edgewise::table;

const VOTERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/www/models/gaussian/voters.csv");

fn print_confirmed_edges(file: &str) -> Result<(), Box<dyn Error>> {
    let mut spec = Spec::default();
    spec.fdr = Some(0.05);
    let table = table::read(&std::fs::read(file)?, &spec.read)?;
    let report = analysis::run(&table, &spec, &())?;

    // The notes say what was decided for you, and when an error rate may not hold.
    for note in &report.notes {
        eprintln!("Note: {}", note.message);
    }
    let tests = report.edge_tests.ok_or("the edges were not tested")?;
    println!("{}", tests.summary);
    for edge in tests.edges.iter().filter(|edge| edge.significant) {
        println!("{} – {}: adjusted p = {:.1e}", edge.from, edge.to, edge.adjusted_p);
    }
    Ok(())
}

fn main() -> ExitCode {
    let file = std::env::args().nth(1).unwrap_or_else(|| VOTERS.into());
    if let Err(error) = print_confirmed_edges(&file) {
        eprintln!("{file}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
