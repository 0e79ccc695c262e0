//! A methods paragraph, with its references and every note.

mod agreement;
mod binary;
mod checks;
mod gaussian;
mod ordinal;
mod stable;

use std::collections::BTreeSet;

use crate::analysis::{ModelKind, Report};
use crate::note::{counted, listed};
use crate::prepare::{Missing, PrepareOptions};

/// A work as it is cited in the text, and as it is listed.
type Source = (&'static str, &'static str);

/// Sentences, and the works that they cite.
#[derive(Default)]
struct Paragraph {
    sentences: Vec<String>,
    references: BTreeSet<&'static str>,
}

impl Paragraph {
    /// The citation in brackets.
    fn cite(&mut self, (short, full): Source) -> String {
        self.references.insert(full);
        format!("({short})")
    }

    fn say(&mut self, sentence: impl Into<String>) {
        self.sentences.push(sentence.into());
    }
}

pub fn text(report: &Report) -> String {
    let (spec, mut paragraph) = (&report.spec, Paragraph::default());
    let groups = spec.group.as_ref().map_or(String::new(), |column| {
        format!(", in {} defined by {}", counted(report.networks.len(), "group"), listed(&[column]))
    });
    paragraph.say(format!(
        "We analysed {} of {}{groups}, with Edgewise {}.",
        counted(report.data.rows, "observation"),
        counted(report.nodes.len(), "variable"),
        env!("CARGO_PKG_VERSION")
    ));
    if let Some(rows) = super::excluded_rows(report) {
        paragraph
            .say(format!("These rows of the file were excluded: {}.", rows.replace(' ', ", ")));
    }
    if spec.prepare != PrepareOptions::default() {
        paragraph.say("The data were filtered and transformed as the notes below describe.");
    }
    if spec.missing == Missing::Listwise {
        paragraph.say("Rows with a missing value were deleted.");
    }
    match spec.model {
        ModelKind::Auto | ModelKind::Gaussian => gaussian::describe(report, &mut paragraph),
        ModelKind::Binary => binary::describe(report, &mut paragraph),
        ModelKind::Ordinal => ordinal::describe(report, &mut paragraph),
        ModelKind::Stable => stable::describe(report, &mut paragraph),
    }
    agreement::describe(report, &mut paragraph);
    checks::describe(report, &mut paragraph);
    let references: Vec<&str> = paragraph.references.into_iter().collect();
    let notes: Vec<String> =
        report.notes.iter().map(|note| format!("- {}", note.message)).collect();
    format!(
        "{}\n\nReferences\n{}\n\nNotes\n{}\n",
        paragraph.sentences.join(" "),
        references.join("\n"),
        notes.join("\n")
    )
}
