//! The logistic regression of one node on the others: its loss, and a quadratic model of it.

use super::cases::Cases;
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot, unrolled};

/// Keeps separated coefficients finite, and moves any other by a negligible amount.
pub const RIDGE: f64 = 1e-5;
/// The curvature is measured afresh once a coefficient has moved this far.
const DRIFT: f64 = 0.3;

/// A predictor that may have a coefficient.
#[derive(Clone)]
pub struct Member {
    pub node: usize,
    /// Its mean under the curvature's weights, by which the intercept is profiled out.
    mean: f64,
    /// The centred curvature with each member.
    pub curvature: Vec<f64>,
    /// Its coefficient at the model's minimum.
    pub target: f64,
}

#[derive(Clone)]
pub struct Regression<'a> {
    cases: &'a Cases,
    pub node: usize,
    /// A coefficient for each node. The node's own is the intercept.
    pub beta: Vec<f64>,
    /// Each coefficient's prior precision.
    pub ridge: Vec<f64>,
    /// Minus the log-likelihood at `beta`.
    pub loss: f64,
    gradient: Vec<f64>,
    /// Each case's odds at `beta`.
    odds: Vec<f64>,
    /// Where the curvature was measured, and each case's weight in it.
    measured_at: Vec<f64>,
    weights: Vec<f64>,
    total_weight: f64,
    pub members: Vec<Member>,
    /// The model's gradient at the targets, for each member.
    pub slopes: Vec<f64>,
}

impl<'a> Regression<'a> {
    /// The node must vary. `start` may be nonzero for constants, which are dropped.
    pub fn new(cases: &'a Cases, node: usize, start: Option<&[f64]>) -> Self {
        let mut beta = vec![0.0; cases.nodes];
        beta[node] = libm::log(cases.mean(node) / (1.0 - cases.mean(node)));
        if let Some(start) = start {
            cases.varying().for_each(|other| beta[other] = start[other]);
        }
        let mut ridge = vec![RIDGE; cases.nodes];
        ridge[node] = 0.0;
        let (gradient, measured_at, members, slopes) = Default::default();
        let (odds, weights) = (vec![0.0; cases.counts.len()], vec![0.0; cases.counts.len()]);
        let (loss, total_weight) = (0.0, 0.0);
        let mut this = Self {
            cases,
            node,
            beta,
            ridge,
            loss,
            gradient,
            odds,
            measured_at,
            weights,
            total_weight,
            members,
            slopes,
        };
        this.evaluate();
        this.measure();
        this
    }

    /// For each code of each group of variables, the factor by which it multiplies the odds.
    /// A product of these spares an exponential for each case.
    fn factors(&self) -> Vec<f64> {
        let (width, size) = (self.cases.width, 1 << self.cases.width);
        let mut tables = vec![1.0; self.cases.nodes.div_ceil(width) * size];
        tables[0] = libm::exp(self.beta[self.node]);
        for (node, &beta) in self.beta.iter().enumerate() {
            let factor = if beta == 0.0 || node == self.node { 1.0 } else { libm::exp(beta) };
            let (low, high) = tables[node / width * size..].split_at_mut(1 << (node % width));
            high.iter_mut().zip(low).for_each(|(high, low)| *high = *low * factor);
        }
        tables
    }

    /// Brings the odds, the loss and its gradient up to date with `beta`.
    pub fn evaluate(&mut self) {
        let (cases, size) = (self.cases, 1 << self.cases.width);
        let pass = if size == 16 { pass::<16> } else { pass::<256> };
        let mut expected = pass(cases, &self.factors(), &mut self.odds);
        let observed = cases.both.row(self.node);
        self.loss = log_normalizer(&cases.counts, &self.odds) - dot(&self.beta, observed);
        self.gradient.resize(cases.nodes, 0.0);
        self.gradient[self.node] = cases.fold(&mut expected, &mut self.gradient);
        add_scaled(&mut self.gradient, -1.0, observed);
    }

    /// Measures the curvature at `beta`.
    pub fn measure(&mut self) {
        if self.is_measured() {
            return;
        }
        for ((weight, odds), count) in
            self.weights.iter_mut().zip(&self.odds).zip(&self.cases.counts)
        {
            let chance = 1.0 / (1.0 + odds);
            *weight = count * chance * (odds * chance);
        }
        self.total_weight = self.weights.iter().sum::<f64>() + 1e-12;
        self.measured_at.clone_from(&self.beta);
        self.slopes.clear();
        for member in std::mem::take(&mut self.members) {
            self.admit(member.node);
        }
    }

    pub fn is_measured(&self) -> bool {
        self.measured_at == self.beta
    }

    pub fn has_drifted(&self) -> bool {
        self.beta.iter().zip(&self.measured_at).any(|(now, then)| (now - then).abs() > DRIFT)
    }

    /// Makes a predictor a member, and returns its place.
    pub fn admit(&mut self, node: usize) -> usize {
        let (cases, others) = (self.cases, self.members.iter().map(|member| member.node));
        let all = cases.prefers_tables(node, others).then(|| cases.sums_where(node, &self.weights));
        let with = |other: usize| match &all {
            Some(all) => all[other],
            None => cases.sum_where(node, other, &self.weights),
        };
        let sum = with(node);
        let mean = sum / self.total_weight;
        let mut curvature = Vec::with_capacity(self.members.len() + 1);
        for member in &mut self.members {
            let entry = with(member.node) - sum * member.mean;
            member.curvature.push(entry);
            curvature.push(entry);
        }
        curvature.push(sum * (1.0 - mean));
        self.members.push(Member { node, mean, curvature, target: self.beta[node] });
        self.slopes.push(0.0);
        self.members.len() - 1
    }

    /// The derivative of the loss and the ridge.
    pub fn derivative(&self, node: usize) -> f64 {
        self.gradient[node] + self.ridge[node] * self.beta[node]
    }

    /// The same when the intercept follows the coefficient.
    pub fn profiled(&self, member: &Member) -> f64 {
        self.derivative(member.node) - member.mean * self.gradient[self.node]
    }

    /// Puts the targets back at `beta`.
    pub fn reset(&mut self) {
        self.slopes = self.members.iter().map(|member| self.profiled(member)).collect();
        self.members.iter_mut().for_each(|member| member.target = self.beta[member.node]);
    }

    /// The second derivative of the model in one member.
    pub fn stiffness(&self, place: usize) -> f64 {
        let member = &self.members[place];
        member.curvature[place] + self.ridge[member.node]
    }

    pub fn aim(&mut self, place: usize, target: f64) {
        let member = &mut self.members[place];
        let change = target - std::mem::replace(&mut member.target, target);
        add_scaled(&mut self.slopes, change, &member.curvature);
        self.slopes[place] += change * self.ridge[member.node];
    }

    /// The factored curvature of these members.
    pub fn factor(&self, places: &[usize]) -> Option<Cholesky> {
        let entry = |i: usize, j: usize| match i == j {
            true => self.stiffness(places[i]),
            false => self.members[places[i]].curvature[places[j]],
        };
        Cholesky::of(&Matrix::from_fn(places.len(), entry)).ok()
    }

    /// The coefficients at the model's minimum.
    pub fn targets(&self) -> Vec<f64> {
        let mut beta = self.beta.clone();
        beta[self.node] -= self.gradient[self.node] / self.total_weight;
        for member in &self.members {
            beta[self.node] -= member.mean * (member.target - self.beta[member.node]);
            beta[member.node] = member.target;
        }
        beta
    }

    /// For the step d to the targets: dᵀHd, and the loss that the model expects there.
    pub fn forecast(&self) -> (f64, f64) {
        let intercept = self.gradient[self.node] * self.gradient[self.node] / self.total_weight;
        let (mut length, mut change) = (intercept, -0.5 * intercept);
        for (member, after) in self.members.iter().zip(&self.slopes) {
            let (step, before) = (member.target - self.beta[member.node], self.profiled(member));
            length += step * (after - before);
            change += 0.5 * step * (after + before);
        }
        (length, self.loss + change)
    }

    /// The loss with the ridge.
    pub fn objective(&self) -> f64 {
        let term = |member: &Member| {
            0.5 * self.ridge[member.node] * self.beta[member.node] * self.beta[member.node]
        };
        self.loss + self.members.iter().map(term).sum::<f64>()
    }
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
