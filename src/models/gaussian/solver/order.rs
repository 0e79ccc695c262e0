//! Orders of the nodes that save work.

use crate::numeric::Matrix;
use crate::numeric::kernels::larger;

/// Beyond this many nodes, the caches hold too few rows for their order to matter.
const MOST_BY_LIKENESS: usize = 1000;

/// Puts next the node that is most like any before it. Nodes that follow each other then share
/// their neighbours, whose rows of W stay in the cache.
pub fn by_likeness(nodes: &mut [usize], sample: &Matrix) {
    if nodes.len() > MOST_BY_LIKENESS {
        return;
    }
    let mut likeness = vec![0.0; nodes.len()];
    for place in 1..nodes.len() {
        let (row, mut best) = (sample.row(nodes[place - 1]), (place, 0.0));
        for at in place..nodes.len() {
            likeness[at] = larger(likeness[at], row[nodes[at]].abs());
            if likeness[at] > best.1 {
                best = (at, likeness[at]);
            }
        }
        nodes.swap(place, best.0);
        likeness.swap(place, best.0);
    }
}

/// Each node's place when the one with the fewest neighbours always goes next, and leaves them
/// joined to each other (Tinney & Walker 1967). That keeps a sparse matrix's Cholesky factor sparse.
pub fn minimum_degree(size: usize, edges: &[(usize, usize, f64)], places: &mut [usize]) {
    let words = size.div_ceil(64);
    let (mut joined, mut degrees) = (vec![0_u64; size * words], vec![0; size]);
    for &(i, j, _) in edges {
        for (node, other) in [(i, j), (j, i)] {
            joined[node * words + other / 64] |= 1 << (other % 64);
            degrees[node] += 1;
        }
    }
    let (mut left, mut own): (Vec<usize>, _) = ((0..size).collect(), vec![0; words]);
    while let Some(at) = (0..left.len()).min_by_key(|&at| degrees[left[at]]) {
        // The rest is as good as dense, in any order.
        if 10 * degrees[left[at]] > 9 * left.len() {
            break;
        }
        let node = left.swap_remove(at);
        places[node] = size - 1 - left.len();
        own.copy_from_slice(&joined[node * words..][..words]);
        for &other in left.iter().filter(|&&other| own[other / 64] >> (other % 64) & 1 == 1) {
            let row = &mut joined[other * words..][..words];
            row.iter_mut().zip(&own).for_each(|(word, own)| *word |= own);
            row[node / 64] &= !(1 << (node % 64));
            row[other / 64] &= !(1 << (other % 64));
            degrees[other] = row.iter().map(|word| word.count_ones() as usize).sum();
        }
    }
    left.iter().zip(size - left.len()..).for_each(|(&node, place)| places[node] = place);
}
