//! When the binary model suits a table.

use crate::prepare::Sample;
use crate::table::Kind;

pub fn reason(sample: &Sample) -> Option<String> {
    let reason = format!(
        "The binary model (conditional odds ratios) suits these variables, because all {} are \
         yes/no columns.",
        sample.variables.len()
    );
    sample.variables.iter().all(|variable| variable.kind == Kind::Binary).then_some(reason)
}
