//! Orders answers in words by their meaning.

use crate::table::vocabulary::among;
use crate::table::wording;

/// Words of degree, longer phrases first. The bare word ("Agree") has strength [`BARE`].
const DEGREES: [(&str, i32); 9] = [
    ("not at all", -9),
    ("not very|not so|not too|not really", -2),
    ("very strongly|extremely|completely|totally|entirely|absolutely|definitely|certainly", 9),
    ("very slightly", 1),
    ("very much|strongly|very|highly|much|a lot|a great deal", 8),
    ("quite a bit|quite a lot|quite|mostly|largely", 5),
    ("moderately|fairly|rather", 4),
    ("somewhat|probably|tend to|partly|partially", 3),
    ("a little bit|a little|a bit|slightly|mildly", 2),
];
const BARE: i32 = 6;
const NEUTRAL: &str = "neutral|undecided|uncertain|unsure|not sure|indifferent|mixed|the same|\
    about the same|no change|might or might not";
/// Opposites that are not made with a prefix, the higher one first.
const OPPOSITES: [(&str, &str); 10] = [
    ("satisfied", "dissatisfied"),
    ("true", "false"),
    ("good", "bad|poor"),
    ("better", "worse"),
    ("positive", "negative"),
    ("support|favor|favour", "oppose"),
    ("easy", "difficult|hard"),
    ("yes", "no"),
    ("more", "less"),
    ("happy", "sad"),
];

/// The form in which answers are compared: lower case, single spaces, no remark in brackets.
pub(crate) fn key(answer: &str) -> String {
    let answer = answer.split_once(" (").map_or(answer, |parts| parts.0).replace('’', "'");
    let words = answer.split(|c: char| c.is_whitespace() || "_-/,.".contains(c));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").to_lowercase()
}

/// A rank for each of some different answers, if they are steps of one scale.
pub(crate) fn ranks(answers: &[&str]) -> Option<Vec<i32>> {
    let keys: Vec<String> = answers.iter().map(|answer| key(answer)).collect();
    // Different answers of equal rank mean that the scale is not understood.
    let is_strict = |ranks: &Vec<i32>| {
        (0..keys.len()).all(|a| (0..a).all(|b| ranks[a] != ranks[b] || keys[a] == keys[b]))
    };
    wording::spelled(&keys, &is_strict)
        .or_else(|| by_degree(&keys).filter(is_strict))
        .or_else(|| wording::patterned(&keys, &is_strict))
}

/// Ranks answers that qualify one word or its opposite: "Strongly disagree", "Not very useful".
fn by_degree(keys: &[String]) -> Option<Vec<i32>> {
    let parts: Vec<(i32, String)> = keys.iter().map(|key| split_degree(key)).collect();
    let mut stems: Vec<&str> =
        parts.iter().map(|part| part.1.as_str()).filter(|s| !s.is_empty()).collect();
    stems.sort_unstable();
    stems.dedup();
    let graded = parts.iter().any(|part| part.0.abs() != BARE);
    let low = match stems[..] {
        [] => None,
        // "Disagree" stays low when nobody agreed, but "Not at all difficult" starts its scale.
        [only] if graded => {
            let opposes =
                among(only, "disagree|dissatisfied|unsatisfied|unlikely|inaccurate|oppose");
            (opposes && parts.iter().all(|part| part.0 >= 0)).then_some(only)
        }
        [a, b] if graded || among(a, "agree") => {
            Some([(a, b), (b, a)].into_iter().find(|&(high, low)| is_opposite(high, low))?.1)
        }
        _ => return None,
    };
    Some(
        parts
            .iter()
            .map(|(degree, stem)| if Some(stem.as_str()) == low { -degree } else { *degree })
            .collect(),
    )
}

fn is_opposite(high: &str, low: &str) -> bool {
    ["dis", "un", "in", "im", "ir"].iter().any(|prefix| low.strip_prefix(prefix) == Some(high))
        || OPPOSITES.iter().any(|pair| among(high, pair.0) && among(low, pair.1))
}

/// The signed strength of an answer, and the word that it qualifies.
fn split_degree(key: &str) -> (i32, String) {
    let key = key.strip_prefix("i ").unwrap_or(key);
    if key.starts_with("neither ") || among(key, NEUTRAL) {
        return (0, String::new());
    }
    let mut rest = format!(" {key} ");
    let mut take = |phrase: &str| {
        let phrase = format!(" {phrase} ");
        let found = rest.contains(&phrase);
        rest = rest.replacen(&phrase, " ", 1);
        found
    };
    // "Not important at all" is "Not at all important".
    let degree =
        if key.starts_with("not ") && key.ends_with(" at all") && take("at all") && take("not") {
            DEGREES[0].1
        } else {
            let degree = DEGREES
                .iter()
                .find(|entry| entry.0.split('|').any(&mut take))
                .map_or(BARE, |e| e.1);
            if take("not") { -degree } else { degree }
        };
    (degree, rest.trim().to_owned())
}
