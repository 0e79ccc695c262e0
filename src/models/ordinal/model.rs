//! The ordinal model of one sample.

use std::sync::Arc;

use super::options::Request;
use super::settings::Settings;
use crate::Result;
use crate::models::Draw;
use crate::models::conditional::{self, Role};
use crate::prepare::{Sample, Variable};
use crate::table::Kind;

pub(crate) struct Ordinal {
    pub(super) settings: Settings,
    pub(super) sample: Arc<Sample>,
    /// What seeds each node's knockoffs.
    pub(super) keys: Vec<u64>,
}

impl Ordinal {
    pub fn new(sample: Arc<Sample>, request: &mut Request) -> Result<Self> {
        let keys = sample.variables.iter().map(|variable| key(&variable.values)).collect();
        Ok(Self { settings: Settings::new(request, &sample)?, sample, keys })
    }

    pub(super) fn roles(&self) -> Vec<Role> {
        let role = |one: &Variable| match one.kind {
            Kind::Binary => Role::YesNo,
            Kind::Ordinal => Role::Rating,
            _ => Role::Abundance,
        };
        self.sample.variables.iter().map(role).collect()
    }

    /// The sample with its gaps filled for this draw, if it has any.
    pub(super) fn filled(&self, draw: Draw) -> Result<Option<Arc<Sample>>> {
        let fill = || conditional::impute(&self.sample, &self.roles(), draw, 0).map(Arc::new);
        self.sample.has_gaps().then(fill).transpose()
    }

    pub(super) fn on(&self, sample: Arc<Sample>) -> Self {
        Self { settings: self.settings.clone(), sample, keys: self.keys.clone() }
    }
}

/// A digest of a column's rises and falls, which its place, name and units do not change.
fn key(values: &[f64]) -> u64 {
    let mix = |digest: u64, pair: &[f64]| {
        (digest.rotate_left(27) ^ u64::from(pair[1] > pair[0])).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    values.windows(2).fold(1, mix)
}
