//! The kind of a column of numbers.

use crate::Note;
use crate::table::cells::{Cell, Cells};
use crate::table::column::{Census, Column};
use crate::table::sources::Name;
use crate::table::{Kind, vocabulary};

/// The most steps between the ends of a rating scale, as from 0 to 10.
pub(super) const MOST_STEPS: f64 = 10.0;

/// The kind of numbers that measure something. A change of unit does not change it, counts aside.
pub(crate) fn kind(census: &Census) -> Kind {
    let levels = &census.levels;
    if levels.len() == 2 {
        return Kind::Binary;
    }
    if levels.len() > 2 {
        let step = levels.windows(2).map(|pair| pair[1].0 - pair[0].0).fold(f64::MAX, f64::min);
        let on_steps = levels.iter().all(|level| {
            let steps = (level.0 - census.low) / step;
            (steps - libm::round(steps)).abs() < 0.02 && steps < MOST_STEPS + 0.5
        });
        let rating = census.whole && census.low >= -5.0 && census.high <= MOST_STEPS + 1.0;
        if on_steps && (rating || census.numbers >= 4 * levels.len()) {
            return Kind::Ordinal;
        }
    }

    let counts = census.is_natural() && census.zeros > 0 && census.varies();
    if counts && (census.zeros * 20 >= census.numbers || census.is_skewed()) {
        Kind::Count
    } else {
        Kind::Continuous
    }
}

/// Whether the numbers label the rows instead of measuring them. `padded` says that some have
/// leading zeros, and `ranks` that the table is one of ranks, where each number comes once.
pub(crate) fn is_identifier(
    name: &str,
    cells: &Cells,
    census: &Census,
    padded: bool,
    ranks: bool,
) -> bool {
    let count = census.numbers;
    if count < 3 || count * 10 < cells.len() * 9 || !(padded || census.is_natural()) {
        return false;
    }
    let few = !census.levels.is_empty();
    let unique = || match few {
        true => census.levels.len() == count,
        false => cells.tally(|cell| cell != Cell::Blank).len() == count,
    };
    if vocabulary::names_identifier(name) {
        // Repeated measures repeat an identifier, but a rating named "subject" is not one.
        let says_id = vocabulary::squeezed(name).ends_with("id") || !name.is_ascii();
        return unique()
            || (says_id && (!few || census.levels.len() > 7))
            || (!few && census.zeros * 20 < count);
    }
    let span = census.high - census.low + 1.0;
    let values = || cells.iter().map(Cell::value).filter(|value| !value.is_nan());
    let ascending = || values().zip(values().skip(1)).all(|(a, b)| b > a);
    // Measurements of this size would not all have the same number of digits.
    let digits = |value: f64| libm::floor(libm::log10(value));
    let long = census.low >= 1e7
        && (census.high < 2.0 * census.low
            || (census.low >= 1e9 && digits(census.low) == digits(census.high)));
    // A table that is sorted by a measurement does not rise so evenly from so high a start.
    let steps = || values().zip(values().skip(1)).map(|(a, b)| b - a);
    let evenly = || {
        span <= 50.0 * count as f64
            && steps().all(|step| step <= 6.0 * span / count as f64)
            && census.low > span
    };
    if padded {
        count >= 5 && unique() && (census.whole || census.high >= 100.0)
    } else if is_permutation(census) {
        (count >= 6 && ascending()) || (count >= 20 && !ranks && unique())
    } else {
        count >= 20
            && ((ascending() && (span <= 2.0 * count as f64 || evenly())) || (long && unique()))
    }
}

/// Whether a name says that its few whole numbers are codes, as `site_id` does.
pub(crate) fn is_coded(name: &str, census: &Census) -> bool {
    let mut words = name.rsplit(|c: char| !c.is_alphanumeric());
    let ends_so = words.next().is_some_and(|last| vocabulary::among(last, "id|code"))
        && words.next().is_some();
    (ends_so || vocabulary::among(name, "zip|zipcode|postcode|plz|fips"))
        && census.is_natural()
        && census.levels.len() != 2
        && census.varies()
}

/// Beside ratings, an uneven fraction around one under such a name is no one's body weight.
pub(crate) fn set_weights_aside(open: &mut [&mut Column]) {
    let ratings =
        open.iter().filter(|column| matches!(column.kind, Kind::Ordinal | Kind::Binary)).count();
    for column in open
        .iter_mut()
        .filter(|column| ratings >= 3 && column.kind == Kind::Continuous && column.aside.is_none())
    {
        let (census, mean) = (&column.census, column.census.mean());
        let is_uneven = census.squares / census.numbers as f64 > 1.1225 * mean * mean;
        let is_named = Name::new(&column.name)
            .among("weight|weight#|wt|wt#|wgt|wgt#|wght|w|gewicht|poids|peso|pond");
        if is_named && is_uneven && !census.whole && census.low > 0.0 && (0.5..3.0).contains(&mean)
        {
            column.aside =
                Some(Note::decision("weight-column", "Left out: it looks like sampling weights."));
        }
    }
}

/// A rare taxon's one abundance is a number among abundances, and not a yes.
pub(crate) fn spread_abundances(open: &mut [&mut Column]) {
    let is_amount = |column: &Column| column.kind == Kind::Continuous && column.census.low >= 0.0;
    if open.iter().filter(|column| is_amount(column)).count() < 2 {
        return;
    }
    for column in
        open.iter_mut().filter(|column| matches!(column.kind, Kind::Binary | Kind::Ordinal))
    {
        let census = &column.census;
        let are_single = census.levels.iter().all(|level| level.0 == 0.0 || level.1 <= 2);
        if census.low == 0.0 && !census.whole && are_single && 2 * census.zeros > census.numbers {
            column.kind = Kind::Continuous;
        }
    }
}

/// Whether the numbers could be consecutive, each once.
pub(crate) fn is_permutation(census: &Census) -> bool {
    census.is_natural()
        && census.high - census.low + 1.0 == census.numbers as f64
        && census.mean() == (census.low + census.high) / 2.0
}

/// Whether all the numbers are dates written as 20240131.
pub(crate) fn is_compact_date(cells: &Cells, census: &Census) -> bool {
    let is_date =
        |date: u32| (1..=12).contains(&(date / 100 % 100)) && (1..=31).contains(&(date % 100));
    census.is_natural()
        && census.low >= 19_000_101.0
        && census.high <= 20_991_231.0
        && cells.iter().all(|cell| cell == Cell::Blank || is_date(cell.value() as u32))
}

/// Whether the numbers are a spreadsheet's count of days, from 1954 to 2064: the name says so, or
/// they rise by a day, a week, a month, a quarter or a year at a time.
pub(crate) fn is_serial_date(name: &str, cells: &Cells, census: &Census) -> bool {
    if census.numbers < 3 || census.low < 20_000.0 || census.high > 60_000.0 {
        return false;
    }
    let mut words = name.split(|c: char| !c.is_alphabetic());
    let steps = || cells.iter().zip(cells.iter().skip(1)).map(|(a, b)| b.value() - a.value());
    let periods = [1.0..=4.0, 7.0..=7.0, 28.0..=31.0, 89.0..=92.0, 365.0..=366.0];
    words.any(|word| vocabulary::among(word, "date|datum|fecha|day|month|timestamp|dob"))
        || (census.numbers >= 8
            && periods.iter().any(|period| steps().all(|step| period.contains(&step))))
}

/// In a table of counts, a rare species has few levels and a common one has no zeros. Both are
/// counts all the same. `open` are the columns whose kind the user has not set.
pub(crate) fn spread_counts(open: &mut [&mut Column]) {
    let is_graded = |column: &&&mut Column| {
        column.kind.is_variable() && column.kind != Kind::Binary && column.census.varies()
    };
    let graded = || open.iter().filter(is_graded);
    let is_sparse = |census: &Census| census.is_natural() && census.zeros * 3 >= census.numbers * 2;
    let counts = graded().filter(|column| column.kind == Kind::Count).count();
    // No yes/no item is coded 0 and 7, beside another that is coded 0 and 12.
    let is_single = |column: &&&mut Column| {
        column.kind == Kind::Binary && is_sparse(&column.census) && column.census.high > 1.0
    };
    let singles: std::collections::HashSet<u64> =
        open.iter().filter(is_single).map(|c| c.census.high as u64).collect();
    // Rare symptoms are mostly zero too, but they share the top of their scale.
    let mut tops: Vec<u64> =
        graded().filter(|c| is_sparse(&c.census)).map(|c| c.census.high as u64).collect();
    let sparse = tops.len();
    tops.sort_unstable();
    tops.dedup();
    let total = graded().count();
    if (counts < 3 || counts * 4 < total)
        && (tops.len() < 6 || sparse * 2 < total)
        && singles.len() < 4
    {
        return;
    }
    for column in
        open.iter_mut().filter(|column| column.kind.is_variable() && column.answers.is_empty())
    {
        let census = &column.census;
        let is_count = match column.kind {
            Kind::Binary => census.zeros > 0 && (census.high > 1.0 || census.mean() <= 0.1),
            Kind::Ordinal => census.levels.iter().all(|level| level.1 <= census.zeros),
            kind => kind == Kind::Count || census.is_skewed(),
        };
        if is_count && census.is_natural() {
            column.kind = Kind::Count;
            column.suspected_codes.retain(|code| *code >= 9999.0);
        }
    }
}
