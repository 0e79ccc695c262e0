//! The heavy-tailed model of one sample.

use std::sync::OnceLock;

use super::options::Request;
use super::settings::Settings;
use crate::Result;
use crate::models::Cost;
use crate::numeric::summary::median;
use crate::prepare::canonical::Canonical;
use crate::prepare::{Groups, Sample, study};

/// From this α up, neither a direction nor a skew shows in samples of a usual size.
pub const NEARLY_GAUSSIAN: f64 = 1.95;

/// The heavy-tailed model of one sample.
pub(crate) struct Stable {
    pub(super) canonical: Canonical,
    /// In the canonical order.
    pub(super) columns: Vec<Vec<f64>>,
    /// Each column's median distance from its median, ties aside.
    pub(super) spreads: Vec<f64>,
    pub(super) settings: Settings,
    /// Its rows, as weights of zero and one.
    pub(super) largest_group: Vec<f64>,
    pub(super) cost: OnceLock<Cost>,
}

fn spread(values: &[f64]) -> f64 {
    let mut sizes = values.to_vec();
    let centre = median(&mut sizes);
    sizes.iter_mut().for_each(|value| *value = (*value - centre).abs());
    sizes.retain(|&size| size > 0.0);
    median(&mut sizes).max(f64::MIN_POSITIVE)
}

impl Stable {
    pub fn new(sample: &Sample, request: &Request) -> Result<Self> {
        // The same linear step in every column leaves a linear network as it is.
        let adjusted = sample.study.adjusts().then(|| study::adjusted(sample));
        let of_node = |node: usize| {
            adjusted.as_ref().map_or(&sample.variables[node].values[..], |all| &all[node])
        };
        let values: Vec<&[f64]> = (0..sample.variables.len()).map(of_node).collect();
        let canonical = Canonical::new(&values);
        let variables = || canonical.columns.iter().map(|&node| &sample.variables[node]);
        let mut settings =
            Settings::new(request, variables().map(|one| one.name.clone()).collect())?;
        settings.worth = 1.0 - sample.study.lost;
        let columns: Vec<Vec<f64>> =
            canonical.columns.iter().map(|&node| values[node].to_vec()).collect();
        let spreads = columns.iter().map(|values| spread(values)).collect();
        let mut largest_group = vec![1.0; sample.rows.len()];
        if let Some(Groups { names, of_row, .. }) = &sample.groups {
            let size = |group: &usize| of_row.iter().filter(|&own| own == group).count();
            let largest = (0..names.len()).max_by_key(size);
            largest_group = of_row.iter().map(|&own| f64::from(Some(own) == largest)).collect();
        }
        Ok(Self { canonical, columns, spreads, settings, largest_group, cost: OnceLock::new() })
    }
}
