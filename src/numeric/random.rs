//! Reproducible random streams.

use super::chacha::ChaCha;

use super::normal;

/// One stream of ChaCha8. Every variate is derived here from its raw words, so that no
/// library's change of algorithm can alter a stored analysis.
#[derive(Debug, Clone)]
pub struct Random(ChaCha);

impl Random {
    /// Stream `index` of `seed`. Different purposes, told apart by their first 24 bytes, get
    /// independent streams.
    pub fn new(seed: u64, purpose: &str, index: usize) -> Self {
        let mut key = [0; 32];
        let source = seed.to_le_bytes().into_iter().chain(purpose.bytes());
        key.iter_mut().zip(source).for_each(|(slot, byte)| *slot = byte);
        Self(ChaCha::new(key, index as u64))
    }

    /// A seed for further streams.
    pub fn seed(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform on the open interval (0, 1).
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
    }

    /// Uniform on 0..bound, to within one part in 2⁶⁴/bound.
    pub fn below(&mut self, bound: usize) -> usize {
        let (word, bound) = (self.0.next_u64(), bound as u64);
        if bound >> 32 != 0 {
            return ((u128::from(word) * u128::from(bound)) >> 64) as usize;
        }
        // The same number without a 128-bit product, which WebAssembly lacks.
        (((word >> 32) * bound + (((word & 0xffff_ffff) * bound) >> 32)) >> 32) as usize
    }

    pub fn normal(&mut self) -> f64 {
        normal::quantile(self.uniform())
    }

    /// Moves a uniform random choice of `count` items, in random order, to the front.
    pub fn choose<'a, T>(&mut self, items: &'a mut [T], count: usize) -> &'a [T] {
        for place in 0..count {
            items.swap(place, place + self.below(items.len() - place));
        }
        &items[..count]
    }

    /// The weights of `count` rows drawn without replacement, where a row of weight w counts
    /// as w rows.
    pub fn subsample(&mut self, weights: &[f64], count: usize) -> Vec<f64> {
        let mut chosen = vec![0.0; weights.len()];
        for &row in self.choose(&mut copies(weights), count) {
            chosen[row] += 1.0;
        }
        chosen
    }

    /// The weights of a bootstrap sample: as many rows as `weights` holds, with replacement.
    pub fn resample(&mut self, weights: &[f64]) -> Vec<f64> {
        let rows = copies(weights);
        let mut chosen = vec![0.0; weights.len()];
        for _ in &rows {
            chosen[rows[self.below(rows.len())]] += 1.0;
        }
        chosen
    }
}

/// Each row's index, as often as its weight.
fn copies(weights: &[f64]) -> Vec<usize> {
    let mut rows = Vec::with_capacity(weights.len());
    for (row, &weight) in weights.iter().enumerate() {
        if weight == 1.0 {
            rows.push(row);
        } else {
            rows.resize(rows.len() + weight as usize, row);
        }
    }
    rows
}
