//! Recovery, optimality and invariances.

use crate::*;

#[test]
fn every_method_and_criterion_recovers_a_known_network() {
    let sample = simulated(json!({"graph": "random", "nodes": 12, "rows": 4000}));
    for (method, select) in
        METHODS.into_iter().flat_map(|method| [(method, "ebic"), (method, "bic")])
    {
        let report = fit(&sample.csv, json!({"method": method, "select": select}));
        let (network, truth) = (&report.networks[0], true_pairs(&sample));
        assert!(pairs(&network.edges).is_superset(&truth), "{method} {select}");
        assert!(network.edges.len() <= truth.len() + 4, "{method} {select}");
        assert!(network.residual.unwrap() < 1e-7);
        for real in &sample.edges {
            let ratios = &report.odds_ratios.as_ref().unwrap().edges;
            let ratio = ratios.iter().find(|e| e.from == real.from && e.to == real.to).unwrap();
            assert!((ratio.odds_ratio.ln() - real.weight).abs() < (ratio.high / ratio.low).ln());
        }
        assert_repeats(&sample.csv, &report);
    }
}

/// The gradient is worked out here from the rows, not taken from the solver.
#[test]
fn the_pseudo_likelihood_meets_its_optimality_conditions() {
    // On either side of the switch from half bytes to whole ones.
    for (nodes, rows) in [(9, 300), (19, 1500)] {
        let (sample, lambda) = (chain(nodes, rows), 0.01);
        let report = fit(&sample.csv, json!({"method": "pseudo", "lambda": lambda}));
        let name = |node: usize| &*report.nodes[node].name;
        let of_node = |a| (0..nodes).map(|b| weight(&report, name(a), name(b))).collect();
        let theta: Vec<Vec<f64>> = (0..nodes).map(of_node).collect();
        let mut gradient = vec![vec![0.0; nodes]; nodes];
        for line in sample.csv.lines().skip(1) {
            let x: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
            for (a, node) in report.networks[0].centrality.iter().enumerate() {
                let field: f64 = theta[a].iter().zip(&x).map(|(theta, x)| theta * x).sum();
                let residual = x[a] - 1.0 / (1.0 + (-node.threshold.unwrap() - field).exp());
                for (b, sum) in gradient[a].iter_mut().enumerate() {
                    *sum += residual * if a == b { 1.0 } else { x[b] } / (2 * rows) as f64;
                }
            }
        }
        assert!(report.networks[0].edges.len() >= nodes - 1);
        for (a, b) in (0..nodes).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            let slope = gradient[a][b] + gradient[b][a];
            match theta[a][b] {
                _ if a == b => assert!(slope.abs() < 1e-7),
                0.0 => assert!(slope.abs() < lambda + 1e-7),
                value => assert!((slope - lambda.copysign(value)).abs() < 1e-7),
            }
        }
    }
}

#[test]
fn two_variables_give_the_odds_ratio_of_their_table() {
    let cells = [("1,1\n", 30), ("1,0\n", 10), ("0,1\n", 20), ("0,0\n", 60)];
    let csv = format!("a,b\n{}", cells.map(|(row, count)| row.repeat(count)).concat());
    let report = fit(csv, json!({"binary": {"likelihoods": true}}));
    let ratio = &report.odds_ratios.unwrap().edges[0];
    let woolf = (1.0_f64 / 30.0 + 0.1 + 0.05 + 1.0 / 60.0).sqrt();
    assert_close(&[ratio.odds_ratio, ratio.low], &[9.0, 9.0 * (-1.959964 * woolf).exp()], 1e-3);
    assert_eq!((ratio.both, ratio.separated), (30, false));
    assert_eq!(report.networks[0].centrality[0].prevalence, Some(1.0 / 3.0));
}

#[test]
fn stopping_a_path_early_changes_nothing() {
    for (seed, graph, rows) in [(1, "hub", 150), (2, "block", 600), (3, "random", 3000)] {
        let sample = simulated(json!({"graph": graph, "nodes": 12, "rows": rows, "seed": seed}));
        for (method, select) in METHODS[..3].iter().flat_map(|m| [(m, "ebic"), (m, "bic")]) {
            let [short, whole] = [false, true].map(|whole| {
                let settings =
                    json!({"method": method, "select": select, "binary": {"whole_path": whole}});
                weights(&fit(&sample.csv, settings))
            });
            assert_close(&short, &whole, 1e-5);
        }
    }
}

#[test]
fn order_and_coding_do_not_matter() {
    let csv = chain(10, 500).csv;
    let turned = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    let (header, body) = csv.split_once('\n').unwrap();
    let body: String = body.lines().rev().map(turned).collect();
    let other = turned(header) + &body.replace('0', "yes").replace('1', "no");
    // The pseudo-likelihood too, since flipping every variable changes only the thresholds.
    for method in METHODS {
        let [one, other] = [&csv, &other].map(|csv| fit(csv, json!({"method": method})));
        assert_eq!(one.networks[0].edges.len(), other.networks[0].edges.len());
        for edge in &one.networks[0].edges {
            assert_close(&[edge.weight], &[weight(&other, &edge.from, &edge.to)], 1e-5);
        }
    }
}

#[test]
fn the_or_rule_keeps_more_and_the_whole_pseudo_likelihood_is_less_cautious() {
    let csv = simulated(json!({"graph": "block", "nodes": 16, "rows": 250})).csv;
    let [and, or] =
        ["and", "or"].map(|rule| fit(&csv, json!({"rule": rule})).networks.remove(0).edges);
    assert!(pairs(&and).is_subset(&pairs(&or)) && and.len() < or.len());
    let [half, whole] = [true, false].map(|halve| {
        let settings = json!({"method": "pseudo", "select": "bic", "binary": {"halve": halve}});
        fit(&csv, settings).networks[0].edges.len()
    });
    assert!(half < whole);
}
