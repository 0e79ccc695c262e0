//! A network learnt on some rows and judged on others: SGEX and cross-validation (the paper's
//! §3.2.2 and §3.2.3).
//!
//! Rows are paired within their own group throughout, so that a group's shift never passes for
//! dispersion.

use super::Stable;
use super::noise::{copies, powers, scale};
use super::search::places;
use super::state::Parents;
use crate::models::Goal;
use crate::numeric::summary::{mean, median};
use crate::prepare::tails::FEWEST_IN_GROUP;
use crate::progress::{Quiet, Stage};
use crate::{Progress, Result};

/// How one node's noise differs between a group and the rest.
#[derive(Debug, Clone, Copy)]
pub struct Change {
    /// ΔLD and its standard error.
    pub dispersion: Option<(f64, f64)>,
    /// The change in the median, over the rest's scale.
    pub shift: Option<f64>,
}

/// (1/p) log mean |D|ᵖ and its variance, unless all the differences are ties.
fn log_moment(powers: &[f64], power: f64, rows: f64) -> Option<(f64, f64)> {
    let centre = mean(powers);
    let spread = powers.iter().map(|x| (x / centre - 1.0) * (x / centre - 1.0)).sum::<f64>();
    // As if each row were in one pair, which errs on the wide side.
    let variance = spread / powers.len() as f64 / (0.5 * rows) / (power * power);
    (centre > 0.0).then(|| (libm::log(centre) / power, variance))
}

fn slices(groups: &[Vec<f64>]) -> Vec<&[f64]> {
    groups.iter().map(Vec::as_slice).collect()
}

impl Stable {
    fn parents(
        &self,
        groups: &[&[f64]],
        alpha: f64,
        seed: u64,
        progress: &dyn Progress,
    ) -> Result<Parents> {
        let data = self.differences(groups, seed)?;
        Ok(self.learn(&data, alpha, &Goal::Estimate, seed, &Quiet(progress))?.0.parents)
    }

    /// For each group, the α of the others and each variable's change.
    pub fn sgex(
        &self,
        groups: &[Vec<f64>],
        seed: u64,
        progress: &dyn Progress,
    ) -> Result<Vec<(f64, Vec<Change>)>> {
        let stage = Stage::begin(progress, "Leaving out each group", groups.len());
        let mut results = Vec::new();
        for (group, own) in groups.iter().enumerate() {
            let mut others = slices(groups);
            others.remove(group);
            let alpha = self.alpha(&others);
            let parents = self.parents(&others, alpha, seed, progress)?;
            let rest: Vec<f64> = own.iter().map(|inside| 1.0 - inside).collect();
            let (inside, outside) = (self.pairs(&[own], seed), self.pairs(&others, seed));
            let power = self.settings.moment * alpha;
            let is_tiny = |rows: &[f64]| rows.iter().sum::<f64>() < FEWEST_IN_GROUP as f64;
            let undefined = is_tiny(own) || is_tiny(&rest);
            let change = |node: usize| {
                if undefined {
                    return Change { dispersion: None, shift: None };
                }
                let residuals = self.residuals(node, &parents[node]);
                let moment = |pairs, rows: &[f64]| {
                    log_moment(&powers(&residuals, pairs, power), power, rows.iter().sum())
                };
                let both = moment(&inside, own).zip(moment(&outside, &rest));
                let centre = |rows| median(&mut copies(&residuals, rows));
                let shift = (centre(own) - centre(&rest)) / scale(&residuals, &outside, alpha);
                Change {
                    dispersion: both.map(|(a, b)| (a.0 - b.0, (a.1 + b.1).sqrt())),
                    shift: shift.is_finite().then_some(shift),
                }
            };
            results
                .push((alpha, places(&self.canonical.columns).into_iter().map(change).collect()));
            stage.step()?;
        }
        Ok(results)
    }

    /// The α of all the rows, and for each fold and each of `shares` of α as p, the network's
    /// LFLOM on the held-out rows less that of the empty graph.
    pub fn cross_validate(
        &self,
        groups: &[Vec<f64>],
        folds: usize,
        shares: &[f64],
        seed: u64,
        stage: &Stage,
        progress: &dyn Progress,
    ) -> Result<(f64, Vec<Vec<f64>>)> {
        let (overall, mut results) = (self.alpha(&slices(groups)), Vec::new());
        for fold in 0..folds {
            let (mut training, mut test) = (groups.to_vec(), groups.to_vec());
            for (training, test) in training.iter_mut().zip(&mut test) {
                for (place, row) in self.canonical.shuffle(test, !seed).into_iter().enumerate() {
                    *if place % folds == fold { &mut training[row] } else { &mut test[row] } = 0.0;
                }
            }
            let training = slices(&training);
            let parents = self.parents(&training, self.alpha(&training), seed, progress)?;
            let (pairs, mut changes) = (self.pairs(&slices(&test), seed), vec![0.0; shares.len()]);
            for (node, parents) in parents.iter().enumerate().filter(|one| !one.1.is_empty()) {
                let residuals = self.residuals(node, parents);
                for (change, share) in changes.iter_mut().zip(shares) {
                    let power = share * overall;
                    let moment = |values| log_moment(&powers(values, &pairs, power), power, 1.0);
                    let both = moment(&residuals).zip(moment(&self.columns[node]));
                    *change += both.map_or(0.0, |(with, without)| with.0 - without.0);
                }
            }
            results.push(changes);
            stage.step()?;
        }
        Ok((overall, results))
    }
}
