//! The default run on studies whose rows are not independent, and on clean ones.

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::calibration::{LEVEL, Rate};
use crate::simulated::{Data, NODES, Study, run, score, table, truth};
use crate::table::{Run, Table, marked, percent};

/// The samples, and the draws in each, for the bootstrap's coverage.
const BOOTSTRAPPED: (u32, usize) = (10, 200);
const DATA: [(&str, Data); 3] =
    [("Continuous", Data::Continuous), ("Likert", Data::Likert), ("Yes/no", Data::YesNo)];

/// Each study's name, and the settings that it is given. Continuous data must reach a power of 0.9
/// where the flag is set.
fn studies() -> Vec<(String, Study, Value, bool)> {
    let people =
        |count, rows, unequal, persistence| Study::People { count, rows, unequal, persistence };
    let series = |persistence, dated, trend| Study::Series { rows: 600, persistence, dated, trend };
    let mut all = Vec::new();
    let mut add = |name: &str, study, settings, powerful| {
        all.push((name.to_owned(), study, settings, powerful))
    };
    add("50 people × 15 rows", people(50, 15, false, 0.0), json!({}), true);
    for (count, rows) in [(15, 30), (60, 6), (200, 15)] {
        add(
            &format!("{count} people × about {rows} rows"),
            people(count, rows, true, 0.0),
            json!({}),
            false,
        );
    }
    add(
        "60 people × about 20 rows, autocorrelation 0.6",
        people(60, 20, true, 0.6),
        json!({}),
        false,
    );
    for count in [15, 100] {
        let name = format!("{count} people × 12 rows, autocorrelation 0.8, pooled");
        add(&name, Study::Clustered { count }, json!({"level": "pooled"}), false);
    }
    for persistence in [0.3, 0.6, 0.9] {
        add(
            &format!("600 days, autocorrelation {persistence}"),
            series(persistence, true, 0.0),
            json!({}),
            true,
        );
    }
    add("600 days, autocorrelation 0.3, no date", series(0.3, false, 0.0), json!({}), false);
    add("600 days with trends", series(0.0, true, 2.0), json!({}), true);
    add("600 days of random walks", series(1.0, true, 0.0), json!({}), true);
    add("600 days of random walks, no date", series(1.0, false, 0.0), json!({}), true);
    add("Four sites, 600 rows", Study::Sites { rows: 600, shift: 0.8 }, json!({}), false);
    add(
        "Four nearly alike sites, 600 rows",
        Study::Sites { rows: 600, shift: 0.1 },
        json!({}),
        false,
    );
    for rows in [600, 3000] {
        add(
            &format!("Four sites held fixed, {rows} rows"),
            Study::Sites { rows, shift: 0.8 },
            json!({"adjust": ["site"]}),
            false,
        );
        add(
            &format!("Informative weights, {rows} rows"),
            Study::Weighted { rows },
            json!({}),
            false,
        );
    }
    all
}

fn with(mut settings: Value, more: Value) -> Value {
    settings
        .as_object_mut()
        .into_iter()
        .zip(more.as_object())
        .for_each(|(all, more)| all.extend(more.clone()));
    settings
}

/// Unpenalised, since a penalised weight is not meant to cover the true one.
fn bootstrap_coverage(study: Study, data: Data, settings: &Value) -> f64 {
    let correlation = if data == Data::Likert { "polychoric" } else { "auto" };
    let settings = with(
        settings.clone(),
        json!({"lambda": 0, "bootstrap": BOOTSTRAPPED.1, "correlation": correlation}),
    );
    let covered = |seed: u32| {
        let edges = run(&table(study, data, seed), settings.clone())
            .bootstrap
            .map_or(Vec::new(), |draws| draws.edges);
        edges
            .iter()
            .filter(|edge| (edge.low..=edge.high).contains(&truth(data, &edge.from, &edge.to)))
            .count()
    };
    (1..=BOOTSTRAPPED.0).map(covered).sum::<usize>() as f64
        / f64::from(BOOTSTRAPPED.0)
        / (NODES * (NODES - 1) / 2) as f64
}

pub fn tables(wanted: &Run) -> Vec<Table> {
    let seeds = || wanted.seeds().into_par_iter();
    let mut rates = Table::new(
        "designs",
        &["Study", "Data"],
        &["FDR", "Doubt", "Power", "Test coverage", "Bootstrap coverage"],
    );
    for ((name, study, settings, powerful), (kind, data)) in
        studies().iter().flat_map(|study| DATA.map(|data| (study, data)))
    {
        rates.add(wanted, &format!("{name} | {kind}"), || {
            let tested = with(settings.clone(), json!({"fdr": LEVEL, "lambda": 1}));
            let scores: Vec<[f64; 4]> = seeds()
                .map(|seed| score(&run(&table(*study, data, seed), tested.clone()), data))
                .collect();
            let [fdr, doubt, power, coverage] =
                [0, 1, 2, 3].map(|k| Rate(scores.iter().map(|one| one[k]).collect()));
            let (doubted, weak) =
                (doubt.mean() >= 0.95, *powerful && data == Data::Continuous && power.mean() < 0.9);
            let drawn = if wanted.trial.is_some() || doubted {
                f64::NAN
            } else {
                bootstrap_coverage(*study, data, settings)
            };
            vec![
                marked(fdr.mean(), fdr.holds() || doubted),
                percent(doubt.mean()),
                marked(power.mean(), !weak),
                percent(coverage.mean()),
                percent(drawn),
            ]
        });
    }
    let mut clean = Table::new("clean", &["Table", "Data"], &["Doubt or changed design"]);
    let sizes = [(60, false), (300, false), (3000, false), (300, true), (3000, true)];
    for ((rows, sorted), (kind, data)) in
        sizes.into_iter().flat_map(|size| DATA.map(|data| (size, data)))
    {
        let is_changed = |&seed: &u32| {
            let report =
                run(&table(Study::Clean { rows, sorted }, data, seed), json!({"lambda": 1}));
            report.study.is_none_or(|study| {
                !study.doubts.is_empty() || !study.sentence.ends_with("taken as independent")
            })
        };
        clean.add(
            wanted,
            &format!(
                "{rows} clean rows{} | {kind}",
                if sorted { ", sorted by a score" } else { "" }
            ),
            || {
                let share = seeds().filter(is_changed).count() as f64 / wanted.seeds().len() as f64;
                vec![marked(share, share <= LEVEL)]
            },
        );
    }
    vec![rates, clean]
}
