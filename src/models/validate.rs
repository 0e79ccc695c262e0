//! Refusing settings in plain words.

use crate::{Error, Result};

/// Refuses a setting outside its range, which `range` puts in words.
pub(crate) fn require(valid: bool, setting: &str, range: &str) -> Result<()> {
    if valid {
        return Ok(());
    }
    let message = format!(
        "The setting \"{setting}\" must be {range}. Change it, or remove it to use the default."
    );
    Err(Error::input("bad-setting", message))
}

/// The position of the node that a setting names.
pub(crate) fn find_node(names: &[String], name: &str, setting: &str) -> Result<usize> {
    names.iter().position(|node| node == name).ok_or_else(|| {
        let message = format!(
            "The setting \"{setting}\" names \"{name}\", which is not a node. Check the spelling, \
             or include that column."
        );
        Error::input("unknown-node", message).about([name])
    })
}
