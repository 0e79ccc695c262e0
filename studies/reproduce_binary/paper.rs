//! The paper's tables, beside its published figures.

use edgewise::analysis::{self, Likelihood, Method, Report, ReportEdge, Rule, Select};
use edgewise::simulate::Simulation;

use crate::{Findings, designs, fit, means};

const RUNS: u32 = 50;
const DESIGNS: [&str; 4] = ["Θ⁽¹⁾", "Θ⁽²⁾", "Θ⁽³⁾", "Θ⁽⁴⁾"];

/// Table 5, Θ⁽⁵⁾: edges found, false positive rate, recall, precision, accuracy and F1.
const TABLE_5: [[[f64; 6]; 3]; 2] = [
    [
        [95.20, 0.017, 0.610, 0.802, 0.945, 0.692],
        [71.00, 0.007, 0.508, 0.894, 0.944, 0.647],
        [86.96, 0.013, 0.582, 0.839, 0.946, 0.685],
    ],
    [
        [129.00, 0.008, 0.960, 0.931, 0.989, 0.945],
        [117.48, 0.002, 0.922, 0.981, 0.990, 0.950],
        [123.68, 0.007, 0.927, 0.938, 0.986, 0.932],
    ],
];

/// The mean F1 over the twelve cells of Tables 1 to 4, in the order of the ranking's columns.
const TABLES_1_TO_4: [f64; 9] = [0.726, 0.688, 0.678, 0.697, 0.693, 0.662, 0.699, 0.673, 0.704];

/// Table 7, for each design at 500 and 2500 rows: GaussCov 1/3, GaussCor, SepLogit.
const TABLE_7: [[[f64; 3]; 2]; 4] = [
    [[2.613, 2.073, 1.957], [2.140, 0.451, 0.435]],
    [[14.568, 7.743, 6.175], [14.342, 6.573, 1.201]],
    [[58.502, 29.197, 10.704], [57.451, 26.779, 1.739]],
    [[98.304, 68.034, 50.007], [97.402, 65.973, 12.794]],
];

/// The measures of Table 5.
fn judge<'a>(
    truth: &Simulation,
    nodes: f64,
    found: impl Iterator<Item = (&'a str, &'a str)>,
) -> [f64; 6] {
    let (mut hits, mut count) = (0.0, 0.0);
    for pair in found {
        hits += f64::from(truth.edges.iter().any(|edge| (&*edge.from, &*edge.to) == pair));
        count += 1.0;
    }
    let (real, pairs) = (truth.edges.len() as f64, nodes * (nodes - 1.0) / 2.0);
    let accuracy = 1.0 - (count + real - 2.0 * hits) / pairs;
    let (rate, precision) = ((count - hits) / (pairs - real), hits / f64::max(count, 1.0));
    [count, rate, hits / real, precision, accuracy, 2.0 * hits / (count + real)]
}

fn ends(edges: &[ReportEdge]) -> impl Iterator<Item = (&str, &str)> {
    edges.iter().map(|edge| (&*edge.from, &*edge.to))
}

fn by_bic(sample: &Simulation, method: Method, rule: Option<Rule>, halve: bool) -> Report {
    fit(sample, |spec| {
        (spec.method, spec.rule, spec.select) = (Some(method), rule, Select::Bic);
        spec.binary.halve = halve;
    })
}

/// SepLogit OR, SepLogit AND and GaussCor.
fn leading_methods(sample: &Simulation) -> [Report; 3] {
    let methods = [
        (Method::Seplogit, Some(Rule::Or)),
        (Method::Seplogit, Some(Rule::And)),
        (Method::Gausscor, None),
    ];
    methods.map(|(method, rule)| by_bic(sample, method, rule, true))
}

pub fn large() -> Findings {
    let mut table = Findings::new(
        "Rows | Method | Edges | False positive rate | Recall | Precision | Accuracy | F1",
    );
    for (rows, published) in [500, 2500].into_iter().zip(TABLE_5) {
        let measured = means(RUNS, &|run| {
            let sample = designs::large(rows, run);
            let judged = |report: &Report| judge(&sample, 50.0, ends(&report.networks[0].edges));
            leading_methods(&sample).iter().flat_map(judged).collect()
        });
        let names = ["SepLogit OR", "SepLogit AND", "GaussCor"];
        for ((name, ours), theirs) in names.into_iter().zip(measured.chunks(6)).zip(published) {
            let cell = |k: usize| {
                format!("{1:.0$} ({2:.0$})", if k == 0 { 1 } else { 3 }, ours[k], theirs[k])
            };
            table.row([rows.to_string(), name.to_owned()].into_iter().chain((0..6).map(cell)));
            table.expect(ours[5] >= theirs[5] - 0.03, &format!("the F1 of {name} on {rows} rows"));
        }
    }
    table
}

/// The measures of the most accurate graph on the path.
fn oracle(sample: &Simulation, method: Method) -> [f64; 6] {
    let report = fit(sample, |spec| {
        spec.method = Some(method);
        (spec.binary.lambda_count, spec.binary.lambda_min_ratio) = (Some(50), Some(1e-3));
        spec.binary.whole_path = true;
    });
    let (path, name) = (report.networks[0].path.as_ref(), |node: usize| &*report.nodes[node].name);
    let path = path.expect("the method has one path");
    let graphs = (0..path.points.len()).filter_map(|point| path.pairs(point));
    let judged =
        graphs.map(|pairs| judge(sample, 10.0, pairs.into_iter().map(|(a, b)| (name(a), name(b)))));
    judged.min_by(|a, b| b[4].total_cmp(&a[4])).expect("the path has a point")
}

/// The F1 of each column of the ranking, then its accuracy.
fn every_method(sample: &Simulation) -> Vec<f64> {
    let methods = [Method::Gausscor, Method::Gausscov, Method::GausscovThird, Method::Pseudo];
    let leading = leading_methods(sample);
    let pseudo = [true, false].map(|halve| by_bic(sample, Method::Pseudo, None, halve));
    let both = analysis::agreement(&leading[0], &leading[2]).expect("the nodes are the same");
    let graphs = leading.iter().chain(&pseudo).map(|report| &report.networks[0].edges);
    let chosen = graphs.chain([&both[0].shared]).map(|edges| judge(sample, 10.0, ends(edges)));
    let all: Vec<_> =
        methods.into_iter().map(|method| oracle(sample, method)).chain(chosen).collect();
    [5, 4].into_iter().flat_map(|measure| all.iter().map(move |one| one[measure])).collect()
}

pub fn ranking() -> Findings {
    let mut table = Findings::new(
        "F1 | Oracle: GaussCor | GaussCov | GaussCov 1/3 | Pseudo | BIC: SepLogit OR | \
         SepLogit AND | GaussCor | Pseudo halved | Pseudo whole | OR ∩ GaussCor",
    );
    let mut overall = [0.0; 20];
    let row = |name: &str, values: &[f64]| {
        let cell = |k| values.get(k).map_or("–".to_owned(), |value: &f64| format!("{value:.3}"));
        [name.to_owned()].into_iter().chain((0..10).map(cell)).collect::<Vec<_>>()
    };
    for (design, rows) in (1..=4).flat_map(|design| [100, 500, 2500].map(|rows| (design, rows))) {
        let scores = means(RUNS, &|run| every_method(&designs::small(design, rows, run)));
        table.row(row(&format!("{}, {rows} rows", DESIGNS[design - 1]), &scores));
        overall.iter_mut().zip(scores).for_each(|(mean, score)| *mean += score / 12.0);
    }
    let (f1, accuracy) = overall.split_at(10);
    table.row(row("**Mean**", f1));
    table.row(row("Published mean", &TABLES_1_TO_4));
    table.row(row("Mean accuracy", accuracy));
    table.expect(f1[0] >= f1[1] && f1[1] >= f1[2], "GaussCor ≥ GaussCov ≥ GaussCov 1/3");
    table.expect(
        f1[4..7].iter().all(|&leading| leading >= f1[7]),
        "SepLogit and GaussCor lead under BIC",
    );
    table.expect(accuracy[7] > accuracy[8], "halving makes the pseudo-likelihood more accurate");
    table
}

pub fn odds_ratios() -> Findings {
    let mut table = Findings::new("Design | Rows | GaussCov 1/3 | GaussCor | SepLogit");
    for (design, published) in (1..=4).zip(TABLE_7) {
        let errors = [500, 2500]
            .map(|rows| means(RUNS, &|run| squared_errors(&designs::small(design, rows, run))));
        for ((rows, ours), theirs) in ["500", "2500"].into_iter().zip(&errors).zip(published) {
            let cells = (0..3).map(|k| format!("{:.2} ({:.2})", ours[k], theirs[k]));
            table.row([DESIGNS[design - 1].to_owned(), rows.to_owned()].into_iter().chain(cells));
        }
        let shrinks = |k: usize| errors[1][k] < 0.5 * errors[0][k];
        let claim = format!("only SepLogit's error falls with the rows in {}", DESIGNS[design - 1]);
        table.expect(shrinks(2) && !shrinks(0) && (design == 1 || !shrinks(1)), &claim);
    }
    table
}

/// Equation 21 on the true graph, in ±1 coding.
fn squared_errors(sample: &Simulation) -> Vec<f64> {
    // A very rare variable can be constant in a sample, and is then no node.
    let nodes = fit(sample, |spec| spec.binary.edges = Some(Vec::new())).nodes;
    let is_node = |name: &String| nodes.iter().any(|node| node.name == *name);
    let truth: Vec<_> =
        sample.edges.iter().filter(|e| is_node(&e.from) && is_node(&e.to)).collect();
    let report = fit(sample, |spec| {
        spec.binary.edges = Some(truth.iter().map(|e| [e.from.clone(), e.to.clone()]).collect());
        spec.binary.likelihoods = true;
    });
    let network = &report.networks[0];
    let under = |likelihood| {
        let refit = network.likelihoods.iter().flatten().find(|one| one.likelihood == likelihood);
        &refit.expect("the correlations have full rank").edges
    };
    let error = |edges: &Vec<ReportEdge>| {
        let gaps = truth.iter().map(|real| {
            let found = edges.iter().find(|edge| edge.from == real.from && edge.to == real.to);
            (found.map_or(0.0, |edge| edge.weight) - real.weight) / 4.0
        });
        1000.0 * gaps.map(|gap| gap * gap).sum::<f64>() / truth.len() as f64
    };
    [under(Likelihood::GausscovThird), under(Likelihood::Gausscor), &network.edges]
        .map(error)
        .to_vec()
}

pub fn deviances() -> Findings {
    let mut table = Findings::new(
        "Design | Exact | Pseudo | Pseudo halved | GaussCor | GaussCov | GaussCov 1/3",
    );
    for design in 1..=4 {
        let deviances = means(RUNS, &|run| {
            let report = fit(&designs::small(design, 500, run), |spec| {
                (spec.method, spec.select) = (Some(Method::Pseudo), Select::Bic);
                spec.binary.likelihoods = true;
            });
            report.networks[0].likelihoods.iter().flatten().map(|one| one.deviance).collect()
        });
        let cells = deviances.iter().map(|deviance| format!("{deviance:.1}"));
        table.row([DESIGNS[design - 1].to_owned()].into_iter().chain(cells));
        let gap = |k: usize| (deviances[k] - deviances[0]).abs();
        table.expect(
            gap(2) < gap(1) && gap(3) < gap(5),
            "halving, and dropping the 1/3, mend the deviance",
        );
    }
    table
}
