//! The kernels, then whole analyses of simulated data, in the native build: `cargo bench`.
#![allow(missing_docs, reason = "criterion's macros define undocumented functions")]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use edgewise::analysis::{self, Spec};
use edgewise::simulate::{self, Design};
use serde_json::json;
use wide::f64x2;

use numeric::cholesky::Cholesky;
use numeric::random::Random;
use numeric::{Matrix, elementary, kernels};

/// The kernels are private to the library, so they are compiled again here.
#[path = "../src/numeric"]
#[allow(unused, reason = "only some of each file is measured")]
mod numeric {
    mod chacha;
    pub mod cholesky;
    pub mod elementary;
    pub mod gram;
    pub mod kernels;
    mod matrix;
    pub mod normal;
    pub mod random;
    pub mod real;

    pub use matrix::Matrix;
}

/// Throughput counts products, or the values of a function.
fn kernels(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("kernels");
    let mut random = Random::new(1, "bench", 0);
    for (rows, size) in [(2436, 25), (1257, 452)] {
        let columns: Vec<f64> = (0..rows * size).map(|_| random.normal()).collect();
        let (mut gram, mut cholesky) = (Matrix::default(), Cholesky::default());
        numeric::gram::gram(&columns, size, &mut gram);
        let mut measure = |name: &str, products: usize, work: &mut dyn FnMut()| {
            group.throughput(Throughput::Elements(products as u64));
            group.bench_function(format!("{name}/{size}"), |bencher| bencher.iter(&mut *work));
        };
        let mut output = Matrix::default();
        measure("gram", rows * size * (size + 1) / 2, &mut || {
            numeric::gram::gram(black_box(&columns), size, &mut output);
        });
        measure("dot", rows, &mut || _ = black_box(kernels::dot(&columns[..rows], &columns)));
        let terms: Vec<kernels::Term> = (0..size).map(|row| (row * size, columns[row])).collect();
        let mut sum = vec![0.0; size];
        measure("combine", size * size, &mut || {
            kernels::combine(black_box(&mut sum), &terms, gram.values());
        });
        measure("invert", size * size * size / 2, &mut || {
            cholesky.factor(black_box(&gram)).expect("there are more rows than columns");
            black_box(cholesky.invert_in_place());
        });
    }
    let twos: Vec<_> =
        (0..500).map(|_| f64x2::from_array([random.uniform(), random.uniform()])).collect();
    group.throughput(Throughput::Elements(1000));
    let mut each = |name: &str, sum: &dyn Fn(&[f64x2]) -> f64x2| {
        group.bench_function(name, |bencher| bencher.iter(|| sum(black_box(&twos))));
    };
    each("exp", &|twos| twos.iter().fold(f64x2::ZERO, |sum, &two| sum + elementary::exp(two)));
    each("log", &|twos| twos.iter().fold(f64x2::ZERO, |sum, &two| sum + elementary::log(two)));
}

fn estimators(criterion: &mut Criterion) {
    let likert = json!({"data": "likert", "nodes": 25, "rows": 2500});
    let jobs = [
        ("polychoric", likert.clone(), json!({"correlation": "polychoric", "lambda": 1})),
        ("path/25", likert.clone(), json!({})),
        ("path/200", json!({"graph": "random", "nodes": 200, "rows": 1000}), json!({})),
        ("logistic", json!({"data": "binary", "nodes": 25, "rows": 2500}), json!({})),
        ("bootstrap", likert, json!({"bootstrap": 20})),
    ];
    for (name, design, spec) in jobs {
        let design: Design = serde_json::from_value(design).expect("the design is valid");
        let spec = Spec::from_value(spec).expect("the Spec is valid");
        let csv = simulate::run(&design).expect("the design is valid").csv;
        let table = edgewise::table::read(csv.as_bytes(), &spec.read).expect("the table is valid");
        criterion
            .bench_function(name, |bencher| bencher.iter(|| analysis::run(&table, &spec, &())));
    }
}

criterion_group!(benches, kernels, estimators);
criterion_main!(benches);
