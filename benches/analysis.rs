//! The native estimators on simulated data: `cargo bench`.
#![allow(missing_docs, reason = "criterion's macros define undocumented functions")]

use criterion::{Criterion, criterion_group, criterion_main};
use edgewise::analysis::{self, Spec};
use edgewise::simulate::{self, Design};
use serde_json::json;

fn estimators(criterion: &mut Criterion) {
    let likert = json!({"data": "likert", "nodes": 25, "rows": 2500});
    let jobs = [
        ("gram", json!({"nodes": 60, "rows": 20_000}), json!({"lambda": 1})),
        ("polychoric", likert.clone(), json!({"correlation": "polychoric", "lambda": 1})),
        ("path", likert.clone(), json!({})),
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

criterion_group!(benches, estimators);
criterion_main!(benches);
