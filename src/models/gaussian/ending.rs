//! When the search for λ may end, and how much work lies before that.

use crate::models::PenaltyPath;

/// Up to this many nodes, the path that the user sees is followed to its end.
pub const LARGEST_WHOLE_PATH: usize = 100;
/// The number of edges is not foreseen for more steps than this.
const HORIZON: usize = 12;

/// What a search needs to know in order to skip the denser networks.
pub struct Ending {
    pub nodes: usize,
    /// The criterion's price for an edge.
    pub price: f64,
    /// A lower bound on the rest of the criterion.
    pub floor: f64,
    /// Below this λ, an edge that enters cannot pay its price even if it were not shrunk.
    pub noise: f64,
}

impl Ending {
    pub fn is_reached(&self, path: &PenaltyPath) -> bool {
        self.is_hopeless(path, path.points[path.points.len() - 1].edges as f64, rises(path))
            || self.is_noise(path)
    }

    /// Whether the criterion of a large network has risen three times running, ever faster, among
    /// edges that cannot pay, and by a tenth of what the best network's edges cost.
    fn is_noise(&self, path: &PenaltyPath) -> bool {
        let ([.., a, b, c, last], best) = (&path.points[..], &path.points[path.selected]) else {
            return false;
        };
        let rises = [0.0, b.score - a.score, c.score - b.score, last.score - c.score];
        self.nodes > LARGEST_WHOLE_PATH
            && last.lambda < self.noise
            && rises.windows(2).all(|two| two[0] < two[1])
            && last.score > best.score + 0.1 * self.price * best.edges.max(self.nodes) as f64
    }

    /// Whether these edges alone would cost more than a perfect fit could gain, even if a tenth
    /// of them left again. That bound is loose for large networks, which also stop once the
    /// criterion has risen ten times running and the network has doubled.
    fn is_hopeless(&self, path: &PenaltyPath, edges: f64, rises: usize) -> bool {
        let best = &path.points[path.selected];
        let doubled = edges > 2.0 * (best.edges + self.nodes) as f64;
        0.9 * self.price * edges + self.floor > best.score
            || (self.nodes > LARGEST_WHOLE_PATH && rises >= 10 && doubled)
    }

    /// The work done and left, once the criterion is past its minimum and the end is near. The
    /// number of new edges in a step is taken to keep growing, by less and less.
    pub fn work(&self, path: &PenaltyPath, steps: usize) -> Option<(usize, usize)> {
        let [.., first, _, middle, before, last] = &path.points[..] else { return None };
        let lambda_before = before.lambda;
        let [first, middle, before, mut edges] =
            [first, middle, before, last].map(|at| at.edges as f64);
        let risen = rises(path);
        // The criterion may also rise while the first edges enter, before it has its great fall.
        let has_fallen = 4 * path.points[path.selected].edges >= self.nodes;
        if !has_fallen || risen < 2 || first >= middle || middle >= edges {
            return None;
        }
        let (mut gain, mut growth) = (edges - before, ((edges - middle) / (middle - first)).sqrt());
        let done: f64 = path.points.iter().map(|point| self.cost(point.edges as f64)).sum();
        // The chosen network is solved once more, exactly.
        let mut left = 2.0 * self.cost(path.points[path.selected].edges as f64);
        for ahead in 0..=HORIZON {
            let is_noise = risen + ahead >= 3
                && last.lambda * libm::pow(last.lambda / lambda_before, ahead as f64) < self.noise;
            if path.points.len() + ahead == steps
                || is_noise
                || self.is_hopeless(path, edges, risen + ahead)
            {
                return Some((done as usize, left as usize));
            }
            growth = 1.0 + 0.88 * (growth.min(2.0) - 1.0);
            gain *= growth;
            edges += gain;
            left += self.cost(edges);
        }
        None
    }

    /// One step's time, where that of a sparse network is 100. The rest is the fill of its factor.
    fn cost(&self, edges: f64) -> f64 {
        100.0 + 1e-3 * edges * edges / self.nodes as f64
    }
}

/// How many of the last steps in a row have raised the criterion.
fn rises(path: &PenaltyPath) -> usize {
    path.points.windows(2).rev().take_while(|two| two[1].score > two[0].score).count()
}
