//! Measures the edge tests' realised error rates, and rewrites the tables in
//! docs/validation/calibration.md.
//!
//! `calibrate designs`, `arrows` or `independent` measures one part. `calibrate REPETITIONS [WORDS]`
//! is a trial: it prints the rows that hold those words, and writes nothing.

mod arrows;
#[path = "../../tests/analysis/calibration.rs"]
mod calibration;
mod designs;
mod independent;
#[path = "../../tests/analysis/studies/simulated.rs"]
mod simulated;

const DOCUMENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/validation/calibration.md");

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn publish(mark: &str, table: &str) -> Outcome {
    let (text, opening, closing) = (
        std::fs::read_to_string(DOCUMENT)?,
        format!("<!-- {mark} -->\n"),
        format!("<!-- /{mark} -->"),
    );
    let (before, rest) = text.split_once(&opening).ok_or("the table's opening mark is missing")?;
    let (_, after) = rest.split_once(&closing).ok_or("the table's closing mark is missing")?;
    Ok(std::fs::write(DOCUMENT, [before, &opening, table, &closing, after].concat())?)
}

fn main() -> Outcome {
    let mut arguments = std::env::args().skip(1);
    let (first, words) = (arguments.next(), arguments.next().unwrap_or_default());
    let wants = |part: &str| first.as_deref().is_none_or(|first| first == part);
    if let Some(repetitions) =
        first.as_deref().filter(|_| !["designs", "arrows", "independent"].into_iter().any(wants))
    {
        designs::tables(Some(repetitions.parse()?), &words);
        if words == "arrows" {
            arrows::table(designs::TRIAL_SEEDS);
        }
        independent::table(Some(repetitions.parse()?), &words);
    }
    if wants("arrows") {
        publish("arrows", &arrows::table(1))?;
    }
    if wants("independent") {
        publish("calibration", &independent::table(None, ""))?;
    }
    if wants("designs") {
        let designs::Tables { rates, clean, misses } = designs::tables(None, "");
        publish("designs", &rates)?;
        publish("clean", &clean)?;
        if !misses.is_empty() {
            return Err(format!("Not met:\n{}", misses.concat()).into());
        }
    }
    Ok(())
}
