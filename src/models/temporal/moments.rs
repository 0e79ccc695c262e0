//! Estimators of the three layers that centring does not bias, from sums over people or pairs.
//!
//! A person's mean holds their later errors, so centring on it biases the slopes by about one over the
//! number of pairs (Nickell 1981). Here each pair is instead compared with that person's later pairs,
//! and instrumented by its first row against their earlier rows (Hayakawa 2009). No instrument then
//! meets a later error, whatever prompts were missed. Each instrument is scaled by the inverse covariance of that
//! person's earlier ones, or people whose slopes make them vary more would count for more.
//!
//! A person's mean also holds the noise of their few rows, which carries the links within people into
//! the network between them. That noise follows from the slopes, and is subtracted.

use super::algebra::{
    add, add_outer, block, factor, partial_correlations, product, residual, scaled, slopes,
    transposed,
};
use super::series::{Person, Series};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};

/// Rows that are further apart count as unrelated.
const LAGS: usize = 8;
/// From this many pairs for each variable, a person's residuals are those of their own slopes.
const PAIRS_FOR_OWN: usize = 3;

#[derive(Clone)]
pub struct Sums {
    /// The instruments with the earlier values, and with the later ones.
    left: Matrix,
    right: Matrix,
    /// The scatter of the pairs whose residuals are those of the common slopes.
    shared: Matrix,
    /// The residual scatter of the other people.
    own: Matrix,
    /// The products of a one and the people's means.
    means: Matrix,
    /// The people's covariances about their means.
    within: Matrix,
    /// For each distance from zero, the weight of its covariance in the variance of the means.
    lags: [f64; LAGS + 1],
}

impl Sums {
    pub fn new(nodes: usize) -> Self {
        let [left, right, own, within] = [(); 4].map(|()| Matrix::zeros(nodes));
        Self {
            left,
            right,
            own,
            within,
            shared: Matrix::zeros(2 * nodes),
            means: Matrix::zeros(nodes + 1),
            lags: [0.0; LAGS + 1],
        }
    }

    pub fn add(&mut self, factor: f64, other: &Self) {
        let Self { left, right, shared, own, means, within, lags } = self;
        let theirs =
            [&other.left, &other.right, &other.shared, &other.own, &other.means, &other.within];
        [left, right, shared, own, means, within]
            .into_iter()
            .zip(theirs)
            .for_each(|(sum, other)| add(sum, factor, other));
        add_scaled(lags, factor, &other.lags);
    }

    /// A pair for least squares, less its centre.
    pub fn add_pair(&mut self, apart: &[f64]) {
        self.add_instrumented(1.0, &apart[..apart.len() / 2], apart);
        self.add_scatter(apart);
    }

    pub fn add_scatter(&mut self, apart: &[f64]) {
        add_outer(&mut self.shared, 1.0, apart, apart);
    }

    pub fn add_instrumented(&mut self, weight: f64, instrument: &[f64], pair: &[f64]) {
        let (earlier, later) = pair.split_at(instrument.len());
        add_outer(&mut self.left, weight, instrument, earlier);
        add_outer(&mut self.right, weight, instrument, later);
    }

    pub fn add_person(&mut self, series: &Series, person: &Person, priors: &Priors) {
        let (nodes, copies) = (series.nodes, person.copies);
        instrument(series, person, priors, &mut |_, weight, instrument, pair| {
            self.add_instrumented(copies * weight, instrument, pair)
        });
        let mut scatter = Matrix::zeros(2 * nodes);
        series.scatter(&person.pairs, &series.centre(&person.pairs), &mut scatter);
        // Slopes that differ between people would add noise to the residuals, and blur their network.
        let own = (person.pairs.len() > PAIRS_FOR_OWN * nodes)
            .then(|| factor(&block(&scatter, 0, 0)))
            .flatten();
        match own.map(|factor| product(&factor.inverse(), &block(&scatter, 0, 1))) {
            Some(slopes) => add(&mut self.own, 1.0, &residual(&scatter, &slopes)),
            None => add(&mut self.shared, 1.0, &scatter),
        }

        let rows = Vec::from_iter(person.rows.clone().filter(|&at| series.complete[at]));
        let (share, mut means) = (1.0 / rows.len() as f64, vec![0.0; nodes + 1]);
        means[0] = 1.0;
        for &at in &rows {
            add_scaled(&mut means[1..], share, series.row(at));
            add_outer(&mut self.within, copies * share, series.row(at), series.row(at));
            let (mut earlier, mut distance) = (at, 0);
            while series.distances[earlier] > 0
                && distance + usize::from(series.distances[earlier]) <= LAGS
            {
                (earlier, distance) =
                    (earlier - 1, distance + usize::from(series.distances[earlier]));
                self.lags[distance] += copies * share * share * f64::from(series.complete[earlier]);
            }
        }
        add_outer(&mut self.within, -copies, &means[1..], &means[1..]);
        add_outer(&mut self.means, copies, &means, &means);
        self.lags[0] += copies * share;
    }

    pub fn slopes(&self) -> Option<Matrix> {
        slopes(&self.left, &self.right)
    }

    pub fn contemporaneous(&self, slopes: &Matrix) -> Option<Matrix> {
        let mut rest = residual(&self.shared, slopes);
        add(&mut rest, 1.0, &self.own);
        partial_correlations(&rest)
    }

    /// `None` if the noise accounts for all the variation of the means in some direction.
    pub fn between(&self, slopes: &Matrix) -> Option<Matrix> {
        let (nodes, people, means) = (slopes.size(), self.means[(0, 0)], &self.means);
        let (mut power, mut carried) = (Matrix::identity(nodes), Matrix::zeros(nodes));
        for weight in &self.lags[1..] {
            power = product(&power, slopes);
            add(&mut carried, weight / people, &power);
        }
        // The covariance within people is that about their means, plus the noise of those means.
        let mut noise = Matrix::zeros(nodes);
        for _ in 0..8 {
            add(&mut noise, 1.0 / people, &self.within);
            let lagged = product(&noise, &carried);
            noise = scaled(&noise, self.lags[0] / people);
            add(&mut noise, 1.0, &lagged);
            add(&mut noise, 1.0, &transposed(&lagged));
        }
        let entry = |i: usize, j: usize| {
            (means[(i + 1, j + 1)] - means[(0, i + 1)] * means[(0, j + 1)] / people)
                / (people - 1.0)
                - noise[(i, j)]
        };
        let levels = Matrix::from_fn(nodes, entry);
        Cholesky::of(&levels).ok().and_then(|_| partial_correlations(&levels))
    }
}

/// What all people say of one, before that person's rows are seen.
pub struct Priors {
    /// For each variable, how many of a person's rows the mean of all people is worth as a guess at their level.
    levels: Vec<f64>,
    /// The inverse covariance within people. It is worth one row for each variable.
    precision: Matrix,
}

pub fn priors(series: &Series) -> Priors {
    let (mut between, people) = (vec![0.0; series.nodes], series.people.len() as f64);
    for level in series.people.iter().map(|person| series.level(person, false)) {
        between.iter_mut().zip(level).for_each(|(sum, level)| *sum += level * level / people);
    }
    let levels = between.iter().map(|share| ((1.0 - share) / share.max(0.1)).max(0.05)).collect();
    let within = factor(&block(&series.covariances(series.people.iter(), true).0, 0, 0));
    Priors {
        levels,
        precision: within.map_or_else(|| Matrix::identity(series.nodes), |within| within.inverse()),
    }
}

/// Takes a pair's later row, its weight, its instrument, and its departure from the later pairs.
type Take<'a> = &'a mut dyn FnMut(usize, f64, &[f64], &[f64]);

/// Gives `take` each pair that has later ones.
pub fn instrument(series: &Series, person: &Person, priors: &Priors, take: Take) {
    let (nodes, lines) = (series.nodes, series.has_own_trends());
    let time = |at: usize| (at - person.rows.start) as f64;
    // Sums over the later pairs: of 1, t and t², of the values, and of t times the values.
    let (mut times, mut sums, mut trends) = ([0.0; 3], vec![0.0; 2 * nodes], vec![0.0; 2 * nodes]);
    let include =
        |at: usize, sign: f64, times: &mut [f64; 3], sums: &mut [f64], trends: &mut [f64]| {
            add_scaled(times, sign, &[1.0, time(at), time(at) * time(at)]);
            add_scaled(sums, sign, series.pair(at));
            add_scaled(trends, sign * time(at), series.pair(at));
        };
    person.pairs.iter().for_each(|&at| include(at, 1.0, &mut times, &mut sums, &mut trends));
    let (mut past, mut seen, mut next) = (vec![0.0; nodes], 0.0, person.rows.start);
    let (mut tool, mut apart) = (vec![0.0; nodes], vec![0.0; 2 * nodes]);
    let (mut inverse, mut worth, mut gain) =
        (scaled(&priors.precision, 1.0 / nodes as f64), nodes as f64, vec![0.0; nodes]);
    for &at in &person.pairs[..person.pairs.len().saturating_sub(1 + usize::from(lines))] {
        include(at, -1.0, &mut times, &mut sums, &mut trends);
        for earlier in (next..at - 1).filter(|&earlier| series.complete[earlier]) {
            add_scaled(&mut past, 1.0, series.row_as_seen(earlier));
            seen += 1.0;
        }
        next = at - 1;
        for (node, tool) in tool.iter_mut().enumerate() {
            let rows = seen + priors.levels[node];
            *tool = (series.row_as_seen(at - 1)[node] - past[node] / rows) * rows / (rows + 1.0);
        }
        // One long series has no others to outweigh.
        if series.people.len() > 1 {
            gain.iter_mut()
                .enumerate()
                .for_each(|(node, gain)| *gain = dot(inverse.row(node), &tool));
            let share = 1.0 / (1.0 + dot(&gain, &tool));
            add_outer(&mut inverse, -share, &gain, &gain);
            worth += 1.0;
            tool.iter_mut().zip(&gain).for_each(|(tool, gain)| *tool = worth * share * gain);
        }
        let (count, middle) = (times[0], times[1] / times[0]);
        let reach =
            if lines { (time(at) - middle) / (times[2] - count * middle * middle) } else { 0.0 };
        apart.copy_from_slice(series.pair(at));
        add_scaled(&mut apart, reach * middle - 1.0 / count, &sums);
        add_scaled(&mut apart, -reach, &trends);
        take(at, 1.0 / (1.0 + 1.0 / count + reach * (time(at) - middle)), &tool, &apart);
    }
}
