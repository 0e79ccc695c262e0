//! A progress bar on standard error, shown only on a terminal.

use crate::{Progress, Update};
use indicatif::{HumanDuration, ProgressBar, ProgressFinish, ProgressStyle};

pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}{prefix}");
        let bar = ProgressBar::no_length().with_style(style.expect("the template is valid"));
        Self(bar.with_finish(ProgressFinish::AndClear))
    }
}

impl Progress for Bar {
    fn update(&self, update: Update) {
        if self.0.is_hidden() {
            return;
        }
        if update.done == 0 {
            self.0.reset();
            self.0.set_length(update.total as u64);
            self.0.set_message(update.stage);
        }
        let time = |(done, left)| self.0.elapsed().mul_f64(left as f64 / done as f64);
        let left = update.work.filter(|(done, _)| *done > 0).map(time);
        self.0.set_prefix(
            left.map_or_else(String::new, |left| format!(", {:#} left", HumanDuration(left))),
        );
        self.0.set_position(update.done as u64);
    }
}
