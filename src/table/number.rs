//! Numbers as people write them. The file decides the decimal mark, never the locale.

use super::DecimalMark;

/// Larger values are codes or faults, and their squares would overflow.
pub(super) const LARGEST: f64 = 1e150;

const CURRENCIES: [char; 8] = ['$', '€', '£', '¥', '₹', '₽', '₩', '₪'];
const MINUSES: [char; 4] = ['-', '−', '–', '‐'];
const GAPS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const POWERS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

impl DecimalMark {
    pub(super) fn byte(self) -> u8 {
        if self == Self::Point { b'.' } else { b',' }
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    pub(super) fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }
}

/// A number of the form `-12.5`, with the digits on each side of the mark.
pub(super) struct Plain {
    pub value: f64,
    pub whole_digits: usize,
    pub fraction_digits: usize,
}

/// The fast path, for cells that hold nothing but a sign, digits and the mark. Leading zeros and
/// very long whole numbers are left to the caller, since they may be identifiers.
#[inline]
pub(super) fn plain(cell: &[u8], mark: u8) -> Option<Plain> {
    let negative = cell.first() == Some(&b'-');
    let digits = &cell[usize::from(negative)..];
    let (mut mantissa, mut whole_digits) = (0u64, digits.len());
    for (position, &byte) in digits.iter().enumerate() {
        if byte.is_ascii_digit() {
            mantissa = mantissa.wrapping_mul(10).wrapping_add(u64::from(byte - b'0'));
        } else if byte == mark && whole_digits == digits.len() && position + 1 < digits.len() {
            whole_digits = position;
        } else {
            return None;
        }
    }
    if whole_digits == 0 || whole_digits > 15 || (whole_digits > 1 && digits[0] == b'0') {
        return None;
    }
    let fraction_digits = digits.len().saturating_sub(whole_digits + 1);
    let size = if fraction_digits == 0 {
        mantissa as f64
    } else if whole_digits + fraction_digits <= 15 {
        // Both operands are exact, so the quotient is correctly rounded.
        mantissa as f64 / POWERS[fraction_digits]
    } else if mark == b'.' {
        str::from_utf8(digits).ok()?.parse().ok()?
    } else {
        return None;
    };
    Some(Plain { value: if negative { -size } else { size }, whole_digits, fraction_digits })
}

/// Reads a number with any sign, currency, percent sign, exponent or thousands separators.
pub(super) fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    if let Some(number) = plain(text.as_bytes(), mark.byte()) {
        return Some(number.value);
    }
    if text.contains(|character| ascii_form(character) != character) {
        return parse(&text.chars().map(ascii_form).collect::<String>(), mark);
    }
    let mut text = text.trim_matches(' ');
    let mut negative = false;
    if let Some(inner) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        (text, negative) = (inner, true);
    }
    text = text.strip_prefix(CURRENCIES).unwrap_or(text).trim_start();
    if let Some(rest) = text.strip_prefix(MINUSES).or_else(|| text.strip_suffix('-')) {
        (text, negative) = (rest, true);
    } else {
        text = text.strip_prefix('+').unwrap_or(text);
    }
    let percent = text.ends_with('%');
    text = text.strip_prefix(CURRENCIES).unwrap_or(text);
    text = text.strip_suffix('%').or_else(|| text.strip_suffix(CURRENCIES)).unwrap_or(text).trim();
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return None;
    }

    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, power)) => (mantissa, power.replace(MINUSES, "-").parse::<i16>().ok()?),
        None => (text, 0),
    };
    let (whole, fraction) = mantissa.split_once(char::from(mark.byte())).unwrap_or((mantissa, ""));
    let mut digits = ungrouped(whole, char::from(mark.other().byte()))?;
    if fraction.is_empty() && (digits.is_empty() || (mark.byte() == b',' && whole != mantissa)) {
        return None;
    }
    digits.push('.');
    for character in fraction.chars() {
        digits.push(digit(character)?);
    }
    // Shifting the exponent keeps 7% exactly equal to 0.07.
    let exponent = i32::from(exponent) - if percent { 2 } else { 0 };
    let size: f64 =
        if exponent == 0 { digits } else { format!("{digits}e{exponent}") }.parse().ok()?;
    (size <= LARGEST).then_some(if negative { -size } else { size })
}

/// Reads a number under whichever mark makes it one.
pub(crate) fn parse_either(text: &str) -> Option<f64> {
    parse(text, DecimalMark::Point).or_else(|| parse(text, DecimalMark::Comma))
}

/// Whether a number's spelling matters: it has leading zeros, or more digits than are stored.
pub(super) fn is_code(text: &str) -> bool {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 1 && text.starts_with('0')) || (digits > 15 && digits == text.len())
}

/// Whether it is like `(2)`: a point of a scale, or an accountant's −2. Its column will tell which.
pub(super) fn is_bracketed(text: &str) -> bool {
    matches!(text.as_bytes(), [b'(', b'0'..=b'9', b')'] | [b'(', b'0'..=b'9', b'0'..=b'9', b')'])
}

/// The digits of a whole part whose groups are in threes, or in India's twos and a three.
fn ungrouped(whole: &str, separator: char) -> Option<String> {
    let mut digits = String::with_capacity(whole.len() + 8);
    let mut groups = whole.split(|c| c == separator || GAPS.contains(&c)).enumerate().peekable();
    while let Some((position, group)) = groups.next() {
        let size = group.chars().count();
        let fits = match (position, groups.peek().is_some()) {
            (0, false) => true,
            (0, true) => (1..=3).contains(&size) && !group.starts_with('0'),
            (_, true) => size == 3 || (size == 2 && separator == ',' && whole.contains(',')),
            (_, false) => size == 3,
        };
        for character in group.chars() {
            digits.push(digit(character)?);
        }
        if !fits {
            return None;
        }
    }
    Some(digits)
}

fn digit(character: char) -> Option<char> {
    character.is_ascii_digit().then_some(character)
}

/// The ASCII form of a full-width character, or of an Arabic or Persian digit.
fn ascii_form(character: char) -> char {
    let shifted =
        |from: char, to: u8| char::from(to + (u32::from(character) - u32::from(from)) as u8);
    match character {
        '！'..='～' => shifted('！', b'!'),
        '٠'..='٩' => shifted('٠', b'0'),
        '۰'..='۹' => shifted('۰', b'0'),
        '٫' => '.',
        _ => character,
    }
}
