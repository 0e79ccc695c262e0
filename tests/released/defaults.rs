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
    if keeps_more_rows(typed) {
        spec["missing"] = json!("listwise");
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

/// The release dropped the incomplete rows of a yes/no network, where the default now fills their
/// gaps. The one such recording splits ratings that have gaps.
pub fn keeps_more_rows(typed: &Value) -> bool {
    typed["prepare"]["splits"].as_array().is_some_and(|splits| !splits.is_empty())
        && typed["missing"].is_null()
}

/// The same for a command line.
#[cfg(feature = "cli")]
pub fn flags_as_released(typed: &[String]) -> &'static [&'static str] {
    let has = |flag: &str| typed.iter().any(|word| word == flag);
    if has("--split-at") && !has("--missing") { &["--missing", "listwise"] } else { &[] }
}
