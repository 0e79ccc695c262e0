//! Finished work, kept under a digest of everything that it depends on.

use std::any::Any;
use std::fmt::Debug;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::Result;

/// A digest of a stage's inputs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Key([u8; 32]);

impl Key {
    /// The key of a stage that depends on this one, and on `inputs`.
    pub fn and(self, inputs: &dyn Debug) -> Self {
        // Unlike JSON, this text tells a NaN from an absent number.
        let text = format!("{inputs:?}");
        Self(Sha256::new().chain_update(self.0).chain_update(text).finalize().into())
    }
}

/// What keeping a value costs, and what it saves.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Size {
    /// An upper estimate, with whatever the value keeps alive.
    pub bytes: usize,
    /// The number of draws or refits behind it. Values with any are the last to go.
    pub draws: usize,
}

impl Size {
    pub fn of(bytes: usize) -> Self {
        Self { bytes, draws: 0 }
    }

    /// For a part of the Report, whose many short strings take more room than their text.
    pub fn of_section(section: &impl Serialize) -> Self {
        let text = serde_json::to_vec(section).expect("results have only string keys");
        Self::of(text.len().saturating_mul(4))
    }

    pub fn with_draws(self, draws: usize) -> Self {
        Self { draws, ..self }
    }
}

/// Covers an entry's own record, and the smallest values.
const OVERHEAD: usize = 1024;

struct Entry {
    key: Key,
    value: Arc<dyn Any + Send + Sync>,
    size: Size,
}

/// The default keeps nothing.
#[derive(Default)]
pub(crate) struct Store {
    budget: usize,
    /// The most recently used comes last.
    entries: Mutex<Vec<Entry>>,
}

impl Store {
    pub fn new(budget: usize) -> Self {
        Self { budget, entries: Mutex::default() }
    }

    fn entries(&self) -> MutexGuard<'_, Vec<Entry>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn bytes(&self) -> usize {
        self.entries().iter().map(|entry| entry.size.bytes).sum()
    }

    /// [`Size::draws`] of the value under this key, if there is one.
    pub fn draws(&self, key: Key) -> Option<usize> {
        self.entries().iter().find(|entry| entry.key == key).map(|entry| entry.size.draws)
    }

    pub fn get<T: Any + Send + Sync>(&self, key: Key) -> Option<Arc<T>> {
        let mut entries = self.entries();
        let place = entries.iter().position(|entry| entry.key == key)?;
        entries[place..].rotate_left(1);
        entries.last()?.value.clone().downcast().ok()
    }

    /// A value that exceeds the whole budget is not kept, and displaces nothing.
    pub fn put<T: Any + Send + Sync>(
        &self,
        key: Key,
        value: Arc<T>,
        size: impl FnOnce(&T) -> Size,
    ) {
        if self.budget == 0 {
            return;
        }
        let mut size = size(&value);
        size.bytes = size.bytes.saturating_add(OVERHEAD);
        if size.bytes <= self.budget {
            self.entries().retain(|entry| entry.key != key);
            self.entries().push(Entry { key, value, size });
            self.shrink_to(self.budget);
        }
    }

    /// The value under this key, made now unless it was kept.
    pub fn keep<T: Any + Send + Sync>(
        &self,
        key: Key,
        make: impl FnOnce() -> Result<T>,
        size: impl FnOnce(&T) -> Size,
    ) -> Result<Arc<T>> {
        if let Some(value) = self.get(key) {
            return Ok(value);
        }
        let value = Arc::new(make()?);
        self.put(key, value.clone(), size);
        Ok(value)
    }

    /// Forgets what is quick to redo before any draws, and in each class the longest unused first.
    pub fn shrink_to(&self, bytes: usize) {
        while self.bytes() > bytes {
            let mut entries = self.entries();
            let quick = entries.iter().position(|entry| entry.size.draws == 0);
            entries.remove(quick.unwrap_or(0));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quick_work_goes_before_draws_and_old_work_before_new() {
        let store = Store::new(3 * (100 + OVERHEAD));
        let key = |number: u8| Key::default().and(&number);
        let put = |number, bytes, draws| {
            store.put(key(number), Arc::new(number), |_| Size { bytes, draws });
        };
        let kept =
            || (0..9).filter(|&number| store.draws(key(number)).is_some()).collect::<Vec<_>>();
        [(0, 5), (1, 0), (2, 0)].into_iter().for_each(|(number, draws)| put(number, 100, draws));
        assert_eq!(store.get::<u8>(key(1)), Some(Arc::new(1)));
        put(3, 100, 0);
        assert_eq!(kept(), [0, 1, 3]);
        put(4, 1 << 20, 5);
        assert_eq!(kept(), [0, 1, 3]);
        (5..8).for_each(|number| put(number, 100, 5));
        assert_eq!(kept(), [5, 6, 7]);
    }
}
