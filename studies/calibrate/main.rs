//! Measures the realised error rates, and rewrites the tables in docs/validation/calibration.md.
//!
//! `calibrate PART` measures one part, and `calibrate PART all WORDS` those of its rows that hold the
//! words. `calibrate PART REPETITIONS [WORDS]` is a trial on other seeds, which writes nothing.

mod arrows;
#[path = "../../tests/analysis/calibration.rs"]
mod calibration;
#[path = "../../tests/analysis/cohorts.rs"]
mod cohorts;
mod designs;
#[path = "../../tests/analysis/diaries.rs"]
mod diaries;
#[path = "../../tests/analysis/dice.rs"]
mod dice;
mod groups;
mod independent;
mod kinds;
#[path = "../../tests/analysis/known.rs"]
mod known;
mod over_time;
mod shapes;
#[path = "../../tests/analysis/studies/simulated.rs"]
mod simulated;
mod table;

use table::{Run, Table};

const DOCUMENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/validation/calibration.md");

type Outcome = Result<(), Box<dyn std::error::Error>>;
type Measure = fn(&Run) -> Vec<Table>;

const PARTS: [(&str, Measure); 11] = [
    ("ratings", shapes::ratings),
    ("gaps", shapes::gaps),
    ("compositions", shapes::compositions),
    ("absence", shapes::absence),
    ("designs", designs::tables),
    ("groups", groups::table),
    ("arrows", arrows::table),
    ("temporal", over_time::table),
    ("kinds", kinds::table),
    ("independent", independent::tests),
    ("resampling", independent::resampling),
];

fn publish(table: &Table, whole: bool) -> Outcome {
    let mark = table.mark;
    let (text, opening, closing) = (
        std::fs::read_to_string(DOCUMENT)?,
        format!("<!-- {mark} -->\n"),
        format!("<!-- /{mark} -->"),
    );
    let (before, rest) = text.split_once(&opening).ok_or("the table's opening mark is missing")?;
    let (old, after) = rest.split_once(&closing).ok_or("the table's closing mark is missing")?;
    let new = if whole { table.whole() } else { table.in_place_of(old) };
    Ok(std::fs::write(DOCUMENT, [before, &opening, &new, &closing, after].concat())?)
}

fn main() -> Outcome {
    let mut arguments = std::env::args().skip(1);
    let (part, trial) = (
        arguments.next(),
        arguments.next().filter(|count| count != "all").map(|count| count.parse()).transpose()?,
    );
    let (run, mut misses) = (Run { trial, words: arguments.next().unwrap_or_default() }, 0);
    if part.as_ref().is_some_and(|part| PARTS.iter().all(|(name, _)| name != part)) {
        return Err(format!("The parts are {}.", PARTS.map(|(name, _)| name).join(", ")).into());
    }
    for (_, measure) in
        PARTS.iter().filter(|(name, _)| part.as_ref().is_none_or(|part| part == name))
    {
        for table in measure(&run) {
            if trial.is_none() {
                publish(&table, run.words.is_empty())?;
            }
            misses += table.misses();
        }
    }
    if misses == 0 { Ok(()) } else { Err(format!("Rows that miss their target: {misses}.").into()) }
}
