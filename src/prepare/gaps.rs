//! Whether a variable's gaps depend on the other answers.

use super::Variable;
use super::study::standardized;
use crate::numeric::normal;

const FEWEST_GAPS: usize = 10;
const MOST_VARIABLES: usize = 1000;
/// Gaps that correlate less with a variable hardly bias a pair.
const MATERIAL: f64 = 0.12;

/// The variable whose gaps depend most on another's values, and that other, if it is beyond chance.
pub(super) fn dependent(variables: &[Variable]) -> Option<[String; 2]> {
    let gaps_of = |(place, one): (usize, &Variable)| {
        let gaps: Vec<usize> =
            (0..one.values.len()).filter(|&row| one.values[row].is_nan()).collect();
        (gaps.len() >= FEWEST_GAPS).then_some((place, gaps))
    };
    let each = variables
        .iter()
        .enumerate()
        .filter(|(_, one)| variables.len() <= MOST_VARIABLES && one.has_gaps());
    let gapped: Vec<(usize, Vec<usize>)> = each.filter_map(gaps_of).collect();
    if gapped.is_empty() {
        return None;
    }
    let certain = -normal::quantile(0.005 / (gapped.len() * variables.len()) as f64);
    let mut strongest: Option<(f64, [usize; 2])> = None;
    for (cause, other) in variables.iter().enumerate() {
        // Clipped, so that no outlier can pass for dependence.
        let clip = |(score, value): (f64, &f64)| {
            if value.is_nan() { *value } else { score.clamp(-3.0, 3.0) }
        };
        let scores = standardized(
            standardized(other.values.clone()).into_iter().zip(&other.values).map(clip).collect(),
        );
        let seen = other.values.iter().filter(|value| !value.is_nan()).count() as f64;
        for (place, gaps) in &gapped {
            let count = gaps.iter().filter(|&&row| !other.values[row].is_nan()).count() as f64;
            let sum: f64 = gaps.iter().map(|&row| scores[row]).sum();
            // The scores' mean square is one over all the rows, their own gaps included.
            let z = sum.abs() / (count * (1.0 - count / seen) * scores.len() as f64 / seen).sqrt();
            let enough = count.min(seen - count) >= FEWEST_GAPS as f64;
            if enough
                && z > certain.max(MATERIAL * seen.sqrt())
                && strongest.is_none_or(|known| z > known.0)
            {
                strongest = Some((z, [*place, cause]));
            }
        }
    }
    strongest.map(|(_, places)| places.map(|place| variables[place].name.clone()))
}
