//! Tables of results, in which the user's text stays text.

/// A table that is exported as a file of its own.
pub struct ResultTable {
    pub file: &'static str,
    /// The header if there are no records.
    pub bare: &'static [&'static str],
    /// All with the same columns.
    pub records: Vec<Record>,
}

/// A row's cells by column. A column that no row fills is left out.
#[derive(Clone, Default)]
pub struct Record(pub Vec<(&'static str, Option<String>)>);

impl Record {
    pub fn text(mut self, column: &'static str, text: Option<&str>) -> Self {
        self.0.push((column, text.map(inert)));
        self
    }

    pub fn value(mut self, column: &'static str, value: Option<impl ToString>) -> Self {
        self.0.push((column, value.map(|value| value.to_string())));
        self
    }

    /// Keeps the exponent of a tiny p-value, which `to_string` would write out in zeros.
    pub fn number(self, column: &'static str, value: Option<f64>) -> Self {
        self.value(column, value.map(|value| format!("{value:?}")))
    }

    pub fn followed_by(mut self, other: &Self) -> Self {
        self.0.extend_from_slice(&other.0);
        self
    }

    /// The same columns, all empty.
    pub fn blank(&self) -> Self {
        Self(self.0.iter().map(|&(column, _)| (column, None)).collect())
    }
}

/// A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe stops it.
pub fn inert(text: &str) -> String {
    let formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if formula && text.parse::<f64>().is_err() { format!("'{text}") } else { text.to_owned() }
}
