//! How large the largest influence is in clean samples. Influence is skewed, so a normal tail
//! would flag far too often; the model simulates the tail instead.

use super::jackknife::{first_order, root_mean_square};
use crate::models::Draw;
use crate::trust::Subject;
use crate::trust::engine::Job;
use crate::{Note, Result};

/// The rows refitted in each clean sample: the largest change is almost always among them.
const CANDIDATES: usize = 3;

/// The largest scaled change in each clean sample.
pub struct Null(Vec<f64>);

impl Null {
    /// `statistic` is a change over the root mean square of the first-order changes.
    pub fn p(&self, statistic: f64) -> f64 {
        (1 + self.0.iter().filter(|&&largest| largest >= statistic.abs()).count()) as f64
            / (1 + self.0.len()) as f64
    }
}

/// `None`, with a note, if the model cannot simulate.
pub fn largest_under_null(subject: &Subject, notes: &mut Vec<Note>) -> Result<Option<Null>> {
    if !subject.sample.study.is_plain() {
        let message = "Clean samples cannot be simulated with this study's design, so rows have no adjusted \
                       flag. The plain flag marks about 5% of ordinary rows.";
        notes.push(Note::detail("no-adjusted-flag", message));
        return Ok(None);
    }
    // Both numbers make 5% an attainable p-value.
    let cells = subject.sample.rows.len() as f64 * subject.sample.variables.len() as f64;
    let count = if cells < 1e6 && subject.model.cost().refit_seconds < 0.05 { 199 } else { 39 };
    let work = |job: &mut Job| {
        let each: Result<Option<Vec<f64>>> =
            (0..subject.groups.len()).map(|group| largest(subject, group, job)).collect();
        Ok(each?.map(|each| each.into_iter().fold(0.0, f64::max)))
    };
    let stage = ("Calibrating the flags", subject.key.and(&"clean samples"));
    let outcomes = subject.resample(stage, count, work, |_| 0)?;
    let largest: Vec<f64> =
        outcomes.successes("clean samples", notes).into_iter().filter_map(|one| *one).collect();
    if largest.len() < 19 {
        notes.push(Note::detail(
            "no-adjusted-flag",
            "Clean samples could not be simulated from this fit, so rows have no adjusted flag. The \
             plain flag marks about 5% of ordinary rows.",
        ));
        return Ok(None);
    }
    Ok(Some(Null(largest)))
}

fn largest(subject: &Subject, group: usize, job: &mut Job) -> Result<Option<f64>> {
    let original = Draw { progress: job.progress, ..subject.draw(group) };
    let Some((copy, seed)) = subject.estimates[group].on_clean_copy(original, &mut job.random)?
    else {
        return Ok(None);
    };
    let weights = vec![1.0; original.rows()];
    let (draw, mut without) = (Draw { weights: &weights, seed, ..original }, copy.deleter());
    let approximate = first_order(copy.as_ref(), draw, &Default::default());
    let mut order: Vec<usize> = Vec::new();
    for (row, change) in approximate.iter().enumerate() {
        let place = order.partition_point(|&other| approximate[other].abs() >= change.abs());
        if place < CANDIDATES {
            order.insert(place, row);
            order.truncate(CANDIDATES);
        }
    }
    let mut largest: f64 = 0.0;
    for row in order {
        largest = largest.max((copy.fit().objective - without(draw, row)?.objective).abs());
    }
    Ok(Some(largest / root_mean_square(approximate.into_iter())))
}
