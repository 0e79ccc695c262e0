//! The defaults that are better now than in a recorded release.

use serde_json::{Value, json};

/// The typed Spec with each such setting as the release had it.
pub fn as_released(typed: &Value) -> Value {
    let mut spec = typed.clone();
    if typed["fdr"].is_number() || typed["fwer"].is_number() {
        spec["trust"]["test_revision"] = json!(1);
    }
    if typed["permutations"].as_u64().is_some_and(|count| count > 0) {
        spec["trust"]["comparison_revision"] = json!(1);
    }
    if typed["gaussian"]["coupling"].as_str().is_some_and(|coupling| coupling != "separate") {
        spec["gaussian"]["equal_groups"] = json!(true);
    }
    if corrects_the_network(typed) {
        spec["composition"] = json!(false);
    }
    spec
}

/// The release fitted log-ratios as if they did not add up to zero.
pub fn corrects_the_network(typed: &Value) -> bool {
    typed["prepare"]["transform"] == "clr"
}
