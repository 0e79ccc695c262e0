//! The one error type, and the remedies that it and a note offer.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The result of anything that can fail on a user's data or settings.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a run stopped. The message names the column or cell and a remedy.
#[derive(Debug, Clone, PartialEq, Serialize, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// The broad cause.
    pub kind: ErrorKind,
    /// A stable name for the fault, such as `empty-file`.
    pub code: &'static str,
    /// What went wrong and what to do, in plain words.
    pub message: String,
    /// The columns concerned.
    pub columns: Vec<String>,
    /// The changes to the Spec that answer it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remedies: Vec<Remedy>,
}

/// The broad cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The data or the settings cannot be used as they are.
    Input,
    /// An estimator found no solution.
    Numerical,
    /// The caller cancelled the run.
    Cancelled,
}

impl Error {
    pub(crate) fn input(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, code, message.into())
    }

    pub(crate) fn numerical(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Numerical, code, message.into())
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "cancelled", "The run was cancelled.".into())
    }

    pub(crate) fn about(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.columns = columns.into_iter().map(Into::into).collect();
        self
    }

    pub(crate) fn offering(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    fn new(kind: ErrorKind, code: &'static str, message: String) -> Self {
        Self { kind, code, message, columns: Vec::new(), remedies: Vec::new() }
    }
}

/// One step that the user can take.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Remedy {
    /// What it does, in a few words.
    pub label: String,
    /// New values by the settings' paths, such as `gaussian.gamma`. Null stands for the default.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, unknown>"))]
    pub settings: BTreeMap<String, Value>,
}

impl Remedy {
    pub(crate) fn new<'a>(
        label: impl Into<String>,
        settings: impl IntoIterator<Item = (&'a str, Value)>,
    ) -> Self {
        let settings = settings.into_iter().map(|(path, value)| (path.to_owned(), value)).collect();
        Self { label: label.into(), settings }
    }
}
