//! Words with a conventional meaning in tables.

use super::wording;

/// Whether `text` is one of the `|`-separated entries, in any case.
pub(crate) fn among(text: &str, entries: &str) -> bool {
    if text.len() > 48 {
        return false;
    }
    let lower = if text.is_ascii() { None } else { Some(text.to_lowercase()) };
    let text = lower.as_deref().unwrap_or(text).as_bytes();
    let (mut start, entries) = (0, entries.as_bytes());
    for end in 0..=entries.len() {
        if end == entries.len() || entries[end] == b'|' {
            if end - start == text.len() && entries[start..end].eq_ignore_ascii_case(text) {
                return true;
            }
            start = end + 1;
        }
    }
    false
}

/// The text without the white space and invisible characters at its ends.
pub(super) fn visible(text: &str) -> &str {
    if let [first, .., last] | [first @ last] = text.as_bytes()
        && first.is_ascii_graphic()
        && last.is_ascii_graphic()
    {
        return text;
    }
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\0')
    })
}

/// The text on one line, without control characters, invisible ends or doubled spaces.
pub(super) fn tidy(text: &str) -> String {
    let words = visible(text).split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The start of a user's text, for quoting in a message.
pub(super) fn excerpt(text: &str) -> String {
    let mut start: String = tidy(text).chars().take(41).collect();
    if start.chars().count() > 40 {
        start.pop();
        start.push('…');
    }
    start
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a cell is missing in a column of any kind.
pub(super) fn is_missing(text: &str) -> bool {
    const MISSING: &str = "|na|n/a|n.a.|<na>|nan|-nan|nat|null|(null)|\\n|.|..|...|?|missing|\
        (blank)|#n/a|#na|#null!|#div/0!|#value!|#ref!|#num!|#name?|#nv|#n/d|#н/д|#wert!|#valeur!";
    !starts_with_digit(text) && among(visible(text), MISSING)
}

/// Whether a cell is missing among numbers or ordered answers. In a category it is a level.
pub(super) fn is_non_answer(text: &str) -> bool {
    const MARKS: &str = "-|--|---|–|—|*|nd|n.d.|dk|k.a.|nsp|ns/nc|ns/nr|.a|.b|.c|.d|.m|.r";
    let text = visible(text);
    !starts_with_digit(text)
        && (among(text, MARKS)
            || wording::is_non_answer(text)
            || text.ends_with("(N/A)")
            || text.starts_with("N/A"))
}

/// Whether an answer means yes or no.
pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    const YES: &str = "1|y|t|j|+|✓|✔|☑";
    const NO: &str = "0|n|f|-|✗|✘|☐";
    if among(text, YES) {
        Some(true)
    } else {
        among(text, NO).then_some(false).or_else(|| wording::yes_or_no(text))
    }
}

/// Whether a column's only answer is a tick, so that a blank means no.
pub(super) fn is_tick(text: &str) -> bool {
    among(text, "x|✓|✔|☑|✖|checked|selected")
}

pub(super) fn is_summary(text: &str) -> bool {
    const SUMMARIES: &str = "total|totals|grand total|sum|mean|means|average|avg|median|sd|\
        std|stdev|std dev|std. dev.|std. deviation|standard deviation|variance|min|max|minimum|\
        maximum|count|summe|gesamt|mittelwert|moyenne|somme|promedio|totale|totaal|итого|всего|\
        合计|合計";
    among(text.trim_end_matches([':', ' ']), SUMMARIES)
}

/// A name in lower case, without anything but its letters and digits.
pub(crate) fn squeezed(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a column's name says that it identifies rows.
pub(super) fn names_identifier(name: &str) -> bool {
    const WHOLE: &str = "id|pid|uid|subject|subj|participant|respondent|patient|case|record|\
        sample|row|rownames|index|obs|no|nr|unnamed0|seqn|vpn|lfdn|lfdnr|proband|teilnehmer|nummer|número|numero|numéro|sujet|sujeto|\
        participante|folio|sıra|sırano|номер|пп|序号|编号|編號|学号|被试|番号|번호|연번|순번|الرقم";
    const OWNERS: &str = "subject|subj|participant|respondent|response|patient|case|record|\
        sample|row|user|person|student|study|household";
    let key = squeezed(name);
    let mut words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let owned = |suffix| key.strip_suffix(suffix).is_some_and(|owner| among(owner, OWNERS));
    name == "#"
        || among(&key, WHOLE)
        || ["id", "no", "nr", "num", "number", "code"].into_iter().any(owned)
        || (name.len() <= 24 && words.any(|word| word.eq_ignore_ascii_case("id")))
        || name.strip_suffix("ID").is_some_and(|start| start.ends_with(char::is_lowercase))
}

/// Whether a question asks for an identifier.
pub(super) fn asks_identifier(question: &str) -> bool {
    names_identifier(question)
        || question.split(|c: char| !c.is_alphanumeric()).any(|word| word == "ID")
}

/// Whether a name is a stretch of DNA.
pub(super) fn is_sequence(name: &str) -> bool {
    name.len() >= 40 && name.bytes().all(|base| b"ACGTNacgtn".contains(&base))
}

/// Whether a cell is a date or a time of day, in any usual order of its parts.
pub(super) fn is_date(text: &str) -> bool {
    const MONTHS: &str = "jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec|january|february|\
        march|april|june|july|august|september|october|november|december|mai|mär|okt|dez";
    const OTHERS: &str = "t|z|am|pm|utc|gmt|cet|est|edt|pst|pdt|st|nd|rd|th|q|年|月|日|\
        mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|friday|saturday|sunday";
    if text.len() > 48 || !text.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let parts =
        |wanted: fn(char) -> bool| text.split(move |c| !wanted(c)).filter(|part| !part.is_empty());
    if !parts(char::is_alphabetic).all(|word| among(word, MONTHS) || among(word, OTHERS)) {
        return false;
    }
    let numbers: Vec<&str> = parts(|c| c.is_ascii_digit()).collect();
    let sizes: Vec<usize> = numbers.iter().map(|part| part.len()).collect();
    let after_first = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let joined_by = |marks: &[char]| starts_with_digit(text) && after_first.starts_with(marks);
    let is_year = |part: &str| part.starts_with("19") || part.starts_with("20");
    parts(char::is_alphabetic).any(|word| among(word, MONTHS))
        || match sizes[..] {
            [1 | 2, 2, ..] if joined_by(&[':']) => true,
            [4, 1 | 2, 1 | 2, ..] | [1 | 2, 1 | 2, 2 | 4, ..] => joined_by(&['-', '/', '.', '年']),
            [4, 1 | 2] => is_year(numbers[0]) && joined_by(&['-', '/', 'Q', ' ', '年']),
            [1 | 2, 4] => is_year(numbers[1]) && joined_by(&['-', '/']),
            _ => false,
        }
}
