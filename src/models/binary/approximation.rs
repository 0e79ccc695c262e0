//! The Gaussian approximations: the graphical lasso on the moments of the variables coded ±1.

use super::cases::Cases;
use super::criterion::{Walk, choose};
use super::logistic::free_on;
use super::settings::Settings;
use super::tuning::{Penalised, Tuning};
use crate::models::Method;
use crate::models::gaussian::solver::{Penalties, Solution, Solver};
use crate::network::{Edge, Network};
use crate::numeric::{Matrix, pairs};
use crate::{Progress, Result};

const ALONG_PATH: f64 = 1e-6;
const EXACT: f64 = 1e-9;

pub struct Approximation {
    sample: Matrix,
    rows: f64,
    solver: Solver,
    solution: Solution,
}

/// What a variable coded 0 and 1 is divided by.
fn scale(method: Method, spread: f64) -> f64 {
    if method == Method::Gausscor { spread } else { 0.5 }
}

impl Approximation {
    pub fn new(cases: &Cases, method: Method, spreads: &[f64]) -> Self {
        let extra = if method == Method::GausscovThird { 1.0 / 3.0 } else { 0.0 };
        let entry = |a: usize, b: usize| {
            // A column that no longer varies keeps its scale, or the objective is infinite.
            let constant = a == b && !cases.varies(a);
            let covariance =
                if constant { spreads[a] * spreads[a] } else { cases.adjusted_covariance(a, b) };
            let scaled = covariance / (scale(method, spreads[a]) * scale(method, spreads[b]));
            if a == b { scaled + extra } else { scaled }
        };
        let (sample, solution) = (Matrix::from_fn(cases.nodes, entry), Solution::new(cases.nodes));
        Self { sample, rows: cases.rows, solver: Solver::default(), solution }
    }

    fn solve(&mut self, lambda: f64, tolerance: f64, progress: &dyn Progress) -> Result<()> {
        let penalties = Penalties { lambda, diagonal: 0.0, factors: None };
        self.solver.solve(&self.sample, penalties, &mut self.solution, tolerance, progress)
    }

    /// The deviance and the weights of the unpenalised estimate on a graph.
    pub fn on(&mut self, graph: &Network, progress: &dyn Progress) -> Result<(f64, Network)> {
        let factors = Matrix::from_fn(graph.nodes(), |a, b| free_on(graph, a, b));
        let penalties = Penalties { lambda: 1.0, diagonal: 0.0, factors: Some(&factors) };
        let mut solution = self.solution.clone();
        self.solver.solve(&self.sample, penalties, &mut solution, ALONG_PATH, progress)?;
        Ok(self.judge(&solution))
    }

    /// With ±1 coding, a log odds ratio is four times the coupling −θ.
    fn judge(&self, solution: &Solution) -> (f64, Network) {
        let theta = &solution.precision;
        let linked = pairs(theta.size()).filter(|&pair| theta[pair] != 0.0);
        let edges = linked.map(|(a, b)| Edge::new(a, b, -4.0 * theta[(a, b)])).collect();
        (-self.rows * solution.likelihood(&self.sample), Network::new(theta.size(), false, edges))
    }
}

impl Walk for Approximation {
    fn largest(&self) -> f64 {
        pairs(self.sample.size()).map(|pair| self.sample[pair].abs()).fold(0.0, f64::max)
    }

    fn step(&mut self, lambda: f64, progress: &dyn Progress) -> Result<(f64, Network)> {
        self.solve(lambda, ALONG_PATH, progress)?;
        Ok(self.judge(&self.solution))
    }

    fn refit(&mut self, progress: &dyn Progress) -> Result<f64> {
        Ok(self.on(&self.solution.network(), progress)?.0)
    }
}

pub fn fit(
    cases: &Cases,
    settings: &Settings,
    earlier: Option<&Tuning>,
    shown: bool,
    progress: &dyn Progress,
) -> Result<Penalised> {
    let spreads = earlier.map_or_else(|| cases.spreads(), |tuning| tuning.spreads.clone());
    let mut walk = Approximation::new(cases, settings.method, &spreads);
    let (lambda, path) = match earlier.map(|tuning| tuning.lambdas[0]).or(settings.lambda) {
        Some(lambda) => (lambda, None),
        None => {
            let path = choose(&mut walk, settings, cases.rows, shown, progress)?;
            (path.chosen(), Some(path))
        }
    };
    // The path may have ended in a failure, which is no place to start from.
    let start = earlier.and_then(|tuning| tuning.start.clone());
    walk.solution = start.unwrap_or_else(|| Solution::new(cases.nodes));
    walk.solve(lambda, EXACT, progress)?;
    let (largest, network) = (walk.largest(), walk.judge(&walk.solution).1);
    let Approximation { sample, solution, .. } = walk;
    let objective = solution.likelihood(&sample) - 0.5 * lambda * network.total_strength();
    // On the scale of 0 and 1, which is how rows are held.
    let mut parameters = solution.precision.clone();
    let inverses: Vec<f64> = spreads.iter().map(|&s| 1.0 / scale(settings.method, s)).collect();
    parameters.rescale(&inverses);
    let (lambdas, residual) = (vec![lambda; cases.nodes], solution.residual);
    let tuning = Tuning {
        spreads,
        lambdas,
        largest,
        parameters,
        adjustments: Vec::new(),
        start: Some(solution),
    };
    Ok(Penalised { network, objective, residual, path, tuning })
}

/// Up to a constant, −(x − mean)ᵀΘ(x − mean) for the row x in which the given nodes are 1.
pub fn row_term<'a>(precision: &'a Matrix, cases: &Cases) -> impl Fn(&[usize]) -> f64 + use<'a> {
    let pull = |a| (0..cases.nodes).map(|b| precision[(a, b)] * cases.mean(b)).sum::<f64>();
    let pulls: Vec<f64> = (0..cases.nodes).map(pull).collect();
    move |ones| {
        let term =
            |&a: &usize| 2.0 * pulls[a] - ones.iter().map(|&b| precision[(a, b)]).sum::<f64>();
        ones.iter().map(term).sum()
    }
}
