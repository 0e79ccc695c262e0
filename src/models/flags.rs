//! What every model's command-line flags have in common.

use serde::de::DeserializeOwned;

/// A model's flags, which change its own settings.
pub(crate) trait Flags<Own>: clap::Args {
    fn apply(self, own: &mut Own);
}

/// Parses a flag's value by the name that it has in a Spec.
pub(crate) fn choice<T: DeserializeOwned>(word: &str) -> Result<T, String> {
    serde_json::from_value(word.into())
        .map_err(|error| error.to_string().replace("variant", "value"))
}

/// Sets a setting if its flag was given.
pub(crate) fn set<T>(setting: &mut T, flag: Option<T>) {
    if let Some(value) = flag {
        *setting = value;
    }
}
