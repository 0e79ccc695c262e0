//! What passes between a running analysis and its host.
//!
//! A worker that is busy in wasm reads no messages, though it can post them. So progress and
//! panics go out as messages from whichever thread has them, and cancellation comes in as a flag
//! in shared memory.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use wasm_bindgen::prelude::*;

use crate::{Progress, Update};

const MILLISECONDS_BETWEEN_UPDATES: u64 = 50;

static CANCELLED: AtomicBool = AtomicBool::new(false);
static PANIC_ARMED: AtomicBool = AtomicBool::new(false);

#[wasm_bindgen(js_namespace = edgewiseHost)]
extern "C" {
    fn progress(stage: &str, done: usize, total: usize, work: Option<Vec<usize>>);
    fn panicked(message: &str);
}

/// Reports panics to the host. One on a pool thread would otherwise hang the run in silence.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

/// The address of the byte that the host sets to 1 to cancel a run.
#[wasm_bindgen(js_name = cancelAddress)]
pub fn cancel_address() -> usize {
    CANCELLED.as_ptr() as usize
}

/// Makes the next run panic midway, so that recovery can be tested.
#[wasm_bindgen(js_name = armPanic)]
pub fn arm_panic() {
    PANIC_ARMED.store(true, Relaxed);
}

#[derive(Default)]
pub(super) struct Watcher {
    last_update: AtomicU64,
}

impl Progress for Watcher {
    fn update(&self, Update { stage, done, total, work }: Update) {
        if done > 0 && PANIC_ARMED.swap(false, Relaxed) {
            panic!("a deliberate panic on pool thread {:?}", rayon::current_thread_index());
        }
        let now = js_sys::Date::now() as u64;
        let due = now.abs_diff(self.last_update.load(Relaxed)) >= MILLISECONDS_BETWEEN_UPDATES;
        if due || done == 0 || done == total {
            self.last_update.store(now, Relaxed);
            progress(stage, done, total, work.map(|(done, left)| vec![done, left]));
        }
    }

    fn cancelled(&self) -> bool {
        CANCELLED.load(Relaxed)
    }
}
