//! Places for the nodes in graph files, where no drawing has given them any.

use std::collections::HashMap;

use crate::analysis::Report;

/// The forces cost the square of the number of nodes, so more than this stay on a circle.
const MOST_NODES: usize = 400;
const STEPS: usize = 150;

/// In the unit square, by the forces of Fruchterman and Reingold (1991) over all the groups' edges.
pub fn positions(report: &Report) -> Vec<[f64; 2]> {
    let given =
        report.nodes.iter().map(|node| node.position.filter(|at| at.iter().all(|x| x.is_finite())));
    if let Some(all) = given.collect() {
        return all;
    }
    let count = report.nodes.len();
    let angle = |node: usize| std::f64::consts::TAU * node as f64 / count as f64;
    let mut points: Vec<[f64; 2]> =
        (0..count).map(|node| [libm::sin(angle(node)), -libm::cos(angle(node))]).collect();
    let places: HashMap<&String, usize> =
        report.nodes.iter().map(|node| &node.name).zip(0..).collect();
    let all = report.networks.iter().flat_map(|network| &network.edges);
    let edges: Vec<_> = all
        .filter_map(|edge| {
            Some((*places.get(&edge.from)?, *places.get(&edge.to)?, edge.weight.abs()))
        })
        .collect();
    let strongest = edges.iter().fold(f64::MIN_POSITIVE, |largest, edge| largest.max(edge.2));
    let ideal = 1.0 / (count as f64).sqrt();
    let length = |[x, y]: [f64; 2]| (x * x + y * y).sqrt().max(1e-6);
    for step in 0..if count <= MOST_NODES { STEPS } else { 0 } {
        // A pull to the centre keeps parts that no edge joins in view.
        let mut moves: Vec<[f64; 2]> = points.iter().map(|point| point.map(|x| -0.5 * x)).collect();
        let mut push = |a: usize, b: usize, force: &dyn Fn(f64) -> f64| {
            let apart = [points[a][0] - points[b][0], points[a][1] - points[b][1]];
            let share = force(length(apart)) / length(apart);
            for axis in 0..2 {
                moves[a][axis] += share * apart[axis];
                moves[b][axis] -= share * apart[axis];
            }
        };
        crate::numeric::pairs(count)
            .for_each(|(a, b)| push(a, b, &|distance| ideal * ideal / distance));
        edges.iter().for_each(|&(a, b, weight)| {
            push(a, b, &|distance| -weight / strongest * distance * distance / ideal)
        });
        let most = 0.2 * (1.0 - step as f64 / STEPS as f64);
        for (point, step) in points.iter_mut().zip(moves) {
            let share = (most / length(step)).min(1.0);
            *point = [point[0] + share * step[0], point[1] + share * step[1]];
        }
    }
    let reach = points.iter().flatten().fold(1e-6, |reach: f64, x| reach.max(x.abs()));
    points.iter().map(|point| point.map(|x| 0.5 + 0.5 * x / reach)).collect()
}
