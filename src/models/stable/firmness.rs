//! How much the score prefers each arc to its absence, and to its reverse.

use super::differences::Differences;
use super::regression::{Data, Regression};
use super::state::State;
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
    let (mut work, mut margins) = (Regression::new(&columns, state.power), Vec::new());
    let mut loss = |child: usize, given: &[usize], also: Option<usize>| {
        work.fit(child, &given.iter().copied().chain(also).collect::<Vec<_>>(), 1e-6).log_norm
    };
    let parents = |node: usize| state.parents[node].iter().map(|&(parent, _)| parent);
    for (from, to) in
        (0..state.parents.len()).flat_map(|to| parents(to).map(move |from| (from, to)))
    {
        check(progress)?;
        let mut given: Vec<usize> = parents(to).filter(|&other| other != from).collect();
        let presence = loss(to, &given, None) - loss(to, &given, Some(from));
        // With the same other parents at both ends, only the tails can tell the two directions apart.
        given.extend(parents(from));
        given.sort_unstable();
        given.dedup();
        let direction = loss(to, &given, None) + loss(from, &given, Some(to))
            - loss(from, &given, None)
            - loss(to, &given, Some(from));
        let margin = presence.min(direction) / price;
        margins.push(((from, to), if margin.is_finite() { margin } else { 0.0 }));
    }
    Ok(margins)
}
