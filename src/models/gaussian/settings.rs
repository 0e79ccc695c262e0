//! The Gaussian model's settings, validated.

use super::correlation::{em, unknown};
use super::options::Request;
use super::penalty::Shape;
use super::{Correlation, Coupling, GaussianOptions, Penalty};
use crate::Result;
use crate::models::{Reads, Select, find_node, require};
use crate::numeric::Matrix;
use crate::prepare::{Missing, Sample};
use crate::table::Kind;

/// Settings that are known to be valid for one sample.
#[derive(Debug, Clone)]
pub struct Settings {
    /// Never `Auto`.
    pub correlation: Correlation,
    pub shape: Shape,
    pub select: Select,
    pub lambda: Option<f64>,
    /// EBIC's γ; zero for BIC.
    pub gamma: f64,
    /// Multiplies λ for each pair.
    pub factors: Option<Matrix>,
    pub options: GaussianOptions,
}

/// What `auto` means for this sample.
pub fn automatic_correlation(sample: &Sample, options: &GaussianOptions) -> Correlation {
    let ordinal = sample.variables.iter().any(|variable| variable.kind == Kind::Ordinal);
    if ordinal && !options.covariance && !sample.is_matrix() {
        Correlation::Spearman
    } else {
        Correlation::Pearson
    }
}

impl Settings {
    /// The lasso by EBIC, on a coarse grid.
    pub fn quick() -> Self {
        let options = GaussianOptions { lambda_count: 25, ..GaussianOptions::default() };
        let (correlation, shape, select) = (Correlation::Pearson, Shape::Lasso, Select::Ebic);
        Self {
            correlation,
            shape,
            select,
            lambda: None,
            gamma: options.gamma,
            factors: None,
            options,
        }
    }

    pub fn new(request: &Request, sample: &Sample) -> Result<Self> {
        let (&Request { select, lambda, .. }, options) = (request, &request.own.gaussian);
        let correlation = match request.own.correlation {
            Correlation::Auto => automatic_correlation(sample, options),
            chosen => chosen,
        };
        let strength = |value: Option<f64>| value.is_none_or(|value| (0.0..1e100).contains(&value));
        let share = |value: f64, top: f64| value > 0.0 && value < top;
        require(strength(lambda), "lambda", "a number that is zero or more")?;
        require(strength(options.coupling_lambda), "gaussian.coupling_lambda", "zero or more")?;
        require((0.0..=100.0).contains(&options.gamma), "gaussian.gamma", "between 0 and 100")?;
        let count = options.lambda_count;
        require((2..=1000).contains(&count), "gaussian.lambda_count", "between 2 and 1000")?;
        let ratio = options.lambda_min_ratio;
        require((1e-6..1.0).contains(&ratio), "gaussian.lambda_min_ratio", "from 1e-6 to below 1")?;
        let subsamples = options.stars_subsamples;
        require(
            (2..=1000).contains(&subsamples),
            "gaussian.stars_subsamples",
            "between 2 and 1000",
        )?;
        require(
            share(options.stars_threshold, 0.5),
            "gaussian.stars_threshold",
            "between 0 and 0.5",
        )?;
        let pearson = correlation == Correlation::Pearson;
        require(pearson || !options.covariance, "correlation", "pearson to use the covariance")?;
        let stars = select == Select::Stars && lambda.is_none();
        if sample.is_matrix() {
            require(pearson, "correlation", "auto or pearson when the file is already a matrix")?;
            require(!stars, "select", "ebic or bic when the file is a matrix without its rows")?;
        }
        if options.coupling != Coupling::Separate {
            require(sample.groups.is_some(), "group", "a column's name for a joint fit")?;
            require(!stars, "select", "ebic or bic for a joint fit")?;
        }
        let em = sample.missing == Missing::Em && sample.has_gaps();
        if let Some(obstacle) = em::obstacle(sample).filter(|_| em) {
            require(false, "missing", &format!("pairwise or listwise {obstacle}"))?;
        }
        let shape = match request.own.penalty {
            Penalty::Lasso => Shape::Lasso,
            Penalty::Mcp => Shape::Mcp(options.concavity.unwrap_or(3.0)),
            Penalty::Scad => Shape::Scad(options.concavity.unwrap_or(3.7)),
        };
        let concave_enough = match shape {
            Shape::Lasso => true,
            Shape::Mcp(gamma) => gamma > 1.0 && gamma.is_finite(),
            Shape::Scad(a) => a > 2.0 && a.is_finite(),
        };
        require(concave_enough, "gaussian.concavity", "above 1 for MCP and above 2 for SCAD")?;
        let gamma = if select == Select::Bic { 0.0 } else { options.gamma };
        let factors = factors(options, sample)?;
        Ok(Self { correlation, shape, select, lambda, gamma, factors, options: options.clone() })
    }

    /// The multiple of λ on this pair.
    pub fn factor(&self, i: usize, j: usize) -> f64 {
        self.factors.as_ref().map_or(1.0, |factors| factors[(i, j)])
    }

    /// The penalty on the diagonal.
    pub fn diagonal(&self, lambda: f64) -> f64 {
        if self.options.penalize_diagonal { lambda } else { 0.0 }
    }

    /// What one edge adds to the information criterion.
    pub fn edge_price(&self, sample_size: f64, nodes: usize) -> f64 {
        libm::log(sample_size.max(2.0)) + 4.0 * self.gamma * libm::log(nodes as f64)
    }
}

fn factors(options: &GaussianOptions, sample: &Sample) -> Result<Option<Matrix>> {
    let unknown = unknown::in_sample(sample);
    if options.edge_penalties.is_empty() && options.forbidden_edges.is_empty() && unknown.is_empty()
    {
        return Ok(None);
    }
    let names: Vec<String> =
        sample.variables.iter().map(|variable| variable.name.clone()).collect();
    let mut factors = Matrix::from_fn(names.len(), |_, _| 1.0);
    let mut set = |from: &str, to: &str, factor: f64, setting: &str| {
        let (i, j) = (find_node(&names, from, setting)?, find_node(&names, to, setting)?);
        let range = format!(
            "a list of pairs of two different nodes, each pair named once, unlike \"{from}\", \"{to}\""
        );
        require(i != j && factors[(i, j)] == 1.0, setting, &range)?;
        factors.set_symmetric(i, j, factor);
        Result::Ok(())
    };
    for edge in &options.edge_penalties {
        let setting = "gaussian.edge_penalties";
        require(
            (0.0..1e100).contains(&edge.factor),
            setting,
            "a list whose factors are zero or more",
        )?;
        set(&edge.from, &edge.to, edge.factor, setting)?;
    }
    for [from, to] in &options.forbidden_edges {
        set(from, to, f64::INFINITY, "gaussian.forbidden_edges")?;
    }
    unknown.into_iter().for_each(|(i, j)| factors.set_symmetric(i, j, f64::INFINITY));
    Ok(Some(factors))
}

pub fn reads(request: &Request) -> Reads {
    let options = &request.own.gaussian;
    let (joint, tunes) = (options.coupling != Coupling::Separate, request.lambda.is_none());
    let judges = tunes || (joint && options.coupling_lambda.is_none());
    let stars = tunes && request.select == Select::Stars;
    Reads::always(&["correlation", "penalty", "lambda", "gaussian.coupling", "gaussian.refit"])
        .when(true, &["gaussian.covariance", "gaussian.penalize_diagonal"])
        .when(true, &["gaussian.edge_penalties", "gaussian.forbidden_edges"])
        .when(judges, &["select"])
        .when(judges && request.select != Select::Bic && !stars, &["gaussian.gamma"])
        .when(tunes, &["gaussian.lambda_count", "gaussian.lambda_min_ratio"])
        .when(tunes && !stars && !joint, &["gaussian.long_search"])
        .when(request.own.penalty != Penalty::Lasso, &["gaussian.concavity"])
        .when(stars, &["gaussian.stars_subsamples", "gaussian.stars_threshold"])
        .when(stars, &["gaussian.stars_refine", "seed"])
        .when(joint, &["gaussian.coupling_lambda", "gaussian.equal_groups"])
}
