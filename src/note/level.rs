//! How much a note matters.

use serde::{Deserialize, Serialize};

/// How much a note matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NoteLevel {
    /// It may change the conclusions.
    Warning,
    /// It was decided for the user, and can be undone.
    Decision,
    /// Anything else worth recording.
    Detail,
}

/// The codes that stored Reports have without a level. A new note never joins these lists.
const STORED_WARNINGS: &str = "always-unstable ambiguous-decimal bic-overfits case-weights constant-in-group \
    densest-chosen dependent-columns failed-draws few-rows-for-arcs few-values \
    heavy-tails-few-rows indefinite-matrix invalid-characters long-run low-power \
    maybe-transposed merged-lines mixed-column mixed-decimal-marks \
    mixed-percentages no-error-rate no-valid-test not-converged parent-limit \
    rare-column rare-variables relative-abundances seldom-present separation \
    short-rows sparse-levels split-unused stability-bound-missed stray-text \
    suspected-missing-code test-assumes-normal test-on-scores too-few-draws \
    try-ordinal try-stable uncalibrated-test undefined-correlation untested-pairs \
    unused-setting";
const STORED_DECISIONS: &str = "answer-order binary-coding category-column centred-log-ratio comment-lines \
    complete-rows constant-column date-column duplicate-column empty-column \
    empty-rows encoding-guessed expression footer groups-compared header-rows \
    identifier-column incomplete-rows logarithm matrix merged-spellings \
    model-chosen most-variable no-header non-answers numeric-header \
    prevalence-filter rank-correlation rows-excluded rows-filtered \
    rows-without-group sheet-chosen split survey-record text-column tick-box \
    title-lines total-column transposed zero-rows";

impl NoteLevel {
    pub(super) fn of_stored(code: &str) -> Self {
        let among = |codes: &str| codes.split(' ').any(|known| known == code);
        match (among(STORED_WARNINGS), among(STORED_DECISIONS)) {
            (true, _) => Self::Warning,
            (_, true) => Self::Decision,
            _ => Self::Detail,
        }
    }
}
