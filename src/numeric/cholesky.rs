//! The Cholesky factorisation A = UᵀU, and what follows from it.

use super::Matrix;
use super::kernels::{add_rows, add_scaled, dot};

/// A pivot below this share of its diagonal entry counts as zero.
const SMALLEST_PIVOT: f64 = 1e-11;

/// The matrix is not positive definite: this column adds nothing to those before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Singular {
    pub column: usize,
}

/// A reusable factorisation.
#[derive(Debug, Clone, Default)]
pub struct Cholesky {
    upper: Matrix,
    factors: Vec<f64>,
}

impl Cholesky {
    pub fn of(matrix: &Matrix) -> Result<Self, Singular> {
        let mut cholesky = Self::default();
        cholesky.factor(matrix)?;
        Ok(cholesky)
    }

    /// Factors a symmetric matrix, of which only the upper triangle is read.
    pub fn factor(&mut self, matrix: &Matrix) -> Result<(), Singular> {
        let size = matrix.size();
        self.upper.clone_from(matrix);
        for i in 0..size {
            let (done, rest) = self.upper.values_mut().split_at_mut(i * size);
            let row = &mut rest[i..size];
            self.factors.clear();
            self.factors.extend((0..i).map(|k| -done[k * size + i]));
            add_rows(row, &self.factors, |k| &done[k * size + i..]);
            if row[0].is_nan() || row[0] <= SMALLEST_PIVOT * matrix[(i, i)].abs() {
                return Err(Singular { column: i });
            }
            let scale = 1.0 / row[0].sqrt();
            row.iter_mut().for_each(|entry| *entry *= scale);
        }
        Ok(())
    }

    pub fn log_det(&self) -> f64 {
        2.0 * (0..self.upper.size()).map(|i| libm::log(self.upper[(i, i)])).sum::<f64>()
    }

    /// Overwrites b with A⁻¹b.
    pub fn solve(&self, vector: &mut [f64]) {
        for i in 0..vector.len() {
            let row = self.upper.row(i);
            let (head, tail) = vector.split_at_mut(i + 1);
            head[i] /= row[i];
            add_scaled(tail, -head[i], &row[i + 1..]);
        }
        self.back_substitute(vector);
    }

    /// Overwrites b with U⁻¹b, which has covariance A⁻¹ when b is standard normal.
    pub fn back_substitute(&self, vector: &mut [f64]) {
        for i in (0..vector.len()).rev() {
            let row = self.upper.row(i);
            vector[i] = (vector[i] - dot(&vector[i + 1..], &row[i + 1..])) / row[i];
        }
    }

    /// Overwrites b with Uᵀb, which has covariance A when b is standard normal.
    pub fn color(&self, vector: &mut [f64]) {
        for i in (0..vector.len()).rev() {
            let (row, value) = (self.upper.row(i), std::mem::take(&mut vector[i]));
            add_scaled(&mut vector[i..], value, &row[i..]);
        }
    }

    /// Writes A⁻¹, from the last row up, by U A⁻¹ = U⁻ᵀ. Zeros in U cost nothing.
    pub fn invert_into(&self, inverse: &mut Matrix) {
        let size = self.upper.size();
        inverse.reset(size);
        let (mut places, mut factors) = (Vec::with_capacity(size), Vec::with_capacity(size));
        for i in (0..size).rev() {
            let upper = self.upper.row(i);
            let scale = 1.0 / upper[i];
            places.clear();
            places.extend((i + 1..size).filter(|&k| upper[k] != 0.0));
            factors.clear();
            factors.extend(places.iter().map(|&k| -upper[k] * scale));
            let (head, done) = inverse.values_mut().split_at_mut((i + 1) * size);
            let (diagonal, row) = head[i * size + i..].split_at_mut(1);
            add_rows(row, &factors, |k| &done[(places[k] - i - 1) * size + i + 1..]);
            diagonal[0] = scale * (scale - dot(row, &upper[i + 1..]));
            done.chunks_exact_mut(size).zip(row).for_each(|(below, entry)| below[i] = *entry);
        }
    }

    pub fn inverse(&self) -> Matrix {
        let mut inverse = Matrix::default();
        self.invert_into(&mut inverse);
        inverse
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverse_solve_and_determinant_agree_with_the_autoregressive_formulas() {
        let matrix = Matrix::from_fn(11, |i, j| libm::pow(0.6, i.abs_diff(j) as f64));
        let cholesky = Cholesky::of(&matrix).unwrap();
        assert!((cholesky.log_det() - 10.0 * libm::log(0.64)).abs() < 1e-12);
        let inverse = cholesky.inverse();
        let product = Matrix::from_fn(11, |i, j| dot(matrix.row(i), inverse.row(j)));
        assert!(product.distance(&Matrix::identity(11)) < 1e-12);
        let mut column = matrix.row(3).to_vec();
        cholesky.solve(&mut column);
        assert!(column.iter().zip(product.row(3)).all(|(a, b)| (a - b).abs() < 1e-12));
    }

    #[test]
    fn failure_names_the_redundant_column() {
        let matrix = Matrix::from_fn(4, |i, j| f64::from(u8::from(i % 2 == j % 2)));
        assert_eq!(Cholesky::of(&matrix).unwrap_err(), Singular { column: 2 });
    }
}
