//! The command line: results go to standard output, progress and notes to standard error.

mod bar;
mod compare;
mod fit;
mod flags;
mod models;
mod reading;
mod simulate;
mod study;
mod summary;
mod terminal;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::table::ReadOptions;
use terminal::{Failure, Outcome, print, print_json, printable, tell, tell_note};

/// Learn which variables in a table depend directly on each other.
#[derive(Parser)]
#[command(name = "edgewise", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Show how a file is understood
    Inspect {
        /// The table, or - for standard input; or several files that belong together
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
        /// Print JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        read: Box<reading::ReadFlags>,
    },
    /// Estimate a network and check it
    Fit(Box<fit::Fit>),
    /// Find what predicts one column; the same as fit --outcome
    #[command(mut_arg("outcome", |outcome| outcome.required(true)))]
    Predict(Box<fit::Fit>),
    /// Show how far the networks of two Reports agree
    Compare(compare::Compare),
    /// Write a sample from a known network as CSV
    Simulate(simulate::Simulate),
}

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Inspect { files, json, read } => inspect(&files, json, &read),
        Command::Fit(fit) | Command::Predict(fit) => fit.run(),
        Command::Compare(compare) => compare.run(),
        Command::Simulate(simulate) => simulate.run(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure(status, message)) => {
            tell("error", &message);
            ExitCode::from(status)
        }
    }
}

fn inspect(files: &[PathBuf], json: bool, flags: &reading::ReadFlags) -> Outcome {
    let mut options = ReadOptions::default();
    flags.apply(&mut options);
    let inspection = crate::prepare::inspect(&flags.table(files, &options)?);
    if json {
        return print_json(&inspection);
    }
    inspection.notes.iter().for_each(tell_note);
    inspection.tails.iter().for_each(|tails| tell("note", &tails.summary));
    print(&printable(&reading::describe(&inspection)))
}
