//! Dates and times as numbers that put them in order.

use super::cells::{Cell, Words};
use super::column::Column;

const MONTHS: [&str; 12] = [
    "jan", "feb", "mar|mär", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov",
    "dec|dez",
];

/// Days since the first of March of the year zero.
fn day_number(year: i64, month: i64, day: i64) -> Option<f64> {
    let valid = (0..=9999).contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day);
    valid.then(|| {
        let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
        (365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day) as f64
    })
}

/// The moment some seconds after 1970 began, with its time of day unless that is midnight.
pub(super) fn show(seconds: f64) -> String {
    // Years start in March here, so that a leap day is the last of its year.
    const DAYS_TO_1970: i64 = 719_468;
    let seconds = libm::round(seconds) as i64;
    let (days, clock) =
        ((seconds.div_euclid(86_400) + DAYS_TO_1970).max(0), seconds.rem_euclid(86_400));
    let start_of = |year: i64| 365 * year + year / 4 - year / 100 + year / 400;
    let year = (days / 366..).find(|&year| start_of(year + 1) > days).unwrap_or_default();
    let day_of_year = days - start_of(year);
    let month = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * month + 2) / 5 + 1;
    let date = format!("{}-{:02}-{day:02}", year + i64::from(month >= 10), (month + 2) % 12 + 1);
    match clock {
        0 => date,
        _ => format!("{date} {:02}:{:02}:{:02}", clock / 3600, clock / 60 % 60, clock % 60),
    }
}

/// The seconds in `1:02:03.5` or `PT1H2M3S`.
pub(super) fn duration(text: &str) -> Option<f64> {
    let part = |digits: &str| {
        let is_plain =
            digits.len() < 16 && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        digits.parse::<f64>().ok().filter(|_| is_plain)
    };
    if let Some(rest) = text.strip_prefix("PT").filter(|rest| !rest.is_empty()) {
        let seconds = |piece: &str| {
            let unit = [('H', 3600.0), ('M', 60.0), ('S', 1.0)]
                .into_iter()
                .find(|unit| piece.ends_with(unit.0))?;
            Some(part(piece.strip_suffix(unit.0)?)? * unit.1)
        };
        return rest.split_inclusive(['H', 'M', 'S']).map(seconds).sum();
    }
    match text.split(':').map(part).collect::<Option<Vec<f64>>>()?[..] {
        [hours, minutes, seconds] => Some(3600.0 * hours + 60.0 * minutes + seconds),
        // Without a fraction, these could be hours and minutes.
        [minutes, seconds] if text.contains('.') => Some(60.0 * minutes + seconds),
        _ => None,
    }
}

/// A date, a time of day or both, in days.
fn parse(text: &str, day_first: bool) -> Option<f64> {
    let text = text.to_lowercase();
    let parts =
        |wanted: fn(char) -> bool| text.split(move |c| !wanted(c)).filter(|part| !part.is_empty());
    let says = |word: &str| parts(char::is_alphabetic).any(|own| own == word);
    let is_month = |names: &&str| {
        names.split('|').any(|name| parts(char::is_alphabetic).any(|word| word.starts_with(name)))
    };
    let named = MONTHS.iter().position(is_month).map(|month| month as i64 + 1);
    let digits: Vec<&str> = parts(|c| c.is_ascii_digit()).collect();
    let numbers: Vec<i64> = digits.iter().map(|part| part.parse().ok()).collect::<Option<_>>()?;
    // The hour is the number before the first colon.
    let before_colon =
        text.split_once(':').map(|(start, _)| start.split(|c: char| !c.is_ascii_digit()));
    let count = before_colon.map_or(numbers.len(), |start| {
        start.filter(|part| !part.is_empty()).count().saturating_sub(1)
    });
    let (date, clock) = numbers.split_at(count);
    let year_first = digits.first().is_some_and(|first| first.len() == 4);
    let year =
        |year: i64| if year < 100 { year + if year < 69 { 2000 } else { 1900 } } else { year };
    let days = match (date, named) {
        ([], _) if !clock.is_empty() => 0.0,
        (&[only], Some(month)) => day_number(year(only), month, 1)?,
        (&[first, day], Some(month)) if year_first => day_number(first, month, day)?,
        (&[day, last, ..], Some(month)) => day_number(year(last), month, day)?,
        (&[first, quarter], None) if says("q") => day_number(first, quarter.min(5) * 3 - 2, 1)?,
        (&[first, month], None) if year_first => day_number(first, month, 1)?,
        (&[month, last], None) => day_number(last, month, 1)?,
        (&[first, month, day, ..], None) if year_first => day_number(first, month, day)?,
        (&[day, month, last, ..], None) if day_first => day_number(year(last), month, day)?,
        (&[month, day, last, ..], None) => day_number(year(last), month, day)?,
        _ => return None,
    };
    let [hour, minute, second] =
        [0, 1, 2].map(|place| clock.get(place).map_or(0.0, |&part| part as f64));
    let hour =
        if says("am") || says("pm") { hour % 12.0 + 12.0 * f64::from(says("pm")) } else { hour };
    Some(days + (hour + (minute + second / 60.0) / 60.0) / 24.0)
}

/// Each row's date in days, or its number, with NaN for a blank. `Err` gives the place of the
/// first cell that is neither.
pub(crate) fn moments(column: &Column, words: &Words) -> Result<Vec<f64>, usize> {
    let compact = column.kind == super::Kind::Date && column.census.low >= 19_000_101.0;
    let read = |day_first: bool| -> Result<Vec<f64>, usize> {
        let one = |(row, cell): (usize, Cell)| match cell {
            Cell::Word(_) => parse(words.text(cell), day_first).ok_or(row),
            Cell::Number(date) if compact => {
                let date = date as i64;
                Ok(day_number(date / 10_000, date / 100 % 100, date % 100).unwrap_or(date as f64))
            }
            _ => Ok(cell.value()),
        };
        column.cells.iter().enumerate().map(one).collect()
    };
    // Where 01/02 can be read both ways, the right way takes the shorter steps from row to row.
    let travel = |days: &[f64]| {
        days.windows(2)
            .map(|two| (two[1] - two[0]).abs())
            .filter(|step| !step.is_nan())
            .sum::<f64>()
    };
    match (read(true), read(false)) {
        (Ok(one), Ok(other)) => Ok(if travel(&other) < travel(&one) { other } else { one }),
        (one, other) => one.or(other),
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn the_usual_spellings_of_a_moment_agree() {
        let first = parse("2024-02-28", true).unwrap();
        for (text, day_first, days) in [
            ("2024-03-01", true, 2.0),
            ("01.03.2024", true, 2.0),
            ("3/1/24", false, 2.0),
            ("1 Mar 2024", false, 2.0),
            ("Friday, March 1st, 2024", true, 2.0),
            ("2024年3月1日", true, 2.0),
            ("2024-03", true, 2.0),
            ("Mär 2024", true, 2.0),
            ("2024 Q2", true, 33.0),
            ("2024-02-28T18:00:00Z", true, 0.75),
            ("2/28/2024 6:00 PM", false, 0.75),
            ("2/28/2024 12:00 AM", false, 0.0),
        ] {
            assert_eq!(parse(text, day_first), Some(first + days), "{text}");
        }
        assert_eq!(parse("06:00", true), Some(0.25));
        for text in ["2/28/2024", "soon", "P12", "99999999999999999999", "1-1-999999999999999999"] {
            assert_eq!(parse(text, true), None, "{text}");
        }
    }
}
