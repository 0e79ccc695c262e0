//! When the mixed model would add to a network.

use serde_json::json;

use crate::Note;
use crate::note::listed;
use crate::prepare::Sample;

pub fn offer(sample: &Sample) -> Option<Note> {
    let names = &sample.spare_categories;
    let (first, one) = (
        names.first().filter(|_| !sample.composition && sample.study.lags.is_none())?,
        names.len() == 1,
    );
    let (verb, them) = if one {
        ("has categories with no order, and is", "it")
    } else {
        ("have categories with no order, and are", "them")
    };
    let message =
        format!("{} {verb} left out. The mixed model can take {them} as variables.", listed(names));
    let note = Note::detail("offer-mixed", message).about(names);
    let note = note.offering(
        format!("Put {them} in the network"),
        [("model", json!("mixed")), ("method", json!(null))],
    );
    let held = Vec::from_iter(sample.study.held.iter().chain(names));
    let note = note.offering(format!("Hold {them} fixed"), [("adjust", json!(held))]);
    Some(if sample.groups.is_some() {
        note
    } else {
        note.offering(format!("Split by {first}"), [("group", json!(first))])
    })
}
