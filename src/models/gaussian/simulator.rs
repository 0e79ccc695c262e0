//! Samples with known partial correlations.

use crate::Result;
use crate::models::simulation::{Sampling, Simulation, from_normal};
use crate::network::Network;
use crate::numeric::normal::quantile;

/// The shares of Likert answers below each threshold: somewhat skewed, as real items are.
const LIKERT_CUTS: [f64; 4] = [0.1, 0.3, 0.55, 0.85];

pub(crate) fn normal(design: &Sampling, network: &Network) -> Result<Simulation> {
    from_normal(design, network, &|latent, _| latent.value)
}

pub(crate) fn student(design: &Sampling, network: &Network) -> Result<Simulation> {
    from_normal(design, network, &|latent, _| latent.value * latent.spread)
}

pub(crate) fn likert(design: &Sampling, network: &Network) -> Result<Simulation> {
    let cuts = LIKERT_CUTS.map(quantile);
    let level = |value: f64| 1.0 + cuts.iter().filter(|&&cut| value > cut).count() as f64;
    from_normal(design, network, &|latent, _| level(latent.value))
}
