//! A methods paragraph and its citations.

use std::collections::BTreeSet;

/// A work as it is cited in the text, and as it is listed.
pub type Source = (&'static str, &'static str);

/// Sentences, and the works that they cite.
#[derive(Default)]
pub struct Paragraph {
    pub sentences: Vec<String>,
    pub references: BTreeSet<&'static str>,
}

impl Paragraph {
    /// The citation in brackets.
    pub fn cite(&mut self, (short, full): Source) -> String {
        self.references.insert(full);
        format!("({short})")
    }

    pub fn say(&mut self, sentence: impl Into<String>) {
        self.sentences.push(sentence.into());
    }
}

/// Cited for the binary model's methods, and for comparing any two fits.
pub const COMPARATIVE: Source = (
    "Viallon et al., 2010",
    "Viallon, V., Banerjee, O., Rey, G., Jougla, E., & Coste, J. (2010). An empirical comparative study of approximate methods for binary graphical models; application to the search of associations among causes of death in French death certificates. Preprint.",
);
