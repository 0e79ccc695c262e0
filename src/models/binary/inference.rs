//! A calibrated test of each pair.
//!
//! Two nodes without an edge are independent given the neighbours of either. So one is regressed,
//! without a penalty, on the selected neighbours of both, and the other is tested as a further
//! predictor. A missed neighbour then does harm only if both selections miss it. With rare
//! conditions the score statistic is too large in one tail and the likelihood ratio in the
//! other, so the smaller of the two is used.
//!
//! Where rows are weighted or go together, both ends are regressed on those neighbours. The product
//! of their residuals, summed within each unit, has mean zero if either regression is right, and
//! gives a further statistic that the test must also pass.

use super::cases::Cases;
use super::refit::{Estimate, Refit, Unpenalised, of};
use super::settings::Settings;
use super::{BinaryOptions, logistic};
use crate::models::{EdgeStatistic, EdgeStatistics, Method, Rule, Select, in_parallel};
use crate::network::Pair;
use crate::numeric::kernels::add_scaled;
use crate::numeric::pairs;
use crate::numeric::student::Reference;
use crate::prepare::study::{Share, Study};
use crate::progress::Stage;
use crate::{Note, Progress, Result};

pub fn test(
    cases: &Cases,
    settings: &Settings,
    study: &Study,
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
    let (shares, reference) = study.sandwich(&cases.origins, &cases.counts).unzip();
    let reference = reference.unwrap_or(Reference::Normal);
    let (all, reach): (Vec<Pair>, _) = (pairs(cases.nodes).collect(), reference.reach(confidence));
    let stage = Stage::begin(progress, "Testing the edges", all.len());
    let tests = in_parallel(all.len(), &|index| {
        let (a, b) = all[index];
        let mut weakest: Option<(f64, Estimate)> = None;
        // The more balanced variable bears more predictors. A tie tries both, so that the order
        // of the columns does not matter.
        for (node, other) in [(a, b), (b, a)] {
            if cases.varies(other) && cases.minority(node) >= cases.minority(other) {
                let result = one_way(cases, &refit, (node, other), shares.as_deref(), progress)?;
                weakest = weakest.filter(|known| known.0 <= result.0).or(Some(result));
            }
        }
        let (z, estimate, error) = weakest.map_or((0.0, 0.0, 0.0), |(z, e)| (z, e.value, e.error));
        let interval = (estimate - reach * error, estimate + reach * error);
        stage.step()?;
        Ok(EdgeStatistic { layer: 0, pair: (a, b), p: reference.two_sided(z), estimate, interval })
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
    (node, other): Pair,
    shares: Option<&[Share]>,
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
    let (without, residuals) = (fit.loss(), shares.map(|_| fit.residuals()));
    let score = fit.add(other, progress)?;
    let statistic = score.min(2.0 * (without - fit.loss()));
    // Fitting uses up degrees of freedom, as in a linear regression.
    let left = 1.0 - (given.len() + cases.covariates.len() + 1) as f64 / cases.rows;
    let z = (statistic.max(0.0) * left.max(0.0)).sqrt();
    let mut estimate = of(&fit.estimates(progress)?, other);
    let (Some(shares), Some(residuals)) = (shares, residuals) else { return Ok((z, estimate)) };
    let others = Unpenalised::new(cases, other, &given, None, progress)?.residuals();
    let products = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).collect::<Vec<_>>();
    let robust = sandwich(&products(&residuals, &others), shares).0;
    // The test takes the residuals without the edge, and the interval those with it.
    let residuals = fit.residuals();
    let (own, information) = own_part(cases, &given, other, &residuals);
    let variance = sandwich(&products(&residuals, &own), shares).1;
    estimate.error *= (variance / information).max(1.0).sqrt();
    Ok((z.min(robust * left.max(0.0).sqrt()), estimate))
}

/// The part of `other` that its coefficient rests on, and the information in it: what is left once
/// the other predictors are taken out, with the regression's own weights.
fn own_part(cases: &Cases, given: &[usize], other: usize, residuals: &[f64]) -> (Vec<f64>, f64) {
    let weights: Vec<f64> = residuals
        .iter()
        .zip(&cases.counts)
        .map(|(r, count)| count * r.abs() * (1.0 - r.abs()))
        .collect();
    let inner = |a: &[f64], b: &[f64]| {
        a.iter().zip(b).zip(&weights).map(|((a, b), weight)| a * b * weight).sum::<f64>()
    };
    let nodes = given.iter().chain([&other]).map(|&node| cases.column(node));
    let mut basis: Vec<(Vec<f64>, f64)> = Vec::new();
    for mut column in
        [vec![1.0; weights.len()]].into_iter().chain(cases.covariates.iter().cloned()).chain(nodes)
    {
        for (earlier, square) in &basis {
            let slope = inner(&column, earlier) / square;
            add_scaled(&mut column, -slope, earlier);
        }
        let square = inner(&column, &column).max(1e-9);
        basis.push((column, square));
    }
    basis.pop().expect("the last column is that of the other node")
}

/// The size of the products' sum over its standard error, and that error's square.
fn sandwich(products: &[f64], shares: &[Share]) -> (f64, f64) {
    let each = || products.iter().zip(shares);
    let total: f64 = each().map(|(product, share)| product * share.weight).sum();
    let mean = total / shares.iter().map(|share| share.weight).sum::<f64>();
    let (mut open, mut together) = (0.0, f64::MIN_POSITIVE);
    for (product, share) in each() {
        open += (product - mean) * share.weight;
        if share.closes > 0.0 {
            (open, together) = (0.0, together + open * open * share.closes);
        }
    }
    (total.abs() / together.sqrt(), together)
}
