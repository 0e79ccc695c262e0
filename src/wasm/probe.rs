//! Workloads with which `npm run bench` sets the Gram kernel beside the machine's peak. Each
//! returns the number of products that it needed.

use std::hint::black_box;

use wasm_bindgen::prelude::*;
use wide::f64x2;

use crate::numeric::Matrix;
use crate::numeric::gram::gram;
use crate::numeric::kernels::unrolled;

/// Gram matrices of a table of this size.
#[wasm_bindgen(js_name = probeGram)]
pub fn probe_gram(rows: usize, columns: usize, repeats: usize) -> f64 {
    let (values, mut products) = (vec![0.5; rows * columns], Matrix::default());
    for _ in 0..repeats {
        gram(black_box(&values), columns, black_box(&mut products));
    }
    repeats as f64 * rows as f64 * (columns * (columns + 1) / 2) as f64
}

/// As many two-lane multiplications as additions, all independent and all in registers.
#[wasm_bindgen(js_name = probePeak)]
pub fn probe_peak(steps: usize) -> f64 {
    let [mut sums, mut products] = black_box([[f64x2::ONE; 6]; 2]);
    let one = black_box(f64x2::ONE);
    for _ in 0..steps {
        unrolled!(_round < 4, {
            unrolled!(k < 6, {
                sums[k] += one;
                products[k] *= one;
            })
        });
    }
    black_box([sums, products]);
    steps as f64 * 4.0 * 6.0 * 2.0
}
