//! What models and checks know of the study. It alone decides how a draw is made.

use std::ops::Range;

use serde_json::Value;

use super::lags::Lags;
use crate::Note;
use crate::numeric::random::Random;
use crate::numeric::student::Reference;

/// The default is a table of independent rows. Otherwise each person's rows, and each unit's, stand
/// together in the sample.
#[derive(Debug, Clone, Default)]
pub struct Study {
    /// Each person's name and rows. One who is in several groups counts once in each.
    pub people: Vec<(String, Range<usize>)>,
    /// Whether each person's own levels are taken out.
    pub within: bool,
    /// The sets of rows that are independent of each other, unless single rows are.
    pub units: Vec<Range<usize>>,
    /// The usual length of a unit, if they are blocks of time.
    pub block: Option<usize>,
    pub covariates: Vec<Covariate>,
    /// The names of the columns behind them.
    pub held: Vec<String>,
    /// Sampling weights.
    pub weights: Option<Vec<f64>>,
    /// How alike two rows of a unit are in their effect on a correlation, from 0 to 1.
    pub kinship: f64,
    /// The share of the rows' information that their dependence, or the filling of their gaps, costs.
    pub lost: f64,
    /// The share of a variance that the units' squared sums miss.
    pub missed: f64,
    /// Whether the covariates include each variable in the row before, and a linear trend.
    pub previous_row: bool,
    pub trend: bool,
    /// Whether every row but the first follows the one above it in the file.
    pub unbroken: bool,
    /// Whether the rows stand in the order of time.
    pub ordered: bool,
    /// How far apart they are, for a model with lags.
    pub lags: Option<Lags>,
    pub doubts: Vec<Doubt>,
}

/// One column of what is held fixed.
#[derive(Debug, Clone)]
pub struct Covariate {
    /// NaN stands for the mean.
    pub values: Vec<f64>,
    /// Whether a model of ranks ranks it too.
    pub measured: bool,
}

/// A reason why error rates may not hold.
#[derive(Debug, Clone)]
pub struct Doubt {
    /// A clause that can follow "because".
    pub cause: String,
    pub note: Note,
}

impl Doubt {
    /// `effect` follows the cause in the note: what it does, and what to do.
    pub fn new(code: &str, cause: String, effect: &str) -> Self {
        let mut letters = cause.chars();
        let opening: String =
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        Self { note: Note::warning(code, format!("{opening}. {effect}")), cause }
    }

    pub fn about(self, name: &str) -> Self {
        Self { note: self.note.about([name]), ..self }
    }

    pub fn offering<'a>(
        self,
        label: impl Into<String>,
        settings: impl IntoIterator<Item = (&'a str, Value)>,
    ) -> Self {
        Self { note: self.note.offering(label, settings), ..self }
    }
}

/// A row's part in a sandwich variance, which sums effects within a unit before it squares them.
#[derive(Debug, Clone, Copy)]
pub struct Share {
    pub weight: f64,
    /// In a unit's last row, what its square is multiplied by. Zero in the others.
    pub closes: f64,
}

impl Study {
    /// Whether anything is taken out of the variables before they are related.
    pub fn adjusts(&self) -> bool {
        self.within || !self.covariates.is_empty()
    }

    /// Whether the rows are independent, and count equally.
    pub fn has_equal_rows(&self) -> bool {
        self.units.is_empty() && self.weights.is_none()
    }

    pub fn is_plain(&self) -> bool {
        self.has_equal_rows() && !self.adjusts() && self.lost == 0.0
    }

    /// Multiplies how often these rows count by their sampling weights, and keeps the total.
    pub fn weigh(&self, rows: &[usize], counts: &mut [f64]) {
        let Some(weights) = &self.weights else { return };
        let (plain, weighted) =
            rows.iter().zip(&*counts).fold((0.0, 0.0), |(plain, weighted), (&row, count)| {
                (plain + count, weighted + count * weights[row])
            });
        counts
            .iter_mut()
            .zip(rows)
            .for_each(|(count, &row)| *count *= weights[row] * (plain / weighted));
    }

    /// The number of independent, equally weighted rows that `count` of a draw's rows are worth.
    pub fn effective(&self, draw: &[f64], count: f64) -> f64 {
        if self.is_plain() {
            return count;
        }
        let even = self.weights.as_ref().map_or(1.0, |weights| {
            let moment = |power: fn(f64) -> f64| {
                draw.iter().zip(weights).map(|(c, &w)| c * power(w)).sum::<f64>()
            };
            moment(|w| w) * moment(|w| w) / (moment(|_| 1.0) * moment(|w| w * w))
        });
        (count * even * (1.0 - self.lost) - self.covariates.len() as f64).max(1.0)
    }

    /// For these rows with their weights: their shares in a sandwich, and the distribution of an
    /// estimate over its standard error. `None` if the rows are equal.
    pub fn sandwich(&self, rows: &[usize], weights: &[f64]) -> Option<(Vec<Share>, Reference)> {
        if self.has_equal_rows() {
            return None;
        }
        let mut shares: Vec<Share> =
            weights.iter().map(|&weight| Share { weight, closes: 0.0 }).collect();
        let (total, mut sum, mut squares) = (weights.iter().sum::<f64>(), 0.0, 0.0);
        for unit in runs(rows.len(), |at| self.same_unit(rows[at - 1], rows[at])) {
            let own = &weights[unit.clone()];
            // The estimate leans towards a unit by its share of the weight, which shrinks its sum.
            let kept = (1.0 - own.iter().sum::<f64>() / total) * (1.0 - self.missed);
            shares[unit.end - 1].closes = 1.0 / kept.max(0.1);
            let variance = own.iter().map(|w| w * w).sum::<f64>()
                * (1.0 + self.kinship * (own.len() - 1) as f64);
            (sum, squares) = (sum + variance, squares + variance * variance);
        }
        // Satterthwaite's count: equal units give their number less one.
        Some((shares, Reference::Student((sum * sum / squares - 1.0).max(1.0))))
    }

    /// The share of these rows' degrees of freedom that centring within people leaves.
    pub fn free_share(&self, rows: &[usize]) -> f64 {
        let person = |at: usize| self.people.partition_point(|(_, own)| own.end <= rows[at]);
        let people =
            if self.within { runs(rows.len(), |at| person(at - 1) == person(at)).len() } else { 0 };
        1.0 - people as f64 / rows.len().max(1) as f64
    }

    /// The rows of the person with this name, or all `count` of them if there are no people.
    #[cfg(target_arch = "wasm32")]
    pub fn series(&self, count: usize, person: &str) -> Vec<usize> {
        let own = self
            .people
            .iter()
            .filter(|(name, _)| name == person)
            .flat_map(|(_, rows)| rows.clone());
        own.chain((0..count).filter(|_| self.people.is_empty())).collect()
    }

    fn same_unit(&self, row: usize, later: usize) -> bool {
        let place = self.units.partition_point(|unit| unit.end <= row);
        self.units.get(place).is_some_and(|unit| unit.contains(&later))
    }

    /// The number of units in a draw.
    pub fn count(&self, draw: &[f64]) -> usize {
        match self.units.is_empty() {
            true => draw.iter().sum::<f64>() as usize,
            false => self.by_unit(draw).iter().sum::<f64>() as usize,
        }
    }

    /// A bootstrap sample: as many units as the draw holds, with replacement.
    pub fn resample(&self, draw: &[f64], random: &mut Random) -> Vec<f64> {
        self.by_units(draw, |units| random.resample(units))
    }

    /// `count` of the draw's units, without replacement.
    pub fn subsample(&self, draw: &[f64], count: usize, random: &mut Random) -> Vec<f64> {
        self.by_units(draw, |units| random.subsample(units, count))
    }

    /// Applies a way of drawing rows to whole units.
    pub fn by_units(&self, draw: &[f64], choose: impl FnOnce(&[f64]) -> Vec<f64>) -> Vec<f64> {
        if self.units.is_empty() {
            return choose(draw);
        }
        let mut rows = vec![0.0; draw.len()];
        for (unit, count) in self.units.iter().zip(choose(&self.by_unit(draw))) {
            unit.clone().for_each(|row| rows[row] = draw[row].min(1.0) * count);
        }
        rows
    }

    fn by_unit(&self, draw: &[f64]) -> Vec<f64> {
        self.units
            .iter()
            .map(|unit| draw[unit.clone()].iter().copied().fold(0.0, f64::max))
            .collect()
    }

    pub fn bytes(&self, rows: usize) -> usize {
        8 * rows * (self.covariates.len() + if self.lags.is_some() { 4 } else { 1 })
            + 100 * self.people.len()
            + 16 * self.units.len()
    }
}

/// Splits the positions below `count` wherever one does not continue the one before.
pub fn runs(count: usize, continues: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let starts: Vec<usize> =
        (0..count).filter(|&at| at == 0 || !continues(at)).chain([count]).collect();
    starts.windows(2).map(|two| two[0]..two[1]).collect()
}
