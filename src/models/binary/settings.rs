//! The binary model's settings, validated.

use super::BinaryOptions;
use super::exact::MOST_NODES;
use super::options::Request;
use crate::models::{Method, Reads, Rule, Select, find_node, log_grid, require};
use crate::network::{Edge, Network};
use crate::note::listed;
use crate::prepare::Sample;
use crate::{Error, Result};

/// Settings that are known to be valid for one sample.
#[derive(Debug, Clone)]
pub struct Settings {
    pub method: Method,
    pub rule: Rule,
    /// EBIC or BIC.
    pub select: Select,
    pub lambda: Option<f64>,
    /// The user's graph, in place of a selection.
    pub graph: Option<Network>,
    pub options: BinaryOptions,
    pub names: Vec<String>,
}

impl Settings {
    /// Writes the default method and rule into the request.
    pub fn new(request: &mut Request, sample: &Sample) -> Result<Self> {
        let (method, options) =
            (*request.method.get_or_insert(Method::Seplogit), &request.own.binary);
        if options.edges.is_some() {
            let range = "seplogit when \"binary.edges\" gives the graph";
            require(method == Method::Seplogit, "method", range)?;
        } else if method == Method::Seplogit {
            request.rule.get_or_insert_default();
        }
        let (rule, select, lambda) =
            (request.rule.unwrap_or_default(), request.select, request.lambda);
        require_binary(sample)?;
        let names: Vec<String> = sample.variables.iter().map(|one| one.name.clone()).collect();
        let valid = lambda.is_none_or(|lambda| (0.0..1e100).contains(&lambda));
        require(valid, "lambda", "a number that is zero or more")?;
        require(select != Select::Stars, "select", "ebic or bic in the binary model")?;
        require((0.0..=100.0).contains(&options.gamma), "binary.gamma", "between 0 and 100")?;
        let valid = options.lambda_count.is_none_or(|count| (2..=1000).contains(&count));
        require(valid, "binary.lambda_count", "between 2 and 1000")?;
        let valid = options.lambda_min_ratio.is_none_or(|ratio| (1e-6..1.0).contains(&ratio));
        require(valid, "binary.lambda_min_ratio", "from 1e-6 to below 1")?;
        let range =
            format!("off with over {MOST_NODES} variables, too many for the exact likelihood");
        require(!options.likelihoods || names.len() <= MOST_NODES, "binary.likelihoods", &range)?;
        let range =
            "off with covariates or within people, which the exact likelihood cannot hold fixed";
        require(!options.likelihoods || !sample.study.adjusts(), "binary.likelihoods", range)?;
        let graph = options.edges.as_ref().map(|edges| graph(edges, &names)).transpose()?;
        Ok(Self { method, rule, select, lambda, graph, options: options.clone(), names })
    }

    /// The descending values of λ below `top`.
    pub fn grid(&self, top: f64, rows: f64) -> Vec<f64> {
        let (count, ratio) = match self.select {
            Select::Bic => (50, 1e-3),
            _ if rows < (self.names.len() - 1) as f64 => (100, 1e-2),
            _ => (100, 1e-4),
        };
        let BinaryOptions { lambda_count, lambda_min_ratio, .. } = self.options;
        log_grid(top, lambda_min_ratio.unwrap_or(ratio), lambda_count.unwrap_or(count))
    }

    /// What one coefficient adds to the criterion.
    pub fn price(&self, rows: f64) -> f64 {
        let nodes = self.names.len() as f64;
        let extension = match (self.select, self.method) {
            (Select::Bic, _) => 0.0,
            (_, Method::Seplogit) => 2.0 * libm::log(nodes - 1.0),
            _ => 4.0 * libm::log(nodes),
        };
        libm::log(rows.max(2.0)) + self.options.gamma * extension
    }

    pub fn is_logistic(&self) -> bool {
        matches!(self.method, Method::Seplogit | Method::Pseudo)
    }

    /// Whether the weights come from the unpenalised refit. The Gaussian approximations' own
    /// are not consistent, and BIC judges a graph by its refit.
    pub fn reports_refit(&self) -> bool {
        let bic = self.select == Select::Bic && self.lambda.is_none();
        bic || !self.is_logistic() || self.graph.is_some()
    }
}

fn require_binary(sample: &Sample) -> Result<()> {
    let is_bit = |value: &f64| *value == 0.0 || *value == 1.0 || value.is_nan();
    let others = sample.variables.iter().filter(|variable| !variable.values.iter().all(is_bit));
    let others: Vec<&str> = others.map(|variable| variable.name.as_str()).collect();
    if others.is_empty() {
        return Ok(());
    }
    let message = format!(
        "The binary model needs yes/no variables, and other values occur in {}. Say from which \
         value an answer counts as yes (--split-at), leave those columns out, or choose another \
         model.",
        listed(&others)
    );
    Err(Error::input("needs-split", message).about(others))
}

fn graph(edges: &[[String; 2]], names: &[String]) -> Result<Network> {
    let mut pairs = std::collections::BTreeSet::new();
    for [from, to] in edges {
        let (a, b) =
            (find_node(names, from, "binary.edges")?, find_node(names, to, "binary.edges")?);
        let range =
            format!("pairs of different nodes, each named once, unlike \"{from}\", \"{to}\"");
        require(a != b && pairs.insert((a.min(b), a.max(b))), "binary.edges", &range)?;
    }
    let edges = pairs.into_iter().map(|(a, b)| Edge::new(a, b, 1.0));
    Ok(Network::new(names.len(), false, edges.collect()))
}

pub fn reads(request: &Request) -> Reads {
    let selects = request.own.binary.edges.is_none();
    let (tunes, uses) =
        (selects && request.lambda.is_none(), |method| request.method == Some(method));
    Reads::always(&["method", "binary.edges", "binary.likelihoods", "trust.confidence"])
        .when(selects, &["lambda"])
        .when(selects && uses(Method::Seplogit), &["rule", "binary.standardize"])
        .when(
            tunes,
            &["select", "binary.lambda_count", "binary.lambda_min_ratio", "binary.whole_path"],
        )
        .when(tunes && request.select == Select::Ebic, &["binary.gamma"])
        .when(tunes && uses(Method::Pseudo), &["binary.halve"])
}
