//! From weighted rows to a network.

use super::model::{Effect, Mixed, State};
use crate::Result;
use crate::models::conditional::{self, Design, Node, Role};
use crate::models::nodewise::Link;
use crate::models::{
    Cost, Draw, EdgeStatistics, Estimator, Fit, Goal, Model, Resampler, Rule, Testing, in_parallel,
    log_grid,
};
use crate::network::{Edge, Network};
use crate::prepare::Sample;
use crate::prepare::margins::Margins;
use crate::progress::Stage;

/// One node's regression on its neighbours.
#[derive(Default)]
struct Refit {
    deviance: f64,
    /// For each neighbour: the informational correlation, and its coefficients.
    links: Vec<(f64, Vec<f64>)>,
    losses: Vec<f64>,
    predictability: f64,
    theta: Option<f64>,
    largest_penalty: f64,
}

/// Each node's neighbours, in order, from those that it chose.
fn by_rule(rule: Rule, chosen: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let joined = |a: usize, b: usize| match (chosen[a].contains(&b), chosen[b].contains(&a)) {
        (own, other) if rule == Rule::And => own && other,
        (own, other) => own || other,
    };
    (0..chosen.len()).map(|a| (0..chosen.len()).filter(|&b| joined(a, b)).collect()).collect()
}

fn refit(
    design: &Design,
    node: usize,
    neighbours: &[usize],
    draw: Draw,
    describes: bool,
) -> Result<Refit> {
    let Some(mut own) = Node::new(design, node, draw.progress) else {
        return Ok(Refit { links: vec![Default::default(); neighbours.len()], ..Refit::default() });
    };
    own.settle(neighbours)?;
    let whole = own.refit(neighbours, None)?;
    let mut found =
        Refit { deviance: own.deviance(whole.objective()), theta: own.theta(), ..Refit::default() };
    for &other in neighbours {
        let rest = Vec::from_iter(neighbours.iter().copied().filter(|&own| own != other));
        let lost = own.least_deviance(&rest, &whole.point)? - found.deviance;
        let size = (-libm::expm1(-lost.max(0.0) / design.size)).sqrt();
        found.links.push((size, whole.point.coefficients[own.places(other)].to_vec()));
    }
    if describes {
        (found.losses, found.predictability) = (own.losses(&whole), own.predictability(&whole)?);
        found.largest_penalty = own.lasso()?.1.lambda;
    }
    Ok(found)
}

fn network(design: &Design, neighbours: &[Vec<usize>], refits: &[Refit]) -> Network {
    let mut edges = Vec::new();
    for (a, own) in neighbours.iter().enumerate() {
        for (&b, first) in own.iter().zip(&refits[a].links).filter(|(b, _)| **b > a) {
            let second = &refits[b].links[neighbours[b].partition_point(|&other| other < a)];
            let is_signed = design.roles[a] != Role::Category && design.roles[b] != Role::Category;
            let signed = |(size, slopes): &(f64, Vec<f64>)| {
                slopes.first().filter(|_| is_signed).map_or(*size, |slope| size.copysign(*slope))
            };
            edges.push(Edge::new(a, b, 0.5 * (signed(first) + signed(second))));
        }
    }
    Network::new(neighbours.len(), false, edges)
}

/// What each level of a category adds to another node's regression, whose `slopes` these are.
fn effects(
    sample: &Sample,
    design: &Design,
    [category, other]: [usize; 2],
    slopes: &[f64],
) -> Vec<Effect> {
    // Each level that occurs, with its first case.
    let levels = |node: usize| {
        let names =
            sample.levels.get(&sample.variables[node].name).into_iter().flatten().zip(1_u32..);
        Vec::from_iter(names.filter_map(|(name, code)| {
            Some((name, design.values[node].iter().position(|&value| value == f64::from(code))?))
        }))
    };
    let block = design.blocks[category].clone();
    let (depth, mut all) = (slopes.len() / block.len().max(1), Vec::new());
    for (level, case) in levels(category) {
        let linear = |own: usize| {
            block
                .clone()
                .zip(slopes.iter().skip(own).step_by(depth))
                .map(|(at, slope)| slope * design.columns.column(at)[case])
                .sum::<f64>()
        };
        if design.roles[other] != Role::Category {
            all.push(Effect { level: level.clone(), other: None, value: linear(0) });
            continue;
        }
        for (class, (name, _)) in levels(other).into_iter().enumerate() {
            let value =
                (0..depth).map(|contrast| Link::contrast(class, contrast) * linear(contrast)).sum();
            all.push(Effect { level: level.clone(), other: Some(name.clone()), value });
        }
    }
    all
}

impl Mixed {
    fn choose(&self, design: &Design, node: usize, draw: Draw) -> Result<Vec<usize>> {
        let Some(mut own) = Node::new(design, node, draw.progress) else { return Ok(Vec::new()) };
        let Some(lambda) = self.settings.lambda else {
            return own.select(self.settings.price(design.size, self.roles.len()));
        };
        let (mut lasso, mut penalty) = own.lasso()?;
        while penalty.lambda > 2.0 * lambda {
            penalty.lambda *= 0.5;
            own.solve(&mut lasso, &penalty, false)?;
        }
        penalty.lambda = lambda;
        Ok(own.solve(&mut lasso, &penalty, true)?.1)
    }
}

impl Model for Mixed {
    fn resampler(&self) -> Resampler<'_> {
        self.plain_resampler()
    }

    fn margins(&self) -> Margins {
        Margins::Scales
    }

    fn trace(
        &self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        let sample = self.filled(draw)?;
        let design = Design::new(&sample, &self.roles, draw.weights);
        let nodes: Vec<Option<Node>> =
            (0..self.roles.len()).map(|node| Node::new(&design, node, draw.progress)).collect();
        let mut lassos = nodes
            .iter()
            .map(|own| own.as_ref().map(Node::lasso).transpose())
            .collect::<Result<Vec<_>>>()?;
        for &lambda in levels {
            let mut chosen = vec![Vec::new(); nodes.len()];
            for ((own, lasso), chosen) in nodes.iter().zip(&mut lassos).zip(&mut chosen) {
                if let (Some(own), Some((lasso, penalty))) = (own, lasso) {
                    penalty.lambda = lambda;
                    *chosen = own.solve(lasso, penalty, false)?.1;
                }
            }
            let each = by_rule(self.settings.rule, &chosen).into_iter().enumerate();
            let edges = each.flat_map(|(a, own)| {
                own.into_iter().filter(move |&b| b > a).map(move |b| Edge::new(a, b, 1.0))
            });
            if !visit(&Network::new(nodes.len(), false, edges.collect())) {
                break;
            }
        }
        Ok(())
    }

    #[cfg(target_arch = "wasm32")]
    fn has_test(&self) -> bool {
        true
    }

    fn edge_statistics(&self, draw: Draw, testing: Testing) -> Result<Option<EdgeStatistics>> {
        conditional::test(&self.sample, &self.roles, draw, testing.confidence).map(Some)
    }

    fn cost(&self) -> Cost {
        let (sample, nodes) = (&self.sample, self.roles.len() as f64);
        let extra = |names: &Vec<String>| (names.len().saturating_sub(2) as f64).powi(2);
        let seconds = conditional::test_seconds(sample)
            * (1.0 + sample.levels.values().map(extra).sum::<f64>() / nodes);
        let columns = nodes + sample.levels.values().map(|names| names.len() as f64).sum::<f64>();
        Cost {
            fit_seconds: seconds,
            refit_seconds: seconds,
            bytes: 8.0 * columns * (8.0 * sample.rows.len() as f64 + columns),
        }
    }
}

impl Estimator for Mixed {
    type State = State;

    fn fit(&self, draw: Draw, goal: Goal<State>) -> Result<(Fit, State)> {
        let (kept, nodes) = (goal.earlier(), self.roles.len());
        let sample = kept.map_or_else(|| self.filled(draw), |state| Ok(state.sample.clone()))?;
        let design = Design::new(&sample, &self.roles, draw.weights);
        let stage = Stage::begin(draw.progress, "Regressing each variable", 2 * nodes);
        let chosen = in_parallel(nodes, &|node| {
            stage.step().and_then(|()| self.choose(&design, node, draw))
        })?;
        let (mut neighbours, describes) =
            (by_rule(self.settings.rule, &chosen), !matches!(goal, Goal::Resample));
        let on = |graph: &[Vec<usize>]| {
            in_parallel(nodes, &|node| {
                stage.step().and_then(|()| refit(&design, node, &graph[node], draw, describes))
            })
        };
        let mut refits = on(&neighbours)?;
        let network = network(&design, &neighbours, &refits);
        if let Some(kept) = kept.filter(|kept| kept.neighbours != neighbours) {
            neighbours.clone_from(&kept.neighbours);
            refits = on(&neighbours)?;
        }

        let (mut row_terms, mut all) = (vec![0.0; draw.weights.len()], Vec::new());
        for (node, refit) in refits.iter().enumerate() {
            design
                .rows
                .iter()
                .zip(&refit.losses)
                .for_each(|(&row, loss)| row_terms[row] -= loss / draw.weights[row]);
            for (&other, (_, slopes)) in
                neighbours[node].iter().zip(&refit.links).filter(|_| goal.is_shown())
            {
                if self.roles[other] == Role::Category
                    && (self.roles[node] != Role::Category || other < node)
                {
                    all.push(((other, node), effects(&sample, &design, [other, node], slopes)));
                }
            }
        }
        let fit = Fit {
            network,
            objective: -0.5 * refits.iter().map(|refit| refit.deviance).sum::<f64>() / design.size,
            sample_size: design.size,
            lambda: self.settings.lambda,
            predictability: refits.iter().map(|refit| refit.predictability).collect(),
            constant: (0..nodes).filter(|&node| !design.varies(node)).collect(),
            ..Fit::default()
        };
        let largest_penalty = refits.iter().map(|refit| refit.largest_penalty).fold(0.0, f64::max);
        let (roles, thetas) =
            (self.roles.clone(), refits.iter().map(|refit| refit.theta).collect());
        drop(design);
        Ok((
            fit,
            State { sample, neighbours, row_terms, roles, thetas, effects: all, largest_penalty },
        ))
    }

    fn penalty_levels(&self, fit: &Fit, state: &State) -> Vec<f64> {
        let top = state.largest_penalty + 3.0 / fit.sample_size.sqrt();
        log_grid(top, (0.3 / fit.sample_size.sqrt() / top).min(0.1), 80)
    }

    fn row_terms(&self, _: Draw, state: &State) -> Vec<f64> {
        state.row_terms.clone()
    }
}
