//! Orders strings of bytes so that each shares much with those just before it.

use std::collections::HashMap;

/// The length of a compared piece, and the share of all pieces that are compared.
const PIECE: usize = 6;
const SAMPLED: u32 = 4;
/// A piece in more strings than this is cheap wherever it stands.
const COMMON: usize = 200;
/// Half of what gzip can look back on.
const WINDOW: usize = 16_000;

fn pieces(bytes: &[u8]) -> Vec<u32> {
    let hash = |piece: &[u8]| {
        piece.iter().fold(0, |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x9e37_79b1))
    };
    let mut all: Vec<u32> =
        bytes.windows(PIECE).map(hash).filter(|hash| (hash >> 20) % SAMPLED == 0).collect();
    all.sort_unstable();
    all.dedup();
    all
}

/// The strings' places. Each next one is that with the most rare pieces in the window, for its length.
pub fn chain(strings: &[&[u8]]) -> Vec<usize> {
    let own: Vec<Vec<u32>> = strings.iter().map(|bytes| pieces(bytes)).collect();
    // Each piece's strings, and the number of them in the window.
    let mut holders: HashMap<u32, (Vec<usize>, i64)> = HashMap::new();
    for (place, pieces) in own.iter().enumerate() {
        pieces.iter().for_each(|&piece| holders.entry(piece).or_default().0.push(place));
    }
    holders.retain(|_, (places, _)| (2..=COMMON).contains(&places.len()));
    let mut shift = |place: usize, change: i64, scores: &mut [i64]| {
        for piece in &own[place] {
            let Some((places, inside)) = holders.get_mut(piece) else { continue };
            *inside += change;
            if *inside == change.max(0) {
                let worth = 1e9 / (places.len() as f64).sqrt();
                places.iter().for_each(|&other| {
                    scores[other] += change * (worth as i64 / (own[other].len() as i64 + 4))
                });
            }
        }
    };
    let (mut scores, mut waiting) = (vec![0; strings.len()], Vec::from_iter(0..strings.len()));
    let (mut order, mut oldest, mut filled) = (Vec::new(), 0, 0);
    while let Some(best) = (0..waiting.len()).max_by_key(|&at| scores[waiting[at]]) {
        let place = waiting.swap_remove(best);
        shift(place, 1, &mut scores);
        order.push(place);
        filled += strings[place].len();
        while filled > WINDOW && oldest + 1 < order.len() {
            shift(order[oldest], -1, &mut scores);
            (filled, oldest) = (filled - strings[order[oldest]].len(), oldest + 1);
        }
    }
    order
}
