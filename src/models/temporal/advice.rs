//! When the temporal model would add to a network.

use serde_json::{Value, json};

use crate::Note;
use crate::prepare::Sample;

pub fn offer(sample: &Sample) -> Option<Note> {
    let repeats = sample.study.ordered && 3 * sample.study.people.len() <= 2 * sample.rows.len();
    let message = "These variables were measured again and again, so the temporal model can show what predicts what on the next occasion.";
    let mut settings =
        vec![("model", json!("temporal")), ("method", Value::Null), ("stability", Value::Null)];
    // Its waves are steps, and no groups to compare.
    settings.extend(
        ["permutations", "trust.compare"]
            .into_iter()
            .filter(|_| !repeats)
            .map(|path| (path, Value::Null)),
    );
    let note = Note::detail("offer-temporal", message)
        .offering("See what predicts what over time", settings);
    (repeats || (sample.has_waves && sample.study.people.is_empty())).then_some(note)
}
