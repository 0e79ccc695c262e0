//! Recognises the program that wrote a file, from what each is known to write.

pub(super) mod labs;
pub(super) mod mothur;
mod redcap;
mod surveys;

use super::cells::Cell;
use super::grid::{Grid, Heading, RawColumn};
use super::vocabulary::squeezed;
use crate::Note;
use labs::{LABS, Lab};
use surveys::{SURVEYS, Survey};

/// A name in the two forms that patterns are compared with.
pub(super) struct Name {
    lower: String,
    squeezed: String,
}

impl Name {
    pub fn new(name: &str) -> Self {
        Self { lower: name.to_lowercase(), squeezed: squeezed(name) }
    }

    pub fn among(&self, patterns: &str) -> bool {
        !self.lower.is_empty() && patterns.split('|').any(|pattern| self.is(pattern))
    }

    fn is(&self, pattern: &str) -> bool {
        if let Some(unmarked) = pattern.strip_prefix("# ") {
            // The header's comment mark is gone by now.
            return self.lower == unmarked;
        }
        let is_literal = pattern
            .bytes()
            .any(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric() && !b"*#".contains(&byte));
        let name = if is_literal { &self.lower } else { &self.squeezed };
        !pattern.is_empty() && name.len() < 2000 && fits(pattern.as_bytes(), name.as_bytes())
    }
}

fn fits(pattern: &[u8], name: &[u8]) -> bool {
    match pattern {
        [] => name.is_empty(),
        [b'*'] => true,
        [b'*', rest @ ..] => (0..name.len()).any(|skipped| fits(rest, &name[skipped..])),
        [b'#', rest @ ..] => {
            let digits = name.iter().take_while(|byte| byte.is_ascii_digit()).count();
            digits > 0 && fits(rest, &name[digits..])
        }
        [first, rest @ ..] => name.first() == Some(first) && fits(rest, &name[1..]),
    }
}

/// A column's name, or its second heading under a name such as V7.
fn name_of(heading: &Heading) -> Name {
    let name = Name::new(&heading.name);
    heading.text.as_deref().filter(|_| name.is("v#")).map_or(name, Name::new)
}

/// Sets aside the columns that a survey tool added, and returns the tool's name.
pub(super) fn mark_records(grid: &mut Grid, notes: &mut Vec<Note>) -> Option<&'static str> {
    // The tools write their own columns at either end.
    let count = grid.columns.len();
    let ends = (0..count).filter(|&at| at < 60 || at + 40 >= count);
    let names: Vec<Name> = ends.map(|at| name_of(&grid.columns[at].heading)).collect();
    let wrote = |survey: &&Survey| {
        let marks = survey.marks.0.split('|').filter(|mark| names.iter().any(|name| name.is(mark)));
        marks.take(survey.marks.1).count() == survey.marks.1
    };
    let mut found: Vec<&Survey> = SURVEYS.iter().filter(wrote).collect();
    let name = found.first().map(|survey| survey.name);
    found.extend(SURVEYS.iter().take(if grid.survey { surveys::WITH_HEADERS } else { 0 }));
    grid.survey = !found.is_empty();
    for survey in found {
        for column in &mut grid.columns {
            let question = Name::new(column.heading.text.as_deref().unwrap_or_default());
            let asks = |pattern: &str| pattern.starts_with('*') && question.is(pattern);
            if name_of(&column.heading).among(survey.records) || survey.records.split('|').any(asks)
            {
                let message = "Left out: recorded by the survey tool, not answered.";
                column.heading.aside = Some(Note::decision("survey-record", message));
            } else if !survey.missing_codes.is_empty() {
                column.heading.missing_codes = survey.missing_codes;
                let is_zero = |cell: Cell| cell.value().abs() < surveys::SAS_ZERO;
                column.cells.replace(|cell| if is_zero(cell) { Cell::Number(0.0) } else { cell });
            }
            number_answers(column, survey.answer_prefixes, &grid.words);
        }
    }
    notes.extend(redcap::spread(grid));
    name
}

/// Reads the codes A1, A2 and so on as 1 and 2, in a grid of questions.
fn number_answers(column: &mut RawColumn, prefixes: &[&str], words: &super::Words) {
    let number = |cell: Cell| {
        prefixes.iter().find_map(|prefix| words.text(cell).strip_prefix(prefix)?.parse::<u8>().ok())
    };
    if !prefixes.is_empty()
        && column.heading.name.contains(['[', '_', '.'])
        && column
            .cells
            .iter()
            .all(|cell| number(cell).is_some() || super::vocabulary::is_missing(&words.show(cell)))
    {
        column.cells = column
            .cells
            .iter()
            .map(|cell| number(cell).map_or(Cell::Blank, |code| Cell::Number(code.into())))
            .collect();
        let message = "The answers' codes, such as A1 and A2, are read as 1 and 2.";
        column.problems.push(Note::decision("answer-codes", message));
    }
}

/// The laboratory tool whose table this is.
pub(super) fn lab(grid: &Grid) -> Option<&'static Lab> {
    let corner = Name::new(&grid.columns.first()?.heading.name);
    grid.annotations
        .map(|_| &labs::GCT)
        .or_else(|| LABS.iter().find(|lab| corner.among(lab.corners)))
}

/// The number of columns between the names and the samples, if the text is a GCT file.
pub(super) fn gct_annotations(text: &str) -> Option<usize> {
    let mut lines =
        text.get(..text.floor_char_boundary(1 << 20)).filter(|_| text.starts_with("#1."))?.lines();
    let version = lines.next()?.trim();
    let sizes: Vec<usize> =
        lines.next()?.split_whitespace().map(|size| size.parse().ok()).collect::<Option<_>>()?;
    match (version, &sizes[..]) {
        ("#1.2", [_, _]) => Some(1),
        ("#1.3", &[_, _, annotations, _]) => Some(annotations),
        _ => None,
    }
}

pub(super) fn is_answer_heading(text: &str) -> bool {
    surveys::ANSWER_HEADINGS.contains(&text)
}

pub(super) fn is_import_id(cell: &str) -> bool {
    cell.starts_with('{') && cell.contains(surveys::IMPORT_KEY)
}

/// Whether a row that starts so is neither header nor data.
pub(super) fn is_directive(first: &[u8]) -> bool {
    first.starts_with(labs::DIRECTIVE.as_bytes())
}
