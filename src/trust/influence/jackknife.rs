//! One refit for each distinct row.

use crate::models::{Draw, Estimate, without_row};
use crate::network::Pair;
use crate::prepare::Sample;
use crate::prepare::study::Study;
use crate::progress::Stage;
use crate::trust::Subject;
use crate::{Note, Result};

/// What deleting one row does.
#[derive(Debug, Clone, Default)]
pub struct Deletion {
    /// The row's position in the sample.
    pub row: usize,
    /// The objective with the row minus that without it.
    pub change: f64,
    pub first_order: f64,
    /// Whether `change` and the edges come from a refit.
    pub exact: bool,
    pub gained: Vec<Pair>,
    pub lost: Vec<Pair>,
}

pub struct Jackknife<'a> {
    pub subject: &'a Subject<'a>,
    /// The sample's rows, in sets of equal ones.
    equal: Vec<Vec<usize>>,
}

/// The first-order change for each row whose weight is not zero.
pub fn first_order(estimate: &dyn Estimate, draw: Draw, study: &Study) -> Vec<f64> {
    let (terms, rows, mut weights) =
        (estimate.row_terms(draw), draw.rows() as f64, draw.weights.to_vec());
    study.weigh(&Vec::from_iter(0..weights.len()), &mut weights);
    let mean = terms.iter().zip(&weights).map(|(term, weight)| term * weight).sum::<f64>() / rows;
    let each = terms.iter().zip(weights).zip(draw.weights);
    each.map(|((term, weight), copies)| {
        (term - mean) * (weight / copies.max(1.0)) / (rows - 1.0).max(1.0)
    })
    .collect()
}

impl<'a> Jackknife<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Self {
        Self { subject, equal: equal_rows(subject.sample) }
    }

    /// The number of refits that [`Self::run`] makes.
    pub fn refits(&self, weights: &[f64], limit: usize) -> usize {
        self.equal
            .iter()
            .filter(|rows| rows.iter().any(|&row| weights[row] > 0.0))
            .count()
            .min(limit)
    }

    /// Deletes each row of the draw, refitting the `limit` most promising distinct ones.
    pub fn run(
        &self,
        draw: Draw,
        estimate: &dyn Estimate,
        limit: usize,
        retune: bool,
        stage: &Stage,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Deletion>> {
        let (base, approximate) =
            (estimate.fit(), first_order(estimate, draw, &self.subject.sample.study));
        let present = |rows: &Vec<usize>| {
            rows.iter().copied().filter(|&row| draw.weights[row] > 0.0).collect()
        };
        let mut sets: Vec<Vec<usize>> =
            self.equal.iter().map(present).filter(|rows: &Vec<usize>| !rows.is_empty()).collect();
        sets.sort_by(|a, b| approximate[b[0]].abs().total_cmp(&approximate[a[0]].abs()));
        let (count, deleter) = (sets.len().min(limit), || estimate.deleter());
        let outcomes =
            self.subject.resample_in((stage, "jackknife"), count, deleter, |job, without| {
                // Every refit keeps the base's seed, so that only the row makes a difference.
                let (row, draw) = (sets[job.index][0], Draw { progress: job.progress, ..draw });
                let mut fit = without(draw, row)?;
                if retune {
                    let weights = without_row(draw.weights, row);
                    fit.network = job.fit(Draw { weights: &weights, ..draw })?.network;
                }
                let (gained, lost) =
                    (fit.network.without(&base.network), base.network.without(&fit.network));
                Ok(Deletion {
                    change: base.objective - fit.objective,
                    exact: true,
                    gained,
                    lost,
                    ..Deletion::default()
                })
            })?;
        outcomes.explain("deletions", notes);
        let mut deletions = Vec::new();
        for (index, rows) in sets.iter().enumerate() {
            let first_order = approximate[rows[0]];
            let screened = Deletion { change: first_order, ..Deletion::default() };
            let shared = outcomes
                .0
                .get(index)
                .and_then(|outcome| outcome.as_ref().ok())
                .unwrap_or(&screened);
            deletions.extend(rows.iter().map(|&row| Deletion {
                row,
                first_order,
                ..shared.clone()
            }));
        }
        deletions.sort_by_key(|deletion| deletion.row);
        Ok(deletions)
    }
}

fn equal_rows(sample: &Sample) -> Vec<Vec<usize>> {
    if !sample.study.is_plain() {
        return (0..sample.rows.len()).map(|row| vec![row]).collect();
    }
    let bits = |value: f64| if value.is_nan() { u64::MAX } else { value.to_bits() };
    // A digest spares most comparisons a walk across all the columns.
    let mut digests = vec![0_u64; sample.rows.len()];
    for variable in &sample.variables {
        for (digest, &value) in digests.iter_mut().zip(&variable.values) {
            *digest = (digest.rotate_left(27) ^ bits(value)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }
    let same = |&a: &usize, &b: &usize| {
        digests[a] == digests[b]
            && sample
                .variables
                .iter()
                .all(|column| bits(column.values[a]) == bits(column.values[b]))
    };
    let mut order: Vec<usize> = (0..digests.len()).collect();
    order.sort_by_key(|&row| digests[row]);
    let mut sets: Vec<Vec<usize>> = order.chunk_by(same).map(<[usize]>::to_vec).collect();
    sets.sort_by_key(|rows| rows[0]);
    sets
}

/// Never zero, so that it can divide.
pub fn root_mean_square(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len().max(1) as f64;
    (values.map(|value| value * value).sum::<f64>() / count).sqrt().max(1e-12)
}
