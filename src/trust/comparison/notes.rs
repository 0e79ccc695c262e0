//! What was decided for the comparison, and what puts it in doubt.

use serde_json::{Value, json};

use super::null::Shared;
use crate::Note;
use crate::note::{counted, listed};
use crate::numeric::summary::mean;
use crate::prepare::Variable;
use crate::prepare::study::NONE;
use crate::table::Kind;
use crate::trust::{GroupComparison, PermutationTest, TrustOptions};

const LEVEL: f64 = 0.05;
/// Beyond this difference in the share of missing cells, permuted groups are unlike the real ones.
const UNEVEN_GAPS: f64 = 0.3;
/// Beyond this difference in the share who say yes, the comparison misses its level.
const FAR_APART: f64 = 0.35;
const MOST_OFFERED: usize = 100_000;

pub fn decisions(shared: &Shared, options: &TrustOptions) -> Vec<Note> {
    let mut notes = Vec::new();
    if !shared.left_out.is_empty() {
        let message = format!(
            "The comparison fits each group again on the {} variables that all of them share. Some group has no values of {}.",
            shared.sample().variables.len(),
            listed(&shared.left_out)
        );
        notes.push(Note::decision("unshared-columns", message).about(&shared.left_out));
    }
    if shared.exchange.paired > 0 {
        let by = options
            .pair_by
            .as_ref()
            .map_or("the rows of the file".to_owned(), |name| format!("\"{name}\""));
        let message = format!(
            "The comparison is paired: {} in several groups, going by {by}, and a person's rows \
             trade groups only with each other.",
            if shared.exchange.paired == 1 {
                "1 person is".to_owned()
            } else {
                format!("{} people are", shared.exchange.paired)
            }
        );
        let note = Note::decision("paired-groups", message).about(&options.pair_by);
        notes.push(
            note.offering("Take the groups as independent", [("trust.pair_by", json!(NONE))]),
        );
    }
    if shared.keeps_levels() {
        let message = format!(
            "The groups may differ in the level or spread of {}. Each keeps its own in the permutations, so that \
             only the networks are compared.",
            listed(&shared.unlike)
        );
        notes.push(Note::detail("levels-kept", message).about(&shared.unlike));
    }
    notes
}

fn range(shares: impl Iterator<Item = f64>) -> f64 {
    let (low, high) =
        shares.fold((1.0, 0.0), |(low, high), share| (share.min(low), share.max(high)));
    high - low
}

pub fn doubts(shared: &Shared) -> Vec<Note> {
    let mut notes = Vec::new();
    if !shared.keeps_levels() && !shared.unlike.is_empty() {
        let message = format!(
            "The groups may differ in the level or spread of {}, which this revision of the comparison can mistake \
             for a difference between the networks.",
            listed(&shared.unlike)
        );
        let note = Note::warning("levels-differ", message).about(&shared.unlike);
        notes.push(note.offering(
            "Compare the networks alone",
            [("trust.comparison_revision", Value::Null), ("trust.pair_by", Value::Null)],
        ));
    }
    let is_category =
        |one: &&Variable| one.kind == Kind::Category && shared.unlike.contains(&one.name);
    let categories: Vec<&String> =
        shared.sample().variables.iter().filter(is_category).map(|one| &one.name).collect();
    if !categories.is_empty() {
        let message = format!(
            "The groups differ in how common the levels of {} are. That alone changes their edges' weights, so the \
         comparison may find a difference where the links are the same.",
            listed(&categories)
        );
        notes.push(Note::warning("categories-differ", message).about(categories));
    }
    let is_shifted = |one: &&Variable| {
        let share = |rows: &Vec<usize>| {
            let seen: Vec<f64> =
                rows.iter().map(|&row| one.values[row]).filter(|value| !value.is_nan()).collect();
            mean(&seen)
        };
        one.kind == Kind::Binary
            && shared.unlike.contains(&one.name)
            && range(shared.rows.iter().map(share)) > FAR_APART
    };
    let shifted: Vec<&String> =
        shared.sample().variables.iter().filter(is_shifted).map(|one| &one.name).collect();
    if shared.keeps_levels() && 2 * shifted.len() >= shared.sample().variables.len() {
        let message = format!(
            "The groups say yes to {} at very different rates. The comparison is then weak, and its error rate is \
 only roughly 5%: from 2% to 7% in simulations.",
            listed(&shifted)
        );
        notes.push(Note::warning("rates-far-apart", message).about(shifted));
    }
    let is_uneven = |one: &&Variable| {
        let share = |rows: &Vec<usize>| {
            rows.iter().filter(|&&row| one.values[row].is_nan()).count() as f64 / rows.len() as f64
        };
        range(shared.rows.iter().map(share)) > UNEVEN_GAPS
    };
    let uneven: Vec<&String> =
        shared.sample().variables.iter().filter(is_uneven).map(|one| &one.name).collect();
    if !uneven.is_empty() {
        let message = format!(
            "One group has far more gaps in {} than another, so its edges vary more than the permutations show. \
             The comparison may find a difference where there is none.",
            listed(&uneven)
        );
        let note = Note::warning("uneven-gaps", message).about(uneven);
        notes.push(note.offering("Use complete rows only", [("missing", json!("listwise"))]));
    }
    // Two groups of one size give the same statistics when they change places.
    if shared.exchange.count() < 2.0 / LEVEL {
        let message = format!(
            "There are only {} to deal the rows out to the groups, too few to show any difference. More people in \
             each group would be needed.",
            counted(shared.exchange.count().round() as usize, "way")
        );
        notes.push(Note::warning("few-to-permute", message));
    }
    notes
}

/// Offers more permutations where they could change a verdict, or where a p-value is at its floor.
pub fn offer(comparison: &GroupComparison) -> Option<Note> {
    let smallest = comparison.smallest_p?;
    let tests = [&comparison.largest_difference, &comparison.strength_difference];
    let is_near =
        |test: &&PermutationTest| (test.p - LEVEL).abs() <= 2.0 * test.error.unwrap_or(0.0);
    let made = counted(comparison.permutations, "permutation");
    let note = if smallest > LEVEL {
        Note::warning(
            "more-permutations",
            format!("With {made}, no p-value can be below {smallest:.3}."),
        )
    } else if let Some(test) = tests.into_iter().find(is_near) {
        let message = format!(
            "With {made}, p = {:.3} has a Monte Carlo error of {:.3}, so another seed could put it on the other side of {LEVEL}.",
            test.p, test.error?
        );
        Note::warning("more-permutations", message)
    } else {
        tests.iter().find(|test| test.p <= smallest)?;
        Note::detail(
            "more-permutations",
            format!(
                "A p-value is the smallest that {made} can give, so the true one may be smaller."
            ),
        )
    };
    let more = (5 * comparison.permutations).max(1000);
    Some(match more <= MOST_OFFERED {
        true => note.offering(format!("Make {more} permutations"), [("permutations", json!(more))]),
        false => note,
    })
}
