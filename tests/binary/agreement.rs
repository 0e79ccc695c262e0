//! Comparing two fits.

use crate::*;

#[test]
fn the_measures_follow_their_definitions() {
    let csv = chain(5, 300).csv;
    let on = |edges: Value| fit(&csv, json!({"binary": {"edges": edges}}));
    let first = on(json!([["V1", "V2"], ["V2", "V3"], ["V3", "V4"], ["V4", "V5"]]));
    let second = on(json!([["V2", "V1"], ["V1", "V5"]]));
    let one = analysis::agreement(&first, &second).unwrap().remove(0);
    assert_eq!((one.agreement, one.disagreement), (Some(0.5), 4));
    assert_eq!(one.shared, first.networks[0].edges[..1]);
    assert_eq!(pairs(&one.only_second), BTreeSet::from([("V1", "V5")]));
    assert_eq!(analysis::agreement(&first, &on(json!([]))).unwrap()[0].agreement, None);
    let fewer = fit(&csv, json!({"columns": ["V1", "V2"]}));
    assert_eq!(analysis::agreement(&first, &fewer).unwrap()[0].disagreement, 0);
    let grouped = fit(&csv, json!({"group": "V5"}));
    assert_eq!(analysis::agreement(&first, &grouped).unwrap_err().code, "nothing-to-compare");
}

#[test]
fn directions_count_only_where_both_networks_have_them() {
    let undirected = fit(chain(2, 300).csv, json!({}));
    let mut forward = undirected.clone();
    forward.networks[0].directed = true;
    let mut backward = forward.clone();
    let edge = &mut backward.networks[0].edges[0];
    std::mem::swap(&mut edge.from, &mut edge.to);
    let differing = |a, b: &Report| analysis::agreement(a, b).unwrap()[0].disagreement;
    assert_eq!((differing(&forward, &backward), differing(&undirected, &backward)), (2, 0));
    backward.networks[0].edges[0].undecided = Some(true);
    assert_eq!(differing(&forward, &backward), 0);
}

#[test]
fn a_second_fit_of_any_model_joins_the_report() {
    let binary =
        simulated(json!({"graph": "block", "nodes": 12, "rows": 300, "missing": 0.01})).csv;
    let normal = simulate::run(&simulate::Design::default()).unwrap().csv;
    for (csv, mut versus) in [
        (&binary, json!({"method": "gausscor"})),
        (&binary, json!({"model": "gaussian"})),
        (&normal, json!({"correlation": "spearman", "select": "bic"})),
    ] {
        let report = fit(csv, json!({"versus": versus}));
        versus["missing"] = json!(report.spec.missing);
        let apart = analysis::agreement(&report, &fit(csv, versus)).unwrap();
        assert!(!apart[0].shared.is_empty());
        assert_eq!(report.agreement, Some(apart));
        assert!(edgewise::export::files(&report)[0].text.contains("in_second_fit"));
        assert_repeats(csv, &report);
    }
}
