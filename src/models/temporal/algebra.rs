//! Small square matrices: scatters, slopes and partial correlations.

use crate::network::{Edge, Network};
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::add_scaled;
use crate::numeric::{Matrix, pairs};

/// A variable with less variance than this, once standardised, does not vary.
pub const NO_VARIANCE: f64 = 1e-10;

/// Adds weight · abᵀ.
pub fn add_outer(sum: &mut Matrix, weight: f64, a: &[f64], b: &[f64]) {
    for (row, &own) in sum.values_mut().chunks_exact_mut(b.len()).zip(a) {
        let factor = weight * own;
        row.iter_mut().zip(b).for_each(|(sum, other)| *sum += factor * other);
    }
}

pub fn add(sum: &mut Matrix, factor: f64, other: &Matrix) {
    add_scaled(sum.values_mut(), factor, other.values());
}

pub fn scaled(matrix: &Matrix, factor: f64) -> Matrix {
    Matrix::from_fn(matrix.size(), |i, j| factor * matrix[(i, j)])
}

pub fn transposed(matrix: &Matrix) -> Matrix {
    Matrix::from_fn(matrix.size(), |i, j| matrix[(j, i)])
}

pub fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let mut result = Matrix::zeros(a.size());
    for row in 0..a.size() {
        a.row(row)
            .iter()
            .enumerate()
            .for_each(|(at, &factor)| add_scaled(result.row_mut(row), factor, b.row(at)));
    }
    result
}

/// Of a scatter of the earlier values and then the later ones: 0 stands for the first, 1 for the second.
pub fn block(scatter: &Matrix, down: usize, across: usize) -> Matrix {
    let size = scatter.size() / 2;
    Matrix::from_fn(size, |i, j| scatter[(down * size + i, across * size + j)])
}

/// The factor of a scatter. A variable that does not vary in it is taken as unrelated to the rest.
pub fn factor(scatter: &Matrix) -> Option<Cholesky> {
    let top = (0..scatter.size()).map(|at| scatter[(at, at)]).fold(0.0, f64::max);
    let entry = |i: usize, j: usize| match scatter[(i, i)].abs().min(scatter[(j, j)].abs())
        > NO_VARIANCE * top
    {
        true => scatter[(i, j)],
        false => f64::from(i == j) * top.max(1.0),
    };
    Cholesky::of(&Matrix::from_fn(scatter.size(), entry)).ok()
}

/// The slopes B that solve `left` · B = `right`, in least squares.
pub fn slopes(left: &Matrix, right: &Matrix) -> Option<Matrix> {
    let across = transposed(left);
    Some(product(&factor(&product(&across, left))?.inverse(), &product(&across, right)))
}

/// The scatter of what the slopes leave of the later values.
pub fn residual(scatter: &Matrix, slopes: &Matrix) -> Matrix {
    let (across, mut rest) = (transposed(slopes), block(scatter, 1, 1));
    let mut unexplained = block(scatter, 0, 1);
    add(&mut unexplained, -1.0, &product(&block(scatter, 0, 0), slopes));
    add(&mut rest, -1.0, &product(&block(scatter, 1, 0), slopes));
    add(&mut rest, -1.0, &product(&across, &unexplained));
    Matrix::from_fn(rest.size(), |i, j| 0.5 * (rest[(i, j)] + rest[(j, i)]))
}

pub fn of_precision(precision: &Matrix) -> Matrix {
    Matrix::from_fn(precision.size(), |i, j| {
        -precision[(i, j)] / (precision[(i, i)] * precision[(j, j)]).sqrt()
    })
}

pub fn partial_correlations(scatter: &Matrix) -> Option<Matrix> {
    Some(of_precision(&factor(scatter)?.inverse()))
}

/// Rounding error is no edge.
fn edge(weights: &Matrix, (from, to): (usize, usize)) -> Edge {
    Edge::new(from, to, if weights[(from, to)].abs() > 1e-12 { weights[(from, to)] } else { 0.0 })
}

pub fn every_arrow(nodes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..nodes * nodes).map(move |at| (at / nodes, at % nodes))
}

pub fn arrows(weights: &Matrix) -> Network {
    let nodes = weights.size();
    Network::new(nodes, true, every_arrow(nodes).map(|pair| edge(weights, pair)).collect())
        .among(nodes * nodes)
}

/// Empty if the weights could not be estimated.
pub fn edges(nodes: usize, weights: Option<&Matrix>) -> Network {
    Network::new(
        nodes,
        false,
        weights.iter().flat_map(|weights| pairs(nodes).map(|pair| edge(weights, pair))).collect(),
    )
}
