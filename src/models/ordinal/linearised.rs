//! The knockoffs' race on the least-squares lasso of each node's score, which all nodes run on one
//! matrix of products.
//!
//! For normal predictors, Stein's lemma makes the cumulative-logit gradient s − hGβ, where h is the
//! mean curvature. So b = hβ follows that lasso's path. h falls from the score's variance h₀ as the
//! fit improves, and is taken as √(h₀(h₀ − bᵀGb)), which puts τ = ‖b‖₁/h on its usual scale.

use super::cases::Cases;
use super::graph::Choice;
use super::race::Race;
use super::settings::Settings;
use crate::Result;
use crate::models::nodewise::{Homotopy, Response};
use crate::models::{Draw, in_parallel};
use crate::numeric::Matrix;
use crate::numeric::gram::gram;
use crate::numeric::kernels::dot;
use crate::numeric::random::Random;
use crate::progress::Stage;

/// For each case, the share of lower classes less that of higher ones.
fn score(response: &Response) -> Vec<f64> {
    let (rows, mut below) = (response.classes.len() as f64, 0.0);
    let of_class = |count: &f64| {
        below += count;
        (2.0 * below - count) / rows - 1.0
    };
    let each: Vec<f64> = response.counts.iter().map(of_class).collect();
    response.classes.iter().map(|&class| each[usize::from(class)]).collect()
}

/// All the repeats of the first node, then those of the second, and so on.
pub fn choices(
    settings: &Settings,
    cases: &Cases,
    responses: &[Option<Response>],
    draw: Draw,
    stage: &Stage,
) -> Result<Vec<Choice>> {
    let (nodes, rows) = (cases.nodes(), cases.rows.len());
    let scores: Vec<Option<Vec<f64>>> = responses
        .iter()
        .map(|one| one.as_ref().filter(|one| one.thresholds() > 0).map(score))
        .collect();
    let mut repeats = in_parallel(settings.repeats, &|repeat| {
        let knockoffs = cases.knockoffs(&mut Random::new(draw.seed, "shared knockoffs", repeat));
        let (mut columns, mut products) = (Vec::with_capacity(2 * nodes * rows), Matrix::default());
        for source in [&cases.columns, &knockoffs] {
            (0..nodes).for_each(|node| columns.extend_from_slice(source.column(node)));
        }
        gram(&columns, 2 * nodes, &mut products);
        products.values_mut().iter_mut().for_each(|product| *product /= rows as f64);
        let mut found = vec![Choice::new(); nodes];
        for (node, score) in scores.iter().enumerate() {
            let Some(score) = score else { continue };
            let pulls =
                columns.chunks(rows).map(|column| dot(score, column) / rows as f64).collect();
            let open: Vec<bool> = (0..2 * nodes)
                .map(|index| index % nodes != node && cases.varies(index % nodes))
                .collect();
            let race = Race::new(nodes, open.iter().filter(|&&open| open).count() / 2);
            found[node] = run(
                settings,
                race,
                Homotopy::new(&products, pulls, open),
                dot(score, score) / rows as f64,
            );
            stage.step()?;
        }
        Ok(found)
    })?;
    let count = repeats.len();
    Ok((0..nodes * count)
        .map(|job| std::mem::take(&mut repeats[job % count][job / count]))
        .collect())
}

fn run(settings: &Settings, mut race: Race, mut path: Homotopy, variance: f64) -> Choice {
    let (mut taus, mut chosen) = (&settings.taus[..], Vec::new());
    // Rounding could make a degenerate path turn on the spot for ever.
    let mut bends = 50 * race.undecided;
    while race.undecided > 0 && bends > 0 && !taus.is_empty() && path.advance() {
        bends -= 1;
        let reached = path.norm / (variance * (variance - path.variance)).max(1e-300).sqrt();
        // The whole stretch has the same predictors, so its first τ decides.
        if taus[0] <= reached || path.lambda <= 0.0 {
            chosen.clear();
            let entries = path.active.iter().zip(&path.signs).zip(&path.values);
            chosen.extend(
                entries.map(|((&index, sign), value)| (index, sign * value.abs().max(1e-12))),
            );
            race.observe(taus[0], &chosen);
            taus = &taus[taus.partition_point(|&tau| tau <= reached)..];
        }
    }
    race.verdict(settings).kept
}
