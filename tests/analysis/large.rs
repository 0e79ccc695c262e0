//! Networks so large that one fit is shared among the threads, and foresees its own end.

use std::sync::Mutex;

use edgewise::analysis::{self, Spec};
use edgewise::{Progress, Update};
use serde_json::json;

use crate::helpers::{fit, sample, weights};

#[test]
fn a_thousand_variables_give_the_same_report_on_any_number_of_threads() {
    let simulation = sample(json!({"graph": "chain", "nodes": 1000, "rows": 200}));
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| fit(&simulation.csv, json!({"lambda": 0.17})))
    };
    let (report, found) = (on(1), weights(&on(3), 0));
    assert!(weights(&report, 0) == found && report.networks[0].residual.unwrap() <= 1e-8);
    let is_found = |from: &String, to: &String| found.contains_key(&(from.clone(), to.clone()));
    assert!(simulation.edges.iter().filter(|edge| is_found(&edge.from, &edge.to)).count() > 950);
}

#[test]
fn the_long_search_foresees_its_work_within_a_factor_of_two() {
    struct Record(Mutex<Vec<Option<(usize, usize)>>>);
    impl Progress for Record {
        fn update(&self, update: Update) {
            self.0.lock().unwrap().push(update.work);
        }
    }
    let long = Spec::from_value(json!({"gaussian": {"long_search": true}})).unwrap();
    for graph in ["chain", "random", "hub"] {
        let csv = sample(json!({"graph": graph, "nodes": 150, "rows": 400})).csv;
        let (table, record) =
            (edgewise::table::read(csv.as_bytes(), &Default::default()), Record(Mutex::default()));
        analysis::run(&table.unwrap(), &long, &record).unwrap();
        let updates = record.0.into_inner().unwrap();
        let foreseen: Vec<_> = updates.iter().flatten().collect();
        assert!(
            updates[..10].iter().all(Option::is_none) && foreseen.len() >= 4,
            "{graph}: {updates:?}"
        );
        let whole = foreseen.last().map(|(done, left)| done + left).unwrap();
        for &(done, left) in foreseen {
            assert!(
                (0.5..2.0).contains(&(left as f64 / (whole - done) as f64)),
                "{graph}: {updates:?}"
            );
        }
    }
}

#[test]
fn the_search_ends_among_the_noise_with_the_network_of_the_long_search() {
    let mut shortened = 0;
    for (seed, graph) in ["chain", "random", "hub"].into_iter().enumerate() {
        for rows in [100, 500] {
            let csv = sample(json!({"graph": graph, "nodes": 120, "rows": rows, "seed": seed})).csv;
            let [short, long] =
                [false, true].map(|long| fit(&csv, json!({"gaussian": {"long_search": long}})));
            assert_eq!(weights(&short, 0), weights(&long, 0));
            let points =
                |report: &analysis::Report| report.networks[0].path.as_ref().unwrap().points.len();
            shortened += usize::from(points(&short) < points(&long));
        }
    }
    assert!(shortened >= 3, "{shortened}");
}

#[test]
fn a_resolved_spec_of_the_first_release_still_searches_long() {
    let columns = Vec::from_iter((0..101).map(|at| format!("V{at}")));
    let old = json!({"format": 1, "columns": columns, "gaussian": {"stars_refine": true}});
    assert!(Spec::from_value(old).unwrap().gaussian.long_search);
    assert!(!Spec::from_value(json!({"columns": columns})).unwrap().gaussian.long_search);
}
