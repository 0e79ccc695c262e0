//! One category that was written as a column of zeros and ones for each of its levels.

use crate::table::cells::Cell;
use crate::table::grid::{Grid, Heading, RawColumn};
use crate::table::vocabulary::among;
use crate::{Note, Result};

const MOST_LEVELS: usize = 60;
/// Unrelated columns that would share fewer rows than this can be exclusive by chance.
const FEWEST_SHARED: f64 = 10.0;

/// Sets such columns aside, and adds the category that they stand for.
pub(crate) fn combine(grid: &mut Grid) -> Result<()> {
    let (mut start, count) = (0, grid.columns.len());
    while start < count {
        let (levels, length) = exclusive(grid, start, count);
        // If the table has nothing else, they are what the user came to analyse.
        if length == count {
            return Ok(());
        }
        let fits = |length: &usize| is_category(&grid.columns[start..start + length], &levels);
        match (2..=length).rev().find(fits) {
            Some(length) => {
                add(grid, start..start + length, &levels)?;
                start += length;
            }
            None => start += 1,
        }
    }
    Ok(())
}

/// How many columns from `start` on never have two ones in a row, and each row's column with a one.
fn exclusive(grid: &Grid, start: usize, end: usize) -> (Vec<Option<u8>>, usize) {
    let mut levels = Vec::new();
    for (level, column) in grid.columns[start..end].iter().take(MOST_LEVELS).enumerate() {
        let mut ones = Vec::new();
        for (row, cell) in column.cells.iter().enumerate() {
            let text = grid.words.text(cell);
            if (cell == Cell::Number(1.0) || among(text, "true"))
                && levels.get(row).is_none_or(Option::is_none)
            {
                ones.push(row as u32);
            } else if !(cell == Cell::Number(0.0) || cell == Cell::Blank || among(text, "false|na"))
            {
                return (levels, level);
            }
        }
        if ones.is_empty() || column.heading.aside.is_some() {
            return (levels, level);
        }
        levels.resize(column.cells.len(), None);
        ones.into_iter().for_each(|row| levels[row as usize] = Some(level as u8));
    }
    (levels, (end - start).min(MOST_LEVELS))
}

fn stem(columns: &[RawColumn]) -> &str {
    let first = &columns[0].heading.name;
    let shared = |column: &RawColumn| {
        first.bytes().zip(column.heading.name.bytes()).take_while(|(a, b)| a == b).count()
    };
    let common = &first[..first.floor_char_boundary(columns.iter().map(shared).min().unwrap_or(0))];
    common.rfind(['_', '.', ' ', ':', '=', '/']).map_or(common, |at| &common[..=at])
}

fn is_category(columns: &[RawColumn], levels: &[Option<u8>]) -> bool {
    let mut counts = vec![0.0; columns.len()];
    levels
        .iter()
        .flatten()
        .map(|&level| usize::from(level))
        .filter(|&level| level < columns.len())
        .for_each(|level| counts[level] += 1.0);
    let (total, rows): (f64, f64) = (counts.iter().sum(), levels.len() as f64);
    let by_chance = counts.iter().map(|count| count * (total - count)).sum::<f64>() / (2.0 * rows);
    // Items that were put to different people never meet either.
    let gaps = |column: &RawColumn| column.cells.iter().filter(|&cell| cell == Cell::Blank).count();
    let asked_of_all = || {
        columns
            .iter()
            .all(|column| gaps(column) == gaps(&columns[0]) && 2 * gaps(column) < levels.len())
    };
    // Two columns that cover every row are one yes/no variable and its copy.
    let is_whole = total == rows;
    by_chance >= FEWEST_SHARED
        && (if is_whole { columns.len() > 2 } else { stem(columns).chars().count() >= 3 })
        && asked_of_all()
}

fn add(grid: &mut Grid, range: std::ops::Range<usize>, levels: &[Option<u8>]) -> Result<()> {
    let stem = stem(&grid.columns[range.clone()]).to_owned();
    let mut name = stem.trim_end_matches(|c: char| !c.is_alphanumeric()).to_owned();
    if name.is_empty() || grid.columns.iter().any(|column| column.heading.name == name) {
        name = format!(
            "{} to {}",
            grid.columns[range.start].heading.name,
            grid.columns[range.end - 1].heading.name
        );
    }
    let mut answers = Vec::new();
    for heading in grid.columns[range.clone()].iter_mut().map(|column| &mut column.heading) {
        let own = Some(&heading.name[stem.len()..]).filter(|own| own.contains(char::is_alphabetic));
        answers.push(grid.words.cell(own.unwrap_or(&heading.name))?);
        let message =
            format!("Left out: they exclude each other, and so are one category, \"{name}\".");
        heading.aside = Some(Note::decision("dummy-columns", message));
    }
    let (other, first) = (grid.words.cell("(other)")?, &grid.columns[range.start].cells);
    let answer = |(level, first): (&Option<u8>, Cell)| match level
        .and_then(|level| answers.get(usize::from(level)))
    {
        Some(&answer) => answer,
        None => {
            if first == Cell::Blank {
                first
            } else {
                other
            }
        }
    };
    let cells = levels.iter().zip(first.iter()).map(answer).collect();
    grid.columns.push(RawColumn { heading: Heading::new(&name, ""), cells, problems: Vec::new() });
    Ok(())
}
