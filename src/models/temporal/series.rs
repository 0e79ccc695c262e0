//! One draw's rows, standardised and adjusted, and the pairs that they form.

use std::ops::Range;

use super::algebra::add_outer;
use super::options::Trend;
use crate::numeric::Matrix;
use crate::numeric::kernels::{add_scaled, dot};
use crate::prepare::Sample;
use crate::prepare::study::{Frame, Lags};

/// The weight of a row that is there only to precede a block of time.
const NO_WEIGHT: f64 = 1e-12;
/// A panel with more different times has its waves counted instead.
const MOST_WAVES: usize = 24;

/// One person's part of a series. Everyone here has a pair.
pub struct Person {
    /// Their place among the study's people.
    pub place: usize,
    pub rows: Range<usize>,
    /// The later row of each pair.
    pub pairs: Vec<usize>,
    /// How often they were drawn.
    pub copies: f64,
}

/// What is taken out of the variables.
#[derive(Clone, Copy)]
pub enum Removing {
    Trend(Trend),
    /// Each wave's own mean and spread.
    Waves,
}

pub struct Series {
    pub nodes: usize,
    /// Each row's place in the sample.
    pub rows: Vec<usize>,
    pub weights: Vec<f64>,
    /// Row by row, with NaN in the gaps.
    values: Vec<f64>,
    /// The same before each person's own trend was removed, or empty.
    untrended: Vec<f64>,
    /// The number of occasions since the row above, or 0 if that is unknown.
    pub distances: Vec<u8>,
    pub complete: Vec<bool>,
    /// Whether a later occasion could have followed it.
    leads: Vec<bool>,
    pub people: Vec<Person>,
    /// The sum of the logarithms of the variables' standard deviations.
    pub log_scale: f64,
}

/// Gives the values a mean of 0 and a variance of 1, and returns the logarithm of their spread.
fn standardize(values: &mut [f64], weights: &[f64]) -> f64 {
    let unit = values.iter().fold(f64::MIN_POSITIVE, |top, value| top.max(value.abs()));
    let present = |values: &[f64], term: &dyn Fn(f64) -> f64| {
        values
            .iter()
            .zip(weights)
            .filter(|cell| !cell.0.is_nan())
            .map(|(value, weight)| weight * term(value / unit))
            .sum::<f64>()
    };
    let count = present(values, &|_| 1.0).max(NO_WEIGHT);
    let mean = present(values, &|value| value) / count;
    let spread =
        (present(values, &|value| (value - mean) * (value - mean)) / (count - 1.0).max(1.0)).sqrt();
    let scale = if spread > 1e-10 { 1.0 / spread } else { 0.0 };
    values.iter_mut().for_each(|value| *value = (*value / unit - mean) * scale);
    if scale > 0.0 { libm::log(spread) + libm::log(unit) } else { 0.0 }
}

/// The mean of the values that are not missing, their slope along the rows, and the rows' mean and
/// sum of squares.
pub fn line(values: impl Iterator<Item = f64> + Clone) -> [f64; 4] {
    let present = || {
        values
            .clone()
            .zip(0_u32..)
            .filter(|cell| !cell.0.is_nan())
            .map(|(value, at)| (value, f64::from(at)))
    };
    let (count, mean, middle) = present()
        .fold((0.0, 0.0, 0.0), |(count, a, b), (value, at)| (count + 1.0, a + value, b + at));
    let (mean, middle) = (mean / f64::max(count, 1.0), middle / f64::max(count, 1.0));
    let (cross, squares) = present().fold((0.0, 0.0), |(a, b), (value, at)| {
        (a + (value - mean) * (at - middle), b + (at - middle) * (at - middle))
    });
    [mean, cross / squares.max(0.5), middle, squares]
}

/// The places of each wave's rows.
fn waves(lags: &Lags, rows: &[usize], spans: &[(usize, Range<usize>)]) -> Vec<Vec<usize>> {
    let (mut known, mut waves): (Vec<f64>, Vec<Vec<usize>>) = Default::default();
    for (at, &row) in rows.iter().enumerate() {
        let wave =
            known.iter().position(|&moment| moment == lags.moments[row]).unwrap_or(known.len());
        if wave == MOST_WAVES {
            let longest = spans.iter().map(|(_, own)| own.len()).max().unwrap_or(0);
            return (0..longest)
                .map(|wave| spans.iter().filter_map(|(_, own)| own.clone().nth(wave)).collect())
                .collect();
        } else if wave == known.len() {
            known.push(lags.moments[row]);
            waves.push(Vec::new());
        }
        waves[wave].push(at);
    }
    waves
}

impl Series {
    pub fn new(
        sample: &Sample,
        lags: &Lags,
        draw: &[f64],
        max_gap: f64,
        removing: Removing,
    ) -> Self {
        let (study, nodes) = (&sample.study, sample.variables.len());
        let mut weights = draw.to_vec();
        for start in study
            .units
            .iter()
            .map(|unit| unit.start)
            .filter(|&start| study.block.is_some() && draw[start] > 0.0)
        {
            if lags.distance(start, max_gap) == 1 && draw[start - 1] == 0.0 {
                weights[start - 1] = NO_WEIGHT;
            }
        }
        let rows = Vec::from_iter((0..draw.len()).filter(|&row| weights[row] > 0.0));
        weights.retain(|&weight| weight > 0.0);
        let span = |own: &Range<usize>| {
            rows.partition_point(|&row| row < own.start)..rows.partition_point(|&row| row < own.end)
        };
        let mut spans = Vec::from_iter(
            study
                .people
                .iter()
                .map(|(_, own)| span(own))
                .enumerate()
                .filter(|(_, own)| !own.is_empty()),
        );
        spans.extend(study.people.is_empty().then_some((0, 0..rows.len())));
        let distance = |at: usize| {
            if at > 0 && rows[at - 1] + 1 == rows[at] {
                lags.distance(rows[at], max_gap)
            } else {
                0
            }
        };
        let last = lags.moments.iter().copied().fold(f64::MIN, f64::max);
        let mut series = Self {
            nodes,
            values: vec![0.0; nodes * rows.len()],
            untrended: Vec::new(),
            distances: (0..rows.len()).map(distance).collect(),
            complete: Vec::new(),
            leads: rows.iter().map(|&row| lags.moments[row] < last).collect(),
            people: Vec::new(),
            log_scale: 0.0,
            weights,
            rows,
        };
        match removing {
            Removing::Waves => waves(lags, &series.rows, &spans)
                .iter()
                .for_each(|wave| series.fill(sample, wave, &[], false)),
            Removing::Trend(trend) => series.fill(
                sample,
                &Vec::from_iter(0..series.rows.len()),
                &spans,
                trend == Trend::Shared,
            ),
        }
        if let Removing::Trend(Trend::Own) = removing {
            series.untrended = series.values.clone();
            for ((_, own), node) in
                spans.iter().flat_map(|span| (0..nodes).map(move |node| (span, node)))
            {
                let [_, slope, middle, _] = line(series.column(own.clone(), node));
                own.clone().for_each(|at| {
                    series.values[at * nodes + node] -= slope * ((at - own.start) as f64 - middle)
                });
            }
        }
        series.complete = series.values.chunks(nodes).map(|row| !dot(row, row).is_nan()).collect();
        let Self { complete, distances, weights, .. } = &series;
        let person = |(place, rows): (usize, Range<usize>)| {
            let pairs = Vec::from_iter(rows.clone().filter(|&at| {
                distances[at] == 1 && complete[at] && complete[at - 1] && weights[at] > NO_WEIGHT
            }));
            let copies = if study.block.is_some() { 1.0 } else { weights[rows.start] };
            (!pairs.is_empty()).then_some(Person { place, rows, pairs, copies })
        };
        series.people = spans.into_iter().filter_map(person).collect();
        series
    }

    /// Standardises the variables in these places, and takes out the covariates: apart within and
    /// between the people, if `spans` gives those.
    fn fill(
        &mut self,
        sample: &Sample,
        places: &[usize],
        spans: &[(usize, Range<usize>)],
        trend: bool,
    ) {
        let (rows, weights): (Vec<usize>, Vec<f64>) =
            places.iter().map(|&at| (self.rows[at], self.weights[at])).unzip();
        let frame = Frame::new(&sample.study, &rows, &weights);
        let mut held = frame.covariates();
        for at in (0..held.len()).filter(|_| spans.len() > 1) {
            let mean = |(_, own): &(usize, Range<usize>)| {
                std::iter::repeat_n(line(held[at][own.clone()].iter().copied())[0], own.len())
            };
            held.push(spans.iter().flat_map(mean).collect());
        }
        let along = |(_, own): &(usize, Range<usize>)| {
            Vec::from_iter((0..own.len()).map(|at| at as f64 - 0.5 * (own.len() - 1) as f64))
        };
        held.extend(trend.then(|| spans.iter().flat_map(along).collect()));
        let basis = frame.basis(held);
        for (node, variable) in sample.variables.iter().enumerate() {
            let mut values = frame.gather(&variable.values);
            self.log_scale +=
                standardize(&mut values, &weights) * places.len() as f64 / self.rows.len() as f64;
            if !basis.is_empty() {
                frame.remove(&basis, &mut values);
            }
            places
                .iter()
                .zip(values)
                .for_each(|(at, value)| self.values[at * self.nodes + node] = value);
        }
    }

    pub fn row(&self, at: usize) -> &[f64] {
        &self.values[at * self.nodes..][..self.nodes]
    }

    /// The same without anything that later rows have told of it.
    pub fn row_as_seen(&self, at: usize) -> &[f64] {
        if self.has_own_trends() {
            &self.untrended[at * self.nodes..][..self.nodes]
        } else {
            self.row(at)
        }
    }

    pub fn has_own_trends(&self) -> bool {
        !self.untrended.is_empty()
    }

    pub fn column(&self, rows: Range<usize>, node: usize) -> impl Iterator<Item = f64> + Clone {
        rows.map(move |at| self.values[at * self.nodes + node])
    }

    /// The earlier values, and then the later ones.
    pub fn pair(&self, later: usize) -> &[f64] {
        &self.values[(later - 1) * self.nodes..][..2 * self.nodes]
    }

    /// The number of pairs, with each counted as often as it was drawn.
    pub fn size(&self) -> f64 {
        self.people.iter().flat_map(|person| &person.pairs).map(|&at| self.weights[at]).sum()
    }

    /// The mean of each variable in a person's rows, or in those that can lead a pair.
    pub fn level(&self, person: &Person, leading: bool) -> Vec<f64> {
        let (mut sums, mut counts) = (vec![0.0; self.nodes], vec![0.0; self.nodes]);
        for at in person.rows.clone().filter(|&at| !leading || self.leads[at]) {
            for ((sum, count), value) in
                sums.iter_mut().zip(&mut counts).zip(self.row(at)).filter(|cell| !cell.1.is_nan())
            {
                (*sum, *count) = (*sum + self.weights[at] * value, *count + self.weights[at]);
            }
        }
        sums.iter().zip(counts).map(|(sum, count)| sum / count).collect()
    }

    /// The mean of these pairs.
    pub fn centre(&self, pairs: &[usize]) -> Vec<f64> {
        let (mut mean, total) =
            (vec![0.0; 2 * self.nodes], pairs.iter().map(|&at| self.weights[at]).sum::<f64>());
        pairs.iter().for_each(|&at| add_scaled(&mut mean, self.weights[at] / total, self.pair(at)));
        mean
    }

    /// Adds the scatter of these pairs about a centre.
    pub fn scatter(&self, pairs: &[usize], centre: &[f64], sum: &mut Matrix) {
        let mut apart = centre.to_vec();
        for &at in pairs {
            apart
                .iter_mut()
                .zip(self.pair(at).iter().zip(centre))
                .for_each(|(apart, (value, mean))| *apart = value - mean);
            add_outer(sum, self.weights[at], &apart, &apart);
        }
    }

    /// The covariances of the pairs of some people, and their mean. `by_person` takes out each one's level first.
    pub fn covariances<'a>(
        &self,
        people: impl Iterator<Item = &'a Person>,
        by_person: bool,
    ) -> (Matrix, Vec<f64>, f64) {
        let (mut sum, mut mean, mut total) =
            (Matrix::zeros(2 * self.nodes), vec![0.0; 2 * self.nodes], 0.0);
        for person in people {
            let level = if by_person {
                self.level(person, false).repeat(2)
            } else {
                vec![0.0; 2 * self.nodes]
            };
            let weight: f64 = person.pairs.iter().map(|&at| self.weights[at]).sum();
            self.scatter(&person.pairs, &level, &mut sum);
            add_scaled(&mut mean, weight, &self.centre(&person.pairs));
            add_scaled(&mut mean, -weight, &level);
            total += weight;
        }
        let share = if total > 0.0 { 1.0 / total } else { 0.0 };
        mean.iter_mut().for_each(|mean| *mean *= share);
        (Matrix::from_fn(sum.size(), |i, j| share * sum[(i, j)] - mean[i] * mean[j]), mean, total)
    }
}
