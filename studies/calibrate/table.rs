//! A table of rates in Markdown, which prints its rows as they come and remembers those that miss.

use std::ops::Range;

use crate::calibration::Rate;

const REPETITIONS: u32 = 200;
/// Trials, on which rules are chosen, take other seeds than the tables do.
const TRIAL_SEEDS: u32 = 10_000;

/// What to measure.
pub struct Run {
    /// A trial's repetitions.
    pub trial: Option<u32>,
    /// Only the rows whose label holds these.
    pub words: String,
}

impl Run {
    pub fn seeds(&self) -> Range<u32> {
        self.trial.map_or(1..REPETITIONS + 1, |count| TRIAL_SEEDS..TRIAL_SEEDS + count)
    }
}

pub struct Table {
    /// The name between whose marks it stands in the document.
    pub mark: &'static str,
    header: String,
    /// Each row's opening cells, and its line.
    rows: Vec<(String, String)>,
}

impl Table {
    pub fn new(mark: &'static str, labels: &[&str], numbers: &[&str]) -> Self {
        let rule = "|---".repeat(labels.len()) + &"|--:".repeat(numbers.len());
        Self {
            mark,
            header: format!("| {} |\n{rule}|\n", [labels, numbers].concat().join(" | ")),
            rows: Vec::new(),
        }
    }

    /// Measures the row if the run asks for it. A bold cell is a miss.
    pub fn add(&mut self, run: &Run, label: &str, cells: impl FnOnce() -> Vec<String>) {
        if label.contains(&run.words) {
            let line = format!("| {label} | {} |\n", cells().join(" | "));
            print!("{line}");
            self.rows.push((format!("| {label} |"), line));
        }
    }

    pub fn misses(&self) -> usize {
        self.rows.iter().filter(|(_, line)| line.contains("**")).count()
    }

    pub fn whole(&self) -> String {
        self.rows.iter().fold(self.header.clone(), |text, (_, line)| text + line)
    }

    /// The old table, with the rows that were measured again.
    pub fn in_place_of(&self, old: &str) -> String {
        let newest = |line| {
            self.rows
                .iter()
                .find(|(opening, _)| str::starts_with(line, opening))
                .map_or(line, |row| &row.1[..])
        };
        old.split_inclusive('\n').map(newest).collect()
    }
}

pub fn percent(share: f64) -> String {
    if share.is_nan() { "–".to_owned() } else { format!("{:.1}", 100.0 * share) }
}

/// Bold unless it meets its target.
pub fn marked(share: f64, meets: bool) -> String {
    if meets { percent(share) } else { format!("**{}**", percent(share)) }
}

/// Bold where the rate exceeds its level by more than two standard errors.
pub fn judged(rate: &Rate) -> String {
    marked(rate.mean(), rate.holds())
}

/// The same in italics, for a procedure that is not the default.
pub fn noted(rate: &Rate) -> String {
    judged(rate).replace("**", "_")
}
