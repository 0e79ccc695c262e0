//! Finds the recordings of every release, and replays them.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::de::DeserializeOwned;

/// Passes, or says where the first difference is.
pub type Verdict = Result<(), String>;

pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = listing.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty(), "{} is empty", folder.display());
    paths
}

pub fn releases() -> Vec<PathBuf> {
    let mut folders = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released"));
    folders.retain(|path| path.is_dir());
    assert!(!folders.is_empty(), "no release is recorded");
    folders
}

pub fn name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

/// Checks every case in one part of every release, and fails with all that differ. `check` also
/// gets the folder of the release's tables.
pub fn replay<Case: DeserializeOwned>(part: &str, check: impl Fn(&Case, &Path) -> Verdict + Sync) {
    let mut faults = Vec::new();
    for release in releases() {
        faults.par_extend(entries(&release.join(part)).par_iter().filter_map(|file| {
            let case = serde_json::from_slice(&std::fs::read(file).unwrap());
            let verdict = case
                .map_err(|error| format!("the recording is damaged: {error}"))
                .and_then(|case| check(&case, &release.join("tables")));
            Some(format!("{}/{part}/{}: {}", name(&release), name(file), verdict.err()?))
        }));
    }
    assert!(faults.is_empty(), "{} recordings differ:\n{}", faults.len(), faults.join("\n"));
}
