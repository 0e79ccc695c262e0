//! Networks with many zeros, and an ordinal outcome with its candidate predictors (Deveau,
//! Gégout-Petit & Karmann 2018, §4, §5.1 and Appendix A).

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::abundance::abundances;
use crate::Result;
use crate::models::require;
use crate::models::simulation::{Sampling, Simulation, from_normal};
use crate::network::{Edge, Network};
use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::dot;
use crate::numeric::random::Random;
use crate::numeric::{Matrix, normal, pairs};

const MOST_DEPENDENT: usize = 500;

/// How the predictors of an ordinal outcome are drawn. All have mean 0 and variance 1.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Covariates {
    /// Normal, with 60% of the pairs directly related.
    #[default]
    Dependent,
    /// Normal and independent.
    Independent,
    /// Independent, and in turn normal, Poisson and uniform.
    Mixed,
}

pub(crate) fn zero_inflated(design: &Sampling, network: &Network) -> Result<Simulation> {
    let abundances = abundances(design.nodes, &mut Random::new(design.seed.into(), "means", 0));
    from_normal(design, network, &|latent, random| {
        abundances[latent.node].observe(latent.value, random)
    })
}

/// The last variable is the outcome, in three classes of about equal size.
pub(crate) fn outcome(
    design: &Sampling,
    covariates: Covariates,
    coefficients: Option<&[f64]>,
) -> Result<Simulation> {
    let (count, seed) = (design.nodes - 1, u64::from(design.seed));
    let usual = [8.0, 6.0, 4.0, 2.0];
    let mut coefficients = coefficients.unwrap_or(&usual[..count.min(4)]).to_vec();
    let valid = coefficients.len() <= count && coefficients.iter().all(|beta| beta.abs() <= 1e6);
    require(valid, "coefficients", "at most one for each predictor, and none above 1000000")?;
    require(design.strength.is_none(), "strength", "absent for an outcome: set \"coefficients\"")?;
    coefficients.resize(count, 0.0);
    let mut random = Random::new(seed, "predictors", 0);
    let correlation = match covariates {
        Covariates::Dependent => {
            let range = format!("at most {MOST_DEPENDENT} with dependent predictors");
            require(design.nodes <= MOST_DEPENDENT, "nodes", &range)?;
            Some(dependent(count, &mut random))
        }
        _ => None,
    };
    let cholesky = correlation.as_ref().map(|matrix| Cholesky::of(matrix).expect("it is definite"));
    let rates: Vec<f64> = (0..count).map(|_| 1.0 + random.below(40) as f64).collect();
    let with_all =
        |k: usize| correlation.as_ref().map_or(coefficients[k], |r| dot(r.row(k), &coefficients));
    let variance: f64 = (0..count).map(|k| coefficients[k] * with_all(k)).sum();
    let cut = normal::quantile(2.0 / 3.0) * (variance + PI * PI / 3.0).sqrt();

    let row = |index: usize| {
        let mut random = Random::new(seed, "sample", index);
        let draw = |k: usize| match (covariates, k % 3) {
            (Covariates::Mixed, 1) => (poisson(rates[k], &mut random) - rates[k]) / rates[k].sqrt(),
            (Covariates::Mixed, 2) => 3.0_f64.sqrt() * (2.0 * random.uniform() - 1.0),
            _ => random.normal(),
        };
        let mut values: Vec<f64> = (0..count).map(draw).collect();
        cholesky.iter().for_each(|cholesky| cholesky.color(&mut values));
        let chance = random.uniform();
        let latent = dot(&values, &coefficients) + libm::log(chance / (1.0 - chance));
        if index < design.outliers {
            values.iter_mut().for_each(|value| *value = 6.0 * random.normal());
        }
        values.push(1.0 + f64::from(u8::from(latent > -cut) + u8::from(latent > cut)));
        values.iter_mut().filter(|_| random.uniform() < design.missing).for_each(|x| *x = f64::NAN);
        values
    };
    let edges = coefficients.iter().enumerate().map(|(k, &beta)| Edge::new(k, count, beta));
    Ok(Simulation::new(
        &Network::new(design.nodes, false, edges.collect()),
        (0..design.rows).map(row),
    ))
}

/// The correlations of a precision matrix that has 0.3 on a random graph, and the diagonal that
/// makes its smallest eigenvalue 0.2.
fn dependent(count: usize, random: &mut Random) -> Matrix {
    let mut precision = Matrix::zeros(count);
    for (i, j) in pairs(count).filter(|_| random.uniform() < 0.6) {
        precision.set_symmetric(i, j, 0.3);
    }
    let mut factor = |diagonal: f64| {
        (0..count).for_each(|k| precision[(k, k)] = diagonal);
        Cholesky::of(&precision)
    };
    let (mut low, mut high) = (0.0, count as f64);
    for _ in 0..30 {
        let middle = 0.5 * (low + high);
        *(if factor(middle).is_ok() { &mut high } else { &mut low }) = middle;
    }
    let mut correlation = factor(high + 0.2).expect("the bisection ends above the limit").inverse();
    correlation.standardize();
    correlation
}

/// By inversion.
fn poisson(rate: f64, random: &mut Random) -> f64 {
    let (mut count, mut mass, mut left) = (0.0, libm::exp(-rate), random.uniform());
    while left > mass && mass > 0.0 {
        left -= mass;
        count += 1.0;
        mass *= rate / count;
    }
    count
}
