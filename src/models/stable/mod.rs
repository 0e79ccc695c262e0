//! Directed networks for heavy-tailed data: StabLe (Misra & Kuruoglu 2016).
//!
//! Each variable is a linear function of its parents plus independent α-stable noise. On the
//! differences of pairs of rows, the search minimises, over acyclic graphs and coefficients w,
//!
//! ```text
//! Σⱼ (1/p) log mean |xⱼ − Σₖ wⱼₖ xₖ|ᵖ + λ · arcs,      λ = (½ log N + γ log(nodes − 1)) / N
//! ```
//!
//! With γ = 0 that is the minimum dispersion score of the paper's Definition 5, divided by −N.
//!
//! Inside this module nodes are numbered in an order that follows from the data, so that the
//! order and names of the columns cannot matter.

mod differences;
mod effort;
mod equivalence;
mod families;
mod fitter;
mod held_out;
pub(crate) mod law;
mod noise;
mod notes;
mod options;
mod power;
mod regression;
mod search;
mod settings;

use std::sync::OnceLock;

pub use options::{ScoreCache, StableOptions};
pub(crate) use search::sorted_by_arcs;
pub(crate) use settings::Request;

use super::{Cost, Draw, Fit, Fitter, Model, log_grid};
use crate::numeric::random::Random;
use crate::prepare::canonical::Canonical;
use crate::prepare::{Groups, Sample};
use crate::{Note, Result};
use fitter::{StableFitter, State};
use settings::Settings;

/// From this α up, neither a direction nor a skew shows in samples of a usual size.
const NEARLY_GAUSSIAN: f64 = 1.95;

/// The heavy-tailed model of one sample.
pub(crate) struct Stable {
    canonical: Canonical,
    /// In the canonical order.
    columns: Vec<Vec<f64>>,
    /// Each column's median distance from its median, ties aside.
    spreads: Vec<f64>,
    settings: Settings,
    /// Its rows, as weights of zero and one.
    largest_group: Vec<f64>,
    cost: OnceLock<Cost>,
}

/// The state of a fit, if it is this model's.
pub(crate) fn state(fit: &Fit) -> Option<&State> {
    fit.state()
}

fn spread(values: &[f64]) -> f64 {
    let mut sizes = values.to_vec();
    let centre = differences::median(&mut sizes);
    sizes.iter_mut().for_each(|value| *value = (*value - centre).abs());
    sizes.retain(|&size| size > 0.0);
    differences::median(&mut sizes).max(f64::MIN_POSITIVE)
}

impl Stable {
    pub fn new(sample: &Sample, request: Request) -> Result<Self> {
        let values: Vec<&[f64]> = sample.variables.iter().map(|one| &one.values[..]).collect();
        let canonical = Canonical::new(&values);
        let variables = || canonical.columns.iter().map(|&node| &sample.variables[node]);
        let settings = Settings::new(request, variables().map(|one| one.name.clone()).collect())?;
        let columns: Vec<Vec<f64>> = variables().map(|one| one.values.clone()).collect();
        let spreads = columns.iter().map(|values| spread(values)).collect();
        let mut largest_group = vec![1.0; sample.rows.len()];
        if let Some(Groups { names, of_row, .. }) = &sample.groups {
            let size = |group: &usize| of_row.iter().filter(|&own| own == group).count();
            let largest = (0..names.len()).max_by_key(size);
            largest_group = of_row.iter().map(|&own| f64::from(Some(own) == largest)).collect();
        }
        Ok(Self { canonical, columns, spreads, settings, largest_group, cost: OnceLock::new() })
    }

    pub fn note(&self) -> Option<Note> {
        notes::of_model(self)
    }
}

impl Model for Stable {
    fn fitter(&self) -> Box<dyn Fitter + '_> {
        Box::new(StableFitter(self))
    }

    fn cost(&self) -> Cost {
        *self.cost.get_or_init(|| self.measure())
    }

    fn penalty_levels(&self, fit: &Fit) -> Vec<f64> {
        let state = state(fit).expect("the fit is this model's");
        // The price in a half-sample is about twice that in the whole one.
        let lowest = state.price.max(1e-6);
        let top = (1.2 * state.largest_gain).max(20.0 * lowest);
        log_grid(top, lowest / top, 40)
    }

    fn row_terms(&self, draw: Draw, fit: &Fit) -> Result<Vec<f64>> {
        Ok(self.objective(state(fit).expect("the fit is this model's"), draw.weights).1)
    }

    fn clean_copy(&self, draw: Draw, fit: &Fit, random: &mut Random) -> Option<Box<dyn Model>> {
        let State { alpha, order, parents, details, .. } = state(fit)?;
        let (noise, mut columns) = (&details.as_ref()?.noise, vec![Vec::new(); order.len()]);
        for &child in order {
            let own = noise[self.canonical.columns[child]];
            // The objective is taken about the median, so the location does not matter.
            let mut one = || own.scale * law::draw(*alpha, own.skew.unwrap_or(0.0), random);
            let mut values: Vec<f64> = (0..draw.rows()).map(|_| one()).collect();
            for &(parent, coefficient) in &parents[child] {
                crate::numeric::kernels::add_scaled(&mut values, coefficient, &columns[parent]);
            }
            columns[child] = values;
        }
        // The copy keeps this model's numbering, in which the fit and the rules are written.
        let mut canonical = Canonical::new(&[&columns[0]]);
        canonical.columns.clone_from(&self.canonical.columns);
        let (spreads, settings) = (self.spreads.clone(), self.settings.clone());
        let (largest_group, cost) = (vec![1.0; draw.rows()], OnceLock::new());
        Some(Box::new(Self { canonical, columns, spreads, settings, largest_group, cost }))
    }
}
