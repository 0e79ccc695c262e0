//! Answers in many languages, from the lists beside this file.
//!
//! Each line of a list is `yes:`, `no:`, `skip:` (for non-answers) or `scale:`, and then entries separated
//! by `|`. A scale's steps are separated by `<`, from lowest to highest. In a scale, `*` stands for one
//! word that all of its answers share. Case, accents, spaces and punctuation are ignored.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

const LISTS: [&str; 16] = [
    include_str!("english.txt"),
    include_str!("german.txt"),
    include_str!("french.txt"),
    include_str!("spanish.txt"),
    include_str!("portuguese.txt"),
    include_str!("italian.txt"),
    include_str!("dutch.txt"),
    include_str!("swedish.txt"),
    include_str!("polish.txt"),
    include_str!("russian.txt"),
    include_str!("turkish.txt"),
    include_str!("arabic.txt"),
    include_str!("indonesian.txt"),
    include_str!("chinese.txt"),
    include_str!("japanese.txt"),
    include_str!("korean.txt"),
];
/// No entry has more bytes.
const LONGEST: usize = 160;

#[derive(Default)]
struct Words {
    yes_or_no: HashMap<String, bool>,
    non_answers: HashSet<String>,
}

fn lines(kind: &'static str) -> impl Iterator<Item = &'static str> {
    LISTS.iter().flat_map(|list| list.lines()).filter_map(move |line| line.strip_prefix(kind))
}

static WORDS: LazyLock<Words> = LazyLock::new(|| {
    let entries = |kind| lines(kind).flat_map(|line| line.split('|')).map(folded);
    let answers =
        entries("yes:").map(|word| (word, true)).chain(entries("no:").map(|word| (word, false)));
    Words { yes_or_no: answers.collect(), non_answers: entries("skip:").collect() }
});

/// A scale's entries with their ranks.
type Scale = Vec<(String, i32)>;

static SCALES: LazyLock<Vec<Scale>> = LazyLock::new(|| {
    let ranked =
        |(step, rank): (&'static str, i32)| step.split('|').map(move |entry| (folded(entry), rank));
    lines("scale:").map(|line| line.split('<').zip(0..).flat_map(ranked).collect()).collect()
});

/// The form in which words are compared.
fn folded(text: &str) -> String {
    const ALIKE: [(&str, char); 15] = [
        ("áàâãäåą", 'a'),
        ("çć", 'c'),
        ("éèêëę", 'e'),
        ("ğ", 'g'),
        ("íìîïı", 'i'),
        ("ł", 'l'),
        ("ñń", 'n'),
        ("óòôõö", 'o'),
        ("şś", 's'),
        ("úùûü", 'u'),
        ("żź", 'z'),
        ("ё", 'е'),
        ("أإآ", 'ا'),
        ("ى", 'ي'),
        ("ة", 'ه'),
    ];
    // The range holds Arabic's short vowels and its lengthening stroke.
    let counts = |c: &char| {
        (c.is_alphanumeric() || *c == '*') && !matches!(c, '\u{640}' | '\u{64b}'..='\u{652}')
    };
    let plain = |c: char| {
        if c.is_ascii() {
            c
        } else {
            ALIKE.iter().find(|set| set.0.contains(c)).map_or(c, |set| set.1)
        }
    };
    text.chars()
        .flat_map(char::to_lowercase)
        .filter(counts)
        .map(plain)
        .collect::<String>()
        .replace('ß', "ss")
}

/// Two non-answers with a stroke between them are one too.
pub(super) fn is_non_answer(text: &str) -> bool {
    let is_listed = |text: &str| WORDS.non_answers.contains(&folded(text));
    (2..LONGEST).contains(&text.len())
        && (is_listed(text) || (text.contains('/') && text.split('/').all(is_listed)))
}

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    (text.len() < LONGEST).then(|| WORDS.yes_or_no.get(&folded(text)).copied())?
}

type Check<'a> = &'a dyn Fn(&Vec<i32>) -> bool;

/// The answers' ranks on the first scale that spells them all out, and that passes a check.
pub(super) fn spelled(answers: &[String], check: Check) -> Option<Vec<i32>> {
    let answers: Vec<String> = answers.iter().map(|answer| folded(answer)).collect();
    SCALES.iter().filter_map(|scale| ranks(scale, &answers, None)).find(check)
}

/// The same, on a scale that grades a word of the answers' own.
pub(super) fn patterned(answers: &[String], check: Check) -> Option<Vec<i32>> {
    let short = |answer: &String| (answer.len() < LONGEST).then(|| folded(answer));
    let answers: Vec<String> =
        answers.iter().map(short).collect::<Option<_>>().filter(|all: &Vec<_>| all.len() <= 16)?;
    let on = |scale: &Scale| {
        let stems = scale
            .iter()
            .flat_map(|entry| answers.iter().filter_map(|answer| stem(&entry.0, answer)));
        // Any one word would pass as the word that is graded.
        let recurs = |stem: &&str| {
            stem.len() > 2 && answers.iter().filter(|answer| answer.contains(stem)).count() > 1
        };
        stems.filter(recurs).filter_map(|stem| ranks(scale, &answers, Some(stem))).find(check)
    };
    SCALES.iter().find_map(on)
}

fn stem<'a>(pattern: &str, answer: &'a str) -> Option<&'a str> {
    let (before, after) = pattern.split_once('*')?;
    answer.strip_prefix(before)?.strip_suffix(after)
}

fn ranks(scale: &Scale, answers: &[String], word: Option<&str>) -> Option<Vec<i32>> {
    let rank = |answer: &String| {
        let spelled = scale.iter().find(|entry| entry.0 == *answer && !answer.is_empty());
        let graded = || {
            scale
                .iter()
                .find(|entry| word.is_some_and(|word| entry.0.replace('*', word) == *answer))
        };
        spelled.or_else(graded).map(|entry| entry.1)
    };
    answers.iter().map(rank).collect()
}
