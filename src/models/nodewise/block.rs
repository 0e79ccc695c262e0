//! Coefficients that enter and leave together, and the move that coordinate descent gives them.

use std::ops::Range;

use super::quadratic::Quadratic;
use crate::network::Pair;
use crate::numeric::kernels::soft_threshold;

/// Coefficients that enter and leave together.
#[derive(Clone)]
pub struct Block {
    /// The node that is regressed, and the first predictor.
    pub pair: Pair,
    pub slot: usize,
    /// Its members in that regression's model.
    pub places: Range<usize>,
    /// The regression and member that share a block of one.
    pub tie: Option<(usize, usize)>,
}

#[inline(always)]
pub fn euclidean(mut values: impl ExactSizeIterator<Item = f64>) -> f64 {
    match values.len() {
        1 => values.next().map_or(0.0, f64::abs),
        _ => values.map(|value| value * value).sum::<f64>().sqrt(),
    }
}

/// Minimises the models in one coefficient, and returns the squared length of the move.
#[inline(always)]
pub fn move_one(models: &mut [Quadratic], block: &Block, weight: f64) -> f64 {
    let (own, place) = (&models[block.slot], block.places.start);
    let (old, mut slope, mut stiffness) =
        (own.members[place].target, own.slopes[place], own.members[place].curvature[place]);
    if let Some((slot, place)) = block.tie {
        slope += models[slot].slopes[place];
        stiffness += models[slot].members[place].curvature[place];
    }
    let new = soft_threshold(stiffness * old - slope, weight) / stiffness;
    if new != old {
        models[block.slot].aim(place, new);
        block.tie.into_iter().for_each(|(slot, place)| models[slot].aim(place, new));
    }
    stiffness * (new - old) * (new - old)
}

/// The same for a group, under a bound on its curvature that makes the minimum a plain shrinking.
pub fn move_group(model: &mut Quadratic, places: Range<usize>, weight: f64) -> f64 {
    let row_sum =
        |place: usize| model.members[place].curvature[places.clone()].iter().map(|x| x.abs()).sum();
    let stiffness = places.clone().map(row_sum).fold(0.0, f64::max);
    let pull = |place: usize| stiffness * model.members[place].target - model.slopes[place];
    let pulls: Vec<f64> = places.clone().map(pull).collect();
    let kept = (1.0 - weight / euclidean(pulls.iter().copied())).max(0.0) / stiffness;
    let mut moved = 0.0;
    for (place, pull) in places.zip(pulls) {
        let change = kept * pull - model.members[place].target;
        moved += stiffness * change * change;
        model.aim(place, kept * pull);
    }
    moved
}
