//! The logistic loss of one node, on rows that are packed into bits.

use super::cases::Cases;
use crate::models::nodewise::{COVARIATE_RIDGE, Descent, Loss, Point, Regression};
use crate::numeric::Matrix;
use crate::numeric::kernels::{add_scaled, dot, unrolled};

/// Keeps separated coefficients finite, and moves any other by a negligible amount.
pub const RIDGE: f64 = 1e-5;

/// Minus the log-likelihood, summed over the rows. The covariates' slopes follow the intercept.
#[derive(Clone)]
pub struct Logistic<'a> {
    cases: &'a Cases,
    node: usize,
    /// By node. The node's own is that of the intercept.
    gradient: Vec<f64>,
    intercept_gradient: Vec<f64>,
    /// Each case's odds.
    odds: Vec<f64>,
    /// Each case's weight in the measured curvature.
    weights: Vec<f64>,
    total_weight: f64,
    /// Each covariate times those weights.
    weighted: Vec<Vec<f64>>,
}

impl<'a> Logistic<'a> {
    /// The node must vary.
    pub fn new(cases: &'a Cases, node: usize) -> Self {
        let (odds, weights) = (vec![0.0; cases.counts.len()], vec![0.0; cases.counts.len()]);
        let (intercept_gradient, total_weight, weighted) = Default::default();
        Self {
            cases,
            node,
            gradient: vec![0.0; cases.nodes],
            intercept_gradient,
            odds,
            weights,
            total_weight,
            weighted,
        }
    }

    /// The gradient at the last evaluation, by node.
    pub fn slopes(&self) -> &[f64] {
        &self.gradient
    }

    /// Each case's value less its fitted chance.
    pub fn residuals(&self) -> Vec<f64> {
        let values = self.cases.column(self.node).into_iter().zip(&self.odds);
        values.map(|(value, odds)| value - odds / (1.0 + odds)).collect()
    }

    /// Multiplies the covariates into the odds, and puts the gradient right. Returns their part of
    /// the log-likelihood's linear term, less their ridge.
    fn hold_fixed(&mut self, slopes: &[f64]) -> f64 {
        let (cases, mut offsets) = (self.cases, vec![0.0; self.odds.len()]);
        cases
            .covariates
            .iter()
            .zip(slopes)
            .for_each(|(column, &slope)| add_scaled(&mut offsets, slope, column));
        self.odds
            .iter_mut()
            .zip(&offsets)
            .for_each(|(odds, offset)| *odds = (*odds * libm::exp(*offset)).min(1e100));
        let errors: Vec<f64> = self
            .residuals()
            .iter()
            .zip(&cases.counts)
            .map(|(residual, count)| -residual * count)
            .collect();
        self.gradient
            .iter_mut()
            .enumerate()
            .for_each(|(other, slope)| *slope = cases.sum_where(other, other, &errors));
        self.intercept_gradient = vec![errors.iter().sum()];
        let derivative =
            |(column, slope): (&Vec<f64>, &f64)| dot(&errors, column) + COVARIATE_RIDGE * slope;
        self.intercept_gradient.extend(cases.covariates.iter().zip(slopes).map(derivative));
        offsets.iter_mut().zip(&cases.counts).for_each(|(offset, count)| *offset *= count);
        cases.sum_where(self.node, self.node, &offsets)
            - 0.5 * COVARIATE_RIDGE * dot(slopes, slopes)
    }

    /// For each code of each group of variables, the factor by which it multiplies the odds.
    /// A product of these spares an exponential for each case.
    fn factors(&self, point: &Point) -> Vec<f64> {
        let (width, size) = (self.cases.width, 1 << self.cases.width);
        let mut tables = vec![1.0; self.cases.nodes.div_ceil(width) * size];
        tables[0] = libm::exp(point.intercepts[0]);
        for (node, &beta) in point.coefficients.iter().enumerate() {
            let factor = if beta == 0.0 { 1.0 } else { libm::exp(beta) };
            let (low, high) = tables[node / width * size..].split_at_mut(1 << (node % width));
            high.iter_mut().zip(low).for_each(|(high, low)| *high = *low * factor);
        }
        tables
    }
}

impl Loss for Logistic<'_> {
    fn null(&self) -> Point {
        let mean = self.cases.mean(self.node);
        let mut row = vec![0.0; self.cases.nodes];
        row[self.node] = libm::log(mean / (1.0 - mean));
        point(self.cases, self.node, &row)
    }

    fn evaluate(&mut self, point: &Point, _support: &[usize]) -> f64 {
        let (cases, observed) = (self.cases, self.cases.both.row(self.node));
        let pass = if cases.width == 4 { pass::<16> } else { pass::<256> };
        let mut expected = pass(cases, &self.factors(point), &mut self.odds);
        self.gradient[self.node] = cases.fold(&mut expected, &mut self.gradient);
        add_scaled(&mut self.gradient, -1.0, observed);
        self.intercept_gradient.clear();
        self.intercept_gradient.push(self.gradient[self.node]);
        let mut linear =
            point.intercepts[0] * observed[self.node] + dot(&point.coefficients, observed);
        if !cases.covariates.is_empty() {
            linear += self.hold_fixed(&point.intercepts[1..]);
        }
        log_normalizer(&cases.counts, &self.odds) - linear
    }

    fn rounding(&self, _value: f64) -> f64 {
        1e-11 * self.cases.rows
    }

    fn intercept_gradient(&self) -> &[f64] {
        &self.intercept_gradient
    }

    fn gradient(&self, listed: &[usize], mut take: impl FnMut(usize, f64)) {
        listed.iter().for_each(|&other| take(other, self.gradient[other]));
    }

    fn measure(&mut self, _point: &Point) {
        for ((weight, odds), count) in
            self.weights.iter_mut().zip(&self.odds).zip(&self.cases.counts)
        {
            let chance = 1.0 / (1.0 + odds);
            *weight = count * chance * (odds * chance);
        }
        self.total_weight = self.weights.iter().sum::<f64>() + 1e-12;
        let weighted = |column: &Vec<f64>| {
            column.iter().zip(&self.weights).map(|(value, weight)| value * weight).collect()
        };
        self.weighted = self.cases.covariates.iter().map(weighted).collect();
    }

    fn intercept_curvature(&self, place: usize, row: &mut Vec<f64>) {
        row.clear();
        let Some(own) = place.checked_sub(1).map(|covariate| &self.weighted[covariate]) else {
            return row.push(self.total_weight);
        };
        row.push(own.iter().sum());
        row.extend(self.cases.covariates[..place].iter().map(|column| dot(own, column)));
        row[place] += COVARIATE_RIDGE;
    }

    fn curvature(&mut self, predictor: usize, others: &[usize], row: &mut Vec<f64>) {
        let (cases, weights) = (self.cases, &self.weights);
        let all = cases
            .prefers_tables(predictor, others.iter().copied())
            .then(|| cases.sums_where(predictor, weights));
        let with = |other: usize| match &all {
            Some(all) => all[other],
            None => cases.sum_where(predictor, other, weights),
        };
        // A variable of zeros and ones is its own square.
        let own = with(predictor);
        row.clear();
        row.push(own);
        row.extend(
            self.weighted.iter().map(|weighted| cases.sum_where(predictor, predictor, weighted)),
        );
        row.extend(others.iter().map(|&other| with(other)));
        row.push(own);
    }
}

/// A regression's parameters from one for each node, of which the node's own is the intercept.
/// Those of constants are dropped.
pub fn point(cases: &Cases, node: usize, row: &[f64]) -> Point {
    let mut coefficients = vec![0.0; cases.nodes];
    cases.varying().for_each(|other| coefficients[other] = row[other]);
    let mut intercepts = vec![0.0; 1 + cases.covariates.len()];
    intercepts[0] = std::mem::take(&mut coefficients[node]);
    Point { intercepts, coefficients }
}

/// The reverse of [`point`].
pub fn row(node: usize, point: &Point) -> Vec<f64> {
    let mut row = point.coefficients.clone();
    row[node] = point.intercepts[0];
    row
}

/// The node must vary.
pub fn regression<'a>(
    cases: &'a Cases,
    node: usize,
    start: Option<&[f64]>,
) -> Regression<Logistic<'a>> {
    let start = start.map(|row| point(cases, node, row));
    Regression::new(node, Logistic::new(cases, node), start).with_ridge(RIDGE)
}

/// A regression on all the other nodes that vary.
pub fn single(regression: Regression<Logistic>) -> Descent<Logistic> {
    let others =
        regression.loss.cases.varying().filter(|&other| other != regression.node).collect();
    Descent::single(regression, others)
}

/// The pseudo-likelihood: the regressions of all the nodes that vary.
pub fn tied<'a>(cases: &'a Cases, start: Option<&Matrix>) -> Descent<Logistic<'a>> {
    let one = |node| regression(cases, node, start.map(|start| start.row(node)));
    Descent::tied(cases.varying().map(one).collect(), cases.codes.len() > 10_000)
}

/// Writes each case's odds, and returns the expected number of ones among the rows with each code.
fn pass<const SIZE: usize>(cases: &Cases, factors: &[f64], odds: &mut [f64]) -> Vec<f64> {
    let mut expected = vec![0.0; factors.len()];
    let (tables, sums) = (factors.as_chunks::<SIZE>().0, expected.as_chunks_mut::<SIZE>().0);
    let groups = tables.len();
    // Four cases at a time, since each product waits for the one before it.
    let whole = odds.len() - odds.len() % 4;
    for first in (0..whole).step_by(4) {
        let (mut codes, mut products): ([&[u8]; 4], _) = ([&[]; 4], [1.0; 4]);
        unrolled!(k < 4, codes[k] = &cases.codes[(first + k) * groups..][..groups]);
        for (group, table) in tables.iter().enumerate() {
            unrolled!(k < 4, products[k] *= table[usize::from(codes[k][group]) % SIZE]);
        }
        odds[first..first + 4].copy_from_slice(&products);
        let (counts, mut ones) = (&cases.counts[first..first + 4], [0.0; 4]);
        unrolled!(k < 4, ones[k] = counts[k] * products[k] / (1.0 + products[k]));
        for (group, sum) in sums[..groups].iter_mut().enumerate() {
            unrolled!(k < 4, sum[usize::from(codes[k][group]) % SIZE] += ones[k]);
        }
    }
    for (case, odds) in odds.iter_mut().enumerate().skip(whole) {
        let codes = &cases.codes[case * groups..][..groups];
        *odds = tables.iter().zip(codes).map(|(table, &code)| table[usize::from(code)]).product();
        let ones = cases.counts[case] * *odds / (1.0 + *odds);
        sums.iter_mut().zip(codes).for_each(|(sum, &code)| sum[usize::from(code)] += ones);
    }
    expected
}

/// Σ count · log(1 + odds). Cases of equal count are adjacent, so that one logarithm serves many.
fn log_normalizer(counts: &[f64], odds: &[f64]) -> f64 {
    let (mut sum, mut product, mut power) = (0.0, 1.0, 0.0);
    for (&count, odds) in counts.iter().zip(odds) {
        if count != power || product > 1e100 {
            sum += power * libm::log(product);
            (product, power) = (1.0, count);
        }
        product *= 1.0 + odds;
    }
    sum + power * libm::log(product)
}
