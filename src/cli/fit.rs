//! `edgewise fit`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::Note;
use crate::analysis::{Session, Spec};
use clap::Args;

use super::bar::Bar;
use super::flags::SpecFlags;
use super::summary;
use super::terminal::{
    Failure, Outcome, print, print_json, printable, read_bytes, tell_note, write_file,
};

#[derive(Args)]
pub struct Fit {
    /// The table, or - for standard input; or several files that belong together, such as matrices
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print the Report as JSON
    #[arg(long)]
    json: bool,
    /// Write the tables, graph files, methods text and Report into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Start from the settings in a Spec or a Report; flags override them
    #[arg(long, value_name = "FILE.json")]
    spec: Option<PathBuf>,
    /// The number of threads, which never changes a result [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// After this long, end the checks at their next round, and report the draws that were made
    #[arg(long, value_name = "SECONDS")]
    stop_after: Option<u64>,
    #[command(flatten)]
    flags: SpecFlags,
}

impl Fit {
    pub fn run(self) -> Outcome {
        let mut spec = self.spec.as_deref().map(read_spec).transpose()?.unwrap_or_default();
        let read = self.flags.read.clone();
        self.flags.apply(&mut spec)?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build_global()
            .map_err(|error| Failure(1, format!("Cannot start the threads: {error}.")))?;
        let table = read.table(&self.files, &spec.read)?;
        // The run starts from the forecast's plan, and only a later round would use what is kept.
        let mut session =
            if self.stop_after.is_some() { Session::default() } else { Session::with_budget(0) };
        let warnings = session.forecast(&table, &spec)?;
        warnings.iter().for_each(tell_note);
        // Before the run, so that a long one is not lost to a mistyped path.
        if let Some(folder) = &self.out {
            let failure = |error| {
                Failure::input(format!(
                    "Cannot create {}: {error}. Choose another folder.",
                    folder.display()
                ))
            };
            std::fs::create_dir_all(folder).map_err(failure)?;
        }
        let (began, mut stopped) = (Instant::now(), false);
        let report = match self.stop_after {
            None => session.run(&table, &spec, &Bar::new())?,
            Some(seconds) => session.run_in_rounds(&table, &spec, &Bar::new(), &mut |_| {
                stopped = began.elapsed().as_secs() >= seconds;
                !stopped
            })?,
        };
        if stopped {
            let Spec { bootstrap, case_dropping, stability, permutations, .. } = report.spec;
            let made = bootstrap + case_dropping + stability + permutations;
            tell_note(&Note::warning(
                "stopped-early",
                format!(
                    "Stopped after {made} draws. The Report's settings name the checks that were made."
                ),
            ));
        }
        report.notes.iter().filter(|note| !warnings.contains(note)).for_each(tell_note);
        if self.json { print_json(&report) } else { print(&printable(&summary::text(&report))) }?;
        if let Some(folder) = &self.out {
            for file in crate::export::files(&report) {
                write_file(&folder.join(&file.name), &file.text)?;
            }
        }
        Ok(())
    }
}

fn read_spec(path: &Path) -> Outcome<Spec> {
    let bytes = read_bytes(path)?;
    // Windows editors and PowerShell write byte-order marks and UTF-16.
    let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
    let failure = |error| {
        Failure::input(format!("{} is not JSON: {error}. Correct it there.", path.display()))
    };
    let mut value: serde_json::Value = serde_json::from_str(&text).map_err(failure)?;
    if let Some(spec) = value.get_mut("spec") {
        value = spec.take();
    }
    Ok(Spec::from_value(value)?)
}
