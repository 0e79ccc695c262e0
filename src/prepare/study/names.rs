//! What a column's name suggests of its role. The values have the last word.

use crate::table::{among, squeezed};

const PEOPLE: &str = "subject|subj|sub|participant|part|respondent|resp|patient|person|pers|individual|\
    user|student|child|vp|pp|proband|teilnehmer|sujet|sujeto|participante|deelnemer|被试|参与者";

/// The name without a closing "id" or "number", and whether it had one.
fn stem(name: &str) -> (String, bool) {
    let key = squeezed(name);
    let cut = |suffix: &str| {
        key.strip_suffix(suffix).or_else(|| key.strip_prefix(suffix).filter(|_| suffix == "id"))
    };
    match ["id", "number", "num", "no", "nr", "code"].into_iter().find_map(cut) {
        Some(stem) => (stem.to_owned(), true),
        None => (key, false),
    }
}

/// Whether it names a person, or is a bare "id".
pub fn is_person(name: &str) -> bool {
    let (stem, numbered) = stem(name);
    among(&squeezed(name), "id|pid|uid|sid|vpn|ppn|seqn|recordid|studyid|caseid")
        || (among(&stem, PEOPLE)
            && (numbered
                || stem.chars().count() > 4
                || among(&stem, "subj|user|vp|pp|被试|参与者")))
}

/// Whether it names a set of rows that is not a person: a family, a cage, a site.
pub fn is_set(name: &str) -> bool {
    const SETS: &str = "family|fam|household|hh|cage|litter|animal|mouse|rat|dyad|couple|pair|school|\
        classroom|cluster|psu|site|centre|center|clinic|hospital|batch|plate|cohort|country|region|\
        lab|team|firm|plot|village|zentrum|standort";
    among(&stem(name).0, SETS)
}

/// Whether its few numbers are likely to be codes, and no amounts.
pub fn is_code(name: &str) -> bool {
    is_set(name) || among(&stem(name).0, "condition|cond|treatment|arm|group|bedingung|gruppe")
}

/// Whether it says that its numbers are labels.
pub fn is_label(name: &str) -> bool {
    stem(name).1 && (is_person(name) || is_set(name))
}

pub fn is_day(name: &str) -> bool {
    among(&stem(name).0, "day|days|studyday|dayofstudy|date|tag|datum|jour|dia|día|dag|日期")
}

pub fn is_time(name: &str) -> bool {
    const TIMES: &str = "t|time|timepoint|timestamp|datetime|beep|prompt|signal|ping|notification|occasion|\
        redcaprepeatinstance|repeatinstance|wave|visit|session|trial|measurement|assessment|step|second|seconds|minute|hour|week|month|\
        quarter|year|period|zeit|zeitpunkt|woche|monat|jahr|temps|tiempo|时间";
    is_day(name) || among(&stem(name).0, TIMES)
}

/// `Some(true)` if it can only be a sampling weight, and `Some(false)` if it may be one.
pub fn is_weight(name: &str) -> Option<bool> {
    const WORDS: [&str; 9] =
        ["weights", "weight", "wght", "wgt", "wt", "gewicht", "poids", "peso", "pond"];
    const OWNERS: &str = "p|sample|sampling|samp|survey|svy|design|d|final|fin|case|ps|psp|an|post|\
        poststrat|poststratification|rake|raked|raking|ip|ipt|analysis|probability";
    let key = squeezed(name);
    let key = key.trim_end_matches(|c: char| c.is_ascii_digit());
    if among(
        key,
        "ipw|iptw|wtmec2yr|wtint2yr|wtmec4yr|wtint4yr|wtssall|perwt|gewichtung|ponderation|pondération",
    ) {
        return Some(true);
    }
    let owner =
        WORDS.iter().find_map(|word| key.strip_suffix(word).or_else(|| key.strip_prefix(word)));
    let owner = owner.or((key == "w").then_some(""))?;
    among(owner, OWNERS).then_some(true).or(owner.is_empty().then_some(false))
}
