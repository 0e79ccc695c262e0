//! The Gaussian model against its definitions.

use std::sync::Arc;

use serde_json::Value;

use super::correlation::Rows;
use super::joint::Descent;
use super::model::Input;
use super::solver::Solution;
use super::walker::{EXACT, Walker, objective};
use super::*;
use crate::models::{Draw, Estimator, Goal, Model, Select};
use crate::numeric::eigen::eigen;
use crate::numeric::random::Random;
use crate::numeric::{Matrix, pairs};
use crate::prepare::{Missing, PrepareOptions, Selection, Variable, prepare};
use crate::table::{self, ColumnOptions, Kind, ReadOptions};

/// A chain of variables. The first `ordinal` of them have four levels.
pub(super) fn sample(
    rows: usize,
    nodes: usize,
    ordinal: usize,
    missing: f64,
    seed: u64,
) -> Arc<Sample> {
    let mut random = Random::new(seed, "test", 0);
    let mut latent = vec![0.0; rows];
    let variable = |node: usize| {
        latent.iter_mut().for_each(|value| *value = 0.6 * *value + 0.8 * random.normal());
        let kind = if node < ordinal { Kind::Ordinal } else { Kind::Continuous };
        let cell = |&value: &f64| match kind {
            _ if random.uniform() < missing => f64::NAN,
            Kind::Ordinal => libm::floor(value).clamp(-2.0, 1.0),
            _ => value,
        };
        Variable {
            name: node.to_string(),
            label: String::new(),
            text: None,
            kind,
            values: latent.iter().map(cell).collect(),
        }
    };
    Arc::new(Sample {
        variables: (0..nodes).map(variable).collect(),
        rows: (1..=rows).collect(),
        ..Sample::default()
    })
}

fn model(
    sample: &Arc<Sample>,
    correlation: Correlation,
    penalty: Penalty,
    options: &GaussianOptions,
) -> Gaussian {
    let own = Own { correlation, penalty, gaussian: options.clone() };
    let request = Request { method: None, rule: None, select: Select::Ebic, lambda: None, own };
    Gaussian::new(sample.clone(), &request).unwrap()
}

fn plain(sample: &Arc<Sample>, correlation: Correlation) -> Gaussian {
    model(sample, correlation, Penalty::Lasso, &GaussianOptions::default())
}

fn draw(weights: &[f64]) -> Draw<'_> {
    Draw { weights, seed: 0, progress: &() }
}

/// Θ⁻¹ − S, by a route that the solver does not use.
fn gradient(solution: &Solution, sample: &Matrix) -> Matrix {
    let (values, vectors) = eigen(&solution.precision);
    assert!(values[values.len() - 1] > 0.0);
    let inverse = |i, j| {
        (0..values.len()).map(|k| vectors[(k, i)] * vectors[(k, j)] / values[k]).sum::<f64>()
    };
    Matrix::from_fn(sample.size(), |i, j| inverse(i, j) - sample[(i, j)])
}

const CORRELATIONS: [Correlation; 4] = [
    Correlation::Pearson,
    Correlation::Spearman,
    Correlation::Polychoric,
    Correlation::Nonparanormal,
];

#[test]
fn every_penalty_meets_its_stationarity_conditions() {
    for seed in 0..36 {
        let penalty = [Penalty::Lasso, Penalty::Mcp, Penalty::Scad][seed % 3];
        let (rows, lambda) =
            [(200, 0.02), (60, 0.15), (12, if seed % 3 == 0 { 0.01 } else { 0.6 })][seed / 3 % 3];
        let options = GaussianOptions {
            penalize_diagonal: seed % 2 == 0,
            covariance: seed % 5 == 0,
            ..Default::default()
        };
        let model =
            model(&sample(rows, 16, 0, 0.0, seed as u64), Correlation::Pearson, penalty, &options);
        let matrix = model.input(draw(&vec![1.0; rows])).unwrap().matrix;
        let mut walker = Walker::default();
        walker.restart(16, None);
        let solution = walker.solve(&model.settings, &matrix, lambda, EXACT, &()).unwrap();
        assert!(solution.edge_count() > 0);
        let gradient = gradient(solution, &matrix);
        for pair in pairs(16) {
            let theta = solution.precision[pair];
            // The derivatives as Zhang (2010) and Fan & Li (2001) state them.
            let slope = match penalty {
                Penalty::Mcp => lambda * (1.0 - theta.abs() / (3.0 * lambda)).max(0.0),
                Penalty::Scad if theta.abs() > lambda => {
                    (3.7 * lambda - theta.abs()).max(0.0) / 2.7
                }
                _ => lambda,
            };
            let violation = if theta == 0.0 {
                gradient[pair].abs() - slope
            } else {
                (gradient[pair] - slope * theta.signum()).abs()
            };
            assert!(violation < 1e-7, "seed {seed}: {violation}");
        }
        assert!((0..16).all(|i| (gradient[(i, i)] - model.settings.diagonal(lambda)).abs() < 1e-7));
    }
}

#[test]
fn joint_fits_of_three_unequal_groups_meet_their_optimality_conditions() {
    let sample = sample(240, 8, 0, 0.0, 1);
    let (sparsity, coupling) = (0.08, 0.05);
    for (kind, penalty) in [
        (Coupling::Group, Penalty::Lasso),
        (Coupling::Fused, Penalty::Lasso),
        (Coupling::Group, Penalty::Mcp),
    ] {
        let mut model = model(&sample, Correlation::Pearson, penalty, &GaussianOptions::default());
        model.settings.options.coupling = kind;
        let input = |group| {
            model
                .input(draw(
                    &(0..240)
                        .map(|row| f64::from([0, 1, 2, 0, 1, 0][row % 6] == group))
                        .collect::<Vec<_>>(),
                ))
                .unwrap()
        };
        let inputs: Vec<Input> = (0..3).map(input).collect();
        let solutions = Descent::new(&inputs)
            .solve(&model.settings, &inputs, (sparsity, coupling), EXACT, &())
            .unwrap();
        assert!(solutions.iter().all(|solution| (7..28).contains(&solution.edge_count())));
        let gradients: Vec<Matrix> = solutions
            .iter()
            .zip(&inputs)
            .map(|(solution, input)| gradient(solution, &input.matrix))
            .collect();
        let shape = model.settings.shape;
        let penalty = |t: [f64; 3]| {
            let apart = (t[0] - t[1]).abs() + (t[0] - t[2]).abs() + (t[1] - t[2]).abs();
            let norm = t.iter().map(|t| t * t).sum::<f64>().sqrt();
            let coupled = if kind == Coupling::Fused {
                coupling * apart
            } else {
                shape.value(norm, coupling)
            };
            coupled + t.iter().map(|t| shape.value(t.abs(), sparsity)).sum::<f64>()
        };
        // No direction lowers the objective.
        for (pair, code) in pairs(8).flat_map(|pair| (0..27).map(move |code| (pair, code))) {
            let direction = [code % 3, code / 3 % 3, code / 9].map(|digit| f64::from(digit - 1));
            let here: [f64; 3] = std::array::from_fn(|k| solutions[k].precision[pair]);
            let rise = (penalty(std::array::from_fn(|k| here[k] + 1e-8 * direction[k]))
                - penalty(here))
                / 1e-8;
            let gain: f64 =
                (0..3).map(|k| [1.5, 1.0, 0.5][k] * gradients[k][pair] * direction[k]).sum();
            assert!(gain <= rise + 1e-6, "{kind:?} {pair:?}: {gain} {rise}");
        }
    }
}

#[test]
fn weights_count_as_repeated_rows() {
    let sample = sample(60, 6, 3, 0.1, 2);
    let weights = Random::new(1, "test", 1).resample(&[1.0; 60]);
    let Rows { index, weight } = Rows::new(&weights);
    let mut repeated = (*sample).clone();
    for variable in &mut repeated.variables {
        let copies = |(&row, &weight): (&usize, &f64)| {
            std::iter::repeat_n(variable.values[row], weight as usize)
        };
        variable.values = index.iter().zip(&weight).flat_map(copies).collect();
    }
    let repeated = Arc::new(repeated);
    for correlation in CORRELATIONS {
        let weighted = plain(&sample, correlation).correlations(draw(&weights)).unwrap().unwrap();
        let expected =
            plain(&repeated, correlation).correlations(draw(&[1.0; 60])).unwrap().unwrap();
        assert!(weighted.distance(&expected) < 1e-10 && weighted[(0, 1)] > 0.2, "{correlation:?}");
    }
}

#[test]
fn a_huge_value_in_a_row_that_a_pair_lacks_does_not_reach_it() {
    let mut sample = (*sample(50, 3, 0, 0.0, 3)).clone();
    sample.variables[1].values[0] = f64::NAN;
    let correlation = |sample: &Sample| {
        plain(&Arc::new(sample.clone()), Correlation::Pearson)
            .correlations(draw(&[1.0; 50]))
            .unwrap()
            .unwrap()[(0, 1)]
    };
    let before = correlation(&sample);
    sample.variables[0].values[0] = 1e14;
    assert!((correlation(&sample) - before).abs() < 1e-12);
}

#[test]
fn ranks_without_a_row_come_from_the_tables_as_from_the_rows() {
    for gaps in [0.0, 0.1] {
        let (model, draw) =
            (plain(&sample(150, 6, 6, gaps, 5), Correlation::Spearman), draw(&[1.0; 150]));
        let input = model.input(draw).unwrap();
        for row in 0..150 {
            let [fast, slow] = [true, false]
                .map(|update| model.matrix_without(draw, &input, row, update).unwrap());
            assert!(fast.distance(&slow) < 1e-12, "{gaps} {row}: {}", fast.distance(&slow));
            let seen = model
                .correlator
                .sample
                .variables
                .iter()
                .filter(|one| !one.values[row].is_nan())
                .count();
            assert_eq!(
                fast.distance(&input.matrix) > 1e-12,
                seen > 1,
                "{gaps} {row}: {seen} cells"
            );
        }
    }
}

#[test]
fn a_draw_that_skips_part_of_the_path_chooses_as_the_whole_path_does() {
    for seed in 0..12 {
        let rows = [100, 1000, 5000][seed % 3];
        let (model, weights) = (
            plain(&sample(rows, 4 + seed, 0, 0.0, seed as u64), Correlation::Pearson),
            vec![1.0; rows],
        );
        let [whole, skipping] = [Goal::Estimate, Goal::Resample]
            .map(|goal| model.fit(draw(&weights), goal).unwrap().0.lambda);
        assert_eq!(whole, skipping);
    }
}

#[test]
fn the_fast_jackknife_equals_cold_refits() {
    for (seed, correlation) in CORRELATIONS.into_iter().chain([Correlation::Pearson]).enumerate() {
        let model =
            plain(&sample(70, 8, 3, if seed == 4 { 0.0 } else { 0.1 }, seed as u64), correlation);
        let draw = draw(&[1.0; 70]);
        let (base, state) = model.fit(draw, Goal::Estimate).unwrap();
        let mut without = model.deleter(&state);
        assert!(!base.network.edges().is_empty());
        for row in 0..70 {
            let fast = without(draw, row).unwrap();
            let matrix = model.matrix_without(draw, &state.input, row, false).unwrap();
            let mut cold = Walker::default();
            cold.restart(8, None);
            let slow = cold.solve(&model.settings, &matrix, state.lambda, 1e-11, &()).unwrap();
            assert!(
                (fast.objective - objective(&model.settings, &matrix, slow, state.lambda)).abs()
                    < 1e-8
            );
            assert!(
                fast.network.minus(&slow.network()).total_strength() < 1e-6,
                "{correlation:?} {row}"
            );
        }
    }
}

#[test]
fn skipping_the_hopeless_end_of_the_path_changes_no_choice() {
    for seed in 0..30 {
        let rows = [15, 80, 2000][seed % 3];
        let (model, weights) =
            (plain(&sample(rows, 18, 0, 0.0, seed as u64), Correlation::Pearson), vec![1.0; rows]);
        let lambda = |goal| model.fit(draw(&weights), goal).unwrap().0.lambda;
        assert_eq!(lambda(Goal::Resample), lambda(Goal::Estimate));
    }
}
#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn polychoric_and_polyserial_correlations_match_lavaan() {
    let reference: Value =
        serde_json::from_str(include_str!("../../../tests/reference/gaussian.json")).unwrap();
    for (name, file, continuous) in [
        ("bfi", "bfi.csv", Some("age")),
        ("phq", "phq9_gad7.csv", None),
        ("phq_serial", "phq9_gad7.csv", Some("GAD7")),
    ] {
        let bytes = std::fs::read(
            std::path::Path::new(&std::env::var("EDGEWISE_DATA").unwrap()).join(file),
        )
        .unwrap();
        let column = |name: &str| ColumnOptions {
            name: name.to_owned(),
            kind: Some(Kind::Continuous),
            ..Default::default()
        };
        let read = ReadOptions {
            columns: continuous.map(column).into_iter().collect(),
            ..Default::default()
        };
        let options = &PrepareOptions::default();
        let selection = Selection {
            needs: crate::prepare::Needs::PLAIN,
            roles: &Default::default(),
            columns: None,
            exclude: &[],
            group: None,
            missing: Missing::Pairwise,
            composition: None,
            exclude_rows: &[],
            options,
        };
        let sample = Arc::new(prepare(&table::read(&bytes, &read).unwrap(), &selection).unwrap());
        let ours = plain(&sample, Correlation::Polychoric)
            .correlations(draw(&vec![1.0; sample.rows.len()]))
            .unwrap()
            .unwrap();
        let theirs = reference["polychoric"][name].as_array().unwrap();
        assert_eq!(theirs.len(), pairs(ours.size()).count());
        for (pair, theirs) in pairs(ours.size()).zip(theirs) {
            assert!(
                (ours[pair] - theirs.as_f64().unwrap()).abs() < 1e-3,
                "{name} {pair:?}: {} {theirs}",
                ours[pair]
            );
        }
    }
}

#[test]
fn rows_far_from_the_whole_sample_keep_their_digits() {
    let near = sample(40, 4, 0, 0.0, 5);
    let expected =
        plain(&near, Correlation::Pearson).correlations(draw(&[1.0; 40])).unwrap().unwrap();
    for far in [3.0, 1e9, 1e250] {
        let extend = |(node, variable): (usize, &Variable)| {
            let ends = [far, if node % 2 == 0 { far } else { -far }];
            Variable { values: [&variable.values[..], &ends].concat(), ..variable.clone() }
        };
        let variables = near.variables.iter().enumerate().map(extend).collect();
        let whole = Arc::new(Sample { variables, rows: (1..=42).collect(), ..Sample::default() });
        let (model, mut weights) = (plain(&whole, Correlation::Pearson), [1.0; 42]);
        weights[40..].fill(0.0);
        assert!(
            model.correlations(draw(&weights)).unwrap().unwrap().distance(&expected) < 1e-13,
            "{far}"
        );
        let mut copies_of_one = [0.0; 42];
        copies_of_one[7] = 5.0;
        assert_eq!(model.input(draw(&copies_of_one)).unwrap().constant(), [0, 1, 2, 3]);
    }
}
