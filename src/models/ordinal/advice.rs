//! When the ordinal model suits a table.

use crate::Note;
use crate::models::unweighted;
use crate::prepare::study::Doubt;
use crate::prepare::{Sample, Variable};
use crate::table::Kind;

/// A column with this share of zeros has more than a Gaussian model can bear.
const MANY_ZEROS: f64 = 0.15;

pub fn is_amount(variable: &Variable) -> bool {
    matches!(variable.kind, Kind::Count | Kind::Continuous)
}

pub fn zero_share(variable: &Variable) -> f64 {
    let count = |test: fn(&&f64) -> bool| variable.values.iter().filter(test).count() as f64;
    count(|&&value| value == 0.0) / count(|value| !value.is_nan()).max(1.0)
}

/// The counts and measurements with many zeros, if they are a third of the variables or more.
pub fn zero_inflated(sample: &Sample) -> Option<usize> {
    let inflated = |one: &&Variable| is_amount(one) && zero_share(one) >= MANY_ZEROS;
    let count = sample.variables.iter().filter(inflated).count();
    (3 * count >= sample.variables.len()).then_some(count)
}

/// For a table that another model is about to fit.
pub fn suggestion(sample: &Sample) -> Option<Note> {
    let message = format!(
        "{} of the {} variables have many zeros, which the Gaussian model describes poorly. The \
         ordinal model is slower, and is made for such data.",
        zero_inflated(sample)?,
        sample.variables.len()
    );
    Some(Note::warning("try-ordinal", message))
}

/// Its knockoffs are permuted rows, which is no fair race where rows are alike.
pub fn doubts(sample: &Sample) -> Vec<Doubt> {
    let cause = "the ordinal model selects as if the rows were independent".to_owned();
    let effect = "They are not, so it keeps more chance edges than usual. The bootstrap and stability \
                  selection allow for that, and so does the Gaussian model.";
    let unfair = (sample.study.kinship > 0.0 && sample.study.lost > 0.3)
        .then(|| Doubt::new("design-not-honoured", cause, effect));
    unfair.into_iter().chain(unweighted(sample, "ordinal")).collect()
}
