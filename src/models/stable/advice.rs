//! When the heavy-tailed model suits a table, and when its arrows are in doubt.

use crate::Note;
use crate::models::unweighted;
use crate::numeric::gram::gram;
use crate::numeric::{Matrix, pairs};
use crate::prepare::study::{Doubt, adjusted, ranked};
use crate::prepare::{Sample, tails};
use crate::table::Kind;

/// For a table that the Gaussian model is about to fit.
pub fn suggestion(sample: &Sample) -> Option<Note> {
    let message = format!(
        "The tails are heavy (α = {:.2}), so a few rows can decide a Gaussian network. The \
         heavy-tailed model is made for such data.",
        tails::heavy_alpha(&sample.variables)?
    );
    // Yes/no items and ratings have no tails, so with those the other model is no whole remedy.
    let is_measured =
        sample.variables.iter().all(|one| matches!(one.kind, Kind::Continuous | Kind::Count));
    Some(if is_measured { Note::warning } else { Note::detail }("try-stable", message))
}

pub fn doubts(sample: &Sample) -> Vec<Doubt> {
    unweighted(sample, "heavy-tailed").into_iter().chain(common_factor(sample)).collect()
}

/// Sparse arrows leave most pairs unrelated, unless one variable drives the rest. A cause outside
/// the table relates them all, whichever variable is held fixed.
fn common_factor(sample: &Sample) -> Option<Doubt> {
    let (nodes, rows) = (sample.variables.len(), sample.rows.len() as f64);
    if nodes < 6 {
        return None;
    }
    let (ranks, mut matrix): (Vec<f64>, _) =
        (adjusted(sample).iter().flat_map(|values| ranked(values)).collect(), Matrix::default());
    gram(&ranks, nodes, &mut matrix);
    let with = |a: usize, b: usize| matrix[(a, b)] / rows;
    let reach =
        |node: usize| (0..nodes).map(|other| with(node, other) * with(node, other)).sum::<f64>();
    let hub = (0..nodes).max_by(|&a, &b| reach(a).total_cmp(&reach(b)))?;
    let related = |&(a, b): &(usize, usize)| {
        let rest = |node: usize| 1.0 - with(node, hub) * with(node, hub);
        let partial = (with(a, b) - with(a, hub) * with(b, hub)) / (rest(a) * rest(b)).sqrt();
        partial * (with(a, hub) * with(b, hub)).signum() > (1.65 / rows.sqrt()).max(0.05)
    };
    let others = || pairs(nodes).filter(|&(a, b)| a != hub && b != hub);
    let effect = "Something outside the table seems to drive them all, such as the market behind stocks. \
                  Arrows then run from whichever variables reflect it best, and are not causes. Add a \
                  column that measures it, and hold that fixed.";
    let cause = "the variables share a hidden common cause".to_owned();
    (others().filter(related).count() as f64 > 0.7 * others().count() as f64)
        .then(|| Doubt::new("common-factor", cause, effect))
}
