//! The two-step multilevel VAR: each variable regressed on the centred values before it and on the
//! others' person means, with a random intercept, by maximum likelihood.
//!
//! Given the ratio γ of the intercepts' variance to the errors', generalised least squares needs only
//! the scatter within people and each person's means, which count n/(1 + nγ). So γ and the
//! coefficients are found in turn, and no step goes back to the rows.

use super::algebra::{add_outer, factor, of_precision, partial_correlations, residual};
use super::series::{Person, Series};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::dot;

const MOST_ROUNDS: usize = 100;

pub struct Layers {
    pub slopes: Matrix,
    pub contemporaneous: Option<Matrix>,
    pub between: Option<Matrix>,
}

/// One person: their copies, their pairs, and their means of the predictors and the outcomes. Those
/// are the centred earlier values, a one, the levels, and the later values.
struct Means(f64, f64, Vec<f64>);

/// The coefficients, the variances of the errors and of the intercepts, and each person's mean residual.
struct Solved(Vec<f64>, f64, f64, Vec<f64>);

fn regress(within: &Matrix, people: &[Means], node: usize, with_levels: bool) -> Option<Solved> {
    let nodes = within.size() / 2;
    let levels =
        (0..nodes).filter(|&other| with_levels && other != node).map(|other| nodes + 1 + other);
    let places: Vec<usize> = (0..=nodes).chain(levels).chain([2 * nodes + 1 + node]).collect();
    let (last, total) = (
        places.len() - 1,
        people.iter().map(|Means(copies, count, _)| copies * count).sum::<f64>(),
    );
    let inner =
        |at: usize| if at == last { Some(nodes + node) } else { (at < nodes).then_some(at) };
    let base =
        Matrix::from_fn(last + 1, |i, j| inner(i).zip(inner(j)).map_or(0.0, |pair| within[pair]));
    let rows: Vec<f64> =
        people.iter().flat_map(|person| places.iter().map(|&at| person.2[at])).collect();
    let (mut ratio, mut found) = (1.0, None);
    for _ in 0..MOST_ROUNDS {
        let mut all = base.clone();
        for (Means(copies, count, _), row) in people.iter().zip(rows.chunks(last + 1)) {
            add_outer(&mut all, copies * count / (1.0 + count * ratio), row, row);
        }
        let mut contrast = all.row(last)[..last].to_vec();
        factor(&all.select(&Vec::from_iter(0..last)))?.solve(&mut contrast);
        contrast.push(-1.0);
        let inside =
            (0..=last).map(|at| contrast[at] * dot(base.row(at), &contrast)).sum::<f64>().max(0.0);
        let rests: Vec<f64> = rows.chunks(last + 1).map(|row| -dot(row, &contrast)).collect();
        let (before, mut variance) = (ratio, 0.0);
        // Fisher scoring.
        for _ in 0..4 {
            let (mut outside, mut squares, mut noise, mut information) = (0.0, 0.0, 0.0, 0.0);
            for (Means(copies, count, _), rest) in people.iter().zip(&rests) {
                let weight = count / (1.0 + count * ratio);
                let twice = copies * weight * weight;
                (outside, squares) =
                    (outside + copies * weight * rest * rest, squares + twice * rest * rest);
                (noise, information) = (noise + twice / count, information + twice);
            }
            variance = ((inside + outside) / total).max(1e-12);
            ratio = ((squares / variance - noise) / information).clamp(0.0, 1e8);
        }
        found = Some(Solved(contrast, variance, ratio * variance, rests));
        if (ratio - before).abs() <= 1e-7 * before {
            break;
        }
    }
    found
}

/// `within` is the scatter of the pairs about each person's mean pair.
pub fn fit(series: &Series, within: &Matrix, has_between: bool) -> Option<Layers> {
    let nodes = series.nodes;
    let means = |person: &Person| {
        let (centre, leading) = (series.centre(&person.pairs), series.level(person, true));
        let earlier = centre.iter().zip(leading).map(|(mean, level)| mean - level);
        let all = earlier
            .chain([1.0])
            .chain(series.level(person, false))
            .chain(centre[nodes..].iter().copied());
        Means(person.copies, person.pairs.len() as f64, all.collect())
    };
    let people: Vec<Means> = series.people.iter().map(means).collect();
    let all = |with_levels: bool| {
        (0..nodes)
            .map(|node| regress(within, &people, node, with_levels))
            .collect::<Option<Vec<_>>>()
    };
    let with_levels = (has_between && people.len() > nodes + 1).then(|| all(true)).flatten();
    let between = with_levels.as_ref().and_then(|solved| between(solved, &people));
    let solved = with_levels.or_else(|| all(false))?;
    let slopes = Matrix::from_fn(nodes, |from, to| solved[to].0[from]);
    let mut rest = residual(within, &slopes);
    for (place, Means(copies, count, _)) in people.iter().enumerate() {
        // What the predicted intercept leaves of the mean residual.
        let left = |Solved(_, errors, intercepts, rests): &Solved| {
            rests[place] / (1.0 + count * intercepts / errors)
        };
        let left: Vec<f64> = solved.iter().map(left).collect();
        add_outer(&mut rest, copies * count, &left, &left);
    }
    Some(Layers { slopes, contemporaneous: partial_correlations(&rest), between })
}

/// The regressions on the levels are the rows of their precision matrix. Where they do not make
/// one, the people's means give it.
fn between(solved: &[Solved], people: &[Means]) -> Option<Matrix> {
    let nodes = solved.len();
    let entry = |i: usize, j: usize| if i == j { 1.0 } else { -solved[i].0[nodes + j + usize::from(j < i)] } / solved[i].2;
    let precision = Matrix::from_fn(nodes, |i, j| 0.5 * (entry(i, j) + entry(j, i)));
    if solved.iter().all(|own| own.2 > 1e-9) && Cholesky::of(&precision).is_ok() {
        return Some(of_precision(&precision));
    }
    let mut sums = Matrix::zeros(nodes + 1);
    people.iter().for_each(|Means(copies, _, all)| {
        add_outer(&mut sums, *copies, &all[nodes..=2 * nodes], &all[nodes..=2 * nodes])
    });
    partial_correlations(&Matrix::from_fn(nodes, |i, j| {
        sums[(i + 1, j + 1)] - sums[(0, i + 1)] * sums[(0, j + 1)] / sums[(0, 0)]
    }))
}
