//! The customary summaries of each variable, as it was analysed.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use wide::f64x2;

use crate::numeric::kernels::{load, sum, total};

use crate::prepare::{Sample, Variable};
use crate::table::{Cell, Column, Kind, Table, show_number};

/// The most levels that are counted.
const MOST_LEVELS: usize = 12;

/// One variable in all the rows, or in one group. Sampling weights are not applied.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Descriptive {
    /// The node's name.
    pub node: String,
    /// The group, or null for all rows.
    pub group: Option<String>,
    /// The number of rows with a value.
    pub n: usize,
    /// The number of rows without one.
    pub missing: usize,
    /// The mean; for a yes/no variable, the share of yes.
    pub mean: Option<f64>,
    /// The standard deviation, with n − 1.
    pub sd: Option<f64>,
    /// The skewness G₁, as SPSS and JASP give it.
    pub skewness: Option<f64>,
    /// The excess kurtosis G₂, likewise.
    pub kurtosis: Option<f64>,
    /// Each level and its number of rows, for ratings, yes/no answers and categories.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub counts: Vec<(String, usize)>,
}

/// For all the rows, and then for each group.
pub fn of(table: &Table, sample: &Sample) -> Vec<Descriptive> {
    let columns: HashMap<&str, _> =
        table.columns.iter().map(|column| (column.name.as_str(), column)).collect();
    let groups = sample
        .groups
        .iter()
        .flat_map(|groups| (0..groups.names.len()).map(move |at| Some((groups, at))));
    let groups: Vec<_> = [None].into_iter().chain(groups).collect();
    let mut all = vec![Vec::new(); groups.len()];
    for variable in sample.variables.iter().filter(|_| !sample.is_matrix()) {
        let is_category = variable.kind == Kind::Category;
        let levels = match sample.levels.get(&variable.name).filter(|_| is_category) {
            Some(names) => Some((1_u32..).map(f64::from).zip(names.iter().cloned()).collect()),
            None => {
                columns.get(variable.name.as_str()).map(|column| levels(table, column, variable))
            }
        };
        for (group, described) in groups.iter().zip(&mut all) {
            let mut values = variable.values.clone();
            if let Some((groups, at)) = group {
                let mut of_row = groups.of_row.iter();
                values.retain(|_| of_row.next() == Some(at));
            }
            let rows = values.len();
            values.retain(|value| !value.is_nan());
            let named = |(level, name): &(f64, String)| (name.clone(), count(&values, *level));
            let counts: Vec<(String, usize)> = levels.iter().flatten().map(named).collect();
            let [mean, sd, skewness, kurtosis] =
                moments(&values).map(|value| (value.is_finite() && !is_category).then_some(value));
            described.push(Descriptive {
                node: variable.name.clone(),
                group: group.map(|(groups, at)| groups.names[at].clone()),
                n: values.len(),
                missing: rows - values.len(),
                mean,
                sd,
                skewness,
                kurtosis,
                // A transform may have moved the values off their levels.
                counts: if counts.iter().map(|level| level.1).sum::<usize>() == values.len() {
                    counts
                } else {
                    Vec::new()
                },
            });
        }
    }
    all.concat()
}

fn levels(table: &Table, column: &Column, variable: &Variable) -> Vec<(f64, String)> {
    let own = &column.census.levels;
    let shown = |level: &(f64, usize)| column.show(Cell::Number(level.0), &table.words);
    match variable.kind {
        Kind::Binary if own.len() == 2 => {
            [0.0, 1.0].into_iter().zip(own.iter().map(shown)).collect()
        }
        Kind::Binary => [0.0, 1.0].map(|level| (level, show_number(level))).into(),
        Kind::Ordinal if own.len() <= MOST_LEVELS => {
            own.iter().map(|level| (level.0, shown(level))).collect()
        }
        _ => Vec::new(),
    }
}

#[inline(never)]
fn count(values: &[f64], level: f64) -> usize {
    let ((twos, last), level, mut found) =
        (values.as_chunks::<2>(), f64x2::splat(level), f64x2::ZERO);
    twos.iter().for_each(|two| found += load(two, 0).simd_eq(level) & f64x2::ONE);
    total(found) as usize + usize::from(last.first() == level.as_array().first())
}

/// The mean, SD, skewness and kurtosis. One that is undefined is not finite.
fn moments(values: &[f64]) -> [f64; 4] {
    let n = values.len() as f64;
    let mean = sum(values) / n;
    let varies = values.iter().any(|value| *value != values[0]);
    let squares =
        if varies { values.iter().map(|value| (value - mean) * (value - mean)).sum() } else { 0.0 };
    let sd = (squares / (n - 1.0)).sqrt();
    let (third, fourth) = values.iter().fold((0.0, 0.0), |(third, fourth), value| {
        let z = (value - mean) * (1.0 / sd);
        (third + z * z * z, fourth + z * z * z * z)
    });
    let kurtosis = (n * (n + 1.0) / (n - 1.0) * fourth - 3.0 * (n - 1.0) * (n - 1.0))
        / ((n - 2.0) * (n - 3.0));
    let given = |fewest: f64, value: f64| if n >= fewest { value } else { f64::NAN };
    [mean, given(2.0, sd), given(3.0, n / ((n - 1.0) * (n - 2.0)) * third), given(4.0, kurtosis)]
}
