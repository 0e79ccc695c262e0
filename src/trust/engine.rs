//! The resampling engine: many fits in parallel, with the same result on any number of threads.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::TrustOptions;
use crate::models::{Draw, Fit, Fitter, Goal, Model};
use crate::network::Pair;
use crate::numeric::random::Random;
use crate::prepare::Sample;
use crate::progress::{Quiet, Stage};
use crate::{ErrorKind, Note, Progress, Result};

/// A fitted model, ready to be checked.
#[derive(Clone, Copy)]
pub(crate) struct Study<'a> {
    pub model: &'a dyn Model,
    pub sample: &'a Sample,
    /// Each group's rows, as weights of zero and one.
    pub groups: &'a [Vec<f64>],
    pub fits: &'a [Fit],
    pub options: &'a TrustOptions,
    pub seed: u64,
    pub progress: &'a dyn Progress,
}

/// What one draw works with.
pub(crate) struct Job<'a> {
    pub index: usize,
    /// Stream `index` of the seed.
    pub random: Random,
    pub fitter: &'a mut dyn Fitter,
    pub progress: &'a dyn Progress,
}

impl<'a> Job<'a> {
    pub fn draw<'w>(&mut self, weights: &'w [f64]) -> Draw<'w>
    where
        'a: 'w,
    {
        Draw { weights, seed: self.random.seed(), progress: self.progress }
    }

    /// The whole estimate, tuning included, on one set of weights for each group.
    pub fn fit_groups(&mut self, groups: &[Vec<f64>]) -> Result<Vec<Fit>> {
        let draws: Vec<Draw> = groups.iter().map(|weights| self.draw(weights)).collect();
        self.fitter.fit_groups(&draws, Goal::Resample)
    }
}

/// Each draw's result, in order. A failed draw never stops the others.
pub(crate) struct Outcomes<T>(pub Vec<Result<T>>);

impl<T> Outcomes<T> {
    /// The draws that succeeded. The others are counted by cause in `notes`.
    pub fn successes(self, noun: &str, notes: &mut Vec<Note>) -> Vec<T> {
        self.explain(noun, notes);
        self.0.into_iter().flatten().collect()
    }

    pub fn explain(&self, noun: &str, notes: &mut Vec<Note>) {
        let mut causes = BTreeMap::new();
        for error in self.0.iter().filter_map(|outcome| outcome.as_ref().err()) {
            causes.entry(error.code).or_insert((0, error)).0 += 1;
        }
        for (count, error) in causes.into_values() {
            let message = format!(
                "{count} of {} {noun} could not be fitted and are left out. {error}",
                self.0.len()
            );
            notes.push(Note::new("failed-draws", message).about(&error.columns));
        }
    }
}

impl<'a> Study<'a> {
    /// Runs `count` draws as a stage of their own. The stage's name also keys their streams.
    pub fn resample<T: Send>(
        &self,
        name: &'static str,
        count: usize,
        work: impl Fn(&mut Job) -> Result<T> + Sync,
    ) -> Result<Outcomes<T>> {
        self.resample_in(&Stage::begin(self.progress, name, count), name, count, work)
    }

    /// Runs `count` draws as steps of a larger stage.
    pub fn resample_in<T: Send>(
        &self,
        stage: &Stage,
        purpose: &str,
        count: usize,
        work: impl Fn(&mut Job) -> Result<T> + Sync,
    ) -> Result<Outcomes<T>> {
        let progress = &Quiet(self.progress);
        let one = |fitter: &mut Box<dyn Fitter + 'a>, index: usize| {
            let random = Random::new(self.seed, purpose, index);
            match work(&mut Job { index, random, fitter: fitter.as_mut(), progress }) {
                Err(error) if error.kind == ErrorKind::Cancelled => Err(error),
                outcome => stage.step().map(|()| outcome),
            }
        };
        // Short runs of draws let a thread that finishes early take work from the others.
        let draws = (0..count).into_par_iter().with_max_len(8);
        draws.map_init(|| self.model.fitter(), one).collect::<Result<_>>().map(Outcomes)
    }

    /// A group's rows, with the seed that its estimate had.
    pub fn draw(&self, group: usize) -> Draw<'a> {
        Draw { weights: &self.groups[group], seed: self.seed, progress: self.progress }
    }

    pub fn name(&self, node: usize) -> String {
        self.sample.variables[node].name.clone()
    }

    pub fn ends(&self, pair: Pair) -> [String; 2] {
        [self.name(pair.0), self.name(pair.1)]
    }

    pub fn group(&self, group: usize) -> Option<String> {
        self.sample.groups.as_ref().map(|groups| groups.names[group].clone())
    }

    /// The number of edges that all the networks together could hold.
    pub fn possible_edges(&self) -> usize {
        self.fits.iter().map(|fit| fit.network.possible_edges()).sum()
    }
}
