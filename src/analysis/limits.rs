//! The checks' settings: their ranges, and those that follow from others.

use super::Spec;
use super::spec::FORMAT;
use crate::models::require;
use crate::prepare::Sample;
use crate::trust::{Adjustment, TestMethod, case_dropping};
use crate::{Error, Result};

const MOST_DRAWS: usize = 10_000_000;

/// Validates the checks' settings and fills in those that follow from others.
pub fn resolve_checks(spec: &mut Spec) -> Result<()> {
    require(spec.format == FORMAT, "format", &FORMAT.to_string())?;
    let inside = |value: f64, low: f64, high: f64| value > low && value < high;
    for (name, level) in [("fdr", spec.fdr), ("fwer", spec.fwer)] {
        require(
            level.is_none_or(|level| inside(level, 0.0, 1.0)),
            name,
            "between 0 and 1, such as 0.05",
        )?;
    }
    require(spec.fdr.is_none() || spec.fwer.is_none(), "fwer", "absent when \"fdr\" is set")?;
    let trust = &mut spec.trust;
    if spec.fdr.or(spec.fwer).is_some() {
        if trust.adjustment == Adjustment::Auto {
            trust.adjustment =
                if spec.fwer.is_some() { Adjustment::Holm } else { Adjustment::BenjaminiHochberg };
        }
        let range = "benjamini-hochberg, adaptive or benjamini-yekutieli with fdr, and holm or bonferroni with fwer";
        require(
            trust.adjustment.is_family_wise() == spec.fwer.is_some(),
            "trust.adjustment",
            range,
        )?;
        if trust.test == TestMethod::BootstrapSign && spec.bootstrap == 0 {
            spec.bootstrap = 1000;
        }
    }
    let draws = [
        ("bootstrap", spec.bootstrap, 2),
        ("case_dropping", spec.case_dropping, case_dropping::LEVELS),
        ("stability", spec.stability, 2),
        ("permutations", spec.permutations, 1),
    ];
    for (name, count, fewest) in draws {
        require(
            count == 0 || (fewest..=MOST_DRAWS).contains(&count),
            name,
            &format!("0, or from {fewest} to {MOST_DRAWS}"),
        )?;
    }
    require(
        inside(trust.confidence, 0.0, 1.0),
        "trust.confidence",
        "between 0 and 1, such as 0.95",
    )?;
    require((1..=2).contains(&trust.test_revision), "trust.test_revision", "1 or 2")?;
    require((1..=2).contains(&trust.comparison_revision), "trust.comparison_revision", "1 or 2")?;
    require(inside(trust.smallest_edge, 0.0, 1e3), "trust.smallest_edge", "above 0, such as 0.1")?;
    let threshold = trust.stability_threshold;
    require(
        threshold > 0.5 && threshold <= 1.0,
        "trust.stability_threshold",
        "above 0.5 and at most 1",
    )?;
    require(
        inside(trust.stability_false_edges, 0.0, 1e9),
        "trust.stability_false_edges",
        "above 0 and below 1e9",
    )?;
    let smallest = trust.stability_lambda_min;
    require(
        smallest.is_none_or(|lambda| inside(lambda, 0.0, 1e100)),
        "trust.stability_lambda_min",
        "above 0",
    )?;
    require(trust.influence_refits != Some(0), "trust.influence_refits", "1 or more")?;
    require(
        inside(trust.removal_share, 0.0, 0.5 + 1e-9),
        "trust.removal_share",
        "above 0 and at most 0.5",
    )?;
    spec.influence |= spec.stable_network;
    Ok(())
}

/// Refuses what a correlation matrix cannot give.
pub fn require_rows(spec: &Spec, sample: &Sample) -> Result<()> {
    let resamples = spec.bootstrap + spec.case_dropping + spec.stability + spec.permutations > 0;
    if sample.is_matrix() && (resamples || spec.influence || spec.pca) {
        return Err(Error::input(
            "matrix-has-no-rows",
            "Resampling, influence and principal components need the rows, and this file is a \
             correlation matrix. Turn those off, or load the table that it was computed from.",
        ));
    }
    Ok(())
}
