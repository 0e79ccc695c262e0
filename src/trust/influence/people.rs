//! One refit without each person.

use super::jackknife::{first_order, root_mean_square};
use crate::models::Draw;
use crate::network::Pair;
use crate::progress::Stage;
use crate::trust::{PersonInfluence, Subject};
use crate::{Note, Result};

/// With more people than may be refitted, those with the largest first-order influence are.
pub fn run(subject: &Subject, notes: &mut Vec<Note>) -> Result<Vec<PersonInfluence>> {
    let (study, limit, mut all) =
        (&subject.sample.study, subject.options.influence_refits.unwrap_or(usize::MAX), Vec::new());
    for (group, estimate) in subject.estimates.iter().enumerate() {
        let (draw, base) = (subject.draw(group), estimate.fit());
        let (changes, own) = (
            first_order(*estimate, draw, study),
            study.people.iter().filter(|(_, rows)| draw.weights[rows.start] > 0.0),
        );
        let mut people: Vec<_> = own
            .map(|(name, rows)| (name, rows.clone(), changes[rows.clone()].iter().sum::<f64>()))
            .collect();
        if people.len() < 2 {
            continue;
        }
        people.sort_by(|a, b| b.2.abs().total_cmp(&a.2.abs()));
        let count = people.len().min(limit);
        let stage = Stage::begin(subject.progress, "Deleting each person", count);
        let refits = subject.resample_in(
            (&stage, "people"),
            count,
            || (),
            |job, ()| {
                let mut weights = draw.weights.to_vec();
                weights[people[job.index].1.clone()].fill(0.0);
                let fit =
                    estimate.refit(Draw { weights: &weights, progress: job.progress, ..draw })?;
                let moves: Vec<_> = fit
                    .networks()
                    .zip(base.networks())
                    .map(|(own, whole)| own.minus(whole))
                    .collect();
                let shift = moves
                    .iter()
                    .flat_map(|moved| moved.edges())
                    .map(|edge| edge.weight.abs())
                    .fold(0.0, f64::max);
                Ok((
                    base.objective - fit.objective,
                    shift,
                    fit.network.without(&base.network),
                    base.network.without(&fit.network),
                ))
            },
        )?;
        refits.explain("deletions of people", notes);
        let refit = |place: usize| refits.0.get(place).and_then(|outcome| outcome.as_ref().ok());
        let change = |place: usize| refit(place).map_or(people[place].2, |refit| refit.0);
        let scale = root_mean_square((0..people.len()).map(change));
        let names = |pairs: &[Pair]| pairs.iter().map(|&pair| subject.ends(pair)).collect();
        all.extend(people.iter().enumerate().map(|(place, (name, rows, _))| PersonInfluence {
            person: name.to_string(),
            group: subject.group(group),
            rows: rows.len(),
            change: change(place),
            score: change(place) / scale,
            flagged: (change(place) / scale).abs() > 1.96,
            largest_shift: refit(place).map(|refit| refit.1),
            gained: refit(place).map_or_else(Vec::new, |refit| names(&refit.2)),
            lost: refit(place).map_or_else(Vec::new, |refit| names(&refit.3)),
        }));
    }
    all.sort_by(|a, b| b.score.abs().total_cmp(&a.score.abs()));
    Ok(all)
}
