//! The variables in the forms that the diagnostics read.

use super::Frame;
use crate::numeric::kernels::dot;
use crate::prepare::Sample;

/// Each variable less what the study takes out, within each group.
pub fn adjusted(sample: &Sample) -> Vec<Vec<f64>> {
    let mut columns: Vec<Vec<f64>> =
        sample.variables.iter().map(|one| one.values.clone()).collect();
    for group in 0..sample.groups.as_ref().map_or(1, |groups| groups.names.len()) {
        let is_own =
            |&row: &usize| sample.groups.as_ref().is_none_or(|groups| groups.of_row[row] == group);
        let rows: Vec<usize> = (0..sample.rows.len()).filter(is_own).collect();
        let mut weights = vec![1.0; rows.len()];
        sample.study.weigh(&rows, &mut weights);
        let frame = Frame::new(&sample.study, &rows, &weights);
        let basis = frame.centred_basis(frame.covariates());
        for column in &mut columns {
            let mut values = frame.gather(column);
            frame.centre(&mut values);
            frame.remove(&basis, &mut values);
            rows.iter().zip(values).for_each(|(&row, value)| column[row] = value);
        }
    }
    columns
}

/// Mean zero and mean square one, with zero in the gaps. A constant gives zeros.
pub fn standardized(mut values: Vec<f64>) -> Vec<f64> {
    let size = values.iter().fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
    let present = values.iter().filter(|value| !value.is_nan());
    let (count, sum) =
        present.fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value / size));
    values
        .iter_mut()
        .for_each(|value| *value = if value.is_nan() { 0.0 } else { *value / size - sum / count });
    let spread = (dot(&values, &values) / values.len() as f64).sqrt();
    let scale = if spread > 1e-12 { 1.0 / spread } else { 0.0 };
    values.iter_mut().for_each(|value| *value *= scale);
    values
}

/// The same for the values' ranks, in which no outlier can pass for structure.
pub fn ranked(values: &[f64]) -> Vec<f64> {
    let mut sorted: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    sorted.sort_by(f64::total_cmp);
    let rank = |&value: &f64| match value.is_nan() {
        true => value,
        false => {
            (sorted.partition_point(|&x| x < value) + sorted.partition_point(|&x| x <= value))
                as f64
        }
    };
    standardized(values.iter().map(rank).collect())
}
