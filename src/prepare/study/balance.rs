//! Permutations in which each group keeps nearly its own total of every variable.
//!
//! If two groups of yes/no rows have the same log odds ratios, their totals say all that differs
//! between them, and every permutation with those totals is as likely as the observed one. Such
//! permutations are too rare to meet by chance, so a Metropolis walk swaps units, and seldom
//! strays from the totals by more than one swap moves them.

use super::{Exchange, standardized};
use crate::numeric::random::Random;
use crate::prepare::Sample;

/// The swaps that one walk proposes, for each unit.
const PROPOSALS: usize = 30;

#[derive(Clone)]
struct Position {
    places: Vec<usize>,
    /// For each group, how far its totals are from those observed.
    excess: Vec<Vec<f64>>,
}

pub struct Balance {
    /// Each unit's totals.
    totals: Vec<Vec<f64>>,
    /// The units that can move, each with its stratum.
    movable: Vec<(usize, usize)>,
    /// The mean squared change that a swap makes in a group's totals.
    slack: f64,
    /// Every draw walks from here, as the observed groups could have (Besag & Clifford 1989). They
    /// are then exchangeable, however slowly the walk mixes.
    hub: Position,
}

impl Balance {
    pub fn new(sample: &Sample, exchange: &Exchange, random: &mut Random) -> Self {
        // A covariate counts like an even yes/no variable, whose standard deviation is a half.
        let halved = |values: &[f64]| {
            standardized(values.to_vec()).iter().map(|score| 0.5 * score).collect()
        };
        let covariates: Vec<Vec<f64>> =
            sample.study.covariates.iter().map(|one| halved(&one.values)).collect();
        let columns = || sample.variables.iter().map(|one| &one.values).chain(&covariates);
        let totals: Vec<Vec<f64>> = (exchange.units.iter())
            .map(|unit| {
                columns()
                    .map(|values| values[unit.clone()].iter().sum())
                    .chain([unit.len() as f64])
                    .collect()
            })
            .collect();
        let strata = exchange.strata.iter().enumerate();
        let movable =
            strata.flat_map(|(at, own)| own.iter().map(move |&unit| (unit, at))).collect();
        let groups = exchange.places.iter().max().map_or(0, |last| last + 1);
        let hub = Position {
            places: exchange.places.clone(),
            excess: vec![vec![0.0; totals[0].len()]; groups],
        };
        let mut balance = Self { totals, movable, slack: 0.0, hub };
        let (mut squares, mut count) = (0.0, 0.0_f64);
        for _ in 0..4 * balance.movable.len() {
            let (a, b) = balance.propose(exchange, random);
            squares += balance.change(a, b).map(|change| change * change).sum::<f64>();
            count += f64::from(a != b);
        }
        balance.slack = (squares / count.max(1.0)).max(f64::MIN_POSITIVE);
        balance.hub = balance.walk(exchange, random);
        balance
    }

    /// Each row's group in one permutation.
    pub fn shuffle(&self, exchange: &Exchange, random: &mut Random) -> Vec<Option<usize>> {
        exchange.by_row(&self.walk(exchange, random).places)
    }

    fn propose(&self, exchange: &Exchange, random: &mut Random) -> (usize, usize) {
        let (unit, stratum) = self.movable[random.below(self.movable.len())];
        let others = &exchange.strata[stratum];
        (unit, others[random.below(others.len())])
    }

    /// What a group gains by giving up unit `a` for unit `b`.
    fn change(&self, a: usize, b: usize) -> impl Iterator<Item = f64> {
        self.totals[b].iter().zip(&self.totals[a]).map(|(gained, lost)| gained - lost)
    }

    fn walk(&self, exchange: &Exchange, random: &mut Random) -> Position {
        let Position { mut places, mut excess } = self.hub.clone();
        for _ in 0..PROPOSALS * self.movable.len() {
            let (a, b) = self.propose(exchange, random);
            let (first, second) = (places[a], places[b]);
            if first == second {
                continue;
            }
            let gaps =
                excess[first].iter().zip(&excess[second]).map(|(first, second)| first - second);
            let rise: f64 = self
                .change(a, b)
                .zip(gaps)
                .map(|(change, gap)| 2.0 * change * (gap + change))
                .sum();
            if rise <= 0.0 || random.uniform() < libm::exp(-rise / self.slack) {
                for (column, change) in self.change(a, b).enumerate() {
                    excess[first][column] += change;
                    excess[second][column] -= change;
                }
                places.swap(a, b);
            }
        }
        Position { places, excess }
    }
}
