//! The flags and the help that come from the list of models.

use clap::{ArgMatches, Args, Command, FromArgMatches};
use serde::Serialize;

use crate::analysis::Spec;
use crate::analysis::list::MODELS;
use crate::analysis::settings::tree;

/// Every model's own flags, as they were given.
pub struct OwnFlags(ArgMatches);

impl OwnFlags {
    pub fn apply(&self, spec: &mut Spec) {
        MODELS.iter().for_each(|model| model.apply_flags(&self.0, spec));
    }
}

impl FromArgMatches for OwnFlags {
    fn from_arg_matches(given: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(given.clone()))
    }

    fn update_from_arg_matches(&mut self, given: &ArgMatches) -> Result<(), clap::Error> {
        self.0.clone_from(given);
        Ok(())
    }
}

impl Args for OwnFlags {
    fn augment_args(command: Command) -> Command {
        MODELS.iter().fold(command, |command, model| model.add_flags(command))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

/// A value as it is typed.
fn word(value: &impl Serialize) -> String {
    tree(value).as_str().unwrap_or_default().to_owned()
}

pub fn model_help() -> String {
    let names: Vec<String> = MODELS.iter().map(|model| word(&model.kind())).collect();
    format!("auto (default), {}", names.join(", "))
}

pub fn method_help() -> String {
    let mut parts = Vec::new();
    for model in MODELS.iter().filter(|model| !model.own_methods().is_empty()) {
        let mut methods: Vec<String> = model.own_methods().iter().map(word).collect();
        if !model.needs().lags {
            methods[0] += " (default)";
        }
        parts.push(format!("With --model {}: {}", word(&model.kind()), methods.join(", ")));
    }
    parts.join(". ")
}
