//! The mixed model of one sample, and what it keeps of a fit.

use std::sync::Arc;

use super::levels;
use super::options::Request;
use super::settings::Settings;
use crate::Result;
use crate::models::Draw;
use crate::models::conditional::{Role, impute};
use crate::network::Pair;
use crate::prepare::{Sample, Variable};
use crate::table::Kind;

pub(crate) struct Mixed {
    pub(super) settings: Settings,
    /// With its rare levels merged.
    pub(super) sample: Arc<Sample>,
    pub(super) roles: Vec<Role>,
}

fn role(variable: &Variable) -> Role {
    let is_count =
        |value: &f64| value.is_nan() || (value.fract() == 0.0 && (0.0..1e15).contains(value));
    match variable.kind {
        Kind::Binary => Role::YesNo,
        Kind::Ordinal => Role::Rating,
        Kind::Category => Role::Category,
        Kind::Count if variable.values.iter().all(is_count) => Role::Count,
        _ => Role::Measurement,
    }
}

impl Mixed {
    pub fn new(sample: &Arc<Sample>, request: &mut Request) -> Result<Self> {
        let (settings, roles) =
            (Settings::new(request)?, sample.variables.iter().map(role).collect());
        let sample = if settings.merge_below > 1 {
            Arc::new(levels::merged(sample, settings.merge_below))
        } else {
            sample.clone()
        };
        Ok(Self { settings, sample, roles })
    }

    /// The sample, with any gaps filled for this draw.
    pub(super) fn filled(&self, draw: Draw) -> Result<Arc<Sample>> {
        match self.sample.has_gaps() {
            true => impute(&self.sample, &self.roles, draw, 0).map(Arc::new),
            false => Ok(self.sample.clone()),
        }
    }
}

/// What a category's level adds to a linear predictor of the other end.
pub struct Effect {
    pub level: String,
    /// The other end's own level, if it has levels.
    pub other: Option<String>,
    pub value: f64,
}

pub struct State {
    /// A refit keeps the filled values and the neighbours that define the objective, so that a deleted
    /// row's influence is not drowned by an edge that happens to flip.
    pub sample: Arc<Sample>,
    pub neighbours: Vec<Vec<usize>>,
    pub row_terms: Vec<f64>,
    pub roles: Vec<Role>,
    pub thetas: Vec<Option<f64>>,
    /// For each edge with a category, which comes first in its pair.
    pub effects: Vec<(Pair, Vec<Effect>)>,
    /// The smallest λ at which no regression has a predictor.
    pub largest_penalty: f64,
}
