//! Gives a column its kind, and turns its cells into the numbers that they stand for.

use std::collections::HashMap;

use super::word_kind::{self, Answer};
use super::{codes, numbered, numeric_kind, overrides};
use crate::note::{counted, listed};
use crate::table::cells::{Cell, Cells, Words};
use crate::table::column::{Census, Column, MOST_LEVELS};
use crate::table::grid::Heading;
use crate::table::sources::Name;
use crate::table::{ColumnOptions, DecimalMark, Kind, dates, number, vocabulary};
use crate::{Note, Result};

/// What a word is, whichever column it is in.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Meaning {
    Missing,
    /// A number with leading zeros, or too long to store exactly.
    Code(f64),
    /// A number beside an invisible character.
    Spaced(f64),
    /// A number with the decimal mark that its column does not use.
    OtherMark(f64),
    /// A small number in brackets.
    Bracketed(f64),
    Text,
}

/// What is known about the whole table while its columns are typed.
pub(crate) struct Typing<'a> {
    pub words: &'a Words,
    meanings: Vec<Meaning>,
    missing_codes: &'a [String],
    /// Whether each row has any content.
    pub answered: &'a dyn Fn(usize) -> bool,
    pub survey: bool,
    /// The user's scales in words.
    pub scales: &'a [Vec<String>],
    /// Whether most columns are ranks.
    pub ranks: bool,
}

impl<'a> Typing<'a> {
    pub fn new(words: &'a Words, mark: DecimalMark, missing_codes: &'a [String]) -> Self {
        let meaning = |text: &str| {
            let seen = vocabulary::visible(text);
            match number::parse(seen, mark).or_else(|| number::parse(seen, mark.other())) {
                Some(value) if number::is_bracketed(text) => Meaning::Bracketed(-value),
                Some(value) if seen != text => Meaning::Spaced(value),
                Some(value) if number::is_code(text) => Meaning::Code(value),
                Some(value) => Meaning::OtherMark(value),
                None if vocabulary::is_missing(text) => Meaning::Missing,
                None => Meaning::Text,
            }
        };
        let meanings = words.texts().map(meaning).collect();
        Self {
            words,
            meanings,
            missing_codes,
            answered: &|_| true,
            survey: false,
            scales: &[],
            ranks: false,
        }
    }

    fn meaning(&self, cell: Cell) -> Meaning {
        if let Cell::Word(word) = cell { self.meanings[word as usize] } else { Meaning::Text }
    }

    pub fn assign(
        &self,
        column: &mut Column,
        heading: Heading,
        options: &ColumnOptions,
    ) -> Result<()> {
        if column.census.words + self.missing_codes.len() + options.missing_codes.len() > 0 {
            self.blank_missing(column, options);
            column.census = Census::of(&column.cells);
        }
        let is_open = options.kind.is_none_or(Kind::is_variable);
        let given = self.scales.iter().rfind(|scale| is_open && self.is_on(column, scale));
        // The file's own order stands where the words have no known one.
        let mut declared = heading.levels.clone();
        declared.retain(|level| !numbered::is_non_answer(level));
        let is_unknown = || word_kind::code(&self.answers(column)).is_none();
        let declared = Some(&declared).filter(|levels| {
            is_open && levels.len() > 1 && self.is_on(column, levels) && is_unknown()
        });
        match options.kind {
            _ if !options.levels.is_empty() => self.code_as_given(column, &options.levels)?,
            _ if let Some(levels) = given.or(declared) => self.code_as_given(column, levels)?,
            Some(Kind::Identifier | Kind::Date | Kind::Text) => {}
            Some(Kind::Category) if column.census.words > 0 => self.code_category(column),
            None if heading.row_names => column.kind = Kind::Identifier,
            _ => self.infer(column, &heading, options.kind),
        }
        if column.answers.is_empty() && column.census.levels.len() > 1 {
            column.answers = heading.value_labels;
        }
        options.kind.map_or(Ok(()), |kind| overrides::set_kind(column, kind))
    }

    fn blank_missing(&self, column: &mut Column, options: &ColumnOptions) {
        let codes: Vec<&String> = self.missing_codes.iter().chain(&options.missing_codes).collect();
        let numbers: Vec<f64> =
            codes.iter().filter_map(|code| number::parse_either(code)).collect();
        let is_declared = |cell: Cell| match (cell, self.meaning(cell)) {
            (Cell::Blank, _) => false,
            (Cell::Number(value), _) | (_, Meaning::Code(value) | Meaning::Spaced(value)) => {
                numbers.contains(&value)
            }
            _ => codes.iter().any(|code| {
                code.trim().eq_ignore_ascii_case(vocabulary::visible(self.words.text(cell)))
            }),
        };
        if !codes.is_empty() {
            let found: Vec<String> =
                column.cells.tally(is_declared).iter().map(|c| self.words.show(c.0)).collect();
            if !found.is_empty() {
                let message = format!("Read as missing, as declared: {}.", listed(&found));
                column.problems.push(Note::detail("declared-missing", message));
            }
        }
        let is_missing = |cell| {
            self.meaning(cell) == Meaning::Missing || (!codes.is_empty() && is_declared(cell))
        };
        column.cells.replace(|cell| if is_missing(cell) { Cell::Blank } else { cell });
    }

    fn infer(&self, column: &mut Column, heading: &Heading, wanted: Option<Kind>) {
        if self.code_ticks(column, wanted) {
            return;
        }
        if column.census.words == 0 {
            self.type_numbers(column, false, wanted);
            // A survey tool names its columns Q1 and Q2, and what was asked stands under that.
            let asked = heading
                .text
                .as_deref()
                .filter(|text| wanted.is_none() && vocabulary::asks_identifier(text));
            if asked.is_some()
                && numeric_kind::is_identifier("id", &column.cells, &column.census, false, false)
            {
                column.kind = Kind::Identifier;
            }
            return;
        }
        let words = column.cells.tally(|cell| matches!(cell, Cell::Word(_)));
        if self.code_durations(column, &words, wanted) {
            return;
        }
        let readings = self.numbers_in(&words, column);
        let strays: Vec<_> = words
            .iter()
            .zip(&readings)
            .filter(|pair| pair.1.is_none())
            .map(|pair| *pair.0)
            .collect();
        let stray_cells: usize =
            strays.iter().filter(|stray| !self.is_filler(stray.0)).map(|stray| stray.1).sum();
        let numbers =
            column.census.numbers + column.census.words - strays.iter().map(|s| s.1).sum::<usize>();

        let few = column.census.numbers == 0 || !column.census.levels.is_empty();
        let dates = numbers < column.census.words && word_kind::is_dates(&words, self.words);
        if stray_cells > 0 && few && !dates && words.len() <= MOST_LEVELS {
            let answers = self.answers(column);
            // Leaving the one word out of a column of numbers does not make it a scale in words.
            let has_word = |codes: &Vec<Option<f64>>| {
                answers.iter().zip(codes).any(|(answer, code)| {
                    code.is_some() && matches!(answer.cells[0], Cell::Word(_))
                })
            };
            if let Some(codes) = word_kind::code(&answers).filter(has_word) {
                return self.apply_codes(column, &answers, &codes);
            }
        }
        let mostly_numbers =
            numbers >= 4 * stray_cells || (strays.len() <= 2 && numbers > stray_cells);
        let lists = strays
            .iter()
            .filter(|s| self.words.text(s.0).split(',').all(|p| p.parse::<u8>().is_ok()));
        let insisted = wanted.is_some_and(Kind::is_variable);
        if numbers > 0 && (insisted || (mostly_numbers && lists.count() < 2)) {
            return self.code_numbers(column, &words, &readings, wanted);
        }
        let all = column.cells.tally(|cell| cell != Cell::Blank);
        column.kind = match dates {
            true => Kind::Date,
            false => word_kind::unordered(&heading.name, &all, column.cells.len(), self.words),
        };
        if column.kind == Kind::Category || (insisted && all.len() <= MOST_LEVELS) {
            self.code_category(column);
        }
        if numbers > stray_cells / 2 && column.kind != Kind::Identifier && !dates {
            let message = format!(
                "It mixes numbers with text such as \"{}\", so it is not read as numbers. Set its \
                 kind to use the numbers alone.",
                vocabulary::excerpt(self.words.text(strays[0].0))
            );
            column.problems.push(Note::warning("mixed-column", message));
        }
    }

    /// Reads durations as seconds. Times of day stay under 24 hours, and are not all in the first.
    fn code_durations(
        &self,
        column: &mut Column,
        words: &[(Cell, usize)],
        wanted: Option<Kind>,
    ) -> bool {
        let seconds = |cell: Cell| dates::duration(self.words.text(cell));
        let Some(all) = words.iter().map(|word| seconds(word.0)).collect::<Option<Vec<f64>>>()
        else {
            return false;
        };
        let longest = all.into_iter().fold(0.0, f64::max);
        let is_said =
            Name::new(&column.name).among("*duration*|dur|*elapsed*|*dauer|*durée*|*latency*");
        if (3600.0..=86_400.0).contains(&longest)
            && !is_said
            && !wanted.is_some_and(Kind::is_variable)
        {
            let is_iso = self.words.text(words[0].0).starts_with('P');
            column.kind = if is_iso { Kind::Date } else { column.kind };
            return is_iso;
        }
        column.cells =
            column.cells.iter().map(|cell| seconds(cell).map_or(cell, Cell::Number)).collect();
        (column.census, column.kind) = (Census::of(&column.cells), Kind::Continuous);
        column.problems.push(Note::decision("durations", "Durations are read as seconds."));
        true
    }

    /// Whether a word plainly stands for no number.
    fn is_filler(&self, cell: Cell) -> bool {
        let text = self.words.text(cell);
        vocabulary::is_non_answer(text) || text == "None"
    }

    pub(super) fn answers(&self, column: &Column) -> Vec<Answer> {
        word_kind::answers(&column.cells.tally(|cell| cell != Cell::Blank), self.words)
    }

    /// The number in each word of a column, if it has one.
    fn numbers_in(&self, words: &[(Cell, usize)], column: &Column) -> Vec<Option<f64>> {
        let measured = |cell: Cell| numbered::measured(self.words.text(cell));
        let mut units = words
            .iter()
            .filter(|word| self.meaning(word.0) == Meaning::Text && !self.is_filler(word.0));
        let unit = units.next().and_then(|word| measured(word.0)).map(|found| found.1);
        let unit = unit.filter(|&unit| {
            units.all(|word| measured(word.0).is_some_and(|found| found.1 == unit))
        });
        // A lone "12k" among bare numbers is not on their scale.
        let has_units = unit.is_some() && column.census.words > column.census.numbers;
        let reading = |&(cell, _): &(Cell, usize)| match self.meaning(cell) {
            Meaning::Code(value) | Meaning::Spaced(value) => Some(value),
            // Beside bare numbers it is an accountant's negative one.
            Meaning::Bracketed(value) => {
                Some(if column.census.numbers > 0 { -value } else { value })
            }
            Meaning::OtherMark(value) if !column.census.whole => Some(value),
            _ if has_units => measured(cell).map(|found| found.0),
            _ => None,
        };
        words.iter().map(reading).collect()
    }

    /// Keeps a column of numbers numeric, and points at each kind of cell that needed help.
    fn code_numbers(
        &self,
        column: &mut Column,
        words: &[(Cell, usize)],
        readings: &[Option<f64>],
        wanted: Option<Kind>,
    ) {
        let by_word: HashMap<u64, Option<f64>> =
            words.iter().map(|w| w.0.bits()).zip(readings.iter().copied()).collect();
        let read = |cell: Cell| by_word.get(&cell.bits()).copied();
        let is_stray = |cell| read(cell) == Some(None) && !self.is_filler(cell);
        self.point_at(column, "stray-text", "is not a number, and is read as missing", is_stray);
        let is_spaced = |cell| matches!(self.meaning(cell), Meaning::Spaced(_));
        self.point_at(
            column,
            "invisible-space",
            "has an invisible space, which is ignored",
            is_spaced,
        );
        let is_hidden = |cell| matches!(read(cell), Some(Some(_)));
        let other_mark =
            |cell| is_hidden(cell) && matches!(self.meaning(cell), Meaning::OtherMark(_));
        self.point_at(
            column,
            "stray-decimal-mark",
            "has the other decimal mark, and is read with it",
            other_mark,
        );
        let has_unit = |cell| is_hidden(cell) && self.meaning(cell) == Meaning::Text;
        self.point_at(column, "units", "is read without its unit", has_unit);
        self.note_non_answers(
            column,
            words.iter().filter(|word| self.is_filler(word.0)).map(|word| self.words.show(word.0)),
        );

        let padded = words.iter().any(|word| matches!(self.meaning(word.0), Meaning::Code(_)));
        let number =
            |cell| read(cell).map_or(cell, |value| value.map_or(Cell::Blank, Cell::Number));
        let mut numbers = Cells::with_capacity(column.cells.len());
        column.cells.iter().for_each(|cell| numbers.push(number(cell)));
        let written = std::mem::replace(&mut column.cells, numbers);
        column.census = Census::of(&column.cells);
        self.type_numbers(column, padded, wanted);
        if column.kind == Kind::Identifier {
            column.cells = written;
            column.census = Census::of(&column.cells);
            column.problems.clear();
        }
    }

    fn type_numbers(&self, column: &mut Column, padded: bool, wanted: Option<Kind>) {
        let (cells, census) = (&column.cells, &column.census);
        let is_date = || {
            numeric_kind::is_compact_date(cells, census)
                || numeric_kind::is_serial_date(&column.name, cells, census)
        };
        column.kind = if wanted.is_none() && is_date() {
            Kind::Date
        } else if wanted.is_none()
            && numeric_kind::is_identifier(&column.name, cells, census, padded, self.ranks)
        {
            Kind::Identifier
        } else if let Some((codes, rest)) = codes::suspected_codes(cells, census) {
            column.suspected_codes = codes;
            match numeric_kind::kind(&rest) {
                Kind::Binary => Kind::Ordinal,
                kind => kind,
            }
        } else {
            numeric_kind::kind(census)
        };
    }

    pub(super) fn note_non_answers(
        &self,
        column: &mut Column,
        texts: impl Iterator<Item = String>,
    ) {
        let texts: Vec<String> = texts.collect();
        if !texts.is_empty() {
            column.problems.push(Note::decision(
                "non-answers",
                format!("Read as missing: {}.", listed(&texts)),
            ));
        }
    }

    /// Notes the first cell that passes a test, and how many more do.
    pub(super) fn point_at(
        &self,
        column: &mut Column,
        code: &str,
        what: &str,
        test: impl Fn(Cell) -> bool,
    ) {
        let mut found =
            column.cells.iter().enumerate().filter(|entry| entry.1 != Cell::Blank && test(entry.1));
        let Some((row, cell)) = found.next() else { return };
        let more = match found.count() {
            0 => String::new(),
            others => format!(" The same goes for {}.", counted(others, "other cell")),
        };
        let text = vocabulary::excerpt(&self.words.show(cell));
        // Only a stray word loses a value.
        let note = if code == "stray-text" { Note::warning } else { Note::detail };
        column.problems.push(note(code, format!("\"{text}\" in row {} {what}.{more}", row + 1)));
    }
}
