//! A progress bar on standard error, shown only on a terminal.

use edgewise::{Progress, Update};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left")
            .expect("the template is valid");
        Self(ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear))
    }
}

impl Progress for Bar {
    fn update(&self, update: Update) {
        if update.done == 0 {
            self.0.reset();
            self.0.set_length(update.total as u64);
            self.0.set_message(update.stage);
        }
        self.0.set_position(update.done as u64);
    }
}
