//! The tail check: the characteristic exponent α, by log statistics (Kuruoglu 2001).
//!
//! The difference D of two rows of an α-stable variable is symmetric, and the variance of log |D|
//! is (π²/6)(1/α² + 1/2). That variance is averaged over the columns, so that no column's scale
//! matters.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};
use wide::f64x2;

use super::Variable;
use super::canonical::{Canonical, bits, digest, mix, ordered};
use crate::numeric::elementary::log;
use crate::numeric::kernels::{load, store, total};
use crate::numeric::random::Random;
use crate::numeric::summary::{central_interval, mean};
use crate::table::Kind;

const FEWEST_ROWS: usize = 20;
/// With fewer rows, a group says nothing of its tails or its noise.
pub(crate) const FEWEST_IN_GROUP: usize = 10;
/// A larger table is judged by a random part of this size.
const MOST_ROWS: usize = 10_000;
const MOST_COLUMNS: usize = 100;
/// Each row is set against further rows until there are about this many differences.
const DIFFERENCES: usize = 200_000;
const MOST_LAGS: usize = 20;
const DRAWS: usize = 400;
/// Tails are heavy if α is surely below this.
const HEAVY: f64 = 1.9;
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

/// Writes each |D|'s squared deviation on the log scale, or NaN if it does not count, and returns
/// the sum and the number of those that do.
///
/// A tie has no logarithm. Rounding to steps of h makes about half as many ties as differences of
/// h, and those count as uniform between 0 and h/2. Any further ties are a point mass, such as
/// zeros below a detection limit, which says nothing about the tails.
fn squared_deviations(sizes: &[[f64; 2]], squares: &mut [[f64; 2]]) -> (f64, f64) {
    let [zero, one, nan] = [0.0, 1.0, f64::NAN].map(f64x2::splat);
    let (mut sum, mut count, mut zeros) = (zero, zero, zero);
    for (size, logs) in sizes.iter().map(|two| load(two, 0)).zip(&mut *squares) {
        let counts = size.simd_gt(zero) & size.simd_le(f64x2::splat(f64::MAX));
        let value = log(size.fast_max(f64x2::splat(f64::MIN_POSITIVE)));
        store(logs, 0, counts.bitselect(value, nan));
        (sum, count, zeros) =
            (sum + (value & counts), count + (one & counts), zeros | size.simd_eq(zero));
    }
    let (mut sum, mut count, mut tied) = (total(sum), total(count), f64::NAN);
    if zeros.any() {
        let sizes = sizes.as_flattened().iter().copied();
        let step = sizes.clone().fold(f64::INFINITY, |least, size| {
            if size > 0.0 && size < least { size } else { least }
        });
        let ties = sizes.clone().filter(|&size| size > 0.0 && size < 1.5 * step).count() / 2;
        tied = libm::log(0.5 * step) - 1.0;
        for (_, log) in
            sizes.zip(squares.as_flattened_mut()).filter(|pair| pair.0 == 0.0).take(ties)
        {
            (*log, sum, count) = (tied, sum + tied, count + 1.0);
        }
    }
    let (centre, tied, mut sum) = (f64x2::splat(sum / count), f64x2::splat(tied), zero);
    for two in squares {
        let logs = load(two, 0);
        let square = (logs - centre) * (logs - centre) + (one & logs.simd_eq(tied));
        store(two, 0, square);
        sum += square & square.simd_eq(square);
    }
    (total(sum), count)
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
        let ends: Vec<(usize, usize)> = pairs.iter().map(|&(a, b)| (ring[a], ring[b])).collect();
        let twos = |value: f64| vec![[value; 2]; pairs.len().div_ceil(2)];
        let (mut by_pair, mut sizes, mut squares) = (twos(0.0), twos(f64::NAN), twos(0.0));
        let (mut sum, mut count) = (0.0, 0.0);
        for values in columns {
            for (size, &(a, b)) in sizes.as_flattened_mut().iter_mut().zip(&ends) {
                *size = (values[a] - values[b]).abs();
            }
            let (own_sum, own_count) = squared_deviations(&sizes, &mut squares);
            let mean = f64x2::splat(own_sum / own_count);
            for (terms, square) in by_pair.iter_mut().zip(squares.iter().map(|two| load(two, 0))) {
                let sum = load(terms, 0) + ((square - mean) & square.simd_eq(square));
                store(terms, 0, sum);
            }
            (sum, count) = (sum + own_sum, count + own_count);
        }
        let by_pair = &by_pair.as_flattened()[..pairs.len()];
        let (mut terms, share) = (vec![0.0; rows], rows as f64 / count.max(1.0));
        for (&(a, b), term) in pairs.iter().zip(by_pair) {
            terms[a] += share * term;
            terms[b] += share * term;
        }
        // Resampling rows counts a pair's own noise at both of its ends, which is once too often.
        let twice = variance(by_pair) * share * share * pairs.len() as f64 / rows.max(1) as f64;
        let shrink = (1.0 - twice / variance(&terms).max(1e-300)).max(0.5).sqrt();
        terms.iter_mut().for_each(|term| *term *= shrink);
        Self { value: sum / count.max(1.0), terms }
    }

    pub fn alpha(&self) -> f64 {
        alpha(self.value)
    }

    pub fn check(&self) -> TailCheck {
        let (mut random, rows) = (Random::new(0, "tail check", 0), self.terms.len());
        if rows < FEWEST_IN_GROUP {
            let summary = format!(
                "α is undefined: {rows} rows are too few to show the tails, which takes {FEWEST_IN_GROUP} or more."
            );
            return TailCheck {
                alpha: self.alpha(),
                low: SMALLEST_ALPHA,
                high: 2.0,
                heavy: false,
                summary,
            };
        }
        // The mean of a smaller resample, scaled down, varies as much as that of a whole one.
        let size = rows.clamp(1, 1000);
        let scale = 1.0 / (size as f64 * rows.max(1) as f64).sqrt();
        let mut draw = || (0..size.min(rows)).map(|_| self.terms[random.below(rows)]).sum::<f64>();
        let mut draws: Vec<f64> = (0..DRAWS).map(|_| alpha(self.value + scale * draw())).collect();
        let (alpha, (low, high)) = (self.alpha(), central_interval(&mut draws, 0.95));
        let heavy = high < HEAVY;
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
    Some(of_measurements(variables)?.check())
}

/// α, if the check finds the tails heavy. Its bootstrap is made only where the verdict is in doubt.
pub(crate) fn heavy_alpha(variables: &[Variable]) -> Option<f64> {
    let found = of_measurements(variables)?;
    let error = (variance(&found.terms) / found.terms.len() as f64).sqrt();
    // The interval ends about two errors away.
    let is_heavy_at = |errors: f64| alpha(found.value - errors * error) < HEAVY;
    (is_heavy_at(1.0) && (is_heavy_at(4.0) || found.check().heavy)).then(|| found.alpha())
}

fn of_measurements(variables: &[Variable]) -> Option<LogVariance> {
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
    Some(LogVariance::new(&columns, &[ring]))
}
