//! The command line: results go to standard output, progress and notes to standard error.

mod bar;
mod compare;
mod fit;
mod flags;
mod ordinal;
mod reading;
mod simulate;
mod stable;
mod summary;

use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use edgewise::table::{self, ReadOptions, Table};
use serde::Serialize;
use serde::de::DeserializeOwned;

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
        /// The table, or - for standard input
        file: PathBuf,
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

/// Why the command stopped, and its exit status.
struct Failure(u8, String);

type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    fn input(message: String) -> Self {
        Self(2, message)
    }
}

impl From<edgewise::Error> for Failure {
    fn from(error: edgewise::Error) -> Self {
        Self::input(error.message)
    }
}

pub fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Inspect { file, json, read } => inspect(&file, json, &read),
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

fn inspect(file: &Path, json: bool, flags: &reading::ReadFlags) -> Outcome {
    let mut options = ReadOptions::default();
    flags.apply(&mut options);
    let inspection = edgewise::prepare::inspect(&read_table(file, &options)?);
    if json {
        return print_json(&inspection);
    }
    inspection.notes.iter().for_each(|note| tell("note", &note.message));
    inspection.tails.iter().for_each(|tails| tell("note", &tails.summary));
    print(&printable(&reading::describe(&inspection)))
}

fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    let failure =
        |error| Failure::input(format!("Cannot read {}: {error}. Check the path.", path.display()));
    read.map(|_| bytes).map_err(failure)
}

fn read_table(path: &Path, options: &ReadOptions) -> Outcome<Table> {
    Ok(table::read(&read_bytes(path)?, options)?)
}

fn write_file(path: &Path, text: &str) -> Outcome {
    std::fs::write(path, text).map_err(|error| {
        Failure::input(format!("Cannot write {}: {error}. Choose another place.", path.display()))
    })
}

/// A reader that stops early, as `head` does, is not a failure.
fn print(text: &str) -> Outcome {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(1, format!("Cannot write the result: {error}.")))
        }
        _ => Ok(()),
    }
}

fn print_json(value: &impl Serialize) -> Outcome {
    print(&(serde_json::to_string_pretty(value).expect("the results have only string keys") + "\n"))
}

fn tell(label: &str, message: &str) {
    // With standard error closed there is nowhere left to complain.
    _ = writeln!(std::io::stderr(), "{label}: {}", printable(message));
}

/// Keeps control characters in the user's text from steering the terminal.
fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { '\u{fffd}' } else { c }).collect()
}

/// Parses a flag's value by the name that it has in a Spec.
fn choice<T: DeserializeOwned>(word: &str) -> Result<T, String> {
    serde_json::from_value(word.into())
        .map_err(|error| error.to_string().replace("variant", "value"))
}

/// Sets a setting if its flag was given.
fn set<T>(setting: &mut T, flag: Option<T>) {
    if let Some(value) = flag {
        *setting = value;
    }
}
