//! What the ordinal model has to tell the user.

use super::Ordinal;
use super::advice::{is_amount, zero_inflated, zero_share};
use super::selectors::SUPPORT;
use super::settings::Selector;
use super::state::State;
use crate::Note;
use crate::note::{counted, listed};
use crate::prepare::Sample;

/// Fewer rows give a count at most three classes.
const FEW_ROWS: usize = 50;

/// `filtered` says whether the user has set a prevalence filter.
pub fn of_model(Ordinal { settings, sample, .. }: &Ordinal, filtered: bool) -> Vec<Note> {
    let mut notes = Vec::new();
    let method = match settings.selector {
        Selector::Knockoffs => Some("Knockoffs made by permuting rows control"),
        Selector::Stability => Some("Stability selection on bootstrap samples controls"),
        Selector::Fixed(_) => None,
    };
    notes.extend(method.map(|method| {
        let message = format!(
            "{method} no error rate. What is selected is a ranked list of candidates, and some can \
             be selected even where nothing is related."
        );
        Note::warning("no-error-rate", message)
    }));
    if settings.outcome.is_some() {
        return notes;
    }
    let rare = sample.variables.iter().filter(|one| 3.0 * zero_share(one) > 2.0 + 1e-9);
    let rare: Vec<&str> = rare.map(|one| one.name.as_str()).collect();
    if !filtered && !rare.is_empty() && rare.len() + 2 <= sample.variables.len() {
        let message = format!(
            "Non-zero in under a third of the rows: {}. Edges of such rare variables rest on few \
             rows. A prevalence filter of one third leaves out {}.",
            listed(&rare),
            counted(rare.len(), "variable")
        );
        notes.push(Note::warning("seldom-present", message).about(rare));
    }
    let non_negative =
        sample.variables.iter().all(|one| one.values.iter().all(|&x| x >= 0.0 || x.is_nan()));
    if non_negative && (zero_inflated(sample).is_some() || has_constant_total(sample)) {
        let opening = match has_constant_total(sample) {
            true => "Every row has about the same total, so these are relative abundances:",
            false => "If these are relative abundances, as sequencing counts are, then",
        };
        let message = format!(
            "{opening} one variable's rise lowers all the others, which can make false negative \
             edges. Read negative edges with care, above all between the most abundant variables."
        );
        notes.push(Note::warning("relative-abundances", message));
    }
    notes
}

fn has_constant_total(sample: &Sample) -> bool {
    let total = |row: usize| sample.variables.iter().map(|one| one.values[row]).sum::<f64>();
    let first = total(0);
    (1..sample.rows.len()).all(|row| (total(row) - first).abs() <= 0.01 * first)
}

pub fn of_fit(
    Ordinal { sample, settings, .. }: &Ordinal,
    state: &State,
    rows: usize,
    residual: f64,
) -> Vec<Note> {
    let mut notes = Vec::new();
    if rows < FEW_ROWS.max(sample.variables.len()) {
        let message = format!(
            "With {} for {} variables, only very strong links can be found, and chance ones are \
             hard to tell from them.",
            counted(rows, "row"),
            sample.variables.len()
        );
        notes.push(Note::warning("low-power", message));
    }
    let nodes = sample.variables.iter().zip(&state.classes);
    let (names, classes): (Vec<&str>, Vec<usize>) = nodes
        .filter(|&(variable, &classes)| classes > 1 && is_amount(variable))
        .map(|(variable, &classes)| (variable.name.as_str(), classes))
        .unzip();
    if let (Some(fewest), Some(most)) = (classes.iter().min(), classes.iter().max()) {
        let range = if fewest == most { most.to_string() } else { format!("{fewest} to {most}") };
        let message = format!(
            "To be predicted, {} cut into {range} ordered classes: any zeros, and the other values by \
             their quantiles. Predictors keep their values.",
            match names[..] {
                [name] => format!("\"{name}\" was"),
                _ => format!("{} variables were each", names.len()),
            }
        );
        notes.push(Note::detail("cut-into-classes", message));
    }
    if let Some(node) =
        settings.outcome.filter(|_| state.outcome.as_ref().is_some_and(|one| one.separated))
    {
        let name = &sample.variables[node].name;
        let message = format!(
            "The data set no limit on some coefficients: the predictors separate classes of \
             \"{name}\" perfectly, or repeat each other. A weak prior keeps them finite, so read \
             their directions and not their sizes."
        );
        notes.push(Note::warning("separation", message).about([name]));
    }
    if residual > 10.0 * SUPPORT {
        let message = format!(
            "A regression stopped {residual:.1e} short of its optimality conditions. Use the Newton \
             solver, a smaller τ or a larger λ."
        );
        notes.push(Note::warning("not-converged", message));
    }
    notes
}
