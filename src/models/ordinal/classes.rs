//! A variable as ordered classes.

use crate::prepare::Variable;
use crate::table::Kind;

/// The paper gives each class about this many non-zero values.
const CLASS_SIZE: usize = 20;
/// An ordinal variable with more levels than this is binned like any other.
pub const MOST_CLASSES: usize = 100;

/// The largest value of every class but the last, ascending.
///
/// An ordinal or binary variable keeps its levels. Any other gets K = ⌊non-zeros/20⌋ + 1 classes,
/// at least 2 and at most `most`: one for its zeros, and K − 1 between quantiles of the rest.
/// Equal values share a class, so ties can make fewer. Negative values stay below the zeros, which
/// can split one class in two.
pub fn cuts(variable: &Variable, rows: &[usize], most: usize) -> Vec<f64> {
    let mut values: Vec<f64> = rows.iter().map(|&row| variable.values[row] + 0.0).collect();
    values.sort_by(f64::total_cmp);
    let mut levels = values.clone();
    levels.dedup();
    let Some(top) = levels.pop() else { return levels };
    if matches!(variable.kind, Kind::Ordinal | Kind::Binary) && levels.len() < MOST_CLASSES {
        return levels;
    }
    let mut cuts = Vec::new();
    let has_zeros = values.contains(&0.0);
    values.retain(|&value| value != 0.0);
    if has_zeros {
        cuts.push(0.0);
        cuts.extend(values.iter().rfind(|&&value| value < 0.0));
    }
    let fewest = if has_zeros { 1 } else { 2 };
    let parts = (values.len() / CLASS_SIZE).min(most - 1).max(fewest);
    cuts.extend((1..parts).map(|part| values[(part * values.len()).div_ceil(parts) - 1]));
    // A tie at the top would leave the last class empty, so it is cut off from below.
    let below_top = levels.last().copied();
    let mut cuts: Vec<f64> =
        cuts.into_iter().filter_map(|cut| if cut < top { Some(cut) } else { below_top }).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    cuts
}
