//! What the program decided or repaired for the user.

use serde::{Deserialize, Serialize};

/// A decision, repair or warning that the user should know about.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Note {
    /// A stable name for the kind of note, such as `constant-column`.
    pub code: String,
    /// The note in plain words.
    pub message: String,
    /// The columns concerned.
    pub columns: Vec<String>,
}

impl Note {
    pub(crate) fn new(code: &str, message: impl Into<String>) -> Self {
        Self { code: code.to_owned(), message: message.into(), columns: Vec::new() }
    }

    pub(crate) fn about(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.columns = columns.into_iter().map(Into::into).collect();
        self
    }
}

/// Quotes names for a sentence, shortening a long list: `"a", "b" and 7 more`.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 6;
    let mut parts: Vec<String> =
        names.iter().take(SHOWN).map(|name| format!("\"{}\"", name.as_ref())).collect();
    if names.len() > SHOWN {
        parts.push(format!("{} more", names.len() - SHOWN));
    }
    match parts.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => parts.concat(),
    }
}

/// A count with its noun: `1 row`, `2 rows`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
