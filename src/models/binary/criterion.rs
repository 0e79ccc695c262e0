//! Choosing λ: by EBIC on the penalised fit (van Borkulo et al. 2014), or by BIC on the
//! unpenalised refit of each distinct graph (Viallon et al., §2.2).

use std::collections::BTreeMap;

use super::settings::Settings;
use crate::models::{Method, PathPoint, PenaltyPath, Select};
use crate::network::{Network, Pair};
use crate::progress::Stage;
use crate::{ErrorKind, Progress, Result};

/// The slider's networks are kept up to this many nodes.
const MOST_NODES_KEPT: usize = 200;

/// A penalised fit that can follow λ.
pub trait Walk {
    /// The smallest λ that gives no edge.
    fn largest(&self) -> f64;

    /// Moves to λ, and returns the deviance and the graph there.
    fn step(&mut self, lambda: f64, progress: &dyn Progress) -> Result<(f64, Network)>;

    /// The deviance of the unpenalised fit on the present graph.
    fn refit(&mut self, progress: &dyn Progress) -> Result<f64>;
}

impl PenaltyPath {
    pub(super) fn chosen(&self) -> f64 {
        self.points[self.selected].lambda
    }

    /// The edges at one of the `points`, as positions among the Report's nodes. `None` for a
    /// large network, and in a Report that was read from JSON.
    pub fn pairs(&self, point: usize) -> Option<Vec<(usize, usize)>> {
        Some(self.networks.get(point)?.pairs().collect())
    }
}

/// `shown` says that the user will see the path.
pub fn choose(
    walk: &mut dyn Walk,
    settings: &Settings,
    rows: f64,
    shown: bool,
    progress: &dyn Progress,
) -> Result<PenaltyPath> {
    // A little above the largest, so that rounding admits no edge at the first point.
    let grid = settings.grid(walk.largest().max(1e-12) * (1.0 + 1e-9), rows);
    let (price, ratio) = (settings.price(rows), grid[1] / grid[0]);
    let (points, networks) = Default::default();
    let mut path = PenaltyPath { criterion: settings.select, points, selected: 0, networks };
    let (mut refits, mut previous) = (BTreeMap::<Vec<Pair>, f64>::new(), f64::INFINITY);
    let like_glmnet = (settings.method, settings.select) == (Method::Seplogit, Select::Ebic);
    let stage = Stage::search(progress, "Searching for λ", grid.len());
    for (index, &lambda) in grid.iter().enumerate() {
        let judged = walk.step(lambda, progress).and_then(|(deviance, network)| {
            if settings.select != Select::Bic {
                return Ok((deviance, deviance, network));
            }
            let graph: Vec<Pair> = network.pairs().collect();
            let refitted =
                refits.get(&graph).map_or_else(|| walk.refit(progress), |&known| Ok(known))?;
            refits.insert(graph, refitted);
            Ok((deviance, refitted, network))
        });
        let (penalised, deviance, network) = match judged {
            // The denser graphs have no finite estimate, and so no criterion.
            Err(error) if error.kind == ErrorKind::Numerical && index > 0 => break,
            other => other?,
        };
        let edges = network.edges().len();
        let score = deviance + price * edges as f64;
        path.points.push(PathPoint { lambda, score, edges });
        if shown && network.nodes() <= MOST_NODES_KEPT {
            path.networks.push(network);
        }
        if score < path.points[path.selected].score {
            path.selected = index;
        }
        stage.advance(None)?;
        // The deviance falls at least as fast as λ does, which tells how much is left to gain.
        // Twice that is allowed, and the price of any edges that might leave again.
        let left = 2.0 * (previous - penalised).max(0.0) * ratio / (1.0 - ratio);
        let margin = left + price * (3.0 + 0.1 * edges as f64);
        if !settings.options.whole_path && score > path.points[path.selected].score + margin {
            break;
        }
        // glmnet ends a path once it is this flat. Doing so when no predictor is left to enter
        // gives IsingFit's weights and cannot cost an edge.
        let flat = index >= 4 && previous - penalised < 1e-5 * path.points[0].score;
        if flat && like_glmnet && edges + 1 == settings.names.len() {
            break;
        }
        previous = penalised;
    }
    Ok(path)
}
