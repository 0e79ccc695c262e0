//! Evidence that a pair has no edge that matters: two one-sided tests against the smallest size.

use super::adjust::{adjust, first_factor};
use super::{Absence, Adjustment, TrustOptions};
use crate::note::counted;
use crate::numeric::{normal, summary};

const POWER: f64 = 0.8;

/// Each pair's estimate with its interval, and whether it is confirmed. A pair that could not be
/// tested has no interval. Gives which pairs are negligible.
pub(super) fn judge(
    pairs: &[(Option<[f64; 3]>, bool)],
    options: &TrustOptions,
    level: f64,
    rows: usize,
) -> Option<(Vec<bool>, Absence)> {
    let (size, reach) = (options.smallest_edge, normal::quantile(0.5 + 0.5 * options.confidence));
    let p = |&[estimate, low, high]: &[f64; 3]| {
        let beyond = |margin: f64, arm: f64| normal::cdf(-margin * reach / arm.max(1e-12));
        beyond(size - estimate, high - estimate).max(beyond(size + estimate, estimate - low))
    };
    // The share of pairs that matter is too hard to estimate for the adaptive procedure.
    let adjustment = Some(options.adjustment)
        .filter(|own| *own != Adjustment::Adaptive)
        .unwrap_or(Adjustment::BenjaminiHochberg);
    let each: Vec<f64> =
        pairs.iter().map(|(interval, _)| interval.as_ref().map_or(1.0, p)).collect();
    let negligible: Vec<bool> = adjust(&each, adjustment)
        .iter()
        .zip(pairs)
        .map(|(&p, &(_, confirmed))| p <= level && !confirmed)
        .collect();

    let typical_error = |among: &dyn Fn(usize) -> bool| {
        let error = |at: usize| pairs[at].0.map(|[_, low, high]| 0.5 * (high - low) / reach);
        let mut errors: Vec<f64> =
            (0..pairs.len()).filter(|&at| among(at)).filter_map(error).collect();
        (!errors.is_empty()).then(|| summary::median(&mut errors))
    };
    let is_undecided = |at: usize| !pairs[at].1 && !negligible[at];
    let confirmed = pairs.iter().filter(|pair| pair.1).count();
    let rank = if adjustment.is_family_wise() { 1 } else { confirmed + 1 };
    let threshold = level * (rank as f64 / first_factor(pairs.len(), adjustment)).min(1.0);
    // The standard errors by which an edge must exceed zero to be found that often.
    let errors = normal::quantile(POWER) - normal::quantile(0.5 * threshold);
    let detectable =
        errors * typical_error(&|at| !pairs[at].1).or_else(|| typical_error(&|_| true))?;
    let growth =
        typical_error(&is_undecided).map(|error| (errors * error / size) * (errors * error / size));
    // An edge of half the size is as far from both verdicts as any, and takes four times the rows.
    let rows_needed = growth.map(|growth| {
        rounded(rows as f64 * if growth > 1.5 { growth } else { (4.0 * growth).max(2.0) })
    });
    let mut absence = Absence {
        size,
        negligible: negligible.iter().filter(|&&one| one).count(),
        undecided: (0..pairs.len()).filter(|&at| is_undecided(at)).count(),
        detectable,
        rows_needed,
        summary: String::new(),
    };
    absence.summary = in_words(&absence);
    Some((negligible, absence))
}

/// Upwards, to two digits.
fn rounded(count: f64) -> usize {
    let count = count.min(1e9) as usize;
    let unit = 10_usize.pow(count.max(10).ilog10() - 1);
    count.div_ceil(unit) * unit
}

fn in_words(
    &Absence { size, negligible, undecided, detectable, rows_needed, .. }: &Absence,
) -> String {
    let are = |count: usize| if count == 1 { "is" } else { "are" };
    let mut text = match (negligible, undecided) {
        (0, 0) => "Every pair is confirmed.".to_owned(),
        (0, _) => format!(
            "{} {} undecided, and none is shown to be weaker than {size}.",
            counted(undecided, "pair"),
            are(undecided)
        ),
        (_, 0) => format!("Every other pair is shown to be weaker than {size}."),
        _ => format!(
            "{} {} shown to be weaker than {size}, and {undecided} {} undecided.",
            counted(negligible, "pair"),
            are(negligible),
            are(undecided)
        ),
    };
    text += &format!(" This sample finds most edges from {detectable:.2} up");
    text.extend(
        rows_needed.map(|rows| format!("; about {rows} rows would settle most undecided pairs")),
    );
    text + "."
}
