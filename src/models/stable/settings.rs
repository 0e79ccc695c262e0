//! The heavy-tailed model's settings, validated.

use super::StableOptions;
use super::families::Rules;
use super::options::Request;
use super::search::sorted_by_arcs;
use crate::models::{Method, Reads, find_node, require};
use crate::network::Pair;
use crate::prepare::Sample;
use crate::prepare::tails::SMALLEST_ALPHA;
use crate::{Error, Result};

/// Settings that are known to be valid for one sample. Nodes are in their canonical order.
#[derive(Debug, Clone)]
pub struct Settings {
    pub method: Method,
    pub lambda: Option<f64>,
    pub alpha: Option<f64>,
    pub power: Option<f64>,
    pub moment: f64,
    pub gamma: f64,
    pub restarts: usize,
    pub pairings: usize,
    pub standardize: bool,
    /// The share of an independent row that each row is worth.
    pub worth: f64,
    pub rules: Rules,
    pub names: Vec<String>,
}

const USUAL_MOMENT: f64 = 0.25;

fn usual_gamma(published: bool) -> f64 {
    if published { 0.0 } else { 0.25 }
}

impl StableOptions {
    /// Fills in the defaults that depend on the method, and on the rows in the smallest network.
    fn resolve(&mut self, method: Method, rows: usize, nodes: usize) {
        let published = method == Method::Swaps;
        let required = |to: &String| self.required_arcs.iter().filter(|arc| arc[1] == *to).count();
        let needed = self.required_arcs.iter().map(|arc| required(&arc[1])).max().unwrap_or(0);
        self.max_parents.get_or_insert((rows / 20).clamp(2, 8).max(needed));
        self.moment.get_or_insert(USUAL_MOMENT);
        self.gamma.get_or_insert(usual_gamma(published));
        self.restarts.get_or_insert(if published || nodes <= 50 { 10 } else { 4 });
        self.pairings.get_or_insert(if rows > 2500 { 2 } else { 4 });
    }
}

/// Writes the automatic choices into the request, and checks those that depend on the groups.
pub fn resolve(request: &mut Request, sample: &Sample) -> Result<()> {
    let method = *request.method.get_or_insert(Method::Insertion);
    let mut sizes = vec![sample.rows.len()];
    if let Some(groups) = &sample.groups {
        sizes = vec![0; groups.names.len()];
        groups.of_row.iter().for_each(|&group| sizes[group] += 1);
    }
    let options = &mut request.own.stable;
    options.resolve(method, sizes.iter().copied().min().unwrap_or(0), sample.variables.len());
    require(
        !options.sgex || sizes.len() > 1,
        "group",
        "a column with two or more groups, for SGEX",
    )?;
    let (folds, most) = (options.cross_validation, sizes.iter().max().unwrap_or(&0) / 4);
    let range =
        format!("0, or from 2 folds to a quarter of the rows in the largest group ({most})");
    require(folds == 0 || (2..=most).contains(&folds), "stable.cross_validation", &range)
}

pub fn reads(request: &Request) -> Reads {
    let options = &request.own.stable;
    let held_out = options.sgex || options.cross_validation > 0;
    // Cross-validation fits both StabLe and least squares.
    let has_power = request.method != Some(Method::LeastSquares) || options.cross_validation > 0;
    // The resolved Spec always has these two, so only a value that was chosen can be unused.
    let usual_gamma = options.gamma == Some(usual_gamma(request.method == Some(Method::Swaps)));
    Reads::always(&["method", "lambda", "seed", "stable.sgex", "stable.cross_validation"])
        .when(true, &["stable.max_parents", "stable.required_arcs", "stable.forbidden_arcs"])
        .when(true, &["stable.standardize", "stable.alpha", "stable.restarts", "stable.pairings"])
        .when(true, &["stable.exhaustive", "stable.cache"])
        .when(has_power, &["stable.power"])
        .when(held_out || options.moment == Some(USUAL_MOMENT), &["stable.moment"])
        .when(request.lambda.is_none() || usual_gamma, &["stable.gamma"])
}

impl Settings {
    /// The request must have been resolved.
    pub fn new(request: &Request, names: Vec<String>) -> Result<Self> {
        let (method, lambda) = (request.method.unwrap_or(Method::Insertion), request.lambda);
        let options = &request.own.stable;
        let StableOptions { alpha, power, standardize, cache, .. } = *options;
        let real = |value: Option<f64>, name: &str, low: f64, high: f64| {
            let valid = value.is_none_or(|value| (low..=high).contains(&value));
            require(valid, name, &format!("from {low} to {high}")).map(|()| value.unwrap_or(low))
        };
        let whole = |value: Option<usize>, name: &str, high: f64| {
            real(value.map(|value| value as f64), name, 1.0, high).map(|value| value as usize)
        };
        real(lambda, "lambda", 0.0, 1000.0)?;
        real(alpha, "stable.alpha", SMALLEST_ALPHA, 2.0)?;
        real(power, "stable.power", 0.1, 2.0)?;
        let rules = Rules {
            required: arcs(&options.required_arcs, &names, "stable.required_arcs")?,
            forbidden: arcs(&options.forbidden_arcs, &names, "stable.forbidden_arcs")?,
            most_parents: whole(options.max_parents, "stable.max_parents", 100.0)?,
            screen: !options.exhaustive,
            cache,
        };
        check_rules(&rules, &names)?;
        Ok(Self {
            moment: real(options.moment, "stable.moment", 0.01, 0.995)?,
            gamma: real(options.gamma, "stable.gamma", 0.0, 100.0)?,
            restarts: whole(options.restarts, "stable.restarts", 10_000.0)?,
            pairings: whole(options.pairings, "stable.pairings", 100.0)?,
            method,
            lambda,
            alpha,
            power,
            standardize,
            worth: 1.0,
            rules,
            names,
        })
    }

    /// The p of the regressions. Near α the norm rests on the few largest residuals, which costs
    /// the weak arcs when the tails are only a little heavy. Gaussian noise wants least squares.
    pub fn power(&self, alpha: f64) -> f64 {
        match self.method {
            Method::LeastSquares => 2.0,
            Method::Swaps => self.power.unwrap_or(alpha / 1.01),
            _ => {
                self.power.unwrap_or((alpha / 1.01).min((0.5 + 0.5 * alpha).max(3.0 * alpha - 4.0)))
            }
        }
    }

    /// The N of the score: as many independent differences would be as informative.
    pub fn sample_size(&self, rows: usize) -> f64 {
        (rows as f64 * self.worth * self.pairings as f64 / (self.pairings + 1) as f64).max(2.0)
    }

    /// λ: by how much an arc must lower the logarithm of its child's scale.
    pub fn price(&self, rows: usize) -> f64 {
        self.lambda.unwrap_or(self.usual_price(rows))
    }

    pub fn usual_price(&self, rows: usize) -> f64 {
        let (size, others) = (self.sample_size(rows), (self.names.len() - 1) as f64);
        (0.5 * libm::log(size) + self.gamma * libm::log(others)) / size
    }
}

fn arcs(given: &[[String; 2]], names: &[String], setting: &str) -> Result<Vec<Pair>> {
    let mut arcs: Vec<Pair> = Vec::new();
    for [from, to] in given {
        let arc = (find_node(names, from, setting)?, find_node(names, to, setting)?);
        let range = format!("arcs between two different nodes, unlike \"{from}\" to \"{to}\"");
        require(arc.0 != arc.1, setting, &range)?;
        if let Err(place) = arcs.binary_search(&arc) {
            arcs.insert(place, arc);
        }
    }
    Ok(arcs)
}

fn check_rules(rules: &Rules, names: &[String]) -> Result<()> {
    let refuse = |node: usize, message: String| {
        Err(Error::input("impossible-arcs", message).about([&names[node]]))
    };
    for &(from, to) in &rules.required {
        let (cause, effect) = (&names[from], &names[to]);
        if rules.forbidden.contains(&(from, to)) {
            let message = format!(
                "The arc from \"{cause}\" to \"{effect}\" is both required and forbidden. Remove \
                 one of the two."
            );
            return refuse(to, message);
        }
        if rules.required.iter().filter(|arc| arc.1 == to).count() > rules.most_parents {
            let message = format!(
                "More arcs into \"{effect}\" are required than the limit on parents allows. Raise \
                 \"stable.max_parents\", or require fewer."
            );
            return refuse(to, message);
        }
    }
    let nodes: Vec<usize> = (0..names.len()).collect();
    let Err(node) = sorted_by_arcs(&nodes, &rules.required) else { return Ok(()) };
    let message = format!(
        "The required arcs lead from \"{}\" back to itself, and the network can have no cycle. \
         Remove or reverse one of them.",
        names[node]
    );
    refuse(node, message)
}
