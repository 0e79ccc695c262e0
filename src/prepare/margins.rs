//! Moves rows between groups while each group keeps its own levels and spreads.
//!
//! A row is reduced to where it stands in its group, which is alike in all groups if their networks
//! are. In another group it then takes the values that stand there.

use super::study::{adjusted, ranked, standardized};
use super::{Sample, Variable, traits};
use crate::numeric::random::Random;
use crate::numeric::summary::{mean, median};
use crate::table::Kind;
use crate::{Progress, Result};

/// Groups count as alike while no variable differs at the 10% level, without any adjustment.
const ALIKE: f64 = 1.645;
/// A measurement goes by its ranks if one value fills more than this share of a group.
const MOST_TIED: f64 = 0.1;

/// What may differ between groups that a model gives the same network.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Margins {
    /// Each variable's whole distribution.
    Ranks,
    /// Each measurement's mean and standard deviation, and the distribution of any other variable.
    Scales,
    /// Each variable's mean and standard deviation, whatever its kind.
    Moments,
    /// Each variable's centre, and one scale for all.
    Centres,
    /// Each variable's total. Rows then keep their values, and only trade places.
    Totals,
}

fn present(values: &[f64], rows: &[usize]) -> Vec<f64> {
    rows.iter().map(|&row| values[row]).filter(|value| !value.is_nan()).collect()
}

/// The variables whose ranks, or distances from their group's median, differ between the groups.
pub(crate) fn unlike(sample: &Sample, groups: &[Vec<usize>]) -> Vec<String> {
    let differs = |each: &[Vec<f64>]| {
        let (scores, mut start) = (ranked(&each.concat()), 0);
        each.iter().any(|own| {
            let (sum, count): (f64, f64) =
                (scores[start..start + own.len()].iter().sum(), own.len() as f64);
            start += own.len();
            sum.abs() > ALIKE * (count * (1.0 - count / scores.len() as f64)).sqrt() + 1e-9
        })
    };
    let distances = |values: &Vec<f64>| {
        let centre = median(&mut values.clone());
        values.iter().map(|value| (value - centre).abs()).collect()
    };
    let is_unlike = |one: &&Variable| {
        let each: Vec<Vec<f64>> = groups.iter().map(|rows| present(&one.values, rows)).collect();
        differs(&each) || differs(&each.iter().map(distances).collect::<Vec<_>>())
    };
    sample.variables.iter().filter(is_unlike).map(|one| one.name.clone()).collect()
}

/// Where each row stands in one variable, and how each group turns that into a value.
enum Standing {
    /// Each row's score, and each group's centre and scale.
    Linear(Vec<f64>, Vec<(f64, f64)>),
    /// The rows with a value from the lowest trait up, and each group's values in order.
    Ranked(Vec<usize>, Vec<Vec<f64>>),
    /// A category has no order to stand in.
    Kept,
}

/// The rows of some groups, ready to be dealt out again.
pub(crate) struct Pool {
    /// Its covariates are centred in each group, like the variables.
    sample: Sample,
    standings: Vec<Standing>,
}

impl Pool {
    /// Every variable has a value in every group. Each of `couples` is one person's two rows.
    pub fn new(
        sample: &Sample,
        groups: &[Vec<usize>],
        couples: &[[usize; 2]],
        margins: Margins,
        random: &mut Random,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let in_order = |values: &[f64]| {
            let mut each: Vec<Vec<f64>> = groups.iter().map(|rows| present(values, rows)).collect();
            each.iter_mut().for_each(|own| own.sort_by(f64::total_cmp));
            each
        };
        let sorted: Vec<_> = sample.variables.iter().map(|one| in_order(&one.values)).collect();
        let is_tied = |own: &Vec<f64>| {
            own.chunk_by(|a, b| a == b)
                .any(|run| run.len() as f64 > (MOST_TIED * own.len() as f64).max(1.0))
        };
        let by_rank: Vec<bool> = (sample.variables.iter().zip(&sorted))
            .map(|(one, each)| match margins {
                _ if one.kind == Kind::Category => false,
                Margins::Scales => one.kind != Kind::Continuous || each.iter().any(is_tied),
                other => other == Margins::Ranks,
            })
            .collect();
        let slices = |(one, each): (&Variable, &Vec<Vec<f64>>)| {
            let of_group = |(rows, own): (&Vec<usize>, &Vec<f64>)| {
                traits::slices(rows.iter().map(|&row| one.values[row]), own)
            };
            groups.iter().zip(each).flat_map(of_group).collect()
        };
        let mut places = vec![0; sample.rows.len()];
        groups.iter().flatten().enumerate().for_each(|(place, &row)| places[row] = place);
        let couples = Vec::from_iter(couples.iter().map(|couple| couple.map(|row| places[row])));
        let traits = match by_rank.contains(&true) {
            true => traits::draw(
                &sample.variables.iter().zip(&sorted).map(slices).collect::<Vec<_>>(),
                &couples,
                random,
                progress,
            )?,
            false => Vec::new(),
        };
        let residuals = sample.study.adjusts().then(|| adjusted(sample));
        let measured = |node: usize| {
            residuals.as_ref().map_or(&sample.variables[node].values[..], |all| &all[node])
        };
        let common = |rows: &Vec<usize>| {
            typical_spread((0..by_rank.len()).map(|node| present(measured(node), rows)))
        };
        let common: Option<Vec<f64>> =
            (margins == Margins::Centres).then(|| groups.iter().map(common).collect());
        let (rows, mut standings) = (groups.concat(), Vec::new());
        for (node, sorted) in sorted.into_iter().enumerate() {
            standings.push(if by_rank[node] {
                let mut order: Vec<usize> = (0..rows.len())
                    .filter(|&at| !sample.variables[node].values[rows[at]].is_nan())
                    .collect();
                order.sort_by(|&a, &b| traits[node][a].total_cmp(&traits[node][b]));
                Standing::Ranked(order.into_iter().map(|at| rows[at]).collect(), sorted)
            } else if sample.variables[node].kind == Kind::Category {
                Standing::Kept
            } else {
                linear(measured(node), groups, common.as_deref())
            });
        }
        let mut sample = sample.with_variables(sample.variables.clone());
        for covariate in &mut sample.study.covariates {
            for rows in groups {
                let centre = mean(&present(&covariate.values, rows));
                rows.iter().for_each(|&row| covariate.values[row] -= centre);
            }
        }
        Ok(Self { sample, standings })
    }

    /// The sample in which each row has moved to the group with this place, if it has one.
    pub fn dealt(&self, places: &[Option<usize>]) -> Sample {
        let mut sample = self.sample.clone();
        for (Variable { values, .. }, standing) in sample.variables.iter_mut().zip(&self.standings)
        {
            match standing {
                Standing::Kept => {}
                Standing::Linear(scores, scales) => {
                    for ((value, score), place) in values.iter_mut().zip(scores).zip(places) {
                        place
                            .iter()
                            .for_each(|&place| *value = scales[place].0 + scales[place].1 * score);
                    }
                }
                Standing::Ranked(order, sorted) => {
                    let mut members = vec![Vec::new(); sorted.len()];
                    order.iter().for_each(|&row| {
                        places[row].iter().for_each(|&place| members[place].push(row))
                    });
                    for (rows, own) in members.iter().zip(sorted) {
                        let step = own.len() as f64 / rows.len() as f64;
                        for (rank, &row) in rows.iter().enumerate() {
                            values[row] = own[((rank as f64 + 0.5) * step) as usize];
                        }
                    }
                }
            }
        }
        sample
    }
}

/// The geometric mean of the columns' median distances from their medians, ties aside.
fn typical_spread(columns: impl Iterator<Item = Vec<f64>>) -> f64 {
    let spread = |mut values: Vec<f64>| {
        let centre = median(&mut values);
        let mut sizes: Vec<f64> =
            values.iter().map(|value| (value - centre).abs()).filter(|&size| size > 0.0).collect();
        (!sizes.is_empty()).then(|| libm::log(median(&mut sizes)))
    };
    let logarithms: Vec<f64> = columns.filter_map(spread).collect();
    if logarithms.is_empty() { 1.0 } else { libm::exp(mean(&logarithms)) }
}

/// By each group's median and its `common` scale, or else by its mean and standard deviation.
fn linear(values: &[f64], groups: &[Vec<usize>], common: Option<&[f64]>) -> Standing {
    let (mut scores, mut scales) = (values.to_vec(), Vec::new());
    for (place, rows) in groups.iter().enumerate() {
        let mut own = present(values, rows);
        let (centre, scale) = match common {
            Some(common) => (median(&mut own), common[place]),
            None => {
                // Squares of the values themselves could overflow.
                let (centre, count, scores) =
                    (mean(&own), own.len() as f64, standardized(own.clone()));
                (
                    centre,
                    own.iter()
                        .zip(scores)
                        .map(|(value, score)| (value - centre) / count * score)
                        .sum(),
                )
            }
        };
        let inverse = if scale > 0.0 { 1.0 / scale } else { 0.0 };
        rows.iter().for_each(|&row| scores[row] = (values[row] - centre) * inverse);
        scales.push((centre, scale));
    }
    Standing::Linear(scores, scales)
}
