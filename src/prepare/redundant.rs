//! Finds copies of columns, and totals beside their items. Either would make partial correlations
//! of ±1 that say nothing about the data.

use std::collections::{BTreeMap, BTreeSet};

use super::{PrepareOptions, Sample, ValueTransform, Variable};
use crate::Note;
use crate::numeric::kernels::{add_scaled, dot};
use crate::table::{Kind, quoted};

/// The search for totals costs the cube of the number of variables.
const MOST_FOR_TOTALS: usize = 300;
/// Fewer values than this away from the commonest one can agree by chance.
const FEWEST_TELLING: usize = 5;
/// Most columns differ from all others within this many rows.
const OPENING: usize = 64;
/// The share of its variance that a total may owe to rounding.
const ROUNDING: f64 = 2e-4;

/// A variable that the others determine.
pub(super) struct Finding {
    pub variable: usize,
    /// Whether it is left out.
    pub removed: bool,
    pub note: Note,
}

pub(super) fn remove(sample: &mut Sample, options: &PrepareOptions) {
    let findings = find(&sample.variables, options);
    let mut positions = 0..;
    let removed: Vec<usize> = findings.iter().filter(|f| f.removed).map(|f| f.variable).collect();
    sample.variables.retain(|_| positions.next().is_some_and(|at| !removed.contains(&at)));
    sample.notes.extend(notes(findings));
}

/// One note for each cause.
pub(super) fn notes(findings: Vec<Finding>) -> Vec<Note> {
    const MOST_SPELLED: usize = 3;
    let mut notes: Vec<&Note> = findings.iter().map(|finding| &finding.note).collect();
    notes.sort_by_key(|note| {
        findings
            .iter()
            .position(|first| (&first.note.code, first.note.level) == (&note.code, note.level))
    });
    let merged = |alike: &[&Note]| {
        let (shown, rest) = alike.split_at(alike.len().min(MOST_SPELLED));
        let mut message =
            shown.iter().map(|note| note.message.as_str()).collect::<Vec<_>>().join(" ");
        if !rest.is_empty() {
            message += &format!(
                " Likewise {}.",
                quoted(&rest.iter().map(|note| &note.columns[0]).collect::<Vec<_>>())
            );
        }
        // Those that the others determine come first.
        let mut seen = BTreeSet::new();
        let columns = alike
            .iter()
            .map(|note| &note.columns[0])
            .chain(alike.iter().flat_map(|note| &note.columns));
        Note { message, ..alike[0].clone() }.about(columns.filter(|name| seen.insert(*name)))
    };
    notes.chunk_by(|a, b| (&a.code, a.level) == (&b.code, b.level)).map(merged).collect()
}

pub(super) fn find(variables: &[Variable], options: &PrepareOptions) -> Vec<Finding> {
    let rows = variables.first().map_or(0, |variable| variable.values.len());
    if rows < FEWEST_TELLING {
        return Vec::new();
    }
    let mut findings = copies(variables, !options.keep_redundant);
    // Centred log-ratios sum to zero by construction.
    if variables.len() <= MOST_FOR_TOTALS && options.transform != Some(ValueTransform::Clr) {
        let rest =
            (0..variables.len()).filter(|&at| findings.iter().all(|found| found.variable != at));
        findings.extend(totals(variables, rest.collect(), !options.keep_redundant));
    }
    findings
}

fn finding(
    variables: &[Variable],
    variable: usize,
    others: &[usize],
    code: &str,
    relation: &str,
    removed: bool,
) -> Finding {
    let names = [&variable].into_iter().chain(others).map(|&at| &variables[at].name);
    let others: Vec<&String> = others.iter().map(|&at| &variables[at].label).collect();
    let own = quoted(&[&variables[variable].label]);
    let message = match removed {
        true => format!("Left out {own}: it is {relation} {}.", quoted(&others)),
        false => format!(
            "{own} is {relation} {}, so the edges between them say nothing.",
            quoted(&others)
        ),
    };
    let note = if removed { Note::decision(code, message) } else { Note::warning(code, message) };
    Finding { variable, removed, note: note.about(names) }
}

/// Later columns that equal an earlier one, up to a change of unit or direction.
fn copies(variables: &[Variable], may_remove: bool) -> Vec<Finding> {
    let opening = |values: &[f64]| pattern(&values[..values.len().min(OPENING)]);
    let (mut open_alike, mut alike): (BTreeMap<u64, Vec<usize>>, BTreeMap<u64, Vec<usize>>) =
        Default::default();
    for (at, variable) in variables.iter().enumerate() {
        open_alike.entry(opening(&variable.values)).or_default().push(at);
    }
    let mut findings = Vec::new();
    for (at, variable) in variables.iter().enumerate() {
        let values = &variable.values;
        if open_alike[&opening(values)].len() == 1 {
            continue;
        }
        let earlier = alike.entry(pattern(values)).or_default();
        let Some(&original) =
            earlier.iter().find(|&&other| is_copy(&variables[other].values, values))
        else {
            earlier.push(at);
            continue;
        };
        // Rare taxa that were seen in the same sample are for the note on rare variables.
        if variable.kind == Kind::Count && !is_telling(values) {
            continue;
        }
        let equal =
            values.iter().zip(&variables[original].values).all(|(a, b)| a == b || a.is_nan());
        let relation = if equal { "a copy of" } else { "a rescaled copy of" };
        // Among thousands of genes or taxa, some agree at a detection floor and are still wanted.
        let removed = may_remove
            && variables.len() <= values.len().max(MOST_FOR_TOTALS)
            && is_telling(values);
        findings.push(finding(variables, at, &[original], "duplicate-column", relation, removed));
    }
    findings
}

/// A hash of where a column has gaps and where it changes, which a copy shares.
fn pattern(values: &[f64]) -> u64 {
    let changes = || values.windows(2).map(|pair| pair[1] - pair[0]);
    let direction = changes().find(|change| change.abs() > 0.0).map_or(0.0, f64::signum);
    changes().fold(0, |hash: u64, change| {
        let step = u64::from(change * direction > 0.0)
            + 2 * u64::from(change * direction < 0.0)
            + 3 * u64::from(change.is_nan());
        (hash ^ step).wrapping_mul(0x0100_0000_01b3).wrapping_add(1)
    })
}

fn is_copy(original: &[f64], values: &[f64]) -> bool {
    let pairs = || original.iter().copied().zip(values.iter().copied());
    let seen = || pairs().filter(|pair| !pair.0.is_nan());
    let by_original = |a: &(f64, f64), b: &(f64, f64)| a.0.total_cmp(&b.0);
    let (Some(low), Some(high)) = (seen().min_by(by_original), seen().max_by(by_original)) else {
        return false;
    };
    let fits = |(x, y): (f64, f64)| {
        ((x - low.0) / (high.0 - low.0) - (y - low.1) / (high.1 - low.1)).abs() < 1e-9
    };
    pairs().all(|pair| (pair.0.is_nan() && pair.1.is_nan()) || fits(pair))
}

fn is_telling(values: &[f64]) -> bool {
    let seen = || values.iter().filter(|value| !value.is_nan());
    let away_from = |common: &f64| seen().filter(|value| *value != common).count();
    // If nearly all values are equal, that value is among the first few.
    seen().take(FEWEST_TELLING).all(|common| away_from(common) >= FEWEST_TELLING)
}

fn totals(variables: &[Variable], mut candidates: Vec<usize>, may_remove: bool) -> Vec<Finding> {
    let mut gaps = vec![false; variables[0].values.len()];
    for &at in candidates.iter().filter(|&&at| variables[at].has_gaps()) {
        gaps.iter_mut().zip(&variables[at].values).for_each(|(gap, value)| *gap |= value.is_nan());
    }
    let complete: Vec<usize> = (0..gaps.len()).filter(|&row| !gaps[row]).collect();
    if complete.len() < candidates.len() + FEWEST_TELLING {
        return Vec::new();
    }
    // Relations are sought in a spread of rows, and confirmed in all.
    let stride = complete.len().div_ceil(4 * candidates.len() + 200);
    let spread: Vec<usize> = complete.iter().copied().step_by(stride).collect();
    let centre = |variable: &Variable| {
        let mean =
            spread.iter().map(|&row| variable.values[row]).sum::<f64>() / spread.len() as f64;
        spread.iter().map(|&row| variable.values[row] - mean).collect()
    };
    let centred: Vec<Vec<f64>> = variables.iter().map(centre).collect();

    let mut findings = Vec::new();
    let holds = |terms: &[(usize, f64)]| holds(variables, terms, &complete);
    while let Some(terms) = relation(&centred, &candidates, holds) {
        let total = total_in(&terms, &centred);
        let variable = total.unwrap_or(terms[terms.len() - 1].0);
        let others: Vec<usize> =
            terms.iter().map(|term| term.0).filter(|&at| at != variable).collect();
        findings.push(match total {
            Some(_) => finding(
                variables,
                variable,
                &others,
                "total-column",
                "the total or mean of",
                may_remove,
            ),
            None => finding(
                variables,
                variable,
                &others,
                "dependent-columns",
                "determined exactly by",
                false,
            ),
        });
        candidates.retain(|&at| at != variable);
        if findings.len() == 40 {
            break;
        }
    }
    findings.sort_by(|a, b| a.note.code.cmp(&b.note.code));
    findings
}

/// The first weighted sum of candidates that is constant, found by Gram–Schmidt.
fn relation(
    centred: &[Vec<f64>],
    candidates: &[usize],
    holds: impl Fn(&[(usize, f64)]) -> bool,
) -> Option<Vec<(usize, f64)>> {
    // Each basis vector has length 1, and comes with its weights on the candidates.
    let mut basis: Vec<(Vec<f64>, Vec<f64>)> = Vec::new();
    let squares: Vec<f64> = candidates.iter().map(|&at| dot(&centred[at], &centred[at])).collect();
    for (position, &at) in candidates.iter().enumerate().filter(|entry| squares[entry.0] > 0.0) {
        let mut residual = centred[at].clone();
        let mut weights = vec![0.0; position + 1];
        weights[position] = 1.0;
        for (vector, vector_weights) in &basis {
            let share = dot(&residual, vector);
            add_scaled(&mut residual, -share, vector);
            add_scaled(&mut weights[..vector_weights.len()], -share, vector_weights);
        }
        let left = dot(&residual, &residual);
        let sizes: Vec<f64> =
            weights.iter().zip(&squares).map(|(w, square)| w * w * square).collect();
        let largest = sizes.iter().copied().fold(0.0, f64::max);
        if left <= ROUNDING * largest {
            // Rounding gives unrelated columns small weights too.
            let floor = (25.0 * left / (residual.len() - basis.len()) as f64).max(1e-12 * largest);
            let kept = (0..=position).filter(|&term| sizes[term] > 4.0 * floor);
            let terms: Vec<(usize, f64)> =
                kept.map(|term| (candidates[term], weights[term])).collect();
            let exact = left <= 1e-18 * largest;
            if terms.len() > 2 && (exact || total_in(&terms, centred).is_some()) && holds(&terms) {
                return Some(terms);
            }
        }
        if left > 1e-12 * squares[position] {
            let length = left.sqrt();
            residual.iter_mut().chain(&mut weights).for_each(|value| *value /= length);
            basis.push((residual, weights));
        }
    }
    None
}

/// Whether a weighted sum is constant over some rows, rounding aside.
fn holds(variables: &[Variable], terms: &[(usize, f64)], rows: &[usize]) -> bool {
    let variance = |terms: &[(usize, f64)]| {
        let sum = |&row: &usize| {
            terms.iter().map(|&(at, weight)| weight * variables[at].values[row]).sum::<f64>()
        };
        let mean = rows.iter().map(sum).sum::<f64>() / rows.len() as f64;
        rows.iter().map(|row| (sum(row) - mean) * (sum(row) - mean)).sum::<f64>()
    };
    // A few huge values can hide a variable's own noise from the variance, but not from this.
    let low_moment = |terms: &[(usize, f64)]| {
        let step = |pair: &[usize]| {
            let change = |at: usize| variables[at].values[pair[1]] - variables[at].values[pair[0]];
            terms.iter().map(|&(at, weight)| weight * change(at)).sum::<f64>().abs().sqrt().sqrt()
        };
        rows.windows(2).map(step).sum::<f64>()
    };
    variance(terms) <= 2.0 * ROUNDING * terms.chunks(1).map(variance).fold(0.0, f64::max)
        && low_moment(terms) <= 0.6 * terms.chunks(1).map(low_moment).fold(0.0, f64::max)
}

/// The term that is the sum or the mean of the others, some of which may be reversed.
fn total_in(terms: &[(usize, f64)], centred: &[Vec<f64>]) -> Option<usize> {
    let is_total = |total: &&(usize, f64)| {
        let items = || terms.iter().filter(|item| item.0 != total.0).map(|item| -item.1 / total.1);
        let has_weight = |weight: f64| items().all(|item| (item.abs() / weight - 1.0).abs() < 0.03);
        let forward = items().filter(|&item| item > 0.0).count();
        forward > 0 && (has_weight(1.0) || has_weight(1.0 / (terms.len() - 1) as f64))
    };
    // In a + b − t = 0, a is also t − b. The total is the one that reverses fewest items.
    let merit = |total: &(usize, f64)| {
        let forward = terms.iter().filter(|item| item.1 * total.1 < 0.0).count();
        (forward + 1 == terms.len(), dot(&centred[total.0], &centred[total.0]))
    };
    let best = terms.iter().filter(is_total).max_by(|a, b| {
        let (a, b) = (merit(a), merit(b));
        a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
    });
    best.map(|total| total.0)
}
