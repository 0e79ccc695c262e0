//! A methods paragraph, with its references and every note.

mod agreement;
mod checks;
mod groups;
mod measures;
mod study;

use super::csv_text::excluded_rows;
use crate::analysis::{Report, list};
use crate::note::{counted, listed};
use crate::prepare::{Missing, PrepareOptions};
use crate::writing::Paragraph;
use crate::{Note, NoteLevel};

pub fn text(report: &Report) -> String {
    let (spec, mut paragraph) = (&report.spec, Paragraph::default());
    let groups = spec.group.as_ref().map_or(String::new(), |column| {
        format!(
            ", in {} defined by {}",
            counted(report.networks.len() / report.layers().len(), "group"),
            listed(&[column])
        )
    });
    paragraph.say(format!(
        "We analysed {} of {}{groups}, with Edgewise {}.",
        counted(report.data.rows, "observation"),
        counted(report.nodes.len(), "variable"),
        env!("CARGO_PKG_VERSION")
    ));
    measures::program(&mut paragraph);
    measures::groups(report, &mut paragraph);
    if let Some(rows) = excluded_rows(report) {
        paragraph
            .say(format!("These rows of the file were excluded: {}.", rows.replace(' ', ", ")));
    }
    let transform = spec.prepare.transform.filter(|transform| transform.is_change());
    if spec.prepare != (PrepareOptions { transform, ..PrepareOptions::default() }) {
        paragraph.say("The data were filtered and transformed as the notes below describe.");
    }
    if spec.missing == Missing::Listwise {
        paragraph.say("Rows with a missing value were deleted.");
    }
    if spec.missing == Missing::Impute {
        paragraph.say("Missing values were imputed by chained predictive mean matching, afresh in every resample, and the sample size in the criterion was lowered to match.");
    }
    study::describe(report, &mut paragraph);
    list::listed(spec.model).methods(report, &mut paragraph);
    measures::describe(report, &mut paragraph);
    agreement::describe(report, &mut paragraph);
    groups::redundancy(report, &mut paragraph);
    checks::describe(report, &mut paragraph);
    if let Some(cause) = report.doubt() {
        paragraph.say(format!(
            "The edges are in doubt, and no error rate is claimed for them, because {cause}."
        ));
    }
    let references: Vec<&str> = paragraph.references.into_iter().collect();
    let line = |note: &Note| {
        format!(
            "- {}{}",
            if note.level == NoteLevel::Warning { "Warning: " } else { "" },
            note.message
        )
    };
    let notes: Vec<String> = report.notes.iter().map(line).collect();
    format!(
        "{}\n\nReferences\n{}\n\nNotes\n{}\n",
        paragraph.sentences.join(" "),
        references.join("\n"),
        notes.join("\n")
    )
}
