//! Answers that carry their own number: `1 = Never`, `12 kg`, `18–29`.

use crate::table::number;
use crate::table::vocabulary::among;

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
        let is_unit =
            |word: &&str| !among(word, "to|or|and|more|less|over|under|above|older|old|up");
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
