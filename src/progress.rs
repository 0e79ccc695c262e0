//! Progress reports and cancellation, shared by all threads of a run.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::{Error, Result};

/// How far the current stage of a run has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Update {
    /// What is being done, in plain words.
    pub stage: &'static str,
    /// Steps finished in this stage.
    pub done: usize,
    /// Steps in this stage.
    pub total: usize,
    /// The work that is done in this stage and the work that is left, in a unit proportional to
    /// time. A search may end before its last step, and has none until that end is in sight.
    pub work: Option<(usize, usize)>,
}

/// Watches a run. Both methods are called often and from any thread, so keep them cheap.
///
/// `&()` watches nothing.
pub trait Progress: Sync {
    /// Receives the state of the current stage. Updates may arrive slightly out of order.
    fn update(&self, _update: Update) {}

    /// Return `true` to stop the run with [`ErrorKind::Cancelled`](crate::ErrorKind).
    fn cancelled(&self) -> bool {
        false
    }
}

impl Progress for () {}

/// Counts the steps of one stage.
pub(crate) struct Stage<'a> {
    progress: &'a dyn Progress,
    name: &'static str,
    done: AtomicUsize,
    total: usize,
}

impl<'a> Stage<'a> {
    /// A stage of equally long steps.
    pub fn begin(progress: &'a dyn Progress, name: &'static str, total: usize) -> Self {
        Self::announce(progress, name, total, Some((0, total)))
    }

    /// A stage that ends as soon as it has its answer. Its steps are counted by [`Self::advance`].
    pub fn search(progress: &'a dyn Progress, name: &'static str, most: usize) -> Self {
        Self::announce(progress, name, most, None)
    }

    fn announce(
        progress: &'a dyn Progress,
        name: &'static str,
        total: usize,
        work: Option<(usize, usize)>,
    ) -> Self {
        progress.update(Update { stage: name, done: 0, total, work });
        Self { progress, name, done: AtomicUsize::new(0), total }
    }

    /// Counts one finished step, and fails if the run was cancelled.
    pub fn step(&self) -> Result<()> {
        self.steps(1)
    }

    /// The same for several at once.
    pub fn steps(&self, count: usize) -> Result<()> {
        self.count(count, |done| Some((done, self.total - done)))
    }

    /// The same in a search, with [`Update::work`].
    pub fn advance(&self, work: Option<(usize, usize)>) -> Result<()> {
        self.count(1, |_| work)
    }

    fn count(&self, count: usize, work: impl Fn(usize) -> Option<(usize, usize)>) -> Result<()> {
        let done = (self.done.fetch_add(count, Relaxed) + count).min(self.total);
        self.progress.update(Update {
            stage: self.name,
            done,
            total: self.total,
            work: work(done),
        });
        check(self.progress)
    }
}

/// Fails if the run was cancelled.
pub(crate) fn check(progress: &dyn Progress) -> Result<()> {
    if progress.cancelled() { Err(Error::cancelled()) } else { Ok(()) }
}

/// Passes cancellation on and drops updates, for fits that run inside a counted stage.
pub(crate) struct Quiet<'a>(pub &'a dyn Progress);

impl Progress for Quiet<'_> {
    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}
