//! The whole path of a least-squares lasso, bend by bend (Efron et al. 2004): the minimum of
//! ½bᵀGb − sᵀb + λ‖b‖₁ as λ falls. It reads G and s alone, and never the rows.

use super::factor::Factor;
use crate::numeric::Matrix;
use crate::numeric::kernels::{Term, add_scaled, combine_long, dot};

/// A predictor with less variance than this beside the active ones repeats them, and stays out.
const REDUNDANT: f64 = 1e-8;

pub struct Homotopy<'a> {
    gram: &'a Matrix,
    /// s − Gb.
    pulls: Vec<f64>,
    /// Whether each predictor may enter.
    open: Vec<bool>,
    factor: Factor,
    pub lambda: f64,
    /// The predictors that are not zero on the last stretch, their signs, and b at its end.
    pub active: Vec<usize>,
    pub signs: Vec<f64>,
    pub values: Vec<f64>,
    /// ‖b‖₁ and bᵀGb.
    pub norm: f64,
    pub variance: f64,
    /// L⁻¹ times the signs, as far as that is known.
    halfway: Vec<f64>,
    next: Option<Bend>,
    scratch: (Vec<f64>, Vec<f64>, Vec<Term>),
}

#[derive(Clone, Copy)]
enum Bend {
    Enters(usize),
    /// By its place among the active.
    Leaves(usize),
}

impl<'a> Homotopy<'a> {
    pub fn new(gram: &'a Matrix, pulls: Vec<f64>, open: Vec<bool>) -> Self {
        let (mut lambda, mut next) = (0.0, None);
        for (index, pull) in pulls.iter().enumerate() {
            if open[index] && pull.abs() > lambda {
                (lambda, next) = (pull.abs(), Some(Bend::Enters(index)));
            }
        }
        let (factor, active, signs, values, halfway, scratch) = Default::default();
        Self {
            gram,
            pulls,
            open,
            factor,
            lambda,
            active,
            signs,
            values,
            norm: 0.0,
            variance: 0.0,
            halfway,
            next,
            scratch,
        }
    }

    /// Moves to the next bend, unless the path has ended.
    pub fn advance(&mut self) -> bool {
        let Some(bend) = self.next.take() else { return false };
        self.turn(bend);
        let (direction, falls, terms) = &mut self.scratch;
        let known = self.halfway.len();
        self.halfway.extend_from_slice(&self.signs[known..]);
        self.factor.forward_from(known, &mut self.halfway);
        direction.clone_from(&self.halfway);
        self.factor.backward(direction);
        let size = self.pulls.len();
        terms.clear();
        terms.extend(
            self.active.iter().zip(&*direction).map(|(&index, &rate)| (index * size, rate)),
        );
        falls.resize(size, 0.0);
        combine_long(falls, terms, self.gram.values());

        let mut length = self.lambda;
        for (index, ((pull, fall), &open)) in
            self.pulls.iter().zip(&*falls).zip(&self.open).enumerate()
        {
            if (pull - length * fall).abs() > self.lambda - length && open {
                let side = 1_f64.copysign(pull - length * fall);
                if 1.0 - side * fall > REDUNDANT {
                    length = ((self.lambda - side * pull) / (1.0 - side * fall)).max(0.0);
                    self.next = Some(Bend::Enters(index));
                }
            }
        }
        for (place, ((value, rate), sign)) in
            self.values.iter().zip(&*direction).zip(&self.signs).enumerate()
        {
            if sign * (value + length * rate) < 0.0 {
                (length, self.next) = ((-value / rate).max(0.0), Some(Bend::Leaves(place)));
            }
        }
        let growth = dot(&self.signs, direction);
        self.variance += length * (2.0 * self.norm + length * growth);
        self.norm += length * growth;
        self.lambda -= length;
        add_scaled(&mut self.values, length, direction);
        add_scaled(&mut self.pulls, -length, falls);
        true
    }

    fn turn(&mut self, bend: Bend) {
        match bend {
            Bend::Enters(index) => {
                let row = self.gram.row(index);
                self.open[index] = false;
                let entries = self.active.iter().chain([&index]).map(|&other| row[other]);
                if self.factor.push(entries) < REDUNDANT {
                    return self.factor.remove(self.active.len());
                }
                self.active.push(index);
                self.signs.push(1_f64.copysign(self.pulls[index]));
                self.values.push(0.0);
            }
            Bend::Leaves(place) => {
                self.factor.remove(place);
                self.signs.remove(place);
                self.halfway.truncate(place);
                self.values.remove(place);
                self.open[self.active.remove(place)] = true;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::random::Random;

    #[test]
    fn every_bend_meets_the_optimality_conditions_even_with_few_rows_and_a_copy() {
        let mut departures = 0;
        for (seed, rows) in (0..20).map(|seed| (seed, [8, 60][seed as usize % 2])) {
            let mut random = Random::new(seed, "homotopy", 0);
            let mut columns: Vec<Vec<f64>> =
                (0..13).map(|_| (0..rows).map(|_| random.normal()).collect()).collect();
            (1..13).for_each(|k| {
                let before = columns[k - 1].clone();
                add_scaled(&mut columns[k], 0.7, &before);
            });
            columns[3] = columns[7].clone();
            let gram = Matrix::from_fn(12, |i, j| dot(&columns[i], &columns[j]) / rows as f64);
            let pulls: Vec<f64> =
                (0..12).map(|i| dot(&columns[i], &columns[12]) / rows as f64).collect();
            let (mut path, mut before) = (Homotopy::new(&gram, pulls.clone(), vec![true; 12]), 0);
            while path.advance() {
                let mut b = [0.0; 12];
                path.active.iter().zip(&path.values).for_each(|(&k, &value)| b[k] = value);
                let fitted: Vec<f64> = (0..12).map(|k| dot(gram.row(k), &b)).collect();
                for k in 0..12 {
                    let pull = pulls[k] - fitted[k];
                    assert!(pull.abs() < path.lambda + 1e-8);
                    assert!(b[k].abs() < 1e-10 || (pull - path.lambda.copysign(b[k])).abs() < 1e-8);
                }
                assert!((path.variance - dot(&fitted, &b)).abs() < 1e-8);
                assert!((path.norm - b.iter().map(|x| x.abs()).sum::<f64>()).abs() < 1e-8);
                departures += usize::from(path.active.len() < before);
                before = path.active.len();
            }
            assert_eq!(path.lambda, 0.0);
        }
        assert!(departures > 5);
    }
}
