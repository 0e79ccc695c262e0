//! Reading a Spec from JSON, as this or an earlier version wrote it.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::list::*;
use super::spec::FORMAT;
use super::{ModelKind, Spec, Versus};
use crate::models::{Method, Rule, Select};
use crate::network::communities::CommunityMethod;
use crate::prepare::study::NONE;
use crate::prepare::{Level, Missing, PrepareOptions};
use crate::table::ReadOptions;
use crate::trust::TrustOptions;
use crate::{Error, Result};

/// The Spec's fields, read as they stand. The compiler holds them to those of [`Spec`].
#[derive(Deserialize)]
#[serde(
    remote = "Spec",
    default = "Spec::default",
    deny_unknown_fields,
    expecting = "an object of settings"
)]
struct Fields {
    format: u32,
    read: ReadOptions,
    prepare: PrepareOptions,
    columns: Option<Vec<String>>,
    exclude: Vec<String>,
    exclude_rows: Vec<usize>,
    group: Option<String>,
    person: Option<String>,
    level: Option<Level>,
    time: Option<String>,
    day: Option<String>,
    adjust: Vec<String>,
    weights: Option<String>,
    composition: Option<bool>,
    missing: Missing,
    model: ModelKind,
    outcome: Option<String>,
    method: Option<Method>,
    rule: Option<Rule>,
    correlation: Correlation,
    penalty: Penalty,
    select: Select,
    lambda: Option<f64>,
    gaussian: GaussianOptions,
    binary: BinaryOptions,
    ordinal: OrdinalOptions,
    stable: StableOptions,
    temporal: TemporalOptions,
    mixed: MixedOptions,
    versus: Option<Versus>,
    communities: BTreeMap<String, String>,
    community_method: CommunityMethod,
    pca: bool,
    fdr: Option<f64>,
    fwer: Option<f64>,
    bootstrap: usize,
    case_dropping: usize,
    stability: usize,
    permutations: usize,
    influence: bool,
    stable_network: bool,
    trust: TrustOptions,
    seed: u32,
}

/// A resolved Spec from before studies had a design took its rows as independent and its variables
/// as free, had the first edge test and the first comparison, counted joint groups equally, raced
/// knockoffs on the exact path, and searched long for λ. It still does.
fn migrated(mut value: Value) -> Value {
    let is_resolved = value.get("format").is_some() && value["columns"].is_array();
    if let Some(settings) =
        value.as_object_mut().filter(|all| is_resolved && !all.contains_key("person"))
    {
        for role in ["person", "time", "day", "weights"] {
            settings.entry(role).or_insert(NONE.into());
        }
        settings.entry("composition").or_insert(false.into());
        let tests =
            ["fdr", "fwer"].iter().any(|level| settings.get(*level).is_some_and(Value::is_number));
        if let Some(trust) =
            settings.get_mut("trust").and_then(Value::as_object_mut).filter(|_| tests)
        {
            trust.entry("test_revision").or_insert(1.into());
        }
        let compares =
            settings.get("permutations").and_then(Value::as_u64).is_some_and(|count| count > 0);
        if let Some(trust) =
            settings.get_mut("trust").and_then(Value::as_object_mut).filter(|_| compares)
        {
            trust.entry("comparison_revision").or_insert(1.into());
        }
        let races = settings.get("method").is_some_and(|method| method == "knockoffs");
        let is_large = settings["columns"].as_array().is_some_and(|columns| columns.len() > 100);
        for own in settings.values_mut().filter_map(Value::as_object_mut) {
            if is_large && own.contains_key("stars_refine") {
                own.entry("long_search").or_insert(true.into());
            }
            if races && own.contains_key("solver") {
                own.entry("exact").or_insert(true.into());
            }
        }
        let is_joint = |own: &&mut serde_json::Map<String, Value>| {
            own.get("coupling").is_some_and(|kind| kind != "separate")
        };
        for own in settings.values_mut().filter_map(Value::as_object_mut).filter(is_joint) {
            own.entry("equal_groups").or_insert(true.into());
        }
    }
    value
}

/// An error comes with the path of its setting.
#[inline(never)]
fn read(value: Value) -> std::result::Result<Spec, (String, serde_json::Error)> {
    let mut track = serde_path_to_error::Track::new();
    let read =
        Fields::deserialize(serde_path_to_error::Deserializer::new(migrated(value), &mut track));
    read.map_err(|error| (track.path().to_string(), error))
}

impl<'de> Deserialize<'de> for Spec {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        read(Value::deserialize(source)?).map_err(|(_, error)| serde::de::Error::custom(error))
    }
}

impl Spec {
    /// Reads a whole or partial Spec from JSON. An unknown or mistyped setting is an error
    /// that names it.
    pub fn from_value(value: Value) -> Result<Self> {
        if value.is_null() {
            return Ok(Self::default());
        }
        if !value.is_object() {
            let message = "The Spec must be an object of settings, such as {\"bootstrap\": 1000}.";
            return Err(Error::input("bad-setting", message));
        }
        if let Some(format) = value["format"].as_u64().filter(|&f| f > u64::from(FORMAT)) {
            let message = format!(
                "This Spec has format {format}, and this version of Edgewise reads format \
                 {FORMAT}. Update Edgewise."
            );
            return Err(Error::input("newer-format", message));
        }
        read(value).map_err(|(path, error)| {
            let message = format!(
                "The setting \"{path}\" is not valid: {error}. Correct it, or remove it to use the default."
            );
            Error::input("bad-setting", message)
        })
    }
}
