//! What the mixed model tells the user.

use serde_json::Value;

use super::levels::counts;
use super::model::Mixed;
use crate::Note;
use crate::note::listed;
use crate::prepare::{Sample, Variable};

/// Fewer rows than this at a level say little about what goes with it.
const FEWEST_ROWS: usize = 10;

/// `given` is the sample before any level was merged.
pub fn of_model(model: &Mixed, given: &Sample) -> Vec<Note> {
    let (sample, mut notes) = (&model.sample, Vec::new());
    let (mut rare, mut columns, mut merged) = (Vec::new(), Vec::new(), Vec::new());
    for variable @ Variable { name, .. } in &sample.variables {
        let Some(names) = sample.levels.get(name) else { continue };
        let few = names
            .iter()
            .zip(counts(sample, variable))
            .filter(|(_, count)| (1..FEWEST_ROWS).contains(count));
        let few: Vec<&String> = few.map(|(level, _)| level).collect();
        if !few.is_empty() {
            rare.push(format!("{} in \"{name}\"", listed(&few)));
            columns.push(name);
        }
        let new = names.iter().filter(|level| !given.levels[name].contains(level));
        merged.extend(new.map(|level| format!("\"{level}\" in \"{name}\"")));
    }
    if !merged.is_empty() {
        let message = format!("Rare levels are merged into one: {}.", merged.join("; "));
        notes.push(
            Note::decision("merged-levels", message)
                .offering("Keep them apart", [("mixed.merge_below", Value::Null)]),
        );
    }
    if !rare.is_empty() {
        let message = format!(
            "Some levels have fewer than {FEWEST_ROWS} rows: {}. They say little, and each makes its category's edges harder to find.",
            rare.join("; ")
        );
        let note = Note::warning("rare-levels", message).about(columns);
        let can_merge = model.settings.merge_below < FEWEST_ROWS;
        notes.push(if can_merge {
            note.offering("Merge the rare levels", [("mixed.merge_below", FEWEST_ROWS.into())])
        } else {
            note
        });
    }
    if sample.smallest_group() < 5 * sample.variables.len() {
        let message = format!(
            "{} variables are many for {} rows, so power is low and most true edges will be missed. More rows or fewer variables would help.",
            sample.variables.len(),
            sample.smallest_group()
        );
        notes.push(Note::warning("low-power", message));
    }
    notes
}
