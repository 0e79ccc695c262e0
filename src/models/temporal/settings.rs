//! The temporal model's settings, validated, and the method that suits a study.

use super::options::{Request, TemporalOptions};
use crate::Result;
use crate::models::{Method, Reads, Select, require};

/// With fewer people in a group, how they differ cannot be estimated.
pub const FEWEST_PEOPLE: usize = 10;
/// Up to this many occasions, a study is a panel.
const MOST_WAVES: usize = 5;
/// With fewer pairs for the typical person, centring biases the slopes visibly.
pub const SHORT: usize = 20;

#[derive(Debug, Clone)]
pub struct Settings {
    pub method: Method,
    pub lambda: Option<f64>,
    /// With γ at zero for BIC.
    pub options: TemporalOptions,
}

/// What the automatic choices go by.
pub struct Shape {
    /// The number of people who have a pair, in the smallest group.
    pub people: usize,
    /// The median number of pairs among them, and the most occasions that nine in ten have.
    pub pairs: usize,
    pub occasions: usize,
    pub wide: bool,
}

pub fn validate(request: &Request) -> Result<()> {
    let options = &request.own.temporal;
    for (name, lambda) in [
        ("lambda", request.lambda),
        ("temporal.contemporaneous_lambda", options.contemporaneous_lambda),
    ] {
        require(
            lambda.is_none_or(|lambda| (0.0..1e100).contains(&lambda)),
            name,
            "a number that is zero or more",
        )?;
    }
    require(request.select != Select::Stars, "select", "ebic or bic in the temporal model")?;
    require((1.0..=1e6).contains(&options.max_gap), "temporal.max_gap", "1 or more")?;
    require((0.0..=100.0).contains(&options.gamma), "temporal.gamma", "between 0 and 100")?;
    require(
        (2..=200).contains(&options.lambda_count),
        "temporal.lambda_count",
        "between 2 and 200",
    )?;
    require(
        (1e-4..1.0).contains(&options.lambda_min_ratio),
        "temporal.lambda_min_ratio",
        "from 0.0001 to below 1",
    )?;
    require(
        options.folds.is_none_or(|folds| (2..=100).contains(&folds)),
        "temporal.folds",
        "between 2 and 100",
    )
}

impl Settings {
    /// Writes the method, and whether its weights are the unbiased ones, into the request.
    pub fn new(request: &mut Request, shape: &Shape) -> Result<Self> {
        let (is_many, is_panel) = (shape.people >= FEWEST_PEOPLE, shape.occasions <= MOST_WAVES);
        let method = *request.method.get_or_insert(match is_many {
            _ if is_panel && (is_many || shape.wide) => Method::CrossLagged,
            true if shape.wide => Method::CrossLagged,
            true => Method::Multilevel,
            false => Method::GraphicalVar,
        });
        let range = format!("graphical-var with fewer than {FEWEST_PEOPLE} people in a group");
        require(is_many || shape.wide || method == Method::GraphicalVar, "method", &range)?;
        let range = "cross-lagged when most people have a single pair of occasions, or are few";
        require(
            method == Method::CrossLagged
                || shape.people == 1
                || (shape.pairs > 1 && (is_many || !shape.wide)),
            "method",
            range,
        )?;
        if method == Method::Multilevel {
            request.own.temporal.unbiased.get_or_insert(shape.pairs < SHORT);
        }
        let mut options = request.own.temporal.clone();
        options.gamma *= f64::from(request.select != Select::Bic);
        Ok(Self { method, lambda: request.lambda, options })
    }
}

pub fn reads(request: &Request) -> Reads {
    let (uses, tunes) = (|method| request.method == Some(method), request.lambda.is_none());
    let searches = uses(Method::GraphicalVar) && tunes;
    Reads::always(&["method", "temporal.max_gap"])
        .when(!uses(Method::CrossLagged), &["temporal.trend"])
        .when(uses(Method::Multilevel), &["temporal.unbiased"])
        .when(!uses(Method::Multilevel), &["lambda"])
        .when(uses(Method::GraphicalVar), &["temporal.contemporaneous_lambda"])
        .when(
            searches,
            &["select", "temporal.gamma", "temporal.lambda_count", "temporal.lambda_min_ratio"],
        )
        .when(uses(Method::CrossLagged) && tunes, &["temporal.folds"])
}
