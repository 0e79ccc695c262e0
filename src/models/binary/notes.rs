//! What the binary model tells the user about a fit.

use std::collections::BTreeSet;

use super::cases::Cases;
use super::refit::Refit;
use super::settings::Settings;
use crate::Note;
use crate::models::Select;
use crate::note::{counted, listed};

/// Fewer cases than this of one answer say little about a variable's odds ratios.
const FEWEST_CASES: f64 = 10.0;

pub fn on_fit(settings: &Settings, cases: &Cases, refit: &Refit, residual: f64) -> Vec<Note> {
    let (name, mut notes) = (|node: usize| settings.names[node].as_str(), Vec::new());
    if cases.rows < 5.0 * cases.nodes as f64 {
        let message = format!(
            "{} yes/no variables are many for {} rows, so power is low and most true edges will be \
             missed. More rows or fewer variables would help.",
            cases.nodes, cases.rows
        );
        notes.push(Note::warning("low-power", message));
        if settings.select == Select::Bic && settings.lambda.is_none() && settings.graph.is_none() {
            let message = "With so few rows an unpenalised refit can match the data by chance, so \
                           BIC admits many false edges. EBIC is safer here.";
            notes.push(Note::warning("bic-overfits", message));
        }
    }
    let rare = cases.varying().filter(|&node| cases.minority(node) < FEWEST_CASES);
    let rare: Vec<&str> = rare.map(name).collect();
    if !rare.is_empty() {
        let message = format!(
            "One of the two answers occurs fewer than {FEWEST_CASES} times in {}. An edge there can \
             rest on a single row, and a missing edge says little.",
            listed(&rare)
        );
        notes.push(Note::warning("rare-column", message).about(rare));
    }
    let separated = || refit.edges.iter().filter(|edge| edge.1.separated).map(|edge| edge.0);
    let ends: BTreeSet<usize> = separated().flat_map(|(a, b)| [a, b]).collect();
    if !ends.is_empty() {
        let ends: Vec<&str> = ends.into_iter().map(name).collect();
        let message = format!(
            "Some combination of answers never occurs (separation), so the data set no limit to the \
             odds ratio of {} among {}. Each is marked, and kept finite by a weak prior: read its \
             direction, not its size.",
            counted(separated().count(), "edge"),
            listed(&ends)
        );
        notes.push(Note::warning("separation", message).about(ends));
    }
    if residual > 1e-5 {
        let message = format!(
            "The solver stopped {residual:.1e} short of the optimum, so the weights are \
             approximate. A larger λ would help."
        );
        notes.push(Note::warning("not-converged", message));
    }
    notes
}
