//! Binary rows packed into bits, with equal rows merged.

use std::collections::HashMap;

/// The distinct rows of a sample.
pub struct Patterns {
    pub nodes: usize,
    /// Each distinct row, eight variables to a byte.
    bytes: Vec<u8>,
    /// The distinct row that each row of the sample equals.
    pub of_row: Vec<u32>,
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

    pub fn row(&self, pattern: usize) -> &[u8] {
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
pub fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

pub fn ones(row: &[u8]) -> impl Iterator<Item = usize> {
    let of_byte = |(at, &byte): (usize, &u8)| set_bits(byte.into()).map(move |bit| 8 * at + bit);
    row.iter().enumerate().flat_map(of_byte)
}
