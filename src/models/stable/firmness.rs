//! How much the score prefers each arc to its absence, and to its reverse.

use super::differences::Differences;
use super::regression::{Data, Regression};
use super::state::State;
use crate::models::in_parallel;
use crate::network::Pair;
use crate::progress::check;
use crate::{Progress, Result};

/// A firm arrow beats both alternatives by this many times the price of an arc.
pub const FIRM: f64 = 3.0;

/// For each arc, the smaller of its two margins, in units of the price of an arc.
pub fn margins(
    data: &Differences,
    state: &State,
    price: f64,
    progress: &dyn Progress,
) -> Result<Vec<(Pair, f64)>> {
    let columns = Data::new(&data.columns, false);
    let parents = |node: usize| state.parents[node].iter().map(|&(parent, _)| parent);
    let arcs: Vec<Pair> =
        (0..state.parents.len()).flat_map(|to| parents(to).map(move |from| (from, to))).collect();
    in_parallel(arcs.len(), &|arc| {
        check(progress)?;
        let ((from, to), mut work) = (arcs[arc], Regression::new(&columns, state.power));
        let mut gain = |child: usize, given: &[usize], also: usize| {
            work.fit(child, given, 1e-6).log_norm
                - work.fit(child, &[given, &[also]].concat(), 1e-6).log_norm
        };
        let mut given: Vec<usize> = parents(to).filter(|&other| other != from).collect();
        let (presence, own) = (gain(to, &given, from), given.len());
        // With the same other parents at both ends, only the tails can tell the two directions apart.
        given.extend(parents(from));
        given.sort_unstable();
        given.dedup();
        let forwards = if given.len() == own { presence } else { gain(to, &given, from) };
        let margin = presence.min(forwards - gain(from, &given, to)) / price;
        Ok(((from, to), if margin.is_finite() { margin } else { 0.0 }))
    })
}
