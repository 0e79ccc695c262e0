//! Choosing λ by EBIC = −2ℓ + E log n + 4γE log p on the penalised estimate (Foygel & Drton
//! 2010), where ℓ = (n/2)(log det Θ − tr SΘ) and E counts the edges.

use super::ending::{Ending, LARGEST_WHOLE_PATH};
use super::penalty::Shape;
use super::settings::Settings;
use super::solver::Solution;
use super::walker::{ALONG_PATH, Walker, largest_lambda};
use crate::models::{PathPoint, PenaltyPath, log_grid};
use crate::numeric::Matrix;
use crate::numeric::cholesky::Cholesky;
use crate::progress::Stage;
use crate::{ErrorKind, Note, Progress, Result};

/// Above this many nodes, the bound on the deviance is too loose to be worth a dense factorisation.
const LARGEST_WITH_FLOOR: usize = 1000;
/// The slider's networks are kept while they hold fewer edges than this in all.
const MOST_KEPT_EDGES: usize = 2_000_000;
const LONGEST_STRIDE: usize = 16;
/// The stride on either slope of the criterion, and the most edges that are taken to leave within one.
const HOP: usize = 3;
const LEAVING: usize = 3;

/// The chosen λ. The walker is left at or near its solution.
pub struct Choice {
    pub lambda: f64,
    pub path: PenaltyPath,
    pub notes: Vec<Note>,
}

impl PenaltyPath {
    pub(super) fn start(settings: &Settings) -> Self {
        Self { criterion: settings.select, points: Vec::new(), selected: 0, networks: Vec::new() }
    }

    pub(super) fn record(&mut self, point: PathPoint, solution: &Solution, for_slider: bool) {
        self.points.push(point);
        if for_slider
            && self.points.iter().map(|point| point.edges).sum::<usize>() < MOST_KEPT_EDGES
        {
            self.networks.push(solution.network());
        } else {
            self.networks.clear();
        }
    }
}

/// How many steps of the grid to take at once, from a fit whose deviance is this many times what
/// the best score is expected to be, both above the floor. It falls no faster than λ².
fn stride(excess: f64, ratio: f64) -> usize {
    ((libm::log(excess) / (-2.0 * libm::log(ratio))) as usize).clamp(1, LONGEST_STRIDE)
}

/// Whether the score is still falling steeply, or is further above the best than a hop could regain.
fn is_far(path: &PenaltyPath, before: &PathPoint, steps: usize, price: f64) -> bool {
    let last = &path.points[path.points.len() - 1];
    let fall = (before.score - last.score) / steps as f64;
    let gain = fall + price * (last.edges as f64 - before.edges as f64) / steps as f64;
    fall > 3.0 * price
        || last.score - path.points[path.selected].score
            > HOP as f64 * gain + (LEAVING + 1) as f64 * price
}

/// `shown` says that the user will see the path. Otherwise it strides over points that are unlikely to win.
pub fn choose(
    walker: &mut Walker,
    settings: &Settings,
    sample: &Matrix,
    sample_size: f64,
    shown: bool,
    progress: &dyn Progress,
) -> Result<Choice> {
    let (nodes, options) = (sample.size(), &settings.options);
    let may_skip = !shown && settings.shape == Shape::Lasso;
    let grid =
        log_grid(largest_lambda(settings, sample), options.lambda_min_ratio, options.lambda_count);
    let price = settings.edge_price(sample_size, nodes);
    let may_stop = !shown || nodes > LARGEST_WHOLE_PATH;
    let floor = if may_stop { sample_size * deviance_floor(settings, sample) } else { f64::MIN };
    // An edge that enters at λ gains about nλ² from standardised variables.
    let is_plain =
        settings.shape == Shape::Lasso && settings.factors.is_none() && !options.covariance;
    let noise = if is_plain && !options.long_search { (price / sample_size).sqrt() } else { 0.0 };
    let ending = Ending { nodes, price, floor, noise };
    let stage = Stage::search(progress, "Searching for λ", grid.len());
    let (mut path, mut best, mut notes) =
        (PenaltyPath::start(settings), Solution::default(), Vec::new());
    walker.restart(nodes, None);
    // The points of each stride, and the lowest score that they could have. The deviance only falls with λ.
    let (mut index, mut steps, mut skipped) = (0, 1, Vec::new());
    while let Some(&lambda) = grid.get(index) {
        let solution = match walker.solve(settings, sample, lambda, ALONG_PATH, progress) {
            Err(error) if error.kind == ErrorKind::Numerical && index > 0 => {
                notes.push(shortened(&path, "the denser networks have no finite estimate"));
                skipped.push((index + 1 - steps..index, f64::MIN));
                break;
            }
            other => other?,
        };
        let edges = solution.edge_count();
        let deviance = -sample_size * solution.likelihood(sample);
        let score = price * edges as f64 + deviance;
        let before = path.points.last().filter(|_| index > 0).cloned();
        if let Some(before) = before.as_ref().filter(|_| steps > 1) {
            skipped.push((
                index + 1 - steps..index,
                deviance + price * before.edges.saturating_sub(LEAVING) as f64,
            ));
        }
        path.record(PathPoint { lambda, score, edges }, solution, shown);
        if index == 0 || score < path.points[path.selected].score {
            path.selected = path.points.len() - 1;
            best.copy_from(&walker.lasso);
        }
        // Only a large network's search is long enough to need a time left.
        stage.advance(
            (nodes > LARGEST_WHOLE_PATH).then(|| ending.work(&path, grid.len())).flatten(),
        )?;
        if may_stop && index + 1 < grid.len() && ending.is_reached(&path) {
            notes.push(shortened(&path, "the criterion was already far above its minimum"));
            break;
        }
        let expected = 0.8 * price * (nodes * (nodes - 1) / 2) as f64;
        let may_stride = may_skip && floor > f64::MIN && index + LONGEST_STRIDE < grid.len();
        let may_hop = may_skip && nodes <= LARGEST_WHOLE_PATH && index + HOP < grid.len();
        let hops = may_hop && before.is_some_and(|before| is_far(&path, &before, steps, price));
        steps =
            if may_stride { stride((deviance - floor) / expected, grid[1] / grid[0]) } else { 1 };
        steps = steps.max(if hops { HOP } else { 1 });
        index += steps;
    }
    let PathPoint { mut lambda, mut score, .. } = path.points[path.selected];
    for (points, least) in skipped.into_iter().rev() {
        if least > score {
            continue;
        }
        walker.restart(nodes, Some(&best));
        for &other in &grid[points] {
            let solution = match walker.solve(settings, sample, other, ALONG_PATH, progress) {
                Err(error) if error.kind == ErrorKind::Numerical => break,
                solved => solved?,
            };
            let own =
                price * solution.edge_count() as f64 - sample_size * solution.likelihood(sample);
            if own < score {
                (lambda, score) = (other, own);
                best.copy_from(&walker.lasso);
            }
        }
    }
    if shown && path.selected + 1 == grid.len() {
        notes.push(Note::warning(
            "densest-chosen",
            "The criterion chose the densest network that was tried, so the true network may not \
             be sparse, and its weakest edges may be false. Test the edges before reading them.",
        ));
    }
    walker.restart(nodes, Some(&best));
    Ok(Choice { lambda, path, notes })
}

/// A lower bound on tr SΘ − log det Θ anywhere on the path.
fn deviance_floor(settings: &Settings, sample: &Matrix) -> f64 {
    if sample.size() > LARGEST_WITH_FLOOR {
        return f64::MIN;
    }
    if let Ok(cholesky) = Cholesky::of(sample) {
        return cholesky.log_det() + sample.size() as f64;
    }
    if settings.shape != Shape::Lasso || settings.factors.is_some() {
        return f64::MIN;
    }
    // The solution's W has the largest determinant in a box that holds this matrix.
    let kept = 1.0 - settings.options.lambda_min_ratio;
    let shrunk =
        Matrix::from_fn(sample.size(), |i, j| sample[(i, j)] * if i == j { 1.0 } else { kept });
    Cholesky::of(&shrunk).map_or(f64::MIN, |cholesky| cholesky.log_det())
}

fn shortened(path: &PenaltyPath, reason: &str) -> Note {
    let lambda = path.points.last().map_or(0.0, |point| point.lambda);
    Note::detail(
        "path-shortened",
        format!("The search for λ stopped at {lambda:.3}, because {reason}."),
    )
}
