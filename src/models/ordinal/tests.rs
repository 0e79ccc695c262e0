//! The likelihood, the solvers' optimality conditions, the classes and the change points.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Solver;
use super::cases::Cases;
use super::change_point::thresholds;
use super::classes::{Response, cuts};
use super::likelihood::Point;
use super::regression::{Predictors, Regression, Target, norm};
use crate::numeric::random::Random;
use crate::prepare::{Sample, Variable};
use crate::table::Kind;

fn variable(kind: Kind, values: Vec<f64>) -> Variable {
    Variable { name: String::new(), label: String::new(), text: None, kind, values }
}

/// Skewed, related predictors, and a response in four classes that two of them drive.
fn problem(seed: u64, rows: usize, nodes: usize) -> (Cases, Response) {
    let mut random = Random::new(seed, "test", 0);
    let shared: Vec<f64> = (0..rows).map(|_| random.normal()).collect();
    let mut column = || shared.iter().map(|z| (0.6 * z + random.normal()).max(0.0)).collect();
    let variables: Vec<Variable> = (0..nodes).map(|_| variable(Kind::Count, column())).collect();
    let latent = |row: usize| variables[0].values[row] - variables[1].values[row] + random.normal();
    let latent: Vec<f64> = (0..rows).map(latent).collect();
    let cases = Cases::new(&Sample { variables, ..Sample::default() }, &vec![1.0; rows]);
    let response = Response::new(&latent, &cases.rows, &[-0.7, 0.0, 0.9]);
    (cases, response)
}

fn regression<'a>(cases: &'a Cases, response: &'a Response) -> Regression<'a> {
    let predictors = Predictors { nodes: cases.nodes(), real: &cases.columns, knockoffs: None };
    Regression::new(predictors, response, (0..cases.nodes()).collect())
}

/// The loss as the paper writes it, from differences of probabilities.
fn plain_loss(cases: &Cases, response: &Response, parameters: &[f64]) -> f64 {
    let (thresholds, coefficients) = parameters.split_at(response.thresholds());
    let row_loss = |(row, &class): (usize, &u8)| {
        let terms = coefficients.iter().enumerate();
        let linear: f64 = terms.map(|(k, beta)| beta * cases.columns.column(k)[row]).sum();
        let up_to = |j: usize| thresholds.get(j).map_or(1.0, |a| 1.0 / (1.0 + (linear - a).exp()));
        let class = usize::from(class);
        -(up_to(class) - class.checked_sub(1).map_or(0.0, up_to)).ln()
    };
    response.classes.iter().enumerate().map(row_loss).sum::<f64>() / cases.rows.len() as f64
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 30, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn solutions_meet_the_conditions_by_numerical_gradients(
        seed in 0_u64..1000, rows in 25_usize..90, nodes in 2_usize..45, lambda in 0.01..0.2_f64
    ) {
        let (cases, response) = problem(seed, rows, nodes);
        let mut fit = regression(&cases, &response);
        fit.solve(Solver::Newton, Target::Penalty(lambda), 1e-10, &()).unwrap();
        let parameters = [&fit.point.thresholds[..], &fit.point.coefficients].concat();
        prop_assert!((plain_loss(&cases, &response, &parameters) - fit.point.loss).abs() < 1e-10);
        for (place, &value) in parameters.iter().enumerate() {
            let at = |shift: f64| {
                let mut moved = parameters.clone();
                moved[place] += shift;
                plain_loss(&cases, &response, &moved)
            };
            let slope = (at(1e-5) - at(-1e-5)) / 2e-5;
            let violation = match value {
                _ if place < response.thresholds() => slope.abs(),
                0.0 => slope.abs() - lambda,
                _ => (slope + lambda * value.signum()).abs(),
            };
            prop_assert!(violation < 1e-6, "parameter {place}: {violation}");
        }
    }

    #[test]
    fn both_solvers_find_the_penalised_fit_at_its_norm(
        seed in 0_u64..1000, nodes in 2_usize..30, lambda in 0.01..0.06_f64
    ) {
        let (cases, response) = problem(seed, 80, nodes);
        let mut penalised = regression(&cases, &response);
        penalised.solve(Solver::Newton, Target::Penalty(lambda), 1e-10, &()).unwrap();
        let expected = &penalised.point.coefficients;
        prop_assert!(norm(expected) > 0.0);
        for solver in [Solver::Newton, Solver::FrankWolfe] {
            let mut bounded = regression(&cases, &response);
            bounded.solve(solver, Target::Budget(norm(expected)), 1e-10, &()).unwrap();
            prop_assert!((bounded.lambda - lambda).abs() < 1e-8, "{solver:?}: {}", bounded.lambda);
            for (a, b) in bounded.point.coefficients.iter().zip(expected) {
                prop_assert!((a - b).abs() < 1e-7 && (*a == 0.0) == (*b == 0.0), "{solver:?}: {a} {b}");
            }
        }
    }
}

#[test]
fn huge_linear_predictors_have_their_exact_finite_loss() {
    let response = Response::new(&[0.0, 1.0, 2.0, 2.0], &[0, 1, 2, 3], &[0.0, 1.0]);
    let mut point = Point::null(&response, 0);
    (point.thresholds, point.linear) = (vec![-1.0, 1.0], vec![1e4, -1e4, 1e300, -800.0]);
    point.evaluate(&response);
    let expected = [10_001.0, 9999.0 - (1.0 - (-2.0_f64).exp()).ln(), 0.0, 801.0];
    assert!((point.loss - expected.iter().sum::<f64>() / 4.0).abs() < 1e-9);
    assert_eq!(point.slopes, [0.25, -0.25, 0.0, -0.25]);
    assert!((0..4).all(|case| (point.case_loss(&response, case) - expected[case]).abs() < 1e-9));
}

#[test]
fn classes_follow_the_papers_rule_with_a_floor_a_cap_and_ties() {
    let counts = |kind: Kind, values: Vec<f64>| {
        let rows: Vec<usize> = (0..values.len()).collect();
        let variable = variable(kind, values);
        Response::new(&variable.values, &rows, &cuts(&variable, &rows, 11)).counts
    };
    let inflated = |zeros: usize, others: i32| {
        std::iter::repeat_n(0.0, zeros).chain((1..=others).map(f64::from)).collect::<Vec<_>>()
    };
    assert_eq!(counts(Kind::Count, inflated(40, 60)), [40.0, 20.0, 20.0, 20.0]);
    assert_eq!(counts(Kind::Count, inflated(95, 5)), [95.0, 5.0]);
    assert_eq!(counts(Kind::Count, inflated(7, 1000)).len(), 11);
    assert_eq!(counts(Kind::Continuous, inflated(0, 10)), [5.0, 5.0]);
    assert_eq!(counts(Kind::Count, [vec![1.0], vec![5.0; 99]].concat()), [1.0, 99.0]);
    assert_eq!(
        counts(Kind::Count, [vec![0.0; 9], vec![1.0; 70], vec![2.0; 10]].concat()),
        [9.0, 70.0, 10.0]
    );
    assert_eq!(counts(Kind::Continuous, vec![-2.0, -0.0, 0.0, 3.0, -1.0]), [2.0, 2.0, 1.0]);
    assert_eq!(counts(Kind::Ordinal, vec![1.0, 2.0, 2.0, 4.0]), [1.0, 2.0, 1.0]);
}

#[test]
fn the_threshold_comes_before_the_first_large_gap() {
    assert_eq!(thresholds(&[0.1, 0.3, 0.3, 2.9, 3.1, 3.1, 6.1, 6.3]), Some([0.3, 0.3]));
    // The gap of 1 is above the mean, which is enough for CUSUM and not for least squares.
    let statistics = [0.1, 1.1, 1.3, 5.3, 5.5, 5.7, 5.9, 6.1];
    assert_eq!(thresholds(&statistics), Some([1.3, 0.1]));
    for unbroken in [&[][..], &[0.1], &[0.1, 5.1], &[0.1, 0.3, 0.5, 0.7]] {
        assert_eq!(thresholds(unbroken), None);
    }
}

#[test]
fn deleting_a_row_changes_one_other_rows_knockoff() {
    let variables = vec![variable(Kind::Count, (0..50).map(f64::from).collect())];
    let sample = Sample { variables, ..Sample::default() };
    let sources = |weights: &[f64]| {
        let cases = Cases::new(&sample, weights);
        let (knockoffs, (mean, spread)) =
            (cases.knockoffs(&mut Random::new(3, "test", 0)), cases.scales[0]);
        knockoffs.column(0).iter().map(|z| (mean + spread * z).round()).collect::<Vec<_>>()
    };
    let mut weights = vec![1.0; 50];
    let all = sources(&weights);
    weights[49] = 0.0;
    assert_eq!(sources(&weights).iter().zip(&all).filter(|(a, b)| a != b).count(), 1);
}
