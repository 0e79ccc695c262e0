//! Realised error rates on simulated data. `studies/calibrate` runs the full table with it.

use std::collections::BTreeMap;
use std::ops::Range;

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

/// The weight of each true edge, by its ends.
pub type Truth = BTreeMap<(String, String), f64>;

#[derive(Debug, Default)]
pub struct Rates {
    pub fdr: Rate,
    pub fwer: Rate,
    /// The share of true edges confirmed at the false discovery rate.
    pub power: Rate,
    /// The share of pairs whose interval holds the true partial correlation.
    pub coverage: Rate,
    pub adaptive_fdr: Rate,
    pub adaptive_power: Rate,
    /// The share of the pairs called negligible that are not, and of the truly negligible that are called so.
    pub false_absent: Rate,
    pub absent: Rate,
    pub doubt: Rate,
    pub false_stable: Rate,
    pub bound: Rate,
}

/// Runs `spec` on this many samples, from the design's seed on.
pub fn measure(design: &Design, spec: &Spec, repetitions: u32) -> Rates {
    measure_each(design.seed..design.seed + repetitions, spec, &|seed| {
        let mut design = design.clone();
        design.seed = seed;
        let simulation = simulate::run(&design).expect("the design is valid");
        (
            simulation.csv,
            simulation.edges.into_iter().map(|edge| ((edge.from, edge.to), edge.weight)).collect(),
        )
    })
}

/// Runs `spec` on each seed's table.
pub fn measure_each(
    seeds: Range<u32>,
    spec: &Spec,
    sample: &(dyn Fn(u32) -> (String, Truth) + Sync),
) -> Rates {
    let one = |seed: u32| {
        let ((text, truth), mut spec) = (sample(seed), spec.clone());
        spec.seed = seed;
        let table = edgewise::table::read(text.as_bytes(), &spec.read).expect("the table is valid");
        score(&analysis::run(&table, &spec, &()).expect("the fit succeeds"), &truth)
    };
    let all: Vec<[f64; 11]> = seeds.into_par_iter().map(one).collect();
    let [
        fdr,
        fwer,
        power,
        coverage,
        adaptive_fdr,
        adaptive_power,
        false_absent,
        absent,
        doubt,
        false_stable,
        bound,
    ] = std::array::from_fn(|k| {
        Rate(all.iter().map(|scores| scores[k]).filter(|score| !score.is_nan()).collect())
    });
    Rates {
        fdr,
        fwer,
        power,
        coverage,
        adaptive_fdr,
        adaptive_power,
        false_absent,
        absent,
        doubt,
        false_stable,
        bound,
    }
}

fn score(report: &Report, truth: &Truth) -> [f64; 11] {
    let weight =
        |from: &String, to: &String| truth.get(&(from.clone(), to.clone())).copied().unwrap_or(0.0);
    let mut scores = [f64::NAN; 11];
    if let Some(tests) = &report.edge_tests {
        let mut sorted: Vec<(&EdgeTest, f64)> =
            tests.edges.iter().map(|test| (test, weight(&test.from, &test.to))).collect();
        sorted.sort_by(|a, b| a.0.p.total_cmp(&b.0.p));
        let count = |test: &dyn Fn(&EdgeTest, f64) -> bool| {
            sorted.iter().filter(|&&(one, weight)| test(one, weight)).count() as f64
        };
        let rates = |claims: &dyn Fn(&EdgeTest) -> bool, is_true: &dyn Fn(f64) -> bool| {
            let (claimed, right) = (
                count(&|test, _| claims(test)),
                count(&|test, weight| claims(test) && is_true(weight)),
            );
            [(claimed - right) / claimed.max(1.0), right / count(&|_, weight| is_true(weight))]
        };
        // Holm's procedure and the adaptive one on the same p-values, which spares two more runs.
        let mut holm = sorted
            .iter()
            .enumerate()
            .take_while(|(rank, (test, _))| test.p * (tests.family - rank) as f64 <= LEVEL);
        let absent =
            (1.0 + count(&|test, _| test.p > LEVEL)) / (tests.family as f64 * (1.0 - LEVEL));
        [scores[0], scores[2]] = rates(&|test| test.significant, &|weight| weight != 0.0);
        scores[1] = f64::from(holm.any(|(_, &(_, weight))| weight == 0.0));
        let covers =
            |test: &EdgeTest, weight: f64| test.low <= Some(weight) && Some(weight) <= test.high;
        scores[3] = count(&covers) / sorted.len() as f64;
        [scores[4], scores[5]] =
            rates(&|test| test.p.max(test.adjusted_p * absent) <= LEVEL, &|weight| weight != 0.0);
        [scores[6], scores[7]] = rates(&|test| test.negligible, &|weight| {
            weight.abs() < report.spec.trust.smallest_edge - 1e-9
        });
        scores[8] = f64::from(!tests.doubts.is_empty());
    }
    if let Some(stability) = &report.stability {
        let stable = stability.edges.iter().filter(|edge| edge.stable);
        scores[9] = stable.filter(|edge| weight(&edge.from, &edge.to) == 0.0).count() as f64;
        scores[10] = stability.expected_false;
    }
    scores
}
