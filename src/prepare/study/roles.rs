//! The parts that columns play in a study, other than being nodes.

use serde::{Deserialize, Serialize};

/// In a Spec: no column has this role, and none is looked for.
pub const NONE: &str = "none";
/// In place of a time column: the rows stand in the order of time.
pub const FILE_ORDER: &str = "file-order";

/// Which variation the network describes, when each person has several rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Level {
    /// The rows as they are, which mixes the other two.
    Pooled,
    /// Each row's departure from its person's mean.
    Within,
    /// The people's means.
    Between,
}

/// Columns by name. The default is a table of independent rows.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Roles {
    pub person: Option<String>,
    pub level: Option<Level>,
    /// A column, or [`FILE_ORDER`].
    pub time: Option<String>,
    pub day: Option<String>,
    pub adjust: Vec<String>,
    pub weights: Option<String>,
}

impl Roles {
    pub fn is(&self, level: Level) -> bool {
        self.person.is_some() && self.level == Some(level)
    }

    pub fn time_column(&self) -> Option<&str> {
        self.time.as_deref().filter(|&time| time != FILE_ORDER)
    }

    /// A day means nothing without a time.
    pub fn day_column(&self) -> Option<&str> {
        self.day.as_deref().filter(|_| self.time.is_some())
    }

    /// Every column that has a role.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        let single = [
            self.person.as_deref(),
            self.time_column(),
            self.day_column(),
            self.weights.as_deref(),
        ];
        single.into_iter().flatten().chain(self.adjust.iter().map(String::as_str))
    }
}
