//! Tests whether two groups have the same network, and writes every export to `results/`.
//!
//! `cargo run --release --example compare_groups [FILE [COLUMN]]`. Without a file, it compares two
//! species of penguin. Without a column, it takes the first that can divide the rows into groups.

use std::error::Error;
use std::fs;
use std::process::ExitCode;

use edgewise::analysis::{self, Spec};
use edgewise::{export, prepare, table};

const PENGUINS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/www/models/gaussian/penguins.csv");

fn compare_groups(file: &str, column: Option<String>) -> Result<(), Box<dyn Error>> {
    let mut spec = Spec::default();
    let table = table::read(&fs::read(file)?, &spec.read)?;
    let column = column.or_else(|| prepare::inspect(&table).groups.into_iter().next());
    let column = column.ok_or("no column divides the rows into groups")?;
    spec.group = Some(column.clone());
    spec.permutations = 1000;
    let report = analysis::run(&table, &spec, &())?;

    for note in &report.notes {
        eprintln!("Note: {}", note.message);
    }
    // These are the first two groups, unless `spec.trust.compare` names others.
    let comparison = report.comparison.as_ref().ok_or("the groups were not compared")?;
    let (edge, strength) = (&comparison.largest_difference, &comparison.strength_difference);
    println!("{column}: {}", comparison.groups.join(" against "));
    println!("Largest difference in an edge: {:.3}, p = {:.3}", edge.value, edge.p);
    println!("Difference in total strength: {:.3}, p = {:.3}", strength.value, strength.p);

    fs::create_dir_all("results")?;
    for export in export::files(&report) {
        let path = format!("results/{}", export.name);
        fs::write(&path, export.text)?;
        println!("Wrote {path}");
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let file = arguments.next().unwrap_or_else(|| PENGUINS.into());
    if let Err(error) = compare_groups(&file, arguments.next()) {
        eprintln!("{file}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
