//! The cross-lagged panel network: a lasso of each later variable on all the earlier ones.
//!
//! By default each penalty minimises the generalised cross-validation error, the mean squared residual
//! over (1 − k/n)² for k coefficients. It stands for leaving out one person at a time, and has no folds
//! whose luck could move an arrow.

use super::series::Series;
use super::settings::Settings;
use crate::models::conditional::AnyLoss;
use crate::models::nodewise::{Descent, Penalty, Regression, Squares};
use crate::models::{in_parallel, log_grid};
use crate::numeric::Matrix;
use crate::numeric::kernels::dot;
use crate::{Progress, Result};

/// The covariances of some people's pairs, their mean, and their number.
type Moments = (Matrix, Vec<f64>, f64);

/// A variable's slopes at each penalty, until they are half as many as the pairs.
fn path(
    (covariances, _, count): &Moments,
    node: usize,
    lambdas: &[f64],
    progress: &dyn Progress,
) -> Result<Vec<Vec<f64>>> {
    let nodes = covariances.size() / 2;
    let regression =
        Regression::new(node, AnyLoss::Squares(Squares::new(covariances, nodes + node)), None);
    let (mut lasso, mut all) = (Descent::single(regression, (0..nodes).collect()), Vec::new());
    for lambda in lambdas {
        let penalty = |_, other: usize| lambda * covariances[(other, other)].max(1e-12).sqrt();
        lasso.solve::<dyn Penalty>(&penalty, 1e-14, progress)?;
        let mut slopes = vec![0.0; nodes];
        lasso.coefficients().for_each(|((_, other), slope)| slopes[other] = slope);
        if !all.is_empty() && 2.0 * used(&slopes) > *count {
            break;
        }
        all.push(slopes);
    }
    Ok(all)
}

fn used(slopes: &[f64]) -> f64 {
    slopes.iter().filter(|&&slope| slope != 0.0).count() as f64
}

/// The sum of squared errors in `held`, of a regression whose own pairs had this mean.
fn error((covariances, mean, count): &Moments, node: usize, slopes: &[f64], fitted: &[f64]) -> f64 {
    let mut contrast = [slopes, &vec![0.0; slopes.len()]].concat();
    contrast[slopes.len() + node] = -1.0;
    let shift = dot(&contrast, mean) - dot(&contrast, fitted);
    let spread: f64 = contrast
        .iter()
        .enumerate()
        .filter(|own| *own.1 != 0.0)
        .map(|(at, own)| own * dot(covariances.row(at), &contrast))
        .sum();
    count * (spread + shift * shift)
}

/// The slopes, and each variable's penalty. `kept` are penalties to use in place of the settings'.
pub fn fit(
    series: &Series,
    all: &Moments,
    settings: &Settings,
    kept: Option<&[f64]>,
    progress: &dyn Progress,
) -> Result<(Matrix, Vec<f64>)> {
    let (nodes, tunes) = (series.nodes, kept.is_none() && settings.lambda.is_none());
    let count = settings.options.folds.filter(|_| tunes).unwrap_or(0);
    let part = |fold: usize, held: bool| {
        series.covariances(
            series.people.iter().filter(|one| (one.place % count == fold) == held),
            false,
        )
    };
    let folds: Vec<[Moments; 2]> =
        (0..count).map(|fold| [part(fold, false), part(fold, true)]).collect();
    let each = in_parallel(nodes, &|node| {
        let size = |other: usize| {
            all.0[(other, nodes + node)].abs() / all.0[(other, other)].max(1e-12).sqrt()
        };
        let top = (0..nodes).map(size).fold(1e-9, f64::max) * (1.0 + 1e-9);
        let lambdas = kept
            .map(|kept| kept[node])
            .or(settings.lambda)
            .map_or_else(|| log_grid(top, 1e-4, 100), |lambda| vec![lambda]);
        let mut whole = path(all, node, &lambdas, progress)?;
        let rough = |slopes: &Vec<f64>| {
            error(all, node, slopes, &all.1)
                / (1.0 - (used(slopes) + 1.0) / all.2).max(1e-3).powi(2)
        };
        let mut errors: Vec<f64> =
            whole.iter().map(|slopes| if folds.is_empty() { rough(slopes) } else { 0.0 }).collect();
        for [fitted, held] in &folds {
            let own = path(fitted, node, &lambdas[..errors.len()], progress)?;
            errors.truncate(own.len());
            errors
                .iter_mut()
                .zip(&own)
                .for_each(|(sum, slopes)| *sum += error(held, node, slopes, &fitted.1));
        }
        let best =
            (0..errors.len()).fold(0, |best, at| if errors[at] < errors[best] { at } else { best });
        Ok((whole.swap_remove(best), lambdas[best]))
    })?;
    Ok((
        Matrix::from_fn(nodes, |from, to| each[to].0[from]),
        each.iter().map(|own| own.1).collect(),
    ))
}
