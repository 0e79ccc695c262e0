//! An order of the rows and columns that follows from their ranks alone.
//!
//! Random choices that start from it are the same however the file is sorted, whatever the
//! columns are called, and in whatever units they are measured.

/// The order of some columns, and a key for each of their rows.
pub(crate) struct Canonical {
    /// The positions of the columns.
    pub columns: Vec<usize>,
    /// Different for every row, even for equal ones.
    rows: Vec<u64>,
}

/// The finaliser of SplitMix64: every bit of the result depends on every bit of `word`.
pub(crate) fn mix(word: u64) -> u64 {
    let word = word.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let word = (word ^ (word >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ (word >> 31)
}

/// The positions of the keys, from the smallest up.
pub(crate) fn ordered(keys: impl Iterator<Item = u64>) -> Vec<usize> {
    sorted(keys.zip(0..).collect())
}

fn sorted(mut keyed: Vec<(u64, usize)>) -> Vec<usize> {
    keyed.sort();
    keyed.into_iter().map(|(_, item)| item).collect()
}

/// Equal values share the lowest of their ranks, and missing ones come last.
fn ranks(values: &[f64]) -> Vec<u32> {
    let key = |&value: &f64| match (value + 0.0).to_bits() {
        _ if value.is_nan() => u64::MAX,
        bits if value < 0.0 => !bits,
        bits => bits | 1 << 63,
    };
    let (mut ranks, mut last) = (vec![0; values.len()], (0, 0));
    for (rank, row) in ordered(values.iter().map(key)).into_iter().enumerate() {
        if key(&values[row]) != last.0 {
            last = (key(&values[row]), rank as u32);
        }
        ranks[row] = last.1;
    }
    ranks
}

impl Canonical {
    pub fn new(columns: &[&[f64]]) -> Self {
        let ranks: Vec<Vec<u32>> = columns.iter().map(|values| ranks(values)).collect();
        let (mut rows, mut keys) = (vec![0_u64; columns[0].len()], vec![0_u64; columns.len()]);
        // Each round describes a row by its ranks in the columns, and a column by its ranks in the
        // rows. Sums do not depend on the order of their terms.
        for _ in 0..2 {
            for (ranks, key) in ranks.iter().zip(&keys) {
                for (row, &rank) in rows.iter_mut().zip(ranks) {
                    *row = row.wrapping_add(mix(key ^ u64::from(rank)));
                }
            }
            for (ranks, key) in ranks.iter().zip(&mut keys) {
                let terms = rows.iter().zip(ranks).map(|(row, &rank)| mix(row ^ u64::from(rank)));
                *key = terms.fold(0, u64::wrapping_add);
            }
        }
        // Columns with the same ranks go by their values. The lowest bits make room for that.
        let digests: Vec<u64> = columns.iter().map(|values| digest(values)).collect();
        let columns = ordered(keys.iter().zip(digests).map(|(key, own)| key << 24 | own >> 40));
        let mut last = (0, 0);
        for row in ordered(rows.iter().copied()) {
            last = (rows[row], if rows[row] == last.0 { last.1 + 1 } else { 0 });
            rows[row] = mix(last.0.wrapping_add(last.1));
        }
        Self { columns, rows }
    }

    /// The rows in random order, each as often as its weight. Leaving a row out does not disturb
    /// the order of the others.
    pub fn shuffle(&self, weights: &[f64], seed: u64) -> Vec<usize> {
        let mut keyed = Vec::with_capacity(weights.len());
        for (row, (key, &weight)) in self.rows.iter().zip(weights).enumerate() {
            let start = key ^ mix(seed);
            keyed.extend((0..weight as u64).map(|copy| (mix(start.wrapping_add(copy)), row)));
        }
        sorted(keyed)
    }
}

/// The same for any order of the values.
pub(crate) fn digest(values: &[f64]) -> u64 {
    values.iter().map(|&value| mix(bits(value))).fold(0, u64::wrapping_add)
}

/// The same for every NaN, whose bits differ between platforms.
pub(crate) fn bits(value: f64) -> u64 {
    if value.is_nan() { u64::MAX } else { value.to_bits() }
}
