//! Revisited knockoffs. W is the τ at which a predictor or its knockoff first enters, and is
//! positive if the predictor was strictly first.

use super::settings::Settings;
use super::verdict::Verdict;
use super::{ChangePoint, change_point};

pub struct Race {
    verdict: Verdict,
    /// The predictors of which neither copy has entered.
    pub undecided: usize,
    first_knockoff: f64,
    positive: Vec<f64>,
}

impl Race {
    pub fn new(nodes: usize, candidates: usize) -> Self {
        let verdict = Verdict { statistics: vec![None; nodes], ..Verdict::default() };
        Self { verdict, undecided: candidates, first_knockoff: f64::INFINITY, positive: Vec::new() }
    }

    /// `chosen` has the coefficients at τ that are not zero. The knockoffs follow the predictors.
    pub fn observe(&mut self, tau: f64, chosen: &[(usize, f64)]) {
        let nodes = self.verdict.statistics.len();
        for &(index, coefficient) in chosen {
            let node = if index < nodes { index } else { index - nodes };
            if self.verdict.statistics[node].is_some() {
                continue;
            }
            self.undecided -= 1;
            if chosen.iter().all(|entry| entry.0 != node + nodes) {
                self.verdict.statistics[node] = Some(tau);
                self.verdict.kept.push((node, coefficient));
                self.positive.push(tau);
            } else {
                self.verdict.statistics[node] = Some(-tau);
                self.first_knockoff = self.first_knockoff.min(tau);
            }
        }
    }

    pub fn verdict(self, settings: &Settings) -> Verdict {
        let Self { mut verdict, first_knockoff, positive, .. } = self;
        verdict.change_points = change_point::thresholds(&positive);
        let found = verdict.change_points.map(|[segmentation, cusum]| {
            match settings.options.change_point {
                ChangePoint::Minimum => segmentation.min(cusum),
                ChangePoint::Segmentation => segmentation,
                ChangePoint::Cusum => cusum,
            }
        });
        // Until a knockoff wins there is no sign of noise, and a gap only parts strong from weak.
        let early = positive.iter().copied().rfind(|&tau| tau < first_knockoff).unwrap_or(0.0);
        let keep_early = settings.options.keep_early.unwrap_or(settings.outcome.is_some());
        let found = found.filter(|&cut| cut > early || !keep_early);
        let threshold = settings.options.threshold.or(found).unwrap_or(early);
        verdict.kept.truncate(positive.partition_point(|&tau| tau <= threshold));
        verdict.threshold = Some(threshold);
        verdict
    }
}
