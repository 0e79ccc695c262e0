//! The codes for "missing" that hide among numbers.

use std::collections::HashMap;

use super::numeric_kind::{self, MOST_STEPS};
use crate::Note;
use crate::table::Kind;
use crate::table::cells::{Cell, Cells, show_number};
use crate::table::column::{Census, Column};

const CODES: [f64; 35] = [
    -99999.0, -9999.0, -999.9, -999.0, -998.0, -888.0, -777.0, -99.9, -99.0, -98.0, -97.0, -88.0,
    -77.0, -66.0, -9.0, -8.0, -7.0, -2.0, -1.0, 9.0, 77.0, 88.0, 97.0, 98.0, 99.0, 777.0, 888.0,
    997.0, 998.0, 999.0, 9999.0, 99999.0, 666666.0, 777777.0, 999999.0,
];

/// The customary codes for "missing" that lie far from a column's other values, and a census of
/// those other values.
pub(crate) fn suspected_codes(cells: &Cells, census: &Census) -> Option<(Vec<f64>, Census)> {
    if !CODES.contains(&census.low) && !CODES.contains(&census.high) {
        return None;
    }
    let without = |codes: &[f64]| {
        let mut rest = Cells::with_capacity(0);
        cells.iter().filter(|cell| !codes.contains(&cell.value())).for_each(|cell| rest.push(cell));
        Census::of(&rest)
    };
    let present: Vec<f64> =
        cells.tally(|cell| CODES.contains(&cell.value())).iter().map(|c| c.0.value()).collect();
    let rest = without(&present);
    let range = rest.high - rest.low;
    let is_far = |&code: &f64| {
        let gap = (code - rest.high).max(rest.low - code);
        match code.abs() {
            _ if !rest.varies() => {
                (code.abs() >= 99.0 && gap > 50.0) || (code <= -7.0 && rest.low >= 0.0)
            }
            // Small negative numbers belong to a scale that has 0 or is symmetric.
            1.0 | 2.0 if census.low == -rest.high => false,
            2.0 => rest.low >= 1.0,
            1.0 => rest.low >= 1.0 || (rest.low >= 0.0 && rest.high > MOST_STEPS),
            _ if code < 0.0 => rest.low >= 0.0 || gap > range,
            _ if code < rest.high => false,
            9.0 => {
                rest.whole && gap >= 2.0 && rest.numbers >= 15 && (rest.low >= 1.0 || gap >= 5.0)
            }
            _ => gap > 2.0 * range && gap > 0.5 * code,
        }
    };
    let mut codes: Vec<f64> = present.iter().copied().filter(is_far).collect();
    codes.sort_by(f64::total_cmp);
    let rest = if codes.len() == present.len() { rest } else { without(&codes) };
    (!codes.is_empty() && rest.numbers > 0).then_some((codes, rest))
}

pub(crate) fn codes_note(codes: &[f64]) -> Note {
    let shown: Vec<String> = codes.iter().map(|&code| show_number(code)).collect();
    let message = format!(
        "{} lies far from the other values and may be a code for \"missing\". It counts as a real \
         value until you declare it missing.",
        shown.join(" or ")
    );
    Note::warning("suspected-missing-code", message)
}

/// The ends of a run of whole numbers.
type Scale = (i64, i64);

/// A column's run of answers and the customary codes apart from it, if it holds nothing else.
fn scale_and_codes(census: &Census) -> Option<(Scale, Vec<f64>)> {
    let is_code = |value: f64| {
        CODES.contains(&value) || [-3.0, 7.0, 8.0, 66.0, 96.0, 7777.0, 77777.0].contains(&value)
    };
    let runs = || census.levels.chunk_by(|a, b| b.0 == a.0 + 1.0);
    let mut plain = runs().filter(|run| !run.iter().all(|level| is_code(level.0)));
    let run = plain.next().filter(|_| census.whole && plain.next().is_none())?;
    let (low, high) = (run[0].0, run[run.len() - 1].0);
    let codes =
        census.levels.iter().map(|level| level.0).filter(|value| !(low..=high).contains(value));
    // A scale without a middle point runs from −2 to 2.
    (census.low != -high || high == 0.0).then(|| ((low as i64, high as i64), codes.collect()))
}

/// Flags the codes that lie just past a scale, where other items show that the scale ends there. In a
/// column with labels, the gap is evidence enough.
pub(super) fn flag_past_scales(columns: &mut [&mut Column]) {
    let is_item = |column: &Column| {
        matches!(column.kind, Kind::Ordinal | Kind::Binary) && column.census.numbers >= 30
    };
    let found: Vec<_> = columns
        .iter()
        .map(|column| scale_and_codes(&column.census).filter(|_| is_item(column)))
        .collect();
    let mut items: HashMap<Scale, (usize, usize)> = HashMap::new();
    for (scale, codes) in found.iter().flatten() {
        let (all, with_codes) = items.entry(*scale).or_default();
        (*all, *with_codes) = (*all + 1, *with_codes + usize::from(!codes.is_empty()));
    }
    for (column, (scale, codes)) in
        columns.iter_mut().zip(found).filter_map(|(column, found)| Some((column, found?)))
    {
        let (all, with_codes) = items[&scale];
        let is_far = codes.iter().all(|&code| code >= scale.1 as f64 + 3.0 || code < 0.0);
        let is_shared = all >= 3 && (with_codes >= 2 || is_far) && scale.0 < scale.1;
        let is_labelled = scale.0 < scale.1
            && codes.iter().all(|code| column.answers.iter().any(|answer| answer.0 == *code));
        if codes.len() > column.suspected_codes.len() && (is_shared || is_labelled) {
            column.suspected_codes = codes;
        }
    }
}

/// Reads as missing the codes that the file's program documents, where they stand apart from the answers.
pub(super) fn blank_documented(column: &mut Column, documented: &[f64]) {
    let apart = scale_and_codes(&column.census).map(|found| found.1).unwrap_or_default();
    let is_code = |code: &f64| apart.contains(code) || column.suspected_codes.contains(code);
    let codes: Vec<f64> = documented.iter().copied().filter(is_code).collect();
    if codes.is_empty() || !column.kind.is_variable() {
        return;
    }
    column.cells = column
        .cells
        .iter()
        .map(|cell| if codes.contains(&cell.value()) { Cell::Blank } else { cell })
        .collect();
    column.census = Census::of(&column.cells);
    column.kind = numeric_kind::kind(&column.census);
    column.suspected_codes.retain(|code| !codes.contains(code));
    column.answers.retain(|answer| !codes.contains(&answer.0));
    let shown: Vec<String> = codes.iter().map(|&code| show_number(code)).collect();
    let message = format!(
        "{} is read as missing, since the program that wrote the file uses it so. Set the column's kind to keep it.",
        shown.join(" or ")
    );
    column.problems.push(Note::decision("documented-missing", message));
}
