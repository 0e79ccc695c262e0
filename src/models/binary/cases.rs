//! One draw's rows as columns of bits, and sums over them.

use super::patterns::{Patterns, ones, set_bits};
use crate::numeric::Matrix;
use crate::numeric::kernels::{add_scaled, sum, unrolled};
use crate::prepare::study::{Frame, Study};

/// From this many distinct rows, a table of 256 entries for each byte pays for itself.
const FEWEST_FOR_BYTES: usize = 700;
/// Weighted counts are multiples of one over this.
const GRID: f64 = (1 << 26) as f64;

/// The rows of one draw. Merged ones stand the most frequent first.
pub struct Cases {
    pub nodes: usize,
    /// The total count.
    pub rows: f64,
    pub counts: Vec<f64>,
    /// The number of variables in one code: 4 or 8.
    pub width: usize,
    /// Each case's variables, `width` at a time.
    pub codes: Vec<u8>,
    /// Each variable, one bit for each case.
    columns: Vec<Vec<u64>>,
    /// The number of rows in which both variables are 1.
    pub both: Matrix,
    /// What is held fixed, with unit variances and no correlations.
    pub covariates: Vec<Vec<f64>>,
    /// Each case's row in the sample, unless equal rows were merged.
    pub origins: Vec<usize>,
    /// Each covariate's covariance with each variable.
    explained: Vec<Vec<f64>>,
}

impl Cases {
    /// Cases of these distinct rows, with their counts still to come.
    fn of(patterns: &Patterns, order: &[usize]) -> Self {
        let (nodes, width) = (patterns.nodes, if order.len() < FEWEST_FOR_BYTES { 4 } else { 8 });
        let (mut columns, mut codes) = (vec![vec![0; order.len().div_ceil(64)]; nodes], Vec::new());
        for (case, row) in order.iter().map(|&pattern| patterns.row(pattern)).enumerate() {
            ones(row).for_each(|node| columns[node][case / 64] |= 1_u64 << (case % 64));
            if width == 8 {
                codes.extend_from_slice(row);
            } else {
                let halves = row.iter().flat_map(|byte| [byte & 15, byte >> 4]);
                codes.extend(halves.take(nodes.div_ceil(4)));
            }
        }
        let (rows, counts, covariates, origins, explained) = Default::default();
        Self {
            nodes,
            rows,
            counts,
            width,
            codes,
            columns,
            both: Matrix::zeros(nodes),
            covariates,
            origins,
            explained,
        }
    }

    /// For independent rows, of which equal ones are merged.
    pub fn new(patterns: &Patterns, weights: &[f64]) -> Self {
        let mut totals = vec![0_u64; patterns.distinct()];
        for (&pattern, &weight) in patterns.of_row.iter().zip(weights) {
            totals[pattern as usize] += weight as u64;
        }
        let mut order: Vec<usize> = (0..totals.len()).filter(|&at| totals[at] > 0).collect();
        order.sort_by_key(|&at| std::cmp::Reverse(totals[at]));
        // Plane b marks the cases whose count has bit b, so that popcounts give weighted sums.
        let (mut cases, mut planes) = (Self::of(patterns, &order), vec![Vec::new(); 64]);
        for (case, &pattern) in order.iter().enumerate() {
            for bit in set_bits(totals[pattern]) {
                planes[bit].resize(case / 64 + 1, 0);
                planes[bit][case / 64] |= 1_u64 << (case % 64);
            }
        }
        planes.truncate(planes.iter().rposition(|plane| !plane.is_empty()).map_or(0, |at| at + 1));
        for (a, b) in (0..cases.nodes).flat_map(|a| (a..patterns.nodes).map(move |b| (a, b))) {
            let in_plane = |(bit, plane): (usize, &Vec<u64>)| {
                let words = plane.iter().zip(&cases.columns[a]).zip(&cases.columns[b]);
                words.map(|((x, y), z)| u64::from((x & y & z).count_ones())).sum::<u64>() << bit
            };
            let both = planes.iter().enumerate().map(in_plane).sum::<u64>();
            cases.both.set_symmetric(a, b, both as f64);
        }
        cases.counts = order.iter().map(|&at| totals[at] as f64).collect();
        cases.rows = cases.counts.iter().sum();
        cases
    }

    /// For any other study: a case for each row, with counts that add up to `total`.
    pub fn of_study(patterns: &Patterns, study: &Study, weights: &[f64], total: f64) -> Self {
        let origins: Vec<usize> = (0..weights.len()).filter(|&row| weights[row] > 0.0).collect();
        let order: Vec<usize> = origins.iter().map(|&row| patterns.of_row[row] as usize).collect();
        let mut counts: Vec<f64> = origins.iter().map(|&row| weights[row]).collect();
        study.weigh(&origins, &mut counts);
        let (mut cases, scale) = (Self::of(patterns, &order), total / sum(&counts));
        // On a grid of binary fractions sums are exact, and so a constant is still seen to be one.
        counts
            .iter_mut()
            .for_each(|count| *count = (*count * scale * GRID).round().max(1.0) / GRID);
        for (a, b) in (0..cases.nodes).flat_map(|a| (a..patterns.nodes).map(move |b| (a, b))) {
            let both = cases.sum_where(a, b, &counts);
            cases.both.set_symmetric(a, b, both);
        }
        let frame = Frame::new(study, &origins, &counts);
        // A person's intercept is close to linear in the log odds of a yes and in the others' means.
        let levels = |node: usize| {
            let values = cases.column(node);
            let (means, kept) = (frame.person_means(&values), frame.kept_by_centring(&values));
            let logit = |(mean, kept): (&f64, f64)| {
                libm::log((mean + 0.5 * (1.0 - kept)) / (1.0 - mean + 0.5 * (1.0 - kept)))
            };
            let logits = means.iter().zip(kept).map(logit).collect::<Vec<f64>>();
            let of_person = |values: Vec<f64>| frame.person_means(&values);
            [means, of_person(logits)]
        };
        cases.covariates =
            frame.regressors((0..cases.nodes).filter(|_| study.within).flat_map(levels).collect());
        let explained = |column: &Vec<f64>| {
            let weighted = frame.weighted(column);
            (0..cases.nodes).map(|node| cases.sum_where(node, node, &weighted)).collect()
        };
        cases.explained = cases.covariates.iter().map(explained).collect();
        Self { rows: sum(&counts), counts, origins, ..cases }
    }

    /// A variable's value in each case.
    pub fn column(&self, node: usize) -> Vec<f64> {
        let cases = self.codes.len() / self.nodes.div_ceil(self.width);
        (0..cases).map(|case| (self.columns[node][case / 64] >> (case % 64) & 1) as f64).collect()
    }

    /// The number of the sample's rows in which both are 1, whatever their weights.
    pub fn rows_with_both(&self, (a, b): (usize, usize)) -> usize {
        let unmerged = || self.sum_where(a, b, &vec![1.0; self.counts.len()]);
        (if self.origins.is_empty() { self.both[(a, b)] } else { unmerged() }) as usize
    }

    /// [`Self::covariance`] given the covariates.
    pub fn adjusted_covariance(&self, a: usize, b: usize) -> f64 {
        self.explained.iter().fold(self.covariance(a, b), |rest, with| rest - with[a] * with[b])
    }

    pub fn mean(&self, node: usize) -> f64 {
        self.both[(node, node)] / self.rows.max(1.0)
    }

    /// The number of rows with the node's less common value.
    pub fn minority(&self, node: usize) -> f64 {
        self.both[(node, node)].min(self.rows - self.both[(node, node)])
    }

    pub fn varies(&self, node: usize) -> bool {
        self.minority(node) > 0.0
    }

    pub fn varying(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes).filter(|&node| self.varies(node))
    }

    /// With the divisor n. Its numerator is a whole number, so independence gives exactly zero.
    pub fn covariance(&self, a: usize, b: usize) -> f64 {
        let excess = self.both[(a, b)] * self.rows - self.both[(a, a)] * self.both[(b, b)];
        excess / (self.rows * self.rows).max(1.0)
    }

    /// The standard deviations; a constant gets that of a fair coin, so that they can divide.
    pub fn spreads(&self) -> Vec<f64> {
        let spread = |k| if self.varies(k) { self.covariance(k, k).sqrt() } else { 0.5 };
        (0..self.nodes).map(spread).collect()
    }

    /// Whether [`Self::sums_where`] is quicker than [`Self::sum_where`] for each of `others`.
    pub fn prefers_tables(&self, a: usize, others: impl Iterator<Item = usize>) -> bool {
        let (cases, both) = (self.counts.len() as f64, self.both.row(a));
        let by_bits: f64 = others.map(|b| cases * (0.05 + 3.0 * both[b] / self.rows)).sum();
        let each_table = cases * both[a] / self.rows + f64::from(2_u32 << self.width);
        self.nodes.div_ceil(self.width) as f64 * each_table < by_bits
    }

    /// [`Self::sum_where`] with every other variable at once.
    pub fn sums_where(&self, a: usize, values: &[f64]) -> Vec<f64> {
        let tabulate = if self.width == 4 { Self::tabulate::<16> } else { Self::tabulate::<256> };
        let (mut tables, mut sums) = (tabulate(self, a, values), vec![0.0; self.nodes]);
        self.fold(&mut tables, &mut sums);
        sums
    }

    /// For each code of each group, the sum of `values` over its cases in which `a` is 1.
    fn tabulate<const SIZE: usize>(&self, a: usize, values: &[f64]) -> Vec<f64> {
        let groups = self.nodes.div_ceil(self.width);
        let mut tables = vec![[0.0; SIZE]; groups];
        let (fours, rest) = tables.as_chunks_mut::<4>();
        for (word, &bits) in self.columns[a].iter().enumerate() {
            for case in set_bits(bits).map(|bit| 64 * word + bit) {
                let (value, codes) =
                    (values[case], self.codes[case * groups..][..groups].as_chunks::<4>());
                for (tables, codes) in fours.iter_mut().zip(codes.0) {
                    unrolled!(k < 4, tables[k][usize::from(codes[k]) % SIZE] += value);
                }
                for (table, &code) in rest.iter_mut().zip(codes.1) {
                    table[usize::from(code) % SIZE] += value;
                }
            }
        }
        tables.into_flattened()
    }

    /// From a sum for each code of each group, writes the sum where each variable is 1, and
    /// returns the sum over all.
    pub fn fold(&self, tables: &mut [f64], sums: &mut [f64]) -> f64 {
        for node in (0..self.nodes).rev() {
            let table = &mut tables[(node / self.width) << self.width..];
            let (low, high) = table.split_at_mut(1 << (node % self.width));
            let high = &high[..low.len()];
            add_scaled(low, 1.0, high);
            sums[node] = sum(high);
        }
        tables[0]
    }

    /// The sum of `values` over the cases in which both variables are 1.
    pub fn sum_where(&self, a: usize, b: usize, values: &[f64]) -> f64 {
        let mut sum = 0.0;
        for ((x, y), block) in self.columns[a].iter().zip(&self.columns[b]).zip(values.chunks(64)) {
            sum += set_bits(x & y).fold(0.0, |sum, bit| sum + block[bit]);
        }
        sum
    }
}
