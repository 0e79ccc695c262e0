//! Fills gaps by chained predictive mean matching.
//!
//! Each variable is predicted linearly from all the others, and a gap takes the value of an
//! observed row with nearly the same prediction. So every filled value is one that occurs, and
//! zeros, levels and skew need no model of their own.

use super::design::{Design, Role};
use crate::Result;
use crate::models::Draw;
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::gram::gram;
use crate::numeric::kernels::add_scaled;
use crate::numeric::random::Random;
use crate::prepare::Sample;
use crate::progress::check;

const SWEEPS: usize = 6;
/// A gap takes the nearest of a fifth of the observed rows, and of at most this many.
const MOST_DONORS: usize = 150;

/// The sample with the gaps in the draw's rows filled from those rows. `index` tells several
/// fillings of one draw apart.
pub fn impute(sample: &Sample, roles: &[Role], draw: Draw, index: usize) -> Result<Sample> {
    let once: Vec<f64> = draw.weights.iter().map(|weight| weight.min(1.0)).collect();
    let (design, mut random) =
        (Design::new(sample, roles, &once), Random::new(draw.seed, "imputation", index));
    let (cases, mut filled) = (design.rows.len(), sample.with_variables(sample.variables.clone()));
    let mut columns: Vec<f64> =
        (0..design.width()).flat_map(|at| design.columns.column(at)).copied().collect();
    columns.extend(design.held.iter().flatten().copied().chain(std::iter::repeat_n(1.0, cases)));
    let count = design.width() + design.held.len() + 1;
    let split = |values: &Vec<f64>| (0..cases).partition(|&case| values[case].is_nan());
    let mut parts: Vec<(Vec<usize>, Vec<usize>)> = design.values.iter().map(split).collect();
    let mut products = Matrix::default();
    for _ in 0..SWEEPS {
        check(draw.progress)?;
        gram(&columns, count, &mut products);
        // With few rows, the variables would otherwise come to determine each other.
        (0..count).for_each(|at| products[(at, at)] += 0.5 * count as f64 + 1e-3 * cases as f64);
        let Ok(precision) = Cholesky::of(&products).map(|factor| factor.inverse()) else { break };
        for (node, (gaps, donors)) in parts
            .iter_mut()
            .enumerate()
            .filter(|(_, (gaps, donors))| !gaps.is_empty() && !donors.is_empty())
        {
            let block = design.blocks[node].clone();
            let predict = |own: usize| {
                let mut sums = vec![0.0; cases];
                for other in (0..count).filter(|other| !block.contains(other)) {
                    add_scaled(
                        &mut sums,
                        precision[(own, other)],
                        &columns[other * cases..][..cases],
                    );
                }
                sums
            };
            let (predicted, known): (Vec<Vec<f64>>, _) =
                (block.clone().map(predict).collect(), donors.len());
            random.choose(donors, known);
            let (tried, values) =
                ((known / 5).clamp(1, MOST_DONORS), &mut filled.variables[node].values);
            for &gap in gaps.iter() {
                let distance = |&donor: &usize| {
                    predicted
                        .iter()
                        .map(|own| (own[gap] - own[donor]) * (own[gap] - own[donor]))
                        .sum::<f64>()
                };
                let near = donors
                    .iter()
                    .cycle()
                    .skip(random.below(known))
                    .take(tried)
                    .map(|donor| (distance(donor), *donor));
                let donor = near
                    .fold(
                        (f64::INFINITY, donors[0]),
                        |best, one| if one.0 < best.0 { one } else { best },
                    )
                    .1;
                block
                    .clone()
                    .for_each(|at| columns[at * cases + gap] = columns[at * cases + donor]);
                values[design.rows[gap]] = design.values[node][donor];
            }
        }
    }
    // The rest are outside the draw, or in a variable that it never observed.
    for values in filled.variables.iter_mut().map(|one| &mut one.values) {
        let own = design.rows.iter().map(|&row| values[row]);
        let any = own.chain(values.iter().copied()).find(|value| !value.is_nan()).unwrap_or(0.0);
        values.iter_mut().filter(|value| value.is_nan()).for_each(|value| *value = any);
    }
    let seen = parts.iter().map(|(_, donors)| donors.len()).sum::<usize>() as f64
        / (cases * parts.len()).max(1) as f64;
    // An estimate from one filling has the variance of the pairs seen, and that of the chain's noise.
    let both = (seen * seen).max(0.01);
    filled.study.lost =
        1.0 - (1.0 - sample.study.lost) / (1.0 / both + (1.0 - both) / (both * (2.0 - both)));
    Ok(filled)
}
