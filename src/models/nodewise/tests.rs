//! Every way of stepping, against numerical gradients and against the others.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::numeric::kernels::dot;
use crate::numeric::random::Random;

/// Skewed, related predictors, and a response in four classes that two of them drive.
struct Problem {
    nodes: usize,
    columns: Columns,
    latent: Vec<f64>,
    response: Response,
}

impl Problem {
    fn new(seed: u64, rows: usize, nodes: usize) -> Self {
        let mut random = Random::new(seed, "test", 0);
        let shared: Vec<f64> = (0..rows).map(|_| random.normal()).collect();
        let mut column = || shared.iter().map(|z| (0.6 * z + random.normal()).max(0.0)).collect();
        let values: Vec<Vec<f64>> = (0..nodes).map(|_| column()).collect();
        let latent = |row: usize| values[0][row] - values[1][row] + random.normal();
        let (latent, all): (Vec<f64>, Vec<usize>) =
            ((0..rows).map(latent).collect(), (0..rows).collect());
        let columns = Columns::gather(nodes, &|node| &values[node], &all).0;
        Self { nodes, columns, response: Response::new(&latent, &all, &[-0.7, 0.0, 0.9]), latent }
    }

    fn start(&self) -> Regression<CumulativeLogit<'_>> {
        let predictors =
            Predictors { nodes: self.nodes, real: &self.columns, knockoffs: None, covariates: &[] };
        Regression::new(self.nodes, CumulativeLogit::new(predictors, &self.response), None)
    }

    fn all(&self) -> Vec<usize> {
        (0..self.nodes).collect()
    }

    /// The derivative by each intercept and coefficient, from differences of the loss.
    fn slopes(&self, point: &Point) -> Vec<f64> {
        let parameters = [&point.intercepts[..], &point.coefficients].concat();
        let at = |place: usize, shift: f64| {
            let mut moved = parameters.clone();
            moved[place] += shift;
            plain_loss(&self.columns, &self.response, &moved)
        };
        (0..parameters.len()).map(|place| (at(place, 1e-5) - at(place, -1e-5)) / 2e-5).collect()
    }
}

/// The loss as the paper writes it, from differences of probabilities.
fn plain_loss(columns: &Columns, response: &Response, parameters: &[f64]) -> f64 {
    let (thresholds, coefficients) = parameters.split_at(response.thresholds());
    let row_loss = |(row, &class): (usize, &u8)| {
        let terms = coefficients.iter().enumerate();
        let linear: f64 = terms.map(|(k, beta)| beta * columns.column(k)[row]).sum();
        let up_to = |j: usize| thresholds.get(j).map_or(1.0, |a| 1.0 / (1.0 + (linear - a).exp()));
        let class = usize::from(class);
        -(up_to(class) - class.checked_sub(1).map_or(0.0, up_to)).ln()
    };
    response.classes.iter().enumerate().map(row_loss).sum::<f64>() / response.classes.len() as f64
}

/// Least squares, to show that a loss needs nothing but the interface.
struct Squares<'a>(&'a Problem, Vec<f64>, [f64; 1]);

impl Loss for Squares<'_> {
    fn null(&self) -> Point {
        Point { intercepts: vec![0.0], coefficients: vec![0.0; self.0.nodes] }
    }

    fn evaluate(&mut self, point: &Point, support: &[usize]) -> f64 {
        let term = |row: usize, k: usize| point.coefficients[k] * self.0.columns.column(k)[row];
        let fitted = |row| point.intercepts[0] + support.iter().map(|&k| term(row, k)).sum::<f64>();
        self.1 = self.0.latent.iter().enumerate().map(|(row, y)| fitted(row) - y).collect();
        self.2 = [self.1.iter().sum()];
        0.5 * dot(&self.1, &self.1)
    }

    fn rounding(&self, value: f64) -> f64 {
        1e-13 * value
    }

    fn intercept_gradient(&self) -> &[f64] {
        &self.2
    }

    fn gradient(&self, listed: &[usize], mut take: impl FnMut(usize, f64)) {
        listed.iter().for_each(|&k| take(k, dot(&self.1, self.0.columns.column(k))));
    }

    fn measure(&mut self, _: &Point) {}

    fn intercept_curvature(&self, _: usize, row: &mut Vec<f64>) {
        *row = vec![self.1.len() as f64];
    }

    fn curvature(&mut self, predictor: usize, others: &[usize], row: &mut Vec<f64>) {
        let with = |&k: &usize| dot(self.0.columns.column(predictor), self.0.columns.column(k));
        *row = [0.0].into_iter().chain(others.iter().chain([&predictor]).map(with)).collect();
    }
}

/// Blocks of three.
struct Threes(f64);

impl Penalty for Threes {
    fn weight(&self, _: usize, _: usize) -> f64 {
        self.0
    }

    fn width(&self, _: usize) -> usize {
        3
    }
}

fn descended<L: Loss>(start: Regression<L>, all: Vec<usize>, penalty: &impl Penalty) -> Point {
    let mut descent = Descent::single(start, all);
    descent.solve(penalty, 1e-20, &()).unwrap();
    descent.settle();
    assert!(descent.residual(penalty) < 1e-7);
    descent.regressions.remove(0).point
}

/// Both ways of stepping, with a free, a forbidden and unequally weighted predictors.
fn both_ways<L: Loss>(
    start: impl Fn() -> Regression<L>,
    all: Vec<usize>,
    lambda: f64,
) -> [Point; 2] {
    let weight =
        |_, k: usize| [1.0, 0.0, f64::INFINITY].get(k).copied().unwrap_or(0.5 + (k % 3) as f64);
    let mut exact = ActiveSet::new(start(), &all, &weight);
    exact.solve(Target::Penalty(lambda), 1e-10, &()).unwrap();
    [exact.regression.point, descended(start(), all, &|node, k| lambda * weight(node, k))]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 30, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn solutions_meet_the_conditions_by_numerical_gradients(
        seed in 0_u64..1000, rows in 25_usize..90, nodes in 2_usize..45, lambda in 0.01..0.2_f64
    ) {
        let problem = Problem::new(seed, rows, nodes);
        let mut fit = ActiveSet::new(problem.start(), &problem.all(), &LASSO);
        fit.solve(Target::Penalty(lambda), 1e-10, &()).unwrap();
        let Regression { point, value, .. } = fit.regression;
        let parameters = [&point.intercepts[..], &point.coefficients].concat();
        prop_assert!((plain_loss(&problem.columns, &problem.response, &parameters) - value).abs() < 1e-10);
        for (place, (value, slope)) in parameters.into_iter().zip(problem.slopes(&point)).enumerate() {
            let violation = match value {
                _ if place < point.intercepts.len() => slope.abs(),
                0.0 => slope.abs() - lambda,
                _ => (slope + lambda * value.signum()).abs(),
            };
            prop_assert!(violation < 1e-6, "parameter {place}: {violation}");
        }
    }

    #[test]
    fn a_budget_gives_the_penalised_fit_of_that_norm(
        seed in 0_u64..1000, nodes in 2_usize..30, lambda in 0.01..0.06_f64
    ) {
        let problem = Problem::new(seed, 80, nodes);
        let [mut penalised, mut newton, mut pairwise] =
            [(); 3].map(|()| ActiveSet::new(problem.start(), &problem.all(), &LASSO));
        penalised.solve(Target::Penalty(lambda), 1e-10, &()).unwrap();
        prop_assert!(penalised.norm() > 0.0);
        newton.solve(Target::Budget(penalised.norm()), 1e-10, &()).unwrap();
        pairwise.frank_wolfe(penalised.norm(), 1e-10, &()).unwrap();
        for bounded in [newton, pairwise] {
            prop_assert!((bounded.lambda - lambda).abs() < 1e-8, "{}", bounded.lambda);
            let expected = &penalised.regression.point.coefficients;
            for (a, b) in bounded.regression.point.coefficients.iter().zip(expected) {
                prop_assert!((a - b).abs() < 1e-7 && (*a == 0.0) == (*b == 0.0), "{a} {b}");
            }
        }
    }

    #[test]
    fn both_ways_of_stepping_agree_for_any_loss_and_weights(
        seed in 0_u64..1000, nodes in 3_usize..30, lambda in 0.01..0.1_f64
    ) {
        let problem = Problem::new(seed, 80, nodes);
        let squares = || Regression::new(nodes, Squares(&problem, Vec::new(), [0.0]), None);
        let ordered = both_ways(|| problem.start(), problem.all(), lambda);
        for [exact, other] in [ordered, both_ways(squares, problem.all(), 80.0 * lambda)] {
            prop_assert!(quadratic::longest_move(&exact, &other) < 1e-6);
            prop_assert!(exact.coefficients[1] != 0.0 && exact.coefficients[2] == 0.0);
        }
    }

    #[test]
    fn a_group_enters_whole_and_meets_its_conditions(seed in 0_u64..1000, lambda in 0.03..0.1_f64) {
        let problem = Problem::new(seed, 150, 18);
        let point = descended(problem.start(), problem.all(), &Threes(lambda));
        let slopes = problem.slopes(&point).split_off(point.intercepts.len());
        prop_assert!(point.coefficients[..3].iter().all(|&value| value != 0.0));
        for (values, slopes) in point.coefficients.chunks(3).zip(slopes.chunks(3)) {
            let size = dot(values, values).sqrt();
            prop_assert!(dot(slopes, slopes).sqrt() < lambda + 1e-6);
            for (value, slope) in values.iter().zip(slopes).filter(|_| size > 0.0) {
                prop_assert!((slope + lambda * value / size).abs() < 1e-6);
            }
        }
    }
}

#[test]
fn huge_linear_predictors_have_their_exact_finite_loss() {
    let response = Response::new(&[0.0, 1.0, 2.0, 2.0], &[0, 1, 2, 3], &[0.0, 1.0]);
    let columns = Columns::gather(0, &|_| &[], &[]).0;
    let mut loss = CumulativeLogit::new(
        Predictors { nodes: 0, real: &columns, knockoffs: None, covariates: &[] },
        &response,
    );
    let point = Point { intercepts: vec![-1.0, 1.0], coefficients: Vec::new() };
    loss.linear = vec![1e4, -1e4, 1e300, -800.0];
    let expected = [10_001.0, 9999.0 - (1.0 - (-2.0_f64).exp()).ln(), 0.0, 801.0];
    assert!((loss.at_linear(&point.intercepts) - expected.iter().sum::<f64>() / 4.0).abs() < 1e-9);
    assert_eq!(loss.slopes, [0.25, -0.25, 0.0, -0.25]);
    assert!((0..4).all(|case| (loss.case_loss(&point, case) - expected[case]).abs() < 1e-9));
}
