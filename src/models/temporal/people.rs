//! How much people differ on each arrow, and each one's own networks.
//!
//! A person's slopes are taken as independent draws about the common ones. Their variances come from
//! the squares of what the common slopes leave unexplained, and each person's own estimate is then
//! shrunk by how little their rows say (empirical Bayes).

use super::algebra::{
    add, block, every_arrow, factor, partial_correlations, product, residual, scaled,
};
use super::series::{Person, Series};
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::dot;
use crate::numeric::{Matrix, pairs};

/// The most weights that the people's networks may hold together.
const MOST_WEIGHTS: usize = 500_000;

pub struct Differences {
    /// The standard deviation of each slope over people.
    pub spreads: Matrix,
    /// The slopes and the partial correlations of as many people as a Report can hold, in order.
    pub own: Vec<(Matrix, Option<Matrix>)>,
}

/// A person's scatter, and the covariances of their earlier values with the common residuals.
fn scores(series: &Series, person: &Person, slopes: &Matrix) -> (Matrix, Matrix) {
    let mut scatter = Matrix::zeros(2 * series.nodes);
    series.scatter(&person.pairs, &series.centre(&person.pairs), &mut scatter);
    let mut scores = block(&scatter, 0, 1);
    add(&mut scores, -1.0, &product(&block(&scatter, 0, 0), slopes));
    (scatter, scores)
}

/// `within` is the scatter of all the people's pairs about their own means.
pub fn differences(series: &Series, within: &Matrix, slopes: &Matrix) -> Option<Differences> {
    let nodes = series.nodes;
    // People's departures are from the slopes that their centred rows give, so the bias of those cancels.
    let centred = product(&factor(&block(within, 0, 0))?.inverse(), &block(within, 0, 1));
    let mut errors = residual(within, &centred);
    errors = scaled(&errors, 1.0 / (series.size() - series.people.len() as f64).max(1.0));
    let (mut design, mut excess, mut kept) =
        (Matrix::zeros(nodes), Matrix::zeros(nodes), Vec::new());
    let (mut apart, mut chance, mut rows) = (0.0, 0.0, 0.0);
    for person in &series.people {
        let ((scatter, scores), freedom) =
            (scores(series, person, &centred), person.pairs.len() as f64 - 1.0);
        let rest = residual(&scatter, &centred);
        for (from, other) in every_arrow(nodes).filter(|_| freedom > 1.0) {
            let own = scatter[(from, from)] / freedom;
            design[(from, other)] += scatter[(from, other)].powi(2) - own * scatter[(other, other)];
            excess[(from, other)] += scores[(from, other)].powi(2) - own * rest[(other, other)];
        }
        for (a, b) in
            pairs(nodes).filter(|&(a, b)| freedom > 1.0 && rest[(a, a)] * rest[(b, b)] > 1e-12)
        {
            let correlation = |of: &Matrix| of[(a, b)] / (of[(a, a)] * of[(b, b)]).sqrt();
            apart += freedom * (correlation(&rest) - correlation(&errors)).powi(2);
            (chance, rows) =
                (chance + (1.0 - correlation(&errors).powi(2)).powi(2), rows + freedom);
        }
        kept.extend(
            (kept.len() * nodes * nodes < MOST_WEIGHTS).then_some((scatter, scores, freedom)),
        );
    }
    let variances = factor(&design)
        .map_or_else(|| Matrix::zeros(nodes), |factor| product(&factor.inverse(), &excess));
    let spreads = Matrix::from_fn(nodes, |from, to| variances[(from, to)].max(0.0).sqrt());
    // The number of a person's own rows that the common correlations are worth.
    let prior = (rows / (apart - chance).max(1e-9)).clamp(nodes as f64 + 2.0, 1e6);
    let own = |(scatter, scores, freedom): (Matrix, Matrix, f64)| {
        let mut shifts = Matrix::zeros(nodes);
        for to in 0..nodes {
            let spread = |from: usize| spreads[(from, to)];
            let system = Matrix::from_fn(nodes, |i, j| {
                spread(i) * scatter[(i, j)] * spread(j) + f64::from(i == j) * errors[(to, to)]
            });
            let mut pulls =
                Vec::from_iter((0..nodes).map(|from| spread(from) * scores[(from, to)]));
            if let Some(factor) = Cholesky::of(&system).ok().filter(|_| dot(&pulls, &pulls) > 0.0) {
                factor.solve(&mut pulls);
                (0..nodes).for_each(|from| shifts[(from, to)] = spread(from) * pulls[from]);
            }
        }
        let (mut fitted, mut rest) = (shifts.clone(), scaled(&errors, prior));
        add(&mut fitted, 1.0, &centred);
        add(&mut rest, f64::from(freedom > 0.0), &residual(&scatter, &fitted));
        add(&mut shifts, 1.0, slopes);
        (shifts, partial_correlations(&rest))
    };
    let own = kept.into_iter().map(own).collect();
    Some(Differences { spreads, own })
}
