//! A calibrated test of each arrow and edge.
//!
//! The estimates are unpenalised, and their errors come from the jackknife: over people where there
//! are many, so that slopes may differ between them, and otherwise over the pairs of rows.

use super::algebra::every_arrow;
use super::model::Temporal;
use super::moments::{Sums, instrument, priors};
use super::series::Series;
use super::settings::FEWEST_PEOPLE;
use crate::models::{Draw, EdgeStatistic, EdgeStatistics, Method, Model, in_parallel};
use crate::numeric::student::Reference;
use crate::numeric::{Matrix, pairs};
use crate::progress::{Stage, check};
use crate::{Note, Result};

/// The most parts that are left out in turn: about a second's work, but enough for a stable error.
fn most_parts(nodes: usize) -> usize {
    (1e7 / (nodes as f64).powi(3)).clamp(60.0, 2000.0) as usize
}

fn parts(model: &Temporal, series: &Series, draw: Draw) -> Result<Vec<Sums>> {
    let (people, is_panel) = (series.people.len(), model.settings.method == Method::CrossLagged);
    let by_person = is_panel || people >= FEWEST_PEOPLE;
    let count =
        if by_person { people } else { series.size() as usize }.min(most_parts(series.nodes));
    let (mut parts, priors) = (vec![Sums::new(series.nodes); count], priors(series));
    let overall = is_panel.then(|| series.covariances(series.people.iter(), false).1);
    let mut done = 0;
    for (place, person) in series.people.iter().enumerate() {
        check(draw.progress)?;
        if by_person && !is_panel {
            parts[place % count].add_person(series, person, &priors);
            continue;
        }
        let centre = overall.clone().unwrap_or_else(|| series.centre(&person.pairs));
        let part = |at: usize| if by_person { place } else { done + person.pairs.partition_point(|&other| other < at) } % count;
        // One long series is hardly biased by its centring.
        let is_plain = is_panel || people == 1;
        for &at in &person.pairs {
            let apart = Vec::from_iter(
                series.pair(at).iter().zip(&centre).map(|(value, mean)| value - mean),
            );
            if is_plain {
                parts[part(at)].add_pair(&apart)
            } else {
                parts[part(at)].add_scatter(&apart)
            }
        }
        if !is_plain {
            instrument(series, person, &priors, &mut |at, weight, tool, pair| {
                parts[part(at)].add_instrumented(weight, tool, pair)
            });
        }
        done += person.pairs.len();
    }
    Ok(parts)
}

/// Each layer's estimates. Correlations are on Fisher's scale.
fn estimates(sums: &Sums, layers: usize) -> Vec<Option<Matrix>> {
    let Some(slopes) = sums.slopes() else { return vec![None; layers] };
    let fisher = |mut all: Matrix| {
        for pair in pairs(all.size()) {
            all[pair] = libm::atanh(all[pair].clamp(-0.999_999, 0.999_999));
        }
        all
    };
    let further = |layer: usize| {
        if layer == 1 { sums.contemporaneous(&slopes) } else { sums.between(&slopes) }.map(fisher)
    };
    let further: Vec<_> = (1..layers).map(further).collect();
    [Some(slopes)].into_iter().chain(further).collect()
}

/// The draw's weights are zero and one.
pub fn test(model: &Temporal, draw: Draw, confidence: f64) -> Result<EdgeStatistics> {
    let (series, layers) = (model.series(draw.weights), model.layers());
    let (nodes, parts, mut whole) =
        (series.nodes, parts(model, &series, draw)?, Sums::new(series.nodes));
    parts.iter().for_each(|part| whole.add(1.0, part));
    let (found, stage) = (
        estimates(&whole, layers.len()),
        Stage::begin(draw.progress, "Testing the edges", parts.len()),
    );
    let without = in_parallel(parts.len().div_ceil(32), &|batch| {
        let one = |part: &Sums| {
            let mut rest = whole.clone();
            rest.add(-1.0, part);
            estimates(&rest, layers.len())
        };
        let batch: Vec<_> = parts.iter().skip(32 * batch).take(32).map(one).collect();
        stage.steps(batch.len()).map(|()| batch)
    })?;
    let (without, count) = (without.concat(), parts.len() as f64);
    let (mut tests, mut untested) = (Vec::new(), Vec::new());
    for (layer, whole) in found.iter().enumerate() {
        let own: Option<Vec<&Matrix>> = without.iter().map(|all| all[layer].as_ref()).collect();
        let left = if layer == 2 {
            series.people.len() as f64
        } else {
            series.size() - nodes as f64 * layer as f64
        } - nodes as f64;
        let known = whole.as_ref().zip(own).filter(|_| left >= 3.0);
        untested.extend(known.is_none().then_some(layers[layer].name()));
        let reference = Reference::Student((count - 1.0).min(left).max(1.0));
        let (reach, back) =
            (
                reference.reach(confidence),
                |value: f64| if layer == 0 { value } else { libm::tanh(value) },
            );
        let all: Vec<_> =
            if layer == 0 { every_arrow(nodes).collect() } else { pairs(nodes).collect() };
        for pair in all {
            let (estimate, error) = known.as_ref().map_or((0.0, 0.0), |(whole, own)| {
                let mean = own.iter().map(|one| one[pair]).sum::<f64>() / count;
                (
                    whole[pair],
                    (own.iter().map(|one| (one[pair] - mean).powi(2)).sum::<f64>() * (count - 1.0)
                        / count)
                        .sqrt(),
                )
            });
            let p = if error > 1e-9 { reference.two_sided(estimate / error) } else { 1.0 };
            let interval = (back(estimate - reach * error), back(estimate + reach * error));
            tests.push(EdgeStatistic { layer, pair, p, estimate: back(estimate), interval });
        }
    }
    let units = if series.people.len() >= FEWEST_PEOPLE { "people" } else { "pairs of rows" };
    let how = if model.settings.method == Method::CrossLagged || series.people.len() == 1 {
        "least squares"
    } else {
        "estimators that centring does not bias"
    };
    let mut notes = vec![Note::detail(
        "edge-test",
        format!("Each pair was tested by {how}, with a jackknife over {units}."),
    )];
    if !untested.is_empty() {
        let why = match untested[..] {
            ["between"] => {
                "the people's means differ too little beyond their noise. More people, or more rows of each, would help"
            }
            _ => {
                "there are too few pairs of rows for so many variables, or some variables repeat others"
            }
        };
        notes.push(Note::warning(
            "untested-pairs",
            format!("The {} network could not be tested: {why}.", untested.join(" and the ")),
        ));
    }
    Ok(EdgeStatistics { tests, notes })
}
