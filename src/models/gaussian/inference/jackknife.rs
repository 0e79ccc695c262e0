//! The variance of a partial correlation whose matrix comes from an iteration: by maximum
//! likelihood, or for a composition. The units are dealt into sets, and each set is left out in turn.
//! That is a sandwich on the observed information, with the error of every step in it.

use super::partial::{Partial, STAGE, estimate};
use crate::Result;
use crate::models::Draw;
use crate::models::gaussian::correlation::{Correlations, Correlator};
use crate::numeric::cholesky::Cholesky;
use crate::numeric::parallel;
use crate::numeric::student::Reference;
use crate::numeric::{Matrix, pairs};
use crate::progress::{Quiet, Stage};

/// The numbers of sets, where a matrix takes few operations and where it takes more.
const SETS: [usize; 2] = [100, 40];
const FEW_OPERATIONS: f64 = 5e5;
/// The refits that are held at once.
const BATCH: usize = 10;

/// `None` if a refit is singular. `units` is the reference that the study itself calls for.
pub fn partials(
    correlator: &Correlator,
    whole: &Correlations,
    inverse: &Matrix,
    draw: Draw,
    units: Reference,
) -> Result<Option<(Vec<Partial>, Reference)>> {
    let (study, size) = (&correlator.sample.study, inverse.size());
    let operations = draw.rows() as f64 * (size * size) as f64;
    let sets = SETS[usize::from(operations > FEW_OPERATIONS)].min(study.count(draw.weights));
    let stage = Stage::begin(draw.progress, STAGE, sets);
    let without = |set: usize| {
        let weights = study.by_units(draw.weights, |units| {
            let mut units = units.to_vec();
            units
                .iter_mut()
                .filter(|count| **count > 0.0)
                .skip(set)
                .step_by(sets)
                .for_each(|count| *count = 0.0);
            units
        });
        let matrix = correlator
            .correlate_from(&weights, whole.likeliest.as_ref(), &Quiet(draw.progress))?
            .matrix;
        stage.step()?;
        Ok(Cholesky::of(&matrix).ok().map(|factor| factor.inverse()))
    };
    let mut partials = Partial::given_all(inverse);
    for start in (0..sets).step_by(BATCH) {
        for refit in parallel::try_map((sets - start).min(BATCH), 1, &|at| without(start + at))? {
            let Some(refit) = refit else { return Ok(None) };
            for ((a, b), partial) in pairs(size).zip(&mut partials) {
                let change = estimate(&refit, a, b) - partial.estimate;
                partial.squares +=
                    change * change * (1.0 - 1.0 / sets as f64) / (1.0 - study.missed);
            }
        }
    }
    let own = (sets as f64 - 1.0).max(1.0);
    let freedom = if let Reference::Student(freedom) = units { freedom.min(own) } else { own };
    Ok(Some((partials, Reference::Student(freedom))))
}
