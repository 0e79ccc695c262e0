//! The exact Ising distribution of a few nodes, by listing every state. Bit k of a state is
//! node k, and a term is the state in which just its one or two nodes are 1.

use super::cases::Cases;
use super::loss::RIDGE;
use crate::network::{Edge, Network};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};
use crate::progress::check;
use crate::{Progress, Result};

/// A million states.
pub const MOST_NODES: usize = 20;

/// Applies `join` to the states without and with each node in turn.
fn over_nodes(values: &mut [f64], join: fn(&mut [f64], &mut [f64])) {
    for node in 0..values.len().trailing_zeros() {
        for block in values.chunks_exact_mut(2 << node) {
            let (without, with) = block.split_at_mut(1 << node);
            join(without, with);
        }
    }
}

/// Each state's probability, and the log partition function.
pub fn distribution(nodes: usize, terms: &[usize], theta: &[f64]) -> (Vec<f64>, f64) {
    let mut values = vec![0.0; 1 << nodes];
    terms.iter().zip(theta).for_each(|(&term, &value)| values[term] = value);
    over_nodes(&mut values, |without, with| add_scaled(with, 1.0, without));
    let highest = values.iter().copied().fold(0.0, f64::max);
    values.iter_mut().for_each(|value| *value = libm::exp(*value - highest));
    let total: f64 = values.iter().sum();
    values.iter_mut().for_each(|value| *value /= total);
    (values, highest + libm::log(total))
}

/// The deviance and the weights of the maximum-likelihood estimate on a graph, by Newton's method.
pub fn fit(cases: &Cases, graph: &Network, progress: &dyn Progress) -> Result<(f64, Network)> {
    let singles = (0..cases.nodes).map(|node| (node, node));
    let ends: Vec<_> = singles.chain(graph.pairs()).collect();
    let terms: Vec<usize> = ends.iter().map(|&(a, b)| (1 << a) | (1 << b)).collect();
    let observed: Vec<f64> = ends.iter().map(|&pair| cases.both[pair]).collect();
    let evaluate = |theta: &[f64]| {
        let (chances, log_partition) = distribution(cases.nodes, &terms, theta);
        let loss = cases.rows * log_partition - dot(theta, &observed);
        (chances, loss, loss + 0.5 * RIDGE * dot(theta, theta))
    };
    let mut theta = vec![0.0; terms.len()];
    for (value, count) in theta.iter_mut().zip(&observed).take(cases.nodes) {
        *value = libm::log((count + 0.5) / (cases.rows - count + 0.5));
    }
    let (mut moments, mut loss, mut objective) = evaluate(&theta);
    'newton: for _ in 0..100 {
        // Summed over its supersets, a state's probability becomes the mean of its product.
        over_nodes(&mut moments, |without, with| add_scaled(without, 1.0, with));
        let slope = |k: usize| cases.rows * moments[terms[k]] - observed[k] + RIDGE * theta[k];
        let gradient: Vec<f64> = (0..terms.len()).map(slope).collect();
        let curvature = Matrix::from_fn(terms.len(), |i, j| {
            let covariance = moments[terms[i] | terms[j]] - moments[terms[i]] * moments[terms[j]];
            cases.rows * covariance + if i == j { RIDGE + 1e-10 * cases.rows } else { 0.0 }
        });
        let Ok(cholesky) = Cholesky::of(&curvature) else { break };
        let mut direction = gradient.clone();
        cholesky.solve(&mut direction);
        if dot(&direction, &gradient) < 1e-9 {
            add_scaled(&mut theta, -1.0, &direction);
            break;
        }
        for halvings in 0..30 {
            check(progress)?;
            let mut next = theta.clone();
            add_scaled(&mut next, -libm::ldexp(1.0, -halvings), &direction);
            let tried = evaluate(&next);
            if tried.2 < objective {
                (theta, (moments, loss, objective)) = (next, tried);
                continue 'newton;
            }
        }
        break;
    }
    let edges = ends.iter().zip(theta).skip(cases.nodes).map(|(&(a, b), x)| Edge::new(a, b, x));
    Ok((2.0 * loss, Network::new(cases.nodes, false, edges.collect())))
}
