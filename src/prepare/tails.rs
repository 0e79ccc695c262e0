//! The tail check: the characteristic exponent α, by log statistics (Kuruoglu 2001).
//!
//! The difference D of two rows of an α-stable variable is symmetric, and the variance of log |D|
//! is (π²/6)(1/α² + 1/2). That variance is averaged over the columns, so that no column's scale
//! matters.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::Variable;
use super::canonical::{Canonical, bits, digest, mix, ordered};
use crate::numeric::random::Random;
use crate::numeric::summary::{central_interval, mean};
use crate::table::Kind;

const FEWEST_ROWS: usize = 20;
/// A larger table is judged by a random part of this size.
const MOST_ROWS: usize = 10_000;
const MOST_COLUMNS: usize = 100;
/// Each row is set against further rows until there are about this many differences.
const DIFFERENCES: usize = 200_000;
const MOST_LAGS: usize = 20;
const DRAWS: usize = 400;
pub(crate) const SMALLEST_ALPHA: f64 = 0.2;

/// How heavy the tails of a table's measurements are.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TailCheck {
    /// The characteristic exponent: 2 for Gaussian data, and smaller for heavier tails.
    pub alpha: f64,
    /// The lower end of its 95% bootstrap interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// Whether the whole interval is below 1.9, which speaks against a Gaussian model.
    pub heavy: bool,
    /// What that means, in plain words.
    pub summary: String,
}

/// The variance of log |D|, and each row's part in it.
pub(crate) struct LogVariance {
    value: f64,
    /// To first order, a bootstrap sample adds the mean of its rows' terms to the value.
    terms: Vec<f64>,
}

/// The mean square of the values about their mean.
fn variance(values: &[f64]) -> f64 {
    let centre = mean(values);
    values.iter().map(|x| (x - centre) * (x - centre)).sum::<f64>() / values.len().max(1) as f64
}

fn alpha(log_variance: f64) -> f64 {
    (1.0 / (log_variance / (PI * PI / 6.0) - 0.5).max(0.25).sqrt()).max(SMALLEST_ALPHA)
}

/// Turns each |D| into its squared deviation on the log scale, or into NaN if it does not count.
///
/// A tie has no logarithm. Rounding to steps of h makes about half as many ties as differences of
/// h, and those count as uniform between 0 and h/2. Any further ties are a point mass, such as
/// zeros below a detection limit, which says nothing about the tails.
fn squared_deviations(sizes: &mut [f64]) {
    let step = sizes.iter().copied().filter(|&size| size > 0.0).fold(f64::INFINITY, f64::min);
    let mut ties = sizes.iter().filter(|&&size| size > 0.0 && size < 1.5 * step).count() / 2;
    let (tied, mut sum, mut count) = (libm::log(0.5 * step) - 1.0, 0.0, 0.0);
    for size in sizes.iter_mut() {
        *size = match *size {
            0.0 if ties > 0 => {
                ties -= 1;
                tied
            }
            size if size > 0.0 && size.is_finite() => libm::log(size),
            _ => f64::NAN,
        };
        if !size.is_nan() {
            (sum, count) = (sum + *size, count + 1.0);
        }
    }
    let centre = sum / count;
    for log in sizes {
        *log = (*log - centre) * (*log - centre) + f64::from(*log == tied);
    }
}

impl LogVariance {
    /// Each ring holds the shuffled rows of one group, which are set against those that follow.
    pub fn new(columns: &[&[f64]], rings: &[Vec<usize>]) -> Self {
        let rows: usize = rings.iter().map(Vec::len).sum();
        let (mut pairs, mut start) = (Vec::new(), 0);
        for ring in rings {
            let size = ring.len();
            let lags = (DIFFERENCES / rows.max(1) / columns.len()).clamp(1, MOST_LAGS);
            for lag in 1..=lags.min(size.saturating_sub(1) / 2) {
                pairs.extend((0..size).map(|at| (start + at, start + (at + lag) % size)));
            }
            start += size;
        }
        // Two copies of one row, as a bootstrap sample holds, are not a pair.
        let ring = rings.concat();
        pairs.retain(|&(a, b)| ring[a] != ring[b]);
        let (mut by_pair, mut sizes) = (vec![0.0; pairs.len()], Vec::new());
        let (mut sum, mut count) = (0.0, 0.0);
        for values in columns {
            sizes.clear();
            sizes.extend(pairs.iter().map(|&(a, b)| (values[ring[a]] - values[ring[b]]).abs()));
            squared_deviations(&mut sizes);
            let counted = || sizes.iter().filter(|square| !square.is_nan());
            let (own_sum, own_count) = (counted().sum::<f64>(), counted().count() as f64);
            for (term, square) in by_pair.iter_mut().zip(&sizes).filter(|pair| !pair.1.is_nan()) {
                *term += square - own_sum / own_count;
            }
            (sum, count) = (sum + own_sum, count + own_count);
        }
        let (mut terms, share) = (vec![0.0; rows], rows as f64 / count.max(1.0));
        for (&(a, b), term) in pairs.iter().zip(&by_pair) {
            terms[a] += share * term;
            terms[b] += share * term;
        }
        // Resampling rows counts a pair's own noise at both of its ends, which is once too often.
        let twice = variance(&by_pair) * share * share * pairs.len() as f64 / rows.max(1) as f64;
        let shrink = (1.0 - twice / variance(&terms).max(1e-300)).max(0.5).sqrt();
        terms.iter_mut().for_each(|term| *term *= shrink);
        Self { value: sum / count.max(1.0), terms }
    }

    pub fn alpha(&self) -> f64 {
        alpha(self.value)
    }

    pub fn check(&self) -> TailCheck {
        let (mut random, rows) = (Random::new(0, "tail check", 0), self.terms.len());
        // The mean of a smaller resample, scaled down, varies as much as that of a whole one.
        let size = rows.clamp(1, 1000);
        let scale = 1.0 / (size as f64 * rows.max(1) as f64).sqrt();
        let mut draw = || (0..size.min(rows)).map(|_| self.terms[random.below(rows)]).sum::<f64>();
        let mut draws: Vec<f64> = (0..DRAWS).map(|_| alpha(self.value + scale * draw())).collect();
        let (alpha, (low, high)) = (self.alpha(), central_interval(&mut draws, 0.95));
        let heavy = high < 1.9;
        let verdict = match () {
            () if heavy => "The tails are heavy, so a Gaussian model is doubtful",
            () if low >= 1.8 => "The tails are light enough for a Gaussian model",
            () => "A Gaussian model may do, but heavy tails cannot be ruled out",
        };
        let summary = format!(
            "{verdict}: α = {alpha:.2} (95% interval {low:.2} to {high:.2}), where Gaussian data \
             have 2."
        );
        TailCheck { alpha, low, high, heavy, summary }
    }
}

/// The check of the measurements and counts, if they are at least half of the variables.
pub(crate) fn check(variables: &[Variable]) -> Option<TailCheck> {
    let measured = variables.iter().filter(|v| matches!(v.kind, Kind::Continuous | Kind::Count));
    let mut columns: Vec<&[f64]> = measured.map(|variable| &variable.values[..]).collect();
    let rows = columns.first()?.len();
    if rows < FEWEST_ROWS || 2 * columns.len() < variables.len() {
        return None;
    }
    if columns.len() > MOST_COLUMNS {
        let order = ordered(columns.iter().map(|values| digest(values)));
        columns = order[..MOST_COLUMNS].iter().map(|&at| columns[at]).collect();
    }
    let part: Vec<Vec<f64>>;
    if rows > MOST_ROWS {
        let mut keys = vec![0_u64; rows];
        for values in &columns {
            keys.iter_mut()
                .zip(*values)
                .for_each(|(key, &x)| *key = key.wrapping_add(mix(bits(x))));
        }
        let kept = &ordered(keys.into_iter())[..MOST_ROWS];
        part = columns.iter().map(|values| kept.iter().map(|&row| values[row]).collect()).collect();
        columns = part.iter().map(Vec::as_slice).collect();
    }
    let canonical = Canonical::new(&columns);
    let ring = canonical.shuffle(&vec![1.0; rows.min(MOST_ROWS)], 0);
    let columns: Vec<&[f64]> = canonical.columns.iter().map(|&at| columns[at]).collect();
    Some(LogVariance::new(&columns, &[ring]).check())
}
