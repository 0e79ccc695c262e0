//! What the program decided or repaired for the user.

mod level;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Remedy;
pub use level::NoteLevel;

/// A decision, repair or warning that the user should know about.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(from = "StoredNote")]
#[non_exhaustive]
pub struct Note {
    /// A stable name for the kind of note, such as `constant-column`.
    pub code: String,
    /// How much it matters.
    pub level: NoteLevel,
    /// The note in plain words.
    pub message: String,
    /// The columns concerned.
    pub columns: Vec<String>,
    /// The changes to the Spec that answer it, or that undo a decision.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remedies: Vec<Remedy>,
}

/// The first Reports had notes without a level.
#[derive(Deserialize)]
struct StoredNote {
    code: String,
    level: Option<NoteLevel>,
    message: String,
    columns: Vec<String>,
    #[serde(default)]
    remedies: Vec<Remedy>,
}

impl From<StoredNote> for Note {
    fn from(StoredNote { code, level, message, columns, remedies }: StoredNote) -> Self {
        let level = level.unwrap_or_else(|| NoteLevel::of_stored(&code));
        Self { code, level, message, columns, remedies }
    }
}

impl Note {
    pub(crate) fn warning(code: &str, message: impl Into<String>) -> Self {
        Self::new(NoteLevel::Warning, code, message.into())
    }

    pub(crate) fn decision(code: &str, message: impl Into<String>) -> Self {
        Self::new(NoteLevel::Decision, code, message.into())
    }

    pub(crate) fn detail(code: &str, message: impl Into<String>) -> Self {
        Self::new(NoteLevel::Detail, code, message.into())
    }

    fn new(level: NoteLevel, code: &str, message: String) -> Self {
        Self { code: code.to_owned(), level, message, columns: Vec::new(), remedies: Vec::new() }
    }

    pub(crate) fn about(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.columns = columns.into_iter().map(Into::into).collect();
        self
    }

    pub(crate) fn offering<'a>(
        mut self,
        label: impl Into<String>,
        settings: impl IntoIterator<Item = (&'a str, Value)>,
    ) -> Self {
        self.remedies.push(Remedy::new(label, settings));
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
