//! The kind of a column of words, and the numbers that its answers stand for.

use std::collections::BTreeMap;

use super::{numbered, scale};
use crate::table::cells::{Cell, Words};
use crate::table::column::{Census, Column};
use crate::table::{Kind, vocabulary};

/// The most answers on a scale in words.
const MOST_STEPS: usize = 16;

/// One answer, in all its spellings.
pub(crate) struct Answer {
    pub text: String,
    pub cells: Vec<Cell>,
    pub count: usize,
}

/// The different answers in a tally, sorted. Spellings that differ in case or spacing are one
/// answer, except very short ones, where case can matter: the genotypes `Aa` and `AA`.
pub(crate) fn answers(tally: &[(Cell, usize)], words: &Words) -> Vec<Answer> {
    let mut by_count: Vec<_> = tally
        .iter()
        .map(|&(cell, count)| (count, vocabulary::tidy(&words.show(cell)), cell))
        .collect();
    by_count.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    let mut answers = BTreeMap::new();
    for (count, text, cell) in by_count {
        let key = if text.chars().count() > 2 { text.to_lowercase() } else { text.clone() };
        let answer = answers.entry(key).or_insert(Answer { text, cells: Vec::new(), count: 0 });
        answer.cells.push(cell);
        answer.count += count;
    }
    let mut answers: Vec<Answer> = answers.into_values().collect();
    answers.sort_by(|a, b| a.text.cmp(&b.text));
    answers
}

/// A number for each answer that is on a scale, with none for non-answers and a stray word.
pub(crate) fn code(answers: &[Answer]) -> Option<Vec<Option<f64>>> {
    if answers.len() > MOST_STEPS {
        return None;
    }
    let total: usize = answers.iter().map(|answer| answer.count).sum();
    // A numbered non-answer between two answers is the scale's midpoint.
    let real = answers.iter().filter(|answer| !numbered::is_non_answer(&answer.text));
    let numbers: Vec<f64> = real.filter_map(|answer| numbered::labelled(&answer.text)).collect();
    let is_midpoint = |own: f64| {
        numbers.iter().any(|&other| other < own) && numbers.iter().any(|&other| other > own)
    };
    let is_answer = |at: &usize| {
        let text = &answers[*at].text;
        !numbered::is_non_answer(text) || numbered::labelled(text).is_some_and(is_midpoint)
    };
    let signs = answers.len() == 2 && answers[0].text == "+";
    let all: Vec<usize> = (0..answers.len()).filter(|at| signs || is_answer(at)).collect();
    let attempt = |kept: &[usize]| {
        let texts: Vec<&str> = kept.iter().map(|&at| answers[at].text.as_str()).collect();
        let mut codes = vec![None; answers.len()];
        for (&at, code) in kept.iter().zip(code_all(&texts)?) {
            codes[at] = Some(code);
        }
        Some(codes)
    };
    let is_rare =
        |&at: &usize| all.len() > 2 && total >= 8 && answers[at].count <= (total / 50).max(1);
    let without = |stray: usize| all.iter().copied().filter(|&at| at != stray).collect::<Vec<_>>();
    attempt(&all)
        .or_else(|| all.iter().copied().filter(is_rare).find_map(|stray| attempt(&without(stray))))
}

fn code_all(texts: &[&str]) -> Option<Vec<f64>> {
    let each = |code: &dyn Fn(&str) -> Option<f64>| {
        texts.iter().map(|text| code(text)).collect::<Option<Vec<f64>>>()
    };
    let distinct = |codes: &Vec<f64>| (0..codes.len()).all(|at| !codes[..at].contains(&codes[at]));
    if texts.is_empty() {
        return None;
    }
    each(&|text| vocabulary::yes_or_no(text).map(f64::from))
        .filter(|codes| texts.len() == 1 || codes.iter().any(|&code| code != codes[0]))
        .or_else(|| {
            each(&|text| numbered::point(text).or_else(|| numbered::labelled(text)))
                .filter(distinct)
        })
        .or_else(|| labelled_ends(texts))
        .or_else(|| lettered(texts))
        .or_else(|| {
            let ranks = scale::ranks(texts).map(|ranks| ranks.into_iter().map(f64::from).collect());
            ranks
                .or_else(|| numbered::rates(texts))
                .or_else(|| numbered::bands(texts))
                .map(|places: Vec<f64>| from_one(&places))
        })
}

/// Codes a known scale whose answers are lettered: "A. Never", "B. Often".
fn lettered(texts: &[&str]) -> Option<Vec<f64>> {
    let rest = |text: &&'_ str| {
        let rest = text
            .strip_prefix(|c: char| c.is_ascii_alphabetic())?
            .strip_prefix(['.', ')', '、', '．'])?;
        Some(rest.trim().to_owned())
    };
    let bare: Vec<String> = texts.iter().map(rest).collect::<Option<_>>()?;
    let ranks = scale::ranks(&bare.iter().map(String::as_str).collect::<Vec<_>>())?;
    Some(from_one(&ranks.into_iter().map(f64::from).collect::<Vec<_>>()))
}

/// Numbers places 1, 2, 3 and so on.
fn from_one(places: &[f64]) -> Vec<f64> {
    let mut order = places.to_vec();
    order.sort_by(f64::total_cmp);
    order.dedup();
    places.iter().map(|place| order.partition_point(|other| other <= place) as f64).collect()
}

/// Codes a scale with words at its ends only: "Strongly disagree", 2, 3, 4, "Strongly agree".
fn labelled_ends(texts: &[&str]) -> Option<Vec<f64>> {
    let numbers: Vec<u8> = texts.iter().filter_map(|text| text.parse().ok()).collect();
    let ends: Vec<&str> =
        texts.iter().copied().filter(|text| text.parse::<u8>().is_err()).collect();
    let (low, high) =
        (numbers.iter().min()?.checked_sub(1)?, numbers.iter().max()?.checked_add(1)?);
    let gaps: Vec<u8> = (low..=high).filter(|step| !numbers.contains(step)).collect();
    if low > 1 || gaps.len() != ends.len() || ends.len() > 3 {
        return None;
    }
    let ranks: Vec<f64> = scale::ranks(&ends)?.into_iter().map(f64::from).collect();
    let mut places = from_one(&ranks).into_iter().map(|place| gaps[place as usize - 1]);
    texts.iter().map(|text| text.parse().ok().or_else(|| places.next()).map(f64::from)).collect()
}

/// The kind of a column whose words are on no scale.
pub(crate) fn unordered(name: &str, tally: &[(Cell, usize)], rows: usize, words: &Words) -> Kind {
    let total: usize = tally.iter().map(|entry| entry.1).sum();
    let judged = &tally[..tally.len().min(1000)];
    let length =
        judged.iter().map(|entry| words.text(entry.0).len()).sum::<usize>() / judged.len().max(1);
    let spaces = judged.iter().map(|entry| words.text(entry.0).matches(' ').count()).sum::<usize>()
        / judged.len().max(1);
    let named = vocabulary::names_identifier(name);
    let unique = tally.len() == total && total * 10 >= rows * 9;
    if (unique && (named || spaces < 4)) || (named && tally.len() > 20) {
        Kind::Identifier
    } else if tally.len() <= 2
        || (tally.len() * 3 <= total * 2 && tally.len() <= 1000 && length <= 80)
    {
        Kind::Category
    } else {
        Kind::Text
    }
}

pub(crate) fn is_dates(tally: &[(Cell, usize)], words: &Words) -> bool {
    let judged = &tally[..tally.len().min(200)];
    let dates = judged.iter().filter(|entry| vocabulary::is_date(words.text(entry.0)));
    dates.map(|entry| entry.1).sum::<usize>() * 5
        > judged.iter().map(|entry| entry.1).sum::<usize>() * 4
}

/// Numbers the answers of questions that share a scale alike, so that an answer which nobody gave
/// to one question still keeps its place there.
pub(crate) fn align_scales(columns: &mut [&mut Column]) {
    fn texts(column: &Column) -> Vec<&str> {
        column.answers.iter().map(|answer| answer.1.as_str()).collect()
    }
    let from_words = |column: &Column| {
        let has_own_number = |text: &&str| {
            vocabulary::yes_or_no(text).is_some() || numbered::labelled(text).is_some()
        };
        !texts(column).iter().all(has_own_number)
            && column.answers.len() >= 2
            && column.kind.is_variable()
            && scale::ranks(&texts(column)).is_some()
    };
    let mut members: Vec<_> = columns.iter_mut().filter(|column| from_words(column)).collect();
    // The fullest scales go first, and ties by their text, so that column order does not matter.
    members
        .sort_by_cached_key(|column| (usize::MAX - column.answers.len(), texts(column).concat()));
    let mut pools: Vec<(Vec<String>, Vec<usize>)> = Vec::new();
    for (member, column) in members.iter().enumerate() {
        let keys: Vec<String> = texts(column).into_iter().map(scale::key).collect();
        let joined = pools.iter_mut().take(50).find_map(|pool| {
            let mut union: Vec<&str> = pool.0.iter().map(String::as_str).collect();
            union.extend(keys.iter().filter(|key| !pool.0.contains(key)).map(String::as_str));
            let overlaps = union.len() + 2 <= pool.0.len() + keys.len();
            let ordered =
                overlaps && (union.len() == pool.0.len() || scale::ranks(&union).is_some());
            ordered
                .then(|| union.into_iter().map(str::to_owned).collect::<Vec<_>>())
                .map(|union| (pool, union))
        });
        match joined {
            Some((pool, union)) => {
                pool.0 = union;
                pool.1.push(member);
            }
            None => pools.push((keys, vec![member])),
        }
    }
    for (keys, in_pool) in pools {
        let Some(ranks) = scale::ranks(&keys.iter().map(String::as_str).collect::<Vec<_>>()) else {
            continue;
        };
        let codes = from_one(&ranks.into_iter().map(f64::from).collect::<Vec<_>>());
        for member in in_pool {
            let column = &mut *members[member];
            let code = |text: &str| {
                keys.iter().position(|key| *key == scale::key(text)).map(|at| codes[at])
            };
            let changes: Vec<(f64, f64)> =
                column.answers.iter().map(|a| (a.0, code(&a.1).unwrap_or(a.0))).collect();
            if changes.iter().any(|change| change.0 != change.1) {
                let changed = |cell: Cell| changes.iter().find(|change| change.0 == cell.value());
                column
                    .cells
                    .replace(|cell| changed(cell).map_or(cell, |change| Cell::Number(change.1)));
                column
                    .answers
                    .iter_mut()
                    .zip(&changes)
                    .for_each(|(answer, change)| answer.0 = change.1);
                for spelling in &mut column.origin.spellings {
                    spelling.1 =
                        changed(Cell::Number(spelling.1)).map_or(spelling.1, |change| change.1);
                }
                column.answers.sort_by(|a, b| a.0.total_cmp(&b.0));
                column.census = Census::of(&column.cells);
            }
        }
    }
}
