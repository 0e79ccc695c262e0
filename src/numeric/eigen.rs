//! Symmetric eigenproblems, and the repair of an indefinite correlation matrix.

use nalgebra::DMatrix;

use super::Matrix;
use super::kernels::add_scaled;
use crate::progress::check;
use crate::{Progress, Result};

/// Eigenvalues in descending order, and a matrix whose rows are the eigenvectors.
pub fn eigen(matrix: &Matrix) -> (Vec<f64>, Matrix) {
    let size = matrix.size();
    let solved = DMatrix::from_column_slice(size, size, matrix.values()).symmetric_eigen();
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&a, &b| solved.eigenvalues[b].total_cmp(&solved.eigenvalues[a]));
    let values = order.iter().map(|&k| solved.eigenvalues[k]).collect();
    (values, Matrix::from_fn(size, |k, i| solved.eigenvectors[(i, order[k])]))
}

/// Raises every eigenvalue below `floor` to it.
fn lift(matrix: &mut Matrix, floor: f64) {
    let (values, vectors) = eigen(matrix);
    for (k, value) in values.iter().enumerate().filter(|(_, value)| **value < floor) {
        let vector = vectors.row(k);
        for (i, entry) in vector.iter().enumerate() {
            add_scaled(matrix.row_mut(i), (floor - value) * entry, vector);
        }
    }
    for (i, j) in super::pairs(matrix.size()) {
        matrix[(j, i)] = matrix[(i, j)];
    }
}

/// The nearest correlation matrix in the Frobenius norm, by alternating projections with
/// Dykstra's correction (Higham 2002). Each round costs an eigendecomposition, so a large
/// matrix gets fewer; the result is a valid correlation matrix after any number of them.
pub fn nearest_correlation(
    matrix: &Matrix,
    most_rounds: usize,
    progress: &dyn Progress,
) -> Result<Matrix> {
    let size = matrix.size();
    let rounds = ((4e7 / libm::pow(size as f64, 3.0)) as usize).clamp(1, most_rounds);
    // Dykstra's correction only ever changes the diagonal, so one matrix carries it.
    let mut shifted = matrix.clone();
    let mut definite = Matrix::default();
    for _ in 0..rounds {
        check(progress)?;
        definite.clone_from(&shifted);
        lift(&mut definite, 1e-8);
        let mut gap: f64 = 0.0;
        for i in 0..size {
            shifted[(i, i)] += 1.0 - definite[(i, i)];
            gap = gap.max((1.0 - definite[(i, i)]).abs());
        }
        if gap < 1e-9 {
            break;
        }
    }
    definite.standardize();
    Ok(definite)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repairs_the_example_in_higham_2002() {
        let band = Matrix::from_fn(3, |i, j| f64::from(u8::from(i.abs_diff(j) < 2)));
        let nearest = nearest_correlation(&band, 200, &()).unwrap();
        assert!((nearest[(0, 1)] - 0.7607).abs() < 1e-4);
        assert!((nearest[(0, 2)] - 0.1573).abs() < 1e-4);
        assert!(eigen(&nearest).0[2] > 0.0);
    }
}
