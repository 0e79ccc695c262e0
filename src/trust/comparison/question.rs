//! What a comparison is asked.

use crate::Result;
use crate::models::Draw;
use crate::network::Network;
use crate::prepare::Sample;

/// Fits the same model to some draws of another sample.
pub(crate) type FitElsewhere<'a> = &'a (dyn Fn(Sample, &[Draw]) -> Result<Vec<Network>> + Sync);

/// What to compare.
pub(crate) struct Question<'a> {
    /// The positions of two or more groups.
    pub groups: Vec<usize>,
    /// Each row's person, or nothing for independent groups.
    pub people: &'a [Option<u64>],
    /// The place of the networks among each group's layers.
    pub layer: usize,
    pub fit: FitElsewhere<'a>,
}
