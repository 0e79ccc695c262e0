//! A category's rare levels, and merging them.

use crate::prepare::{Sample, Variable};
use crate::table::Kind;

/// The number of rows at each of a category's levels.
pub fn counts(sample: &Sample, variable: &Variable) -> Vec<usize> {
    let levels = sample.levels.get(&variable.name).filter(|_| variable.kind == Kind::Category);
    let mut counts = vec![0; levels.map_or(0, Vec::len)];
    for &value in variable.values.iter().filter(|value| levels.is_some() && !value.is_nan()) {
        counts[value as usize - 1] += 1;
    }
    counts
}

/// Pools each category's levels that have fewer rows than this. A pool that is still too small joins
/// the next smallest level, unless that would leave only one.
pub fn merged(sample: &Sample, fewest: usize) -> Sample {
    let mut pooled = sample.with_variables(sample.variables.clone());
    for variable in &mut pooled.variables {
        let counts = counts(sample, variable);
        let mut order = Vec::from_iter((0..counts.len()).filter(|&level| counts[level] > 0));
        order.sort_by_key(|&level| counts[level]);
        order.pop();
        let mut rows = 0;
        let is_taken = |&level: &usize| {
            let is_taken = counts[level] < fewest || (1..fewest).contains(&rows);
            rows += counts[level];
            is_taken
        };
        let pool: Vec<usize> = order.into_iter().take_while(is_taken).collect();
        let (Some(names), [first, _, ..]) = (pooled.levels.get_mut(&variable.name), &pool[..])
        else {
            continue;
        };
        names[*first] =
            pool.iter().rev().map(|&level| names[level].as_str()).collect::<Vec<_>>().join(" or ");
        let is_pooled =
            |value: &&mut f64| !value.is_nan() && pool.contains(&(**value as usize - 1));
        variable.values.iter_mut().filter(is_pooled).for_each(|value| *value = (first + 1) as f64);
    }
    pooled
}
