//! When the heavy-tailed model suits a table.

use crate::Note;
use crate::prepare::{Sample, tails};

/// For a table that the Gaussian model is about to fit.
pub fn suggestion(sample: &Sample) -> Option<Note> {
    let message = format!(
        "The tails are heavy (α = {:.2}), so a few rows can decide a Gaussian network. The \
         heavy-tailed model is made for such data.",
        tails::heavy_alpha(&sample.variables)?
    );
    Some(Note::warning("try-stable", message))
}
