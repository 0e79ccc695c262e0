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
    "Viallon et al., 2014",
    "Viallon, V., Banerjee, O., Jougla, E., Rey, G., & Coste, J. (2014). Empirical comparison study of approximate methods for structure selection in binary graphical models. Biometrical Journal, 56, 307–331.",
);

/// The extended BIC of a Gaussian likelihood, which the binary model also has among its methods.
pub const GAUSSIAN_EBIC: Source = (
    "Foygel & Drton, 2010",
    "Foygel, R., & Drton, M. (2010). Extended Bayesian information criteria for Gaussian graphical models. Advances in Neural Information Processing Systems, 23.",
);
