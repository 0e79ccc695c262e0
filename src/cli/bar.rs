//! A progress bar on standard error, shown only on a terminal.

use edgewise::{Progress, Update};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// These end as soon as the best λ is known, so their pace tells nothing of the time left.
const OPEN_ENDED: [&str; 2] = ["Searching for λ", "Measuring instability"];

pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        Self(ProgressBar::no_length().with_finish(ProgressFinish::AndClear))
    }
}

impl Progress for Bar {
    fn update(&self, update: Update) {
        if update.done == 0 {
            let left = if OPEN_ENDED.contains(&update.stage) { "" } else { ", {eta} left" };
            let style = ProgressStyle::with_template(&format!(
                "{{msg}} {{wide_bar}} {{pos}}/{{len}}{left}"
            ));
            self.0.set_style(style.expect("the template is valid"));
            self.0.reset();
            self.0.set_length(update.total as u64);
            self.0.set_message(update.stage);
        }
        self.0.set_position(update.done as u64);
    }
}
