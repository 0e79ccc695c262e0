//! The endings by which a wide table names its occasions.

use std::collections::BTreeSet;

use crate::table::Table;

const SEPARATORS: [char; 4] = ['_', '.', ' ', '-'];
/// In the order of time.
const WORDS: [&str; 7] = ["baseline", "before", "pre", "post", "after", "followup", "follow_up"];

/// Where a name's ending starts, and that occasion's place in time.
fn ending(name: &str) -> Option<(usize, usize)> {
    let lower = name.to_ascii_lowercase();
    let stem = lower.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let (rest, place) = match lower[stem.len()..].parse::<usize>() {
        Ok(number) => {
            let stem = stem.strip_suffix('_').unwrap_or(stem);
            let rest =
                ["wave", "time", "t", "w"].iter().find_map(|mark| stem.strip_suffix(mark))?;
            (rest.strip_suffix(SEPARATORS).unwrap_or(rest), number.saturating_add(3))
        }
        Err(_) => {
            let cut = |(place, word): (usize, &&str)| {
                Some((lower.strip_suffix(word)?.strip_suffix(SEPARATORS)?, place))
            };
            WORDS.iter().enumerate().find_map(cut)?
        }
    };
    (!rest.is_empty()).then_some((rest.len(), place))
}

/// The endings that two or more variables each have a column for, in the order of time.
pub(crate) fn waves_in(table: &Table) -> Vec<String> {
    let mut waves: Vec<(usize, &str, BTreeSet<&str>)> = Vec::new();
    for column in table.columns.iter().filter(|column| column.is_default()) {
        let Some((start, place)) = ending(&column.name) else { continue };
        let (stem, own) = column.name.split_at(start);
        match waves.iter_mut().find(|wave| wave.1 == own) {
            Some(wave) => _ = wave.2.insert(stem),
            None => waves.push((place, own, BTreeSet::from([stem]))),
        }
    }
    let fullest = waves
        .iter()
        .rev()
        .map(|wave| &wave.2)
        .max_by_key(|stems| stems.len())
        .cloned()
        .unwrap_or_default();
    waves.retain(|wave| wave.2.intersection(&fullest).nth(1).is_some());
    waves.sort_by_key(|wave| wave.0);
    waves.iter().filter(|_| waves.len() >= 2).map(|wave| wave.1.to_owned()).collect()
}
