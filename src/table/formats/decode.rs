//! From bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::container::{empty_file, not_a_table};
use crate::{Error, Note, Result};

/// How much of a file is enough to judge whether it is text.
const SAMPLE: usize = 1 << 16;

/// The text of a file, and the name of its encoding.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    notes: &mut Vec<Note>,
) -> Result<(Cow<'a, str>, &'static str)> {
    if let Some(text) = utf32(bytes) {
        return Ok((checked(text.into())?, "UTF-32"));
    }
    let given = label.map(by_label).transpose()?;
    let marked = Encoding::for_bom(bytes).map(|found| found.0);
    let encoding = match marked.or(given).or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) => encoding,
        None => guess(bytes, notes),
    };
    let (text, faulty) = encoding.decode_with_bom_removal(bytes);
    if faulty {
        let message = format!(
            "Some bytes are not valid {}, and are shown as \u{fffd}. If names look wrong, set the \
             encoding.",
            encoding.name()
        );
        notes.push(Note::warning("invalid-characters", message));
    }
    Ok((checked(text)?, encoding.name()))
}

pub(crate) fn by_label(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let message = format!(
            "\"{label}\" is not a known encoding. Try utf-8, utf-16le, windows-1252, \
             windows-1251, macintosh, shift_jis or gbk."
        );
        Error::input("unknown-encoding", message)
    })
}

pub(crate) fn guess(bytes: &[u8], notes: &mut Vec<Note>) -> &'static Encoding {
    if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        return UTF_8;
    }
    // Only lines with other characters than ASCII say anything, and they may come late.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(4 * SAMPLE).collect();
    let (mut valid, mut invalid) = (0, 0);
    for chunk in sample.utf8_chunks() {
        valid += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    if valid > 4 * invalid {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    let message = format!(
        "The file is not UTF-8, and is read as {}. If names look wrong, set the encoding.",
        encoding.name()
    );
    notes.push(Note::decision("encoding-guessed", message));
    encoding
}

/// Digits and separators have a zero byte in UTF-16, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    [(UTF_16LE, zeros(1), zeros(0)), (UTF_16BE, zeros(0), zeros(1))]
        .into_iter()
        .find(|&(_, high, low)| high * 3 > units.len() && low * 20 < high)
        .map(|found| found.0)
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (mark, units) = bytes.as_chunks::<4>().0.split_first()?;
    let order =
        [u32::from_le_bytes, u32::from_be_bytes].into_iter().find(|f| f(*mark) == 0xfeff)?;
    units.iter().map(|&unit| char::from_u32(order(unit))).collect()
}

/// The text without the marks and padding that some programs put at its ends.
pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_start_matches("ï»¿").trim_end_matches(['\0', '\u{1a}'])
}

/// Refuses what is not a table in text, and gives unusual line ends their usual form.
fn checked(text: Cow<'_, str>) -> Result<Cow<'_, str>> {
    let content = trimmed(&text);
    let start = &content[..content.floor_char_boundary(SAMPLE)];
    let controls = start.bytes().filter(|&byte| byte < 32 && !(9..=13).contains(&byte)).count();
    if controls * 50 > start.len() || text.starts_with('\0') {
        return Err(not_a_table("binary"));
    }
    if content.trim().is_empty() {
        return Err(empty_file());
    }
    let opening = start.split_whitespace().flat_map(str::chars).take(16).collect::<String>();
    let opens = |marks: &[&str]| marks.iter().any(|mark| opening.to_lowercase().starts_with(mark));
    if opens(&["{\"", "[{", "[["]) {
        return Err(not_a_table("JSON"));
    }
    const LINE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];
    if !start.contains(['\n', '\r']) && start.contains(LINE_ENDS) {
        return Ok(text.replace(LINE_ENDS, "\n").into());
    }
    Ok(text)
}
