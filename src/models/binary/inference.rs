//! A calibrated test of each pair.
//!
//! Two nodes without an edge are independent given the neighbours of either. So one is regressed,
//! without a penalty, on the selected neighbours of both, and the other is tested as a further
//! predictor. A missed neighbour then does harm only if both selections miss it. With rare
//! conditions the score statistic is too large in one tail and the likelihood ratio in the
//! other, so the smaller of the two is used.

use super::cases::Cases;
use super::refit::{Estimate, Refit, Unpenalised, of};
use super::settings::Settings;
use super::{BinaryOptions, logistic};
use crate::models::{EdgeStatistic, EdgeStatistics, Method, Rule, Select, in_parallel};
use crate::network::Pair;
use crate::numeric::{normal, pairs};
use crate::progress::Stage;
use crate::{Note, Progress, Result};

pub fn test(
    cases: &Cases,
    settings: &Settings,
    confidence: f64,
    progress: &dyn Progress,
) -> Result<EdgeStatistics> {
    // A generous selection, and the same whatever estimate the user chose to draw.
    let screening = Settings {
        method: Method::Seplogit,
        rule: Rule::Or,
        select: Select::Ebic,
        lambda: None,
        graph: None,
        options: BinaryOptions { gamma: 0.0, ..BinaryOptions::default() },
        names: settings.names.clone(),
    };
    let graph = logistic::fit(cases, &screening, None, false, progress)?.network;
    let refit = Refit::new(cases, &graph, progress)?;
    let (all, reach): (Vec<Pair>, _) =
        (pairs(cases.nodes).collect(), normal::quantile(0.5 + 0.5 * confidence));
    let stage = Stage::begin(progress, "Testing the edges", all.len());
    let tests = in_parallel(all.len(), &|index| {
        let (a, b) = all[index];
        let mut weakest: Option<(f64, Estimate)> = None;
        // The more balanced variable bears more predictors. A tie tries both, so that the order
        // of the columns does not matter.
        for (node, other) in [(a, b), (b, a)] {
            if cases.varies(other) && cases.minority(node) >= cases.minority(other) {
                let result = one_way(cases, &refit, node, other, progress)?;
                weakest = weakest.filter(|known| known.0 <= result.0).or(Some(result));
            }
        }
        let (z, estimate, error) = weakest.map_or((0.0, 0.0, 0.0), |(z, e)| (z, e.value, e.error));
        let interval = (estimate - reach * error, estimate + reach * error);
        stage.step()?;
        Ok(EdgeStatistic { pair: (a, b), p: normal::two_sided(z), estimate, interval })
    })?;
    let message = "Each pair was tested in an unpenalised logistic regression that holds the \
                   neighbours of both ends fixed, by the smaller of the score and likelihood-ratio \
                   statistics. The tests' estimates are log odds ratios.";
    Ok(EdgeStatistics { tests, notes: vec![Note::detail("edge-test", message)] })
}

/// The size of the normal statistic for `other` as a predictor of `node`, and its estimate.
fn one_way(
    cases: &Cases,
    refit: &Refit,
    node: usize,
    other: usize,
    progress: &dyn Progress,
) -> Result<(f64, Estimate)> {
    let neighbours = [node, other].into_iter().flat_map(|end| &refit.nodes[end].estimates);
    let mut given: Vec<usize> = neighbours.map(|(neighbour, _)| *neighbour).collect();
    given.retain(|&neighbour| neighbour != node && neighbour != other);
    given.sort_unstable();
    given.dedup();
    let mut start = refit.nodes[node].beta.clone();
    start[node] += std::mem::take(&mut start[other]) * cases.mean(other);
    let mut fit = Unpenalised::new(cases, node, &given, Some(&start), progress)?;
    let without = fit.loss();
    let score = fit.add(other, progress)?;
    let statistic = score.min(2.0 * (without - fit.loss()));
    // Fitting uses up degrees of freedom, as in a linear regression.
    let left = 1.0 - (given.len() + 1) as f64 / cases.rows;
    let z = (statistic.max(0.0) * left.max(0.0)).sqrt();
    Ok((z, of(&fit.estimates(progress)?, other)))
}
