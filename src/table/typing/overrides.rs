//! Checks what the user says about columns against what they hold.

use crate::note::listed;
use crate::table::column::{Column, MOST_LEVELS};
use crate::table::{Kind, vocabulary};
use crate::{Error, Result};

/// Sets a column's kind, if its cells allow it.
pub(crate) fn set_kind(column: &mut Column, kind: Kind) -> Result<()> {
    let census = &column.census;
    let unordered = census.words > 0 || (column.kind == Kind::Category && census.levels.len() != 2);
    let many = census.numbers > 0 && census.levels.is_empty();
    let (code, reason) = match kind {
        Kind::Binary if census.levels.len() > 2 || many => (
            "not-binary",
            "has more than two values. To make it binary, split it at a value".to_owned(),
        ),
        _ if kind.is_variable() && unordered => (
            "needs-levels",
            "holds words with no known order. Give its levels from lowest to highest".to_owned(),
        ),
        Kind::Ordinal if many => (
            "not-ordinal",
            format!("has more than {MOST_LEVELS} different values. Leave it continuous"),
        ),
        Kind::Count if census.numbers > 0 && !census.is_natural() => {
            ("not-counts", "has negative numbers or fractions. Leave it continuous".to_owned())
        }
        _ => {
            column.kind = kind;
            (column.aside, column.as_node) = (None, None);
            return Ok(());
        }
    };
    Err(Error::input(code, format!("\"{}\" {reason}.", column.name)).about([&column.name]))
}

/// The error for a name that no column has, with the likeliest names that some do.
pub(crate) fn unknown_column(name: &str, columns: &[Column]) -> Error {
    let wanted = vocabulary::squeezed(name);
    let names = || columns.iter().map(|column| column.name.as_str());
    let alike: Vec<&str> = names()
        .filter(|other| !wanted.is_empty() && vocabulary::squeezed(other).contains(&wanted))
        .collect();
    let advice = match alike.is_empty() {
        true => format!("The columns are {}.", listed(&names().collect::<Vec<_>>())),
        false => format!("Did you mean {}?", listed(&alike).replace("\" and \"", "\" or \"")),
    };
    Error::input("unknown-column", format!("No column is named \"{name}\". {advice}")).about([name])
}
