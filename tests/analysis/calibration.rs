//! Realised error rates on simulated data. `studies/calibrate` runs the full table with it.

use std::collections::BTreeSet;

use edgewise::analysis::{self, EdgeTest, Report, Spec};
use edgewise::simulate::{self, Design};
use rayon::prelude::*;

pub const LEVEL: f64 = 0.05;

/// One quantity over the repetitions.
#[derive(Debug, Default)]
pub struct Rate(pub Vec<f64>);

impl Rate {
    /// NaN if it was never measured.
    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    pub fn standard_error(&self) -> f64 {
        let (mean, count) = (self.mean(), self.0.len() as f64);
        (self.0.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>() / (count - 1.0) / count).sqrt()
    }

    /// Whether it is at most the nominal level plus two standard errors.
    pub fn holds(&self) -> bool {
        self.mean() <= LEVEL + 2.0 * self.standard_error()
    }
}

#[derive(Debug, Default)]
pub struct Rates {
    pub fdr: Rate,
    pub fwer: Rate,
    /// The share of true edges confirmed at the false discovery rate.
    pub power: Rate,
    /// The share of pairs whose interval holds the true partial correlation.
    pub coverage: Rate,
    pub false_stable: Rate,
    pub bound: Rate,
}

/// Runs `spec` on the samples with seeds 1, 2, …, `repetitions`.
pub fn measure(design: &Design, spec: &Spec, repetitions: u32) -> Rates {
    let one = |seed: u32| {
        let (mut design, mut spec) = (design.clone(), spec.clone());
        (design.seed, spec.seed) = (seed, seed);
        let simulation = simulate::run(&design).expect("the design is valid");
        let table = edgewise::table::read(simulation.csv.as_bytes(), &spec.read)
            .expect("the table is valid");
        score(&analysis::run(&table, &spec, &()).expect("the fit succeeds"), &simulation.edges)
    };
    let mut rates = Rates::default();
    for scores in (1..=repetitions).into_par_iter().map(one).collect::<Vec<_>>() {
        let Rates { fdr, fwer, power, coverage, false_stable, bound } = &mut rates;
        for (rate, score) in
            [fdr, fwer, power, coverage, false_stable, bound].into_iter().zip(scores)
        {
            rate.0.extend(Some(score).filter(|score| !score.is_nan()));
        }
    }
    rates
}

fn score(report: &Report, truth: &[simulate::TrueEdge]) -> [f64; 6] {
    let real: BTreeSet<(&str, &str)> = truth.iter().map(|edge| (&*edge.from, &*edge.to)).collect();
    let is_real = |test: &EdgeTest| real.contains(&(&*test.from, &*test.to));
    let mut scores = [f64::NAN; 6];
    if let Some(tests) = &report.edge_tests {
        let confirmed = tests.edges.iter().filter(|test| test.significant).count() as f64;
        let found =
            tests.edges.iter().filter(|test| test.significant && is_real(test)).count() as f64;
        let mut sorted: Vec<&EdgeTest> = tests.edges.iter().collect();
        sorted.sort_by(|a, b| a.p.total_cmp(&b.p));
        // Holm's procedure on the same p-values, which spares a second run.
        let mut holm = sorted
            .iter()
            .enumerate()
            .take_while(|(rank, test)| test.p * (tests.family - rank) as f64 <= LEVEL);
        let covers = |test: &&EdgeTest| {
            let edge = || truth.iter().find(|edge| edge.from == test.from && edge.to == test.to);
            let weight = is_real(test).then(edge).flatten().map_or(0.0, |edge| edge.weight);
            test.low.zip(test.high).is_some_and(|(low, high)| (low..=high).contains(&weight))
        };
        scores[0] = (confirmed - found) / confirmed.max(1.0);
        scores[1] = f64::from(u8::from(holm.any(|(_, test)| !is_real(test))));
        scores[2] = found / real.len() as f64;
        scores[3] = tests.edges.iter().filter(covers).count() as f64 / tests.edges.len() as f64;
    }
    if let Some(stability) = &report.stability {
        let stable = stability.edges.iter().filter(|edge| edge.stable);
        scores[4] = stable.filter(|edge| !real.contains(&(&*edge.from, &*edge.to))).count() as f64;
        scores[5] = stability.expected_false;
    }
    scores
}
