//! The factorisation A = LDLᵀ of a sparse matrix, and entries of its inverse.

use wide::f64x2;

use super::kernels::{load, store, unrolled};

/// The inverse is found this many columns at a time.
pub const STRIP: usize = 16;

/// Where a factor's entries stand. The first of its values are the diagonal, by node.
pub struct Pattern {
    /// The nodes in the order of elimination, each with the end of its entries.
    order: Vec<(usize, usize)>,
    /// The node of each entry's row.
    rows: Vec<usize>,
    /// For every two entries of a column, the place of the entry that joins their rows.
    joins: Vec<u32>,
    /// The place of each pair that was given.
    pub places: Vec<usize>,
}

impl Pattern {
    /// Eliminates the nodes with the fewest neighbours first. `None` if factoring would take more
    /// than `budget` products. No pair may be given twice.
    pub fn new(size: usize, pairs: &[(usize, usize)], budget: usize) -> Option<Self> {
        let mut joined = vec![Vec::new(); size];
        for &(i, j) in pairs {
            joined[i].push(j);
            joined[j].push(i);
        }
        let (mut order, mut rows) = (Vec::new(), Vec::from_iter(0..size));
        let (mut left, mut marks, mut work) = (rows.clone(), vec![usize::MAX; size], 0);
        // Each node's entries, which are empty until it is eliminated.
        let mut columns = vec![0..0; size];
        while let Some(fewest) = left.iter().map(|&node| joined[node].len()).min() {
            for node in std::mem::take(&mut left) {
                if joined[node].len() > fewest + fewest / 8 {
                    left.push(node);
                    continue;
                }
                let own = std::mem::take(&mut joined[node]);
                work += own.len() * own.len() / 2;
                // Its neighbours are about to be joined to each other, which is more work still.
                if work + own.len().saturating_pow(3) / 6 > budget {
                    return None;
                }
                for &other in &own {
                    let theirs = &mut joined[other];
                    theirs.retain(|&next| next != node);
                    theirs.iter().for_each(|&next| marks[next] = other);
                    theirs
                        .extend(own.iter().filter(|&&next| next != other && marks[next] != other));
                }
                columns[node] = rows.len()..rows.len() + own.len();
                rows.extend(own);
                order.push((node, rows.len()));
            }
        }
        let mut entries: Vec<Vec<(usize, usize)>> = vec![Vec::new(); size];
        for (node, column) in columns.iter().enumerate() {
            for at in column.clone() {
                entries[node].push((rows[at], at));
                entries[rows[at]].push((node, at));
            }
        }
        let mut joins = Vec::with_capacity(work);
        let mut row_of = |node: usize, others: &[usize], joins: &mut Vec<u32>| {
            entries[node].iter().for_each(|&(other, at)| marks[other] = at);
            joins.extend(others.iter().map(|&other| marks[other] as u32));
        };
        pairs.iter().for_each(|&(i, j)| row_of(i, &[j], &mut joins));
        let places = joins.drain(..).map(|at| at as usize).collect();
        for &(node, _) in &order {
            let own = &rows[columns[node].clone()];
            (1..own.len()).for_each(|a| row_of(own[a], &own[..a], &mut joins));
        }
        Some(Self { order, rows, joins, places })
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    fn column(&self, step: usize) -> (usize, std::ops::Range<usize>) {
        let start = if step == 0 { self.order.len() } else { self.order[step - 1].1 };
        (self.order[step].0, start..self.order[step].1)
    }

    /// Overwrites A with D and L, and gives log det A. `None` unless A is positive definite.
    pub fn factor(&self, values: &mut [f64]) -> Option<f64> {
        let (mut joins, mut log_det) = (&self.joins[..], 0.0);
        for (node, column) in (0..self.order.len()).map(|step| self.column(step)) {
            let pivot = Some(values[node]).filter(|&pivot| pivot > 1e-11)?;
            log_det += libm::log(pivot);
            for a in column.clone() {
                let entry = values[a];
                values[a] = entry / pivot;
                values[self.rows[a]] -= entry * values[a];
                for (b, &join) in (column.start..a).zip(joins) {
                    values[join as usize] -= entry * values[b];
                }
                joins = &joins[a - column.start..];
            }
        }
        Some(log_det)
    }

    /// A⁻¹ at the factor's own entries (Takahashi, Fagan & Chen 1973).
    pub fn inverse(&self, factor: &[f64]) -> Vec<f64> {
        let (mut inverse, mut end) = (vec![0.0; factor.len()], self.joins.len());
        for (node, column) in (0..self.order.len()).rev().map(|step| self.column(step)) {
            end -= column.len() * column.len().saturating_sub(1) / 2;
            let mut joins = &self.joins[end..];
            for a in column.clone() {
                let (own, mut sum) = (factor[a], factor[a] * inverse[self.rows[a]]);
                for (b, &join) in (column.start..a).zip(joins) {
                    let between = inverse[join as usize];
                    sum += factor[b] * between;
                    inverse[b] -= own * between;
                }
                (inverse[a], joins) = (-sum, &joins[a - column.start..]);
            }
            inverse[node] = column.fold(1.0 / factor[node], |sum, a| sum - factor[a] * inverse[a]);
        }
        inverse
    }

    /// The columns of A⁻¹ from `first` on, by rows. Those past the last are zero.
    pub fn strip(&self, factor: &[f64], first: usize) -> Vec<[f64; STRIP]> {
        let mut strip = vec![[0.0; STRIP]; self.order.len()];
        let mut reached = vec![false; strip.len()];
        for (lane, node) in (first..strip.len()).take(STRIP).enumerate() {
            (strip[node][lane], reached[node]) = (1.0, true);
        }
        for (node, column) in (0..strip.len()).map(|step| self.column(step)) {
            if reached[node] {
                let own = strip[node];
                for at in column {
                    reached[self.rows[at]] = true;
                    super::kernels::add_scaled(&mut strip[self.rows[at]], -factor[at], &own);
                }
                strip[node].iter_mut().for_each(|entry| *entry /= factor[node]);
            }
        }
        for step in (0..strip.len()).rev() {
            let ((node, column), mut sums) = (self.column(step), [f64x2::ZERO; STRIP / 2]);
            unrolled!(k < 8, sums[k] = load(&strip[node], 2 * k));
            for (&row, &entry) in self.rows[column.clone()].iter().zip(&factor[column]) {
                let (row, entry) = (&strip[row], f64x2::splat(entry));
                unrolled!(k < 8, sums[k] -= entry * load(row, 2 * k));
            }
            unrolled!(k < 8, store(&mut strip[node], 2 * k, sums[k]));
        }
        strip
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::cholesky::Cholesky;
    use crate::numeric::random::Random;
    use crate::numeric::{Matrix, pairs};

    #[test]
    fn it_agrees_with_the_dense_factorisation_on_random_graphs() {
        for seed in 0..30 {
            let (mut random, size) = (Random::new(seed, "sparse", 0), 1 + 2 * seed as usize);
            let edges: Vec<_> = pairs(size).filter(|_| random.below(size) < 4).collect();
            let pattern = Pattern::new(size, &edges, usize::MAX / 2).unwrap();
            let (mut matrix, mut values) = (Matrix::identity(size), vec![0.0; pattern.len()]);
            for (&(i, j), &place) in edges.iter().zip(&pattern.places) {
                values[place] = random.normal();
                matrix.set_symmetric(i, j, values[place]);
                [i, j].into_iter().for_each(|node| matrix[(node, node)] += values[place].abs());
            }
            (0..size).for_each(|node| values[node] = matrix[(node, node)]);
            let dense = Cholesky::of(&matrix).unwrap();
            let mut indefinite = values.clone();
            indefinite[size / 2] = -1.0;
            assert_eq!(pattern.factor(&mut indefinite), None);
            assert!((pattern.factor(&mut values).unwrap() - dense.log_det()).abs() < 1e-10);
            let (ours, theirs) = (pattern.inverse(&values), dense.inverse());
            for (&pair, &place) in edges.iter().zip(&pattern.places) {
                assert!((ours[place] - theirs[pair]).abs() < 1e-12);
            }
            for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
                let entry = pattern.strip(&values, j - j % STRIP)[i][j % STRIP];
                assert!((entry - theirs[(i, j)]).abs() < 1e-12);
                assert!(i != j || (ours[i] - entry).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn a_dense_graph_is_over_the_budget() {
        assert!(Pattern::new(100, &Vec::from_iter(pairs(100)), 100_000).is_none());
    }
}
