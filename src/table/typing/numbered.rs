//! Answers that carry their own number: `1 = Never`, `12 kg`, `18–29`.

use crate::table::number;
use crate::table::vocabulary::{self, among};

const BELOW: [&str; 7] = ["<", "≤", "under ", "less than ", "fewer than ", "below ", "up to "];
const ABOVE: [&str; 5] = [">", "≥", "over ", "more than ", "above "];
const PERIODS: &str = "minute|hour|day|week|month|year|time";

/// The number in `1 = Never`, `1. Never`, `(1) Never` or `Never (1)`.
pub(crate) fn labelled(answer: &str) -> Option<f64> {
    let in_brackets = || {
        let (label, digits) = answer.strip_suffix(')')?.rsplit_once('(')?;
        Some((digits, label))
    };
    let in_front = || {
        let answer = answer.strip_prefix(['(', '[']).unwrap_or(answer);
        let end =
            answer.char_indices().find(|&(at, c)| !(c.is_ascii_digit() || at == 0 && c == '-'))?.0;
        let (digits, label) = answer.split_at(end);
        (!label.starts_with(char::is_alphanumeric)).then_some((digits, label))
    };
    [in_front(), in_brackets()].into_iter().flatten().find_map(|(digits, label)| {
        let is_label = label.contains(char::is_alphabetic)
            && !label
                .trim_start_matches([' ', '-', '–', '.', ','])
                .starts_with(|c: char| c.is_ascii_digit())
            && !among(label.trim().trim_end_matches('s'), PERIODS);
        digits.parse::<i8>().ok().filter(|_| is_label).map(f64::from)
    })
}

/// The number in a point of a scale that has no label: `2`, `(2)`, `2)` or `[2]`.
pub(crate) fn point(answer: &str) -> Option<f64> {
    answer
        .trim_start_matches(['(', '['])
        .trim_end_matches([')', ']', '.'])
        .parse::<i8>()
        .ok()
        .map(f64::from)
}

/// An answer without the number at either end of it.
pub(crate) fn bare(answer: &str) -> &str {
    if labelled(answer).is_none() {
        return answer;
    }
    let is_mark = |c: char| c.is_ascii_digit() || " ()[]=.:-–、".contains(c);
    match answer.trim_start_matches(is_mark) {
        rest if rest.len() < answer.len() => rest,
        _ => answer.rsplit_once('(').map_or(answer, |parts| parts.0.trim_end()),
    }
}

/// Whether an answer, numbered or not, is like "Don't know".
pub(crate) fn is_non_answer(answer: &str) -> bool {
    vocabulary::is_non_answer(answer) || vocabulary::is_non_answer(bare(answer))
}

/// How often in a day each answer says, if they all say so: `Never`, `About once a week`, `2–3 times a month`.
pub(crate) fn rates(answers: &[&str]) -> Option<Vec<f64>> {
    const VAGUE: [(&str, f64); 4] = [
        ("never|not at all", 0.0),
        ("rarely|seldom|hardly ever|almost never", 0.004),
        ("occasionally|sometimes", 0.02),
        ("most days", 0.7),
    ];
    const DAYS: [(&str, f64); 6] = [
        ("hour|hourly", 0.04),
        ("day|daily|everyday|night", 1.0),
        ("week|weekly|weeks", 7.0),
        ("fortnight|fortnightly", 14.0),
        ("month|monthly|months", 30.0),
        ("year|yearly|annually|years", 365.0),
    ];
    const COUNTS: [(&str, f64); 8] = [
        ("once|one", 1.0),
        ("twice|two|couple", 2.0),
        ("three|few", 3.0),
        ("several|multiple", 3.5),
        ("four", 4.0),
        ("five", 5.0),
        ("six", 6.0),
        ("many", 6.5),
    ];
    const NUDGES: [(&str, f64); 2] = [("less|almost|nearly|under", 0.85), ("more|over", 1.15)];
    const FILLERS: &str = "a|an|per|each|every|times|time|days|about|around|approximately|roughly|at|least|or|to|than|of|in|the|often";
    let rate = |answer: &&str| {
        let answer = answer.to_lowercase();
        let find = |word: &str, table: &[(&str, f64)]| {
            table.iter().find(|entry| among(word, entry.0)).map(|entry| entry.1)
        };
        if let Some(rate) = find(&answer, &VAGUE) {
            return Some(rate);
        }
        let (mut counts, mut every, mut days, mut nudge) = (Vec::new(), Vec::new(), None, 1.0);
        let mut is_interval = false;
        for word in answer.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
            is_interval |= word == "every";
            match (
                word.parse::<u8>().ok().map(f64::from).or(find(word, &COUNTS)),
                find(word, &DAYS),
                find(word, &NUDGES),
            ) {
                (Some(count), ..) => if is_interval { &mut every } else { &mut counts }.push(count),
                (_, Some(length), _) => days = Some(length),
                (.., Some(factor)) => nudge *= factor,
                _ => among(word, FILLERS).then_some(())?,
            }
        }
        // "2 weeks" is a length of time, and no rate.
        let is_rate = is_interval
            || answer.contains("ly")
            || answer.contains(['/'])
            || [" a ", " per ", " each "].iter().any(|word| answer.contains(word));
        let mean = |all: &[f64]| {
            if all.is_empty() { 1.0 } else { all.iter().sum::<f64>() / all.len() as f64 }
        };
        Some(nudge * mean(&counts) / (mean(&every) * days.filter(|_| is_rate)?))
    };
    let rates: Vec<f64> = answers.iter().map(rate).collect::<Option<_>>()?;
    (0..rates.len()).all(|at| !rates[..at].contains(&rates[at])).then_some(rates)
}

/// The number and the unit in `12.5 kg`.
pub(crate) fn measured(answer: &str) -> Option<(f64, &str)> {
    let (digits, unit) = answer.split_at(answer.rfind(|c: char| c.is_ascii_digit())? + 1);
    let unit = unit.trim();
    let is_unit =
        (1..=8).contains(&unit.len()) && unit.contains(|c: char| c.is_alphabetic() || c == '°');
    Some((number::parse_either(digits).filter(|_| is_unit)?, unit))
}

/// Where each band lies, if all the answers are bands on one scale: `Under 18`, `18–29`, `60+`.
pub(crate) fn bands(answers: &[&str]) -> Option<Vec<f64>> {
    let mut units = Vec::new();
    let mut any_band = false;
    let mut place = |answer: &str| {
        let answer = answer.to_lowercase();
        let strip = |marks: &[&str]| marks.iter().find_map(|mark| answer.strip_prefix(mark));
        let (rest, nudge) = match (strip(&BELOW), strip(&ABOVE)) {
            (Some(rest), _) => (rest, -1e-6),
            (_, Some(rest)) => (rest, 1e-6),
            _ => (answer.as_str(), 0.0),
        };
        let rest = rest.trim_start_matches(['=', ' ', '$', '€', '£']);
        let end =
            rest.find(|c: char| !c.is_ascii_digit() && c != ',' && c != '.').unwrap_or(rest.len());
        let (digits, tail) = rest.split_at(end);
        let words = tail.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let is_unit = |word: &&str| {
            !among(
                word,
                "to|or|and|more|less|over|under|above|older|old|up|bis|und|älter|mehr|et|plus|à|a|y|o|más|ou|mais|以上|以下",
            )
        };
        units.extend(words.filter(is_unit).map(|unit| unit.trim_end_matches('s').to_owned()));
        any_band |= nudge != 0.0
            || tail.contains(['-', '–', '+'])
            || tail.contains(" to ")
            || tail.contains(" or ");
        Some(number::parse_either(digits)? + nudge)
    };
    let places: Vec<f64> = answers.iter().map(|answer| place(answer)).collect::<Option<_>>()?;
    units.dedup();
    let distinct = (0..places.len()).all(|a| !places[..a].contains(&places[a]));
    (any_band && distinct && units.len() <= 1).then_some(places)
}
