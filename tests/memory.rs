//! What a Session keeps stays within its budget. A program of its own, since it counts every
//! allocation.

use edgewise::analysis::{Session, Spec};
use edgewise::{simulate, table};
use serde_json::json;

#[global_allocator]
static ALLOCATOR: cap::Cap<std::alloc::System> = cap::Cap::new(std::alloc::System, usize::MAX);

#[test]
fn kept_work_stays_within_the_budget() {
    for (data, model) in [
        ("likert", "gaussian"),
        ("binary", "binary"),
        ("gaussian", "ordinal"),
        ("stable", "stable"),
    ] {
        let design =
            serde_json::from_value(json!({"data": data, "nodes": 8, "rows": 150})).unwrap();
        let table =
            table::read(simulate::run(&design).unwrap().csv.as_bytes(), &Default::default())
                .unwrap();
        let budget = 400_000;
        let mut session = Session::with_budget(budget);
        for row in 1..8 {
            let spec = json!({
                "model": model, "exclude_rows": [row], "lambda": 0.05, "fdr": 0.05, "pca": true, "bootstrap": 20,
                "stability": 6, "influence": true, "trust": {"influence_refits": 2},
            });
            session.run(&table, &Spec::from_value(spec).unwrap(), &()).unwrap();
        }
        let with = ALLOCATOR.allocated();
        drop(session);
        let kept = with - ALLOCATOR.allocated();
        assert!((budget / 5..=budget).contains(&kept), "{model} kept {kept} bytes");
    }
}
