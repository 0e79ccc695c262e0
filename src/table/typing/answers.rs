//! Turns ticks and answers in words into numbers.

use std::collections::HashMap;

use super::assign::Typing;
use super::word_kind::Answer;
use super::{numbered, scale};
use crate::note::listed;
use crate::table::cells::{Cell, Cells, Words};
use crate::table::column::{Census, Column};
use crate::table::{Kind, vocabulary};
use crate::{Error, Note, Result};

impl Typing<'_> {
    /// Reads a tick box, whose one answer means yes and whose blanks mean no.
    pub(super) fn code_ticks(&self, column: &mut Column, wanted: Option<Kind>) -> bool {
        let Some(tick) = column.cells.iter().find(|&cell| cell != Cell::Blank) else {
            return false;
        };
        if column.cells.iter().any(|cell| cell != Cell::Blank && cell != tick) {
            return false;
        }
        let text = vocabulary::tidy(&self.words.show(tick));
        let is_choice =
            text == "1" || (matches!(tick, Cell::Word(_)) && column.name.ends_with(&text));
        let by_default =
            vocabulary::is_tick(&text) || (self.survey && column.aside.is_none() && is_choice);
        let has_blanks = column.census.numbers + column.census.words < column.cells.len();
        if !has_blanks || !wanted.map_or(by_default, |kind| kind == Kind::Binary) {
            return false;
        }
        let mut cells = Cells::with_capacity(column.cells.len());
        for (row, cell) in column.cells.iter().enumerate() {
            cells.push(if (self.answered)(row) {
                Cell::Number(f64::from(cell == tick))
            } else {
                Cell::Blank
            });
        }
        (column.census, column.kind) = (Census::of(&cells), Kind::Binary);
        column.cells = cells;
        let message = "Read as a tick box: a filled cell counts as 1, and a blank as 0.";
        column.problems.push(Note::decision("tick-box", message));
        true
    }

    pub(super) fn apply_codes(
        &self,
        column: &mut Column,
        answers: &[Answer],
        codes: &[Option<f64>],
    ) {
        let left_out =
            || answers.iter().zip(codes).filter(|pair| pair.1.is_none()).map(|pair| pair.0);
        let is_non_answer = |answer: &&Answer| numbered::is_non_answer(&answer.text);
        let strays: Vec<Cell> =
            left_out().filter(|a| !is_non_answer(a)).flat_map(|a| a.cells.clone()).collect();
        self.point_at(
            column,
            "stray-text",
            "is not on the scale, and is read as missing",
            |cell| strays.contains(&cell),
        );
        self.note_non_answers(
            column,
            left_out().filter(is_non_answer).map(|answer| answer.text.clone()),
        );
        recode(column, answers, codes, self.words);
        column.kind = if column.census.levels.len() > 2 { Kind::Ordinal } else { Kind::Binary };
    }

    pub(super) fn code_category(&self, column: &mut Column) {
        let answers = self.answers(column);
        if let Some(answer) = answers.iter().find(|answer| answer.cells.len() > 1) {
            let spellings: Vec<String> =
                answer.cells.iter().map(|&cell| self.words.show(cell)).collect();
            let message =
                format!("Spellings such as {} are read as one answer.", listed(&spellings));
            column.problems.push(Note::decision("merged-spellings", message));
        }
        recode(
            column,
            &answers,
            &(1..=answers.len()).map(|code| Some(code as f64)).collect::<Vec<_>>(),
            self.words,
        );
        column.kind = Kind::Category;
        // Its words can name people, and other programs need no numbers for them.
        if answers.len() > 2 {
            column.origin.spellings.clear();
        }
    }

    /// Whether nearly all of a column's answers are on a scale.
    pub(super) fn is_on(&self, column: &Column, levels: &[String]) -> bool {
        if column.census.words == 0
            || column.cells.tally(|cell| cell != Cell::Blank).len() > 4 * levels.len() + 8
        {
            return false;
        }
        let is_level = |answer: &&Answer| {
            levels.iter().any(|level| scale::key(level) == scale::key(&answer.text))
        };
        let answers = self.answers(column);
        let given = || {
            answers.iter().filter(|answer| {
                !numbered::is_non_answer(&answer.text) && !vocabulary::is_missing(&answer.text)
            })
        };
        let on: usize = given().filter(is_level).map(|answer| answer.count).sum();
        on > 0 && 10 * on >= 9 * given().map(|answer| answer.count).sum::<usize>()
    }

    pub(super) fn code_as_given(&self, column: &mut Column, levels: &[String]) -> Result<()> {
        let answers = self.answers(column);
        let place = |answer: &Answer| {
            let exact = levels.iter().position(|level| level.trim() == answer.text);
            let alike =
                || levels.iter().position(|level| scale::key(level) == scale::key(&answer.text));
            exact.or_else(|| alike().filter(|_| matches!(answer.cells[0], Cell::Word(_))))
        };
        let codes: Vec<Option<f64>> =
            answers.iter().map(|answer| place(answer).map(|at| at as f64 + 1.0)).collect();
        if codes.iter().all(Option::is_none) {
            let found: Vec<&str> = answers.iter().map(|answer| answer.text.as_str()).collect();
            let message = format!(
                "None of the levels given for \"{}\" is in it. It holds {}.",
                column.name,
                listed(&found)
            );
            return Err(Error::input("unknown-levels", message).about([&column.name]));
        }
        self.apply_codes(column, &answers, &codes);
        Ok(())
    }
}

fn recode(column: &mut Column, answers: &[Answer], codes: &[Option<f64>], words: &Words) {
    let coded = || answers.iter().zip(codes).filter_map(|(answer, code)| Some((answer, (*code)?)));
    let by_cell: HashMap<u64, f64> = coded()
        .flat_map(|(answer, code)| answer.cells.iter().map(move |cell| (cell.bits(), code)))
        .collect();
    column
        .cells
        .replace(|cell| by_cell.get(&cell.bits()).map_or(Cell::Blank, |&code| Cell::Number(code)));
    let spelled = coded()
        .flat_map(|(answer, code)| answer.cells.iter().map(move |&cell| (words.show(cell), code)));
    column.origin.spellings = spelled.collect();
    let mut named: Vec<_> = coded().collect();
    named.sort_by(|a, b| a.1.total_cmp(&b.1).then(b.0.count.cmp(&a.0.count)));
    named.dedup_by_key(|entry| entry.1);
    column.answers = named.into_iter().map(|(answer, code)| (code, answer.text.clone())).collect();
    column.census = Census::of(&column.cells);
}
