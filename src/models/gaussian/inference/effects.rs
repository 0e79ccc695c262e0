//! Each row's first-order effect on each correlation: its influence function over n.

use std::ops::Range;

use super::neighbours::Clarity;
use crate::models::gaussian::correlation::latent::Latent;
use crate::models::gaussian::correlation::levels::Levels;
use crate::models::gaussian::correlation::polychoric::{Cells, SMALLEST_PROBABILITY, Thresholds};
use crate::models::gaussian::correlation::polyserial::conditional;
use crate::models::gaussian::correlation::{Correlations, Correlator, Rows};
use crate::numeric::kernels::larger;
use crate::numeric::parallel;
use crate::numeric::student::Reference;
use crate::numeric::{normal, pairs};
use crate::prepare::study::Share;
use crate::progress::check;
use crate::{Progress, Result};

/// How to compute one pair's effects.
enum Recipe<'a> {
    Nothing,
    Product,
    /// The effect of a row in each cell of the two-way table, missing levels included.
    Table(Vec<f64>),
    Serial(Box<Serial>),
    Latent(&'a Latent),
}

struct Serial {
    ordinal: usize,
    continuous: usize,
    information: f64,
    /// The effect through the thresholds, for each level.
    by_level: Vec<f64>,
    /// The effects through the continuous column's mean and variance.
    by_moment: [f64; 2],
}

pub struct Effects<'a> {
    pub rows: usize,
    /// The standardised columns, with NaN in the gaps.
    pub scores: Vec<Vec<f64>>,
    /// Whether every correlation is a product moment of complete columns. Then a row's effect on
    /// any partial correlation follows from its scores, and `fill` is not needed.
    pub plain: bool,
    /// Each row's part in the sandwich, unless the rows are equal.
    pub shares: Option<Vec<Share>>,
    pub reference: Reference,
    /// The number of covariates.
    pub held: f64,
    latent: Option<&'a Latent>,
    correlations: &'a Correlations,
    thresholds: Vec<Option<Thresholds<'a>>>,
    recipes: Vec<Recipe<'a>>,
}

impl<'a> Effects<'a> {
    /// Every row must occur once. `correlations` are those of `latent`, if there is one.
    pub fn new(
        correlator: &Correlator,
        rows: &Rows,
        levels: &'a [Option<Levels>],
        (correlations, latent): (&'a Correlations, Option<&'a Latent>),
        plain: bool,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let standardized = |(k, values): (usize, &_)| correlations.moments.standardized(k, values);
        let scores = match latent {
            Some(latent) => latent.residuals(),
            None => correlator.values(rows, levels).iter().enumerate().map(standardized).collect(),
        };
        let study = &correlator.sample.study;
        let (shares, reference) = study.sandwich(&rows.index, &rows.weight).unzip();
        let thresholds = correlator.thresholds(levels);
        let mut effects = Self {
            rows: rows.index.len(),
            scores,
            plain,
            shares,
            reference: reference.unwrap_or(Reference::Normal),
            held: study.covariates.len() as f64,
            latent,
            correlations,
            thresholds,
            recipes: Vec::new(),
        };
        if !plain {
            let all: Vec<_> = pairs(levels.len()).collect();
            let recipe = |&(i, j): &(usize, usize)| check(progress).map(|()| effects.recipe(i, j));
            effects.recipes = parallel::try_map(all.len(), 32, &|at| recipe(&all[at]))?;
        }
        Ok(effects)
    }

    /// How a row's effect counts. The fit shrinks its residuals, which the jackknife's factor (HC3)
    /// undoes. For plain correlations it is scaled to be unbiased when leverages are equal; the
    /// others keep the excess, since their matrix is noisier than that of any complete sample of
    /// this size.
    #[inline(always)]
    pub fn share(&self, row: usize, leverage: f64, mean_leverage: f64) -> Share {
        let (held, own) =
            (self.held / self.rows as f64, self.shares.as_ref().map(|shares| shares[row]));
        let rest = larger(1.0 - (leverage + held) * own.map_or(1.0, |own| own.weight), 0.1);
        let inflation = (if self.plain { 1.0 - mean_leverage - held } else { 1.0 }) / (rest * rest);
        match own {
            Some(own) => Share { weight: own.weight * larger(inflation, 0.0).sqrt(), ..own },
            None => Share { weight: 1.0, closes: inflation },
        }
    }

    pub fn clarity(&self, node: usize) -> Clarity {
        // The variance of the latent variable's mean within each level.
        let kept = |cut: &Thresholds| -> f64 {
            let level = |k: usize| {
                let moment = normal::density(cut.cuts[k]) - normal::density(cut.cuts[k + 1]);
                moment * moment / larger(cut.below[k + 1] - cut.below[k], 1e-12)
            };
            (0..cut.count()).map(level).sum()
        };
        Clarity {
            observed: (self.correlations.moments.count(node, node) / self.rows as f64).min(1.0),
            reliability: self
                .latent
                .map_or_else(
                    || self.thresholds[node].as_ref().map_or(1.0, kept),
                    |latent| latent.reliabilities[node],
                )
                .max(1e-3),
        }
    }

    /// The position of a pair in the order of [`pairs`].
    pub fn place(&self, i: usize, j: usize) -> usize {
        let (i, j) = (i.min(j), i.max(j));
        i * (2 * self.scores.len() - i - 1) / 2 + j - i - 1
    }

    /// Writes the effects of these rows, pair after pair.
    pub fn fill(&self, rows: Range<usize>, output: &mut Vec<f64>) {
        output.clear();
        for ((i, j), recipe) in pairs(self.scores.len()).zip(&self.recipes) {
            let (r, count) =
                (self.correlations.matrix[(i, j)], self.correlations.moments.count(i, j));
            let cut = |node: usize| self.thresholds[node].as_ref().expect("the column is latent");
            match recipe {
                Recipe::Nothing => output.extend(rows.clone().map(|_| 0.0)),
                Recipe::Latent(latent) => {
                    let effects = rows
                        .clone()
                        .map(|row| latent.effect(self.place(i, j), (i, j), row) / count);
                    output.extend(effects.map(|effect| if effect.is_nan() { 0.0 } else { effect }));
                }
                Recipe::Product => output.extend(rows.clone().map(|row| {
                    let (a, b) = (self.scores[i][row], self.scores[j][row]);
                    let effect = (a * b - 0.5 * r * (a * a + b * b)) / count;
                    if effect.is_nan() { 0.0 } else { effect }
                })),
                Recipe::Table(table) => {
                    let (a, b, width) =
                        (&cut(i).levels.codes, &cut(j).levels.codes, cut(j).count() + 1);
                    output.extend(
                        rows.clone().map(|row| table[a[row] as usize * width + b[row] as usize]),
                    );
                }
                Recipe::Serial(serial) => {
                    let (cut, scores) = (cut(serial.ordinal), &self.scores[serial.continuous]);
                    let effect = |row: usize| {
                        serial.effect(cut, cut.levels.codes[row] as usize, scores[row], r)
                    };
                    output.extend(rows.clone().map(effect));
                }
            }
        }
    }

    fn recipe(&self, i: usize, j: usize) -> Recipe<'a> {
        let Correlations { matrix, moments, undefined, .. } = self.correlations;
        if !moments.varies(i) || !moments.varies(j) || undefined.binary_search(&(i, j)).is_ok() {
            return Recipe::Nothing;
        }
        if let Some(latent) = self.latent {
            return Recipe::Latent(latent);
        }
        let serial = |cut, ordinal, continuous: usize| {
            Recipe::Serial(Box::new(Serial::new(
                cut,
                &self.scores[continuous],
                matrix[(i, j)],
                ordinal,
                continuous,
            )))
        };
        match (&self.thresholds[i], &self.thresholds[j]) {
            (None, None) => Recipe::Product,
            (Some(a), Some(b)) => Recipe::Table(table(a, b, matrix[(i, j)], moments.count(i, j))),
            (Some(cut), None) => serial(cut, i, j),
            (None, Some(cut)) => serial(cut, j, i),
        }
    }
}

/// A row's effect on Σ slope(t)·Φ(τₜ) through the thresholds τ, for each level and then for a
/// missing cell.
fn through_thresholds(cut: &Thresholds, slope: impl Fn(usize) -> f64) -> Vec<f64> {
    let total: f64 = cut.levels.counts.iter().sum();
    let mut effects = vec![0.0; cut.count() + 1];
    for t in 1..cut.count() {
        let slope = slope(t);
        for (level, effect) in effects[..cut.count()].iter_mut().enumerate() {
            *effect += slope * (f64::from(u8::from(level < t)) - cut.below[t]) / total;
        }
    }
    effects
}

/// The two-step estimator's effects: the cell's score, less what the thresholds take of it.
fn table(a: &Thresholds, b: &Thresholds, rho: f64, count: f64) -> Vec<f64> {
    let mut cells = Cells::default();
    cells.set(a, b, rho);
    let width = b.count() + 1;
    let (mut scores, mut information) = (vec![0.0; (a.count() + 1) * width], 0.0);
    for (i, j) in (0..a.count()).flat_map(|i| (0..b.count()).map(move |j| (i, j))) {
        let [probability, slope, _] = cells.at(i, j);
        if probability > SMALLEST_PROBABILITY {
            scores[i * width + j] = slope / probability;
            information += slope * slope / probability;
        }
    }
    // Raising a threshold moves the cases that lie on it down one level.
    let moved = |own: &Thresholds, other: &Thresholds, score: &dyn Fn(usize, usize) -> f64| {
        through_thresholds(own, |t| {
            let below = |k: usize| {
                normal::cdf((other.cuts[k] - rho * own.cuts[t]) / (1.0 - rho * rho).sqrt())
            };
            (0..other.count())
                .map(|k| (below(k + 1) - below(k)) * (score(t - 1, k) - score(t, k)))
                .sum()
        })
    };
    let by_row = moved(a, b, &|i, j| scores[i * width + j]);
    let by_column = moved(b, a, &|j, i| scores[i * width + j]);
    let effect = |(at, score): (usize, &f64)| {
        (score / count - by_row[at / width] - by_column[at % width]) / information.max(1e-12)
    };
    scores.iter().enumerate().map(effect).collect()
}

impl Serial {
    fn new(cut: &Thresholds, scores: &[f64], rho: f64, ordinal: usize, continuous: usize) -> Self {
        let (mut information, mut by_cut, mut by_moment) =
            (0.0_f64, vec![0.0; cut.cuts.len()], [0.0; 2]);
        let observed = scores.iter().filter(|score| !score.is_nan()).count() as f64;
        for (&level, &value) in cut.levels.codes.iter().zip(scores) {
            let level = level as usize;
            let shared = level < cut.count() && !value.is_nan();
            if let Some(row) = shared.then(|| conditional(&cut.cuts, level, value, rho)).flatten() {
                information -= row.curvature;
                by_cut[level] -= row.by_cut[0];
                by_cut[level + 1] -= row.by_cut[1];
                let by_value = -row.by_value / observed;
                by_moment[0] += by_value;
                by_moment[1] += 0.5 * by_value * value;
            }
        }
        let by_level = through_thresholds(cut, |t| by_cut[t] / normal::density(cut.cuts[t]));
        Self { ordinal, continuous, information: information.max(1e-12), by_level, by_moment }
    }

    fn effect(&self, cut: &Thresholds, level: usize, value: f64, rho: f64) -> f64 {
        let mut effect = -self.by_level[level];
        if !value.is_nan() {
            effect += self.by_moment[0] * value + self.by_moment[1] * (value * value - 1.0);
            let row = (level < cut.count()).then(|| conditional(&cut.cuts, level, value, rho));
            effect += row.flatten().map_or(0.0, |row| row.score);
        }
        effect / self.information
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::models::gaussian::{Correlation, tests::sample};
    use crate::models::without_row;

    #[test]
    fn effects_are_the_changes_that_deleting_a_row_makes() {
        let correlator =
            Correlator::new(sample(3000, 4, 2, 0.1, 1), Correlation::Polychoric, false);
        let weights = vec![1.0; 3000];
        let (rows, whole) = (Rows::new(&weights), correlator.correlate(&weights, &()).unwrap());
        let (levels, mut effects) = (correlator.levels(&rows), Vec::new());
        Effects::new(&correlator, &rows, &levels, (&whole, None), false, &())
            .unwrap()
            .fill(0..40, &mut effects);
        let without: Vec<_> = (0..40)
            .map(|row| correlator.correlate(&without_row(&weights, row), &()).unwrap().matrix)
            .collect();
        for (pair, effects) in pairs(4).zip(effects.chunks(40)) {
            let errors = effects
                .iter()
                .zip(&without)
                .map(|(effect, without)| (whole.matrix[pair] - without[pair] - effect).abs());
            assert!(
                errors.sum::<f64>() < 0.1 * effects.iter().map(|effect| effect.abs()).sum::<f64>(),
                "{pair:?}"
            );
        }
    }
}
