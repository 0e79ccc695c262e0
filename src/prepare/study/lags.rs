//! How far each row is from the one before it.

use crate::numeric::summary::quantile;

/// Halfway between the usual step, and one that skips an occasion.
pub const USUAL_GAP: f64 = 1.5;

/// Each list has an entry for each row of the sample.
#[derive(Debug, Clone, Default)]
pub struct Lags {
    /// The value of the time column, the number of the wave, or else that of the row.
    pub moments: Vec<f64>,
    /// The time since the row above. NaN where a person or a day starts.
    pub steps: Vec<f64>,
    /// The number of empty rows that stood between the two.
    pub skipped: Vec<u8>,
    pub usual: f64,
    /// Whether times are in days. Otherwise they have no known unit.
    pub dated: bool,
    /// Whether the rows were the waves of a wide table.
    pub wide: bool,
}

impl Lags {
    pub(super) fn new(moments: Vec<f64>, steps: Vec<f64>, skipped: Vec<u8>, dated: bool) -> Self {
        let direct =
            steps.iter().zip(&skipped).filter(|&(&step, &skipped)| step > 0.0 && skipped == 0);
        let usual = usual_step(direct.map(|(&step, _)| step).collect());
        Self { moments, steps, skipped, usual, dated, wide: false }
    }

    /// The number of occasions since the row above, or 0 if that is unknown. It is 1 for a step of up
    /// to `longest` times the usual one.
    pub fn distance(&self, row: usize, longest: f64) -> u8 {
        let (steps, skipped) = (self.steps[row] / self.usual, self.skipped[row]);
        match steps > 0.0 {
            true if steps <= longest && skipped == 0 => 1,
            true => ((steps + 0.5) as u8).max(skipped.saturating_add(1)).max(2),
            false => 0,
        }
    }
}

/// The step of a fixed schedule, however many occasions were missed, or else the median.
fn usual_step(mut steps: Vec<f64>) -> f64 {
    if steps.iter().all(|&step| step == steps[0]) {
        return steps.first().copied().unwrap_or(1.0);
    }
    steps.sort_by(f64::total_cmp);
    let short = steps[steps.len() / 10];
    let near = steps.iter().filter(|&&step| (step / short - 1.0).abs() <= 0.1).count();
    if 4 * near >= steps.len() { short } else { quantile(&steps, 0.5) }
}
