//! The Gaussian model's view of single rows: their terms in the objective, and clean stand-ins.

use wide::f64x2;

use super::correlation::Rows;
use super::correlation::levels::Levels;
use super::model::State;
use super::{Correlation, Gaussian};
use crate::models::Draw;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{larger, load};
use crate::numeric::random::Random;
use crate::numeric::{Matrix, pairs};
use crate::prepare::{Sample, Variable};
use crate::table::Kind;

/// −tr(ΘΨ), where Ψ is the row's first-order effect on S. Ranks and latent variables are
/// treated as if their scores were the data, which is close enough to order the rows.
pub fn terms(model: &Gaussian, draw: Draw, state: &State) -> Vec<f64> {
    let rows = model.correlator.rows(draw.weights);
    let levels = model.correlator.levels(&rows);
    let (correlations, sample) = (&state.input.correlations, &state.input.matrix);
    let values = model.correlator.values(&rows, &levels);
    let mut scores: Vec<Vec<f64>> = values
        .iter()
        .enumerate()
        .map(|(k, values)| correlations.moments.standardized(k, values))
        .collect();
    let mut sums = vec![0.0; rows.index.len().next_multiple_of(2)];
    scores.iter_mut().for_each(|scores| scores.resize(sums.len(), 0.0));
    let mut add = |i: usize, j: usize, factor: f64, [cross, square, constant]: [f64; 3]| {
        let factor = factor * draw.rows() as f64 / correlations.moments.count(i, j).max(1.0);
        let [factor, cross, square, constant] = [factor, cross, square, constant].map(f64x2::splat);
        let (a, b) = (scores[i].as_chunks::<2>().0, scores[j].as_chunks::<2>().0);
        for ((sums, a), b) in sums.as_chunks_mut::<2>().0.iter_mut().zip(a).zip(b) {
            let (a, b) = (load(a, 0), load(b, 0));
            let effect = cross * (a * b) + square * (a * a + b * b) + constant;
            *sums = (load(sums, 0) - ((factor * effect) & effect.simd_eq(effect))).to_array();
        }
    };
    for (i, j) in pairs(sample.size()).filter(|&pair| state.precision[pair] != 0.0) {
        let factor = 2.0 * state.precision[(i, j)] * (sample[(i, i)] * sample[(j, j)]).sqrt();
        let r = correlations.matrix[(i, j)];
        add(i, j, factor, [1.0, -0.5 * r, 0.0]);
    }
    for k in (0..sample.size()).filter(|_| model.settings.correlation == Correlation::Pearson) {
        let factor = crate::numeric::kernels::dot(state.precision.row(k), sample.row(k));
        add(k, k, factor, [1.0, 0.0, -1.0]);
    }
    let mut terms = vec![0.0; draw.weights.len()];
    rows.index.iter().zip(sums).for_each(|(&row, sum)| terms[row] = sum);
    terms
}

/// Normal rows with the draw's correlations and its pattern of gaps. A column keeps its own
/// values, rearranged, unless it is continuous and enters as it is: then its outliers would too.
pub fn simulate(
    model: &Gaussian,
    draw: Draw,
    state: &State,
    random: &mut Random,
) -> Option<Sample> {
    let (sample, size) = (&state.input.matrix, state.input.matrix.size());
    let lifted =
        Matrix::from_fn(size, |i, j| sample[(i, j)] * if i == j { 1.0 + 1e-6 } else { 1.0 });
    let cholesky = Cholesky::of(&lifted).ok()?;
    let rows = Rows::new(draw.weights).index;
    let mut columns = vec![vec![0.0; rows.len()]; size];
    for row in 0..rows.len() {
        columns.iter_mut().for_each(|column| column[row] = random.normal());
    }
    cholesky.color_columns(&mut columns);
    let variable = |(node, (variable, mut values)): (usize, (&Variable, Vec<f64>))| {
        let observed: Vec<f64> = rows.iter().map(|&row| variable.values[row]).collect();
        values
            .iter_mut()
            .zip(&observed)
            .filter(|(_, x)| x.is_nan())
            .for_each(|(value, _)| *value = f64::NAN);
        if matches!(variable.kind, Kind::Ordinal | Kind::Binary)
            || model.correlator.whole_levels(node).is_some()
        {
            let levels = Levels::new(&observed);
            let sources = by_buckets(&levels.codes, levels.counts.len());
            ascending(&values)
                .into_iter()
                .zip(sources)
                .for_each(|(row, source)| values[row] = observed[source]);
        }
        Variable {
            name: String::new(),
            label: String::new(),
            text: None,
            kind: variable.kind,
            values,
        }
    };
    let variables =
        model.correlator.sample.variables.iter().zip(columns).enumerate().map(variable).collect();
    Some(Sample { variables, rows: (1..=rows.len()).collect(), ..Sample::default() })
}

/// The places in the order of their buckets. Those in bucket `count` are left out.
fn by_buckets(buckets: &[u32], count: usize) -> Vec<usize> {
    let (mut starts, mut order) = (vec![0; count + 2], vec![0; buckets.len()]);
    buckets.iter().for_each(|&bucket| starts[bucket as usize + 1] += 1);
    (0..=count).for_each(|bucket| starts[bucket + 1] += starts[bucket]);
    let kept = starts[count];
    for (place, &bucket) in buckets.iter().enumerate() {
        order[starts[bucket as usize]] = place;
        starts[bucket as usize] += 1;
    }
    order.truncate(kept);
    order
}

/// The places of normal values from the smallest up, without those of NaN. Few share a bucket.
fn ascending(values: &[f64]) -> Vec<usize> {
    let (count, reach) =
        (4 * values.len(), values.iter().fold(1e-300, |top, value| larger(top, value.abs())));
    let scale = 0.499 * count as f64 / reach;
    let bucket =
        |value: &f64| if value.is_nan() { count as u32 } else { ((value + reach) * scale) as u32 };
    let mut order = by_buckets(&Vec::from_iter(values.iter().map(bucket)), count);
    for mut at in 1..order.len() {
        while at > 0 && values[order[at]] < values[order[at - 1]] {
            order.swap(at, at - 1);
            at -= 1;
        }
    }
    order
}
