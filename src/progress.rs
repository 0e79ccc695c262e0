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
    pub fn begin(progress: &'a dyn Progress, name: &'static str, total: usize) -> Self {
        progress.update(Update { stage: name, done: 0, total });
        Self { progress, name, done: AtomicUsize::new(0), total }
    }

    /// Counts one finished step, and fails if the run was cancelled.
    pub fn step(&self) -> Result<()> {
        let done = (self.done.fetch_add(1, Relaxed) + 1).min(self.total);
        self.progress.update(Update { stage: self.name, done, total: self.total });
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
