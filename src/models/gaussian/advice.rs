//! When the Gaussian model suits a table, and when its edges are in doubt.

use serde_json::json;

use super::correlation::em;
use crate::note::counted;
use crate::prepare::study::Doubt;
use crate::prepare::{Closure, Sample};
use crate::table::Kind;

/// With fewer parts, too few pairs are left to show what the closure does.
const FEWEST_PARTS: usize = 6;

/// It suits any ordered values.
pub fn reason(sample: &Sample) -> String {
    let kinds = [
        (Kind::Continuous, "continuous"),
        (Kind::Count, "count"),
        (Kind::Ordinal, "ordinal"),
        (Kind::Binary, "yes/no"),
    ];
    let described = |&(kind, word): &(Kind, &str)| {
        let count = sample.variables.iter().filter(|variable| variable.kind == kind).count();
        (count > 0).then(|| counted(count, &format!("{word} column")))
    };
    let columns: Vec<String> = kinds.iter().filter_map(described).collect();
    format!(
        "The Gaussian model (partial correlations) suits these variables, whose values are ordered: {}.",
        columns.join(", ")
    )
}

pub fn doubts(sample: &Sample) -> Vec<Doubt> {
    [closure(sample), few_parts(sample), dependent_gaps(sample)].into_iter().flatten().collect()
}

fn closure(sample: &Sample) -> Option<Doubt> {
    const LABEL: &str = "Analyse them as parts of a whole";
    let parts = [("composition", json!(true)), ("prepare.transform", json!(null))];
    let doubt =
        |cause: &str, effect: &str| Doubt::new("composition-ignored", cause.to_owned(), effect);
    let shares = "When one rises the others must fall, which makes false edges.";
    Some(match sample.closure.as_ref()? {
        Closure::Shares => {
            doubt("the variables are shares of a whole", shares).offering(LABEL, parts)
        }
        Closure::LogRatios => doubt("the log-ratios add up to zero", shares)
            .offering(LABEL, [("composition", json!(true))]),
        Closure::SharesAmong(names) => {
            doubt(&format!("{} of the variables are shares of a whole", names.len()), shares)
                .offering(
                    "Analyse only those, as parts of a whole",
                    parts.into_iter().chain([("columns", json!(names))]),
                )
        }
        Closure::Reads => {
            let effect = "A sample that was read more deeply has more of everything, which makes false edges.";
            doubt("the variables look like sequencing counts", effect).offering(LABEL, parts)
        }
        Closure::Unclear => {
            let effect = "If a row's total says only how much was sampled, the counts are parts of a whole, and as they \
                          are they go together for that reason alone.";
            Doubt::new("maybe-composition", "the rows' totals differ widely".to_owned(), effect)
                .offering(LABEL, parts)
                .offering("The totals matter", [("composition", json!(false))])
        }
    })
}

fn few_parts(sample: &Sample) -> Option<Doubt> {
    let cause = format!(
        "{} parts are too few to tell edges from their adding up to a whole",
        sample.variables.len()
    );
    let effect =
        format!("That takes {FEWEST_PARTS} or more, or the amounts themselves in place of shares.");
    (sample.composition && sample.variables.len() < FEWEST_PARTS)
        .then(|| Doubt::new("few-parts", cause, &effect))
}

/// Where maximum likelihood is possible, the tests use it instead.
fn dependent_gaps(sample: &Sample) -> Option<Doubt> {
    let ([gapped, cause], obstacle) = (sample.dependent_gaps.as_ref()?, em::obstacle(sample)?);
    let effect = format!(
        "That biases its correlations, and maximum likelihood is not available {obstacle}."
    );
    let others: Vec<&String> = sample.chosen.iter().filter(|name| *name != gapped).collect();
    let doubt = Doubt::new(
        "dependent-gaps",
        format!("the gaps in \"{gapped}\" depend on \"{cause}\""),
        &effect,
    );
    Some(doubt.about(gapped).offering(format!("Leave {gapped} out"), [("columns", json!(others))]))
}
