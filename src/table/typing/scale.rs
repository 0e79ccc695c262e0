//! Orders answers in words by their meaning.

use crate::table::vocabulary::among;

/// Scales whose steps share no word, from lowest to highest. Steps are separated by `<`.
const LADDERS: [&str; 16] = [
    "never|not at all|none of the time<almost never|hardly ever|very rarely<rarely|seldom|\
     a little of the time<occasionally|once in a while<sometimes|some of the time<\
     about half the time<fairly often<often|frequently|a good bit of the time<\
     usually|most of the time|mostly<very often|very frequently<almost always|nearly always<\
     always|all of the time|all the time",
    "not at all<several days<more than half the days|over half the days<nearly every day",
    "never<less than monthly|less than once a month|yearly<monthly|once a month<\
     a few times a month|several times a month<weekly|once a week<\
     a few times a week|several times a week<daily or almost daily|almost daily<\
     daily|every day|once a day<several times a day",
    "none|absent|normal<minimal|very mild|slight<mild<moderate<moderately severe|marked<severe<\
     very severe<extreme|extremely severe",
    "none|not at all<very little<a little|little<some<a moderate amount<quite a bit|much<a lot<\
     a great deal|very much",
    "none<very low<low<below average<medium|moderate|mid|middle|average|normal|intermediate<\
     above average<high<very high",
    "terrible|awful<very poor|very bad<poor|bad<below average<fair|average|ok|okay|neutral|\
     acceptable|satisfactory|neither good nor bad|neither poor nor good<above average<good<\
     very good<excellent<outstanding",
    "very small<small<medium<large<very large",
    "no<maybe|sometimes|somewhat|partly|unsure|not sure<yes",
    "less than high school|less than high school degree|primary<some high school<\
     high school|high school degree|high school graduate|secondary<\
     some college|some college or associate degree<associate degree<\
     bachelor|bachelor degree|bachelor's|bachelor's degree|tertiary<\
     master|master's|master's degree|graduate degree<doctorate|phd",
    "stimme überhaupt nicht zu|stimme gar nicht zu|trifft überhaupt nicht zu|trifft gar nicht zu<\
     stimme nicht zu|trifft nicht zu<stimme eher nicht zu|trifft eher nicht zu<\
     teils teils|weder noch|neutral<stimme eher zu|trifft eher zu<stimme zu|trifft zu<\
     stimme voll zu|stimme voll und ganz zu|trifft voll zu|trifft voll und ganz zu",
    "nie<selten<manchmal|gelegentlich<oft|häufig<sehr oft<immer",
    "pas du tout d'accord<pas d'accord<plutôt pas d'accord<neutre|ni d'accord ni pas d'accord<\
     plutôt d'accord<d'accord<tout à fait d'accord",
    "jamais<rarement<parfois<souvent<très souvent<toujours",
    "totalmente en desacuerdo<muy en desacuerdo<en desacuerdo<\
     neutral|ni de acuerdo ni en desacuerdo<de acuerdo<muy de acuerdo<totalmente de acuerdo",
    "nunca<casi nunca<raramente|rara vez<a veces|às vezes<a menudo|frecuentemente|frequentemente<\
     casi siempre<siempre|sempre",
];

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
    let on_ladder = |ladder: &&str| -> Option<Vec<i32>> {
        let rank = |key: &String| ladder.split('<').position(|step| among(key, step));
        keys.iter().map(|key| rank(key).map(|rank| rank as i32)).collect()
    };
    // Different answers of equal rank mean that the scale is not understood.
    let is_strict = |ranks: &Vec<i32>| {
        (0..keys.len()).all(|a| (0..a).all(|b| ranks[a] != ranks[b] || keys[a] == keys[b]))
    };
    LADDERS
        .iter()
        .filter_map(on_ladder)
        .find(is_strict)
        .or_else(|| by_degree(&keys).filter(is_strict))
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
    if key.starts_with("neither ") || among(key, NEUTRAL) {
        return (0, String::new());
    }
    let mut rest = format!(" {} ", key.strip_prefix("i ").unwrap_or(key));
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
