//! How large the largest influence is in clean samples. Influence is skewed, so a normal tail
//! would flag far too often; the model simulates the tail instead.

use super::jackknife::{first_order, root_mean_square};
use crate::models::{Draw, Goal};
use crate::trust::Study;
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
pub fn largest_under_null(study: &Study, notes: &mut Vec<Note>) -> Result<Option<Null>> {
    // Both numbers make 5% an attainable p-value.
    let cells = study.sample.rows.len() as f64 * study.sample.variables.len() as f64;
    let count = if cells < 1e6 && study.model.cost().refit_seconds < 0.05 { 199 } else { 39 };
    let outcomes = study.resample("Calibrating the flags", count, |job| {
        let each: Result<Option<Vec<f64>>> =
            (0..study.groups.len()).map(|group| largest(study, group, job)).collect();
        Ok(each?.map(|each| each.into_iter().fold(0.0, f64::max)))
    })?;
    let largest: Vec<f64> =
        outcomes.successes("clean samples", notes).into_iter().flatten().collect();
    if largest.len() < 19 {
        notes.push(Note::new(
            "no-adjusted-flag",
            "Clean samples could not be simulated from this fit, so rows have no adjusted flag. The \
             plain flag marks about 5% of ordinary rows.",
        ));
        return Ok(None);
    }
    Ok(Some(Null(largest)))
}

fn largest(study: &Study, group: usize, job: &mut Job) -> Result<Option<f64>> {
    let (original, base) =
        (Draw { progress: job.progress, ..study.draw(group) }, &study.fits[group]);
    let Some(model) = study.model.clean_copy(original, base, &mut job.random) else {
        return Ok(None);
    };
    let weights = vec![1.0; original.rows()];
    let (draw, mut fitter) = (job.draw(&weights), model.fitter());
    let fit = fitter.fit(draw, Goal::Refit(base))?;
    let approximate = first_order(model.as_ref(), draw, &fit)?;
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by(|&a, &b| approximate[b].abs().total_cmp(&approximate[a].abs()));
    let mut largest: f64 = 0.0;
    for &row in order.iter().take(CANDIDATES) {
        largest =
            largest.max((fit.objective - fitter.fit_without(draw, &fit, row)?.objective).abs());
    }
    Ok(Some(largest / root_mean_square(approximate.into_iter())))
}
