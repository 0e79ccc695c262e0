//! The Cholesky factorisation A = UᵀU, and what follows from it.

use super::Matrix;
use super::kernels::{Term, add_rows, add_scaled, combine, dot, nonzero};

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
    terms: Vec<Term>,
    sum: Vec<f64>,
}

impl Cholesky {
    pub fn of(matrix: &Matrix) -> Result<Self, Singular> {
        let mut cholesky = Self::default();
        cholesky.factor(matrix)?;
        Ok(cholesky)
    }

    /// Factors a symmetric matrix, of which only the upper triangle is read.
    pub fn factor(&mut self, matrix: &Matrix) -> Result<(), Singular> {
        self.upper.clone_from(matrix);
        self.factor_in_place()
    }

    /// The storage, for a caller that writes A there to spare a copy.
    pub fn storage(&mut self) -> &mut Matrix {
        &mut self.upper
    }

    /// Factors what was written to [`Self::storage`]. Zeros in U cost nothing.
    pub fn factor_in_place(&mut self) -> Result<(), Singular> {
        let size = self.upper.size();
        self.sum.resize(size, 0.0);
        for i in 0..size {
            let (done, rest) = self.upper.values_mut().split_at_mut(i * size);
            let (row, sum) = (&mut rest[i..size], &mut self.sum[i..]);
            let above = (0..i).map(|k| (k * size + i, done[k * size + i]));
            let count = nonzero(&mut self.terms, size, above);
            combine(sum, &self.terms[..count], done);
            let pivot = row[0] - sum[0];
            if pivot.is_nan() || pivot <= SMALLEST_PIVOT * row[0].abs() {
                return Err(Singular { column: i });
            }
            let scale = 1.0 / pivot.sqrt();
            row.iter_mut().zip(sum).for_each(|(entry, sum)| *entry = (*entry - *sum) * scale);
        }
        Ok(())
    }

    pub fn log_det(&self) -> f64 {
        // One logarithm serves as many pivots as can be multiplied without overflow.
        let (mut sum, mut product) = (0.0, 1.0);
        for i in 0..self.upper.size() {
            product *= self.upper[(i, i)];
            if !(1e-100..1e100).contains(&product) {
                sum += libm::log(std::mem::replace(&mut product, 1.0));
            }
        }
        2.0 * (sum + libm::log(product))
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

    /// [`Self::color`] for each row of a table.
    pub fn color_columns(&self, columns: &mut [Vec<f64>]) {
        for j in (0..columns.len()).rev() {
            let (before, own) = columns.split_at_mut(j);
            own[0].iter_mut().for_each(|value| *value *= self.upper[(j, j)]);
            let factors: Vec<f64> = (0..j).map(|i| self.upper[(i, j)]).collect();
            add_rows(&mut own[0], &factors, |i| &before[i]);
        }
    }

    /// Writes A⁻¹.
    pub fn invert_into(&self, inverse: &mut Matrix) {
        inverse.clone_from(&self.upper);
        invert(inverse, &mut Vec::new());
    }

    /// A⁻¹, in place of the factorisation, which must be made again before any other use.
    pub fn invert_in_place(&mut self) -> &Matrix {
        invert(&mut self.upper, &mut self.terms);
        &self.upper
    }

    pub fn inverse(&self) -> Matrix {
        let mut inverse = Matrix::default();
        self.invert_into(&mut inverse);
        inverse
    }
}

/// Turns U into A⁻¹, from the last row up, by U A⁻¹ = U⁻ᵀ. Zeros in U cost nothing.
fn invert(matrix: &mut Matrix, terms: &mut Vec<Term>) {
    let size = matrix.size();
    for i in (0..size).rev() {
        let (head, done) = matrix.values_mut().split_at_mut((i + 1) * size);
        let (diagonal, row) = head[i * size + i..].split_at_mut(1);
        let scale = 1.0 / diagonal[0];
        let below = row.iter().enumerate().map(|(k, entry)| (k * size + i + 1, -entry * scale));
        let count = nonzero(terms, size, below);
        combine(row, &terms[..count], done);
        for (k, entry) in row.iter().enumerate() {
            done[k * size + i] = *entry;
        }
        let shared: f64 = terms[..count].iter().map(|&(at, factor)| factor * done[at - 1]).sum();
        diagonal[0] = scale * scale + shared;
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
