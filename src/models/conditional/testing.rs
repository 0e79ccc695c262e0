//! A calibrated test of each pair, for variables of any kind.
//!
//! Each end is regressed on its own neighbours without the other, and the test asks whether the two
//! residuals are correlated (Shah & Peters 2020). Their product has mean zero if either regression is
//! right. Its variance is taken both from the model and from the products themselves, summed within
//! each unit, and the test must pass with each: with rare answers, either is too small in one tail.

use super::design::{Design, Role};
use super::imputation::impute;
use super::node::{Node, Price};
use crate::models::{Draw, EdgeStatistic, EdgeStatistics, in_parallel};
use crate::network::Pair;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot, sum};
use crate::numeric::student::{Reference, fisher_tail};
use crate::numeric::{Matrix, pairs};
use crate::prepare::Sample;
use crate::prepare::study::Share;
use crate::progress::Stage;
use crate::{Note, Result};

/// The statistic of each filling is valid by itself, and their mean depends less on the seed.
const FILLINGS: usize = 3;

/// For each linear predictor, a value for each case.
type Residuals = Vec<Vec<f64>>;

/// From this predictability on, a class has too little residual left to test anything by.
const DETERMINED: f64 = 0.9;

/// One node's residuals without each of its neighbours, and last with them all.
#[derive(Default)]
struct Regressed {
    residuals: Vec<Residuals>,
    is_determined: bool,
}

/// What one filling says of a pair.
#[derive(Clone, Copy, Default)]
struct Evidence {
    /// Chi-squared over its degrees of freedom.
    ratio: f64,
    freedom: f64,
    rows: f64,
    correlation: f64,
    error: f64,
}

pub fn test_seconds(sample: &Sample) -> f64 {
    let (rows, nodes) = (sample.rows.len() as f64, sample.variables.len() as f64);
    let fillings = if sample.has_gaps() { 2.0 } else { 1.0 };
    fillings * (rows + 50.0) * nodes * (8e-6 + 6e-8 * nodes)
}

/// The draw's weights are zero and one.
pub fn test(
    sample: &Sample,
    roles: &[Role],
    draw: Draw,
    confidence: f64,
) -> Result<EdgeStatistics> {
    let (nodes, has_gaps) = (roles.len(), sample.has_gaps());
    let (all, fillings): (Vec<Pair>, _) =
        (pairs(nodes).collect(), if has_gaps { FILLINGS } else { 1 });
    let stage = Stage::begin(draw.progress, "Testing the edges", nodes * (fillings + 1));
    let (mut neighbours, mut found, mut reference) =
        (Vec::new(), vec![Evidence::default(); all.len()], Reference::Normal);
    for filling in 0..fillings {
        let filled = has_gaps.then(|| impute(sample, roles, draw, filling)).transpose()?;
        let design = Design::new(filled.as_ref().unwrap_or(sample), roles, draw.weights);
        if filling == 0 {
            neighbours = screen(&design, draw, &stage)?;
        }
        let residuals = in_parallel(nodes, &|node| {
            let mut found = Regressed::default();
            if let Some(mut own) = Node::new(&design, node, draw.progress) {
                own.settle(&neighbours[node])?;
                let whole = own.refit(&neighbours[node], None)?;
                for &other in &neighbours[node] {
                    let rest = Vec::from_iter(
                        neighbours[node].iter().copied().filter(|&own| own != other),
                    );
                    found.residuals.push(own.residuals(&own.refit(&rest, Some(&whole.point))?));
                }
                found.residuals.push(own.residuals(&whole));
                found.is_determined = matches!(roles[node], Role::Category | Role::YesNo)
                    && own.predictability(&whole)? >= DETERMINED;
            }
            stage.step().map(|()| found)
        })?;
        let single = || design.shares.iter().map(|&weight| Share { weight, closes: 1.0 }).collect();
        let (shares, own) = sample
            .study
            .sandwich(&design.rows, &design.shares)
            .unwrap_or_else(|| (single(), Reference::Normal));
        let without = |node: usize, other: usize| {
            residuals[node]
                .residuals
                .get(neighbours[node].binary_search(&other).unwrap_or(neighbours[node].len()))
        };
        let each = in_parallel(nodes, &|a| {
            let of_pair = |b: usize| {
                let (first, second) = (without(a, b)?, without(b, a)?);
                let linear = |end: usize, other: usize| {
                    (residuals[end].is_determined && !residuals[other].is_determined)
                        .then(|| linear_residuals(&design, end, &neighbours[other]))
                };
                let (for_first, for_second) = (linear(a, b), linear(b, a));
                let (first, second) =
                    (for_first.as_ref().unwrap_or(first), for_second.as_ref().unwrap_or(second));
                let common = Vec::from_iter(
                    neighbours[a].iter().copied().filter(|own| neighbours[b].contains(own)),
                );
                let fitted = 1 + design.held.len() + neighbours[a].len().max(neighbours[b].len());
                evidence(
                    [first, second],
                    &telling_rows(sample, &design, [a, b], &common),
                    &shares,
                    fitted,
                )
            };
            Ok(Vec::from_iter((a + 1..nodes).map(|b| of_pair(b).unwrap_or_default())))
        })?;
        for (total, one) in found.iter_mut().zip(each.concat()) {
            let mean = |sum: f64, value: f64| sum + value / fillings as f64;
            let (ratio, correlation, error) = (
                mean(total.ratio, one.ratio),
                mean(total.correlation, one.correlation),
                mean(total.error, one.error),
            );
            *total = Evidence { ratio, correlation, error, ..one };
        }
        reference = own;
    }
    let reach = reference.reach(confidence);
    let statistic = |(&pair, one): (&Pair, Evidence)| {
        let units =
            if let Reference::Student(units) = reference { units.min(one.rows) } else { one.rows };
        let p = if one.freedom > 0.0 { fisher_tail(one.ratio, one.freedom, units) } else { 1.0 };
        let [low, high] = [-reach, reach]
            .map(|reach| libm::tanh(libm::atanh(one.correlation) + reach * one.error));
        EdgeStatistic {
            layer: 0,
            pair,
            p,
            estimate: one.correlation,
            interval: (if one.freedom > 1.0 { low.max(0.0) } else { low }, high),
        }
    };
    let mut message = "Each pair was tested by the correlation of its ends' residuals, from unpenalised regressions on their own neighbours.".to_owned();
    if has_gaps {
        message += " Only rows in which both ends were observed count, and the other gaps were filled three times.";
    }
    Ok(EdgeStatistics {
        tests: all.iter().zip(found).map(statistic).collect(),
        notes: vec![Note::detail("edge-test", message)],
    })
}

/// A generous selection, and the same whatever estimate the user chose to draw.
fn screen(design: &Design, draw: Draw, stage: &Stage) -> Result<Vec<Vec<usize>>> {
    let (nodes, price) = (design.blocks.len(), libm::log(design.size));
    let price = Price { coefficient: 2.0, variable: (price - 2.0).max(0.0) };
    let chosen = in_parallel(nodes, &|node| {
        let chosen =
            Node::new(design, node, draw.progress).map(|mut own| own.select(price)).transpose()?;
        stage.step().map(|()| chosen.unwrap_or_default())
    })?;
    let either = |a: usize| {
        Vec::from_iter((0..nodes).filter(|b| chosen[a].contains(b) || chosen[*b].contains(&a)))
    };
    Ok((0..nodes).map(either).collect())
}

/// What a linear regression on some others leaves of a variable's columns. With these in place of its
/// own residuals, the test is the score test in the other end's regression, and rests on that alone.
fn linear_residuals(design: &Design, node: usize, others: &[usize]) -> Residuals {
    let (frame, own) = (design.frame(), |node: usize| {
        design.blocks[node].clone().map(|at| design.columns.column(at).to_vec())
    });
    let given = others.iter().filter(|&&other| other != node).flat_map(|&other| own(other));
    let (basis, mut columns) = (
        frame.basis(given.chain(design.held.iter().cloned()).collect()),
        Vec::from_iter(own(node)),
    );
    columns.iter_mut().for_each(|column| frame.remove(&basis, column));
    columns
}

/// The cases in which both ends were observed. Where a common neighbour is missing, or hidden
/// behind a zero, it cannot be held fixed, so those go too unless they are the greater part.
fn telling_rows(
    sample: &Sample,
    design: &Design,
    ends: [usize; 2],
    common: &[usize],
) -> Vec<usize> {
    let value = |node: usize, case: usize| sample.variables[node].values[design.rows[case]];
    let mut cases = Vec::from_iter(
        (0..design.rows.len()).filter(|&case| ends.iter().all(|&end| !value(end, case).is_nan())),
    );
    let is_zero = |node: usize, case: usize| {
        design.roles[node] == Role::Abundance && value(node, case) == 0.0
    };
    let hides: [&dyn Fn(usize, usize) -> bool; 2] =
        [&|node, case| value(node, case).is_nan(), &is_zero];
    for hidden in hides.iter().filter(|_| !common.is_empty()) {
        let clear = Vec::from_iter(
            cases.iter().copied().filter(|&case| common.iter().all(|&node| !hidden(node, case))),
        );
        if 3 * clear.len() >= cases.len() {
            cases = clear;
        }
    }
    cases
}

/// Uncorrelated columns with mean 0 and variance 1 that span the residuals in these cases.
fn whitened(residuals: &Residuals, cases: &[usize], weights: &[f64]) -> Residuals {
    let mut basis: Residuals = Vec::new();
    for all in residuals {
        let mut column: Vec<f64> = cases.iter().map(|&case| all[case]).collect();
        let weighted = |column: &[f64]| {
            Vec::from_iter(column.iter().zip(weights).map(|(value, weight)| value * weight))
        };
        let (mean, before) = (dot(&column, weights), weighted(&column));
        column.iter_mut().for_each(|value| *value -= mean);
        basis.iter().for_each(|earlier| add_scaled(&mut column, -dot(&before, earlier), earlier));
        let spread = dot(&weighted(&column), &column).sqrt();
        if spread > 1e-7 {
            column.iter_mut().for_each(|value| *value /= spread);
            basis.push(column);
        }
    }
    basis
}

fn evidence(
    ends: [&Residuals; 2],
    cases: &[usize],
    shares: &[Share],
    fitted: usize,
) -> Option<Evidence> {
    let mut weights: Vec<f64> = cases.iter().map(|&case| shares[case].weight).collect();
    let (total, rows) =
        (sum(&weights), cases.len().checked_sub(fitted + 2).filter(|&left| left > 0)? as f64);
    weights.iter_mut().for_each(|weight| *weight /= total);
    let [first, second] = ends.map(|residuals| whitened(residuals, cases, &weights));
    let product = |(a, b): (&Vec<f64>, &Vec<f64>)| {
        // Each unit's sum, of which the square estimates its variance.
        let (mut sums, mut open, mut whole, mut own) =
            (Vec::new(), 0.0, 0.0, cases.iter().enumerate().peekable());
        for (case, share) in shares.iter().enumerate() {
            open += own
                .next_if(|next| *next.1 == case)
                .map_or(0.0, |(at, _)| a[at] * b[at] * weights[at]);
            if share.closes > 0.0 {
                sums.push(open * share.closes.sqrt());
                (whole, open) = (whole + open, 0.0);
            }
        }
        (whole, sums)
    };
    let (means, sums): (Vec<f64>, Residuals) =
        first.iter().flat_map(|a| second.iter().map(move |b| (a, b))).map(product).unzip();
    let (freedom, squared) =
        (Some(means.len() as f64).filter(|&count| count > 0.0)?, dot(&means, &means));
    let (mut solved, kept) = (means.clone(), rows / cases.len() as f64);
    let covariance = Matrix::from_fn(means.len(), |i, j| {
        if j < i { 0.0 } else { dot(&sums[i], &sums[j]) + 1e-12 * f64::from(i == j) }
    });
    Cholesky::of(&covariance).ok()?.solve(&mut solved);
    let robust = dot(&solved, &means);
    let ratio = kept * robust.min(squared / dot(&weights, &weights)) / freedom;
    let correlation =
        if let [only] = means[..] { only } else { (squared / (1.0 + squared)).sqrt() };
    let variance = (0..means.len()).map(|at| covariance[(at, at)]).sum::<f64>() / freedom;
    let error = (variance.max(dot(&weights, &weights)) / kept).sqrt();
    Some(Evidence {
        ratio,
        freedom,
        rows,
        correlation: correlation.clamp(-0.999_999, 0.999_999),
        error,
    })
}
