//! From the fits to the model's section of the Report, with SGEX and cross-validation.

use super::firmness::FIRM;
use super::model::Stable;
use super::options::{Own, Request};
use super::section::{
    ArcFirmness, CrossValidation, NodeNoise, SgexChange, SgexGroup, StableNetworkFit,
    StableResults, ValidationPoint,
};
use crate::Result;
use crate::models::{Fitted, Method, Run};
use crate::network::Pair;
use crate::numeric::summary::mean;
use crate::progress::Stage;

/// The orders of the moments that cross-validation compares, as shares of α.
const SHARES: [f64; 6] = [0.1, 0.25, 0.4, 0.6, 0.8, 0.99];

pub fn describe(run: &Run<Stable, Own>) -> Result<StableResults> {
    let (sample, options) = (run.sample, &run.request.own.stable);
    let mut results = StableResults { networks: Vec::new(), sgex: None, cross_validation: None };
    for (place, Fitted { fit, state, .. }) in run.estimates.iter().enumerate() {
        let Some(details) = &state.details else { continue };
        let nodes = details.noise.iter().enumerate().map(|(node, noise)| NodeNoise {
            node: sample.name(node),
            dispersion: libm::pow(noise.scale, state.alpha).min(f64::MAX),
            scale: noise.scale,
            skew: noise.skew,
            theta: noise.theta,
            location: noise.location,
            median: noise.median,
        });
        let arc = |&(pair, margin): &(Pair, f64)| {
            let edge = fit.network.edges().iter().find(|edge| edge.pair() == pair)?;
            let (from, to) = (sample.name(pair.0), sample.name(pair.1));
            Some(ArcFirmness { from, to, margin, firm: margin >= FIRM && !edge.undecided })
        };
        results.networks.push(StableNetworkFit {
            group: sample.group(place),
            alpha: state.alpha,
            power: state.power,
            tails: details.tails.clone(),
            score: details.score,
            nodes: nodes.collect(),
            arcs: details.margins.iter().filter_map(arc).collect(),
        });
    }
    if options.sgex {
        let each = Stable::new(sample, run.request)?.sgex(run.groups, run.seed, run.progress)?;
        let groups = each.into_iter().enumerate().map(|(place, (alpha, changes))| {
            let variables = changes.into_iter().enumerate().map(|(node, change)| SgexChange {
                node: sample.name(node),
                delta: change.dispersion.map(|(delta, _)| delta),
                error: change.dispersion.map(|(_, error)| error),
                shift: change.shift,
            });
            SgexGroup {
                group: sample.group(place).unwrap_or_default(),
                alpha,
                variables: variables.collect(),
            }
        });
        results.sgex = Some(groups.collect());
    }
    if options.cross_validation > 0 {
        results.cross_validation = Some(cross_validate(run)?);
    }
    Ok(results)
}

fn cross_validate(run: &Run<Stable, Own>) -> Result<CrossValidation> {
    let (options, mut shares) = (&run.request.own.stable, SHARES.to_vec());
    let (folds, share) = (options.cross_validation, options.moment.unwrap_or(SHARES[1]));
    let selected = shares.partition_point(|&other| other < share);
    if !shares.contains(&share) {
        shares.insert(selected, share);
    }
    let stage = Stage::begin(run.progress, "Cross-validating", 2 * folds);
    let validate = |method| {
        let model = Stable::new(run.sample, &Request { method, ..run.request.clone() })?;
        model.cross_validate(run.groups, folds, &shares, run.seed, &stage, run.progress)
    };
    let (alpha, ours) = validate(run.request.method.filter(|&own| own != Method::LeastSquares))?;
    let (_, theirs) = validate(Some(Method::LeastSquares))?;
    let point = |(at, share): (usize, &f64)| {
        let gaps: Vec<f64> = ours.iter().zip(&theirs).map(|(a, b)| a[at] - b[at]).collect();
        let (gap, count) = (mean(&gaps), folds as f64);
        let squares: f64 = gaps.iter().map(|own| (own - gap) * (own - gap)).sum();
        let stable = ours.iter().map(|fold| fold[at]).sum::<f64>() / count;
        let error = (squares / (count - 1.0) / count).sqrt();
        ValidationPoint { power: share * alpha, stable, least_squares: stable - gap, error }
    };
    Ok(CrossValidation { folds, points: shares.iter().enumerate().map(point).collect(), selected })
}
