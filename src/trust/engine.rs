//! The resampling engine: many fits in parallel, with the same result on any number of threads.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::TrustOptions;
use crate::models::{Draw, Estimate, Fit, Model, Resampler};
use crate::network::{Network, Pair};
use crate::numeric::parallel;
use crate::numeric::random::Random;
use crate::prepare::Sample;
use crate::progress::{Quiet, Stage};
use crate::store::{Key, Size, Store};
use crate::writing::Layer;
use crate::{Error, ErrorKind, Note, Progress, Result};

/// A fitted model, ready to be checked.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub model: &'a dyn Model,
    pub sample: &'a Sample,
    /// Each group's rows, as weights of zero and one.
    pub groups: &'a [Vec<f64>],
    pub fits: &'a [&'a Fit],
    /// Each group's own estimate. Empty beside a joint fit.
    pub estimates: &'a [&'a dyn Estimate],
    /// Each node's community in each network, as the Report has them.
    pub communities: &'a [Vec<Option<usize>>],
    pub options: &'a TrustOptions,
    pub seed: u64,
    pub store: &'a Store,
    /// Stands for the sample, the model's settings and the seed.
    pub key: Key,
    pub progress: &'a dyn Progress,
}

/// What one draw works with.
pub(crate) struct Job<'a> {
    pub index: usize,
    /// Stream `index` of the seed.
    pub random: Random,
    pub progress: &'a dyn Progress,
    model: &'a dyn Model,
    resampler: Resampler<'a>,
}

impl<'a> Job<'a> {
    pub fn draw<'w>(&mut self, weights: &'w [f64]) -> Draw<'w>
    where
        'a: 'w,
    {
        Draw { weights, seed: self.random.seed(), progress: self.progress }
    }

    /// The whole estimate, tuning included, on one set of weights.
    pub fn fit(&mut self, draw: Draw) -> Result<Fit> {
        (self.resampler)(draw)
    }

    /// The same on one set of weights for each group, jointly if the model ties them together.
    pub fn fit_groups(&mut self, groups: &[Vec<f64>]) -> Result<Vec<Fit>> {
        let draws: Vec<Draw> = groups.iter().map(|weights| self.draw(weights)).collect();
        if self.model.couples_groups() {
            return self.model.fit_jointly(&draws, false);
        }
        draws.into_iter().map(|draw| self.fit(draw)).collect()
    }
}

/// Each draw's result, in order. A failed draw never stops the others.
pub(crate) struct Outcomes<T>(pub Vec<Result<T>>);

/// The draws that were made so far. A cancelled run leaves gaps.
type Kept<T> = Vec<Option<Result<Arc<T>>>>;

impl<T> Outcomes<T> {
    fn whole(outcomes: Vec<Option<Result<T>>>) -> Result<Self> {
        outcomes.into_iter().collect::<Option<_>>().map(Self).ok_or_else(Error::cancelled)
    }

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
            notes.push(Note::warning("failed-draws", message).about(&error.columns));
        }
    }
}

impl<'a> Subject<'a> {
    /// The first `count` draws of a stage, of which only those that `key` does not hold yet are
    /// made. The stage's name keys their streams, and `bytes` weighs one.
    pub fn resample<T: Send + Sync + 'static>(
        &self,
        (name, key): (&'static str, Key),
        count: usize,
        work: impl Fn(&mut Job) -> Result<T> + Sync,
        bytes: impl Fn(&T) -> usize,
    ) -> Result<Outcomes<Arc<T>>> {
        let mut all = self.store.get::<Kept<T>>(key).map_or_else(Vec::new, |kept| kept.to_vec());
        all.resize(count.max(all.len()), None);
        let wanted: Vec<usize> = (0..count).filter(|&index| all[index].is_none()).collect();
        if !wanted.is_empty() {
            let stage = Stage::begin(self.progress, name, wanted.len());
            let made = self.each(&stage, name, &wanted, || (), |job, ()| work(job).map(Arc::new));
            wanted.into_iter().zip(made).for_each(|(index, outcome)| all[index] = outcome);
            self.store.put(key, Arc::new(all.clone()), |all| {
                let own = |one: &Result<Arc<T>>| one.as_ref().map_or(1024, |one| bytes(one));
                let made = all.iter().flatten();
                Size::of(made.clone().map(own).sum::<usize>() + 160 * all.len())
                    .with_draws(made.count())
            });
        }
        all.truncate(count);
        Outcomes::whole(all)
    }

    /// Runs `count` draws as steps of a larger stage, with a workspace for each thread.
    pub fn resample_in<W, T: Send>(
        &self,
        (stage, purpose): (&Stage, &str),
        count: usize,
        workspace: impl Fn() -> W + Sync,
        work: impl Fn(&mut Job, &mut W) -> Result<T> + Sync,
    ) -> Result<Outcomes<T>> {
        Outcomes::whole(self.each(stage, purpose, &(0..count).collect::<Vec<_>>(), workspace, work))
    }

    /// `None` for each draw that cancelling prevented.
    fn each<W, T: Send>(
        &self,
        stage: &Stage,
        purpose: &str,
        indices: &[usize],
        workspace: impl Fn() -> W + Sync,
        work: impl Fn(&mut Job, &mut W) -> Result<T> + Sync,
    ) -> Vec<Option<Result<T>>> {
        let (model, progress, stopped) =
            (self.model, &Quiet(self.progress), AtomicBool::new(false));
        let start = || {
            let (random, resampler) = (Random::new(self.seed, purpose, 0), model.resampler());
            (Job { index: 0, random, progress, model, resampler }, workspace())
        };
        let one = |(job, workspace): &mut (Job, W), &index: &usize| {
            if stopped.load(Relaxed) {
                return None;
            }
            (job.index, job.random) = (index, Random::new(self.seed, purpose, index));
            let outcome = Some(work(job, workspace));
            let outcome = outcome
                .filter(|one| !matches!(one, Err(error) if error.kind == ErrorKind::Cancelled));
            stopped.fetch_or(outcome.is_none() || stage.step().is_err(), Relaxed);
            outcome
        };
        // Short runs of draws let a thread that finishes early take work from the others.
        let length = (indices.len() / (4 * rayon::current_num_threads())).clamp(1, 8);
        let run = |at: usize| {
            let mut own = start();
            Vec::from_iter(
                indices[at * length..].iter().take(length).map(|index| one(&mut own, index)),
            )
        };
        parallel::map(indices.len().div_ceil(length), 1, &run).into_iter().flatten().collect()
    }

    /// A check's result and its notes, made now unless they were kept under this key.
    pub fn keep<T: Send + Sync + 'static>(
        &self,
        key: Key,
        notes: &mut Vec<Note>,
        make: impl FnOnce(&mut Vec<Note>) -> Result<T>,
        size: impl FnOnce(&T) -> Size,
    ) -> Result<Arc<T>> {
        let with_notes = || {
            let mut notes = Vec::new();
            Ok((Arc::new(make(&mut notes)?), notes))
        };
        let kept = self.store.keep(key, with_notes, |(value, _)| size(value))?;
        notes.extend_from_slice(&kept.1);
        Ok(kept.0.clone())
    }

    /// A group's rows, with the seed that its estimate had.
    pub fn draw(&self, group: usize) -> Draw<'a> {
        Draw { weights: &self.groups[group], seed: self.seed, progress: self.progress }
    }

    pub fn name(&self, node: usize) -> String {
        self.sample.name(node)
    }

    pub fn ends(&self, pair: Pair) -> [String; 2] {
        [self.name(pair.0), self.name(pair.1)]
    }

    pub fn group(&self, group: usize) -> Option<String> {
        self.sample.group(group)
    }

    /// The number of networks that each group has.
    pub fn depth(&self) -> usize {
        self.model.layers().len().max(1)
    }

    /// A network by its place in the Report, where each group's layers stand together.
    pub fn network(&self, place: usize) -> &'a Network {
        let fit = self.fits[place / self.depth()];
        fit.networks().nth(place % self.depth()).expect("a fit has every layer")
    }

    /// That network's group and layer.
    pub fn owner(&self, place: usize) -> (Option<String>, Option<Layer>) {
        (self.group(place / self.depth()), self.model.layers().get(place % self.depth()).copied())
    }

    /// The number of edges that all the networks together could hold.
    pub fn possible_edges(&self) -> usize {
        self.fits.iter().map(|fit| fit.network.possible_edges()).sum()
    }
}
