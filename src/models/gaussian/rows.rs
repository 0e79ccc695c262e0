//! The Gaussian model's view of single rows: their terms in the objective, and clean stand-ins.

use super::correlation::Rows;
use super::model::State;
use super::{Correlation, Gaussian};
use crate::models::Draw;
use crate::numeric::cholesky::Cholesky;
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
    let scores: Vec<Vec<f64>> = values
        .iter()
        .enumerate()
        .map(|(k, values)| correlations.moments.standardized(k, values))
        .collect();
    let mut terms = vec![0.0; draw.weights.len()];
    let mut add = |i: usize, j: usize, factor: f64, effect: &dyn Fn(f64, f64) -> f64| {
        let factor = factor * draw.rows() as f64 / correlations.moments.count(i, j).max(1.0);
        for ((&row, &a), &b) in rows.index.iter().zip(&scores[i]).zip(&scores[j]) {
            if !a.is_nan() && !b.is_nan() {
                terms[row] -= factor * effect(a, b);
            }
        }
    };
    for (i, j) in pairs(sample.size()).filter(|&pair| state.precision[pair] != 0.0) {
        let factor = 2.0 * state.precision[(i, j)] * (sample[(i, i)] * sample[(j, j)]).sqrt();
        let r = correlations.matrix[(i, j)];
        add(i, j, factor, &|a, b| a * b - 0.5 * r * (a * a + b * b));
    }
    for k in (0..sample.size()).filter(|_| model.settings.correlation == Correlation::Pearson) {
        let factor = crate::numeric::kernels::dot(state.precision.row(k), sample.row(k));
        add(k, k, factor, &|a, _| a * a - 1.0);
    }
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
    let mut columns = vec![Vec::with_capacity(rows.len()); size];
    for _ in &rows {
        let mut row: Vec<f64> = (0..size).map(|_| random.normal()).collect();
        cholesky.color(&mut row);
        columns.iter_mut().zip(row).for_each(|(column, value)| column.push(value));
    }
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
            let mut sorted: Vec<f64> = observed.into_iter().filter(|x| !x.is_nan()).collect();
            sorted.sort_unstable_by(f64::total_cmp);
            let mut order: Vec<usize> =
                (0..values.len()).filter(|&row| !values[row].is_nan()).collect();
            order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
            order.into_iter().zip(sorted).for_each(|(row, value)| values[row] = value);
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
