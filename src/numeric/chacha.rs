//! The stream of ChaCha8 (Bernstein 2008), four blocks at a time. The crates that give it have no
//! SIMD in WebAssembly, where simulations then spend a tenth of their time on it.

use wide::u32x4;

use super::kernels::unrolled;

const WORDS: usize = 32;

#[derive(Debug, Clone)]
pub struct ChaCha {
    /// The constants, the key, the number of the next block, and the stream.
    state: [u32; 16],
    words: [u64; WORDS],
    used: usize,
}

impl ChaCha {
    pub fn new(key: [u8; 32], stream: u64) -> Self {
        let mut state = [0; 16];
        let bytes = b"expand 32-byte k".as_chunks().0.iter().chain(key.as_chunks().0);
        state.iter_mut().zip(bytes).for_each(|(word, bytes)| *word = u32::from_le_bytes(*bytes));
        (state[14], state[15]) = (stream as u32, (stream >> 32) as u32);
        Self { state, words: [0; WORDS], used: WORDS }
    }

    #[inline(always)]
    pub fn next_u64(&mut self) -> u64 {
        if self.used >= WORDS {
            self.refill();
        }
        self.used += 1;
        self.words[(self.used - 1) % WORDS]
    }

    #[inline(never)]
    fn refill(&mut self) {
        let mut start = self.state.map(u32x4::splat);
        start[12] += u32x4::from_array([0, 1, 2, 3]);
        let mut x = start;
        for _ in 0..4 {
            unrolled!(k < 4, mix(&mut x, [k, 4 + k, 8 + k, 12 + k]));
            unrolled!(k < 4, mix(&mut x, [k, 4 + (k + 1) % 4, 8 + (k + 2) % 4, 12 + (k + 3) % 4]));
        }
        unrolled!(pair < 8, {
            let low = (x[2 * pair] + start[2 * pair]).to_array();
            let high = (x[2 * pair + 1] + start[2 * pair + 1]).to_array();
            unrolled!(
                block < 4,
                self.words[8 * block + pair] = u64::from(low[block]) | u64::from(high[block]) << 32
            );
        });
        self.state[12] = self.state[12].wrapping_add(4);
        self.state[13] += u32::from(self.state[12] == 0);
        self.used = 0;
    }
}

/// A quarter round.
#[inline(always)]
fn mix(x: &mut [u32x4; 16], [a, b, c, d]: [usize; 4]) {
    unrolled!(step < 4, {
        let (sum, added, turned) = if step % 2 == 0 { (a, b, d) } else { (c, d, b) };
        x[sum] += x[added];
        let (mixed, bits) = (x[turned] ^ x[sum], [16_u32, 12, 8, 7][step % 4]);
        x[turned] = (mixed << bits) | (mixed >> (32 - bits));
    });
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    #[test]
    fn it_gives_the_words_of_rand_chacha() {
        for stream in [0, 1, 77 << 32 | 5] {
            let key = std::array::from_fn(|at| (37 * at as u64 + stream) as u8);
            let (mut ours, mut theirs) =
                (super::ChaCha::new(key, stream), rand_chacha::ChaCha8Rng::from_seed(key));
            theirs.set_stream(stream);
            (0..1000).for_each(|_| assert_eq!(ours.next_u64(), theirs.next_u64()));
        }
    }
}
