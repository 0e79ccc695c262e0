//! The graphical VAR (Rothman et al. 2010; Abegaz & Wit 2013). With S the covariance of the residuals,
//! it minimises tr(SK) − log det K + λκ Σ_{i≠j} |κᵢⱼ| + 2λβ Σ |βᵢⱼ|, in B and in K by turns.

use super::algebra::{NO_VARIANCE, block, every_arrow, factor, product, residual};
use super::settings::Settings;
use crate::models::gaussian::solver::{Penalties, Solution, Solver};
use crate::models::{in_parallel, log_grid};
use crate::numeric::kernels::{add_scaled, dot, soft_threshold};
use crate::numeric::{Matrix, pairs};
use crate::progress::{Stage, check};
use crate::{Progress, Result};

const ALONG_PATH: f64 = 1e-4;
const EXACT: f64 = 1e-9;
const MOST_ROUNDS: usize = 200;
/// No residual variance is taken as smaller, or a perfect fit would have no minimum.
const FLOOR: f64 = 1e-4;

#[derive(Clone)]
pub struct Point {
    pub slopes: Matrix,
    pub solution: Solution,
    /// On the arrows, and on the edges.
    pub lambdas: [f64; 2],
}

struct Problem<'a> {
    covariances: &'a Matrix,
    earlier: Matrix,
    across: Matrix,
    pairs: f64,
    progress: &'a dyn Progress,
}

impl Problem<'_> {
    fn rest(&self, slopes: &Matrix) -> Matrix {
        let mut rest = residual(self.covariances, slopes);
        (0..rest.size()).for_each(|at| rest[(at, at)] = rest[(at, at)].max(FLOOR));
        rest
    }

    /// Minimises in the slopes, and returns the largest move of the first sweep.
    fn descend(&self, Point { slopes, solution, lambdas }: &mut Point, tolerance: f64) -> f64 {
        let (nodes, precision, mut first) = (slopes.size(), &solution.precision, None);
        for _ in 0..MOST_ROUNDS {
            let mut longest: f64 = 0.0;
            for from in (0..nodes).filter(|&from| self.earlier[(from, from)] > NO_VARIANCE) {
                let (own, mut left) = (self.earlier[(from, from)], self.across.row(from).to_vec());
                (0..nodes).for_each(|other| {
                    add_scaled(&mut left, -self.earlier[(from, other)], slopes.row(other))
                });
                for to in 0..nodes {
                    let (old, stiffness) = (slopes[(from, to)], own * precision[(to, to)]);
                    let new =
                        soft_threshold(stiffness * old + dot(&left, precision.row(to)), lambdas[0])
                            / stiffness;
                    (slopes[(from, to)], left[to]) = (new, left[to] - own * (new - old));
                    longest = longest.max((new - old).abs());
                }
            }
            first.get_or_insert(longest);
            if longest <= tolerance {
                break;
            }
        }
        first.unwrap_or(0.0)
    }

    fn solve(&self, point: &mut Point, solver: &mut Solver, tolerance: f64) -> Result<()> {
        for _ in 0..MOST_ROUNDS {
            check(self.progress)?;
            let penalties = Penalties { lambda: point.lambdas[1], diagonal: 0.0, factors: None };
            solver.solve(
                &self.rest(&point.slopes),
                penalties,
                &mut point.solution,
                tolerance,
                self.progress,
            )?;
            if self.descend(point, tolerance) <= tolerance {
                break;
            }
        }
        Ok(())
    }

    /// With K refitted on its own graph, without a penalty.
    fn deviance(&self, point: &Point, solver: &mut Solver) -> Result<f64> {
        let (rest, mut refit) = (self.rest(&point.slopes), point.solution.clone());
        let factors = Matrix::from_fn(rest.size(), |i, j| {
            if refit.precision[(i, j)] == 0.0 { f64::INFINITY } else { 0.0 }
        });
        let penalties = Penalties { lambda: 1.0, diagonal: 0.0, factors: Some(&factors) };
        solver.solve(&rest, penalties, &mut refit, ALONG_PATH, self.progress)?;
        Ok(-self.pairs * refit.likelihood(&rest))
    }

    fn start(&self, lambdas: [f64; 2]) -> Point {
        Point {
            slopes: Matrix::zeros(self.earlier.size()),
            solution: Solution::new(self.earlier.size()),
            lambdas,
        }
    }

    /// The best point along the arrows' penalties, at one penalty on the edges.
    fn walk(&self, settings: &Settings, on_edges: f64, least: Option<f64>) -> Result<(f64, Point)> {
        let (nodes, options, mut solver) =
            (self.earlier.size(), &settings.options, Solver::default());
        let price =
            libm::log(self.pairs.max(2.0)) + 4.0 * options.gamma * libm::log(2.0 * nodes as f64);
        let mut point = self.start([f64::INFINITY, on_edges]);
        self.solve(&mut point, &mut solver, ALONG_PATH)?;
        let top = product(&self.across, &point.solution.precision)
            .values()
            .iter()
            .fold(1e-9, |top: f64, slope| top.max(slope.abs()));
        let mut best = (f64::INFINITY, point.clone());
        // Just above the first arrow's entry, which the solver's error must not decide.
        for lambda in settings.lambda.map_or_else(
            || log_grid(1.001 * top, options.lambda_min_ratio, options.lambda_count),
            |lambda| vec![lambda],
        ) {
            point.lambdas[0] = lambda;
            self.solve(&mut point, &mut solver, ALONG_PATH)?;
            let arrows = point.slopes.values().iter().filter(|&&slope| slope != 0.0).count() as f64;
            let cost = price * (arrows + point.solution.edge_count() as f64);
            // Not even the fit with every arrow and edge could pay for these.
            let is_hopeless = least.is_some_and(|least| least + price * arrows > best.0)
                || 2.0 * arrows > self.pairs * nodes as f64;
            if is_hopeless && best.0.is_finite() {
                break;
            }
            let score = self.deviance(&point, &mut solver)? + cost;
            if score < best.0 {
                best = (score, point.clone());
            } else if score > best.0 + 4.0 * price * nodes as f64 {
                break;
            }
        }
        Ok(best)
    }
}

/// `covariances` are those of so many pairs. `kept` are penalties to use in place of the settings'.
pub fn fit(
    covariances: &Matrix,
    count: f64,
    settings: &Settings,
    kept: Option<[f64; 2]>,
    progress: &dyn Progress,
) -> Result<Point> {
    let problem = Problem {
        covariances,
        earlier: block(covariances, 0, 0),
        across: block(covariances, 0, 1),
        pairs: count,
        progress,
    };
    let (options, nodes) = (&settings.options, problem.earlier.size());
    let on_edges = options.contemporaneous_lambda.or(settings.lambda);
    let mut point = match kept.or(settings.lambda.zip(on_edges).map(<[f64; 2]>::from)) {
        Some(lambdas) => problem.start(lambdas),
        None => {
            let later = problem.rest(&Matrix::zeros(nodes));
            let size = |(a, b): (usize, usize)| {
                later[(a, b)].abs() / (later[(a, a)] * later[(b, b)]).sqrt().min(1.0)
            };
            let top = 1.001 * pairs(nodes).map(size).fold(1e-9, f64::max);
            let grid = on_edges.map_or_else(
                || log_grid(top, options.lambda_min_ratio, options.lambda_count),
                |lambda| vec![lambda],
            );
            let whole =
                factor(&problem.earlier).map(|factor| product(&factor.inverse(), &problem.across));
            let least = whole
                .and_then(|slopes| factor(&problem.rest(&slopes)))
                .map(|factor| count * (factor.log_det() + nodes as f64));
            let stage = Stage::begin(progress, "Comparing penalties", grid.len());
            let each = in_parallel(grid.len(), &|at| {
                stage.step().and_then(|()| problem.walk(settings, grid[at], least))
            })?;
            // Fits with the same graph tie but for the solver's error, and the least shrunk of them is kept.
            let lowest = each.iter().map(|best| best.0).fold(f64::INFINITY, f64::min);
            let best = each.into_iter().rfind(|best| best.0 <= lowest + 1e-3);
            best.map_or_else(|| problem.start([top; 2]), |best| best.1)
        }
    };
    problem.solve(&mut point, &mut Solver::default(), EXACT)?;
    Ok(point)
}

/// The partial directed correlations.
pub fn weights(Point { slopes, solution, .. }: &Point) -> Matrix {
    let mut weights = slopes.clone();
    for (from, to) in every_arrow(slopes.size()) {
        let slope = slopes[(from, to)];
        weights[(from, to)] /= (solution.covariance[(to, to)] * solution.precision[(from, from)]
            + slope * slope)
            .sqrt();
    }
    weights
}
