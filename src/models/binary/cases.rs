//! Binary rows packed into bits, with equal rows merged.

use std::collections::HashMap;

use crate::numeric::Matrix;
use crate::numeric::kernels::{add_scaled, sum, unrolled};

/// From this many distinct rows, a table of 256 entries for each byte pays for itself.
const FEWEST_FOR_BYTES: usize = 700;

/// The distinct rows of a sample.
pub struct Patterns {
    pub nodes: usize,
    /// Each distinct row, eight variables to a byte.
    bytes: Vec<u8>,
    /// The distinct row that each row of the sample equals.
    of_row: Vec<u32>,
}

impl Patterns {
    /// `column` gives one variable's values, row by row.
    pub fn new<I: Iterator<Item = bool>>(
        nodes: usize,
        rows: usize,
        column: impl Fn(usize) -> I,
    ) -> Self {
        let stride = nodes.div_ceil(8);
        let mut packed = vec![0; rows * stride];
        for node in 0..nodes {
            for (row, value) in packed.chunks_exact_mut(stride).zip(column(node)) {
                row[node / 8] |= u8::from(value) << (node % 8);
            }
        }
        let (mut seen, mut bytes) = (HashMap::new(), Vec::new());
        let number = |row| {
            *seen.entry(row).or_insert_with(|| {
                bytes.extend_from_slice(row);
                (bytes.len() / stride - 1) as u32
            })
        };
        let of_row = packed.chunks_exact(stride).map(number).collect();
        Self { nodes, bytes, of_row }
    }

    pub fn distinct(&self) -> usize {
        self.bytes.len() / self.nodes.div_ceil(8)
    }

    fn row(&self, pattern: usize) -> &[u8] {
        let stride = self.nodes.div_ceil(8);
        &self.bytes[pattern * stride..][..stride]
    }

    /// A value for each row of the sample, computed once for equal rows from the nodes that are 1.
    pub fn for_each_row(&self, value: &dyn Fn(&[usize]) -> f64) -> Vec<f64> {
        let of_pattern = |pattern| value(&ones(self.row(pattern)).collect::<Vec<_>>());
        let values: Vec<f64> = (0..self.distinct()).map(of_pattern).collect();
        self.of_row.iter().map(|&pattern| values[pattern as usize]).collect()
    }
}

#[inline(always)]
fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

fn ones(row: &[u8]) -> impl Iterator<Item = usize> {
    let of_byte = |(at, &byte): (usize, &u8)| set_bits(byte.into()).map(move |bit| 8 * at + bit);
    row.iter().enumerate().flat_map(of_byte)
}

/// The distinct rows of one draw, the most frequent first.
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
}

impl Cases {
    pub fn new(patterns: &Patterns, weights: &[f64]) -> Self {
        let nodes = patterns.nodes;
        let mut totals = vec![0_u64; patterns.distinct()];
        for (&pattern, &weight) in patterns.of_row.iter().zip(weights) {
            totals[pattern as usize] += weight as u64;
        }
        let mut order: Vec<usize> = (0..totals.len()).filter(|&at| totals[at] > 0).collect();
        order.sort_by_key(|&at| std::cmp::Reverse(totals[at]));
        let width = if order.len() < FEWEST_FOR_BYTES { 4 } else { 8 };
        let mut columns = vec![vec![0; order.len().div_ceil(64)]; nodes];
        // Plane b marks the cases whose count has bit b, so that popcounts give weighted sums.
        let (mut codes, mut planes) = (Vec::new(), vec![Vec::new(); 64]);
        for (case, &pattern) in order.iter().enumerate() {
            let (row, word, mask) = (patterns.row(pattern), case / 64, 1_u64 << (case % 64));
            ones(row).for_each(|node| columns[node][word] |= mask);
            if width == 8 {
                codes.extend_from_slice(row);
            } else {
                let halves = row.iter().flat_map(|byte| [byte & 15, byte >> 4]);
                codes.extend(halves.take(nodes.div_ceil(4)));
            }
            for bit in set_bits(totals[pattern]) {
                planes[bit].resize(word + 1, 0);
                planes[bit][word] |= mask;
            }
        }
        planes.truncate(planes.iter().rposition(|plane| !plane.is_empty()).map_or(0, |at| at + 1));
        let mut both = Matrix::zeros(nodes);
        for (a, b) in (0..nodes).flat_map(|a| (a..nodes).map(move |b| (a, b))) {
            let in_plane = |(bit, plane): (usize, &Vec<u64>)| {
                let words = plane.iter().zip(&columns[a]).zip(&columns[b]);
                words.map(|((x, y), z)| u64::from((x & y & z).count_ones())).sum::<u64>() << bit
            };
            both.set_symmetric(a, b, planes.iter().enumerate().map(in_plane).sum::<u64>() as f64);
        }
        let counts: Vec<f64> = order.iter().map(|&at| totals[at] as f64).collect();
        Self { nodes, rows: counts.iter().sum(), counts, width, codes, columns, both }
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
