//! A column reduced to the order of its values.

use super::Rows;
use crate::numeric::kernels::unrolled;
use crate::numeric::normal;

/// Each row's place among the column's distinct values.
#[derive(Debug, Clone)]
pub struct Levels {
    /// From zero up. A missing cell has the code `counts.len()`.
    pub codes: Vec<u32>,
    /// The weight of each level; never zero.
    pub counts: Vec<f64>,
    /// Whether any cell is missing.
    pub gaps: bool,
}

impl Levels {
    pub fn new(values: &[f64]) -> Self {
        let (distinct, codes) = few_levels(values).unwrap_or_else(|| many_levels(values));
        let mut counts = vec![0.0; distinct + 1];
        codes.iter().for_each(|&code| counts[code as usize] += 1.0);
        let gaps = counts.pop() != Some(0.0);
        Self { codes, counts, gaps }
    }

    /// The levels that occur among these rows, with one code for each of the rows.
    pub fn among(&self, rows: &Rows) -> Self {
        let mut counts = vec![0.0; self.counts.len() + 1];
        let mut codes: Vec<u32> = rows.index.iter().map(|&row| self.codes[row]).collect();
        codes.iter().zip(&rows.weight).for_each(|(&code, weight)| counts[code as usize] += weight);
        let gaps = counts.pop() != Some(0.0);
        if counts.contains(&0.0) {
            let mut renumbered = vec![0; counts.len() + 1];
            for (level, count) in counts.iter().enumerate() {
                renumbered[level + 1] = renumbered[level] + u32::from(*count > 0.0);
            }
            codes.iter_mut().for_each(|code| *code = renumbered[*code as usize]);
            counts.retain(|count| *count > 0.0);
        }
        Self { codes, counts, gaps }
    }

    /// Φ⁻¹(rank/(n + 1)) for each level (Liu, Lafferty & Wasserman 2009), then NaN.
    pub fn normal_scores(&self) -> Vec<f64> {
        let total: f64 = self.counts.iter().sum();
        let mut scores = midranks(&self.counts);
        for rank in &mut scores[..self.counts.len()] {
            *rank = normal::quantile(*rank / (total + 1.0));
        }
        scores
    }

    /// The weight in each cell of the two-way table, by rows, with a last row and column for
    /// the missing cells.
    pub fn table(&self, other: &Self, weights: &[f64]) -> Vec<f64> {
        let width = other.counts.len() + 1;
        let mut table = vec![0.0; (self.counts.len() + 1) * width];
        let count = weights.len().min(self.codes.len());
        let (first, second) =
            (self.codes[..count].as_chunks::<8>(), other.codes[..count].as_chunks::<8>());
        let (blocks, rest) = weights[..count].as_chunks::<8>();
        for ((a, b), weights) in first.0.iter().zip(second.0).zip(blocks) {
            unrolled!(k < 8, table[a[k] as usize * width + b[k] as usize] += weights[k]);
        }
        for ((&a, &b), weight) in first.1.iter().zip(second.1).zip(rest) {
            table[a as usize * width + b as usize] += weight;
        }
        table
    }
}

/// The number of levels and each value's code, without sorting, if there are only a few.
fn few_levels(values: &[f64]) -> Option<(usize, Vec<u32>)> {
    let few = (values.len() / 16).clamp(16, 100);
    // Values are numbered as they appear, and the last to land in each slot is remembered.
    let (mut seen, mut slots) = (Vec::with_capacity(few), [(u64::MAX, 0); 256]);
    let mut codes = vec![0; values.len()];
    for (code, &value) in codes.iter_mut().zip(values) {
        let bits = if value.is_nan() { f64::NAN } else { value + 0.0 }.to_bits();
        let slot = &mut slots[(bits.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize];
        if slot.0 != bits {
            let place = seen.iter().position(|&known| known == bits).unwrap_or(seen.len());
            if place > few {
                return None;
            }
            seen.extend((place == seen.len()).then_some(bits));
            *slot = (bits, place as u32);
        }
        *code = slot.1;
    }
    let levels: Vec<f64> = seen.into_iter().map(f64::from_bits).collect();
    let below = |value: f64| {
        levels.iter().filter(|&&x| x < value || (value.is_nan() && !x.is_nan())).count()
    };
    let ranks: Vec<u32> = levels.iter().map(|&level| below(level) as u32).collect();
    codes.iter_mut().for_each(|code| *code = ranks[*code as usize]);
    Some((below(f64::NAN), codes))
}

fn many_levels(values: &[f64]) -> (usize, Vec<u32>) {
    let mut distinct: Vec<f64> = values.iter().copied().filter(|x| !x.is_nan()).collect();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    let code = |value: &f64| distinct.partition_point(|x| x < value || value.is_nan()) as u32;
    (distinct.len(), values.iter().map(code).collect())
}

/// The mean rank of each level, then NaN for the missing code.
pub fn midranks(counts: &[f64]) -> Vec<f64> {
    let mut below = 0.0;
    let rank = |count: &f64| {
        below += count;
        below - 0.5 * (count - 1.0)
    };
    counts.iter().map(rank).chain([f64::NAN]).collect()
}
