//! The mixed model's settings, validated.

use super::options::Request;
use crate::Result;
use crate::models::conditional::Price;
use crate::models::{Reads, Rule, Select, require};

#[derive(Debug, Clone)]
pub struct Settings {
    pub rule: Rule,
    pub lambda: Option<f64>,
    gamma: f64,
    pub merge_below: usize,
}

impl Settings {
    /// Writes the default rule into the request.
    pub fn new(request: &mut Request) -> Result<Self> {
        let (rule, options, lambda) =
            (*request.rule.get_or_insert(Rule::Or), &request.own.mixed, request.lambda);
        require(
            lambda.is_none_or(|lambda| (1e-6..1e100).contains(&lambda)),
            "lambda",
            "0.000001 or more in the mixed model",
        )?;
        require(request.select != Select::Stars, "select", "ebic or bic in the mixed model")?;
        require((0.0..=100.0).contains(&options.gamma), "mixed.gamma", "between 0 and 100")?;
        let gamma = if request.select == Select::Bic { 0.0 } else { options.gamma };
        Ok(Self { rule, lambda, gamma, merge_below: options.merge_below })
    }

    /// The extension pays for the search among the variables, so a block bears it once.
    pub fn price(&self, rows: f64, nodes: usize) -> Price {
        Price {
            coefficient: libm::log(rows),
            variable: 2.0 * self.gamma * libm::log((nodes - 1) as f64),
        }
    }
}

pub fn reads(request: &Request) -> Reads {
    let tunes = request.lambda.is_none();
    Reads::always(&["rule", "lambda", "mixed.merge_below"])
        .when(tunes, &["select"])
        .when(tunes && request.select == Select::Ebic, &["mixed.gamma"])
}
