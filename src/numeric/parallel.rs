//! One parallel loop for results of any type. Each use of rayon's own would add to the engine's size.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

#[inline(never)]
fn for_each(count: usize, batch: usize, work: &(dyn Fn(usize) + Sync)) {
    let run = |start: usize| (start * batch..count).take(batch).for_each(work);
    (0..count.div_ceil(batch)).into_par_iter().with_max_len(1).for_each(run);
}

/// The results in order. A thread takes `batch` jobs at a time.
pub fn map<T: Send>(count: usize, batch: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each(count, batch, &|at| {
        let result = work(at);
        *slots[at].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    slots
        .into_iter()
        .filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner))
        .collect()
}

/// The same, or the first error.
pub fn try_map<T: Send>(
    count: usize,
    batch: usize,
    work: &(dyn Fn(usize) -> crate::Result<T> + Sync),
) -> crate::Result<Vec<T>> {
    map(count, batch, work).into_iter().collect()
}
