//! Stability selection (Meinshausen & Bühlmann 2010).
//!
//! An edge is stable if, at some λ in a range, a share π of the half-samples select it. The
//! expected number of false stable edges is at most q²/((2π − 1)m) for m pairs, where q is the
//! mean size of a half-sample's **union** of edges over the range.

use std::collections::BTreeMap;

use super::engine::Job;
use super::{Stability, StabilityEdge, Subject, TrustOptions};
use crate::network::{Network, Pair};
use crate::store::Key;
use crate::{Note, Result};

/// Paths are listed for this many edges, besides the stable ones.
const MOST_PATHS: usize = 500;

/// One half-sample of each group.
struct Trace {
    /// For each group and pair, one bit for each level that selects it.
    selected: BTreeMap<(usize, Pair), u128>,
    /// The number of levels fitted in every group.
    reached: usize,
}

/// The range of λ and the bound decide how far each half-sample is followed.
pub(crate) fn key(fit: Key, options: &TrustOptions) -> Key {
    let bound = (options.stability_threshold, options.stability_false_edges);
    let smallest = options.stability_lambda_min;
    fit.and(&("stability", smallest, smallest.is_none().then_some(bound)))
}

/// `subject.fits` must be the groups' separate estimates.
pub(crate) fn run(subject: &Subject, count: usize, notes: &mut Vec<Note>) -> Result<Stability> {
    let options = subject.options;
    let levels = levels(subject);
    let scale = (2.0 * options.stability_threshold - 1.0) * subject.possible_edges() as f64;
    let largest_q = (options.stability_false_edges * scale).sqrt();
    // Unless the user fixed the range, follow each path only some way past where the bound breaks.
    let budget = if options.stability_lambda_min.is_some() {
        usize::MAX
    } else {
        3 * largest_q as usize + 10
    };
    let outcomes = subject.resample(
        ("Selecting stable edges", key(subject.key, options)),
        count,
        |job| trace(subject, job, &levels, budget),
        |trace| 100 * trace.selected.len() + 512,
    )?;
    let traces = outcomes.successes("half-samples", notes);
    let draws = traces.len().max(1) as f64;
    let reached = traces.iter().map(|trace| trace.reached).min().unwrap_or(0).max(1);

    let mut entering = vec![0_usize; u128::BITS as usize];
    let mut counts: BTreeMap<(usize, Pair), Vec<u32>> = BTreeMap::new();
    for (&key, bits) in traces.iter().flat_map(|trace| &trace.selected) {
        entering[bits.trailing_zeros() as usize] += 1;
        let counts = counts.entry(key).or_insert_with(|| vec![0; reached]);
        counts
            .iter_mut()
            .enumerate()
            .for_each(|(level, count)| *count += (bits >> level) as u32 & 1);
    }
    let q = |last: usize| entering[..=last].iter().sum::<usize>() as f64 / draws;
    let within_bound = (0..reached).rfind(|&last| q(last) <= largest_q);
    let last = if options.stability_lambda_min.is_some() {
        reached - 1
    } else {
        within_bound.unwrap_or(0)
    };

    let highest = |counts: &[u32]| counts[..=last].iter().copied().max().unwrap_or(0);
    let mut ranked: Vec<_> = counts.iter().filter(|(_, counts)| highest(counts) > 0).collect();
    ranked.sort_by_key(|(_, counts)| std::cmp::Reverse(highest(counts)));
    let edge = |(rank, (&(group, pair), counts)): (usize, (&(usize, Pair), &Vec<u32>))| {
        let [from, to] = subject.ends(pair);
        let frequency = f64::from(highest(counts)) / draws;
        let stable = frequency >= options.stability_threshold;
        let shown = if stable || rank < MOST_PATHS { &counts[..] } else { &[] };
        let path = shown.iter().map(|&count| f64::from(count) / draws).collect();
        StabilityEdge { from, to, group: subject.group(group), frequency, stable, path }
    };
    let stability = Stability {
        draws: count,
        failed: count - traces.len(),
        threshold: options.stability_threshold,
        mean_selected: q(last),
        expected_false: q(last) * q(last) / scale,
        bound_met: q(last) <= largest_q,
        lambda_min: levels[last],
        lambda_for_bound: within_bound.map(|last| levels[last]),
        lambdas: levels[..reached].to_vec(),
        edges: ranked.into_iter().enumerate().map(edge).collect(),
    };
    notes.extend((!stability.bound_met).then(|| bound_missed(&stability, largest_q)));
    Ok(stability)
}

/// The levels of the group that starts highest, cut at the user's smallest λ.
fn levels(subject: &Subject) -> Vec<f64> {
    let each = subject.estimates.iter().map(|estimate| estimate.penalty_levels());
    let mut levels = each.max_by(|a, b| a[0].total_cmp(&b[0])).expect("there is a group");
    levels.truncate(u128::BITS as usize - 1);
    if let Some(smallest) = subject.options.stability_lambda_min {
        levels.retain(|&level| level > smallest);
        levels.push(smallest);
    }
    levels
}

fn trace(subject: &Subject, job: &mut Job, levels: &[f64], budget: usize) -> Result<Trace> {
    let mut trace = Trace { selected: BTreeMap::new(), reached: levels.len() };
    for (group, rows) in subject.groups.iter().enumerate() {
        let study = &subject.sample.study;
        let half = study.subsample(rows, study.count(rows) / 2, &mut job.random);
        let (draw, before, mut level) = (job.draw(&half), trace.selected.len(), 0);
        let mut visit = |network: &Network| {
            network
                .pairs()
                .for_each(|pair| *trace.selected.entry((group, pair)).or_default() |= 1 << level);
            level += 1;
            trace.selected.len() - before <= budget
        };
        subject.model.trace(draw, levels, &mut visit)?;
        trace.reached = trace.reached.min(level);
    }
    Ok(trace)
}

fn bound_missed(stability: &Stability, largest_q: f64) -> Note {
    let remedy = match stability.lambda_for_bound {
        // Rounded up, so that the printed value meets the bound too.
        Some(lambda) => format!("A smallest λ of {:.4} meets it.", (lambda * 1e4).ceil() / 1e4),
        None => {
            "No λ meets it: allow more false edges, or leave out columns that nearly repeat others."
                .to_owned()
        }
    };
    let message = format!(
        "The bound on false stable edges is {:.1}, which is more than was asked for: down to λ = {:.4} \
         a half-sample selects {:.1} edges on average, and the bound allows {largest_q:.1}. {remedy}",
        stability.expected_false, stability.lambda_min, stability.mean_selected
    );
    Note::warning("stability-bound-missed", message)
}
